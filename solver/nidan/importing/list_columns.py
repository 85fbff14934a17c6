"""Telling what each column of a list holds: who, which days, and which shift."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from nidan.importing import headings, words
from nidan.importing.day_lists import stretches
from nidan.importing.facts import fact_of
from nidan.importing.known import Known
from nidan.importing.meanings import usual_meaning
from nidan.importing.names import given_columns
from nidan.importing.table import Ambiguous, Answer, Choices, Table
from nidan.text import Text, fold

_SAMPLE = 300
_DATE = re.compile(
    r".*(日付|日にち|月日|(希望|勤務|対象|該当|取得|予定|休暇)日|dates?).*|日|day(no|index)?|날짜|일자|日期"
)
_RANKED = re.compile(r"第.希望.*|.*(希望|休|日|off|day).*\d\)?")
_AMOUNT = re.compile(
    r".*(数|回|残|上限|下限|以[上下内]|連続|連勤|時間|max|min|count|num|total|limit|per|hours|consecutive).*"
)
_OTHER_DATE = re.compile(r".*(生年|誕生|入[職社]|退[職社]|採用|締切|期限|birth|hire|join|deadline).*")
_FROM = re.compile(r".*(開始|初日|から|start|from|begin).*|自")
_UNTIL = re.compile(r".*(終了|最終|まで|until).*|(date)?(end|to)(date|day|time)?|.*end(date)?|至")
_SYMBOL = re.compile(
    r".*(勤務|シフト|記号|希望|区分|種別|種類|パターン|休暇|shift|symbol|request|pref|duty|assign|type|근무|班).*"
)
_ASIDE = re.compile(
    r".*(理由|備考|メモ|コメント|連絡|要望|優先|重[み要]|メール|カナ|かな|ふりがな|フリガナ|部署|所属|病棟|場所|時間|曜|日種別"
    r"|reason|note|comment|remark|priority|weight|mail|ward|department|location|hours|daytype|weekday|사유|비고).*"
)
_WANTED = re.compile(r".*(希望|request|wish|leave|有給|有休|年休).*")
_HEADED_SYMBOLS = (
    (
        r"(夜勤|当直).*(不可|ng|でき(ない|ません)|入れない|避け|なし|[×✕])|(no|avoid)night|night.*(ng|off)",
        "夜×",
    ),
    (r"(日勤|早[番出]|遅[番出]|準夜|深夜).*(不可|ng|でき(ない|ません)|避け)", ""),
    (r"有給|有休|年休|年次|paid|annual|pto|연차", "有休"),
    (r"半休|午[前後]休", "半休"),
    (
        r"休|off|leave|vacation|holiday|absen|unavail|notavail|cannot|不可|ng日|^ng|できない|出られない|오프|휴",
        "休",
    ),
    (r"研修|出張|会議|夜勤|日勤|早[番出]|遅[番出]|準夜|深夜|当直|出勤|night|training", None),
    (r"勤務(可能?|でき|したい)|avail|work(ing)?days|dayson|on$", "出勤"),
)


def symbol_headed(heading: str) -> str:
    """The shift that a heading such as 希望休 or 夜勤希望 asks for on the days under it."""
    # A question's explanation may name other shifts.
    for text in (re.split(r"[(※。]", words.key(heading))[0], words.key(heading)):
        for said, symbol in _HEADED_SYMBOLS:
            if found := re.search(said, text):
                return found[0] if symbol is None else symbol or f"{found[1]}×"
    return ""


@dataclass(frozen=True)
class Field:
    """A column: its heading, and the first of its filled cells."""

    at: int
    heading: str
    cells: tuple[str, ...]

    def share(self, test: Callable[[str], object]) -> float:
        return sum(bool(test(cell)) for cell in self.cells) / max(1, len(self.cells))

    def says(self, said: re.Pattern[str]) -> bool:
        return words.says(said, self.heading)

    @cached_property
    def days(self) -> list[tuple[headings.Day, ...]]:
        """The ends of each stretch, for each cell that is nothing but days."""
        read = (next(filter(None, (stretches(c, o) for o in headings.ORDERS)), ()) for c in self.cells)
        return [tuple(dict.fromkeys(day for s in found for day in s[:2])) for found in read if found]

    @property
    def holds_days(self) -> bool:
        return len(self.days) >= max(1, sum(stretches(cell, "ymd") != () for cell in self.cells) / 2)

    @property
    def has_months(self) -> bool:
        return self.holds_days and sum(bool(days[0].month) for days in self.days) >= len(self.days) / 2

    @property
    def has_lists(self) -> bool:
        return self.holds_days and any(len(days) > 1 for days in self.days)

    @property
    def is_aside(self) -> bool:
        """Whether it is a remark, a weekday or the like, which changes no request."""
        return self.says(_ASIDE) or self.says(words.ID) or self.says(words.SERIAL)

    @property
    def is_timed(self) -> bool:
        return (
            self.has_months
            and self.share(lambda cell: re.search(r"[1-9]\d?:\d\d|:[1-9]|:\d[1-9]", cell)) > 0.5
        )


@dataclass(frozen=True)
class Source:
    """A column of days, with the column of their last days if they are ranges, and those of their shift."""

    days: Field
    until: Field | None = None
    symbols: tuple[Field, ...] = ()


@dataclass(frozen=True)
class Layout:
    """`month` are the columns of the year and month, and `rest` those that were given no part."""

    top: int
    names: tuple[Field, ...]
    id: Field | None
    sources: tuple[Source, ...]
    stamp: Field | None
    month: tuple[Field, ...]
    rest: tuple[Field, ...]


def find_layout(table: Table, top: int, known: Known, choices: Choices) -> Layout | None:
    """The list whose headings are in row `top`, which is -1 if it has none."""
    rows = table.rows[top + 1 : top + 1 + _SAMPLE]
    fields = [
        Field(c, table.cell(top, c), cells)
        for c in range(max(map(len, rows), default=0))
        if (cells := tuple(row[c] for row in rows if c < len(row) and row[c] not in ("", table.cell(top, c))))
    ]
    dated = _given(table, fields, choices.date_column) or list(_dated(fields))
    free = [
        field
        for field in fields
        if field not in dated and not (field.has_months and not field.says(words.ID))
    ]
    names = _given(table, fields, choices.name_column) or _names(free, known)
    if not names or _is_turned_grid(fields, names, dated, known):
        return None
    if not dated:
        if counts := [
            f for f in free if f.holds_days and symbol_headed(f.heading) == "休" and not f.says(_AMOUNT)
        ]:
            raise _ask(table, top, _COUNT_OR_DAY, counts, "date", choices)
        return None
    stamp = next(
        (f for f in reversed(fields) if f not in dated and (f.says(words.STAMP) or f.is_timed)), None
    )
    month = [f for f in fields if re.fullmatch(r"(対象|希望)?(年|月|年月)|year|month", words.key(f.heading))]
    ids = [
        f
        for f in fields
        if f.says(words.STAFF_ID) or (f.says(words.ID) and _follows(table, top, f, names[0]))
    ]
    free = [field for field in free if field not in (*names, *ids, *month)]
    symbols = _given(table, fields, choices.symbol_column) or _symbols(
        table, top, free, names[0], dated, choices
    )
    sources = tuple(_sources(table, top, dated, symbols, choices))
    rest = tuple(field for field in free if field not in symbols)
    return Layout(top, tuple(names), next(iter(ids), None), sources, stamp, tuple(month), rest)


def _given(table: Table, fields: list[Field], typed: str | None) -> list[Field]:
    if not typed:
        return []
    by_column = {field.at: field for field in fields}
    return [by_column[c] for c in given_columns(table, list(by_column), typed)]


def _dated(fields: list[Field]) -> Iterator[Field]:
    """Numbers alone are days only if their heading, or a list among them, says so."""
    able = [
        field
        for field in fields
        if field.holds_days and not any(map(field.says, (words.STAMP, _OTHER_DATE, words.ID, words.NAME)))
    ]
    untimed = [field for field in able if not field.is_timed]
    listing = any(field.has_lists and symbol_headed(field.heading) for field in untimed)
    dates = any(field.has_months for field in untimed)
    before = -2
    for field in untimed if dates or listing else able:
        if field.has_months:
            takes = not field.says(_ASIDE) or bool(symbol_headed(field.heading))
        elif not field.heading:
            takes = field.at == before + 1  # Days that run on past their heading.
        elif field.says(_AMOUNT) and not field.has_lists:
            takes = False
        else:
            asks = bool(symbol_headed(field.heading)) or field.says(_WANTED)
            single = listing and field.says(_WANTED) and "夜" not in field.heading
            plain = field.says(_DATE) or field.says(_RANKED) or field.says(_FROM) or field.says(_UNTIL)
            spelt = field.has_lists or field.share(words.is_number) < 0.5
            takes = (plain and not dates and field.share(words.is_clock) == 0) or (asks and (spelt or single))
        if takes:
            before = field.at
            yield field


def _names(fields: list[Field], known: Known) -> list[Field]:
    family, given = ([field for field in fields if field.says(w)] for w in (words.FAMILY, words.GIVEN))
    if family and given:
        return [family[0], given[0]]

    def rank(field: Field) -> tuple[bool, bool, bool, bool, bool, int]:
        worded = field.share(words.is_number) < 0.5
        free = (
            not field.says(_SYMBOL) and not field.says(_ASIDE) and not fact_of([field.heading], field.cells)
        )
        return (
            field.share(lambda cell: fold(cell) in known.names) > 0.5 and (worded or field.says(words.NAME)),
            field.says(words.NAME) and not field.says(_ASIDE),
            free
            and field.share(words.is_personal) > 0.5
            and not field.says(words.ID)
            and len(set(field.cells)) > 1,
            field.says(words.STAFF_ID),
            field.says(words.ID) or (worded and field.share(known.has) > 0.5),
            len(field.cells) + _SAMPLE * worded,
        )

    best = max(fields, key=rank, default=None)
    if best and any(rank(best)[:5]):
        return [best]
    # Of two columns, beside the dates, one of which holds shifts.
    others = [
        f for f in fields if f.share(words.is_symbol) < 0.5 and not f.says(_ASIDE) and not f.says(_SYMBOL)
    ]
    repeats = len(others) == 1 and len(fields) == 2 and 1 < len(set(others[0].cells)) < len(others[0].cells)
    return others if repeats and not words.is_personal(others[0].heading) else []


def _is_turned_grid(fields: list[Field], names: list[Field], dated: list[Field], known: Known) -> bool:
    """A grid with its days down the side has each date once, and people or shifts for headings."""
    if len(dated) != 1 or dated[0].has_lists or symbol_headed(dated[0].heading):
        return False
    if len(set(dated[0].cells)) < len(dated[0].cells) and names[0].says(words.NAME):
        return False
    shifts = [
        f for f in fields if f.share(words.is_symbol) > 0.5 and not f.says(_SYMBOL) and not f.says(_ASIDE)
    ]
    people = [f for f in shifts if known.has(f.heading) or words.is_personal(f.heading)]
    headed = any(map(names[0].says, (words.NAME, words.ID, words.FAMILY)))
    return len(people) > 1 or (not headed and (words.is_duty(names[0].heading) or names[0] in people))


def _pairs(table: Table, top: int, one: Field, other: Field) -> set[tuple[str, str]]:
    rows = range(top + 1, min(len(table.rows), top + 1 + _SAMPLE))
    return {(a, b) for row in rows if (a := table.cell(row, one.at)) and (b := table.cell(row, other.at))}


def _follows(table: Table, top: int, field: Field, leader: Field) -> bool:
    """Whether a column is the same wherever another is, as her id is wherever her name is."""
    pairs = _pairs(table, top, field, leader)
    return len(pairs) == len({b for _, b in pairs})


def _symbols(
    table: Table, top: int, free: list[Field], name: Field, dated: list[Field], choices: Choices
) -> list[Field]:
    """The column of shifts, and then those that fill its blanks, in that order."""

    def score(field: Field) -> float:
        if field.says(_ASIDE) or fact_of([field.heading], field.cells) or field.share(words.is_clock) > 0.5:
            return 0
        if field.share(lambda cell: headings.weekday(cell) is not None) > 0.9 and len(set(field.cells)) > 1:
            return 0
        usual = field.share(lambda cell: usual_meaning(cell) or words.is_duty(cell))
        headed = (field.says(_SYMBOL) or bool(words.layer_of(field.heading))) and not field.says(_AMOUNT)
        if (
            not headed
            and usual < 0.5
            and (_follows(table, top, field, name) or symbol_headed(dated[0].heading))
        ):
            return 0
        if dated[0].has_lists and _follows(table, top, field, name) and symbol_headed(dated[0].heading):
            return 0  # 希望勤務 beside 希望休 is about the other days.
        return headed + 2 * usual + 0.5 * field.share(words.is_symbol)

    ranked = sorted((field for field in free if score(field) >= 0.25), key=lambda field: -score(field))
    layers = {words.layer_of(field.heading): field for field in ranked}
    if "plan" in layers and "actual" in layers:
        return [layers["actual"], layers["plan"]] if choices.rows == "actual" else [layers["plan"]]
    if len(dated) > 1 and len(ranked) >= len(dated):
        return ranked
    apart = [f for f in ranked[1:] if score(f) > 1.5 and not _pairs(table, top, f, ranked[0])]
    rivals = [
        f for f in ranked[1:] if score(f) > score(ranked[0]) - 0.3 and not _follows(table, top, f, ranked[0])
    ]
    if rivals:
        raise _ask(table, top, _WHICH_SHIFT, [ranked[0], *rivals], "symbol", choices)
    return ranked[:1] + apart


def _sources(
    table: Table, top: int, dated: list[Field], symbols: list[Field], choices: Choices
) -> Iterator[Source]:
    ends = {a.at: b for a, b in pairwise(dated) if a.says(_FROM) and b.says(_UNTIL)}
    starts = [field for field in dated if field not in ends.values()]
    plain = [field for field in starts if field.heading and not symbol_headed(field.heading)]
    alike = len({re.sub(r"[\d一二三四五]", "", words.key(field.heading)) for field in plain}) <= 1
    if not alike and symbols and not choices.date_column:
        raise _ask(table, top, _WHICH_DATE, plain, "date", choices)
    heading = ""
    for field, following in zip(starts, [*starts[1:], None], strict=True):
        heading = field.heading or heading
        own = [s for s in symbols if field.at < s.at and (following is None or s.at < following.at)]
        shared = len(symbols) < len(starts) and not (len(starts) > 1 and symbol_headed(heading))
        mine = symbols if shared or len(starts) == 1 else own
        yield Source(replace(field, heading=heading), ends.get(field.at), tuple(mine))


def _ask(
    table: Table, top: int, question: Text, fields: list[Field], part: str, choices: Choices
) -> Ambiguous:
    def answer(field: Field) -> Answer:
        at = table.column_name(field.at)
        label = Text("「{heading}」の列", 'The column "{heading}"') + Text(" ({flag})", " ({flag})")
        chosen = replace(choices, date_column=at) if part == "date" else replace(choices, symbol_column=at)
        return Answer(label.format(heading=field.heading or at, flag=f"--{part}-column {at}"), chosen)

    return Ambiguous(
        f"{table.name}!{table.address(max(0, top), fields[0].at)}", question, map(answer, fields)
    )


_COUNT_OR_DAY = Text(
    "この列の数が、休みの日付なのか日数なのか分かりません。日付なら、その列を選んでください。",
    "These numbers may be days of the month, or how many days off each has. "
    "If they are days, choose the column.",
)
_WHICH_SHIFT = Text("勤務が書かれた列が複数あります。", "More than one column may hold the shifts.")
_WHICH_DATE = Text("日付の列が複数あります。", "More than one column holds dates.")
