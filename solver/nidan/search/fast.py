"""The `auto` engine: the heuristic search, beside an exact method where one suits. See `docs/search.md`."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from typing import Any

from nidan.rules.sets import Codes
from nidan.search import cores
from nidan.search.anneal.chain import Chain, Cooling
from nidan.search.anneal.layout import TaskArrays
from nidan.search.control import Clock, NoRoster, Options, Outcome, SideClock
from nidan.search.daytime_shares import even_out
from nidan.search.highs import solve_highs
from nidan.search.incumbent import CLOSE_GAP, Incumbent
from nidan.search.model import Model
from nidan.search.rows.blend import Blend
from nidan.search.rows.graphs import Relaxation, relax
from nidan.search.task import Task
from nidan.search.team import Team
from nidan.search.tighten import penalty, tighten

# A task with no more open cells than the first goes straight to HiGHS. Up to the second, HiGHS has a try.
FEW_CELLS, _SOME_CELLS = 40, 130
_ROOT_CHECKS = 45
# The most of the time left that building graphs may take, and an exact method that has the only thread.
_FOR_BUILDING, _FOR_PROVING = 0.8, 0.6
_BACKTRACKS_A_SECOND = 2500
# For mending a start, and the least that a search does, of which only so much may be done after its time.
_FEW_MOVES_A_CELL, _MOST_LATE_MOVES = 500, 600_000


def search(
    task: Task, options: Options, clock: Clock, start: Codes | None = None, quick: bool = False
) -> Outcome:
    """Search a tightened task. A `quick` search has little patience, as has one whose `start` fits.

    `start` need not fit the task: what does fit is a hint.
    """
    best = Incumbent(task, clock, options.tuning)
    seeds = [(options.seed % 2**31, thread) for thread in range(max(1, options.threads))]
    best.offer(start)
    if task.open_cells <= FEW_CELLS:
        late = SideClock(clock, grace=0 if clock.cut_short else 1, same_task=True)
        return _by_highs(task, late, options.seed, best.found)
    layout, best.searched = TaskArrays(task), bool(best.found)
    quick |= best.searched
    if start and not best.found:
        _mend(layout, best, seeds, start)
    if not best.done:
        _search_and_prove(layout, best, seeds, quick)
    if not best.found and clock.left:
        return _by_highs(task, clock, options.seed)
    return _final_outcome(layout, best, seeds[0])


def _search_and_prove(layout: TaskArrays, best: Incumbent, seeds: list[tuple[int, int]], quick: bool) -> None:
    """An exact method, if one suits, beside a quick heuristic search; then, failing a proof, the full one."""
    task, tuning, alone = best.task, best.tuning, len(seeds) == 1
    side = SideClock(best.clock, same_task=True)
    clock = SideClock(best.clock, same_task=True, share=_FOR_PROVING if alone else 1)

    @cache
    def relaxation() -> Relaxation | None:
        if not tuning.graphs:
            return None
        with side.trace.running("building graphs"):
            return relax(task, layout.codes, SideClock(side, share=_FOR_BUILDING))

    def first_look() -> Incumbent:
        own = Incumbent(task, side, tuning)
        if not alone:
            own.offer(best.found)
            Team(layout, relaxation(), own).search(seeds[:1], quick=True)
        return own

    promise = cores.promise(task) if tuning.maxsat else 0
    races = bool(promise) or (tuning.highs and _suits_highs(task))
    if promise:
        backtracks = promise * _BACKTRACKS_A_SECOND * clock.seconds / (4 if quick else 1)
        _race(
            "MaxSAT",
            partial(cores.solve_cores, cores.Search(task), clock, backtracks),
            first_look,
            side,
            best,
        )
    elif races:
        root = partial(solve_highs, Model(task), clock, seeds[0][0], best.found, _ROOT_CHECKS, CLOSE_GAP)
        _race("HiGHS", root, first_look, side, best)
    has_had_a_look = races and not alone and best.found
    if not best.done and not (quick and has_had_a_look):
        Team(layout, relaxation(), best).search(seeds, quick)


def _suits_highs(task: Task) -> bool:
    """Whether the task is small, or most of its cells only choose between two codes, as 日 and 休."""
    wide = sum(len(domain) > 2 for row in task.domains for domain in row)
    return task.open_cells <= _SOME_CELLS or 2 * wide <= task.open_cells


def _race(
    method: str,
    exact: Callable[[], Outcome],
    heuristic: Callable[[], Incumbent],
    side: SideClock,
    best: Incumbent,
) -> None:
    """Run a heuristic method, on the `side` clock, beside an exact one, and offer their results to `best`.

    A proof stops the heuristic. Its roster is then ignored, since it would depend on timing.
    """

    def proving() -> Codes | None:
        try:
            with best.clock.trace.running(method, best.penalty) as run:
                outcome = exact()
                run.after, run.bound = outcome.penalty, outcome.bound
        except NoRoster as error:
            run.bound, side.stopped = error.bound, error.proved
            if error.proved:
                raise
            best.prove(error.bound)
            return None
        best.prove(outcome.bound)
        side.stopped = best.bound >= outcome.penalty * (1 - CLOSE_GAP)
        return outcome.found

    jobs: tuple[Callable[[], Any], ...] = heuristic, proving
    own, proved = best.clock.wait(*jobs)
    best.offer(proved)
    best.searched |= own.searched or side.stopped
    if not side.stopped:
        best.offer(own.found)
        best.prove(own.bound)


def _by_highs(task: Task, clock: Clock, seed: int, start: Codes | None = None) -> Outcome:
    with clock.trace.running("HiGHS") as run:
        outcome = solve_highs(Model(task), clock, seed, start)
        run.after, run.bound = outcome.penalty, outcome.bound
    return outcome


def _mend(layout: TaskArrays, best: Incumbent, seeds: list[tuple[int, int]], start: Codes) -> None:
    """Anneal briefly at a low temperature, to make a start that breaks hard limits keep them."""
    plan = Cooling(_FEW_MOVES_A_CELL * layout.open_cells, warmth=0)
    clock = SideClock(best.clock, same_task=True, share=0.3)
    with best.traced("mending"):
        for found in clock.wait(*(partial(Chain(layout, seed).run, plan, start, clock) for seed in seeds)):
            best.offer(found)


def _final_outcome(layout: TaskArrays, best: Incumbent, seed: tuple[int, int]) -> Outcome:
    """The best result. If time ran out too early for a real search, anneal briefly past the limit."""
    if best.found and (best.searched or best.gap < 0.5 or best.clock.cut_short):
        return best.outcome()
    moves = min(_MOST_LATE_MOVES, _FEW_MOVES_A_CELL * layout.open_cells)
    if best.clock.cut_short or moves < _FEW_MOVES_A_CELL * layout.open_cells / 10:
        raise NoRoster(False)
    with best.traced("late annealing"):
        best.offer(Chain(layout, seed).run(Cooling(moves), best.found, SideClock(best.clock, grace=60)))
    return best.outcome()


def find_feasible(task: Task, clock: Clock) -> Codes | None:
    """Some roster that keeps every hard limit. None means only that none was found quickly."""
    hard = tighten(replace(task, limits=tuple(limit for limit in task.limits if limit.hard), worsts=()))
    if hard is None:
        return None
    if hard.open_cells <= FEW_CELLS:
        with suppress(NoRoster):
            return solve_highs(Model(hard), SideClock(clock)).found
        return None
    plan = Cooling(max(300_000, 400 * hard.open_cells), rate=1, stiffen=1)
    found = Chain(TaskArrays(hard), (0, 0)).run(plan, None, SideClock(clock))
    return found if found and penalty(hard, found) is not None else None


def warm_up(task: Task) -> None:
    """Call each compiled kernel once, on any task that has graphs."""
    if tight := tighten(task):
        layout, clock = TaskArrays(tight), Clock(600)
        if relaxation := relax(tight, layout.codes, clock):
            Blend(relaxation, (0, 0), clock).bound()
        Chain(layout, (0, 0)).run(Cooling(1000), None, clock)


class FastSearch:
    """This module's entry points under one name, which `engines.fast_search` imports when needed."""

    search = staticmethod(search)
    even_out = staticmethod(even_out)
    find_feasible = staticmethod(find_feasible)
    warm_up = staticmethod(warm_up)
