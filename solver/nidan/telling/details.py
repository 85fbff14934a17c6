"""Frames about the staff list: joining and leaving, tags, statuses and the ledger of annual leave."""

import datetime as dt
import re
from dataclasses import replace

from nidan.telling import texts
from nidan.telling.days import Days, dated
from nidan.telling.facts import Detail, Fact
from nidan.telling.frame import Frame
from nidan.ward.staff import TAG_NAMES, AnnualLeave, Nurse

_KEYS = {name.ja: key for key, name in TAG_NAMES.items()}


def _nurses(f: Frame) -> list[Nurse]:
    return [f.ward.staff[row] for row in f.ward.people(f.who(True).words)]


def ledger(f: Frame) -> list[Fact] | None:
    if not f.has("left") and not (f.has("granted") and f.has("days")):
        return None
    f.take("span")
    if f.shifts(("有休",)) != ("有休",) or len(nurses := _nurses(f)) != 1:
        f.fail()
    leave, fields, field = nurses[0].annual_leave, {}, "left" if not f.has("granted") else "days"
    for token in f.take("left", "granted", "amount"):
        if token.kind != "amount":
            field = "left" if token.kind == "left" else "days"
        else:
            fields["left_hours" if token.value.unit == "時間" else field] = token.value.low
    if re.search(r"\d日を?付与", f.sentence) and "days" not in fields:
        f.fail()
    granted = next((x.first for x in f.days().stretches), None)
    if not leave and not (granted and "days" in fields):
        f.ask(texts.NEEDS_GRANT)
    if granted and granted > f.ward.period.end and "left" in fields:
        granted = granted.replace(
            year=granted.year - 1, day=min(granted.day, 28) if granted.month == 2 else granted.day
        )
    leave = leave or AnnualLeave(granted or dt.date.min, fields["days"], fields["days"])
    left_hours = int(fields.get("left_hours", 0 if "left" in fields else leave.left_hours))
    leave = replace(
        leave,
        granted=granted or leave.granted,
        days=fields.get("days", leave.days),
        left=fields.get("left", leave.left),
        left_hours=left_hours,
    )
    return [Detail(nurses[0].id, "annual_leave", leave)]


def comings(f: Frame) -> list[Fact] | None:
    if not f.has("joins", "leaves") or f.has("no", "amount"):
        return None
    tokens = f.take("joins", "leaves")
    f.use(*(x for x in f.all("shift") if x.value == ("勤務",)), *f.all("can", "label", "from"))
    ids = [x.id for x in _nurses(f)]
    stretches = f.days().stretches
    if len({x.kind for x in tokens}) > 1 or not all(x.value.named for x in f.clause.all("who")):
        f.fail()
    if len(stretches) != 1:
        f.ask(texts.WHICH_DAYS)
    (first, last), field = stretches[0], tokens[0].kind
    if tokens[0].text == "在籍" and last == dt.date.max:
        field = "joins"
    date = first if field == "joins" else last
    if date in (dt.date.min, dt.date.max) or (first != last and dt.date.min < first and last < dt.date.max):
        f.ask(texts.WHICH_DAYS)
    return [Detail(id, field, date) for id in ids]


def _from_then(f: Frame) -> Days:
    """The clause's days. `7月1日付で` is from that day on."""
    day, days = f.clause.first("days"), f.days()
    if day and len(days.stretches) == 1 and re.match("付|をもって|を以て", day.tail) and not days.is_open:
        return dated(f.ward, days.stretches[0]._replace(last=dt.date.max))
    return days


def statuses(f: Frame) -> list[Fact] | None:
    parties = f.all("who")
    tagged = [
        x
        for x in parties
        if x.value.words in ("時短", "パート") and (len(parties) == 2 or "who" in f.clause.lent)
    ]
    dates = _from_then(Frame(f.ward, f.clause, f.sentence)).stretches if tagged else ()
    is_for_good = all(x.first <= f.ward.period.start and x.last == dt.date.max for x in dates)
    tagged = tagged if not is_for_good and not f.has("shift", "amount", "no", "label") else []
    if not f.has("status", "term") and not tagged:
        return None
    f.use(*tagged)
    names = [x.value for x in f.take("status")] + [x.value.words for x in tagged]
    terms = [x.value or x.text for x in f.take("term")]
    names = names or ["見習い"] * any(x.startswith("最初") for x in terms)
    ended = bool(f.take("lift", "unlabel"))
    f.take("label", "can", "joins")
    if "見習い" in names:
        f.take("shift")

    if len(names) > 1:
        f.fail()
    days = _from_then(f)
    if days.words and len(days.stretches) != 1:
        f.fail()
    if (
        not days.words
        and not ended
        and names
        and names[0] in ("産休", "育休", "病休", "休職", "介護休業")
        and re.search("予定|入り|なり", f.sentence)
    ):
        f.ask(texts.WHICH_DAYS)
    wholes = [names[0] + (f"（{'、'.join(terms)}）" if terms else "")] if names else terms
    return [Detail(x.id, "statuses", days.as_status(name), ended) for x in _nurses(f) for name in wholes]


def labels(f: Frame) -> list[Fact] | None:
    """A nurse joins or leaves a set, such as リーダー or チームB."""
    parties = [x for x in f.clause.whole if x.kind == "who"]
    lent = f.clause.lent.get("who")
    parties += [lent] if len(parties) == 1 and lent and lent.kind == "who" and lent not in parties else []
    named, sets = ([x for x in parties if x.value.named == wanted] for wanted in (True, False))
    if len(sets) == 2 and (f.after(sets[0]).kind == "arrow" or sets[0].particle.startswith("から")):
        sets = sets[1:]
    if len(named) != 1 or len(sets) != 1 or f.has("shift", "amount", "together", "apart", "without", "run"):
        return None
    if re.search("以外|&|全員|各", sets[0].value.words) or (
        sets[0].particle.startswith("と") and not re.match("として|と[しすな]", sets[0].particle)
    ):
        return None
    day = f.clause.first("days")
    if day and (not day.value.stretches or day.value.stretches[0].first > f.ward.period.start):
        f.fail()
    removed = f.denied() or bool(f.take("unlabel", "lift"))
    f.take("who", "label", "can", "days", "from", "joins", "arrow")
    found: list[Fact] = []
    for word in sets[0].value.items:
        field, value = "tags", _KEYS.get(word, word)
        if word.startswith(("チーム", "グループ")) and not removed:
            field, value = ("team", word[3:]) if word.startswith("チーム") else ("group", word[4:])
        found += [
            Detail(id, field, int(value) if field == "group" else value, removed)
            for id in named[0].value.items
        ]
    return found
