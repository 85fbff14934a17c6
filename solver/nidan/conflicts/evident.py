"""Quick tests that need no solver: rules that days off would keep, and rules that held cells break."""

from collections.abc import Iterable, Sequence

from nidan.conflicts.demands import HELD, Case, Demand
from nidan.rules.bounds import certain_breaches
from nidan.rules.breaches import breaches
from nidan.rules.limits import AtLeast, Boards, Limit
from nidan.rules.sets import CodeSet, lone
from nidan.search.tighten import hard_limits, narrowed
from nidan.ward.shifts import OFF


def broken_by_days_off(case: Case) -> set[int | None]:
    """Whose hard rules break if each open cell that can be is a day off. None stands for the shared ones.

    Few hard rules ask for work, so this one roster clears most nurses.
    """
    day_off = lone(case.ward.shifts.code[OFF])
    rest = int(day_off if case.scope == "day" else day_off.later)
    limits, rows, unmet = hard_limits(case.task), dict[int, list[int]](), set[int | None]()

    def with_days_off(domains: Sequence[CodeSet]) -> list[int]:
        """For each cell, the bit of the day off if it is allowed, and else that of its lowest code."""
        return [domain & rest or domain & -domain for domain in map(int, domains)]

    for nurse, domains in enumerate(case.given):
        row = with_days_off(domains)
        if not _hold(limits[nurse], Boards({nurse: row})):
            row = with_days_off(narrowed(nurse, domains, limits[nurse]))
            if not (all(row) and _hold(limits[nurse], Boards({nurse: row}))):
                unmet.add(nurse)
        rows[nurse] = row
    return unmet if _hold(limits[None], Boards(rows)) else unmet | {None}


def _hold(limits: Iterable[Limit], boards: Boards) -> bool:
    return not any(any(breaches(limit, boards)) for limit in limits)


def broken_outright(case: Case, demands: Sequence[Demand]) -> list[Demand]:
    """The bans and maxima among `demands` that their held cells alone break, those on the fewest days first.

    A minimum that they break may be out of reach without them too.
    """
    rows = {row: list(case.opened[0][row]) for row in case.rows_under(demands)}
    for limit, nurse, day in demands:
        if limit == HELD and nurse is not None:
            rows[nurse][day] = case.given[nurse][day]
    boards, limits = Boards(rows), {i: case.limits[i] for i in {demand.limit for demand in demands} if i >= 0}
    broken = {i: certain_breaches(x, boards) for i, x in limits.items() if not isinstance(x, AtLeast)}
    return sorted(
        (demand for demand in demands if demand.day in broken.get(demand.limit, ())),
        key=lambda demand: max(len(p.steps) for p in limits[demand.limit].patterns),
    )


def held_cells_break(case: Case, rules: Sequence[Demand]) -> bool:
    """Whether the cells as they are given break any of some rules, whatever the open ones get."""
    boards = Boards.of_domains(case.given)
    return any(certain_breaches(case.limits[index], boards) for index in {rule.limit for rule in rules})
