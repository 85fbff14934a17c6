"""A task as a mixed-integer program, and as a PuLP problem."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from operator import itemgetter
from typing import Any

from nidan.garbage import collector_paused
from nidan.rules.limits import Ban, Count, Pattern, Step
from nidan.rules.sets import Codes, CodeSet
from nidan.search.task import Task

Sum = dict[int, float]
"""A linear expression: a coefficient for each variable's number, and the constant under `ONE`."""
ONE = -1
Choice = tuple[int, int, int]
"""A nurse, a day and a code."""
_CERTAIN: Sum = {ONE: 1}
_COEFFICIENT = itemgetter(1)


def _add(total: Sum, part: Mapping[int, float], times: float = 1) -> None:
    for key, value in part.items():
        total[key] = total.get(key, 0) + times * value


class Model:
    """The variables, constraints (`rows`) and objective of a task.

    Given cells are constants, and cells that always go together (12h 入 明 休) share one variable.

    A cell's lowest code has no variable: it is what remains when no other is chosen.
    Variables run from 0 to `upper`, and the first `binaries` are the cells'. Each of `rows` is at
    most 0, and the first `cell_rows` only say that a cell holds one code.
    Any other variable follows from the first rows that it is in; `defining` says how many.
    `contradicted` is set when the constants alone break a hard limit.
    """

    @collector_paused()
    def __init__(self, task: Task) -> None:
        self.task = task
        self.upper: list[float] = []
        self.rows: list[Sum] = []
        self.defining: list[int] = []
        self.contradicted = False
        self.choices: dict[Choice, int] = {}
        self._literals: dict[Choice, Sum] = {}
        self._products: dict[tuple[object, ...], Sum] = {}
        self._rows: set[tuple[tuple[int, float], ...]] = set()
        self._add_cells()
        self.binaries, self.cell_rows = len(self.upper), len(self.rows)
        objective: Sum = {}
        own: dict[int | None, list[tuple[str, Sum]]] = defaultdict(list)
        for limit in task.limits:
            amount = self._ban(limit) if isinstance(limit, Ban) else self._count(limit)
            _add(objective, amount, limit.weight)
            own[limit.nurse].append((limit.rule, amount))
        for worst in task.worsts:
            burdens: list[Sum] = [{} for _ in worst.nurses]
            for nurse, burden in zip(worst.nurses, burdens, strict=True):
                for rule, amount in own[nurse]:
                    _add(burden, amount if rule in worst.of else {})
            _add(objective, self._excess(burdens, hard=False), worst.weight)
        self.offset = objective.pop(ONE, 0)
        self.costs = [objective.get(key, 0) for key in range(len(self.upper))]

    @collector_paused()
    def to_pulp(self) -> tuple[Any, list[Any]]:
        """The `pulp.LpProblem` and its variables. Its objective lacks the constant `offset`."""
        import pulp

        problem = pulp.LpProblem("roster", pulp.LpMinimize)
        variables = [
            problem.add_variable(f"x{key:07}", 0, most, "Integer" if key < self.binaries else "Continuous")
            for key, most in enumerate(self.upper)
        ]
        problem.setObjective(pulp.LpAffineExpression(zip(variables, self.costs, strict=True)))
        for row in self.rows:
            terms = [(variables[key], value) for key, value in row.items() if key != ONE]
            problem.addConstraint(pulp.LpConstraint(terms, pulp.LpConstraintLE, rhs=-row.get(ONE, 0)))
        return problem, variables

    def _variable(self, most: float) -> int:
        self.upper.append(most)
        self.defining.append(0)
        return len(self.upper) - 1

    def _at_most_zero(self, terms: Sum) -> None:
        """Add the constraint `terms` <= 0, unless it is there already. The terms must be able to exceed 0."""
        row = tuple(sorted(filter(_COEFFICIENT, terms.items())))
        if row in self._rows:
            return
        self._rows.add(row)
        if row[-1][0] == ONE:
            self.contradicted = True
        else:
            self.rows.append(dict(row))

    def _define(self, terms: Sum) -> None:
        """Add a constraint that sets the value of the newest variable."""
        before = len(self.rows)
        self._at_most_zero(terms)
        self.defining[-1] += len(self.rows) - before

    def _highest(self, terms: Sum) -> float:
        rising, upper = 0.0, self.upper
        for key, value in terms.items():
            if value > 0 and key != ONE:
                rising += value * upper[key]
        return terms.get(ONE, 0) + rising

    def _add_cells(self) -> None:
        equivalent = _equivalent_choices(self.task)
        for nurse, row in enumerate(self.task.domains):
            for day, domain in enumerate(row):
                chosen: Sum = {ONE: -1}
                for code in list(domain)[1:] if len(domain) > 1 else ():
                    first = equivalent.get((nurse, day, code), (nurse, day, code))
                    if first not in self.choices:
                        self.choices[first] = self._variable(1)
                    self.choices[nurse, day, code] = self.choices[first]
                    _add(chosen, {self.choices[first]: 1})
                if self._highest(chosen) > 0:
                    self._at_most_zero(chosen)

    def _literal(self, nurse: int, day: int, wanted: CodeSet) -> Sum:
        """1 where the cell holds one of the codes."""
        terms = self._literals.get((nurse, day, wanted))
        if terms is None:
            remainder, codes = _literal_codes(self.task.domains[nurse][day], wanted)
            terms = self._literals[nurse, day, wanted] = {ONE: 1} if remainder else {}
            for code in codes:
                variable = self.choices[nurse, day, code]
                terms[variable] = terms.get(variable, 0) + (-1 if remainder else 1)
        return terms

    def _factors(self, pattern: Pattern, day: int) -> list[Sum]:
        """The expressions of the pattern's steps that are not always true, each once."""
        factors: list[Sum] = []
        for nurse, offset, wanted in pattern.steps:
            literal = self._literal(nurse, day + offset, wanted)
            if literal != _CERTAIN and literal not in factors:
                factors.append(literal)
        return factors

    @staticmethod
    def _all_hold(factors: list[Sum]) -> Sum:
        """1 when all hold, and at most 0 otherwise."""
        terms: Sum = {ONE: 1 - len(factors)}
        for factor in factors:
            _add(terms, factor)
        return terms

    def _occurrence(self, pattern: Pattern, day: int, wanted: bool) -> Sum:
        """1 where the pattern starts. It is bounded only on the side that the objective pushes it to."""
        factors = self._factors(pattern, day)
        if len(factors) <= 1:
            return factors[0] if factors else {ONE: 1}
        key = (pattern.steps, day, wanted)
        if key not in self._products:
            if not wanted:
                self._products[key] = self._excess([self._all_hold(factors)], hard=False)
            else:
                self._products[key] = {self._variable(1): 1}
                for factor in factors:
                    terms = dict(self._products[key])
                    _add(terms, factor, -1)
                    self._define(terms)
        return self._products[key]

    def _excess(self, candidates: list[Sum], hard: bool) -> Sum:
        """The largest of the candidates and 0. A hard limit allows only 0."""
        candidates = [terms for terms in candidates if self._highest(terms) > 0]
        if hard or not candidates:
            for terms in candidates:
                self._at_most_zero(terms)
            return {}
        if len(candidates) == 1 and min(candidates[0].values()) >= 0:
            return candidates[0]
        excess = self._variable(max(map(self._highest, candidates)))
        for terms in candidates:
            self._define({**terms, excess: -1})
        return {excess: 1}

    def _ban(self, limit: Ban) -> Sum:
        by_day: dict[int, list[Sum]] = defaultdict(list)
        for pattern in limit.patterns:
            for day in pattern.starts & limit.days:
                by_day[day].append(self._all_hold(self._factors(pattern, day)))
        amount: Sum = {}
        for candidates in by_day.values():
            _add(amount, self._excess(candidates, limit.hard), limit.factor)
        return amount

    def _count(self, limit: Count) -> Sum:
        sign = limit.sign
        amount: Sum = {}
        counts = [(_by_day(patterns), dict[int, Sum]()) for patterns in limit.counts]
        for days, bound, _ in limit.windows:
            candidates = []
            for starting, added_on in counts:
                terms: Sum = {ONE: -sign * bound}
                for day in filter(starting.__contains__, days):
                    if day not in added_on:
                        added_on[day] = {}
                        for pattern in starting[day]:
                            occurrence = self._occurrence(pattern, day, sign < 0)
                            _add(added_on[day], occurrence, sign * pattern.worth)
                    for key, value in added_on[day].items():
                        terms[key] = terms.get(key, 0) + value
                candidates.append(terms)
            _add(amount, self._excess(candidates, limit.hard), limit.factor)
        return amount

    def decode(self, values: Mapping[int, float] | list[float]) -> Codes:
        """The roster that the variables' values stand for."""
        found = [[domain.first for domain in row] for row in self.task.domains]
        for (nurse, day, code), variable in self.choices.items():
            if values[variable] > 0.5:
                found[nurse][day] = code
        return found

    def encode(self, found: Codes) -> dict[int, float]:
        """The values of the cells' variables in a roster."""
        return {
            variable: float(found[nurse][day] == code)
            for (nurse, day, code), variable in self.choices.items()
        }


