"""What a limit can still come to, given the codes that each cell may take."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import reduce

from nidan.rules.limits import AtLeast, Ban, Boards, Limit, Pattern, Patterns
from nidan.rules.sets import Days

ROUNDING = 1e-6
"""A smaller excess is rounding error."""


def counter(patterns: Iterable[Pattern], starts_of: Callable[[Pattern], Days]) -> Callable[[int], float]:
    """The count in any window, if each pattern starts on the days that `starts_of` gives."""
    alike: dict[int, float] = defaultdict(int)
    for pattern in patterns:
        alike[int(starts_of(pattern))] += pattern.worth
    return lambda days: sum([worth * (starts & days).bit_count() for starts, worth in alike.items()])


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
        return limit.breach_days(map(at_best, limit.patterns))
    best = counter(limit.patterns, at_best)
    return Days.of(day for days, bound, day in limit.windows if limit.excess(best(days), bound) > ROUNDING)


def possible(patterns: Patterns, boards: Boards, days: int) -> Patterns:
    """The patterns, cut to those of `days` on which they can start."""
    return tuple([Pattern(p.steps, starts, p.worth) for p in patterns if (starts := boards.occurs(p) & days)])


def trimmed(limit: Limit, boards: Boards) -> Limit | None:
    """The limit without patterns that cannot occur and windows that cannot break. None if nothing is left."""
    if isinstance(limit, Ban):
        left = possible(limit.patterns, boards, limit.days)
        return limit.with_patterns(lambda _: left) if left else None
    reach = reduce(int.__or__, [window.days for window in limit.windows], 0)
    counts = [possible(patterns, boards, reach) for patterns in limit.counts]
    at_worst = boards.must_occur if isinstance(limit, AtLeast) else lambda pattern: pattern.starts
    worsts, windows = [counter(patterns, at_worst) for patterns in counts], []
    for window in limit.windows:
        for worst in worsts:
            if limit.excess(worst(int(window.days)), window.bound) > 0:
                windows.append(window)
                break
    if not windows:
        return None
    # An empty `also` means no second count, not a count of 0, so it keeps a pattern that never starts.
    also = counts[1] or (limit.also[0]._replace(starts=Days()),) if limit.also else ()
    return replace(limit, patterns=counts[0], windows=tuple(windows), also=also)
