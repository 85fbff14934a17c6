"""What rules are written with: `Frame` is one stage of a ward, and `Row` one nurse in it.

Their methods make limits, so that a rule reads as `row.never(id, pattern)` or `row.count(id, ...)`.
"""

import copy
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache, cached_property, lru_cache, partial

from nidan.rules import catalogue
from nidan.rules.limits import (
    NO_SUBJECT,
    AtLeast,
    AtMost,
    Ban,
    Count,
    Pattern,
    Side,
    Step,
    Subject,
    Window,
)
from nidan.rules.personal import PersonalRules
from nidan.rules.sets import EVERY_DAY, CodeSet, Days, codes
from nidan.text import Text
from nidan.ward import shifts as s
from nidan.ward.calendar import names_requests
from nidan.ward.month import Grid
from nidan.ward.period import DAY_KINDS, PAD, SATURDAY
from nidan.ward.settings import Stage
from nidan.ward.shifts import Shifts
from nidan.ward.staff import Rest
from nidan.ward.statuses import Terms
from nidan.ward.ward import Ward

# A learner should have a night in every so many days, until she has had her first ones.
_DAYS_TO_A_LEARNERS_NIGHT = 9


class Frame:
    """One stage of a ward. `grid` tells who is absent, and which cells of last month are known."""

    def __init__(self, ward: Ward, stage: Stage, grid: Grid) -> None:
        self.ward, self.stage, self.grid = ward, stage, grid
        self.month = ward.period.days
        self.planned = ward.planned(stage)
        self.width = len(ward.period.dates)
        self.free_days = [day for day in self.month if ward.day_kinds[day] >= SATURDAY]
        self.shifts, self.fillers = ward.shifts, ward.fillers
        self.like = ward.shifts.like
        self.personal = PersonalRules(ward)
        self.codes = cache(partial(codes, ward.shifts))
        self.shares = cache(ward.shifts.shares)
        self.every_start = cache(lambda size: Days.of(self.starts(size)))
        self._by_worth: dict[tuple[tuple[str, float], ...], list[tuple[CodeSet, float]]] = {}

    @cached_property
    def rows(self) -> list["Row"]:
        return [Row(self, index) for index in range(len(self.ward.staff))]

    def id(self, night: str, day: str) -> str:
        """The stage's id for a rule that both stages have."""
        return night if self.stage == "night" else day

    def number(self, key: str) -> int:
        """The ward's value of a threshold, such as `Sn-N-24.days`."""
        return catalogue.threshold(self.ward.priorities, key)

    def starts(self, size: int) -> range:
        """Where the windows start that lie in the grid and touch a planned day."""
        return range(max(0, PAD - size + 1), min(self.planned.stop, self.width - size + 1))

    def inside(self, size: int) -> range:
        """Where the windows start that lie in the period."""
        return range(PAD, self.month.stop - size + 1)

    def days_on(self, weekdays: Iterable[str]) -> list[int]:
        wanted = {DAY_KINDS.index(weekday) for weekday in weekdays}
        return [day for day in self.month if self.ward.period.dates[day].weekday() in wanted]

    def typed(self, members: Shifts) -> Shifts:
        """A typed step, with the blank added where every shift that could fill a blank would match."""
        if s.BLANK in members:
            return members | s.UNFILLED
        return members | {s.BLANK} if self.stage == "night" and self.fillers <= members else members

    @cached_property
    def possible(self) -> Shifts:
        """What some cell holds or may come to hold."""
        symbols = {text for row in self.ward.month.requests for text in row if text}
        wished = [m for text in symbols if not s.is_most(m := self.ward.master.meaning(text).shifts)]
        return self.ward.placed.union(*self.grid, *wished)

    def counted(self, nurse: int, shares: Mapping[str, float], days: Days) -> tuple[Pattern, ...]:
        """Patterns that add up what each of a nurse's days is worth."""
        key = tuple(shares.items())
        if key not in self._by_worth:
            # A half day that nobody has would only slow the search.
            kept = {x: n for x, n in key if x in self.possible or s.kind_of(x) not in s.HALVES} or shares
            self._by_worth[key] = [
                (self.codes(frozenset(x for x, n in kept.items() if n == worth)), worth)
                for worth in sorted(set(kept.values()), reverse=True)
            ]
        return tuple(Pattern((Step(nurse, 0, wanted),), days, n) for wanted, n in self._by_worth[key])

    def on_duty(self, nurse: int, shares: Mapping[str, float], days: Iterable[int]) -> tuple[Pattern, ...]:
        """The same for a head count, which leaves her out while a status says so."""
        return self.counted(nurse, shares, Days.of(days) - Days.of(self.ward.uncounted_days(nurse, shares)))

    def same_day(self, who: Iterable[tuple[int, Shifts]], days: Iterable[int]) -> Pattern:
        """A pattern in which each of some nurses holds one of her shifts on the same day."""
        return Pattern(tuple(Step(nurse, 0, self.codes(members)) for nurse, members in who), Days.of(days))

    @cached_property
    def _reserved(self) -> dict[str, tuple[frozenset[int], frozenset[int]]]:
        ward, symbols = self.ward, {x: self.ward.master.symbol_of(x) for x in self.ward.placed}
        reserved = {}
        for shift, symbol in symbols.items():
            if symbol:
                people = frozenset(ward.people(symbol.who)) & ward.leave_takers.get(
                    shift, self.personal.everyone
                )
                if symbol.days or people != self.personal.everyone:
                    reserved[shift] = people, ward.calendar.days(symbol.days)
        return reserved

    def barred(self, nurse: int, day: int) -> Shifts:
        """The shifts that are kept for other people or other days. Leave is for days when she could work."""
        kept = frozenset(
            [x for x, (who, days) in self._reserved.items() if nurse not in who or day not in days]
        )
        for held in self.ward.standings[nurse]:
            if day in held.days and day not in self.ward.calendar.days(held.terms.days):
                return kept | self.like(*s.LEAVES)
        return kept


