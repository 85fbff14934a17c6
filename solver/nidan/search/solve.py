"""Solving a stage of a ward."""

import math
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from nidan.rules.catalogue import NIGHT_TOTALS
from nidan.rules.limits import AtLeast, Limit
from nidan.rules.presets import demo_ward
from nidan.rules.score import Score, score
from nidan.rules.sets import Codes, CodeSet, codes, encode
from nidan.search import texts
from nidan.search.control import (
    COMPILING,
    Clock,
    Listener,
    NoRoster,
    Options,
    Outcome,
    Overdue,
    Progress,
    SideClock,
)
from nidan.search.engines import fast_search, solve_task, usable, why_slow
from nidan.search.month import MonthSearch
from nidan.search.task import Scope, Task, build_task, to_grid
from nidan.search.trace import Trace
from nidan.text import Text
from nidan.ward import roster
from nidan.ward.month import Grid
from nidan.ward.period import PAD
from nidan.ward.settings import Stage
from nidan.ward.ward import Ward

__all__ = ["NoRoster", "Options", "Progress", "Solution", "solve", "solve_task", "warm_up", "why_slow"]

# A search that is this many seconds late has hung.
_HUNG_SECONDS = 60
_SHARE_FOR_DAY_SEARCH = 0.95  # The rest of the time is for sharing the daytime shifts evenly.
_NURSES_A_SECOND = 100  # Checking and scoring a roster take about a second for so many nurses.
_TOLERANCE = 1e-3  # Penalties closer than this are equal.


@dataclass(frozen=True)
class Solution:
    """The result of `solve`. `ward` holds the roster, and `bound` is a proven lower bound on its penalty.

    `notice` says why the search was slow, when it had to be compiled or could not be.
    `whole_month` and `trace` are internal: whether both stages were made at once, and which methods ran.
    """

    ward: Ward
    score: Score
    seconds: float
    bound: float | None
    optimal: bool
    interrupted: bool = False
    notice: Text | None = None
    whole_month: bool = False
    trace: Trace = field(default_factory=Trace, compare=False, repr=False)


def warm_up() -> None:
    """Compile the fast search, which takes some seconds once after each installation."""
    if not why_slow():
        fast_search().warm_up(build_task(demo_ward("ja"), "night"))


def solve(
    ward: Ward,
    stage: Scope,
    options: Options | None = None,
    progress: Listener | None = None,
    *,
    extra: tuple[Limit, ...] = (),
) -> Solution:
    """Place the nights, the days and days off, or `all` at once. Raises `NoRoster`.

    `progress` is called on this thread. Ctrl-C ends the search with the best roster so far.
    `extra` is internal: limits that one stage's search heeds besides the ward's rules.
    """
    asked, compiling_before = options or Options(), COMPILING.seconds
    # Keep back time to check and score the result, up to a quarter of the limit.
    clock = Clock(asked.time_limit - min(len(ward.staff) / _NURSES_A_SECOND, asked.time_limit / 4), progress)
    search = {"night": _nights, "day": _days, "all": _month}[stage]
    try:
        found = clock.wait(lambda: search(ward, usable(asked), clock, extra), overtime=_HUNG_SECONDS)[0]
    except Overdue:
        raise NoRoster(False) from None
    result = roster.with_roster(ward, found.grid, found.nights)
    judged: Stage = "night" if stage == "night" else "day"
    verdict, outcome = score(result, judged), found.outcome
    solved: dict[Stage, float] = dict(ward.month.solved) if stage == "day" else {}
    if stage == "all":
        solved["night"] = score(ward, "night", found.nights, month=found.grid).penalty
    result = replace(
        result,
        month=replace(result.month, solved=solved | {judged: verdict.penalty}),
        notes=replace(result.notes, alternatives=(), draft=found.draft),
    )
    # The search may have weighed more than the stage's penalty, and then its bound is not one on that.
    comparable = stage != "all" and not extra and abs(outcome.penalty - verdict.penalty) < _TOLERANCE
    bound = math.floor(outcome.bound + _TOLERANCE) if comparable and outcome.bound is not None else None
    optimal = outcome.bound is not None and outcome.penalty - outcome.bound < _TOLERANCE
    notice = _notice(asked, COMPILING.seconds - compiling_before)
    seconds = round(clock.elapsed, 2)
    return Solution(
        result, verdict, seconds, bound, optimal, clock.interrupted, notice, stage == "all", clock.trace
    )


