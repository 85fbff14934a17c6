"""基本設定: the period, the night system and the ward's other single settings."""

import datetime as dt
from dataclasses import dataclass, replace
from typing import Any, Generic, TypeVar

from nidan.problems import Path
from nidan.text import Text, fold, same
from nidan.ward import shifts
from nidan.ward.period import Period
from nidan.ward.ward import Ward
from nidan_excel.workbook.cells import names
from nidan_excel.workbook.cells.page import Book
from nidan_excel.workbook.cells.table import Column, Row, Rows, Table
from nidan_excel.workbook.cells.values import (
    DATE,
    INTEGER,
    NUMBER,
    SHIFT,
    TEXT,
    TIME,
    WEEKDAY,
    Kind,
    one_of,
    several,
    word,
)

T = TypeVar("T")
D = TypeVar("D")

ITEM = Column(Text("項目", "Setting"), TEXT, 30, role="shown")
VALUE = Column(Text("値", "Value"), TEXT, 22)
MEANING = Column(Text("説明", "What it does"), TEXT, 84, role="shown")
TABLE = Table(
    names.BASICS,
    Text(
        "病棟全体の設定です。「開始日」を変えると、希望と勤務表の日付、曜日、祝日がすぐに変わります。",
        "Settings for the whole ward. Change the first day, and the dates and holidays of both grids follow.",
    ),
    (ITEM, VALUE, MEANING),
)


@dataclass(frozen=True)
class Setting(Generic[T]):
    label: Text
    kind: Kind[T]
    path: Path
    meaning: Text


FOUR_WEEKS = Text("4週間", "four weeks")
_SYSTEMS: dict[shifts.NightSystem, Text] = {
    "12h": Text("二交代 12時間", "two shifts, 12h"),
    "16h": Text("二交代 16時間", "two shifts, 16h"),
    "3shift": Text("三交代", "three shifts"),
}
NAME = Setting(
    Text("病棟名", "Ward"), TEXT, ("name",), Text("勤務表の見出しに入ります。", "Heads the roster.")
)
START = Setting(
    Text("開始日", "First day"),
    DATE,
    ("period",),
    Text(
        "勤務表の最初の日です。21日から翌月20日までの病棟は、21日の日付を入れます。",
        "The roster's first day. For a month from the 21st to the 20th, give the 21st.",
    ),
)
LENGTH = Setting(
    Text("期間", "Length"),
    one_of({False: Text("1か月", "one month"), True: FOUR_WEEKS}),
    ("period", "four_weeks"),
    Text("4週8休で組む病棟は「4週間」にします。", "Choose four weeks for eight days off in every 28."),
)
SYSTEM = Setting(
    Text("夜勤の方式", "Night system"),
    one_of(_SYSTEMS),
    ("night_system",),
    Text(
        "12時間は 12h・入・明・休、16時間は 入・明・休 の並びです。三交代は準夜と深夜を入れます。",
        "A 12h night is long day, start, end, off; a 16h night has no long day. Three shifts has two kinds.",
    ),
)
WEEKLY_OFFS = Setting(
    Text("週休の日数", "Days off"),
    NUMBER,
    ("weekly_offs",),
    Text(
        "空欄なら、期間の土日と休日の数 (4週間なら8日) です。(Sd-N-24、Sd-N-25)",
        "If blank, one for each Saturday, Sunday and holiday, or eight in four weeks. (Sd-N-24, Sd-N-25)",
    ),
)
EVENTS = Setting(
    Text("手術日などの曜日", "Surgery days"),
    several(WEEKDAY),
    ("event_weekdays",),
    Text(
        "忙しい曜日の夜勤を公平に分けます。例: 火、木 (Sn-N-28)",
        "Nights on these busy weekdays are shared fairly. For example: Tue, Thu (Sn-N-28)",
    ),
)
DAY_SHIFTS = Setting(
    Text("自動で入れる日勤", "Day shifts to place"),
    several(SHIFT),
    ("day_shifts",),
    Text(
        "「日勤・休みを作成」が休のほかに入れる勤務です。例: 日、早、遅 (Hd-S-9)",
        "What Make days may place besides days off. For example: day shift, early shift (Hd-S-9)",
    ),
)
NIGHT_BAND = Setting(
    Text("夜勤時間帯の始まり", "Night band starts"),
    TIME,
    ("night_band_start",),
    Text(
        "病院が定める16時間の夜勤時間帯です。講評の月平均夜勤時間に使います。",
        "The start of the hospital's 16-hour night band, for the average night hours in the feedback.",
    ),
)
NIGHT_THRESHOLD = Setting(
    Text("平均に含める夜勤時間", "Night hours that count"),
    NUMBER,
    ("night_hours_threshold",),
    Text(
        "月の夜勤がこの時間 (16 か 8) に満たない人は、月平均夜勤時間に含めません。",
        "Staff with fewer night hours than this (16 or 8) are left out of the average.",
    ),
)
_RUN = Text("空欄なら上限なしです。(Hn-N-10、Hd-N-3)", "If blank, there is no limit. (Hn-N-10, Hd-N-3)")
_LONGEST_RUN = Text("続けてよい日数: ", "Longest run: ")
_RUN_OF = word(shifts.NAMES, shifts.CLASS_NAMES)


