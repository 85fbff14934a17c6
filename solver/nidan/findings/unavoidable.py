"""Proves by counting that a breach cannot be avoided: with these requests, or with these nights."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Literal

from nidan.findings import texts
from nidan.findings.unplaced import Unplaced
from nidan.findings.verdicts import blanks
from nidan.report import Line
from nidan.rules import catalogue, tally
from nidan.rules.bounds import best_count
from nidan.rules.breaches import Breach
from nidan.rules.kinds import Frame, Row
from nidan.rules.limits import Boards
from nidan.rules.sets import BLANK, SHIFT_CODES, UNKNOWN_CODE, CodeSet, codes, encode, lone
from nidan.rules.statuses import STATUS
from nidan.rules.wording import say_cover
from nidan.text import whole
from nidan.ward import roster
from nidan.ward import shifts as s
from nidan.ward.month import Grid
from nidan.ward.period import PAD
from nidan.ward.settings import Cover, Stage
from nidan.ward.ward import Ward

Cause = Literal["requests", "unplaced", "nights"]
"""Only `requests` is unavoidable. Other nights may avoid `nights`, and another setting `unplaced`."""
_ANYTHING = SHIFT_CODES | BLANK | lone(UNKNOWN_CODE)


class BestCase:
    """Counts the best that the open cells could do for a rule, given the requests or the nights too."""

    def __init__(self, ward: Ward) -> None:
        self._ward, self.unplaced = ward, Unplaced(ward)

    @cached_property
    def _around_requests(self) -> Boards:
        cells = self._ward.cells
        asked = tuple(tuple(cell.shift if cell.origin == "request" else "" for cell in row) for row in cells)
        return Boards.of_domains(self._domains(row) for row in Frame(self._ward, "night", asked).rows)

    @cached_property
    def _around_nights(self) -> Boards:
        ward, grid = self._ward, roster.given(self._ward.cells, "day")
        by_day = codes(ward.shifts, ward.shifts.all - ward.shifts.like(*s.ANY_NIGHT, s.NIGHT_END))
        domains = [[lone(code) for code in encode(ward.shifts, row)] for row in grid]
        rows = Frame(ward, "day", grid).rows
        for row, day in blanks(ward.period, grid):
            domains[row][day] = by_day - codes(ward.shifts, _barred(rows[row], day))
        return Boards.of_domains(domains)

    def _domains(self, row: Row) -> Iterator[CodeSet]:
        """What each of a nurse's cells could hold. A night needs room for all its days, unless she has an
        exception."""
        ward, cells, order = self._ward, row.frame.grid[row.index], row.order
        excepted = any(waiver.staff == row.nurse.id for waiver in ward.month.exceptions)
        needs = [(-1, {order.before})] if order.before else []
        if order.repeats:
            needs += [(1, {s.NIGHT_START, s.NIGHT_END})]
        elif order.after:
            needs += [(1, {s.NIGHT_END}), *([(2, set(order.then))] if order.then else [])]
        for day, code in enumerate(encode(ward.shifts, cells)):
            if cells[day] or day < PAD:
                yield lone(code)
                continue
            around = (s.kind_of(cells[day + step]) in ("", *wanted) for step, wanted in needs)
            free = excepted or (works_nights(row) and (day not in row.frame.month or all(around)))
            barred = _barred(row, day) if free else _barred(row, day) | ward.shifts.night
            yield _ANYTHING - codes(ward.shifts, barred) if barred else _ANYTHING

    def best(self, breach: Breach, cause: Cause = "requests") -> float:
        """The count nearest to its bound that the breached window could have."""
        boards = self._around_requests if cause == "requests" else self._around_nights
        return whole(best_count(breach.limit, boards, breach.days))

    def forces(self, breach: Breach) -> bool:
        """Whether the requests leave at least some breach in this window."""
        return breach.limit.excess(self.best(breach), breach.bound) > 0

    def cause(self, breach: Breach, by_day: bool) -> Cause | None:
        """What makes the whole of a breach certain, if anything does."""
        if self.unplaced.needed_by(breach.limit):
            return "unplaced"
        causes: tuple[Cause, ...] = ("requests", "nights") if by_day else ("requests",)
        for cause in causes:
            if breach.limit.excess(self.best(breach, cause), breach.count) >= 0:
                return cause
        return None


def _barred(row: Row, day: int) -> s.Shifts:
    """The shifts that her statuses rule out on a day, unless she has an exception."""
    bans = [shifts for held in row.statuses for shifts, days in held.bans if day in days]
    return frozenset().union(*bans) if bans and _is_required(row, STATUS) else frozenset()


def works_nights(row: Row) -> bool:
    return row.nurse.work != "day_only" or not _is_required(row, "Hn-N-7")


def _is_required(row: Row, rule: str) -> bool:
    ward = row.frame.ward
    waived = any((waiver.rule, waiver.staff) == (rule, row.nurse.id) for waiver in ward.month.exceptions)
    return catalogue.is_hard(ward.priorities, rule) and rule not in ward.priorities.disabled and not waived


class _Demand:
    """The `least` and `most` shifts that some head counts need in the period, and who can work them."""

    def __init__(self, frame: Frame, lines: Sequence[Cover]) -> None:
        ward = frame.ward
        self.rows = [row for row in frame.rows if any(line.includes(row.nurse) for line in lines)]
        members = {line: frozenset().union(*map(ward.master.step, line.shifts)) for line in lines}
        self.shifts = frozenset().union(*members.values())
        self.what = say_cover(ward, replace(lines[0], shifts=tuple(self.shifts)))
        self.uncounted = {
            row.index: ward.uncounted_days(row.index, self.shifts).intersection(frame.month)
            for row in self.rows
        }
        self.least = self.most = 0.0
        for day in frame.month:
            seen: set[str] = set()
            for line in lines:
                if (need := ward.cover_on(line, day)) and seen.isdisjoint(members[line]):
                    seen |= members[line]
                    everyone = all(line.includes(row.nurse) for row in self.rows)
                    self.least += need[0]
                    self.most += need[1] if need[1] is not None and everyone else float("inf")
            self.most += 0 if seen == self.shifts else float("inf")


def _demands(ward: Ward, stage: Stage, grid: Grid) -> Iterator[_Demand]:
    frame = Frame(ward, stage, grid)
    lines = [line for line in tally.totals(ward, stage) if line.rules[0] not in ward.priorities.disabled]
    lines = [line for line in lines if any(ward.master.step(word) & ward.placed for word in line.shifts)]
    for tag in dict.fromkeys(line.tag for line in lines):
        yield _Demand(frame, [line for line in lines if line.tag == tag])


def night_capacity(ward: Ward, grid: Grid) -> Iterator[Line]:
    """Warnings where the period's nights do not fit the sum of the staff's own least and most."""
    for demand in _demands(ward, "night", grid):
        rows = [row for row in demand.rows if works_nights(row)]
        if not demand.shifts <= ward.shifts.night or any(row.nurse.work == "day_only" for row in rows):
            continue
        ranges = [(tally.nights_in_force(row), len(demand.uncounted[row.index])) for row in rows]
        least = whole(sum(max(0, low - uncounted) for (low, _), uncounted in ranges))
        most = whole(sum(min(high, ward.period.length - uncounted) for (_, high), uncounted in ranges))
        if demand.least > most:
            need, gap = whole(demand.least), whole(demand.least - most)
            yield Line(texts.NIGHTS_SHORT.format(what=demand.what, need=need, most=most, gap=gap))
        elif least > demand.most:
            room, gap = whole(demand.most), whole(least - demand.most)
            yield Line(texts.NIGHTS_SPARE.format(what=demand.what, room=room, least=least, gap=gap))


def _day_supply(row: Row, demand: _Demand) -> tuple[float, float]:
    """The fewest and most day shifts that she adds to the head counts, with just her days off."""
    cells, uncounted = row.frame.grid[row.index], demand.uncounted[row.index]
    halves = [(d, x) for d in row.frame.month for x in s.HALVES.get(s.kind_of(cells[d]), (cells[d],) * 2)]
    given = sum(half in demand.shifts and day not in uncounted for day, half in halves) / 2
    if row.nurse.work == "night_only" and _is_required(row, "Hd-N-2"):
        return given, given
    due = max(0, row.weekly_offs - sum(s.kind_of(half) == s.OFF for _, half in halves) / 2)
    empty = [day for day in row.frame.month if not cells[day]]
    able = {day for day in empty if (demand.shifts & row.frame.ward.fillers) - _barred(row, day)}
    working = max(0, min(len(able), len(empty) - due))
    sure = max(0, working - len(able & uncounted)) if row.part_with_days_off == 1 else 0
    return given + sure, given + min(working, len(able - uncounted))


def day_capacity(ward: Ward) -> Iterator[Line]:
    """Warnings where the period's day shifts do not fit what the nights, requests and days off leave."""
    grid = roster.given(ward.cells, "day")
    for demand in _demands(ward, "day", grid):
        supplies = [_day_supply(row, demand) for row in demand.rows]
        sure, supply = (whole(sum(each[side] for each in supplies)) for side in (0, 1))
        takes_everyone = demand.shifts >= ward.fillers - {s.OFF}
        if demand.least > supply:
            need, gap = whole(demand.least), whole(demand.least - supply)
            yield Line(texts.DAYS_SHORT.format(what=demand.what, supply=supply, need=need, gap=gap))
        elif sure > demand.most and takes_everyone and not any(roster.wishes(ward)):
            room, gap = whole(demand.most), whole(sure - demand.most)
            yield Line(texts.DAYS_SPARE.format(what=demand.what, supply=sure, room=room, gap=gap))
