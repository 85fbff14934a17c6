"""A headless LibreOffice Calc that runs our workbooks' VBA, with a stand-in for xlwings' RunPython."""

import os
import re
import shutil
import signal
import subprocess
import sys
import time
import uuid
import zipfile
from contextlib import contextmanager, suppress
from functools import cache
from unittest import mock

import pytest
from pyopenvba import ExcelFile

from office.soundness import ribbon_of

DEBIAN_PACKAGES = "/usr/lib/python3/dist-packages"

# Like RunPython on a Mac, the stand-in returns at once, and the Python runs afterwards.
# The Get functions answer in one call what would take many over Calc's slow bridge.
ADD_IN = """
Public Function RunPython(code As String)
    ThisWorkbook.Worksheets(1).Range("A1").Value = code
    RunPython = Empty
    If ThisWorkbook.Worksheets(1).Range("B1").Value <> "" Then
        RunPython = ThisWorkbook.Worksheets(1).Range("B1").Value
    End If
End Function

Public Function WScript()
    Set WScript = Nothing
    If ThisWorkbook.Worksheets(1).Range("C1").Value <> "" Then Set WScript = ThisWorkbook.Worksheets(1)
End Function

Public Function GetFormulas(book, sheet, address)
    GetFormulas = Workbooks(book).Worksheets(sheet).Range(address).Formula
End Function

Public Function GetFormats(book, sheet, addresses)
    Dim page, address
    Set page = Workbooks(book).Worksheets(sheet)
    For Each address In Split(addresses, ",")
        GetFormats = GetFormats & page.Range(address).NumberFormat & Chr(10)
    Next
End Function

Public Function GetMerged(book, sheet, address)
    Dim merged
    merged = Workbooks(book).Worksheets(sheet).Range(address).MergeCells
    If IsNull(merged) Or IsEmpty(merged) Then GetMerged = "part" Else GetMerged = IIf(merged, "all", "none")
End Function

Public Function GetUsed(book, sheet)
    GetUsed = Workbooks(book).Worksheets(sheet).UsedRange.Address
End Function

Public Sub SetFormulas(book, sheet, addresses, formulas)
    Dim page, i
    Set page = Workbooks(book).Worksheets(sheet)
    For i = 0 To UBound(addresses)
        page.Range(addresses(i)).Formula = formulas(i)
    Next
End Sub
"""


def import_uno():
    """Debian's bridge is built for its own Python, and imports into a venv of the same version."""
    if not shutil.which("soffice"):
        pytest.skip("LibreOffice is not installed (apt-get install libreoffice-calc python3-uno)")
    # It also replaces Python's import function, which is put back.
    with mock.patch("sys.path", [*sys.path, DEBIAN_PACKAGES]), mock.patch("builtins.__import__", __import__):
        try:
            import uno
        except (ImportError, SystemError) as error:
            pytest.skip(f"LibreOffice's Python bridge does not load in this Python: {error}")
    return uno


@contextmanager
def running_calc(folder):
    uno = import_uno()
    pipe = f"pipe,name=nidan{uuid.uuid4().hex};urp;"
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    process = subprocess.Popen(
        ["soffice", "--headless", "--norestore", profile, f"--accept={pipe}"],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
    )
    try:
        yield Calc(uno, connect(uno, pipe, process), folder)
    finally:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def connect(uno, pipe, process):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
    deadline = time.monotonic() + 120
    while process.poll() is None and time.monotonic() < deadline:
        with suppress(uno.getClass("com.sun.star.connection.NoConnectException")):
            context = resolver.resolve(f"uno:{pipe}StarOffice.ComponentContext")
            return context.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", context)
        time.sleep(0.1)
    raise RuntimeError("LibreOffice did not start")


def run_macro(document, name, *values):
    """Calc reports no error of a macro, so callers must look at what it did."""
    return _script(document, name).invoke(values, (), ())[0]


