"""Mending a roster around hand edits, with the fewest other changes."""

import datetime as dt
from collections.abc import Collection
from dataclasses import dataclass, replace
from itertools import product

from nidan.conflicts.check import Conflict, find_conflicts
from nidan.editing.edits import left_short, mended_spots
from nidan.editing.mending import Mending
from nidan.findings.verdicts import findings, holds_a_roster, judge, nights_of
from nidan.problems import InputError, Problem
from nidan.rules.limits import Codes
from nidan.rules.score import score
from nidan.rules.sets import encode
from nidan.search.control import Clock, Listener, NoRoster, Options
from nidan.search.solve import Solution, solve_task
from nidan.search.task import Scope, to_grid
from nidan.text import Text
from nidan.ward import roster
from nidan.ward.period import PAD
from nidan.ward.roster import Spot
from nidan.ward.settings import Stage
from nidan.ward.ward import Ward

__all__ = ["Repair", "Unmendable", "repair"]

_REACH = 3
"""How many days to either side of the trouble other nurses' cells are first tried."""
_MOST_ASKED = {"night": 60, "all": 16}
"""How many other nurses are tried for each moved night."""
_SECOND_REACH = 8
_STEP_SECONDS = 2.5


@dataclass(frozen=True)
class Repair:
    """`changed` are the cells that the repair changed, as rows and days."""

    solution: Solution
    changed: tuple[Spot, ...]


class Unmendable(NoRoster):
    """The requests, edits and pins themselves conflict, as `conflicts` says."""

    def __init__(self, conflicts: tuple[Conflict, ...], recorded: bool = True) -> None:
        super().__init__(proved=True)
        self.conflicts, self._recorded = conflicts, recorded

    @property
    def message(self) -> Text:
        if self._recorded:
            return Text(
                "希望・手直し・固定したセルをそのままにすると、ほかをどう変えても必須のルールを守れません。",
                "No other change keeps the required rules while the requests, edits and pins stay.",
            )
        return _NO_RECORD


_NO_RECORD = Text(
    "このファイルには作成の記録がないため、入力済みのセルはすべて希望として扱われ、動かせません。"
    "変えてよいセルを空欄にするか、希望だけのファイルから作成し直してください。",
    "This file has no record of what was placed, so every filled cell counts as a request and stays. "
    "Blank the cells that may change, or make the roster again from the requests alone.",
)


def repair(
    ward: Ward,
    stage: Stage,
    options: Options | None = None,
    progress: Listener | None = None,
    since: dt.date | None = None,
) -> Repair:
    """Keep requests, edits, pins and deleted nights, and mend what they broke. Days before `since` stay.

    The roster is mended as far as it has come: after the day stage, nights and days together.
    `stage` decides only for a ward with no record of a solve. Raises `NoRoster` or `Unmendable`.
    """
    options = options or Options()
    if not holds_a_roster(ward):
        message = Text(
            "補正する勤務表がまだありません。先に「夜勤を作成」を押してください。",
            'There is no roster to repair yet. Press "Make nights" first.',
        )
        raise InputError([Problem("", message)])
    stage = ward.last_stage or stage
    clock = Clock(options.time_limit, progress)
    mending = Mending(ward, stage == "day", max(PAD, ward.period.day_of(since)) if since else PAD)
    trouble = _broken(ward, stage)
    # A night that was deleted by hand goes on counting as an edit, since it must not be put back.
    settled = not trouble and not any(mending.now[nurse][day] for nurse, day in mending.edited)
    if settled and (short := _left_short(mending)):
        mending = Mending(ward, mending.days, mending.first_day, short)
        trouble.update(_making_way(mending, options, clock))
    trouble.update(mending.edited)
    if not trouble:
        return _finished(ward, stage, (), clock)
    search = _Search(mending, options, clock)
    # Nights alone will do if the days can still be finished after them.
    if stage == "night" and (found := search.nearby("night", trouble)):
        mended, changed = _written(mending, found)
        if not find_conflicts(mended, "day"):
            return _finished(mended, stage, changed, clock)
    found = search.nearby("all", trouble)
    if not found:
        # What has been worked cannot conflict any more.
        today = ward.period.start + dt.timedelta(mending.first_day - PAD)
        conflicts = find_conflicts(ward, "night")
        if ahead := tuple(c for c in conflicts if not since or all(date >= today for _, date in c.cells)):
            raise Unmendable(ahead, bool(ward.solved))
        found = search.within("all", None, clock.left)
    mended, changed = _written(mending, found)
    return _finished(mended, stage, changed, clock)


