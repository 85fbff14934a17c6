"""Who is best placed to close a gap, judged without a solver. The search then tries only those."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import cache
from itertools import islice
from typing import NamedTuple

from nidan.editing import prices
from nidan.editing.night_swaps import NightSwaps
from nidan.rules.limits import Limit, Pattern
from nidan.rules.sets import BLANK_CODE, LATER, Codes, CodeSet


class Help(NamedTuple):
    """`nurse` could help on `day`, if need be by giving up her night of `given_up`."""

    nurse: int
    day: int
    given_up: int | None = None


class Guess:
    """Rough prices of one nurse's taking or leaving a shift in the roster `found`."""

    def __init__(self, swaps: NightSwaps, found: Codes) -> None:
        self.mending, self.swaps, self.found = swaps.mending, swaps, [tuple(row) for row in found]
        self._head_counts = cache(self._counted)

    def _counted(self, day: int) -> list[tuple[Limit, float, dict[int, list[Pattern]]]]:
        """Each head count of the day, how far it is above its bound, and whom it counts."""
        mending, counts = self.mending, []
        moved = [nurse for nurse, row in enumerate(self.found) if row[day] != mending.now[nurse][day]]
        for shared in mending.shared:
            if shared.limit.kind == "head_count" and (over := shared.over(day)) is not None:
                theirs = shared.patterns_of
                for nurse in moved:
                    over += _step(theirs.get(nurse, ()), mending.now[nurse][day], self.found[nurse][day])
                if abs(over) <= 1 or (over < 0) == shared.limit.at_least:
                    counts.append((shared.limit, over, theirs))
        return counts

    def _cell(self, nurse: int, day: int, code: int) -> float:
        old = self.found[nurse][day]
        if code in self.mending.alike(old):
            return 0
        price: float = prices.CELL
        for limit, over, theirs in self._head_counts(day):
            if step := _step(theirs.get(nurse, ()), old, code):
                sign = -1 if limit.at_least else 1
                price += limit.weight * (max(0, sign * (over + step)) - max(0, sign * over))
        return price

    def taking(self, nurse: int, day: int, code: int) -> float:
        """A shift, or a whole night, less what becomes of a night that she gives up for it."""
        mending, row = self.mending, self.found[nurse]
        starts = mending.night_starts
        if code not in starts:
            within_a_night = BLANK_CODE != row[day] < LATER
            return self._cell(nurse, day, code) + prices.SHORT_NIGHT * within_a_night
        cells = self.swaps.cells(nurse, day, code).items()
        price = sum(
            self._cell(nurse, at, new)
            for at, new in cells
            if at >= mending.first_day and row[at] not in starts
        )
        nights = sum(row[at] in starts for at in mending.ward.period.days)
        return price + prices.PERSON * (nights >= mending.ward.staff[nurse].nights[1])

    def _ranked(self, day: int, options: Iterable[tuple[int, int]]) -> list[tuple[int, int]]:
        return sorted(options, key=lambda option: self.taking(option[0], day, option[1]))

    def helpers(self, limit: Limit, day: int, most: int, without: Collection[int]) -> Iterator[Help]:
        """About `most` nurses who might close a gap in `limit`."""
        mending, found, wanted = self.mending, self.found, wanted_by(limit)
        if limit.kind != "head_count":
            yield from (Help(nurse, day) for nurse in islice((n for n in wanted if n not in without), most))
        elif not limit.at_least:
            counted = [n for n in wanted if n not in without and found[n][day] in wanted[n]]
            movable = (nurse for nurse in counted if len(mending.whole.domains[nurse][day]) > 1)
            ranked = sorted(movable, key=lambda nurse: self._cell(nurse, day, BLANK_CODE))
            yield from (Help(nurse, day) for nurse in ranked[:most])
        elif any(asked & mending.night_starts for asked in wanted.values()):
            yield from self._night_helpers(wanted, day, most, without)
        else:
            options = (
                (nurse, possible.last)
                for nurse, asked in wanted.items()
                if nurse not in without and found[nurse][day] not in asked
                if (possible := asked & mending.whole.domains[nurse][day])
            )
            able = (nurse for nurse, code in self._ranked(day, options) if code in mending.reach(nurse)[day])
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
    """Whom a limit reads, and for which codes."""
    wanted: dict[int, CodeSet] = {}
    for pattern in limit.patterns:
        for nurse, _, asked in pattern.steps:
            wanted[nurse] = wanted[nurse] | asked if nurse in wanted else asked
    return wanted


def _step(patterns: Iterable[Pattern], old: int, new: int) -> float:
    return sum(p.worth * ((new in p.steps[0].codes) - (old in p.steps[0].codes)) for p in patterns)
