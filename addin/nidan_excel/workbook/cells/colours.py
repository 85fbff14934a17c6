"""The colours of shifts and days, light enough to print and to write over."""

from nidan.ward import shifts as s

SHIFT_FILLS: dict[tuple[str, ...], str] = {
    (s.NIGHT_START, s.MIDNIGHT): "#9FBCE6",
    (s.NIGHT_END,): "#DCE7F7",
    (s.LONG_DAY,): "#BFE5DD",
    (s.EVENING,): "#D5C8EC",
    (s.EARLY,): "#DDEFC0",
    (s.LATE,): "#F6DDB8",
    (s.OTHER,): "#E9DFF3",
    (s.OFF, s.HALF_OFF): "#FBE3E4",
    (s.LEAVE, s.HALF_LEAVE): "#F5C3CF",
    (s.ABSENT,): "#D9D9D9",
}
"""The day shift stays white."""

SATURDAY_FILL, SATURDAY_INK = "#DCEAFB", "#1D4F9C"
HOLIDAY_FILL, HOLIDAY_INK = "#FCE0E0", "#B3261E"
