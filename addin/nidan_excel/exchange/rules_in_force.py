"""Every rule that a ward's rosters keep, from all its sheets, in plain sentences with their reasons."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from nidan.months.differences import say_basics
from nidan.months.sentences import gave
from nidan.rules import catalogue
from nidan.rules.wording import say_cover
from nidan.text import NOTHING, Text, joined, same, whole
from nidan.ward import statuses
from nidan.ward.period import DAY_KIND_NAMES, say_date
from nidan.ward.settings import STAGE_NAMES, Cover
from nidan.ward.staff import REST_NAMES, TAG_NAMES, WORK_NAMES, Nurse, Status
from nidan.ward.ward import Ward
from nidan_excel.exchange import texts
from nidan_excel.template.rule_topics import topics
from nidan_excel.workbook.cells.priority import NAMES, WORD, Priority, word_for
from nidan_excel.workbook.sheets import own_rules, paper_rows, rules

_NEXT_SENTENCE = Text("", " ")
_MOST_SINGLE, _MOST_JOINED = 20, 12


class Entry(NamedTuple):
    words: Text
    priority: Text = NOTHING
    reason: Text = NOTHING


def rules_in_force(ward: Ward) -> dict[Text, list[Entry]]:
    """The entries under each heading. The last ones hold what she wrote that binds no roster."""
    settings = ward.settings
    idle = [x for x in settings.sentences if x.text and (x.waits or x.priority == "off")]
    parts: dict[Text, Iterable[Entry]] = {
        texts.OWN_RULES: _condensed(list(_own_rules(ward))),
        texts.HEAD_COUNTS: _condensed([x for line in settings.cover for x in _head_count(ward, line)]),
        texts.EACH_NURSE: (*_statuses(ward), *_staff(ward)),
        texts.BASICS: (Entry(say_basics(ward)), *_symbols(ward)),
        texts.STANDARD_RULES: _standard_rules(ward),
        texts.NOT_IN_FORCE: (
            Entry(same(x.text), texts.UNREAD if x.waits else NOTHING, same(x.note)) for x in idle
        ),
    }
    return {title: found for title, entries in parts.items() if (found := list(entries))}


def _condensed(entries: list[Entry]) -> Iterator[Entry]:
    """A long list runs its sentences on, where they share a priority and a reason."""
    alike: defaultdict[tuple[Text, Text], list[Text]] = defaultdict(list)
    for words, priority, reason in entries:
        alike[priority, reason].append(words)
    if len(entries) <= _MOST_SINGLE:
        yield from entries
        return
    for (priority, reason), said in alike.items():
        for first in range(0, len(said), _MOST_JOINED):
            yield Entry(joined(said[first : first + _MOST_JOINED], _NEXT_SENTENCE), priority, reason)


def _own_rules(ward: Ward) -> Iterator[Entry]:
    lines = [own_rules.line(ward, rule, ward.language) for rule in ward.settings.own_rules]
    lines += [paper_rows.line(ward, rule, ward.language) for rule in ward.settings.paper_rules]
    for line in lines:
        if line[WORD] != "off":
            yield Entry(same(line[own_rules.SENTENCE]), NAMES[line[WORD]], same(line[own_rules.NOTE]))


def _priority(ward: Ward, key: str, weight: float | None = None) -> Priority:
    if key in ward.priorities.disabled:
        return "off"
    if catalogue.is_hard(ward.priorities, key):
        return "must"
    weight = catalogue.weight(ward.priorities, key) if weight is None else weight
    return word_for(weight) if weight else "off"


def _say_people(low: float, high: float | None) -> Text:
    if high is None:
        return texts.PEOPLE_AT_LEAST.format(low=whole(low))
    form = texts.PEOPLE_EXACTLY if low == high else texts.PEOPLE_BETWEEN if low else texts.PEOPLE_AT_MOST
    return form.format(low=whole(low), high=whole(high))


def _head_count(ward: Ward, line: Cover) -> Iterator[Entry]:
    """The line's sentence, unless it asks for nothing. A side whose rule is switched off is left out."""
    few, many = (_priority(ward, key, line.weight) for key in line.rules)
    days: defaultdict[Text, list[Text]] = defaultdict(list)
    sides: dict[Priority, None] = {}
    for name, least, most in zip(DAY_KIND_NAMES.values(), line.min, line.max, strict=True):
        low, high = 0 if few == "off" else least, None if many == "off" else most
        if low or high is not None:
            days[_say_people(low, high)].append(name)
            sides |= dict.fromkeys([few] * bool(low) + [many] * (high is not None))
    said = [
        texts.ON_THESE_DAYS.format(days=joined(names, Text("", "/")), people=people)
        if len(names) < len(DAY_KIND_NAMES)
        else people
        for people, names in days.items()
    ]
    if said:
        only = texts.ONLY_ON.format(days=say_date(line.date) if line.date else line.days)
        words = texts.HEAD_COUNT.format(what=say_cover(ward, line), numbers=joined(said))
        priority = (
            NAMES[next(iter(sides))]
            if len(sides) == 1
            else texts.TWO_SIDES.format(few=NAMES[few], many=NAMES[many])
        )
        yield Entry(only + words if line.dated else words, priority, same(line.note))


