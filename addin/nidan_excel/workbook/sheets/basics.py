"""基本設定: the period, the night system and the ward's other single settings."""

import datetime as dt
import re
from dataclasses import dataclass, replace
from typing import Any, Generic, TypeVar

from nidan.problems import Path
from nidan.text import Language, Text, fold, same
from nidan.ward import shifts
from nidan.ward.month import Month
from nidan.ward.period import DAY_KIND_NAMES, Period
from nidan.ward.settings import Settings
from nidan.ward.statuses import STANDARD, presets
from nidan.ward.ward import Ward
from nidan_excel.hosts.base import Value
from nidan_excel.workbook.cells import names, values
from nidan_excel.workbook.cells.page import Book
from nidan_excel.workbook.cells.table import Column, Row, Rows, SettingsTable
from nidan_excel.workbook.cells.values import INTEGER, NUMBER, SHIFT, TEXT, TICK, WEEKDAY, Kind, as_text
from nidan_excel.workbook.sheets import symbols, texts

T = TypeVar("T")
D = TypeVar("D")

ITEM = Column(texts.BASICS_ITEM, TEXT, 30, role="shown")
VALUE = Column(texts.BASICS_VALUE, TEXT, 30)
MEANING = Column(texts.BASICS_MEANING, TEXT, 84, role="shown")
TABLE = SettingsTable(names.BASICS, texts.BASICS_PURPOSE, (ITEM, VALUE, MEANING))


@dataclass(frozen=True)
class Setting(Generic[T]):
    """One row of the sheet. `path` says which part of the ward its value is."""

    label: Text
    kind: Kind[T]
    path: Path
    meaning: Text


def _offs(value: Value) -> tuple[float, float]:
    """The days off that are due, and how many more may be given."""
    least, mark, most = re.sub("[〜]|か|to", "~", fold(as_text(value))).partition("~")
    if not mark:
        return NUMBER.read(value), 0
    return NUMBER.read(least), NUMBER.read(most) - NUMBER.read(least)


def _offs_cell(offs: tuple[float, float], language: Language) -> Value:
    return f"{as_text(offs[0])}〜{as_text(sum(offs))}" if offs[1] else offs[0]


