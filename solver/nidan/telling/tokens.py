"""Cutting a sentence into typed tokens, by the longest known word at each place."""

# A pattern keeps to one line.
# ruff: noqa: E501
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import Any

from nidan.telling.vocabulary import Vocabulary, Word, plain, spellings, strange_part

_DIGITS = "〇一二三四五六七八九"
_KANJI_NUMBER = re.compile(
    r"(?<![唯統均万])(?!(?<=同)一)[一二三四五六七八九十]+(?=[、・~か]?[一二三四五六七八九十]*"
    r"(?:[回人名日月連時週度晩年点件つ]|[かヶケカ箇]月|勤務|夜[にあ当]))|[二三]?十[一二三四五六七八九]?(?=[、と][二三]?十)|(?<=[一二三四五六七八九十][、と])[二三]?十[一二三四五六七八九]?(?=[のはも])"
    r"|[一二三四](?=から[一二三四][にへ])|(?<=[一二三四]から)[一二三四](?=[にへ])"
    r"|(?<=[第週])[一二三四五]|(?:(?<=グループ)|(?<=グループ[はを]))[一二三四](?![緒応番旦])"
)
_SAME_SIGN = str.maketrans("〜,;\t!．。", "~、、 。.。")
_DAY = "[月火水木金土日]"
_NAMED_DAY = rf"{_DAY}曜(?:日(?!勤(?!務)|曜))?"
_NOT_A_DAY = r"(?!勤(?!務)|中|数|間|[末初]|に?\d+[回度])"
_IN_CODE = (
    ("date", r"(?:(\d{4})[-/.年]|(?:令和|r)(\d+)[.年])?(\d\d?)(?:/|月の?(?=\d\d?日(?![間以]|まで[^はの]))|月(?=\d\d?(?![\d回人名日連時])|\d\d?日(?:以[降後前]|まで)))(\d\d?)(?![\d回人名])日?"),
    ("date", r"(\d{4})()-(\d\d?)-(\d\d?)"),
    ("month", r"(?:(\d{4})年|令和(\d+)年|来年の?|[今本]年の?)?(\d\d?|今|来|翌|当|本|再来)月(?!曜)(?:分|度|中(?!旬))?"),
    ("part", r"(?:月の?)?(上旬|中旬|下旬|前半|後半)|(?:月|(?<=月)|(?<=月の))(末|初め?)日?|(末)日|(年末|年内|年度末)(?!年始)"),
    ("nth", rf"((?:第?\d(?:[・、と]|及び|および)?|最終|最後の|最初の)+)(?<![・、と])(?:週目?の?|番目の|回目の)?({_DAY})曜(?:日(?!勤(?!務)|曜))?(?<=...)"),
    ("nth", rf"(第\d(?:[・、と]第?\d)*|最終) ?({_DAY}){_NOT_A_DAY}"),
    ("weekday", rf"{_NAMED_DAY}|(?:[月火水木金土日祝]{_NOT_A_DAY}){{2,}}(?:曜(?:日(?!勤(?!務)|曜))?|(?<=祝)祭?日)?|[火水木金土]"),
    ("weekday", rf"[月日](?=[・、/と~\-か][火水木金土祝]|・[月日]{_NOT_A_DAY})|(?<=[火水木金土][・、/と~\-か])[月日]{_NOT_A_DAY}"),
    ("weekday", rf"(?<=\(){_DAY}(?=[)・])|(?<=毎週)[月日]{_NOT_A_DAY}"),
    ("clock", r"(午前|午後|朝|夕方|夜)?の?(\d\d?)(?::(\d\d)|時(?!間)(?:(\d\d?)分|(半))?)"),
    ("number", r"(\d{1,4}(?:\.5(?=[日時h]))?)(?: (?=[回人名日時連]))?(回|度|人|名|枚|晩(?=[もまは以]|続|連)|日間|日(?!勤(?!務)|曜)|時間|h|週間?|連勤|連休|連(?!続)|[かヶケカヵ箇]月間?|)"),
)  # fmt: skip
_PATTERNS = [(kind, re.compile(pattern)) for kind, pattern in _IN_CODE]
_LETTER = re.compile(r"[一-龥々ァ-ヶa-z]")
PAUSE = re.compile(r"[、。 :=/()・+]")


@dataclass(eq=False)
class Token:
    """A word with a meaning. `tail` is the grammar, punctuation and filler up to the next one."""

    kind: str
    value: Any = None
    text: str = ""
    tail: str = ""

    @property
    def pauses(self) -> bool:
        return bool(PAUSE.search(self.tail))

    @property
    def particle(self) -> str:
        """The tail without its punctuation."""
        return re.sub(r"[^\w]", "", self.tail)

    def absorb(self, *following: "Token") -> None:
        for token in following:
            self.text, self.tail = self.text + self.tail + token.text, token.tail


def written(tokens: list[Token]) -> str:
    return "".join(token.text + token.tail for token in tokens)


def has(tokens: Iterable[Token], *kinds: str) -> bool:
    return any(token.kind in kinds for token in tokens)


def is_named(token: Token) -> bool:
    """Whether the token names single nurses, and not a set."""
    return token.kind == "who" and token.value.named


def kinds_of(tokens: Iterable[Token]) -> set[str]:
    return {token.kind for token in tokens}


def segments(tokens: list[Token], ends: Callable[[Token], bool]) -> list[list[Token]]:
    """The tokens, cut after each one that `ends` a segment."""
    cuts = [0, *(at + 1 for at, token in enumerate(tokens[:-1]) if ends(token)), len(tokens)]
    return [tokens[first:stop] for first, stop in pairwise(cuts) if first < stop]


