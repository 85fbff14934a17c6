"""Mending a roster around hand edits: first the head counts, then the fewest people and cells."""

import datetime as dt
from collections.abc import Collection
from dataclasses import dataclass, replace

from nidan.conflicts.check import Conflict, find_conflicts
from nidan.editing import prices, texts
from nidan.editing.edits import edited_spots
from nidan.editing.plans import Plan, Planner, Round
from nidan.editing.repair_problem import Baseline, OpenDays, OpenRows, RepairProblem
from nidan.findings.verdicts import holds_a_roster, nights_of
from nidan.findings.wording import say_spot
from nidan.problems import InputError, Problem
from nidan.rules.breaches import Breach
from nidan.rules.limits import Ban
from nidan.rules.score import score
from nidan.search.control import Clock, Listener, NoRoster, Options
from nidan.search.solve import Solution
from nidan.search.task import Scope
from nidan.text import Text
from nidan.ward import roster
from nidan.ward.period import PAD
from nidan.ward.roster import Spot
from nidan.ward.settings import Stage
from nidan.ward.staff import MAX_STAFF
from nidan.ward.ward import Ward

__all__ = ["Repair", "Unmendable", "repair"]

_WHOLE_WARD_CHECKS, _MANY_CHECKS = 200, 600
_NEARBY = (Round(8, 0, reach=12), Round(4, 0, reach=12), Round(4, prices.SHORT_DAY, reach=40))
_FURTHER = (
    Round(12, prices.OLD_BREACH, reach=12, days_around=4),
    Round(MAX_STAFF, prices.NEW_BREACH, reach=40, days_around=40, checks=_MANY_CHECKS),
    Round(8, prices.SHORT_DAY, reach=40),
    Round(4, prices.SHORT_DAY, reach=12),
)


@dataclass(frozen=True)
class Repair:
    """The result of `repair`: the new roster, the cells `changed`, and the shifts that stay `short`."""

    solution: Solution
    changed: tuple[Spot, ...]
    short: tuple[Breach, ...] = ()


class Unmendable(NoRoster):
    """The requests, edits and pins themselves conflict, as `conflicts` says."""

    def __init__(self, conflicts: tuple[Conflict, ...], recorded: bool = True) -> None:
        super().__init__(proved=True)
        self.conflicts, self._recorded = conflicts, recorded

    @property
    def message(self) -> Text:
        return texts.HELD_CELLS_CONFLICT if self._recorded else texts.NO_RECORD


def repair(
    ward: Ward,
    stage: Stage,
    options: Options | None = None,
    progress: Listener | None = None,
    since: dt.date | None = None,
) -> Repair:
    """Keep requests, edits, pins, leave and deleted nights, and mend what they broke.

    Days before `since` stay. The roster is mended as far as it has come: after the day stage, nights and
    days together. `stage` decides only for a ward with no record of a solve.
    Raises `NoRoster`, `Unmendable`, or `InputError` if leave is in the way.
    """
    options = options or Options()
    if not holds_a_roster(ward):
        raise InputError([Problem("", texts.NO_ROSTER_TO_REPAIR)])
    clock = Clock(options.time_limit, progress)
    first_day = max(PAD, ward.period.day_of(since)) if since else PAD
    baseline = _baseline(ward, ward.month.last_stage or stage)
    rows = {nurse for nurse, _ in edited_spots(ward)}

    def mend(scope: Scope) -> Repair:
        """Repair with the soft bars kept. If something stays wrong, see if breaking them mends more."""
        strict = RepairProblem(ward, scope, first_day, baseline)
        plan = _best_plan(Planner(strict, options, clock), rows)
        tried = [(strict, plan)] if plan else []
        if strict.has_soft_bars and (not plan or any(_faults_left(strict, plan))):
            lenient = RepairProblem(ward, scope, first_day, baseline, bars_may_break=True)
            if plan := _best_plan(Planner(lenient, options, clock), rows):
                tried.append((lenient, plan))
        if not tried:
            raise NoRoster(False)
        return _finished(*min(tried, key=lambda pair: _faults_left(*pair)), clock)

    if baseline.stage == "night":
        # Nights alone will do if the days can still be finished after them.
        mended = mend("night")
        conflicts = _not_yet_worked(find_conflicts(mended.solution.ward, "day"), since)
        if not conflicts:
            return mended
        rows |= {place.nurse for each in conflicts for place in each.places if place.nurse is not None}
    mended = mend("all")
    if baseline.stage == "night" and _not_yet_worked(find_conflicts(mended.solution.ward, "day"), since):
        raise NoRoster(False)
    return mended


