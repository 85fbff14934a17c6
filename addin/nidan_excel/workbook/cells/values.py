"""The kinds of value that a cell holds, read as forgivingly as people type them."""

import datetime as dt
import math
import re
import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Generic, TypeVar

from nidan.problems import WordError
from nidan.text import COMMA, Language, Text, fold, joined, same, whole
from nidan.ward import shifts
from nidan.ward.period import DAY_KIND_NAMES
from nidan.ward.settings import STAGE_NAMES, STAGES, Stage
from nidan_excel.hosts.base import Value
from nidan_excel.workbook.cells import texts

T = TypeVar("T")
EPOCH = dt.date(1899, 12, 30)
_INVISIBLE = "\u200b\u200c\u200d\u2060\ufeff"
# A time of day lies on one of the first days of Excel's calendar, which starts in 1900 or in 1904.
_FIRST_DAYS = {EPOCH + dt.timedelta(day) for day in (0, 1, 2, 1462, 1463)}
_YEAR_BEFORE_REIWA, _YEARS, _DAY_MINUTES = 2018, range(1950, 2200), 24 * 60
_DATE = re.compile(
    r"(r|令和)?(\d{1,4}|元)[-/.年](\d{1,2})(?:[-/.月](?:(\d{1,2})日?)?)?(?:\(.+\)|t?00:00:00)?"
)
_TIME = re.compile(r"(\d{1,2})[:時](?:(\d{1,2})分?)?(?::00)?")


@dataclass(frozen=True)
class Kind(Generic[T]):
    """How a type of value is read from a cell and written to one. `read` raises `WordError`.

    `choices` fill the drop-down list, and `strict` makes Excel allow no others.
    """

    read: Callable[[Value], T]
    write: Callable[[T, Language], Value]
    number_format: str = "General"
    choices: tuple[Text, ...] = ()
    strict: bool = False


def as_text(value: Value) -> str:
    """Any value as text, with no spaces or invisible marks around it."""
    if value is None:
        return ""
    if isinstance(value, str):
        return value.strip().strip(_INVISIBLE).strip()
    if isinstance(value, dt.date):
        return f"{value.year}/{value.month}/{value.day}"
    if isinstance(value, bool | dt.time):
        return str(value).upper()
    return str(whole(value))


def _unreadable(value: Value, cure: Text) -> WordError:
    return WordError(texts.CANNOT_BE_USED.format(typed=as_text(value)) + cure)


def _number(value: Value) -> float:
    """Read a number, which may have thousands commas, wide digits or a unit such as 人."""
    if isinstance(value, int | float) and not isinstance(value, bool):
        number = float(value)
    else:
        plain = re.sub(r"(?<=\d),(?=\d{3}(?!\d))|[人回日分点]$", "", fold(as_text(value)).replace("−", "-"))
        if re.fullmatch(r"[1-9]\d{0,2}\.\d00", plain):
            raise _unreadable(value, texts.POINT_OR_THOUSANDS)
        number = float(plain) if re.fullmatch(r"[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?", plain) else math.nan
    if not abs(number) < 1e15:
        raise _unreadable(value, texts.TYPE_A_NUMBER)
    return int(number) if number.is_integer() else number


def _integer(value: Value) -> int:
    number = _number(value)
    if not isinstance(number, int):
        raise _unreadable(value, texts.TYPE_A_WHOLE_NUMBER)
    return number


def _date(value: Value) -> dt.date:
    """Read a date that has its year first, so that it has one meaning. A month alone is its first day."""
    plain = re.sub(r"^(\d{4})(\d\d)(\d\d)$", r"\1/\2/\3", fold(as_text(value)))
    try:
        if parts := _DATE.fullmatch(plain):
            year = int(parts[2].replace("元", "1")) + (_YEAR_BEFORE_REIWA if parts[1] else 0)
            date = dt.date(year, int(parts[3]), int(parts[4] or 1))
        else:
            date = EPOCH + dt.timedelta(int(_number(value)))
        if date.year in _YEARS:
            return date
    except (ValueError, OverflowError):
        pass
    raise _unreadable(value, texts.TYPE_A_DATE)


