"""Splitting a sentence into clauses of one condition each, which borrow what they leave unsaid."""

import re
from dataclasses import dataclass, field, replace

from nidan.telling.tokens import Token

SUBJECTS = ("who", "shift", "days")
PREDICATES = (
    *(
        "amount",
        "no",
        "exempt",
        "only",
        "can",
        "even",
        "uneven",
        "apart",
        "joins",
        "leaves",
        "status",
        "term",
    ),
    *("label", "unlabel", "ditto", "moot", "lift", "one_more", "standard", "setting", "vague", "clock"),
)
_OPENING: tuple[str, ...] = (
    *SUBJECTS,
    "span",
    "daily",
    "firm",
    "among",
    "fallback",
    "that_day",
    "afterwards",
    "before_that",
)
_OPENING += (
    "other_days",
    "but",
    "me",
    "least",
    "most",
    "clock",
    "term",
    "fortnightly",
    "both",
    "total",
    "then",
)
_LINKS = ("together", "run", "next", "arrow", "gap", "when", "without", "between")
_BINDS = re.compile(
    r"(?<![すた])(?<!せん)(?<!ない)が$|(?<![こあれ])と$|[はをのへや]$|(?<!で)も$|^.{0,2}か$|^.{0,2}でも$|から$"
)
_ENDS = re.compile(r"(で|て|し|す|せん|さい|あと|それと|それから|こと|ね|よ|けど|が|かつ|また)$")
_DAY_WORDS = ("that_day", "afterwards", "before_that", "other_days")


@dataclass
class Clause:
    """`lent` are tokens from earlier words, by kind. They are used only where it has none of its own."""

    tokens: list[Token]
    lent: dict[str, Token] = field(default_factory=dict)

    def has(self, *kinds: str) -> bool:
        return any(token.kind in kinds for token in self.tokens)

    def all(self, *kinds: str) -> list[Token]:
        return [token for token in self.tokens if token.kind in kinds]

    def first(self, kind: str) -> Token | None:
        return next(iter(self.all(kind)), self.lent.get(kind))

    @property
    def counts_people(self) -> bool:
        return any(token.value.unit == "人" for token in self.all("amount"))

    @property
    def is_head_count(self) -> bool:
        """A number of people is about nobody in particular, unless it is of her companions."""
        return self.counts_people and not (
            self.has("who") and self.has("when", "then") and not self.has("days")
        )

    @property
    def whole(self) -> list[Token]:
        return [*(token for kind, token in self.lent.items() if not self.has(kind)), *self.tokens]


def _kinds(tokens: list[Token]) -> set[str]:
    return {"days" if token.kind in _DAY_WORDS else token.kind for token in tokens}


def split(tokens: list[Token]) -> list[list[Token]]:
    pieces: list[list[Token]] = [[]]
    for token in tokens:
        if pieces[-1] and _is_cut(pieces[-1], token, len(pieces) > 1):
            pieces.append([])
        pieces[-1].append(token)
    joined: list[list[Token]] = []
    for piece in filter(None, pieces):
        if joined and _belongs_to(piece, joined[-1]):
            joined[-1] += piece
        else:
            joined.append(piece)
    return _with_shared_ends(joined)


