"""When a search gives up, and what it does instead while it is far from its bound."""

import itertools

import pytest

from nidan import NoRoster
from nidan.rules.catalogue import RULES
from nidan.search import cores
from nidan.search.control import Clock, Tuning
from nidan.search.incumbent import Incumbent
from nidan.search.task import build_task
from nidan.search.tighten import penalty, tighten
from nidan.ward.settings import OwnRule
from support import tiny


def two_misses():
    """A task whose best roster misses by two days off, at 100 points each."""
    ward = tiny(
        "",
        disabled=tuple(id for id, rule in RULES.items() if rule.switchable),
        own_rules=(OwnRule("R1", "count", "休", min=10), OwnRule("R2", "count", "休", max=8, hard=True)),
    )
    return tighten(build_task(ward, "day"))


def test_maxsat_that_has_given_up_still_finds_a_roster_but_claims_no_more_of_its_bound(monkeypatch):
    task, cheapest, tries = two_misses(), cores._cheapest, itertools.count()
    monkeypatch.setattr(cores, "_cheapest", lambda *given: cheapest(*given) if next(tries) else None)
    outcome = cores.solve_cores(cores.Search(task), Clock(600), 100_000)
    assert (penalty(task, outcome.found), outcome.penalty, outcome.bound) == (200, 200, 0)


def test_maxsat_with_no_effort_allowed_has_no_roster():
    with pytest.raises(NoRoster) as caught:
        cores.solve_cores(cores.Search(two_misses()), Clock(600), 0)
    assert not caught.value.proved


@pytest.mark.parametrize(
    ("value", "bound", "far"), [(900, 200, True), (300, 100, False), (9000, 8000, False)]
)
def test_far_from_the_bound_means_a_wide_gap_of_several_misses(value, bound, far):
    best = Incumbent(two_misses(), Clock(600), Tuning())
    best.penalty, best.bound = value, bound
    assert best.far == far
