"""The `auto` engine: it picks the method that suits the task. `docs/search.md` explains them."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial

from nidan.rules.limits import Ban
from nidan.rules.sets import Codes
from nidan.search import cores
from nidan.search.anneal.chain import Chain, Cooling
from nidan.search.anneal.layout import TaskArrays
from nidan.search.control import Clock, NoRoster, Options, Outcome, SideClock
from nidan.search.daytime_shares import even_out
from nidan.search.highs import solve_highs
from nidan.search.incumbent import CLOSE_GAP, WIDE_GAP, Incumbent, unit
from nidan.search.model import Model
from nidan.search.rows.graphs import build_graphs
from nidan.search.rows.listed import listed_bound, search_listed
from nidan.search.rows.paths import Graphs
from nidan.search.rows.pool import Pool, list_pool
from nidan.search.rows.team import GraphSearch, warm_up_graphs
from nidan.search.task import Task
from nidan.search.tighten import penalty, tighten

# A task with no more open cells than this goes straight to HiGHS.
FEW_CELLS = 40
_MOVES_A_CELL = 4000
_ROOT_CHECKS = 45
_BOUND_CHECKS = 6
# The runs take turns at these: a cool one only polishes the best roster, and a warm one starts afresh.
_START_TEMPERATURES = (0.08, 1, 0.08, 0.4)
_BACKTRACKS_A_SECOND = 2500
# About what one core does in a second. Patience is counted in moves, so that it does not depend on speed.
_MOVES_A_SECOND = 1_500_000
# For mending a start, and the least that a search does, of which only so much may be done after its time.
_FEW_MOVES_A_CELL, _MOST_LATE_MOVES = 500, 600_000


def search(
    task: Task, options: Options, clock: Clock, start: Codes | None = None, quick: bool = False
) -> Outcome:
    """Search a tightened task. A `quick` search stops at its first good result.

    `start` need not fit the task: what does fit is a hint.
    """
    best, seeds = Incumbent(task, clock, options.tuning), _seeds(options)
    best.offer(start)
    if task.open_cells <= FEW_CELLS:
        late = SideClock(clock, grace=0 if clock.cut_short else 1, same_task=True)
        return _by_highs(task, late, options.seed, best.found)
    layout, drafted = TaskArrays(task), bool(best.found)
    best.searched = drafted
    if start and not best.found:
        _repair_start(layout, best, seeds, start)
    if not best.done and not _by_rows(layout, best, seeds, quick or drafted) and clock.left:
        _anneal(layout, best, seeds, _exact_method(task, best, seeds[0][0], quick), quick)
    if not best.found and clock.left:
        return _by_highs(task, clock, options.seed)
    return _final_outcome(layout, best, seeds[0])


def search_both_stages(task: Task, options: Options, clock: Clock) -> Outcome | None:
    """Search a tightened task of both stages as one. None where it is better taken in steps."""
    if task.open_cells <= FEW_CELLS or (options.tuning.maxsat and cores.suits(task)):
        return search(task, options, clock)
    layout, best, seeds = TaskArrays(task), Incumbent(task, clock, options.tuning), _seeds(options)
    return _final_outcome(layout, best, seeds[0]) if _by_graphs(layout, best, seeds, quick=False) else None


def improve(task: Task, options: Options, clock: Clock, start: Codes) -> Outcome:
    """Anneal a tightened task from a start."""
    if task.open_cells <= FEW_CELLS:
        return search(task, options, clock, start)
    layout, best, seeds = TaskArrays(task), Incumbent(task, clock, options.tuning), _seeds(options)
    best.offer(start)
    _anneal(layout, best, seeds, None, quick=True)
    if not best.found and clock.left:
        return _by_highs(task, clock, options.seed)
    return _final_outcome(layout, best, seeds[0])


def _by_highs(task: Task, clock: Clock, seed: int, start: Codes | None = None) -> Outcome:
    with clock.trace.running("HiGHS") as run:
        outcome = solve_highs(Model(task), clock, seed, start)
        run.after, run.bound = outcome.penalty, outcome.bound
    return outcome


def _by_rows(layout: TaskArrays, best: Incumbent, seeds: list[tuple[int, int]], quick: bool) -> bool:
    """Search over whole rows, where they can be listed or have graphs. Says whether that gave a roster."""
    task, clock = best.task, best.clock
    pool = _listed(layout, clock, len(seeds)) if best.tuning.listed_rows else None
    if not pool or not (dived := search_listed(layout, pool, _across(task), clock, seeds, quick)):
        return bool(clock.left) and _by_graphs(layout, best, seeds, quick)
    best.offer(dived.found)
    best.prove(dived.bound)
    best.searched = True
    # Rows that were too dear to list may still be needed, and annealing can reach them.
    if pool.ceilings.min() < math.inf and best.gap > 0.03 and not quick:
        _anneal(layout, best, seeds, None, quick=True)
    return True


def _across(task: Task) -> Task:
    """The task's limits across nurses."""
    return Task(task.domains, tuple(limit for limit in task.limits if limit.nurse is None))


