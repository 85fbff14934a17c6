"""Joining tokens into phrases: lists of people and shifts, times of day, and words that turn a negation."""

import itertools
import re

from nidan.telling.amounts import with_amounts, with_bounds
from nidan.telling.days import LIST_MARK, with_days
from nidan.telling.tokens import Token, has, is_named, written
from nidan.telling.vocabulary import People
from nidan.ward.statuses import name_of
from nidan.ward.ward import Ward

WORK = ("勤務",)
_AWAY = ("休み", "週休", "有休", "夏休", "研修", "会議", "出張")
_BETWEEN_NAMES = ("amount", "instead", "because", "unknown")
_NOON = 12


def phrases_of(ward: Ward, tokens: list[Token]) -> list[Token]:
    tokens = with_bounds(with_days(ward, with_amounts(_team_lists(ward, tokens))))
    tokens = _shifts(_people(ward, _told_apart(_from_people(_clocks(_holders(ward, tokens))))))
    return _negations(_labelled(_particles(tokens)))


def _particles(tokens: list[Token]) -> list[Token]:
    """The から of `夜勤から外す` and the 間 of `10日から17日の間` are mere grammar."""
    kept: list[Token] = []
    for token, following in zip(tokens, [*tokens[1:], Token("end")], strict=True):
        last = kept[-1] if kept else token
        leaves = last.kind == "shift" and following.kind in ("no", "exempt", "firm", "who")
        if token.kind == "dash" and last.kind == following.kind == "shift":
            kept.append(Token("arrow", None, token.text, token.tail))
        elif (
            token.kind == "arrow"
            and last.kind == "shift"
            and following.kind == "who"
            and kept[-2].kind == "who"
        ):
            kept.append(Token("when", None, token.text, token.tail))
        elif token.kind == "from" and leaves:
            last.tail += token.text + token.tail
        elif (
            token.kind == "arrow" and last.kind != "shift" and not (last.kind == following.kind == "who")
        ) or (
            token.kind == "arrow"
            and (
                following.kind in ("no", "amount", "span", "who", "exempt")
                or (following is tokens[-1] and following.kind == "days")
            )
            and last.kind == "shift"
        ):
            last.tail += ":" + token.tail
        elif token.text in ("につき", "により", "によ", "によって") and last.kind in (
            "who",
            "span",
            "days",
            "daily",
            "together",
            "shift",
        ):
            last.tail += token.text + token.tail
        elif token.kind == "dash" and last.kind == "who":
            last.tail += " " + token.tail
        elif token.text == "間" and (
            last.kind in ("days", "who") or (last.kind == "amount" and last.value.low != last.value.high)
        ):
            last.tail += token.text + token.tail
        else:
            kept.append(token)
    return kept


def _from_people(tokens: list[Token]) -> list[Token]:
    """So is the から of `Aチームから`."""
    for before, token in itertools.pairwise(tokens):
        if token.kind == "from" and before.kind in ("who", "namesakes", ")"):
            before.tail, token.kind = before.tail + token.text + token.tail, ""
    return [x for x in tokens if x.kind]


def _team_lists(ward: Ward, tokens: list[Token]) -> list[Token]:
    """The A of `A・B各チーム`, and the 2 of `グループ1と2`."""
    teams = {team.casefold(): team for nurse in ward.staff for team in nurse.teams}
    for before, token in itertools.pairwise(tokens):
        earlier = tokens[tokens.index(before) - 1]
        moves = before.kind in ("arrow", "from", "instead") and earlier.text.startswith("グループ")
        is_listed = (
            before.text.startswith("グループ") and before.tail.strip() and LIST_MARK.fullmatch(before.tail)
        )
        is_of_group = "グループ" in before.tail or (before.kind == "label" and "グループ" in earlier.tail)
        if token.kind == "unknown" and token.text in teams:
            token.kind, token.value = "who", People((f"チーム{teams[token.text]}",))
        elif token.text.isdecimal() and (moves or is_listed or is_of_group):
            token.kind, token.value = "who", People((f"グループ{token.text}",))
    return tokens


def _holders(ward: Ward, tokens: list[Token]) -> list[Token]:
    """A status such as 師長 names those who have it, where it is the subject."""
    for at, token in enumerate(tokens):
        if token.kind == "status" and not any(x.kind in ("who", "me") for x in tokens[:at]):
            ids = tuple(x.id for x in ward.staff if any(name_of(y) == token.value for y in x.statuses))
            if (
                token.value == "師長"
                and re.match("[、。 :]|へ|お|いつも|$", token.tail)
                and at == 1
                and len(token.text + token.tail) > 2
            ):
                token.kind = "topic"
            elif ids and re.match("[はがにのとも]", token.tail):
                token.kind, token.value = "who", People(ids)
            elif any(token.value in x.tags for x in ward.staff) and re.match("[はがにのとも]|$", token.tail):
                token.kind, token.value = "who", People((token.value,))
    return tokens


