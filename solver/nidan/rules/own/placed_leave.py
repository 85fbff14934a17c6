"""Guides that keep the search from placing more leave than the ward has asked for."""

from collections.abc import Sequence
from dataclasses import replace

from nidan.rules.kinds import Frame, Row
from nidan.rules.limits import AtLeast, Ban, Guide, Limit, Pattern, Window
from nidan.rules.sets import EVERY_DAY, CodeSet, Days
from nidan.text import NOTHING
from nidan.ward import shifts as s
from nidan.ward.period import PAD
from nidan.ward.settings import OwnRule

# More than a day off too many costs, so that a spare day never becomes leave.
_WEIGHT = 4000


def _leave_in(frame: Frame, patterns: Sequence[Pattern]) -> CodeSet:
    """The leave that may be placed and that the patterns count. Empty if they count anything but leave."""
    counted = CodeSet.of(code for pattern in patterns for step in pattern.steps for code in step.codes)
    return (
        counted & frame.codes(frame.fillers)
        if counted.within(frame.codes(frame.like(*s.LEAVES)))
        else CodeSet()
    )


def at_most(
    row: Row, rule: OwnRule, patterns: tuple[Pattern, ...], most: list[Window], gives_way: bool = True
) -> list[Guide]:
    """No more than `most` of the leave that the patterns count.

    Where that is not the ward's own maximum, it gives way to other rules and to her wishes.
    """
    if not _leave_in(row.frame, patterns):
        return []
    if gives_way:
        ward, leave = row.frame.ward, row.like(*s.LEAVES)
        asked = ((day, ward.master.meaning(x)) for day, x in enumerate(ward.month.requests[row.index]) if x)
        wished = Days.of(day for day, wish in asked if wish.soft and wish.shifts <= leave)
        patterns = tuple(pattern._replace(starts=pattern.starts - wished) for pattern in patterns)
    return [Guide(row.windowed(rule.id, NOTHING, patterns, most).with_priority(_WEIGHT), gives_way)]


def not_on_other_days(row: Row, rule: OwnRule, patterns: tuple[Pattern, ...], days: Days) -> list[Guide]:
    """Leave that a rule gives on some `days` is not placed on the rest."""
    rest = Days.of(row.frame.month) - days
    singles = tuple(pattern._replace(starts=rest) for pattern in patterns if len(pattern.steps) == 1)
    return at_most(row, rule, singles, [Window(EVERY_DAY, 0, PAD)]) if rule.min and rest else []


def reconciled(frame: Frame, guide: Guide, made: Sequence[Limit | Guide]) -> Guide:
    """The guide, raised to what any other rule asks of the same leave for the same nurse."""
    own, asked = guide.limit, 0.0
    if isinstance(own, Ban):
        return guide
    for other in (x for x in made if isinstance(x, AtLeast) and x.nurse == own.nurse):
        if other.rule != own.rule and _leave_in(frame, other.patterns) & _leave_in(frame, own.patterns):
            asked = max(asked, sum(window.bound for window in other.windows))
    windows = tuple(window._replace(bound=max(window.bound, asked)) for window in own.windows)
    return Guide(replace(own, windows=windows))