class Row:
    """One nurse in one stage. `presence` is the part of the period in which she is not absent."""

    def __init__(self, frame: Frame, index: int) -> None:
        self.frame, self.index = frame, index
        self.shifts, self.like = frame.shifts, frame.like
        self.nurse = frame.ward.staff[index]
        self.order = frame.ward.night_order(self.nurse)
        self.nights = frame.like(*self.order.starts)
        self.on_twelve = bool(self.order.before)
        cells = frame.grid[index]
        self._absent = Days.of(day for day, shift in enumerate(cells) if shift == s.ABSENT)
        self._unknown = self._absent | Days.of(day for day in range(PAD) if not cells[day])
        self.presence = 1 - len(self._absent & Days.of(frame.month)) / len(frame.month)
        self.exempt = Days()
        self.statuses = frame.ward.standings[index]

    def _part_with(self, is_true: Callable[[Terms], bool]) -> float:
        """The part of her days on which something is true of all her statuses.

        Days of absence or exemption are left out, since `presence` has taken them off already.
        """
        if not (others := self._days_without(is_true)):
            return 1
        month = Days.of(self.frame.month)
        here = month - self._absent - self.exempt or month
        return 1 - len(others & here) / len(here)

    def _days_without(self, is_true: Callable[[Terms], bool]) -> Days:
        return Days.of(day for held in self.statuses if not is_true(held.terms) for day in held.days)

    def while_sharing(self, patterns: Iterable[Pattern]) -> tuple[Pattern, ...]:
        """The patterns, less the days on which she is not compared with the others for fairness."""
        outside = self._days_without(lambda terms: terms.shares)
        return tuple(p._replace(starts=p.starts - outside) for p in patterns)

    @property
    def sharing(self) -> float:
        """The part of her days on which she is compared with the others for fairness."""
        return self._part_with(lambda terms: terms.shares)

    @property
    def part_with_days_off(self) -> float:
        """The part of her days for which a number of days off is due to her."""
        return self._part_with(lambda terms: terms.has_days_off)

    @property
    def works_fixed_days(self) -> bool:
        return "fixed_weekdays" in self.nurse.tags or not self._part_with(lambda terms: not terms.days)

    def days(self, typed: str) -> frozenset[int]:
        """The grid's days that the words name for her.

        希望休 are the days off that she has asked for, but not the rest after a night that stands in 希望,
        as last month's final one does.
        """
        ward = self.frame.ward
        if not names_requests(typed):
            return ward.calendar.days(typed)
        asked = [
            ward.master.meaning(x).shifts if x else self.shifts.all for x in ward.month.requests[self.index]
        ]
        night = self.like(*s.ANY_NIGHT, s.NIGHT_END)
        off = [d for d in range(PAD, len(asked)) if asked[d] <= self.shifts.off and not asked[d - 1] <= night]
        return ward.calendar.with_requests([ward.period.dates[day] for day in off]).days(typed)

    def regarding(
        self, shifts: Shifts, days: Iterable[int] | None = None, among: frozenset[int] | None = None
    ) -> "Row":
        """This row, with the days on which she is exempt from `shifts` counted as absence.

        `days` are the days that are counted, and `among` the people whom the count is for. A ban on all
        of those exempts nobody.
        """
        month = Days.of(self.frame.month)
        counted = month if days is None else month & Days.of(days)
        exempt = self.frame.personal.exempt_days(self.index, shifts, counted, among)
        if not exempt & counted:
            return self
        row = copy.copy(self)
        row.exempt, row._unknown = exempt, self._unknown | exempt
        row.presence = 1 - len((self._absent | exempt) & counted) / len(counted)
        return row

    @cached_property
    def at_night(self) -> "Row":
        return self.regarding(self.nights)

    def can_take(self, shifts: Shifts) -> bool:
        """Whether her kind of work and the symbol list let her have one of the shifts on some day."""
        if self.nurse.work == "day_only":
            shifts -= self.like(*s.ANY_NIGHT, s.NIGHT_END)
        elif self.nurse.work == "night_only":
            shifts -= self.shifts.day
        return any(shifts - self.frame.barred(self.index, day) for day in self.frame.month)

    def share(self, quota: float) -> float:
        """A minimum for the whole period, lowered for the days on which she is absent."""
        return quota if self.presence == 1 else math.floor(quota * self.presence + 1e-9)

    @property
    def night_range(self) -> tuple[float, float]:
        """Her range on スタッフ, less absence and exemption, and widened to what a rule about her asks."""
        for held in self.statuses:
            if held.terms.first_nights and self.frame.month[-1] in held.days:
                room = len(held.days.intersection(self.frame.month)) // _DAYS_TO_A_LEARNERS_NIGHT
                return min(held.nights_left, room), held.nights_left
        (low, high), row = self.nurse.nights, self.at_night
        least, most = self.frame.personal.monthly_range(self.index, self.nights)
        return min(row.share(low), most), max(math.ceil(high * row.presence - 1e-9), row.share(least))

    @property
    def weekly_offs(self) -> float:
        """The days off that are due to her in the period."""
        due = self.frame.ward.month.weekly_offs if self.nurse.weekly_offs is None else self.nurse.weekly_offs
        part = self.presence * self.part_with_days_off
        return due if part == 1 else math.floor(due * part + 0.5)

    def lays_rest(self, day: int) -> bool:
        """Whether the night stage itself puts the day off after 明 on this day."""
        return s.OFF in self.order.after and s.OFF not in self.frame.barred(self.index, day)

    def unknown(self, days: range) -> int:
        """How many of some days of last month nobody has filled in."""
        return sum(
            not (self.frame.grid[self.index][d] if d >= 0 else self.frame.ward.shift_on(self.index, d))
            for d in days
        )

    def factor(self, rule: str, *preferences: Rest) -> int:
        """The rule's factor if she has one of these preferences for days off, and otherwise 1."""
        return self.frame.number(f"{rule}.factor") if self.nurse.rest in preferences else 1

    def known_starts(self, size: int) -> list[int]:
        """Where the windows start that end in the period and hold no unknown or absent day."""
        starts = range(max(0, PAD - size + 1), self.frame.month.stop - size + 1)
        return [day for day in starts if self.is_known(day, day + size)]

    def is_known(self, first: int, stop: int) -> bool:
        """Whether these days of the grid hold no unknown or absent one."""
        return not self._unknown & Days.of(range(first, stop))

    def pattern(self, steps: Sequence[Shifts], starts: Iterable[int] | None = None) -> Pattern:
        """Her pattern of these shifts on days in a row, starting on any of `starts`."""
        days = self.frame.every_start(len(steps)) if starts is None else Days.of(starts)
        nurse, codes_of = self.index, self.frame.codes
        return Pattern(tuple([Step(nurse, i, codes_of(step)) for i, step in enumerate(steps)]), days)

    def days_of(self, members: Shifts, days: Iterable[int] | None = None) -> tuple[Pattern, ...]:
        """Patterns that count her days on some shifts. A half day counts half."""
        frame = self.frame
        return frame.counted(
            self.index, frame.shares(members), Days.of(frame.month if days is None else days)
        )

    def never(self, rule: str, *patterns: Pattern, factor: float = 1) -> Ban:
        """A forbidden sequence."""
        return Ban(rule, "sequence", NO_SUBJECT, self.index, patterns, factor=factor)

    def count(
        self,
        rule: str,
        what: Text,
        patterns: tuple[Pattern, ...],
        *,
        least: float | None = None,
        most: float = 0,
        factor: int = 1,
        also: tuple[Pattern, ...] = (),
    ) -> Count:
        """A count over the whole period: at least `least` if that is given, else at most `most`."""
        side, bound = (AtMost, most) if least is None else (AtLeast, least)
        return self.windowed(rule, what, patterns, [Window(EVERY_DAY, bound, PAD)], side, factor, also)

    def sliding(
        self,
        rule: str,
        what: Text,
        members: Shifts,
        size: int,
        *,
        least: float | None = None,
        most: float = 0,
        factor: int = 1,
    ) -> Count:
        """A count of days on some shifts, in every `size` days in a row."""
        starts = self.frame.starts(size) if least is None else self.known_starts(size)
        windows = _sliding_windows(tuple(starts), size, most if least is None else least)
        patterns = self.days_of(members, range(self.frame.width))
        return self.windowed(rule, what, patterns, windows, AtMost if least is None else AtLeast, factor)

    def windowed(
        self,
        rule: str,
        what: Text,
        patterns: tuple[Pattern, ...],
        windows: Iterable[Window],
        side: Side = AtMost,
        factor: float = 1,
        also: tuple[Pattern, ...] = (),
    ) -> Count:
        """A count in any windows."""
        return side(rule, "count", Subject(what), self.index, patterns, tuple(windows), also, factor=factor)


@lru_cache(maxsize=256, typed=True)
def _sliding_windows(starts: tuple[int, ...], size: int, bound: float) -> tuple[Window, ...]:
    return tuple(Window(Days.span(day, size), bound, day) for day in starts)


def head_count(
    rule: str,
    what: Text,
    patterns: Iterable[Pattern],
    bounds: Iterable[tuple[int, float]],
    side: Side,
    cover: int | None = None,
) -> Count:
    """A number of people on each of some days."""
    windows = tuple(Window(Days.one(day), bound, day) for day, bound in bounds)
    return side(rule, "head_count", Subject(what), None, tuple(patterns), windows, cover=cover)
