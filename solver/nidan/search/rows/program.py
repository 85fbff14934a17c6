"""The limits that the graphs leave out, as linear constraints on cells, each of which a blend prices."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from nidan.search.anneal.tables import Array, record
from nidan.search.model import ONE, Model, Sum
from nidan.search.task import Task

HARD_BREACH_COST = 1e7
"""What it costs to break a hard limit, so that every price is finite."""
NO_MINIMUM = -1e12


class Columns(NamedTuple):
    """Part of a matrix: where each column starts, and the rows and values of its entries."""

    starts: Array
    rows: Array
    values: Array

    @classmethod
    def of(cls, columns: Array, rows: Array, values: Array, count: int) -> "Columns":
        order = np.argsort(columns, kind="stable")
        return cls(np.searchsorted(columns[order], np.arange(count + 1)), rows[order], values[order])

    def worth(self, prices: Array) -> Array:
        """What each column's entries are worth at the rows' prices."""
        count = len(self.starts) - 1
        column = np.repeat(np.arange(count), np.diff(self.starts))
        return np.bincount(column, prices[self.rows] * self.values, count)


# A constraint: its range, the cost of each unit under and over that, and what one cell adds at most.
# `daily` is 1 where no nurse feeds it on more than one day, and else 0.
BOUNDS = record("", "lower upper under over unit daily")
# A variable in several constraints, such as a product of cells. The first `defining` settle its value.
HELPER = record("defining", "cost most")


class Program(NamedTuple):
    """The constraints as arrays. `cells` says what each nurse, plane and day adds to which.

    Those that a nurse feeds lie in `fed`, from her `fed_at`. `offset` is a cost that every roster has.
    """

    bounds: Array
    cells: Columns
    cell_costs: Array
    helpers: Array
    helper_columns: Columns
    fed_at: Array
    fed: Array
    offset: float

    def cell_prices(self, prices: Array) -> Array:
        """What each cell costs at the constraints' prices."""
        costs: Array = self.cell_costs - self.cells.worth(prices)
        return costs

    def least_rest(self, prices: Array) -> float:
        """The Lagrangian bound at these prices, less what the nurses' rows add to it."""
        reduced = self.helpers["cost"] - self.helper_columns.worth(prices)
        held = prices @ np.where(prices > 1e-9, self.bounds["lower"], self.bounds["upper"])
        return float(self.offset + held + np.minimum(0, reduced) @ self.helpers["most"])


def program_of(task: Task, codes: Sequence[int]) -> Program:
    """The task's linear model over the planes of `codes`. A variable of one constraint becomes its miss."""
    model, nurses, width = Model(task), len(task.domains), len(task.domains[0])
    size, cell_of = nurses * len(codes) * width, np.zeros(model.binaries, np.int64)
    for (nurse, day, code), variable in model.choices.items():
        cell_of[variable] = (nurse * len(codes) + codes.index(code)) * width + day
    sums, lower = _paired(model.rows[model.cell_rows :], model.binaries)
    keys = np.array([key for row in sums for key in row], np.int64)
    values = np.array([value for row in sums for value in row.values()], float)
    rows = np.repeat(np.arange(len(sums), dtype=np.int32), [len(row) for row in sums])
    costs, uses = np.array(model.costs, float), np.bincount(keys[keys != ONE], minlength=len(model.costs))

    is_other = np.arange(len(costs)) >= model.binaries
    is_miss = is_other & (uses == 1) & (costs >= 0)
    is_helper = is_other & ~is_miss & (uses > 0)
    of_cell, of_miss, of_helper = (np.r_[kind, False][keys] for kind in (~is_other, is_miss, is_helper))

    bounds = np.zeros(len(sums), BOUNDS)
    bounds["lower"], bounds["upper"], bounds["unit"] = lower, [-row.get(ONE, 0) for row in sums], 1
    for side, missed in (("under", of_miss & (values > 0)), ("over", of_miss & (values < 0))):
        bounds[side] = 2 * HARD_BREACH_COST
        bounds[side][rows[missed]] = costs[keys[missed]] / np.abs(values[missed])
    bounds["under"][bounds["lower"] == NO_MINIMUM] = 0
    cells, cell_rows = cell_of[keys[of_cell]], rows[of_cell]
    np.maximum.at(bounds["unit"], cell_rows, np.abs(values[of_cell]))
    feeds = cells // (len(codes) * width) * len(sums) + cell_rows
    feeder, fed = np.divmod(np.unique(feeds), len(sums) or 1)
    fed_daily = np.unique(feeds * width + cells % width) // width % (len(sums) or 1)
    bounds["daily"] = np.bincount(fed_daily, minlength=len(sums)) == np.bincount(fed, minlength=len(sums))

    helpers = np.zeros(is_helper.sum(), HELPER)
    for name, column in (("cost", costs), ("most", model.upper), ("defining", model.defining)):
        helpers[name] = np.array(column)[is_helper]
    helper_of = (np.cumsum(is_helper) - 1)[keys[of_helper]]
    return Program(
        bounds,
        Columns.of(cells, cell_rows, values[of_cell], size),
        np.bincount(cell_of, costs[: model.binaries], size).astype(float),
        helpers,
        Columns.of(helper_of, rows[of_helper], values[of_helper], len(helpers)),
        np.searchsorted(feeder, np.arange(nurses + 1)),
        fed,
        float(model.offset),
    )


def _paired(rows: list[Sum], binaries: int) -> tuple[list[Sum], list[float]]:
    """A count's minimum and maximum as one row, which halves the program. Also each row's lower bound.

    That holds only where each has at most one variable of its own, for its miss, which nothing else uses.
    """
    uses = np.bincount([key for row in rows for key in row if key >= binaries], minlength=1)
    paired: list[Sum] = []
    lower: list[float] = []
    waiting: dict[frozenset[tuple[int, float]], int] = {}
    for row in rows:
        misses = {
            key: value for key, value in row.items() if key >= binaries and uses[key] == 1 and value < 0
        }
        count = [item for item in row.items() if item[0] != ONE and item[0] not in misses]
        other = waiting.pop(frozenset((key, -value) for key, value in count), None)
        if (
            other is not None
            and all(key < binaries for key, _ in count)
            and row.get(ONE, 0) <= -paired[other].get(ONE, 0)
        ):
            paired[other] = paired[other] | {key: -value for key, value in misses.items()}
            lower[other] = row.get(ONE, 0)
        else:
            waiting[frozenset(count)] = len(paired)
            paired.append(row)
            lower.append(NO_MINIMUM)
    return paired, lower
