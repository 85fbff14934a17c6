"""Frames about days in a row: sequences, runs, gaps, weekends and days in lieu."""

import itertools
import re

from nidan.telling import texts
from nidan.telling.facts import Fact
from nidan.telling.frame import Frame
from nidan.telling.phrases import WORK
from nidan.telling.tokens import Token
from nidan.telling.vocabulary import People
from nidan.ward import shifts as s
from nidan.ward.dates import WEEK

_SATURDAY = "土曜"
_NIGHT, _NIGHT_END = ("夜勤",), ("夜勤明け",)
_LINKS = ("next", "arrow", "between", "from", "dash")


def _ends_next_day(f: Frame, words: tuple[str, ...]) -> bool:
    return words == _NIGHT and any(order.after for order in f.ward.orders)


def _either(f: Frame, token: Token) -> str:
    return "/".join(f.known(token.value))


def in_lieu(f: Frame) -> list[Fact] | None:
    """`日曜に出勤したら同じ週に代休`."""
    shifts = [x.value for x in f.all("shift")]
    if shifts != [WORK, ("代休",)] or not f.has("days") or f.has("amount", "no", "next"):
        return None
    f.take("shift", "together")
    return [f.limit("balance", "勤務", f.who(), (None, 0), other="代休", span=f.span())]


def weeks_in_a_row(f: Frame) -> list[Fact] | None:
    """`土日の勤務は2週続けない`."""
    if not (f.amounts("週") and f.has("days") and f.take("run")):
        return None
    bounds = f.bounds(f.amounts("週")[0], "most")
    return f.fail() if bounds[0] else [f.limit("run", "/".join(f.shifts(WORK)), f.who(), bounds, span="week")]


def weekends(f: Frame) -> list[Fact] | None:
    """`土日連休を月1回`, and `土日のどちらかは休み`."""
    is_weekend = f.day and set(re.sub("曜| ", "", f.day.value.words)) == {"土", "日"}
    shifts = f.shift.value if f.shift and f.has("shift") else WORK
    off = f.is_off(shifts)
    if (
        not is_weekend
        or not f.has("either", "both", "run", "each")
        or f.amounts("人")
        or not (off or shifts == WORK)
    ):
        return None
    if (times := f.amounts("回")) and not f.has("either"):
        f.take("run", "days", "shift", *["amount"] * (len(f.amounts("日")) == 1))
        least, most = f.bounds(times[0], "least" if off else "most")
        pattern = "休み 休み" if off else "勤務 勤務"
        return [f.rule("count", pattern, f.who(), min=least, max=most, span=f.span(), days=_SATURDAY)]
    one_at_most = f.has("either") and not f.has("no") and (off or f.has("only", "until", "most"))
    if not one_at_most and not (f.has("both", "run") and f.has("no") and not off):
        return None
    f.denied()
    f.take("either", "run", "days", "shift", "span", "only", "until", "most", "least")
    f.use(*(x for x in f.amounts("日") if x.value.high <= 2))
    return [f.rule("sequence", "勤務 勤務", f.who(), days=_SATURDAY)]


def night_runs(f: Frame) -> list[Fact] | None:
    """Nights in a row before one 明."""
    amounts, shifts = f.amounts("回", "日"), [x.value for x in f.all("shift")]
    if shifts != [_NIGHT, _NIGHT_END] or not amounts or not f.has("run") or f.has("no"):
        return None
    f.take("shift", "run", "from", "next", "amount")
    low, high, _, side = amounts[0].value
    lengths = range(1 if side else int(low), int(high) + 1) if side in ("", "most") else f.fail()
    return [f.rule("night", " | ".join("入 " * n + "明 休み" for n in lengths), f.who(), "must")]


def sequences(f: Frame) -> list[Fact] | None:
    """Shifts that follow one another: never, so many times, or always."""
    if not (shifts := _linked_shifts(f)):
        return None
    days = f.amounts("日")
    if (
        shifts[0].value == WORK
        and f.has("run")
        and len(days) == 1
        and not f.has("no")
        and f.is_off(shifts[-1].value)
    ):
        # As in 5日働いたら休み.
        f.take("shift", "next", "run", "amount")
        return [f.rule("run", "勤務", f.who(), max=int(days[0].value.low))]
    steps, backwards = _steps(f, shifts), any(x.value == "-1" for x in f.all("next"))
    f.use(
        *f.take("shift", "run", *_LINKS),
        *(x for x in f.all("together") if re.match("組み?合|セット", x.text)),
    )
    if times := f.amounts("回"):
        return [f.limit("count", " ".join(steps), f.who(), f.bounds(times[0]), span=f.span())]
    if f.denied() != bool(f.take("except")):
        return [f.ban(" ".join(steps), f.who())]
    if not f.take("only") and f.has("can"):
        return []
    f.take("either")
    return [_always(f, steps, f.who(), backwards)]


