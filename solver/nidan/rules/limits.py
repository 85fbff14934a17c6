"""The one form that every rule takes, and which scoring, the model and the fast search all read.

A rule becomes limits. A limit counts the days on which patterns of cells occur, and bounds that
count in windows of days: it is an `AtMost`, an `AtLeast`, or a `Ban`, which allows none on any day.
"""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import reduce
from typing import ClassVar, Literal, NamedTuple, Self

from nidan.rules.sets import EVERY_DAY, Codes, CodeSet, Days, encode
from nidan.text import NOTHING, Text
from nidan.ward.period import PAD
from nidan.ward.shifts import ShiftTable

REQUIRED = math.inf
"""The priority of a limit that must hold. Any other priority is the weight of a soft limit."""
_NO_DAYS = Days()


class Step(NamedTuple):
    """`nurse` holds one of `codes`, `offset` days after the pattern's start."""

    nurse: int
    offset: int
    codes: CodeSet


class Pattern(NamedTuple):
    """Occurs on each day of `starts` from which all its steps hold, and then counts `worth`.

    That is never negative: to take a pattern away, count the days on which it does not occur.
    """

    steps: tuple[Step, ...]
    starts: Days
    worth: float = 1


Patterns = tuple[Pattern, ...]


class Window(NamedTuple):
    """A bound on the patterns that start on `days`. A breach is reported under `day`."""

    days: Days
    bound: float
    day: int


Kind = Literal[
    "head_count", "count", "sequence", "together", "hours", "condition", "split", "even", "balance"
]


class Subject(NamedTuple):
    """What only sentences need. `what` names the thing counted.

    `about` is the nurse whom a limit across nurses concerns. `offset` is a constant that lies in both
    the count and the bounds, and that a sentence leaves out.
    """

    what: Text = NOTHING
    about: int | None = None
    offset: float = 0


NO_SUBJECT = Subject()


@dataclass(unsafe_hash=True)
class _Limit:
    """`nurse` is set when the limit is hers alone. Its penalty is its weight times its amount.

    Never change a limit: copy it. It is not `frozen` only because those are slower to build.
    """

    rule: str
    kind: Kind
    subject: Subject
    nurse: int | None
    patterns: Patterns
    _: KW_ONLY
    factor: float = 1
    priority: float = 0
    sign: ClassVar[int] = 1
    """1 where a higher count is worse, and -1 where a lower one is."""

    @property
    def hard(self) -> bool:
        return self.priority == REQUIRED

    @property
    def weight(self) -> float:
        return 0 if self.priority == REQUIRED else self.priority

    def excess(self, count: float, bound: float) -> float:
        """How far a count is on the wrong side of a bound. Negative where there is slack."""
        return self.sign * (count - bound)

    def with_priority(self, priority: float) -> Self:
        return self._with(priority=priority)

    def with_patterns(self, change: Callable[[Patterns], Patterns]) -> Self:
        """The limit with each of its counts changed."""
        return self._with(patterns=change(self.patterns))

    def _with(self, **changes: object) -> Self:
        """A quicker `dataclasses.replace`, since every limit is copied several times."""
        copy = object.__new__(type(self))
        copy.__dict__ = self.__dict__ | changes
        return copy


@dataclass(unsafe_hash=True)
class Ban(_Limit):
    """amount = factor * the number of `days` on which any of the patterns starts."""

    days: Days = EVERY_DAY
    cover: ClassVar[None] = None
    is_monthly: ClassVar[bool] = False

    @property
    def counts(self) -> tuple[Patterns, ...]:
        return (self.patterns,)

    @property
    def windows(self) -> tuple[Window, ...]:
        """The ban seen as a maximum, which holds just when the ban does."""
        return (Window(self.days, 0, PAD),)

    def on_days(self, days: Days) -> Self:
        """The part whose breaches are reported under these days."""
        return self._with(days=self.days & days)

    def breach_days(self, starts: Iterable[Days]) -> Days:
        """The days on which it is broken, given the days on which each pattern starts."""
        return self.days & reduce(int.__or__, starts, 0)