def merged(tokens: list[Token], joins: Callable[[Token, Token], bool]) -> list[Token]:
    """The tokens, where each that `joins` the one before it is absorbed by that one."""
    kept = tokens[:1]
    for token in tokens[1:]:
        kept[-1].absorb(token) if joins(kept[-1], token) else kept.append(token)
    return kept


def _arabic(found: re.Match[str]) -> str:
    tens, ten, ones = found[0].rpartition("十")
    if len(tens) > 1 or (ten and len(ones) > 1) or tens == "十":
        return found[0]
    if not ten:
        return "~".join(str(_DIGITS.index(digit)) for digit in ones)
    return str(10 * _DIGITS.index(tens or "一") + _DIGITS.index(ones or "〇"))


def normalised(typed: str) -> str:
    """Half-width, in lower case, with Arabic numerals and one sign for each kind of pause."""
    text = _KANJI_NUMBER.sub(_arabic, plain(typed).translate(_SAME_SIGN))
    for spelt, usual in spellings():
        text = spelt.sub(usual, text)
    text = re.sub(r"[\[【〔<《](.*?)[\]】〕>》]", r" \1:", text)
    return re.sub(r" +", " ", re.sub(r"[「」『』\"]", "", text)).strip()


def tokens_of(text: str, vocabulary: Vocabulary) -> list[Token]:
    """The tokens of normalised text. The first is of the kind `start`, and holds what comes before any."""
    found, at = [Token("start")], 0
    while at < len(text):
        length, word = _word_at(text, at, vocabulary, found)
        found.append(Token(word.kind, word.value, text[at : at + length]))
        at += length
    return _with_tails(_whole_words(_checked_grammar(text, found)))


def _word_at(text: str, at: int, vocabulary: Vocabulary, before: list[Token]) -> tuple[int, Word]:
    length, word = vocabulary.longest_at(text, at)
    for kind, pattern in _PATTERNS:
        match = pattern.match(text, at)
        # 月 and 日 are weekdays only beside others, where the patterns see them.
        if match and len(match[0]) + (kind == "weekday" and word.kind in ("span", "shift")) > length:
            length, word = len(match[0]), Word(kind, match.groups())
    letter, after_shift = text[at], before[-1].kind == "shift"
    if letter in "()" and length < 2:
        return 1, Word(letter)
    if not length:
        return 1, Word("kana" if "ぁ" <= letter <= "ん" else "unknown" if letter.isalnum() else "filler")
    if word.kind == "arrow" and letter == "か" and not after_shift:
        return 2, Word("from")
    # The /日 of 早番/日勤 is not that of 2人/日.
    return (
        (1, Word("filler")) if letter == "/" and after_shift and not has(before, "number") else (length, word)
    )


def _checked_grammar(text: str, tokens: list[Token]) -> list[Token]:
    """Hiragana that is no listed grammar is an unknown word. It may be a rare negation."""
    at = 0
    for is_kana, group in groupby(tokens, lambda x: x.kind == "kana"):
        run = list(group)
        strange = strange_part(text, at, at + len(run)) if is_kana else None
        for place, token in enumerate(run if is_kana else (), at):
            token.kind = "unknown" if strange and place in range(*strange) else "filler"
        at += len(written(run))
    return tokens


def _whole_words(tokens: list[Token]) -> list[Token]:
    """A known letter beside an unknown one is part of an unknown word, as 林 is of 大林."""
    kept: list[Token] = []
    for token in tokens:
        while kept and _is_one_word(kept[-1], token):
            # The last part of a compound says what it is: 大掃除 is a kind of 掃除.
            is_topic = token.kind == "topic" and (len(token.text) > 1 or token.text == "会")
            token = Token("topic" if is_topic else "unknown", None, kept.pop().text + token.text)
        kept.append(token)
    return kept


def _is_one_word(first: Token, second: Token) -> bool:
    if "unknown" not in (first.kind, second.kind) or not first.text:
        return False
    other = second if first.kind == "unknown" else first
    touches = bool(_LETTER.match(first.text[-1]) and _LETTER.match(second.text[0]))
    touches = touches and first.text[-1].isascii() == second.text[0].isascii()
    return other.kind == "unknown" or bool(touches and (len(other.text) == 1 or other.kind == "topic"))


def _with_tails(tokens: list[Token]) -> list[Token]:
    """Titles join their names, and fillers go into the tail of the word before."""
    kept = tokens[:1]
    for token in tokens[1:]:
        last = kept[-1]
        follows_name = last.kind in ("who", "namesakes", "status") and last.tail in ("", " ", "の")
        is_post = re.fullmatch("(時短|パート|.+チーム|チーム.+)勤務者?", written([last]) + token.text)
        if (token.kind in ("honorific", "title") and follows_name) or (is_post and not last.tail):
            last.absorb(token)
        elif token.kind == "honorific":
            stranger = written([kept.pop()]) if last.kind == "unknown" else ""
            kept.append(Token("stranger", None, stranger + token.text))
        elif token.kind == "title" and token.text in ("師長", "看護師長"):
            kept.append(Token("status", "師長", token.text))
        elif token.kind == "title" and re.search("主任|先輩|師長", token.text):
            kept.append(Token("unknown", None, token.text))
        elif token.kind in ("filler", "title"):
            last.tail += token.text
        else:
            kept.append(token)
    return kept