_SYSTEMS: dict[shifts.NightSystem, Text] = {
    "12h": texts.TWO_SHIFTS_12H,
    "16h": texts.TWO_SHIFTS_16H,
    "3shift": texts.THREE_SHIFTS,
}
LENGTHS = {False: texts.ONE_MONTH, True: texts.FOUR_WEEKS}
"""By `Period.four_weeks`."""
_SHIFTS, _OFFS = values.several(SHIFT), Kind(_offs, _offs_cell)
_FIRST_DAY = replace(WEEKDAY, choices=tuple(DAY_KIND_NAMES.values())[:7])
NAME = Setting(texts.BASICS_NAME, TEXT, ("name",), texts.BASICS_NAME_HINT)
START = Setting(texts.BASICS_START, values.DATE, ("period",), texts.BASICS_START_HINT)
LENGTH = Setting(
    texts.BASICS_LENGTH, values.one_of(LENGTHS), ("period", "four_weeks"), texts.BASICS_LENGTH_HINT
)
SYSTEM = Setting(texts.BASICS_SYSTEM, values.one_of(_SYSTEMS), ("night_system",), texts.BASICS_SYSTEM_HINT)
WEEKLY_OFFS = Setting(texts.BASICS_WEEKLY_OFFS, _OFFS, ("weekly_offs",), texts.BASICS_WEEKLY_OFFS_HINT)
EVENTS = Setting(texts.BASICS_EVENTS, values.several(WEEKDAY), ("event_weekdays",), texts.BASICS_EVENTS_HINT)
# Only in a workbook whose 記号 has no column for it.
DAY_SHIFTS = Setting(texts.BASICS_DAY_SHIFTS, _SHIFTS, ("day_shifts",), texts.BASICS_DAY_SHIFTS_HINT)
NIGHT_BAND = Setting(
    texts.BASICS_NIGHT_BAND, values.TIME, ("night_band_start",), texts.BASICS_NIGHT_BAND_HINT
)
NIGHT_THRESHOLD = Setting(
    texts.BASICS_NIGHT_THRESHOLD, NUMBER, ("night_hours_threshold",), texts.BASICS_NIGHT_THRESHOLD_HINT
)
OFFS_FROM = Setting(texts.BASICS_OFFS_FROM, TEXT, ("offs_from",), texts.BASICS_OFFS_FROM_HINT)
WEEK_START = Setting(texts.BASICS_WEEK_START, _FIRST_DAY, ("week_start",), texts.BASICS_WEEK_START_HINT)
HOLIDAYS_AS_WEEKDAYS = Setting(
    texts.BASICS_ORDINARY_HOLIDAYS, TICK, ("holidays_as_weekdays",), texts.BASICS_ORDINARY_HOLIDAYS_HINT
)
LEADER_SHIFTS = Setting(
    texts.BASICS_LEADER_SHIFTS, _SHIFTS, ("leader_shifts",), texts.BASICS_LEADER_SHIFTS_HINT
)
WISHES = Setting(texts.BASICS_WISHES, INTEGER, ("wishes_counted",), texts.BASICS_WISHES_HINT)
DEADLINE = Setting(texts.BASICS_DEADLINE, INTEGER, ("request_deadline",), texts.BASICS_DEADLINE_HINT)
EXEMPT = Setting(texts.BASICS_EXEMPT, TICK, ("night_hours_exempt",), texts.BASICS_EXEMPT_HINT)
FORM9 = Setting(texts.BASICS_FORM9, TEXT, ("form9",), texts.BASICS_FORM9_HINT)
PATIENTS = Setting(texts.BASICS_PATIENTS, NUMBER, ("patients",), texts.BASICS_PATIENTS_HINT)
FORM = Setting(texts.BASICS_FORM, TEXT, ("form",), texts.BASICS_FORM_HINT)
_RUN_OF = values.word(shifts.NAMES, shifts.CLASS_NAMES)
# Settings that are one field each, and blank at that field's default.
_PLAIN: tuple[Setting[Any], ...] = (
    OFFS_FROM,
    WEEK_START,
    HOLIDAYS_AS_WEEKDAYS,
    LEADER_SHIFTS,
    WISHES,
    DEADLINE,
    EXEMPT,
    FORM9,
    PATIENTS,
    FORM,
)


def _day_name(name: Text) -> Setting[str]:
    return Setting(texts.BASICS_DAY_NAME + name, TEXT, ("day_names", name.ja), texts.BASICS_DAY_NAME_HINT)


def _terms(value: Value) -> str:
    """A status's terms. A blank cell means the standard ones, so having none takes a word."""
    return "" if fold(as_text(value)) in (texts.NO_TERMS.ja, texts.NO_TERMS.en) else as_text(value)


_TERMS = Kind(_terms, lambda terms, language: terms or texts.NO_TERMS.say(language), "@")


def _status(name: Text, key: str = "") -> Setting[str]:
    meaning = texts.STATUS_ROW_HINTS.get(name.ja, same(""))
    return Setting(texts.STATUS_ROW + name, _TERMS, ("statuses", key), meaning)


def _run(shift: str, typed: str | None = None) -> Setting[int]:
    name = shifts.NAMES.get(shift, same(shift)) if typed is None else same(typed)
    return Setting(
        texts.BASICS_LONGEST_RUN + name, INTEGER, ("max_run", shift), texts.BASICS_LONGEST_RUN_HINT
    )


RUNS = tuple(_run(shift) for shift in shifts.NAMES if shift not in (*shifts.HALVES, shifts.ABSENT))
SETTINGS: tuple[Setting[Any], ...] = (
    *(NAME, START, LENGTH, SYSTEM, WEEKLY_OFFS, OFFS_FROM, WEEK_START, HOLIDAYS_AS_WEEKDAYS, EVENTS),
    *(_day_name(texts.CLINIC_DAYS), LEADER_SHIFTS, WISHES, DEADLINE, NIGHT_BAND, NIGHT_THRESHOLD, EXEMPT),
    *(FORM9, PATIENTS, FORM),
    *RUNS,
    *map(_status, STANDARD),
)


