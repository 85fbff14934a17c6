"""Which stage each own rule belongs to, and which function makes its limits."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from nidan.rules.catalogue import paper_id
from nidan.rules.kinds import Frame
from nidan.rules.limits import REQUIRED, Guide, Limit
from nidan.rules.own import across, alone, hours, placed_leave, year
from nidan.ward import shifts as s
from nidan.ward.settings import STAGES, OwnKind, OwnRule, Stage
from nidan.ward.ward import Ward

_MAKERS: dict[OwnKind, Callable[[Frame, OwnRule], Iterable[Limit | Guide]]] = {
    "count": alone.counts,
    "run": alone.sequences,
    "gap": alone.sequences,
    "sequence": alone.sequences,
    "night": alone.night_steps,
    "together": across.not_together,
    "heads": across.heads,
    "shared": across.shared,
    "condition": across.conditions,
    "all_or_none": across.all_or_none,
    "even": across.even,
    "balance": across.balances,
    "hours": hours.worked,
    "night_hours": hours.night_average,
    "rest": hours.rest,
    "rest_days": hours.rest_days,
    "weekly_hours": hours.weekly_average,
    "extra": across.extra,
    "meet": across.meet,
}


def stages_of(ward: Ward, rule: OwnRule) -> tuple[Stage, ...]:
    """A rule that the nights alone decide is the night stage's. If it is hard, it stays in force after."""
    if rule.kind == "night":
        return STAGES
    if rule.stage:
        return (rule.stage,)
    if rule.kind in ("hours", "night_hours", "rest_days", "weekly_hours"):
        return ("day",)
    if rule.kind == "rest":
        return STAGES if rule.hard else ("day",)
    typed = filter(str.strip, (rule.shifts, rule.other))
    steps = [step for words in typed for pattern in ward.master.patterns(words) for step in pattern]
    if all(step <= ward.shifts.like(*s.OF_A_NIGHT) or ward.fillers <= step for step in steps):
        return STAGES if rule.hard else ("night",)
    return ("day",)


def paper_rules(frame: Frame) -> Iterator[Limit]:
    """The limits of the ward's pairs, weekday bans and sequences. The catalogue gives them their priority."""
    for rule in frame.ward.settings.paper_rules:
        if rule.stage in (None, frame.stage):
            made = _MAKERS[rule.kind](frame, replace(rule, id=paper_id(rule, frame.stage)))
            yield from (limit for limit in made if isinstance(limit, Limit))


def _maker(rule: OwnRule) -> Callable[[Frame, OwnRule], Iterable[Limit | Guide]]:
    if rule.kind == "count" and rule.span == "year":
        return year.counts
    return alone.weeks_in_a_row if alone.is_by_week(rule) else _MAKERS[rule.kind]


def rules(frame: Frame) -> Iterator[Limit | Guide]:
    """The limits and guides of the ward's own rules."""
    made = list(_weighed(frame))
    for x in made:
        yield placed_leave.reconciled(frame, x, made) if isinstance(x, Guide) and x.gives_way else x


def _weighed(frame: Frame) -> Iterator[Limit | Guide]:
    """Each limit takes its rule's priority, unless it has one of its own."""
    for rule in frame.ward.settings.own_rules:
        if rule.in_force and frame.stage in stages_of(frame.ward, rule):
            for limit in _maker(rule)(frame, rule):
                if isinstance(limit, Guide) or limit.priority:
                    yield limit
                else:
                    yield limit.with_priority(REQUIRED if rule.hard else rule.weight)
