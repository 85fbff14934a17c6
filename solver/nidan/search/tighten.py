"""Shrinking a task before any search, and judging a result against it."""

from collections import Counter
from dataclasses import replace
from functools import reduce
from operator import or_

from nidan.rules.breaches import breaches, burdens
from nidan.rules.limits import Boards, Limit, Pattern, Window
from nidan.rules.sets import EVERY_CODE, Codes, CodeSet, Days
from nidan.search.task import Domains, Task


def tighten(task: Task) -> Task | None:
    """The same task without the codes that a hard rule excludes and the limits that cannot be broken.

    None if a cell is left with no code at all.
    """
    domains = _propagated(task)
    if domains is None:
        return None
    boards = Boards.of_domains(domains)
    limits = (_trimmed(limit, boards) for limit in task.limits if limit.hard or limit.weight or task.worsts)
    return replace(task, domains=domains, limits=tuple(limit for limit in limits if limit))


def _propagated(task: Task) -> Domains | None:
    """Where all steps of a forbidden sequence but one are certain, the last must not hold."""
    banned: list[list[Pattern]] = [[] for _ in task.domains]
    for limit in task.limits:
        if limit.hard and limit.ban and limit.nurse is not None:
            days = limit.windows[0].days
            banned[limit.nurse] += [
                Pattern(tuple(step._replace(nurse=0) for step in steps), starts & days)
                for steps, starts, _ in limit.patterns
            ]
    rows = []
    for domains, patterns in zip(task.domains, banned, strict=True):
        row, before = list(domains), None
        while row != before:
            before, boards = row.copy(), Boards.of_domains([row])
            for pattern in patterns:
                _exclude(row, pattern, boards)
            if not all(row):
                return None
        rows.append(tuple(row))
    return tuple(rows)


def _exclude(row: list[CodeSet], pattern: Pattern, boards: Boards) -> None:
    starts = boards.occurs(pattern)
    if not starts:
        return
    doubts = [
        starts & boards.days(0, EVERY_CODE - codes).moved(-offset) for _, offset, codes in pattern.steps
    ]
    once = twice = Days()
    for doubt in doubts:
        twice |= once & doubt
        once |= doubt
    nearly = starts - twice
    for (_, offset, wanted), doubt in zip(pattern.steps, doubts, strict=True) if nearly else ():
        for day in nearly - (once - doubt):
            row[day + offset] -= wanted


def _trimmed(limit: Limit, boards: Boards) -> Limit | None:
    reach = reduce(or_, (window.days for window in limit.windows), Days())

    def possible(patterns: tuple[Pattern, ...]) -> tuple[Pattern, ...]:
        return tuple(
            Pattern(p.steps, starts, p.worth) for p in patterns if (starts := boards.occurs(p) & reach)
        )

    counts = [possible(patterns) for patterns in limit.counts]
    extremes = [
        Counter((p.worth, boards.must_occur(p) if limit.at_least else p.starts) for p in patterns)
        for patterns in counts
    ]

    def can_break(window: Window) -> bool:
        for extreme in extremes:
            count = sum(n * worth * len(starts & window.days) for (worth, starts), n in extreme.items())
            if count < window.bound if limit.at_least else count > window.bound:
                return True
        return False

    # A ban's patterns have been cut to its window already.
    windows = tuple(filter(can_break, limit.windows)) if not limit.ban else limit.windows * any(counts)
    if not windows:
        return None
    # An empty second count would read as none at all, so it keeps a pattern that never starts.
    also = counts[1] or (limit.also[0]._replace(starts=Days()),) if limit.also else ()
    return replace(limit, patterns=counts[0], windows=windows, also=also)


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
