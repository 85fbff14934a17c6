"""The PuLP model in HiGHS, called directly so that it can report, start warm and be stopped."""

import itertools
import math
from typing import Any

import highspy
import numpy as np

from nidan.rules.sets import Codes
from nidan.search.control import Clock, NoRoster, Outcome, Overdue
from nidan.search.model import ONE, Model
from nidan.search.tighten import penalty


def new_highs(seed: int = 0) -> Any:
    highs = highspy.Highs()
    highs.silent()
    # With worker threads of its own, HiGHS can hang on Windows when a thread or the process ends.
    # It refuses to run on a thread that has used another count, so run it in `Clock.wait`, not the caller's.
    highs.setOptionValue("threads", 1)
    highs.setOptionValue("random_seed", seed % 2**31)
    highs.setOptionValue("mip_rel_gap", 0)
    return highs


def load(model: Model, seed: int = 0) -> Any:
    """A `highspy.Highs` that holds the model."""
    highs, size = new_highs(seed), len(model.upper)
    highs.addCols(size, model.costs, np.zeros(size), model.upper, 0, [], [], [])
    highs.changeObjectiveOffset(model.offset)
    highs.changeColsIntegrality(model.binaries, np.arange(model.binaries), np.ones(model.binaries, np.uint8))
    keys = [[key for key in row if key != ONE] for row in model.rows]
    starts = np.cumsum([0, *map(len, keys)])
    highs.addRows(
        len(keys),
        np.full(len(keys), -highspy.kHighsInf),
        [-row.get(ONE, 0) for row in model.rows],
        starts[-1],
        starts[:-1],
        [key for row in keys for key in row],
        [row[key] for row, used in zip(model.rows, keys, strict=True) for key in used],
    )
    return highs


def run(highs: Any, clock: Clock, checks: float = math.inf) -> None:
    """Run HiGHS until it is done or the clock stops.

    HiGHS calls back after each round of cuts and each node. Limiting these `checks` limits its work in a way
    that does not depend on the machine's speed.
    """
    made = itertools.count()
    highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(not clock.left or next(made) > checks))
    highs.setOptionValue("time_limit", clock.left)
    highs.run()


def start_from(highs: Any, model: Model, start: Codes) -> None:
    """Give HiGHS a roster as its first solution."""
    values = model.encode(start)
    highs.setSolution(len(values), np.array(list(values), dtype=np.int32), np.array(list(values.values())))


def outcome(highs: Any, model: Model) -> Outcome:
    """What the last run found. Raises `NoRoster` if that is nothing."""
    status, info = highs.getModelStatus(), highs.getInfo()
    optimal = status in (highspy.HighsModelStatus.kOptimal, highspy.HighsModelStatus.kModelEmpty)
    if model.contradicted or not (optimal or info.primal_solution_status == highspy.kSolutionStatusFeasible):
        proved = model.contradicted or status == highspy.HighsModelStatus.kInfeasible
        raise NoRoster(proved, info.mip_dual_bound if math.isfinite(info.mip_dual_bound) else None)
    found = model.decode(list(highs.getSolution().col_value))
    value = penalty(model.task, found)
    if value is None:
        raise NoRoster(False)
    bound = info.mip_dual_bound if model.choices else value
    return Outcome(found, value, min(value, max(0, bound)))


def solve_highs(
    model: Model,
    clock: Clock,
    seed: int = 0,
    start: Codes | None = None,
    checks: float = math.inf,
    gap: float = 0,
) -> Outcome:
    """The plain model, solved by HiGHS alone, which may stop after some `checks` or at a gap."""
    highs = load(model, seed)
    highs.setOptionValue("mip_rel_gap", gap)
    if start:
        start_from(highs, model, start)
    improving: list[list[float]] = []

    def improved(event: Any) -> None:
        improving[:] = [list(event.data_out.mip_solution)]
        clock.offer(event.data_out.objective_function_value)

    highs.cbMipImprovingSolution.subscribe(improved)
    try:
        clock.wait(lambda: run(highs, clock, checks), overtime=clock.overtime)
    except Overdue:
        found = model.decode(improving[0]) if improving else start
        if not found or (value := penalty(model.task, found)) is None:
            raise NoRoster(False) from None
        return Outcome(found, value)
    return outcome(highs, model)
