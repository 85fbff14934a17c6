"""A ward's hard rules and held cells, taken apart into pieces that can be dropped one by one."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from nidan.rules import catalogue
from nidan.rules.limits import Ban, Limit, Pattern
from nidan.rules.sets import Days, lone
from nidan.search.task import PLACING, Domains, Scope, build_task
from nidan.ward import roster
from nidan.ward import shifts as s
from nidan.ward.month import Waiver
from nidan.ward.period import PAD
from nidan.ward.ward import Ward

HELD = -1
WISH = -2
WISH_RULES = ("Hw-1", "Sw-1")


class Demand(NamedTuple):
    """`Case.limits[limit]` on one day; or one of the nurse's cells, if `limit` is `HELD` or `WISH`."""

    limit: int
    nurse: int | None
    day: int

    @property
    def is_cell(self) -> bool:
        return self.limit < 0


class Case:
    """A ward's demands for one stage. Before the nights they include those of the day stage.

    `given` holds each cell's possible codes, and `placing` the limits on what the night stage may place.
    """

    def __init__(self, ward: Ward, stage: Scope) -> None:
        self.ward = ward
        self.scope: Scope = "day" if stage == "day" else "all"
        self.cells = ward.cells
        task = self.task = build_task(ward, self.scope)
        self.given = task.domains
        self.limits: list[Limit] = []
        self.wishes: dict[tuple[int | None, int], list[Limit]] = {}
        self._own: dict[int | None, list[int]] = {}
        self.placing = _placing(task.limits)
        for limit in task.limits:
            if limit.hard and limit.rule in WISH_RULES:
                day = limit.patterns[0].starts.first
                self.wishes.setdefault((limit.nurse, day), []).append(limit)
            elif limit.hard and limit.rule != PLACING:
                self._own.setdefault(limit.nurse, []).append(len(self.limits))
                self.limits.append(limit)

    def rules(self, nurse: int | None) -> list[Demand]:
        """A nurse's own rules and wishes, or for None those that join several nurses."""
        return [
            *(Demand(WISH, nurse, day) for wisher, day in self.wishes if wisher == nurse),
            *(Demand(i, nurse, day) for i in self._own.get(nurse, ()) for day in _days(self.limits[i])),
        ]

    def rows_under(self, demands: Collection[Demand]) -> list[int]:
        """The nurses whom some demands are about."""
        shared = {demand.limit for demand in demands if demand.nurse is None}
        rows = {step.nurse for i in shared for p in self.limits[i].patterns for step in p.steps}
        return sorted(rows.union(demand.nurse for demand in demands if demand.nurse is not None))

    @cached_property
    def opened(self) -> tuple[Domains, dict[int | None, list[Limit]]]:
        """The domains and the placing rules when no cell is held. Each cell may still keep what it has."""
        ward, month = self.ward, self.ward.month
        staff = tuple(replace(nurse, joins=None, leaves=None, statuses=()) for nurse in ward.tagged_staff)
        no_requests = tuple(("",) * len(row) for row in month.requests)
        blank = replace(month, requests=no_requests, roster=(), marks=())
        task = build_task(replace(ward, staff=staff, month=blank), self.scope, rules=False)
        domains, all_marks = [], month.all_marks
        for nurse, written in enumerate(roster.last_written(ward)):
            row = [now | free for now, free in zip(self.given[nurse], task.domains[nurse], strict=True)]
            # In the day stage, a night that was edited away could be put back.
            for day in range(PAD, len(row)) if self.scope == "day" else ():
                if written[day] and all_marks[nurse][day].origin == "night":
                    row[day] |= lone(ward.shifts.code[written[day]])
            domains.append(tuple(row))
        placing = {
            nurse: [replace(limit, patterns=tuple(map(self._except_held, limit.patterns))) for limit in own]
            for nurse, own in _placing(task.limits).items()
        }
        return tuple(domains), placing

    def _except_held(self, pattern: Pattern) -> Pattern:
        """A placing rule's pattern without the days on which its shift is given: a given 休 needs no 明."""
        # The shift that the rule is about is its last step of a single code.
        single = [step for step in pattern.steps if len(step.codes) == 1]
        nurse, offset, wanted = single[-1] if single else pattern.steps[0]
        starts = Days.of(day for day in pattern.starts if self.given[nurse][day + offset] != wanted)
        return pattern._replace(starts=starts)

    def held(self, nurse: int) -> Iterator[Demand]:
        """A demand for each of her cells that is not free, such as a request, an edit or a pin."""
        for day, (now, free) in enumerate(zip(self.given[nurse], self.opened[0][nurse], strict=True)):
            if now != free:
                yield Demand(HELD, nurse, day)

    def can_change(self, demand: Demand) -> bool:
        """Whether it is a cell that the head nurse may change. Last month and absences are facts."""
        if not demand.is_cell or demand.nurse is None:
            return False
        return demand.day >= PAD and self.cells[demand.nurse][demand.day].kind != s.ABSENT

    def rule_of(self, demand: Demand) -> str:
        """The rule id of a limit or a wish."""
        if demand.limit == WISH:
            return self.wishes[demand.nurse, demand.day][0].rule
        return self.limits[demand.limit].rule

    def waiver(self, demand: Demand) -> Waiver:
        staff = None if demand.nurse is None else self.ward.staff[demand.nurse].id
        return Waiver(self.rule_of(demand), staff, self.ward.period.dates[demand.day])

    def lifted_with(self, demand: Demand) -> tuple[frozenset[str], int | None, int]:
        """A key that is equal for all the demands that one accepted exception lifts."""
        return catalogue.family(self.rule_of(demand)), demand.nurse, demand.day


def _placing(limits: Collection[Limit]) -> dict[int | None, list[Limit]]:
    found: dict[int | None, list[Limit]] = {}
    for limit in limits:
        if limit.rule == PLACING:
            found.setdefault(limit.nurse, []).append(limit)
    return found


def _days(limit: Limit) -> list[int]:
    """The days under which the limit's breaches are reported."""
    if not isinstance(limit, Ban):
        return sorted({window.day for window in limit.windows})
    return list(limit.breach_days(pattern.starts for pattern in limit.patterns))
