"""Shrinking a task before any search, and judging a result against it."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from nidan.garbage import collector_paused
from nidan.rules.bounds import trimmed
from nidan.rules.breaches import breaches, burdens
from nidan.rules.limits import Ban, Boards, Limit, Pattern
from nidan.rules.sets import Codes, CodeSet, each_bit
from nidan.search.task import Task


@collector_paused()
def tighten(task: Task) -> Task | None:
    """The same task without the codes that a hard rule excludes and the limits that cannot be broken.

    None if a cell is left with no code at all.
    """
    own = hard_limits(task)
    domains = tuple(narrowed(nurse, row, own[nurse]) for nurse, row in enumerate(task.domains))
    if not all(map(all, domains)):
        return None
    boards = Boards.of_domains(domains)
    limits = (trimmed(limit, boards) for limit in task.limits if limit.priority or task.worsts)
    return replace(task, domains=domains, limits=tuple(limit for limit in limits if limit))


def hard_limits(task: Task) -> dict[int | None, list[Limit]]:
    """The hard limits by nurse, with those across nurses under None."""
    found: dict[int | None, list[Limit]] = {nurse: [] for nurse in (*range(len(task.domains)), None)}
    for limit in task.limits:
        if limit.hard:
            found[limit.nurse].append(limit)
    return found


def narrowed(nurse: int, domains: Sequence[CodeSet], own: Iterable[Limit]) -> tuple[CodeSet, ...]:
    """A nurse's domains without the codes that would surely complete one of her forbidden sequences."""
    patterns = [
        Pattern(steps, starts & limit.days)
        for limit in own
        if isinstance(limit, Ban)
        for steps, starts, _ in limit.patterns
    ]
    row, before = list(domains), None
    while row != before and all(row):
        before, boards = row.copy(), Boards({nurse: row})
        for pattern in patterns:
            _exclude(row, pattern, boards)
    return tuple(row)


def _exclude(row: list[CodeSet], pattern: Pattern, boards: Boards) -> None:
    """Where all other steps of a banned pattern are certain, take the remaining step's codes from its cell.

    Each int is a bit set of start days. A step's `doubt` has those on which it may yet fail;
    `once` and `twice` have those with at least one and at least two steps in doubt.
    """
    starts = int(boards.occurs(pattern))
    if not starts:
        return
    doubts = [starts & boards.days(nurse, ~codes) >> offset for nurse, offset, codes in pattern.steps]
    once = twice = 0
    for doubt in doubts:
        twice |= once & doubt
        once |= doubt
    one_doubt_at_most = starts & ~twice
    for (_, offset, wanted), doubt in zip(pattern.steps, doubts, strict=True) if one_doubt_at_most else ():
        for day in each_bit(one_doubt_at_most & ~(once & ~doubt)):
            row[day + offset] -= wanted


def penalty(task: Task, found: Codes) -> float | None:
    """The task's objective for a result, with no solver. None if it breaks a hard limit."""
    boards = Boards.of_roster(found)
    broken = [breach for limit in task.limits for breach in breaches(limit, boards)]
    if any(breach.limit.hard for breach in broken):
        return None
    total = sum(breach.limit.weight * breach.amount for breach in broken)
    return total + sum(
        worst.weight * max(burdens(worst, broken).values(), default=0) for worst in task.worsts
    )
