"""Reading the head nurse's sentences into the ward, and keeping what became of each."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import cast

from nidan import importing, telling
from nidan.months.differences import say_numbers
from nidan.problems import InputError, WordError
from nidan.report import Line, Report, Section
from nidan.rules import validate
from nidan.rules.own import read_back
from nidan.text import NOTHING, Text, joined, same
from nidan.ward.settings import Cover, OwnRule, Sentence
from nidan.ward.ward import Ward
from nidan_excel.actions import roster, staff_words, texts
from nidan_excel.actions.outcome import Outcome
from nidan_excel.workbook.cells.priority import POINTS, Priority
from nidan_excel.workbook.sheets import conditions, cover
from nidan_excel.workbook.sheets.staff import Directory

Pick = Callable[[telling.Line], str | None]
"""Asks a line's question, and gives the sentence that she chose, if any."""
_NEW_LINE = same("\n")
_MOST_NOTICES = 5


@dataclass
class _Reading:
    """The ward so far, the sentences to keep in it, every line read, and what she should be told."""

    ward: Ward
    kept: list[Sentence] = field(default_factory=list)
    lines: list[telling.Line] = field(default_factory=list)
    notices: list[Text] = field(default_factory=list)

    @property
    def rules(self) -> tuple[OwnRule, ...]:
        return self.ward.settings.own_rules

    def set_rules(self, rules: Sequence[OwnRule]) -> None:
        self.ward = _with_rules(self.ward, rules)

    def add(self, other: "_Reading") -> None:
        self.ward = other.ward
        self.kept += other.kept
        self.lines += other.lines
        self.notices += other.notices


def _with_rules(ward: Ward, rules: Sequence[OwnRule]) -> Ward:
    return replace(ward, settings=replace(ward.settings, own_rules=tuple(rules)))


def is_readable(ward: Ward) -> bool:
    """Whether the ward has no fault but in rules whose words she has changed, perhaps to mend that fault."""
    changed = {sentence.rule for sentence in ward.settings.sentences if sentence.waits}
    return not validate.problems(
        _with_rules(ward, [x for x in ward.settings.own_rules if x.id not in changed])
    )


def read(ward: Ward, pick: Pick = lambda _: None) -> tuple[Outcome, tuple[telling.Line, ...]]:
    """Read every sentence that has not taken effect. Changed words come first, then new ones."""
    sentences = ward.settings.sentences
    # What was said beside a rule when it was read has been seen by now.
    reading = _Reading(ward, [each for each in sentences if each.text and not (each.waits or each.rule)])
    reading.notices += [conditions.still_elsewhere(each) for each in sentences if each.waits and each.went_to]
    for rows in sorted(_memos(ward), key=lambda rows: not rows[0].rule):
        old = next((rule for rule in reading.rules if rule.id == rows[0].rule), None)
        reading.add(
            _in_place_of(reading.ward, old, rows[0], pick) if old else _read(reading.ward, rows, pick)
        )
    return _outcome(reading), tuple(reading.lines)


def tell(ward: Ward, text: str, staff: str | None = None) -> tuple[Outcome, tuple[telling.Line, ...]]:
    """Read a text as if she had typed it in 条件. It is about the nurse with the id `staff`, if given."""
    reading = _memo(ward, [Sentence(text)], staff, lambda _: None)
    reading.kept = [*ward.settings.sentences, *reading.kept]
    return _outcome(reading), tuple(reading.lines)


def _memos(ward: Ward) -> Iterator[list[Sentence]]:
    """The waiting rows. New ones are read together, with the gaps between, for their headings and chats."""

    def is_new(row: Sentence) -> bool:
        is_unread = row.status == "unread" and row.waits and not _about(ward, row.text)[0]
        return (is_unread or not row.text) and not (row.rule or row.went_to)

    for new, group in groupby(ward.settings.sentences, is_new):
        rows = list(group)
        yield from [rows] if new else ([row] for row in rows if row.waits and row.text)


def _about(ward: Ward, text: str) -> tuple[str | None, str]:
    """The id of the nurse whose name and a colon begin a line, if any, and the rest of the line."""
    people = Directory(ward.staff)
    name, mark, words = text.partition(conditions.AFTER_NAME)
    is_hers = mark and words.strip() and "\n" not in text and people.find(name) is not None
    return (people.id_of(name), words) if is_hers else (None, text)


def _read(ward: Ward, rows: Sequence[Sentence], pick: Pick) -> _Reading:
    staff, words = _about(ward, rows[0].text)
    try:
        return _memo(ward, [replace(rows[0], text=words), *rows[1:]], staff, pick)
    except InputError as error:
        line = telling.Line(words, "not_understood", error.problems[0].message)
        said = line.read_as.say(ward.language)
        return _Reading(ward, [replace(row, read_as=said, went_to=()) for row in rows if row.text], [line])


