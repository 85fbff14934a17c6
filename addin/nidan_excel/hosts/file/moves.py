"""Where the user's things go when one of our sheets is drawn anew, and how formulas follow them."""

from bisect import bisect_right
from collections.abc import Mapping
from dataclasses import dataclass, field

from nidan_excel.hosts.base import LAST_COLUMN, LAST_ROW, Area, At
from nidan_excel.hosts.file.references import readdressed, references


def _followed(known: Mapping[int, int], number: int, last: int) -> int:
    """A row or column that is not listed keeps its distance from the listed one before it."""
    if number in known:
        return known[number]
    listed = sorted(known)
    before = listed[place - 1] if (place := bisect_right(listed, number)) else None
    return number if before is None else min(last, known[before] + number - before)


@dataclass
class Move:
    """`sheet` is the old sheet's name and `to` the new one's. All rows, columns and cells are the old one's.

    `own_rows`, `own_columns` and `own_cells` go with their formats, as does all below or right of `last`.
    `values` take the new sheet's formats.
    `lines` is where she types: a cell there keeps its format if that is not its column's usual one.
    """

    sheet: str
    to: str
    rows: dict[int, int] = field(default_factory=dict)
    columns: dict[int, int] = field(default_factory=dict)
    own_rows: set[int] = field(default_factory=set)
    own_columns: set[int] = field(default_factory=set)
    own_cells: set[At] = field(default_factory=set)
    values: set[At] = field(default_factory=set)
    lines: set[At] = field(default_factory=set)
    last: At = (LAST_ROW, LAST_COLUMN)

    def row(self, number: int) -> int:
        return _followed(self.rows, number, LAST_ROW)

    def column(self, number: int) -> int:
        return _followed(self.columns, number, LAST_COLUMN)

    def at(self, cell: At) -> At:
        return self.row(cell[0]), self.column(cell[1])

    def area(self, area: Area) -> Area:
        return Area(*self.at(area[:2]), *self.at(area[2:]))

    def is_own_row(self, row: int) -> bool:
        return row in self.own_rows or row > self.last[0]

    def is_hers(self, cell: At) -> bool:
        own_column = cell[1] in self.own_columns or cell[1] > self.last[1]
        return self.is_own_row(cell[0]) or own_column or cell in self.own_cells

    def keeps_shape(self, area: Area) -> bool:
        """Whether an area's columns stay side by side as they were, and its rows in their order."""
        if (area.left, area.right) != (1, LAST_COLUMN):
            inside = [c for c in self.columns if area.left < c < area.right]
            if len({self.column(c) - c for c in (area.left, *inside, area.right)}) > 1:
                return False
        if (area.top, area.bottom) == (1, LAST_ROW):
            return True
        rows = [
            self.row(r) for r in (area.top, *sorted(self.rows), area.bottom) if area.top <= r <= area.bottom
        ]
        return rows == sorted(rows)


def followed(formula: str, home: str, moves: Mapping[str, Move]) -> str:
    """The formula with its references to the old sheets led to the new ones."""
    for move in moves.values():
        formula = readdressed(formula, home, move.sheet, move.to, move.row, move.column)
    return formula


def is_bent(formula: str, home: str, moves: Mapping[str, Move]) -> bool:
    """Whether a range in the formula will hold its cells in another arrangement, which a look-up minds."""
    ranges = (found for found in references(formula, home) if not isinstance(found, str))
    return any(sheet in moves and not moves[sheet].keeps_shape(area) for sheet, area in ranges)
