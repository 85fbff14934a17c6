"""What a caller tells a search, and what every engine tells back."""

import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from nidan.rules.limits import Codes
from nidan.text import Text

T = TypeVar("T")


@dataclass(frozen=True)
class Options:
    """`time_limit` is wall time in seconds, model building included. `engine` is `auto`, `highs`,
    `cbc` or the name of any other solver that PuLP finds."""

    time_limit: float = 60
    seed: int = 0
    engine: str = "auto"
    look_ahead: bool = True
    threads: int = 2


class Progress(NamedTuple):
    """`penalty` is the best so far, or None while there is no roster yet."""

    seconds: float
    penalty: float | None


Listener = Callable[[Progress], None]


class NoRoster(Exception):
    """The search ended with no roster. `proved` means that none exists."""

    def __init__(self, proved: bool, bound: float | None = None) -> None:
        super().__init__(proved)
        self.proved, self.bound = proved, bound

    @property
    def message(self) -> Text:
        if self.proved:
            return Text(
                "必須のルールをすべて守れる勤務表がありません。入力チェックで原因を確かめてください。",
                "No roster keeps every required rule. Run the check to see why.",
            )
        return Text(
            "時間内に勤務表ができませんでした。作成時間を延ばして、もう一度お試しください。",
            "No roster was found in time. Try again with a longer time limit.",
        )

    def __str__(self) -> str:
        return self.message.en


class Outcome(NamedTuple):
    """A task's best result, its objective, and a proven lower bound on that."""

    found: Codes
    penalty: float
    bound: float | None = None


class Clock:
    """One search's deadline and its best penalty so far, shared by its threads.

    A search that is `interrupted` hands over what it has. For one that is `abandoned`, nobody waits.
    """

    def __init__(self, seconds: float, listener: Listener | None = None) -> None:
        self.seconds = seconds
        self.started = time.monotonic()
        self.deadline = self.started + seconds
        self.interrupted = self.abandoned = False
        self.best: float | None = None
        self._listener = listener
        self._told = Progress(-1, None)
        self._lock = threading.Lock()
        self._owner = threading.current_thread()

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self.started

    @property
    def left(self) -> float:
        return 0 if self.interrupted else max(0, self.deadline - time.monotonic())

    def allow(self, seconds: float) -> None:
        """Make sure that this much time is left."""
        self.deadline = max(self.deadline, time.monotonic() + seconds)

    def offer(self, penalty: float) -> None:
        with self._lock:
            self.best = penalty if self.best is None else min(self.best, penalty)

    def tell(self) -> None:
        """Report a new best at once, and the time every second."""
        now = Progress(self.elapsed, self.best)
        if self._listener and (now.penalty != self._told.penalty or now.seconds >= self._told.seconds + 1):
            self._told = now
            self._listener(now)

    def wait(self, *jobs: Callable[[], T]) -> list[T]:
        """Run the jobs side by side. The thread that made the clock reports progress meanwhile, and
        its first Ctrl-C ends the search's time, so that each job returns what it has."""
        futures: list[Future[T]] = [Future() for _ in jobs]

        def run(job: Callable[[], T], future: Future[T]) -> None:
            try:
                future.set_result(job())
            except BaseException as error:
                future.set_exception(error)

        for job, future in zip(jobs, futures, strict=True):
            threading.Thread(target=run, args=(job, future), daemon=True).start()
        running = True
        while running:
            try:
                running = bool(wait(futures, timeout=0.05).not_done)
                if threading.current_thread() is self._owner:
                    self.tell()
            except BaseException as error:
                patient = isinstance(error, KeyboardInterrupt) and not self.interrupted
                self.interrupted, self.abandoned = True, not patient
                if not patient:
                    wait(futures, timeout=1)
                    raise
        return [future.result() for future in futures]


class SideClock(Clock):
    """For a search on the side: it keeps the main clock's time, or a little `grace` beyond, unless `stopped`.

    Its penalties are reported only if they are of the `same_task`.
    """

    def __init__(self, main: Clock, grace: float = 0, same_task: bool = False) -> None:
        super().__init__(main.seconds)
        self._main, self._until = main, time.monotonic() + grace
        self.stopped, self._same_task = False, same_task

    @property
    def left(self) -> float:
        return 0 if self.stopped or self.interrupted else max(self._main.left, self._until - time.monotonic())

    def allow(self, seconds: float) -> None:
        self._main.allow(seconds)

    def offer(self, penalty: float) -> None:
        if self._same_task:
            self._main.offer(penalty)
