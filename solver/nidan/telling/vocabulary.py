"""The words that the reader knows: those of `words.txt`, and the ward's own names, tags and symbols."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

from nidan.rules.catalogue import RULES, Rule
from nidan.text import fold
from nidan.ward import usual_words
from nidan.ward.period import public_holidays
from nidan.ward.staff import TAG_NAMES, WORK_NAMES, Nurse
from nidan.ward.ward import Ward

_SIGNS = frozenset("()[]?\\|.+")
_HONORIFICS = ("さん", "くん", "ちゃん", "君", "様", "氏", "ns")
_LONGEST_SURNAME = 3
# After a symbol of one letter, such as 年 or 入, this shows an ordinary word.
_GOES_ON = re.compile(r"(?![はがをのにもとでかやだな])[ぁ-ん]|に?\d+[日回](?!まで)")
# What may stand in place of the last letter of a verb or an adjective.
_INFLECTIONS = {
    **{"う": "[わいうえおっ]", "く": "[かきくけこいっ]", "ぐ": "[がぎぐげごい]", "す": "[さしすせそ]"},
    **{
        "つ": "[たちつてとっ]",
        "ぶ": "[ばびぶべぼん]",
        "む": "[まみむめもん]",
        "い": "(い|く|かっ|けれ|さ|そう)",
    },
    "る": "([らりるれろっ]|(?<=[えけげせてねべめれきちみじ]))",
}


class Word(NamedTuple):
    kind: str
    value: Any = None


class People(NamedTuple):
    """Words of the rules' language, each for a nurse or a set. `named` if all are single nurses."""

    items: tuple[str, ...]
    named: bool = False

    @property
    def words(self) -> str:
        return "" if self.items == ("全員",) else "、".join(self.items)

    def others(self) -> "People":
        return People(("&".join(x + "以外" for x in self.items).replace("以外以外", ""),))


def plain(typed: str) -> str:
    return unicodedata.normalize("NFKC", typed).casefold()


def title_pattern(rule: Rule) -> str:
    """A standard rule's title, with any numbers in it."""
    title = re.escape(plain(re.sub("[「」]", "", rule.title.ja)))
    return re.sub(r"\\\{(\w+)\\\}", r"(?P<\1>\\d+)", title)


def _titles() -> Iterator[str]:
    """A title with a number, such as 連勤は5日まで, is her own rule unless she calls it a standard one."""
    for rule in RULES.values():
        title = title_pattern(rule)
        yield "標準のルール" + title
        yield title + "(?=(の|という)ルール|[はを]、?(使わ|無効))" * ("{" in rule.title.ja)


def _expanded(entry: str) -> str:
    """An entry of `words.txt` as a regular expression."""
    if entry.endswith("*"):
        return entry[:-2] + _INFLECTIONS[entry[-2]]
    return re.sub(r"(?<!\\)-(\??)$", r"(?=[ぁ-ん])\1", entry).replace("␣", " ")


@cache
def _entries() -> list[tuple[str, Word]]:
    found, word = [], Word("")
    for line in files(__package__).joinpath("words.txt").read_text("utf-8").splitlines():
        if heading := re.fullmatch(r"\[([a-z_]+) ?(.*)\]", line):
            word = Word(heading[1], People((heading[2],)) if heading[1] == "who" else heading[2])
        elif not line.startswith("#"):
            found += [(_expanded(entry), word) for entry in line.split()]
    return found + [(title, Word("standard")) for title in _titles()]


@cache
def _listed() -> tuple[dict[str, tuple[int, Word]], list[tuple[str, int, Word]]]:
    """The plain words and the patterns, each with its place in the file."""
    entries = [
        (entry, place, word)
        for place, (entry, word) in enumerate(_entries())
        if word.kind not in ("grammar", "spelt")
    ]
    words = {entry: (place, word) for entry, place, word in reversed(entries) if _SIGNS.isdisjoint(entry)}
    return words, [x for x in entries if x[0] not in words]


@cache
def _patterns_from(letter: str) -> list[tuple[re.Pattern[str], int, Word]]:
    """The patterns that could start with a letter. Trying only these makes reading quick."""
    holding = (x for x in _listed()[1] if letter in x[0] or (letter.isdigit() and "\\d" in x[0]))
    # A pattern that starts with a plain letter which it needs can start with no other.
    found = (x for x in holding if x[0][0] == letter or x[0][0] in _SIGNS or x[0][1] == "?")
    return [(re.compile(pattern), place, word) for pattern, place, word in found]


@cache
def _grammar(letter: str) -> list[re.Pattern[str]]:
    """The pieces of grammar that hold a letter, or a range of letters."""
    return [
        re.compile(x)
        for x, word in _entries()
        if word.kind == "grammar" and (letter in x or "-ん" in x or "-ろ" in x)
    ]


@cache
def spellings() -> list[tuple[re.Pattern[str], str]]:
    """What is replaced before a sentence is read, and by what."""
    return [(re.compile(x), word.value.replace("␣", " ")) for x, word in _entries() if word.kind == "spelt"]


def strange_part(text: str, start: int, stop: int) -> tuple[int, int] | None:
    """Where a run of hiragana is not made of the listed pieces of grammar, if anywhere."""
    # A piece may start inside the word before, as です does in なんです.
    first = max(0, start - 4)
    ends = {
        at: {min(x.end(), stop) for piece in _grammar(text[at]) if (x := piece.match(text, at))}
        for at in range(first, stop)
    }
    sound = {stop}
    for at in reversed(ends):
        sound |= {at} if ends[at] & sound else set()
    if min(sound) <= start:
        return None
    particle = re.match("[にでと]?[はも]|[がをにのとで]|", text[start : min(sound) - 1])
    return start + len(particle[0] if particle else ""), min(sound)


