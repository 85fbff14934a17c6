"""A nurse's statuses, such as 夜勤免除 or 産休, and the terms on which each lets her work.

A status is the name of a preset, with further terms in brackets if she has any: `時短（短、16:00まで）`.
A preset is a list of terms too, which the ward can edit in 基本設定.
"""

import datetime as dt
import re
import unicodedata
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace

from nidan.problems import WordError
from nidan.text import Language, Text, fold, joined, same, suggestion
from nidan.ward import shifts as s
from nidan.ward import texts, usual_words
from nidan.ward.calendar import Calendar
from nidan.ward.period import Period
from nidan.ward.shifts import Shifts, ShiftTable
from nidan.ward.staff import Nurse, Status
from nidan.ward.symbols import Master

STANDARD = tuple(texts.STATUSES)
"""The names of the statuses that every ward has."""
_WITH_TERMS = re.compile(r"(?s)(.*?)\s*\((.*)\)\s*")
_FIRST_NIGHTS = re.compile(r"最初の([1-9])回|first([1-9])nights?")
_MORE_THAN_A_NAME = re.compile(r"[,、]|\d[/月]")
_ABSENT = {fold(word) for word in (s.ABSENT, s.NAMES[s.ABSENT].en)}


@dataclass(frozen=True)
class Terms:
    """What a status means while it lasts."""

    barred: Shifts = frozenset()
    """The shifts that she may not have."""
    days: str = ""
    """Words for the days on which she may work. Blank is any."""
    one_weekend_day: bool = False
    uncounted: Shifts = frozenset()
    """The shifts on which she is in no head count."""
    shares: bool = True
    """Whether she is compared with the others for fairness."""
    has_days_off: bool = True
    """Whether a number of days off is due to her each month."""
    first_nights: int = 0
    """A learner has no nights before the status, and it ends after this many."""


def presets(own: Mapping[str, str], language: Language) -> dict[str, str]:
    """The terms of each status by its name: the ward's own, and the standard ones that it has not changed."""
    changed = {name for name in texts.STATUSES if any(_is_called(name, typed) for typed in own)}
    usual = ((name, terms) for name, terms in texts.STATUSES.items() if name not in changed)
    return {name.say(language): terms.say(language) for name, terms in usual} | dict(own)


def _is_called(name: Text, typed: str) -> bool:
    return fold(typed) in (fold(name.ja), fold(name.en))


def name_of(status: Status) -> str:
    """The status without the terms in its brackets."""
    found = _WITH_TERMS.fullmatch(unicodedata.normalize("NFKC", status.name))
    return found[1] if found else status.name


def known_names(own: Mapping[str, str]) -> tuple[str, ...]:
    """Every word for a status of the ward."""
    return tuple(dict.fromkeys((*(word for name in STANDARD for word in (name.ja, name.en)), *own)))


def names_of(status: Status) -> tuple[str, ...]:
    """The words for a status. A standard one has one in each language."""
    name = name_of(status)
    return next(((x.ja, x.en) for x in STANDARD if _is_called(x, name)), (name,))


def tagged_by_status(nurse: Nurse, period: Period) -> Nurse:
    """The nurse with a tag for each status that she holds on any day of the period."""
    held = (x for x in nurse.statuses if any(x.holds(period.dates[day]) for day in period.days))
    names = [name for status in held for name in names_of(status)]
    return replace(nurse, tags=(*nurse.tags, *names)) if names else nurse


def words_of(status: Status, own: Mapping[str, str]) -> list[str]:
    """The preset's terms, then her own."""
    name, found = name_of(status), _WITH_TERMS.fullmatch(unicodedata.normalize("NFKC", status.name))
    usual = next((x for x in texts.STATUSES if _is_called(x, name)), None)
    edited = [
        terms for key, terms in own.items() if fold(key) == fold(name) or (usual and _is_called(usual, key))
    ]
    if not (edited or usual):
        if _MORE_THAN_A_NAME.search(unicodedata.normalize("NFKC", name)):
            raise WordError(texts.ONE_STATUS_A_CELL.format(name=name))
        known = presets(own, "en" if name.isascii() else "ja")
        message = texts.NO_SUCH_STATUS.format(name=name, known=joined(map(same, known)))
        raise WordError(message + suggestion(name, known))
    preset = texts.STATUSES[usual].ja if usual and not edited else edited[0]
    return _split(preset) + _split(found[2] if found else "")