class Basics:
    """The sheet's rows, found by their labels. She may add `runs`, `day_names` and `statuses`."""

    def __init__(self, book: Book) -> None:
        self._table = Rows(book, TABLE)
        self._language = book.language
        self._rows: dict[str, Row] = {}
        self.runs: dict[str, Setting[int]] = {}
        self.day_names: dict[str, Setting[str]] = {}
        self.statuses: dict[str, Setting[str]] = {}
        ours = {fold(setting.label.say(book.language)) for setting in (*SETTINGS, DAY_SHIFTS)}
        for number in range(self._table.heading + 1, len(self._table.page.rows) + 1):
            row = Row(self._table, number)
            label = fold(row.text(ITEM))
            typed = row.text(ITEM).replace("：", ":").partition(":")[2].strip()
            is_name = label.startswith(fold(texts.BASICS_DAY_NAME.say(book.language))) and bool(typed)
            if is_name:
                self.day_names[typed] = _day_name(same(typed))
            is_status = label.startswith(fold(texts.STATUS_ROW.say(book.language))) and bool(typed)
            if is_status:
                self.statuses[typed] = _status(same(typed), typed)
            if is_run := label.startswith(fold(texts.BASICS_LONGEST_RUN.say(book.language))):
                self.runs[_RUN_OF.read(typed)] = _run(_RUN_OF.read(typed), typed)
            if (is_run or is_name or is_status or label in ours) and self._rows.setdefault(label, row) != row:
                row.complain(ITEM, texts.SETTING_TWICE.format(label=row.text(ITEM)))

    def doubt_relabelled(self) -> None:
        """Point out a value beside a setting's own explanation, but under a label that is no longer ours."""
        missing = {x.meaning.say(self._language): x for x in SETTINGS if x not in RUNS and not self._row(x)}
        for row in self._table if missing else ():
            setting = missing.get(row.text(MEANING)) if row.text(MEANING) else None
            if setting and not row.blank(VALUE) and fold(row.text(ITEM)) not in self._rows:
                row.doubt(ITEM, texts.SETTING_RELABELLED.format(label=setting.label))

    def _row(self, setting: Setting[Any]) -> Row | None:
        return self._rows.get(fold(setting.label.say(self._language)))

    def get(self, setting: Setting[T], default: D) -> T | D:
        row = self._row(setting)
        return row.read(VALUE, setting.kind, default, setting.path) if row else default

    def need(self, setting: Setting[T], stand_in: T) -> T:
        """As `get`, but a missing row or a blank value is reported."""
        row = self._row(setting)
        if row is None:
            heading = Row(self._table, self._table.heading)
            heading.complain(ITEM, texts.SETTING_MISSING.format(label=setting.label))
        elif row.blank(VALUE):
            row.complain(VALUE, texts.SETTING_BLANK.format(label=setting.label))
        return self.get(setting, stand_in)

    def set(self, setting: Setting[T], value: T | None) -> None:
        """Write a value. A setting with no row gets one at the bottom."""
        row = self._row(setting)
        if row is None and value is not None:
            row = Row(self._table, len(self._table.page.rows) + 1)
            row.set(ITEM, setting.label.say(self._language))
        if row:
            row.write(VALUE, setting.kind, value)


