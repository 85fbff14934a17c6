"""Each nurse's cheapest row at any prices, by dynamic programming over her graph and her tallies."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from nidan.search.anneal.bits import float_min, inlined, kernel
from nidan.search.anneal.tables import Array, record

# Tables are worked through in whole blocks of this many entries, which the compiler turns into vector code.
BLOCK = 32
# For counting effort: what a node and a spill take, as so many entries.
_ENTRIES_A_NODE, _ENTRIES_A_SPILL = 100, 3

# Where each of a nurse's parts starts. `least` is the first entry of her table with a finite final cost.
# Her spills from `late_spill` on lie beyond `last`, and only arcs that are `inner` can lead to the others.
SPAN = record("node choice entry spill late_spill last least")
ARC = np.dtype([("to", "i4"), ("choice", "i4"), ("step", "i2"), ("inner", "i2"), ("cost", "f4")])
# The planes that an arc may take on its day lie in `members[member:stop]`. A given cell has none.
CHOICE = record("day member stop")
SPILL = np.dtype([("entry", "i4"), ("source", "i4"), ("extra", "f4")])


class Graphs(NamedTuple):
    """All nurses' graphs. A node's arcs start at `arc_at[node]`, and numbers within them are the nurse's own.

    `walls` is infinite at the entries that break a hard maximum. `cell_costs` is by nurse, plane and day.
    """

    spans: Array
    arc_at: Array
    arcs: Array
    choices: Array
    members: Array
    finals: Array
    walls: Array
    spills: Array
    cell_costs: Array


class Scratch(NamedTuple):
    """One thread's working space. A node's entries from `low` to `high` lie in `values`, at `at` + entry."""

    values: Array
    nodes: Array
    choices: Array

    @classmethod
    def for_graphs(cls, graphs: Graphs) -> "Scratch":
        nodes, choices, entries = (np.diff(graphs.spans[name]) for name in ("node", "choice", "entry"))
        return cls(
            np.zeros(int((nodes * (entries + 2 * BLOCK)).max()), np.float32),
            np.zeros(nodes.max(), record("low high at inner")),
            np.zeros(choices.max(), record("plane", "price")),
        )


def joined(parts: Sequence[Array]) -> tuple[Array, Array]:
    """The parts end to end, and where each starts."""
    return np.concatenate(parts), np.cumsum([0, *map(len, parts)])


@inlined
def _price_choices(g: Graphs, work: Scratch, nurse: int, prices: Array, allowed: Array) -> None:
    """For each choice of her arcs, find the cheapest plane that is allowed."""
    first = g.spans[nurse].choice
    for index in range(first, g.spans[nurse + 1].choice):
        choice, best = g.choices[index], work.choices[index - first]
        best.plane, best.price = -1, 0.0 if choice.member == choice.stop else np.inf
        for at in range(choice.member, choice.stop):
            plane = g.members[at]
            price = prices[nurse, plane, choice.day] + g.cell_costs[nurse, plane, choice.day]
            if allowed[nurse, plane] >> choice.day & 1 and price < best.price:
                best.plane, best.price = plane, price


@inlined
def _mark_reachable(g: Graphs, work: Scratch, span: Any, count: int) -> None:
    """The highest entry with which a row can come to each node; -1 where none can."""
    for node in range(count):
        work.nodes[node].high, work.nodes[node].inner = -1, 0
    work.nodes[count - 1].high = 0
    for node in range(count - 1, 0, -1):
        high = min(work.nodes[node].high, span.last)
        for at in range(g.arc_at[span.node + node], g.arc_at[span.node + node + 1] if high >= 0 else 0):
            arc = g.arcs[at]
            if work.choices[arc.choice].price < np.inf:
                work.nodes[arc.to].high = max(work.nodes[arc.to].high, high + arc.step)
                work.nodes[arc.to].inner |= arc.inner


@inlined
def _relax_arc(values: Array, to: int, source: int, length: int, price: float) -> None:
    here, there, added = np.uint64(to), np.uint64(source), np.float32(price)
    for index in range(np.uint64(length + BLOCK - 1 & -BLOCK)):
        values[here + index] = float_min(values[here + index], values[there + index] + added)


@inlined
def _fill(g: Graphs, work: Scratch, nurse: int, count: int) -> None:
    """What the rest of the month costs from each node and entry, from the last day back."""
    span, values, free = g.spans[nurse], work.values, 0
    for index in range(count):
        node = work.nodes[index]
        arcs = range(g.arc_at[span.node + index], g.arc_at[span.node + index + 1] if node.high >= 0 else 0)
        node.low = node.high + 1 if index else span.least
        for at in arcs:
            arc = g.arcs[at]
            to = work.nodes[arc.to]
            if to.low <= to.high and work.choices[arc.choice].price < np.inf:
                node.low = min(node.low, max(0, to.low - arc.step))
        if node.low > node.high:
            continue
        node.at, length = free - node.low, node.high + 1 - node.low
        here, entry = np.uint64(free), np.uint64(span.entry + node.low)
        free += length + 2 * BLOCK - 1 & -BLOCK
        for k in range(np.uint64(length + BLOCK - 1 & -BLOCK)):
            values[here + k] = np.inf if index else g.finals[entry + k]
        for at in arcs:
            arc = g.arcs[at]
            to, price = work.nodes[arc.to], work.choices[arc.choice].price + arc.cost
            low = max(node.low, to.low - arc.step)
            if to.low <= to.high and price < np.inf and low <= min(node.high, span.last):
                _relax_arc(
                    values, node.at + low, to.at + low + arc.step, min(node.high, span.last) + 1 - low, price
                )
        if not node.inner and node.high <= span.last:
            continue
        for k in range(np.uint64(length + BLOCK - 1 & -BLOCK)):
            values[here + k] += g.walls[entry + k]
        for at in range(span.spill if node.inner else span.late_spill, g.spans[nurse + 1].spill):
            spill = g.spills[at]
            if spill.entry > node.high:
                break
            if spill.source >= node.low:
                values[node.at + spill.entry] = values[node.at + spill.source] + spill.extra


@inlined
def _trace(g: Graphs, work: Scratch, nurse: int, count: int, planes: Array) -> float:
    """Follow the cheapest path. Returns what its row costs under her own rules."""
    span, index, entry, cost = g.spans[nurse], count - 1, 0, 0.0
    while index:
        best, lowest = -1, np.inf
        for at in range(g.arc_at[span.node + index], g.arc_at[span.node + index + 1]):
            arc = g.arcs[at]
            to, price = work.nodes[arc.to], work.choices[arc.choice].price + arc.cost
            if price < np.inf and to.low <= entry + arc.step <= to.high:
                value = price + work.values[to.at + entry + arc.step]
                best, lowest = (at, value) if value < lowest else (best, lowest)
        if best < 0:
            return np.inf
        arc = g.arcs[best]
        plane, day = work.choices[arc.choice].plane, g.choices[span.choice + arc.choice].day
        index, entry, cost = arc.to, entry + arc.step, cost + arc.cost
        if plane >= 0:
            planes[nurse, plane] |= 1 << day
            cost += g.cell_costs[nurse, plane, day]
        for at in range(span.spill, g.spans[nurse + 1].spill):
            if g.spills[at].entry == entry:
                entry, cost = g.spills[at].source, cost + g.spills[at].extra
                break
    total: float = cost + g.finals[span.entry + entry]
    return total


@kernel
def cheapest_rows(
    g: Graphs,
    work: Scratch,
    first: int,
    stop: int,
    prices: Array,
    allowed: Array,
    planes: Array,
    costs: Array,
) -> int:
    """For each of some nurses, her cheapest row within `allowed` and its own cost, which is infinite if she
    has none. Returns how many entries were worked out."""
    effort = 0
    for nurse in range(first, stop):
        for plane in range(planes.shape[1]):
            planes[nurse, plane] = 0
        count = g.spans[nurse + 1].node - g.spans[nurse].node
        _price_choices(g, work, nurse, prices, allowed)
        _mark_reachable(g, work, g.spans[nurse], count)
        _fill(g, work, nurse, count)
        costs[nurse] = _trace(g, work, nurse, count, planes)
        span, after = g.spans[nurse], g.spans[nurse + 1]
        spilling = 8 + 8 * _ENTRIES_A_SPILL * (after.spill - span.spill) // (after.entry - span.entry)
        effort += _ENTRIES_A_NODE * count
        for index in range(count):
            effort += max(0, work.nodes[index].high + BLOCK - work.nodes[index].low) * spilling // 8
    return effort
