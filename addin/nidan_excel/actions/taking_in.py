"""Taking in what was read from a ward's own sheet or chat, with the sentences that go to 条件."""

from collections.abc import Mapping
from dataclasses import replace

from nidan import importing
from nidan.text import same
from nidan.ward.settings import Sentence
from nidan.ward.ward import Ward
from nidan_excel.actions import conditions
from nidan_excel.actions.outcome import Outcome
from nidan_excel.actions.staff_words import row_for


def take_in(
    ward: Ward,
    reading: importing.Reading,
    names: Mapping[str, str],
    symbols: Mapping[str, str],
    add_staff: bool,
) -> Outcome:
    """Merge the reading. A staff list's conditions are read at once, unless the ward has faults to mend."""
    imported = importing.merge(ward, reading, names, symbols, add_staff)
    ward, report = imported.ward, imported.report
    kept = [row_for(ward, id, said) for id, said in imported.sentences if said.fate != "condition"]
    stated = [row_for(ward, id, said) for id, said in imported.sentences if said.fate == "condition"]
    ward = _with_sentences(ward, stated)
    if any(each in ward.settings.sentences for each in stated) and conditions.is_readable(ward):
        read, _ = conditions.read(ward)
        ward, report = read.ward, report.saying(report.summary + same("\n") + read.report.summary)
    return Outcome(_with_sentences(ward, kept), report, new_settings=True)


def _with_sentences(ward: Ward, new: list[Sentence]) -> Ward:
    """The ward with those that it does not have from an earlier import."""
    settings = ward.settings
    known = {*(each.text for each in settings.sentences), *(rule.said for rule in settings.own_rules)}
    added = dict.fromkeys(each for each in new if each.text not in known)
    return replace(ward, settings=replace(settings, sentences=(*settings.sentences, *added)))
