"""Rewriting the words of a form that say its month, its days and its weekdays."""

import datetime as dt
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from nidan.importing import headings
from nidan.ward.period import Period

_GAP = r"[\s\x1f]*"
"""Spaces, or the border between two cells: 令和|7|年|4|月."""
_YEAR = rf"(?:(?P<era>令和|平成|(?<![A-Za-z])[RHＲＨ]){_GAP}|(?<!\d))(?P<year>\d{{4}}|\d\d?|元)"
_MONTH_NAMES = "January February March April May June July August September October November December"
_WEEKDAY_NAMES = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday"
_MONTH_NAME = "|".join(f"{name[:3]}(?:{name[3:]})?" for name in _MONTH_NAMES.split())
_MENTIONS = tuple(
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        rf"(?:{_YEAR}{_GAP}年(?P<fiscal>度)?{_GAP}|(?<!\d))(?P<month>\d\d?){_GAP}月"
        rf"(?:{_GAP}(?P<day>\d\d?){_GAP}日(?:\s*[(（](?P<weekday>[月火水木金土日])[)）])?)?",
        rf"(?=[RHＲＨ令平]|\d{{4}}){_YEAR}[/.-](?P<month>\d\d?)(?:[/.-](?P<day>\d\d?))?(?![\d/.])",
        r"(?<![\d/.])(?P<month>\d\d?)/(?P<day>\d\d?)(?![\d/])",
        rf"\b(?P<month>{_MONTH_NAME})[\s\x1f,.]+(?P<year>\d{{4}})",
    )
)
_REIWA, _HEISEI = 2018, 1988
_WEEKDAY = re.compile(
    r"(?<!\d)[月火水木金土日]|(?<=\d)[火水木金土]|(?<![a-z])(mo|tu|we|th|fr|sa|su)[a-z]*", re.IGNORECASE
)


def months_later(date: dt.date, count: int) -> dt.date:
    """The first of the month that lies so many months on."""
    year, month = divmod(date.year * 12 + date.month - 1 + count, 12)
    return dt.date(year, month + 1, 1)


@dataclass(frozen=True)
class Move:
    """From the period that a form was last used for, to this one."""

    old: Period
    new: Period

    def date(self, date: dt.date) -> dt.date:
        """The first and last days move, and so does a 1st that stands for its month. A deadline stays."""
        ends = {self.old.start: self.new.start, self.old.end: self.new.end}
        return ends.get(date) or (date.day == 1 and self.month(date.year, date.month)) or date

    def month(self, year: int | None, month: int) -> dt.date | None:
        """The new month for one that the old period, or the days shown beside it, lay in."""
        for old, new in ((self.old.start, self.new.start), (self.old.end, self.new.end)):
            if month == old.month and year in (None, old.year):
                return new.replace(day=1)
        for old, new, step in ((self.old.start, self.new.start, -1), (self.old.end, self.new.end, 1)):
            if year is None and month == months_later(old, step).month:
                return months_later(new, step)
        return None


def retitled(lines: Sequence[Sequence[str]], move: Move) -> list[list[str]]:
    """The lines of cells above a grid, saying the new period wherever they said the old one."""
    texts = ["\x1f".join(line) for line in lines]
    months = [found for text in texts for found in _mentions(text) if not _part(found, "day")]
    # Weekdays alone may have dated the form, under a title that is older still, or already new.
    astray = not any(_is_of(found, move.old) for found in months)
    for index, text in enumerate(texts):
        for found in reversed(_mentions(text)):
            if date := _moved(found, move, astray):
                text = _rewritten(text, found, date)
        texts[index] = text
    return [text.split("\x1f") for text in texts]


def _mentions(text: str) -> list[re.Match[str]]:
    found: list[re.Match[str]] = []
    for pattern in _MENTIONS:
        for new in pattern.finditer(text):
            if all(new.end() <= old.start() or old.end() <= new.start() for old in found):
                found.append(new)
    return sorted(found, key=lambda mention: mention.start())


def _part(found: re.Match[str], name: str) -> str:
    return unicodedata.normalize("NFKC", found.groupdict().get(name) or "")


