"""Joining dates and weekdays into the day words of `Calendar`."""

import datetime as dt
import re
from itertools import pairwise, product
from typing import NamedTuple

from nidan.telling import texts
from nidan.telling.facts import UnreadError
from nidan.telling.tokens import Token
from nidan.ward.dates import DECEMBER, ONE_DAY, REIWA, WEEK, WEEKDAY_LETTERS, months_later
from nidan.ward.period import say_date
from nidan.ward.staff import Status
from nidan.ward.stretches import Stretch
from nidan.ward.ward import Ward

LIST_MARK = re.compile(
    r"[、・/. ]*(?:と|や|か|(?:から|に)?も|および|及び|ならびに|並びに|または|又は|もしくは"
    r"|それと|あと|\+|&|or)?[、 ]*"
)
_MONTHS_AHEAD = {"今": 0, "当": 0, "本": 0, "来": 1, "翌": 1, "再来": 2}
_PARTS = {"上旬": (1, 10), "中旬": (11, 20), "下旬": (21, 31), "前半": (1, 15), "後半": (16, 31)}
_PARTS |= {"末": (31, 31), "初": (1, 1), "初め": (1, 1)}
_MONTHS_BACK = 3
_MARCH = 3


class Days(NamedTuple):
    """Day words. `stretches` are their dates, if they are nothing but dates."""

    words: str
    stretches: tuple[Stretch, ...] = ()

    @property
    def is_open(self) -> bool:
        return any(x.first == dt.date.min or x.last == dt.date.max for x in self.stretches)

    def as_status(self, name: str) -> Status:
        ends = self.stretches[0] if self.stretches else ()
        return Status(name, *(date if dt.date.min < date < dt.date.max else None for date in ends))

    def from_then(self, ward: Ward) -> "Days":
        """A single date as the first of all that follow."""
        is_date = len(self.stretches) == 1 and self.stretches[0].first == self.stretches[0].last
        return dated(ward, self.stretches[0]._replace(last=dt.date.max)) if is_date else self

    def both(self, other: "Days") -> "Days":
        if not self.words or not other.words:
            return self if self.words else other
        return Days(" ".join(f"{a}&{b}" for a, b in product(self.words.split(), other.words.split())))

    def others(self, ward: Ward) -> "Days":
        """All other days."""
        if self.is_open and len(self.stretches) == 1:
            first, last = self.stretches[0]
            if first == dt.date.min:
                return dated(ward, Stretch(last + ONE_DAY, dt.date.max))
            return dated(ward, Stretch(dt.date.min, first - ONE_DAY))
        if re.fullmatch("[月火水木金土日曜 ]+", self.words) and " " in self.words:
            return Days(re.sub("[曜 ]", "", self.words) + "以外")
        rest = Days("")
        for item in self.words.split():
            words = (x.removesuffix("以外") if x.endswith("以外") else x + "以外" for x in item.split("&"))
            rest = rest.both(Days(" ".join(words)))
        return rest


def dated(ward: Ward, *stretches: Stretch) -> Days:
    """Each stretch in its shortest words that the calendar reads as meant."""
    words = []
    for stretch in stretches:
        full = stretch.written()
        full = full[1:] + "まで" if full[0] == "~" else full[:-1] + "以降" if full[-1] == "~" else full
        short = re.sub(r"\d{4}/", "", full)
        words.append(short if ward.calendar.stretches(short) == [stretch] else full)
    return Days(" ".join(words), stretches)


def _month(ward: Ward, number: int, year: str | None = None, era: str | None = None) -> dt.date:
    """The first of the month. With no year, it lies at most three months back."""
    if not 1 <= number <= DECEMBER or not 2000 <= int(year or 2000) < 2200:
        raise UnreadError(texts.NO_SUCH_DATE)
    if year or era:
        return dt.date(int(year) if year else REIWA + int(era or 0) % 100, number, 1)
    earliest = months_later(ward.period.start, -_MONTHS_BACK)
    return months_later(earliest, (number - earliest.month) % DECEMBER)


