"""ルール: the priority of each rule of the catalogue, and below it the rule's numbers."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from nidan.rules import catalogue
from nidan.rules.catalogue import RULES, THRESHOLDS, Rule
from nidan.text import Language, Text, fold, suggestion
from nidan.ward.ward import Ward
from nidan_excel.workbook.cells import names, priority
from nidan_excel.workbook.cells.page import Book
from nidan_excel.workbook.cells.priority import LAST_WEIGHT, LAST_WORD, WEIGHT, WORD, Priority
from nidan_excel.workbook.cells.table import Column, Line, Row, Rows, Table, by
from nidan_excel.workbook.cells.values import INTEGER, STAGE, TEXT
from nidan_excel.workbook.sheets.record import Record

ID = Column(Text("番号", "Rule"), TEXT, 19)
WHEN = Column(Text("段階", "Stage"), STAGE, 13, role="shown")
TITLE = Column(Text("内容", "What it asks"), TEXT, 72, role="shown")
NUMBER = Column(
    Text("数", "Number"), INTEGER, 8, Text("すぐ上のルールで使う数です。", "A number of the rule above.")
)
USUAL = Column(Text("標準", "Default"), TEXT, 13.5, role="shown")
TABLE = Table(
    names.RULES,
    Text(
        "優先度を選びます。「必須」は必ず守ります。「高」「中」「低」は、すべては守れないときに高いものから守ります。",
        "Choose each rule's priority. A must always holds. "
        "Where not all the others can, the higher ones go first.",
    ),
    (ID, WHEN, TITLE, WORD, WEIGHT, NUMBER, USUAL, LAST_WORD, LAST_WEIGHT),
)
_UNKNOWN = Text(
    "「{typed}」というルールはありません。病棟のルールは「独自ルール」に書いてください。",
    'There is no rule "{typed}". The ward\'s own rules go in OwnRules.',
)
_TWICE = Text("「{typed}」の行が2つあります。1つにしてください。", '"{typed}" has two rows. Remove one.')


def _usual_word(rule: Rule) -> Priority:
    return "must" if rule.hard else priority.word_for(rule.weight)


def _rules(ward: Ward) -> dict[str, Rule]:
    """The catalogue, and the ids of a ward's own making that its head counts use."""
    own = {key: line.stage for line in ward.cover for key in line.rules if key not in RULES}
    return RULES | {
        key: Rule(key, stage, catalogue.title(ward, key), key.startswith("H"), 0)
        for key, stage in own.items()
    }


def _rows(book: Book, rules: Iterable[str]) -> dict[str, Row]:
    keys = {fold(key): key for key in (*rules, *THRESHOLDS)}
    rows: dict[str, Row] = {}
    for row in Rows(book, TABLE):
        typed = row.need(ID, "")
        if typed and fold(typed) not in keys:
            row.complain(ID, _UNKNOWN.format(typed=typed) + suggestion(typed, RULES))
        elif typed and rows.setdefault(keys[fold(typed)], row) != row:
            row.complain(ID, _TWICE.format(typed=typed))
    return rows


def _in_order(ids: Sequence[str], recorded: Sequence[str]) -> tuple[str, ...]:
    return tuple(key for key in dict.fromkeys((*recorded, *ids)) if key in ids)


def read(book: Book, ward: Ward, record: Record) -> Ward:
    """A rule with no row keeps its default, so a workbook outlives the rules that a later Nidan adds."""
    rules = _rules(ward)
    rows = _rows(book, rules)
    weights: dict[str, float] = {}
    thresholds: dict[str, int] = {}
    required, disabled = [], []
    for key, row in rows.items():
        if key in THRESHOLDS:
            number = row.need(NUMBER, THRESHOLDS[key].default, ("thresholds", key))
            thresholds |= {key: number} if number != THRESHOLDS[key].default else {}
            continue
        rule = rules[key]
        word, usual = row.need(WORD, _usual_word(rule)), None if rule.hard else rule.weight
        weight = priority.read(row, word, usual, ("weights", key))
        for field in ("required", "disabled", *(() if rule.switchable else ("weights",))):
            row.stands_for(WORD, (field, key))
        if (
            weight is not None
            and (weight != usual or key not in RULES)
            and not (rule.hard and word == "must")
        ):
            weights[key] = weight
        required += [key] if word == "must" and not rule.hard else []
        disabled += [key] if word == "off" else []
    return replace(
        ward,
        weights=weights,
        thresholds=thresholds,
        required=_in_order(sorted(required), record.lists.get("required", ())),
        disabled=_in_order(sorted(disabled), record.lists.get("disabled", ())),
    )


def _lines(ward: Ward, rule: Rule, language: Language) -> Iterator[Line]:
    weight = ward.weights.get(rule.id, None if rule.hard else rule.weight)
    word: Priority = "must" if catalogue.is_hard(ward, rule.id) else priority.word_for(weight or 0)
    usual = priority.NAMES[_usual_word(rule)].say(language) + ("" if rule.hard else f" {rule.weight}")
    yield {
        ID: rule.id,
        WHEN: rule.stage,
        TITLE: catalogue.title(ward, rule.id).say(language),
        USUAL: usual if rule.switchable else Text("変更不可", "always").say(language),
        **priority.line("off" if rule.id in ward.disabled else word, weight),
    }
    for threshold in rule.thresholds:
        yield {
            ID: threshold.key,
            WHEN: rule.stage,
            TITLE: f"└ {threshold.label.say(language)}",
            NUMBER: catalogue.threshold(ward, threshold.key),
            USUAL: str(threshold.default),
        }


def write(book: Book, ward: Ward) -> None:
    lines = [line for rule in _rules(ward).values() for line in _lines(ward, rule, book.language)]
    Rows(book, TABLE).write(lines, by(ID))
