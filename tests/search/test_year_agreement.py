"""On statuses, leave, the remembered past and nights in a row, every engine agrees with the score."""

import itertools
from dataclasses import replace

import pytest

from flat import ward_with
from nidan import Options, score
from nidan.conflicts.check import find_conflicts
from nidan.rules.catalogue import RULES
from nidan.rules.clauses import FALSE, Clauses
from nidan.rules.limits import REQUIRED
from nidan.rules.sets import CodeSet
from nidan.rules.stage import rules_of
from nidan.rules.validate import problems
from nidan.search.anneal.chain import Chain, Cooling
from nidan.search.anneal.layout import TaskArrays
from nidan.search.control import Clock, NoRoster
from nidan.search.engines import solve_task
from nidan.search.rows.program import HARD_BREACH_COST
from nidan.search.sat import Solver
from nidan.search.task import build_task
from nidan.search.tighten import penalty, tighten
from nidan.ward.period import PAD
from nidan.ward.settings import OwnRule
from random_wards import YEAR_RULES, year_ward
from search.test_agreement import pulp_objective, scored
from search.test_graphs import GRIP, blend_of
from support import row, tiny


def annealed(task, seed):
    chain = Chain(TaskArrays(tighten(task)), (seed, 0))
    return chain.run(Cooling(60_000, warmth=20, chill=500), None, Clock(600)), chain.totals["lowest"]


@pytest.mark.parametrize("seed", range(3))
def test_the_annealer_and_the_model_cost_a_roster_as_the_score_does(seed, monkeypatch):
    ward = year_ward(seed)
    assert not problems(ward)
    task = build_task(ward, "all")
    found, lowest = annealed(task, seed)
    assert lowest == pytest.approx(penalty(task, found))
    assert pulp_objective(tighten(task), found) == pytest.approx(lowest)
    # The score is the same sum without the guides.
    monkeypatch.setattr("nidan.search.task.rules_of", lambda *args: replace(rules_of(*args), guides=()))
    assert penalty(build_task(ward, "all"), found) == pytest.approx(scored(ward, "all", found))


@pytest.mark.parametrize("seed", range(2))
def test_the_graphs_cost_a_roster_as_the_score_does(seed):
    disabled = tuple(id for id, rule in RULES.items() if not rule.hard and "-S-" not in id)
    task = tighten(build_task(ward_with(year_ward(seed), disabled=disabled), "all"))
    layout, blend = blend_of(task, seed)
    found = blend.rounded(40, GRIP)
    assert found.penalty < HARD_BREACH_COST
    assert penalty(task, layout.decode(found.planes)) == pytest.approx(found.penalty)
    assert blend.bound() <= found.penalty


def test_the_clauses_hold_just_where_the_score_finds_no_breach():
    task = tighten(build_task(year_ward(1), "all"))
    found, _ = annealed(task, 0)
    for limit in (x for x in task.limits if x.rule.startswith(("R", "Hs-", "Sw-3"))):
        clauses, solver = Clauses(task.domains, range(len(task.domains))), Solver()
        counts = [part for _, part in clauses.encode(limit, lambda day: day)]
        nurses = {step.nurse for pattern in limit.patterns for step in pattern.steps}
        cells = [
            clauses.literal(n, day, CodeSet.one(code)) for n in nurses for day, code in enumerate(found[n])
        ]
        solver.add(clauses.size, [(part, FALSE) for part in (*clauses.always, *counts)])
        alone = replace(task, limits=(limit.with_priority(REQUIRED),), worsts=())
        assert solver.solve(cells, 100, Clock(600)) == (penalty(alone, found) is not None), limit.rule


@pytest.mark.parametrize(("length", "before"), list(itertools.product([1, 2, 3, 4], [0, 1])))
def test_every_engine_takes_two_or_three_nights_in_a_row_and_no_other_number(length, before):
    """The run has so many nights `before` the period. The cell ahead of it is a day off, or open."""
    cells = ["休" if before else ".", *["入"] * length, "明", "休"]
    text = " ".join([*cells[: 2 * before], "|", *cells[2 * before :]])
    rules = (OwnRule("R1", **YEAR_RULES[0] | {"who": ""}),)
    is_right = length in (2, 3)
    placed = tiny("", night_system="16h", own_rules=rules, roster=(row(text),))
    assert (not score(placed, "night").hard) == is_right
    ward = tiny(text.replace(".", "休"), night_system="16h", own_rules=rules)
    assert (not find_conflicts(ward)) == is_right
    for engine in ("auto", "highs"):
        try:
            found = solve_task(build_task(ward, "night"), Options(engine=engine), Clock(600)).found
        except NoRoster as error:
            assert error.proved and not is_right
        else:
            assert is_right and found[0][PAD + 1 - before] == ward.shifts.code["入"]
