"""Running searches in threads that share results after equal work, so that timing changes no result."""

import threading
from collections.abc import Callable, Sequence
from functools import partial

from nidan.search.control import Clock, SideClock

QUANTUM = 0.15
"""The work between two meetings. Work is in seconds of a usual core, but is counted and never timed."""


class WorkClock(SideClock):
    """One thread's clock, which counts its work and waits at the `meeting` after each `QUANTUM` of it."""

    def __init__(self, main: Clock, meeting: threading.Barrier) -> None:
        super().__init__(main, same_task=True)
        self.work, self._next, self._meeting = 0.0, QUANTUM, meeting

    def spend(self, work: float) -> None:
        self.work += work
        while self.work >= self._next and not self.stopped:
            self._next += QUANTUM
            try:
                self._meeting.wait()
            except threading.BrokenBarrierError:
                self.stopped = True


def run_in_lockstep(
    searches: Sequence[Callable[[WorkClock], None]],
    meet: Callable[[], bool],
    clock: Clock,
) -> None:
    """Run the searches until time is up, one of them ends, or `meet` says that it is enough.

    `meet` runs while they all wait, and once more at the end.
    """

    def decide() -> None:
        if meet():
            for pace in paces:
                pace.stopped = True

    def run(search: Callable[[WorkClock], None], pace: WorkClock) -> None:
        try:
            search(pace)
        finally:
            meeting.abort()

    meeting = threading.Barrier(len(searches), decide)
    paces = [WorkClock(clock, meeting) for _ in searches]
    clock.wait(*(partial(run, search, pace) for search, pace in zip(searches, paces, strict=True)))
    meet()
