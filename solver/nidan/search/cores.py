"""Core-guided MaxSAT, for wards whose rules are nearly all hard and can nearly all be met.

It asks for a roster with no penalty at all. Each refusal names some soft rules of which one must
give (a core), which raises the bound; the first roster that it finds is therefore optimal.
"""

import math
from collections import defaultdict
from contextlib import suppress

from nidan.garbage import collector_paused
from nidan.rules.clauses import FALSE, Clauses, Constraint
from nidan.rules.limits import Ban, Limit
from nidan.rules.sets import Codes, lone
from nidan.search.control import Clock, NoRoster, Outcome
from nidan.search.incumbent import unit
from nidan.search.sat import Solver
from nidan.search.task import Task

_MOST_CORES, _MOST_SPARE_MISSES = 100, 4


def suits(task: Task) -> bool:
    """Whether MaxSAT is likely to be quick: the soft limits are plain counts of at most two weights."""
    soft = [limit for limit in task.limits if not limit.hard]
    alike = len({limit.weight * limit.factor for limit in soft}) <= 2
    in_ones = all(pattern.worth == 1 for limit in soft for pattern in limit.patterns)
    return alike and in_ones and unit(task) > 0 and not task.worsts and all(len(x.counts) == 1 for x in soft)


class Search(Clauses):
    """A task as a MaxSAT problem. Build it before starting threads: it holds Python's global lock."""

    @collector_paused()
    def __init__(self, task: Task) -> None:
        super().__init__(task.domains, range(len(task.domains)))
        self.solver, self.bound = Solver(), 0.0
        # What it costs when a literal is true, and the count that takes over once that is paid.
        self.costs: dict[int, float] = {}
        self._next_steps: dict[int, tuple[Constraint, float]] = {}
        self._waiting: list[tuple[Constraint, int]] = []
        for limit in task.limits:
            self._add(limit)
        for nurse, row in enumerate(task.domains):
            for day, domain in enumerate(row):
                self.literal(nurse, day, lone(domain.first))
        self._waiting += ((part, FALSE) for part in self.always)
        self._load()

    def _load(self) -> None:
        self.solver.add(self.size, self._waiting)
        self._waiting = []

    def ask(self, backtracks: int, clock: Clock) -> bool | None:
        """Whether a roster exists that costs no more than the bound. None if that stays undecided."""
        return self.solver.solve(
            [-literal for literal, cost in self.costs.items() if cost], backtracks, clock
        )

    def _add(self, limit: Limit) -> None:
        weight = None if limit.hard else limit.weight * limit.factor
        if not isinstance(limit, Ban):
            for _, part in self.encode(limit, lambda day: day):
                self._at_most(part, weight)
            return
        breaches = defaultdict[int, int](lambda: FALSE if weight is None else self.variable())
        self._waiting += ((part, breach) for breach, part in self.encode(limit, breaches.__getitem__))
        self.costs |= dict.fromkeys(breaches.values(), weight) if weight else {}

    def _at_most(self, part: Constraint, weight: float | None) -> None:
        """Each literal beyond the bound costs the weight; with none, it is forbidden."""
        if weight is None:
            self._waiting.append((part, FALSE))
            return
        literals, most = part.literals, max(0, part.most)
        self.bound += weight * (most - part.most)
        if weight and most < len(literals):
            beyond = self.variable()
            self._waiting.append((Constraint(literals, most), beyond))
            self.costs[beyond] = weight
            self._next_steps[beyond] = (Constraint(literals, most + 1), weight)

    def relax(self, core: list[int]) -> None:
        """Raise the bound by the core's lowest cost, and let one of its literals be true for free."""
        paid = min(self.costs[literal] for literal in core)
        self.bound += paid
        for literal in core:
            self.costs[literal] -= paid
            if literal in self._next_steps:
                self._at_most(*self._next_steps.pop(literal))
        self._at_most(Constraint(core, 1), paid)
        self._load()


def solve_cores(search: Search, clock: Clock, backtracks: float) -> Outcome:
    """An optimal roster. Raises `NoRoster`, with the bound so far, if the effort allowed is not enough."""
    solver = search.solver
    for _ in range(_MOST_CORES):
        verdict = search.ask(math.ceil(backtracks), clock) if clock.left and backtracks > 0 else None
        if verdict is None:
            break
        if verdict:
            found = [
                [search.code(nurse, day, solver.model) or 0 for day in range(len(row))]
                for nurse, row in enumerate(search.domains)
            ]
            clock.offer(search.bound)
            return Outcome(found, search.bound, search.bound)
        if not solver.core:
            raise NoRoster(True)
        backtracks -= solver.backtracks
        search.relax([-literal for literal in solver.core])
    raise NoRoster(False, search.bound)


def solve_loosely(search: Search, clock: Clock, backtracks: float, to_beat: float) -> Codes | None:
    """Go on after `solve_cores` has given up, for a roster that is cheaper than `to_beat` but unproved.

    Showing that one more rule must give can be far harder than finding a roster in which one does. So each
    try allows one more miss, anywhere. From then on `search.bound` is no lower bound.
    """
    for _ in range(_MOST_SPARE_MISSES):
        unpaid = {literal: cost for literal, cost in search.costs.items() if cost}
        if not (clock.left and unpaid and search.bound + min(unpaid.values()) < to_beat):
            break
        search.relax(list(unpaid))
        with suppress(NoRoster):
            return solve_cores(search, clock, backtracks).found
    return None