def _answered(ward: Ward, typed: list[str], staff: str | None, pick: Pick) -> telling.Told:
    """Read the typed lines. Each sentence that she picks takes the place of the one that was in question."""
    asked: set[tuple[int, str]] = set()
    while True:
        told, before = telling.tell(ward, "\n".join(typed), staff), list(typed)
        for line in told.lines:
            if line.status == "question" and line.choices and (line.number, line.text) not in asked:
                asked.add((line.number, line.text))
                typed[line.number] = typed[line.number].replace(line.text, pick(line) or line.text, 1)
        if typed == before:
            return told


def _memo(ward: Ward, rows: Sequence[Sentence], staff: str | None, pick: Pick) -> _Reading:
    """Read the rows line by line. A chat among them is read as an imported one is."""
    lines = [replace(row, text=line) for row in rows for line in row.text.splitlines() or [""]]
    typed = [line.text for line in lines]
    if not (chat := importing.pasted_chat(typed, ward)):
        return _told(ward, lines, staff, pick)
    reading = _told(ward, lines[: chat.start], staff, pick)
    ward, notices, messages = staff_words.take_chat(reading.ward, typed[chat.start : chat.stop])
    kept, heard = [row for row, _ in messages], [line for _, line in messages]
    reading.add(_Reading(ward, kept, heard, notices))
    reading.add(_told(ward, lines[chat.stop :], staff, pick))
    return reading


def _told(ward: Ward, row_of: Sequence[Sentence], staff: str | None, pick: Pick) -> _Reading:
    typed = [row.text for row in row_of]
    told = _answered(ward, typed, staff, pick)
    name = Directory(ward.staff).shown(staff) + conditions.AFTER_NAME if staff else ""
    before, reading = ward.settings.own_rules, _Reading(told.ward, lines=list(told.lines))
    new = {rule.id: rule for rule in reading.rules if rule not in before}
    asked: dict[str, OwnRule] = {}
    heading = None
    for line in told.lines:
        row, notices = row_of[line.number], (*line.replaces, *line.contradicts)
        reading.notices += [texts.ABOUT_WORDS.format(words=Sentence(line.text).opening) + x for x in notices]
        if line.read_as == telling.texts.HEADING:
            heading = line
        made = [
            key for key in line.rule_ids if key in new and new[key].said == line.text and key not in asked
        ]
        asked |= {key: _as_asked(new[key], name + line.text, row) for key in made}
        kept = replace(_kept(told.ward, row, line), text=name + line.text)
        if kept.waits and heading and not staff and all(map(str.strip, typed[heading.number : line.number])):
            # It will be read again by itself.
            kept = replace(kept, text=f"{heading.text}\n{line.text}")
        if kept.went_to or not made:
            reading.kept.append(kept)
        elif notices:
            said = joined(notices, _NEW_LINE).say(ward.language)
            reading.kept.append(Sentence(kept.text, "understood", said, rule=made[0]))
    reading.set_rules([asked.get(rule.id, rule) for rule in reading.rules])
    reading.notices += _also_counted(ward, told.ward)
    still_said = {rule.said for rule in reading.rules}
    for rule in {x.said: x for x in before if x.said and x.said not in still_said}.values():
        reading.kept.append(Sentence(rule.said, "remark", texts.REPLACED.say(ward.language), note=rule.note))
    return reading


def _also_counted(before: Ward, ward: Ward) -> Iterator[Text]:
    """Names each standing head count that counts the people and shifts of a new one."""

    def shifts(line: Cover) -> frozenset[str]:
        return frozenset().union(*map(ward.master.step, line.shifts))

    lines = ward.settings.cover
    new = [line for line in lines if line not in before.settings.cover]
    for line, label in zip(lines, cover.labels(lines, ward.language), strict=True):
        alike = (
            x for x in new if x.shifts != line.shifts and replace(x, shifts=line.shifts).counts_like(line)
        )
        if line not in new and any(shifts(x) & shifts(line) for x in alike):
            yield texts.ALSO_COUNTED.format(label=label, numbers=say_numbers(line))


def _as_asked(rule: OwnRule, said: str, sentence: Sentence) -> OwnRule:
    """The rule with the reason and the priority that she typed beside her words."""
    rule = replace(rule, said=said, note=sentence.note or rule.note)
    if sentence.priority == "must":
        return replace(rule, hard=True, weight=OwnRule.weight, at_worst=None)
    weight = POINTS.get(cast("Priority", sentence.priority))
    return rule if weight is None else replace(rule, hard=False, weight=weight)


