"""Frames about several people: head counts, pairs, companions and even shares."""

import re
from dataclasses import replace

from nidan.telling import texts
from nidan.telling.amounts import BOUNDS
from nidan.telling.facts import Bounds, Fact, HeadCount
from nidan.telling.frame import EVERYONE, Frame
from nidan.telling.phrases import WORK
from nidan.telling.tokens import Token, has, is_named, written
from nidan.telling.vocabulary import People
from nidan.ward import shifts as s

_ONE_OF = re.compile("か|または|又は|もしくは|or|/")


def evenness(f: Frame) -> list[Fact] | None:
    """An even share among people, between two teams on each day, or between two shifts of one nurse."""
    alike = [x for x in f.all("together") if x.text.startswith("同") and not f.has("amount", "no")]
    said = f.take("even", "uneven", "difference") + alike * bool(re.search("回数|日数", f.sentence))
    if not said and not {"difference", "even"} & set(f.clause.lent):
        return None
    f.use(*said, *f.all("gap", "average"), *(x for x in f.all("together") if x.text in ("同士", "どうし")))
    if (
        all(x.text in ("そろえ", "揃え") for x in said)
        and said
        and f.amounts("人")
        and "数" not in f.sentence
    ):
        # 6人そろえて only asks for so many.
        return None
    of_heads = "人数" in f.sentence or (has(said, "difference") and f.amounts("人"))
    most = _widest_difference(f, said, bool(of_heads))
    span, who = f.span(), f.who()
    shifts = f.shifts(WORK if f.has("days") else ())
    if span == "week" or (of_heads and len(who.items) != 2):
        f.fail()
    if of_heads:
        return [
            f.limit("balance", "/".join(shifts), People(who.items[:1]), (None, most), partner=who.items[1])
        ]
    if len(f.nurses(who)) == 1 or ("各自" in f.sentence and len(shifts) == 2):
        return (
            [f.rule("balance", shifts[0], who, other=shifts[1], max=most)] if len(shifts) == 2 else f.fail()
        )
    return [f.limit("even", ("/" if f.has("total") else " | ").join(shifts), who, (None, most), span=span)]


def _widest_difference(f: Frame, said: list[Token], of_heads: bool) -> float:
    """Her number, or else 0 for "the same" and 1 for "even"."""
    size = sum(len(f.nurses(x.value)) for x in f.parties() if x.kind == "who")
    for token in () if of_heads else f.amounts("人"):
        # In 2人で均等に, the number only says how many they are.
        f.use(token) if token.value == (size, size, "人", "") else f.fail()
    if amounts := f.amounts("回", "日", "人", ""):
        f.use(*(x for x in f.all("no")[:1] if f.before(x).kind == "uneven"))
        # 1回も差がつかない allows none.
        none = amounts[-1].value == (1, 1, "回", "") and amounts[-1].tail.startswith("も")
        most = f.bounds(amounts[-1], "most")[1]
        most = 0 if none else most
        return f.fail() if most is None else most
    denied, is_fault = f.denied(), has(said, "uneven", "difference")
    if denied != is_fault and not (has(said, "even") and (is_fault or "差" in f.sentence)):
        f.fail()
    return 0 if f.has("exact") or any(x.value == "same" or x.kind == "together" for x in said) else 1


def one_more(f: Frame) -> list[Fact] | None:
    """`時短の人が2人いる日は、日勤を1人増やす`."""
    if not f.take("one_more"):
        return None
    if any(x.value.side or x.tail.startswith("に") for x in f.amounts("人", "回")[-1:]):
        # 2人以上に増やす says what the number is to be.
        return None
    amounts = f.take("amount")
    if len(amounts) != 2 or amounts[1].value.high != 1 or not f.has("when"):
        f.ask(texts.HOW_MANY)
    shifts = "/".join(f.shifts())
    return [
        f.limit("extra", "日勤帯" if shifts == "日勤" else shifts, f.who(True), (amounts[0].value.low, None))
    ]