class Vocabulary:
    def __init__(self, ward: Ward) -> None:
        self._own = dict(_ward_words(ward))
        names: dict[str, list[str]] = defaultdict(list)
        for nurse in ward.staff:
            for spelling in dict.fromkeys(_spellings(nurse)):
                names[spelling].append(nurse.id)
        for spelling, ids in names.items():
            self._own[spelling] = (
                Word("who", People((ids[0],), True)) if len(ids) == 1 else Word("namesakes", ids)
            )
        self._longest = max(map(len, (*self._own, *_listed()[0])))

    def longest_at(self, text: str, start: int) -> tuple[int, Word]:
        """The length and meaning of the longest word that starts here, or a length of 0."""
        found = [(0, 0, Word("unknown"))]
        for stop in range(start + 1, min(len(text), start + self._longest) + 1):
            piece = text[start:stop]
            word = self._own.get(piece)
            if word and (len(piece) > 1 or word.kind != "shift" or not _GOES_ON.match(text, stop)):
                found.append((len(piece), 1, word))
            if listed := _listed()[0].get(piece):
                found.append((len(piece), -listed[0], listed[1]))
        for pattern, place, word in _patterns_from(text[start]):
            if match := pattern.match(text, start):
                found.append((len(match[0]), -place, word))
        length, _, word = max(found, key=lambda x: x[:2])
        return length, word


def _spellings(nurse: Nurse) -> Iterator[str]:
    for name in map(plain, (nurse.name, *nurse.aliases)):
        parts = name.split()
        if not parts:
            continue
        yield from (fold(name), " ".join(parts), parts[0])
        if len(parts) > 1:
            yield from (f"{parts[0]}({parts[1]})", f"{parts[0]}({parts[1][0]})")
            # 田中さ is no short form of 田中さくら: it would take the さ of さん.
            yield parts[0] + re.sub("[ぁ-ん]", "", parts[1][0])
            yield from parts[-1:] if len(parts[-1]) > 1 and not re.fullmatch("[ぁ-ん]+", parts[-1]) else []
            yield from (parts[-1] + x for x in (*_HONORIFICS, "のほう", "の方"))
            yield from (parts[0] + x.format(parts[1]) for x in ("の{}", "さん({})", "・{}"))
        elif not name.isascii():
            # With no space in her name, only an honorific shows where the surname ends.
            yield from (
                name[:n] + x for n in range(1, _LONGEST_SURNAME + 1) for x in _HONORIFICS if n < len(name)
            )
            yield from [name[:2]] if len(name) > _LONGEST_SURNAME else []
    if not nurse.id.isdecimal():
        yield plain(nurse.id)


def _is_listed(typed: str) -> bool:
    """Whether `words.txt` already has the word as a shift or a status."""
    words = [word for pattern, _, word in _patterns_from(typed[:1]) if pattern.fullmatch(typed)]
    words += [_listed()[0][typed][1]] if typed in _listed()[0] else []
    return any(word.kind in ("shift", "status", "term") for word in words)


def _ward_words(ward: Ward) -> Iterator[tuple[str, Word]]:
    for kind in dict.fromkeys(usual_words.TYPED.values()):
        for typed in (*kind.words.split(), kind.label.ja):
            if len(typed) > 1 and kind.shift != "不在" and not _is_listed(typed):
                yield typed, Word("shift", typed)
    for symbol in ward.master.symbols:
        for typed in map(plain, (symbol.text, symbol.label)):
            if typed.isalnum() and not typed.isdecimal() and not _is_listed(typed) and symbol.shift != "不在":
                yield typed, Word("shift", symbol.text)
    for year in (ward.period.start.year + 1, ward.period.start.year):
        for date, name in public_holidays(year).items() if ward.month.holidays else ():
            if name.endswith("日") and "休日" not in name and date >= ward.period.start:
                yield name, Word("holiday", date)
    for name in ward.settings.day_names:
        yield plain(name), Word("days", name)
    for name in ward.settings.statuses:
        if not _is_listed(name):
            yield plain(name), Word("status", name)
    for nurse in ward.staff:
        sets = {tag: tag for tag in nurse.tags if tag not in TAG_NAMES}
        sets |= {TAG_NAMES[tag].ja: TAG_NAMES[tag].ja for tag in nurse.tags if tag in TAG_NAMES}
        sets |= {WORK_NAMES["rotating"].ja: WORK_NAMES["rotating"].ja}
        sets |= {WORK_NAMES[nurse.work].ja + x: WORK_NAMES[nurse.work].ja for x in ("の人", "者")}
        for team in nurse.teams:
            forms = ("チーム{}", "{}チーム", "{}班", "チーム {}", "{} チーム", *["{}"] * (len(team) > 1))
            sets |= {form.format(team): f"チーム{team}" for form in forms}
        if nurse.group is not None:
            forms = ("グループ{}", "{}グループ", "第{}グループ", "g{}", "グループ {}")
            sets |= {form.format(nurse.group): f"グループ{nurse.group}" for form in forms}
        yield from ((plain(typed), Word("who", People((words,)))) for typed, words in sets.items())