def _on(month: dt.date, day: int) -> Stretch:
    try:
        return Stretch(*[month.replace(day=day)] * 2)
    except ValueError:
        raise UnreadError(texts.NO_SUCH_DATE) from None


def _within(month: dt.date, first: int = 1, last: int = 31) -> Stretch:
    end = months_later(month, 1) - ONE_DAY
    return Stretch(*(month.replace(day=min(day, end.day)) for day in (first, last)))


def _stretch(ward: Ward, token: Token, month: dt.date | None) -> Stretch:
    """The dates of one token. `month` is that of a date or month just before it."""
    start = ward.period.start
    if token.kind == "holiday":
        return Stretch(token.value, token.value)
    if token.kind == "date":
        year, era, number, day = token.value
        return _on(_month(ward, int(number), year, era), int(day))
    if token.kind == "day":
        return _on(month or months_later(start, token.value < start.day), token.value)
    if token.kind == "month":
        year, era, name = token.value
        if name.isdecimal():
            return _within(
                _month(ward, int(name), str(start.year + 1) if "来年" in token.text else year, era)
            )
        period = ward.period
        for _ in range(_MONTHS_AHEAD[name]):
            period = period.following()
        return Stretch(period.start, period.end)
    part = next(filter(None, token.value))
    if part in _PARTS:
        return _within(month or start, *_PARTS[part])
    last = months_later(start, ((_MARCH if part == "年度末" else DECEMBER) - start.month) % DECEMBER)
    return _within(last, 1 if part == "年内" else 31)._replace(**{"first": start} if part == "年内" else {})


def with_days(ward: Ward, tokens: list[Token]) -> list[Token]:
    """The tokens, with each phrase of dates or weekdays as one of the kind `days`."""
    for step in (_dates, _ranges, _weekdays, _lists, _days_beside):
        tokens = step(ward, tokens)
    return tokens


def _dates(ward: Ward, tokens: list[Token]) -> list[Token]:
    kept: list[Token] = []
    month = None
    for before, token in zip([tokens[0], *tokens], tokens, strict=False):
        if token.kind == "day" and before.text == "毎月":
            kept[-1] = Token("days", Days(f"{token.value}日"), "毎月" + token.text, token.tail)
        elif token.kind in ("date", "day", "month", "part", "holiday"):
            stretch = _stretch(ward, token, month)
            if token.kind in ("date", "month") and stretch.first.month == stretch.last.month:
                month = stretch.first
            text = token.text
            if before.kind == "month" and token.kind in ("day", "part") and before.tail in ("", "の"):
                text = kept.pop().text + before.tail + text
            kept.append(Token("stretch", stretch, text, token.tail))
        else:
            kept.append(token)
    return _without_glosses(kept)


def _without_glosses(tokens: list[Token]) -> list[Token]:
    """Drop the weekday of `7/5(月)` once it is checked, and the 前半 of `前半(1日~15日)`."""
    kept: list[Token] = []
    rest = list(tokens)
    while rest:
        token, last = rest.pop(0), kept[-1] if kept else None
        if last and last.kind == "stretch" and last.tail.strip() in ("", "の"):
            inner = rest[: [x.kind for x in rest].index(")")] if any(x.kind == ")" for x in rest) else []
            gloss = [*inner, rest[len(inner)]] if token.kind == "(" and inner else [token]
            is_day = last.value.first == last.value.last
            if is_day and gloss[0].kind in ("weekday", "days") and all(_is_gloss(x) for x in gloss):
                named = gloss[0].text[0]
                if named in WEEKDAY_LETTERS and named != WEEKDAY_LETTERS[last.value.first.weekday()]:
                    raise UnreadError(texts.WRONG_WEEKDAY.format(date=say_date(last.value.first)), asks=True)
                del rest[: len(gloss) * (token.kind == "(")]
                last.tail = gloss[-1].tail
                continue
            if token.kind == "(" and inner and inner[0].kind == "stretch":
                rest[len(inner) - 1].tail = rest.pop(len(inner)).tail
                kept.pop()
                continue
        kept.append(token)
    return kept


