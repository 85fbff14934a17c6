"""Telling a ward a text, line by line."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from nidan.problems import InputError, Problem, WordError
from nidan.rules.validate import problems
from nidan.telling import texts
from nidan.telling.asides import is_trouble
from nidan.telling.changes import Change
from nidan.telling.context import Context
from nidan.telling.facts import Fact, Lifted, Place, Request, UnreadError
from nidan.telling.formal import read_formal
from nidan.telling.nearest import nearest
from nidan.telling.reading import Reading, read
from nidan.telling.saying import say_facts
from nidan.telling.tokens import has, normalised, tokens_of
from nidan.telling.vocabulary import Vocabulary
from nidan.text import NOTHING, Text
from nidan.ward.settings import OwnRule
from nidan.ward.ward import Ward

Status = Literal["understood", "question", "remark", "not_understood"]
MOST_LETTERS, MOST_LINES = 30_000, 500
_LONGEST_SENTENCE = 400
_BULLET = re.compile(
    r"\s*(?:[・･●○◯■□◆◇▼▽▲★☆※*＊#>＞→◎-]+|[①-⑳]|[(（]\d+[)）]|\d+[.．)）、](?![\d０-９])|第[\d一二三四五六七八九十]+[条項号](?:の.)?\s|"
    r"[一二三四五六七八九][、.．](?![一二三四五六七八九]))\s*"
)
_SENTENCE = re.compile(
    r"(?:[(（][^()（）]*[)）]|[^。！!？?])+[。！!？?]*(?:[(（][^()（）]*[)）](?=[^はがのをに]|$))*"
)
_TITLE = re.compile(r"[■□◆◇▼▽#＃]\s*(?:夜勤|入り|[早遅][番出]|日勤)\s*(?:NG|ＮＧ|不可|なし|免除|禁止)\s*")
_LATIN = re.compile(r"(?<![a-z])(ng|ok|[a-z])(?![a-z])")
# The warning that may end a read-back is no part of its rule.
_NOBODY = re.compile(
    texts.NOBODY.ja.format(words="[^（）]+") + "|" + texts.NO_STANDARDS.ja.partition("。")[2]
)
# A sentence that starts so is part of the one before.
_DEPENDS = re.compile(
    r"\s*(?:これは|それは|こちらは|最初の|それ以上|期間は|対象は|対象者|あ、|あっ|いや|やっぱ|間違|[そこ]の(?:並び|順|パターン|流れ))"
)
_DEPENDENT_STARTS = ("but", "fallback", "among", "before_that", "instead")
_OF_ITS_OWN: tuple[str, ...] = (
    "shift",
    "work_run",
    "off_run",
    "standard",
    "setting",
    "status",
    "joins",
    "leaves",
    "label",
)
_OF_ITS_OWN += ("ditto", "namesakes", "stranger", "behind", "past", "topic")


@dataclass(frozen=True)
class Line:
    """One sentence, or a few that belong together, and what became of it. Only `understood` changes the ward.

    `number` counts the typed lines from 0: a typed line with several sentences may give several of these.
    `read_as` is the read-back, or else the question, or why it was not understood.
    `choices` are whole sentences that she can use in place of `text`.
    `rule_ids` and `requests` are all that it states, also where the ward had them already.
    `replaces` and `contradicts` are whole messages about earlier rules and requests.
    """

    text: str
    status: Status
    read_as: Text = NOTHING
    choices: tuple[str, ...] = ()
    went_to: tuple[Place, ...] = ()
    rule_ids: tuple[str, ...] = ()
    requests: tuple[Request, ...] = ()
    replaces: tuple[Text, ...] = ()
    contradicts: tuple[Text, ...] = ()
    number: int = 0


@dataclass(frozen=True)
class Told:
    ward: Ward
    lines: tuple[Line, ...]

    @property
    def settled(self) -> bool:
        """Whether every line was understood, or is a mere remark."""
        return all(line.status in ("understood", "remark") for line in self.lines)


def tell(ward: Ward, text: str, staff: str | None = None, *, requests_only: bool = False) -> Told:
    """The ward with all that the text states. Raises `InputError` for an over-long text.

    `staff` is the id of the nurse whom a sentence with no name is about. With `requests_only`, a sentence
    that states anything but requests for dates changes nothing, and is a question.
    """
    if len(text) > MOST_LETTERS or len(typed_lines := text.splitlines()) > MOST_LINES:
        raise InputError([Problem("text", texts.TOO_LONG.format(most=MOST_LETTERS, lines=MOST_LINES))])
    if staff is not None and staff not in ward.row_of:
        raise InputError([Problem("staff", texts.NO_SUCH_STAFF.format(id=staff))])
    listener = _Listener(ward, staff, requests_only)
    lines = [replace(x, number=n) for n, typed in enumerate(typed_lines) for x in listener.hear(typed)]
    return Told(listener.ward, tuple(lines))


def _sentences(typed: str, vocabulary: Vocabulary) -> list[str]:
    found: list[str] = []
    for sentence in (x for item in re.split("(?=[①-⑳])", typed) for x in _SENTENCE.findall(item)):
        if (
            found
            and len(found[-1] + sentence) < _LONGEST_SENTENCE
            and _depends(found[-1], sentence, vocabulary)
        ):
            found[-1] += sentence
        else:
            found.append(sentence)
    return [sentence.strip() for sentence in found if sentence.strip()] or [typed]


def _depends(previous: str, sentence: str, vocabulary: Vocabulary) -> bool:
    """Whether a sentence only adds to the one before, as `必ず。`, `全員です。` and `多くても2回。` do."""
    if _BULLET.match(sentence):
        return False
    tokens = tokens_of(normalised(sentence), vocabulary)[1:]
    cures = is_trouble(tokens_of(normalised(previous), vocabulary)) and has(tokens, "number", "no", "who")
    if cures or _DEPENDS.match(sentence) or has(tokens[:1], *_DEPENDENT_STARTS):
        return True
    is_bare = [x.kind for x in tokens[:3]] == ["who", "number", "until"] and tokens[1].value[1] == "日"
    if is_bare and re.search("連勤|連続", previous) and not has(tokens, *_OF_ITS_OWN):
        # After 連勤は5日まで, the 4日 of 新人は4日まで is a length too.
        return True
    if has(tokens, *_OF_ITS_OWN) or any(x.kind == "who" and x.value.words for x in tokens):
        return False
    if has(tokens, "date", "weekday", "days", "nth") or re.match(r"\s*\d+日", normalised(sentence)):
        return has(tokens[-1:], "from", "until", "only")
    counts = any(x.kind == "number" and x.value[1] for x in tokens) and not has(tokens[-1:], "unknown")
    return (counts or has(tokens, "firm", "who", "least", "most")) and not re.search(
        r"\d連", normalised(sentence)
    )


class _Listener:
    def __init__(self, ward: Ward, staff: str | None, requests_only: bool) -> None:
        self.ward, self._requests_only = ward, requests_only
        self._vocabulary, self._context = Vocabulary(ward), Context(staff)

    def hear(self, typed: str) -> Iterator[Line]:
        """The lines for one typed line. A blank one ends a heading."""
        context, typed = self._context, typed.strip()
        context.above, context.previous = context.previous, None
        context.hints = {kind: x for kind, x in context.hints.items() if not context.above and kind == "who"}
        if not typed:
            self._context = Context(context.staff)
            return
        sentences = _sentences(typed, self._vocabulary)
        for sentence in sentences:
            try:
                yield self._applied(sentence, self._read(sentence, sentence is sentences[-1]))
            except WordError as error:
                yield self._unread(sentence, UnreadError(error.message))
            except UnreadError as error:
                yield self._unread(sentence, error)

    def _unread(self, sentence: str, error: UnreadError) -> Line:
        if error.asks:
            choices = tuple(_LATIN.sub(lambda x: x[0].upper(), choice) for choice in error.choices)
            return Line(sentence, "question", error.message, choices)
        choices = nearest(self.ward, self._vocabulary, sentence, self._context.staff)
        return Line(sentence, "not_understood", error.message, choices)

    def _read(self, sentence: str, ends_line: bool) -> Reading:
        if len(sentence) > _LONGEST_SENTENCE:
            raise UnreadError(texts.LONG_SENTENCE)
        sentence = _NOBODY.sub("", sentence)
        if fact := read_formal(self.ward, sentence):
            return Reading([fact])
        bullet = _BULLET.match(sentence)
        text = normalised(sentence[bullet.end() :] if bullet else sentence)
        is_title = _TITLE.fullmatch(sentence) and not self._context.staff
        return read(self.ward, self._vocabulary, text + ":" * bool(is_title), self._context, ends_line)

    def _applied(self, sentence: str, reading: Reading) -> Line:
        change = Change(self.ward, sentence, reading.note)
        for fact in _as_requests(self.ward, reading.facts) if self._requests_only else reading.facts:
            change.add(fact)
        if not change.done:
            return Line(sentence, "remark", texts.NOTHING_TO_LIFT if reading.facts else reading.said)
        if found := _problems(change):
            known = {problem.message for problem in problems(self.ward)}
            if new := [problem.message for problem in found if problem.message not in known]:
                raise UnreadError(new[0])
        self.ward = change.ward
        return Line(
            sentence,
            "understood",
            say_facts(self.ward, change.done),
            went_to=tuple(dict.fromkeys(change.places)),
            rule_ids=tuple(x.id for x in change.done if isinstance(x, OwnRule)),
            requests=tuple(x for x in change.done if isinstance(x, Request)),
            replaces=tuple(dict.fromkeys(change.replaces)),
            contradicts=tuple(dict.fromkeys(change.contradicts)),
        )


def _problems(change: Change) -> list[Problem]:
    """The problems of the changed ward. Its other rules are left out, which keeps a long memo quick."""
    rules = tuple(dict.fromkeys(x for x in change.done if isinstance(x, OwnRule)))
    return problems(replace(change.ward, settings=replace(change.ward.settings, own_rules=rules)))


def _as_requests(ward: Ward, facts: list[Fact]) -> Iterator[Request]:
    """The facts as cells of 希望. A ban on dates becomes `夜勤×`, and any other rule is refused."""
    for fact in facts:
        is_ban = isinstance(fact, OwnRule) and fact.kind == "sequence" and " " not in fact.shifts
        if isinstance(fact, Request):
            yield fact
        elif isinstance(fact, OwnRule) and is_ban and re.search(r"\d", fact.days):
            cell = ward.master.meaning("休").text if fact.shifts == "勤務" else fact.shifts + "×"
            cell = cell.removesuffix("/不在以外×") + "?" * (not fact.hard)
            days = sorted(ward.calendar.days(fact.days).intersection(ward.period.days))
            for row in ward.people(fact.who):
                yield from (Request(ward.staff[row].id, ward.period.dates[n], cell) for n in days)
        elif not isinstance(fact, Lifted):
            raise UnreadError(texts.NOT_A_REQUEST, asks=True)
