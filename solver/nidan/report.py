"""What a review hands to whoever shows it: notes on cells, and the feedback's sections."""

from dataclasses import dataclass
from typing import NamedTuple

from nidan.text import Text


class Place(NamedTuple):
    """A nurse's row and a day of the grid.

    With no day it is her name. With no nurse it is that day's total: of the head count
    `Ward.cover[cover]` if there is one, else the date itself.
    """

    nurse: int | None
    day: int | None
    cover: int | None = None


@dataclass(frozen=True)
class Note:
    """Several notes on one place are shown together, in order."""

    place: Place
    text: Text
    hard: bool = False


@dataclass(frozen=True)
class Line:
    """A sentence of the feedback, linked to its cell."""

    text: Text
    place: Place | None = None
    urgent: bool = False


@dataclass(frozen=True)
class Table:
    header: tuple[Text, ...]
    rows: tuple[tuple[Text | float | None, ...], ...]


@dataclass(frozen=True)
class Section:
    title: Text
    lines: tuple[Line, ...] = ()
    table: Table | None = None


@dataclass(frozen=True)
class Report:
    """`summary` is the short closing message: what happened, and what to do next."""

    summary: Text
    sections: tuple[Section, ...] = ()
    notes: tuple[Note, ...] = ()
