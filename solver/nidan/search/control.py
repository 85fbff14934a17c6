"""What a caller tells a search, and what every engine tells back."""

import math
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from nidan.rules.sets import Codes
from nidan.search import texts
from nidan.search.trace import Trace
from nidan.text import Text

T = TypeVar("T")


@dataclass(frozen=True)
class Tuning:
    """A switch for each method of the `auto` engine, so that a benchmark can tell what it is worth.

    `docs/search.md` explains them.
    """

    graphs: bool = True
    polishing: bool = True
    annealing: bool = True
    maxsat: bool = True
    highs: bool = True


@dataclass(frozen=True)
class Options:
    """The settings of a search.

    `time_limit` is wall time in seconds, model building included. `engine` is `auto`, `highs`,
    `cbc` or the name of any other solver that PuLP finds. `tuning` is internal.
    """

    time_limit: float = 60
    seed: int = 0
    engine: str = "auto"
    look_ahead: bool = True
    threads: int = 2
    tuning: Tuning = Tuning()


class Progress(NamedTuple):
    """A report from a running search. `penalty` is the best so far, or None with no roster yet."""

    seconds: float
    penalty: float | None

    @property
    def compiling(self) -> bool:
        """Whether the search is being compiled, as it is once after installing. That time is not counted."""
        return isinstance(self, _Compiling)


class _Compiling(Progress):
    __slots__ = ()


Listener = Callable[[Progress], None]


class NoRoster(Exception):
    """The search ended with no roster. `proved` means that none exists."""

    def __init__(self, proved: bool, bound: float | None = None) -> None:
        super().__init__(proved)
        self.proved, self.bound = proved, bound

    @property
    def message(self) -> Text:
        if self.proved:
            return texts.NO_ROSTER_EXISTS
        return texts.NO_ROSTER_IN_TIME

    def __str__(self) -> str:
        return self.message.en


class Outcome(NamedTuple):
    """A task's best result, its objective, and a proven lower bound on that."""

    found: Codes
    penalty: float
    bound: float | None = None


class Stopwatch:
    """Adds up the time from each `start` to its `stop`. They may nest."""

    def __init__(self) -> None:
        self.depth, self._state = 0, (0.0, math.inf)

    @property
    def seconds(self) -> float:
        total, since = self._state
        return total + max(0, time.monotonic() - since)

    def start(self) -> None:
        self.depth, self._state = self.depth + 1, (self.seconds, time.monotonic())

    def stop(self) -> None:
        self.depth -= 1
        self._state = (self.seconds, time.monotonic() if self.depth else math.inf)


COMPILING = Stopwatch()


def now() -> float:
    """The time by which searches are limited. It stands still while the search is being compiled."""
    return time.monotonic() - COMPILING.seconds


class Overdue(Exception):
    """A job did not come back after its time was up. Its thread is left to itself."""


class Clock:
    """One search's deadline, its best penalty so far and its trace, shared by its threads.

    A search that is `interrupted` hands over what it has. For one that is `abandoned`, nobody waits.
    """

    def __init__(self, seconds: float, listener: Listener | None = None) -> None:
        self.seconds = seconds
        self.started = time.monotonic()
        self.deadline = now() + seconds
        self.interrupted = self.abandoned = False
        self.best: float | None = None
        self.trace = Trace()
        self._listener = listener
        self._told = Progress(-1, None)
        self._lock = threading.Lock()
        self._owner = threading.current_thread()

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self.started

    @property
    def left(self) -> float:
        return 0 if self.interrupted else max(0, self.deadline - now())

    @property
    def overtime(self) -> float:
        """How long a solver is waited for once its time is up."""
        return max(1, self.seconds / 12)

    @property
    def cut_short(self) -> bool:
        """Whether the user has asked for the search to end."""
        return self.interrupted

    def allow(self, seconds: float) -> None:
        """Make sure that this much time is left."""
        self.deadline = max(self.deadline, now() + seconds)

    def offer(self, penalty: float) -> None:
        """Record the penalty of a roster that was found, if it is the best so far."""
        with self._lock:
            self.best = penalty if self.best is None else min(self.best, penalty)

    def spend(self, work: float) -> None:
        """Report work done, in seconds of a usual core. Only a `lockstep.WorkClock` counts it."""

    def tell(self) -> None:
        """Call the listener if there is a new best penalty, or if a second has passed."""
        state, told = (_Compiling if COMPILING.depth else Progress)(self.elapsed, self.best), self._told
        if self._listener and (state.penalty != told.penalty or state.seconds >= told.seconds + 1):
            self._told = state
            self._listener(state)

    def wait(self, *jobs: Callable[[], T], overtime: float = math.inf) -> list[T]:
        """Run the jobs side by side. The thread that made the clock reports progress meanwhile, and
        its first Ctrl-C ends the search's time, so that each job returns what it has.

        Raises `Overdue` if they are still running `overtime` seconds after the time is up.
        """
        futures: list[Future[T]] = [Future() for _ in jobs]

        def run(job: Callable[[], T], future: Future[T]) -> None:
            try:
                future.set_result(job())
            except BaseException as error:
                future.set_exception(error)

        for job, future in zip(jobs, futures, strict=True):
            threading.Thread(target=run, args=(job, future), daemon=True).start()
        running, last_in_time = True, now()
        while running:
            last_in_time = now() if self.left else last_in_time
            if now() - last_in_time > overtime:
                raise Overdue
            try:
                running = bool(wait(futures, timeout=0.05).not_done)
                if threading.current_thread() is self._owner:
                    self.tell()
            except BaseException as error:
                first_ctrl_c = isinstance(error, KeyboardInterrupt) and not self.interrupted
                self.interrupted, self.abandoned = True, not first_ctrl_c
                if not first_ctrl_c:
                    wait(futures, timeout=1)
                    raise
        return [future.result() for future in futures]


class SideClock(Clock):
    """A clock for one step of a search. It ends with the `main` clock, or when `stopped` is set.

    The step gets a `share` of the time that is left, and at least `grace` seconds. Its penalties go to the
    main clock only if they are of the `same_task`.
    """

    def __init__(self, main: Clock, grace: float = 0, same_task: bool = False, share: float = 1) -> None:
        super().__init__(main.seconds)
        self._main, self._until, self._reserved = main, now() + grace, main.left * (1 - share)
        self.stopped, self._same_task, self.trace = False, same_task, main.trace

    @property
    def left(self) -> float:
        if self.stopped or self.interrupted:
            return 0
        return max(0, self._main.left - self._reserved, self._until - now())

    @property
    def cut_short(self) -> bool:
        return self.interrupted or self._main.cut_short

    def allow(self, seconds: float) -> None:
        self._main.allow(seconds)

    def offer(self, penalty: float) -> None:
        if self._same_task:
            self._main.offer(penalty)
