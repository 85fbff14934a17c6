"""All the rules of one stage, as the ward has set them."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from nidan.rules import catalogue, common, day, night, own, tally, wishes
from nidan.rules.kinds import Frame
from nidan.rules.limits import Limit, Worst
from nidan.rules.sets import Days
from nidan.ward.settings import Stage
from nidan.ward.ward import Grid, Ward

_EXCUSED_WEIGHT = 10_000


@dataclass(frozen=True)
class StageRules:
    """`excused` are the counts under accepted exceptions. They are not judged, but a search still
    comes as near to them as it can: accepting one nurse too few is not asking for none."""

    limits: tuple[Limit, ...]
    worsts: tuple[Worst, ...]
    excused: tuple[Limit, ...]


def _catalogued(frame: Frame) -> Iterator[Limit | Worst]:
    for row in frame.rows:
        yield from common.nurse_rules(row)
    yield from (night if frame.stage == "night" else day).rules(frame)
    yield from common.ward_rules(frame)
    yield from wishes.rules(frame)
    yield from tally.rules(frame)


def rules_of(ward: Ward, stage: Stage, grid: Grid) -> StageRules:
    """The rules in force with their weights, less those switched off and the accepted exceptions."""
    frame = Frame(ward, stage, grid)
    limits, worsts = [], []
    for made in _catalogued(frame):
        if made.rule in ward.disabled:
            continue
        if isinstance(made, Worst):
            worsts.append(replace(made, weight=catalogue.weight(ward, made.rule)))
        elif made.cover is not None and (weight := ward.cover[made.cover].weight) is not None:
            limits.append(made._replace(weight=weight))
        elif catalogue.is_hard(ward, made.rule):
            limits.append(made._replace(hard=True))
        else:
            limits.append(made._replace(weight=catalogue.weight(ward, made.rule)))
    limits += own.rules(frame)
    waived: dict[tuple[str, int | None], set[int]] = {}
    for waiver in ward.exceptions:
        nurse = None if waiver.staff is None else ward.row_of[waiver.staff]
        if waiver.date in ward.period.dates:
            for rule in catalogue.family(waiver.rule):
                waived.setdefault((rule, nurse), set()).add(ward.period.day_of(waiver.date))
    kept = (_without(limit, waived.get((limit.rule, limit.nurse))) for limit in limits)
    excused = tuple(
        limit._replace(windows=windows, hard=False, weight=limit.weight or _EXCUSED_WEIGHT)
        for limit in limits
        if not limit.ban and (days := waived.get((limit.rule, limit.nurse)))
        if (windows := tuple(window for window in limit.windows if window.day in days))
    )
    return StageRules(tuple(limit for limit in kept if limit.windows), tuple(worsts), excused)


def _without(limit: Limit, days: set[int] | None) -> Limit:
    if not days:
        return limit
    if limit.ban:
        return limit._replace(windows=tuple(w._replace(days=w.days - Days.of(days)) for w in limit.windows))
    return limit._replace(windows=tuple(w for w in limit.windows if w.day not in days))
