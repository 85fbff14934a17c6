"""What a nurse worked on a day, to the minute: her symbol's times, and the hours typed in her cell."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from nidan.text import Text
from nidan.ward import shifts as s
from nidan.ward import texts
from nidan.ward.cell_hours import DAY, HOUR, Item, Span
from nidan.ward.cells import Cell
from nidan.ward.hours import paid_minutes
from nidan.ward.symbols import Master

Spans = tuple[Span, ...]
_LONGEST_DUTY = 20 * HOUR


class Worked(NamedTuple):
    """One cell's time. Its spans do not overlap, include breaks, and may run past midnight (1440).

    `untimed` marks work whose symbol has no times. Its spans are then empty, and no figure may rest on them.
    """

    on_ward: Spans = ()
    off_ward: Spans = ()
    overtime: Spans = ()
    leave: Spans = ()
    break_minutes: int = 0
    untimed: bool = False


class Usual(NamedTuple):
    """A shift's times by its symbol, and the minutes of them that are no break."""

    span: Span
    paid: int


def usual_times(master: Master, whole_nights: bool = False) -> dict[str, Usual]:
    """Each shift that has times. A 入 stops where its 明 starts, so that no minute counts twice.

    With `whole_nights` it takes in its 明 instead, because the first morning of 入 入 明 has no cell.
    """
    times = {shift: Usual(span, paid_minutes(master.timed(shift))) for shift, span in master.minutes.items()}
    if not (morning := times.get(s.NIGHT_END)):
        return times
    for shift in master.shifts.like(s.NIGHT_START).intersection(times):
        (start, end), paid = times[shift]
        shared = max(0, end - DAY - morning.span[0])
        times[shift] = Usual((start, end - shared), paid - shared)
        if whole_nights:
            times[shift] = Usual((start, DAY + morning.span[1]), paid - shared + morning.paid)
    return {shift: x for shift, x in times.items() if not (whole_nights and s.kind_of(shift) == s.NIGHT_END)}


def inner_morning(master: Master, row: Sequence[Cell], day: int) -> Cell | None:
    """The 明 that the second day of 入 入 明 also holds, unless only the first 入 has times for it."""
    is_second = day > 0 and row[day - 1].kind == row[day].kind == s.NIGHT_START
    if is_second and (
        s.NIGHT_END in master.minutes or master.minutes.get(row[day - 1].shift, (0, 0))[1] <= DAY
    ):
        return Cell(master.symbol_for(s.NIGHT_END), s.NIGHT_END)
    return None


def length(spans: Iterable[Span]) -> int:
    return sum(end - start for start, end in spans)


def worked(master: Master, row: Sequence[Cell], day: int) -> Worked:
    """The time of `row[day]`, where `row` is one of `Ward.cells`. 入 and 明 never hold the same minute.

    Typed times are overtime as far as they are longer than the symbol's. Where a cell gives only a length,
    overtime follows the shift (or comes before a 入), leave ends it, and a meeting lies in its middle.
    """
    cell = row[day]
    if cell.kind not in s.ANY_WORK:
        return Worked()
    items = master.items(cell.hours)
    usual = _usual_span(master, row, day)
    typed = next((item.span for item in items if item.use == "times"), None)
    if not (whole := typed or usual):
        return Worked(untimed=True)
    start, end = whole
    if typed and usual and (extra := length([typed]) - length([usual])) > 0:
        late = min(extra, max(0, end - usual[1]))
        start, end = start + extra - late, end - late
    duty, overtime = _without([(start, end)], ()), list(_without([whole], [(start, end)]))
    leave: list[Span] = []
    off_ward: list[Span] = []
    for item in sorted(items, key=lambda item: (not item.span, item.use != "leave")):
        if item.use == "overtime":
            ends = [*whole, *(time for span in overtime for time in span)]
            first = min(ends) - item.minutes if cell.kind == s.NIGHT_START else max(ends)
            span = _beside(item.span, whole) if item.span else (first, first + item.minutes)
            overtime += _without([span], [whole, *overtime])
        elif item.use in ("leave", "off_ward"):
            taken = _taken(item, duty, whole)
            (leave if item.use == "leave" else off_ward).extend(taken)
            duty = _without(duty, taken)
    if cell.kind == s.OTHER or cell.lent:
        duty, off_ward = (), [*duty, *off_ward]
    pause = symbol.break_minutes if (symbol := master.timed(cell.shift)) else 0
    return Worked(duty, tuple(sorted(off_ward)), tuple(sorted(overtime)), tuple(sorted(leave)), pause)


