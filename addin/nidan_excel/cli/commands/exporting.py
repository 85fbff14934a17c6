"""The command that hands the roster out."""

from __future__ import annotations

import re
from argparse import Namespace
from pathlib import Path

from nidan_excel.actions.messages import refusal
from nidan_excel.cli import lazy, texts
from nidan_excel.cli.commands.common import open_ward, report_saved
from nidan_excel.cli.console import Console
from nidan_excel.cli.flags import FILE, Flag, command
from nidan_excel.cli.parser import BadValueError

_KINDS = ("roster", "form", "slips", "calendar", "csv", "payroll", "requests", "handover")
_BY_SUFFIX: dict[str, lazy.exporting.Kind] = {".csv": "csv", ".ics": "calendar"}
_KINDS_FOR_FLAG: dict[str, tuple[lazy.exporting.Kind, ...]] = {
    "form": ("form",),
    "sheet": ("form",),
    "name_column": ("form",),
    "staff": ("slips", "calendar"),
    "office": ("roster", "form", "csv", "payroll"),
}


def _csv_encoding(typed: str) -> str:
    name = re.sub("[-_]", "", typed.lower())
    if name not in ("utf8", "shiftjis", "sjis", "cp932"):
        raise BadValueError(texts.BAD_ENCODING)
    return "utf-8" if name == "utf8" else "shift_jis"


@command(
    "export",
    texts.ABOUT_EXPORT,
    FILE,
    Flag("--as", texts.EXPORT_KIND_HELP, dest="kind", choices=_KINDS),
    Flag("--form", texts.FORM_HELP, type=Path, metavar="FORM.xlsx"),
    Flag("--sheet", texts.FORM_SHEET_HELP, metavar="NAME"),
    Flag("--name-column", texts.FORM_NAMES_HELP, metavar="C"),
    Flag("--office", texts.OFFICE_HELP, action="store_true"),
    Flag("--staff", texts.EXPORT_STAFF_HELP, action="append", default=[], metavar="ID"),
    Flag("--encoding", texts.EXPORT_ENCODING_HELP, type=_csv_encoding, default="utf-8"),
)
def export(asked: Namespace, console: Console) -> int:
    ward = open_ward(asked.file, console).read()
    kind = _kind(asked, remembers_form=bool(ward.settings.form))
    form = None
    if kind == "form":
        if not (asked.form or ward.settings.form):
            raise refusal(texts.FORM_NEEDED, "nidan export")
        form = asked.form or lazy.exporting.existing_form(ward.settings.form, asked.file)
    choices = lazy.importing.Choices(sheet=asked.sheet, name_column=asked.name_column)
    order = lazy.exporting.Order(kind, asked.encoding, tuple(asked.staff), asked.office, form, choices)
    tag = "export" if kind in ("roster", "csv") else kind
    out: Path = asked.out or lazy.files.beside(asked.file, tag, order.suffix)
    if kind != "calendar" or out.suffix.lower() in (*_BY_SUFFIX, *lazy.files.WARD_SUFFIXES):
        inputs = [asked.file, form] if form else [asked.file]
        lazy.files.check_output(out, *inputs, suffixes=lazy.exporting.SUFFIXES[kind])
    done = lazy.exporting.export(ward, order, out)
    return report_saved(console, out, done.warnings, *done.remarks)


def _kind(asked: Namespace, remembers_form: bool) -> lazy.exporting.Kind:
    """Work out what to export: from --as, or else from the other flags and the name of the output."""
    by_name = _BY_SUFFIX.get(asked.out.suffix.lower()) if asked.out else None
    kind: lazy.exporting.Kind
    if asked.kind or asked.form:
        kind = asked.kind or "form"
    elif by_name or asked.staff:
        kind = by_name or "slips"
    else:
        kind = "form" if remembers_form or asked.sheet else "roster"
    for flag, kinds in _KINDS_FOR_FLAG.items():
        if getattr(asked, flag) and kind not in kinds:
            cure = texts.FLAG_NEEDS_KIND.format(kinds=" / ".join(kinds))
            raise refusal(cure, "--" + flag.replace("_", "-"))
    return kind
