"""Reading one of our own read-backs, as it stands or with other names and numbers.

The sentences of `rules.own.texts` serve as patterns. A rule counts only if it reads back as what was typed.
"""

import re
import unicodedata
from contextlib import suppress
from dataclasses import replace
from functools import cache
from typing import Any

from nidan.problems import WordError
from nidan.rules.own import ALWAYS, read_back
from nidan.rules.own import texts as own
from nidan.telling import texts
from nidan.telling.facts import HIGH, POINTS, Fact, HeadCount
from nidan.text import Text, fold, whole
from nidan.ward.settings import OwnRule
from nidan.ward.ward import Ward

_NUMBER = r"\d+(?:\.\d+)?"
_RANGE = rf"(?:ちょうど)?{_NUMBER}(?:〜{_NUMBER})?(?:回|日|人|週|時間)(?:以上|まで)?"
_QUOTED = r"「[^」]+」(?:(?:または|と)「[^」]+」)*"
_SPANS: dict[Text, object] = {
    **{own.PERIOD: "period", own.FOUR_WEEKS: "period", own.WEEK: "week", own.ANY_DAYS: None},
    **dict.fromkeys((own.IN_TOTAL, own.IN_A_YEAR, own.IN_GRANT_YEAR), "year"),
}
_SLOTS = {
    **dict.fromkeys(("times", "length", "people", "hours", "weeks"), _RANGE),
    **dict.fromkeys(("what", "other", "each"), _QUOTED),
    **{
        "gap": _NUMBER,
        "on": r"(?:[^「」]+?(?:の|から始まる|だけで数えた))?",
        "among": r"(?:.+を)?",
        "span": ".+?[にでも]",
    },
}
# What may follow a sentence, each with the fields that it sets outright.
_ENDINGS: dict[Text, dict[str, Any]] = {
    **{own.PARTNER_ON: {}, own.UNLESS_A_THIRD: {}, own.UNLESS_WITH: {}, own.TIMES_IN_PERIOD: {}},
    **{
        own.AT_WORST: {},
        own.OVER_ANY_DAYS: {},
        own.OVER_THE_YEAR: {"span": "year"},
        own.EACH_WEEK: {"span": "week"},
    },
}
_USUAL_SHIFTS = {"rest": "勤務", "night_hours": "夜勤"}
_KINDS = {"always": "sequence", "weeks": "run"}


def _plain(words: str) -> str:
    return unicodedata.normalize("NFKC", words)


@cache
def _pattern(sentence: Text) -> re.Pattern[str]:
    parts = re.split(r"\{(\w+)\}", _plain(sentence.ja))
    slots = (f"(?P<{x}>{_SLOTS.get(x, '[^「」]+?')})" if i % 2 else re.escape(x) for i, x in enumerate(parts))
    return re.compile("".join(slots))


def read_formal(ward: Ward, typed: str) -> Fact | None:
    sentence, _, after = _plain(typed).strip().partition("。")
    priority = _priority(after)
    if priority is None or not re.search("「|平均|次の勤務まで", sentence):
        return None
    body, more = _without_endings(ward, sentence)
    for form, words in own.SENTENCES.items():
        for found in _matches(words, body):
            with suppress(WordError, ValueError):
                rule = replace(_rule(ward, form, found), **more)
                ward.calendar.days(rule.days)
                # A shift such as 代休 may be known to the ward only once a rule names it.
                with_rule = replace(ward, settings=replace(ward.settings, own_rules=(rule,)))
                if fold(read_back(with_rule, rule).ja) == fold(sentence + "。"):
                    usual = {"hard": True} if rule.kind in ("sequence", "together") else {"weight": HIGH}
                    rule = replace(rule, **priority or usual)
                    return (
                        HeadCount(rule, bool(priority)) if form == "heads" and rule.span == "period" else rule
                    )
    return None


def _matches(words: Text, body: str) -> list[dict[str, str]]:
    """The slots of a sentence. An の may end the people, the days or both, so each is tried."""
    pattern = _pattern(words)
    if not (found := pattern.fullmatch(body)):
        return []
    slots = found.groupdict()
    if "{who}の{on}" in words.ja:
        whole_words = slots["who"] + "の" + slots["on"]
        cuts = [x.start() for x in re.finditer("の", whole_words)]
        return [slots | {"who": whole_words[:at], "on": whole_words[at + 1 :]} for at in cuts]
    if "{on}{who}" in words.ja:
        return [slots, slots | {"who": slots["on"] + slots["who"], "on": ""}]
    return [slots]