def _run(shift: str, typed: str | None = None) -> Setting[int]:
    name = shifts.NAMES.get(shift, same(shift)) if typed is None else same(typed)
    return Setting(_LONGEST_RUN + name, INTEGER, ("max_run", shift), _RUN)


RUNS = tuple(_run(shift) for shift in shifts.NAMES if shift not in (*shifts.HALVES, shifts.ABSENT))
SETTINGS: tuple[Setting[Any], ...] = (
    *(NAME, START, LENGTH, SYSTEM, WEEKLY_OFFS, EVENTS, DAY_SHIFTS, NIGHT_BAND, NIGHT_THRESHOLD),
    *RUNS,
)
_NO_ROW = Text(
    "「{label}」の行がありません。「項目」の列にこの名前を書き、値を入れてください。",
    'The row "{label}" is missing. Type that name in the column "Setting", and its value beside it.',
)
_BLANK = Text("「{label}」が空欄です。入力してください。", '"{label}" is blank. Fill it in.')
_TWICE = Text("「{label}」の行が2つあります。1つにしてください。", '"{label}" has two rows. Remove one.')


class Basics:
    def __init__(self, book: Book) -> None:
        self._table = Rows(book, TABLE)
        self._language = book.language
        self._rows: dict[str, Row] = {}
        self.runs: dict[str, Setting[int]] = {}
        ours = {fold(setting.label.say(book.language)) for setting in SETTINGS}
        for number in range(self._table.heading + 1, len(self._table.page.rows) + 1):
            row = Row(self._table, number)
            label = fold(row.text(ITEM))
            if is_run := label.startswith(fold(_LONGEST_RUN.say(book.language))):
                typed = row.text(ITEM).replace("：", ":").partition(":")[2].strip()
                self.runs[_RUN_OF.read(typed)] = _run(_RUN_OF.read(typed), typed)
            if (is_run or label in ours) and self._rows.setdefault(label, row) != row:
                row.complain(ITEM, _TWICE.format(label=row.text(ITEM)))

    def _row(self, setting: Setting[Any]) -> Row | None:
        return self._rows.get(fold(setting.label.say(self._language)))

    def get(self, setting: Setting[T], default: D) -> T | D:
        row = self._row(setting)
        return row.read(VALUE, setting.kind, default, setting.path) if row else default

    def need(self, setting: Setting[T], stand_in: T) -> T:
        row = self._row(setting)
        if row is None:
            Row(self._table, self._table.heading).complain(ITEM, _NO_ROW.format(label=setting.label))
        elif row.blank(VALUE):
            row.complain(VALUE, _BLANK.format(label=setting.label))
        return self.get(setting, stand_in)

    def set(self, setting: Setting[T], value: T | None) -> None:
        row = self._row(setting)
        if row is None and value is not None:
            row = Row(self._table, len(self._table.page.rows) + 1)
            row.set(ITEM, setting.label.say(self._language))
        if row:
            row.write(VALUE, setting.kind, value)


def read(book: Book, last: Period) -> Ward:
    """A ward with these settings and nothing else. `last` stands in for a period that cannot be read."""
    sheet = Basics(book)
    return Ward(
        name=sheet.get(NAME, ""),
        period=Period(sheet.need(START, last.start), sheet.need(LENGTH, last.four_weeks)),
        night_system=sheet.need(SYSTEM, "12h"),
        weekly_offs=0,
        staff=(),
        requests=(),
        language=book.language,
        event_weekdays=sheet.get(EVENTS, ()),
        day_shifts=sheet.need(DAY_SHIFTS, (shifts.DAY,)),
        max_run={shift: n for shift, run in sheet.runs.items() if (n := sheet.get(run, None)) is not None},
        night_band_start=sheet.need(NIGHT_BAND, dt.time(17)),
        night_hours_threshold=sheet.need(NIGHT_THRESHOLD, 16),
    )


def with_weekly_offs(book: Book, ward: Ward) -> Ward:
    """The usual number depends on the holidays, so it is read after them."""
    return replace(ward, weekly_offs=Basics(book).get(WEEKLY_OFFS, ward.period.usual_offs(ward.holidays)))


def write(book: Book, ward: Ward) -> None:
    sheet = Basics(book)
    sheet.set(NAME, ward.name)
    sheet.set(START, ward.period.start)
    sheet.set(LENGTH, ward.period.four_weeks)
    sheet.set(SYSTEM, ward.night_system)
    usual = ward.weekly_offs == ward.period.usual_offs(ward.holidays) and sheet.get(WEEKLY_OFFS, None) is None
    sheet.set(WEEKLY_OFFS, None if usual else ward.weekly_offs)
    sheet.set(EVENTS, ward.event_weekdays)
    sheet.set(DAY_SHIFTS, ward.day_shifts)
    sheet.set(NIGHT_BAND, ward.night_band_start)
    sheet.set(NIGHT_THRESHOLD, ward.night_hours_threshold)
    for shift, run in ({shift: _run(shift) for shift in ward.max_run} | sheet.runs).items():
        sheet.set(run, ward.max_run.get(shift))
