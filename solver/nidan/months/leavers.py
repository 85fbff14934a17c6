"""Taking those who leave out of every setting that names them."""

import json
import re
from collections.abc import Sequence
from dataclasses import replace

from nidan.problems import WordError
from nidan.ward.people import people
from nidan.ward.settings import Nurse, OwnRule
from nidan.ward.ward import Ward


def without_leavers(ward: Ward, staying: Sequence[int]) -> Ward:
    """The ward's settings for the nurses of these rows, with no roster.

    A shift that only leavers might work is placed no more, since with no one named it would be everyone's.
    """
    staff = tuple(ward.staff[row] for row in staying)
    ids = {nurse.id for nurse in staff}
    quoted = {json.dumps(n.id, ensure_ascii=a) for n in ward.staff if n.id not in ids for a in (True, False)}
    symbols = tuple(replace(symbol, who=_remaining(ward.staff, staff, symbol.who)) for symbol in ward.symbols)
    unstaffed = {
        ward.master.shift_of(old.text)
        for old, new in zip(ward.symbols, symbols, strict=True)
        if old.who and not new.who
    }
    return replace(
        ward,
        staff=staff,
        requests=tuple(ward.requests[row] for row in staying),
        symbols=symbols,
        day_shifts=tuple(x for x in ward.day_shifts if ward.master.one_shift(x) not in unstaffed)
        or ward.day_shifts,
        pairs=tuple(pair for pair in ward.pairs if ids.issuperset(pair.staff)),
        forbidden_pairs=tuple(pair for pair in ward.forbidden_pairs if ids.issuperset(pair.staff)),
        forbidden_work=tuple(ban for ban in ward.forbidden_work if ban.staff in ids),
        own_rules=tuple(filter(None, (_for_the_rest(ward.staff, staff, rule) for rule in ward.own_rules))),
        exceptions=tuple(waiver for waiver in ward.exceptions if waiver.staff in (None, *ids)),
        habits={habit: n for habit, n in ward.habits.items() if not any(key in habit for key in quoted)},
        roster=(),
        marks=(),
        solved={},
        alternatives=(),
        draft=(),
    )


def _remaining(old: Sequence[Nurse], new: Sequence[Nurse], typed: str) -> str:
    """A list of people without those who have left."""

    def is_there(item: str) -> bool:
        try:
            # Once she is gone, her id or name might be read as someone else's tag.
            return {new[row].id for row in people(new, item)} <= {old[row].id for row in people(old, item)}
        except WordError:
            return False

    items = [item for item in re.split(r"[,、;\n，；､]", typed) if item.strip()]
    kept = list(filter(is_there, items))
    return typed if kept == items else "、".join(item.strip() for item in kept)


def _for_the_rest(old: Sequence[Nurse], new: Sequence[Nurse], rule: OwnRule) -> OwnRule | None:
    """None if the rule is about nobody now."""
    who, partner, unless = (_remaining(old, new, typed) for typed in (rule.who, rule.partner, rule.unless))
    if (rule.who.strip() and not who) or (rule.partner.strip() and not partner):
        return None
    return replace(rule, who=who, partner=partner, unless=unless)
