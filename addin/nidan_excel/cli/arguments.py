"""Reading the command line."""

import argparse
from collections.abc import Sequence
from functools import partial
from importlib import metadata
from pathlib import Path
from typing import NoReturn

from nidan.problems import InputError, Problem
from nidan.text import same
from nidan_excel.cli.flags import batch, computer, editing, exporting, importing, solving, workbooks

_TOPICS = (workbooks, importing, solving, editing, exporting, batch, computer)


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError([Problem(self.prog, same(f"{message} (see {self.prog} --help)"))])


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *unused: object, **more: object) -> None:
        print(f"nidan {metadata.version('nidan')}")
        parser.exit()


def parse(words: Sequence[str]) -> argparse.Namespace:
    top = _Parser(
        prog="nidan",
        description="Nurse rosters in two stages: nights first, then days and days off.",
        epilog="Exit status: 0 done, 1 a hard rule conflicts or is broken, 2 bad input.",
    )
    top.add_argument("--version", action=_Version, nargs=0, help="show the version")
    commands = top.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(
        topic: str, name: str, does: str, file: bool = False, out: str = "", run: str = ""
    ) -> argparse.ArgumentParser:
        parser = commands.add_parser(name, help=does, description=does.capitalize() + ".", allow_abbrev=False)
        parser.set_defaults(topic=topic, run=run or name.replace("-", "_"))
        if file:
            parser.add_argument("file", type=Path, metavar="FILE", help="a workbook or a ward file (.json)")
        if out:
            parser.add_argument("-o", "--out", type=Path, help=out)
        parser.add_argument("--lang", choices=("ja", "en"), help="language of messages and of a new workbook")
        parser.add_argument("--json", action="store_true", help="print one JSON object")
        return parser

    for topic in _TOPICS:
        topic.declare(partial(command, topic.__name__.rpartition(".")[2]))
    return top.parse_args(words or ["--help"])
