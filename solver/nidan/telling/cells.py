"""Frames about single days: what she may not have on them, and what she is to have."""

import re

from nidan.telling import texts
from nidan.telling.days import Days
from nidan.telling.facts import Detail, Fact, Lifted, Request
from nidan.telling.frame import EVERYONE, Frame
from nidan.telling.phrases import WORK
from nidan.telling.tokens import Token
from nidan.telling.vocabulary import People
from nidan.ward import shifts as s

_DAY_SHIFT = ("日勤",)
_RESTING = ("休み", "週休", "希望休")


def limited_to(f: Frame) -> list[Fact] | None:
    """`金曜だけ`, `日勤のみ` and `16日から可` are bans on all the rest."""
    if (excepts := f.all("except")) and f.before(excepts[0]).kind == "shift":
        f.use(excepts[0], *f.all("only"))
        return _only_shifts(f) if f.denied() else _banned(f, f.who(True), f.shifts(), f.days())
    if not (only := f.take("only")):
        return _from_or_until(f)
    scope = f.before(only[0])
    if f.has("no", "exempt") and not only[0].value and scope.kind != "who":
        # In 月曜だけは外して, the だけ only stresses the ban.
        return None
    scope = f.before(scope) if scope.kind == "when" else scope
    if scope.kind == "shift" and (scope.value != WORK or not f.has("days")):
        return _only_shifts(f)
    if scope.kind == "who":
        return None if f.has("no") else _banned(f, f.who().others(), f.shifts(), f.days())
    return _only_days(f, only[0], scope) if scope.kind in ("days", "shift") else f.fail()


def _only_days(f: Frame, only: Token, scope: Token) -> list[Fact] | None:
    """`夜勤は金曜だけ`. But `5日だけ早番` is a request."""
    shift = f.shift
    limits = not shift or only.value or f.is_before(shift, scope)
    on_dates = any(x.value.stretches for x in f.all("days"))
    if shift and (shift.value[0] in _RESTING or (on_dates and not limits and not f.has("can"))):
        return None
    f.take("span")
    who, shifts = f.who(bool(f.parties()) or not shift), f.shifts(WORK)
    if shifts == _DAY_SHIFT and not limits:
        f.ask(texts.ONLY_WHAT, *f.with_words(only, "だけ勤務で、日勤のみ。"))
    return _banned(f, who, shifts, f.days().others(f.ward))


def _only_shifts(f: Frame) -> list[Fact]:
    """`日勤のみ`. In `平日の日勤のみ`, the days are limited too."""
    day, first, shift = f.day, f.all("shift")[:1], f.shift
    who, shifts, days = f.who(not day), f.shifts(), f.days()
    if f.is_off(shifts):
        f.fail()
    if not (day in f.tokens and day and day.tail in ("の", "") and f.after(day) is shift) or days.stretches:
        return _banned(f, who, f.all_but(shifts).split("/"), days)
    if shifts != _DAY_SHIFT and first != [shift]:
        # As in 夜勤は、金曜の夜勤だけ.
        return _banned(f, who, shifts, days.others(f.ward))
    return _banned(f, who, f.all_but(shifts).split("/"), Days("")) + _banned(
        f, who, WORK, days.others(f.ward)
    )


def _from_or_until(f: Frame) -> list[Fact] | None:
    """`夜勤は16日から`, `遅番は20日まで可` and `金曜なら夜勤ができる`."""
    day, shift = f.day, f.shift
    if (
        not day
        or not shift
        or f.has("no", "exempt", "lift")
        or not f.members(shift.value) <= f.ward.shifts.work
    ):
        return None
    if any(re.match("開始|再開|解禁|デビュー|スタート", x.text) for x in f.all("can")):
        day.value = day.value.from_then(f.ward)
    is_open = day.value.is_open or "以外" in day.value.words
    is_open = is_open or (not day.value.stretches and bool(re.search("か(?!ら)|または", day.text)))
    allows = f.has("can") and (
        is_open or any(x in f.tokens and f.after(x).text in ("なら", "であれば") for x in (day, shift))
    )
    if not allows and not (is_open and f.is_before(shift, day) and shift.particle.endswith("は")):
        return None
    who, shifts, days = f.who(True), f.shifts(), f.days()
    if days.is_open and f.is_always(days):
        return [Lifted(who.words, "/".join(shifts), "")]
    return _banned(f, who, shifts, days.others(f.ward))


def _banned(f: Frame, who: People, shifts: tuple[str, ...] | list[str], days: Days) -> list[Fact]:
    needed = ("勤務", "休み", "週休", *(("夜勤", "日勤") if who == EVERYONE else ()))
    if not days.words and any(x in needed for x in shifts):
        f.fail()
    return [f.rule("sequence", x, who, "must", days=days.words) for x in shifts]


