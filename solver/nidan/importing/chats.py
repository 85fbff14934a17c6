"""Reading an exported or pasted chat: who wrote each message, and on which day."""

import datetime as dt
import re
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass

from nidan.importing import texts, words
from nidan.importing.known import Known
from nidan.importing.reading import Reading, Row, Said
from nidan.importing.table import TextSheet
from nidan.text import fold
from nidan.ward.dates import LONGEST_MONTH
from nidan.ward.period import PAD, Period

_WEEKDAY = r"\s?(?:[(（]\w+[)）]|\w曜日|[A-Z]\w+day)"
_DATE = rf"(?P<year>20\d\d|[RＲ]\d\d?)[/.年-](?P<month>\d\d?)[/.月-](?P<day>\d\d?)日?(?:{_WEEKDAY})?"
_TIME = r"(?:午[前後]\s?)?\d\d?:\d\d(?::\d\d)?(?:\s?[AP]M)?"
_NAME = r"(?P<name>[^\t:：\d][^\t:：]{0,29}?)"
_DAY_LINE = re.compile(rf"[-―\s]*{_DATE}[-―\s]*")
_TIMED = [
    re.compile(pattern, re.DOTALL)
    for pattern in (
        rf"(?:{_DATE}\s)?{_TIME}\t(?P<name>[^\t]*)\t(?P<text>.*)",  # LINE on a phone.
        rf"\[?(?:{_DATE},?\s)?{_TIME}\]?\s(?:-\s)?{_NAME}[:：]\s*(?P<text>(?!\d\d).*)",  # WhatsApp.
        rf"(?:{_DATE}\s)?{_TIME}[ \t](?P<name>)(?P<text>.*)",  # LINE on a computer: a space ends the name.
        rf"{_NAME}\s+\[?(?:{_DATE}\s)?{_TIME}\]?(?P<text>)",  # Slack and Teams: the message is below.
    )
]
_UNTIMED = re.compile(rf"{_NAME}[:：]\s*(?P<text>.*)", re.DOTALL)
_ATTACHMENT = re.compile(
    r"\[\w{1,10}\]|スタンプ|画像|写真|動画|☎.*|.*(が|を).*(参加|退出|退会|招待|取り消)しました。?"
)
_BEFORE_MESSAGES = re.compile(rf"|{_DAY_LINE.pattern}|.*トーク(?:履歴)?|保存日時.*|{_TIME}\s.*")
_REIWA = 2018
_FURTHEST_AHEAD = 180  # Days. An earlier message that names the month may be about another year.
_OPENING_LINES = 6  # The first message stands no further down.
_MOST_CELLS = 3  # A time, a name and a message.


@dataclass
class _Message:
    line: int
    date: dt.date | None
    name: str
    text: str


def is_chat(lines: Sequence[str]) -> bool:
    """Whether a text opens as a chat does, and so is no table."""
    opening = [line for line in lines if line.strip()][:_OPENING_LINES]
    cells = [re.split(r"\t|,", line) for line in opening]
    if any(words.heads_people(cell) for row in cells if len(row) > 1 for cell in row):
        return False
    messages = list(_messages(opening, Known()))
    spoken = any(re.search("[ぁ-ん]|希望", x.text) for x in messages) or any(
        "トーク" in x for x in opening[:1]
    )
    return spoken and all(line.count("\t") < _MOST_CELLS for line in opening) and bool(messages)


def chat_within(lines: Sequence[str], known: Known) -> range:
    """The lines of a memo that are a pasted chat: from its heading to the blank after its last message.

    A head nurse's own `name: words` is no message, so only those with a time count.
    """

    def opens_message(line: str) -> bool:
        for pattern in _TIMED:
            if found := pattern.fullmatch(line.strip()):
                return pattern is _TIMED[0] or known.has(found["name"] or _apart(found["text"], known)[0])
        return False

    opening = [number for number, line in enumerate(lines) if opens_message(line)]
    if not opening:
        return range(0)
    start, stop = opening[0], opening[-1]
    while start and _BEFORE_MESSAGES.fullmatch(lines[start - 1].strip()):
        start -= 1
    while stop < len(lines) and lines[stop].strip():
        stop += 1
    return range(start, stop)


