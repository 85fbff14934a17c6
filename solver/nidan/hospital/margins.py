"""How much room a ward's rules leave for one nurse more or fewer on a shift."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import product

from nidan.findings.verdicts import HIGH
from nidan.hospital.comparing import stages_made, totals_and_parts
from nidan.rules import catalogue
from nidan.rules.bounds import counter
from nidan.rules.limits import AtLeast, AtMost, Ban, Boards, Limit, Pattern, Window
from nidan.rules.loans import is_about_presence
from nidan.rules.sets import Days, encode
from nidan.rules.stage import rules_of
from nidan.ward import roster
from nidan.ward.roster import Spot
from nidan.ward.ward import Ward

Bound = tuple[int, int]
"""The numbers of a limit and of one of its windows."""
Effect = Mapping[Bound, float]
"""How much of each bound's room a change uses up. It is negative where the change helps."""


class Margins:
    """The ward's limits on who is present. `room` is how far each bound is from being broken.

    An accepted exception is still a shortage, and so is a ward's total whose rule is switched off.
    """

    def __init__(self, ward: Ward) -> None:
        stages, grid = stages_made(ward), roster.current(ward.cells)
        totals = {line for stage in stages for line in totals_and_parts(ward, stage)}
        disabled = tuple(set(ward.priorities.disabled) - {line.rules[0] for line in totals})
        strict = replace(
            ward,
            month=replace(ward.month, exceptions=()),
            priorities=replace(ward.priorities, disabled=disabled),
        )
        self.ward, self._codes = ward, [encode(ward.shifts, row) for row in grid]
        self._limits = [
            _by_day(limit)
            for stage in stages
            for limit in rules_of(strict, stage, grid).limits
            if is_about_presence(limit) and limit.rule not in catalogue.FORECASTS
        ]
        self.room: dict[Bound, float] = {}
        self.totals: set[Bound] = set()
        """The least numbers of the whole ward."""
        self._patterns: defaultdict[Spot, list[tuple[int, Pattern, int]]] = defaultdict(list)
        """By cell, the patterns that read it, each with its limit's number and the day on which it starts."""
        self._bounds: defaultdict[tuple[int, int], list[Bound]] = defaultdict(list)
        boards = Boards.of_roster(self._codes)
        for number, limit in enumerate(self._limits):
            line = None if limit.cover is None else ward.settings.cover[limit.cover]
            self._add(number, boards, isinstance(limit, AtLeast) and line in totals)

    def _add(self, number: int, boards: Boards, is_total: bool) -> None:
        limit = self._limits[number]
        count = counter(limit.patterns, boards.occurs)
        judged = Days.of(day for window in limit.windows for day in window.days)
        for pattern in limit.patterns:
            for start, step in product(pattern.starts & judged, pattern.steps):
                self._patterns[step.nurse, start + step.offset].append((number, pattern, start))
        for index, window in enumerate(limit.windows):
            self.room[number, index] = -limit.excess(count(window.days), window.bound)
            for day in window.days:
                self._bounds[number, day].append((number, index))
            if is_total and window.day in self.ward.period.days:
                self.totals.add((number, index))

    @property
    def shortages(self) -> dict[Bound, float]:
        return {bound: -self.room[bound] for bound in sorted(self.totals) if self.room[bound] < 0}

    def day_of(self, bound: Bound) -> int:
        return self._limits[bound[0]].windows[bound[1]].day

    def must_hold(self, bound: Bound) -> bool:
        """Whether no proposal may make it worse: a required rule, a total, or one of high priority."""
        limit = self._limits[bound[0]]
        return limit.hard or limit.weight >= HIGH or bound in self.totals

    def effect(self, row: int, first: int, shifts: Sequence[str]) -> Effect:
        """What it does if her cells from the day `first` hold these shifts."""
        changed = {(row, day): self.ward.shifts.code[shift] for day, shift in enumerate(shifts, first)}
        used: defaultdict[Bound, float] = defaultdict(float)
        # A pattern that reads two of the cells is counted once.
        touched = {(x[0], id(x[1]), x[2]): x for spot in changed for x in self._patterns.get(spot, ())}
        for number, pattern, start in touched.values():
            if more := self._occurs(pattern, start, changed) - self._occurs(pattern, start, {}):
                for bound in self._bounds[number, start]:
                    used[bound] += pattern.worth * more * self._limits[number].sign
        return {bound: amount for bound, amount in used.items() if amount}

    def _occurs(self, pattern: Pattern, start: int, changed: Mapping[Spot, int]) -> bool:
        for row, offset, wanted in pattern.steps:
            day, codes = start + offset, self._codes[row]
            if day >= len(codes) or changed.get((row, day), codes[day]) not in wanted:
                return False
        return True

    def allows(self, effect: Effect) -> bool:
        return all(used <= max(0, self.room[x]) for x, used in effect.items() if self.must_hold(x))

    def penalty(self, effect: Effect) -> float:
        """What the change adds to the penalty of the lesser rules."""
        return sum(
            self._limits[bound[0]].weight * (max(0, used - self.room[bound]) - max(0, -self.room[bound]))
            for bound, used in effect.items()
            if not self.must_hold(bound)
        )


def _by_day(limit: Limit) -> Limit:
    """A ban is broken day by day, so each day gets a window of its own."""
    if not isinstance(limit, Ban):
        return limit
    windows = tuple(Window(Days.one(day), 0, day) for day in limit.days)
    return AtMost(
        limit.rule, limit.kind, limit.subject, None, limit.patterns, windows, priority=limit.priority
    )
