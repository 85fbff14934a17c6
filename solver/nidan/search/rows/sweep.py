"""The compiled loop of `blend`: each nurse moves towards her cheapest row, and then the prices move."""

from typing import Any, NamedTuple

import numpy as np

from nidan.search.anneal.bits import inlined, kernel, lowest_bit, random_below
from nidan.search.anneal.tables import Array, record
from nidan.search.rows.paths import Graphs, Scratch, cheapest_rows
from nidan.search.rows.program import Program

# A line of the schedule. A count is charged its price, and for each unit that it is out `stiffness` more, and
# `by_price` times its price. Prices then go `rate` of the way there, and with `momentum` further if they went
# that way before. At a `wholeness` of 1 a nurse takes her cheapest row whole.
LINE = record("", "stiffness by_price rate momentum wholeness stiffen")
# `drift` is its price's last step. `boost` makes a count stiffer while it stays out. `change` is scratch.
COUNT = record("", "value price drift boost stiffness change")
_FADE, _OUT, _MOST_BOOST = 0.98, 0.3, 1e4


class Mix(NamedTuple):
    """`shares` is each nurse's blend of rows by plane and day, and `own` its cost under her own rules.

    `planes` and `costs` are the rows last found, and `held` those last moved towards. `best` is the
    cheapest roster that these have made. Rows keep to the days that are `allowed` for each plane.
    """

    shares: Array
    own: Array
    counts: Array
    helpers: Array
    planes: Array
    costs: Array
    held: Array
    held_costs: Array
    best: Array
    lowest: Array
    order: Array
    allowed: Array
    prices: Array
    exact: Array


@inlined
def _dual(bounds: Any, count: Any, value: float) -> float:
    """What one more is worth to a count that stands at this value."""
    short = min(bounds.under, max(0.0, count.price + count.stiffness * (bounds.lower - value)))
    worth: float = short + max(-bounds.over, min(0.0, count.price + count.stiffness * (bounds.upper - value)))
    return worth


@inlined
def _price_cells(t: Program, mix: Mix, nurse: int, wholeness: float) -> None:
    """Price her cells. At full `wholeness`, a price is the cost of adding the cell to the others' rows."""
    depth, width = mix.shares.shape[1], mix.shares.shape[2]
    for plane in range(depth):
        for day in range(width):
            cell = (nurse * depth + plane) * width + day
            price, lean = t.cell_costs[cell], wholeness * (0.5 - mix.shares[nurse, plane, day])
            for at in range(t.cells.starts[cell], t.cells.starts[cell + 1]):
                row, worth = t.cells.rows[at], t.cells.values[at]
                bounds, count = t.bounds[row], mix.counts[row]
                price -= worth * _dual(bounds, count, count.value + lean * worth * bounds.daily)
            mix.prices[nurse, plane, day] = price


@inlined
def _move(t: Program, mix: Mix, nurse: int, wholeness: float) -> None:
    """Move her blend towards her new row, as far as that lowers the cost."""
    depth, width = mix.shares.shape[1], mix.shares.shape[2]
    gain, resistance = mix.own[nurse] - mix.costs[nurse], 0.0
    for plane in range(depth):
        for day in range(width):
            cell = (nurse * depth + plane) * width + day
            change = (mix.planes[nurse, plane] >> day & 1) - mix.shares[nurse, plane, day]
            gain -= change * mix.prices[nurse, plane, day]
            for at in range(t.cells.starts[cell], t.cells.starts[cell + 1] if change else 0):
                mix.counts[t.cells.rows[at]].change += change * t.cells.values[at]
    fed = range(t.fed_at[nurse], t.fed_at[nurse + 1])
    for at in fed:
        bounds, count = t.bounds[t.fed[at]], mix.counts[t.fed[at]]
        after = _dual(bounds, count, count.value + count.change)
        resistance += (
            count.change * (_dual(bounds, count, count.value) - after) * (1 - wholeness * bounds.daily)
        )
    empty = mix.held_costs[nurse] == np.inf
    step = 1.0 if empty or resistance <= max(0.0, gain) else max(0.0, gain) / resistance
    if wholeness >= 1:
        step = 1.0 * (step >= 0.5)
    mix.own[nurse] += step * (mix.costs[nurse] - mix.own[nurse])
    for at in fed:
        count = mix.counts[t.fed[at]]
        count.value, count.change = count.value + step * count.change, 0.0
    for plane in range(depth):
        for day in range(width):
            share = (1 - step) * mix.shares[nurse, plane, day] + step * (mix.planes[nurse, plane] >> day & 1)
            mix.shares[nurse, plane, day] = share if share > 1e-12 else 0.0
        mix.held[nurse, plane] = mix.planes[nurse, plane] if step > 0 else mix.held[nurse, plane]
    mix.held_costs[nurse] = mix.costs[nurse] if step > 0 else mix.held_costs[nurse]


