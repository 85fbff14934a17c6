"""The commands that change a roster that stands."""

from argparse import Namespace

from nidan.problems import InputError, Problem
from nidan.text import Text
from nidan_excel.actions import roster
from nidan_excel.cli.commands.common import finish, open_ward, options_of, output_of
from nidan_excel.cli.console import Console


def adopt(asked: Namespace, console: Console) -> int:
    file = open_ward(asked.file, console)
    out = output_of(asked, "adopted")
    return finish(console, file, roster.adopt(file.read(), asked.number), out)


def repair(asked: Namespace, console: Console) -> int:
    file = open_ward(asked.file, console)
    out = output_of(asked, "repaired")
    ward = file.read()
    if asked.since and not ward.period.start <= asked.since <= ward.period.end:
        message = Text("{first} から {last} までの日にしてください。", "Give a date from {first} to {last}.")
        raise InputError([Problem("--since", message.format(first=ward.period.start, last=ward.period.end))])
    return finish(
        console, file, roster.repair(ward, asked.stage, options_of(asked), console.watch, asked.since), out
    )