def _is_cut(piece: list[Token], token: Token, follows: bool) -> bool:
    last, kinds = piece[-1], _kinds(piece)
    if "。" in last.tail:
        return True
    is_second = token.kind == "amount" and last.kind == "no" and last.pauses and {"amount", "shift"} <= kinds
    if is_second:
        return True
    if last.kind == "only" and "shift" not in kinds and token.kind == "shift" and not last.pauses:
        return False
    if token.kind not in _OPENING or _BINDS.search(
        last.text[-2:] * bool(last.particle) + re.split("[、 ]", last.tail)[0]
    ):
        return False
    if last.kind in (*_LINKS, "fortnightly") and not (last.kind == "run" and last.pauses):
        return False
    waits = kinds.intersection(("between", "next", "arrow")) and sum(x.kind == "shift" for x in piece) == 1
    if waits and token.kind == "shift" and "no" not in kinds and not (last.pauses and "gap" in kinds):
        return False
    if (
        "when" in kinds
        and token.kind == "shift"
        and sum(x.kind == "who" for x in piece) == 2
        and not last.pauses
    ):
        return False
    if (
        kinds.intersection(("uneven", "difference"))
        and "even" not in kinds
        and token.kind in ("firm", "exact")
    ):
        return False
    if (
        kinds.intersection(PREDICATES) == {"label"}
        and "shift" not in kinds
        and token.kind == "who"
        and len({x.value.named for x in piece if x.kind == "who"}) < 2
    ):
        return False
    if last.particle.endswith("に") and not last.pauses:
        return False
    if not kinds.isdisjoint(PREDICATES):
        if last.kind == "amount" and "shift" not in kinds and not follows:
            return (token.kind in kinds and token.kind in SUBJECTS) or (
                token.kind in ("least", "most") and last.pauses
            )
        clipped = not last.tail and (
            last.kind == "no" and not re.search("[ぁ-ん]", last.text.replace("なし", ""))
        )
        is_end = last.kind in PREDICATES or last.pauses or token.kind in kinds
        return is_end and bool(
            last.pauses
            or _ENDS.search(last.particle)
            or clipped
            or (last.kind == "amount" and not last.tail and token.kind in kinds)
        )
    if token.kind == "that_day" and "shift" not in kinds:
        return False
    said = len(kinds.intersection(SUBJECTS))
    repeats = _kinds([token]) <= kinds.intersection((*SUBJECTS, "firm")) or (
        said == 3 and token.kind == "firm" and last.pauses
    )
    return (
        repeats
        and said >= 2
        and bool(last.pauses or _ENDS.search(last.particle) or (said == 3 and token.kind != last.kind))
    )


def _belongs_to(piece: list[Token], previous: list[Token]) -> bool:
    """Whether a piece only completes the one before, as `:佐藤、鈴木` and `これは厳守です` do."""
    own, earlier = _kinds(piece), _kinds(previous)
    subjects = own.intersection(SUBJECTS)
    if "then" in own or "fallback" in own or "ditto" in own or "moot" in own:
        return False
    if (own <= {"term"} and "status" in earlier) or (
        {"left", "granted"} & (own | earlier) and "who" not in own
    ):
        return True
    if earlier <= {"no", "exempt", "firm"} and ":" in previous[-1].tail:
        return True
    is_open = not earlier.intersection(PREDICATES) and not {"days", "shift"} <= earlier
    if is_open and (own.intersection((*_LINKS, "label")) or not subjects & earlier):
        return "。" not in previous[-1].tail or not subjects & earlier
    if (
        subjects == {"who"}
        and "who" not in earlier
        and "amount" not in own
        and all(x.value.items == ("全員",) for x in piece if x.kind == "who")
    ):
        return True
    if own.intersection(PREDICATES):
        if "amount" in own and not subjects:
            is_ban = "no" in earlier and earlier.isdisjoint(("without", "uneven"))
            return "amount" not in earlier and not is_ban and "span" not in own & earlier
        is_exception = "but" in own and own.isdisjoint(("amount", "shift")) and not subjects & earlier
        return (not subjects and own.isdisjoint(("term", "clock", "status", "joins", "leaves"))) or (
            is_exception and "can" not in own and "no" not in own
        )
    if (
        subjects == {"who"}
        and "shift" not in earlier
        and not any(x.kind == "who" and x.value.named for x in previous)
    ):
        return all(x.value.named for x in piece if x.kind == "who") and "amount" not in earlier
    narrows = any("以外" in token.value.words for token in piece if token.kind in ("who", "days"))
    if piece[-1].particle.startswith("も") and subjects <= earlier and subjects:
        return False
    everyone = all(token.value.items == ("全員",) for token in previous if token.kind == "who")
    return (not (subjects & earlier) and not {"days", "shift"} <= own) or (
        narrows and len(subjects) == 1 and (everyone or "days" in own)
    )


