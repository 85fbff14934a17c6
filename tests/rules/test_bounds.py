import itertools

import pytest

from nidan.rules.bounds import best_count, certain_breaches, trimmed
from nidan.rules.breaches import breaches
from nidan.rules.limits import NO_SUBJECT, AtLeast, AtMost, Ban, Boards, Pattern, Step, Window
from nidan.rules.sets import CodeSet, Days

CHOICES = ([2], [2, 3], [3], [2, 3, 4])
OPEN = Boards.of_domains([map(CodeSet.of, CHOICES)])
ROSTERS = [Boards.of_roster([row]) for row in itertools.product(*CHOICES)]
PATTERNS = (Pattern((Step(0, 0, CodeSet.of([2, 4])),), Days.span(0, 4)),)
LIMITS = [
    *(Ban("R1", "sequence", NO_SUBJECT, 0, PATTERNS, Days.of(days)) for days in ([0, 1], [1, 3], [2])),
    *(
        side("R1", "count", NO_SUBJECT, 0, PATTERNS, tuple(Window(Days.span(d, 2), n, d) for d in range(3)))
        for side, n in itertools.product((AtMost, AtLeast), (0, 0.5, 1, 2))
    ),
]


def amounts(limit, boards):
    return {breach.day: breach.amount for breach in breaches(limit, boards)} if limit else {}


@pytest.mark.parametrize("limit", LIMITS)
def test_the_bounds_agree_with_trying_every_roster(limit):
    found = [amounts(limit, roster) for roster in ROSTERS]
    assert set(certain_breaches(limit, OPEN)) == set.intersection(*map(set, found))
    left = trimmed(limit, OPEN)
    assert [amounts(left, roster) for roster in ROSTERS] == found
    assert (left is not None) == any(found)
    for days, bound, day in () if isinstance(limit, Ban) else limit.windows:
        least = max(0, limit.excess(best_count(limit, OPEN, days), bound))
        assert least == min(one.get(day, 0) for one in found)