def _listed(layout: TaskArrays, clock: Clock, threads: int) -> Pool | None:
    with clock.trace.running("listing rows"):
        return list_pool(layout, clock, threads)


def _by_graphs(layout: TaskArrays, best: Incumbent, seeds: list[tuple[int, int]], quick: bool) -> bool:
    """Search over the nurses' graphs, with MaxSAT where it may help. Says whether a roster was found."""
    task, clock = best.task, best.clock
    built: tuple[Graphs, Task] | None = None

    def build(side: Clock) -> None:
        nonlocal built
        if best.tuning.graphs and not task.worsts:
            with clock.trace.running("building graphs"):
                built = build_graphs(task, layout.codes, SideClock(side, share=0.5))

    def beside_cores(side: Clock) -> Codes | None:
        build(side)
        own = Incumbent(task, side, best.tuning)
        own.offer(best.found)
        if built and side.left:
            GraphSearch(layout, *built, own, quick).search(seeds[:1], to_the_end=False)
        elif side.left:
            _anneal(layout, own, seeds[:1], None, quick)
        bounds.append(own.bound)
        best.searched |= own.searched
        return own.found

    bounds: list[float] = []
    backtracks = _BACKTRACKS_A_SECOND * clock.seconds / (4 if quick else 1)
    if best.tuning.maxsat and cores.suits(task):
        problem = cores.Search(task)
        _race(
            "MaxSAT", partial(cores.solve_cores, problem, clock, backtracks), beside_cores, best, len(seeds)
        )
        best.prove(max(bounds))
        if best.found and best.gap > WIDE_GAP:
            with best.traced("MaxSAT with misses to spare"):
                best.offer(cores.solve_loosely(problem, clock, backtracks / 2, best.penalty))
        if built and best.far and not (quick or best.done):
            GraphSearch(layout, *built, best, quick).search(seeds)
        return bool(best.found)
    if best.tuning.maxsat and _has_few_priorities(task):
        _race(
            "MaxSAT",
            partial(cores.solve_cores, cores.Search(task), clock, backtracks / 10),
            build,
            best,
            len(seeds),
        )
    else:
        build(clock)
    if built and not best.done:
        GraphSearch(layout, *built, best, quick).search(seeds)
    return bool(best.found and (built or best.done))


def _has_few_priorities(task: Task) -> bool:
    """Whether MaxSAT would suit the task but for its three priorities."""
    soft = [limit for limit in task.limits if not limit.hard]
    alike = replace(task, limits=tuple(replace(limit, priority=1, factor=1) for limit in soft))
    return len({limit.weight * limit.factor for limit in soft}) <= 3 and unit(task) > 0 and cores.suits(alike)


def _repair_start(layout: TaskArrays, best: Incumbent, seeds: list[tuple[int, int]], start: Codes) -> None:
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


def search_relaxed(task: Task, across: Task, options: Options, clock: Clock) -> Outcome | None:
    """Search the rows of `task` under other limits across nurses. None if the rows cannot be listed."""
    if task.open_cells <= FEW_CELLS or not options.tuning.listed_rows:
        return None
    layout, seeds = TaskArrays(task), _seeds(options)
    pool = _listed(layout, clock, len(seeds))
    return search_listed(layout, pool, across, clock, seeds, quick=True) if pool else None


def bound(task: Task, options: Options, clock: Clock, start: Codes) -> float | None:
    """A lower bound on a tightened task's penalty, as cheaply as may be. `start` is a roster of it."""
    if task.open_cells > FEW_CELLS and options.tuning.listed_rows:
        layout, threads = TaskArrays(task), len(_seeds(options))
        if pool := _listed(layout, clock, threads):
            best = Incumbent(task, clock, options.tuning)
            best.prove(listed_bound(layout, pool, _across(task), clock, threads))
            return best.bound if clock.left else None
    with suppress(NoRoster):
        return search(task, options, clock, start, quick=True).bound if clock.left else None
    return None


def _seeds(options: Options) -> list[tuple[int, int]]:
    """One for each thread."""
    return [(options.seed % 2**31, index) for index in range(max(1, options.threads))]


