"""Splitting a sentence into clauses of one condition each, which borrow what they leave unsaid."""

import re
from dataclasses import dataclass, field, replace

from nidan.telling.tokens import Token, has, is_named

SUBJECTS = ("who", "shift", "days")
PREDICATES = (
    *("amount", "no", "exempt", "only", "can", "even", "uneven", "apart", "joins", "leaves", "status"),
    *(
        "term",
        "label",
        "unlabel",
        "ditto",
        "moot",
        "lift",
        "one_more",
        "standard",
        "setting",
        "vague",
        "clock",
    ),
)
"""A clause with one of these says something."""
_DAY_WORDS = ("that_day", "afterwards", "before_that", "other_days")
_OPENING = (
    *(*SUBJECTS, *_DAY_WORDS, "span", "daily", "firm", "among", "fallback", "but", "me", "least", "most"),
    *("clock", "term", "fortnightly", "both", "total", "then", "each"),
)
_OFF = ("休み", "希望休", "週休", "有休")
_LINKS = ("together", "run", "next", "arrow", "gap", "when", "without", "between")
# How a word ends if the next one belongs with it, and if a clause may end there.
_BINDS = re.compile(
    r"(?<![すた])(?<!せん)(?<!ない)が$|(?<![こあれ])と$|[はをのへや]$|(?<!で)も$|^.{0,2}(か|でも)$|から$"
)
_ENDS = re.compile(r"(で|て|し|す|せん|さい|あと|それと|それから|こと|ね|よ|けど|が|かつ|また)$")