def _year_and_month(found: re.Match[str]) -> tuple[int | None, int]:
    typed = _part(found, "month")
    names = [name[:3] for name in _MONTH_NAMES.split()]
    month = int(typed) if typed.isdecimal() else names.index(typed[:3].title()) + 1
    if not (typed := _part(found, "year")):
        return None, month
    year = 1 if typed == "元" else int(typed)
    return year + _years_before(found) + (bool(_part(found, "fiscal")) and month < 4), month


def _years_before(found: re.Match[str]) -> int:
    """What a year of this spelling counts from. A bare 7 is of 令和, and a bare 25 of the century."""
    era, year = _part(found, "era").upper(), _part(found, "year")
    if era or year == "元":
        return _HEISEI if era in ("平成", "H") else _REIWA
    return 0 if len(year) == 4 else 2000 if int(year) > 18 else _REIWA


def _is_of(found: re.Match[str], period: Period) -> bool:
    year, month = _year_and_month(found)
    return any(month == date.month and year in (None, date.year) for date in (period.start, period.end))


def _moved(found: re.Match[str], move: Move, astray: bool) -> dt.date | None:
    year, month = _year_and_month(found)
    if day := _part(found, "day"):
        for old, new in ((move.old.start, move.new.start), (move.old.end, move.new.end)):
            if (old.month, old.day) == (month, int(day)) and year in (None, old.year):
                return new
        return None
    if astray:
        return None if _is_of(found, move.new) or not 1 <= month <= 12 else move.new.start
    return move.month(year, month)


def _rewritten(text: str, found: re.Match[str], date: dt.date) -> str:
    parts = {"month": date.month, "day": date.day}
    words = {"weekday": "月火水木金土日"[date.weekday()]}
    if _part(found, "year"):
        before = _years_before(found)
        if before == _HEISEI and date.year > _REIWA:
            before, words["era"] = _REIWA, "令和" if found["era"] == "平成" else "R"
        parts["year"] = date.year - before - (bool(_part(found, "fiscal")) and date.month < 4)
    words |= {name: _like(found[name], number) for name, number in parts.items() if _part(found, name)}
    if "day" in words and re.fullmatch(r"\d{4}\D\d\d\D\d\d", found[0], re.ASCII):
        words |= {"month": f"{date:%m}", "day": f"{date:%d}"}
    if not _part(found, "month").isdecimal():
        words["month"] = _name_like(found["month"], _MONTH_NAMES.split()[date.month - 1])
    for name in sorted((name for name in words if _part(found, name)), key=found.start, reverse=True):
        text = text[: found.start(name)] + words[name] + text[found.end(name) :]
    return text


def _like(old: str, number: int) -> str:
    """A number with the old one's leading zero and width of digits."""
    new = f"{number:02}" if old[0] in "0０" else str(number)
    return new if old.isascii() or old == "元" else "".join(chr(ord("０") + int(digit)) for digit in new)


def _name_like(old: str, name: str) -> str:
    name = name if len(old) > 4 or old.title() in ("June", "July") else name[: min(len(old), 3)]
    return name.upper() if old.isupper() else name.lower() if old.islower() else name


def redated(heading: str, old: dt.date, new: dt.date) -> str:
    """A day's heading, such as `5`, `4/5(土)` or `Sat`, for another date."""
    numbers = list(re.finditer(r"\d+", heading))
    values = {1: [new.day], 2: [new.month, new.day], 3: [new.year, new.month, new.day]}.get(len(numbers), [])
    if len(numbers) > 1 and int(numbers[-1][0]) != old.day:
        values.reverse()
    if len(numbers) == 3 and max(len(numbers[0][0]), len(numbers[2][0])) < 4:
        values = [int(numbers[0][0]) + new.year - old.year, new.month, new.day]
    for found, value in reversed(list(zip(numbers, values, strict=False))):
        heading = heading[: found.start()] + _like(found[0], value) + heading[found.end() :]
    heading = re.sub(
        rf"(?i)\b({_MONTH_NAME})\b", lambda m: _name_like(m[0], _MONTH_NAMES.split()[new.month - 1]), heading
    )

    def weekday(found: re.Match[str]) -> str:
        if not found[0].isascii():
            return "月火水木金土日"[new.weekday()]
        named = headings.weekday(found[0]) is not None and not heading[: found.start()][-1:].isdecimal()
        return _name_like(found[0], _WEEKDAY_NAMES.split()[new.weekday()]) if named else found[0]

    return _WEEKDAY.sub(weekday, heading, count=1)
