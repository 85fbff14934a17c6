"""What a clause takes from outside itself: its heading, its reasons, and the words before it."""

import re
from dataclasses import dataclass, field, replace

from nidan.telling import texts
from nidan.telling.asides import Asides
from nidan.telling.clauses import PREDICATES, SUBJECTS, Clause
from nidan.telling.days import Days, dated
from nidan.telling.facts import UnreadError
from nidan.telling.tokens import Token, is_named, kinds_of
from nidan.telling.vocabulary import People
from nidan.text import joined, same
from nidan.ward.stretches import Stretch
from nidan.ward.ward import Ward

_MOST_GUESSES = 3


@dataclass
class Context:
    """What a sentence may take from outside itself.

    `heading` holds for the lines under it, and `previous` is the last clause on the same line.
    """

    staff: str | None = None
    heading: list[Token] = field(default_factory=list)
    previous: Clause | None = None
    hints: dict[str, Token] = field(default_factory=dict)
    above: Clause | None = None
    """The last clause of the line above."""


def check_names(ward: Ward, tokens: list[Token], sentence: str) -> None:
    """Ask who is meant by a surname that two share, or by a name that is not on the staff list."""
    for token in tokens:
        if token.kind == "namesakes":
            names = [ward.staff[ward.row_of[id]].name for id in token.value]
            names = names if len(set(names)) == len(names) else token.value
            question = texts.WHICH_OF.format(name=token.text, names=joined(map(same, names)))
        elif token.kind in ("stranger", "someone"):
            names = [
                x.name
                for x in ward.staff
                if token.kind == "stranger" and set(token.text[:2]) & set(x.name[:2])
            ]
            names, question = names[:_MOST_GUESSES], texts.NOT_ON_STAFF.format(name=token.text)
        elif token.kind == "unsure":
            raise UnreadError(texts.HERS_OR_ALL.format(name=token.text), asks=True)
        else:
            continue
        raise UnreadError(question, (sentence.replace(token.text, f"{x}さん", 1) for x in names), asks=True)


def complete(ward: Ward, clause: Clause, context: Context, sentence: str) -> None:
    """Give the clause what its heading, its reasons, its column and the line above say."""
    _resolve_days(ward, clause, context)
    _resolve_two(clause, context)
    own = kinds_of(clause.tokens)
    _take_heading(clause, context.heading)
    _check_since(ward, clause, context)
    for kind, token in context.hints.items():
        if (
            kind == "who"
            and clause.is_head_count
            and "who" not in own
            and _may_count(token, clause, sentence)
        ):
            raise UnreadError(texts.AMONG_WHOM.format(words=token.text), asks=True)
        if (
            kind not in clause.lent
            and (kind == "who" or kind not in own)
            and _fits(ward, kind, token, clause)
        ):
            check_names(ward, [token] * (kind not in own), sentence)
            clause.lent[kind] = token
    if "who" in clause.lent or clause.counts_people:
        return
    is_general = clause.has("amount", "run", "next", "arrow", "even", "uneven") and not clause.has("me")
    goes_on = "who" not in own and (not is_general or re.match("また|あと|それ|なお|そして|さらに", sentence))
    if context.staff:
        clause.lent["who"] = Token("who", People((context.staff,), True))
    elif (
        goes_on and context.above and not context.above.counts_people and (who := context.above.first("who"))
    ):
        clause.lent["who"] = who


def _check_since(ward: Ward, clause: Clause, context: Context) -> None:
    """After `15日に復帰するので`, a ban may be for that day or from then on."""
    since, is_dated = context.hints.get("since"), clause.first("days") or "days" in context.hints
    is_ban = clause.has("no") and not clause.has("amount", "next", "together")
    if since and is_ban and not is_dated and any(x.last >= ward.period.start for x in since.value.stretches):
        raise UnreadError(texts.THEN_OR_ALWAYS.format(words=since.text), asks=True)


def _take_heading(clause: Clause, heading: list[Token]) -> None:
    """A heading lends its subjects, and gives its predicate to a clause that has none."""
    own = kinds_of(clause.tokens)
    for token in (x for x in heading if x.kind not in own):
        is_stated = token.kind in PREDICATES and not own.isdisjoint(PREDICATES)
        if token.kind in (*SUBJECTS, "span", "firm", "least", "most"):
            if not (is_named(token) and clause.counts_people):
                clause.lent.setdefault(token.kind, token)
        elif not is_stated and (token.kind == "no" or not {"shift", "days"} <= own):
            clause.tokens = [*clause.tokens, replace(token)]


