"""Judging a roster by one stage's rules, with no solver."""

import datetime as dt
from collections.abc import Mapping
from dataclasses import dataclass, field

from nidan.garbage import collector_paused
from nidan.rules.breaches import Breach, breaches, burdens
from nidan.rules.limits import Boards, Worst
from nidan.rules.stage import binds_whole_month, rules_of
from nidan.text import whole
from nidan.ward import roster
from nidan.ward.month import Grid
from nidan.ward.settings import Stage
from nidan.ward.ward import Ward


@dataclass(frozen=True)
class Score:
    """`soft` is each broken rule's amount, and `penalty` the sum of weight * amount.

    `hard` lists rule, staff id (None for a whole day) and date. `breaches` and `worsts` are internal.
    """

    penalty: float
    soft: Mapping[str, float]
    hard: tuple[tuple[str, str | None, dt.date], ...]
    breaches: tuple[Breach, ...] = field(repr=False)
    worsts: tuple[Worst, ...] = field(repr=False)


@collector_paused()
def score(ward: Ward, stage: Stage, grid: Grid | None = None, *, month: Grid | None = None) -> Score:
    """Judge the roster as it stands, or `grid` in its place.

    `month` is internal: the whole roster of which `grid` is the nights, for the rules that bind all of it.
    """
    grid = roster.current(ward.cells) if grid is None else grid
    rules = rules_of(ward, stage, grid)
    boards = Boards.of_grid(ward.shifts, grid)
    finished = Boards.of_grid(ward.shifts, month) if month else boards
    found = tuple(
        breach
        for limit in rules.limits
        for breach in breaches(limit, finished if binds_whole_month(limit) else boards)
    )
    soft: dict[str, float] = {}
    hard = []
    penalty = 0.0
    for breach in found:
        limit = breach.limit
        if not limit.hard:
            soft[limit.rule] = soft.get(limit.rule, 0) + breach.amount
            penalty += limit.weight * breach.amount
            continue
        staff = None if limit.nurse is None else ward.staff[limit.nurse].id
        entry = (limit.rule, staff, ward.period.dates[breach.day])
        # List these once for a nurse and date, though several limits break: the minimum and maximum of
        # her nights (`also` counts their ends), and rules that make a limit for each pair of people.
        if not ((len(limit.counts) > 1 or limit.kind in ("split", "even")) and entry in hard):
            hard.append(entry)
    # These rules charge only for the nurse who is worst off.
    for worst in rules.worsts:
        if amount := max(burdens(worst, found).values(), default=0):
            soft[worst.rule] = amount
            penalty += worst.weight * amount
    amounts = {rule: whole(amount) for rule, amount in sorted(soft.items())}
    return Score(whole(penalty), amounts, tuple(hard), found, rules.worsts)
