"""Turning a task into the arrays of `tables.py`, and rosters into bit planes and back."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from nidan.garbage import collector_paused
from nidan.rules.limits import AtLeast, Ban, Boards, Limit, Pattern
from nidan.rules.sets import Codes, Days, bits, each_bit
from nidan.search.anneal.tables import (
    COUNT,
    END,
    ENTRY,
    HARD,
    JOINT,
    LIMIT,
    PATTERN,
    SIDE,
    STARTS,
    STEP,
    WINDOW,
    WORST,
    Array,
    Rules,
    Shared,
    Tables,
    nurse_record,
)
from nidan.search.task import NightCodes, Task


class TaskArrays:
    """A task as arrays. `codes` holds each plane's code, and `tables` the state before a roster is loaded."""

    @collector_paused()
    def __init__(self, task: Task) -> None:
        self.task = task
        self.width, self.open_cells = len(task.domains[0]), task.open_cells
        night = task.night or NightCodes((), 0, -1, -1, -1)
        self.codes = _plane_codes(task, night)
        self._short, self.fillers = STARTS + night.long, STARTS + len(night.starts)
        self._views: dict[int, int] = {}
        self._rows: dict[str, list[tuple[float, ...]]] = defaultdict(list)
        self._entries: dict[tuple[int, int, int], list[tuple[int, float]]] = defaultdict(list)
        self._possible = Boards.of_domains(task.domains)
        self._given = Boards.of_domains([d if d.bit_count() == 1 else 0 for d in row] for row in task.domains)
        self._allowed = [
            [
                0 if code < 0 else int(self._possible.days(n, 1 << code) - self._given.days(n, -1))
                for code in self.codes
            ]
            for n in range(len(task.domains))
        ]
        self._joint_of: list[list[int]] = [[] for _ in task.domains]
        own: list[list[Limit]] = [[] for _ in task.domains]
        limits = list(map(_rescaled, task.limits))
        for limit in limits:
            if limit.nurse is not None:
                own[limit.nurse].append(limit)
        self._head_counts_of: list[list[int]] = [[] for _ in task.domains]
        self._add_shared([limit for limit in limits if limit.nurse is None])
        self.tables = self._assemble([self._add_own(nurse, limits) for nurse, limits in enumerate(own)])

    def _add_patterns(self, patterns: Sequence[Pattern]) -> int:
        """Append the patterns, and return the bits of the views that they read.

        Bit 62 is always set: only loading touches it, and so measures even a limit that reads nothing.
        """
        steps, read = self._rows["steps"], 1 << 62
        for pattern in patterns:
            first = len(steps)
            for nurse, offset, wanted in pattern.steps:
                view = self._views.setdefault(wanted, len(self._views))
                steps.append((nurse, view, offset))
                read |= 1 << view % 62
            self._rows["patterns"].append((first, len(steps), pattern.starts, 0, pattern.worth))
        return read

    def _add_own(self, nurse: int, limits: list[Limit]) -> tuple[int, int, int, int]:
        """Append her limits. Returns where the hard bans, priced counts and others begin, and the end."""
        banned: dict[Any, Days] = defaultdict(Days)
        for limit in limits:
            if isinstance(limit, Ban) and limit.hard:
                for pattern in limit.patterns:
                    banned[pattern.steps] |= pattern.starts & limit.days
        rows, marks = self._rows["limits"], []
        marks.append(len(rows))
        for steps, starts in sorted(banned.items(), key=lambda item: -item[1].bit_count() / len(item[0])):
            first = len(self._rows["patterns"])
            read = self._add_patterns([Pattern(steps, starts)])
            rows.append((first, first + 1, first + 1, 0, 0, 1, read, 0, -1, 1, 1, HARD, 0, 0))
        rest = sorted(
            (x for x in limits if not (x.hard and isinstance(x, Ban))),
            key=lambda x: -(HARD if x.hard else x.weight),
        )
        for priced in (True, False):
            marks.append(len(rows))
            for limit in rest:
                if priced == (not isinstance(limit, Ban) and len(limit.windows) == 1):
                    self._add_limit(nurse, limit, priced)
        return marks[0], marks[1], marks[2], len(rows)

    def _add_limit(self, nurse: int, limit: Limit, priced: bool) -> None:
        first, windows = len(self._rows["patterns"]), self._rows["windows"]
        patterns, ban = sum(limit.counts, ()), isinstance(limit, Ban)
        read = self._add_patterns(patterns)
        also, stop = first + len(limit.patterns), len(self._rows["patterns"])
        windows += [(window.days, 0, window.bound) for window in limit.windows]
        weight = HARD if limit.hard else limit.weight
        worsts = sum(
            1 << index
            for index, worst in enumerate(self.task.worsts)
            if limit.rule in worst.of and not limit.hard and nurse in worst.nurses
        )
        side = len(self._rows["sides"]) if priced else -1
        if priced:
            self._rows["sides"].append((0, weight * limit.factor, 0, 0, 0, 0))
        span = (len(windows) - len(limit.windows), len(windows))
        self._rows["limits"].append(
            (first, also, stop, *span, ban, read, worsts, side, limit.sign, limit.factor, weight, 0, 0)
        )

    def _add_shared(self, limits: list[Limit]) -> None:
        """Count `n` has sides `2n` (its maximum) and `2n + 1`. A minimum and a maximum share their count."""
        sides = self._rows["sides"]
        waiting: dict[Any, dict[int, int]] = defaultdict(dict)
        for number, limit in enumerate(limits):
            weight = (HARD if limit.hard else limit.weight) * limit.factor
            ban, sign, new = isinstance(limit, Ban), limit.sign, []
            opposite, alike = waiting[limit.patterns, ban, -sign], waiting[limit.patterns, ban, sign]
            for days, bound, _ in limit.windows:
                count = opposite.pop(days, None)
                if count is None:
                    count = alike[days] = len(sides) // 2
                    sides += [(0,) * 6] * 2
                    new.append((days, count))
                sides[2 * count + (sign < 0)] = (-sign * bound, weight, 0, 0, 0, 0)
            self._link_counts(limit, new)
            for nurse in {p.steps[0].nurse for p in limit.patterns} if limit.kind == "head_count" else ():
                self._head_counts_of[nurse].append(number)

    def _link_counts(self, limit: Limit, counts: list[tuple[Days, int]]) -> None:
        """Say what changes the counts: single cells through entries, anything else as a joint pattern."""
        if not counts:
            return
        ban = isinstance(limit, Ban)
        groups = [limit.patterns] if ban else [(p,) for p in limit.patterns if len(p.steps) > 1]
        windows = self._rows["windows"]
        for group in groups:
            first = len(self._rows["patterns"])
            read = self._add_patterns(group)
            windows += [(days, count, 0) for days, count in counts]
            span = (len(windows) - len(counts), len(windows))
            for nurse in {step.nurse for pattern in group for step in pattern.steps}:
                self._joint_of[nurse].append(len(self._rows["joint"]))
            stop = first + len(group)
            self._rows["joint"].append((first, stop, *span, read, 0, 0, 0))
        for steps, starts, worth in () if ban else (p for p in limit.patterns if len(p.steps) == 1):
            nurse, offset, wanted = steps[0]
            given = self._given.days(nurse, wanted) >> offset & starts
            for days, count in counts if given else ():
                self._rows["given"].append((count, worth * (given & days).bit_count()))
            for plane, code in enumerate(self.codes):
                if code >= 0 and wanted >> code & 1:
                    free = self._allowed[nurse][plane] >> offset & starts
                    for days, count in counts:
                        for day in each_bit(free & days) if free & days else ():
                            self._entries[nurse, plane, day + offset].append((count, worth))

    def _assemble(self, own: list[tuple[int, int, int, int]]) -> Tables:
        size, planes = len(own), len(self.codes)
        opens = [self._possible.days(n, -1) & ~self._given.days(n, -1) for n in range(size)]
        movers = [nurse for nurse in range(size) if opens[nurse]]
        peer_groups: dict[Any, list[int]] = defaultdict(list)
        for nurse in movers:
            peer_groups[tuple(self._head_counts_of[nurse])].append(nurse)
        peers: list[int] = []
        peer_span = {}
        for key, members in peer_groups.items():
            peer_span[key] = (len(peers), len(peers) + len(members))
            peers += members
        joint_at = np.cumsum([0, *map(len, self._joint_of)])
        nurses = np.zeros(size, nurse_record(planes))
        nurses["allowed"][:, :planes], nurses["exp_burden"] = self._allowed, 1
        for n in range(size):
            once = twice = 0
            for days in self._allowed[n][self.fillers :]:
                twice |= once & days
                once |= days
            starts = self._given.days(n, bits(self.codes[STARTS : self._short]))
            ends = self._given.days(n, 1 << self.codes[END]) if self.codes[END] >= 0 else 0
            span = peer_span.get(tuple(self._head_counts_of[n]), (0, 0))
            numbers = (self._short, self.fillers, planes, opens[n], twice, starts, ends, *own[n])
            places = (joint_at[n], joint_at[n + 1], *span)
            for name, number in zip(nurses.dtype.names or (), (*numbers, *places), strict=False):
                nurses[name][n] = number
        keys = sorted(self._entries)
        entry_at = np.zeros(size * planes * 64 + 1, np.int32)
        entry_at[[(n * planes + p) * 64 + d + 1 for n, p, d in keys]] = [
            len(self._entries[key]) for key in keys
        ]
        wanted = [*self._views, *[0] * (-len(self._views) % 8 or 8 * (not self._views))]
        member = np.array(
            [[-(code >= 0 and mask >> code & 1) for mask in wanted] for code in self.codes], np.int64
        )
        sides = np.array(self._rows["sides"], SIDE)
        for count, amount in self._rows["given"]:
            sides["excess"][2 * int(count) : 2 * int(count) + 2] += (amount, -amount)
        shared = len(sides) - sum(priced_stop - priced for _, priced, priced_stop, _ in own)
        touches = [bits(view % 62 for view in np.flatnonzero(row).tolist()) for row in member]
        return Tables(
            nurses,
            np.array(movers, np.int64),
            np.array(peers, np.int64),
            np.array(self._rows["limits"], LIMIT),
            np.array(self._rows["joint"], JOINT),
            np.array([index for indices in self._joint_of for index in indices], np.int64),
            sides,
            np.array([(worst.weight, size, 0, 0) for worst in self.task.worsts], WORST),
            Rules(
                np.array(self._rows["patterns"], PATTERN),
                np.array(self._rows["steps"], STEP),
                np.array(self._rows["windows"], WINDOW),
                np.array([[self._given.days(n, mask) for mask in wanted] for n in range(size)], np.int64),
                member,
                np.array(touches, np.int64),
            ),
            Shared(
                np.cumsum(entry_at, dtype=np.int32),
                np.array([entry for key in keys for entry in self._entries[key]], ENTRY),
                np.zeros(shared // 2, COUNT),
                np.zeros(shared // 2, np.int64),
            ),
        )

    def encode(self, start: Codes | None) -> Array:
        """A roster as each row's `base` (see `moves.py`). With no roster, it has only fillers."""
        base = np.zeros_like(self.tables.nurses["best"])
        boards = Boards.of_roster(start) if start else None
        for nurse, allowed in enumerate(self._allowed):
            held = [
                boards.days(nurse, 1 << code) & days if boards and days else 0
                for code, days in zip(self.codes, allowed, strict=True)
            ]
            held[:STARTS] = [0] * STARTS
            filled = sum(held[self.fillers :])
            for plane in reversed(range(self.fillers, len(self.codes))):
                held[plane] |= allowed[plane] & ~filled
                filled |= held[plane]
            base[nurse, : len(held)] = held
        return base

    def planes(self, found: Codes) -> Array:
        """A roster's open cells, by nurse and plane."""
        boards = Boards.of_roster(found)
        held = [[code >= 0 and boards.days(n, 1 << code) for code in self.codes] for n in range(len(found))]
        return np.array(held, np.int64) & np.array(self._allowed, np.int64)

    def decode(self, planes: Array) -> Codes:
        """The roster that the planes stand for."""
        found = [[next(each_bit(domain)) for domain in row] for row in self.task.domains]
        for row, held in zip(found, planes.tolist(), strict=True):
            for code, days in zip(self.codes, held, strict=False):
                for day in each_bit(days):
                    row[day] = code
        return found


def _plane_codes(task: Task, night: NightCodes) -> list[int]:
    """Each plane's code, or -1 for a part of a night that this task does not have."""
    parts = [night.before, night.end, night.rest, *night.starts]
    used = 0
    for domain in {domain for row in task.domains for domain in row if domain.bit_count() > 1}:
        used |= domain
    return parts + [code for code in each_bit(used) if code not in parts]


def _rescaled(limit: Limit) -> Limit:
    """The same limit with one shift worth about 1, as prices assume. A hard one costs `HARD` for any miss."""
    worths = {pattern.worth for patterns in limit.counts for pattern in patterns}
    if isinstance(limit, Ban) or (max(worths, default=1) <= 1 and limit.factor >= 1):
        return limit
    # Dividing by a power of two loses nothing.
    scale = 2.0 ** math.floor(math.log2(max(worths, default=1)))
    unit = math.gcd(*(round(2 * worth) for worth in worths)) / 2 or 1
    rounded = math.ceil if isinstance(limit, AtLeast) else math.floor
    bounds = (rounded(w.bound / unit) * unit if limit.hard else w.bound for w in limit.windows)
    return replace(
        limit.with_patterns(lambda patterns: tuple(p._replace(worth=p.worth / scale) for p in patterns)),
        windows=tuple(
            w._replace(bound=bound / scale) for w, bound in zip(limit.windows, bounds, strict=True)
        ),
        factor=math.ceil(scale / unit) if limit.hard else scale * limit.factor,
    )
