"""The command that reads a head nurse's own sentences."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from nidan.text import Text, same
from nidan_excel.actions.messages import refusal, say_saved
from nidan_excel.cli import lazy, texts
from nidan_excel.cli.commands.common import open_ward
from nidan_excel.cli.console import Console
from nidan_excel.cli.flags import FILE, Flag, command

if TYPE_CHECKING:
    from nidan.telling import Line

_KEYS = ("text", "status", "read_as", "choices", "went_to", "rule_ids", "replaces", "contradicts")


@command(
    "tell",
    texts.ABOUT_TELL,
    FILE,
    Flag("text", texts.TELL_TEXT_HELP, nargs="*", metavar="TEXT"),
    Flag("--from", texts.TELL_FROM_HELP, dest="notes", type=Path, metavar="NOTES.txt"),
    Flag("--staff", texts.TELL_STAFF_HELP, metavar="ID"),
    Flag("--preview", texts.TELL_PREVIEW_HELP, action="store_true"),
)
def tell(asked: Namespace, console: Console) -> int:
    file = open_ward(asked.file, console)
    notes = [asked.notes] if asked.notes else []
    # A blank line keeps one text's heading from the next.
    text = "\n\n".join([*asked.text, *map(lazy.sources.read_notes, notes)])
    ward = file.read()
    if not (text.strip() or any(sentence.waits for sentence in ward.settings.sentences)):
        raise refusal(texts.NOTHING_TO_TELL, "nidan tell")
    out = None if asked.preview else asked.out or lazy.files.beside(asked.file, "told")
    if out:
        lazy.files.check_output(out, asked.file, *notes)
    if text.strip():
        outcome, lines = lazy.conditions.tell(ward, text, asked.staff)
    else:
        outcome, lines = lazy.conditions.read(ward)
    warnings = file.write(outcome, out) if out else ()
    for warning in warnings:
        console.note(texts.WARNING + warning)
    listed = [{key: getattr(line, key) for key in _KEYS} for line in lines]
    said = [
        *(x for line in lines for x in _say(line)),
        outcome.report.summary,
        *([say_saved(out)] if out else []),
    ]
    console.result(
        said,
        {
            "lines": listed,
            "message": outcome.report.summary,
            "output": out,
            "warnings": warnings,
            "problems": [],
        },
    )
    return int(any(line.status in ("question", "not_understood") for line in lines))


def _say(line: Line) -> Iterator[Text]:
    yield same(line.text)
    yield same("  [") + texts.TOLD_STATUSES[line.status] + same("] ") + line.read_as
    yield from (same("  ") + notice for notice in (*line.replaces, *line.contradicts))
    yield from (same(f"    - {choice}") for choice in line.choices)
