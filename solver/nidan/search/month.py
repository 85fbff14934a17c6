"""The search for a whole month, of which the night stage shows only the nights."""

from dataclasses import replace
from functools import cached_property

from nidan.rules.catalogue import is_hard
from nidan.rules.limits import AtLeast, Limit, Step
from nidan.rules.sets import BLANK, Codes, CodeSet, codes, encode
from nidan.search.control import Clock, NoRoster, Options, Outcome, SideClock
from nidan.search.engines import solve_task
from nidan.search.task import Task, both_stages, build_task, to_grid, with_step_codes
from nidan.search.tighten import penalty
from nidan.ward import roster
from nidan.ward import shifts as s
from nidan.ward.ward import Ward


class MonthSearch:
    """Searches nights and days as one task, or else the nights alone. `extra` limits join the night rules."""

    def __init__(self, ward: Ward, options: Options, clock: Clock, extra: tuple[Limit, ...] = ()) -> None:
        self.ward, self.options, self.clock = ward, options, clock
        self.given = roster.given(ward.cells, "night")
        night = build_task(ward, "night", self.given)
        self.night = replace(night, limits=night.limits + extra)
        self.days = build_task(ward, "day", self.given)

    def month(self) -> Outcome:
        """The best month found, in the codes of both stages. Raises `NoRoster`."""
        self.clock.trace.step = "month"
        return solve_task(both_stages(self.night, self.days), self.options, self.clock)

    def nights(self) -> tuple[Outcome, Codes | None]:
        """The nights, and the month that they are part of if one was found.

        Raises `NoRoster` rather than hand over nights that the day stage cannot finish.
        """
        month = self._look_ahead()
        nights, bound = (self._nights_of(month), None) if month else self._nights_alone()
        value = penalty(self.night, nights)
        if value is None:
            raise NoRoster(False)
        return Outcome(nights, value, bound if value else 0), month

    def _look_ahead(self) -> Codes | None:
        """The month, unless the options say not to look ahead, or the time was too short for one."""
        try:
            return self.month().found if self.options.look_ahead and self.options.engine == "auto" else None
        except NoRoster as error:
            if error.proved or self.clock.cut_short:
                raise
            return None

    def _nights_alone(self) -> tuple[Codes, float | None]:
        """The paper's method: the best nights by the night rules, and a bound on their penalty."""
        self.clock.trace.step = "nights"
        nights, _, bound = solve_task(self._with_hard_days(), self.options, self.clock)
        return nights if self._can_finish(nights) else self._nights_that_allow_days(nights), bound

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

    def _with_hard_days(self) -> Task:
        """The night task, plus the hard day rules that no filling of the open cells could mend."""

        def optimistic(limit: Limit) -> Limit:
            def wanted(step: Step) -> CodeSet:
                open_to = self._fillers[step.nurse]
                counts = open_to & step.codes if isinstance(limit, AtLeast) else open_to.within(step.codes)
                return step.codes | BLANK if counts else step.codes - BLANK

            return with_step_codes(limit, wanted)

        days = tuple(optimistic(limit) for limit in self.days.limits if limit.hard)
        return replace(self.night, limits=self.night.limits + days)

    def _is_always_required(self, rule: str) -> bool:
        waived = any(waiver.rule == rule for waiver in self.ward.month.exceptions)
        return (
            is_hard(self.ward.priorities, rule) and rule not in self.ward.priorities.disabled and not waived
        )

    def _can_finish(self, nights: Codes) -> bool:
        """Whether the day stage may be possible after these nights. False only when that is disproved."""
        days = build_task(self.ward, "day", to_grid(self.ward.shifts, nights))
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

    def _nights_of(self, whole: Codes) -> Codes:
        return [encode(self.ward.shifts, row) for row in to_grid(self.ward.shifts, whole, later=False)]
