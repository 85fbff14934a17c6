"""Conflicts of plain arithmetic: those that remain even if shifts could be shared out in fractions."""

from collections.abc import Sequence
from enum import IntEnum
from typing import Any

import highspy
import numpy as np

from nidan.conflicts.demands import Case, Demand
from nidan.conflicts.formula import Formula
from nidan.rules.limits import Ban
from nidan.search.control import Clock
from nidan.search.highs import new_highs, run

# Less than this is rounding error.
_LEAST_SHORTFALL, _LEAST_PRICE = 1e-4, 1e-7
# A held cell may give this little, so that of two equal proofs the one with fewer cells wins.
_GIVE = 1e-4


class Depth(IntEnum):
    """What a relaxation holds: `COUNTS` leaves out the sequences, which makes it many times smaller."""

    NONE = 0
    COUNTS = 1
    ALL = 2


def core_of_sums(case: Case, demands: Sequence[Demand], depth: Depth, clock: Clock) -> tuple[Demand, ...]:
    """The demands that prove that the counts cannot all be met, even in fractions. Empty if none do.

    Each count may be missed at a price. If the cheapest miss is not zero, the rows with a dual
    price prove it.
    """

    def is_count(demand: Demand | None) -> bool:
        return demand is not None and not demand.is_cell and not isinstance(case.limits[demand.limit], Ban)

    def is_simple(demand: Demand) -> bool:
        return demand.is_cell or is_count(demand) or len(case.limits[demand.limit].patterns[0].steps) == 1

    if not clock.left:
        return ()
    chosen = demands if depth is Depth.ALL else list(filter(is_simple, demands))
    formula = Formula(case, chosen, opened=True, placed=depth is Depth.ALL)
    rows = [(owner, part) for owner, parts in formula.parts.items() for part in parts]
    sides = [
        (part.terms, part.most + _GIVE * bool(owner and owner.is_cell), is_count(owner))
        for owner, part in rows
    ]
    highs = _program(sides, formula.size)
    clock.wait(lambda: run(highs, clock))
    solved = highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    if not solved or highs.getObjectiveValue() < _LEAST_SHORTFALL:
        return ()
    used = {rows[row][0] for row in np.flatnonzero(np.abs(highs.getSolution().row_dual) > _LEAST_PRICE)}
    return tuple(demand for demand in demands if demand in used)


def _program(rows: Sequence[tuple[list[tuple[int, int]], float, bool]], size: int) -> Any:
    """The linear program in HiGHS. "Not x" is 1 - x, and a row that may be missed gets a slack variable."""
    starts, columns, values, uppers = [], list[int](), list[int](), []
    width = size + 1
    for weighed, most, may_miss in rows:
        terms = {width: -1} if may_miss else {}
        width += may_miss
        for literal, weight in weighed:
            terms[abs(literal)] = terms.get(abs(literal), 0) + (weight if literal > 0 else -weight)
        starts.append(len(columns))
        columns += terms
        values += terms.values()
        uppers.append(most - sum(weight for literal, weight in weighed if literal < 0))
    is_miss = np.arange(width) > size
    highs = new_highs()
    most_values, lowers = np.where(is_miss, highspy.kHighsInf, 1), np.full(len(rows), -highspy.kHighsInf)
    highs.addCols(width, is_miss.astype(float), np.zeros(width), most_values, 0, [], [], [])
    highs.addRows(len(rows), lowers, uppers, len(columns), starts, columns, values)
    return highs
