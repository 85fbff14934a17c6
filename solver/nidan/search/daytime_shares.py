"""Sharing early, late and other daytime shifts evenly, by swaps that cost nothing."""

from collections import Counter
from collections.abc import Iterator

from nidan.rules.limits import NO_SUBJECT, REQUIRED, AtMost, Limit, Pattern, Step, Window
from nidan.rules.sets import EVERY_DAY, Codes, CodeSet, Days, lone
from nidan.search.anneal.chain import Chain, Cooling
from nidan.search.anneal.layout import TaskArrays
from nidan.search.control import Clock
from nidan.search.task import Domains, Task
from nidan.search.tighten import penalty

# Far below any rule's weight, so that evenness buys nothing.
_WEIGHT = 1e-3
_MOVES_A_CELL, _MOST_MOVES = 300, 300_000


def even_out(task: Task, found: Codes, daytime: CodeSet, clock: Clock, seed: int) -> Codes:
    """Swap daytime shifts to share them evenly. Head counts stay, and the penalty does not rise."""
    domains = tuple(
        tuple(domain & daytime if code in daytime else lone(code) for code, domain in zip(*rows, strict=True))
        for rows in zip(found, task.domains, strict=True)
    )
    burdens = {rule for worst in task.worsts for rule in worst.of}
    rules = [limit for limit in task.limits if limit.rule in burdens or _distinguishes(limit, daytime)]
    swaps = Task(domains, (*rules, *_evenness(domains, found)), task.worsts)
    if not swaps.open_cells:
        return found
    chain = Chain(TaskArrays(swaps), (seed, 0))
    chain.scale = (_WEIGHT / 30, _WEIGHT / 300)
    plan = Cooling(min(_MOST_MOVES, _MOVES_A_CELL * swaps.open_cells), margins=(1e15, 1e15), alone=0)
    evened = chain.run(plan, found, clock) or found
    before, after = penalty(task, found), penalty(task, evened)
    return evened if after is not None and before is not None and after <= before + 1e-6 else found


def _distinguishes(limit: Limit, daytime: CodeSet) -> bool:
    """Whether the limit counts some of the daytime shifts and not others."""
    steps = (step for patterns in limit.counts for pattern in patterns for step in pattern.steps)
    return any(step.codes & daytime and not daytime.within(step.codes) for step in steps)


def _evenness(domains: Domains, found: Codes) -> Iterator[Limit]:
    """Limits that keep each day's head counts, and make each further shift of a kind cost a nurse more."""
    possible_days: dict[int, dict[int, Days]] = {}
    held: Counter[tuple[int, int]] = Counter()
    for nurse, row in enumerate(domains):
        for day, domain in enumerate(row):
            for code in domain if len(domain) > 1 else ():
                days = possible_days.setdefault(code, {})
                days[nurse] = days.get(nurse, Days()) | Days.one(day)
                held[code, day] += found[nurse][day] == code
    for code, days_of in possible_days.items():
        patterns = tuple(Pattern((Step(nurse, 0, lone(code)),), days) for nurse, days in days_of.items())
        windows = tuple(Window(Days.one(day), count, day) for (of, day), count in held.items() if of == code)
        yield AtMost("as many", "head_count", NO_SUBJECT, None, patterns, windows, priority=REQUIRED)
        for pattern in patterns:
            nurse, size = pattern.steps[0].nurse, len(pattern.starts)
            steps = tuple(Window(EVERY_DAY, bound, 0) for bound in range(size))
            yield AtMost("even", "count", NO_SUBJECT, nurse, (pattern,), steps, priority=_WEIGHT / size)
