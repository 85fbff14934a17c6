"""Frames about how much each nurse works: hours, times of day and counts.

A frame gives None if the clause is not of its kind.
"""

from dataclasses import replace

from nidan.telling import texts
from nidan.telling.days import Days
from nidan.telling.facts import Detail, Fact, Setting, UnreadError
from nidan.telling.frame import EVERYONE, Frame
from nidan.telling.phrases import WORK
from nidan.telling.tokens import Token
from nidan.telling.vocabulary import People
from nidan.ward import shifts as s
from nidan.ward.dates import WEEK
from nidan.ward.settings import OwnRule, Span

_LONGEST_MONTH = 45
_A_WEEKS_HOURS = 60
_FEWEST_DAYS_OFF = 4


def hours(f: Frame) -> list[Fact] | None:
    """`週32時間まで`, `夜勤は平均72時間まで`, or the rest between two shifts."""
    if not (amounts := f.amounts("時間")):
        return None
    if f.take("gap", "next") or "から次" in f.sentence:
        f.take("from", "until", "shift")
        least, most = f.bounds(amounts[0], "least")
        return [f.rule("rest", "勤務", f.who(), "must", min=least)] if most is None else f.fail()
    shifts, is_average = f.shifts(WORK), f.has("average")
    bounds, span, who = f.bounds(amounts[0], "most" * is_average), f.span(), f.who()
    if shifts == ("夜勤",):
        f.take("average")
        return (
            [f.rule("night_hours", "夜勤", who, max=bounds[1])] if is_average and not bounds[0] else f.fail()
        )
    if f.has("daily") or (not f.clause.has("span") and amounts[0].value.high < _A_WEEKS_HOURS):
        f.fail()
    return [f.limit("hours", "/".join(shifts), who, bounds, span=span)]


def by_the_clock(f: Frame) -> list[Fact] | None:
    """A ban on the shifts that are on before a time, or after it."""
    if not (clocks := f.take("clock")):
        return None
    denied, only = f.denied(), f.take("only")
    f.take("from", "until")
    who, shifts = f.who(True), f.shifts(WORK)
    banned = [f.all_but(shifts)] if shifts != WORK and not denied else []
    for time, side in (x.value for x in clocks):
        side = side or "before" * (len(clocks) == 2 and not denied)
        if not side or (denied and (only or (len(clocks) > 1 and clocks[0].value[1] == "after"))):
            f.fail()
        words = time + ("より前" if (side == "before") == denied else "より後")
        then = f.members((words,)) & f.members(shifts)
        if shifts != WORK and denied:
            words = "/".join(f.ward.master.symbol_for(x) for x in f.ward.shifts.names if x in then)
        if not words or (shifts == WORK and not f.days().words and then >= set(f.usual_shifts)):
            raise UnreadError(texts.EVERY_SHIFT_THEN if words else texts.NO_SHIFT_THEN)
        banned.append(words)
    return [f.ban(words, who) for words in banned]


