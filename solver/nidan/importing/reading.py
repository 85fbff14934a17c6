"""Reading a file's tables into who asked for what on which date."""

import datetime as dt
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from nidan.importing.blocks import MIN_DAYS, Block, find_blocks
from nidan.importing.dating import Dating, date_block
from nidan.importing.facts import Facts
from nidan.importing.lists import as_grid
from nidan.importing.people import Person, find_people, layer_of
from nidan.importing.table import SAVE_AGAIN, UNCALCULATED, Ambiguous, Answer, Choices, Table
from nidan.problems import InputError, Problem
from nidan.text import Text, fold, joined, same, suggestion
from nidan.ward.period import Period
from nidan.ward.ward import Ward


@dataclass(frozen=True)
class Row:
    """One person's cells as typed. The second of two namesakes has the `label` "name (2)".

    `places` has the sheet's row and column, from 1, of her 予定 cell on each date, filled or not.
    """

    label: str
    name: str
    id: str
    where: str
    cells: Mapping[dt.date, str]
    places: Mapping[dt.date, tuple[int, int]] = field(default_factory=dict)
    facts: Facts = field(default_factory=dict)


@dataclass(frozen=True)
class Reading:
    """`remarks` say what was assumed or left out, and `others` are the other ways to read the file."""

    sheet: str
    dates: tuple[dt.date, ...]
    rows: tuple[Row, ...]
    remarks: tuple[Text, ...] = ()
    others: tuple[Answer, ...] = ()

    @property
    def cells(self) -> dict[str, dict[dt.date, str]]:
        return {row.label: dict(row.cells) for row in self.rows}


def read_sheet(tables: Sequence[Table], ward: Ward, choices: Choices | None = None) -> Reading:
    """Read the table that holds the ward's grid. The ward's period and staff are evidence, no more."""
    choices = choices or Choices()
    found: list[tuple[Table, Reading]] = []
    faults: list[InputError] = []
    for table in _chosen(tables, choices):
        try:
            reading = _read_table(table, ward, replace(choices, sheet=table.name))
        except InputError as fault:
            faults.append(fault)
        else:
            found += [(table, reading)] if reading else []
    # An empty grid elsewhere in the book must not hide what is wrong with the real one.
    if faults and not any(row.cells for _, reading in found for row in reading.rows):
        questions = [fault for fault in faults if isinstance(fault, Ambiguous)]
        raise questions[0] if len(questions) == 1 else InputError(p for f in faults for p in f.problems)
    if not found:
        raise _no_grid(_chosen(tables, choices))
    best = _best(found, ward, choices)
    unread = Text("{where} の表は読んでいません: ", "The grid at {where} was not read: ")
    remarks = [unread.format(where=p.where) + p.message for fault in faults for p in fault.problems]
    return replace(best, remarks=(*best.remarks, *remarks))


