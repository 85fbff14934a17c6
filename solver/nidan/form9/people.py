"""Each person's three rows of the form: her hours on the ward by day and by night, and all her night hours.

A set of minutes is an integer with one bit for each minute from the first date's midnight. So a minute
that two cells or two wards both name is counted once.
"""

import datetime as dt
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache, cached_property
from typing import Literal

from nidan.form9 import texts
from nidan.form9.terms import Terms
from nidan.text import Text, fold
from nidan.ward import shifts as s
from nidan.ward.cells import Cell
from nidan.ward.hours import BAND, DAY, HOUR, minutes_of
from nidan.ward.period import PAD
from nidan.ward.staff import Nurse
from nidan.ward.statuses import is_away, name_of
from nidan.ward.ward import Ward
from nidan.ward.worked import Worked, inner_morning, worked

Role = Literal["registered", "practical", "assistant", "clerical"]
NURSES: tuple[Role, ...] = ("registered", "practical")
ASSISTANTS: tuple[Role, ...] = ("assistant", "clerical")
# The tags that say who someone is. The first line with one of her tags holds, and None leaves her out.
_TAGS: dict[Role | None, str] = {
    None: "様式9対象外 notonform9",
    "clerical": "事務補助 clerical",
    "practical": "准看護師 准看 準看護師 practicalnurse",
    "assistant": "看護補助者 看護補助 補助者 看護助手 助手 介護 介護福祉士 care careworker assistant",
}
_ONE_DAY = (1 << DAY) - 1


def role_of(nurse: Nurse) -> Role | None:
    tags = set(map(fold, nurse.tags))
    return next((role for role, words in _TAGS.items() if tags.intersection(words.split())), "registered")


def _has_status(nurse: Nurse, name: Text, dates: Sequence[dt.date]) -> bool:
    """Whether she has a tag of this name, or a status on any of the dates."""
    held = (name_of(status) for status in nurse.statuses if any(map(status.holds, dates)))
    return any(fold(word) in (fold(name.ja), fold(name.en)) for word in (*nurse.tags, *held))


def is_short_time(nurse: Nurse, dates: Sequence[dt.date]) -> bool:
    """Whether she is a 短時間正職員."""
    return _has_status(nurse, texts.SHORT_TIME, dates)


def cut(number: Fraction, places: int) -> Fraction:
    return Fraction(math.floor(number * 10**places), 10**places)


def minutes(spans: Iterable[tuple[int, int]], day: int = 0) -> int:
    """The set of minutes in spans of a day. What lies before day 0 is dropped."""
    found = 0
    for start, end in spans:
        first, last = max(0, day * DAY + start), max(0, day * DAY + end)
        found |= ((1 << last - first) - 1) << first
    return found


def band_of(start: dt.time, days: range) -> int:
    """The minutes of the night bands that start on these days."""
    return minutes((day * DAY + minutes_of(start), day * DAY + minutes_of(start) + BAND) for day in days)


@dataclass
class Time:
    """One person's sets of minutes. `uncounted` are breaks and handovers, where the ward leaves them out."""

    on_ward: int = 0
    elsewhere: int = 0
    uncounted: int = 0


@dataclass
class Gaps:
    """What a ward's cells leave unsaid. The first three hold symbols, in the order in which they were met."""

    untimed: dict[str, None] = field(default_factory=dict)
    untimed_elsewhere: dict[str, None] = field(default_factory=dict)
    borrowed: dict[str, None] = field(default_factory=dict)
    blanks: int = 0
    forgotten: int = 0
    """The blanks that lie before the period."""


def _cell_on(ward: Ward, row: int, day: int) -> Cell:
    """Her cell on any day of the grid or before it, with the hours that were typed in it."""
    if day >= 0 and (ward.cells[row][day].shift or day >= PAD):
        return ward.cells[row][day]
    symbol, hours = ward.master.split(ward.past.symbol_on(ward.staff[row].id, ward.period.date_of(day)))
    return Cell(symbol, ward.master.shift_of(symbol), hours=hours)


def shifts_worked(ward: Ward, row: int, days: range) -> Iterator[tuple[int, Cell, Worked]]:
    """Her work on days of the grid or before it."""
    master = ward.master
    cells = [_cell_on(ward, row, day) for day in range(days.start - 1, days.stop + 1)]
    for at, day in enumerate(days, 1):
        if morning := inner_morning(master, cells, at):
            yield day, morning, worked(master, (cells[at - 1], morning), 1)
        if cells[at].kind in s.ANY_WORK:
            yield day, cells[at], worked(master, cells, at)