def _with_shared_ends(pieces: list[list[Token]]) -> list[list[Token]]:
    """In 田中さんは早番、林さんは遅番がNG, the first clause ends as the second does."""
    for at in range(len(pieces) - 2, -1, -1):
        piece, following = pieces[at], pieces[at + 1]
        own = _kinds(piece)
        # What stands in brackets at the end is said of all the clauses.
        opens = next((i + 1 for i, token in enumerate(following) if token.tail.endswith("(")), len(following))
        if "。" not in piece[-1].tail and (
            shared := [
                replace(x) for x in following[opens:] if x.kind in ("days", "daily") and x.kind not in own
            ]
        ):
            piece[-1].tail += "("
            piece += shared
        earlier = any("shift" in _kinds(x) for x in pieces[:at])
        is_request = "days" in own and ("shift" in own or earlier)
        if (
            own.isdisjoint(PREDICATES)
            and not is_request
            and re.fullmatch("[をがにと]?[、 ・/]*", piece[-1].tail)
        ):
            same = [i for i, token in enumerate(following) if token.kind == piece[-1].kind]
            piece += [replace(token) for token in following[same[0] + 1 :]] if same else []
    return pieces


def with_loans(tokens: list[Token], previous: Clause | None, same_sentence: bool) -> Clause:
    """The clause, with what it takes from the one before."""
    clause = Clause(tokens)
    if not previous:
        return clause
    own, earlier = _kinds(tokens), previous.whole
    subjects = own.intersection(SUBJECTS)
    says_too = bool(subjects) and own.isdisjoint(PREDICATES) and tokens[-1].particle.startswith("も")
    if "ditto" in own or (says_too and len(subjects) == 1):
        mine = {token.kind: token for token in tokens if token.kind != "ditto"}
        kept = [mine.pop(token.kind, token) for token in earlier]
        return Clause([*mine.values(), *kept])
    leading = next((token.kind for token in tokens if token.kind in (*SUBJECTS, "span", "amount")), "")
    leading = "days" if own.intersection(_DAY_WORDS) and tokens[0].kind in _DAY_WORDS else leading
    place = next((i for i, token in enumerate(earlier) if token.kind == leading), 0)
    place = (
        len(earlier)
        if own.intersection(("among", "fallback"))
        or (leading == "who" and not place and clause.counts_people and "shift" not in own)
        else place
    )
    alike = clause.counts_people == previous.counts_people and ("amount" in own) == previous.has("amount")
    if same_sentence and [x.kind for x in earlier[:2]] == ["firm", "who"] and "who" not in own:
        # A なるべく before her name holds for all that is said of her.
        place = max(place, 1)
    for at, token in enumerate(earlier):
        if (token.kind not in own or token.kind == "who") and _is_lent(
            token, at < place, alike, same_sentence, clause, previous
        ):
            clause.lent.setdefault(token.kind, token)
    return clause


def _is_lent(
    token: Token, leads: bool, alike: bool, same_sentence: bool, clause: Clause, previous: Clause
) -> bool:
    """`leads` means that the token stands before the word that the new clause replaces."""
    if token.kind == "who":
        if clause.is_head_count or previous.counts_people:
            return alike and leads and not clause.has("among")
        return True
    if token.kind == "shift":
        is_off = token.value[0] in ("休み", "希望休", "週休", "有休")
        if (
            clause.has("amount")
            and previous.has("no", "exempt")
            and not previous.has("amount", "days", *_LINKS)
        ):
            # What she never has cannot be counted.
            return False
        return not (is_off and clause.has("no") and not previous.has("no"))
    if token.kind == "days":
        binds = token.tail == "の" and clause.has("shift")
        narrow = clause.has("span", "daily", "run", "next", "arrow", "together")
        return (
            leads
            and not binds
            and not narrow
            and (alike or not clause.has("amount"))
            and (same_sentence or clause.has("among") or (clause.counts_people and not clause.has("shift")))
        )
    if token.kind == "span":
        return alike and clause.has("amount") and (leads or not clause.has("shift")) and not clause.has("run")
    if token.kind == "run" and not clause.has("span", "shift") and not clause.counts_people:
        return alike or clause.has("amount")
    if token.kind in ("least", "most", "run", "difference", "even"):
        return leads and alike and same_sentence and not clause.has("span")
    return token.kind == "firm" and same_sentence and leads
