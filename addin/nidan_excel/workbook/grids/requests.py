"""希望: the requests, and the last days of the month before. Solving never changes them."""

from nidan.ward.ward import Grid, Ward
from nidan_excel.workbook.cells import names
from nidan_excel.workbook.cells.page import Book
from nidan_excel.workbook.grids import heading
from nidan_excel.workbook.grids.grid import GridSheet
from nidan_excel.workbook.sheets.record import Record


def find(book: Book) -> GridSheet:
    return GridSheet(book, names.REQUESTS)


def read(book: Book, ward: Ward) -> Grid:
    sheet = find(book)
    return sheet.within(ward, "requests", sheet.read(ward, "requests"))


def refresh(book: Book, ward: Ward) -> None:
    """Give newcomers a row, and leave every request as it is."""
    sheet = find(book)
    sheet.seat(ward)
    heading.write(sheet, ward)


def write(book: Book, ward: Ward, record: Record) -> None:
    sheet = find(book)
    sheet.drop_leavers(ward, record)
    sheet.write(sheet.seat(ward), ward.requests, exactly=False)