@dataclass(unsafe_hash=True)
class _Count(_Limit):
    """amount = factor * the sum over windows of max(0, excess).

    `also` is a second count held to the same windows; the worse of the two stands.
    `cover` is the index in `Settings.cover` of the head count that it states, if any.
    """

    windows: tuple[Window, ...]
    also: Patterns = ()
    cover: int | None = None

    @property
    def counts(self) -> tuple[Patterns, ...]:
        return (self.patterns, self.also) if self.also else (self.patterns,)

    @property
    def is_monthly(self) -> bool:
        """Whether it counts over the whole period."""
        return self.windows[0].days == EVERY_DAY

    def on_days(self, days: Days) -> Self:
        return self._with(windows=tuple(window for window in self.windows if window.day in days))

    def with_patterns(self, change: Callable[[Patterns], Patterns]) -> Self:
        return self._with(patterns=change(self.patterns), also=self.also and change(self.also))


class AtMost(_Count):
    """count <= bound in each window."""


class AtLeast(_Count):
    """count >= bound in each window."""

    sign = -1


Count = AtMost | AtLeast
Limit = Ban | Count
Side = type[AtMost] | type[AtLeast]
SIDES: tuple[Side, Side] = (AtLeast, AtMost)
"""The types of a minimum and of a maximum."""


class Guide(NamedTuple):
    """A limit that steers the search, and by which no roster is judged.

    One that `gives_way` allows as much as any other rule asks for.
    """

    limit: Limit
    gives_way: bool = False


@dataclass(frozen=True, slots=True)
class Worst:
    """amount = max over `nurses` of her own amounts under the rules `of`, summed."""

    rule: str
    of: frozenset[str]
    nurses: tuple[int, ...]
    weight: float = 0


def _days_by_domain(row: Iterable[int]) -> dict[int, int]:
    days: dict[int, int] = {}
    for day, domain in enumerate(map(int, row)):
        days[domain] = days.get(domain, 0) | 1 << day
    return days


class Boards:
    """A roster, or the choices left in one, as bit sets: on which days each nurse holds some shifts."""

    def __init__(self, domains: Mapping[int, Iterable[int]]) -> None:
        """Only the nurses whose rows of `domains` are given can be asked about."""
        self._by_code = {nurse: _days_by_domain(row) for nurse, row in domains.items()}
        self._known: dict[tuple[int, int], int] = {}

    @classmethod
    def of_grid(cls, table: ShiftTable, grid: Sequence[Sequence[str]]) -> "Boards":
        return cls.of_roster([encode(table, row) for row in grid])

    @classmethod
    def of_roster(cls, roster: Codes) -> "Boards":
        return cls.of_domains([1 << code for code in row] for row in roster)

    @classmethod
    def of_domains(cls, domains: Iterable[Iterable[int]]) -> "Boards":
        return cls(dict(enumerate(domains)))

    def _days(self, nurse: int, wanted: int) -> int:
        found = self._known.get((nurse, wanted))
        if found is None:
            plain = int(wanted)
            found = sum([days for domain, days in self._by_code[nurse].items() if domain & plain])
            self._known[nurse, wanted] = found
        return found

    def days(self, nurse: int, wanted: int) -> Days:
        return Days(self._days(nurse, wanted))

    def occurs(self, pattern: Pattern) -> Days:
        """The days on which the pattern starts, or may start."""
        starts, known = int(pattern.starts), self._known
        for nurse, offset, wanted in pattern.steps:
            starts &= (known.get((nurse, wanted)) or self._days(nurse, wanted)) >> offset
            if not starts:
                return _NO_DAYS
        return Days(starts)

    def must_occur(self, pattern: Pattern) -> Days:
        """The days on which the pattern starts whatever the open cells get."""
        starts = int(self.occurs(pattern))
        for nurse, offset, wanted in pattern.steps:
            starts &= ~(self._days(nurse, ~wanted) >> offset)
        return Days(starts)