def _kept(ward: Ward, row: Sentence, line: telling.Line) -> Sentence:
    """A line as it is kept when it made no rule, or more than a rule."""
    said = [line.read_as, *line.replaces, *line.contradicts]
    went_to = tuple(place for place in line.went_to if place != "rule")
    status = line.status
    if line.choices:
        said += [texts.CHOICES if status == "question" else texts.NEAREST]
        said += [same(f"・{choice}") for choice in line.choices]
    if status == "understood" and not went_to:
        rules = [telling.say_rule(ward, x) for x in ward.settings.own_rules if x.id in line.rule_ids]
        if line.rule_ids:
            said.append(texts.SAID_BEFORE if joined(rules, Text("", " ")) == line.read_as else texts.REPLACED)
        status = "remark"
    if went_to and row.priority:
        said.append(texts.PRIORITY_NOT_USED)
    read_as = joined(said, _NEW_LINE).say(ward.language).strip()
    word = "" if line.status == "understood" else row.priority
    return Sentence(line.text, status, read_as, went_to, priority=word, note=row.note)


def _in_place_of(ward: Ward, old: OwnRule, sentence: Sentence, pick: Pick) -> _Reading:
    """Read changed words. Every rule of the old words goes, unless nothing of the new is understood."""
    rules = ward.settings.own_rules
    changed = {each.rule for each in ward.settings.sentences if each.waits}
    gone = [x for x in rules if x is old or (old.said and x.said == old.said and x.id not in changed)]
    without = _with_rules(ward, [rule for rule in rules if rule not in gone])
    reading = _read(without, [replace(sentence, rule="", note=old.note)], pick)
    new = [rule for rule in reading.rules if rule not in without.settings.own_rules]
    implied = _read(without, [Sentence(old.said)], lambda _: None).rules if old.said else ()
    implied = tuple(rule for rule in implied if rule not in without.settings.own_rules)
    if new and _loses_context(ward, gone, implied, new):
        line = telling.Line(sentence.text, "not_understood", texts.SAY_IT_WHOLE, (read_back(ward, old).ja,))
        reading = _Reading(ward, [_kept(ward, sentence, line)], [line])
    waiting = [line for line in reading.lines if line.status in ("question", "not_understood")]
    if waiting and not any(line.status == "understood" for line in reading.lines):
        read_as = "\n".join(each.read_as for each in reading.kept if each.waits)
        kept = replace(sentence, status=waiting[0].status, read_as=read_as)
        return _Reading(ward, [kept], reading.lines, [texts.RULE_STAYS.format(rule=read_back(ward, old))])
    if new:
        # The first takes over the row, and the exceptions that name its id.
        ids = {new[0].id: old.id, old.id: new[0].id}
        first = _with_her_priority(old, implied, new[0])
        renamed = [replace(first if x is new[0] else x, id=ids.get(x.id, x.id)) for x in reading.rules]
        places = {rule.id: index for index, rule in enumerate(rules)}
        reading.set_rules(sorted(renamed, key=lambda rule: places.get(rule.id, len(rules))))
        reading.kept = [replace(each, rule=ids.get(each.rule, each.rule)) for each in reading.kept]
    reading.notices += [texts.RULE_GONE.format(rule=read_back(ward, rule)) for rule in gone]
    return reading


def _loses_context(
    ward: Ward, old: Sequence[OwnRule], implied: Sequence[OwnRule], new: Sequence[OwnRule]
) -> bool:
    """Whether the old rules had people or days that their words do not give, and the new ones lack them.

    They came from a heading, from the sentence before, or from her own change of the folded cells.
    """

    def people(rules: Sequence[OwnRule]) -> object:
        return {ward.people(rule.who) for rule in rules}

    def days(rules: Sequence[OwnRule]) -> object:
        return {rule.days for rule in rules}

    with suppress(WordError):
        return len(old) == len(implied) and any(
            part(old) != part(implied) == part(new) for part in (people, days)
        )
    return False


def _with_her_priority(old: OwnRule, implied: Sequence[OwnRule], new: OwnRule) -> OwnRule:
    """A priority that she chose in place of the one that her old words `implied` outlasts those words."""
    strengths = {(rule.hard, rule.weight) for rule in implied}
    if not strengths or (old.hard, old.weight) in strengths:
        return new
    return replace(new, hard=old.hard, weight=old.weight, at_worst=None if old.hard else new.at_worst)


def _outcome(reading: _Reading) -> Outcome:
    kept = tuple(dict.fromkeys(reading.kept))
    ward = replace(reading.ward, settings=replace(reading.ward.settings, sentences=kept))
    waiting = [line for line in reading.lines if line.status in ("question", "not_understood")]
    understood = [line for line in reading.lines if line.status == "understood"]
    summary = texts.LINES_READ.format(count=len(understood)) if understood else texts.NOTHING_READ
    if waiting:
        left = texts.LINES_WAITING.format(count=len(waiting))
        summary = summary + _NEW_LINE + left if understood else left
    sections = (
        [Section(texts.WHAT_READING_CHANGED, tuple(map(Line, reading.notices)))] if reading.notices else []
    )
    now = roster.review(ward).report if ward.month.solved and not validate.problems(ward) else Report(NOTHING)
    summary = joined([summary, *reading.notices[:_MOST_NOTICES]], _NEW_LINE)
    return Outcome(
        ward,
        replace(now.saying(summary), sections=(*sections, *now.sections)),
        new_settings=True,
    )