def read(book: Book, last: Period) -> Ward:
    """A ward with these settings and nothing else. `last` stands in for a period that cannot be read."""
    sheet = Basics(book)
    sheet.doubt_relabelled()
    placed = sheet.get if _symbols_sheet_has_ticks(book) else sheet.need
    name = sheet.get(NAME, "")
    period = Period(sheet.need(START, last.start), sheet.need(LENGTH, last.four_weeks))
    settings = Settings(
        name=name,
        language=book.language,
        night_system=sheet.need(SYSTEM, "12h"),
        event_weekdays=sheet.get(EVENTS, ()),
        day_shifts=placed(DAY_SHIFTS, (shifts.DAY,)),
        max_run={shift: n for shift, run in sheet.runs.items() if (n := sheet.get(run, None)) is not None},
        night_band_start=sheet.need(NIGHT_BAND, dt.time(17)),
        night_hours_threshold=sheet.need(NIGHT_THRESHOLD, 16),
        day_names={name: days for name, row in sheet.day_names.items() if (days := sheet.get(row, ""))},
        statuses=_changed_statuses(sheet, book.language),
        **{str(setting.path[0]): sheet.get(setting, _default(setting)) for setting in _PLAIN},
    )
    return Ward(settings, Month(period, weekly_offs=0))


def _changed_statuses(sheet: Basics, language: Language) -> dict[str, str]:
    """The statuses that she has added, and the standard ones whose terms she has changed."""
    usual = {fold(name): fold(terms) for name, terms in presets({}, language).items()}
    typed = {name: sheet.get(row, None) for name, row in sheet.statuses.items()}
    return {name: x for name, x in typed.items() if x is not None and fold(x) != usual.get(fold(name))}


def _write_statuses(sheet: Basics, settings: Settings, language: Language) -> None:
    """Show every status's terms. A sheet with no rows for the standard ones gets only the ward's own."""
    terms = {fold(name): x for name, x in presets(settings.statuses, language).items()}
    for name, row in ({name: _status(same(name)) for name in settings.statuses} | sheet.statuses).items():
        sheet.set(row, terms.get(fold(name)))


def _default(setting: Setting[Any]) -> Any:
    return getattr(Settings, str(setting.path[0]))


def _symbols_sheet_has_ticks(book: Book) -> bool:
    return symbols.AUTOMATIC in Rows(book, symbols.TABLE).columns


def with_weekly_offs(book: Book, ward: Ward) -> Ward:
    """The ward with its number of days off. Call it once the holidays are read: the default needs them."""
    due, spare = Basics(book).get(WEEKLY_OFFS, (ward.period.usual_offs(ward.month.holidays), 0))
    book.places["spare_offs",] = book.places.get(("weekly_offs",)) or book.page(TABLE.sheet).at(1, 1)
    month = replace(ward.month, weekly_offs=due)
    return replace(ward, month=month, settings=replace(ward.settings, spare_offs=spare))


def write(book: Book, ward: Ward) -> None:
    sheet, settings = Basics(book), ward.settings
    sheet.set(NAME, settings.name)
    sheet.set(START, ward.period.start)
    sheet.set(LENGTH, ward.period.four_weeks)
    sheet.set(SYSTEM, settings.night_system)
    offs = ward.month.weekly_offs, settings.spare_offs
    is_usual = offs == (ward.period.usual_offs(ward.month.holidays), 0)
    sheet.set(WEEKLY_OFFS, None if is_usual and not sheet.get(WEEKLY_OFFS, None) else offs)
    for setting in _PLAIN:
        value = getattr(settings, str(setting.path[0]))
        # A default is left blank, unless she has typed it.
        sheet.set(setting, None if value == _default(setting) != sheet.get(setting, None) else value)
    day_names = {name: _day_name(same(name)) for name in settings.day_names} | sheet.day_names
    for name, named in day_names.items():
        sheet.set(named, settings.day_names.get(name))
    _write_statuses(sheet, settings, book.language)
    sheet.set(EVENTS, settings.event_weekdays)
    if not _symbols_sheet_has_ticks(book):
        sheet.set(DAY_SHIFTS, settings.day_shifts)
    sheet.set(NIGHT_BAND, settings.night_band_start)
    sheet.set(NIGHT_THRESHOLD, settings.night_hours_threshold)
    for shift, run in ({shift: _run(shift) for shift in settings.max_run} | sheet.runs).items():
        sheet.set(run, settings.max_run.get(shift))
