"""The required rules that follow from a nurse's statuses and from her balance of annual leave."""

from collections.abc import Iterator

from nidan.rules import texts
from nidan.rules.kinds import Frame, Row, head_count
from nidan.rules.limits import AtMost, Limit, Window
from nidan.rules.sets import Days
from nidan.ward.leave import annual_shifts, grant_in
from nidan.ward.period import PAD, SATURDAY
from nidan.ward.statuses import long_leave

STATUS, BALANCE = "Hs-1", "Hs-2"


def rules(frame: Frame) -> Iterator[Limit]:
    for row in frame.rows:
        yield from _terms(row)
        if frame.stage == "day":
            yield from _balance(row)
    learners = [
        frame.same_day([(row.index, row.nights)], held.days.intersection(frame.planned))
        for row in frame.rows
        for held in row.statuses
        if held.terms.first_nights
    ]
    if len(learners) > 1 and frame.stage == "night":
        yield head_count(STATUS, texts.LEARNERS_AT_NIGHT, learners, ((d, 1) for d in frame.planned), AtMost)


def _terms(row: Row) -> Iterator[Limit]:
    """Her shifts, her days and her weekends. A learner has only the nights that are left to her."""
    frame, dates = row.frame, row.frame.ward.period.dates
    for held in row.statuses:
        bans = [row.pattern([shifts], days.intersection(frame.planned)) for shifts, days in held.bans]
        if long_leave(held.status, frame.ward.settings.statuses):
            # Her cells are absences already, unless one is typed over.
            bans.append(row.pattern([row.shifts.work], held.days.intersection(frame.planned)))
        if held.terms.one_weekend_day:
            saturdays = [
                d for d in frame.starts(2) if dates[d].weekday() == SATURDAY and {d, d + 1} <= held.days
            ]
            bans.append(row.pattern([row.shifts.work] * 2, saturdays))
        if bans:
            yield row.never(STATUS, *bans)
        if held.terms.first_nights and frame.stage == "night":
            nights = row.days_of(row.nights, held.days.intersection(frame.planned))
            yield row.count(STATUS, texts.LEARNER_NIGHTS, nights, most=held.nights_left)


def _balance(row: Row) -> Iterator[Limit]:
    """Annual leave stays within what she has, both before a new grant and with it."""
    frame, leave = row.frame, row.nurse.annual_leave
    if not leave or not (worth := annual_shifts(frame.ward.master)):
        return
    month, grant = Days.of(frame.month), grant_in(leave, frame.ward.period)
    windows = [Window(month, leave.left, PAD)]
    if grant:
        day = frame.ward.period.day_of(grant.date)
        before, after = Days.of(range(PAD, day)), Days.of(range(day, frame.month.stop))
        windows = [
            Window(before, leave.left, PAD),
            Window(month, leave.left + grant.days, PAD),
            Window(after, min(leave.left, leave.days) + grant.days, day),
        ]
    yield row.windowed(BALANCE, texts.ANNUAL_LEAVE, frame.counted(row.index, worth, month), windows)
