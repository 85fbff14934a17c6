"""The feedback's section on working conditions: 様式9, the Labour Standards Act and the night-work guideline.

docs/labour.md gives the source of each figure.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import NamedTuple

from nidan.findings.wording import SLASH
from nidan.form9 import texts as form9_texts
from nidan.form9 import wording
from nidan.form9.figures import form_of
from nidan.form9.people import NURSES, Person, cut, shifts_worked
from nidan.report import Line, Place, ReportTable, Section
from nidan.review import texts
from nidan.review.labour_law import law_lines
from nidan.text import Text, joined, same
from nidan.ward import roster
from nidan.ward import shifts as s
from nidan.ward.cells import Cell
from nidan.ward.hours import DAY, HOUR
from nidan.ward.period import SATURDAY, Period, say_date
from nidan.ward.symbols import Master
from nidan.ward.ward import Ward
from nidan.ward.worked import inner_morning

# The figures of the Japanese Nursing Association's guideline. Times are in minutes.
_LEAST_INTERVAL, _LONGEST_DUTY, _EARLIEST_START = 11 * HOUR, 13 * HOUR, 7 * HOUR
_REST_AFTER_ONE, _REST_AFTER_TWO = 24 * HOUR, 48 * HOUR
_NIGHT_RUN, _WORK_RUN, _MOST_NIGHTS = 2, 5, 8
_MOST_NAMED = 4
_SHORT_NIGHTS = (s.EVENING, s.MIDNIGHT)
_OF_A_NIGHT = s.ANY_NIGHT | {s.NIGHT_END}


class Duty(NamedTuple):
    """Unbroken time at work, in minutes from the grid's first midnight, and the cells that make it."""

    start: int
    end: int
    day: int
    last_day: int
    night: bool


def _duties(master: Master, row: Sequence[Cell]) -> list[Duty]:
    duties: list[Duty] = []
    cells = ((day, x) for day, cell in enumerate(row) for x in (inner_morning(master, row, day), cell))
    for day, shift in ((day, cell.shift) for day, cell in cells if cell):
        hours = master.minutes.get(shift) if s.kind_of(shift) in s.ANY_WORK else None
        if not hours:
            continue
        duty = Duty(day * DAY + hours[0], day * DAY + hours[1], day, day, s.kind_of(shift) in _OF_A_NIGHT)
        if duties and duty.start <= duties[-1].end:
            last = duties.pop()
            duty = Duty(last.start, max(last.end, duty.end), last.day, day, last.night or duty.night)
        duties.append(duty)
    return duties


@dataclass(frozen=True)
class _Row:
    """One nurse's row. Each check yields the days on which she falls short of a criterion."""

    period: Period
    shifts: Sequence[str]
    duties: list[Duty]

    def short_intervals(self) -> Iterator[int]:
        return (b.day for a, b in pairwise(self.duties) if b.start - a.end < _LEAST_INTERVAL)

    def long_duties(self) -> Iterator[int]:
        return (duty.day for duty in self.duties if duty.end - duty.start > _LONGEST_DUTY)

    def _night_runs(self) -> Iterator[tuple[list[Duty], Duty | None]]:
        """Nights with no other day between them, and the duty that follows."""
        run: list[Duty] = []
        for duty, after in zip(self.duties, [*self.duties[1:], None], strict=False):
            if duty.night:
                run.append(duty)
                between = self.shifts[duty.last_day + 1 : after.day] if after else ()
                if not (after and after.night and all(shift == s.NIGHT_END for shift in between)):
                    yield run, after
                    run = []

    def long_night_runs(self) -> Iterator[int]:
        return (run[_NIGHT_RUN].day for run, _ in self._night_runs() if len(run) > _NIGHT_RUN)

    def short_rests(self) -> Iterator[int]:
        for run, after in self._night_runs():
            if after and after.start - run[-1].end < (_REST_AFTER_ONE if len(run) == 1 else _REST_AFTER_TWO):
                yield after.day

    def long_work_runs(self) -> Iterator[int]:
        for works, run in groupby(range(len(self.shifts)), lambda day: self.shifts[day] in s.ANY_WORK):
            if works:
                yield from [day for day in list(run)[_WORK_RUN:] if day in self.period.days][:1]

    def many_nights(self) -> Iterator[int]:
        nights = [day for day in self.period.days if self.shifts[day] in _SHORT_NIGHTS]
        return iter(nights[_MOST_NIGHTS:][:1])

    def early_starts(self) -> Iterator[int]:
        return (duty.day for duty in self.duties if not duty.night and duty.start % DAY < _EARLIEST_START)

    def no_free_weekend(self) -> Iterator[int]:
        """Yield the first Saturday if no weekend is off and clear of nights. A blank counts as off."""
        period, free = self.period, s.ANY_OFF | {s.BLANK, s.ABSENT}
        saturdays = [day for day in period.days[:-1] if period.dates[day].weekday() == SATURDAY]
        for day in saturdays:
            friday, saturday, sunday, monday = self.shifts[day - 1 : day + 3]
            if {saturday, sunday} <= free and _OF_A_NIGHT.isdisjoint((friday, monday)):
                return
        yield saturdays[0]


