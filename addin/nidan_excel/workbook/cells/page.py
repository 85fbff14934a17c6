"""One visit to a workbook: its sheets read once, changes written in blocks, faults collected."""

import re
from collections.abc import Collection, Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

from nidan.problems import Path, Problem
from nidan.text import Language, Text, fold
from nidan_excel.hosts.base import At, Block, Content, Formula, Host, Value, address, cell_at, value_of
from nidan_excel.workbook.cells import names
from nidan_excel.workbook.cells.notes import users_part
from nidan_excel.workbook.cells.values import as_text

_NOT_CALCULATED = Text(
    "この数式の結果がファイルにありません。Excel で開いて保存し直すか、値を入力してください。",
    "The file holds no result for this formula. Open it in Excel and save it again, or type a value.",
)
_NO_SHEET = Text(
    "シート「{name}」がありません。名前を変えたときは元に戻してください。",
    'The sheet "{name}" is missing. If it was renamed, give it that name again.',
)
_ERRORS = {"#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!"}
_IN_ERROR = Text(
    "セルがエラー {error} になっています。数式を直すか、値を入力してください。",
    "The cell shows the error {error}. Mend its formula, or type a value.",
)


class Address(NamedTuple):
    sheet: str
    row: int
    column: int

    def __str__(self) -> str:
        return f"{self.sheet}!{address(self.row, self.column)}"

    @classmethod
    def of(cls, where: str) -> "Address | None":
        """The cell that a problem's `where` names, if it names one."""
        found = re.fullmatch(r"(.+)!([A-Z]{1,3}\d+)", where)
        return cls(found[1], *cell_at(found[2])) if found else None


def quoted(text: str) -> str:
    """Text as a formula's literal."""
    return '"' + text.replace('"', '""') + '"'


def prefix(sheet: str) -> str:
    """A sheet's name as a formula's reference begins with it."""
    return f"{sheet}!" if sheet.isalpha() else "'" + sheet.replace("'", "''") + "'!"


def runs(numbers: Iterable[int]) -> Iterator[range]:
    """The numbers, as stretches with no gap."""
    for _, run in groupby(enumerate(sorted(set(numbers))), lambda pair: pair[1] - pair[0]):
        members = [number for _, number in run]
        yield range(members[0], members[-1] + 1)


