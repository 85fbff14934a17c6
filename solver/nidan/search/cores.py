"""Core-guided MaxSAT, for wards whose rules are nearly all hard and can nearly all be met.

It asks for a roster with no penalty at all. Each refusal names some soft rules of which one must
give (a core), which raises the bound; the first roster that it finds is therefore optimal.
"""

import math
from collections import defaultdict

from nidan.garbage import collector_paused
from nidan.rules.clauses import FALSE, Clauses, Constraint
from nidan.rules.limits import Ban, Limit
from nidan.rules.sets import Codes, lone
from nidan.search.control import Clock, NoRoster, Outcome
from nidan.search.incumbent import unit
from nidan.search.sat import Solver
from nidan.search.task import Task
from nidan.search.tighten import penalty

_MOST_CORES, _MOST_SPARE_MISSES = 100, 4


def promise(task: Task) -> float:
    """The share of its full effort that MaxSAT deserves on a task.

    It tends to be quick on plain soft counts of one or two weights, and may be with three.
    """
    soft = [limit for limit in task.limits if not limit.hard]
    plain = all(len(x.counts) == 1 and all(pattern.worth == 1 for pattern in x.patterns) for x in soft)
    weights = len({limit.weight * limit.factor for limit in soft})
    if task.worsts or not plain or not unit(task) or weights > 3:
        return 0
    return 1 if weights < 3 else 0.1


class Search(Clauses):
    """A task as a MaxSAT problem. Build it before starting threads: it holds Python's global lock."""

    @collector_paused()
    def __init__(self, task: Task) -> None:
        super().__init__(task.domains, range(len(task.domains)))
        self.task, self.solver, self.bound = task, Solver(), 0.0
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
    """An optimal roster or, failing that, one with a few more misses. Raises `NoRoster` if it finds neither.

    Showing that one more rule must give can be far harder than finding a roster in which one does. So when
    the effort allowed is used up, each further try allows one more miss anywhere, and the bound stays.
    """
    found, proven = _cheapest(search, clock, backtracks), search.bound
    for _ in range(_MOST_SPARE_MISSES):
        unpaid = [literal for literal, cost in search.costs.items() if cost]
        if found or not (clock.left and unpaid):
            break
        search.relax(unpaid)
        found = _cheapest(search, clock, backtracks / 2)
    if not found or (value := penalty(search.task, found)) is None:
        raise NoRoster(False, proven)
    clock.offer(value)
    return Outcome(found, value, proven)


def _cheapest(search: Search, clock: Clock, backtracks: float) -> Codes | None:
    """A roster that costs no more than the bound, which rises meanwhile. None if the effort is not enough."""
    solver = search.solver
    for _ in range(_MOST_CORES):
        verdict = search.ask(math.ceil(backtracks), clock) if clock.left and backtracks > 0 else None
        if verdict is None:
            break
        if verdict:
            return [
                [search.code(nurse, day, solver.model) or 0 for day in range(len(row))]
                for nurse, row in enumerate(search.domains)
            ]
        if not solver.core:
            raise NoRoster(True)
        backtracks -= solver.backtracks
        search.relax([-literal for literal in solver.core])
    return None