_CRITERIA: tuple[tuple[Callable[[_Row], Iterator[int]], Text], ...] = (
    (_Row.short_intervals, texts.INTERVAL_CRITERION),
    (_Row.long_duties, texts.DUTY_CRITERION),
    (_Row.long_night_runs, texts.NIGHT_RUN_CRITERION),
    (_Row.long_work_runs, texts.WORK_RUN_CRITERION),
    (_Row.short_rests, texts.REST_CRITERION),
    (_Row.no_free_weekend, texts.WEEKEND_CRITERION),
    (_Row.early_starts, texts.EARLY_START_CRITERION),
    (_Row.many_nights, texts.NIGHTS_CRITERION),
)
_WITHOUT_HOURS = (_Row.long_work_runs, _Row.no_free_weekend, _Row.many_nights)


def guideline(ward: Ward) -> dict[Text, tuple[tuple[int, int], ...]]:
    """Each criterion of the Japanese Nursing Association, with the nurses and days that miss it."""
    rows = [_Row(ward.period, [x.kind for x in row], _duties(ward.master, row)) for row in ward.cells]
    found, days = {}, ward.period.days
    for check, title in _CRITERIA:
        if check is not _Row.many_nights or not ward.placed.isdisjoint(_SHORT_NIGHTS):
            found[title] = tuple((n, day) for n, row in enumerate(rows) for day in check(row) if day in days)
    return found


def labour_section(ward: Ward) -> Section:
    """The section, with a table of each nurse's night hours."""
    title = texts.LABOUR_TITLE
    inside = [cell for row in ward.cells for cell in row[ward.period.days.start : ward.period.days.stop]]
    is_filled = all(cell.shift for cell in inside)
    has_nights = any(cell.kind in s.ANY_NIGHT and cell.origin != "request" for cell in inside)
    if not (has_nights or ward.month.last_stage or is_filled):
        return Section(title, (Line(texts.NO_NIGHTS_YET),))
    form, untimed = form_of([ward]), _untimed(ward)
    lines = [Line(text, urgent=True) for text in wording.untimed(form)] + list(wording.verdicts(form))
    # A ward that has not stated its fee is asked for that alone.
    doubts = (x for x in wording.doubts(form) if form.terms.ratio or x != form9_texts.NO_PATIENTS)
    if form.is_timed:
        lines += (
            Line(text, urgent=text == form9_texts.WRONG_BAND) for text in (*doubts, wording.basis(form))
        )
    if is_filled:
        lines += law_lines(ward, timed=not untimed)
    lines += _say_guideline(ward, timed=not untimed)
    header = (texts.NAME, texts.NIGHT_HOURS, texts.IN_AVERAGE)
    rows = tuple((same(x.nurse.name), wording.shown(x.night_hours), _say_count(x)) for x in form.people)
    has_hours = form.is_timed and any(person.night_hours for person in form.people)
    return Section(title, tuple(lines), ReportTable(header, rows) if has_hours else None)


def _say_count(person: Person) -> Text:
    if person.count:
        return texts.YES if person.count == 1 else texts.PART_OF_ONE.format(part=float(cut(person.count, 2)))
    if person.role not in NURSES:
        return texts.LEFT_OUT_CARE
    if person.night_only:
        return texts.LEFT_OUT_NIGHT_ONLY
    return texts.LEFT_OUT_FEW_HOURS.format(least=wording.shown(person.threshold))


def _untimed(ward: Ward) -> bool:
    """Whether any work, on the ward or off it, has no hours."""
    rows = (shifts_worked(ward, row, ward.period.days) for row in range(len(ward.staff)))
    return any(done.untimed for row in rows for _, _, done in row)


def _say_guideline(ward: Ward, timed: bool) -> Iterator[Line]:
    """Lines on the criteria missed and met. One on hours is called met only if every shift is `timed`."""
    found = guideline(ward)
    for title, spots in found.items():
        if not spots:
            continue
        if title == texts.DUTY_CRITERION and set(spots) >= _night_starts(ward) > set():
            yield Line(texts.LONG_NIGHTS.format(title=title, count=len(spots)))
            continue
        firsts = list(dict(reversed(spots)).items())[::-1]
        dated = title != texts.WEEKEND_CRITERION
        shown = []
        for nurse, day in firsts[:_MOST_NAMED]:
            name = same(ward.staff[nurse].name)
            shown.append(name + same(" ") + say_date(ward.period.dates[day]) if dated else name)
        text = texts.CRITERION_MISSED
        more = texts.AND_OTHERS if len(firsts) > len(shown) else same("")
        values = {"count": len(spots), "people": len(firsts), "shown": joined(shown), "more": more}
        yield Line(text.format(title=title, **values), Place(spots[0][0], spots[0][1] if dated else None))
    on_hours = [title for check, title in _CRITERIA if check not in _WITHOUT_HOURS]
    if unseen := [title for title in on_hours if not timed and not found[title]]:
        yield Line(texts.CRITERIA_NOT_CHECKED + joined(unseen, SLASH))
    if met := [title for title, spots in found.items() if not spots and title not in unseen]:
        yield Line(texts.CRITERIA_MET + joined(met, SLASH))


def _night_starts(ward: Ward) -> set[tuple[int, int]]:
    rows = enumerate(roster.kinds(roster.current(ward.cells)))
    return {(nurse, day) for nurse, row in rows for day in ward.period.days if row[day] in s.ANY_NIGHT}
