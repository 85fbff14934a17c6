"""Comparing a changed roster with the one that it replaces, by the rules of both stages."""

from collections.abc import Iterable

from nidan.conflicts.check import Conflict, find_conflicts
from nidan.findings.verdicts import findings, judge
from nidan.rules import catalogue
from nidan.rules.breaches import Breach
from nidan.ward.settings import Stage
from nidan.ward.ward import Ward


def breaches_of(ward: Ward, stage: Stage) -> list[Breach]:
    return findings(judge(ward, stage))


def worse_than(before: Iterable[Breach], after: Iterable[Breach]) -> list[Breach]:
    """The breaches that are new, or greater than they were."""

    def key(breach: Breach) -> object:
        limit, subject = breach.limit, breach.limit.subject
        return catalogue.family(limit.rule), limit.nurse, subject.about, subject.what, limit.hard, breach.day

    was: dict[object, float] = {}
    for breach in before:
        was[key(breach)] = max(breach.amount, was.get(key(breach), 0))
    return [breach for breach in after if breach.amount > was.get(key(breach), 0)]


def new_conflicts(before: Ward, after: Ward) -> tuple[Conflict, ...]:
    """The conflicts that stop the day stage `after` a change of nights, and did not `before`."""
    found = find_conflicts(after, "day")
    known = {conflict.cells for conflict in find_conflicts(before, "day")} if found else set()
    return tuple(conflict for conflict in found if conflict.cells not in known)