def _clocks(tokens: list[Token]) -> list[Token]:
    """A time's value becomes the time, and whether the words mean the hours before it or after it."""
    kept: list[Token] = []
    for token in tokens:
        last = kept[-1] if kept else token
        if token.kind == "clock":
            part, hour, minute, minutes, half = token.value
            hour = int(hour) + _NOON * (part in ("午後", "夕方", "夜") and int(hour) < _NOON)
            token.value = (f"{hour}:{30 if half else int(minute or minutes or 0):02}", "")
        elif last.kind == "clock" and not last.value[1]:
            early = token.kind in ("until", "before") or (token.kind == "next" and token.value == "-1")
            if early or token.kind in ("from", "after", "over", "dash"):
                last.value = (last.value[0], "before" if early else "after")
                last.absorb(token)
                continue
        elif (
            last.kind == "clock"
            and re.match("始|開始|終|退勤|帰|上が|早|遅|前|及|かか|出勤", token.text)
            and len(token.text) < 3
        ) and (token.kind != "shift" or token.text == "出勤"):
            last.absorb(token)
            continue
        kept.append(token)
    return kept


def _told_apart(tokens: list[Token]) -> list[Token]:
    """A surname that two share is settled by a given name close to it: `山田さん、あ、2人いるわね、里奈さんのほう`."""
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
    kept: list[Token] = []
    for at, token in enumerate(tokens):
        last, following = kept[-1] if kept else token, tokens[at + 1 : at + 2]
        if token.kind == "someone" and re.match("[あこそ]の(人|子|方)", token.text) and has(kept, "who"):
            token.kind = "me"
        if last is token or last.kind != "who":
            kept.append(token)
        elif token.kind == "except" and last.particle in ("", "は", "を"):
            last.value = last.value.others()
            last.absorb(token)
        elif (
            token.kind == "either" and last.tail in ("", "の", "のうち") and re.match("[とがを]", token.tail)
        ):
            last.tail = token.tail[0]
            kept.append(token)
        elif token.kind == "amount" and _counts_them(ward, last, token, tokens[at + 1 :]):
            last.absorb(token)
        elif token.text == "×" and not last.particle and following and following[0].kind == "who":
            last.tail = "と"
            kept.insert(-1, Token("together"))
        elif token.kind == "who" and (both := _one_phrase(ward, last, token, following)):
            last.value = both
            last.absorb(token)
        else:
            kept.append(token)

    return kept


def _counts_them(ward: Ward, who: Token, amount: Token, rest: list[Token]) -> bool:
    """Whether the number of `新人は2人とも` only says how many they are."""
    low, high, unit, side = amount.value
    if unit != "人" or side or low != high or low < 2 or low != len(ward.people(who.value.words)):
        return False
    if amount.tail.startswith(("とも", "共")) or (rest and rest[0].text in ("ともに", "共に", "全員")):
        return True
    more = has(rest, "amount", "together", "even", "uneven", "apart", "difference")
    more = more or (amount.pauses and has(rest, "shift") and has(rest, "no", "exempt"))
    return who.tail in ("", "の", "お", "のお", "さん") and (
        more or bool(re.match("は|には|も|について|の間", amount.tail))
    )


def _one_phrase(ward: Ward, first: Token, second: Token, following: list[Token]) -> People | None:
    """The people of two words that stand together, or None if they are two parties."""
    a, b = first.value, second.value
    close = first.tail in ("", "の", "である")
    if b.items == ("全員",) and (close or first.particle in ("は", "")) and "。" not in first.tail:
        return People(a.items, a.named)
    if b.items == ("各チーム",) and all(x.startswith("チーム") for x in a.items):
        return People(b.items)
    if not a.named and b.named and (close or (first.tail == " " and _holds(ward, a, b))):
        return People(b.items, True)
    if (
        second.tail in ("の", "")
        and not b.named
        and following
        and following[0].kind == "who"
        and following[0].value.named
    ):
        return People(a.items, a.named) if LIST_MARK.fullmatch(first.tail) else None
    if close and not a.named and not b.named:
        return People(tuple(f"{x}&{y}".removeprefix("全員&") for x in a.items for y in b.items))
    if not a.named and b.named and first.tail == "、":
        return None
    listed = LIST_MARK.fullmatch(first.tail) and (a.named == b.named or first.particle or "・" in first.tail)
    listed = listed and (first.particle != "も" or second.particle.startswith("も") or a.named == b.named)
    return People(tuple(dict.fromkeys(a.items + b.items)), a.named and b.named) if listed else None


def _holds(ward: Ward, group: People, named: People) -> bool:
    return set(ward.people(named.words)) <= set(ward.people(group.words))


