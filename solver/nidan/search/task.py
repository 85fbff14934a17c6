"""What a search is given: the codes that each cell may take, and the limits over them.

When both stages are searched together, what the day stage places has a code of its own (`LATER`
above the shift's), which the night rules read as a blank and the day rules as the shift.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal, NamedTuple

from nidan.garbage import collector_paused
from nidan.rules.kinds import Frame, Row
from nidan.rules.limits import REQUIRED, Boards, Limit, Pattern, Step, Worst
from nidan.rules.sets import BLANK, BLANK_CODE, LATER, SHIFT_CODES, UNKNOWN_CODE, Codes, CodeSet, encode, lone
from nidan.rules.stage import rules_of
from nidan.rules.wishes import named_shifts
from nidan.search.lasting import lasting_limits
from nidan.ward import roster
from nidan.ward import shifts as s
from nidan.ward.cells import Cell
from nidan.ward.month import Grid
from nidan.ward.period import PAD
from nidan.ward.settings import Stage
from nidan.ward.ward import Ward

PLACING = "Hn-N-1"
"""What the night stage may place where. It is never reported, and no exception lifts it."""
_LATER_CODES = SHIFT_CODES.later
Scope = Literal["night", "day", "all"]
Domains = tuple[tuple[CodeSet, ...], ...]


class NightCodes(NamedTuple):
    """The codes of a night's parts, or -1 where no nurse has that part.

    The first `long` of the `starts` have `before`, `end` and `rest` around them, where the domains allow.
    """

    starts: tuple[int, ...]
    long: int
    before: int
    end: int
    rest: int


@dataclass(frozen=True)
class Task:
    """A problem for a search: `domains` holds the codes that each cell may take, and `limits` the rules.

    `night` is set where the task places nights. The limits already demand their order; the fast search
    uses it to move whole nights.
    """

    domains: Domains
    limits: tuple[Limit, ...]
    worsts: tuple[Worst, ...] = ()
    night: NightCodes | None = None

    @property
    def open_cells(self) -> int:
        return sum(len(domain) > 1 for row in self.domains for domain in row)


_NO_RULES = Task((), ())


@collector_paused()
def build_task(
    ward: Ward, scope: Scope, given: Grid | None = None, rules: bool = True, standing: bool = False
) -> Task:
    """The task of filling the blanks of `given`, by default all that the stage may change.

    Without the `rules`, it holds only what the stages may place. For changes to a `standing` roster, each
    rule is broken just where the score says so, and whatever more a search asks is under `PLACING`.
    """
    given = roster.given(ward.cells, "day" if scope == "day" else "night") if given is None else given
    if scope == "day":
        return _day_task(ward, given) if rules else Task(_day_domains(ward, given), ())
    night, frame = _rules_as_task(ward, "night", given) if rules else _NO_RULES, Frame(ward, "night", given)
    limits = (
        *(part for limit in night.limits for part in _with_nights_completed(limit, standing)),
        *(limit for row in frame.rows for limit in _placing(row)),
    )
    domains = tuple(
        tuple(_night_domain(row, cells)) for row, cells in zip(frame.rows, ward.cells, strict=True)
    )
    nights = Task(domains, limits, night.worsts, _night_codes(ward))
    return nights if scope == "night" else both_stages(nights, build_task(ward, "day", given, rules))


def both_stages(night: Task, day: Task) -> Task:
    """The two tasks of the same given cells as one."""
    domains = tuple(
        tuple(
            first - BLANK | second.later if first & BLANK else first
            for first, second in zip(*rows, strict=True)
        )
        for rows in zip(night.domains, day.domains, strict=True)
    )
    limits = (
        *(with_step_codes(limit, as_night) for limit in night.limits),
        *(with_step_codes(limit, as_day) for limit in day.limits),
    )
    return Task(domains, limits, night.worsts + day.worsts, night.night)


def _rules_as_task(ward: Ward, stage: Stage, given: Grid) -> Task:
    rules = rules_of(ward, stage, given)
    return Task((), rules.limits + rules.guides, rules.worsts)


def _day_task(ward: Ward, given: Grid) -> Task:
    """The day stage's rules, and those of the nights that filling the blanks could break."""
    day, domains, month = _rules_as_task(ward, "day", given), _day_domains(ward, given), ward.period.days
    open_cells = Boards.of_domains(
        [domain if index in month and not cells[index] else 0 for index, domain in enumerate(row)]
        for row, cells in zip(domains, given, strict=True)
    )
    lasting = lasting_limits(_rules_as_task(ward, "night", given).limits, day.limits, open_cells)
    return Task(domains, (*day.limits, *lasting), day.worsts)