def read_chat(table: TextSheet, known: Known, period: Period) -> Reading | None:
    """Read the sheet as a chat about this period. None if it is not one."""
    lines = ["\t".join(row).strip("\t") for row in table.rows]
    return read_messages(table, lines, known, period) if is_chat(lines) else None


def read_messages(table: TextSheet, lines: Sequence[str], known: Known, period: Period) -> Reading:
    messages = [x for x in _messages(lines, known) if x.name and not _ATTACHMENT.fullmatch(x.text)]
    rows: dict[str, Row] = {}
    said = []
    for message in (x for x in messages if _is_about(x, period)):
        where = table.where(message.line, 0)
        row = rows.setdefault(fold(message.name), Row(message.name, message.name, "", where, {}))
        said.append(Said(row.label, where, message.text))
    others = len(messages) - len(said)
    remarks = (texts.OTHER_MESSAGES.format(count=others),) if others else ()
    return Reading(table.name, period.dates[PAD:-PAD], tuple(rows.values()), remarks, said=tuple(said))


def _is_about(message: _Message, period: Period) -> bool:
    """Whether it was sent in the month before the period, or else names one of the period's months."""
    ahead = (period.start - message.date).days if message.date else 1
    if 0 < ahead <= LONGEST_MONTH:
        return True
    named = re.findall(r"(\d+)(?:月|/\d)", unicodedata.normalize("NFKC", message.text))
    in_reach = -period.length < ahead <= _FURTHEST_AHEAD
    return in_reach and not {period.start.month, period.end.month}.isdisjoint(map(int, named))


def _messages(lines: Sequence[str], known: Known) -> Iterator[_Message]:
    """Each message. A line that opens none goes on with the one before."""
    timed = any(pattern.fullmatch(line) for line in lines for pattern in _TIMED[:3])
    date, messages = None, list[_Message]()
    for number, line in enumerate(map(str.strip, lines)):
        if day := _DAY_LINE.fullmatch(line):
            date = _date(day)
        elif found := _opening(line, known, timed):
            date = _date(found) or date
            name, text = (found["name"], found["text"]) if found["name"] else _apart(found["text"], known)
            messages.append(_Message(number, date, name.strip(), text))
        elif messages:
            messages[-1].text += "\n" + line
    for message in messages:
        message.text = message.text.strip().removeprefix('"').removesuffix('"').strip()
        yield message


def _opening(line: str, known: Known, timed: bool) -> re.Match[str] | None:
    """The start of a message. Where no time comes first, only a person's name starts one."""
    for pattern in _TIMED[:3] if timed else (_TIMED[3], _UNTIMED):
        found = pattern.fullmatch(line)
        if found and (timed or known.has(found["name"]) or _may_be_name(found["name"])):
            return found
    return None


def _may_be_name(typed: str) -> bool:
    """An unknown speaker must not pass for part of the message above, so only plain labels are ruled out."""
    return words.is_personal(typed) or not (
        words.is_label(typed) or words.is_duty(typed) or re.search("希望|休|日時|理由", typed)
    )


def _apart(line: str, known: Known) -> tuple[str, str]:
    """The name and the message of a line in which spaces part them, and may also part the name."""
    if _ATTACHMENT.fullmatch(line.strip()):
        return "", ""
    first, second, rest = (*line.split(maxsplit=2), "", "", "")[:3]
    both = f"{first} {second}"
    if known.has(both) or (rest and not known.has(first) and words.is_personal(both)):
        return both, rest
    return first, f"{second} {rest}"


def _date(found: re.Match[str]) -> dt.date | None:
    if year := found.groupdict().get("year"):
        with suppress(ValueError):
            number = int(year) if year.isdecimal() else _REIWA + int(year[1:])
            return dt.date(number, int(found["month"]), int(found["day"]))
    return None
