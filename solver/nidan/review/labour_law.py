"""Two checks under the Labour Standards Act: whole rest days, and the period's total hours."""

from collections.abc import Iterator, Sequence

from nidan.findings.wording import SLASH, few, say_nurse, say_spot
from nidan.form9.people import shifts_worked
from nidan.report import Line, Place
from nidan.review import texts
from nidan.rules.own.hours import WEEK, most_minutes, weeks_due_a_rest
from nidan.text import Text, joined, whole
from nidan.ward import shifts as s
from nidan.ward.hours import DAY, HOUR
from nidan.ward.period import PAD
from nidan.ward.roster import Spot
from nidan.ward.ward import Ward
from nidan.ward.worked import length, usual_times

WEEKLY_HOURS = 40
_WEEKS, _MOST_NAMED = 4, 4


def rest_days(ward: Ward, row: int) -> set[int]:
    """Her days off that no work reaches into. Leave is no rest day, nor is the day after a late 準."""
    days = range(PAD - WEEK, ward.period.days.stop)
    reached = {
        day + (end - 1) // DAY
        for day, _, done in shifts_worked(ward, row, days)
        for _, end in done.on_ward + done.off_ward + done.overtime
    }
    return {day for day in days if s.kind_of(ward.shift_on(row, day)) == s.OFF} - reached


def minutes_worked(ward: Ward, row: int) -> int:
    """Her time at work in the period, with overtime and without breaks."""
    paid = {shift: usual.paid for shift, usual in usual_times(ward.master).items()}
    return sum(
        max(0, length(done.on_ward + done.off_ward + done.overtime) - done.break_minutes)
        if cell.hours
        else paid.get(cell.shift, 0)
        for _, cell, done in shifts_worked(ward, row, ward.period.days)
    )


def law_lines(ward: Ward, timed: bool) -> Iterator[Line]:
    """What a finished roster misses, and meets. Nothing is called met unless every shift is `timed`."""
    unlawful: list[Spot] = []
    by_four_weeks: list[Spot] = []
    # A guest is checked in her own ward.
    days, rows = ward.period.days, [row for row, nurse in enumerate(ward.staff) if not nurse.home]
    for row in rows:
        rest = rest_days(ward, row)
        if week := next((week for week in weeks_due_a_rest(ward, row) if rest.isdisjoint(week)), None):
            # The day from which the hospital counts its four weeks is not known, so any four must do.
            spans = (range(day, day + _WEEKS * WEEK) for day in days[: len(days) - _WEEKS * WEEK + 1])
            has_four = all(len(rest.intersection(span)) >= _WEEKS for span in spans)
            (by_four_weeks if has_four else unlawful).append((row, max(week.start, PAD)))
    for spots, text in ((unlawful, texts.NO_REST_DAY), (by_four_weeks, texts.REST_BY_FOUR_WEEKS)):
        if spots:
            who = _few([say_spot(ward, *spot) for spot in spots])
            yield Line(text.format(who=who), Place(*spots[0]), urgent=spots is unlawful)
    most = most_minutes(WEEKLY_HOURS, ward.period)
    frame = {"most": whole(most * 10 // HOUR / 10), "weekly": WEEKLY_HOURS}
    over = {row: minutes for row in rows if (minutes := minutes_worked(ward, row)) > most}
    if over:
        named = [
            texts.HOURS_OF.format(who=say_nurse(ward.staff, row), hours=whole(round(over[row] / HOUR, 2)))
            for row in over
        ]
        yield Line(texts.TOO_MANY_HOURS.format(who=_few(named), **frame), Place(min(over), None), urgent=True)
    checks = (
        (texts.REST_DAY_CRITERION, unlawful or by_four_weeks),
        (texts.HOURS_CRITERION.format(**frame), over),
    )
    if timed and (met := [title for title, missed in checks if not missed]):
        yield Line(texts.LAW_MET + joined(met, SLASH))


def _few(people: Sequence[Text]) -> Text:
    return few(people, _MOST_NAMED, "人")
