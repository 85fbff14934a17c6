"""Every nurse's graph, laid out as flat arrays."""

import itertools
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from nidan.garbage import collector_paused
from nidan.rules.limits import Ban, Boards, Limit, Patterns
from nidan.rules.sets import CodeSet
from nidan.search.anneal.tables import Array
from nidan.search.control import Clock
from nidan.search.incumbent import miss_costs
from nidan.search.rows.automaton import Automaton, as_ban
from nidan.search.rows.paths import ARC, BLOCK, CHOICE, SPAN, SPILL, Graphs, joined
from nidan.search.rows.program import Program, program_of
from nidan.search.rows.tallies import Tally, choose_tallies, table_of
from nidan.search.task import Task

# The entries of all nurses' tables, and of one. A count that does not fit is left to the prices.
_ENTRIES_IN_ALL, _LARGEST_TABLE = 110_000, 5000
# A miss that costs under this share of the heaviest is too light to set the scale of prices.
_LIGHTEST = 0.002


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


class Relaxation(NamedTuple):
    """A task as `graphs`, and a `program` of the limits that they leave out, which are priced.

    No roster costs more in it than in the task: a worst-nurse rule is charged on the mean nurse, and a soft
    limit with two counts on only one. `scale` is what a light miss costs.
    """

    graphs: Graphs
    program: Program
    scale: float
    heaviest: float


@collector_paused()
def relax(task: Task, codes: Sequence[int], clock: Clock) -> Relaxation | None:
    """The task over the planes of `codes`. None if hard limits make a graph too large, or time runs out."""
    boards, size = Boards.of_domains(task.domains), len(task.domains)
    own: dict[int | None, list[Limit]] = defaultdict(list)
    for limit in _with_worsts_as_means(task):
        own[limit.nurse].append(limit if limit.nurse is None else as_ban(_with_one_count(limit, boards)))
    costs = miss_costs(task)
    room, graphs, priced = min(_LARGEST_TABLE, _ENTRIES_IN_ALL / size), [], own[None]
    for nurse, domains in enumerate(task.domains):
        # If her graph would be too large, it holds only her hard limits.
        for soft in ([], [limit for limit in own[nurse] if not limit.hard]):
            kept = [limit for limit in own[nurse] if limit.hard or not soft]
            tallies, left = choose_tallies([x for x in kept if not isinstance(x, Ban)], boards, room)
            if graph := _graph(domains, [x for x in kept if isinstance(x, Ban)], tallies, codes):
                break
        if not (graph and clock.left):
            return None
        graphs.append(graph)
        priced += left + soft
    program = program_of(Task(task.domains, tuple(priced)), codes)
    return Relaxation(_concatenated(graphs), program, max(min(costs), _LIGHTEST * max(costs)), max(costs))


def _with_worsts_as_means(task: Task) -> Iterator[Limit]:
    """The limits that cost anything, once each worst-nurse rule is charged on the mean nurse instead."""
    added: dict[tuple[str, int | None], float] = defaultdict(float)
    for worst in task.worsts:
        for key in itertools.product(worst.of, worst.nurses):
            added[key] += worst.weight / len(worst.nurses)
    for limit in task.limits:
        if more := added.get((limit.rule, limit.nurse)):
            yield limit.with_priority(limit.priority + more)
        elif limit.priority:
            yield limit


def _with_one_count(limit: Limit, boards: Boards) -> Limit:
    """A soft limit with two counts, by the one that tends to be the worse. Any other as it is."""
    if isinstance(limit, Ban) or limit.hard or not limit.also:
        return limit

    def middle(patterns: Patterns) -> float:
        return sum(p.worth * (len(boards.occurs(p)) + len(boards.must_occur(p))) for p in patterns)

    return replace(limit, patterns=max(limit.counts, key=lambda x: limit.sign * middle(x)), also=())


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
    arcs["cost"], arcs["inner"] = costs[effect], rises[effect, :-1].any(axis=1)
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
    spans["late_spill"][:-1] = spans["spill"][:-1] + [(x.spills["entry"] < x.last).sum() for x in graphs]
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