class Page:
    """A sheet's cells. What is `put` can be read back at once, and reaches the host on `flush`."""

    def __init__(self, book: "Book", name: str) -> None:
        self.book, self.name = book, name
        self._load()

    def _load(self) -> None:
        self.rows = [list(row) for row in self.book.host.read(self.name)]
        self._changed: set[At] = set()
        self._ours: set[int] = set()
        self._results: dict[At, Value] = {}

    @property
    def width(self) -> int:
        """The last column that holds anything."""
        return max((c for row in self.rows for c, cell in enumerate(row, 1) if cell is not None), default=0)

    def get(self, row: int, column: int) -> Content:
        line = self.rows[row - 1] if row <= len(self.rows) else ()
        return line[column - 1] if column <= len(line) else None

    def text(self, row: int, column: int) -> str:
        return as_text(value_of(self.get(row, column)))

    def filled(self, row: int, column: int) -> bool:
        """Whether a cell says something, or is a formula that might."""
        content = self.get(row, column)
        return content is not None and (value_of(content) is None or bool(self.text(row, column)))

    def typed(self, row: int, column: int) -> Value:
        """The value of a cell that the user fills in. A formula with no usable result is reported."""
        content = self.get(row, column)
        value = value_of(content)
        if isinstance(content, Formula) and value is None:
            self.complain(row, column, _NOT_CALCULATED)
        elif value in _ERRORS:
            self.complain(row, column, _IN_ERROR.format(error=value))
            return None
        return value

    def at(self, row: int, column: int) -> Address:
        return Address(self.name, row, column)

    def complain(self, row: int, column: int, message: Text) -> None:
        self.book.complain(self.at(row, column), message)

    def put(self, row: int, column: int, content: Content) -> None:
        self._ours.add(column)
        content = None if content == "" else content
        if isinstance(content, Formula) and content.value is not None:
            self._results[row, column] = content.value
        if content != self.get(row, column):
            self.rows += [[] for _ in range(row - len(self.rows))]
            line = self.rows[row - 1]
            line += [None] * (column - len(line))
            line[column - 1] = content
            self._changed.add((row, column))

    def offer(self, row: int, column: int, formula: Formula) -> None:
        """Put one of our formulas, which all use our names. What the user has put in its place stays."""
        standing = self.get(row, column)
        if standing is None or (isinstance(standing, Formula) and "nidan_" in standing.text):
            self.put(row, column, formula)

    def replace(self, rows: Block, left: int = 1, width: int | None = None) -> None:
        """Make the sheet, or `width` columns of it, hold these rows and nothing else."""
        width = width or max(map(len, (*rows, *self.rows, ())))
        for row in range(max(len(rows), len(self.rows))):
            line = rows[row] if row < len(rows) else ()
            for column in range(width):
                self.put(row + 1, left + column, line[column] if column < len(line) else None)

    def holds_more_than(self, row: int, columns: Iterable[int]) -> bool:
        """Whether the row has anything of the user's outside these columns."""
        ours = set(columns)
        line = self.rows[row - 1] if row <= len(self.rows) else ()
        return any(cell is not None and column not in ours for column, cell in enumerate(line, 1))

    def flush(self) -> None:
        """One write for each stretch of our columns, so that the user's columns are never rewritten."""
        for stretch in runs(self._ours):
            if changed := [at for at in self._changed if at[1] in stretch]:
                rows, columns = (range(min(axis), max(axis) + 1) for axis in zip(*changed, strict=True))
                block = [[self.get(row, column) for column in columns] for row in rows]
                self.book.host.write(self.name, rows.start, columns.start, block)
        if self._results:
            self.book.host.set_results(self.name, self._results)
        self._changed, self._results = set(), {}

    def insert_rows(self, row: int, count: int) -> None:
        if count > 0:
            self.flush()
            self.book.host.insert_rows(self.name, row, count)
            self._load()

    def remove_rows(self, rows: Collection[int], columns: Iterable[int]) -> None:
        """Delete rows. One that holds something of the user's only has our columns emptied."""
        ours, deleted = list(columns), []
        notes = self.book.host.notes(self.name) if rows else {}
        noted = {row for (row, _), note in notes.items() if users_part(note)}
        for row in rows:
            if row in noted or self.holds_more_than(row, ours):
                for column in ours:
                    self.put(row, column, None)
            else:
                deleted.append(row)
        if deleted:
            self.flush()
            for run in reversed(list(runs(deleted))):
                self.book.host.delete_rows(self.name, run.start, len(run))
            self._load()


class LayoutError(Exception):
    """A sheet or a column is not to be found. The book's problems say which."""


class Book:
    """`places` remembers which cell each part of the ward was read from."""

    def __init__(self, host: Host) -> None:
        self.host = host
        self._problems: dict[str | Text, Problem] = {}
        self.places: dict[Path, Address] = {}
        self._names = {fold(name): name for name in host.sheet_names()}
        self._pages: dict[Text, Page] = {}
        self._spellings: dict[tuple[str, str], str] = {}
        english = sum((fold(n.en) in self._names) - (fold(n.ja) in self._names) for n in names.VISIBLE)
        self.language: Language = "en" if english > 0 else "ja"

    def name_of(self, sheet: Text) -> str | None:
        return self._names.get(fold(sheet.say(self.language)))

    def require(self, sheet: Text) -> str:
        name = self.name_of(sheet)
        if name is None:
            self.complain(sheet.say(self.language), _NO_SHEET.format(name=sheet.say(self.language)))
            raise LayoutError
        return name

    def page(self, sheet: Text) -> Page:
        if sheet not in self._pages:
            self._pages[sheet] = Page(self, self.require(sheet))
        return self._pages[sheet]

    def complain(self, where: Address | str, message: Text) -> None:
        """Only a cell's first fault is kept, since the others follow from it."""
        self._problems.setdefault(
            str(where) if isinstance(where, Address) else message, Problem(str(where), message)
        )

    @property
    def problems(self) -> list[Problem]:
        return list(self._problems.values())

    def place_of(self, path: Path) -> Address | None:
        """The cell of the longest start of `path` that has one."""
        starts = (path[:length] for length in range(len(path), 0, -1))
        return next((self.places[start] for start in starts if start in self.places), None)

    def spelt(self, kind: str, word: str) -> str:
        """The first spelling met of a team, tag or id, whatever its width and case here."""
        return self._spellings.setdefault((kind, fold(word)), word)

    def flush(self) -> None:
        for page in self._pages.values():
            page.flush()
