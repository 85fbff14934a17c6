"""The heuristic search: each thread rounds blends, or anneals, and they share their best roster."""

import itertools
import math
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial

import numpy as np

from nidan.search.anneal.chain import Chain, Cooling
from nidan.search.anneal.layout import TaskArrays
from nidan.search.incumbent import WIDE_GAP, Incumbent
from nidan.search.lockstep import QUANTUM, WorkClock, run_in_lockstep
from nidan.search.rows.blend import Blend, Found, Grip
from nidan.search.rows.graphs import Relaxation
from nidan.search.rows.program import HARD_BREACH_COST

# Sweeps to raise the prices, and for the first and the longest rounding.
_RAISING, _FIRST_ROUNDING, _LONGEST_ROUNDING = 70, 60, 600
# The roundings take turns at these. Loose ones find the best rosters, and tight ones fail less often.
_GRIPS = (Grip(2, 0.05), Grip(0.5, 0.05), Grip(1, 0.1), Grip(0.2, 0.05), Grip(1, 0.03), Grip(0.4, 0.1))
_POLISHING_A_CELL, _ANNEALING_A_CELL = 150, 1000
# Annealing runs take turns at these: a cool one stays near the best roster, and a warm one starts afresh.
_WARMTHS = (1, 0.08, 0.4, 0)
# Annealing takes turns too where the relaxation sees less than this share of the first roster's penalty.
_SEEN = 0.9
# The search ends after a stall of so many times the work of its first roster.
_PATIENCE = 20
# That is multiplied by the first in a quick search or one `_NEAR` its bound, and by the second if far off.
_HURRIED, _DOGGED, _NEAR = 0.25, 3, 0.005
_TIE = 1e-6
"""Penalties closer than this are equal."""
_NO_ROSTER = Found(np.zeros(0), math.inf)


class Team:
    """Runs the threads. `leading`, their best roster, changes only while they all wait.

    With no `relaxation`, they only anneal.
    """

    def __init__(self, layout: TaskArrays, relaxation: Relaxation | None, best: Incumbent) -> None:
        self.layout, self.relaxation, self.best = layout, relaxation, best
        self.leading = Found(layout.planes(best.found), best.penalty) if best.found else _NO_ROSTER
        self._work = self._gained_at = 0.0

    def search(self, seeds: list[tuple[int, int]], quick: bool) -> None:
        workers = [_Worker(self, seed) for seed in seeds]
        run_in_lockstep([x.run for x in workers], partial(self._meet, workers, quick), self.best.clock)

    def _meet(self, workers: "list[_Worker]", quick: bool) -> bool:
        """Share the best roster and bound among the threads, and say whether the search should end."""
        best, self._work = self.best, self._work + QUANTUM
        found = min((worker.found for worker in workers), key=lambda found: found.penalty)
        if found.penalty < self.leading.penalty - _TIE:
            self.leading = found
            if best.offer(self.layout.decode(found.planes)):
                self._gained_at = self._work
        best.prove(min(HARD_BREACH_COST, max(worker.bound for worker in workers)))
        first = workers[0].first_work
        best.searched |= first < math.inf
        return best.done or best.bound >= HARD_BREACH_COST or self._stalled(first, quick)

    def _stalled(self, first_work: float, quick: bool) -> bool:
        """While far from its bound, a search that is not quick goes on to the end of its time."""
        best = self.best
        if first_work == math.inf or (best.found and best.far and not quick):
            return False
        times = _HURRIED if quick or best.gap <= _NEAR else _DOGGED if best.gap > WIDE_GAP else 1
        return self._work - self._gained_at > times * _PATIENCE * first_work


class _Worker:
    """One thread, with the best roster that it has `found` and the best `bound` that it has proved.

    Each method is a generator that yields after each attempt.
    """

    def __init__(self, team: Team, seed: tuple[int, int]) -> None:
        self.team, self.layout, self.tuning = team, team.layout, team.best.tuning
        self.seed, self.thread = seed, seed[1]
        self.found, self.bound, self.first_work = team.leading, 0.0, math.inf
        self.chain = Chain(self.layout, seed)

    @property
    def _known_best(self) -> Found:
        return min(self.team.leading, self.found, key=lambda found: found.penalty)

    def run(self, pace: WorkClock) -> None:
        """Give the next turn to the method that has had the least work. One that gains pays nothing."""
        self.pace = pace
        methods = self._first_roster()
        self.first_work = pace.work if pace.left else math.inf
        spent = [0.0] * len(methods)
        while pace.left:
            turn, began, to_beat = spent.index(min(spent)), pace.work, self._known_best.penalty
            next(methods[turn])
            spent[turn] += (pace.work - began) * (self.found.penalty >= to_beat)

    def _first_roster(self) -> list[Iterator[None]]:
        """Look for a first roster, and return the methods to go on with."""
        annealing = self._annealing()
        if self.team.relaxation is None:
            next(annealing)
            return [annealing]
        with self._traced("blending"):
            blend = Blend(self.team.relaxation, self.seed, self.pace)
            blend.raise_prices(_RAISING)
        rounding = self._rounding(blend)
        next(rounding)
        return [rounding, annealing] if self.tuning.annealing and not self._sees_enough(blend) else [rounding]

    def _sees_enough(self, blend: Blend) -> bool:
        """Whether there is a roster, and the relaxation accounts for nearly all of its penalty."""
        planes, penalty = self.found
        return self.found is not _NO_ROSTER and blend.penalty_of(planes) >= _SEEN * penalty

    def _rounding(self, blend: Blend) -> Iterator[None]:
        """Ever slower roundings of the whole blend, whose prices settle further in between."""
        sweeps = _FIRST_ROUNDING * (1 + self.thread)
        for turn in itertools.count(self.thread):
            with self._traced("rounding"):
                self._polish(blend.rounded(sweeps, _GRIPS[turn % len(_GRIPS)]))
            yield
            with self._traced("blending"):
                blend.settle_prices(max(_RAISING // 2, sweeps // 4))
                self.bound = max(self.bound, blend.bound())
            sweeps = min(_LONGEST_ROUNDING, sweeps * 4 // 3)

    def _annealing(self) -> Iterator[None]:
        """Ever longer runs from the best roster."""
        moves = _ANNEALING_A_CELL * self.layout.open_cells
        for warmth in itertools.islice(itertools.cycle(_WARMTHS), self.thread, None):
            start = self._known_best
            with self._traced("annealing"):
                self._anneal(Cooling(moves, 1 if start is _NO_ROSTER else warmth), start)
            yield
            moves = moves * 5 // 4

    def _polish(self, found: Found) -> None:
        """Anneal coldly under all the rules, some of which the relaxation leaves out."""
        moves = _POLISHING_A_CELL * self.layout.open_cells if self.tuning.polishing else 0
        self._anneal(Cooling(moves, warmth=0, chill=0.3, margins=(1e9, 1e9)), found)

    def _anneal(self, plan: Cooling, start: Found) -> None:
        roster = self.layout.decode(start.planes) if start.penalty < math.inf else None
        found = self.chain.run(plan, roster, self.pace, enough=self.team.best.bound)
        if found and (penalty := float(self.chain.totals["lowest"])) < self.found.penalty - _TIE:
            self.found = Found(self.layout.planes(found), penalty)

    @contextmanager
    def _traced(self, method: str) -> Iterator[None]:
        """Credit a method, in the trace, with what this thread finds meanwhile."""
        with self.pace.trace.running(method, self._known_best.penalty) as run:
            before = self.found
            yield
            run.after, run.bound = math.inf if self.found is before else self.found.penalty, self.bound
