"""Deciding whether some demands can hold together, and naming those that cannot.

A SAT solver answers nearly every question at once. It is very slow at sums ("the maxima add up to
too few nights"), so whatever it leaves open goes to the linear relaxation, which is good at them.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence

from nidan.conflicts.demands import Case, Demand
from nidan.conflicts.formula import Formula
from nidan.conflicts.sums import Depth, core_of_sums
from nidan.rules.clauses import TRUE, Constraint
from nidan.search.control import Clock, SideClock
from nidan.search.sat import Solver

# Backtracks allowed: once a sum has been needed, usually, and for each second of a thorough question.
_FEW_BACKTRACKS, _USUAL_BACKTRACKS, _BACKTRACKS_A_SECOND = 500, 3000, 1000


def _solver_for(formula: Formula, switches: Mapping[Demand, int]) -> Solver:
    """A solver in which a demand holds when its switch variable is true, or always if it has none."""
    constraints = []
    for demand, parts in formula.parts.items():
        switch = switches.get(demand, TRUE) if demand else TRUE
        constraints += [(part, -switch) for part in parts]
    solver = Solver()
    solver.add(formula.size, constraints)
    return solver


def can_hold(case: Case, demands: Collection[Demand], clock: Clock) -> bool | None:
    """Whether the demands can hold with the cells as given. None if a short search cannot tell."""
    solver = _solver_for(Formula(case, demands, opened=False), {})
    return solver.decide([], _USUAL_BACKTRACKS, clock)


class Prover:
    """Finds conflicts in any subset of `demands`. `depth` is the largest relaxation needed so far."""

    def __init__(
        self, case: Case, demands: Collection[Demand], clock: Clock, depth: Depth = Depth.NONE
    ) -> None:
        self.case, self.clock, self.depth = case, clock, depth
        self.formula = Formula(case, demands, opened=True)
        self._switches = {
            demand: self.formula.variable()
            for demand, parts in self.formula.parts.items()
            if demand and any(part.max_excess > 0 for part in parts)
        }
        self._solver = _solver_for(self.formula, self._switches)
        self._demands = {switch: demand for demand, switch in self._switches.items()}
        self._holding: list[int] | None = None

    def core(self, demands: Sequence[Demand], thorough: bool = False) -> tuple[Demand, ...]:
        """Some of the demands that cannot all hold. Empty if they can, or if that stays undecided.

        A `thorough` question tries every method, with an effort in step with the time allowed.
        """
        # In reverse order, so that a core names the cells that a rule reads, not others that imply them.
        assumed = list(filter(None, map(self._switches.get, demands[::-1])))
        verdict = self._decide(assumed)
        if verdict is None:
            try_all = thorough or self.depth is Depth.ALL
            for depth in (Depth.COUNTS, Depth.ALL) if try_all else (Depth.COUNTS,):
                if core := core_of_sums(self.case, demands, depth, self.clock):
                    self.depth = max(self.depth, depth)
                    return core
            if thorough:
                verdict = self._solver.solve(
                    assumed, round(_BACKTRACKS_A_SECOND * self.clock.seconds), self.clock
                )
        if verdict is False:
            used = {self._demands[switch] for switch in self._solver.core}
            return tuple(demand for demand in demands if demand in used)
        self._holding = assumed if verdict else None
        return ()

    def sole_causes(self, demands: Sequence[Demand], suspects: Sequence[Demand]) -> Iterator[Demand]:
        """Each suspect without which the `demands` are proved to hold. `example` is for the latest one."""
        if not suspects:
            return
        # One switch for all the others spares each question thousands of assumptions.
        doubted, rest = set(suspects), self.formula.variable()
        off = [-switch for d in demands if d not in doubted and (switch := self._switches.get(d))]
        self._solver.add(rest, [(Constraint(off, 0), -rest)])
        switches = {d: self._switches[d] for d in demands if d in doubted and d in self._switches}
        for suspect in suspects:
            assumed = [rest, *(switch for demand, switch in switches.items() if demand != suspect)]
            if self.clock.left and self._decide(assumed):
                self._holding = assumed
                yield suspect

    def _decide(self, assumed: Sequence[int]) -> bool | None:
        self._holding = None
        return self._solver.decide(assumed, _FEW_BACKTRACKS if self.depth else _USUAL_BACKTRACKS, self.clock)

    def example(self, nurse: int, day: int) -> int | None:
        """A cell's code in the roster that proved the last question, if one did."""
        if self._holding is None:
            return None
        if not self._solver.model:
            late = SideClock(self.clock, grace=1)
            self._solver.solve(self._holding, round(_BACKTRACKS_A_SECOND * self.clock.seconds), late)
        return self.formula.code(nurse, day, self._solver.model)
