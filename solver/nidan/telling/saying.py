"""Reading facts back to the head nurse, in sentences that can be typed in again."""

import datetime as dt
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import groupby

from nidan.problems import WordError
from nidan.rules.catalogue import RULES, title
from nidan.rules.own import read_back
from nidan.rules.wording import say_who
from nidan.telling import texts
from nidan.telling.facts import POINTS, Detail, Fact, HeadCount, Lifted, Request, Setting, Standard
from nidan.text import NOTHING, Text, in_quotes, joined, same, whole
from nidan.ward.period import DAY_KIND_NAMES, say_date
from nidan.ward.settings import OwnRule
from nidan.ward.staff import TAG_NAMES, AnnualLeave, Status
from nidan.ward.ward import Ward

_HIGH_FROM, _MEDIUM_FROM = 1000, 100


def say_rule(ward: Ward, rule: OwnRule) -> Text:
    """The rule and its priority, with its points if they are not that priority's usual ones."""
    weight = rule.weight
    word = (
        "high" if weight >= _HIGH_FROM else "medium" if weight >= _MEDIUM_FROM else "low" if weight else "off"
    )
    unusual = not rule.hard and weight != POINTS[word]
    more = texts.POINTS.format(points=whole(weight)) if unusual else NOTHING
    return (
        read_back(ward, rule)
        + texts.PRIORITIES["must" if rule.hard else word]
        + more
        + say_nobody(ward, rule)
    )


def say_nobody(ward: Ward, rule: OwnRule) -> Text:
    """A warning if the rule names a set, such as 新人, that holds nobody."""
    empty = []
    for words in dict.fromkeys((rule.who, rule.partner, rule.unless)):
        with suppress(WordError):
            if words.strip() and not ward.people(words):
                empty.append(in_quotes(same(words.replace("&", "かつ"))))
    return texts.NOBODY.format(words=joined(empty)) if empty else NOTHING


def say_facts(ward: Ward, facts: Sequence[Fact]) -> Text:
    return joined(dict.fromkeys(_sentences(ward, facts)), Text("", " "))


def _sentence_key(fact: Fact) -> object:
    """Facts in a row with one key share a sentence: a nurse's dates, or the nurses who join a set."""
    if isinstance(fact, Detail) and fact.field in ("tags", "team", "group") and not fact.removed:
        return fact.field, fact.value
    return (fact.staff, fact.symbol) if isinstance(fact, Request) else id(fact)


def _sentences(ward: Ward, facts: Sequence[Fact]) -> Iterator[Text]:
    for _, group in groupby(facts, _sentence_key):
        fact, *more = group
        if isinstance(fact, Request):
            dates = joined(say_date(x.date) for x in (fact, *more) if isinstance(x, Request))
            symbol = fact.symbol.removesuffix("?")
            form = texts.REFUSED if symbol.endswith("×") else texts.REQUESTED
            sentence = form.format(name=_name(ward, fact.staff), dates=dates, symbol=symbol.removesuffix("×"))
            yield sentence + texts.PRIORITIES["medium" if fact.symbol.endswith("?") else "must"]
        elif isinstance(fact, Detail):
            form = texts.REMOVED if fact.removed else texts.DETAILS[fact.field]
            names = (same(_name(ward, x.staff)) for x in (fact, *more) if isinstance(x, Detail))
            yield form.format(name=joined(names, texts.BETWEEN_NAMES), value=_say_value(ward, fact.value))
        elif isinstance(fact, Setting):
            yield _say_setting(fact)
        elif isinstance(fact, Standard):
            yield _say_standard(ward, fact)
        elif isinstance(fact, Lifted):
            yield texts.LIFTED.format(who=say_who(ward, fact.who), shifts=fact.shifts)
        else:
            yield say_rule(ward, fact.rule if isinstance(fact, HeadCount) else fact)


def _say_setting(fact: Setting) -> Text:
    value = next((name for kind, name in DAY_KIND_NAMES.items() if kind == fact.value), fact.value)
    sentence = texts.SETTINGS[fact.field].format(value=whole(value) if isinstance(value, float) else value)
    return sentence if value else texts.NOT_SET.format(words=Text(sentence.ja[:-1], sentence.en[:-1]))


def _say_standard(ward: Ward, fact: Standard) -> Text:
    if fact.id not in RULES:
        return texts.NO_STANDARDS
    form = texts.STANDARD_OFF if fact.priority == "off" else texts.STANDARD_ON
    priority = texts.PRIORITIES[fact.priority] if fact.priority not in ("", "off") else NOTHING
    return form.format(title=title(ward.priorities, fact.id)) + priority


def _name(ward: Ward, id: str) -> str:
    return ward.staff[ward.row_of[id]].name


def _say_value(ward: Ward, value: object) -> Text:
    if isinstance(value, dt.date):
        return (
            say_date(value)
            if value.year == ward.period.start.year
            else same(f"{value.year}/{value.month}/{value.day}")
        )
    if isinstance(value, Status):
        ends = ((texts.FROM, value.first), (texts.UNTIL, value.last))
        return joined((form.format(date=_say_value(ward, x)) for form, x in ends if x), NOTHING) + in_quotes(
            same(value.name)
        )
    if isinstance(value, AnnualLeave):
        numbers = {"days": whole(value.days), "left": whole(value.left), "hours": value.left_hours}
        return texts.LEDGER.format(
            date=f"{value.granted:%Y}/{value.granted.month}/{value.granted.day}", **numbers
        )
    return TAG_NAMES.get(str(value), same(str(whole(value) if isinstance(value, float) else value)))
