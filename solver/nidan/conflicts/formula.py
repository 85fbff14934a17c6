"""Demands as clauses and counts over true-or-false variables, numbered from 1."""

from collections.abc import Iterable, Mapping

from nidan.conflicts.demands import HELD, WISH, Case, Demand
from nidan.rules.clauses import Clauses, Constraint
from nidan.rules.limits import Limit


class Formula(Clauses):
    """The constraints of some demands. `parts` holds each demand's, and under None those that always hold.

    Unless `opened`, held cells are constants, which makes a far smaller formula.
    Unless `placed`, the night stage may put any of its shifts in any open cell.
    """

    def __init__(self, case: Case, demands: Iterable[Demand], opened: bool, placed: bool = True) -> None:
        self.case = case
        domains, placing = case.opened if opened else (case.given, case.placing)
        wanted = list(demands)
        self.rows = case.rows_under(wanted)
        super().__init__(domains, self.rows)
        self.parts: dict[Demand | None, list[Constraint]] = {None: self.always}
        by_limit: dict[int, dict[int, list[Constraint]]] = {}
        for demand in wanted:
            part = self.parts[demand] = []
            if demand.limit == HELD and demand.nurse is not None:
                kept = self.literal(demand.nurse, demand.day, case.given[demand.nurse][demand.day])
                part.append(Constraint([-kept], 0))
            elif demand.limit == WISH:
                for limit in case.wishes[demand.nurse, demand.day]:
                    self._add(limit, {demand.day: part})
            else:
                by_limit.setdefault(demand.limit, {})[demand.day] = part
        for index, days in by_limit.items():
            self._add(case.limits[index], days)
        always = dict.fromkeys(range(len(case.ward.period.dates)), self.parts[None])
        for nurse in self.rows if placed else ():
            for limit in placing.get(nurse, ()):
                self._add(limit, always)

    def _add(self, limit: Limit, parts: Mapping[int, list[Constraint]]) -> None:
        """Add the limit's constraints to the parts of their days."""
        for part, constraint in self.encode(limit, parts.get):
            part.append(constraint)
