"""Shifts, people and head counts, in the ward's own words."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace

from nidan.problems import WordError
from nidan.rules import texts
from nidan.rules.catalogue import RULES
from nidan.text import Text, joined, same
from nidan.ward import shifts as s
from nidan.ward.settings import Cover
from nidan.ward.shifts import Shifts
from nidan.ward.staff import TAG_NAMES, Nurse
from nidan.ward.symbols import PARTS_OF_DAY, Master
from nidan.ward.ward import Ward

_DOT = Text("・", ", ")


def say_shifts(ward: Ward, members: Shifts) -> Text:
    """A class by its name, a few shifts by the ward's symbols, and many as "anything but"."""
    table = ward.shifts
    members &= table.all
    if members == table.all:
        return texts.ANYTHING
    for key, name in s.CLASS_NAMES.items():
        if members == table.like(*s.CLASSES[key]):
            return name
    if s.is_most(members):
        return texts.ANYTHING_BUT.format(rest=say_shifts(ward, table.all - members))
    symbols = (ward.master.symbol_for(shift) for shift in table.names if shift in members)
    words = _fewest_words(ward.master, members, list(symbols))
    if len(words) > 2 and (word := _word_for(ward.master, members)):
        return same(word)
    return joined(map(same, words), texts.OR)


def _word_for(master: Master, members: Shifts) -> str | None:
    """A symbol of the ward's for just this choice of shifts."""
    for symbol in master.symbols:
        with suppress(WordError):
            if "/" in symbol.shift and not symbol.soft and master.step(symbol.text) == members:
                return symbol.text
    return None


def _fewest_words(master: Master, members: Shifts, symbols: list[str]) -> list[str]:
    """The symbols, less those that a preset's own symbol already covers."""
    whole = {x for x in members & s.ALL if master.symbol_for(x) == x and master.shifts.like(x) <= members}
    said = {master.symbol_for(x) for x in members if x not in s.ALL and s.kind_of(x) in whole}
    return [symbol for symbol in symbols if symbol not in said]


def say_sequence(ward: Ward, steps: Sequence[Shifts]) -> Text:
    said = [say_shifts(ward, step) for step in steps]
    if len(steps) > 2 and all(step >= ward.shifts.all for step in steps[1:-1]):
        return texts.DAYS_AFTER.format(a=said[0], b=said[-1], n=len(steps) - 1)
    return joined(said, Text("→", " → "))


def say_people(staff: Sequence[Nurse], rows: Iterable[int]) -> Text:
    names = [staff[row].name for row in rows]
    return joined(Text(f"{name}さん", name) for name in names)


def say_patterns(ward: Ward, typed: str, between: Text = texts.OR_ELSE) -> Text:
    said = (
        Text("「{p}」", '"{p}"').format(p=say_sequence(ward, steps)) for steps in ward.master.patterns(typed)
    )
    return joined(said, between)


def say_names(first: Nurse, second: Nurse) -> Text:
    return joined((same(first.name), same(second.name)), texts.BETWEEN_NAMES)


def say_who(ward: Ward, typed: str) -> Text:
    """Some people in words: a few by name, and more by the words that chose them."""
    rows = ward.people(typed)
    if not typed.strip():
        return texts.EVERYONE
    if None not in ward.crews(typed):
        return same(typed)
    if 0 < len(rows) <= 3 or (0 < len(rows) <= 8 and len(rows) == len(re.split("[,、]", typed))):
        return say_people(ward.staff, rows)
    return texts.SO_MANY_PEOPLE.format(typed=typed, count=len(rows))


def say_cover(ward: Ward, line: Cover, as_label: bool = False) -> Text:
    """Who a head count counts, on which shifts: "team A, group 1 on 入".

    A bare 日 reads as "day" in a sentence, so only a label has it. Her files store last month's labels.
    """
    who = []
    if line.team is not None:
        who.append(texts.NAMED_TEAM.format(team=line.team))
    groups = [nurse.group for nurse in ward.staff if nurse.group is not None]
    # Groups that hold everyone go unsaid, but not while most of the staff have none.
    if line.groups is not None and not (2 * len(groups) >= len(ward.staff) and {*groups} <= {*line.groups}):
        numbers = joined((same(str(group)) for group in line.groups), Text("・", "+"))
        who.append(texts.GROUP + numbers)
    if line.tag is not None:
        who.append(TAG_NAMES.get(line.tag, same(line.tag)))
    members = frozenset().union(*map(ward.master.step, line.shifts))
    shifts = say_shifts(ward, members)
    if part := next((name for name in PARTS_OF_DAY if {*line.shifts} <= {name.ja, name.en}), None):
        shifts = part
    elif members >= {s.DAY, s.EARLY, s.LATE}:
        shifts = texts.DAY_SHIFTS
    elif members == ward.shifts.like(s.NIGHT_START):
        shifts = texts.NIGHTS
    elif shifts.ja == s.DAY and not as_label:
        shifts = Text(s.NAMES[s.DAY].ja, shifts.en)
    if not who:
        return Text("{shifts}", "staff on {shifts}").format(shifts=shifts)
    return texts.PEOPLE_ON_SHIFTS.format(who=joined(who, _DOT), shifts=shifts)


def tagged(*rules: str) -> Text:
    """Rule ids as they follow a sentence."""

    def listed(ids: Iterable[str]) -> Text:
        words = ", ".join(dict.fromkeys(ids))
        return Text(f"［{words}］", f" [{words}]") if words else same("")

    return replace(listed(rules), brief=listed(rule for rule in rules if rule not in RULES))