def _script(document, name):
    address = f"vnd.sun.star.script:VBAProject.{name}?language=Basic&location=document"
    return document.getScriptProvider().getScript(address)


def _restore_code_names(original, saved):
    """Calc saves a workbook whose macros no longer find ThisWorkbook. Excel keeps the project as it was."""
    with zipfile.ZipFile(original) as before, zipfile.ZipFile(saved) as after:
        parts = {name: after.read(name) for name in after.namelist()}
        parts["xl/vbaProject.bin"] = before.read("xl/vbaProject.bin")
    named = b'<workbookPr codeName="ThisWorkbook"'
    parts["xl/workbook.xml"] = re.sub(rb"<workbookPr[^>/]*", named, parts["xl/workbook.xml"])
    with zipfile.ZipFile(saved, "w") as package:
        for name, content in parts.items():
            package.writestr(name, content)


class Calc:
    def __init__(self, uno, desktop, folder):
        self.uno = uno
        self.desktop = desktop
        self.add_in_path = folder / "xlwings.xlam"
        with ExcelFile.create_new(self.add_in_path) as add_in:
            add_in.set_module("Module1", ADD_IN.replace("\n", "\r\n"))
            add_in.save()
        self._open_add_in()

    def _open_add_in(self):
        self.add_in = self.open(self.add_in_path)
        self._helper = cache(lambda name: _script(self.add_in, f"Module1.{name}"))

    def helper(self, name, *values):
        return self._helper(name).invoke(values, (), ())[0]

    def open(self, path):
        options = self._options(MacroExecutionMode=4, FilterName="Calc MS Excel 2007 VBA XML")
        document = self.desktop.loadComponentFromURL(path.as_uri(), "_blank", 0, options)
        document.lockControllers()  # Even headless, Calc would spend its time drawing.
        document.IsAdjustHeightEnabled = document.IsUndoEnabled = False
        return document

    def save(self, document, path):
        document.storeToURL(path.as_uri(), self._options(FilterName="Calc MS Excel 2007 VBA XML"))
        _restore_code_names(self.uno.fileUrlToSystemPath(document.URL), path)

    def click(self, document, name):
        """Click a button as the document's own ribbon wires it. Gives the Python handed to RunPython."""
        self.take_code()
        self.call_back(document, name)
        return self.take_code()

    def take_code(self):
        handed = self.add_in.Sheets[0]["A1"]
        code, handed.String = handed.String, ""
        return code

    def call_back(self, document, name):
        # The ribbon of format 1 has no tags, and a callback for each button.
        own = "Nidan" + name.title().replace("_", "")
        ribbon = ribbon_of(self.uno.fileUrlToSystemPath(document.URL))
        [button] = [each for each in ribbon.iter() if name == each.get("tag") or own == each.get("onAction")]
        control = document.createInstance("com.sun.star.form.component.CommandButton")
        control.Tag = button.get("tag", "")
        run_macro(document, f"Nidan.{button.get('onAction')}", control)

    @contextmanager
    def without_add_in(self):
        self.add_in.close(True)
        try:
            yield
        finally:
            self._open_add_in()

    @contextmanager
    def run_python_returning(self, status):
        """As on Windows, where RunPython waits and gives a status."""
        self.add_in.Sheets[0]["B1"].Value = status
        try:
            yield
        finally:
            self.add_in.Sheets[0]["B1"].clearContents(1)  # com.sun.star.sheet.CellFlags.VALUE

    @contextmanager
    def forbidding_programs(self):
        """The add-in then gives a shell whose every method raises an error."""
        self.add_in.Sheets[0]["C1"].Value = 1
        try:
            yield
        finally:
            self.add_in.Sheets[0]["C1"].clearContents(1)

    def _options(self, **values):
        struct = "com.sun.star.beans.PropertyValue"
        return tuple(
            self.uno.createUnoStruct(struct, Name=name, Value=value) for name, value in values.items()
        )
