"""How loans between wards (応援) change a ward's rules.

A lent nurse keeps her own rules, but is absent for those about who is on the ward together. A guest is
in those, and has no rules of her own here.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from nidan.rules.limits import Limit, Pattern
from nidan.rules.sets import CodeSet, Days, codes
from nidan.ward import shifts as s
from nidan.ward.ward import Ward


def is_about_presence(limit: Limit) -> bool:
    """Whether a limit is about who is on the ward, and not about how much someone works."""
    return limit.nurse is None and limit.kind not in ("even", "hours")


def with_loans(ward: Ward, limits: Iterable[Limit]) -> Iterator[Limit]:
    lent = {row: Days.of(days) for row, days in enumerate(ward.lent_days) if days}
    absent, anything = ward.shifts.code[s.ABSENT], codes(ward.shifts, frozenset(ward.shifts.names))
    for limit in limits:
        if limit.nurse is not None and ward.staff[limit.nurse].home:
            continue
        if lent and is_about_presence(limit):
            patterns = tuple(x for p in limit.patterns for x in _as_absent(p, lent, absent, anything))
            limit = replace(limit, patterns=patterns)
        yield limit


def _as_absent(pattern: Pattern, lent: Mapping[int, Days], absent: int, anything: CodeSet) -> list[Pattern]:
    """Patterns that occur where this one would, if each lent cell held an absence."""
    found = [pattern]
    for index, step in enumerate(pattern.steps):
        if step.nurse in lent:
            days, met = lent[step.nurse].moved(-step.offset), []
            for p in found if absent in step.codes else ():
                steps = (*p.steps[:index], step._replace(codes=anything), *p.steps[index + 1 :])
                met += [p._replace(steps=steps, starts=p.starts & days)] if p.starts & days else []
            found = [*(p._replace(starts=p.starts - days) for p in found), *met]
    return found
