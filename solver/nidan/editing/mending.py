"""A repair as a task: the ward's rules, a price on each changed cell, and a cap on their number."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain

from nidan.findings.verdicts import nights_of
from nidan.rules import tally
from nidan.rules.breaches import breaches
from nidan.rules.kinds import EVERY_DAY, NOTHING
from nidan.rules.limits import Boards, Codes, Limit, Pattern, Step, Window, bits
from nidan.rules.sets import BLANK_CODE, encode
from nidan.search.task import LATER, Scope, Task, build_task
from nidan.ward import roster
from nidan.ward.period import PAD
from nidan.ward.roster import Spot
from nidan.ward.settings import STAGES
from nidan.ward.ward import Grid, Ward

MOST_CHANGES = 12
"""For each night that was moved, added or cancelled."""

_SECOND_TRY = 3
"""How many times as many cells may change for a night that the first repair left short."""
_CHANGE = 500
"""The points that a changed cell must save."""
# Added to the weight of a whole-ward head count, so that the cells of a stand-in never outweigh it.
_STAND_IN = {"night": MOST_CHANGES * _CHANGE, "day": 2 * _CHANGE}
_EVERY_CODE = (1 << 2 * LATER) - 1


class Mending:
    """`days` says whether days off are placed, and `first_day` is the first that may change.

    `short` are nights that an earlier repair could not fill, and for which more cells may now change.
    """

    def __init__(self, ward: Ward, days: bool, first_day: int, short: Collection[int] = ()) -> None:
        self.ward, self.days, self.first_day, self.short = ward, days, first_day, short
        self._rules: dict[Scope, tuple[Task, float]] = {}
        self.now = roster.current(ward)
        self.before = roster.last_written(ward) if ward.solved else self.now
        self.edited = [
            (nurse, day)
            for nurse, row in enumerate(self.now)
            for day, shift in enumerate(row)
            if shift != self.before[nurse][day]
        ]

    @property
    def moves(self) -> int:
        """How many nights were moved, added or cancelled, or edits of that size made."""
        added, gone = (
            sum(grid[nurse][day] in self.ward.shifts.night for nurse, day in self.edited)
            for grid in (self.now, self.before)
        )
        # A night that is moved wholly by hand is eight edited cells.
        return max(1, _SECOND_TRY * len(self.short), added, gone, math.ceil(len(self.edited) / 8))

    def helpers(self, spots: Collection[Spot], most: int) -> list[int]:
        """The nurses best placed to make up for some changed cells, each cell's best first.

        Where a night has come, those who could give theirs up; elsewhere, those with room around it.
        Among equals, those who count in the same head counts.
        """
        ward, cells = self.ward, roster.cells(self.ward)

        def unfitness(other: int, nurse: int, day: int) -> tuple[bool, int, int]:
            around = cells[other][max(0, day - 1) : day + 3]
            shift, night_gone = self.now[nurse][day], self.before[nurse][day] in self.ward.shifts.night
            unable = cells[other][day].held or (night_gone and ward.staff[other].work == "day_only")
            busy = sum(2 * cell.held + (cell.origin == "night") for cell in around)
            if shift in self.ward.shifts.night:
                unable, busy = unable or self.now[other][day] != shift, 0
            pair = ward.staff[nurse], ward.staff[other]
            return unable, busy, sum(line.includes(pair[0]) != line.includes(pair[1]) for line in ward.cover)

        nights = [(n, d) for n, d in spots if {self.now[n][d], self.before[n][d]} & self.ward.shifts.night]
        rankings = [
            sorted(range(len(cells)), key=partial(unfitness, nurse=nurse, day=day))
            for nurse, day in sorted(nights or spots)[:most]
        ]
        return list(dict.fromkeys(chain(*zip(*rankings, strict=True))))[:most]

    def task(self, scope: Scope, near: Collection[Spot] | None) -> Task:
        """Only the cells `near` the trouble may change, or with None all that are not in the past."""
        if scope not in self._rules:
            self._rules[scope] = self._priced(scope)
        whole, dear = self._rules[scope]
        rows = range(len(self.now)) if near is None else {nurse for nurse, _ in near}
        domains, changes = [], {}
        for nurse, (row, allowed) in enumerate(zip(self.now, whole.domains, strict=True)):
            free, differing = [], defaultdict(list)
            for day, (code, domain) in enumerate(zip(encode(self.ward.shifts, row), allowed, strict=True)):
                same = self._keeping(code)
                stays = day < self.first_day or (near is not None and (nurse, day) not in near)
                free.append(domain & same if stays and domain & same else domain)
                if free[-1] & ~same:
                    differing[_EVERY_CODE & ~same].append(day)
            domains.append(tuple(free))
            changes[nurse] = tuple(Pattern((Step(nurse, 0, c),), bits(on)) for c, on in differing.items())
        limits = (
            *(limit for limit in whole.limits if limit.hard or limit.nurse is None or limit.nurse in rows),
            *(_price(nurse, patterns, 0, _CHANGE) for nurse, patterns in changes.items() if patterns),
            _price(None, tuple(chain(*changes.values())), MOST_CHANGES * self.moves, dear),
        )
        return Task(tuple(domains), limits, (), whole.night)

    def _priced(self, scope: Scope) -> tuple[Task, float]:
        """The ward's rules as a repair weighs them, and a price that outweighs any of the soft ones."""
        whole = build_task(self.ward, scope)
        soft = tuple(self._soft(whole.limits, scope))
        dear = 4 * max([_CHANGE, *(limit.weight for limit in soft)])
        hard = (part for limit in whole.limits if limit.hard for part in self._hard(limit, 100 * dear))
        return replace(whole, limits=(*soft, *hard)), dear

    def _keeping(self, code: int) -> int:
        """The codes that leave a cell as it looks. Before the day stage, what that would place is unseen."""
        if self.days:
            return 1 << code | 1 << code + LATER
        return 1 << code | (_EVERY_CODE >> LATER << LATER if code == BLANK_CODE else 0)

    def _hard(self, limit: Limit, weight: float) -> Iterator[Limit]:
        """What has been worked may break a rule for good. Such a breach must not block the rest."""
        if self.first_day <= PAD:
            yield limit
            return
        past = (1 << self.first_day) - 1
        if limit.ban:
            days = limit.windows[0].days
            ahead, behind = ([limit.windows[0]._replace(days=days & part)] for part in (~past, past))
        else:
            ahead, behind = ([w for w in limit.windows if bool(w.days & past) is p] for p in (False, True))
        if ahead:
            yield replace(limit, windows=tuple(ahead))
        if behind:
            yield replace(limit, windows=tuple(behind), hard=False, weight=weight)

    def _soft(self, limits: Sequence[Limit], scope: Scope) -> Iterator[Limit]:
        """The soft rules, eased so that only what is worse than before the edits costs anything."""
        ward = self.ward
        if scope == "all" and not self.days:
            limits = build_task(ward, "night").limits
        boards = Boards.of_roster(self._coded(self.before))
        totals = {ward.cover.index(line): stage for stage in STAGES for line in tally.totals(ward, stage)}
        for limit in limits:
            if limit.hard or not limit.weight:
                continue
            old = list(breaches(limit, boards))
            if limit.cover is not None and limit.cover in totals and limit.at_least:
                worth = _STAND_IN[totals[limit.cover]]
                if totals[limit.cover] == "night" and self.short:
                    old, worth = [b for b in old if b.day not in self.short], _SECOND_TRY * worth
                limit = replace(limit, weight=limit.weight + worth)
            if limit.ban:
                days = limit.windows[0].days & ~bits(breach.day for breach in old)
                yield replace(limit, windows=(limit.windows[0]._replace(days=days),))
            else:
                was = {breach.days: breach.count for breach in old}
                ease = min if limit.at_least else max
                eased = (w._replace(bound=ease(w.bound, was.get(w.days, w.bound))) for w in limit.windows)
                yield replace(limit, windows=tuple(eased))

    def _coded(self, grid: Grid) -> Codes:
        nights = nights_of(self.ward, written=True) if self.ward.solved else grid
        return [
            [
                code + LATER * (shift != night)
                for code, shift, night in zip(encode(self.ward.shifts, row), row, at_night, strict=True)
            ]
            for row, at_night in zip(grid, nights, strict=True)
        ]


def _price(nurse: int | None, changes: tuple[Pattern, ...], free: int, weight: float) -> Limit:
    return Limit("change", "count", NOTHING, nurse, changes, (Window(EVERY_DAY, free, PAD),), weight=weight)
