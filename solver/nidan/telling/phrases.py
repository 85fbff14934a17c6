"""Joining tokens into phrases: lists of people and shifts, times of day, and words that turn a negation."""

import itertools
import re

from nidan.telling.amounts import with_amounts, with_bounds
from nidan.telling.days import LIST_MARK, with_days
from nidan.telling.tokens import Token, has, is_named, merged, written
from nidan.telling.vocabulary import People
from nidan.ward.statuses import name_of
from nidan.ward.ward import Ward

WORK = ("勤務",)
_AWAY = ("休み", "週休", "有休", "夏休", "研修", "会議", "出張")
_BETWEEN_NAMES = ("amount", "instead", "because", "unknown")
_NOON = 12


def phrases_of(ward: Ward, tokens: list[Token]) -> list[Token]:
    tokens = with_bounds(with_days(ward, with_amounts(_teams(ward, tokens))))
    tokens = _told_apart(_from_people(_clocks(_holders(ward, tokens))))
    return _negations(_labelled(_particles(_shifts(_people(ward, tokens)))))


def _teams(ward: Ward, tokens: list[Token]) -> list[Token]:
    """The A of `A・B各チーム`, and the 2 of `グループ1と2` and of `グループは2`."""
    teams = {team.casefold(): team for nurse in ward.staff for team in nurse.teams}
    for earlier, before, token in zip([tokens[0], *tokens], tokens, tokens[1:], strict=False):
        moves = (
            before.kind in ("arrow", "from", "instead", "label") and "グループ" in earlier.text + earlier.tail
        )
        is_listed = (
            before.text.startswith("グループ") and before.tail.strip() and LIST_MARK.fullmatch(before.tail)
        )
        if token.kind == "unknown" and token.text in teams:
            token.kind, token.value = "who", People((f"チーム{teams[token.text]}",))
        elif (
            token.kind == "number"
            and not token.value[1]
            and (moves or is_listed or "グループ" in before.tail)
        ):
            token.kind, token.value = "who", People((f"グループ{token.value[0]}",))
    return tokens


def _holders(ward: Ward, tokens: list[Token]) -> list[Token]:
    """A status such as 師長 names those who have it, where it is the subject and no greeting."""
    for at, token in enumerate(tokens):
        if token.kind != "status" or has(tokens[:at], "who", "me"):
            continue
        ids = tuple(x.id for x in ward.staff if any(name_of(y) == token.value for y in x.statuses))
        if at == 1 and re.match(
            "(看護)?師長(さん|様|(?=.))([、。 :]|へ|お|いつも|$)", token.text + token.tail
        ):
            token.kind = "topic"
        elif ids and re.match("[はがにのとも]", token.tail):
            token.kind, token.value = "who", People(ids)
        elif any(token.value in x.tags for x in ward.staff) and re.match("[はがにのとも]|$", token.tail):
            token.kind, token.value = "who", People((token.value,))
    return tokens


def _clocks(tokens: list[Token]) -> list[Token]:
    """A time's value becomes the time, and whether the words mean the hours before it or after it."""
    for token in (x for x in tokens if x.kind == "clock"):
        part, hour, minute, minutes, half = token.value
        hour = int(hour) + _NOON * (part in ("午後", "夕方", "夜") and int(hour) < _NOON)
        token.value = (f"{hour}:{30 if half else int(minute or minutes or 0):02}", "")
    return merged(tokens, _joins_clock)


def _joins_clock(clock: Token, token: Token) -> bool:
    if clock.kind != "clock":
        return False
    if clock.value[1]:
        is_verb = re.fullmatch("(始|開始|終|退勤|帰|上が|早|遅|前|及|かか|出勤).?", token.text)
        return bool(is_verb) and (token.kind != "shift" or token.text == "出勤")
    early = token.kind in ("until", "before") or (token.kind, token.value) == ("next", "-1")
    clock.value = (
        clock.value[0],
        "before" if early else "after" * (token.kind in ("from", "after", "over", "dash")),
    )
    return bool(clock.value[1])


def _from_people(tokens: list[Token]) -> list[Token]:
    """The から of `Aチームから` is mere grammar."""
    for before, token in itertools.pairwise(tokens):
        if token.kind == "from" and before.kind in ("who", "namesakes", "me", ")"):
            before.tail, token.kind = before.tail + token.text + token.tail, ""
    return [x for x in tokens if x.kind]


