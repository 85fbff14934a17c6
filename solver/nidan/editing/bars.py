"""Recognising bars: rules that keep particular nurses from some work, such as "no nights for her"."""

from collections.abc import Callable

from nidan.rules import catalogue
from nidan.rules.limits import AtLeast, Limit
from nidan.rules.sets import codes
from nidan.ward.ward import Ward

_STANDARD_BARS = ("Hn-N-7", "Hd-N-2", "Hs-1", "Hw-1", "Sn-N-21", "Sd-N-22", "Sn-S-20", "Sd-S-20")
_MOST_NIGHTS = ("Hn-N-8", "Sn-N-26")
_OWN_KINDS = ("sequence", "count", "run", "gap", "hours", "night_hours", "together", "condition")


def bar_test(ward: Ward) -> Callable[[Limit], bool]:
    """A function that says whether a limit is a bar. A required count under an exception is one too."""
    work = codes(ward.shifts, ward.shifts.work)
    required = {rule.id for rule in ward.settings.own_rules if rule.hard}
    personal = {
        rule.id
        for rule in ward.settings.own_rules
        if rule.in_force and rule.kind in _OWN_KINDS and len(ward.people(rule.who)) < len(ward.staff)
    }

    def is_under_exception(limit: Limit) -> bool:
        own_weight = limit.cover is not None and ward.settings.cover[limit.cover].weight is not None
        standard = limit.rule in catalogue.RULES and catalogue.is_hard(ward.priorities, limit.rule)
        return not (limit.hard or own_weight) and (standard or limit.rule in required)

    def is_bar(limit: Limit) -> bool:
        if not limit.priority:
            return False
        if limit.rule in _STANDARD_BARS or is_under_exception(limit):
            return True
        if isinstance(limit, AtLeast) and limit.kind != "condition":
            return False
        if limit.rule in _MOST_NIGHTS:
            return not any(window.bound for window in limit.windows)
        steps = (step for pattern in limit.patterns for step in pattern.steps)
        return limit.rule in personal and any(step.codes & work for step in steps)

    return is_bar