def _night_codes(ward: Ward) -> NightCodes:
    table, laid = ward.shifts, {shift for order in ward.orders for shift in (order.before, *order.after)}
    starts = sorted(ward.placed & table.night, key=lambda x: (s.kind_of(x) != s.NIGHT_START, table.code[x]))
    return NightCodes(
        tuple(table.code[shift] for shift in starts),
        sum(s.kind_of(shift) == s.NIGHT_START for shift in starts),
        *(table.code[shift] if shift in laid else -1 for shift in (s.LONG_DAY, s.NIGHT_END, s.OFF)),
    )


def _day_domains(ward: Ward, given: Grid) -> Domains:
    frame, named = Frame(ward, "day", given), {spot: named_shifts(wish) for spot, wish in roster.wishes(ward)}

    def open_to(nurse: int, day: int) -> CodeSet:
        fillers = frame.fillers - frame.barred(nurse, day) or frozenset({s.OFF})
        return frame.codes(fillers | named.get((nurse, day), frozenset()))

    return tuple(
        tuple(
            open_to(nurse, day) if code == BLANK_CODE else lone(code)
            for day, code in enumerate(encode(ward.shifts, row))
        )
        for nurse, row in enumerate(given)
    )


def _night_domain(row: Row, cells: Sequence[Cell]) -> Iterator[CodeSet]:
    """The codes that each cell of a row may take. Pinned blanks and deleted nights get no night."""
    frame, order = row.frame, row.order
    starts = row.nights & frame.ward.placed
    for day, code in enumerate(encode(row.shifts, frame.grid[row.index])):
        placeable: set[str] = set()
        if (
            day >= PAD
            and code in (BLANK_CODE, UNKNOWN_CODE)
            and not (cells[day].pinned and not cells[day].shift)
        ):
            if day in frame.planned:
                placeable |= starts - row.like(s.kind_of(cells[day].cleared)) - frame.barred(row.index, day)
                placeable |= {order.before} if order.before else set()
            if day <= frame.planned.stop + 2:
                placeable |= {shift for shift in order.after if shift != s.OFF or row.lays_rest(day)}
        yield lone(code) | frame.codes(frozenset(placeable))


def _with_nights_completed(limit: Limit, standing: bool) -> tuple[Limit, ...]:
    """The limit, changed so that a night at the month's end must also fill next month's empty cells."""
    if limit.rule != "Hn-N-4":
        return (limit,)
    whole = with_step_codes(
        limit, lambda x: x.codes | lone(UNKNOWN_CODE) if BLANK_CODE in x.codes else x.codes
    )
    return (limit, replace(whole, rule=PLACING)) if standing else (whole,)


def _placing(row: Row) -> Iterator[Limit]:
    """In open cells the night stage puts 12h only before 入, 明 only after 入, and 休 only after 明."""
    if not row.order.after:
        return
    cells, other_than = row.frame.grid[row.index], row.shifts.other_than
    open_days = [day for day in range(PAD, row.frame.width - 1) if not cells[day]]
    eves = [day - 1 for day in open_days]
    start, end = row.like(s.NIGHT_START), row.like(s.NIGHT_END)
    limit = row.never(
        PLACING,
        row.pattern([frozenset({s.LONG_DAY}), other_than(start)], open_days),
        row.pattern([other_than(start), frozenset({s.NIGHT_END})], eves),
        row.pattern([other_than(end), frozenset({s.OFF})], eves),
    )
    yield limit.with_priority(REQUIRED)


def with_step_codes(limit: Limit, codes_of: Callable[[Step], CodeSet]) -> Limit:
    """The limit with other codes in its steps."""

    def changed(patterns: tuple[Pattern, ...]) -> tuple[Pattern, ...]:
        return tuple(
            Pattern(tuple([Step(step.nurse, step.offset, codes_of(step)) for step in steps]), starts, worth)
            for steps, starts, worth in patterns
        )

    return limit.with_patterns(changed)


def as_night(step: Step) -> CodeSet:
    """A night rule's step among the codes of both stages."""
    return step.codes | _LATER_CODES if BLANK_CODE in step.codes else step.codes


def as_day(step: Step) -> CodeSet:
    """A day rule's step among the codes of both stages."""
    return _in_both_stages(step.codes)


@lru_cache(maxsize=4096)
def _in_both_stages(wanted: int) -> CodeSet:
    return CodeSet(wanted) | CodeSet(wanted).later


def to_grid(table: s.ShiftTable, found: Codes, later: bool = True) -> Grid:
    """The shifts of a search's result; without `later`, only those of the night stage."""
    names = {code: shift for shift, code in table.code.items() if shift != s.UNKNOWN}
    names |= {code + LATER: shift for code, shift in names.items() if later}
    return tuple(tuple(names.get(code, s.BLANK) for code in row) for row in found)
