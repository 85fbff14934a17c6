"""What a limit can still come to, given the codes that each cell may take."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import reduce

from nidan.rules.limits import AtLeast, Ban, Boards, Count, Limit, Pattern, Patterns
from nidan.rules.sets import Days

ROUNDING = 1e-6
"""A smaller excess is rounding error."""


def counter(patterns: Iterable[Pattern], starts_of: Callable[[Pattern], Days]) -> Callable[[Days], float]:
    """The count in any window, if each pattern starts on the days that `starts_of` gives."""
    alike = Counter([(p.worth, int(starts)) for p in patterns if (starts := starts_of(p))])
    terms = [(n * worth, starts) for (worth, starts), n in alike.items()]
    return lambda days: sum([worth * (starts & int(days)).bit_count() for worth, starts in terms])


def _at_best(limit: Limit, boards: Boards) -> Callable[[Pattern], Days]:
    """Where a pattern starts if every open cell goes the limit's way."""
    return boards.occurs if isinstance(limit, AtLeast) else boards.must_occur


def best_count(limit: Limit, boards: Boards, days: Days) -> float:
    """The best that the open cells can do for one window. Of two counts, the worse stands."""
    counts = (counter(patterns, _at_best(limit, boards))(days) for patterns in limit.counts)
    return max(counts, key=lambda count: limit.sign * count)


def certain_breaches(limit: Limit, boards: Boards) -> Days:
    """The days on which the limit's own patterns break it, whatever the open cells get."""
    at_best = _at_best(limit, boards)
    if isinstance(limit, Ban):
        return Days.of(day for pattern in limit.patterns for day in at_best(pattern)) & limit.days
    best = counter(limit.patterns, at_best)
    return Days.of(day for days, bound, day in limit.windows if limit.excess(best(days), bound) > ROUNDING)


def possible(patterns: Patterns, boards: Boards, days: int) -> Patterns:
    """The patterns, cut to those of `days` on which they can start."""
    return tuple([Pattern(p.steps, starts, p.worth) for p in patterns if (starts := boards.occurs(p) & days)])


def trimmed(limit: Limit, boards: Boards) -> Limit | None:
    """The limit without patterns that cannot occur and windows that cannot break. None if nothing is left."""
    if not isinstance(limit, Ban):
        return _trimmed_count(limit, boards)
    left = possible(limit.patterns, boards, limit.days)
    return limit.with_patterns(lambda _: left) if left else None


def _trimmed_count(limit: Count, boards: Boards) -> Count | None:
    reach = reduce(int.__or__, [window.days for window in limit.windows], 0)
    counts = [possible(patterns, boards, reach) for patterns in limit.counts]
    at_worst = boards.must_occur if isinstance(limit, AtLeast) else lambda pattern: pattern.starts
    worsts = [counter(patterns, at_worst) for patterns in counts]
    windows = [w for w in limit.windows if max([limit.excess(x(w.days), w.bound) for x in worsts]) > 0]
    if not windows:
        return None
    # An empty `also` means no second count, not a count of 0, so it keeps a pattern that never starts.
    also = counts[1] or (limit.also[0]._replace(starts=Days()),) if limit.also else ()
    return replace(limit, patterns=counts[0], windows=tuple(windows), also=also)