def _time(value: Value) -> dt.time:
    """Read a time such as 8:30 or 8時30分. Hours past midnight, such as 24:30, start again from 0."""
    if isinstance(value, dt.datetime) and value.date() in _FIRST_DAYS:
        return value.time()
    if isinstance(value, dt.time):
        return value
    if isinstance(value, int | float) and not isinstance(value, bool) and 0 <= value < 2:
        return dt.time(*divmod(round(value * _DAY_MINUTES) % _DAY_MINUTES, 60))
    parts = _TIME.fullmatch(fold(as_text(value)))
    if parts and int(parts[1]) < 48 and int(parts[2] or 0) < 60:
        return dt.time(int(parts[1]) % 24, int(parts[2] or 0))
    raise _unreadable(value, texts.TYPE_A_TIME)


_YES = {"○", "〇", "◯", "●", "◎", "✓", "✔", "レ", "o", "はい", "yes", "y", "true", "1"}
_NO = {"×", "-", "いいえ", "no", "n", "false", "0"}


def _ticked(value: Value) -> bool:
    word = fold(as_text(value))
    if word not in _YES | _NO:
        raise _unreadable(value, texts.TICK_OR_LEAVE_BLANK)
    return word in _YES


YES = Text("○", "yes")
TEXT: Kind[str] = Kind(as_text, lambda text, _: text, "@")
NUMBER: Kind[float] = Kind(_number, lambda number, _: number)
INTEGER: Kind[int] = Kind(_integer, lambda number, _: number)
DATE: Kind[dt.date] = Kind(_date, lambda date, _: date, "yyyy/m/d")
TIME: Kind[dt.time] = Kind(_time, lambda time, _: time, "h:mm")
TICK: Kind[bool] = Kind(_ticked, lambda on, language: YES.say(language) if on else None, "@", (YES,))


def _lookup(names: Mapping[T, Text]) -> dict[str, T]:
    return {fold(word): key for key, name in names.items() for word in (str(key), name.ja, name.en)}


def one_of(names: Mapping[T, Text], also: Mapping[str, T] | None = None) -> Kind[T]:
    """A word from a list, in either language or as in the ward file. `also` holds other spellings."""
    known = {**(also or {}), **_lookup(names)}

    def read(value: Value) -> T:
        if fold(as_text(value)) not in known:
            raise _unreadable(value, texts.CHOOSE_ONE_OF.format(choices=joined(names.values())))
        return known[fold(as_text(value))]

    return Kind(read, lambda key, language: names[key].say(language), "@", tuple(names.values()), True)


def word(names: Mapping[str, Text], also: Mapping[str, Text] | None = None) -> Kind[str]:
    """Any word. Those in `names` are shown in the workbook's language."""
    known = {**_lookup(also or {}), **_lookup(names)}
    return Kind(
        lambda value: known.get(fold(as_text(value)), as_text(value)),
        lambda key, language: names.get(key, same(key)).say(language),
        "@",
        tuple(names.values()),
    )


def several(kind: Kind[T], between: Text = COMMA, spaces: bool = True) -> Kind[tuple[T, ...]]:
    """A list of values in one cell. With `spaces`, a space separates them too, except within a choice."""
    phrases = {fold(choice.en) for choice in kind.choices}
    marks = r"[,、;\n，；､]" + (r"|[・･→>＞]|->" if spaces else "")

    def split_at_spaces(item: str) -> list[str]:
        return [item] if fold(item) in phrases else unicodedata.normalize("NFKC", item).split()

    def read(value: Value) -> tuple[T, ...]:
        items = [item for item in re.split(marks, as_text(value)) if fold(item)]
        if spaces:
            items = [part for item in items for part in split_at_spaces(item)]
        if as_text(value) and not items:
            raise _unreadable(value, texts.TYPE_OR_LEAVE_BLANK)
        return tuple(map(kind.read, items))

    def write(items: tuple[T, ...], language: Language) -> str:
        return between.say(language).join(as_text(kind.write(item, language)) for item in items)

    return Kind(read, write, "@", kind.choices)


_SHIFT_NAMES = {**shifts.NAMES, **shifts.CLASS_NAMES}
SHIFT_WORDS = {
    key: Text(name.ja if key in shifts.CLASSES else key, name.en) for key, name in _SHIFT_NAMES.items()
}
SHIFT = word(SHIFT_WORDS, _SHIFT_NAMES)
STAGE: Kind[Stage] = one_of(
    {stage: Text(STAGE_NAMES[stage].ja, stage) for stage in STAGES},
    {"日勤": "day", "days": "day", "nights": "night"},
)
WEEKDAY = one_of(
    DAY_KIND_NAMES,
    {name.ja + end: day for day, name in DAY_KIND_NAMES.items() for end in ("曜", "曜日", "日")},
)
