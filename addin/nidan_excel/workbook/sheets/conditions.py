"""条件: the head nurse's own words, each beside how Nidan read it, and every rule that the ward has added.

A row holds a rule, a sentence that is no rule, or both. Hidden cells keep the words as they were last read,
so a sentence that she has changed is seen to be unread. In formats 1 and 2 this sheet is 独自ルール.
"""

import hashlib
import json
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from itertools import count
from typing import NamedTuple

from nidan.storage.paper_lines import as_lines, as_rules
from nidan.text import Text, fold, joined, same
from nidan.ward.settings import OwnRule, Sentence
from nidan.ward.ward import Ward
from nidan_excel.workbook.cells import names, priority
from nidan_excel.workbook.cells.page import Book
from nidan_excel.workbook.cells.priority import LAST_WEIGHT, LAST_WORD, WEIGHT, WORD
from nidan_excel.workbook.cells.table import Column, Line, Row, Rows, SettingsTable
from nidan_excel.workbook.cells.values import TEXT
from nidan_excel.workbook.sheets import old_sheets, paper_rows, staff, texts
from nidan_excel.workbook.sheets import own_rules as own
from nidan_excel.workbook.sheets.staff import Directory

SAID = Column(texts.CONDITIONS_SAID, TEXT, 38, texts.CONDITIONS_SAID_HINT, optional=True)
WENT = Column(texts.CONDITIONS_WENT, TEXT, 20, role="shown", optional=True)
LAST_SAID = Column(texts.CONDITIONS_LAST_SAID, TEXT, role="hidden", optional=True)
READING = Column(texts.CONDITIONS_READING, TEXT, role="hidden", optional=True)
FOLDED = (*own.PARTS, WEIGHT)
_SHOWN, _HIDDEN = (SAID, own.SENTENCE, WORD, WENT, own.NOTE), (LAST_WORD, LAST_WEIGHT, LAST_SAID, READING)
TABLE = SettingsTable(names.CONDITIONS, texts.CONDITIONS_PURPOSE, (*_SHOWN, *FOLDED, *_HIDDEN))
WAITING_MARK = texts.WAITING_MARK
AFTER_NAME = "さん："
"""Stands between a nurse's name and a sentence about her."""
_LEAST_LIKENESS = 0.5


class _Held(NamedTuple):
    """What a row holds. With none of the three, she has emptied it."""

    row: Row
    rule: OwnRule | None = None
    paper: OwnRule | None = None
    sentence: Sentence | None = None


def _digest(words: str) -> str:
    """Stands for the words in the hidden cell, which has no room for the longest that a cell can hold."""
    return hashlib.sha256(words.encode(errors="replace")).hexdigest()[:16]


def _last_reading(row: Row, said: str) -> Sentence | None:
    """How the row's words were read. Of words that she has changed, only what went elsewhere still holds."""
    try:
        digest, status, read_as, went_to = json.loads(row.text(READING))
        reading = Sentence(said, status, str(read_as), tuple(map(str, went_to)))
        if digest == _digest(said) and status in texts.SENTENCE_STATES:
            return reading
        return replace(reading, status="unread") if reading.went_to else None
    except (ValueError, TypeError):
        return None


def _pasted(row: Row) -> str:
    """Her words, if Excel spread them over the next cells, as it does with the tabs of a chat or a table."""
    if row.blank(SAID) or row.blank(own.SENTENCE) or not (row.blank(WENT) and row.all_blank(*own.PARTS)):
        return ""
    third = "" if row.peek(WORD) else row.text(WORD)
    return f"{row.text(SAID)}\t{row.text(own.SENTENCE)}\t{third}".strip()


def _words(row: Row) -> str:
    return _pasted(row) or row.text(SAID)


def _free_ids(letter: str, taken: set[str]) -> Iterator[str]:
    return (f"{letter}{number}" for number in count(1) if fold(f"{letter}{number}") not in taken)


