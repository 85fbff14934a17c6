"""Reading the command line."""

import argparse
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path
from typing import get_args

from nidan.text import Language
from nidan_excel import __version__
from nidan_excel.cli import texts
from nidan_excel.cli.commands import (
    batch,
    computer,
    editing,
    exporting,
    form9,
    hospital,
    importing,
    learning,
    making,
    posting,
    solving,
    telling,
)
from nidan_excel.cli.parser import Parser

# In the order of the help.
_COMMANDS = (
    *(telling.tell, learning.learn, learning.adopt_rule),
    *(making.new, making.convert, making.next_month, making.upgrade, importing.import_requests),
    *(solving.demo, solving.check, solving.night, solving.day, solving.all_at_once, solving.score),
    *(editing.adopt, editing.repair, editing.stand_in, editing.swap, posting.post, posting.changes),
    *(exporting.export, form9.form9, batch.batch, hospital.hospital, hospital.lend, hospital.standardise),
    *(computer.window, computer.setup, computer.doctor),
)
_LANGUAGES: tuple[Language, ...] = get_args(Language)


def language_asked(words: Sequence[str]) -> Language | None:
    """The value of --lang, which help and errors need before the rest can be read."""
    typed = [value for flag, value in pairwise(words) if flag == "--lang"]
    typed += [word.removeprefix("--lang=") for word in words if word.startswith("--lang=")]
    known = {str(language): language for language in _LANGUAGES}
    return next((known[value] for value in reversed(typed) if value in known), None)


def parse(words: Sequence[str], language: Language = "en") -> argparse.Namespace:
    """Read the arguments, with help in `language`. The result's `run` is the command's function."""
    about, statuses = texts.ABOUT.say(language), texts.EXIT_STATUSES.say(language)
    top = Parser(language, prog="nidan", description=about, epilog=statuses)
    top.add_argument("--version", action="version", version=f"nidan {__version__}", help=texts.VERSION_HELP)
    top.add_argument("--lang", choices=_LANGUAGES, help=texts.LANG_HELP)
    parsers = top.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for command in _COMMANDS:
        about = command.about.say(language)
        sentence = about + "。" if language == "ja" else f"{about[0].upper()}{about[1:]}."
        parser = parsers.add_parser(
            command.name, language=language, help=about, description=sentence, allow_abbrev=False
        )
        parser.set_defaults(run=command.run)
        if command.out:
            parser.add_argument("-o", "--out", type=Path, help=command.out)
        parser.add_argument("--lang", choices=_LANGUAGES, default=argparse.SUPPRESS, help=texts.LANG_HELP)
        parser.add_argument("--json", action="store_true", help=texts.JSON_HELP)
        for flag in command.flags:
            parser.add_argument(flag.name, help=flag.help, **flag.settings)
    asked, rest = top.parse_known_args(words or ["--help"])
    # argparse takes a list of sentences only before the first flag.
    if rest and "text" in asked and not any(word.startswith("-") for word in rest):
        asked.text = [*asked.text, *rest]
    elif rest:
        top.parse_args(words)
    return asked
