"""The prices that repairs and stand-ins minimise. Each is more than one change can save on those before."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from nidan.rules.breaches import breaches
from nidan.rules.limits import NO_SUBJECT, AtLeast, AtMost, Ban, Boards, Limit, Pattern, Step, Window
from nidan.rules.sets import EVERY_DAY, CodeSet, Days
from nidan.ward.period import PAD

CELL = 500
PERSON = 1_000
"""CELL is for each changed cell, and PERSON for each nurse who has to be told of a change."""
MOST_FOR_SOFT_RULE = 10_000
"""A soft rule costs its own weight, but never more than this."""
BARRED = 20_000
"""Breaking a soft bar (see `bars.py`), which is tried only when nobody else can do the work."""
SHORT_DAY = 25_000
OLD_BREACH = 100_000
"""A required rule that was broken before the edits."""
SHORT_NIGHT = 200_000
NEW_BREACH = 1_000_000
OWN_BREACH = 3 * NEW_BREACH
"""A nurse's own required rule. One across nurses is cheaper, since opening more rows may still mend it."""


def cell_pattern(nurse: int, wanted: CodeSet, days: Days) -> Pattern:
    """Occurs on each of the days on which her cell holds a wanted code."""
    return Pattern((Step(nurse, 0, wanted),), days)


def charge_for(name: str, nurse: int | None, cells: Iterable[Pattern], price: float, free: int = 0) -> AtMost:
    """A soft limit that charges `price` for each occurrence after the first `free` ones."""
    window = Window(EVERY_DAY, free, PAD)
    return AtMost(name, "count", NO_SUBJECT, nurse, tuple(cells), (window,), priority=price)


def no_worse_than(limit: Limit, before: Boards) -> Limit:
    """The limit, moved so that only what is worse than `before` breaks it."""
    old = list(breaches(limit, before))
    if not old:
        return limit
    if isinstance(limit, Ban):
        return limit.on_days(limit.days - Days.of(breach.day for breach in old))
    was = {breach.days: breach.count for breach in old}
    further = min if isinstance(limit, AtLeast) else max
    windows = (w._replace(bound=further(w.bound, was.get(w.days, w.bound))) for w in limit.windows)
    return replace(limit, windows=tuple(windows))


def as_soft(limit: Limit, weight: float) -> Limit:
    """The limit as a soft one of this weight. For a required rule, even a small breach costs all of it."""
    return limit.with_priority(weight / min(1, limit.factor) if limit.hard else weight)


def old_breaches(limit: Limit, before: Boards) -> Iterator[Limit]:
    """A soft limit on the days on which a required one was broken `before`, so that they get mended."""
    if days := Days.of(breach.day for breach in breaches(limit, before)):
        yield as_soft(limit.on_days(days), OLD_BREACH)