def _is_gloss(token: Token) -> bool:
    return token.kind in (")", "stretch") or bool(re.fullmatch(r".(曜日?)?|.?祝日?", token.text))


def _ranges(ward: Ward, tokens: list[Token]) -> list[Token]:
    kept: list[Token] = []
    rest = [*tokens, Token("end"), Token("end")]
    while len(rest) > 2:
        token = rest.pop(0)
        kept.append(token)
        if token.kind != "stretch":
            continue
        first, last = token.value
        mark, end = rest[:2]
        joined = token.particle in ("", "付", "付け", "分", "を", "の") and "。" not in token.tail
        taken = 0
        if joined and mark.kind in ("dash", "from"):
            taken, last = 1, dt.date.max
            if end.kind == "stretch" and not mark.particle and "。" not in mark.tail:
                taken, last = 2 + (rest[2].kind == "until"), end.value.last
                if last < first:
                    last = _later(first, last, end.text)
            elif end.kind == "amount" and end.value.unit in ("日", "週", "月") and not mark.particle:
                n = int(end.value.low)
                taken, last = 2, first + (n * (WEEK if end.value.unit == "週" else 1) - 1) * ONE_DAY
                if end.value.unit == "月":
                    last = months_later(first, n) + (first.day - 2) * ONE_DAY
            elif end.text in ("1週間", "1か月", "1ヶ月", "1か月間", "1ヶ月間") and not mark.tail:
                days = WEEK if "週" in end.text else _within(first).last.day
                taken, last = 2, first + (days - 1) * ONE_DAY
        elif joined and mark.kind == "until":
            taken, first = 1 + (end.kind == "until"), dt.date.min
        elif joined and mark.kind == "before":
            taken, first, last = 1, dt.date.min, first - ONE_DAY
        elif joined and mark.kind == "after":
            taken, first, last = 1, last + ONE_DAY, dt.date.max
        elif len(kept) > 1 and kept[-2].kind == "dash" and not kept[-2].tail:
            first, token.text = dt.date.min, kept.pop(-2).text + token.text
        token.absorb(*rest[:taken])
        del rest[:taken]
        token.kind, token.value = "days", dated(ward, Stretch(first, last))
    return kept


def _later(first: dt.date, last: dt.date, typed: str) -> dt.date:
    """The end of a range that runs into the next month or year."""
    if re.fullmatch(r"\d+日?", typed):
        return _on(months_later(first, 1), last.day).last
    if last.month == first.month or "年" in typed:
        raise UnreadError(texts.NO_SUCH_DATE)
    return _within(last.replace(year=last.year + 1, day=1), last.day, last.day).last


def _weekdays(ward: Ward, tokens: list[Token]) -> list[Token]:
    kept: list[Token] = []
    rest = [*tokens, Token("end"), Token("end")]
    while len(rest) > 2:
        token = rest.pop(0)
        kept.append(token)
        if token.kind == "days" and isinstance(token.value, str):
            token.value = Days(token.value)
        elif token.kind == "nth":
            ranks = re.findall(r"\d|最終|最後|最初", token.value[0])
            names = ({"最終": "最終", "最後": "最終", "最初": "第1"}.get(x, f"第{x}") for x in ranks)
            token.kind, token.value = "days", Days(" ".join(f"{x}{token.value[1]}曜" for x in names))
        elif token.kind == "weekday":
            letters = re.sub("曜日?|(?<=祝)祭?日", "", token.text)
            if rest[0].kind in ("dash", "from") and rest[1].kind == "weekday" and len(letters) == 1:
                a, b = (WEEKDAY_LETTERS.find(x) for x in (letters, rest[1].text[0]))
                letters = (WEEKDAY_LETTERS * 2)[a : a + (b - a) % WEEK + 1]
                taken = 2 + (rest[2].kind == "until")
                token.absorb(*rest[:taken])
                del rest[:taken]
            token.kind, token.value = "days", Days(letters + "曜" * (len(letters) == 1))
    return kept