@dataclass
class Clause:
    """`lent` are tokens from earlier words, by kind. They are used only where it has none of its own."""

    tokens: list[Token]
    lent: dict[str, Token] = field(default_factory=dict)

    def has(self, *kinds: str) -> bool:
        return has(self.tokens, *kinds)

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
        of_companions = (
            self.has("who") and (self.has("when", "then") or self.adds_companion) and not self.has("days")
        )
        return self.counts_people and not of_companions and (self.has("who") or not self.has("either"))

    @property
    def adds_companion(self) -> bool:
        """As in `リーダーをつけて`."""
        return any(
            re.match("[をが]?[つ付][けい]", x.tail) for x in self.all("who", "either", "amount", "firm")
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
    """Whether a new clause starts with the token. `follows` if the piece is not the first."""
    last, kinds = piece[-1], _kinds(piece)
    is_second_number = (
        token.kind == "amount"
        and last.kind == "no"
        and (last.pauses or last.tail == "で")
        and {"amount", "shift"} <= kinds
    )
    if "。" in last.tail or is_second_number or (token.kind == last.kind == "amount" and last.tail == "です"):
        return True
    if token.kind not in _OPENING or _is_bound(last) or _awaits(piece, token):
        return False
    may_end = last.pauses or bool(_ENDS.search(last.particle))
    if kinds.isdisjoint(PREDICATES):
        # A request has no predicate. It ends where one of its subjects comes again.
        said = len(kinds.intersection(SUBJECTS))
        repeats = _kinds([token]) <= kinds & {*SUBJECTS, "firm"} or (
            said == 3 and token.kind == "firm" and last.pauses
        )
        return repeats and said >= 2 and (may_end or (said == 3 and token.kind != last.kind))
    if last.kind == "amount" and "shift" not in kinds and not follows:
        return token.kind in kinds.intersection(SUBJECTS) or (
            token.kind in ("least", "most") and (last.pauses or last.tail.endswith("て"))
        )
    is_sign = last.kind == "no" and not re.search("[ぁ-ん]", last.text.replace("なし", ""))
    is_clipped = not last.tail and (is_sign or (last.kind == "amount" and token.kind in kinds))
    return (last.kind in PREDICATES or last.pauses or token.kind in kinds) and (may_end or is_clipped)


def _is_bound(last: Token) -> bool:
    """Whether the word cannot be the last of a clause."""
    ending = last.text[-2:] * bool(last.particle) + re.split("[、 ]", last.tail)[0]
    is_link = last.kind in (*_LINKS, "fortnightly") and not (last.kind == "run" and last.pauses)
    return is_link or bool(_BINDS.search(ending)) or (last.particle.endswith("に") and not last.pauses)


def _awaits(piece: list[Token], token: Token) -> bool:
    """Whether the piece lacks just this word."""
    last, kinds, people = piece[-1], _kinds(piece), [x for x in piece if x.kind == "who"]
    if token.kind == "shift":
        is_half_sequence = (
            has(piece, "between", "next", "arrow") and sum(x.kind == "shift" for x in piece) == 1
        )
        if is_half_sequence and "no" not in kinds and not (last.pauses and "gap" in kinds):
            return True
        has_companion = "when" in kinds and len(people) == 2
        return not last.pauses and (has_companion or (last.kind == "only" and "shift" not in kinds))
    if token.kind == "who":
        if kinds == {"who", "shift"} and last.tail == " " and people[0].tail == "の" and not is_named(token):
            # As in 森の夜勤 リーダーつける.
            return True
        return kinds & {*PREDICATES, "shift"} == {"label"} and len({x.value.named for x in people}) < 2
    if token.kind == "that_day":
        return kinds.isdisjoint((*PREDICATES, "shift"))
    return token.kind == "firm" and has(piece, "uneven", "difference") and "even" not in kinds


def _belongs_to(piece: list[Token], previous: list[Token]) -> bool:
    """Whether a piece only completes the one before, as `:佐藤、鈴木` and `これは厳守です` do."""
    own, earlier = _kinds(piece), _kinds(previous)
    subjects = own.intersection(SUBJECTS)
    if has(piece, "then", "fallback", "ditto", "moot") or ({"days", "either"} <= own and "no" in earlier):
        return False
    if own == {"days", "only"} and any(map(is_named, previous)) and "amount" in earlier:
        # In 森 夜勤 月2回 平日のみ, she has none on other days.
        return False
    is_ledger = has(piece + previous, "left", "granted") and "who" not in own
    is_title = earlier <= {"no", "exempt", "firm"} and ":" in previous[-1].tail
    is_cure = "uneven" in earlier - own and "even" not in earlier and has(piece, "even", "difference")
    is_title = is_title or (
        earlier <= {"shift", "even"} and bool(re.search("について|の件|に関し", previous[-1].tail))
    )
    if is_ledger or is_title or is_cure or (own == {"term"} and "status" in earlier):
        return True
    is_open = earlier.isdisjoint(PREDICATES) and not {"days", "shift"} <= earlier
    if is_open and (has(piece, *_LINKS, "label") or not subjects & earlier):
        return "。" not in previous[-1].tail or not subjects & earlier
    if subjects == {"who"} and "who" not in earlier and "amount" not in own and _is_everyone(piece):
        return True
    return _only_names(piece, previous) if own.isdisjoint(PREDICATES) else _only_qualifies(own, earlier)


def _is_everyone(tokens: list[Token]) -> bool:
    return not any(x.value.words for x in tokens if x.kind == "who")


def _only_qualifies(own: set[str], earlier: set[str]) -> bool:
    """Whether a piece with a predicate gives the one before its number, its no, or an exception."""
    subjects = own.intersection(SUBJECTS)
    if own == {"days", "only"}:
        return not earlier.isdisjoint(("no", "amount", "together")) and "days" not in earlier
    if subjects:
        return "but" in own and own.isdisjoint(("amount", "shift", "can", "no")) and not subjects & earlier
    if "amount" in own:
        is_ban = "no" in earlier and earlier.isdisjoint(("without", "uneven"))
        return "amount" not in earlier and not is_ban and "span" not in own & earlier
    return own.isdisjoint(("term", "clock", "status", "joins", "leaves"))


def _only_names(piece: list[Token], previous: list[Token]) -> bool:
    """Whether a piece with no predicate adds the people, shift or days that the one before lacks."""
    subjects, earlier = _kinds(piece).intersection(SUBJECTS), _kinds(previous)
    if subjects == {"who"} and "shift" not in earlier and not any(map(is_named, previous)):
        return all(x.value.named for x in piece if x.kind == "who") and "amount" not in earlier
    if subjects and subjects <= earlier and piece[-1].particle.startswith("も"):
        return False
    narrows = len(subjects) == 1 and any("以外" in x.value.words for x in piece if x.kind in ("who", "days"))
    is_new = not subjects & earlier and not {"days", "shift"} <= subjects
    return is_new or (narrows and (_is_everyone(previous) or "days" in subjects))


def _with_shared_ends(pieces: list[list[Token]]) -> list[list[Token]]:
    """In 田中さんは早番、林さんは遅番がNG, the first clause ends as the second does."""
    for at in range(len(pieces) - 2, -1, -1):
        piece, following, own = pieces[at], pieces[at + 1], _kinds(pieces[at])
        # What stands in brackets at the end is said of all the clauses.
        opens = next((i + 1 for i, token in enumerate(following) if token.tail.endswith("(")), len(following))
        shared = [replace(x) for x in following[opens:] if x.kind in {"days", "daily"} - own]
        if not shared and following[-1].kind == "daily" and own == _kinds(following[:-1]):
            # As in 早1 遅1 毎日.
            shared = [replace(following[-1])]
        if shared and "。" not in piece[-1].tail:
            piece[-1].tail += "("
            piece += shared
        is_request = "days" in own and any(has(x, "shift") for x in pieces[: at + 1])
        if (
            own.isdisjoint(PREDICATES)
            and not is_request
            and re.fullmatch("[をがにと]?[、 ・/]*", piece[-1].tail)
        ):
            same = next(
                (i for i, token in enumerate(following) if token.kind == piece[-1].kind), len(following)
            )
            piece += [replace(token) for token in following[same + 1 :]]
    return pieces


def with_loans(tokens: list[Token], previous: Clause | None, same_sentence: bool) -> Clause:
    """The clause, with what it takes from the one before."""
    clause = Clause(tokens)
    if not previous:
        return clause
    own, earlier = _kinds(tokens), previous.whole
    says_too = (
        len(own.intersection(SUBJECTS)) == 1
        and own.isdisjoint(PREDICATES)
        and tokens[-1].particle[:1] == "も"
    )
    if "ditto" in own or says_too:
        mine = {token.kind: token for token in tokens if token.kind != "ditto"}
        kept = [mine.pop(token.kind, token) for token in earlier]
        return Clause([*mine.values(), *kept])
    if previous.has("together", "apart") and own.isdisjoint((*SUBJECTS, *_LINKS)) and "amount" in own:
        # After 重ならないように, 月1回まで counts the shifts that they share.
        clause.tokens = tokens if clause.counts_people else [Token("together"), *tokens]
    lead = _length_of_lead(clause, earlier, same_sentence)
    for at, token in enumerate(earlier):
        if (token.kind not in own or token.kind == "who") and _is_lent(
            token, at < lead, same_sentence, clause, previous
        ):
            clause.lent.setdefault(token.kind, token)
    return clause


def _length_of_lead(clause: Clause, earlier: list[Token], same_sentence: bool) -> int:
    """How many of the earlier tokens stand before the one that the new clause replaces."""
    first = next((x.kind for x in clause.tokens if x.kind in (*SUBJECTS, "span", "amount")), "")
    first = "days" if has(clause.tokens[:1], *_DAY_WORDS) else first
    place = next((i for i, token in enumerate(earlier) if token.kind == first), 0)
    is_part_of_count = first == "who" and not place and clause.counts_people and not clause.has("shift")
    if clause.has("among", "fallback") or is_part_of_count:
        return len(earlier)
    # A なるべく before her name holds for all that is said of her.
    return max(
        place, same_sentence and [x.kind for x in earlier[:2]] == ["firm", "who"] and not clause.has("who")
    )


def _is_lent(token: Token, leads: bool, same_sentence: bool, clause: Clause, previous: Clause) -> bool:
    """`leads` means that the token stands before the word that the new clause replaces."""
    counts = clause.has("amount")
    alike = clause.counts_people == previous.counts_people and counts == previous.has("amount")
    if token.kind == "who":
        return not (clause.is_head_count or previous.counts_people) or (
            alike and leads and not clause.has("among")
        )
    if token.kind == "shift":
        # What she never has cannot be counted, and a day off that she asked for is not what she refuses.
        is_banned = previous.has("no", "exempt") and not previous.has("amount", "days", *_LINKS)
        is_off = token.value[0] in _OFF and not previous.has("no")
        return not (is_banned and counts and not clause.has("who")) and not (is_off and clause.has("no"))
    if token.kind == "days":
        # On a day off, no other shift needs a word.
        is_off = any(x.value[0] in _OFF for x in previous.all("shift")) and not previous.has("no", "amount")
        binds = (token.tail == "の" or is_off) and clause.has("shift")
        is_general = clause.has("span", "daily", "run", "next", "arrow", "together")
        if previous.has("moot", "can") and not clause.has(*SUBJECTS):
            # As in 日曜も出られますが、月1回まで.
            return not token.value.stretches
        goes_on = same_sentence or clause.has("among") or (clause.counts_people and not clause.has("shift"))
        return leads and goes_on and not binds and not is_general and (alike or not counts)
    if token.kind == "span":
        return alike and counts and (leads or not clause.has("shift")) and not clause.has("run")
    if token.kind == "run" and not clause.has("span", "shift") and not clause.counts_people:
        return alike or counts
    is_shared = (
        token.kind in ("least", "most", "run", "difference", "even") and alike and not clause.has("span")
    )
    return leads and same_sentence and (is_shared or token.kind == "firm")