def _statuses(ward: Ward) -> Iterator[Entry]:
    for nurse in ward.staff:
        for status in nurse.statuses:
            if (status.last or ward.period.start) >= ward.period.start:
                first, last = (
                    f"{x.year}/{x.month}/{x.day}" if x else "" for x in (status.first, status.last)
                )
                words = texts.HAS_STATUS.format(
                    name=nurse.name,
                    dates=f" {first}〜{last} " if first or last else "",
                    status=statuses.name_of(status),
                    terms=joined(map(same, statuses.words_of(status, ward.settings.statuses))),
                )
                yield Entry(words, NAMES["must"], _reason_for(ward, nurse, status))


def _reason_for(ward: Ward, nurse: Nurse, status: Status) -> Text:
    """A status has no cell for a reason, so it takes that of the line of 条件 which gave it."""
    return joined(same(x.note or x.text) for x in ward.settings.sentences if gave(x, nurse, status))


def _staff(ward: Ward) -> Iterator[Entry]:
    """Each thing that the staff list says, with everyone of whom it says so."""
    people: defaultdict[tuple[int, Text], list[str]] = defaultdict(list)
    staff = [nurse for nurse in ward.staff if not nurse.home]
    for nurse in staff:
        for numbered in _facts(nurse):
            people[numbered].append(nurse.name)
    kinds: defaultdict[int, list[Text]] = defaultdict(list)
    for (kind, fact), names in sorted(people.items(), key=lambda item: (item[0][0], item[0][1].ja)):
        who = texts.EVERYONE if len(names) == len(staff) else joined(map(same, names))
        kinds[kind].append(texts.WHO_HAS.format(fact=fact, who=who))
    return (Entry(joined(said, _NEXT_SENTENCE)) for said in kinds.values())


def _facts(nurse: Nurse) -> Iterator[tuple[int, Text]]:
    """Each fact, after the number of the entry in which it stands."""
    low, high = nurse.nights
    nights = texts.NIGHTS_FIXED if nurse.nights_fixed else texts.NIGHTS_BETWEEN
    times = (
        NOTHING if nurse.work == "day_only" else nights.format(times=low if low == high else f"{low}〜{high}")
    )
    yield 0, WORK_NAMES[nurse.work] + times
    yield from ((1, TAG_NAMES.get(tag, same(tag))) for tag in nurse.tags)
    yield from ((2, texts.IN_TEAM.format(team=team)) for team in nurse.teams)
    if nurse.group is not None:
        yield 3, texts.IN_GROUP.format(group=nurse.group)
    if nurse.rest:
        yield 4, texts.PREFERS.format(rest=REST_NAMES[nurse.rest])
    if nurse.weekly_offs is not None:
        yield 4, texts.OWN_DAYS_OFF.format(days=whole(nurse.weekly_offs))
    for form, date in ((texts.JOINS_ON, nurse.joins), (texts.LEAVES_ON, nurse.leaves)):
        if date:
            yield 5, form.format(date=f"{date.year}/{date.month}/{date.day}")


def _symbols(ward: Ward) -> Iterator[Entry]:
    for symbol in ward.master.symbols:
        if limits := [same(words) for words in (symbol.who, symbol.days) if words]:
            yield Entry(texts.PLACED_ONLY.format(symbol=symbol.text, limits=joined(limits)), NAMES["must"])


def _standard_rules(ward: Ward) -> Iterator[Entry]:
    """An entry for each priority of each topic. A rule whose priority stands in another entry is left out."""
    counts = (key for line in ward.settings.cover for key in line.rules)
    left_out = {*rules.idle(ward), *counts, *catalogue.WARD_LINES}
    for topic in topics():
        said: dict[Priority, list[Text]] = {word: [] for word in NAMES if word != "off"}
        for key in topic.rules:
            if key not in left_out and (word := _priority(ward, key)) != "off":
                stage = texts.AT_STAGE.format(stage=STAGE_NAMES["day"]) if key in rules.TWINS else NOTHING
                changed = texts.CHANGED_HERE if rules.is_changed(ward, key) else NOTHING
                said[word].append(rules.title(ward, key) + stage + changed + Text("。", "."))
        reason = topic.reason
        for word, sentences in said.items():
            if sentences:
                yield Entry(joined(sentences, _NEXT_SENTENCE), NAMES[word], reason)
                reason = texts.AS_ABOVE
