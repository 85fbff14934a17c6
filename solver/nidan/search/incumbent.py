"""The best result so far, its bound, and whether it is worth going on."""

import math
from collections.abc import Iterator
from contextlib import contextmanager

from nidan.rules.sets import Codes
from nidan.search.control import Clock, NoRoster, Outcome, Tuning
from nidan.search.task import Task
from nidan.search.tighten import penalty

# A result this close to its bound, as a share of its penalty, ends the search.
CLOSE_GAP = 0.001
# With a wider gap than this, much may be left to gain.
WIDE_GAP = 0.25


class Incumbent:
    """The best roster found so far, and the best lower bound on the penalty.

    Only one thread changes it, between rounds, so that the same seed gives the same result.

    `searched` is set once some method has run long enough for its result to be worth handing over.
    """

    def __init__(self, task: Task, clock: Clock, tuning: Tuning) -> None:
        self.task, self.clock, self.tuning = task, clock, tuning
        self.found: Codes | None = None
        self.penalty = math.inf
        self.bound = 0.0
        self.searched = False
        self.unit, self._heaviest = unit(task), max(miss_costs(task))

    def offer(self, found: Codes | None) -> bool:
        """Keep a result if it is better. Says whether it is better by enough to count as progress."""
        value = penalty(self.task, found) if found and self._fits(found) else None
        if value is None or value >= self.penalty:
            return False
        progress = value < self.penalty * (1 - CLOSE_GAP / 2)
        self.found, self.penalty = found, value
        self.clock.offer(value)
        return progress

    @contextmanager
    def traced(self, method: str) -> Iterator[None]:
        """Credit a method, in the trace, with what is offered and proved meanwhile."""
        with self.clock.trace.running(method, self.penalty) as run:
            yield
            run.after, run.bound = self.penalty, self.bound

    def _fits(self, found: Codes) -> bool:
        rows = zip(found, self.task.domains, strict=True)
        return all(code in domain for row in rows for code, domain in zip(*row, strict=True))

    def prove(self, bound: float | None) -> None:
        """Record a proven lower bound, rounded up to `unit`, which divides every penalty."""
        if bound is not None:
            rounded = math.ceil(bound / self.unit - 1e-3) * self.unit if self.unit else bound
            self.bound = max(self.bound, rounded)

    @property
    def gap(self) -> float:
        return max(0, 1 - self.bound / self.penalty) if self.penalty else 0

    @property
    def far(self) -> bool:
        """Whether the gap is wide, and is worth more than two misses of the heaviest rule."""
        return self.gap > WIDE_GAP and self.penalty - self.bound > 2 * self._heaviest

    @property
    def done(self) -> bool:
        return self.gap <= CLOSE_GAP or not self.clock.left

    def outcome(self) -> Outcome:
        if self.found is None:
            raise NoRoster(False)
        return Outcome(self.found, self.penalty, min(self.bound, self.penalty))


def miss_costs(task: Task) -> list[float]:
    """What one miss of each soft limit costs."""
    misses = (x.weight * x.factor * max((p.worth for p in x.patterns), default=1) for x in task.limits)
    return list(filter(None, misses)) or [1]


def unit(task: Task) -> int:
    """A whole number that divides every penalty, or 0."""
    soft = [limit for limit in task.limits if not limit.hard]
    weights = {limit.weight for limit in soft} | {worst.weight for worst in task.worsts}
    numbers = weights | {limit.factor for limit in soft}
    numbers |= {window.bound for limit in soft for window in limit.windows}
    numbers |= {pattern.worth for limit in soft for patterns in limit.counts for pattern in patterns}
    return math.gcd(*map(int, weights)) if all(number == int(number) for number in numbers) else 0