def _told_apart(tokens: list[Token]) -> list[Token]:
    """A given name settles a surname that two share, as in `山田さん、あ、里奈さんのほう`."""
    for token in [x for x in tokens if x.kind == "namesakes"]:
        at = tokens.index(token)
        after = next((i for i in range(at + 1, len(tokens)) if tokens[i].kind not in _BETWEEN_NAMES), at)
        for first, last in ((at, after), (at - 1, at)):
            sure = tokens[first + last - at]
            is_close = re.fullmatch(
                "[、 ]?|の(ほう|方)?の?|って|(ね|なんだけど|ですが|、あ)?、.*", tokens[first].tail
            )
            if is_named(sure) and is_close and sure.value.items[0] in token.value:
                tokens[first].kind, tokens[first].value = "who", sure.value
                tokens[first].absorb(*tokens[first + 1 : last + 1])
                del tokens[first + 1 : last + 1]
                break
    return tokens


def _people(ward: Ward, tokens: list[Token]) -> list[Token]:
    """Lists of people, and sets that are narrowed, become one token."""
    kept = tokens[:1]
    for at, token in enumerate(tokens[1:], 1):
        last, rest = kept[-1], tokens[at + 1 :]
        if token.kind == "someone" and re.match("[あこそ]の(人|子|方)", token.text) and has(kept, "who"):
            token.kind = "me"
        if last.kind == "who" and token.text == "×" and not last.particle and has(rest[:1], "who"):
            last.tail = "と"
            kept.insert(-1, Token("together" if has(rest, "no", "amount", "apart") else "apart"))
        elif last.kind == "who" and (people := _joined_people(ward, last, token, rest)):
            last.value = people
            last.absorb(token)
        else:
            if (last.kind, token.kind) == ("who", "either") and last.tail in ("", "の", "のうち"):
                # The particle of リーダーの誰かと is that of the people.
                last.tail = token.tail[0] if re.match("[とがを]", token.tail) else last.tail
            kept.append(token)
    return kept


def _joined_people(ward: Ward, who: Token, token: Token, rest: list[Token]) -> People | None:
    """The people of both tokens, or None if the second is no part of the phrase."""
    people: People = who.value
    if token.kind == "except" and who.particle in ("", "は", "を"):
        return people.others()
    if token.kind == "amount":
        return people if _counts_them(ward, who, token, rest) else None
    return _one_party(ward, who, token, any(map(is_named, rest[:1]))) if token.kind == "who" else None


def _counts_them(ward: Ward, who: Token, amount: Token, rest: list[Token]) -> bool:
    """Whether the number of `新人は2人とも` only says how many they are."""
    size = len(ward.people(who.value.words))
    if size < 2 or amount.value != (size, size, "人", ""):
        return False
    if (
        re.search("[あこそ]のお?$", who.tail)
        or amount.tail.startswith(("とも", "共"))
        or written(rest).startswith(("ともに", "共に", "全員"))
    ):
        return True
    more = has(rest, "amount", "together", "even", "uneven", "apart", "difference")
    is_banned = amount.pauses and has(rest, "shift") and has(rest, "no", "exempt")
    is_topic = "お" in who.tail or bool(re.match("は|には|も|について|の間", amount.tail))
    return who.tail in ("", "の", "お", "のお", "さん") and (more or is_banned or is_topic)


def _one_party(ward: Ward, first: Token, second: Token, name_follows: bool) -> People | None:
    """The people of two words that stand together, or None if they are two parties."""
    a: People = first.value
    b: People = second.value
    close, listed = first.tail in ("", "の", "である"), LIST_MARK.fullmatch(first.tail)
    if not b.words and (close or first.particle in ("は", "")) and "。" not in first.tail:
        return a
    if b.items == ("各チーム",) and all(x.startswith("チーム") for x in a.items):
        return b
    if not a.named and b.named:
        # As in 新人の森さん.
        holds = set(ward.people(b.words)) <= set(ward.people(a.words))
        if close or (first.tail == " " and holds) or first.tail == "、":
            return None if first.tail == "、" else b
    if a.named and first.tail == "、" and len(a.items) > 1 and ward.people(a.words) == ward.people(b.words):
        # As in 森さんと林さん、新人の2人.
        return a
    if second.tail in ("の", "") and not b.named and name_follows:
        return a if listed else None
    if close and not a.named and not b.named:
        return People(tuple(y if x in (y, "全員") else f"{x}&{y}" for x in a.items for y in b.items))
    is_marked = "・" in first.tail or (
        first.particle and (first.particle != "も" or second.particle[:1] == "も")
    )
    both = People(tuple(dict.fromkeys(a.items + b.items)), a.named and b.named)
    return both if listed and (a.named == b.named or is_marked) else None


