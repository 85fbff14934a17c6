"""Finding a form's grid, whichever month it was last used for."""

import datetime as dt
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from nidan.importing import Ambiguous, Choices, Reading, Table, headings, read_sheet
from nidan.problems import InputError, Problem
from nidan.text import Text
from nidan.ward.period import PAD, Period
from nidan.ward.ward import Ward
from nidan_excel.exchange.form.titles import months_later

_TITLE_ROWS, _MOST_MONTHS = 12, 14
_NO_FORM = Text(
    "日付と氏名の並んだ表が見つかりません。様式に日付とスタッフの氏名を入れて、保存してください。",
    "No grid of dates and names was found. Put the days and the staff's names in the form, and save it.",
)


def find_grid(tables: Sequence[Table], ward: Ward, choices: Choices) -> Reading:
    """The grid for the ward's period or, failing that, another month's, with that month's dates."""
    period = ward.period
    fault: InputError | None = None
    try:
        if _covers(reading := read_sheet(tables, ward, choices), period):
            return reading
    except InputError as error:
        fault = error
    for other in _other_months(tables, period, choices):
        try:
            reading = read_sheet(tables, ward, other)
            if any(row.places for row in reading.rows):
                return reading
        except Ambiguous as question:
            if len({answer.choices.sheet for answer in question.answers}) > 1:
                raise
        except InputError:
            continue
    raise fault or InputError([Problem(reading.sheet, _NO_FORM)])


def _covers(reading: Reading, period: Period) -> bool:
    dates = {date for row in reading.rows for date in row.places}
    return sum(period.start <= date <= period.end for date in dates) > period.length / 2


def _other_months(tables: Sequence[Table], period: Period, choices: Choices) -> Iterator[Choices]:
    """The months that the file names, nearest first. Then any calendar that its day numbers fit."""
    named = {period.start.replace(day=1), months_later(period.start, -1)}
    for table in tables:
        for cells in ((table.name,), *table.rows[:_TITLE_ROWS]):
            for month in headings.months(list(cells)):
                years = [month.year] if month.year else [period.start.year, period.start.year - 1]
                named |= {dt.date(year, month.number, 1) for year in years}
            for cell in cells:
                with suppress(ValueError):
                    named.add(dt.date.fromisoformat(cell).replace(day=1))
    usable = [month for month in named if 2000 <= month.year <= 2099]
    for first in sorted(usable, key=lambda m: (m > period.start, abs(m - period.start)))[:_MOST_MONTHS]:
        yield replace(choices, month=first, start=None)
    for back in range(13):
        start = months_later(period.start, -back) + dt.timedelta(period.start.day - 1 - PAD)
        yield replace(choices, month=None, start=start)
