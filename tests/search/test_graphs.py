"""The nurses' graphs and the blend agree with the solver-free score, and their bounds hold."""

from dataclasses import replace

import pytest

from flat import ward_with
from nidan import Options
from nidan.rules.catalogue import RULES
from nidan.rules.limits import NO_SUBJECT, REQUIRED, AtLeast, Ban, Pattern, Step, Window
from nidan.rules.sets import EVERY_DAY, Days, codes
from nidan.search.anneal.chain import Chain, Cooling
from nidan.search.anneal.layout import TaskArrays
from nidan.search.control import Clock, Tuning
from nidan.search.engines import solve_task
from nidan.search.rows.blend import Blend, Grip
from nidan.search.rows.graphs import relax
from nidan.search.rows.program import HARD_BREACH_COST
from nidan.search.task import Task, build_task
from nidan.search.tighten import penalty, tighten
from nidan.ward.period import PAD
from random_wards import random_ward
from support import tiny

GRIP = Grip(2, 0.05)


def own_rules_task(seed):
    """A small ward with its own rules, head counts and pairs, and few of the paper's other rules."""
    kept = (
        "Sn-S-",
        "Sd-S-",
        "Sw-",
        "Sn-N-25",
        "Sd-N-24",
        "Sd-N-25",
        "Sd-N-28",
        "Sd-N-31",
        "Hd-N-4",
        "Hn-N-7",
    )
    disabled = tuple(id for id, rule in RULES.items() if rule.switchable and not id.startswith(kept))
    task = tighten(build_task(ward_with(random_ward(seed, size=4), disabled=disabled), "all"))
    return task


def blend_of(task, seed=0):
    layout = TaskArrays(task)
    blend = Blend(relax(task, layout.codes, Clock(600)), (seed, 0), Clock(600))
    blend.raise_prices(30)
    blend.settle_prices(30)
    return layout, blend


def with_one_count(task):
    return replace(task, limits=tuple(replace(x, also=()) if len(x.counts) > 1 else x for x in task.limits))


@pytest.mark.parametrize("seed", range(6))
def test_a_rounded_roster_costs_what_the_score_says_and_no_less_than_the_bound(seed):
    task = with_one_count(own_rules_task(seed))
    layout, blend = blend_of(task, seed)
    found = blend.rounded(40, GRIP)
    assert found.penalty < HARD_BREACH_COST
    assert penalty(task, layout.decode(found.planes)) == pytest.approx(found.penalty)
    assert blend.penalty_of(found.planes) == pytest.approx(found.penalty)
    assert 0 < blend.bound() <= found.penalty


@pytest.mark.parametrize("seed", range(6))
def test_with_every_rule_of_the_paper_the_relaxation_is_exact_but_for_the_worst_nurse(seed):
    task = with_one_count(tighten(build_task(random_ward(seed, size=4), "all")))
    layout, blend = blend_of(task, seed)
    found = blend.rounded(40, GRIP)
    roster = layout.decode(found.planes)
    assert task.worsts
    assert penalty(replace(task, worsts=()), roster) < found.penalty <= penalty(task, roster) + 1e-6


@pytest.mark.parametrize("seed", range(6))
def test_no_roster_costs_more_in_the_relaxation(seed):
    task = tighten(build_task(random_ward(seed, size=4), "all"))
    layout, blend = blend_of(task, seed)
    chain = Chain(layout, (seed, 0))
    for _ in range(5):
        rough = chain.run(Cooling(30_000, warmth=20, chill=500), None, Clock(600))
        assert blend.bound() <= blend.penalty_of(layout.planes(rough)) <= penalty(task, rough) + 1e-3


@pytest.mark.parametrize("seed", range(3))
def test_the_cheapest_path_is_a_nurses_optimum(seed):
    """With nothing but her sequences and her days off, no count is left to the prices."""
    task = own_rules_task(seed)
    hers = [
        x for x in task.limits if x.nurse == 0 and (isinstance(x, Ban) or x.rule in ("Sd-N-24", "Sd-N-25"))
    ]
    own = Task(task.domains, tuple(hers))
    layout, blend = blend_of(own)
    best = solve_task(own, Options(engine="highs"), Clock(600)).penalty
    assert not len(blend.program.bounds)
    assert penalty(own, layout.decode(blend.rounded(1, GRIP).planes)) == best
    assert blend.bound() == pytest.approx(best, rel=1e-5)


@pytest.mark.parametrize("priority", [70, REQUIRED])
def test_a_sequence_that_is_too_long_for_a_graph_is_priced_or_else_annealed(priority):
    """No two days of work twelve days apart: a graph would have to remember every day in between."""
    ward = tiny("", "", disabled=tuple(id for id, rule in RULES.items() if rule.switchable))
    task, work = build_task(ward, "day"), codes(ward.shifts, frozenset("日"))
    apart = Pattern((Step(0, 0, work), Step(0, 12, work)), Days.span(PAD, 18))
    daily = Pattern((Step(0, 0, work),), Days.span(PAD, 30))
    limits = (
        Ban("R1", "sequence", NO_SUBJECT, 0, (apart,), priority=priority),
        AtLeast("R2", "count", NO_SUBJECT, 0, (daily,), (Window(EVERY_DAY, 20, PAD),), priority=30),
    )
    task = tighten(replace(task, limits=limits))
    assert (relax(task, TaskArrays(task).codes, Clock(600)) is None) == (priority == REQUIRED)
    options = Options(tuning=Tuning(maxsat=False, highs=False))
    assert solve_task(task, options, Clock(600)).penalty == 60
