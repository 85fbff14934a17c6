"""A sheet that we write afresh each time. A hidden first column says which cells of a row are ours."""

from collections.abc import Sequence
from typing import NamedTuple

from nidan_excel.hosts.base import Content
from nidan_excel.workbook.cells.page import Page

TOP = 4


class Item(NamedTuple):
    """`kind` is a word from which the conditional formats take the row's look."""

    kind: str
    cells: Sequence[Content] = ()


def kind_at(page: Page, row: int) -> str:
    return page.text(row, 1).partition(":")[0]


def _width(page: Page, row: int) -> int:
    cells = page.text(row, 1).partition(":")[2]
    return 1 + int(cells) if cells.isdecimal() else 0


def write(page: Page, items: Sequence[Item]) -> None:
    """If the user has written where an item would go, her rows move down out of the way."""
    widths = {row: _width(page, row) for row in range(1, len(page.rows) + 1)}
    for row, width in widths.items():
        for column in range(1, width + 1):
            page.put(row, column, None)
    places = (
        (row, column) for row, item in enumerate(items, TOP) for column in range(1, len(item.cells) + 2)
    )
    if in_the_way := next((row for row, column in places if page.get(row, column) is not None), None):
        page.insert_rows(in_the_way, TOP + len(items) - in_the_way)
    for row, item in enumerate(items, TOP):
        for column, content in enumerate((f"{item.kind}:{len(item.cells)}", *item.cells), 1):
            page.put(row, column, content)
