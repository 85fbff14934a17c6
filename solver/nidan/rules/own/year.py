"""Own rules that count over several months: allowances, and shares that even out over the year."""

import datetime as dt
import math
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import groupby
from typing import NamedTuple

from nidan.rules import earlier
from nidan.rules.kinds import Frame, Row
from nidan.rules.limits import Guide, Limit, Pattern, Window
from nidan.rules.own import placed_leave
from nidan.rules.own.alone import counted, rows_of
from nidan.rules.sets import EVERY_DAY, Days
from nidan.rules.wording import say_patterns, say_sequence
from nidan.text import in_quotes
from nidan.ward import leave
from nidan.ward import shifts as s
from nidan.ward.past import DAYS_REMEMBERED
from nidan.ward.period import PAD
from nidan.ward.settings import OwnRule
from nidan.ward.statuses import is_away
from nidan.ward.stretches import Stretch
from nidan.ward.symbols import Master, steps_of
from nidan.ward.ward import Ward

# An allowance aims to be this far ahead of its dates, so that one crowded month does not lose it.
_PART_IN_HAND = 0.1
# In the last month of an allowance, a miss weighs this many times as much.
_LAST_CHANCE = 3
# A gap in her shifts was an exemption if it is this long, and this many times the usual gap.
_LONG_GAP, _TIMES_THE_USUAL = 28, 4
# One month makes up at most this many shifts of a nurse's arrears.
_MOST_MADE_UP = 2


class Allowance(NamedTuple):
    """One nurse's count over the `dates`, as this period finds it.

    `due` is the least that she should have had by the period's end. `unknown` are the earlier days of
    which nothing is remembered.
    """

    dates: Stretch
    had: float
    due: float
    unknown: int


def allowances(row: Row, rule: OwnRule) -> Iterator[Allowance]:
    """The rule's dates if it names any, her grant's year for annual leave, or else the last 12 months."""
    ward, period, ledger = row.frame.ward, row.frame.ward.period, row.nurse.annual_leave
    stretches = ward.calendar.stretches(rule.days)
    ledger = ledger if not stretches and is_annual_leave(ward.master, rule) else None
    moving = not (stretches or ledger)
    if ledger:
        stretches = list(leave.grant_years(ledger, period))
    elif moving:
        stretches = [Stretch(period.end - dt.timedelta(364), period.end)]
    amount = earlier.times(row, steps_of(rule.shifts), rule.days)
    for first, last in stretches:
        dates = Stretch(max(first, period.start - dt.timedelta(DAYS_REMEMBERED)), last)
        if dates.first > period.end or dates.last < period.start:
            continue
        before = range(period.day_of(dates.first), PAD)
        present = [
            day for day in before if not is_away(row.nurse, ward.settings.statuses, period.date_of(day))
        ]
        unknown = sum(not ward.shift_on(row.index, day) for day in present)
        had = leave.taken_before(ward, row.index, dates) if ledger else amount(before)
        if ledger and ledger.taken is not None:
            unknown = 0
        # Twelve months that are not all known, or in which she was away, owe her no minimum.
        due = 0 if moving and (unknown or len(present) < len(before)) else _due(row, dates, rule.min or 0)
        yield Allowance(dates, had, due, unknown)


def is_annual_leave(master: Master, rule: OwnRule) -> bool:
    steps = [step for pattern in master.patterns(rule.shifts) for step in pattern]
    return all(step <= leave.annual_shifts(master).keys() for step in steps)


def _due(row: Row, dates: Stretch, least: float) -> float:
    """The part of `least` that falls on her days at hand up to the period's end, rounded down."""
    ward = row.frame.ward
    if dates.last == dt.date.max:
        return 0
    every = (dates.first + dt.timedelta(day) for day in range((dates.last - dates.first).days + 1))
    at_hand = [date for date in every if not is_away(row.nurse, ward.settings.statuses, date)]
    passed = sum(date <= ward.period.end for date in at_hand)
    if not any(ward.period.start <= date <= ward.period.end for date in at_hand):
        return 0
    return (
        least if passed == len(at_hand) else math.floor(least * min(1, passed / len(at_hand) + _PART_IN_HAND))
    )


