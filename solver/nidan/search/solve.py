"""Solving a stage of a ward."""

import math
from dataclasses import dataclass, replace

from nidan.rules.limits import Limit
from nidan.rules.presets import demo_ward
from nidan.rules.score import Score, score
from nidan.search.ahead import NightSearch
from nidan.search.control import Clock, Listener, NoRoster, Options, Outcome, Progress
from nidan.search.engines import solve_task
from nidan.search.task import Scope, build_task, to_grid
from nidan.ward import roster
from nidan.ward.settings import Stage
from nidan.ward.ward import Ward

__all__ = ["NoRoster", "Options", "Progress", "Solution", "solve", "solve_task", "warm_up"]


@dataclass(frozen=True)
class Solution:
    """`ward` holds the roster. `bound` is a proven lower bound on the stage's penalty, if there is one."""

    ward: Ward
    score: Score
    seconds: float
    bound: float | None
    optimal: bool
    interrupted: bool = False


def warm_up() -> None:
    """Compile the fast search, which takes some seconds once after each installation."""
    from nidan.search import fast

    fast.warm_up(build_task(demo_ward("ja"), "night"))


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
    options = options or Options()
    # Checking and scoring the result take time in step with the size of the ward.
    clock = Clock(options.time_limit - min(len(ward.staff) / 100, options.time_limit / 4), progress)

    def search() -> Outcome:
        if stage == "night":
            return NightSearch(ward, options, clock, extra).run()
        task = build_task(ward, stage)
        return solve_task(replace(task, limits=task.limits + extra), options, clock)

    outcome = clock.wait(search)[0]
    nights = roster.given(ward, "day") if stage == "day" else to_grid(ward.shifts, outcome.found, later=False)
    result = roster.with_roster(ward, to_grid(ward.shifts, outcome.found), nights)
    judged: Stage = "night" if stage == "night" else "day"
    verdict = score(result, judged)
    solved: dict[Stage, float] = dict(ward.solved) if stage == "day" else {}
    if stage == "all":
        solved["night"] = score(ward, "night", nights).penalty
    result = replace(result, solved=solved | {judged: verdict.penalty}, alternatives=())
    # The search may have weighed more than the stage's penalty, and then its bound is not one on that.
    plain = stage != "all" and not extra and abs(outcome.penalty - verdict.penalty) < 1e-3
    bound = math.floor(outcome.bound + 1e-3) if plain and outcome.bound is not None else None
    optimal = outcome.bound is not None and outcome.penalty - outcome.bound < 1e-3
    return Solution(result, verdict, round(clock.elapsed, 2), bound, optimal, clock.interrupted)
