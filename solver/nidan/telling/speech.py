"""What people do when they write as they speak: they correct themselves, and say things twice."""

import re
from collections.abc import Iterator
from dataclasses import replace

from nidan.telling import texts
from nidan.telling.clauses import SUBJECTS
from nidan.telling.facts import UnreadError
from nidan.telling.tokens import Token, has, kinds_of, segments

_LIMITING = ("no", "exempt", "amount", "apart", "even", "only")
# These change nothing when they stand in a repetition.
_HARMLESS = ("wish", "when", "vague", "label", "me", "instead", "daily", "each", "both", "exact", "but")


def without_old_numbers(tokens: list[Token]) -> list[Token]:
    """Keep only the new number of `9日じゃなくて13日` and of `5人から6人に増やす`."""
    kept: list[Token] = []
    for token in tokens:
        last_three = [x.kind for x in kept[-3:]]
        if token.kind == "number" and last_three[-2:] == ["number", "instead"]:
            del kept[-2:]
        changes = token.kind == "one_more" or token.text.startswith(
            ("変更", "減", "引き", "改め", "下げ", "縮")
        )
        if changes and last_three[-1:] == ["number"] and kept[-1].tail[:1] in ("に", "へ"):
            if last_three == ["number", "from", "number"]:
                del kept[-3:-1]
            kept[-1].absorb(token)
        else:
            kept.append(token)
    return kept


def with_plain_bounds(tokens: list[Token]) -> list[Token]:
    """`それ以上は入れない` says that the number before it is the most."""
    for at, token in enumerate(tokens):
        rest = [x for x in tokens[at + 1 : at + 3] if x.kind not in ("one_more", "firm", "vague", "run")]
        if token.kind == "beyond" and has(rest[:1], "no"):
            token.kind = token.value
            token.absorb(*tokens[at + 1 : tokens.index(rest[0]) + 1])
            del tokens[at + 1 : tokens.index(rest[0]) + 1]
    return tokens


def corrected(tokens: list[Token]) -> list[Token]:
    """`火曜じゃなくて水曜` is 水曜, and so is `水曜ね、水曜`."""
    kept: list[Token] = []
    rest = [*tokens, Token("end")]
    while len(rest) > 1:
        token, last = rest.pop(0), kept[-1] if kept else Token("end")
        if token.kind == "instead":
            _correct(kept, token, rest)
        elif last.kind == "days" and token.kind == "that_day":
            last.tail = token.tail
        elif (last.kind, last.value) == (token.kind, token.value) and (
            token.kind == "days" or (token.kind in ("amount", "who") and "、" in last.tail)
        ):
            kept[-1] = token
        else:
            kept.append(token)
    return kept


def _correct(kept: list[Token], word: Token, rest: list[Token]) -> None:
    """Deal with a word such as いや or じゃなくて, which stands between what is `kept` and the `rest`."""
    right = rest[0]
    wrong = next((x for x in reversed(kept[-3:]) if x.kind == right.kind), None)
    contrasts = bool(re.match("で|じゃなく", word.text))
    again = [at for at, x in enumerate(kept) if (x.kind, x.value) == (right.kind, right.value)]
    if again and re.match("失礼|ごめん|もとい|訂正|間違", word.text):
        # She starts again from an earlier word.
        del kept[again[-1] :]
    elif wrong and wrong is kept[-1]:
        kept.pop()
    elif wrong and not contrasts and not word.text.startswith(("じ", "や")) and right.tail[:1] != "も":
        # As in 15日休み、ごめんなさい16日だ.
        if not re.match("だ|で[すし]|の間違|ね", right.tail):
            raise UnreadError(texts.CORRECTS, asks=True)
        wrong.value = rest.pop(0).value
    elif right.kind != "instead" and (
        contrasts or (len(kept) > 1 and not re.match("ごめん|失礼|あ、|じゃない", word.text))
    ):
        kept.append(word)


def without_repetitions(body: list[Token]) -> Iterator[list[Token]]:
    """The sentence less one of its parts, for each part that only repeats or announces the rest.

    Whom or what the part names stays, unless the rest names one too.
    """
    for part in segments(body, lambda x: x.pauses or bool(x.kind == "no" and x.particle)):
        rest = [x for x in body if x not in part]
        new = [x for x in part if x.kind in (*SUBJECTS, "firm", "span") and x.kind not in kinds_of(rest)]
        if len(new) < len(part) and rest and all(_adds_nothing(x, part, rest) for x in part if x not in new):
            yield [replace(x) for x in body if x in rest or x in new]


def _adds_nothing(token: Token, part: list[Token], rest: list[Token]) -> bool:
    alike = [x.value for x in rest if x.kind == token.kind]
    if token.kind == "days":
        return any(set(token.value.words.split()) <= set(x.words.split()) for x in alike)
    if token.kind == "amount":
        # 5回は無理 repeats 4回まで.
        beyond = {
            x.high + 1 if x.side == "most" else x.low - 1
            for x in alike
            if x.side and has(part, "no", "unknown")
        }
        is_same = any(x[:2] == token.value[:2] and token.value.side in ("", x.side) for x in alike)
        return is_same or token.value.low in beyond
    if token.kind == "who":
        are_teams = len(token.value.items) > 1 and all("チーム" in x for x in token.value.items)
        return any(
            set(token.value.items) <= set(x.items) or (are_teams and x.words == "各チーム") for x in alike
        )
    if token.kind == "shift":
        return token.value == ("勤務",) or any(set(token.value) <= set(x) for x in alike)
    if token.kind == "no":
        repeats = bool(alike) and (has(rest, "run") or not has(rest, "amount"))
        return repeats or (has(rest, *_LIMITING) and has(part, "vague", "together", "uneven", "amount"))
    if token.kind == "unknown":
        # A complaint, in words that we do not know, that leads up to a number.
        return has(rest, "amount") and has(part, "amount", "run") and token is part[-1]
    if token.kind == "can":
        return has(rest, "amount") or not has(rest, "no")
    is_loose = has(part, "vague") or (token.kind == "one_more" and not has(part, "amount", "when"))
    is_settled = is_loose and has(rest, "amount") and token.kind in ("run", "together", "one_more")
    is_opposite = (token.kind == "together" and has(rest, "apart")) or (
        token.kind == "uneven" and has(rest, "even")
    )
    return token.kind in _HARMLESS or token.value in alike or is_settled or is_opposite
