"""Choosing, among a file's sheets, the one to read."""

import datetime as dt
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from nidan.importing import texts, words
from nidan.importing.chats import chat_within, read_chat, read_messages
from nidan.importing.facts import listed_facts
from nidan.importing.grids import read_grids
from nidan.importing.known import Known, known_of
from nidan.importing.lists import read_list
from nidan.importing.reading import Reading, say_faults
from nidan.importing.sentences import with_sentences
from nidan.importing.shapes import FEWEST_DATES
from nidan.importing.table import UNCALCULATED, Ambiguous, Answer, Choices, TextSheet
from nidan.importing.worded import read_worded, with_remarks
from nidan.importing.words import MOST, most
from nidan.problems import InputError, Problem
from nidan.text import Text, fold, joined, same, suggestion
from nidan.ward.dates import read_day
from nidan.ward.period import Period
from nidan.ward.ward import Ward

_TOP_ROWS = 40  # Headings are looked for no further down.
_STAFF_SHARE = 1 / 3  # A sheet with more of its rows on the staff list is this ward's.
_PERIOD_SHARE = 0.25  # A sheet with more of its cells in the period is this period's.
_RIVAL_SIZE = 1 / 3  # A sheet with fewer rows than this share of the largest is only a side table.
_Found = list[tuple[TextSheet, Reading]]


def read_sheet(tables: Sequence[TextSheet], ward: Ward, choices: Choices | None = None) -> Reading:
    """Read the table that holds the ward's grid, list or chat. Its period and staff are evidence, no more."""
    known, choices = known_of(ward), choices or Choices()
    found, remarks = _read_each(tables, known, choices)
    reading = _finished(_best(found, known, choices), tables, remarks)
    return reading if choices.form else with_sentences(ward, _with_conditions(reading, tables, ward.period))


def pasted_chat(lines: Sequence[str], ward: Ward) -> range:
    """Which lines of a memo are a chat."""
    return chat_within(lines, known_of(ward))


def read_pasted_chat(name: str, lines: Sequence[str], ward: Ward) -> Reading:
    table = TextSheet(name, tuple((line,) for line in lines))
    return with_sentences(ward, read_messages(table, lines, known_of(ward), ward.period))


def read_rosters(tables: Sequence[TextSheet], choices: Choices | None = None) -> tuple[Reading, ...]:
    """Every roster in a file, earliest first, with no ward to go on. 実績 is read where it is filled.

    Here the choices' `month` dates only a roster that does not date itself.
    """
    choices = choices or Choices()
    found, remarks = _read_each(tables, Known(), choices)
    found = [pair for pair in found if not pair[0].hidden and _is_filled(pair[1])] or found
    periods: list[_Found] = []
    for table, reading in sorted(found, key=lambda pair: pair[1].dates):
        before = set(periods[-1][0][1].dates) if periods else set()
        if len(before.intersection(reading.dates)) <= MOST * min(len(before), len(reading.dates)):
            periods.append([])
        periods[-1].append((table, reading))
    readings = [_best(rivals, Known(), replace(choices, month=None)) for rivals in periods]
    return tuple(_finished(reading, tables, () if n else remarks) for n, reading in enumerate(readings))


def _is_filled(reading: Reading) -> bool:
    return bool(reading.said) or any(row.cells for row in reading.rows)


def _with_conditions(reading: Reading, tables: Sequence[TextSheet], period: Period) -> Reading:
    """The reading with the conditions that a staff list on another sheet gives for its people."""
    names, said = Counter(fold(row.name) for row in reading.rows), list(reading.said)
    labels = {fold(row.name): row.label for row in reading.rows if names[fold(row.name)] == 1}
    for table in (table for table in tables if table.name != reading.sheet and not table.hidden):
        if listed_facts(table) and (listed := read_worded(table, period)):
            stated = (x for x in listed.said if x.fate == "condition" and fold(x.label) in labels)
            said += (x._replace(label=labels[fold(x.label)]) for x in stated)
    return replace(reading, said=tuple(said))


def _read_one(table: TextSheet, known: Known, choices: Choices) -> Reading | None:
    if choices.form:
        return read_grids(table, known, choices)
    chat = read_chat(table, known, known.period) if known.period else None
    if reading := chat or read_list(table, known, choices):
        return reading
    grid = read_grids(table, known, choices)
    return with_remarks(table, grid) if grid and known.period else grid


def _is_surely_staff(reading: Reading, known: Known) -> bool:
    return any(not row.is_numeric or (known.has(row.name) and row.cells) for row in reading.rows)


def _sheet_answer(name: str, choices: Choices) -> Answer:
    return Answer(texts.SHEET_CHOICE.format(name=name), replace(choices, sheet=name))


def _which_sheet(names: Sequence[str], choices: Choices) -> Ambiguous:
    return Ambiguous(", ".join(names), texts.WHICH_SHEET, (_sheet_answer(name, choices) for name in names))


