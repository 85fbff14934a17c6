"""Own rules on hours. They count minutes, and their amounts are in hours."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise

from nidan.form9.people import NURSES, is_short_time, role_of
from nidan.form9.terms import terms_of
from nidan.rules.kinds import Frame, Row
from nidan.rules.limits import AtLeast, AtMost, Limit, Patterns, Side, Subject, Window
from nidan.rules.own import texts
from nidan.rules.own.alone import bounds, counted_days, occurrences, rows_of, windows
from nidan.rules.own.left_out import shares_of_others
from nidan.rules.sets import EVERY_DAY, Days
from nidan.text import Text
from nidan.ward import shifts as s
from nidan.ward.hours import DAY, HOUR, band_minutes
from nidan.ward.period import DAY_KINDS, PAD, Period
from nidan.ward.settings import OwnRule
from nidan.ward.shifts import Shifts
from nidan.ward.ward import Ward
from nidan.ward.worked import usual_times

# With fewer days left open than this, a nurse is not relied on for the average.
_OPEN_DAYS = 10
WEEK = 7


def _limit(
    side: Side, rule: OwnRule, what: Text, nurse: int | None, patterns: Patterns, *spans: Window
) -> Limit:
    return side(rule.id, "hours", Subject(what), nurse, patterns, spans, factor=1 / HOUR)


def worked(frame: Frame, rule: OwnRule) -> Iterator[Limit]:
    """min <= the hours of her shifts, less their breaks <= max."""
    master = frame.ward.master
    members = master.patterns(rule.shifts)[0][0]
    is_named = frame.ward.calendar.test(rule.days)
    for row in rows_of(frame, rule.who):
        times = usual_times(master, row.order.repeats and s.NIGHT_END in members)
        paid = {
            x: times[x].paid for x in frame.shifts.names if x in members and x in times and times[x].paid > 0
        }
        days = Days.of(counted_days(row, rule, 1))
        patterns = frame.counted(row.index, paid, days)

        def had(earlier: Iterable[int], nurse: int = row.index, paid: dict[str, int] = paid) -> float:
            named = (day for day in earlier if is_named(frame.ward.period.date_of(day)))
            return sum(paid.get(frame.ward.shift_on(nurse, day), 0) for day in named)

        for bound, side in bounds(rule):
            spans = windows(row, rule, round(bound * HOUR), side, had, a_day=max(paid.values(), default=0))
            yield _limit(side, rule, texts.WORKED, row.index, patterns, *spans)


def most_minutes(weekly_hours: float, period: Period) -> int:
    """What so many hours a week come to in the period."""
    return math.floor(round(weekly_hours * HOUR) * period.length / WEEK)


def weekly_average(frame: Frame, rule: OwnRule) -> Iterator[Limit]:
    """Her hours in the period come to at most max a week, whatever the period's length."""
    return worked(frame, replace(rule, max=most_minutes(rule.max or 0, frame.ward.period) / HOUR))


def weeks_due_a_rest(ward: Ward, row: int) -> Iterator[range]:
    """The weeks that end in the period, but for those in which she is absent, unknown or on leave."""
    period = ward.period
    into_week = (period.start.weekday() - DAY_KINDS.index(ward.settings.week_start)) % WEEK
    for first in range(PAD - into_week, period.days.stop - WEEK + 1, WEEK):
        before = [s.kind_of(ward.shift_on(row, day)) for day in range(first, PAD)]
        inside = ward.cells[row][max(first, PAD) : first + WEEK]
        kinds = [*before, *(cell.kind if cell.origin == "request" else s.BLANK for cell in inside)]
        if all(before) and s.ABSENT not in kinds and not s.ANY_OFF.issuperset(kinds):
            yield range(first, first + WEEK)


def rest_days(frame: Frame, rule: OwnRule) -> Iterator[Limit]:
    """Each week, or the period, has at least min days off that the shift before does not reach into."""
    ward = frame.ward
    off = ward.master.patterns(rule.shifts)[0][0]
    ended = frame.shifts.other_than(frozenset(x for x, (_, end) in ward.master.minutes.items() if end > DAY))
    for row in rows_of(frame, rule.who):
        # The pattern starts on the eve of its day off.
        pattern = row.pattern([ended, off], range(PAD - 1, frame.month.stop - 1))
        spans = [] if rule.span == "week" else [Window(EVERY_DAY, row.share(rule.min or 0), PAD)]
        for week in weeks_due_a_rest(ward, row.index) if rule.span == "week" else ():
            before = [ward.shift_on(row.index, day) for day in range(week.start - 1, PAD)]
            had, first = sum(a in ended and b in off for a, b in pairwise(before)), max(week.start, PAD)
            if had < (rule.min or 0):
                spans.append(Window(Days.of(range(first - 1, week.stop - 1)), (rule.min or 0) - had, first))
        yield row.windowed(rule.id, texts.WHOLE_DAYS_OFF, (pattern,), spans, AtLeast)


