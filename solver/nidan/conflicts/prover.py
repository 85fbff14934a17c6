"""Deciding whether some demands can hold together, and naming those that cannot.

A SAT solver answers nearly every question at once. It is hopeless at sums ("the maxima add up to
too few nights"), so whatever it leaves open goes to the linear relaxation, which is good at them.
"""

from collections.abc import Collection, Sequence
from itertools import chain
from typing import Any, NamedTuple

from pysat.solvers import Minicard

from nidan.conflicts.demands import Case, Demand
from nidan.conflicts.formula import Formula
from nidan.conflicts.sums import Depth, refuted
from nidan.search.clauses import TRUE
from nidan.search.control import Clock

# The SAT solver's effort is counted in slices of dead ends, so that answers do not depend on the machine.
_SLICE = 500
_FIRST_SLICES = 6
_SLICES_A_SECOND = 2


class Answer(NamedTuple):
    """`core` is a set of demands that cannot all hold. With no core and not `holds`, it is undecided."""

    holds: bool
    core: tuple[Demand, ...] = ()


def _load(formula: Formula, guarded: bool) -> tuple[Any, dict[Demand, int]]:
    """A solver, and the variable that switches each demand on if they are `guarded`."""
    solver, switches = Minicard(), {}
    for demand, parts in formula.parts.items():
        switch = TRUE
        for literals, most in parts:
            spare = len(literals) - most
            if spare <= 0:
                continue
            if guarded and demand and switch == TRUE:
                switch = switches[demand] = formula.variable()
            if most < 0 or spare == 1:
                solver.add_clause([-switch] + ([] if most < 0 else [-literal for literal in literals]))
                continue
            # The solver takes each literal once, so a repeat is a new variable that it implies.
            repeats = [] if switch == TRUE else [switch] * spare
            distinct = dict.fromkeys(chain(literals, repeats))
            if len(distinct) < len(literals) + len(repeats) or len(set(map(abs, distinct))) < len(distinct):
                distinct = {}
                for literal in chain(literals, repeats):
                    taken = literal in distinct or -literal in distinct
                    distinct[copy := formula.variable() if taken else literal] = None
                    if taken:
                        solver.add_clause([-literal, copy])
            solver.add_atmost(list(distinct), most + len(repeats))
    solver.add_clause([TRUE])
    return solver, switches


def _search(solver: Any, assumed: list[int], slices: int, clock: Clock) -> bool | None:
    for _ in range(slices):
        solver.conf_budget(_SLICE)
        # Expecting an interrupt keeps the library from taking over Ctrl-C.
        verdict: bool | None = solver.solve_limited(assumed, expect_interrupt=True)
        clock.tell()
        if verdict is not None or not clock.left:
            return verdict
    return None


def quickly(case: Case, demands: Collection[Demand], clock: Clock) -> bool | None:
    """Whether rules can hold around the cells as they are given. None if that is not plain."""
    solver, _ = _load(Formula(case, demands, opened=False), guarded=False)
    with solver:
        return _search(solver, [], _FIRST_SLICES, clock)


class Prover:
    """Answers for any subset of `demands`. `depth` is the deepest relaxation that an answer has needed."""

    def __init__(
        self, case: Case, demands: Collection[Demand], clock: Clock, depth: Depth = Depth.NONE
    ) -> None:
        self.case, self.clock, self.depth = case, clock, depth
        self.formula = Formula(case, demands, opened=True)
        self._solver, self._switches = _load(self.formula, guarded=True)
        self._demands = {switch: demand for demand, switch in self._switches.items()}
        self._holds = False

    def ask(self, demands: Sequence[Demand], patient: bool = False) -> Answer:
        """A `patient` question tries every method, with an effort in step with the time allowed."""
        assumed = [switch for demand in demands if (switch := self._switches.get(demand))]
        verdict = _search(self._solver, assumed, 1 if self.depth else _FIRST_SLICES, self.clock)
        self._holds = False
        if verdict is None:
            for depth in (Depth.COUNTS, Depth.ALL)[: 2 if patient or self.depth is Depth.ALL else 1]:
                if core := refuted(self.case, demands, depth, self.clock):
                    self.depth = max(self.depth, depth)
                    return Answer(False, core)
            slices = round(_SLICES_A_SECOND * self.clock.seconds) if patient else 0
            verdict = _search(self._solver, assumed, slices, self.clock)
        if verdict is False:
            used = {self._demands[switch] for switch in self._solver.get_core()}
            return Answer(False, tuple(demand for demand in demands if demand in used))
        self._holds = bool(verdict)
        return Answer(self._holds)

    def example(self, nurse: int, day: int) -> int | None:
        """A cell's code in the roster that proved the last question, if one did."""
        if not self._holds:
            return None
        return self.formula.code(nurse, day, {TRUE, *self._solver.get_model()})
