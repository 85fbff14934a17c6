"""Numbers: telling `10日` the date from `10日` the count, and joining ranges and bounds."""

import re
from typing import NamedTuple

from nidan.telling import texts
from nidan.telling.facts import UnreadError
from nidan.telling.tokens import Token, has, kinds_of, written

_UNITS = {"度": "回", "名": "人", "枚": "人", "晩": "回", "日間": "日", "h": "時間", "週間": "週", "連": "回"}
BOUNDS = ("least", "most", "over", "under")
# After one of these, a number of days is no date.
_COUNTING = (
    "span",
    "run",
    "work_run",
    "off_run",
    "difference",
    "gap",
    "total",
    "left",
    "granted",
    *BOUNDS[:2],
)
_RUNS = {"work_run": "勤務", "off_run": "休み", "連勤": "勤務", "連休": "休み"}
_FEWEST_DAYS_OFF, _MOST_DAYS_OFF = 6, 16
_LEAVE = ("有休", "夏休", "代休")
_LISTING = re.compile(r"[、・.と/ ]+")


class Amount(NamedTuple):
    """A number or a range with its unit. `side` is one of `BOUNDS`, or blank."""

    low: float
    high: float
    unit: str
    side: str = ""


def with_amounts(tokens: list[Token]) -> list[Token]:
    """Each number becomes an `amount`, or a `day` of the month."""
    kept: list[Token] = []
    at = 0
    while at < len(tokens):
        token, stop = tokens[at], at + 1
        if _means_each(token, tokens[stop : stop + 4]):
            kept.append(Token("each", None, token.text))
        elif token.kind == "number":
            stop = _end_of_list(tokens, at)
            kept += _Numbers(tokens, at, stop).read()
        elif token.kind in _RUNS:
            kept += [Token("shift", _RUNS[token.kind]), Token("run", None, token.text, token.tail)]
        else:
            kept.append(token)
        at = stop
    return kept


def _unit(token: Token) -> str | None:
    """None if the token is no number."""
    unit: str | None = token.value[1] if token.kind == "number" else None
    return "月" if unit and "月" in unit else _UNITS.get(unit or "", unit)


def _means_each(token: Token, following: list[Token]) -> bool:
    """The 1人 of `1人月4回まで`."""
    if (
        token.text != "1人"
        or token.tail.strip()
        or not (has(following[:1], "span") or any(_unit(x) in ("回", "日") for x in following))
    ):
        return False
    return following[0].kind in ("most", "least", "span", "number") and not re.match(
        "以[上下内]", following[0].text
    )


def _end_of_list(tokens: list[Token], at: int) -> int:
    """The end of `5、6日`, `4~5回` or `4回か5回`."""
    token, following = tokens[at], [*tokens[at + 1 : at + 3], Token("end"), Token("end")]
    is_range = following[0].kind in ("dash", "from") and not token.particle
    unit, second = _unit(token), following[is_range]
    if second.kind != "number" or unit not in ("", _unit(second)):
        return at + 1
    if is_range:
        goes_on = not (unit and second.value[1] == "日間" and following[0].kind == "from")
    else:
        is_choice = token.particle in ("か", "または", "ないし")
        goes_on = is_choice or (
            bool(_LISTING.fullmatch(token.tail)) and token.text != "1人" and token.value[1] != "日間"
        )
    is_day_and_count = not unit and _follows_date(tokens, at) and _unit(second) not in ("", "日")
    return _end_of_list(tokens, at + 1 + is_range) if goes_on and not is_day_and_count else at + 1


def _follows_date(tokens: list[Token], at: int) -> bool:
    before = tokens[at - 1]
    if before.kind in ("dash", "from") and not before.particle:
        return tokens[at - 2].kind in ("date", ")")
    return before.kind in ("date", ")") and bool(re.fullmatch(r"[、・.と]+ ?", before.tail))


def _ends_statement(token: Token) -> bool:
    closes = token.kind in ("number", "no", "until", "most", "least", "can", "because")
    return "。" in token.tail or (closes and token.pauses and not token.particle.endswith("は"))


