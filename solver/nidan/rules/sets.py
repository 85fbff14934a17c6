"""Sets of days and sets of shift codes. Each is the bits of an integer, which the compiled search reads."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache
from typing import Self

from nidan.ward import shifts as s
from nidan.ward.period import PAD

LATER = 128
"""In a task of both stages, what the day stage places has its shift's code plus this."""


def bits(positions: Iterable[int]) -> int:
    if isinstance(positions, range) and positions.step == 1:
        return (1 << positions.stop) - (1 << positions.start) if positions else 0
    return sum({1 << position for position in positions})


def each_bit(mask: int) -> Iterator[int]:
    mask = int(mask)
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


@lru_cache(maxsize=8192)
def _members(mask: int) -> tuple[int, ...]:
    return tuple(each_bit(mask))


class _Bits(int):
    """Has `in`, `len`, iteration in rising order, `&`, `|` and `-`, as a `frozenset` of numbers does."""

    __slots__ = ()

    @classmethod
    def of(cls, members: Iterable[int]) -> Self:
        return cls(bits(members))

    @classmethod
    def one(cls, member: int) -> Self:
        return cls(1 << member)

    def __iter__(self) -> Iterator[int]:
        return iter(_members(self))

    def __len__(self) -> int:
        return self.bit_count()

    def __contains__(self, member: int) -> bool:
        return member >= 0 and self >> member & 1 == 1

    def __and__(self, other: int) -> Self:
        return type(self)(int.__and__(self, other))

    def __or__(self, other: int) -> Self:
        return type(self)(int.__or__(self, other))

    def __sub__(self, other: int) -> Self:
        return type(self)(int.__and__(self, ~other))

    def __repr__(self) -> str:
        return f"{type(self).__name__}.of({list(self)})"

    def within(self, other: int) -> bool:
        return not int.__and__(self, ~other)

    @property
    def first(self) -> int:
        return int.__and__(self, -self).bit_length() - 1

    @property
    def last(self) -> int:
        return self.bit_length() - 1


class Days(_Bits):
    """Days of the grid."""

    __slots__ = ()

    @classmethod
    def span(cls, first: int, length: int) -> Self:
        """So many days in a row, less those before the grid."""
        return cls.of(range(max(0, first), max(0, first + length)))

    def count_in(self, window: int) -> int:
        return int.__and__(self, window).bit_count()

    def moved(self, by: int) -> Self:
        """The same days, so much later."""
        return type(self)(self << by if by >= 0 else self >> -by)


class CodeSet(_Bits):
    """Codes of shifts: what a cell may take, or what a step of a pattern looks for."""

    __slots__ = ()

    @property
    def later(self) -> Self:
        """These shifts as the day stage places them."""
        return type(self)((self & SHIFT_CODES) << LATER)

    @property
    def as_shifts(self) -> Self:
        """The same shifts, whichever stage places them."""
        return type(self)(int(self) & (1 << LATER) - 1 | self >> LATER)


EVERY_DAY = Days.span(0, 62)
BLANK_CODE, UNKNOWN_CODE = 0, 1
BLANK = CodeSet.one(BLANK_CODE)
SHIFT_CODES = CodeSet.of(range(UNKNOWN_CODE + 1, LATER))
"""Every code but the two blanks."""
EVERY_CODE = CodeSet.of(range(2 * LATER))

Codes = Sequence[Sequence[int]]
"""A roster as one code for each cell."""


@lru_cache(maxsize=4096)
def codes(table: s.ShiftTable, members: s.Shifts) -> CodeSet:
    return CodeSet.of(table.code[shift] for shift in members)


@cache
def lone(code: int) -> CodeSet:
    return CodeSet.one(code)


def shifts_of(table: s.ShiftTable, members: int) -> s.Shifts:
    wanted = CodeSet(members).as_shifts
    return frozenset(shift for shift, code in table.code.items() if code in wanted)


def encode(table: s.ShiftTable, row: Sequence[str]) -> tuple[int, ...]:
    inside, code = range(PAD, len(row) - PAD), table.code
    return tuple(code[shift if shift or day in inside else s.UNKNOWN] for day, shift in enumerate(row))
