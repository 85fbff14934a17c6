"""The PuLP model and the annealer agree with the solver-free score."""

import pulp
import pytest

from nidan import Options, score
from nidan.search.anneal.chain import Chain, Cooling
from nidan.search.anneal.layout import TaskArrays
from nidan.search.control import Clock
from nidan.search.engines import solve_task
from nidan.search.model import Model
from nidan.search.task import build_task, to_grid
from nidan.search.tighten import tighten
from random_wards import random_ward


def scored(ward, scope, found):
    verdicts = [score(ward, "night", to_grid(ward.shifts, found, later=False))] if scope != "day" else []
    verdicts += [score(ward, "day", to_grid(ward.shifts, found))] if scope != "night" else []
    assert not any(verdict.hard for verdict in verdicts)
    return sum(verdict.penalty for verdict in verdicts)


def pulp_objective(task, found):
    """The least objective that the PuLP problem allows once its cells are fixed."""
    model = Model(task)
    problem, variables = model.to_pulp()
    for key, value in model.encode(found).items():
        variables[key].bounds(value, value)
    # The first run on a thread fixes HiGHS's thread count for it, and other tests run Nidan's on this one.
    assert problem.solve(pulp.HiGHS(msg=False, threads=1)) == pulp.LpStatusOptimal
    return problem.objective.value() + model.offset


@pytest.mark.parametrize("seed", range(12))
def test_the_objectives_equal_the_score_on_rough_rosters(seed):
    ward = random_ward(seed)
    nights = None
    for scope in ("all", "night", "day"):
        task = build_task(ward, scope, nights if scope == "day" else None)
        chain = Chain(TaskArrays(tighten(task)), (seed, 0))
        found = chain.run(Cooling(30_000, warmth=20, chill=500), None, Clock(600))
        expected = scored(ward, scope, found)
        assert chain.totals["lowest"] == pytest.approx(expected)
        assert pulp_objective(tighten(task), found) == pytest.approx(expected)
        assert pulp_objective(task, found) == pytest.approx(expected)
        nights = nights or to_grid(ward.shifts, found, later=False)


@pytest.mark.parametrize("seed", [0, 3, 6, 9])
def test_the_bound_from_rows_never_passes_the_true_optimum(seed):
    task = build_task(random_ward(seed, size=4), "night")
    exact = solve_task(task, Options(engine="highs"), Clock(600))
    fast = solve_task(task, Options(), Clock(600))
    assert exact.bound == pytest.approx(exact.penalty)
    assert fast.bound <= exact.penalty <= fast.penalty <= exact.penalty * 1.01