def _read_each(tables: Sequence[TextSheet], known: Known, choices: Choices) -> tuple[_Found, list[Text]]:
    """The sheets that could be read, and why each of the others could not."""
    found: _Found = []
    faults: list[InputError] = []
    doubted: list[str] = []
    for table in _chosen(tables, choices):
        own = replace(choices, sheet=table.name)
        try:
            if reading := _read_one(table, known, own):
                found.append((table, reading))
        except InputError as fault:
            faults.append(fault)
            if isinstance(fault, Ambiguous) and not table.hidden:
                doubted.append(table.name)
    # An empty grid elsewhere in the book must not hide what is wrong with the real one.
    if faults and not any(choices.form or _is_filled(reading) for _, reading in found):
        questions = [fault for fault in faults if isinstance(fault, Ambiguous)]
        raise questions[0] if len(questions) == 1 else InputError(p for f in faults for p in f.problems)
    if not found and known.period and not choices.form:
        found = [(t, worded) for t in _chosen(tables, choices) if (worded := read_worded(t, known.period))]
    if not found:
        raise _no_grid(_chosen(tables, choices))
    # Nor may a table of numbers, which could be head counts, hide a question about another sheet.
    if doubted and not any(_is_surely_staff(reading, known) for _, reading in found) and not choices.form:
        raise _which_sheet([*(reading.sheet for _, reading in found), *doubted], choices)
    return found, say_faults(texts.TABLE_NOT_READ, faults)


def _finished(reading: Reading, tables: Sequence[TextSheet], remarks: Sequence[Text]) -> Reading:
    """The reading with these remarks, and with what a staff list on another sheet says of its people."""
    rows = reading.rows
    for table in tables:
        facts = listed_facts(table) if table.name != reading.sheet and not table.hidden else {}
        rows = tuple(replace(row, facts={**facts.get(fold(row.name), {}), **row.facts}) for row in rows)
    return replace(reading, rows=rows, remarks=(*reading.remarks, *remarks))


def _chosen(tables: Sequence[TextSheet], choices: Choices) -> Sequence[TextSheet]:
    if choices.sheet is None:
        return tables
    names = [table.name for table in tables]
    exact = [table for table in tables if table.name == choices.sheet]
    if named := exact or [t for t in tables if fold(t.name) == fold(choices.sheet)]:
        return named
    message = texts.NO_SUCH_SHEET.format(names=joined(map(same, names))) + suggestion(choices.sheet, names)
    raise InputError([Problem(choices.sheet, message)])


def _no_grid(tables: Sequence[TextSheet]) -> InputError:
    for table in tables:
        for row, cells in enumerate(table.rows):
            if UNCALCULATED in cells:
                return table.refuse(row, cells.index(UNCALCULATED), texts.SAVE_AGAIN)
    for table in tables:
        for row, cells in enumerate(table.rows[:_TOP_ROWS]):
            dated = [c for c, cell in enumerate(cells) if (day := read_day(cell)) and day.month]
            if len(dated) >= FEWEST_DATES and any(words.says(words.NAME, cell) for cell in cells):
                return table.refuse(row, dated[0], texts.SCATTERED_DAYS)
    return InputError([Problem(", ".join(table.name for table in tables), texts.NO_GRID_FOUND)])


def _best(found: _Found, known: Known, choices: Choices) -> Reading:
    """The sheet that is likeliest to be meant. Raises `Ambiguous` if another is as likely."""

    def in_period(date: dt.date) -> bool:
        if choices.month:
            return (date.year, date.month) == (choices.month.year, choices.month.month)
        return known.period is None or known.period.start <= date <= known.period.end

    def rank(table: TextSheet, reading: Reading) -> tuple[bool, ...]:
        dates = [date for row in reading.rows for date in (row.places if choices.form else row.cells)]

        return (
            bool(dates or reading.said),
            not table.hidden,
            most((known.has(row.name) for row in reading.rows), _STAFF_SHARE),
            most(map(in_period, dates), _PERIOD_SHARE),
            any(map(in_period, dates)),
            not _is_filled(reading) or not all(row.is_numeric for row in reading.rows),
        )

    top = max(rank(*pair) for pair in found)
    ranked = sorted((r for t, r in found if rank(t, r) == top), key=lambda reading: -len(reading.rows))
    best, *rivals = (r for r in ranked if len(r.rows) >= _RIVAL_SIZE * len(ranked[0].rows))
    rivals = [rival for rival in rivals if (rival.cells, rival.said) != (best.cells, best.said)]
    if rivals:
        raise _which_sheet([reading.sheet for reading in (best, *rivals)], choices)
    rest = [r for _, r in found if r is not best and _is_filled(r)]
    if not rest:
        return best
    remark = texts.OTHER_SHEETS.format(read=best.sheet, rest=joined(same(other.sheet) for other in rest))
    others = (_sheet_answer(reading.sheet, choices) for reading in rest)
    return replace(best, remarks=(*best.remarks, remark), others=(*best.others, *others))
