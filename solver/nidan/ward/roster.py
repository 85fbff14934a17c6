"""The roster as it stands: requests, hand edits and placed cells, told apart."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import NamedTuple, cast

from nidan.ward import shifts
from nidan.ward.settings import Stage
from nidan.ward.symbols import Meaning
from nidan.ward.ward import Grid, Mark, Origin, Ward

Spot = tuple[int, int]
"""A nurse's row and a day."""


class Cell(NamedTuple):
    """`cleared` is the placed shift that was deleted from the cell by hand, if any."""

    symbol: str = ""
    shift: str = shifts.BLANK
    origin: Origin = ""
    pinned: bool = False
    cleared: str = shifts.BLANK

    @property
    def kind(self) -> str:
        """The preset that the shift counts as."""
        return shifts.kind_of(self.shift)

    @property
    def held(self) -> bool:
        """Whether every stage must leave the cell as it is."""
        return self.pinned or self.origin in ("request", "edit")


Cells = tuple[tuple[Cell, ...], ...]


def marks(ward: Ward) -> tuple[tuple[Mark, ...], ...]:
    return ward.marks or tuple((Mark(),) * len(row) for row in ward.requests)


def cells(ward: Ward) -> Cells:
    """Merge the two grids. Where a request and a hand edit differ, the later one stands."""
    if "cells" not in ward.derived:
        ward.derived["cells"] = _merged(ward)
    return cast("Cells", ward.derived["cells"])


def _merged(ward: Ward) -> Cells:
    roster = ward.roster or tuple(("",) * len(row) for row in ward.requests)
    started_afresh = not any(
        typed and mark.origin in ("night", "day")
        for row, marked in zip(roster, marks(ward), strict=True)
        for typed, mark in zip(row, marked, strict=True)
    )
    absent = Cell(ward.master.symbol_for(shifts.ABSENT), shifts.ABSENT, "request")
    known: dict[tuple[str, str, Mark], Cell] = {}
    merged = []
    for nurse, *rows in zip(ward.staff, ward.requests, roster, marks(ward), strict=True):
        row = []
        for date, *key in zip(ward.period.dates, *rows, strict=True):
            request, typed, mark = key
            if (request, typed, mark) not in known:
                cell = _merge(ward, request, typed, mark)
                known[request, typed, mark] = cell._replace(cleared="") if started_afresh else cell
            away = (nurse.joins and date < nurse.joins) or (nurse.leaves and date > nurse.leaves)
            cell = known[request, typed, mark]
            row.append(absent if away and cell.origin != "edit" else cell)
        merged.append(tuple(row))
    return tuple(merged)


def _merge(ward: Ward, request: str, typed: str, mark: Mark) -> Cell:
    def cell(symbol: str, origin: Origin) -> Cell:
        meaning = ward.master.meaning(symbol)
        return Cell(meaning.text, meaning.fixed, origin, mark.pinned)

    asked = cell(request, "request") if request else Cell()
    now = cell(typed, "edit") if typed else Cell()
    if now.shift and now.symbol != asked.symbol:
        edited = not mark.origin or now.symbol != _spelling(ward, mark.symbol)
        if edited or (mark.origin == "edit" and (not asked.shift or request == mark.request)):
            return now
    if asked.shift:
        return asked
    if mark.origin in ("request", "edit"):
        return Cell(pinned=mark.pinned)
    if now.shift:
        return now._replace(origin=mark.origin)
    return Cell(pinned=mark.pinned, cleared=ward.master.shift_of(mark.symbol))


def _spelling(ward: Ward, symbol: str) -> str:
    found = ward.master.find(symbol)
    return found.text if found else symbol


def current(ward: Ward) -> Grid:
    """The shifts as they stand."""
    return tuple(tuple(cell.shift for cell in row) for row in cells(ward))


def last_written(ward: Ward) -> Grid:
    """The shifts as we last handed them over, before any hand edit since."""
    return tuple(
        tuple(ward.master.shift_of(m.symbol if m.origin else "") for m in row) for row in marks(ward)
    )


