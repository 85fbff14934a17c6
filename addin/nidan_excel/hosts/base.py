"""What the sheets need from a workbook, be it a file or open in Excel.

Rows and columns count from 1, as in Excel. No method works on a single cell, so the number of
calls does not grow with the ward. Colours are conditional formats and are never written.
"""

import datetime as dt
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple, Protocol

LAST_ROW, LAST_COLUMN = 2**20, 2**14

Value = str | float | bool | dt.date | dt.time | None
"""A cell's value. A date may come back as a `datetime`, and a time as a fraction of a day."""


@dataclass(frozen=True)
class Formula:
    """`text` is in English A1 notation and starts with `=`. `value` is its result, where known."""

    text: str
    value: Value = field(default=None, compare=False)


Content = Value | Formula
Block = Sequence[Sequence[Content]]
At = tuple[int, int]
"""A row and a column."""


class Area(NamedTuple):
    """A rectangle of cells, both ends included. `area[:2]` is its first cell and `area[2:]` its last."""

    top: int
    left: int
    bottom: int
    right: int

    def overlaps(self, other: "Area") -> bool:
        rows = self.top <= other.bottom and other.top <= self.bottom
        return rows and self.left <= other.right and other.left <= self.right

    def __str__(self) -> str:
        return f"{address(self.top, self.left)}:{address(self.bottom, self.right)}"


class Selection(NamedTuple):
    sheet: str
    areas: tuple[Area, ...]


class Host(Protocol):
    """A workbook that can be read and changed. Every change but `set_results` and hiding can be undone."""

    def sheet_names(self) -> Sequence[str]:
        """Every worksheet, hidden ones included."""

    def read(self, sheet: str) -> Block:
        """The cells from A1 to the last one in use. Rows may differ in length; an empty cell is None.

        A formula comes as a `Formula` with its value, and an error as its text, such as `#N/A`.
        """

    def write(self, sheet: str, top: int, left: int, rows: Block) -> None:
        """Replace a rectangle's contents and keep its formats. None empties a cell.

        A `str` stays text even if it starts with `=` or looks like a number or a date.
        """

    def notes(self, sheet: str) -> Mapping[At, str]:
        """The text of every note on the sheet."""

    def set_notes(self, sheet: str, notes: Mapping[At, str | None]) -> None:
        """Add, replace or (None) remove these notes, sized to be read. All others stay."""

    def merges(self, sheet: str, top: int) -> Sequence[Area]:
        """The merged areas that reach row `top` or lie below it. Each shows what its first cell holds."""

    def set_merged(self, sheet: str, areas: Sequence[Area], merged: bool) -> None:
        """Merge these areas, in which only the first cell holds anything, or part them again."""

    def insert_rows(self, sheet: str, row: int, count: int) -> None:
        """Insert empty rows before `row`, formatted like the row above. References follow."""

    def delete_rows(self, sheet: str, row: int, count: int) -> None:
        """Delete whole rows from `row` on. References follow."""

    def set_results(self, sheet: str, results: Mapping[At, Value]) -> None:
        """Tell a host that cannot calculate what these formulas now give. Excel ignores this."""

    def reveal(self, sheet: str, rows: Sequence[range] = ()) -> None:
        """Show these rows, if they are hidden. With no rows, show the sheet itself."""

    def fold(self, sheet: str, rows: Sequence[range]) -> None:
        """Hide these rows behind a + at the left."""

    def selection(self) -> Selection | None:
        """The selected cells of the active sheet."""


def value_of(content: Content) -> Value:
    """The value that a cell shows: for a formula, its result."""
    return content.value if isinstance(content, Formula) else content


def text_width(text: str) -> float:
    """About how many digits wide a line is, which is how Excel measures columns."""
    narrow = len(text.encode("ascii", "ignore"))
    return narrow + 1.8 * (len(text) - narrow)


def note_size(text: str) -> tuple[int, int]:
    """The width and height, in points, at which a note can be read whole."""
    digit_width, line_height, margin, narrowest, widest = 5.7, 14, 20, 120, 300
    widths = [digit_width * text_width(line) for line in text.split("\n")]
    width = min(widest, max(narrowest, *widths))
    lines = sum(int(line // (width + 1)) + 1 for line in widths)
    return int(width) + margin, line_height * lines + margin


@cache
def column_letters(column: int) -> str:
    rest, letter = divmod(column - 1, 26)
    return (column_letters(rest) if rest else "") + chr(ord("A") + letter)


@cache
def column_number(letters: str) -> int:
    return sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters)))


def address(row: int, column: int) -> str:
    return f"{column_letters(column)}{row}"


def cell_at(name: str) -> At:
    """The row and column of an address such as `F7`."""
    letters = name.rstrip("0123456789")
    return int(name[len(letters) :]), column_number(letters)