def _contents(table: Rows, people: Directory) -> Iterator[_Held]:
    numbers = range(table.heading + 1, len(table.page.rows) + 1)
    rows = [Row(table, n) for n in numbers if any(table.page.filled(n, i) for i in table.columns.values())]
    unchanged = {fold(row.text(own.ID)) for row in rows if row.text(SAID) == row.text(LAST_SAID)}
    taken = {fold(row.text(own.ID)) for row in rows}
    free, free_for_paper = _free_ids("R", taken), _free_ids("P", taken)
    indexes = count()
    for row in rows:
        said, last = row.get(SAID, ""), row.text(LAST_SAID)
        is_paper = not table.book.has_old_sheets and bool(paper_rows.kind_of(row))
        # New words in a copy of a rule's row are a new sentence.
        is_copy = (
            said != last and not is_paper and bool(row.text(own.ID)) and fold(row.text(own.ID)) in unchanged
        )
        if is_copy or row.all_blank(*own.PARTS):
            row.count_as_read()
            yield _Held(row, sentence=_sentence(row, said))
        elif last and not said:
            row.count_as_read()
            yield _Held(row)
        elif is_paper and said == last and (paper := paper_rows.read(row, people)):
            yield _Held(row, paper=paper)
        else:
            key = next(free_for_paper) if is_paper else row.get(own.ID, "") or next(free)
            path = ("own_rules", next(indexes))
            words = "" if last in (texts.NO_WORDS.ja, texts.NO_WORDS.en) else last
            rule, reading = replace(own.read(row, key, path), said=words), _last_reading(row, said)
            if words:
                # She knows such a rule by her words, and its other cells are folded away.
                for known in [each for each in table.book.places if each[:2] == path]:
                    row.stands_for(SAID, known)
            if said != last and not reading:
                reading = Sentence(said)
            yield _Held(row, rule, sentence=reading and replace(reading, rule=key))


def _sentence(row: Row, said: str) -> Sentence | None:
    """What a row with no rule holds."""
    if pasted := _pasted(row):
        return Sentence(pasted, priority=row.peek(WORD) or "", note=row.get(own.NOTE, ""))
    reading = _last_reading(row, said)
    if not (reading or said):
        if not (row.text(READING) or row.all_blank(WORD, own.NOTE, WEIGHT)):
            row.need(own.SHIFTS if row.table.book.has_old_sheets else SAID, "")
        return None
    return replace(reading or Sentence(said), priority=row.get(WORD, ""), note=row.get(own.NOTE, ""))


def _about_nurses(book: Book, people: Directory) -> Iterator[tuple[Row, Sentence]]:
    """What she has written beside a nurse in スタッフ. Each line gets the nurse's name in front."""
    for row in Rows(book, staff.TABLE):
        key = people.id_of(row.text(staff.ID) or row.text(staff.NAME))
        heading = people.shown(key) + AFTER_NAME
        for typed in filter(None, map(str.strip, row.get(staff.SAID, "").splitlines())):
            yield row, Sentence(heading + typed)


def _with_gaps(held: Sequence[_Held]) -> Iterator[tuple[Row, Sentence]]:
    """The rows' sentences. An empty remark stands between unread ones that do not adjoin."""
    above: int | None = None
    for row, rule, _, sentence in held:
        if sentence:
            is_new = sentence.status == "unread" and not rule
            if is_new and above is not None and above < row.number - 1:
                yield row, Sentence("", "remark")
            above = row.number if is_new else None
            yield row, sentence