def _two_parties(f: Frame) -> list[Token]:
    """The parties of the clause. If it names only a partner, the earlier subject is the first."""
    parties, her = f.parties(), f.clause.lent.get("who")
    if len(parties) == 1 and her and her.kind == "who" and her.value != parties[0].value:
        particle, is_alone = parties[0].particle, len(f.nurses(her.value)) == 1
        joins = particle.startswith(("が", "を", "も")) and is_alone and not f.amounts("回", "日")
        is_linked = f.has("together", "apart", "without", "when", "then") or f.clause.adds_companion
        if particle in ("と", "とは", "との", "とも") or (is_linked and (joins or _is_absent(f, parties[0]))):
            return [her, *parties]
    return list({x.value.items: x for x in parties}.values())


def _is_absent(f: Frame, party: Token) -> bool:
    """As in `リーダーのいない` and `リーダーが一緒にいない`."""
    following = [x.kind for x in f.tokens if f.is_before(party, x) and party in f.tokens]
    return following[:1] == ["without"] or following[:2] == ["together", "without"]


def never_alone(f: Frame) -> list[Fact] | None:
    """`男性だけの夜勤はなし`."""
    parties, only = _two_parties(f), f.all("only")
    if (
        not only
        or parties != [f.before(only[0])]
        or is_named(parties[0])
        or f.has("amount")
        or not f.has("no")
    ):
        return None
    if only[0].value or only[0].particle in ("は", "には"):
        return None
    f.take("only", "together")
    f.denied()
    who = f.who()
    return [f.limit("condition", x, who, (1, None), "must", partner=who.others().words) for x in f.shifts()]


def companions(f: Frame) -> list[Fact] | None:
    """When she is on a shift, so must others be."""
    parties = _two_parties(f)
    absent = next((x for x in parties if _is_absent(f, x)), None)
    if len(parties) != 2 or not _are_companions(f, parties, bool(absent)):
        return None
    leads = parties[0].particle.startswith("を") and parties[1].particle.startswith(("の", "が"))
    partner = absent or parties[0 if leads and not f.has("only") else 1]
    her, shifts = parties[partner is parties[0]], f.shift_tokens() or f.ask(texts.WHICH_SHIFT)
    bounds = _how_many_beside_her(f, partner, bool(absent))
    f.take("who", "shift", "without", "together", "only", "either", "least")
    hers, theirs = (f.known(x.value) for x in (shifts[0], shifts[-1])) if len(shifts) <= 2 else f.fail()
    fields = {
        "partner": partner.value.words or "全員",
        "other": "/".join(theirs) * (f.members(hers) != f.members(theirs)),
    }
    usual = "must" if f.clause.has("no", "only") else "high"
    return [f.limit("condition", x, her.value, bounds, usual, **fields) for x in hers]


def _are_companions(f: Frame, parties: list[Token], absent: bool) -> bool:
    """Whether one party needs the other, as opposed to keeping apart from it or sharing so many shifts."""
    is_exception = parties[1].value.words.endswith("以外") and not f.has("when", "together", "amount")
    keeps_apart = f.has("no") and not absent and not f.has("amount") and len(f.shift_tokens()) < 2
    if f.amounts("回", "日") or f.has("apart") or is_exception or keeps_apart:
        return False
    is_linked = absent or f.has("then", "when", "together", "only", "amount", "either", "firm")
    return is_linked or any(
        x.particle.startswith(("を", "も", "と", "が", "に", "つけ", "付", "入れ", "必")) for x in parties
    )


def _how_many_beside_her(f: Frame, partner: Token, absent: bool) -> Bounds:
    for amount in f.amounts("人"):
        # In 新人の2人が早番の日は, the number is not of her partners, and must be all of 新人.
        if (her := f.before(amount)).kind == "who" and her is not partner and her.particle in ("", "の"):
            f.use(amount) if amount.value.high in (1, len(f.nurses(her.value))) else f.fail()
    if amounts := f.amounts("人"):
        f.use(*(x for x in amounts if x.value.high == 1))
        return f.bounds(amounts[-1], "least")
    if f.denied() != absent:
        return f.fail() if absent else (None, 0)
    needs_all = is_named(partner) and not f.has("either") and not _ONE_OF.search(partner.text) and not absent
    return len(partner.value.items) if needs_all else 1, None


