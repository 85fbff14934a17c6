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
    r"[、・/. ]*(?:とか|やら|と|や|か|(?:から|に|で)?も|および|及び|ならびに|並びに|または|又は|もしくは"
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

    @property
    def length(self) -> int:
        return sum((x.last - x.first).days + 1 for x in self.stretches)

    def holds_from(self, start: dt.date) -> bool:
        return any(x.first <= start and x.last == dt.date.max for x in self.stretches)

    def as_status(self, name: str) -> Status:
        ends = self.stretches[0] if self.stretches else ()
        return Status(name, *(date if dt.date.min < date < dt.date.max else None for date in ends))

    def from_then(self, ward: Ward) -> "Days":
        """A single date as the first of all that follow."""
        is_date = len(self.stretches) == 1 and self.stretches[0].first == self.stretches[0].last
        return dated(ward, self.stretches[0]._replace(last=dt.date.max)) if is_date else self

    def beside(self, offset: str) -> "Days":
        """The day after each for an offset of `1`, and else the day before."""
        return Days(" ".join(x + ("の翌日" if offset == "1" else "の前日") for x in self.words.split()))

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
    """Dates join the から, まで and ~ around them."""
    kept: list[Token] = []
    rest = [*tokens, Token("end"), Token("end"), Token("end")]
    while (token := rest.pop(0)).kind != "end":
        if token.kind == "stretch":
            joins = token.particle in ("", "付", "付け", "分", "を", "の") and "。" not in token.tail
            stretch, taken = _range(token.value, rest) if joins else (token.value, 0)
            if not taken and kept[-1].kind == "dash" and not kept[-1].tail:
                stretch, token.text = stretch._replace(first=dt.date.min), kept.pop().text + token.text
            token.absorb(*rest[:taken])
            del rest[:taken]
            token.kind, token.value = "days", dated(ward, stretch)
        kept.append(token)
    return kept


def _range(dates: Stretch, rest: list[Token]) -> tuple[Stretch, int]:
    """The range that starts or ends with these dates, and how many of the next tokens are part of it."""
    (first, last), (mark, end) = dates, rest[:2]
    if mark.kind in ("until", "before"):
        last = last if mark.kind == "until" else first - ONE_DAY
        return Stretch(dt.date.min, last), 1 + (end.kind == "until")
    if mark.kind == "after":
        return Stretch(last + ONE_DAY, dt.date.max), 1
    if mark.kind not in ("dash", "from"):
        return dates, 0
    if end.kind == "stretch" and not mark.particle and "。" not in mark.tail:
        last = end.value.last if end.value.last >= first else _later(first, end.value.last, end.text)
        return Stretch(first, last), 2 + (rest[2].kind == "until")
    if (
        end.kind in ("amount", "span")
        and not mark.particle
        and (length := re.match(r"(\d+)(日|連|週|.月)", end.text))
    ):
        n, unit = int(length[1]), length[2]
        after = months_later(first, n) + (first.day - 1) * ONE_DAY
        after = after if "月" in unit else first + n * (WEEK if unit == "週" else 1) * ONE_DAY
        return Stretch(first, after - ONE_DAY), 2
    return Stretch(first, dt.date.max), 1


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
    kept = tokens[:1]
    for token in tokens[1:]:
        if kept[-1].kind == "days" and (days := _joined(ward, kept[-1], token)):
            kept[-1].value = days
            kept[-1].absorb(token)
        else:
            kept.append(token)
    return kept


def _joined(ward: Ward, first: Token, token: Token) -> Days | None:
    """The days of both tokens, as in `5日と6日`, `水曜以外` and `祝日の翌日`. None if they are no phrase."""
    days: Days = first.value
    if token.kind == "days" and _are_listed(first, token):
        words = " ".join(dict.fromkeys(f"{days.words} {token.value.words}".split()))
        return Days(
            words, days.stretches + token.value.stretches if days.stretches and token.value.stretches else ()
        )
    if token.kind == "except" and first.particle in ("", "は", "を"):
        return days.others(ward)
    if token.kind == "next" and first.tail in ("", "の") and token.value in ("1", "-1"):
        if token.text in ("後", "前") and re.fullmatch(r"\d+日", first.text + first.tail):
            # 10日後 counts days, and is no date.
            raise UnreadError(texts.NO_READING)
        return days.beside(token.value)
    if not days.stretches or token.kind != "amount" or token.value.unit != "日":
        return days if token.text == "1週間" and days.stretches and first.tail == "の" else None
    if re.search("(末|初め?)$", first.text) and first.tail in ("", "の"):
        date, more = days.stretches[0].first, (int(token.value.low) - 1) * ONE_DAY
        return dated(ward, Stretch(date - more, date) if "末" in first.text else Stretch(date, date + more))
    # In 5日と6日の2日間, the number only says how many they are.
    return days if first.tail in ("の", " ") and token.value.low == days.length else None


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
