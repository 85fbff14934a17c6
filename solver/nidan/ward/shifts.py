"""The shifts, their classes, and the order of a night in each system."""

from dataclasses import dataclass
from typing import Literal

from nidan.text import Text

Shifts = frozenset[str]
NightSystem = Literal["12h", "16h", "3shift"]

BLANK = ""
DAY = "日"
LONG_DAY = "12h"
EARLY = "早"
LATE = "遅"
NIGHT_START = "入"
NIGHT_END = "明"
OTHER = "他"
OFF = "休"
LEAVE = "特休"
EVENING = "準"
MIDNIGHT = "深"
HALF_OFF = "半休"
HALF_LEAVE = "半特"
ABSENT = "不在"

NAMES = {
    DAY: Text("日勤", "day shift"),
    LONG_DAY: Text("長日勤", "long day"),
    EARLY: Text("早出", "early shift"),
    LATE: Text("遅出", "late shift"),
    NIGHT_START: Text("夜勤入り", "night start"),
    NIGHT_END: Text("夜勤明け", "night end"),
    OTHER: Text("病棟外勤務", "off-ward duty"),
    OFF: Text("週休", "day off"),
    LEAVE: Text("特別休暇", "leave"),
    EVENING: Text("準夜", "evening shift"),
    MIDNIGHT: Text("深夜", "midnight shift"),
    HALF_OFF: Text("半日週休", "half day off"),
    HALF_LEAVE: Text("半日休暇", "half day of leave"),
    ABSENT: Text("不在", "absent"),
}
ALL: Shifts = frozenset(NAMES)

# A half day counts as half of each of its two shifts. In a sequence it is a working day.
HALVES = {HALF_OFF: (DAY, OFF), HALF_LEAVE: (DAY, LEAVE)}

ANY_OFF: Shifts = frozenset({OFF, LEAVE})
ANY_DAY: Shifts = frozenset({DAY, LONG_DAY, EARLY, LATE, OTHER, *HALVES})
# The shifts that begin a night: counting them counts nights.
ANY_NIGHT: Shifts = frozenset({NIGHT_START, EVENING, MIDNIGHT})
ANY_WORK: Shifts = ANY_DAY | ANY_NIGHT | {NIGHT_END}

CLASSES = {"@off": ANY_OFF, "@day": ANY_DAY, "@night": ANY_NIGHT, "@work": ANY_WORK}
CLASS_NAMES = {
    "@off": Text("休み", "off"),
    "@day": Text("日勤帯", "daytime"),
    "@night": Text("夜勤", "night"),
    "@work": Text("勤務", "work"),
}


def kind_of(shift: str) -> str:
    """The preset that a shift counts as. A ward's own shift is spelt like `遅:遅2`."""
    return shift.partition(":")[0]


@dataclass(frozen=True)
class NightOrder:
    """The shifts that make up one nurse's night, on consecutive days."""

    starts: tuple[str, ...]
    before: str | None = None
    after: tuple[str, ...] = ()


TWELVE_HOURS = NightOrder((NIGHT_START,), LONG_DAY, (NIGHT_END, OFF))
SIXTEEN_HOURS = NightOrder((NIGHT_START,), None, (NIGHT_END, OFF))
THREE_SHIFTS = NightOrder((EVENING, MIDNIGHT))


def night_order(system: NightSystem, rotating: bool) -> NightOrder:
    if system == "3shift":
        return THREE_SHIFTS
    return TWELVE_HOURS if system == "12h" and rotating else SIXTEEN_HOURS