def rest(frame: Frame, rule: OwnRule) -> Iterator[Limit]:
    """At least min hours lie between the end of one shift and the start of the next day's."""
    ward, least = frame.ward, (rule.min or 0) * HOUR
    hours = {x: span for x, span in ward.master.minutes.items() if x in frame.shifts.work}
    starting = {x: start for x, (start, _) in hours.items() if s.kind_of(x) != s.NIGHT_END}
    too_soon: defaultdict[Shifts, set[str]] = defaultdict(set)
    for shift, (_, end) in hours.items():
        following = starting
        if s.kind_of(shift) == s.NIGHT_START:
            # 入 ends when its 明 would. Only another 入 can follow it, where nights come in a row.
            end = max(end, usual_times(ward.master, whole_nights=True)[shift].span[1])
            following = {x: start for x, start in starting.items() if s.kind_of(x) == s.NIGHT_START}
        too_soon[frozenset(x for x, start in following.items() if DAY + start - end < least)].add(shift)
    pairs = [(frozenset(firsts), seconds) for seconds, firsts in too_soon.items() if seconds]
    for row in rows_of(frame, rule.who):
        yield row.never(rule.id, *(pattern for pair in pairs for pattern in occurrences(row, rule, pair)))


def night_average(frame: Frame, rule: OwnRule) -> Iterator[Limit]:
    """The ward's average night hours stay within max.

    Who counts in the official average depends on the roster, which no sum can express. So each nurse
    who works nights must reach the hours from which she counts, and the total is at most max for each.
    One with duties off the ward is a part of one, taken cautiously as if she had half of max on the ward.
    """
    ward = frame.ward
    tables = {whole: _night_minutes(frame, whole) for whole in {False, *(x.repeats for x in ward.orders)}}
    terms, dates = terms_of(ward), ward.period.dates[PAD:-PAD]
    rows = [
        x for x in rows_of(frame, rule.who) if x.nurse.work != "night_only" and role_of(x.nurse) in NURSES
    ]
    own = {
        row.index: tuple(
            pattern
            for worth, days in tables[row.order.repeats]
            for pattern in frame.counted(row.index, worth, days)
        )
        for row in rows
        if row.nurse.work == "rotating"
    }
    relied_on = [row for row in rows if _works_nights(row)]
    heads = 0.0
    for row in relied_on:
        least = round(terms.threshold(is_short_time(row.nurse, dates)) * HOUR)
        heads += _count(row, max(least, (rule.max or 0) * HOUR / 2))
        window = Window(EVERY_DAY, least, PAD)
        yield _limit(AtLeast, rule, texts.AT_NIGHT, row.index, own[row.index], window)
    window = Window(EVERY_DAY, math.floor(round((rule.max or 0) * HOUR) * heads), PAD)
    yield _limit(AtMost, rule, texts.IN_ALL, None, sum(own.values(), ()), window)
    daytime = {shift: minutes for shift, minutes in tables[False][1][0].items() if shift in frame.shifts.day}
    gain = max(daytime.values(), default=0) / HOUR + 1
    yield from shares_of_others(frame, rule, frozenset(daytime), own, gain)


def _count(row: Row, on_ward: float) -> float:
    """What she adds to the night staff with so many night minutes, given her held duties off the ward."""
    ward, month = row.frame.ward, row.frame.month
    minutes, band = ward.master.minutes, ward.settings.night_band_start
    elsewhere = sum(
        band_minutes(day, minutes[cell.shift], band, month)
        for day, cell in enumerate(ward.cells[row.index])
        if cell.held and (cell.kind == s.OTHER or cell.lent) and cell.shift in minutes
    )
    return on_ward / (on_ward + elsewhere) if elsewhere else 1


def _works_nights(row: Row) -> bool:
    cells = row.frame.ward.month.requests[row.index]
    is_open = (not cells[day] and row.frame.grid[row.index][day] != s.ABSENT for day in row.frame.month)
    return row.nurse.work == "rotating" and row.night_range[1] > 0 and sum(is_open) >= _OPEN_DAYS


def _night_minutes(frame: Frame, whole_nights: bool) -> list[tuple[dict[str, float], Days]]:
    """The night minutes of each shift, for the period's inner days and for its two borders."""
    ward, last = frame.ward, frame.month.stop - 1
    times = usual_times(ward.master, whole_nights)
    on_the_ward = frame.shifts.work - frame.like(s.OTHER)
    return [
        (
            {
                shift: minutes
                for shift, (span, _) in times.items()
                if shift in on_the_ward
                and (minutes := band_minutes(days.first, span, ward.settings.night_band_start, frame.month))
            },
            days,
        )
        for days in (Days.one(PAD - 1), Days.of(range(PAD, last)), Days.one(last))
    ]
