"""A host that reads each sheet once, writes only what differs, and remembers what it changed."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

from nidan_excel.hosts.base import Area, At, Block, Content, Host, Selection, Value
from nidan_excel.undo.changes import Change, Deleted, Inserted, Merged, Noted, Written, alike, cut, stored


class Journal:
    """A `Host` around another. `changes` lists what was done through it, oldest first."""

    def __init__(self, host: Host) -> None:
        self._host = host
        self._names: Sequence[str] = ()
        self._cells: dict[str, list[list[Content]]] = {}
        self._notes: dict[str, dict[At, str]] = {}
        self._merges: dict[tuple[str, int], Sequence[Area]] = {}
        self.changes: list[Change] = []

    def sheet_names(self) -> Sequence[str]:
        self._names = self._names or self._host.sheet_names()
        return self._names

    def read(self, sheet: str) -> Block:
        if sheet not in self._cells:
            self._cells[sheet] = [list(row) for row in self._host.read(sheet)]
        # Rows are replaced, never changed, so what was read stays as it was.
        return tuple(self._cells[sheet])

    def write(self, sheet: str, top: int, left: int, rows: Block) -> None:
        width = max(map(len, rows), default=0)
        before = cut(self.read(sheet), top, left, len(rows), width)
        after = cut(rows, 1, 1, len(rows), width)
        differing = [
            (r, c)
            for r, (old, new) in enumerate(zip(before, after, strict=True))
            for c in range(width)
            if not alike(old[c], new[c])
        ]
        if not differing:
            return
        first, last = differing[0][0], differing[-1][0]
        start, end = min(c for _, c in differing), max(c for _, c in differing)
        before, after = ([row[start : end + 1] for row in both[first : last + 1]] for both in (before, after))
        top, left = top + first, left + start
        old, new = (tuple(tuple(map(stored, row)) for row in both) for both in (before, after))
        # Recorded first, because a write that fails may have changed some cells.
        self.changes.append(Written(sheet, top, left, old, new))
        self._host.write(sheet, top, left, after)
        cells = self._cells[sheet]
        cells += [[] for _ in range(top - 1 + len(after) - len(cells))]
        for r, line in enumerate(after, top - 1):
            cells[r] = [*cut(cells, r + 1, 1, 1, left - 1)[0], *line, *cells[r][left - 1 + len(line) :]]

    def notes(self, sheet: str) -> Mapping[At, str]:
        if sheet not in self._notes:
            self._notes[sheet] = dict(self._host.notes(sheet))
        return self._notes[sheet]

    def set_notes(self, sheet: str, notes: Mapping[At, str | None]) -> None:
        before = self.notes(sheet)
        differing = {at: text or None for at, text in notes.items() if (text or None) != before.get(at)}
        if differing:
            self.changes.append(Noted(sheet, tuple((*at, before.get(at), t) for at, t in differing.items())))
            self._host.set_notes(sheet, differing)
            self._notes[sheet] = {at: text for at, text in {**before, **differing}.items() if text}

    def merges(self, sheet: str, top: int) -> Sequence[Area]:
        if (sheet, top) not in self._merges:
            self._merges[sheet, top] = self._host.merges(sheet, top)
        return self._merges[sheet, top]

    def set_merged(self, sheet: str, areas: Sequence[Area], merged: bool) -> None:
        self._host.set_merged(sheet, areas, merged)
        self.changes.append(Merged(sheet, tuple(areas), merged))
        self._merges.clear()

    def insert_rows(self, sheet: str, row: int, count: int) -> None:
        self._host.insert_rows(sheet, row, count)
        self.changes.append(Inserted(sheet, row, count))
        self._forget_reads()

    def delete_rows(self, sheet: str, row: int, count: int) -> None:
        width = max(map(len, self.read(sheet)), default=0)
        self.write(sheet, row, 1, [[None] * width] * count)
        self.set_notes(sheet, {at: None for at in self.notes(sheet) if row <= at[0] < row + count})
        self._host.delete_rows(sheet, row, count)
        self.changes.append(Deleted(sheet, row, count))
        self._forget_reads()

    def set_results(self, sheet: str, results: Mapping[At, Value]) -> None:
        self._host.set_results(sheet, results)

    def reveal(self, sheet: str, rows: Sequence[range] = ()) -> None:
        self._host.reveal(sheet, rows)

    def fold(self, sheet: str, rows: Sequence[range]) -> None:
        self._host.fold(sheet, rows)

    def selection(self) -> Selection | None:
        return self._host.selection()

    def edited_sheet(self) -> str | None:
        """A sheet that someone else has changed since it was read, if there is one."""
        names = self._host.sheet_names()
        for sheet, cells in self._cells.items():
            if sheet not in names or [list(row) for row in self._host.read(sheet)] != cells:
                return sheet
        self._notes.clear()
        return None

    @contextmanager
    def whole_or_nothing(self) -> Iterator[None]:
        """Put the workbook back as it was if the block fails."""
        start = len(self.changes)
        try:
            yield
        except BaseException:
            afresh = Journal(self._host)
            while len(self.changes) > start:
                self.changes.pop().take_back(afresh)
            self._forget_reads()
            raise

    def _forget_reads(self) -> None:
        """Drop all that was read, since moving rows rewrites formulas on every sheet."""
        self._cells.clear()
        self._merges.clear()
        self._notes.clear()
