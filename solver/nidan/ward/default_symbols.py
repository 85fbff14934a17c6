"""The symbols of a ward that has not set its own."""

import datetime as dt

from nidan.text import Language, Text
from nidan.ward import shifts as s
from nidan.ward.shifts import NightSystem
from nidan.ward.symbols import Symbol

_ENGLISH = dict(
    zip(
        s.NAMES,
        ("D", "LD", "E", "L", "N", "NE", "OW", "Off", "AL", "Eve", "Mid", "½Off", "½AL", "Abs"),
        strict=True,
    )
)
_EXTRA = (
    (Text("研修", "Study"), s.OTHER, Text("研修", "training")),
    (Text("会議", "Meet"), s.OTHER, Text("会議", "meeting")),
    (Text("有休", "Paid"), s.LEAVE, Text("年次有給休暇", "paid leave")),
    (Text("産休", "Mat"), s.ABSENT, Text("産前産後休業", "maternity leave")),
    (Text("育休", "Par"), s.ABSENT, Text("育児休業", "parental leave")),
    (Text("夜×", "NoN"), "!@night", Text("夜勤以外なら可", "anything but a night")),
)
# Start, end and minutes of break.
_HOURS = {
    s.DAY: ("08:30", "17:15", 60),
    s.LONG_DAY: ("08:30", "21:00", 60),
    s.EARLY: ("07:00", "15:45", 60),
    s.LATE: ("11:00", "19:45", 60),
    s.OTHER: ("08:30", "17:15", 60),
    s.EVENING: ("16:30", "01:15", 60),
    s.MIDNIGHT: ("00:30", "09:15", 60),
    s.HALF_OFF: ("08:30", "12:30", 0),
    s.HALF_LEAVE: ("08:30", "12:30", 0),
    s.NIGHT_END: ("00:00", "09:00", 60),
}


def default_symbols(system: NightSystem, language: Language = "ja") -> tuple[Symbol, ...]:
    """The master of a ward that has not set its own. A night's hours are split at midnight."""
    hours = {**_HOURS, s.NIGHT_START: ("20:30" if system == "12h" else "16:30", "00:00", 0)}
    unused = {s.LONG_DAY, s.NIGHT_START, s.NIGHT_END} if system == "3shift" else {s.EVENING, s.MIDNIGHT}
    own = [
        (Text(shift, _ENGLISH[shift]), shift, name) for shift, name in s.NAMES.items() if shift not in unused
    ]

    def symbol(text: Text, shift: str, label: Text) -> Symbol:
        if shift not in hours:
            return Symbol(text.say(language), shift, label.say(language))
        start, end, pause = hours[shift]
        times = dt.time.fromisoformat(start), dt.time.fromisoformat(end)
        return Symbol(text.say(language), shift, label.say(language), False, *times, pause)

    return tuple(symbol(*line) for line in (*own, *_EXTRA))
