"""What a sentence can state, and the ways in which reading one can fail."""

import datetime as dt
from collections.abc import Iterable
from typing import Literal, NamedTuple

from nidan.telling import texts
from nidan.text import Text
from nidan.ward.settings import OwnRule

Place = Literal["rule", "request", "cover", "status", "leave", "staff", "setting"]
Bounds = tuple[float | None, float | None]
"""The least and the most."""
HIGH, MEDIUM, LOW = 3000, 300, 30
POINTS = {"high": HIGH, "medium": MEDIUM, "low": LOW, "off": 0}


class Request(NamedTuple):
    """A cell of 希望: a staff id, a date, and what is typed there, such as `休` or `早/日?`."""

    staff: str
    date: dt.date
    symbol: str


class HeadCount(NamedTuple):
    """A `heads` rule that 必要人数 can hold. Unless its priority is `stated`, a line keeps its own."""

    rule: OwnRule
    stated: bool


class Detail(NamedTuple):
    """A field of `Nurse`. A tag or a status is added to hers, or with `removed` taken away."""

    staff: str
    field: str
    value: object
    removed: bool = False


class Setting(NamedTuple):
    """A single value of the ward. `field` is a key of `texts.SETTINGS`."""

    field: str
    value: float | str


class Standard(NamedTuple):
    """A standard rule, with a key of `texts.PRIORITIES` or a blank, and the thresholds to change."""

    id: str
    priority: str = ""
    numbers: tuple[tuple[str, int], ...] = ()


class Lifted(NamedTuple):
    """These people may have these shifts again."""

    who: str
    shifts: str
    days: str


Fact = OwnRule | Request | HeadCount | Detail | Setting | Standard | Lifted


class UnreadError(Exception):
    """The sentence changes nothing. It `asks` if an answer would settle it."""

    def __init__(self, message: Text, choices: Iterable[str] = (), asks: bool = False) -> None:
        super().__init__(message.en)
        self.message, self.choices, self.asks = message, tuple(choices), asks


def left_over(words: Iterable[str]) -> UnreadError:
    quoted = "」「".join(filter(None, words))
    return UnreadError(texts.LEFT_OVER.format(words=quoted) if quoted else texts.NO_READING)
