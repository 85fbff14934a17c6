"""Writing a head count into the lines of 必要人数."""

import re
from dataclasses import replace

from nidan.rules.catalogue import RULES, cover_rules
from nidan.telling.details import TAG_KEYS
from nidan.telling.facts import HIGH
from nidan.ward import shifts as s
from nidan.ward.dates import read_day_kinds
from nidan.ward.period import DAY_KINDS, HOLIDAY, SATURDAY
from nidan.ward.settings import Cover, OwnRule, Stage
from nidan.ward.ward import Ward

_KINDS = range(len(DAY_KINDS))
Bounds = tuple[float, float | None]


def blank_line(ward: Ward, rule: OwnRule) -> Cover | None:
    """A line that counts as the rule does and asks for nothing, or None if 必要人数 cannot hold it."""
    master = ward.master
    if (
        not re.fullmatch(r"[^ |]+", rule.shifts)
        or not (members := master.step(rule.shifts)) <= ward.shifts.work
    ):
        return None
    nights = ward.shifts.like(*s.ANY_NIGHT, s.NIGHT_END)
    if (members & nights and not members <= nights) or not members & ward.placed:
        return None
    stage: Stage = "night" if members <= nights else "day"
    tag, team, groups = None, None, None
    if TAG_KEYS.get(rule.who, rule.who) in {x for nurse in ward.staff for x in nurse.tags}:
        tag = TAG_KEYS.get(rule.who, rule.who)
    elif found := re.fullmatch(r"チーム([^、&]+)(?<!以外)|グループ(\d+)", rule.who):
        team, groups = found[1], (int(found[2]),) if found[2] else None
    elif rule.who:
        return None
    words = tuple(_word(ward, x) for x in rule.shifts.split("/"))
    rules = cover_rules(stage, groups, team, tag, rule.hard)
    return Cover(stage, rules, words, (0,) * len(_KINDS), (None,) * len(_KINDS), groups, team, tag)


def _word(ward: Ward, typed: str) -> str:
    """The ward's own symbol, where it names the same shifts."""
    placed = ward.master.step(typed) & ward.placed
    symbol = ward.master.symbol_for(min(placed)) if placed else typed
    return symbol if ward.master.step(symbol) & ward.placed == placed else typed


def _columns(ward: Ward, days: str) -> set[int] | None:
    """The columns that day words fill, or None if they need a line of their own."""
    kinds: set[int] = set() if days else set(_KINDS)
    for word in days.split():
        if not (more := set(range(SATURDAY)) if word == "平日" else read_day_kinds(word)):
            return None
        kinds |= more
    named = {day for day in ward.period.days if ward.day_kinds[day] in kinds}
    exact = named == ward.calendar.days(days).intersection(ward.period.days)
    return kinds if exact and not (HOLIDAY in kinds and days and ward.settings.holidays_as_weekdays) else None


def _counts_alike(ward: Ward, a: Cover, b: Cover) -> bool:
    shifts = [frozenset().union(*map(ward.master.step, x.shifts)) & ward.placed for x in (a, b)]
    return (
        shifts[0] == shifts[1]
        and all(a.includes(x) == b.includes(x) for x in ward.staff)
        and a.stage == b.stage
    )


def is_required(line: Cover) -> bool:
    return line.rules[0] in RULES and RULES[line.rules[0]].hard


def _merged(old: Bounds, rule: OwnRule) -> Bounds:
    """The rule's bounds, and the old one on a side of which it says nothing, if that can stay."""
    low = rule.min if rule.min is not None else old[0] if rule.max is None or old[0] <= rule.max else 0
    return low, rule.max if rule.max is not None else old[1] if old[1] is not None and old[1] >= low else None


def with_head_count(
    ward: Ward, blank: Cover, rule: OwnRule, stated: bool
) -> tuple[tuple[Cover, ...], Cover, list[Bounds]]:
    """All the lines, the one that holds the rule, and the bounds that it has replaced."""
    lines, columns = list(ward.settings.cover), _columns(ward, rule.days)
    alike = [x for x in lines if _counts_alike(ward, x, blank)]
    everyday = next((x for x in alike if not x.dated), None)
    days = rule.days if columns is None else ""
    fitting = [x for x in alike if x.days == days and not x.date]
    if stated:
        fitting = [
            x
            for x in fitting
            if is_required(x) == rule.hard and (rule.hard or (x.weight or HIGH) == rule.weight)
        ]
    line = fitting[0] if fitting else blank
    if not fitting:
        # A dated line stands in for the everyday one only if they are spelt alike.
        line = replace(everyday or blank, days=days, note="")
        line = line if days else replace(line, min=blank.min, max=blank.max)
        if stated or not everyday:
            line = replace(
                line, rules=blank.rules, weight=rule.weight if not rule.hard and rule.weight != HIGH else None
            )
        lines.append(line)
    old = list(zip(line.min, line.max, strict=True))
    new = [_merged(x, rule) if columns is None or kind in columns else x for kind, x in enumerate(old)]
    changed = replace(
        line, min=tuple(x[0] for x in new), max=tuple(x[1] for x in new), note=rule.note or line.note
    )
    lines[lines.index(line)] = changed
    lost = [
        a
        for a, b in zip(old, new, strict=True)
        if (a[0] and a[0] != b[0]) or (a[1] is not None and a[1] != b[1])
    ]
    return tuple(lines), changed, list(dict.fromkeys(lost)) if fitting else []
