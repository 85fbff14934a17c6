"""What a later clause does to an earlier one of its sentence: it makes an exception, or is more exact."""

from dataclasses import replace
from functools import partial, reduce

from nidan.telling import texts
from nidan.telling.days import Days
from nidan.telling.facts import Fact, HeadCount, Lifted, UnreadError
from nidan.telling.vocabulary import People
from nidan.ward.settings import OwnRule
from nidan.ward.ward import Ward


def with_exception(ward: Ward, facts: list[Fact], found: list[Fact]) -> list[Fact]:
    """Both lists, except that `ただし第2土曜は可` takes its days out of the ban before it."""
    ban, lifted = (x[-1] if x else None for x in (facts, found))
    if isinstance(ban, OwnRule) and isinstance(lifted, Lifted) and ban.kind == "sequence" and lifted.days:
        overlaps = ward.calendar.days(ban.days) & ward.calendar.days(lifted.days)
        if overlaps and (ban.who, ban.shifts) == (lifted.who, lifted.shifts):
            return [*facts[:-1], replace(ban, days=Days(ban.days).both(Days(lifted.days).others(ward)).words)]
    kept = [x for x in facts if not any(is_refined(x, later) for later in found)]
    return [reduce(partial(without_excepted, ward), found, x) for x in kept] + found


def without_excepted(ward: Ward, fact: Fact, later: Fact) -> Fact:
    """In `月4回まで。ただし森さんは5回まで`, the first number is of the others."""
    if (
        isinstance(fact, OwnRule)
        and isinstance(later, Lifted)
        and fact.kind == "sequence"
        and fact.shifts == later.shifts
    ):
        if later.days not in ("", fact.days) and fact.who != later.who:
            raise UnreadError(texts.CONTRADICTS_ITSELF, asks=True)
        return _less_people(ward, fact, later.who)
    if not isinstance(fact, OwnRule) or not isinstance(later, OwnRule) or fact.kind not in ("count", "run"):
        return fact
    is_alike = all(getattr(fact, x) == getattr(later, x) for x in ("kind", "shifts", "days", "span"))
    is_looser = any(
        a is not None and b is not None and a > b
        for a, b in ((later.max, fact.max), (fact.min, later.min), (fact.min, later.max))
    )
    return _less_people(ward, fact, later.who) if is_alike and is_looser else fact


def _less_people(ward: Ward, rule: OwnRule, who: str) -> OwnRule:
    """The rule without these people, if they are only some of its own."""
    if not set(ward.people(who)) < set(ward.people(rule.who)):
        return rule
    others = People(tuple(who.split("、"))).others().words
    return replace(rule, who="、".join(f"{x}&{others}".lstrip("&") for x in rule.who.split("、")))


def is_refined(fact: Fact, later: Fact, is_reason: bool = False) -> bool:
    """Whether a later clause says more exactly what she meant: `2回。2回以上なら可`, or `困る。1人まで`."""
    a, b = (x.rule if isinstance(x, HeadCount) else x for x in (fact, later))
    if not isinstance(a, OwnRule) or not isinstance(b, OwnRule):
        return False
    if (a.who, a.days) != (b.who, b.days) or a.shifts.removesuffix("入り") != b.shifts.removesuffix("入り"):
        return False
    if a.kind == b.kind and (
        is_reason
        or (
            b.hard
            and (a.span, a.min, a.max, a.partner, a.other) == (b.span, b.min, b.max, b.partner, b.other)
        )
    ):
        return True
    is_bounded = (a.kind, a.span, a.hard) == (b.kind, b.span, b.hard) and a.min == a.max in (b.min, b.max)
    return (is_bounded and b.min != b.max) or (
        (a.kind, b.kind) in (("sequence", "count"), ("sequence", "heads"), ("together", "shared"))
        and bool(b.max)
    )
