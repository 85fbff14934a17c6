"""Every nurse's graph, laid out as flat arrays."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from nidan.rules.limits import Ban, Boards, Limit
from nidan.rules.sets import CodeSet
from nidan.search.anneal.tables import Array, spread
from nidan.search.control import Clock
from nidan.search.lockstep import WorkClock
from nidan.search.rows.automaton import Automaton, as_ban
from nidan.search.rows.master import Rows
from nidan.search.rows.paths import ARC, BLOCK, CHOICE, SPAN, SPILL, Graphs, Scratch, cheapest_rows, joined
from nidan.search.rows.tallies import Tally, choose_tallies, table_of
from nidan.search.task import Task

# Where more counts than this are left over for each nurse, her graph says too little about her row.
# A hard one counts as several.
_MOST_LEFT, _HARDER = 70, 6
# The entries of all nurses' tables, and of one. A count that does not fit is left to the prices.
_ENTRIES_IN_ALL, _LARGEST_TABLE = 110_000, 5000
SECONDS_AN_ENTRY = 0.8e-9
# Tables hold single-precision floats, so the cheapest row may be missed by this share of its terms.
_ROUNDING = 1e-6


class _Graph(NamedTuple):
    """One nurse's part of `Graphs`."""

    arcs_of_node: Array
    arcs: Array
    choices: list[tuple[int, list[int]]]
    finals: Array
    walls: Array
    spills: Array
    cell_costs: Array
    last: int


def build_graphs(task: Task, codes: Sequence[int], clock: Clock) -> tuple[Graphs, Task] | None:
    """The graphs over the planes of `codes`, and the task of the limits that they leave out.

    None where the nurses' own rules are too many or too long for graphs.
    """
    if task.worsts:
        return None
    own: dict[int | None, list[Limit]] = defaultdict(list)
    for limit in task.limits:
        own[limit.nurse].append(limit if limit.nurse is None or len(limit.windows) < 2 else as_ban(limit))
    boards, size = Boards.of_domains(task.domains), len(task.domains)
    room = min(_LARGEST_TABLE, _ENTRIES_IN_ALL / size)
    counts = ([x for x in own[nurse] if not isinstance(x, Ban)] for nurse in range(size))
    chosen = [choose_tallies(limits, boards, room) for limits in counts]
    left = [limit for _, limits in chosen for limit in limits]
    if sum(len(limit.windows) * (_HARDER if limit.hard else 1) for limit in left) > _MOST_LEFT * size:
        return None
    graphs = []
    for nurse, (tallies, _) in enumerate(chosen):
        bans = [limit for limit in own[nurse] if isinstance(limit, Ban)]
        if not clock.left or (graph := _graph(task.domains[nurse], bans, tallies, codes)) is None:
            return None
        graphs.append(graph)
    return _concatenated(graphs), Task(task.domains, (*own[None], *left))


def _graph(
    domains: Sequence[CodeSet], bans: list[Ban], tallies: list[Tally], codes: Sequence[int]
) -> _Graph | None:
    automaton = Automaton(domains, bans, tallies)
    nodes = automaton.nodes()
    if nodes is None:
        return None
    rises = np.array([effect.rises for effect in automaton.effects], np.int64)
    costs = np.array([effect.cost for effect in automaton.effects], float)
    for tally, steps in zip(tallies, rises.T, strict=True):
        if not tally.top:
            costs[steps > 0] += tally.slope * steps[steps > 0]
            steps[:] = 0
    table = table_of(tallies, rises.max(axis=0).tolist())
    choices: dict[tuple[int, CodeSet], int] = {}
    to, effect, choice = np.array(
        [
            (to, effect, choices.setdefault((day, taken), len(choices)))
            for day, arcs in nodes
            for to, effect, taken in arcs
        ]
    ).T
    arcs = np.zeros(len(to), ARC)
    arcs["to"], arcs["choice"], arcs["step"] = to, choice, (rises @ table.strides)[effect]
    arcs["cost"] = costs[effect]
    is_open = [len(domain) > 1 for domain in domains]
    cell_costs = np.zeros((len(codes), len(domains)))
    for (day, code), cost in automaton.cell_costs.items():
        if is_open[day]:
            cell_costs[codes.index(code), day] = cost
        else:
            table.final[:] += cost
    walls, soft = np.zeros(len(table.final) + BLOCK, np.float32), table.extras < np.inf
    walls[table.spills] = np.inf
    return _Graph(
        np.array([len(arcs) for _, arcs in nodes]),
        arcs,
        [
            (
                day,
                [plane for plane, code in enumerate(codes) if is_open[day] and code in taken],
            )
            for day, taken in choices
        ],
        np.r_[table.final, np.full(BLOCK, np.inf)],
        walls,
        np.array(list(zip(table.spills[soft], table.sources[soft], table.extras[soft], strict=True)), SPILL),
        cell_costs,
        table.last,
    )


def _concatenated(graphs: list[_Graph]) -> Graphs:
    spans = np.zeros(len(graphs) + 1, SPAN)
    arcs_of_node, spans["node"] = joined([graph.arcs_of_node for graph in graphs])
    finals, spans["entry"] = joined([graph.finals for graph in graphs])
    spills, spans["spill"] = joined([graph.spills for graph in graphs])
    spans["choice"][1:] = np.cumsum([len(graph.choices) for graph in graphs])
    spans["last"][:-1] = [graph.last for graph in graphs]
    spans["least"][:-1] = [np.argmax(graph.finals < np.inf) for graph in graphs]
    days, members = zip(*(choice for graph in graphs for choice in graph.choices), strict=True)
    choices, member_at = np.zeros(len(days), CHOICE), np.cumsum([0, *map(len, members)])
    choices["day"], choices["member"], choices["stop"] = days, member_at[:-1], member_at[1:]
    return Graphs(
        spans,
        np.r_[0, np.cumsum(arcs_of_node)],
        np.concatenate([graph.arcs for graph in graphs]),
        choices,
        np.array([plane for planes in members for plane in planes], np.int64),
        finals.astype(np.float32),
        np.concatenate([graph.walls for graph in graphs]),
        spills,
        np.array([graph.cell_costs for graph in graphs]),
    )


class GraphRows:
    """Finds rows for the master problem as shortest paths in the graphs. See `master.Source`."""

    def __init__(self, graphs: Graphs, pace: WorkClock, scratch: Scratch | None = None) -> None:
        self.graphs, self._scratch = graphs, scratch or Scratch.for_graphs(graphs)
        self.decisive, self._pace = slice(None), pace

    def cheapest(self, prices: Array, weights: Array, allowed: Array) -> tuple[Rows, Array]:
        nurses = np.arange(len(allowed))
        planes, costs = np.zeros_like(allowed), np.zeros(len(allowed))
        effort = cheapest_rows(self.graphs, self._scratch, 0, len(nurses), prices, allowed, planes, costs)
        self._pace.spend(effort * SECONDS_AN_ENTRY)
        days = spread(planes, prices.shape[2])
        lowest = costs + (days * prices).sum(axis=(1, 2))
        rounding_error = _ROUNDING * np.where(
            costs < np.inf, np.abs(prices).max(axis=1).sum(axis=1) + costs, 0
        )
        self.least: Array = lowest - rounding_error
        return Rows(nurses, planes, costs[:, None]).only(costs < np.inf), lowest

    def narrow(self, random: np.random.Generator) -> Array:
        return self.least