def counts(frame: Frame, rule: OwnRule) -> Iterator[Limit | Guide]:
    """had + this period's count <= max, and >= what is due of min by the period's end."""
    ward, what = frame.ward, say_patterns(frame.ward, rule.shifts)
    named = ward.calendar.days(rule.days)
    for row in rows_of(frame, rule.who):
        covered = Days()
        for allowance in allowances(row, rule):
            days = frozenset(
                d for d in frame.month if d in named and allowance.dates.holds(ward.period.dates[d])
            )
            patterns, covered = _patterns(row, rule, days), covered | Days.of(days)
            least = max(0, allowance.due - allowance.had)
            if least and days:
                factor = _LAST_CHANCE if allowance.due == rule.min else 1
                yield row.count(rule.id, what, patterns, least=min(least, len(days)), factor=factor)
            most = None if rule.max is None else max(0, rule.max - allowance.had)
            if most is not None:
                yield row.count(rule.id, what, patterns, most=most)
            planned = most if rule.min is None else math.ceil(least)
            window = Window(EVERY_DAY, planned or 0, PAD)
            yield from placed_leave.at_most(row, rule, patterns, [window], rule.min is not None)
        yield from placed_leave.not_on_other_days(
            row, rule, _patterns(row, rule, frozenset(frame.month)), covered
        )


def _patterns(row: Row, rule: OwnRule, days: frozenset[int]) -> tuple[Pattern, ...]:
    frame = row.frame
    if is_annual_leave(frame.ward.master, rule):
        return frame.counted(row.index, leave.annual_shifts(frame.ward.master), Days.of(days))
    inside = ((words, days.intersection(frame.inside(len(words)))) for words in steps_of(rule.shifts))
    return tuple(pattern for words, starts in inside for pattern in counted(row, words, starts))


def evened(
    frame: Frame, rule: OwnRule, words: Sequence[str], rows: Sequence[Row]
) -> list[Limit | Guide] | None:
    """Each nurse's count lies near the usual count less her arrears. None while nothing is remembered.

    usual = the crew's past count for each named day at hand, times this period's named days
    arrears = her past count - the crew's rate * her past named days at hand
    """
    ward = frame.ward
    is_named, remembered = ward.calendar.test(rule.days), range(PAD - DAYS_REMEMBERED, PAD)
    named = [day for day in remembered if is_named(ward.period.date_of(day))] if ward.past.worked else []
    at_hand = _at_hand(ward, rows, words, remembered) if named else {}
    past = {row: [day for day in named if day in days] for row, days in at_hand.items()}
    if not (total := sum(map(len, past.values()))):
        return None
    had = {row.index: earlier.times(row, [words], rule.days)(past[row.index]) for row in rows}
    rate, days = (
        sum(had.values()) / total,
        ward.calendar.days(rule.days).intersection(frame.inside(len(words))),
    )
    what, usual = in_quotes(say_sequence(ward, list(map(ward.master.step, words)))), rate * len(days)
    slack = max(1, rule.max or 1)
    limits: list[Limit | Guide] = []
    for row in rows if days else ():
        arrears = had[row.index] - rate * len(past[row.index])
        target = min(max(usual - arrears, usual - _MOST_MADE_UP, 0), usual + _MOST_MADE_UP, len(days))
        count = partial(row.count, rule.id, what, counted(row, words, days))
        limits += (count(least=math.floor(target - slack)), count(most=math.ceil(target + slack)))
        # The search draws her to the nearest whole number, the harder the more she is in arrears.
        weight = round((rule.weight or OwnRule.weight) * min(_MOST_MADE_UP, 0.5 + abs(arrears)))
        limits += (
            Guide(x.with_priority(weight)) for x in (count(least=round(target)), count(most=round(target)))
        )
    return limits


def _at_hand(ward: Ward, rows: Sequence[Row], words: Sequence[str], days: range) -> dict[int, set[int]]:
    """Each nurse's remembered days on the ward, less long gaps in the shift, which mean an exemption."""
    shifts = ward.master.step(words[0])
    worked = {
        row.index: [(d, x) for d in days if (x := ward.shift_on(row.index, d)) not in ("", s.ABSENT)]
        for row in rows
    }
    cells = [shift for own in worked.values() for _, shift in own]
    longest = max(_LONG_GAP, _TIMES_THE_USUAL * len(cells) / max(1, sum(shift in shifts for shift in cells)))
    found: dict[int, set[int]] = {}
    for nurse, own in worked.items():
        runs = ((on, [day for day, _ in run]) for on, run in groupby(own, lambda cell: cell[1] in shifts))
        found[nurse] = {day for on, run in runs if on or len(run) < longest for day in run}
    return found
