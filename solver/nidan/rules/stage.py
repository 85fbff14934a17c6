"""All the rules of one stage, as the ward has set them."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace

from nidan.rules import catalogue, common, day, loans, night, own, statuses, tally, wishes
from nidan.rules.kinds import Frame
from nidan.rules.limits import REQUIRED, AtLeast, Ban, Guide, Limit, Worst
from nidan.rules.sets import EVERY_DAY, Days
from nidan.ward.month import Grid
from nidan.ward.settings import Stage
from nidan.ward.ward import Ward

_EXCUSED_WEIGHT = 10_000
# More than any standard rule about one nurse charges for giving the night to somebody else.
_EXEMPTION_WEIGHT = 2000
# Standard preferences that the paper states for the nights and the requests alone.
_OF_NIGHTS_ALONE = ("Sn-N-22", "Sn-N-29", "Sn-N-30")


@dataclass(frozen=True)
class StageRules:
    """The limits and worst-nurse rules that judge a stage, and `guides` that only steer a search.

    A count under an accepted exception is a guide, since accepting one nurse too few is not asking for
    none. So are exemptions from nights and amounts of leave, which outrank the standard rules at any
    priority.
    """

    limits: tuple[Limit, ...]
    worsts: tuple[Worst, ...]
    guides: tuple[Limit, ...]


def binds_whole_month(limit: Limit) -> bool:
    """Whether a limit of the night stage also holds for what the day stage places."""
    return limit.rule not in catalogue.FORECASTS and (limit.hard or limit.rule not in _OF_NIGHTS_ALONE)


def _catalogued(frame: Frame) -> Iterator[Limit | Worst]:
    for row in frame.rows:
        yield from common.nurse_rules(row)
    yield from (night if frame.stage == "night" else day).rules(frame)
    yield from common.ward_rules(frame)
    yield from own.paper_rules(frame)
    yield from statuses.rules(frame)
    yield from wishes.rules(frame)
    yield from tally.rules(frame)


def rules_of(ward: Ward, stage: Stage, grid: Grid) -> StageRules:
    """The rules in force with their weights, less those switched off and the accepted exceptions."""
    frame = Frame(ward, stage, grid)
    limits, worsts = list[Limit](), []
    for made in _catalogued(frame):
        if made.rule in ward.priorities.disabled:
            continue
        if isinstance(made, Worst):
            worsts.append(replace(made, weight=catalogue.weight(ward.priorities, made.rule)))
        elif made.cover is not None and (weight := ward.settings.cover[made.cover].weight) is not None:
            limits.append(made.with_priority(weight))
        elif catalogue.is_hard(ward.priorities, made.rule):
            limits.append(made.with_priority(REQUIRED))
        else:
            limits.append(made.with_priority(catalogue.weight(ward.priorities, made.rule)))
    made_by_ward = list(own.rules(frame))
    limits += (made for made in made_by_ward if isinstance(made, Limit))
    limits = list(loans.with_loans(ward, limits))
    waived: dict[tuple[str, int | None], Days] = defaultdict(Days)
    for waiver in ward.month.exceptions:
        nurse = None if waiver.staff is None else ward.row_of[waiver.staff]
        if waiver.date in ward.period.dates:
            for rule in catalogue.family(waiver.rule):
                waived[rule, nurse] |= Days.one(ward.period.day_of(waiver.date))
    kept, excused = [], []
    for limit in limits:
        if days := waived.get((limit.rule, limit.nurse)):
            if not isinstance(limit, Ban) and (part := limit.on_days(days)).windows:
                excused.append(part.with_priority(limit.weight or _EXCUSED_WEIGHT))
            limit = limit.on_days(EVERY_DAY - days)
        if isinstance(limit, Ban) or limit.windows:
            kept.append(limit)
    own_guides = (x.limit for x in made_by_ward if isinstance(x, Guide))
    guides = (*excused, *_exemptions(frame, limits), *common.first_runs(frame), *own_guides)
    return StageRules(tuple(kept), tuple(worsts), guides)


def _exemptions(frame: Frame, limits: list[Limit]) -> Iterator[Limit]:
    """Each soft own ban of a nurse who is exempt from nights, once more for the days of her exemption."""
    for limit in limits if frame.stage == "night" else ():
        if limit.nurse is None or limit.hard or limit.rule in catalogue.RULES or isinstance(limit, AtLeast):
            continue
        row = frame.rows[limit.nurse].at_night
        if row.exempt and not any(window.bound for window in limit.windows):
            nights = frame.codes(row.nights)
            patterns = tuple(
                p._replace(starts=p.starts & row.exempt)
                for p in limit.patterns
                if len(p.steps) == 1 and p.steps[0].codes & nights
            )
            if patterns:
                yield replace(limit, patterns=patterns, priority=_EXEMPTION_WEIGHT)
