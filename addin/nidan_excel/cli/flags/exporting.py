"""The flags of the command that hands the roster out."""

import argparse
import re

from nidan_excel.cli.flags.common import (
    NEW_FILE,
    Declare,
)


def declare(command: Declare) -> None:
    export = command("export", "write a clean roster (.xlsx) or a .csv", file=True, out=NEW_FILE)
    export.add_argument(
        "--encoding", type=_csv_encoding, default="utf-8", help="of a .csv: utf-8 or shift_jis"
    )


def _csv_encoding(typed: str) -> str:
    name = re.sub("[-_]", "", typed.lower())
    if name not in ("utf8", "shiftjis", "sjis", "cp932"):
        raise argparse.ArgumentTypeError("choose utf-8 or shift_jis")
    return "utf-8" if name == "utf8" else "shift_jis"
