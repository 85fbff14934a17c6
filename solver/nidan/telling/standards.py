"""Frames for the sheets ルール and 基本設定: a standard rule or a setting, named as the workbook names it."""

import re

from nidan.rules.catalogue import RULES, THRESHOLDS, WARD_LINES, threshold
from nidan.telling import texts
from nidan.telling.facts import Fact, Setting, Standard, UnreadError
from nidan.telling.frame import Frame
from nidan.telling.tokens import Token
from nidan.telling.vocabulary import title_pattern
from nidan.ward.dates import WEEKDAY_LETTERS
from nidan.ward.period import DAY_KINDS

ALL = "all"
"""In place of an id: every rule that can be switched off, but for head counts and the ward's own lines."""
_NUMBERS = ("request_deadline", "wishes_counted", "patients")


def rule_ids(id: str) -> list[str]:
    if id != ALL:
        return [id]
    counts_heads = {x for x, rule in RULES.items() if "-S-" in x and not rule.thresholds}
    return [x for x, rule in RULES.items() if rule.switchable and x not in {*counts_heads, *WARD_LINES}]


def standard_rules(f: Frame) -> list[Fact] | None:
    """`「2連休を2回以上とる」は使わない`, or with a priority, or with other numbers."""
    if not (tokens := f.take("standard")):
        return None
    priority = "off" if f.denied() or f.take("lift") else f.firmness
    found = [Standard(id, priority, numbers) for token in tokens for id, numbers in _named(f, token).items()]
    if any(x.id == ALL for x in found) and (priority != "off" or len(found) > 1):
        f.fail()
    if priority not in ("", "must") and any(x.id != ALL and not RULES[x.id].switchable for x in found):
        raise UnreadError(texts.ALWAYS_HOLDS)
    return [*found]


def _named(f: Frame, token: Token) -> dict[str, tuple[tuple[str, int], ...]]:
    """The rules that a token names, each with the numbers that she has changed in its title."""
    if token.value:
        return {token.value: ()}
    found = {}
    for id, rule in RULES.items():
        if match := re.search(title_pattern(rule) + "$", token.text):
            numbers = ((f"{id}.{name}", int(n)) for name, n in match.groupdict().items())
            found[id] = tuple(x for x in numbers if x[1] != threshold(f.ward.priorities, x[0]))
    found = {id: numbers for id, numbers in found.items() if len(numbers) == min(map(len, found.values()))}
    if len({RULES[id].stage for id in found}) < len(found):
        raise UnreadError(texts.WHICH_RULE)
    return found


def settings(f: Frame) -> list[Fact] | None:
    """`祝日も曜日どおり`, `週の始まりは日曜` or `希望の締め切りは15日`."""
    if not (tokens := f.take("setting")):
        return None
    field, denied = tokens[0].value, f.denied() or bool(f.take("lift"))
    if len({x.value for x in tokens}) > 1 or (denied and field in (*_NUMBERS, "week_start", "unasked_leave")):
        f.fail()
    if field == "week_start":
        day = f.days().words.removesuffix("曜")
        is_weekday = len(day) == 1 and day in WEEKDAY_LETTERS
        return [Setting(field, DAY_KINDS[WEEKDAY_LETTERS.index(day)])] if is_weekday else f.fail()
    if field in _NUMBERS:
        numbers = re.findall(r"\d+(?:\.\d+)?", "".join(x.text + x.tail for x in f.take("amount", "days")))
        f.take("span")
        if len(numbers) != 1:
            f.ask(texts.HOW_MANY)
        return [Setting(field, float(numbers[0]) if field == "patients" else int(float(numbers[0])))]
    return [Setting(field, int(not denied) if field in THRESHOLDS else not denied)]
