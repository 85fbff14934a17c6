"""What a test does at the screen: open a workbook, press buttons, type, and look."""

from contextlib import contextmanager
from unittest import mock

import xlwings

from nidan_excel.dialogs import apart
from nidan_excel.hosts.live import LiveHost
from office.engine import Engine


@contextmanager
def excel_over(calc):
    engine = xlwings.Engine(impl=Engine(calc))
    # No dialog opens beside Calc, so an option is picked by its number.
    no_dialogs = mock.patch.object(apart, "COMMAND", ("no such program",))
    with mock.patch.object(xlwings.engines, "active", engine), no_dialogs:
        excel = Excel(calc, engine.impl.apps[0])
        try:
            yield excel
        finally:
            for book in list(excel.app.books):
                book.close()


class Excel:
    def __init__(self, calc, app):
        self.calc, self.app = calc, app

    @property
    def document(self):
        return self.app.books.active.document

    @property
    def host(self):
        return LiveHost(xlwings.books.active)

    def open(self, path):
        self.app.books.open(path)
        return self.host

    def close_and_reopen(self, path):
        self.calc.save(self.document, path)
        self.app.books.active.close()
        return self.open(path)

    def press(self, name, *answers):
        """Press a button and answer its questions. Gives its closing message."""
        self.app.answers[:] = answers
        self.app.messages.clear()
        self.run(self.calc.click(self.document, name))
        assert not self.app.answers, "a question was not asked"
        return "\n".join(self.app.messages)

    def run(self, code):
        assert code, "the callback did not reach RunPython"
        self.app.run_python(code)

    def cell(self, sheet, row, column):
        return self.document.Sheets.getByName(sheet).getCellByPosition(column - 1, row - 1)

    def type(self, at, words):
        self.cell(*at).String = words

    def select(self, at):
        self.document.CurrentController.select(self.cell(*at))

    def selected(self):
        chosen = self.document.CurrentSelection
        return chosen.Spreadsheet.Name, chosen.RangeAddress.StartRow + 1, chosen.RangeAddress.StartColumn + 1

    def notes(self, sheet):
        """Read from Calc itself, not through our code."""
        found = self.document.Sheets.getByName(sheet).Annotations
        return {(note.Position.Row + 1, note.Position.Column + 1): note.String for note in found}