def _shifts(tokens: list[Token]) -> list[Token]:
    """Each shift's value becomes a tuple of words. Lists become one token, and sequences get arrows."""
    kept = tokens[:1]
    for at, token in enumerate(tokens[1:], 1):
        last = kept[-1]
        if _is_purpose(token, tokens[at + 1 :]):
            last.tail += "、"
            continue
        token.value = (token.value,) if token.kind == "shift" else token.value
        if (last.kind, token.kind) != ("shift", "shift") or not token.text:
            kept.append(token)
        elif narrower := _narrower(last, token):
            last.value = narrower
            last.absorb(token)
        elif _is_next_day(last, token, tokens):
            kept += [Token("arrow"), token]
        elif _is_rest_from(last, token):
            kept.append(Token("no", "", token.text, token.tail))
        elif LIST_MARK.fullmatch(last.tail) and not (
            last.pauses
            and kept[-2].kind == "days"
            and (token.particle == "は" or _is_rest_then_work(last, token))
        ):
            last.value += token.value
            last.absorb(token)
        else:
            kept.append(token)
    return kept


def _is_rest_then_work(first: Token, second: Token) -> bool:
    """As in `土日休み、夜勤なし`, which is no list."""
    return (
        first.value[0] in _AWAY
        and second.value[0] not in _AWAY
        and "・" not in first.tail
        and "/" not in first.tail
    )


def _is_rest_from(first: Token, second: Token) -> bool:
    """As in `夜勤お休み` and `夜勤はお休みです`."""
    is_close = not first.tail or (
        first.tail == "は" and bool(re.match("です|で[、。お]|させ|し[てま]|。|$", second.tail))
    )
    return is_close and second.value == ("休み",) and first.value[0] in ("夜勤", "早出", "遅出")


def _narrower(first: Token, second: Token) -> tuple[str, ...]:
    """The one shift that `早出勤務` or `休み(有休)` names, or none if they are two."""
    if WORK in (first.value, second.value) and first.tail in ("", "の", "で", "として", "での", "に"):
        return tuple(second.value if first.value == WORK else first.value)
    is_kind = (
        first.value[0] in ("希望休", "休み") and second.value[0] in ("有休", "週休") and not first.particle
    )
    return tuple(second.value) if is_kind else ()


def _is_purpose(token: Token, rest: list[Token]) -> bool:
    """The 夏休み of `夏休みとして有休を`."""
    is_for = token.value == "夏休" or (token.value == "休み" and token.particle == "として")
    more = any(x.value in ("休み", "週休", "有休") for x in rest)
    return (
        is_for and more and bool(re.match("として|で|ということで|に", token.tail)) and not has(rest, "next")
    )


def _is_next_day(first: Token, second: Token, tokens: list[Token]) -> bool:
    """Whether two shifts side by side follow one another, as in `遅早` and `入・明・休の並び`."""
    if not re.fullmatch("[・、 の]?|、(そして|それから|ほんで|で)、?", first.tail):
        return False
    if (first.value, first.text) == (second.value, second.text):
        return first.tail != "の" and (
            first.tail != "、" or second.particle[:1] not in ("が", "は", "を", "ね")
        )
    is_rest = (
        first.value == ("夜勤明け",) and first.tail in ("", "の") and second.value[0] in ("休み", "週休")
    )
    if is_rest or first.text + first.tail + second.text in ("遅早", "入明", "明休", "休入", "深準", "日深"):
        return True
    whole_night = re.search("(入り?|夜勤)[・、 ]?(夜勤)?明け?[・、 ]?(公?休|お休)", written(tokens))
    is_order = re.search("並び|パターン|流れ|飛び石|の順|1日だけの", written(tokens)) and not has(
        tokens, "arrow", "next", "run"
    )
    return bool(is_order or (whole_night and "夜勤明け" in (first.value[0], second.value[0])))


def _particles(tokens: list[Token]) -> list[Token]:
    """Signs and small words get their meaning from their neighbours, or go into the tail as mere grammar."""
    kept = tokens[:1]
    for at, token in enumerate(tokens[1:], 1):
        last, rest = kept[-1], tokens[at + 1 :]
        around = [x.kind for x in (last, token, *rest[:1])]
        if around == ["shift", "dash", "shift"]:
            token.kind = "arrow"
        elif around == ["shift", "arrow", "who"] and kept[-2].kind == "who":
            token.kind = "when"
        elif token.kind == "arrow" and last.kind in ("topic", "unknown", "no") and has(rest, "shift"):
            token.kind = "because"
        elif _is_grammar(last, token, rest):
            last.tail += {"arrow": ":", "dash": " "}.get(token.kind, token.text) + token.tail
            continue
        kept.append(token)
    return kept


