"""The `auto` engine: it picks the method that suits the task. `docs/search.md` explains them."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial

from nidan.rules.limits import Codes
from nidan.search import cores
from nidan.search.anneal.chain import Chain, Cooling
from nidan.search.anneal.layout import Layout
from nidan.search.control import Clock, NoRoster, Options, Outcome, SideClock
from nidan.search.highs import solve_highs
from nidan.search.incumbent import CLOSE, Incumbent
from nidan.search.model import Model
from nidan.search.rows.dive import search_rows
from nidan.search.rows.pool import list_pool
from nidan.search.task import LATER, Task
from nidan.search.tighten import penalty, tighten

# A task with no more open cells than this goes straight to HiGHS.
FEW_CELLS = 40
_MOVES_A_CELL = 4000
_ROOT_CHECKS = 45
_BOUND_CHECKS = 6
# The runs take turns at these: a cool one only polishes the best roster, and a warm one starts afresh.
_WARMTHS = (0.08, 1, 0.08, 0.4)
_DEAD_ENDS_A_SECOND = 4000
# About what one core does in a second. Patience is counted in moves, so that it does not depend on speed.
_MOVES_A_SECOND = 1_500_000


def open_cells(task: Task) -> int:
    return sum(domain.bit_count() > 1 for row in task.domains for domain in row)


def search(
    task: Task, options: Options, clock: Clock, start: Codes | None = None, hasty: bool = False
) -> Outcome:
    """Search a tightened task. A `hasty` search stops at its first good result."""
    if open_cells(task) <= FEW_CELLS:
        return solve_highs(Model(task), clock, options.seed, start)
    best, layout = Incumbent(task, clock), Layout(task)
    best.offer(start)
    seeds = _seeds(options)
    pool = list_pool(layout, clock, len(seeds))
    across = Task(task.domains, tuple(limit for limit in task.limits if limit.nurse is None))
    dived = search_rows(layout, pool, across, clock, seeds, hasty) if pool else None
    if dived:
        best.offer(dived.found)
        best.prove(dived.bound)
    # Rows that were too dear to list may still be needed, and annealing can reach them.
    if not dived or (pool and pool.ceilings.min() < math.inf and best.gap > 0.03 and not hasty):
        exact = None if dived else _exact_method(task, best, seeds[0][0], hasty)
        _anneal(layout, best, seeds, exact, hasty or bool(dived))
    if not best.found and clock.left:
        return solve_highs(Model(task), clock, options.seed)
    if not best.found and not clock.interrupted:
        # Some roster, a moment late, is better than none.
        best.offer(Chain(layout, seeds[0]).run(Cooling(10**8, warmth=10), start, SideClock(clock, grace=0.8)))
    return best.outcome()


def search_relaxed(task: Task, across: Task, options: Options, clock: Clock) -> Outcome | None:
    """Search the rows of `task` under other limits across nurses. None if the rows cannot be listed."""
    layout, seeds = Layout(task), _seeds(options)
    pool = list_pool(layout, clock, len(seeds))
    return search_rows(layout, pool, across, clock, seeds, hasty=True) if pool else None


def _seeds(options: Options) -> list[tuple[int, int]]:
    """One for each thread."""
    return [(options.seed % 2**31, index) for index in range(max(1, options.threads))]


def _exact_method(task: Task, best: Incumbent, seed: int, hasty: bool) -> Callable[[], Outcome] | None:
    """A limited try at a proof. Many day stages are solved at HiGHS's root; the others get a bound there."""
    clock, start = best.clock, best.found
    if cores.suits(task):
        return partial(cores.solve_cores, task, clock, _DEAD_ENDS_A_SECOND * clock.seconds)
    if any(domain >> LATER for row in task.domains for domain in row):
        return None
    checks = _ROOT_CHECKS / 4 if hasty else _ROOT_CHECKS
    # Among several day shifts HiGHS finds no roster as good as the annealer's, and only holds it up.
    if sum(domain.bit_count() > 2 for row in task.domains for domain in row) > open_cells(task) / 2:
        checks = _BOUND_CHECKS
    return lambda: solve_highs(Model(task), clock, seed, start, checks, CLOSE)


def _anneal(
    layout: Layout,
    best: Incumbent,
    seeds: list[tuple[int, int]],
    exact: Callable[[], Outcome] | None,
    hasty: bool,
) -> None:
    """Rounds of ever longer runs from the best roster."""
    clock = best.clock
    chains = [Chain(layout, seed) for seed in seeds]
    moves, idle, rounds = max(500_000, _MOVES_A_CELL * open_cells(best.task)), 0, 0
    patience = min(2 * moves, clock.seconds * _MOVES_A_SECOND / 10)
    if exact:
        _race(exact, partial(chains[0].run, Cooling(moves), best.found), best, len(seeds))
        rounds = 1
    while not best.done and not (rounds and (hasty or not best.found)):
        if idle >= patience * (1 if best.gap < 0.03 else 5):
            break
        runs = []
        for turn, chain in enumerate(chains, rounds * len(chains)):
            plan = Cooling(moves, warmth=_WARMTHS[turn % len(_WARMTHS)] if best.found else 1)
            runs.append(partial(chain.run, plan, best.found, clock, best.bound * (1 + CLOSE)))
        progress = [best.offer(found) for found in clock.wait(*runs)]
        idle = 0 if any(progress) else idle + moves
        moves, rounds = moves * 3 // 2, rounds + 1


def _race(
    exact: Callable[[], Outcome], anneal: Callable[[Clock], Codes | None], best: Incumbent, threads: int
) -> None:
    """A proof stops the annealer, whose roster is then left out: how far it got is a matter of timing."""
    side = SideClock(best.clock, same_task=True)

    def proving() -> Codes | None:
        try:
            outcome = exact()
        except NoRoster as error:
            side.stopped = error.proved
            if error.proved:
                raise
            best.prove(error.bound)
            return None
        best.prove(outcome.bound)
        side.stopped = best.bound >= outcome.penalty * (1 - CLOSE)
        return outcome.found

    if threads > 1:
        annealed, proved = best.clock.wait(partial(anneal, side), proving)
    else:
        annealed, proved = anneal(side), proving()
    best.offer(proved)
    if threads == 1 or not side.stopped:
        best.offer(annealed)


def witness(task: Task, clock: Clock) -> Codes | None:
    """Some roster that keeps every hard limit. None means only that none was found quickly."""
    hard = tighten(replace(task, limits=tuple(limit for limit in task.limits if limit.hard), worsts=()))
    if hard is None:
        return None
    if open_cells(hard) <= FEW_CELLS:
        with suppress(NoRoster):
            return solve_highs(Model(hard), SideClock(clock)).found
        return None
    plan = Cooling(max(300_000, 400 * open_cells(hard)), rate=1, stiffen=1)
    found = Chain(Layout(hard), (0, 0)).run(plan, None, SideClock(clock))
    return found if found and penalty(hard, found) is not None else None


def warm_up(task: Task) -> None:
    """Call each compiled kernel once, on any night task."""
    tight, clock = tighten(task), Clock(600)
    if tight:
        search(tight, Options(), clock, hasty=True)
        Chain(Layout(tight), (0, 0)).run(Cooling(1000), None, clock)