def time_of(ward: Ward, row: int, dates: Sequence[dt.date], terms: Terms, gaps: Gaps) -> Time:
    """One row's minutes on these dates. What her cells leave unsaid is added to `gaps`."""
    master, nurse, first = ward.master, ward.staff[row], ward.period.day_of(dates[0])
    for day, date in enumerate(dates, first):
        if not ward.shift_on(row, day) and not is_away(nurse, ward.settings.statuses, date):
            gaps.blanks += 1
            gaps.forgotten += day < PAD
    time = Time()
    for day, cell, done in shifts_worked(ward, row, range(first - 1, first + len(dates))):
        day -= first
        is_borrowed = master.timed(cell.shift) not in (None, master.symbol_of(cell.shift))
        if done.untimed and (day >= 0 or cell.kind in s.ANY_NIGHT):
            (gaps.untimed_elsewhere if cell.kind == s.OTHER else gaps.untimed)[cell.symbol] = None
        elif done.on_ward and is_borrowed and day >= 0:
            gaps.borrowed[cell.symbol] = None
        time.on_ward |= minutes(done.on_ward, day)
        time.elsewhere |= minutes(done.off_ward, day)
        if terms.with_overtime and cell.kind == s.OTHER:
            time.elsewhere |= minutes(done.overtime, day)
        elif terms.with_overtime:
            time.on_ward |= minutes(done.overtime, day)
        time.uncounted |= minutes(_uncounted(cell.shift, done, terms), day)
    return time


def _uncounted(shift: str, done: Worked, terms: Terms) -> Iterable[tuple[int, int]]:
    """A break is taken to lie in the middle of the shift, and the handover at its end."""
    if not (spans := done.on_ward + done.off_ward):
        return
    start, end = min(spans)[0], max(spans)[1]
    if terms.without_breaks:
        pause = (start + end - done.break_minutes) // 2
        yield max(start, pause), min(end, pause + done.break_minutes)
    # A 入 that stops at midnight goes on into its 明, and hands nothing over.
    if done.on_ward and not (s.kind_of(shift) == s.NIGHT_START and end <= DAY):
        yield from ((max(start, end - length), end) for givers, length in terms.handovers if shift in givers)


@cache
def _hours(count: int, two_decimals: bool) -> Fraction:
    return cut(Fraction(count, HOUR), 2) if two_decimals else Fraction(count, HOUR)


def total(hours: Iterable[Fraction]) -> Fraction:
    return sum(filter(None, hours), Fraction())


@dataclass(frozen=True)
class Person:
    """`day`, `night` and `all_night` are 病棟日勤, 病棟夜勤 and 総夜勤, with hours for each date."""

    nurse: Nurse
    ward: str
    role: Role
    short_time: bool
    part_time: bool
    terms: Terms
    day: tuple[Fraction, ...]
    night: tuple[Fraction, ...]
    all_night: tuple[Fraction, ...]

    @cached_property
    def night_hours(self) -> Fraction:
        return total(self.night)

    @cached_property
    def hours(self) -> Fraction:
        return total(self.day) + self.night_hours

    @property
    def night_only(self) -> bool:
        return self.nurse.work == "night_only"

    @property
    def threshold(self) -> Fraction:
        return self.terms.threshold(self.short_time)

    @cached_property
    def count(self) -> Fraction:
        """What she adds to the night staff: 1, or less if some of her night hours are off the ward."""
        if (
            self.role not in NURSES
            or self.night_only
            or not self.night_hours
            or self.night_hours < self.threshold
        ):
            return Fraction()
        share = self.night_hours / total(self.all_night)
        return cut(share, 2) if self.terms.two_decimals else share


def person(ward: Ward, nurse: Nurse, times: Iterable[Time], dates: Sequence[dt.date], terms: Terms) -> Person:
    """One person's rows, from her time in each of the wards in which she has a row."""
    on_ward = anywhere = uncounted = 0
    for time in times:
        on_ward |= time.on_ward & ~time.uncounted
        anywhere |= time.on_ward | time.elsewhere
        uncounted |= time.uncounted
    anywhere = on_ward | (anywhere & ~uncounted)
    band = band_of(ward.settings.night_band_start, range(-1, len(dates)))

    def by_date(found: int) -> tuple[Fraction, ...]:
        counts = ((found >> day * DAY & _ONE_DAY).bit_count() for day in range(len(dates)))
        return tuple(_hours(count, terms.two_decimals) for count in counts)

    return Person(
        nurse,
        ward.settings.name,
        role_of(nurse) or "registered",
        is_short_time(nurse, dates),
        _has_status(nurse, texts.PART_TIME, dates),
        terms,
        *map(by_date, (on_ward & ~band, on_ward & band, anywhere & band)),
    )