@lru_cache(maxsize=4096)
def _literal_codes(domain: CodeSet, wanted: CodeSet) -> tuple[bool, tuple[int, ...]]:
    """Whether the code with no variable is wanted, and the codes of which the opposite is true."""
    remainder = domain.first in wanted
    return remainder, tuple(domain - wanted if remainder else domain & wanted)


def _by_day(patterns: tuple[Pattern, ...]) -> dict[int, list[Pattern]]:
    starting: dict[int, list[Pattern]] = defaultdict(list)
    for pattern in patterns:
        for day in pattern.starts:
            starting[day].append(pattern)
    return starting


def _equivalent_choices(task: Task) -> dict[Choice, Choice]:
    """For each choice that the hard limits tie to an earlier one, the first of its chain."""
    implied = set(_implications(task))
    first: dict[Choice, Choice] = {}
    for earlier, later in sorted(implied):
        if earlier < later and (later, earlier) in implied:
            first[later] = first.get(earlier, earlier)
    return first


def _implications(task: Task) -> Iterator[tuple[Choice, Choice]]:
    """Pairs of choices, each with a variable, of which the first forces the second."""

    @cache
    def single(domain: CodeSet, wanted: CodeSet, holds: bool) -> int | None:
        left = domain & wanted if holds else domain - wanted
        return left.first if len(left) == 1 and left.first != domain.first else None

    def choice(step: Step, day: int, holds: bool) -> Choice | None:
        code = single(task.domains[step.nurse][day + step.offset], step.codes, holds)
        return None if code is None else (step.nurse, day + step.offset, code)

    for limit in task.limits:
        if not (isinstance(limit, Ban) and limit.hard):
            continue
        for steps, starts, _ in limit.patterns:
            for day in starts & limit.days if len(steps) == 2 else ():
                for cause, effect in (steps, steps[::-1]):
                    if (a := choice(cause, day, True)) and (b := choice(effect, day, False)):
                        yield a, b