def pairs(f: Frame) -> list[Fact] | None:
    """Two parties share a shift: never, so many times, or always."""
    parties = _two_parties(f)
    with_her = len(parties) == 2 and (
        f.has("when") or any(x.particle.startswith(("と", "のいずれとも")) for x in parties)
    )
    both = f.has("when") and any(
        re.search("2人|両方|とも|共に", x.text) for x in (*f.all("each", "both"), *parties)
    )
    times = f.amounts("回", "日")
    if not (f.has("together", "apart") or with_her or both) or (f.amounts("人") and not times):
        return None
    marks = f.take("together", "apart")
    people = _sides(f, parties, any(x.value == "anyone" for x in marks))
    who, partner, shifts = people[0], people[-1].words or "全員", _shared_shifts(f, marks)
    if times:
        bounds = f.bounds(times[0]) if f.span() == "period" else f.fail()
        is_a_set = len(people) == 1 and (len(who.items) == 1 or "全員" in f.sentence)
        if parties and is_a_set and bounds[0] and re.search("そろ|揃|全員", f.sentence):
            return [f.limit("meet", "日勤帯" if shifts == WORK else "/".join(shifts), who, bounds)]
        return [f.limit("shared", x, who, bounds, partner=partner) for x in shifts]
    if f.denied() != has(marks, "apart"):
        return [f.limit("together", x, who, (None, None), "must", partner=partner) for x in shifts]
    if f.clause.has("no", "either") or len(people) == 1 or f.has("can"):
        f.fail()
    return [f.limit("all_or_none", x, People(who.items + people[1].items), (None, None)) for x in shifts]


def _sides(f: Frame, parties: list[Token], with_anyone: bool) -> list[People]:
    """The two sides of a pair, or one set whose members are paired among themselves."""
    f.take("who", "either")
    people: list[People] = [x.value for x in parties] + [EVERYONE] * with_anyone or f.ask(texts.WHO)
    if len(people) == 1 and len(people[0].items) == 2:
        people = [People((x,), people[0].named) for x in people[0].items]
    return (
        people
        if len(people) <= 2 and len({x.id for y in people for x in f.nurses(y)}) > 1
        else f.ask(texts.WITH_WHOM)
    )


def _shared_shifts(f: Frame, marks: list[Token]) -> tuple[str, ...]:
    """同じ日 with no shift is any work, and 同じ勤務 is each shift by itself."""
    by_day = any(re.search("日|そろ|揃", x.text) for x in marks)
    shifts = f.shifts(WORK if by_day else ())
    if shifts == WORK and not by_day and any(x.text in ("同じ", "同一", "同") for x in marks):
        return tuple(map(f.ward.master.symbol_for, f.usual_shifts))
    return shifts


def heads(f: Frame) -> list[Fact] | None:
    """How many are on a shift, on each day or over a few days in a row."""
    if f.amounts("回") or (f.amounts("日") and not f.has("run")):
        return None
    amounts = f.amounts("人")
    if not amounts and not any(map(is_named, f.parties())) and not f.has("span", "run"):
        amounts = [x for x in f.amounts("") if _is_of_people(f, x)]
    if not (bounds := _stated(f, amounts[-1]) if amounts else _at_least_one(f)):
        return None
    if any(x in f.tokens and f.after(x).kind == "when" and "る" in x.tail for x in f.parties()):
        # In 新人がいる日は3人, the number is not of 新人.
        f.fail()
    span = next((int(x.value.low) for x in f.take("amount")), 2) if f.take("run") else 1
    who, in_total = f.who(), f.has("total")
    if who.named and len(who.items) == 1:
        # One nurse is no crew: 森さんが1人で遅番 means something else.
        f.fail()
    f.take("together", "either", *["span"] * bool(f.days().words))
    are_teams = not in_total and all("チーム" in x for x in who.items)
    crews = [People((x,)) for x in who.items] if not who.named and (f.has("each") or are_teams) else [who]
    rules = [f.limit("heads", words, crew, bounds) for words in _staffed(f, in_total) for crew in crews]
    return [HeadCount(x, bool(f.firmness)) if span == 1 else replace(x, span=span) for x in rules]


