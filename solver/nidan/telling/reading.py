"""Reading one sentence into facts, in the light of those before it."""

import re
from contextlib import suppress
from dataclasses import dataclass, field, replace

from nidan.telling import across, alone, cells, details, doubts, remarks, rows, speech, standards, texts
from nidan.telling.afterthoughts import is_refined, with_exception
from nidan.telling.asides import FOREIGN, Asides, without_asides
from nidan.telling.clauses import SUBJECTS, Clause, split, with_loans
from nidan.telling.context import Context, check_names, complete
from nidan.telling.facts import Detail, Fact, HeadCount, UnreadError, left_over
from nidan.telling.frame import Frame
from nidan.telling.phrases import phrases_of
from nidan.telling.tokens import Token, has, kinds_of, tokens_of, written
from nidan.telling.vocabulary import Vocabulary
from nidan.text import Text
from nidan.ward.period import say_date
from nidan.ward.settings import OwnRule
from nidan.ward.ward import Ward

# The first that knows a clause reads it.
_FRAMES = (
    *(standards.standard_rules, standards.settings),
    *(details.ledger, details.comings, details.statuses, details.labels),
    *(alone.hours, alone.by_the_clock, across.one_more, across.evenness, rows.in_lieu),
    *(rows.weeks_in_a_row, rows.weekends, rows.night_runs, rows.lone_days, rows.sequences, rows.gaps),
    *(across.never_alone, across.companions, across.pairs, across.heads, rows.runs, alone.counts),
    *(cells.limited_to, cells.lifted, cells.bans, cells.requests),
)
_QUALIFYING = ("firm", "least", "most", "exact")
_ASKS_POLITELY = re.compile(
    "(ても?|でも|んで)(いい|よい|よろしい|大丈夫|平気)(です|でしょう)か|お願い|て(いただ|頂|もら)[けえくう]"
)
_CORRECTS = re.compile(
    r"[\d日曜)](?:ではなく|じゃなく)て?[、 ]?[\d/月火水木金土日曜]+[ぁ-ん願。 ]*$"
    r"|の(?:間違|まちが|誤り)|[\d日曜]に(?:変更|変え|訂正)"
)


@dataclass
class Reading:
    """With no facts it is a remark, and `said` tells of what kind."""

    facts: list[Fact] = field(default_factory=list)
    note: str = ""
    said: Text = texts.REMARK


def read(ward: Ward, vocabulary: Vocabulary, sentence: str, context: Context, ends_line: bool) -> Reading:
    """Raises `UnreadError` or `WordError`. Only a sentence that `ends_line` may be a heading."""
    if any(x.value == ("希望休",) for x in context.heading):
        # Under a heading of requests, a bare number is a date.
        sentence = re.sub(r"(?<![/\d.a-z])(\d\d?)(?=[、 。]|$)", r"\1日", sentence)
    everything = phrases_of(
        ward, speech.with_plain_bounds(speech.without_old_numbers(tokens_of(sentence, vocabulary)))
    )
    try:
        return _read(ward, everything, sentence, context, ends_line)
    except UnreadError:
        # The next sentence may be about the same people. It must not be taken to be about everyone.
        named = Asides()
        named.take(everything)
        context.hints |= {kind: x for kind, x in named.hints.items() if kind != "firm"}
        context.previous = None if "who" in named.hints else context.previous
        raise


