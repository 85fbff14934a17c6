"""独自ルール: a row for each of the ward's own rules, read back in a sentence beside it."""

from itertools import count
from typing import Literal

from nidan.rules.own import read_back
from nidan.text import Language, Text, fold
from nidan.ward.settings import OWN_KIND_NAMES, OwnRule
from nidan.ward.ward import Ward
from nidan_excel.hosts.base import Value
from nidan_excel.workbook.cells import names, priority
from nidan_excel.workbook.cells.page import Book
from nidan_excel.workbook.cells.priority import LAST_WEIGHT, LAST_WORD, WEIGHT, WORD, Priority
from nidan_excel.workbook.cells.table import Column, Line, Row, Rows, Table, by
from nidan_excel.workbook.cells.values import INTEGER, NUMBER, STAGE, TEXT, Kind, as_text, one_of

Span = Literal["period", "week"] | int
_SPANS: dict[Literal["period", "week"], Text] = {
    "period": Text("期間全体", "period"),
    "week": Text("週ごと", "week"),
}


def _span(value: Value) -> Span:
    typed = fold(as_text(value))
    return INTEGER.read(typed.removesuffix("間")) if typed[:1].isdigit() else one_of(_SPANS).read(value)


def _span_cell(span: Span, language: Language) -> Value:
    return span if isinstance(span, int) else _SPANS[span].say(language)


ID = Column(Text("番号", "Rule"), TEXT, 8, Text("空欄なら自動で付けます。", "If blank, one is given."))
KIND = Column(Text("種類", "Kind"), one_of(OWN_KIND_NAMES), 16)
WHO = Column(
    Text("対象の人", "Who"),
    TEXT,
    17,
    Text(
        "名前、グループ1、チームA、タグを「、」で並べます。両方に当たる人は チームA&新人。空欄なら全員です。",
        "Names, group 1, team A or tags, with commas between. "
        "Both at once: team A & rookie. Blank is everyone.",
    ),
)
SHIFTS = Column(
    Text("勤務・並び", "Shifts or pattern"),
    TEXT,
    20,
    Text(
        "例: 入、早/遅 (どちらか)、休み以外、明 休み 日 (続く3日)、* (何でも)。別の並びは | で区切ります。",
        "For example: N, E/L (either), not off, NE > off > D (three days), * (anything). "
        "| parts alternatives.",
    ),
)
LEAST = Column(Text("最少", "Min"), NUMBER, 6)
MOST = Column(Text("最多", "Max"), NUMBER, 6)
SPAN = Column(
    Text("数える範囲", "Counted over"),
    Kind(_span, _span_cell, choices=tuple(_SPANS.values())),
    11,
    Text(
        "空欄なら期間全体です。14 のように日数を書くと、続くどの14日間でも数えます。",
        "If blank, the period. A number such as 14 means any 14 days in a row.",
    ),
)
DAYS = Column(
    Text("曜日・日付", "Days"),
    TEXT,
    12,
    Text(
        "例: 金、土日祝、平日、11/3、11/1~11/7。空欄なら毎日です。", "For example: fri, weekdays, 11/1~11/7."
    ),
)
PARTNER = Column(
    Text("相手", "Not with"),
    TEXT,
    14,
    Text("「同じ勤務の禁止」の相手です。", 'The other person of "not together".'),
)
UNLESS = Column(
    Text("この人がいれば可", "Unless with"),
    TEXT,
    17,
    Text("この人も同じ勤務なら、一緒でもかまいません。", "They may be together if this person is on too."),
)
WHEN = Column(
    Text("段階", "Stage"), STAGE, 13, Text("空欄なら勤務から決めます。", "If blank, the shifts decide.")
)
SENTENCE = Column(Text("こう読みました", "Read as"), TEXT, 52, role="shown")
NOTE = Column(Text("理由・メモ", "Why"), TEXT, 26)
TABLE = Table(
    names.OWN_RULES,
    Text(
        "この病棟だけの決まりを1行に1つ書きます。「入力チェック」を押し、「こう読みました」の文を確かめてください。"
        "例: 種類「回数」、対象の人「新人」、勤務「入」、最多「1」、数える範囲「週ごと」。",
        "One row for each of this ward's own rules. "
        "Press Check, then see that the sentence says what you meant. "
        "For example: kind count, who rookie, shifts N, max 1, counted over week.",
    ),
    (
        *(ID, KIND, WHO, SHIFTS, LEAST, MOST, SPAN, DAYS, PARTNER, UNLESS, WHEN, WORD, WEIGHT),
        *(SENTENCE, NOTE, LAST_WORD, LAST_WEIGHT),
    ),
    frozen=2,
)


def _with_ids(table: Rows) -> list[tuple[str, Row]]:
    """A row with no id takes the first that is free."""
    rows = list(table)
    taken = {fold(row.text(ID)) for row in rows}
    free = (key for key in map("R{}".format, count(1)) if fold(key) not in taken)
    return [(row.text(ID) or next(free), row) for row in rows]


def read(book: Book) -> tuple[OwnRule, ...]:
    return tuple(_rule(key, row, index) for index, (key, row) in enumerate(_with_ids(Rows(book, TABLE))))


def _rule(key: str, row: Row, index: int) -> OwnRule:
    path = ("own_rules", index)
    row.stands_for(SHIFTS, path)
    row.stands_for(ID, (*path, "id"))
    word: Priority = row.get(WORD, "medium")
    weight = priority.read(row, word, OwnRule.weight, (*path, "weight"))
    return OwnRule(
        id=key,
        kind=row.need(KIND, "sequence" if row.blank(LEAST) and row.blank(MOST) else "count", (*path, "kind")),
        shifts=row.need(SHIFTS, "@work", (*path, "shifts")),
        who=row.get(WHO, "", (*path, "who")),
        min=row.get(LEAST, None, (*path, "min")),
        max=row.get(MOST, None, (*path, "max")),
        span=row.get(SPAN, OwnRule.span, (*path, "span")),
        days=row.get(DAYS, "", (*path, "days")),
        partner=row.get(PARTNER, "", (*path, "partner")),
        unless=row.get(UNLESS, "", (*path, "unless")),
        stage=row.get(WHEN, None, (*path, "stage")),
        hard=word == "must",
        weight=0 if word == "off" else weight or 0,
        note=row.get(NOTE, ""),
    )


def _line(ward: Ward, rule: OwnRule, language: Language) -> Line:
    word: Priority = "must" if rule.hard else priority.word_for(rule.weight) if rule.weight else "off"
    unweighed = word == "off" or (rule.hard and rule.weight == OwnRule.weight)
    return {
        ID: rule.id,
        KIND: rule.kind,
        WHO: rule.who,
        SHIFTS: rule.shifts,
        LEAST: rule.min,
        MOST: rule.max,
        SPAN: rule.span if rule.kind == "count" or rule.span != "period" else None,
        DAYS: rule.days,
        PARTNER: rule.partner,
        UNLESS: rule.unless,
        WHEN: rule.stage,
        SENTENCE: read_back(ward, rule).say(language),
        NOTE: rule.note,
        **priority.line(word, None if unweighed else rule.weight),
    }


def write(book: Book, ward: Ward) -> None:
    table = Rows(book, TABLE)
    for key, row in _with_ids(table):
        row.set(ID, key)
    table.write([_line(ward, rule, book.language) for rule in ward.own_rules], by(ID))
