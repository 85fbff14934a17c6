"""The flags of the command that takes a ward's own sheet in."""

import argparse
from pathlib import Path

from nidan_excel.cli.flags.common import (
    NEW_FILE,
    Declare,
    date,
    month,
)


def declare(command: Declare) -> None:
    _importing(
        command("import", "read a ward's own request table or roster", out=NEW_FILE, run="import_requests")
    )


def _importing(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("source", type=Path, metavar="SOURCE", help="an .xlsx or a .csv")
    parser.add_argument("--into", type=Path, metavar="FILE", help="the ward's workbook or ward file")
    parser.add_argument("--preview", action="store_true", help="show what was read, and write nothing")
    parser.add_argument("--month", type=month, metavar="YYYY-MM", help="the month that SOURCE is for")
    parser.add_argument("--start", type=date, metavar="DATE", help="the date of its first day column")
    parser.add_argument("--sheet", metavar="NAME")
    parser.add_argument("--rows", choices=("plan", "actual"), help="where each nurse has both")
    parser.add_argument("--name-column", metavar="C", help="or two columns, as in B+C")
    parser.add_argument("--encoding", help="of a .csv")
    for flag, form in (("--name", "NAME=ID"), ("--symbol", "SYMBOL=SHIFT")):
        parser.add_argument(
            flag, type=_mapping, action="append", default=[], metavar=form, help="map it for good"
        )
    parser.add_argument("--add-staff", action="store_true", help="add the names that match nobody")


def _mapping(typed: str) -> tuple[str, str]:
    key, _, value = typed.replace("＝", "=").rpartition("=")
    if not key.strip() or not value.strip():
        raise argparse.ArgumentTypeError("give both sides of an equals sign")
    return key.strip(), value.strip()