class _Found(NamedTuple):
    """`nights` is the night stage's part of `grid`, and `draft` what a later day stage starts from."""

    outcome: Outcome
    grid: Grid
    nights: Grid
    draft: Grid


def _nights(ward: Ward, options: Options, clock: Clock, extra: tuple[Limit, ...]) -> _Found:
    outcome, month = MonthSearch(ward, options, clock, extra).nights()
    if options.engine != "auto" and _barely_begun(ward, outcome, clock):
        raise NoRoster(False)
    grid = to_grid(ward.shifts, outcome.found)
    return _Found(outcome, grid, grid, to_grid(ward.shifts, month) if month else ())


def _days(ward: Ward, options: Options, clock: Clock, extra: tuple[Limit, ...]) -> _Found:
    given, clock.trace.step = roster.given(ward.cells, "day"), "days"
    task = build_task(ward, "day", given)
    task = replace(task, limits=task.limits + extra)
    searching = SideClock(clock, same_task=True, share=_SHARE_FOR_DAY_SEARCH if _daytime(ward) else 1)
    outcome = solve_task(task, options, searching, _drafted(ward, given) if options.look_ahead else None)
    grid = to_grid(ward.shifts, _with_even_daytime(ward, task, outcome.found, options, clock))
    return _Found(outcome, grid, given, ward.notes.draft)


def _month(ward: Ward, options: Options, clock: Clock, extra: tuple[Limit, ...]) -> _Found:
    """Search both stages as one task, as the night stage does when it looks ahead."""
    outcome = MonthSearch(ward, options, clock, extra).month()
    nights, grid = (to_grid(ward.shifts, outcome.found, later) for later in (False, True))
    if options.engine != "auto" and _barely_begun(ward, outcome, clock):
        raise NoRoster(False)
    task, days = build_task(ward, "day", nights), [encode(ward.shifts, row) for row in grid]
    grid = to_grid(ward.shifts, _with_even_daytime(ward, task, days, options, clock))
    return _Found(outcome, grid, nights, grid)


def _drafted(ward: Ward, given: Grid) -> Codes | None:
    """The given cells, with the draft's shifts in the open ones."""
    if [len(row) for row in ward.notes.draft] != [len(row) for row in given]:
        return None
    month, known = ward.period.days, ward.shifts.code
    return [
        encode(
            ward.shifts,
            [
                shift or (draft if day in month and draft in known else shift)
                for day, (shift, draft) in enumerate(zip(*rows, strict=True))
            ],
        )
        for rows in zip(given, ward.notes.draft, strict=True)
    ]


def _daytime(ward: Ward) -> CodeSet:
    """The shifts to share evenly, if there are several."""
    daytime = ward.fillers & ward.shifts.day
    return codes(ward.shifts, daytime) if len(daytime) > 1 else CodeSet()


def _with_even_daytime(ward: Ward, task: Task, days: Codes, options: Options, clock: Clock) -> Codes:
    if not (daytime := _daytime(ward)) or clock.interrupted or why_slow():
        return days
    return fast_search().even_out(task, days, daytime, SideClock(clock, grace=1), options.seed % 2**31)


def _barely_begun(ward: Ward, outcome: Outcome, clock: Clock) -> bool:
    """Whether time ran out with over a tenth of the nights unfilled, and no proof that they must be.

    A lower bound of half the penalty or more counts as proof. Over a tenth is `9 * short > filled`.
    """
    if clock.left or clock.interrupted or 2 * (outcome.bound or 0) >= outcome.penalty:
        return False
    nights = to_grid(ward.shifts, outcome.found, later=False)
    broken = score(ward, "night", nights).breaches
    short = sum(b.amount for b in broken if b.limit.rule in NIGHT_TOTALS and isinstance(b.limit, AtLeast))
    filled = sum(shift in ward.shifts.night for row in nights for shift in row[PAD:])
    return 9 * short > filled


def _notice(options: Options, compiling: float) -> Text | None:
    if compiling > 1:
        return texts.TIME_SPENT_COMPILING.format(compiling=compiling)
    return why_slow() if options.engine.lower() == "auto" else None
