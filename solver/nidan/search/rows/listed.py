"""The search over listed rows of nights: a diver on each thread."""

from functools import partial

import numpy as np

from nidan.search.anneal.layout import Layout
from nidan.search.control import Clock, Outcome
from nidan.search.incumbent import CLOSE, unit
from nidan.search.lockstep import Pace
from nidan.search.rows.dive import Diver
from nidan.search.rows.master import Found, Master
from nidan.search.rows.pool import ListedRows, Pool
from nidan.search.rows.program import BREAKING, Program
from nidan.search.task import Task

# Simplex iterations in a round, and rounds with no progress before giving up.
_ROUND, _PATIENCE = 5000, 3


def _round(diver: Diver, best: Found, enough: float, clock: Clock) -> Found:
    until = diver.master.iterations + _ROUND
    while clock.left and diver.master.iterations < until and best.penalty > enough:
        diver.improve(best)
        if diver.current.penalty < best.penalty:
            best = diver.current
            if best.penalty < BREAKING:
                clock.offer(round(best.penalty, 4))
    return best


def search_listed(
    layout: Layout, pool: Pool, across: Task, clock: Clock, seeds: list[tuple[int, int]], hasty: bool
) -> Outcome | None:
    """`across` holds the limits that the rows' own costs leave out. Rounds share their best roster."""
    program = Program(across, layout.codes, [worst.weight for worst in layout.task.worsts])
    least = unit(layout.task)

    def new_diver(seed: tuple[int, int]) -> Diver:
        return Diver(Master(program, ListedRows(pool), Pace(clock)), least, seed)

    divers = clock.wait(*(partial(new_diver, seed) for seed in seeds))
    best, idle = Found(None, np.inf), 0
    floor, step = divers[0].floor, divers[0].step
    enough = max(floor * (1 + CLOSE), floor + 1.99 * step)
    while clock.left and floor < BREAKING and best.penalty > enough:
        near = best.penalty < max(1.005 * floor, floor + 6 * step)
        if idle >= (1 if hasty else _PATIENCE) * (1 if near else 4):
            break
        rounds = clock.wait(*(partial(_round, diver, best, enough, clock) for diver in divers))
        better = min(rounds, key=lambda found: found.penalty)
        idle = 0 if better.penalty < best.penalty * (1 - CLOSE / 2) else idle + 1
        best = better
    if best.planes is None or best.penalty >= BREAKING:
        return None
    return Outcome(layout.decode(best.planes), best.penalty, divers[0].bound)