def read(book: Book, ward: Ward) -> Ward:
    """The ward with its own rules, the paper's lines and the sentences. One not in force is a doubt."""
    people = Directory(ward.staff)
    held = list(_contents(Rows(book, TABLE), people))
    papers = [each.paper for each in held if each.paper]
    counts: Counter[str] = Counter()
    for each in held:
        if each.paper:
            paper_rows.locate(each.row, (each.paper.id, counts[each.paper.id]))
            counts[each.paper.id] += 1
    if book.has_old_sheets:
        papers = [rule for _, rule in old_sheets.read(book, people)]
    sentences = [(row, SAID, sentence) for row, sentence in _with_gaps(held)]
    sentences += [(row, staff.SAID, sentence) for row, sentence in _about_nurses(book, people)]
    for index, (row, column, sentence) in enumerate(sentences):
        row.stands_for(column, ("sentences", index))
        if sentence.waits:
            row.doubt(column, warning(sentence))
    settings = replace(
        ward.settings,
        own_rules=tuple(each.rule for each in held if each.rule),
        paper_rules=as_rules(as_lines(papers)),
        sentences=tuple(sentence for *_, sentence in sentences),
    )
    return replace(ward, settings=settings)


def warning(sentence: Sentence) -> Text:
    """What every other action says of a sentence that has not taken effect."""
    if not sentence.text:
        return still_elsewhere(sentence)
    words = texts.NOT_READ_YET if sentence.status == "unread" else texts.NOT_IN_FORCE
    return words.format(words=sentence.opening) + (texts.OLD_RULE_HOLDS if sentence.rule else same(""))


def _sheets(sentence: Sentence) -> Text:
    return joined(
        dict.fromkeys(names.HOME_OF.get(place, names.BASICS) for place in sentence.went_to), texts.AND_SHEET
    )


def still_elsewhere(sentence: Sentence) -> Text:
    """Says that what a changed or deleted sentence put on another sheet is still there."""
    return texts.STILL_ELSEWHERE.format(words=sentence.read_as.partition("\n")[0], sheet=_sheets(sentence))


def _line(book: Book, ward: Ward, rule: OwnRule | None, sentence: Sentence | None) -> Line:
    language = book.language
    line = dict.fromkeys(TABLE.columns) | (dict(own.line(ward, rule, language)) if rule else {})
    if rule:
        line |= _beside_rule(book, rule.said, rule.in_force)
    if not sentence:
        return line
    reading = (_digest(sentence.text), sentence.status, sentence.read_as, sentence.went_to)
    line |= {SAID: sentence.text, READING: json.dumps(reading, ensure_ascii=False)}
    read_as = (
        still_elsewhere(sentence).say(language) if sentence.waits and sentence.went_to else sentence.read_as
    )
    if not rule:
        word = sentence.priority if sentence.priority in priority.NAMES else None
        line |= {own.SENTENCE: read_as, own.NOTE: sentence.note, WORD: word}
    elif sentence.waits:
        old = texts.OLD_RULE_IS.format(rule=line[own.SENTENCE]).say(language)
        line[own.SENTENCE] = f"{read_as}\n{old}".strip()
    else:
        line[own.SENTENCE] = f"{line[own.SENTENCE]}\n{read_as}".strip()
    if sentence.waits or not rule:
        state = texts.SWITCHED_OFF if sentence.priority == "off" else texts.SENTENCE_STATES[sentence.status]
        line[WENT] = state.format(sheet=_sheets(sentence)).say(language)
    return line


def _beside_rule(book: Book, said: str, in_force: bool) -> Line:
    """A rule with no words gets some, or its row would look free for a new sentence."""
    if book.has_old_sheets and not said:
        return {}
    words, where = (
        said or texts.NO_WORDS.say(book.language),
        texts.IN_FORCE_HERE if in_force else texts.SWITCHED_OFF,
    )
    return {SAID: words, LAST_SAID: words, WENT: where.say(book.language)}


def paper_line(book: Book, ward: Ward, rule: OwnRule) -> Line:
    line = paper_rows.line(ward, rule, book.language)
    return {**dict.fromkeys(TABLE.columns), **line, **_beside_rule(book, "", line[WORD] != "off")}


def _key(rule: OwnRule | None, paper: OwnRule | None, sentence: Sentence | None) -> Hashable:
    """What makes a row the same row from one run to the next."""
    if paper:
        return replace(paper, note="", min=None)
    return ("rule", fold(rule.id)) if rule else ("words", sentence.text) if sentence else None