def lifted(f: Frame) -> list[Fact] | None:
    """`夜勤なしを解除` and `早番もできます`. The いい of `5日は休んでもいいですか` is only polite."""
    denied, is_polite = f.has("no", "exempt"), f.day and f.shift and f.is_off(f.shift.value)
    if not f.has("lift") and (denied or is_polite or not f.has("can")):
        return None
    on_dates = any(x.value.stretches and not x.value.is_open for x in f.all("days"))
    is_request = on_dates or f.has("wish") or any(x.value == ("希望休",) for x in f.all("shift"))
    if f.has("lift") and not denied and is_request:
        f.ask(texts.TAKES_BACK)
    f.take("lift", "exempt", "no")
    return [Lifted(f.who(not f.has("days")).words, "/".join(f.shifts(WORK)), f.days().words)]


def bans(f: Frame) -> list[Fact] | None:
    """`水曜の夜勤は無理`. 夜勤免除 becomes her status."""
    exempt, noes = f.has("exempt"), f.all("no", "exempt")
    if not f.denied():
        return None
    if not f.day and [x.value for x in f.shift_tokens()] == [("希望休",)]:
        # She has no requests.
        f.take("who", "shift")
        return []
    if re.search("た(が|けど)", f.sentence) and any(f.is_before(noes[-1], x) for x in f.all("can")):
        f.fail()
    f.take("span", "either")
    who = f.who(not f.day or not f.shift)
    shifts, days = f.shifts(WORK if f.day else ()), f.days()
    of_work = not f.is_off(shifts) or any(
        x.value == WORK and f.after(x).kind == "no" for x in f.clause.all("shift")
    )
    if of_work and any(f.is_off((x,)) for x in shifts):
        # What she says no to is work, and not the day off beside it.
        f.fail()
    if who == EVERYONE and shifts == WORK:
        f.ask(texts.WHO)
    is_nobodys = who == EVERYONE and not f.clause.has("who") and "希望休" not in days.words
    if is_nobodys and f.members(shifts) & f.ward.shifts.night:
        f.ask(texts.WHO, "全員、" + f.sentence)
    is_status = exempt and shifts == ("夜勤",) and who.named and f.firmness == "must"
    if is_status and len(days.stretches) == bool(days.words):
        return [Detail(id, "statuses", days.as_status("夜勤免除")) for id in who.items]
    return _banned(f, who, shifts, days)


def requests(f: Frame) -> list[Fact] | None:
    """A shift on dates goes to 希望. On days that come again, it is a rule."""
    day, shift = f.day, f.shift
    if not shift:
        return None
    if not day:
        f.ask(texts.WHICH_DAYS, *(f"{f.sentence.rstrip('。')}({x})" for x in ("月2回", "毎週水曜")))
    every, either = f.take("span"), f.take("either")
    one_of_days = len(day.value.words.split()) > 1 and re.search("か(?!ら)|または|or", day.text)
    who, shifts, days, period = f.who(True), f.shifts(), f.days(), f.ward.period
    if who.words.endswith("以外") and "&" not in who.words and f.clause.whole[-1].kind == "who":
        # As in 6日の夜勤は森さん以外で.
        return _banned(f, who.others(), shifts, days)
    if one_of_days or (either and len(shifts) == 1):
        f.fail()
    named = sorted(f.ward.calendar.days(days.words).intersection(period.days))
    recurs = not days.stretches and (every or not re.search(r"第|最終|\d/\d+~", days.words))
    if days.is_open or len(named) == period.length:
        return _every_working_day(f, who, shifts)
    if recurs or not named:
        words = "/".join("週休" if x == "休み" else x for x in shifts)
        rule = f.rule(
            "sequence", f"{words}/不在以外", who, "must" if words == "週休" else "high", days=days.words
        )
        return f.fail() if f.members(shifts) & f.ward.shifts.like(s.NIGHT_START) else [rule]
    if any(not period.dates[0] <= date <= period.dates[-1] for x in days.stretches for date in x):
        f.ask(texts.PARTLY_OUTSIDE)
    if days.stretches:
        named = sorted(day for day in f.ward.calendar.days(days.words) if day >= period.days.start)
    return _cells(f, who, shifts, named)


def _every_working_day(f: Frame, who: People, shifts: tuple[str, ...]) -> list[Fact]:
    """`今月は日勤で` leaves her days off alone. Of any other shift, it is not clear."""
    if shifts == _DAY_SHIFT:
        return [f.ban(f.all_but(shifts), who)]
    return f.ask(texts.WHICH_DAYS) if f.days().is_open else f.fail()


def _cells(f: Frame, who: People, shifts: tuple[str, ...], days: list[int]) -> list[Fact]:
    ward = f.ward
    starts_twice = f.members(shifts) & ward.placed == {s.NIGHT_START} and any(n + 1 in days for n in days)
    if starts_twice and not any(x.repeats for x in ward.orders):
        f.fail()
    symbol = "/".join(ward.master.meaning(x).text for x in shifts) + "?" * (f.firmness in ("medium", "low"))
    return [Request(nurse.id, ward.period.dates[n], symbol) for nurse in f.nurses(who) for n in days]
