"""Finding chains of swaps that fill a night: one nurse takes it and gives up another, and so on."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from nidan.editing import prices
from nidan.editing.prices import cell_pattern, charge_for
from nidan.editing.repair_problem import OpenDays, RepairProblem
from nidan.rules import catalogue
from nidan.rules.breaches import breaches
from nidan.rules.limits import AtLeast, Ban, Boards, Limit
from nidan.rules.sets import BLANK_CODE, EVERY_CODE, LATER, SHIFT_CODES, Codes, CodeSet, Days, lone
from nidan.search.task import PLACING, Task
from nidan.ward import shifts as s

_ANY_DAY = lone(SHIFT_CODES.later.last)
"""A code that the night rules read as an open cell, and in which the day rules find no shift."""
_NEAR = 4
"""Two nights more than this many days apart can conflict only through the nurse's number of nights."""


class Swap(NamedTuple):
    """`nurse` starts a night with `code`, gives up that of day `given_up`, and `breaks` so many rules."""

    nurse: int
    code: int
    given_up: int | None
    breaks: int = 0


Hop = tuple[int, list[Swap]]
"""One link of a chain: a day, and the swaps that fill its night by giving up that of the next link."""


class NightSwaps:
    """Finds swaps from each row's nights, past days and held cells.

    Other cells are ignored, since repair can change them later. `found` is the roster so far.
    """

    def __init__(self, problem: RepairProblem) -> None:
        self.problem = problem
        self.swaps_of, self.cells = cache(self._swaps), cache(self._cells)
        self._rules = cache(self._required)

    def _cells(self, nurse: int, day: int, code: int) -> dict[int, int]:
        """The code for each day of the night that starts on `day` with `code`."""
        ward = self.problem.ward
        order, table = ward.night_order(ward.staff[nurse]), ward.shifts
        around = {day - 1: order.before, **dict(enumerate(order.after, day + 1))}
        long = s.kind_of(table.names[code]) == s.NIGHT_START
        laid = {at: table.code[x] for at, x in around.items() if long and x and at < len(ward.period.dates)}
        return laid | {day: code}

    def _required(self, nurse: int, lenient: bool) -> list[Limit]:
        """Her forbidden sequences and her maximum of nights. If `lenient`, most of them are soft."""
        starts = self.problem.night_starts
        return [
            limit
            for limit in self.problem.required_of(nurse, prices.NEW_BREACH if lenient else None)
            if limit.rule != PLACING and not isinstance(limit, AtLeast) and limit.patterns
            if isinstance(limit, Ban) or limit.patterns[0].steps[0].codes & starts
        ]

    def _broken(
        self, nurse: int, row: Sequence[int], day: int, swap: Swap, lenient: bool
    ) -> list[Limit] | None:
        """The rules that a swap would break. None if her held cells do not allow the swap."""
        first_day, domains = self.problem.first_day, self.problem.whole.domains[nurse]
        starts = self.problem.night_starts

        def is_open(at: int) -> bool:
            return at >= first_day and len(domains[at]) > 1

        kept = {at: c for at, c in enumerate(row) if (c != BLANK_CODE and c < LATER) or at < first_day}
        if swap.given_up is not None:
            for at in filter(is_open, self.cells(nurse, swap.given_up, row[swap.given_up])):
                if at == swap.given_up or row[at] not in starts:
                    kept.pop(at, None)
        for at, code in self.cells(nurse, day, swap.code).items():
            if is_open(at) and code in domains[at] and kept.get(at, BLANK_CODE) not in starts:
                kept[at] = code
            elif at == day:
                return None
        cells = [lone(kept[at]) if at in kept else CodeSet() for at in range(len(row))]
        boards = Boards({nurse: cells})
        found = {}
        for limit in self._rules(nurse, lenient):
            for breach in breaches(limit, boards):
                found[catalogue.family(limit.rule), breach.day if isinstance(limit, Ban) else None] = limit
                if limit.hard:
                    return [limit]
        return list(found.values())

    def _swaps(
        self, nurse: int, row: tuple[int, ...], day: int, code: int, lenient: bool = False
    ) -> list[Swap]:
        """The swaps by which she could take the night of `day`. They may break rules only if `lenient`."""
        problem, starts = self.problem, self.problem.night_starts
        if row[day] in starts or day in problem.no_new_nights.get(nurse, ()):
            return []
        plain = Swap(nurse, code, None)
        # Two nights cannot share their days of work, which quickly rules out most nurses.
        near, needed = range(max(0, day - 2), min(len(row), day + 3)), self._worked(nurse, day, code)
        in_the_way = [at for at in near if row[at] in starts and self._worked(nurse, at, row[at]) & needed]
        found, nights = [], in_the_way if len(in_the_way) == 1 else []
        if not in_the_way:
            broken = self._broken(nurse, row, day, plain, lenient)
            if not broken:
                return [] if broken is None else [plain]
            found = [] if broken[0].hard else [plain._replace(breaks=len(broken))]
            too_many = any(limit.is_monthly for limit in broken)
            nights = [at for at, x in enumerate(row) if x in starts and (too_many or abs(at - day) <= _NEAR)]
            nights.sort(key=lambda at: abs(at - day))
        for at in nights:
            if at >= problem.first_day and len(problem.whole.domains[nurse][at]) > 1:
                left = self._broken(nurse, row, day, plain._replace(given_up=at), lenient)
                if left is not None and not any(limit.hard for limit in left):
                    found.append(Swap(nurse, code, at, len(left)))
        return found

    def _worked(self, nurse: int, day: int, code: int) -> set[int]:
        """The night's days, without the rest after it."""
        return {at for at in self.cells(nurse, day, code) if at <= day + 1}

    def all_at_once(self, found: Codes, lenient: Collection[int]) -> Task:
        """A task that fills all nights with the fewest moves. It is slower than chains, but finds more."""
        problem, starts, later = self.problem, self.problem.night_starts, SHIFT_CODES.later

        def counts_nights(limit: Limit) -> bool:
            return any(pattern.steps[0].codes.as_shifts.within(starts) for pattern in limit.patterns[:1])

        limits = [
            x.limit for x in problem.shared if x.limit.weight >= prices.SHORT_DAY and counts_nights(x.limit)
        ]
        domains = []
        for nurse, row in enumerate(found):
            free = enumerate(problem.domains(nurse, OpenDays()))
            domains.append(
                tuple(x - later | _ANY_DAY if x & later and at >= problem.first_day else x for at, x in free)
            )
            required = problem.required_of(nurse, prices.NEW_BREACH if nurse in lenient else None)
            limits += (limit for limit in required if isinstance(limit, Ban) or counts_nights(limit))
            nights = Days.of(day for day, code in enumerate(row) if code in starts)
            lost = cell_pattern(nurse, EVERY_CODE - starts, nights)
            gained = cell_pattern(nurse, starts, Days.span(0, len(row)) - nights)
            limits.append(charge_for("change", nurse, (lost, gained), prices.PERSON))
        return replace(problem.whole, domains=tuple(domains), limits=tuple(limits), worsts=())

    def paths(
        self,
        found: Sequence[tuple[int, ...]],
        wanted: Mapping[int, CodeSet],
        day: int,
        closed: Collection[int] = (),
    ) -> Iterator[list[Hop]]:
        """The chains that fill a night from the `wanted` nurses, shortest first. `closed` days stay."""
        problem, seen = self.problem, {day, *closed}
        queue: list[tuple[int, list[Hop]]] = [(day, [])]
        for at, path in queue:
            takers: dict[int | None, list[Swap]] = defaultdict(list)
            for nurse, asked in wanted.items():
                if possible := asked & problem.whole.domains[nurse][at] & problem.night_starts:
                    for swap in self.swaps_of(nurse, found[nurse], at, possible.first):
                        takers[swap.given_up].append(swap)
            if None in takers:
                yield [*path, (at, takers[None])]
            for given_up, swaps in takers.items():
                if given_up is not None and given_up not in seen:
                    seen.add(given_up)
                    queue.append((given_up, [*path, (at, swaps)]))