def _faults_left(problem: RepairProblem, plan: Plan) -> tuple[int, int, float]:
    """How many required rules are broken, and how many people are missing, at night and in all."""
    short = problem.short(plan.boards)
    at_night = sum(problem.shift_kind(breach.limit) == "night" for breach in short)
    return len(problem.broken(plan.found)), at_night, sum(breach.amount for breach in short)


def _baseline(ward: Ward, stage: Stage) -> Baseline:
    """The roster before the edits. Short nights are tried again on days that were edited or repaired."""
    touched = {
        day
        for cells, marks in zip(ward.cells, ward.month.all_marks, strict=True)
        for day, (cell, mark) in enumerate(zip(cells, marks, strict=True))
        if cell.origin == "edit" or cell.cleared or mark.mended
    }
    if not ward.month.solved:
        return Baseline(stage, roster.current(ward.cells), nights_of(ward), mend_old=True)
    return Baseline(stage, roster.last_written(ward), nights_of(ward, written=True), True, touched)


def _not_yet_worked(conflicts: Collection[Conflict], since: dt.date | None) -> tuple[Conflict, ...]:
    """The conflicts that lie wholly on or after `since`."""
    return tuple(c for c in conflicts if not since or all(date >= since for _, date in c.cells))


def _best_plan(planner: Planner, edited: Collection[int]) -> Plan | None:
    """Open the edited and broken rows, then likely helpers, then ever more rows while a gap remains."""
    problem, ward = planner.problem, planner.problem.ward
    broken = (breach.limit.nurse for breach in problem.broken(problem.now))
    rows = frozenset({*edited, *(nurse for nurse in broken if nurse is not None)})
    plan = planner.best(OpenRows(dict.fromkeys(sorted(rows), OpenDays()), rows), checks=_MANY_CHECKS)
    plan = plan and planner.widened(plan, _NEARBY)
    if not plan or (plan.price >= prices.NEW_BREACH if ward.month.solved else problem.broken(plan.found)):
        since = ward.period.dates[min(problem.first_day, ward.period.days.stop)]
        if conflicts := _not_yet_worked(
            find_conflicts(ward, "night"), since if problem.first_day > PAD else None
        ):
            raise Unmendable(conflicts, bool(ward.month.solved))
    return plan and planner.widened(planner.rearranged(plan, _WHOLE_WARD_CHECKS), _FURTHER)


def _ask_about_leave(problem: RepairProblem, plan: Plan) -> None:
    """Raise `InputError` if placed leave is part of a forbidden sequence that the edits have made."""
    ward = problem.ward
    bans = (x for own in problem.limits.values() for x in own if x.hard and isinstance(x, Ban))
    for breach in problem.worsened(plan.boards, bans) if problem.leave else ():
        for nurse, day in breach.spots:
            if (nurse, day) in problem.leave and day >= problem.first_day:
                leave = ward.cells[nurse][day].symbol
                said = texts.LEAVE_IN_THE_WAY.format(spot=say_spot(ward, nurse, day), leave=leave)
                raise InputError([Problem("", said)])


def _finished(problem: RepairProblem, plan: Plan, clock: Clock) -> Repair:
    """Write a plan into the roster. `Month.solved` keeps the penalties from before the edits."""
    _ask_about_leave(problem, plan)
    stage, changed = problem.baseline.stage, tuple(problem.changed(plan.found))
    ward = roster.with_roster(problem.ward, *problem.grids(plan.found), changed)
    verdict = score(ward, stage)
    month = replace(ward.month, solved=ward.month.solved or {stage: verdict.penalty})
    ward = replace(ward, month=month, notes=replace(ward.notes, alternatives=()))
    solution = Solution(ward, verdict, round(clock.elapsed, 2), None, False, clock.interrupted)
    return Repair(solution, changed, problem.short(plan.boards))