def fault(master: Master, row: Sequence[Cell], day: int) -> Text | None:
    """Why the hours in a cell cannot be right, if they cannot."""
    cell, time = row[day], worked(master, row, day)
    items = master.items(cell.hours)
    said = {use: sum(x.minutes for x in items if x.use == use) for use in ("leave", "off_ward", "overtime")}
    if cell.kind not in s.ANY_WORK:
        return texts.HOURS_WITHOUT_WORK
    if time.untimed:
        return texts.HOURS_NEED_TIMES if any(item.use != "lent" for item in items) else None
    if any(item.use == "leave" and not item.span and item.minutes % HOUR for item in items):
        return texts.LEAVE_BY_WHOLE_HOURS
    if cell.kind == s.NIGHT_START and any(end > DAY for _, end in time.overtime):
        return texts.NIGHT_ENDS_NEXT_DAY
    usual = _usual_span(master, row, day) if cell.kind != s.OTHER else None
    for span in (item.span for item in items if item.use == "times" and item.span):
        if length([span]) > _LONGEST_DUTY or (usual and _without([span], [usual]) == (span,)):
            return texts.TIMES_OF_ANOTHER_SHIFT
    if (
        time.leave
        and said["leave"] >= length((*time.on_ward, *time.off_ward, *time.leave)) - time.break_minutes
    ):
        return texts.LEAVE_FILLS_THE_DAY
    if time.overtime and length((*time.on_ward, *time.off_ward, *time.overtime)) > _LONGEST_DUTY:
        return texts.OVERTIME_TOO_LONG
    following = worked(master, row, day + 1) if time.overtime and day + 1 < len(row) else Worked()
    if any(time.overtime[-1][1] > DAY + start for start, _ in (*following.on_ward, *following.off_ward)):
        return texts.OVERTIME_TOO_LONG
    fits = length(time.leave) == said["leave"] and length(time.off_ward) >= said["off_ward"]
    fits &= length(time.overtime) >= said["overtime"] and sum(x.use == "times" for x in items) <= 1
    return None if fits else texts.HOURS_DO_NOT_FIT


def _usual_span(master: Master, row: Sequence[Cell], day: int) -> Span | None:
    """The symbol's times. A 入 that runs into the morning hands the time after midnight to its 明."""
    span, kind = master.minutes.get(row[day].shift), row[day].kind
    if span and kind == s.NIGHT_START and day + 1 < len(row):
        following = inner_morning(master, row, day + 1) or row[day + 1]
        if following.kind == s.NIGHT_END:
            return span[0], min(span[1], DAY + master.minutes.get(following.shift, (0, 0))[0])
    if not span and kind == s.NIGHT_END and day and row[day - 1].kind == s.NIGHT_START:
        end = master.minutes.get(row[day - 1].shift, (0, 0))[1]
        return (0, end - DAY) if end > DAY else None
    return span


def _taken(item: Item, duty: Spans, whole: Span) -> Spans:
    """The part of a duty that leave or a meeting takes."""
    if item.span:
        return _without(duty, _without(duty, [_beside(item.span, whole)]))
    minutes = [minute for start, end in duty for minute in range(start, end)]
    first = max(0, len(minutes) - item.minutes) // (1 if item.use == "leave" else 2)
    chosen = minutes[first : first + item.minutes]
    return _without(duty, _without(duty, [(chosen[0], chosen[-1] + 1)])) if chosen else ()


def _beside(span: Span, shift: Span) -> Span:
    """Times of day, taken to be after midnight if that is nearer to the shift."""
    later = (span[0] + DAY, span[1] + DAY)
    return later if later[0] - shift[1] < shift[0] - span[1] else span


def _without(spans: Iterable[Span], others: Iterable[Span]) -> Spans:
    for first, last in others:
        spans = [part for start, end in spans for part in ((start, min(end, first)), (max(start, last), end))]
    return tuple((start, end) for start, end in spans if start < end)