def _broken(ward: Ward, stage: Stage) -> set[tuple[int | None, int]]:
    """Where a required rule is broken, or will be in the day stage. None stands for a whole day."""
    broken = [breach for breach in findings(judge(ward, stage)) if breach.limit.hard]
    trouble = {(breach.limit.nurse, breach.day) for breach in broken}
    if not trouble and stage == "night":
        places = (place for conflict in find_conflicts(ward, "day") for place in conflict.places)
        return {(place.nurse, place.day) for place in places if place.day is not None}
    return trouble


def _left_short(mending: Mending) -> set[int]:
    found = judge(mending.ward, "night")["night"].breaches
    return {day for day in left_short(mending.ward, found) if day >= mending.first_day}


def _making_way(mending: Mending, options: Options, clock: Clock) -> tuple[Spot, ...]:
    """The cells that would change to fill the short nights, judged by the nights alone."""
    ward = mending.ward
    nights = Mending(roster.with_roster(ward, nights_of(ward)), False, mending.first_day, mending.short)
    days = {near for day in nights.short for near in range(day - _SECOND_REACH, day + _SECOND_REACH + 1)}
    search = _Search(nights, options, clock)
    near = set(product(range(len(ward.staff)), days))
    return search.changed(
        search.quick_search("night", near, [encode(ward.shifts, row) for row in nights.now])
    )


@dataclass(frozen=True)
class _Search:
    mending: Mending
    options: Options
    clock: Clock

    def nearby(self, scope: Scope, trouble: Collection[tuple[int | None, int]]) -> Codes | None:
        """Mend the troubled rows alone; then let others help on the days around; then settle their rows.

        Each step starts from the one before, so the roster can only get better.
        """
        width = range(len(self.mending.now[0]))
        rows = {nurse for nurse, _ in trouble if nurse is not None}
        found = self.quick_search(scope, set(product(rows, width)), None)
        moved = {*trouble, *self.changed(found)}
        days = {near for _, day in moved for near in range(day - _REACH, day + _REACH + 1)}
        asked: Collection[int] = range(len(self.mending.now))
        if found:
            spots = [(nurse, day) for nurse, day in moved if nurse is not None]
            asked = self.mending.helpers(spots, _MOST_ASKED[scope] * self.mending.moves)
        found = self.quick_search(scope, {*product(rows, width), *product(asked, days)}, found)
        helpers = {nurse for nurse, _ in self.changed(found)}
        if helpers - rows:
            found = self.quick_search(scope, set(product(rows | helpers, width)), found)
        return found

    def changed(self, found: Codes | None) -> tuple[Spot, ...]:
        return _written(self.mending, found)[1] if found else ()

    def quick_search(self, scope: Scope, near: set[Spot], start: Codes | None) -> Codes | None:
        try:
            return self.within(scope, near, min(self.clock.left, _STEP_SECONDS * self.mending.moves), start)
        except NoRoster:
            return start

    def within(
        self, scope: Scope, near: set[Spot] | None, seconds: float, start: Codes | None = None
    ) -> Codes:
        """A few cells among many are work for an exact solver."""
        task, options = self.mending.task(scope, near), self.options
        own = Clock(seconds, lambda _: self.clock.tell())
        try:
            exact = (
                replace(options, engine="highs") if options.engine == "auto" and near is not None else options
            )
            return solve_task(task, exact, own, start).found
        finally:
            self.clock.interrupted |= own.interrupted


def _written(mending: Mending, found: Codes) -> tuple[Ward, tuple[Spot, ...]]:
    grid, nights = (
        to_grid(mending.ward.shifts, found, later=mending.days),
        to_grid(mending.ward.shifts, found, later=False),
    )
    changed = tuple(
        (nurse, day)
        for nurse, row in enumerate(grid)
        for day, shift in enumerate(row)
        if shift != mending.now[nurse][day]
    )
    marked = {*changed, *(mended_spots(mending.ward) if mending.short else ())}
    return roster.with_roster(mending.ward, grid, nights, marked), changed


def _finished(ward: Ward, stage: Stage, changed: tuple[Spot, ...], clock: Clock) -> Repair:
    """`Ward.solved` keeps the penalties from before the edits, for comparison."""
    verdict = score(ward, stage)
    ward = replace(ward, solved=ward.solved or {stage: verdict.penalty}, alternatives=())
    return Repair(Solution(ward, verdict, round(clock.elapsed, 2), None, False, clock.interrupted), changed)