def _exact_method(task: Task, best: Incumbent, seed: int, quick: bool) -> Callable[[], Outcome] | None:
    """A short run of HiGHS, which gives the optimum or a bound. None for a task of both stages."""
    clock, start = best.clock, best.found
    if not best.tuning.highs or any(domain != domain.as_shifts for row in task.domains for domain in row):
        return None
    checks = _ROOT_CHECKS / 4 if quick else _ROOT_CHECKS
    # Among several day shifts HiGHS finds no roster as good as the annealer's, and only holds it up.
    if sum(len(domain) > 2 for row in task.domains for domain in row) > task.open_cells / 2:
        checks = _BOUND_CHECKS
    return lambda: solve_highs(Model(task), clock, seed, start, checks, CLOSE_GAP)


def _anneal(
    layout: TaskArrays,
    best: Incumbent,
    seeds: list[tuple[int, int]],
    exact: Callable[[], Outcome] | None,
    quick: bool,
) -> None:
    """Anneal from the best roster in ever longer runs, until they stop making progress."""
    clock = best.clock
    chains = [Chain(layout, seed) for seed in seeds]
    moves, idle, rounds = max(500_000, _MOVES_A_CELL * layout.open_cells), 0, 0
    patience = min(2 * moves, clock.seconds * _MOVES_A_SECOND / 10)

    def first_run(side: Clock) -> Codes | None:
        with clock.trace.running("annealing", best.penalty) as run:
            if found := chains[0].run(Cooling(moves), best.found, side):
                run.after = float(chains[0].totals["lowest"])
            return found

    if exact:
        _race("HiGHS", exact, first_run, best, len(seeds))
        rounds = 1
    while not best.done and not (rounds and (quick or not best.found)):
        if idle >= patience * (1 if best.gap < 0.03 else 5):
            break
        runs = []
        for turn, chain in enumerate(chains, rounds * len(chains)):
            plan = Cooling(
                moves,
                warmth=_START_TEMPERATURES[turn % len(_START_TEMPERATURES)] if best.found else 1,
            )
            runs.append(partial(chain.run, plan, best.found, clock, best.bound * (1 + CLOSE_GAP)))
        with best.traced("annealing"):
            progress = [best.offer(found) for found in clock.wait(*runs)]
        idle = 0 if any(progress) else idle + moves
        moves, rounds = moves * 3 // 2, rounds + 1
    best.searched |= bool(clock.left) or chains[0].totals["moves"] >= _FEW_MOVES_A_CELL * layout.open_cells


def _race(
    method: str,
    exact: Callable[[], Outcome],
    anneal: Callable[[Clock], Codes | None],
    best: Incumbent,
    threads: int,
) -> None:
    """Run an exact method beside a heuristic one, and offer their results to `best`.

    A proof stops the heuristic. Its roster is then ignored, since it would depend on timing.
    """
    side = SideClock(best.clock, same_task=True)

    def proving() -> Codes | None:
        try:
            with best.clock.trace.running(method, best.penalty) as run:
                outcome = exact()
                run.after, run.bound = outcome.penalty, outcome.bound
        except NoRoster as error:
            run.bound = error.bound
            side.stopped = error.proved
            if error.proved:
                raise
            best.prove(error.bound)
            return None
        best.prove(outcome.bound)
        side.stopped = best.bound >= outcome.penalty * (1 - CLOSE_GAP)
        return outcome.found

    if threads > 1:
        annealed, proved = best.clock.wait(partial(anneal, side), proving)
    else:
        annealed, proved = anneal(side), proving()
    best.offer(proved)
    if threads == 1 or not side.stopped:
        best.offer(annealed)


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
    """Call each compiled kernel once, on any night task."""
    tight, clock = tighten(task), Clock(600)
    if tight:
        search(tight, Options(), clock, quick=True)
        plain = replace(
            tight,
            limits=tuple(limit for limit in tight.limits if isinstance(limit, Ban) or limit.nurse is None),
            worsts=(),
        )
        layout = TaskArrays(plain)
        if built := build_graphs(plain, layout.codes, clock):
            warm_up_graphs(layout, *built, clock)
        Chain(layout, (0, 0)).run(Cooling(1000), None, clock)


class FastSearch:
    """This module's entry points under one name, which `engines.fast_search` imports when needed."""

    search = staticmethod(search)
    search_both_stages = staticmethod(search_both_stages)
    search_relaxed = staticmethod(search_relaxed)
    bound = staticmethod(bound)
    improve = staticmethod(improve)
    even_out = staticmethod(even_out)
    find_feasible = staticmethod(find_feasible)
    warm_up = staticmethod(warm_up)