def _lists(ward: Ward, tokens: list[Token]) -> list[Token]:
    kept: list[Token] = []
    for token in tokens:
        last = kept[-1] if kept else token
        if last is token or last.kind != "days":
            kept.append(token)
        elif token.kind == "days" and _are_listed(last, token):
            words = " ".join(dict.fromkeys(f"{last.value.words} {token.value.words}".split()))
            both = last.value.stretches and token.value.stretches
            last.value = Days(words, last.value.stretches + token.value.stretches if both else ())
            last.absorb(token)
        elif token.kind == "except" and last.particle in ("", "は", "を"):
            last.value = last.value.others(ward)
            last.absorb(token)
        elif token.kind == "next" and last.tail in ("", "の") and token.value in ("1", "-1"):
            if token.text in ("後", "前") and re.fullmatch(r"\d+日", last.text + last.tail):
                # 10日後 counts days, and is no date.
                raise UnreadError(texts.NO_READING)
            side = "の翌日" if token.value == "1" else "の前日"
            last.value = Days(" ".join(word + side for word in last.value.words.split()))
            last.absorb(token)
        elif token.text == "1週間" and last.value.stretches and last.tail == "の":
            last.absorb(token)
        elif (
            token.kind == "amount"
            and token.value.unit == "日"
            and re.search("(末|初め?)$", last.text)
            and last.tail in ("", "の")
            and last.value.stretches
        ):
            date, more = last.value.stretches[0].first, (int(token.value.low) - 1) * ONE_DAY
            last.value = dated(
                ward, Stretch(date - more, date) if "末" in last.text else Stretch(date, date + more)
            )
            last.absorb(token)
        elif token.kind == "amount" and token.value.unit == "日" and _counts_them(last, token):
            last.absorb(token)
        else:
            kept.append(token)
    return kept


def _days_beside(ward: Ward, tokens: list[Token]) -> list[Token]:
    """After a date, その前の日, その翌日 and 同じ日 are dates too."""
    dates: tuple[Stretch, ...] = ()
    for before, token in pairwise(tokens):
        dates = before.value.stretches if before.kind == "days" and not before.value.is_open else dates
        if (
            dates
            and token.text in ("同じ日", "同日")
            and before.kind == "who"
            and token.tail[:1] in ("を", "は", "に")
        ):
            token.kind, token.value = "days", dated(ward, *dates)
        if dates and token.kind == "next" and before.tail.endswith("その"):
            days = ((x.first if int(token.value) < 0 else x.last) + int(token.value) * ONE_DAY for x in dates)
            token.kind, token.value = "days", dated(ward, *(Stretch(day, day) for day in days))
            before.tail = before.tail.removesuffix("その")
    return tokens


def _are_listed(first: Token, second: Token) -> bool:
    """Whether two phrases add up. A long stretch beside weekdays narrows them instead."""
    long = [any(x.first != x.last for x in token.value.stretches) for token in (first, second)]
    narrows = any(long) and not (first.value.stretches and second.value.stretches)
    narrows = narrows or "以外" in first.value.words or (first.text.endswith(("月", "月分")) and long[0])
    return bool(LIST_MARK.fullmatch(first.tail)) and not narrows


def _counts_them(days: Token, amount: Token) -> bool:
    """As in `5日と6日の2日間`."""
    length = sum((x.last - x.first).days + 1 for x in days.value.stretches)
    return days.tail in ("の", " ") and amount.value.low == length
