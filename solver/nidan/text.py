"""Words in both languages, and the forgiving comparison of what users type."""

import difflib
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

Language = Literal["ja", "en"]


@dataclass(frozen=True)
class Text:
    """One message in Japanese and English."""

    ja: str
    en: str

    def say(self, language: Language) -> str:
        return self.ja if language == "ja" else self.en

    def __add__(self, other: "Text") -> "Text":
        return Text(self.ja + other.ja, self.en + other.en)

    def format(self, **values: object) -> "Text":
        """Fill `{name}` fields. A `Text` value goes in in the matching language."""

        def filled(language: Language) -> str:
            said = {k: v.say(language) if isinstance(v, Text) else v for k, v in values.items()}
            return self.say(language).format(**said)

        return Text(filled("ja"), filled("en"))


def same(words: str) -> Text:
    """Words that need no translation, such as a name."""
    return Text(words, words)


COMMA = Text("、", ", ")


def joined(parts: Iterable[Text], between: Text = COMMA) -> Text:
    items = list(parts)
    return Text(between.ja.join(p.ja for p in items), between.en.join(p.en for p in items))


def in_quotes(words: Text) -> Text:
    """Quotation marks within the words become inner ones."""
    ja, en = words.ja.translate(str.maketrans("「」", "『』")), words.en.replace('"', "'")
    return Text(f"「{ja}」", f'"{en}"')


@lru_cache(maxsize=8192)
def fold(typed: str) -> str:
    """The form in which names and symbols are compared: no width, case, spaces or invisible marks."""
    plain = unicodedata.normalize("NFKC", typed).casefold()
    return "".join(c for c in plain if not c.isspace() and unicodedata.category(c) != "Cf")


def nearest(typed: str, known: Iterable[str]) -> str | None:
    """The known word most like `typed`, if any is like it at all."""
    by_fold = {fold(word): word for word in known}
    close = difflib.get_close_matches(fold(typed), by_fold, n=1, cutoff=0.3)
    return by_fold[close[0]] if close else None


def suggestion(typed: str, known: Iterable[str]) -> Text:
    """A sentence that offers the nearest known word, or nothing."""
    word = nearest(typed, known)
    return Text(f"「{word}」ではありませんか。", f' Did you mean "{word}"?') if word else same("")


def whole(number: float) -> float:
    """An `int` where the number is whole, so that it prints without a decimal point."""
    number = round(number, 6)
    return int(number) if number == int(number) else number
