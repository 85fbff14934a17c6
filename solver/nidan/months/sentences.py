"""Which of the head nurse's sentences go on to the next month."""

import re
from collections.abc import Sequence
from dataclasses import replace

from nidan.text import fold
from nidan.ward.settings import Sentence
from nidan.ward.staff import Nurse, Status
from nidan.ward.statuses import name_of
from nidan.ward.ward import Ward

_PASSING = {"request", "leave", "status"}
"""What a sentence says of these is soon out of date, and their own sheets show how they stand."""


def carried(old: Ward, new: Ward) -> Ward:
    """The `new` ward with no words that name a leaver, and no sentence that has done its work.

    A sentence that was understood is never read again, so none is applied twice.
    """
    staying = _names(new.staff)
    gone = _names([nurse for nurse in old.staff if nurse.id not in new.row_of]) - staying
    # The longest first, so that 田中 is not found in 田中美咲.
    anyone = re.compile("|".join(map(re.escape, sorted(gone | staying, key=len, reverse=True))))

    def names_a_leaver(words: str) -> bool:
        return not gone.isdisjoint(anyone.findall(fold(words)))

    rules = tuple(replace(x, said="") if names_a_leaver(x.said) else x for x in new.settings.own_rules)
    kept = tuple(
        x for x in new.settings.sentences if _lasts(x, new) and not names_a_leaver(x.text + x.read_as)
    )
    return replace(new, settings=replace(new.settings, own_rules=rules, sentences=kept))


def _names(staff: Sequence[Nurse]) -> set[str]:
    """Each way to name these nurses, surnames too. A single letter or a number needs its さん."""
    words = {fold(x) for n in staff for x in (n.id, n.name, *n.aliases, *n.name.split()[:1])} - {""}
    return {word if len(word) > 1 and not word.isdecimal() else f"{word}さん" for word in words}


def gave(sentence: Sentence, nurse: Nurse, status: Status) -> bool:
    """Whether the sentence gave her this status."""
    return "status" in sentence.went_to and all(x in sentence.read_as for x in (nurse.name, name_of(status)))


def _lasts(sentence: Sentence, ward: Ward) -> bool:
    """The words that gave a status are its only reason, and last as long as it does."""
    if sentence.status != "understood":
        return bool(sentence.text)
    explains = any(gave(sentence, nurse, status) for nurse in ward.staff for status in nurse.statuses)
    return not sentence.rule and bool(explains or sentence.note or set(sentence.went_to) - _PASSING)
