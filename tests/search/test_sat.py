import itertools
import random

import pytest

from nidan.rules.clauses import FALSE, TRUE, Constraint
from nidan.search.control import Clock
from nidan.search.sat import Solver


def pigeons(holes):
    """One pigeon too many, which no SAT solver refutes in a lifetime."""
    places = [[2 + pigeon * holes + hole for hole in range(holes)] for pigeon in range(holes + 1)]
    somewhere = [Constraint([-place for place in row], holes - 1) for row in places]
    alone = [Constraint(list(column), 1) for column in zip(*places, strict=True)]
    solver = Solver()
    solver.add(places[-1][-1], [(part, FALSE) for part in somewhere + alone])
    return solver


def test_the_budget_ends_a_search():
    solver = pigeons(30)
    assert solver.solve([], 500, Clock(600)) is None
    assert 500 <= solver.backtracks < 600


@pytest.mark.parametrize("method", [Solver.solve, Solver.decide])
def test_the_clock_ends_a_search_whatever_its_budget(method):
    assert method(pigeons(30), [], 2**31, Clock(0.1)) is None


def test_a_question_that_is_not_easy_gets_its_whole_budget():
    assert pigeons(7).decide([], 100, Clock(600)) is None
    assert pigeons(7).decide([], 100_000, Clock(600)) is False


def test_a_listener_ends_a_search_and_the_solver_goes_on():
    def stop(progress):
        raise KeyboardInterrupt

    solver = pigeons(30)
    with pytest.raises(KeyboardInterrupt):
        solver.solve([], 2**31, Clock(600, stop))
    assert solver.solve([2, 32], 100, Clock(600)) is False


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("method", [Solver.solve, Solver.decide])
def test_verdicts_models_and_cores_agree_with_trying_everything(method, seed):
    rng, size = random.Random(seed), 7
    literals = [sign * variable for variable in range(2, size + 1) for sign in (1, -1)]
    worlds = [{TRUE, *world} for world in itertools.product(*((v, -v) for v in range(2, size + 1)))]
    for _ in range(10):
        solver, left = Solver(), worlds
        solver.add(size, [(Constraint([FALSE], 0), FALSE)])
        for _ in range(6):
            chosen = rng.choices(literals, k=rng.randint(0, 6))
            weights = rng.choice([(), [rng.randint(1, 3) for _ in chosen]])
            part = Constraint(chosen, rng.randint(-1, 5), weights)
            excuse = rng.choice([FALSE, *literals])
            solver.add(size, [(part, excuse)])
            left = [
                w for w in left if excuse in w or sum(n for one, n in part.terms if one in w) <= part.most
            ]
            assumed = rng.sample(literals, 2)
            verdict = method(solver, assumed, 1000, Clock(600))
            assert verdict == any(world.issuperset(assumed) for world in left)
            if verdict and method is Solver.solve:
                assert solver.model in left and solver.model.issuperset(assumed)
            elif not verdict:
                assert set(solver.core) <= set(assumed)
                assert not any(world.issuperset(solver.core) for world in left)
