"""Cells and patterns as true-or-false variables, numbered from 1, for the SAT solvers."""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from itertools import repeat
from typing import NamedTuple

from nidan.rules.limits import Limit, Pattern, Window
from nidan.rules.sets import CodeSet, lone
from nidan.search.task import Domains

TRUE = 1
FALSE = -TRUE
_ROUNDING = 1e-6


class AtMost(NamedTuple):
    """The literals that hold weigh at most `most`. With no `weights`, each weighs 1. Literals may repeat."""

    literals: list[int]
    most: int
    weights: Sequence[int] = ()

    @property
    def spare(self) -> int:
        """By how much the bound can be passed. If not at all, it always holds."""
        return (sum(self.weights) or len(self.literals)) - self.most

    @property
    def terms(self) -> list[tuple[int, int]]:
        return list(zip(self.literals, self.weights or repeat(1), strict=False))


class Clauses:
    """`always` ties the variables together. Only the cells that something reads get variables."""

    def __init__(self, domains: Domains) -> None:
        self.domains, self.size = domains, TRUE
        self.always = [AtMost([FALSE], 0)]
        self._literals: dict[tuple[int, int, CodeSet], int] = {}
        self._read: set[tuple[int, int]] = set()

    def variable(self) -> int:
        self.size += 1
        return self.size

    def literal(self, nurse: int, day: int, wanted: CodeSet) -> int:
        """True where the cell holds one of the codes."""
        if known := self._literals.get((nurse, day, wanted)):
            return known
        domain = self.domains[nurse][day]
        if (possible := domain & wanted) in (0, domain):
            literal = TRUE if possible else FALSE
        elif possible != wanted:
            literal = self.literal(nurse, day, possible)
        elif (nurse, day) not in self._read:
            self._read.add((nurse, day))
            if len(domain) == 2:
                self._name(nurse, day, lone(domain.first))
            else:
                self._exactly_one([self._name(nurse, day, lone(code)) for code in domain])
            literal = self.literal(nurse, day, wanted)
        else:
            members = [self._literals[nurse, day, lone(code)] for code in wanted]
            literal = self._name(nurse, day, wanted)
            self._exactly_one([*members, -literal])
        self._literals[nurse, day, wanted] = literal
        return literal

    def _name(self, nurse: int, day: int, wanted: CodeSet) -> int:
        variable = self._literals[nurse, day, wanted] = self.variable()
        self._literals[nurse, day, self.domains[nurse][day] - wanted] = -variable
        return variable

    def _exactly_one(self, literals: list[int]) -> None:
        self.always += AtMost(literals, 1), AtMost([-one for one in literals], len(literals) - 1)

    def doubts(self, pattern: Pattern, day: int) -> list[int]:
        """The literals of the pattern's steps that may fail."""
        steps = [self.literal(nurse, day + offset, wanted) for nurse, offset, wanted in pattern.steps]
        return [step for step in steps if step != TRUE]

    def occurrence(self, pattern: Pattern, day: int) -> int:
        steps = self.doubts(pattern, day)
        if len(steps) <= 1:
            return steps[0] if steps else TRUE
        occurs = self.variable()
        self.always += (AtMost([occurs, -step], 1) for step in steps)
        self.always.append(AtMost([*steps, -occurs], len(steps)))
        return occurs

    def counted(self, limit: Limit, patterns: list[Pattern], window: Window) -> AtMost:
        """One window of one of a limit's counts, in the largest unit that makes every worth whole."""
        scale = _scale(frozenset(pattern.worth for pattern in patterns)) * (-1 if limit.at_least else 1)
        most = math.floor(window.bound * scale + _ROUNDING)
        literals, weights = [], []
        for pattern in patterns:
            weight = round(pattern.worth * scale)
            for day in pattern.starts & window.days if weight else ():
                literal = self.occurrence(pattern, day)
                if weight < 0:
                    literal, most = -literal, most - weight
                if literal == TRUE:
                    most -= abs(weight)
                elif literal != FALSE:
                    literals.append(literal)
                    weights.append(abs(weight))
        return AtMost(literals, most, weights if sum(weights) > len(weights) else ())

    def code(self, nurse: int, day: int, true: set[int]) -> int | None:
        """A cell's code, given the literals that hold."""
        codes = self.domains[nurse][day]
        return next((code for code in codes if self.literal(nurse, day, lone(code)) in true), None)


@cache
def _scale(worths: frozenset[float]) -> float:
    exact = [Fraction(worth).limit_denominator(1000) for worth in worths]
    return math.lcm(*(one.denominator for one in exact)) / (math.gcd(*(one.numerator for one in exact)) or 1)