def _linked_shifts(f: Frame) -> list[Token]:
    """The clause's shifts if they are a sequence, or else none."""
    shifts, links, lent = f.all("shift"), f.all(*_LINKS), f.clause.lent.get("shift")
    if len(shifts) > 2 and shifts[-1].value == WORK and f.before(shifts[-1]).kind in ("shift", "can"):
        # As in 遅番の翌日に夜勤となる勤務.
        f.use(shifts.pop())
    if len(shifts) > 2 and f.has("next") and f.is_before(shifts[-1], f.all("next")[-1]):
        f.fail()
    follows = len(shifts) == 2 and not f.has("amount")
    if f.has("no"):
        follows = follows and (shifts[0].value == _NIGHT_END or f.has("run"))
    else:
        follows = follows and f.has("run") and all(x.text for x in shifts)
    if len(shifts) == 1 and lent and links and links[0].kind == "next" and f.is_before(links[0], shifts[0]):
        shifts = [lent, *shifts]
    is_gap = (f.has("gap", "between") and not f.has("no")) or (
        f.has("gap") and any(x.value.side for x in f.all("amount"))
    )
    return shifts if len(shifts) > 1 and (links or follows) and not is_gap else []


def _always(f: Frame, steps: list[str], who: People, backwards: bool) -> Fact:
    """The rule that the steps come in this order. `backwards` if she spoke of the day before."""
    days, soft = f.days().words, "?" * (f.firmness not in ("", "must"))
    if backwards:
        return f.rule("sequence", " ".join([steps[0] + "/不在以外", *steps[1:]]), who, days=days)
    if len(steps) > 2 and "*" not in steps and any(f.members((x,)) <= f.ward.shifts.night for x in steps[:2]):
        return f.rule("night", " ".join("入" if x == "夜勤" else x for x in steps) + soft, who, "must")
    if steps in (["夜勤明け", "休み"], ["夜勤明け", "週休"]) and soft and not days:
        return f.rule("night", f"入 明 {steps[1]}?", who)
    cause = len(steps) - 1 if "*" in steps else 1
    return f.rule("condition", " ".join(steps[:cause]), who, other=" ".join(steps[cause:]), days=days)


def _steps(f: Frame, shifts: list[Token]) -> list[str]:
    """The shifts in the order of their days, with `*` for a day between."""
    steps = [_either(f, shifts[0])]
    for first, second in itertools.pairwise(shifts):
        between = [x for x in f.tokens if not f.is_before(x, first) and f.is_before(x, second)]
        link = next((x for x in between if x.kind == "next"), None)
        offset, words = int(link.value) if link else 1, _either(f, second)
        if not link and (later := [x for x in f.all("next") if f.is_before(shifts[-1], x)]):
            # As in 早番は、遅番の翌日には入れない.
            offset = -int(later[0].value)
        if days := _plain_days(f, between):
            f.take("gap")
            if f.has("run"):
                steps *= days
            elif f.clause.has("between", "gap"):
                offset = days + 1
            else:
                steps += [words] * (days - 1) if link else f.fail()
        if offset == 1 and _ends_next_day(f, first.value) and second.value != _NIGHT_END:
            steps[-1:] = ["夜勤明け"] if len(steps) == 1 else [steps[-1], "夜勤明け"]
        is_on_ward = f.members(first.value) <= f.ward.shifts.work - f.ward.shifts.like(s.OTHER)
        if offset == -1 and _ends_next_day(f, second.value) and is_on_ward:
            words = "夜勤明け"
        gap = ["*"] * (abs(offset) - 1)
        steps = [*steps, *gap, words] if offset > 0 else [words, *gap, *steps]
    trailing = [x for x in f.tokens if f.is_before(shifts[-1], x) and not f.has("no")]
    return steps + steps[-1:] * (_plain_days(f, trailing) - 1)


def _plain_days(f: Frame, among: list[Token]) -> int:
    """Take a number of days that has no bound, if one is among these tokens."""
    found = [x for x in f.amounts("日") if x in among and not x.value.side][:1]
    f.use(*found)
    return int(found[0].value.low) if found else 0


def lone_days(f: Frame) -> list[Fact] | None:
    """`単発の休みは避ける` and `休みに挟まれた日勤はなし`."""
    if not (said := f.take("sandwich")):
        return None
    shifts, flanked = f.take("shift"), any("ま" in x.text for x in said)
    f.use(*(x for x in f.amounts("日") if x.value.high == 1), *f.all("only"))
    if not f.denied() or len(shifts) < 1 + flanked:
        f.fail()
    steps = [_either(f, x) for x in shifts]
    outer = steps[0] if flanked else "勤務" if f.is_off(shifts[-1].value) else "休み"
    spelt_out = steps[: len(f.all("arrow")) + 1] if f.has("arrow") else (outer, steps[-1], outer)
    f.take("arrow")
    return [f.rule("sequence", " ".join(spelt_out), f.who())]


