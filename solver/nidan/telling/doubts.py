"""Clauses that a frame would read, but probably not as she means them."""

import re

from nidan.telling import texts
from nidan.telling.frame import Frame
from nidan.telling.tokens import Token

_ASKS_FOR_IT = re.compile("にして|でお願い|[をに](入れ|つけ|付け)て")
_COUNTED_AS = re.compile("(に|として)[はも]?(数え|含め|カウント)")
_REPORTS = re.compile("になって(い|お|ま|る)|も?(入|はい)って(い|お|ま)|もあ[るりっ]|しか(い|あ)")


def check(f: Frame) -> None:
    """Raises `UnreadError` for such a clause."""
    if any(_is_relative(f, x) or _is_report(f, x) for x in f.all("amount", "days")):
        f.ask(texts.WHICH_TOTAL)
    if (vague := f.take("vague")) and not f.has("amount", "even", "uneven"):
        words = "毎日3人以上" if re.search("人数|人員|厚", f.sentence) else "月3回まで"
        f.ask(texts.HOW_MANY, *f.with_words(vague[0], words))
    # How runs are counted is fixed by the standard rules.
    counts_runs = any(_COUNTED_AS.match(x.tail) for x in f.all("run"))
    # If she ends by asking for a shift, an earlier ない is about something else.
    last = f.tokens[-1]
    is_stray = last.kind == "shift" and _ASKS_FOR_IT.match(last.tail) and any(x.pauses for x in f.all("no"))
    if counts_runs or is_stray or any(_stands_for_more(f, x) for x in f.all("days")):
        f.fail()


def _is_relative(f: Frame, number: Token) -> bool:
    """`1回減らす`, `もう1人` and `1日追加` do not say what the number is to be."""
    word = f.after(number)
    if number.kind == "days":
        return bool(word.text == "追加" and not number.tail and re.fullmatch(r"\d日", number.text))
    changes = word.kind in ("vague", "label") and re.match("減|少な|多|追加", word.text)
    is_more = (
        re.search("もう$|[をに]あと$", f.before(number).tail)
        and not f.has("when", "then", "left")
        and len(f.all("who")) < 2
    )
    return not number.value.side and bool(is_more or (changes and number.particle in ("", "ずつ", "は")))


def _is_report(f: Frame, number: Token) -> bool:
    """`夜勤が6回になっています` tells how the roster is, and not how it should be."""
    word, subject = f.after(number), f.before(number)
    ending = number.tail + (word.text + word.tail) * (word.kind == "only")
    is_stated = number.kind == "amount" and subject.kind == "shift" and subject.tail == "が"
    return is_stated and bool(_REPORTS.match(ending)) and not number.value.side


def _stands_for_more(f: Frame, days: Token) -> bool:
    """`12日の週` and `祝日も含めて` mean more days than they name."""
    word = f.after(days)
    is_included = re.match("[もを]含", days.tail + word.text) and not f.has("daily")
    return bool(is_included or (days.tail == "の" and word.text == "週" and word.particle))
