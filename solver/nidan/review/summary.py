"""The closing message: what happened, how good it is, and what to do next."""

import math
from collections.abc import Sequence

from nidan.findings.wording import FULL_STOP, counted, points
from nidan.review import texts
from nidan.search.solve import Solution
from nidan.text import NOTHING, Text
from nidan.ward.roster import Spot
from nidan.ward.settings import STAGE_NAMES, Stage


def after_check(stage: Stage, conflicts: int, warnings: int) -> Text:
    if conflicts:
        return texts.CONFLICTS_FOUND.format(n=counted(conflicts, "件", "conflict"))
    said = texts.NO_CONFLICT
    if warnings:
        said += texts.SEE_WARNINGS
    return said + (texts.READY_FOR_NIGHTS if stage == "night" else texts.READY_FOR_DAYS)


def what_was_done(
    stage: Stage, penalty: float | None, before: float | None, solved: bool, changed: Sequence[Spot] | None
) -> Text:
    """What was done, and the penalty `before` and now. A half-made roster has no `penalty`."""
    done = texts.REVIEWED
    if changed:
        done = texts.REPAIRED.format(n=counted(len(changed), "か所", "other cell"))
    elif changed is not None:
        done = texts.NOTHING_CHANGED
    elif solved:
        done, before = texts.MADE[stage], None
    if penalty is None:
        return done + FULL_STOP
    form = texts.PENALTY_NOW if before is None or before == penalty else texts.PENALTY_CHANGED
    name = STAGE_NAMES[stage].map(en=lambda _: stage)
    return done + form.format(stage=name, then=points(before or 0), now=points(penalty))


def what_next(
    stage: Stage, hard: int, open_cells: int, decisions: int, can_repair: bool, posted: bool
) -> Text:
    if open_cells > 0 and not can_repair:
        return texts.FILL_THE_BLANKS.format(n=counted(open_cells, "か所", "cell is", "cells are"))
    if hard:
        cure = texts.PRESS_REPAIR if can_repair else texts.MEND_BY_HAND
        return texts.REQUIRED_RULE_BROKEN.format(n=counted(hard, "件", "place"), cure=cure)
    said, step = (
        texts.SEE_DECISIONS,
        texts.NEXT_ONCE_POSTED if posted and stage == "day" else texts.NEXT[stage],
    )
    return (said.format(n=counted(decisions, "件", "point")) if decisions else NOTHING) + step


def how_good(solution: Solution) -> Text:
    """Whether a roster is proved best, or else how far from the best it may be."""
    penalty, bound = solution.score.penalty, solution.bound
    if not penalty or (bound is not None and (solution.optimal or bound >= penalty)):
        if penalty and solution.ward.month.last_stage == "day":
            return texts.BEST_FOR_THESE_NIGHTS
        return texts.PROVED_BEST
    said = texts.SEARCH_STOPPED if solution.interrupted else NOTHING
    if solution.optimal:
        return said + texts.BEST_FOR_BOTH_STAGES
    if not bound:
        return said + texts.BEST_FOUND
    gap = math.ceil(1000 * (penalty - bound) / penalty) / 10  # Percent, rounded up to one decimal place.
    return said + texts.GAP_TO_BOUND.format(bound=points(bound), gap=gap)