def _is_of_people(f: Frame, number: Token) -> bool:
    """Whether a bare number is of people, as in `夜勤 リーダー1`. Of `遅番 パート2まで` we ask."""
    sets = [x for x in f.parties() if x.value != EVERYONE]
    if f.has("daily") or f.day or re.search("(?<!新)人", f.sentence) or any("チーム" in x.text for x in sets):
        return True
    follows_shift = any(f.shift and f.is_before(f.shift, x) for x in sets)
    if follows_shift and number.value.high > 1:
        f.ask(texts.TIMES_OR_PEOPLE, *f.with_words(number, f"月{number.text}", f"毎日{number.text}"))
    return follows_shift


def _staffed(f: Frame, in_total: bool) -> tuple[str, ...]:
    """The shifts of each head count."""
    shifts, placed = f.shifts(WORK if f.days().words else ()), f.ward.placed
    if f.take("hourly") or (shifts == ("夜勤",) and f.ward.shifts.like(s.EVENING) & placed):
        # Each half of the night is counted.
        return (
            shifts
            if s.EVENING not in placed
            else ("入/準", "明/深")
            if s.NIGHT_START in placed
            else ("準", "深")
        )
    if shifts == ("日勤帯",):
        # Whoever is at a course or a meeting is no help on the ward.
        kinds = dict.fromkeys(map(s.kind_of, f.usual_shifts))
        return ("/".join(s.NAMES[x].ja for x in kinds if x in s.ANY_DAY),)
    return ("/".join(shifts),) if in_total else shifts


def _stated(f: Frame, amount: Token) -> Bounds:
    """The bounds of a number of people. `1人も入れない` is none, and `1人にしない` is two or more."""
    everyone, number = all(x.value == EVERYONE for x in f.parties()), int(amount.value.high)
    if f.take("without"):
        # As in リーダーがいないのは困る。1人は置いて.
        f.take("no")
    if f.has("no") and not amount.value.side and not f.has(*BOUNDS):
        if number == 1 and amount.particle.startswith("も") and len(f.all("no")) == 1:
            f.use(amount, *f.all("no"))
            return None, 0
        if number == 0 or (number == 1 and everyone):
            f.use(amount, *f.all("only"))
            f.denied()
            return number + 1, None
        if everyone or number == 1:
            f.fail()
    # "Always one leader" asks for at least one.
    insists = not everyone and any("必ず" in x.text for x in f.all("firm"))
    return f.bounds(amount, "least" * insists)


def _at_least_one(f: Frame) -> Bounds | None:
    """`リーダーのいない夜勤は禁止` and `夜勤には必ずリーダーを`."""
    parties, shift = f.parties(), f.shift
    if len(parties) != 1 or (who := parties[0]) not in f.tokens:
        return None
    if f.has("no") and f.take("without"):
        f.denied()
        return 1, None
    size = len(f.nurses(who.value))
    if (
        size > 1
        and f.has("when")
        and who.value != EVERYONE
        and re.search("全員|みんな", written(f.tokens))
        and f.denied()
    ):
        # As in リーダーが全員休みの日は作らない.
        return None, size - 1
    if f.has("no", "only", "can", "amount", "exempt") or not shift or who.value == EVERYONE:
        return None
    is_any = (f.has("either") and len(shift.value) == 1) or (len(who.value.items) > 1 and "か" in who.text)
    if re.search("全員|みんな", who.text):
        return None
    trails = not who.particle and not f.has("days") and f.is_before(shift, who)
    is_added = not is_named(who) and (who.particle.startswith(("を", "が", "から", "必")) or trails)
    if f.members(shift.value) <= f.ward.shifts.work - f.ward.shifts.like(s.OTHER) and (is_any or is_added):
        f.take("from")
        return 1, None
    return None
