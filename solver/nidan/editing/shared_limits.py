"""A limit across nurses, cut down to the few whose rows are open."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

from nidan.rules.limits import AtLeast, Ban, Boards, Limit, Pattern
from nidan.rules.sets import Days


class SharedLimit:
    """A limit across nurses, with its counts in the `standing` roster."""

    def __init__(self, limit: Limit, standing: Boards) -> None:
        self.limit, self._standing = limit, standing
        self.patterns_of: dict[int, list[Pattern]] = defaultdict(list)
        for pattern in limit.patterns:
            for nurse in {step.nurse for step in pattern.steps}:
                self.patterns_of[nurse].append(pattern)

    @cached_property
    def _days(self) -> list[list[int]]:
        return [list(window.days) for window in self.limit.windows]

    def _counts(self, patterns: Iterable[Pattern]) -> list[float]:
        by_day: dict[int, float] = defaultdict(float)
        for pattern in patterns:
            for day in self._standing.occurs(pattern):
                by_day[day] += pattern.worth
        return [sum(map(by_day.__getitem__, days)) for days in self._days]

    @cached_property
    def _over(self) -> list[float]:
        counts = self._counts(self.limit.patterns)
        return [count - window.bound for count, window in zip(counts, self.limit.windows, strict=True)]

    def over(self, day: int) -> float | None:
        """How far the count of one day stands above its bound, if it has one."""
        windows = zip(self._days, self._over, strict=True)
        return next((over for days, over in windows if days == [day]), None)

    def among(self, rows: Iterable[int], open_days: Days) -> Limit:
        """The limit for these rows alone: what the others hold is taken off each bound."""
        limit = self.limit
        if len(limit.counts) > 1:
            return limit
        patterns = tuple({id(p): p for row in rows for p in self.patterns_of.get(row, ())}.values())
        if isinstance(limit, Ban):
            return replace(limit, patterns=patterns)
        most, windows = sum(pattern.worth for pattern in patterns), []
        one_day = all(step.offset == 0 for pattern in patterns for step in pattern.steps)
        for window, over, theirs in zip(limit.windows, self._over, self._counts(patterns), strict=True):
            bound = theirs - over
            can_break = bound > 0 if isinstance(limit, AtLeast) else bound < most * len(window.days)
            if limit.sign * over > 0 or (can_break and (window.days & open_days or not one_day)):
                windows.append(window._replace(bound=bound))
        return replace(limit, patterns=patterns, windows=tuple(windows))
