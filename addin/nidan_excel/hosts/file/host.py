"""A workbook file, edited in place in its XML so that all we do not touch stays as it was."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import chain, count
from pathlib import Path

from lxml import etree

from nidan.storage.disk import refuse, write_bytes
from nidan.text import Text
from nidan_excel.hosts import texts
from nidan_excel.hosts.base import Area, At, Block, Content, Formula, Selection, Value, address, cell_at
from nidan_excel.hosts.file import styles
from nidan_excel.hosts.file.cells import Shared, Worksheet
from nidan_excel.hosts.file.guard import ZIP_FAULTS, checked_package
from nidan_excel.hosts.file.notes import comments, read_notes, write_notes
from nidan_excel.hosts.file.package import FILE_TYPES, RELATION_ID, WORKBOOK, M, Package, find_or_add
from nidan_excel.hosts.file.references import RowShift, areas, references
from nidan_excel.hosts.file.rows import shift_references
from nidan_excel.hosts.file.tables import rename_columns

MAX_CELLS = 5_000_000
# Past this many formulas in a chain, the rest of its sheet counts as stale without being traced.
_LONGEST_CHAIN = 30
_COMPUTED_REFERENCE = re.compile(r"\b(INDIRECT|OFFSET)\(")
(_EVERYWHERE,) = areas("A:XFD")


class FileHost:
    """A `Host` over a file's bytes. `warnings` names whatever could not be kept.

    With `fit_rows`, a row that is written in grows or shrinks to its wrapped text.
    """

    def __init__(self, content: bytes, path: Path = Path("workbook"), fit_rows: bool = True) -> None:
        self.path, self._fit_rows = path, fit_rows
        self.warnings: list[Text] = []
        self._open: dict[str, Worksheet] = {}
        self._changed: defaultdict[str, set[At]] = defaultdict(set)
        self._has_new_result: defaultdict[str, set[At]] = defaultdict(set)
        with self.sound():
            self.package = Package(content)
            self._book = self.package.tree(WORKBOOK)
            if self._book.tag != f"{M}workbook":
                raise refuse(path, texts.WRONG_KIND)
            self.shared = Shared(self.package)
            parts = {link.get("Id"): part for link, part in self.package.links(WORKBOOK)}
            self._tabs = {s.get("name", ""): parts[s.get(RELATION_ID)] for s in self._book.iter(f"{M}sheet")}
            worksheets = self.package.linked(WORKBOOK, "worksheet")
            self.parts = {name: part for name, part in self._tabs.items() if part in worksheets}

    @classmethod
    def open(cls, path: Path, fit_rows: bool = True) -> "FileHost":
        """Read a workbook file. Raises `InputError` if it is not one, is damaged or is too large."""
        return cls(checked_package(path), path, fit_rows)

    @contextmanager
    def sound(self) -> Iterator[None]:
        """Report any fault in the block as a damaged file. Parts are parsed late, so any step can fail."""
        try:
            yield
        except (etree.LxmlError, LookupError, OverflowError, *ZIP_FAULTS) as error:
            raise refuse(self.path, texts.CORRUPT) from error

    def worksheet(self, name: str) -> Worksheet:
        if name not in self._open:
            self._open[name] = Worksheet(self.package.tree(self.parts[name]), self.shared)
        return self._open[name]

    @property
    def has_macros(self) -> bool:
        return bool(self.package.linked(WORKBOOK, "vbaProject"))

    def sheet_names(self) -> list[str]:
        return list(self.parts)

    def read(self, sheet: str) -> Block:
        rows: list[list[Content]] = []
        size = 0
        with self.sound():
            cells = self.worksheet(sheet)
            for (row, column), cell in cells.cells.items():
                if len(cell) and (content := cells.content(cell)) is not None:
                    if row > len(rows):
                        rows += [[] for _ in range(row - len(rows))]
                    line = rows[row - 1]
                    size += column - len(line)
                    if size > MAX_CELLS:
                        raise refuse(self.path, texts.TOO_LARGE)
                    line += [None] * (column - len(line))
                    line[column - 1] = content
        return rows

    def write(self, sheet: str, top: int, left: int, rows: Block) -> None:
        with self.sound():
            cells = self.worksheet(sheet)
            for row, line in enumerate(rows, top):
                for column, new in enumerate(line, left):
                    old = cells.get((row, column))
                    if isinstance(old, Formula) or isinstance(new, Formula):
                        if old == new:
                            continue
                    elif cells.same(old, new):
                        continue
                    if (
                        isinstance(old, Formula)
                        and not isinstance(new, Formula | None)
                        and _refers_to_cells(old)
                    ):
                        where = f"{sheet}!{address(row, column)}"
                        self.warnings.append(texts.FORMULA_LOST.format(cell=where, formula=old.text))
                    cells.put((row, column), new)
                    self._changed[sheet].add((row, column))
                    if isinstance(new, Formula) and new.value is not None:
                        self._has_new_result[sheet].add((row, column))

    def set_results(self, sheet: str, results: Mapping[At, Value]) -> None:
        cells = self.worksheet(sheet)
        for at, value in results.items():
            if isinstance(old := cells.get(at), Formula):
                self._has_new_result[sheet].add(at)
                if not cells.same(old.value, value):
                    cells.set_value(cells.cells[at], value)
                    self._changed[sheet].add(at)

    def reveal(self, sheet: str, rows: Sequence[range] = ()) -> None:
        with self.sound():
            for tab in () if rows else self._book.iterfind(f"{M}sheets/{M}sheet[@state='hidden']"):
                if tab.get("name") == sheet:
                    del tab.attrib["state"]
                    self.package.edit(WORKBOOK)
            for number in chain(*rows):
                row = self.worksheet(sheet).rows.get(number)
                if row is not None and "hidden" in row.attrib:
                    del row.attrib["hidden"]
                    self.package.edit(self.parts[sheet])

    def fold(self, sheet: str, rows: Sequence[range]) -> None:
        with self.sound():
            for number in chain(*rows):
                row = self.worksheet(sheet).rows.get(number)
                if row is not None and row.get("hidden") not in ("1", "true"):
                    row.attrib.update({"hidden": "1", "outlineLevel": "1"})
                    self.package.edit(self.parts[sheet])

    def notes(self, sheet: str) -> dict[At, str]:
        with self.sound():
            return read_notes(self.package, self.parts[sheet])

    def set_notes(self, sheet: str, notes: Mapping[At, str | None]) -> None:
        with self.sound():
            threads = comments(self.package, self.parts[sheet], "threadedComment")
            self.warnings += [
                texts.NO_NOTE_ON_THREAD.format(cell=f"{sheet}!{address(*at)}")
                for at in notes
                if at in threads
            ]
            if free := {at: text for at, text in notes.items() if at not in threads}:
                write_notes(self.package, self.parts[sheet], free)

    def merges(self, sheet: str, top: int) -> list[Area]:
        with self.sound():
            return [area for area in self.worksheet(sheet).merges() if area.bottom >= top]

    def set_merged(self, sheet: str, areas: Sequence[Area], merged: bool) -> None:
        others = [area for area in self.merges(sheet, 1) if area not in areas]
        self.worksheet(sheet).set_merges([*others, *areas] if merged else others)
        self.package.edit(self.parts[sheet])

    def insert_rows(self, sheet: str, row: int, count: int) -> None:
        self._shift(RowShift(sheet, row, count))

    def delete_rows(self, sheet: str, row: int, count: int) -> None:
        self._shift(RowShift(sheet, row, -count))

    def _shift(self, shift: RowShift) -> None:
        with self.sound():
            for name in self.parts:
                self.worksheet(name)
            cells = self.worksheet(shift.sheet)
            gone = {(shift.row, column) for row, column in cells.cells if shift.deletes(row)}
            cells.shift_rows(shift)
            shift_references(self.package, self.parts, shift)
        for marked in (self._changed, self._has_new_result):
            marked[shift.sheet] = {
                (shift.moved(r), c) for r, c in marked[shift.sheet] if not shift.deletes(r)
            }
        self._changed[shift.sheet] |= gone

    def active_sheet(self) -> str:
        view = self._book.find(f"{M}bookViews/{M}workbookView")
        return list(self._tabs)[0 if view is None else int(view.get("activeTab", 0))]

    def selection(self) -> Selection | None:
        """The cells that were selected when the file was saved."""
        with self.sound():
            name = self.active_sheet()
            view = f"{M}sheetViews/{M}sheetView"
            shown = self.worksheet(name).root.find(view) if name in self.parts else None
            if shown is None:
                return None
            active = next((pane.get("activePane") for pane in shown.iterfind(f"{M}pane")), None) or "topLeft"
            chosen = [s for s in shown.iterfind(f"{M}selection") if s.get("pane", "topLeft") == active]
            return Selection(name, tuple(areas(chosen[0].get("sqref", "A1") if chosen else "A1")))

    def to_bytes(self, suffix: str | None = None) -> bytes:
        """The workbook as it stands, as the kind of file that `suffix` names: by default, its own."""
        package = self.package
        with self.sound():
            if self._changed:
                self.forget_stale_results()
                find_or_add(package.edit(WORKBOOK), "calcPr").set("fullCalcOnLoad", "1")
                package.drop(WORKBOOK, "calcChain")
            styles.order_fonts(package)
            wrapping = styles.wrapping_styles(package) if self._fit_rows else set()
            for name, changed in self._changed.items():
                package.edit(self.parts[name])
                rename_columns(package, self.parts[name], self.worksheet(name), changed, self.parts.values())
                styles.fit_rows(self.worksheet(name), {row for row, _ in changed}, wrapping)
                self.worksheet(name).declare_extent()
            if package.drop("", "digital-signature/origin"):
                self.warnings.append(texts.SIGNATURE_LOST)
            if suffix == ".xlsx" and package.drop(WORKBOOK, "vbaProject"):
                package.drop("", "ui/extensibility")
                self.warnings.append(texts.MACROS_LOST)
            if suffix:
                package.set_type(WORKBOOK, FILE_TYPES[suffix])
            return package.to_bytes()

    def save(self, path: Path) -> None:
        if path.suffix.lower() not in FILE_TYPES:
            raise refuse(path, texts.WRONG_SUFFIX)
        write_bytes(path, self.to_bytes(path.suffix.lower()))

    def forget_stale_results(self) -> None:
        """Drop the stored result of every formula that depends on a changed cell."""
        names = {name.get("name", ""): name.text or "" for name in self._book.iter(f"{M}definedName")}
        waiting: dict[tuple[str, At], set[tuple[str, Area]]] = {}
        for sheet, part in self.parts.items():
            if sheet in self._open or re.search(rb"<(\w+:)?f[ >]", self.package.parts[part]):
                for cell, formula in self.worksheet(sheet).formulas():
                    at = cell_at(cell.get("r", ""))
                    if at not in self._has_new_result[sheet] and cell.find(f"{M}v") is not None:
                        waiting[sheet, at] = set(_areas_used(formula.text or "", sheet, names))
                        if _COMPUTED_REFERENCE.search(formula.text or ""):
                            waiting[sheet, at] |= {(name, _EVERYWHERE) for name in self.parts}
        changed: Mapping[str, set[At]] = dict(self._changed)
        for step in count():
            hit = {
                (sheet, area)
                for sheet, area in set().union(*waiting.values())
                if sheet in changed and (step > _LONGEST_CHAIN or _holds_any(area, changed[sheet]))
            }
            if not hit:
                return
            changed = defaultdict(set)
            for sheet, at in [key for key, used in waiting.items() if not used.isdisjoint(hit)]:
                del waiting[sheet, at]
                self._open[sheet].set_value(self._open[sheet].cells[at], None)
                self.package.edit(self.parts[sheet])
                changed[sheet].add(at)


def _refers_to_cells(formula: Formula) -> bool:
    """Whether a formula uses a cell or a name. If not, as with a link, replacing it loses little."""
    return any(references(re.sub(r"[\w.]+\(", "(", formula.text), ""))


def _areas_used(formula: str, home: str, names: Mapping[str, str]) -> Iterator[tuple[str, Area]]:
    for found in references(formula, home):
        if not isinstance(found, str):
            yield found
        elif found in names:
            yield from _areas_used(names[found], home, {})


def _holds_any(area: Area, cells: set[At]) -> bool:
    if area[:2] == area[2:]:
        return (area.top, area.left) in cells
    return any(area.top <= row <= area.bottom and area.left <= column <= area.right for row, column in cells)
