"""A nurse's counts as the digits of one number, so that a table over that number can price them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from nidan.rules.limits import Boards, Limit, Pattern
from nidan.search.anneal.tables import Array

# Soft counts have spills, which make a table slow, and prices keep the lighter ones nearly as well.
_ROOM_IF_SOFT = 300


class Bound(NamedTuple):
    """`price` is for each unit beyond `at`, and infinite where the limit is hard. `sign` is the limit's."""

    at: float
    sign: int
    price: float


@dataclass
class Tally:
    """The occurrences of some patterns that are still in doubt, counted in steps of `unit`."""

    patterns: tuple[Pattern, ...]
    bounds: list[Bound] = field(default_factory=list)

    @property
    def unit(self) -> float:
        return math.gcd(*(round(2 * pattern.worth) for pattern in self.patterns)) / 2 or 1

    @property
    def top(self) -> int:
        """The last digit that needs an entry of its own. Each step beyond it costs `slope`."""
        hard_maxima = [b.at for b in self.bounds if b.price == math.inf and b.sign > 0]
        top = (
            min(hard_maxima) // self.unit if hard_maxima else -(-max(b.at for b in self.bounds) // self.unit)
        )
        return max(0, int(top))

    @property
    def slope(self) -> float:
        return self.unit * sum(bound.price for bound in self.bounds if bound.sign > 0)

    @property
    def entries(self) -> float:
        """How many table entries its digit needs."""
        rise = max((pattern.worth for pattern in self.patterns), default=0) / self.unit
        return self.top + 1 + rise if self.top else 1

    def cost(self, digit: int) -> float:
        beyond = (((digit * self.unit - b.at) * b.sign, b.price) for b in self.bounds)
        return sum(amount * price for amount, price in beyond if amount > 1e-9)


def choose_tallies(counts: Sequence[Limit], boards: Boards, room: float) -> tuple[list[Tally], list[Limit]]:
    """The tallies of as many of one nurse's counts as fit in `room` entries, and the counts that are left."""
    tallies: dict[tuple[Pattern, ...], Tally] = {}
    left = []
    for limit in sorted(counts, key=_table_priority):
        wider = _with_limit(tallies, limit, boards, room if limit.hard else min(room, _ROOM_IF_SOFT))
        if wider is None:
            left.append(limit)
        else:
            tallies = wider
    return sorted(tallies.values(), key=lambda tally: tally.entries), left


def _longest(limit: Limit) -> int:
    return max((len(pattern.steps) for pattern in limit.patterns), default=0)


def _slides(limit: Limit) -> bool:
    return len({window.days for window in limit.windows}) > 2


def _table_priority(limit: Limit) -> tuple[float, ...]:
    """A sort key that puts first the counts that prices alone would keep least well."""
    size = (-_longest(limit), -len(limit.patterns))
    return (not limit.hard, not limit.hard and _slides(limit), -limit.weight, limit.sign, *size)


def _with_limit(
    tallies: dict[tuple[Pattern, ...], Tally], limit: Limit, boards: Boards, room: float
) -> dict[tuple[Pattern, ...], Tally] | None:
    if any(2 * p.worth % 1 for x in limit.counts for p in x):
        return None
    wider, price = dict(tallies), math.inf if limit.hard else limit.weight * limit.factor
    for patterns in limit.counts:
        certain = [boards.must_occur(pattern) for pattern in patterns]
        for days, bound, _ in limit.windows:
            pairs = list(zip(patterns, certain, strict=True))
            uncertain = tuple(
                p._replace(starts=left) for p, sure in pairs if (left := (p.starts & days) - sure)
            )
            settled = sum(p.worth * len(sure & days) for p, sure in pairs)
            earlier = wider[uncertain].bounds if uncertain in wider else []
            wider[uncertain] = Tally(uncertain, [*earlier, Bound(bound - settled, limit.sign, price)])
            if math.prod(tally.entries for tally in wider.values()) > room:
                return None
    return wider


class CounterTable(NamedTuple):
    """`final` is what each number costs at the month's end, and `strides` what each digit is worth.

    A number with a digit past its top is one of `spills`. It stands for the number in `sources`,
    which has that digit at its top, and costs `extras` more. `last` is the highest that is no spill.
    """

    strides: Array
    final: Array
    last: int
    spills: Array
    sources: Array
    extras: Array


def table_of(tallies: Sequence[Tally], rises: Sequence[int]) -> CounterTable:
    """Build the table of a nurse's tallies. `rises` is the most that one day adds to each."""
    final, extras, sources, strides = np.zeros(1), np.zeros(1), np.zeros(1, np.int64), []
    for tally, rise in zip(tallies, rises, strict=True):
        top, stride = tally.top, len(final)
        digits = np.arange(top + 1 + rise)
        beyond = np.r_[np.zeros(top + 1), tally.slope * np.arange(1, rise + 1)]
        final = np.add.outer([tally.cost(digit) for digit in digits.tolist()], final).ravel()
        extras = np.add.outer(beyond, extras).ravel()
        sources = np.add.outer(stride * np.minimum(digits, top), sources).ravel()
        strides.append(stride)
    spills = np.flatnonzero(sources != np.arange(len(sources)))
    return CounterTable(
        np.array(strides, np.int64), final, int(sources[-1]), spills, sources[spills], extras[spills]
    )
