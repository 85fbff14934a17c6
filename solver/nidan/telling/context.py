"""What a clause takes from outside itself: its heading, its reasons, and the words before it."""

import re
from dataclasses import dataclass, field, replace

from nidan.telling import texts
from nidan.telling.asides import Asides
from nidan.telling.clauses import PREDICATES, SUBJECTS, Clause
from nidan.telling.days import Days, dated
from nidan.telling.facts import UnreadError
from nidan.telling.tokens import Token
from nidan.telling.vocabulary import People
from nidan.text import joined, same
from nidan.ward.stretches import Stretch
from nidan.ward.ward import Ward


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
    for token in tokens:
        if token.kind == "namesakes":
            names = [ward.staff[ward.row_of[id]].name for id in token.value]
            names = names if len(set(names)) == len(names) else token.value
            choices = (sentence.replace(token.text, f"{name}さん", 1) for name in names)
            raise UnreadError(
                texts.WHICH_OF.format(name=token.text, names=joined(map(same, names))), choices, True
            )
        if token.kind in ("stranger", "someone"):
            near = [
                x.name
                for x in ward.staff
                if token.kind == "stranger" and set(token.text[:2]) & set(x.name[:2])
            ]
            choices = (sentence.replace(token.text, f"{name}さん", 1) for name in near[:3])
            raise UnreadError(texts.NOT_ON_STAFF.format(name=token.text), choices, True)


def complete(ward: Ward, clause: Clause, context: Context, sentence: str) -> None:
    """Give the clause what its heading, its reasons and its column say."""
    _resolve_days(ward, clause, context)
    _resolve_two(clause, context)
    own = {token.kind for token in clause.tokens}
    if context.heading:
        states = not own.isdisjoint(PREDICATES)
        for token in context.heading:
            if token.kind in (*SUBJECTS, "span", "firm", "least", "most") and token.kind not in own:
                if not (token.kind == "who" and token.value.named and clause.counts_people):
                    clause.lent.setdefault(token.kind, token)
            elif (
                token.kind not in own
                and (not states or token.kind not in PREDICATES)
                and not ({"shift", "days"} <= own and token.kind != "no")
            ):
                clause.tokens = [*clause.tokens, replace(token)]
    for kind, token in ((kind, token) for kind, token in context.hints.items() if kind != "two"):
        if kind == "who" and clause.counts_people and "who" not in own and _is_set_as_topic(token, sentence):
            raise UnreadError(texts.AMONG_WHOM.format(words=token.text), asks=True)
        is_count = clause.has("amount", "run", "even", "next") and not clause.counts_people
        is_staff = clause.has("joins", "leaves", "status") or (
            (clause.has("label") or len(clause.all("who")) > 1) and not clause.has("shift")
        )
        unfit = {
            "who": clause.is_head_count
            or (clause.has("even") and token.kind == "who" and len(ward.people(token.value.words)) < 2),
            "firm": False,
            "run": not clause.has("amount") or clause.has("shift", "span"),
            "days": is_count
            or clause.has("daily")
            or (is_staff and not clause.has("joins", "leaves", "status")),
            "shift": is_staff,
        }
        if not unfit[kind] and kind not in clause.lent and (kind == "who" or kind not in own):
            if kind == "who" and kind not in own:
                check_names(ward, [token], sentence)
            clause.lent[kind] = token
    if "who" not in clause.lent and not clause.counts_people:
        if context.staff:
            clause.lent["who"] = Token("who", People((context.staff,), True))
        elif (
            context.above
            and "who" not in own
            and (who := context.above.first("who"))
            and not context.above.counts_people
        ):
            general = clause.has("amount", "run", "next", "arrow", "even", "uneven") and not clause.has("me")
            if not general or re.match("また|あと|それ|なお|そして|さらに", sentence):
                clause.lent["who"] = who


def _is_set_as_topic(token: Token, sentence: str) -> bool:
    """Whether the sentence starts as 男性は…ので、 does, which may or may not hold beyond the reason."""
    is_set = token.kind == "who" and not token.value.named and token.value.words != ""
    return is_set and sentence.startswith(token.text + "は")


def _resolve_two(clause: Clause, context: Context) -> None:
    """Put the two who were just named in the place of この2人."""
    earlier = Asides()
    earlier.take(context.previous.whole if context.previous else [])
    two = context.hints.get("two") or earlier.hints.get("two")
    for at, token in enumerate(clause.tokens):
        is_two = token.kind == "amount" and token.value == (2, 2, "人", "") and not clause.has("who")
        if (
            two
            and is_two
            and re.match("が|は|の|を|には|とも|で[^すお]|$", token.particle)
            and token is not clause.tokens[-1]
        ):
            clause.tokens[at] = replace(two, text=token.text, tail=token.tail)
        elif (
            two and not clause.has("who") and token.kind in ("together", "apart") and not clause.counts_people
        ):
            clause.lent["who"] = two


def _resolve_days(ward: Ward, clause: Clause, context: Context) -> None:
    """Put days in the place of その日, その後, それまで and それ以外."""
    for at, token in enumerate(clause.tokens):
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