def _read(ward: Ward, everything: list[Token], sentence: str, context: Context, ends_line: bool) -> Reading:
    if has(everything, "behind"):
        return Reading(said=texts.WHO_IS_BEHIND)
    asked = max((at for at, x in enumerate(everything) if x.kind == "asks"), default=0)
    goes_on = "、" in everything[asked].tail and has(everything[asked:], "shift", "who")
    if asked and not goes_on and not _ASKS_POLITELY.search(sentence):
        return Reading(said=texts.ASKS_US)
    (_, *body), asides = without_asides(speech.corrected(everything))
    if has(everything, "days") and not has(body, *remarks.STATING) and _CORRECTS.search(sentence):
        raise UnreadError(texts.TAKES_BACK, asks=True)
    if is_remark := remarks.is_remark(body, asides, context, sentence, ends_line):
        remarks.heed_remark(everything, body, asides, context, sentence)
    may_head = ends_line and (is_remark or not (asides.hints or "days" in context.hints))
    heading = remarks.as_heading(ward, body, context, sentence, is_remark) if may_head else None
    if heading or is_remark:
        return Reading(said=heading or texts.REMARK)
    context.hints |= asides.hints
    facts = _Sentence(ward, sentence).with_reasons(body, asides, context)
    if not facts and has(body, "shift") and any(x.kind == "moot" and "なくて" in x.text for x in body):
        # 早番はやらなくていい may be meant as a ban, so it must not pass as a remark.
        raise UnreadError(texts.NO_READING)
    return Reading(list(dict.fromkeys(facts)), "、".join(filter(None, asides.notes)))


@dataclass
class _Sentence:
    ward: Ward
    text: str

    def with_reasons(self, body: list[Token], asides: Asides, context: Context) -> list[Fact]:
        """The facts of the body, and of those reasons that are conditions themselves."""
        facts = [x for reason in asides.maybe for x in self._of_reason(reason, body, context)]
        her = self._subject(body, asides.maybe[-1]) if facts else []
        rest = [x for x in body[len(her) :] if x.kind not in _QUALIFYING]
        if facts and not has(rest, *SUBJECTS, "amount", *FOREIGN) and (not her or kinds_of(rest) <= {"no"}):
            # In 佐藤さん、…がきついので、それはなし, the reason says it all.
            return self.facts(her + asides.maybe[-1] + [x for x in body if x.kind in _QUALIFYING], context)
        stated = self.facts(body, context)
        if facts and isinstance(lacking := facts[-1], HeadCount) and not has(body, "who", "shift"):
            # In リーダーがいない日勤は困るので、最低1人, the number is of リーダー.
            who = lacking.rule.who
            stated = [
                x._replace(rule=replace(x.rule, who=who)) if isinstance(x, HeadCount) else x for x in stated
            ]
        return [x for x in facts if not any(is_refined(x, cure, True) for cure in stated)] + stated

    def _subject(self, body: list[Token], reason: list[Token]) -> list[Token]:
        """The first token of the body, if it says whom the reason is about too."""
        return [
            x
            for x in body[:1]
            if x.kind == "who" and (self._leads(x, reason) or (not x.value.words and has(body, "no")))
        ]

    def _leads(self, token: Token, reason: list[Token]) -> bool:
        return self.text.find(token.text) < self.text.find(written(reason[:1]))

    def _of_reason(self, reason: list[Token], body: list[Token], context: Context) -> list[Fact]:
        """A reason is a condition too if it is a ban or a change of staff, or if nothing else is said."""
        is_all = not has(body[len(self._subject(body, reason)) :], *SUBJECTS, "amount")
        is_last = re.search(re.escape(written(reason)) + "(から|ので|んで)[。ねよ ]*$", self.text)
        if not (is_all or is_last or has(reason, "no", "exempt", "only", "joins", "leaves", "status")):
            return []
        if kinds_of(reason) <= {"status", "who", "me"} and not re.search(
            "に[なし上下]|とな|入[るりっ]", written(reason)
        ):
            # 時短のため says what she is. Only a date, or words such as 時短になる, make that a change.
            return []
        hints = {x.kind: x for x in reversed(body) if x.kind in SUBJECTS and self._leads(x, reason)}
        if not is_all and "who" not in hints and not has(reason, "who"):
            return []
        try:
            return self.facts(reason, replace(context, hints=context.hints | hints))
        except UnreadError:
            if is_all and not has(body, "run", "together", "apart"):
                raise
            return []

    def facts(self, body: list[Token], context: Context) -> list[Fact]:
        """The facts of all its clauses. Where that fails, she may have said something twice."""
        check_names(self.ward, body, self.text)
        if hedge := next((x for x in body if x.kind == "hedge"), None):
            raise UnreadError(texts.UNDECIDED.format(words=hedge.text), asks=True)
        previous, shorter = context.previous, list(speech.without_repetitions(body))
        try:
            return self._of_clauses(split(body), context)
        except UnreadError:
            for tokens in shorter:
                context.previous = previous
                with suppress(UnreadError):
                    return self._of_clauses(split(tokens), context)
            raise

    def _of_clauses(self, pieces: list[list[Token]], context: Context) -> list[Fact]:
        if foreign := [
            x.text for piece in pieces if not has(piece, "moot") for x in piece if x.kind in FOREIGN
        ]:
            raise left_over(foreign)
        facts: list[Fact] = []
        for number, piece in enumerate(pieces):
            if number and context.previous and _only_stresses(self.ward, piece, context.previous):
                continue
            previous = context.previous or (context.above if has(piece, "ditto") else None)
            clause = with_loans(piece, previous, number > 0 and "。" not in pieces[number - 1][-1].tail)
            complete(self.ward, clause, context, self.text)
            found = _read_clause(Frame(self.ward, clause, self.text), facts)
            facts, context.previous = with_exception(self.ward, facts, found), _about_her(clause, found)
        return facts


