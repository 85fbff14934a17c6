"""The search for a whole month, of which the night stage shows only the nights."""

import math
from dataclasses import replace
from functools import cached_property
from operator import attrgetter

from nidan.rules.catalogue import is_hard
from nidan.rules.limits import AtLeast, Limit, Step
from nidan.rules.sets import BLANK, LATER, Codes, CodeSet, codes, encode, lone
from nidan.search.control import Clock, NoRoster, Options, Outcome, SideClock, now
from nidan.search.engines import fast_search, solve_task
from nidan.search.incumbent import CLOSE_GAP
from nidan.search.task import Task, as_day, as_night, both_stages, build_task, to_grid, with_step_codes
from nidan.search.tighten import penalty, tighten
from nidan.ward import roster
from nidan.ward import shifts as s
from nidan.ward.ward import Ward

# Past this many open cells, fractions of day shifts make the linear program too slow.
_MANY_CELLS = 4000
# Laying a step's task out takes about this many times as long as stating the ward's rules.
_SETUPS_A_STEP = 3
# Each step may use this share of the time that is left when it begins.
_FOR_FIRST_NIGHTS, _FOR_LOOKING_AHEAD, _FOR_DAYS = 0.6, 0.7, 0.9
# The second step is begun only with this many times the first one's seconds left.
_SECOND_STEP_TAKES = 1.5