class _Numbers:
    """A number, list or range at `tokens[at:stop]`. `before` and `after` are the rest of its statement."""

    def __init__(self, tokens: list[Token], at: int, stop: int) -> None:
        self.tokens, self.at, self.stop = tokens, at, stop
        self.own, self.previous, self.last = tokens[at:stop], tokens[at - 1], tokens[stop - 1]
        self.values = [float(x.value[0]) for x in self.own if x.kind == "number"]
        self.is_list = len(self.values) == len(self.own) > 1
        starts = (
            i + 1
            for i, x in enumerate(tokens[:at])
            if _ends_statement(x)
            or (x.kind == "because" and has(tokens[i:at], "shift"))
            or (x.kind == "no" and x.particle and i + 1 == at and has(tokens[:i], "run"))
        )
        end = next(
            (
                i + 1
                for i in range(stop - 1, len(tokens))
                if _ends_statement(tokens[i]) or (tokens[i].kind == "(" and has(tokens[i:], "past"))
            ),
            len(tokens),
        )
        self.before, self.after = tokens[max(starts, default=0) : at], tokens[stop:end]
        self.kinds = kinds_of((*self.before, *self.after))

    def read(self) -> list[Token]:
        own, values, unit = self.own, self.values, _unit(self.last) or ""
        if unit == "日" and self._means_daily():
            return [Token("daily", None, own[0].text, own[0].tail)]
        is_listed = self.is_list and own[0].particle != "か" and len(set(values)) > 1
        if (unit == "日" and not self._counts_days()) or (not unit and (is_listed or self._are_bare_dates())):
            return [
                Token("day", int(float(x.value[0])), x.text, x.tail) if x.kind == "number" else x for x in own
            ]
        if len(values) > 2 or values != sorted(values) or (is_listed and values[1] != values[0] + 1):
            return [Token("unknown", None, written(own))]
        whole = Token("amount", Amount(values[0], values[-1], unit), own[0].text, own[0].tail)
        whole.absorb(*own[1:])
        if unit not in _RUNS and self.last.value[1] != "連":
            is_run = unit == "日" and self._says_worked() and self.previous.kind != "span"
            return [Token("run"), whole] if is_run else [whole]
        whole.value = whole.value._replace(unit="日")
        shift = [Token("shift", _RUNS[unit])] if unit in _RUNS else []
        if shift and self.previous.kind == "from" and self.tokens[self.at - 2].kind in ("number", "date"):
            # 10日から3連休 names three dates.
            self.previous.tail = ""
            return (
                [whole] if re.match("は|の|中", whole.tail) and has(self.after, "shift") else [whole, *shift]
            )
        return [*shift, Token("run"), whole]

    def _means_daily(self) -> bool:
        """The 1日 of `1日2人`."""
        people = any(_unit(x) in ("人", "時間") for x in self.tokens[self.stop : self.stop + 4])
        return (
            people
            and self.values == [1]
            and self.last.tail in ("", "の", "に", " ")
            and self.previous.kind != "month"
        )

    def _says_worked(self) -> bool:
        """As in `5日働いたら`."""
        words = written(self.tokens[self.stop : self.stop + 2])
        return not self.last.tail and bool(re.match("働い?たら|(勤務|出勤)したら|働く?と", words))

    def _are_bare_dates(self) -> bool:
        """As in `26~28有休`, `有休26~28`, and the 13 of `12早 13遅`."""
        tokens, at = self.tokens, self.at
        word = next((x for x in tokens[self.stop :] if x.kind not in ("until", "dash", "from")), tokens[0])
        if word.kind == "shift" and word.value != "勤務" and not has(self.before, "span", "shift", "daily"):
            return True
        if [x.kind for x in tokens[at - 2 : self.stop + 1]] == ["number", "shift", "number", "shift"]:
            earlier = tokens[at - 2]
            if not (earlier.tail or self.last.tail or _unit(earlier) or tokens[at - 3].kind == "shift"):
                return True
        is_late = len(self.values) == 2 and self.values[1] > _MOST_DAYS_OFF
        return _follows_date(tokens, at) or (
            is_late and self.previous.kind == "shift" and self.previous.value != "勤務"
        )

    def _counts_days(self) -> bool:
        """Whether `3日` says how many days, and not which."""
        if self.previous.kind == "next" and self.previous.tail == "の":
            return False
        if self.previous.kind == "(" and len(self.values) > 1 and not has(self.before, "shift"):
            return False
        if self._is_marked_as_count():
            return True
        if has(self.after[:1], "from") or _follows_date(self.tokens, self.at) or len(self.values) > 2:
            return False
        others = [x for x in self.before if _unit(x) not in (None, "人")] or has(self.after, "number")
        if others and not self.kinds & {"left", "granted"}:
            return False
        if self.previous.text == "毎月" and not has(self.before, "shift"):
            return False
        per = has(self.after[:1], "span") and self.after[0].text[0] == "/"
        per = per or has(self.tokens[self.stop :], "total")
        return (
            has(self.before, *_COUNTING)
            or bool(re.search("日数|の数", written(self.before)))
            or per
            or self._counts_shift()
        )

    def _is_marked_as_count(self) -> bool:
        """Whether a word right beside it shows that, as in `3日間`, `3日以上` and `週3日`."""
        last, previous, following = self.last, self.previous, [*self.after, Token("end")][0]
        if last.value[1] == "日間" or "." in last.value[0] or re.match("分|程度|[くぐ]らい", last.tail):
            return True
        if self._says_worked() or (
            following.kind == "granted" and previous.kind != "month" and not last.particle
        ):
            return True
        # In 3日は最低2人, the bound is not that of 3日.
        is_topic = last.particle == "は" and following.kind in ("least", "most")
        is_bounded = following.kind in (*BOUNDS, "run", "gap") or following.text in ("ずつ", "づつ")
        if is_bounded and last.particle in ("", "を", "が", "も", "は") and not is_topic:
            return True
        return (
            previous.kind in ("between", "exact", *_COUNTING)
            and previous.text != "毎月"
            and not previous.pauses
        )

    def _goes_on_counting(self) -> bool:
        """As the second number of `公休は森さんが10日、林さんが11日`, or of `5連勤は無理、4日まで`."""
        earlier = [i for i, x in enumerate(self.tokens[: self.at]) if _unit(x) in ("日", *_RUNS)]
        if not earlier or self.kinds & {"shift", "no"}:
            return False
        at = earlier[-1]
        is_span = has(self.tokens[at - 1 : at], "part") or has(self.tokens[at + 1 : at + 2], "from")
        return not is_span and (
            _unit(self.tokens[at]) != "日" or _Numbers(self.tokens, at, at + 1)._counts_days()
        )

    def _counts_shift(self) -> bool:
        """Whether a bare `3日` after a shift says how many."""
        shift, number = next((x for x in reversed(self.before) if x.kind == "shift"), None), self.values[-1]
        if not shift:
            return self._goes_on_counting()
        if shift.value == "希望休" or has(self.after, "shift"):
            return False
        if has(self.after[:1], "until"):
            return not self.kinds & {"no", "can", "exempt"}
        if "together" in self.kinds and "no" not in self.kinds:
            return True
        if self.is_list:
            return False
        is_few = number < _FEWEST_DAYS_OFF
        if shift.text.startswith(("公休", "週休")) and "wish" not in self.kinds:
            return shift.text == "週休" if is_few else number <= _MOST_DAYS_OFF
        is_object = shift.particle == "を" and not self.last.particle.startswith("に")
        if is_object or "days" in self.kinds or ("month" in self.kinds and is_few):
            return True
        if (
            shift.value in _LEAVE
            and is_few
            and len(self.own) == 1
            and not re.match("に|です|の", self.last.tail)
        ):
            whole, typed = written(self.tokens), self.last.text
            choices = (whole.replace(typed, x, 1) for x in (f"月{typed}間", f"今月{typed}に"))
            raise UnreadError(texts.DATE_OR_COUNT.format(words=typed), choices, asks=True)
        return False


