"""The night stage's limits that the day stage could still break, and must therefore heed."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from nidan.rules.limits import Ban, Boards, Limit, Pattern, Step
from nidan.rules.sets import BLANK, BLANK_CODE, Days
from nidan.rules.stage import binds_whole_month

_Banned = dict[tuple[Step, ...], Days]


def lasting_limits(nights: Sequence[Limit], days: Sequence[Limit], open_cells: Boards) -> Iterator[Limit]:
    """The limits of `nights` that filling the blanks could break, and that `days` do not repeat.

    `open_cells` holds what the day stage may place in each blank, and nothing for any other cell.
    """
    restated = {limit.rule for limit in days}
    banned = _banned(days)
    for limit in nights:
        if not binds_whole_month(limit) or (limit.cover is None and limit.rule in restated):
            continue
        if isinstance(limit, Ban):
            patterns = (
                p._replace(starts=_affected_starts(p, open_cells) - banned.get(_filled(p), Days()))
                for p in limit.patterns
            )
            if kept := tuple(pattern for pattern in patterns if pattern.starts):
                yield replace(limit, patterns=kept)
        elif any(_affected_starts(p, open_cells) for patterns in limit.counts for p in patterns):
            yield limit


def _affected_starts(pattern: Pattern, open_cells: Boards) -> Days:
    """The days on which filling a blank could change whether the pattern occurs."""
    starts = 0
    for nurse, offset, codes in pattern.steps:
        starts |= open_cells.days(nurse, ~codes if BLANK_CODE in codes else codes) >> offset
    return pattern.starts & starts


def _banned(limits: Sequence[Limit]) -> _Banned:
    """Where the day stage's own required rules already forbid each sequence."""
    found: _Banned = {}
    for limit in limits:
        if isinstance(limit, Ban) and limit.hard:
            for pattern in limit.patterns:
                key = _filled(pattern)
                found[key] = found.get(key, Days()) | pattern.starts & limit.days
    return found


def _filled(pattern: Pattern) -> tuple[Step, ...]:
    """The steps as they read once no cell is blank."""
    return tuple([Step(nurse, offset, codes - BLANK) for nurse, offset, codes in pattern.steps])