def _lines(book: Book, ward: Ward) -> Iterator[tuple[Hashable, Line]]:
    settings = ward.settings
    ids = {rule.id for rule in settings.own_rules}
    beside = {each.rule: each for each in settings.sentences if each.rule in ids}
    for rule in settings.own_rules:
        yield _key(rule, None, None), _line(book, ward, rule, beside.get(rule.id))
    for paper in () if book.has_old_sheets else settings.paper_rules:
        yield _key(None, paper, None), paper_line(book, ward, paper)
    for sentence in settings.sentences:
        if beside.get(sentence.rule) is not sentence:
            yield _key(None, None, sentence), _line(book, ward, None, sentence) if sentence.text else {}


def _source(words: str, rows: Sequence[Row]) -> Row | None:
    """The row that the words were read from: the same words, a memo with them in it, or the likest."""

    def likeness(row: Row) -> float:
        blocks = SequenceMatcher(None, words, _words(row)).get_matching_blocks()
        return sum(block.size for block in blocks) / len(words)

    same_words = (row for row in rows if _words(row) == words)
    memos = (row for row in rows if words.splitlines()[-1] in _words(row))
    if found := next(same_words, None) or next(memos, None):
        return found
    return max((row for row in rows if likeness(row) >= _LEAST_LIKENESS), key=likeness, default=None)


def _as_in_memo(lines: Sequence[Line], memo: str) -> list[Line]:
    def place(line: Line) -> int:
        words = (line[SAID] or "").rpartition("\n")[2]
        return memo.find(words) if words in memo else len(memo)

    return sorted(lines, key=place)


def _placed(book: Book, ward: Ward, held: Sequence[_Held]) -> tuple[dict[int, list[Line]], list[Line]]:
    """The lines that go in or under each standing row, and those that are added at the end."""
    standing: defaultdict[Hashable, list[Row]] = defaultdict(list)
    for each in held:
        standing[_key(*each[1:])].append(each.row)
    placed: dict[int, list[Line]] = {each.row.number: [] for each in held}
    new: list[Line] = []
    for key, line in _lines(book, ward):
        (placed[standing[key].pop(0).number] if line and standing[key] else new).append(line)
    # New lines come of words that were waiting, or that have lost their row's rule.
    sources = [x.row for x in held if x.row.text(SAID) and not placed[x.row.number]]
    sources += [x.row for x in held if x.rule and x.sentence and x.sentence.waits]
    added: list[Line] = []
    for line in new:
        if not line:
            added += [line] if added else []
            continue
        has_words = line[SAID] and line[SAID] != texts.NO_WORDS.say(book.language)
        source = _source(line[SAID], sources) if has_words else None
        (placed[source.number] if source else added).append(line)
    for row in sources:
        placed[row.number] = _as_in_memo(placed[row.number], _words(row))
    return placed, added


def write(book: Book, ward: Ward) -> None:
    """Rows stay where they are. A memo that became several lines gets new rows under its own."""
    table = Rows(book, TABLE)
    placed, added = _placed(book, ward, list(_contents(table, Directory(ward.staff))))
    last = max(placed, default=table.heading)
    for number in sorted(placed, reverse=True):
        if number < last or added:
            table.page.insert_rows(number + 1, len(placed[number]) - 1)
    rows: dict[int, Line] = {}
    below, emptied = 0, []
    for number, lines in placed.items():
        rows |= dict(enumerate(lines, number + below))
        emptied += [] if lines else [number + below]
        below += max(0, len(lines) - 1)
    for number, line in (rows | dict(enumerate(added, last + below + 1))).items():
        for column, value in line.items():
            Row(table, number).set(column, value)
    table.page.remove_rows(emptied, table.columns.values())
    for row in Rows(book, staff.TABLE):
        if not row.blank(staff.SAID):
            row.set(staff.SAID, None)