def _priority(words: str) -> dict[str, Any] | None:
    """The fields that the brackets after a sentence give, or None if other words follow it."""
    points = re.search(r"\((\d+(?:\.\d+)?)点\)$", words)
    named = words[: points.start()] if points else words
    for key, priority in texts.PRIORITIES.items():
        if fold(priority.ja) == fold(named):
            return (
                {"hard": True}
                if key == "must"
                else {"weight": whole(float(points[1])) if points else POINTS[key]}
            )
    return None if words else {}


def _without_endings(ward: Ward, sentence: str) -> tuple[str, dict[str, Any]]:
    fields: dict[str, Any] = {}
    for ending, given in reversed(_ENDINGS.items()):
        at = sentence.rfind("(")
        if at < 0 or not (found := _pattern(ending).fullmatch(sentence, at)):
            continue
        sentence, slots = sentence[:at], found.groupdict()
        fields |= given
        with suppress(ValueError):
            if ending == own.PARTNER_ON:
                fields["other"] = _shifts(slots["what"])
            elif "c" in slots:
                fields["unless"] = _people(ward, slots["c"].removeprefix("2人とは別に"))
            elif ending == own.TIMES_IN_PERIOD:
                fields |= _bounds(slots["n"])
            elif slots:
                fields |= {"at_worst": int(slots["n"])} if "n" in slots else {"span": int(slots["days"])}
    return sentence, fields


def _rule(ward: Ward, form: str, slots: dict[str, str]) -> OwnRule:
    kind = _KINDS.get(form, form.split()[0])
    shifts = _shifts(slots.get("what") or slots.get("each") or slots.get("duty") or _USUAL_SHIFTS[kind])
    who = (
        slots.get("who")
        or slots.get("among", "").removesuffix("を")
        or slots.get("whom", "").removesuffix(own.FOR)
    )
    partner = slots.get("partner", "")
    if pair := slots.get("pair"):
        who, _, partner = (
            re.sub(f"(.+){own.AMONG_THEMSELVES}$", r"\1と\1", pair)
            .replace("さんと", "さん\n")
            .partition("\n" if "さんと" in pair else own.AND)
        )
    on = slots.get("days") or re.sub(
        "の$|から始まる$|だけで数えた$", "", slots.get("on", "").replace(own.EVERY_DAY.ja, "")
    )
    on = re.sub("(?<=隔週)の.曜", "", on)
    fields: dict[str, Any] = {"days": on.replace("・", " ").replace("かつ", "&")}
    fields |= {"partner": _people(ward, partner) or partner}
    for name in ("times", "length", "people", "hours", "weeks"):
        fields |= _bounds(slots[name]) if name in slots else {}
    if form == "condition one":
        fields["min"] = 1
    if "gap" in slots:
        fields["max"] = whole(float(slots["gap"]))
    if "other" in slots and (slots["other"] != slots["what"] or not partner):
        fields["other"] = _shifts(slots["other"])
    for words, span in _SPANS.items():
        if found := re.fullmatch(
            re.sub(r"\\\{\w+\\\}", "(.+)", re.escape(_plain(words.ja))), slots.get("span", "")
        ):
            fields["span"] = span or int(found[1])
    if form == "weeks" or slots.get("on", "").endswith("数えた"):
        fields["span"] = "week" if form == "weeks" else "days"
    return OwnRule("", kind, shifts + ALWAYS * (form == "always"), _people(ward, who), **fields)  # type: ignore[arg-type]


def _people(ward: Ward, words: str) -> str:
    for nurse in sorted(ward.staff, key=lambda x: -len(x.name)):
        if sum(x.name == nurse.name for x in ward.staff) == 1:
            words = words.replace(_plain(nurse.name) + "さん", nurse.id)
    return "" if words in ("全員", own.ANYONE) else words.replace("かつ", "&")


def _shifts(quoted: str) -> str:
    alternatives = []
    for words in re.findall("「([^」]+)」", quoted) or [quoted]:
        words = re.sub(r"の(\d)日後の", lambda x: " " + "* " * (int(x[1]) - 1), words)
        words = re.sub(r"できれば([^→]+)", r"\1?", words).replace("何でも", "*")
        alternatives.append(words.replace("→", " ").replace("か", "/"))
    return " | ".join(alternatives)


def _bounds(words: str) -> dict[str, float | None]:
    numbers = [whole(float(x)) for x in re.findall(_NUMBER, words)]
    if not numbers:
        raise ValueError(words)
    return {
        "min": None if words.endswith("まで") else numbers[0],
        "max": None if words.endswith("以上") else numbers[-1],
    }