@inlined
def _move_helpers(t: Program, mix: Mix) -> None:
    """Move each helper variable (see `program.HELPER`) towards its cheapest value."""
    columns = t.helper_columns
    for index in range(len(mix.helpers)):
        gain, resistance = -t.helpers[index].cost, 0.0
        for at in range(columns.starts[index], columns.starts[index + 1]):
            row, worth = columns.rows[at], columns.values[at]
            gain += worth * _dual(t.bounds[row], mix.counts[row], mix.counts[row].value)
            resistance += worth * worth * mix.counts[row].stiffness
        value = min(t.helpers[index].most, max(0.0, mix.helpers[index] + gain / resistance))
        for at in range(columns.starts[index], columns.starts[index + 1]):
            mix.counts[columns.rows[at]].value += (value - mix.helpers[index]) * columns.values[at]
        mix.helpers[index] = value


@inlined
def _reprice(t: Program, mix: Mix, line: Any) -> None:
    for row in range(len(mix.counts)):
        bounds, count = t.bounds[row], mix.counts[row]
        step = line.rate * (_dual(bounds, count, count.value) - count.price)
        count.drift = step + line.momentum * count.drift * (step * count.drift > 0)
        count.price = max(-bounds.over, min(bounds.under, count.price + count.drift))
        out = bounds.lower - count.value > _OUT * bounds.unit and count.price < 0.99 * bounds.under
        out |= count.value - bounds.upper > _OUT * bounds.unit and -count.price < 0.99 * bounds.over
        count.boost = min(_MOST_BOOST, count.boost * line.stiffen) if out else 1 + (count.boost - 1) * _FADE


@inlined
def _penalty(t: Program, mix: Mix) -> float:
    """The penalty of the roster that the `held` rows make."""
    depth, width = mix.shares.shape[1], mix.shares.shape[2]
    total, values, columns = t.offset, mix.exact, t.helper_columns
    for row in range(len(values)):
        values[row] = 0.0
    for nurse in range(len(mix.costs)):
        total += mix.held_costs[nurse]
        for plane in range(depth):
            days = mix.held[nurse, plane]
            while days:
                cell = (nurse * depth + plane) * width + lowest_bit(days)
                days &= days - 1
                total += t.cell_costs[cell]
                for at in range(t.cells.starts[cell], t.cells.starts[cell + 1]):
                    values[t.cells.rows[at]] += t.cells.values[at]
    for index in range(len(mix.helpers)):
        helper, first = t.helpers[index], columns.starts[index]
        value = helper.most if columns.values[first] > 0 else 0.0
        for at in range(first, first + helper.defining):
            edge = (t.bounds[columns.rows[at]].upper - values[columns.rows[at]]) / columns.values[at]
            value = min(value, edge) if columns.values[at] > 0 else max(value, edge)
        total += helper.cost * value
        for at in range(first, columns.starts[index + 1]):
            values[columns.rows[at]] += value * columns.values[at]
    for row in range(len(values)):
        bounds = t.bounds[row]
        total += bounds.under * max(0.0, bounds.lower - values[row])
        total += bounds.over * max(0.0, values[row] - bounds.upper)
    return total


@kernel
def sweep(g: Graphs, work: Scratch, t: Program, mix: Mix, state: Array, schedule: Array) -> int:
    """Visit every nurse once for each line of the schedule. Returns the effort, as `cheapest_rows` does."""
    effort, order = 0, mix.order
    for index in range(len(schedule)):
        line = schedule[index]
        for row in range(len(mix.counts)):
            count, unit = mix.counts[row], t.bounds[row].unit
            count.stiffness = (line.stiffness / unit + line.by_price * abs(count.price)) * count.boost / unit
        for turn in range(len(order)):
            other = turn + random_below(state, len(order) - turn)
            order[turn], order[other] = order[other], order[turn]
            nurse = order[turn]
            _price_cells(t, mix, nurse, line.wholeness)
            effort += cheapest_rows(g, work, nurse, nurse + 1, mix.prices, mix.allowed, mix.planes, mix.costs)
            if mix.costs[nurse] < np.inf:
                _move(t, mix, nurse, line.wholeness)
        _move_helpers(t, mix)
        _reprice(t, mix, line)
        penalty = _penalty(t, mix)
        if penalty < mix.lowest[0]:
            mix.lowest[0] = penalty
            for nurse in range(len(mix.costs)):
                for plane in range(mix.planes.shape[1]):
                    mix.best[nurse, plane] = mix.held[nurse, plane]
    return effort