def _only_stresses(ward: Ward, piece: list[Token], previous: Clause) -> bool:
    """Whether an afterthought, such as 夜勤だけね or 男性2人ね, repeats the clause before it."""
    kinds, earlier = [x.kind for x in piece], previous.first(piece[0].kind)
    if not earlier or earlier.value != piece[0].value:
        return False
    if kinds == ["who", "amount"] and not previous.counts_people:
        size = len(ward.people(earlier.value.words))
        return bool(piece[1].value == (size, size, "人", ""))
    return kinds == ["shift", "only"] and previous.has("no", "exempt")


def _about_her(clause: Clause, found: list[Fact]) -> Clause:
    """The clause as the next one sees it. She stays the subject, though it names her partner."""
    her = clause.lent.get("who")
    if her and her.kind == "who" and any(isinstance(x, OwnRule) and x.who == her.value.words for x in found):
        return (
            Clause([her, *(x for x in clause.tokens if x.kind != "who")], clause.lent)
            if clause.has("who")
            else clause
        )
    return clause


def _read_clause(f: Frame, earlier: list[Fact]) -> list[Fact]:
    """The facts of the first frame that knows the clause. No word may be left over."""
    if f.has("moot"):
        return f.fail() if f.has("amount", "exempt") or f.tokens[-1].kind == "no" else []
    doubts.check(f)
    if f.has("fallback"):
        facts = alone.with_fallback(f, earlier)
    elif (found := next((x for frame in _FRAMES if (x := frame(f)) is not None), None)) is not None:
        facts = found
        _check_period(f, facts)
    else:
        f.fail()
    if left := f.left_over():
        raise left_over(x.text for x in left)
    return facts


def _check_period(f: Frame, facts: list[Fact]) -> None:
    """Dates that all miss this roster may be a slip, or meant for a later one."""
    day, period = f.clause.first("days"), f.ward.period
    if not day or "先の予定" in f.sentence or not facts:
        return
    rules, stretches = [x for x in facts if isinstance(x, OwnRule)], day.value.stretches
    outside = [x for x in stretches if x.last < period.start or x.first > period.end]
    is_record = any(isinstance(x, Detail) and x.field in ("annual_leave", "joins") for x in facts)
    # A count over a whole season is usually set before the season.
    is_season = (
        rules and all(x.span == "year" for x in rules) and all(x.last >= period.start for x in stretches)
    )
    binds_now = any(x.days not in ("", day.value.words) for x in rules)
    binds_in_part = len(outside) < len(stretches) and isinstance(facts[0], OwnRule | HeadCount)
    if outside and not (is_record or is_season or binds_now or binds_in_part):
        ends = {"first": say_date(period.start), "last": say_date(period.end)}
        choices = ["先の予定：" + f.sentence] * (outside[0].first > period.end)
        f.ask(texts.OUTSIDE.format(words=day.text, **ends), *choices)