def _fits(ward: Ward, kind: str, hint: Token, clause: Clause) -> bool:
    """Whether what a reason names can be part of the condition."""
    is_change = clause.has("joins", "leaves", "status")
    is_label = (clause.has("label") or len(clause.all("who")) > 1) and not clause.has("shift")
    if kind == "who":
        is_one = hint.kind == "who" and len(ward.people(hint.value.words)) < 2
        return not clause.is_head_count and not (clause.has("even") and is_one)
    if kind == "days":
        # In 土曜の夜勤が多いので、月1回まで, the days come with the shift.
        with_shift = hint.tail in ("の", "に") and not hint.value.stretches and not clause.has("shift")
        is_count = clause.has("amount", "run", "even", "next") and not clause.counts_people and not with_shift
        return (
            not is_count
            and bool(hint.value.stretches or not clause.has("daily"))
            and (is_change or not is_label)
        )
    if kind == "run":
        return clause.has("amount") and not clause.has("shift", "span")
    return kind == "firm" or (kind == "shift" and not is_change and not is_label)


def _may_count(who: Token, clause: Clause, sentence: str) -> bool:
    """Whether a number of people may be of the set in its reason, as after `男性は…ので、`."""
    is_set = who.kind == "who" and not who.value.named and who.value.words != ""
    return is_set and (sentence.startswith(who.text + "は") or not clause.has("shift"))


def _resolve_two(clause: Clause, context: Context) -> None:
    """Put the two who were just named in the place of この2人, or before a bare 別々に."""
    earlier = Asides()
    earlier.take(context.previous.whole if context.previous else [])
    if not (two := context.hints.get("two") or earlier.hints.get("two")) or clause.has("who"):
        return
    for at, token in enumerate(clause.tokens[:-1]):
        if token.value == (2, 2, "人", "") and re.match("が|は|の|を|には|とも|で[^すお]|$", token.particle):
            clause.tokens[at] = replace(two, text=token.text, tail=token.tail)
            return
    if clause.has("together", "apart") and not clause.counts_people:
        clause.lent["who"] = two


def _resolve_days(ward: Ward, clause: Clause, context: Context) -> None:
    """Put days in the place of その日, その後, それまで and それ以外."""
    for at, token in enumerate(clause.tokens):
        of_reason = (
            context.hints.get("days") if "shift" not in context.hints and not clause.has("days") else None
        )
        if (
            of_reason
            and token.particle in ("は", "の")
            and token.value in ("1", "-1")
            and token.kind == "next"
            and kinds_of(clause.tokens[:at]) <= {"who", "firm"}
        ):
            # As in 金曜は授業なので、前日の夜勤はなし.
            clause.tokens[at] = Token("days", of_reason.value.beside(token.value), token.text, token.tail)
        elif (
            of_reason and token.value == (*[of_reason.value.length] * 2, "日", "") and not clause.has("span")
        ):
            # As in 5日から7日まで帰省するので、3日間とも休み.
            clause.tokens[at] = replace(of_reason, tail=token.tail)
        if token.kind not in ("that_day", "afterwards", "before_that", "other_days"):
            continue
        earlier = [x.first("days") for x in (Clause(clause.tokens[:at]), context.previous) if x]
        day = next(filter(None, (earlier[0], context.hints.get("days"), *earlier)), None)
        if not day and token.text == "同日":
            clause.tokens[at] = Token("together", None, token.text, token.tail)
            continue
        if not day:
            raise UnreadError(texts.WHICH_DAYS, asks=True)
        days: Days = day.value
        if token.kind != "that_day":
            days = days.others(ward)
        if token.kind == "afterwards" and day.value.stretches and not day.value.is_open:
            last = day.value.stretches[-1].last
            days = dated(ward, Stretch(last.min, last)).others(ward)
        if token.kind == "afterwards" and token.particle.startswith("も"):
            days = Days("")
        clause.tokens[at] = Token("days", days, token.text, token.tail)