def kinds(grid: Grid) -> Grid:
    """Each cell as the preset that it counts as."""
    return tuple(tuple(map(shifts.kind_of, row)) for row in grid)


def with_exact_alternatives(ward: Ward) -> Ward:
    """Format 1 keeps an alternative's held cells as their presets. This gives them their own shifts back."""
    if not ward.alternatives:
        return ward
    now = cells(ward)
    exact = (
        tuple(
            tuple(c.shift if c.held and c.kind == shift else shift for c, shift in zip(*rows, strict=True))
            for rows in zip(now, grid, strict=True)
        )
        for grid in ward.alternatives
    )
    return replace(ward, alternatives=tuple(exact))


def given(ward: Ward, stage: Stage) -> Grid:
    """The shifts that a stage must keep. The day stage also keeps the nights."""
    return tuple(
        tuple(c.shift if c.held or (stage == "day" and c.origin == "night") else shifts.BLANK for c in row)
        for row in cells(ward)
    )


def wishes(ward: Ward) -> Iterator[tuple[Spot, Meaning]]:
    """The requests that leave a choice, or may be refused."""
    for nurse, row in enumerate(ward.requests):
        for day in ward.period.days:
            if row[day] and not (meaning := ward.master.meaning(row[day])).fixed:
                yield (nurse, day), meaning


def with_roster(ward: Ward, grid: Grid, nights: Grid | None = None, mended: Collection[Spot] = ()) -> Ward:
    """The ward with `grid` written into its roster and recorded.

    `nights` is the part of `grid` that belongs to the night stage: by default, all of it.
    Cells that keep their shift keep their symbol.
    """
    roster, record = [], []
    for nurse, (row, before) in enumerate(zip(grid, cells(ward), strict=True)):
        marked = []
        for day, (shift, cell) in enumerate(zip(row, before, strict=True)):
            request = ward.requests[nurse][day]
            origin: Origin = "night" if nights is None or nights[nurse][day] else "day"
            if not shift and cell.cleared:
                mark = ward.marks[nurse][day]._replace(origin="", request=request, mended=False)
            elif not shift:
                mark = Mark("", "", request, cell.pinned)
            elif shift == cell.shift:
                mark = Mark(cell.symbol, cell.origin if cell.held else origin, request, cell.pinned)
            else:
                mark = Mark(ward.master.symbol_for(shift), origin, request, cell.pinned)
            marked.append(mark._replace(mended=True) if (nurse, day) in mended else mark)
        record.append(tuple(marked))
        roster.append(tuple(mark.symbol if shift else "" for mark, shift in zip(marked, row, strict=True)))
    return replace(ward, roster=tuple(roster), marks=tuple(record))


def toggle_pins(ward: Ward, spots: Collection[Spot]) -> tuple[Ward, bool]:
    """Pin the cells, or free them if all are held already. Also says whether they are now pinned.

    A freed hand edit counts as placed from then on. Requests are changed in their own sheet.
    """
    now = cells(ward)
    chosen = [(nurse, day) for nurse, day in spots if now[nurse][day].origin != "request"]
    pin = not all(now[nurse][day].held for nurse, day in chosen)
    record = [list(row) for row in marks(ward)]
    for nurse, day in chosen:
        cell, mark = now[nurse][day], record[nurse][day]
        if not pin and cell.origin == "edit":
            order = ward.night_order(ward.staff[nurse])
            ends_night = cell.kind == shifts.OFF and day and now[nurse][day - 1].kind == shifts.NIGHT_END
            of_night = ends_night or cell.kind in (*order.starts, order.before, shifts.NIGHT_END)
            mark = mark._replace(symbol=cell.symbol, origin="night" if of_night else "day")
        record[nurse][day] = mark._replace(pinned=pin)
    return replace(ward, marks=tuple(map(tuple, record))), pin