class MonthSearch:
    """Searches nights and days together, as one task or in steps. `extra` limits join the night rules."""

    def __init__(self, ward: Ward, options: Options, clock: Clock, extra: tuple[Limit, ...] = ()) -> None:
        self.ward, self.options, self.clock = ward, options, clock
        began = now()
        self.given = roster.given(ward.cells, "night")
        night = build_task(ward, "night", self.given)
        self.night = replace(night, limits=night.limits + extra)
        self.days = build_task(ward, "day", self.given)
        self._setup = now() - began

    @cached_property
    def both(self) -> Task:
        return both_stages(self.night, self.days)

    @property
    def _has_time(self) -> bool:
        """Whether a further step could do more than lay its task out."""
        return self.clock.left > _SETUPS_A_STEP * self._setup

    def nights(self) -> tuple[Outcome, Codes | None]:
        """The nights, and the month that they are part of if there was time to find one.

        Raises `NoRoster` rather than hand over nights that the day stage cannot finish.
        """
        ahead = self.options.look_ahead and self.options.engine == "auto"
        month, bound = self._as_one_task() if ahead else None, None
        if month:
            nights = self._nights_of(month.found)
        else:
            if ahead:
                nights, month = self._in_steps(share=1)
            else:
                self.clock.trace.step = "plain nights"
                nights, _, bound = solve_task(self._with_days(soft=False), self.options, self.clock)
            if not month and not self._can_finish(nights):
                nights = self._nights_that_allow_days(nights)
            if ahead:
                bound = self._bound_on_nights(nights)
        value = penalty(self.night, nights)
        if value is None:
            raise NoRoster(False)
        return Outcome(nights, value, bound if value else 0), month.found if month else None

    def month(self) -> Outcome:
        """The best month found, in the codes of both stages. Raises `NoRoster`."""
        if month := self._as_one_task():
            return month
        nights, month = self._in_steps(_FOR_FIRST_NIGHTS)
        return (
            month
            or self._completed_month(nights)
            or fast_search().improve(self._tight(self.both), self.options, self.clock, nights)
        )

    def _as_one_task(self) -> Outcome | None:
        if self.night.worsts or self.days.worsts:
            return None
        self.clock.trace.step = "month"
        return fast_search().search_both_stages(self._tight(self.both), self.options, self.clock)

    def _in_steps(self, share: float) -> tuple[Codes, Outcome | None]:
        """The nights of the best month, and that month. The first step may use a `share` of the time.

        That step already heeds the days, so that running out of time after it costs little.
        """
        began, self.clock.trace.step = now(), "first nights"
        optimistic, clock = self._with_days(soft=True), SideClock(self.clock, same_task=True, share=share)
        first = solve_task(optimistic, self.options, clock, quick=True).found
        if not self._has_time:
            return first, None
        hurried = self.clock.left < _SECOND_STEP_TAKES * (now() - began)
        other = first if hurried else self._second_nights(optimistic, first)
        month = (
            None if not self._has_time else self._completed_month(other) if other else self._annealed(first)
        )
        other = self._nights_of(month.found) if month else other
        # An estimate is never too high, so nights that it puts above a whole month need no days.
        estimate, other_estimate = (
            math.inf if not x or (y := penalty(optimistic, x)) is None else y for x in (first, other)
        )
        if not self._has_time:
            return (other, month) if other and other_estimate <= estimate else (first, None)
        if other != first and (month is None or estimate < month.penalty * (1 - CLOSE_GAP)):
            month = min(
                filter(None, (month, self._completed_month(first))), key=attrgetter("penalty"), default=None
            )
        return self._nights_of(month.found) if month else first, month

    def _annealed(self, nights: Codes) -> Outcome | None:
        fast, clock = fast_search(), SideClock(self.clock, share=_FOR_LOOKING_AHEAD)
        clock.trace.step = "month"
        try:
            return fast.improve(self._tight(self.both), self.options, clock, nights)
        except NoRoster as error:
            if error.proved:
                raise
            return None

    @staticmethod
    def _tight(task: Task) -> Task:
        if (tight := tighten(task)) is None:
            raise NoRoster(True)
        return tight

    def _bound_on_nights(self, nights: Codes) -> float | None:
        """A lower bound on the penalty of any nights that can be finished, if there is time to prove one."""
        if not self._has_time or not penalty(self.night, nights):
            return None
        self.clock.trace.step = "bound on nights"
        task = self._tight(self._with_days(soft=False))
        return fast_search().bound(task, self.options, SideClock(self.clock), nights)

    @cached_property
    def _fillers(self) -> list[CodeSet]:
        """For each nurse, the codes that the day stage could put in her open cells."""
        ward, found = self.ward, []
        by_day = codes(ward.shifts, ward.shifts.like(s.DAY, s.EARLY, s.LATE))
        for nurse, row, given in zip(ward.staff, self.days.domains, self.given, strict=True):
            open_to = CodeSet.of(code for day in ward.period.days if not given[day] for code in row[day])
            found.append(
                open_to - by_day
                if nurse.work == "night_only" and self._is_always_required("Hd-N-2")
                else open_to
            )
        return found

    def _with_days(self, soft: bool) -> Task:
        """The night task, plus what the day rules must cost however the open cells are filled."""

        def optimistic(limit: Limit) -> Limit:
            def wanted(step: Step) -> CodeSet:
                open_to = self._fillers[step.nurse]
                counts = open_to & step.codes if isinstance(limit, AtLeast) else open_to.within(step.codes)
                return step.codes | BLANK if counts else step.codes - BLANK

            return with_step_codes(limit, wanted)

        days = tuple(optimistic(limit) for limit in self.days.limits if soft or limit.hard)
        return replace(self.night, limits=self.night.limits + days)

    def _is_always_required(self, rule: str) -> bool:
        waived = any(waiver.rule == rule for waiver in self.ward.month.exceptions)
        return (
            is_hard(self.ward.priorities, rule) and rule not in self.ward.priorities.disabled and not waived
        )

    def _days_after(self, nights: Codes) -> Task:
        return build_task(self.ward, "day", to_grid(self.ward.shifts, nights))

    def _can_finish(self, nights: Codes) -> bool:
        """Whether the day stage may be possible after these nights. False only when that is disproved."""
        days = self._days_after(nights)
        hard = Task(days.domains, tuple(limit for limit in days.limits if limit.hard))
        try:
            solve_task(hard, Options(engine="highs"), SideClock(self.clock, grace=0.8))
        except NoRoster as error:
            return not error.proved
        return True

    def _nights_that_allow_days(self, nights: Codes) -> Codes:
        """Search the nights together with the hard day rules."""
        hard_days = Task(self.days.domains, tuple(limit for limit in self.days.limits if limit.hard))
        task, fast = both_stages(self.night, hard_days), replace(self.options, engine="auto")
        return self._nights_of(
            solve_task(task, fast, SideClock(self.clock, grace=0.5), nights, quick=True).found
        )

    def _completed_month(self, nights: Codes) -> Outcome | None:
        """The month that a quick day stage makes of the nights."""
        clock, value = SideClock(self.clock, share=_FOR_DAYS), penalty(self.night, nights)
        clock.trace.step = f"days after nights of {value}"
        try:
            days = solve_task(self._days_after(nights), self.options, clock, quick=True)
        except NoRoster:
            return None
        found = [
            [second + LATER if first in BLANK else first for first, second in zip(*rows, strict=True)]
            for rows in zip(nights, days.found, strict=True)
        ]
        return None if value is None else Outcome(found, value + days.penalty)

    def _shared_relaxation(self, optimistic: Task) -> Task | None:
        """The rules across nurses, with a fraction of each day shift in every open cell.

        A blank stands for the day off that is left when no day shift is chosen.
        """
        off = lone(self.ward.shifts.code[s.OFF])

        def wanted(step: Step) -> CodeSet:
            return as_day(step) | BLANK if step.codes & off else as_day(step) - BLANK

        domains = tuple(
            tuple(
                first | ((second & fillers) - off).later if first & BLANK else first
                for first, second in zip(*rows, strict=True)
            )
            for fillers, *rows in zip(self._fillers, optimistic.domains, self.days.domains, strict=True)
        )
        nights = [with_step_codes(limit, as_night) for limit in self.night.limits if limit.nurse is None]
        days = [
            with_step_codes(limit, wanted)
            for limit in self.days.limits
            if isinstance(limit, AtLeast) and (limit.kind == "head_count" or limit.rule == "Sd-N-24")
        ]
        return tighten(Task(domains, (*nights, *days)))

    def _second_nights(self, optimistic: Task, first: Codes) -> Codes | None:
        """Search nights with a closer estimate of what the days will cost. None if that is not possible."""
        clock, tight = SideClock(self.clock, share=_FOR_LOOKING_AHEAD), self._tight(optimistic)
        clock.trace.step = "second nights"
        if tight.open_cells > _MANY_CELLS:
            return first
        across = self._shared_relaxation(tight) if self.options.tuning.fractions else None
        dived = across and fast_search().search_relaxed(tight, across, self.options, clock)
        return dived.found if dived else None if clock.left else first

    def _nights_of(self, whole: Codes) -> Codes:
        return [encode(self.ward.shifts, row) for row in to_grid(self.ward.shifts, whole, later=False)]
