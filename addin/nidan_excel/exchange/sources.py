"""Reading other people's spreadsheets and CSV files into plain tables."""

import codecs
import csv
import datetime as dt
import io
import re
import warnings
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.utils.cell import coordinate_to_tuple
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

from nidan.importing.table import UNCALCULATED, Table
from nidan.problems import InputError
from nidan.storage.disk import read_bytes, refuse
from nidan.text import Text, fold, whole
from nidan_excel.hosts.file.guard import checked_package

MAX_ROWS, MAX_COLUMNS = 5000, 1100
"""Room for 1,000 staff, whichever way the grid is turned."""

_Cells = dict[tuple[int, int], str]
_COUNTING = re.compile(r"=\+?\$?([A-Z]{1,3})\$?(\d+)\s*(?:\+\s*(\d{1,2}))?")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_tables(path: Path, encoding: str | None = None) -> tuple[Table, ...]:
    """A table for each sheet. `encoding` is for a CSV file whose own cannot be told."""
    content = read_bytes(path)
    if path.suffix.lower() in (".csv", ".tsv", ".txt") and not content.startswith(b"PK\x03\x04"):
        return (_read_csv(path, _decode(path, content, encoding)),)
    package = checked_package(path)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # About formats and print areas, which we do not read.
            book = openpyxl.load_workbook(io.BytesIO(package), read_only=True, keep_links=False)
            return tuple(_read_worksheet(path, book, sheet) for sheet in book.worksheets)
    except InputError:
        raise
    except Exception as error:  # openpyxl has no one error for a damaged part.
        raise refuse(
            path,
            Text(
                "ファイルが壊れていて読めません。Excel で開いて、.xlsx で保存し直してください。",
                "The file is damaged. Open it in Excel and save it again as .xlsx.",
            ),
        ) from error


class _Parser(WorkSheetParser):
    """openpyxl's public readers give results or formulas, and merged cells only by building each one."""

    def parse_cell(self, element: Any) -> Any:
        cell: Any = super().parse_cell(element)
        # A formula whose result is the empty text has the type "str".
        if cell["value"] is None and cell["data_type"] == "n" and element.find(FORMULA_TAG) is not None:
            cell["formula"] = self.parse_formula(element)  # type: ignore[no-untyped-call]
        return cell


def _read_worksheet(path: Path, book: Any, sheet: Any) -> Table:
    cells: _Cells = {}
    with sheet._get_source() as source:
        parser = _Parser(source, sheet._shared_strings, True, book.epoch, book._date_formats)
        for _, row in parser.parse():
            for cell in row:
                typed = _counted(cell["formula"], cells) if "formula" in cell else _text(cell["value"])
                if typed:
                    cells[cell["row"], cell["column"]] = typed
                    if len(cells) > MAX_ROWS * 200:
                        raise _too_large(path)
    # What lies beyond the limits is a stray cell or a long list, unless it continues a grid.
    if any(row > MAX_ROWS and column > 28 for row, column in cells):
        raise _too_large(path)
    cells = {(r, c): typed for (r, c), typed in cells.items() if r <= MAX_ROWS and c <= MAX_COLUMNS}
    height, width = (max((place[axis] for place in cells), default=0) + 1 for axis in (0, 1))
    rows = [[cells.get((r, c), "") for c in range(1, width + 1)] for r in range(1, height + 1)]
    merged: Any = parser.merged_cells
    for area in merged.mergeCell if merged else ():
        if typed := cells.get((area.min_row, area.min_col), ""):
            span = slice(area.min_col - 1, area.max_col)
            for line in rows[area.min_row - 1 : area.max_row]:
                line[span] = [typed] * len(line[span])
    return Table(sheet.title, tuple(map(tuple, rows)), hidden=sheet.sheet_state != "visible")


def _counted(formula: object, cells: _Cells) -> str:
    """The result of `=C4+1`, with which nearly every header counts its days."""
    found = _COUNTING.fullmatch(formula) if isinstance(formula, str) else None
    before = cells.get(coordinate_to_tuple(found[1] + found[2]), UNCALCULATED) if found else UNCALCULATED
    if not found or not found[3]:
        return before
    if before.isascii() and before.isdecimal():
        return str(int(before) + int(found[3]))
    try:
        return str(dt.date.fromisoformat(before) + dt.timedelta(int(found[3])))
    except ValueError:
        return UNCALCULATED


def _text(value: object) -> str:
    if isinstance(value, dt.datetime):
        # A small number in a date format is shown as that number.
        return str(value.timetuple().tm_yday) if value.year == 1900 else value.date().isoformat()
    if isinstance(value, dt.time):
        return f"{value:%H:%M}"
    if isinstance(value, float) and abs(value) < 1e15:
        return str(whole(value))
    typed = "" if value is None else re.sub(r"[\x00-\x08\x0b-\x1f]|_x000D_", "", str(value)).strip()
    return typed if fold(typed) else ""


def _decode(path: Path, content: bytes, encoding: str | None) -> str:
    marked = [name for mark, name in _MARKS if content.startswith(mark)]
    if encoding:
        tries = ["cp932" if re.sub("[-_]", "", encoding.lower()) in ("shiftjis", "sjis") else encoding]
    elif marked:
        tries = marked[:1]
    elif content.count(0) > len(content) / 10:
        tries = ["utf-16-le" if content[1::2].count(0) > content[::2].count(0) else "utf-16-be"]
    else:
        # Nearly any EUC text also passes for Shift_JIS, and hardly any the other way round.
        tries = ["utf-8", "euc_jp", "cp932"]
    for name in tries:
        try:
            return content.decode(name).lstrip("\ufeff")
        except (UnicodeError, LookupError):
            continue
    raise refuse(
        path,
        Text(
            "文字コードが分からず読めません。"
            "Excel で「CSV UTF-8」として保存し直すか、--encoding で指定してください。",
            'The text encoding is not recognised. Save the file as "CSV UTF-8", or name it with --encoding.',
        ),
    )


def _read_csv(path: Path, text: str) -> Table:
    separator = max(",\t;|", key=text.count)
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=separator, skipinitialspace=True)
    rows: list[tuple[str, ...]] = []
    try:
        for row in reader:
            if len(rows) >= MAX_ROWS and any(row):
                raise _too_large(path)
            # A quote that is never closed swallows the lines after it.
            if any("\n" in cell and cell.count(separator) > 20 for cell in row):
                raise csv.Error
            rows.append(tuple(_text(_unguarded(cell)) for cell in row[:MAX_COLUMNS]))
    except csv.Error as error:
        raise refuse(
            path,
            Text(
                f'{len(rows) + 1} 行目を CSV として読めません。引用符（"）が閉じているか確かめてください。',
                f"Row {len(rows) + 1} is not valid CSV. Check that its quotation marks are closed.",
            ),
        ) from error
    return Table(path.stem, tuple(rows[:MAX_ROWS]))


def _unguarded(cell: str) -> str:
    """Without the marks that keep a spreadsheet from taking text for a formula or a number."""
    return re.sub(r"^'(?=[=+@-])|^=\"(.*)\"$", lambda found: found[1] or "", cell)


def _too_large(path: Path) -> InputError:
    return refuse(
        path,
        Text(
            f"表が大きすぎます（{MAX_ROWS} 行まで）。勤務の表だけを新しいファイルに写してください。",
            f"A table is too large (the limit is {MAX_ROWS} rows). Copy the grid alone into a new file.",
        ),
    )
