"""Estimating, with no solver, which nurses could most cheaply mend a broken head count."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import cache
from itertools import islice
from typing import NamedTuple

from nidan.editing import prices
from nidan.editing.night_swaps import NightSwaps
from nidan.rules.limits import AtLeast, Limit, Pattern
from nidan.rules.sets import BLANK_CODE, LATER, Codes, CodeSet


class Help(NamedTuple):
    """`nurse` could help on `day`, if need be by giving up her night of `given_up`."""

    nurse: int
    day: int
    given_up: int | None = None


class Estimator:
    """Rough prices of one nurse's taking or leaving a shift in the roster `found`."""

    def __init__(self, swaps: NightSwaps, found: Codes) -> None:
        self.problem, self.swaps, self.found = swaps.problem, swaps, [tuple(row) for row in found]
        self._head_counts = cache(self._head_counts_on)

    def _head_counts_on(self, day: int) -> list[tuple[Limit, float, dict[int, list[Pattern]]]]:
        """The day's head counts that one change could affect, each with its excess and its patterns."""
        problem, counts = self.problem, []
        moved = [nurse for nurse, row in enumerate(self.found) if row[day] != problem.now[nurse][day]]
        for shared in problem.shared:
            if shared.limit.kind == "head_count" and (over := shared.over(day)) is not None:
                theirs = shared.patterns_of
                for nurse in moved:
                    old, new = problem.now[nurse][day], self.found[nurse][day]
                    over += _count_change(theirs.get(nurse, ()), old, new)
                if abs(over) <= 1 or shared.limit.sign * over > 0:
                    counts.append((shared.limit, over, theirs))
        return counts

    def _cell_price(self, nurse: int, day: int, code: int) -> float:
        """The estimated price of putting `code` in one cell."""
        old = self.found[nurse][day]
        if code in self.problem.alike(old):
            return 0
        price: float = prices.CELL
        for limit, over, theirs in self._head_counts(day):
            if step := _count_change(theirs.get(nurse, ()), old, code):
                price += limit.weight * (max(0, limit.sign * (over + step)) - max(0, limit.sign * over))
        return price

    def taking(self, nurse: int, day: int, code: int) -> float:
        """The estimated price of giving her a shift or a whole night, apart from any night she gives up."""
        problem, row = self.problem, self.found[nurse]
        starts = problem.night_starts
        if code not in starts:
            within_a_night = row[day] != BLANK_CODE and row[day] < LATER
            return self._cell_price(nurse, day, code) + (prices.SHORT_NIGHT if within_a_night else 0)
        cells = self.swaps.cells(nurse, day, code).items()
        price = sum(
            self._cell_price(nurse, at, new)
            for at, new in cells
            if at >= problem.first_day and row[at] not in starts
        )
        nights = sum(row[at] in starts for at in problem.ward.period.days)
        return price + (prices.PERSON if nights >= problem.ward.staff[nurse].nights[1] else 0)

    def _ranked(self, day: int, options: Iterable[tuple[int, int]]) -> list[tuple[int, int]]:
        return sorted(options, key=lambda option: self.taking(option[0], day, option[1]))

    def helpers(self, limit: Limit, day: int, most: int, without: Collection[int]) -> Iterator[Help]:
        """About `most` nurses who might close a gap in `limit`."""
        problem, found, wanted = self.problem, self.found, wanted_by(limit)
        if limit.kind != "head_count":
            yield from (Help(nurse, day) for nurse in islice((n for n in wanted if n not in without), most))
        elif not isinstance(limit, AtLeast):
            counted = [n for n in wanted if n not in without and found[n][day] in wanted[n]]
            movable = (nurse for nurse in counted if len(problem.whole.domains[nurse][day]) > 1)
            ranked = sorted(movable, key=lambda nurse: self._cell_price(nurse, day, BLANK_CODE))
            yield from (Help(nurse, day) for nurse in ranked[:most])
        elif any(asked & problem.night_starts for asked in wanted.values()):
            yield from self._night_helpers(wanted, day, most, without)
        else:
            options = (
                (nurse, possible.last)
                for nurse, asked in wanted.items()
                if nurse not in without and found[nurse][day] not in asked
                if (possible := asked & problem.whole.domains[nurse][day])
            )
            able = (nurse for nurse, code in self._ranked(day, options) if code in problem.reach(nurse)[day])
            yield from (Help(nurse, day) for nurse in islice(able, most))

    def _night_helpers(
        self, wanted: Mapping[int, CodeSet], day: int, most: int, without: Collection[int]
    ) -> Iterator[Help]:
        asked: set[int] = set()
        others = {nurse: codes for nurse, codes in wanted.items() if nurse not in without}
        for path in self.swaps.paths(self.found, others, day):
            each = max(1, (most - len(asked)) // len(path))
            for at, swaps in path:
                for nurse, _ in self._ranked(at, ((swap.nurse, swap.code) for swap in swaps))[:each]:
                    asked.add(nurse)
                    yield Help(nurse, at, swaps[0].given_up)
            if 2 * len(asked) >= most:
                return


def wanted_by(limit: Limit) -> dict[int, CodeSet]:
    """For each nurse whom a limit counts, the codes that it counts."""
    wanted: dict[int, CodeSet] = {}
    for pattern in limit.patterns:
        for nurse, _, asked in pattern.steps:
            wanted[nurse] = wanted.get(nurse, CodeSet()) | asked
    return wanted


def _count_change(patterns: Iterable[Pattern], old: int, new: int) -> float:
    """By how much a count changes when a cell goes from the code `old` to `new`."""
    return sum(p.worth * ((new in p.steps[0].codes) - (old in p.steps[0].codes)) for p in patterns)
