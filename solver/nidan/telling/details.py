"""Frames about the staff list: joining and leaving, tags, statuses and the ledger of annual leave."""

import datetime as dt
import re
from dataclasses import replace

from nidan.telling import texts
from nidan.telling.facts import Detail, Fact
from nidan.telling.frame import Frame
from nidan.telling.tokens import Token, is_named
from nidan.ward.dates import months_later
from nidan.ward.staff import TAG_NAMES, AnnualLeave

TAG_KEYS = {name.ja: key for key, name in TAG_NAMES.items()}
_LONG_LEAVES = ("産休", "育休", "病休", "休職", "介護休業")


def ledger(f: Frame) -> list[Fact] | None:
    """`有休は4/1に20日付与、残り3日と2時間`."""
    if not f.has("left") and not (f.has("granted") and f.has("days")):
        return None
    f.take("span")
    nurses, numbers = f.nurses(f.who(True)), _numbers_of_leave(f)
    if f.shifts(("有休",)) != ("有休",) or len(nurses) != 1:
        f.fail()
    leave, granted = nurses[0].annual_leave, next((x.first for x in f.days().stretches), None)
    if granted and granted > f.ward.period.end and "left" in numbers:
        # What is left is of the grant that she has had.
        granted = months_later(granted, -12) + dt.timedelta(granted.day - 1)
    if not leave:
        is_known = granted and "days" in numbers
        leave = AnnualLeave(dt.date.min, 0, numbers["days"]) if is_known else f.ask(texts.NEEDS_GRANT)
    hours = int(numbers.get("hours", 0 if "left" in numbers else leave.left_hours))
    leave = replace(leave, granted=granted or leave.granted, days=numbers.get("days", leave.days))
    leave = replace(leave, left=numbers.get("left", leave.left), left_hours=hours)
    return [Detail(nurses[0].id, "annual_leave", leave)]


def _numbers_of_leave(f: Frame) -> dict[str, float]:
    """The `days` granted, and the days `left` and `hours` left, as far as she gives them."""
    numbers, field = {}, "days" if f.has("granted") else "left"
    for token in f.take("left", "granted", "amount"):
        if token.kind == "amount":
            numbers["hours" if token.value.unit == "時間" else field] = token.value.low
        else:
            field = "left" if token.kind == "left" else "days"
    return f.fail() if re.search(r"\d日を?付与", f.sentence) and "days" not in numbers else numbers


def comings(f: Frame) -> list[Fact] | None:
    """`7/15に入職` and `7/20で退職`."""
    if not f.has("joins", "leaves") or f.has("no", "amount") or (f.has("label") and not f.day):
        return None
    tokens = f.take("joins", "leaves")
    f.use(*(x for x in f.all("shift") if x.value == ("勤務",)), *f.all("from"))
    nurses, stretches = f.nurses(f.who(True)), f.days().stretches
    if len({x.kind for x in tokens}) > 1 or not all(map(is_named, f.clause.all("who"))):
        f.fail()
    first, last = stretches[0] if len(stretches) == 1 else f.ask(texts.WHICH_DAYS)
    field = "joins" if tokens[0].text == "在籍" and last == dt.date.max else tokens[0].kind
    date = first if field == "joins" else last
    if date in (dt.date.min, dt.date.max) or dt.date.min < first < last < dt.date.max:
        f.ask(texts.WHICH_DAYS)
    return [Detail(nurse.id, field, date) for nurse in nurses]


def statuses(f: Frame) -> list[Fact] | None:
    """`3月まで時短`, `見習い（最初の3回）` and `人数に数えない`."""
    if f.day and re.match("付|をもって|を以て", f.day.tail):
        f.day.value = f.day.value.from_then(f.ward)
    if not (tagged := _tags_for_a_while(f)) and not f.has("status", "term"):
        return None
    f.use(*tagged)
    names = [x.value for x in f.take("status")] + [x.value.words for x in tagged]
    terms = [x.value or x.text for x in f.take("term")]
    names = names or ["見習い"] * any(x.startswith("最初") for x in terms)
    ended, days = bool(f.take("lift", "unlabel")), f.days()
    f.take("joins", *["shift"] * ("見習い" in names))
    if len(names) > 1 or (days.words and len(days.stretches) != 1):
        f.fail()
    if (
        not days.words
        and not ended
        and set(names) & set(_LONG_LEAVES)
        and re.search("予定|入り|なり", f.sentence)
    ):
        f.ask(texts.WHICH_DAYS)
    wholes = [names[0] + (f"（{'、'.join(terms)}）" if terms else "")] if names else terms
    return [
        Detail(x.id, "statuses", days.as_status(name), ended)
        for x in f.nurses(f.who(True))
        for name in wholes
    ]


def _tags_for_a_while(f: Frame) -> list[Token]:
    """時短 and パート are tags. With dates that start later or end, they are statuses."""
    parties, start = f.all("who"), f.ward.period.start
    is_dated = any(
        x.first > start or x.last < dt.date.max for day in f.all("days") for x in day.value.stretches
    )
    is_hers = (len(parties) == 2 or "who" in f.clause.lent) and not f.has("shift", "amount", "no", "label")
    return [x for x in parties if x.value.words in ("時短", "パート") and is_dated and is_hers]


def labels(f: Frame) -> list[Fact] | None:
    """A nurse joins or leaves a set, such as リーダー or チームB."""
    parties, lent = f.all("who"), f.clause.lent.get("who")
    parties += (
        [lent]
        if lent and lent.kind == "who" and (len(parties) == 1 or not any(map(is_named, parties)))
        else []
    )
    named, sets = [x for x in parties if is_named(x)], [x for x in parties if not is_named(x)]
    if len(sets) == 2 and (f.after(sets[0]).kind == "arrow" or sets[0].particle.startswith(("から", "より"))):
        sets = sets[1:]
    if f.has("can") and not f.has("label") and any(x is lent for x in sets):
        return None
    if f.has("label") and len(named) == len(sets) == 1 and not f.day:
        # A course that she has finished is the reason, and no shift.
        f.use(*(x for x in f.all("shift") if x.value == ("研修",) and x.particle.startswith(("を", "が"))))
    if len(named) != 1 or len(sets) != 1 or f.has("shift", "amount", "together", "apart", "without", "run"):
        return None
    if re.search("以外|&|全員|各", sets[0].value.words) or (
        re.match("と(?![しすな])", sets[0].particle) and not f.has("label")
    ):
        return None
    if f.day and (not f.day.value.stretches or f.day.value.stretches[0].first > f.ward.period.start):
        f.fail()
    removed = f.denied() or bool(f.take("unlabel", "lift"))
    f.take("who", "days", "from", "joins", "arrow")
    fields = [_field_of(word, removed) for word in sets[0].value.items]
    return [Detail(id, field, value, removed) for field, value in fields for id in named[0].value.items]


def _field_of(word: str, removed: bool) -> tuple[str, object]:
    if word.startswith("チーム") and not removed:
        return "team", word.removeprefix("チーム")
    if word.startswith("グループ") and not removed:
        return "group", int(word.removeprefix("グループ"))
    return "tags", TAG_KEYS.get(word, word)
