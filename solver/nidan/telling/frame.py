"""One clause as it is read: each slot takes its tokens, and none may be left over."""

import itertools
import re
from dataclasses import replace
from functools import reduce
from typing import NoReturn

from nidan.telling import texts
from nidan.telling.amounts import BOUNDS, Amount
from nidan.telling.clauses import Clause
from nidan.telling.days import Days, dated
from nidan.telling.facts import POINTS, Bounds, UnreadError
from nidan.telling.phrases import WORK
from nidan.telling.tokens import Token
from nidan.telling.vocabulary import People
from nidan.text import Text, whole
from nidan.ward import shifts as s
from nidan.ward.dates import WEEK
from nidan.ward.settings import OwnKind, OwnRule, Span
from nidan.ward.staff import Nurse
from nidan.ward.stretches import Stretch
from nidan.ward.ward import Ward

EVERYONE = People(("全員",))
# These add nothing to what a frame has read.
_IDLE = (
    *("firm", "wish", "daily", "exact", "each", "among", "but", "me", "ahead", "when", "both", "total"),
    *("then", "can", "label", "asks"),
)


class Frame:
    """`sentence` is the whole normalised sentence, from which choices are made."""

    def __init__(self, ward: Ward, clause: Clause, sentence: str) -> None:
        self.ward, self.clause, self.sentence = ward, clause, sentence
        self.tokens = clause.tokens
        self.day = clause.first("days")
        self._taken: set[Token] = set()
        self._days: Days | None = None

    def has(self, *kinds: str) -> bool:
        return any(x.kind in kinds and x not in self._taken for x in self.tokens)

    def all(self, *kinds: str) -> list[Token]:
        return [x for x in self.tokens if x.kind in kinds and x not in self._taken]

    def take(self, *kinds: str) -> list[Token]:
        found = self.all(*kinds)
        self._taken.update(found)
        return found

    def use(self, *tokens: Token) -> None:
        self._taken.update(tokens)

    def left_over(self) -> list[Token]:
        return [x for x in self.tokens if x not in self._taken and x.kind not in _IDLE]

    def is_before(self, first: Token, second: Token) -> bool:
        order = self.clause.whole
        return first in order and second in order and order.index(first) < order.index(second)

    def before(self, token: Token) -> Token:
        return [Token("start"), *self.tokens][self.tokens.index(token)]

    def after(self, token: Token) -> Token:
        return [*self.tokens, Token("end")][self.tokens.index(token) + 1]

    def ask(self, question: Text, *choices: str) -> NoReturn:
        raise UnreadError(question, choices, asks=True)

    def fail(self) -> NoReturn:
        raise UnreadError(texts.NO_READING)

    def with_words(self, token: Token, *words: str) -> list[str]:
        """The sentence with other words in place of a token's."""
        choices = (self.sentence.replace(token.text, x, 1) for x in words if token.text in self.sentence)
        return [re.sub("(?<=まで|以上)で(?=。?$)", "", x) for x in choices]

    def amounts(self, *units: str) -> list[Token]:
        return [x for x in self.all("amount") if x.value.unit in units]

    def parties(self) -> list[Token]:
        """The tokens for people. A single one may be joined by the subject of the clause before."""
        own = [x for x in self.all("who") if x.value.items != EVERYONE.items] or self.all("who")
        return own or self._lent("who")

    def who(self, needed: bool = False) -> People:
        """The one party of the clause. Unless it is `needed`, none is everyone."""
        parties = self.parties()
        self.take("who")
        if not parties and (needed or self.has("me")):
            self.ask(texts.WHO, *(["全員、" + self.sentence] if not self.has("me") else []))
        if parties and parties[0].kind != "who":
            raise UnreadError(texts.WHO, asks=True)
        found = [x.value for x in parties] or [EVERYONE]
        if len(found) == 2 and found[1].words.endswith("以外"):
            return People(tuple(f"{x}&{found[1].words}" for x in found[0].items))
        if len({x.items for x in found}) > 1:
            self.fail()
        people: People = found[0]
        return people

    def nurses(self, who: People) -> list[Nurse]:
        return [self.ward.staff[row] for row in self.ward.people(who.words)]

    def shift_tokens(self) -> list[Token]:
        """The clause's shifts, less the general word 勤務 beside others, and less repetitions."""
        own = self.all("shift")
        own = [x for x in own if x.value != WORK] or own
        # 1晩に2人 speaks of nights.
        nightly = [Token("shift", ("夜勤",)) for x in self.clause.all("daily", "together") if "晩" in x.text]
        return list({x.value: x for x in own}.values()) or self._lent("shift") or nightly[:1]

    def _lent(self, kind: str) -> list[Token]:
        return [self.clause.lent[kind]] if kind in self.clause.lent else []

    @property
    def shift(self) -> Token | None:
        return next(iter(self.shift_tokens()), None)

    def shifts(self, default: tuple[str, ...] = ()) -> tuple[str, ...]:
        found = self.shift_tokens()
        self.take("shift")
        if len(found) > 1 and {x.value for x in found} == {("夜勤",), ("夜勤入り",)}:
            return ("夜勤",)
        if len(found) > 1 and any(x.value[0] in ("希望休", "休み") for x in found):
            found = [x for x in found if x.value[0] not in ("希望休", "休み")] or found[:1]
            found = found if self.is_off(found[0].value) else found * 2
        if len(found) > 1:
            self.fail()
        if not found and not default:
            self.ask(texts.WHICH_SHIFT)
        return self.known(found[0].value) if found else default

    def known(self, words: tuple[str, ...]) -> tuple[str, ...]:
        """The words, once it is sure that the ward has such shifts."""
        words = tuple(dict.fromkeys("週休" if word == "希望休" else word for word in words))
        for word in words:
            if not any(map(self.ward.master.with_words_of([word]).places, self.members((word,)))):
                raise UnreadError(texts.NO_SUCH_SHIFT.format(word=word))
        return words

    def members(self, words: tuple[str, ...]) -> s.Shifts:
        words = tuple("週休" if word == "希望休" else word for word in words)
        return frozenset().union(*map(self.ward.master.with_words_of(words).step, words))

    def is_off(self, words: tuple[str, ...]) -> bool:
        return self.members(words) <= self.ward.shifts.off

    def is_always(self, days: Days) -> bool:
        """Whether the days are no limit: none, this roster's, or all from its start on."""
        start, end = self.ward.period.start, self.ward.period.end
        return not days.words or days.stretches == ((start, end),) or days.holds_from(start)

    def days(self) -> Days:
        """The days that all the clause's words for days have in common. Blank words are every day."""
        if self._days is None:
            found = self._distinct([x.value for x in self.take("days") or self._lent("days")])
            self._days = self._fortnightly(found) if self.take("fortnightly") else self._common(found)
        return self._days

    def _distinct(self, found: list[Days]) -> list[Days]:
        """Less those that add nothing: 今月 beside others, and the 土日 of 24日と25日の土日."""
        this_month = ((self.ward.period.start, self.ward.period.end),)
        found = list(dict.fromkeys([x for x in found if x.stretches != this_month] or found))
        if len(found) == 2 and found[0].stretches and not found[0].is_open and not self.has("fortnightly"):
            dates, others = (self.ward.calendar.days(x.words) for x in found)
            return found[:1] if dates and dates <= others else found
        return found

    def _common(self, found: list[Days]) -> Days:
        plain = [x for x in found if "以外" not in x.words and x.words != "平日" and not x.is_open]
        if len({bool(x.stretches) for x in plain}) < len(plain):
            self.fail()
        if len(found) > 1 and all(len(x.stretches) == 1 for x in found):
            firsts, lasts = zip(*(x.stretches[0] for x in found), strict=True)
            return (
                dated(self.ward, Stretch(max(firsts), min(lasts)))
                if max(firsts) <= min(lasts)
                else self.fail()
            )
        days, named = reduce(Days.both, found, Days("")), self.ward.calendar.days
        is_empty = (
            len(found) > 1 and not named(days.words) and any(x.stretches and named(x.words) for x in found)
        )
        return self.fail() if is_empty else days

    def _fortnightly(self, found: list[Days]) -> Days:
        named = [x for x in found if not x.stretches]
        start = next((x.stretches[0].first for x in found if x.stretches), None)
        calendar, period = self.ward.calendar, self.ward.period
        dates = [period.date_of(period.day_of(start or period.start) + n) for n in range(2 * WEEK)]
        dates = [x for x in dates if calendar.test(named[0].words)(x)] if named else dates[:1] * 2
        if not start or start.year == 1:
            half = dates[:: max(1, len(dates) // 2)]
            self.ask(
                texts.FORTNIGHT_FROM,
                *(self.sentence.replace("隔週", f"{x.month}/{x.day}から隔週") for x in half),
            )
        return Days(" ".join(f"{x.month}/{x.day}から隔週" for x in dates[: len(dates) // 2]))

    def span(self) -> Span:
        spans = {x.value for x in self.take("span") or self._lent("span")}
        if len(spans) > 1:
            spans.discard("period")
        span: Span = spans.pop() if spans else "period"
        return span

    def denied(self) -> bool:
        """Whether the clause says no. A second no may only repeat the first, as in 無理で、入れない."""
        noes = self.take("no", "exempt")
        for first, second in itertools.pairwise(noes):
            between = self.tokens[self.tokens.index(first) : self.tokens.index(second)]
            pauses = any(
                x.pauses for x in (between[-1:] if first.text in ("ない", "ゼロ", "なし") else between)
            )
            goes_on = first.particle.endswith(("て", "で", "し")) and second.text not in ("ない", "ません")
            if not (pauses or goes_on or (first.kind == "exempt" and second.text == "なし")):
                raise UnreadError(texts.TWO_NOES)
        return bool(noes)

    def bounds(self, token: Token, bare: str = "") -> Bounds:
        """The least and most that an amount allows. A `bare` number may be a `most`, a `least`, or exact."""
        self.use(token)
        amount: Amount = token.value
        low, high = whole(amount.low), whole(amount.high)
        sides = {x.kind for x in self.take(*BOUNDS)} or {x for x in BOUNDS if x in self.clause.lent}
        side = amount.side or (self.fail() if len(sides) > 1 else next(iter(sides), ""))
        # The だけ of 日勤だけ、週3日 is not that of the number.
        only = [x for x in self.all("only") if x.value or self.before(x).kind != "shift"]
        self.use(*only)
        allows = bool(only) or (token.particle in ("", "なら", "でも") and self.after(token).kind == "can")
        only_so_many = any(x.value for x in only) or (allows and self.has("can"))
        if self._is_turned(token, side):
            turned = {"over": (None, high), "under": (low, None), "most": (high + 1, None)}
            return turned.get(side, (None, low - 1))
        if any(x.text.startswith("ちょうど") for x in self.all("exact")) and not amount.side:
            return low, high
        # 2回は入れて asks for at least two.
        bare = bare or "least" * token.particle.startswith(("は", "必要"))
        side = side or ("" if self.has("exact") or low != high else "most" if only_so_many else bare)
        if low != high and side in ("most", "least"):
            return (low, high) if amount.side == "most" else self.ask(texts.ONE_NUMBER)
        open_ended = {
            "least": (low, None),
            "most": (None, high),
            "over": (high + 1, None),
            "under": (None, low - 1),
        }
        return open_ended.get(side, (low, high))

    def _is_turned(self, token: Token, side: str) -> bool:
        """Whether a ない turns the amount round, as in 5回以上は無理."""
        noes = self.all("no")
        if not self.denied() or (token.value.side and noes and self.before(noes[-1]).kind in BOUNDS):
            return False
        if side == "most" and noes and noes[-1].text in ("勘弁", "堪忍") and token.tail.startswith("で"):
            return False
        if (side == "most" and token.text.endswith("まで")) or (not side and token.tail == "で"):
            raise UnreadError(texts.TWO_NOES)
        return True

    @property
    def firmness(self) -> str:
        """`must`, `high`, `medium` or `low`, or blank if her words do not say."""
        words = self.clause.all("firm") or self._lent("firm")
        said = [x.value for x in words]
        if (
            {"must", "medium"} <= set(said)
            and any(
                self.is_before(words[0], x) and self.is_before(x, words[-1]) and x.pauses
                for x in self.clause.all("shift", "amount")
            )
            and self.after(words[-1]).kind != "end"
        ):
            self.ask(texts.TWO_PRIORITIES)
        soft = [x for x in ("low", "medium", "high") if x in said]
        forbids = any(x.value == "must" for x in self.clause.all("no")) or self.clause.has("exempt")
        if "must" in said and soft == ["high"]:
            return "must"
        return soft[0] if soft else "must" if said or forbids else ""

    def rule(self, kind: OwnKind, shifts: str, who: People, usual: str = "high", **fields: object) -> OwnRule:
        """`usual` is its priority if her words give none."""
        firmness = self.firmness or usual
        rule = OwnRule("", kind, shifts, who.words, **fields)  # type: ignore[arg-type]
        return replace(rule, hard=True) if firmness == "must" else replace(rule, weight=POINTS[firmness])

    def limit(
        self, kind: OwnKind, shifts: str, who: People, bounds: Bounds, usual: str = "high", **fields: object
    ) -> OwnRule:
        """A rule with bounds, on the days of the clause."""
        return self.rule(
            kind, shifts, who, usual, min=bounds[0], max=bounds[1], days=self.days().words, **fields
        )

    def ban(self, shifts: str, who: People) -> OwnRule:
        return self.limit("sequence", shifts, who, (None, None), "must")

    @property
    def usual_shifts(self) -> list[str]:
        """A word for each kind of shift that the ward places, 明 apart."""
        ward = self.ward
        placed = ward.placed & ward.shifts.work - ward.shifts.like(s.NIGHT_END, s.OTHER, *s.HALVES)
        return [x for x in ward.shifts.names if x in placed]

    def all_but(self, words: tuple[str, ...]) -> str:
        """Words for the shifts that she would otherwise be given."""
        allowed, master = self.members(words), self.ward.master
        nights = allowed & self.ward.shifts.night
        laid = {order.before for order in self.ward.orders} if nights else set()
        others = [x for x in self.usual_shifts if x not in allowed and x not in laid]
        if not others:
            raise UnreadError(texts.NOTHING_ELSE)
        return "/".join(
            master.symbol_for(x) + "だけ" * bool(master.step(master.symbol_for(x)) & allowed) for x in others
        )
