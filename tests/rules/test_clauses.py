import itertools

import pytest

from nidan.rules.clauses import FALSE, Clauses
from nidan.rules.limits import NO_SUBJECT, AtLeast, AtMost, Pattern, Step, Window
from nidan.rules.sets import CodeSet, Days
from nidan.search.control import Clock
from nidan.search.sat import Solver

CODES = (2, 3, 4)


@pytest.mark.parametrize("side", [AtMost, AtLeast])
@pytest.mark.parametrize(
    ("worths", "bound"), [((1, 1), 2), ((1, 0.5), 1.5), ((480, 465), 1424), ((720, 480), 1500), ((2, -1), 2)]
)
def test_a_count_of_any_worths_holds_just_when_its_sum_does(worths, bound, side):
    days, worth = Days.span(0, 3), dict(zip(CODES, worths, strict=False))
    patterns = [Pattern((Step(0, 0, CodeSet.one(code)),), days, value) for code, value in worth.items()]
    window = Window(days, bound, 0)
    limit = side("R1", "count", NO_SUBJECT, 0, tuple(patterns), (window,))
    clauses = Clauses(((CodeSet.one(2), CodeSet.of(CODES), CodeSet.of(CODES)),), [0])
    [(_, count)] = clauses.encode(limit, lambda day: day)
    solver = Solver()
    solver.add(clauses.size, [(part, FALSE) for part in (*clauses.always, count)])
    for row in itertools.product([2], CODES, CODES):
        total = sum(worth.get(code, 0) for code in row)
        cells = [clauses.literal(0, day, CodeSet.one(code)) for day, code in enumerate(row)]
        assert solver.solve(cells, 100, Clock(600)) == (total >= bound if side is AtLeast else total <= bound)
