"""The night stage, with an eye on the day stage that follows it."""

import math
from dataclasses import replace
from functools import cached_property

from nidan.rules.catalogue import NIGHT_TOTALS, is_hard
from nidan.rules.limits import Codes, Limit, Step
from nidan.rules.score import score
from nidan.rules.sets import BLANK as _BLANK
from nidan.rules.sets import codes, encode
from nidan.search.control import Clock, NoRoster, Options, Outcome, SideClock
from nidan.search.engines import solve_task
from nidan.search.task import LATER, Task, as_day, as_night, build_task, reread, to_grid
from nidan.search.tighten import penalty, tighten
from nidan.ward import roster
from nidan.ward import shifts as s
from nidan.ward.ward import Ward

_HEAD_COUNTS = (*NIGHT_TOTALS, "Sn-S-2", "Sn-S-37")
# Looking ahead multiplies the weight of the night's head counts by this, so that nothing buys them.
_PROTECTION = 5
# Past this many open cells, fractions of day shifts make the linear program too slow.
_MANY_CELLS = 4000


class NightSearch:
    """`extra` limits are added to the night rules."""

    def __init__(self, ward: Ward, options: Options, clock: Clock, extra: tuple[Limit, ...] = ()) -> None:
        self.ward, self.options, self.clock, self.extra = ward, options, clock, extra
        self.given = roster.given(ward, "night")
        night = build_task(ward, "night", self.given)
        self.night = replace(night, limits=night.limits + extra)
        self.days = build_task(ward, "day", self.given)

    def run(self) -> Outcome:
        """Raises `NoRoster` rather than hand over nights that the day stage cannot finish."""
        ahead = self.options.look_ahead and self.options.engine.lower() == "auto"
        plain = solve_task(self._with_days(soft=False), self.options, self.clock, hasty=ahead)
        nights = plain.found
        if ahead:
            nights = self.clock.wait(lambda: self._looking_ahead(plain.found))[0]
        if not self._can_finish(nights):
            nights = self._mended(nights)
        return Outcome(nights, self._value(nights), plain.bound)

    @cached_property
    def fillers(self) -> list[int]:
        """For each nurse, the codes that the day stage could put in her open cells."""
        fillers = [0] * len(self.given)
        for nurse, (row, given) in enumerate(zip(self.days.domains, self.given, strict=True)):
            for day in self.ward.period.days:
                fillers[nurse] |= 0 if given[day] else row[day]
            if self.ward.staff[nurse].work == "night_only" and self._keeps("Hd-N-2"):
                fillers[nurse] &= ~codes(self.ward.shifts, self.ward.shifts.like(s.DAY, s.EARLY, s.LATE))
        return fillers

    def _with_days(self, soft: bool) -> Task:
        """The night task, plus what the day rules must cost however the open cells are filled."""

        def hopeful(limit: Limit) -> Limit:
            def wanted(step: Step) -> int:
                open_to = self.fillers[step.nurse]
                counts = open_to & step.codes if limit.at_least else not open_to & ~step.codes
                return step.codes | _BLANK if counts else step.codes & ~_BLANK

            return reread(limit, wanted)

        days = tuple(hopeful(limit) for limit in self.days.limits if soft or limit.hard)
        return replace(
            self.night, limits=(_protected(self.night.limits) if soft else self.night.limits) + days
        )

    def _keeps(self, rule: str) -> bool:
        waived = any(waiver.rule == rule for waiver in self.ward.exceptions)
        return is_hard(self.ward, rule) and rule not in self.ward.disabled and not waived

    def _both(self) -> Task:
        both = build_task(self.ward, "all", self.given)
        return replace(both, limits=both.limits + tuple(reread(limit, as_night) for limit in self.extra))

    def _can_finish(self, nights: Codes) -> bool:
        """False only when it is proved that no days fit."""
        days = build_task(self.ward, "day", to_grid(self.ward.shifts, nights))
        hard = Task(days.domains, tuple(limit for limit in days.limits if limit.hard))
        try:
            solve_task(hard, Options(engine="highs"), SideClock(self.clock, grace=0.8))
        except NoRoster as error:
            return not error.proved
        return True

    def _mended(self, nights: Codes) -> Codes:
        """Search the nights together with the hard day rules."""
        both = self._both()
        by_night = {limit.rule for limit in self.night.limits}
        limits = tuple(limit for limit in both.limits if limit.hard or limit.rule in by_night)
        task = replace(both, limits=limits, worsts=self.night.worsts)
        fast = replace(self.options, engine="auto")
        return _nights_of(
            self.ward.shifts,
            solve_task(task, fast, SideClock(self.clock, grace=0.5), nights, hasty=True).found,
        )

    def _value(self, nights: Codes) -> float:
        value = penalty(self.night, nights)
        if value is None:
            raise NoRoster(False)
        return value

    def _total(self, nights: Codes) -> float:
        """The nights' penalty plus that of a quick day stage after them."""
        if not self.clock.left:
            return math.inf
        days = build_task(self.ward, "day", to_grid(self.ward.shifts, nights))
        try:
            return (
                self._value(nights)
                + solve_task(days, self.options, SideClock(self.clock), hasty=True).penalty
            )
        except NoRoster:
            return math.inf

    def _misses(self, nights: Codes) -> list[float]:
        amounts = score(self.ward, "night", to_grid(self.ward.shifts, nights)).soft
        return [amounts.get(rule, 0) for rule in _HEAD_COUNTS]

    def _across(self, hopeful: Task) -> Task | None:
        """The rules across nurses, with a fraction of each day shift in every open cell.

        A blank stands for the day off that is left when no day shift is chosen.
        """
        off = 1 << self.ward.shifts.code[s.OFF]

        def wanted(step: Step) -> int:
            return as_day(step) | _BLANK if step.codes & off else as_day(step) & ~_BLANK

        domains = tuple(
            tuple(
                first | (second & fillers & ~off) << LATER if first & _BLANK else first
                for first, second in zip(*rows, strict=True)
            )
            for fillers, *rows in zip(self.fillers, hopeful.domains, self.days.domains, strict=True)
        )
        nights = [reread(limit, as_night) for limit in _protected(self.night.limits) if limit.nurse is None]
        days = [
            reread(limit, wanted)
            for limit in self.days.limits
            if limit.at_least and (limit.kind == "head_count" or limit.rule == "Sd-N-24")
        ]
        return tighten(Task(domains, (*nights, *days)))

    def _foreseeing(self, plain: Codes) -> Codes | None:
        """Nights chosen for the whole month's sake."""
        from nidan.search import fast

        clock, hopeful = SideClock(self.clock), tighten(self._with_days(soft=True))
        if hopeful is None:
            return None
        cells = fast.open_cells(hopeful)
        if cells > _MANY_CELLS:
            return solve_task(hopeful, self.options, clock, plain, hasty=True).found
        across = self._across(hopeful) if cells > fast.FEW_CELLS else None
        if across and (dived := fast.search_relaxed(hopeful, across, self.options, clock)):
            return dived.found
        if not clock.left:
            return None
        both = self._both()
        both = replace(both, limits=_protected(both.limits))
        return _nights_of(self.ward.shifts, solve_task(both, self.options, clock, plain, hasty=True).found)

    def _looking_ahead(self, plain: Codes) -> Codes:
        """The better month of the two, unless foresight would cost a night's head count."""
        try:
            other = self._foreseeing(plain) if self.clock.left else None
        except NoRoster:
            other = None
        if other is None or _same(self.ward.shifts, other, plain) or penalty(self.night, other) is None:
            return plain
        if any(now > before for now, before in zip(self._misses(other), self._misses(plain), strict=True)):
            return plain
        totals = [self._total(nights) for nights in (plain, other)]
        if not self.clock.left:
            # The days were not searched to the end, so only their estimate is fair to both.
            hopeful = self._with_days(soft=True)
            totals = [math.inf if (x := penalty(hopeful, nights)) is None else x for nights in (plain, other)]
        return other if totals[1] < totals[0] else plain


def _same(table: s.ShiftTable, first: Codes, second: Codes) -> bool:
    return to_grid(table, first) == to_grid(table, second)


def _protected(limits: tuple[Limit, ...]) -> tuple[Limit, ...]:
    return tuple(replace(x, weight=x.weight * _PROTECTION) if x.rule in _HEAD_COUNTS else x for x in limits)


def _nights_of(table: s.ShiftTable, whole: Codes) -> Codes:
    return [encode(table, row) for row in to_grid(table, whole, later=False)]
