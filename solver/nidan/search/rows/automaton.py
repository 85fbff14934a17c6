"""A nurse's own rules as a graph with a layer for each day, in which each path is a row that she may work."""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from nidan.rules.limits import REQUIRED, AtLeast, Ban, Limit, Pattern, Step
from nidan.rules.sets import EVERY_CODE, CodeSet, Days, bits, each_bit
from nidan.search.rows.tallies import Tally

_MOST_STATES_A_DAY = 600
# The longest window that is spelt out as sequences, and the most of those.
_LONGEST_BAN, _MOST_BANS = 10, 60


class Effect(NamedTuple):
    """What the patterns that end on a day cost, and add to each tally."""

    cost: float
    rises: tuple[int, ...]


Arc = tuple[int, int, CodeSet]
"""The node that it leads to, the number of its effect, and the codes that take it."""


def as_ban(limit: Limit) -> Limit:
    """A hard count of single cells in short windows as the sequences that break it; any other as it is."""
    is_plain_count = not isinstance(limit, Ban) and not limit.also and len(limit.windows) > 1
    if not (is_plain_count and limit.hard) or [len(p.steps) for p in limit.patterns] != [1]:
        return limit
    (step,), starts, worth = limit.patterns[0]
    wrong = EVERY_CODE - step.codes if isinstance(limit, AtLeast) else step.codes
    shapes: dict[tuple[int, ...], list[int]] = defaultdict(list)
    for window in limit.windows:
        days = list(starts & window.days)
        needed = window.bound / worth
        size = 1 + (len(days) - math.ceil(needed) if isinstance(limit, AtLeast) else math.floor(needed))
        if (
            size < 1
            or (days and days[-1] - days[0] >= _LONGEST_BAN)
            or math.comb(len(days), size) > _MOST_BANS
        ):
            return limit
        for chosen in itertools.combinations(days, size):
            shapes[tuple(day - chosen[0] for day in chosen)].append(chosen[0] + step.offset)
    patterns = (
        Pattern(tuple(Step(step.nurse, offset, wrong) for offset in shape), Days.of(firsts))
        for shape, firsts in shapes.items()
    )
    return Ban(limit.rule, limit.kind, limit.subject, limit.nurse, tuple(patterns), priority=REQUIRED)


class Automaton:
    """Reads a row day by day. A state has a bit for each step of each pattern that has held so far."""

    def __init__(self, domains: Sequence[CodeSet], bans: Iterable[Ban], tallies: Sequence[Tally]) -> None:
        self.domains = domains
        self.effects: list[Effect] = []
        self.cell_costs: dict[tuple[int, int], float] = defaultdict(float)
        self._steps: list[CodeSet] = []
        self._starts = [0] * len(domains)
        self._lasts = self._forbidden = 0
        self._charges: dict[int, tuple[float, int]] = {}
        self._rises: dict[int, tuple[int, int]] = {}
        self._tallies = len(tallies)
        self._endings: dict[int, tuple[int, int]] = {}
        for limit in bans:
            self._add_ban(limit)
        for index, tally in enumerate(tallies):
            for pattern in tally.patterns:
                self._rises[self._add(pattern)[-1]] = (index, round(pattern.worth / tally.unit))
        self._matches = {
            code: bits(at for at, wanted in enumerate(self._steps) if code in wanted)
            for code in {code for domain in set(domains) for code in domain}
        }

    def _add(self, pattern: Pattern) -> range:
        """Add a pattern, and return the positions of its steps' bits in a state."""
        wanted = [EVERY_CODE] * (1 + max(step.offset for step in pattern.steps))
        for step in pattern.steps:
            wanted[step.offset] &= step.codes
        places = range(len(self._steps), len(self._steps) + len(wanted))
        self._steps += wanted
        self._lasts |= 1 << places[-1]
        for day in pattern.starts:
            self._starts[day] |= 1 << places[0]
        return places

    def _add_ban(self, limit: Ban) -> None:
        patterns = [p._replace(starts=p.starts & limit.days) for p in limit.patterns]
        price = limit.weight * limit.factor
        if not limit.hard and all(len(p.steps) == 1 and not p.steps[0].offset for p in patterns):
            cells = {
                (day, code)
                for steps, starts, _ in patterns
                for day in starts
                for code in steps[0].codes & self.domains[day]
            }
            for cell in cells:
                self.cell_costs[cell] += price
            return
        added = [self._add(pattern) for pattern in patterns]
        for places in added:
            if limit.hard:
                self._forbidden |= 1 << places[-1]
            else:
                # Patterns that start on the same day are one breach, so the first to end ends them all.
                same_breach = sum(1 << other[len(places) - 1] for other in added if len(other) >= len(places))
                self._charges[places[-1]] = (price, same_breach)

    def _ending(self, ended: int) -> tuple[int, int]:
        """The number of the effect of these last steps, and the steps that go on."""
        if ended not in self._endings:
            cost, rises, dropped = 0.0, [0] * self._tallies, 0
            for place in each_bit(ended):
                if place in self._rises:
                    rises[self._rises[place][0]] += self._rises[place][1]
                elif not dropped >> place & 1:
                    cost += self._charges[place][0]
                    dropped |= self._charges[place][1]
            effect = Effect(cost, tuple(rises))
            if effect not in self.effects:
                self.effects.append(effect)
            self._endings[ended] = (self.effects.index(effect), ~(dropped | ended))
        return self._endings[ended]

    def _moves(self, state: int, starts: int, domain: CodeSet) -> list[Arc]:
        """The arcs from a state, each leading to a state."""
        ready = state << 1 | starts
        by_result: dict[tuple[int, int], list[int]] = defaultdict(list)
        for code in domain:
            held = ready & self._matches[code]
            if not held & self._forbidden:
                effect, going_on = self._ending(held & self._lasts)
                by_result[held & going_on, effect].append(code)
        return [(after, effect, CodeSet.of(codes)) for (after, effect), codes in by_result.items()]

    def nodes(self) -> list[tuple[int, tuple[Arc, ...]]] | None:
        """Each node's day and arcs. The month's end comes first and its start last, and states with the
        same future are one node. None if there are too many, or no path at all."""
        layers: list[dict[int, list[Arc]]] = []
        known: dict[tuple[int, CodeSet], dict[int, list[Arc]]] = defaultdict(dict)
        states = {0}
        for today in zip(self._starts, self.domains, strict=True):
            moves = known[today]
            moves |= {state: self._moves(state, *today) for state in states - moves.keys()}
            layers.append({state: moves[state] for state in states})
            states = {arc[0] for arcs in layers[-1].values() for arc in arcs}
            if len(states) > _MOST_STATES_A_DAY:
                return None
        nodes: list[tuple[int, tuple[Arc, ...]]] = [(len(layers), ())]
        node_of = dict.fromkeys(states, 0)
        for day in reversed(range(len(layers))):
            numbers: dict[tuple[Arc, ...], int] = {}
            later, node_of = node_of, {}
            for state, arcs in layers[day].items():
                if onward := tuple([(later[to], effect, codes) for to, effect, codes in arcs if to in later]):
                    node_of[state] = numbers.setdefault(onward, len(nodes) + len(numbers))
            nodes += [(day, onward) for onward in numbers]
        return nodes if node_of else None
