"""Keeping leave where it is: no repair, stand-in or alternative gives, moves or takes a day of leave."""

from collections.abc import Iterator

from nidan.rules.kinds import Frame
from nidan.rules.limits import REQUIRED, Limit
from nidan.rules.sets import CodeSet, codes
from nidan.rules.wishes import named_shifts
from nidan.search.task import PLACING, Domains
from nidan.ward import roster
from nidan.ward import shifts as s
from nidan.ward.month import Grid
from nidan.ward.roster import Spot
from nidan.ward.ward import Ward

_KINDS = (s.LEAVE, s.HALF_LEAVE, s.ABSENT)


def leave_in(grid: Grid) -> dict[Spot, str]:
    return {
        (nurse, day): shift
        for nurse, row in enumerate(grid)
        for day, shift in enumerate(row)
        if s.kind_of(shift) in _KINDS
    }


def placed_leave(ward: Ward) -> dict[Spot, str]:
    """The leave that a stage placed, unless a request has since ruled it out."""
    cells = ward.cells
    asked = {spot: wish.shifts for spot, wish in roster.wishes(ward) if not wish.soft}
    return {
        (nurse, day): shift
        for (nurse, day), shift in leave_in(roster.current(ward.cells)).items()
        if not cells[nurse][day].held and shift in asked.get((nurse, day), {shift})
    }


def without_new_leave(ward: Ward, domains: Domains) -> Domains:
    """The domains without leave, except where the nurse's own request names that leave."""
    table = ward.shifts
    leave = table.like(*_KINDS)
    unasked = {spot: codes(table, leave - named_shifts(wish)).later for spot, wish in roster.wishes(ward)}
    any_leave, day_off = codes(table, leave).later, CodeSet.one(table.code[s.OFF]).later
    return tuple(
        tuple(domain - unasked.get((nurse, day), any_leave) or day_off for day, domain in enumerate(row))
        for nurse, row in enumerate(domains)
    )


def same_leave(ward: Ward) -> Iterator[Limit]:
    """Required limits that make a new day stage place exactly the leave of the present roster."""
    grid, leave = roster.current(ward.cells), ward.shifts.like(*_KINDS)
    for row in Frame(ward, "day", grid).rows:
        shifts = grid[row.index]
        hers = [day for day in ward.period.days if shifts[day] in leave]
        given = row.pattern([leave], set(ward.period.days).difference(hers))
        taken = (row.pattern([ward.shifts.other_than(frozenset({shifts[day]}))], [day]) for day in hers)
        yield row.never(PLACING, given, *taken).with_priority(REQUIRED)