def with_bounds(tokens: list[Token]) -> list[Token]:
    """Each amount with the 以上 or まで that follows it, and `2回以上4回以下` as one."""
    kept = tokens[:1]
    for token in tokens[1:]:
        last = kept[-1]
        if (
            token.kind == "until"
            and last.kind in ("shift", "span", "daily", "run")
            and kept[-2].kind == "amount"
        ):
            token.kind = "most"
        if last.kind == "amount" and (side := _side(last, token)):
            last.value = last.value._replace(side=side)
            last.absorb(token)
        elif last.kind == "dash" and token.kind == "amount" and not token.value.side:
            token.value = token.value._replace(side="most")
            kept[-1] = token
        else:
            kept.append(token)
        if (
            len(kept) > 1
            and kept[-2].kind == kept[-1].kind == "amount"
            and _are_ends(kept[-2].value, kept[-1].value)
        ):
            low, top = kept[-2], kept.pop()
            low.value = Amount(low.value.low, top.value.high - (top.value.side == "under"), top.value.unit)
            low.absorb(top)
    return kept


def _side(amount: Token, word: Token) -> str:
    """The bound that a word gives the amount before it. After a pause, 最低 belongs to the next one."""
    if word.kind == "dash":
        return "" if amount.tail else "least"
    side = "most" if word.kind == "until" else word.kind
    leads = (
        word.kind in ("least", "most")
        and (amount.pauses or amount.particle.endswith("て"))
        and not re.match("以|(上限|限[度界])(?![をはが:])", word.text + word.tail)
    )
    return (
        side
        if side in BOUNDS and not leads and "。" not in amount.tail and amount.value.side in ("", side)
        else ""
    )


def _are_ends(first: Amount, second: Amount) -> bool:
    return first.side == "least" and second.side in ("most", "under") and first.unit in ("", second.unit)
