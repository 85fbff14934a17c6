"""A workbook that is open in Excel, reached through the open-source part of xlwings."""

import shutil
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, Self

import xlwings

from nidan.problems import InputError, Problem
from nidan_excel.hosts import texts
from nidan_excel.hosts.base import Area, At, Block, Formula, Selection, Value, note_size
from nidan_excel.hosts.folders import documents
from nidan_excel.hosts.live_cells import area_of, as_rows, content_of, entry_for, halves, plain_breaks

# At exit, and whenever it ends an Excel, xlwings for Windows would force every other Excel with no workbook
# window to end, such as one that shows a file in Protected View. This is the only module that imports it.
if _windows_engine := sys.modules.get("xlwings._xlwindows"):
    _windows_engine.Apps.cleanup = staticmethod(lambda: None)

_FOLDED_LEVEL = 2  # Excel counts a row outside any group as level 1.
_MAC = sys.platform == "darwin"
_FIELD_END = "\x1f"
_APPLE_EVENT_TIMED_OUT = -1712


class LiveHost:
    """A `Host`, and the dialogs of the Excel around it. What xlwings lacks is done by Nidan.bas."""

    LONGEST_QUESTION = 255

    def __init__(self, book: Any) -> None:
        self.book = book
        self._app = book.app
        self._macro_prefix = "'{}'!".format(book.name.replace("'", "''"))
        self._prepared: set[str] = set()

    @classmethod
    def caller(cls) -> Self:
        """The workbook whose button was pressed."""
        # Book.caller() cuts the workbook's name at an equals sign. RunPython names the active one.
        cut = any(arg.startswith("--wb=") and arg.count("=") > 1 for arg in sys.argv)
        host = cls(xlwings.books.active if cut else xlwings.Book.caller())
        host._run("NidanReached")
        host._calculate_if_manual()
        return host

    def sheet_names(self) -> Sequence[str]:
        return tuple(self.book.sheet_names)

    def read(self, sheet: str) -> Block:
        page = self.book.sheets[sheet]
        last = area_of(page.used_range.address)
        block = page.range((1, 1), (last.bottom, last.right))
        values = _values(page, Area(1, 1, last.bottom, last.right))
        typed = as_rows(block.formula, last.right)
        shown = as_rows(block.api.string_value.get(), last.right) if _MAC else typed
        rows = [list(map(content_of, *row)) for row in zip(values, typed, shown, strict=True)]
        while rows and all(cell is None for cell in rows[-1]):
            rows.pop()
        return rows

    def write(self, sheet: str, top: int, left: int, rows: Block) -> None:
        width = max(map(len, rows), default=0)
        if not width:
            return
        self._make_writable(sheet)
        entries = [[*map(entry_for, row), *[None] * (width - len(row))] for row in rows]
        self.book.sheets[sheet].range((top, left)).value = entries
        self._retype_formulas_shown_as_text(self.book.sheets[sheet], top, left, rows)

    def notes(self, sheet: str) -> Mapping[At, str]:
        fields = str(self._run("NidanNotes", sheet) or "").split(_FIELD_END)[:-1]
        triples = zip(fields[::3], fields[1::3], fields[2::3], strict=True)
        return {(int(row), int(column)): plain_breaks(text) for row, column, text in triples}

    def set_notes(self, sheet: str, notes: Mapping[At, str | None]) -> None:
        self._make_writable(sheet)
        page = self.book.sheets[sheet]
        for at, text in notes.items():
            cell = page.range(at)
            note = cell.note
            if not text:
                if note:
                    note.delete()
                continue
            if note:
                note.text = text
            elif not _add_note(cell, text):
                continue
            self._run("NidanSizeNote", sheet, *at, *note_size(text))

    def insert_rows(self, sheet: str, row: int, count: int) -> None:
        self._make_writable(sheet)
        self._app.cut_copy_mode = False  # Or Excel inserts the cells that she has copied.
        self.book.sheets[sheet].range(f"{row}:{row + count - 1}").insert("down")

    def delete_rows(self, sheet: str, row: int, count: int) -> None:
        self._make_writable(sheet)
        self.book.sheets[sheet].range(f"{row}:{row + count - 1}").delete("up")

    def merges(self, sheet: str, top: int) -> Sequence[Area]:
        """Finds them by halving ranges: Excel says in one call whether any cell of a range is merged."""
        page = self.book.sheets[sheet]
        used = area_of(page.used_range.address)
        found: list[Area] = []
        waiting = [Area(top, 1, used.bottom, used.right)] if top <= used.bottom else []
        while waiting:
            area = waiting.pop()
            cells = page.range(area[:2], area[2:])
            if any(_contains(known, area) for known in found) or cells.merge_cells is False:
                continue
            if area[:2] == area[2:]:
                found.append(area_of(cells.merge_area.address))
            else:
                waiting += halves(area)[::-1]
        return found

    def set_merged(self, sheet: str, areas: Sequence[Area], merged: bool) -> None:
        self._make_writable(sheet)
        for area in areas:
            cells = self.book.sheets[sheet].range(area[:2], area[2:])
            (cells.merge if merged else cells.unmerge)()

    def save_copy(self, path: Path) -> None:
        """Save a copy with the unsaved changes too. On a Mac this saves the workbook itself first."""
        if _MAC:
            self.book.save()
            shutil.copyfile(self.path(), path)
        else:
            self.book.api.SaveCopyAs(str(path))

    def set_results(self, sheet: str, results: Mapping[At, Value]) -> None:
        """Excel calculates for itself."""

    def reveal(self, sheet: str, rows: Sequence[range] = ()) -> None:
        page = self.book.sheets[sheet]
        # Excel refuses where she has protected the sheet or the workbook, which is no reason to stop.
        with suppress(Exception):
            if not rows and page.visible not in (True, -1):
                page.visible = True
            for run in rows:
                cells = page.range(f"{run.start}:{run.stop - 1}").api
                if _MAC:
                    cells.entire_row.hidden.set(False)
                else:
                    cells.EntireRow.Hidden = False

    def fold(self, sheet: str, rows: Sequence[range]) -> None:
        with suppress(Exception):  # As in `reveal`.
            for run in rows:
                cells = self.book.sheets[sheet].range(f"{run.start}:{run.stop - 1}").api
                if _MAC:
                    cells.entire_row.outline_level.set(_FOLDED_LEVEL)
                    cells.entire_row.hidden.set(True)
                else:
                    cells.EntireRow.OutlineLevel = _FOLDED_LEVEL
                    cells.EntireRow.Hidden = True

    def selection(self) -> Selection | None:
        try:
            chosen = self._app.selection
        except AttributeError:  # On Windows, a selected picture has no address.
            return None
        if chosen is None:
            return None
        return Selection(self.book.sheets.active.name, tuple(map(area_of, chosen.address.split(","))))

    @contextmanager
    def quiet(self) -> Iterator[None]:
        """No redrawing, calculating or event macros until the block ends, however it ends."""
        with self._app.properties(screen_updating=False, calculation="manual", enable_events=False):
            yield
        self._calculate_if_manual()

    def path(self) -> Path:
        """The workbook's file. One that is only on the web counts as lying in the user's documents."""
        with suppress(Exception):  # xlwings guesses at OneDrive's folders, and every press asks this.
            path = Path(self.book.fullname)
            if path.is_absolute() and path.parent.is_dir():
                return path
        return documents() / str(self.book.name)

    def open(self, path: Path) -> None:
        self._app.books.open(str(path))
        self._calculate_if_manual()

    def show(self, sheet: str) -> bool:
        """Bring a sheet to the front, unless it is hidden."""
        page = self.book.sheets[sheet]
        # On Windows this is Excel's own number, which is 2 for "very hidden".
        visible = page.visible in (True, -1)
        if visible:
            page.activate()
        return visible

    def select(self, sheet: str, row: int, column: int) -> None:
        if self.show(sheet):
            self.book.sheets[sheet].range((row, column)).select()

    def show_status(self, words: str | None) -> None:
        """Show words in Excel's status bar, or with None give the bar back to Excel."""
        self._app.status_bar = words or False

    def tell(self, words: str, warning: bool = False) -> None:
        self._alert(words, "ok", "critical" if warning else "info")

    def confirm(self, question: str) -> bool:
        return self._alert(question, "yes_no", "info") == "yes"

    def ask(self, question: str, offered: str = "") -> str | None:
        """What the user types, or None if she cancels."""
        answer = self._run("NidanAskText", question[: self.LONGEST_QUESTION], offered)
        return answer if isinstance(answer, str) else None

    def ask_file(self, question: str) -> Path | None:
        answer = self._run("NidanAskFile", question)
        return Path(answer) if isinstance(answer, str) and answer else None

    def try_button(self, name: str) -> str:
        """Press a button by way of the VBA. Gives the message that the VBA would show, if any."""
        return str(self._run("NidanTry", name) or "")

    def _alert(self, words: str, buttons: str, mode: str) -> str | None:
        try:
            answer: str = self._app.alert(words, "Nidan", buttons, mode)
        except Exception as error:
            # On Mac, the Apple event times out while a message waits for someone to come back.
            if getattr(error, "errornumber", None) == _APPLE_EVENT_TIMED_OUT:
                return None
            raise
        return answer

    def _calculate_if_manual(self) -> None:
        """Calculate once if Excel is set to manual calculation, and leave that setting as it is."""
        if self._app.calculation == "manual":
            self._app.calculate()

    def _retype_formulas_shown_as_text(self, page: Any, top: int, left: int, rows: Block) -> None:
        """Give a number format to each Text cell that took its formula as text, and write it again."""
        formulas = {
            (row, column): cell.text
            for row, line in enumerate(rows)
            for column, cell in enumerate(line)
            if isinstance(cell, Formula)
        }
        if not formulas:
            return
        shown = _values(page, Area(top, left, top + len(rows) - 1, left + max(map(len, rows)) - 1))
        for (row, column), text in formulas.items():
            if shown[row][column] == text:
                cell = page.range((top + row, left + column))
                # A Japanese Excel may refuse the English name of General. This one is the same everywhere.
                cell.number_format = "0"
                cell.value = text

    def _make_writable(self, sheet: str) -> None:
        """Clear the sheet's filter before the first change. Raises `InputError` if it is protected."""
        if sheet not in self._prepared:
            if self._run("NidanIsProtected", sheet):
                raise InputError([Problem(sheet, texts.SHEET_PROTECTED)])
            self._run("NidanUnfilter", sheet)
            self._prepared.add(sheet)

    def _run(self, macro: str, *values: str | int) -> object:
        name = self._macro_prefix + macro
        if _MAC:  # As xlwings does it, but with no time limit on a question.
            numbered = {f"arg{number}": value for number, value in enumerate(values, 1)}
            return self._app.api.run_VB_macro(name, timeout=-1, **numbered)
        return self._app.macro(name)(*values)


def start_excel() -> Any:
    """A new Excel, apart from any that the user has open."""
    return xlwings.App(visible=True, add_book=False)


def _values(page: Any, area: Area) -> list[list[Any]]:
    """The area's values. If Excel cannot give them, as for 20270401 in a date cell, it is read in halves."""
    cells = page.range(area[:2], area[2:])
    try:
        # On Mac, xlwings' err_to_str fails on several rows, so errors are read from the shown text.
        return list(cells.options(ndim=2, err_to_str=not _MAC).value)
    except Exception:
        if area[:2] == area[2:]:
            return [[cells.api.value2.get() if _MAC else cells.api.Value2]]
    first, second = (_values(page, half) for half in halves(area))
    return first + second if area.top < area.bottom else [first[0] + second[0]]


def _add_note(cell: Any, text: str) -> bool:
    """Add a note, unless the cell has a threaded comment: it cannot hold both. Says if it was added."""
    try:
        cell.add_note(text)
    except Exception:
        if not cell.comment:
            raise
        return False
    return True


def _contains(outer: Area, inner: Area) -> bool:
    rows = outer.top <= inner.top and inner.bottom <= outer.bottom
    return rows and outer.left <= inner.left and inner.right <= outer.right
