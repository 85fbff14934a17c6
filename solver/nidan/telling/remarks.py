"""Sentences that state no condition: greetings, news and headings."""

import re

from nidan.telling import texts
from nidan.telling.asides import FOREIGN, Asides
from nidan.telling.context import Context, check_names
from nidan.telling.facts import UnreadError, left_over
from nidan.telling.tokens import Token, has, is_named, kinds_of
from nidan.text import Text
from nidan.ward.ward import Ward

STATING = (
    *("shift", "amount", "exempt", "even", "uneven", "joins", "leaves", "status", "term", "label", "clock"),
    *("ditto", "standard", "setting", "lift", "run", "together", "apart", "left", "fallback"),
)
"""With one of these, a sentence is more than talk."""
_NAMES = ("who", "namesakes", "stranger")
_ORDERS = re.compile("ください|下さい|こと[。 ]*$|ように|お願い|ほしい|欲しい|たい")
_HAPPENED = re.compile("(ました|でした|かった|だった)[ねよ]?[。 ]*$")
_ANNOUNCES = re.compile(":$|について(です|は)?[。 ]*$|(以下|下記|次)の(とおり|通り)")


def is_remark(body: list[Token], asides: Asides, context: Context, sentence: str, ends_line: bool) -> bool:
    kinds, foreign = kinds_of(body), has(body, *FOREIGN)
    if not ends_line and kinds <= {"who", "shift"} and not context.heading and not asides.maybe:
        return True
    if has(context.heading, *STATING) and has(body, "who", "namesakes", "days") and not foreign:
        # A line of names or dates completes its heading.
        return False
    if sentence.endswith("の件") and not has(body, "no", "exempt", "amount", "who"):
        return True
    is_news = "past" in kinds or (
        "unknown" in kinds and not has(body, "no", "amount", "only", "exempt", "label")
    )
    if is_news and _HAPPENED.search(sentence) and "days" not in kinds:
        return True
    if has(body, *STATING) or (asides.maybe and not foreign):
        return False
    people = [x for x in body if x.kind == "who"]
    if "days" in kinds and (has(body, "no", "only", "can", "either", "both") or (people and not foreign)):
        return False
    her = asides.hints.get("who") or context.hints.get("who")
    if her and is_named(her) and len(body) == len(people) == 1 and not is_named(body[0]):
        # As in 森さんは慣れたので、リーダーにして.
        return not re.match("に[しな入上下]|です|へ|とし", body[0].tail)
    says_too = context.previous and not foreign and any(x.particle.startswith("も") for x in body)
    return len(people) < 2 and not (says_too and kinds <= {"who", "days", "wish", "firm"})


def heed_remark(
    everything: list[Token], body: list[Token], asides: Asides, context: Context, sentence: str
) -> None:
    """Keep what a remark names for the sentences after it. Raises if it may be a condition after all."""
    about_roster = has(everything, *_NAMES, "someone", "days") and not has(body, "past")
    orders = bool(_ORDERS.search(sentence))
    if about_roster and (has(body, "no", "only") or (orders and has(body, "unknown", "vague"))):
        raise left_over(x.text for x in body if x.kind in FOREIGN)
    # A limit that went into a reason must not be lost in silence.
    has_limit = any(x.value.side for x in everything if x.kind == "amount") or (
        has(everything, "no") and has(body, "who", "no")
    )
    if orders and has_limit and kinds_of(everything) & {"shift", "past"} == {"shift"}:
        raise UnreadError(texts.NO_READING)
    if has(body, "days") and re.match("(この|その|上の|上記の?)(ルール|決まり|条件)", sentence):
        raise UnreadError(texts.WHICH_LINE, asks=True)
    asides.take(body)
    named = {"days" if x.kind == "days" else "who": x for x in reversed(body) if x.kind in (*_NAMES, "days")}
    context.hints |= {kind: x for kind, x in asides.hints.items() if kind != "firm"} | named


def as_heading(ward: Ward, body: list[Token], context: Context, sentence: str, remark: bool) -> Text | None:
    """Make the sentence the heading of those below it, if it is one."""
    kinds = kinds_of(body)
    if remark and kinds <= {"firm", "no"} and _ANNOUNCES.search(sentence):
        context.heading = body
        return texts.HEADING if body else None
    if remark:
        heads = bool(kinds) and kinds <= {*_NAMES, "days"}
    elif _ANNOUNCES.search(sentence):
        heads = "unknown" not in kinds and not {"who", "amount"} <= kinds
    else:
        heads = bool(kinds) and kinds <= {"shift", "wish", "most", "least", "together"}
    if heads:
        check_names(ward, [] if remark else body, sentence)
        # 7月から limits nothing in July's roster.
        context.heading = [x for x in body if x.kind != "days" or not x.value.holds_from(ward.period.start)]
    return texts.HEADING if heads else None
