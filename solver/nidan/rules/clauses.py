"""The SAT encoding: limits as pseudo-Boolean constraints on true-or-false variables, numbered from 1."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import repeat
from typing import NamedTuple, TypeVar

from nidan.rules.bounds import ROUNDING, possible
from nidan.rules.limits import Ban, Boards, Limit, Pattern, Patterns, Window
from nidan.rules.sets import EVERY_DAY, CodeSet, lone

TRUE = 1
FALSE = -TRUE
Owner = TypeVar("Owner")


class Constraint(NamedTuple):
    """The literals that hold weigh at most `most`. With no `weights`, each weighs 1. Literals may repeat."""

    literals: list[int]
    most: int
    weights: Sequence[int] = ()

    @property
    def max_excess(self) -> int:
        """How far the sum can exceed the bound. At 0 or less, the bound always holds."""
        return (sum(self.weights) or len(self.literals)) - self.most

    @property
    def terms(self) -> list[tuple[int, int]]:
        return list(zip(self.literals, self.weights or repeat(1), strict=False))


class Clauses:
    """Makes variables for cells and patterns when first asked. `always` holds what ties them together."""

    def __init__(self, domains: Sequence[Sequence[CodeSet]], rows: Iterable[int]) -> None:
        """Only limits on the nurses of `rows` can be encoded."""
        self._boards = Boards({row: domains[row] for row in rows})
        self.domains, self.size = domains, TRUE
        self.always = [Constraint([FALSE], 0)]
        self._literals = defaultdict[int, list[dict[int, int]]](lambda: [{} for _ in domains[0]])

    def encode(
        self, limit: Limit, owner_of: Callable[[int], Owner | None]
    ) -> Iterator[tuple[Owner, Constraint]]:
        """The limit's constraints, each with the owner of the day under which its breach is reported.

        Days that have no owner are left out.
        """
        if isinstance(limit, Ban):
            for pattern in limit.patterns:
                for day in self._boards.occurs(pattern) & limit.days:
                    if (owner := owner_of(day)) is not None:
                        steps = self._open_literals(pattern, day)
                        yield owner, Constraint(steps, len(steps) - 1)
            return
        for patterns in limit.counts:
            left = possible(patterns, self._boards, EVERY_DAY)
            for window in limit.windows:
                if (owner := owner_of(window.day)) is not None:
                    yield owner, self._counted(limit.sign, left, window)

    def variable(self) -> int:
        self.size += 1
        return self.size

    def literal(self, nurse: int, day: int, wanted: int) -> int:
        """The literal that is true when the cell holds one of the `wanted` codes."""
        known = self._literals[nurse][day]
        return known.get(wanted) or known.setdefault(wanted, self._new_literal(nurse, day, int(wanted)))

    def _new_literal(self, nurse: int, day: int, wanted: int) -> int:
        codes, known = self.domains[nurse][day], self._literals[nurse][day]
        domain = int(codes)
        if (allowed := domain & wanted) in (0, domain):
            return TRUE if allowed else FALSE

        def name(members: int) -> int:
            variable = known[members] = self.variable()
            known[domain & ~members] = -variable
            return variable

        if domain & -domain not in known:
            if len(codes) == 2:
                name(domain & -domain)
            else:
                self._exactly_one([name(1 << code) for code in codes])
        if allowed not in known:
            self._exactly_one([*(known[1 << code] for code in CodeSet(allowed)), -name(allowed)])
        return known[allowed]

    def _exactly_one(self, literals: list[int]) -> None:
        self.always += Constraint(literals, 1), Constraint([-one for one in literals], len(literals) - 1)

    def _open_literals(self, pattern: Pattern, day: int) -> list[int]:
        """The literals of the pattern's steps from `day`, leaving out those that are always true."""
        steps = []
        for nurse, offset, wanted in pattern.steps:
            known = self._literals[nurse][day + offset].get(wanted)
            if (step := known or self.literal(nurse, day + offset, wanted)) != TRUE:
                steps.append(step)
        return steps

    def _occurrence(self, pattern: Pattern, day: int) -> int:
        """The literal that is true when the pattern starts on `day`."""
        steps = self._open_literals(pattern, day)
        if len(steps) <= 1:
            return steps[0] if steps else TRUE
        occurs = self.variable()
        self.always += (Constraint([occurs, -step], 1) for step in steps)
        self.always.append(Constraint([*steps, -occurs], len(steps)))
        return occurs

    def _counted(self, sign: int, patterns: Patterns, window: Window) -> Constraint:
        """One window of one of a limit's counts, in the largest unit that makes every worth whole."""
        scale = _scale(frozenset(pattern.worth for pattern in patterns)) * sign
        most = math.floor(window.bound * scale + ROUNDING)
        literals, weights = [], []
        for pattern in patterns:
            weight = round(pattern.worth * scale)
            for day in pattern.starts & window.days if weight else ():
                literal = self._occurrence(pattern, day)
                if weight < 0:
                    literal, most = -literal, most - weight
                if literal == TRUE:
                    most -= abs(weight)
                elif literal != FALSE:
                    literals.append(literal)
                    weights.append(abs(weight))
        return Constraint(literals, most, weights if sum(weights) > len(weights) else ())

    def code(self, nurse: int, day: int, true: set[int]) -> int | None:
        """A cell's code, given the literals that hold."""
        codes = self.domains[nurse][day]
        return next((code for code in codes if self.literal(nurse, day, lone(code)) in true), None)


@cache
def _scale(worths: frozenset[float]) -> float:
    exact = [Fraction(worth).limit_denominator(1000) for worth in worths]
    return math.lcm(*(one.denominator for one in exact)) / (math.gcd(*(one.numerator for one in exact)) or 1)
