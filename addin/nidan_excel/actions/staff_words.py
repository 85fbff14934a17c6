"""What the staff have written in a form or a chat, as rows of 条件."""

from collections.abc import Iterator, Sequence

from nidan import importing, telling
from nidan.text import Text
from nidan.ward.settings import Sentence
from nidan.ward.ward import Ward
from nidan_excel.actions import texts
from nidan_excel.workbook.sheets.conditions import AFTER_NAME
from nidan_excel.workbook.sheets.staff import Directory


def row_for(ward: Ward, speaker: str, said: importing.Said) -> Sentence:
    """`speaker` is a nurse's id. What is held for the head nurse is switched off, so no button reads it."""
    text = Directory(ward.staff).shown(speaker) + AFTER_NAME + " ".join(said.text.splitlines())
    answer = said.answer.say(ward.language)
    match said.fate:
        case "condition":
            return Sentence(text)
        case "taken":
            return Sentence(text, "understood", answer, ("request",))
        case "remark":
            return Sentence(text, "remark", answer)
    return Sentence(text, "question", answer, priority="off" if said.fate == "held" else "")


def take_chat(
    ward: Ward, lines: Sequence[str]
) -> tuple[Ward, list[Text], list[tuple[Sentence, telling.Line]]]:
    """Import a pasted chat. Returns the ward, what she should be told, and what became of each message."""
    reading = importing.read_pasted_chat(texts.CHAT.say(ward.language), lines, ward)
    imported = importing.merge(ward, reading)
    about_cells = (line.text for section in imported.report.sections for line in section.lines if line.place)
    notices = [imported.report.summary, *reading.remarks, *about_cells]
    return imported.ward, notices, list(_messages(ward, reading))


def _messages(ward: Ward, reading: importing.Reading) -> Iterator[tuple[Sentence, telling.Line]]:
    ids = {label: ward.staff[row].id for label, row in importing.match_rows(ward.staff, reading.rows).items()}
    for said in reading.said:
        if said.label not in ids and said.fate != "remark":
            said = said._replace(fate="unread", answer=texts.UNKNOWN_SPEAKER.format(name=said.label))
        row = row_for(ward, ids.get(said.label, said.label), said)
        status = "question" if row.status == "unread" else row.status
        yield row, telling.Line(row.text, status, said.answer, went_to=("request",) if row.went_to else ())