def _is_grammar(last: Token, token: Token, rest: list[Token]) -> bool:
    """As the から of `夜勤から外す`, the → of `夜勤→月4回`, and the だけ of `夜勤だけは別々`."""
    if token.kind == "arrow" and last.kind == "shift":
        return has(rest[:1], "no", "amount", "span", "who", "exempt") or [x.kind for x in rest] == ["days"]
    if token.kind in ("arrow", "dash"):
        is_move = last.kind == "who" and has(rest[:1], "who")
        return not is_move if token.kind == "arrow" else last.kind == "who"
    if token.text in ("につき", "により", "によ", "によって"):
        return last.kind in ("who", "span", "days", "daily", "together", "shift")
    if token.text == "に限" and token.tail[:1] in ("り", "っ"):
        return last.kind == "who" and has(rest, "no", "amount")
    if token.kind == "ditto":
        return has(rest, "amount", "no", "exempt", "only", "when")
    if token.text == "間":
        return last.kind in ("days", "who") or (last.kind == "amount" and last.value.low != last.value.high)
    stresses = token.text == "だけ" and token.tail[:1] == "は" and has(rest, "apart", "even", "amount", "no")
    leaves = token.kind == "from" and has(rest[:1], "no", "exempt", "firm", "who")
    # In 夏休みで不在, the 不在 is no second word.
    is_away = (
        token.kind == "without" and last.particle in ("で", "にて") and last.value and last.value[0] in _AWAY
    )
    return last.kind == "shift" and bool(stresses or leaves or is_away)


def _labelled(tokens: list[Token]) -> list[Token]:
    """Mark the 時短 of `加藤さんが時短になり、` as a statement in itself."""
    kept: list[Token] = []
    for token, following in itertools.pairwise([*tokens, Token("end")]):
        her = next((x for x in reversed(kept) if x.kind != "days"), token)
        kept.append(token)
        if is_named(her) and token.kind == "who" and not is_named(token):
            is_listed = token.tail == "、" and her.particle in ("は", "を", "が") and following.kind == "who"
            if is_listed or re.match("(?:にな|に[しす]|とし|とな|です|で).*[、。]", token.tail):
                kept.append(Token("label", None, "", token.tail))
                token.tail = ""
    return kept


def _negations(tokens: list[Token]) -> list[Token]:
    """`しか…ない` and `でなければ…ない` become `only`, and `なければならない` says nothing."""
    kept = tokens[:1]
    waiting: Token | None = None
    for at, token in enumerate(tokens[1:], 1):
        last = kept[-1]
        token.kind = _kind_of_negation(last, token, tokens[at + 1 :])
        if token.kind == "no" and last.kind == "moot" and last.text.startswith("なくて") and last.pauses:
            kept.pop()
        if waiting and (token.kind == "because" or "。" in last.tail):
            waiting.kind, waiting = "no" if waiting.kind == "unless" else waiting.kind, None
        if token.kind == "no" and waiting:
            _close(kept, waiting, token)
            waiting = None
        else:
            waiting = token if token.kind in ("only_if_not", "unless") else waiting
            kept.append(token)
    return kept


def _kind_of_negation(last: Token, token: Token, rest: list[Token]) -> str:
    """After people, いない and なし describe a shift that is `without` them. Elsewhere they say `no`."""
    is_last = token.text in ("抜き", "ぬき") and not has(rest, "no", "shift")
    if token.kind == "without" and (last.kind not in ("who", "together") or is_last):
        return "unless" if token.text.endswith(("と", "ば")) else "no"
    describes = last.kind == "who" and has(rest, "no") and re.match("の|で[はの]?$|に", token.tail)
    return "without" if describes and token.text in ("なし", "無し", "ゼロ") else token.kind


def _close(kept: list[Token], opening: Token, no: Token) -> None:
    """Join the しか or なければ that is `opening` with its ない."""
    after_number = opening.kind == "unless" and kept[kept.index(opening) - 1].kind == "amount"
    if after_number and (opening is not kept[-1] or opening.text.endswith("と")):
        # 7人いないと回らない asks for seven at least.
        opening.kind = "least"
    elif opening is kept[-1] and opening.kind == "unless":
        kept.pop()
        kept[-1].tail += opening.text + opening.tail
    else:
        opening.kind, opening.value = "only", "at most"
    kept[-1].tail += no.text + no.tail