def _shifts(tokens: list[Token]) -> list[Token]:
    """Each shift's value becomes a tuple of words."""
    kept: list[Token] = []
    for at, token in enumerate(tokens):
        last = kept[-1] if kept else token
        if _is_purpose(token, tokens[at + 1 :]):
            last.tail += "、"
            continue
        if token.kind != "shift":
            kept.append(token)
            continue
        token.value = (token.value,)
        if last is token or last.kind != "shift" or not token.text:
            kept.append(token)
        elif WORK in (last.value, token.value) and last.tail in ("", "の", "で", "として", "での", "に"):
            last.value = token.value if last.value == WORK else last.value
            last.absorb(token)
        elif last.value[0] in ("希望休", "休み") and token.value[0] in ("有休", "週休") and not last.particle:
            last.value = token.value
            last.absorb(token)
        elif _is_next_day(last, token, tokens) or (
            last.value == ("夜勤明け",) and last.tail in ("", "の") and token.value[0] in ("休み", "週休")
        ):
            kept += [Token("arrow"), token]
        elif not last.tail and re.match("お?休み", token.text) and last.value[0] in ("夜勤", "早出", "遅出"):
            # 夜勤お休み is a rest from nights.
            kept.append(Token("no", "", token.text, token.tail))
        elif LIST_MARK.fullmatch(last.tail) and not (
            last.pauses and kept[-2].kind == "days" and token.particle == "は"
        ):
            last.value += token.value
            last.absorb(token)
        else:
            kept.append(token)
    return kept


def _is_purpose(token: Token, rest: list[Token]) -> bool:
    """The 夏休み of `夏休みとして有休を`."""
    is_for = token.value == "夏休" or (token.value == "休み" and token.particle == "として")
    more = any(x.value in ("休み", "週休", "有休") for x in rest)
    return (
        is_for and more and bool(re.match("として|で|ということで|に", token.tail)) and not has(rest, "next")
    )


def _is_next_day(first: Token, second: Token, tokens: list[Token]) -> bool:
    """Whether two shifts side by side follow one another, as in `遅早` and `入・明・休の並び`."""
    if first.tail not in ("", "・", "、", " ", "の"):
        return False
    if first.value == second.value and first.text == second.text:
        return first.tail != "の" and (
            first.tail != "、" or second.particle[:1] not in ("が", "は", "を", "ね")
        )
    if first.text + first.tail + second.text in ("遅早", "入明", "明休", "休入", "深準", "日深"):
        return True
    whole_night = re.search("(入り?|夜勤)[・、 ]?(夜勤)?明け?[・、 ]?(公?休|お休)", written(tokens))
    if whole_night and "夜勤明け" in (first.value[0], second.value[0]):
        return True
    is_linked = any(x.kind in ("arrow", "next", "run") for x in tokens)
    return not is_linked and bool(re.search("並び|パターン|流れ|飛び石|の順", written(tokens)))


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
    kept: list[Token] = []
    waiting: Token | None = None
    for at, token in enumerate(tokens):
        last = kept[-1] if kept else token
        after_people = last.kind == "who" or (last.kind == "together" and token.kind == "without")
        is_last = not any(x.kind in ("no", "shift") for x in tokens[at + 1 :])
        if (
            token.kind == "without"
            and last.kind == "shift"
            and last.particle in ("で", "にて")
            and last.value[0] in _AWAY
        ):
            # As in 夏休みで不在.
            last.absorb(token)
            continue
        if token.kind == "without" and (not after_people or (is_last and token.text in ("抜き", "ぬき"))):
            token.kind = "unless" if token.text.endswith(("と", "ば")) else "no"
        elif token.kind == "no" and last.kind == "who" and token.text in ("なし", "無し", "ゼロ"):
            describes = any(x.kind == "no" for x in tokens[at + 1 :]) and re.match(
                "の|で[はの]?$|に", token.tail
            )
            token.kind = "without" if describes else "no"
        if (
            token.text == "だけ"
            and last.kind == "shift"
            and token.tail[:1] == "は"
            and has(tokens[at:], "apart", "even", "amount")
        ):
            # The だけ of 夜勤だけは別々に only stresses it.
            last.absorb(token)
            continue
        if token.kind == "no" and last.kind == "moot" and last.text.startswith("なくて") and last.pauses:
            kept.pop()
        if waiting and (token.kind == "because" or "。" in last.tail):
            waiting.kind = "no" if waiting.kind == "unless" else waiting.kind
            waiting = None
        if token.kind in ("only_if_not", "unless"):
            waiting = token
        elif token.kind == "no" and waiting:
            if waiting is last and waiting.kind == "unless":
                kept.pop()
                kept[-1].tail += waiting.text + waiting.tail + token.text + token.tail
            else:
                # 7人いないと回らない asks for seven at least.
                needs = waiting.kind == "unless" and kept[kept.index(waiting) - 1].kind == "amount"
                waiting.kind, waiting.value = "least" if needs else "only", "at most"
                last.tail += token.text + token.tail
            waiting = None
            continue
        kept.append(token)
    return kept