def counts(f: Frame) -> list[Fact] | None:
    """How often she has a shift: in the month, a week, so many days in a row, or the year."""
    if not (amounts := f.amounts("回", "日", "")):
        return None
    amount, tokens = amounts[-1], f.shift_tokens()
    f.use(*(x for x in f.amounts("人") if x.value == (1, 1, "人", "")))
    span = _span(f, amount)
    if not amount.value.unit and not (f.parties() or f.clause.has("span")):
        f.ask(texts.TIMES_OR_PEOPLE, *f.with_words(amount, f"月{amount.text}回", f"毎日{amount.text}人"))
    if (f.has("daily") and not f.clause.has("span")) or any(x.value == ("希望休",) for x in tokens):
        f.fail()
    if amount.value[:2] == (1, 1) and amount.particle.startswith("も") and f.has("no"):
        # 1回も入れない is a ban.
        f.use(amount)
        return None
    shifts = f.shifts(WORK if amount.value.unit == "日" or span == "week" else ())
    least, most = bounds = f.bounds(amount, "least" * (span == "year" and shifts == ("有休",)))
    who, days = f.who(), f.days()
    span = "year" if f.take("granted") or _is_season_of_leave(f, shifts, days) else span
    if (
        shifts in (("週休",), ("休み",))
        and least
        and least == most
        and span == "period"
        and f.is_always(days)
    ):
        return _days_off(f, who, least)
    room = WEEK if span == "week" else len(f.ward.calendar.days(days.words))
    if span != "year" and max(least or 0, most or 0) > room > 0:
        f.fail()
    rules = [f.limit("count", x, who, bounds, span=span) for x in _counted(f, shifts, who, tokens)]
    if least and days.is_open and f.day and f.is_before(amount, f.day) and f.day.particle.startswith("で"):
        # 夜勤2回、20日以降で leaves none for the other days.
        return [*rules, *(f.rule("sequence", x, who, "must", days=days.others(f.ward).words) for x in shifts)]
    return [*rules]


def _span(f: Frame, amount: Token) -> Span:
    """What a count is over. In `14日間に3回` the first number says so, and 週休3日 is by the week."""
    span = f.span()
    if f.before(amount).text + f.before(amount).tail == "週休" and amount.value.high < WEEK - 2:
        return "week"
    windows = [x for x in f.amounts("日", "週") if f.is_before(x, amount)]
    if not windows or span != "period":
        return span
    f.use(windows[0])
    return int(windows[0].value.low) * (WEEK if windows[0].value.unit == "週" else 1)


def _is_season_of_leave(f: Frame, shifts: tuple[str, ...], days: Days) -> bool:
    """As in `夏休みは7月から9月の間に5日`, which is not 5 days in each month."""
    is_long = any((x.last - x.first).days > _LONGEST_MONTH for x in days.stretches) and not days.is_open
    return is_long and set(map(s.kind_of, f.members(shifts))) <= s.LEAVES and not f.clause.has("span")


def _days_off(f: Frame, who: People, number: float) -> list[Fact]:
    """The days off that are due. With a priority, they are a rule as well, or only a rule."""
    if number < _FEWEST_DAYS_OFF:
        f.ask(texts.WHICH_DAYS)
    rule: list[Fact] = [f.rule("count", "週休", who, min=number, max=number)] if f.firmness else []
    if f.firmness in ("medium", "low"):
        return rule
    if who == EVERYONE:
        return [Setting("weekly_offs", number), *rule]
    return [*(Detail(nurse.id, "weekly_offs", number) for nurse in f.nurses(who)), *rule]


def _counted(f: Frame, shifts: tuple[str, ...], who: People, tokens: list[Token]) -> tuple[str, ...]:
    """The shifts that are each counted: one by one, or all as one."""
    in_total = bool(f.take("total", "either"))
    if in_total and len(shifts) == 1 and len(who.items) > 1:
        f.fail()
    if len(shifts) > 1 and not in_total and not f.has("each", "both"):
        listed = tokens[0]
        in_total = "か" in listed.text
        if not in_total and "も" not in listed.text + listed.tail:
            f.ask(
                texts.EACH_OR_TOTAL, *f.with_words(listed, listed.text + "それぞれ", listed.text + "合わせて")
            )
    return ("/".join(shifts),) if in_total else shifts


def with_fallback(f: Frame, earlier: list[Fact]) -> list[Fact]:
    """`やむを得なければ4回まで` becomes the required bound of the count before it."""
    f.take("fallback", "shift", "span", "who", "most", "only")
    amounts, rule = f.take("amount"), earlier[-1] if earlier else None
    if len(amounts) != 1 or not isinstance(rule, OwnRule) or rule.kind != "count":
        f.fail()
    earlier[-1] = replace(rule, hard=False, at_worst=int(amounts[0].value.high))
    return []