def gaps(f: Frame) -> list[Fact] | None:
    """`夜勤の間隔は3日以上`, or so many days from one shift to another."""
    amounts = f.amounts("日", "週")
    if not amounts or not f.take("gap", "between"):
        return None
    f.take("from", "until", "next")
    shifts = f.take("shift") or f.shift_tokens() or f.ask(texts.WHICH_SHIFT)
    low, high, unit, side = amounts[0].value
    if unit == "週":
        amounts[0].value = amounts[0].value._make((low * WEEK, high * WEEK, "日", side))
    least, most = bounds = f.bounds(amounts[0], "least")
    kinds, words = [f.members(f.known(x.value)) for x in shifts], _either(f, shifts[0])
    if kinds[0] <= f.ward.shifts.like(s.NIGHT_END) and kinds[-1] & f.ward.shifts.night:
        return [f.limit("gap", "夜勤/夜勤明け", f.who(), bounds)]
    if all(x & kinds[0] for x in kinds):
        return [f.limit("gap", words, f.who(), bounds)]
    if len(kinds) != 2 or most is not None or not least:
        f.fail()
    patterns = (" ".join([words, *["*"] * n, _either(f, shifts[1])]) for n in range(int(least)))
    return [f.rule("sequence", " | ".join(patterns), f.who(), days=f.days().words)]


def _names_a_few_dates(f: Frame) -> bool:
    """Whether the dates are the run itself, as in 24日と25日を連休に."""
    days = f.all("days")
    length = sum(x.value.length for x in days)
    fits = all(x.value == (length, length, "日", "") for x in f.all("amount"))
    return 1 < length < WEEK and days[-1].particle in ("を", "は", "で", "") and fits and not f.has("no")


def runs(f: Frame) -> list[Fact] | None:
    """How long a run of one shift may be, or how often she has a run of days off."""
    said = f.take("run")
    if not (said or ("run" in f.clause.lent and f.has("amount"))):
        return None
    if (
        said
        and said[0].text in ("連休", "")
        and f.shift
        and f.is_off(f.shift.value)
        and _names_a_few_dates(f)
    ):
        f.take("amount")
        return None
    shifts, amounts, who = f.shifts(WORK), f.amounts("日", "回", ""), f.who()
    words, off = "/".join(shifts), f.is_off(shifts)
    if len(amounts) == 2 or (f.has("span") and amounts and amounts[-1].value.unit == "回"):
        return [_times_of_run(f, shifts, who, amounts)]
    if _ends_next_day(f, shifts) or shifts == ("夜勤入り",):
        f.ask(texts.NIGHTS_IN_A_ROW, *(f"{x}の並びは禁止" for x in ("明→入", "明→休→入")))
    if not amounts and said and said[0].pauses and f.shift and f.is_before(said[0], f.shift):
        f.fail()
    if not amounts and not (f.denied() and shifts != WORK):
        f.ask(texts.HOW_MANY, f.sentence.rstrip("。") + "(3日まで)")
    least, most = bounds = f.bounds(amounts[0], "least" if off else "most") if amounts else (None, 1)
    if off and least and not amounts[0].value.side and not f.clause.has("least"):
        # 3連休がほしい asks for one. 海の日の3連休 means certain dates.
        if any(x.first == x.last for x in f.days().stretches) or not (f.parties() or f.has("span")):
            f.ask(texts.WHICH_DAYS)
        return [f.limit("count", " ".join([words] * int(least)), who, (1, None), span=f.span())]
    in_total = f.has("total") and not f.has("each")
    return (
        [f.limit("run", x, who, bounds) for x in ([words] if in_total else shifts)] if most != 0 else f.fail()
    )


def _times_of_run(f: Frame, shifts: tuple[str, ...], who: People, amounts: list[Token]) -> Fact:
    """`3連休を月1回`. With no length, a run is two days."""
    *lengths, times = amounts[::-1] if [x.value.unit for x in amounts] == ["回", "日"] else amounts
    length = int(lengths[0].value.low) if lengths else 2
    f.use(*amounts)
    bounds = f.bounds(times, "least" * f.is_off(shifts))
    pattern = " ".join(["/".join(shifts)] * length)
    return (
        f.limit("count", pattern, who, bounds, span=f.span())
        if length > 1 and times.value.unit != "日"
        else f.fail()
    )