def read_rosters(tables: Sequence[Table], choices: Choices | None = None) -> tuple[Reading, ...]:
    """Every roster in a file, earliest first, with no ward to go on. 実績 is read where it is filled."""
    choices = choices or Choices()
    titled = [
        dt.date(m.year, m.number, 1) for t in tables for b in find_blocks(t) for m in b.months if m.year
    ]
    dated = [
        dt.date(d.year, d.month, 1)
        for t in tables
        for b in find_blocks(t)
        for d, _ in b.days
        if d.year and d.month
    ]
    month = choices.month or next(iter(titled or dated[len(dated) // 2 :]), dt.date.today())
    ward = Ward("", Period(month.replace(day=1)), "16h", 8, (), ())
    return (read_sheet(tables, ward, replace(choices, month=month, rows=choices.rows or "actual")),)


def _chosen(tables: Sequence[Table], choices: Choices) -> Sequence[Table]:
    if choices.sheet is None:
        return tables
    names = [table.name for table in tables]
    if named := [t for t in tables if t.name == choices.sheet] or [
        t for t in tables if fold(t.name) == fold(choices.sheet)
    ]:
        return named
    message = Text(
        "この名前のシートはありません。シート: {names}。", "There is no such sheet. The sheets are: {names}."
    )
    message = message.format(names=joined(map(same, names))) + suggestion(choices.sheet, names)
    raise InputError([Problem(choices.sheet, message)])


def _no_grid(tables: Sequence[Table]) -> InputError:
    for table in tables:
        for row, cells in enumerate(table.rows):
            if UNCALCULATED in cells:
                return table.refuse(row, cells.index(UNCALCULATED), SAVE_AGAIN)
    message = Text(
        f"勤務の表が見つかりません。日付が{MIN_DAYS}日以上続けて並び、その横に名前が並ぶ表が必要です。",
        f"No grid was found. It needs a row or column of at least {MIN_DAYS} days in order, and names "
        "beside it.",
    )
    return InputError([Problem(", ".join(table.name for table in tables), message)])


def _best(found: list[tuple[Table, Reading]], ward: Ward, choices: Choices) -> Reading:
    known = {fold(name) for nurse in ward.staff for name in (nurse.id, nurse.name, *nurse.aliases)}

    def in_period(date: dt.date) -> bool:
        if choices.month:
            return (date.year, date.month) == (choices.month.year, choices.month.month)
        return ward.period.start <= date <= ward.period.end

    def rank(table: Table, reading: Reading) -> tuple[bool, ...]:
        dates = [date for row in reading.rows for date in row.cells]
        return (
            bool(dates),
            not table.hidden,
            sum(fold(row.name) in known for row in reading.rows) > len(reading.rows) / 3,
            sum(map(in_period, dates)) > len(dates) / 4,
            any(map(in_period, dates)),
        )

    def answer(reading: Reading) -> Answer:
        label = Text("シート「{name}」 (--sheet {name})", 'The sheet "{name}" (--sheet "{name}")')
        return Answer(label.format(name=reading.sheet), replace(choices, sheet=reading.sheet))

    top = max(rank(*pair) for pair in found)
    ranked = sorted((r for t, r in found if rank(t, r) == top), key=lambda reading: -len(reading.rows))
    best, *rivals = (r for r in ranked if len(r.rows) >= len(ranked[0].rows) / 3)
    rivals = [rival for rival in rivals if rival.cells != best.cells]
    if rivals:
        question = Text("勤務の表が複数のシートにあります。", "More than one sheet holds a grid that fits.")
        raise Ambiguous(", ".join(r.sheet for r in (best, *rivals)), question, map(answer, (best, *rivals)))
    rest = [r for _, r in found if r is not best and any(row.cells for row in r.rows)]
    if not rest:
        return best
    remark = Text(
        "シート「{read}」を読みました。{rest} にも表がありますが、読んでいません（--sheet で選べます）。",
        'The sheet "{read}" was read. There is also a grid in {rest}, which --sheet would choose.',
    ).format(read=best.sheet, rest=joined(same(reading.sheet) for reading in rest))
    return replace(best, remarks=(*best.remarks, remark), others=(*best.others, *map(answer, rest)))


@dataclass
class _Gathered:
    """What the blocks of one sheet have given so far. `covered` holds each row's dates."""

    rows: list[Row] = field(default_factory=list)
    covered: list[set[dt.date]] = field(default_factory=list)
    remarks: list[Text] = field(default_factory=list)
    others: list[Answer] = field(default_factory=list)

    def add(self, row: Row, dates: set[dt.date]) -> None:
        """A name met again on other dates is the same person; on the same dates, a namesake."""
        namesakes = [i for i, other in enumerate(self.rows) if fold(other.name) == fold(row.name)]
        for i in namesakes:
            other, shared = self.rows[i], self.covered[i] & dates
            agree = all(other.cells.get(date) == row.cells.get(date) for date in shared)
            if other.id == row.id and len(shared) < len(dates) / 2 and agree:
                self.rows[i] = replace(
                    other, cells={**other.cells, **row.cells}, places={**row.places, **other.places}
                )
                self.covered[i] |= dates
                return
        self.rows.append(replace(row, label=f"{row.name} ({len(namesakes) + 1})") if namesakes else row)
        self.covered.append(set(dates))


def _read_table(table: Table, ward: Ward, choices: Choices) -> Reading | None:
    gathered, faults = _Gathered(), []
    for block in find_blocks(as_grid(table, choices.month or ward.period.start)):
        try:
            _read_block(block, ward, choices, gathered)
        except InputError as fault:
            faults.append(fault)
    if not gathered.rows:
        if faults:
            raise faults[0]
        return None
    unread = Text("{where} からの表は読んでいません: ", "The part from {where} was not read: ")
    gathered.remarks += [unread.format(where=p.where) + p.message for f in faults for p in f.problems]
    dates = tuple(sorted(set().union(*gathered.covered)))
    remarks, others = dict.fromkeys(gathered.remarks), dict.fromkeys(gathered.others)
    return Reading(table.name, dates, tuple(gathered.rows), tuple(remarks), tuple(others))


def _read_block(block: Block, ward: Ward, choices: Choices, gathered: _Gathered) -> None:
    found = find_people(block, ward, choices)
    if not found.people:
        return
    dating = date_block(block, ward.period, choices)
    columns = dict(_columns(block, dating))
    unread = []
    for person in found.people:
        cells = {}
        for date, span in columns.items():
            plan, actual = _layers(block, person, span)
            worked = date < ward.period.start and (person.labelled or person.second is None)
            use_actual = choices.rows == "actual" or (choices.rows is None and worked)
            if typed := (actual if use_actual else "") or plan:
                cells[date] = typed
            if actual not in ("", typed):
                unread.append(person.name)
        where = f"{block.table.name}!{block.table.address(person.row, block.first)}"
        places = {date: block.table.place(person.row, span.start) for date, span in columns.items()}
        gathered.add(Row(person.name, person.name, person.id, where, cells, places), set(columns))
    gathered.remarks += dating.remarks
    gathered.others += [*dating.others, *found.others]
    if unread and choices.rows is None:
        gathered.remarks.append(_SECOND_ROWS.format(count=len(unread), names=_listed(unread)))
        gathered.others.append(Answer(_READ_ACTUAL, replace(choices, rows="actual")))
    if found.others:
        offers = joined(answer.label for answer in found.others)
        gathered.remarks.append(_NAMES_UNSURE.format(name=found.people[0].name, offers=offers))
    if found.skipped:
        gathered.remarks.append(_SKIPPED.format(rows=joined(found.skipped)))


def _listed(names: Iterable[str]) -> Text:
    return joined(map(same, dict.fromkeys(names)))


def _columns(block: Block, dating: Dating) -> Iterator[tuple[dt.date, range]]:
    if block.eve is not None:
        yield dating.real[0] - dt.timedelta(1), range(block.eve, block.eve + 1)
    yield from ((date, day.span) for date, day in zip(dating.dates, block.days, strict=True) if date)


def _layers(block: Block, person: Person, span: range) -> tuple[str, str]:
    """A day's plan and its actual, which stands in the row below or in a column so headed."""
    cell = block.table.cell
    beside = [c for c in span if any(layer_of(cell(block.header + r, c)) == "actual" for r in (1, 2))]
    beside = beside if len(span) > 1 else []
    below = [] if person.second is None else [cell(person.second, c) for c in span]

    def one(cells: Iterable[str]) -> str:
        """Two symbols on one day become one, for the user to map."""
        return "+".join(dict.fromkeys(typed for typed in cells if typed not in ("", UNCALCULATED)))

    plan = one(cell(person.row, c) for c in span if c not in beside)
    return plan, one([*(cell(person.row, c) for c in beside), *below])


_SECOND_ROWS = Text(
    "予定（上の段）を読みました。実績（下の段）にだけ書かれた {count} マスは読んでいません（{names}）。"
    "実績を優先するには --rows actual を指定します。",
    "The plan (upper) rows were read. {count} cells of the actual (lower) rows differ and were not "
    "({names}). "
    "To prefer them, give --rows actual.",
)
_READ_ACTUAL = Text(
    "実績（下の段）を優先する (--rows actual)", "Prefer the actual (lower) rows (--rows actual)"
)
_NAMES_UNSURE = Text(
    "名前の列に見出しがないので、「{name}」のある列を名前として読みました。ほかの読み方: {offers}",
    'No column is headed as names, so the one with "{name}" was used. Other readings: {offers}',
)
_SKIPPED = Text(
    "次の行は、スタッフの行ではないとみて読んでいません: {rows}。"
    "スタッフなら、先にスタッフの一覧に加えてください。",
    "These rows were taken for no one's and not read: {rows}. If one is a nurse's, add her to the staff "
    "first.",
)
