"""The trace of a search, and the switches for its methods."""

from dataclasses import fields

import pytest

from nidan import Options, solve
from nidan.search.control import Tuning
from nidan.search.trace import Trace
from support import cover, tiny


def test_the_table_adds_up_a_methods_runs_and_credits_only_real_gains():
    trace = Trace()
    trace.step = "month"
    for before, after in ((float("inf"), 5000), (5000, 3500), (3500, 4000)):
        with trace.running("annealing", before) as run:
            run.after = after
    step, method, runs, _, _, gain, best, _ = str(trace).splitlines()[2].strip("| ").split(" | ")
    assert (step, method, runs, gain, best) == ("month", "annealing", "3", "1,500", "3,500")


@pytest.mark.parametrize(
    ("on", "methods"),
    [
        ((), {"annealing"}),
        (("graphs",), {"building graphs", "blending", "rounding"}),
    ],
)
def test_only_methods_that_are_switched_on_run(on, methods):
    tuning = Tuning(**{field.name: field.name in on for field in fields(Tuning) if field.type is bool})
    ward = tiny(*[""] * 4, cover=(cover("night", ("Sn-S-1", "Sn-S-2"), "入", 1, 1),))
    solution = solve(ward, "night", Options(3, look_ahead=False, tuning=tuning))
    assert {run.method for run in solution.trace.runs} == methods
    assert min(run.after for run in solution.trace.runs) == pytest.approx(solution.score.penalty)