def _split(terms: str) -> list[str]:
    return [word.strip() for word in re.split("[,、]", unicodedata.normalize("NFKC", terms)) if fold(word)]


def terms_of(status: Status, own: Mapping[str, str], master: Master, calendar: Calendar) -> Terms:
    """Raises `WordError` for a status or a term that cannot be read."""
    terms = Terms()
    for word in words_of(status, own):
        terms = _with_term(terms, word, master, calendar)
    return terms


def _with_term(terms: Terms, word: str, master: Master, calendar: Calendar) -> Terms:
    table = master.shifts
    for name, changed in (
        (texts.NOT_COUNTED, replace(terms, uncounted=table.all)),
        (texts.NOT_COUNTED_AT_NIGHT, replace(terms, uncounted=terms.uncounted | table.like(*s.OF_A_NIGHT))),
        (texts.NOT_SHARING, replace(terms, shares=False)),
        (texts.NO_DAYS_OFF_DUE, replace(terms, has_days_off=False)),
        (texts.ONE_WEEKEND_DAY, replace(terms, one_weekend_day=True)),
    ):
        if _is_called(name, word):
            return changed
    if fold(word) in _ABSENT:
        return terms
    if found := _FIRST_NIGHTS.fullmatch(fold(word)):
        return replace(terms, first_nights=int(found[1] or found[2]))
    with suppress(WordError):
        # Training and half days are hers to ask for, and 明 only follows from a night.
        kept = table.like(s.OTHER, s.NIGHT_END, *s.HALVES)
        return replace(terms, barred=terms.barred | (table.work - kept - master.step(word)))
    try:
        calendar.days(word)
    except WordError:
        raise WordError(texts.NO_SUCH_TERM.format(word=word)) from None
    return replace(terms, days=f"{terms.days} {word}".strip())


@dataclass(frozen=True)
class Standing:
    """A status as it bears on one grid: its `days` there, and the shifts that it `bans` on some days."""

    status: Status
    terms: Terms
    days: frozenset[int]
    bans: tuple[tuple[Shifts, frozenset[int]], ...]
    nights_left: int


def standing(
    status: Status, terms: Terms, nights_left: int, table: ShiftTable, calendar: Calendar
) -> Standing:
    dates = calendar.period.dates
    days = frozenset(day for day, date in enumerate(dates) if status.holds(date))
    bans = [(terms.barred, days), (table.work - table.like(s.NIGHT_END), days - calendar.days(terms.days))]
    # A night that starts on the eve of such a day would run into it.
    starts = table.like(s.NIGHT_START)
    bans += [
        (starts, frozenset(day - 1 for day in on if day) - on) for shifts, on in bans if starts <= shifts
    ]
    if terms.first_nights and status.first:
        bans.append((table.night, frozenset(day for day, date in enumerate(dates) if date < status.first)))
    return Standing(status, terms, days, tuple(ban for ban in bans if all(ban)), nights_left)


def long_leave(status: Status, own: Mapping[str, str]) -> str:
    """The symbol that stands in her cells during a long leave, and blank for any other status."""
    with suppress(WordError):
        if _ABSENT.intersection(map(fold, words_of(status, own))):
            kind = usual_words.TYPED.get(fold(name_of(status)))
            return name_of(status) if kind and kind.shift == s.ABSENT else s.ABSENT
    return ""


def is_away(nurse: Nurse, own: Mapping[str, str], date: dt.date) -> bool:
    """Whether she has yet to join, has left, or is on a long leave."""
    return not nurse.is_on_staff(date) or any(x.holds(date) and long_leave(x, own) for x in nurse.statuses)
