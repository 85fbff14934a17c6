"""ルール: the priority of each rule of the catalogue, and below it the rule's numbers."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from nidan.rules import catalogue
from nidan.rules.catalogue import PAPER_WEIGHTS, RULES, THRESHOLDS, Rule
from nidan.text import Language, Text, fold, suggestion
from nidan.ward.ward import Ward
from nidan_excel.hosts.base import Formula, column_letters
from nidan_excel.workbook.cells import names, priority
from nidan_excel.workbook.cells.page import Book, quoted, runs
from nidan_excel.workbook.cells.priority import LAST_WEIGHT, LAST_WORD, WEIGHT, WORD, Priority
from nidan_excel.workbook.cells.table import Column, Line, Row, Rows, SettingsTable, by
from nidan_excel.workbook.cells.values import INTEGER, STAGE, TEXT
from nidan_excel.workbook.sheets import texts
from nidan_excel.workbook.sheets.record import Record

ID = Column(texts.RULE_ID_COLUMN, TEXT, 19)
WHEN = Column(texts.STAGE_COLUMN, STAGE, 13, role="shown")
TITLE = Column(texts.RULE_TITLE_COLUMN, TEXT, 72, role="shown")
NUMBER = Column(texts.RULES_NUMBER, INTEGER, 8, texts.RULES_NUMBER_HINT)
USUAL = Column(texts.RULES_DEFAULT, TEXT, 9, role="shown")
USUAL_WEIGHT = Column(texts.RULES_DEFAULT_WEIGHT, WEIGHT.kind, 9, role="shown", optional=True)
# It holds formulas, which Excel would show as text in a cell of the Text format.
CHANGED = Column(texts.RULES_CHANGED, replace(TEXT, number_format="General"), 10, role="shown", optional=True)
FOLDED = (ID, WEIGHT, USUAL_WEIGHT)
_COLUMNS = (TITLE, WHEN, WORD, NUMBER, USUAL, CHANGED, *FOLDED, LAST_WORD, LAST_WEIGHT)
TABLE = SettingsTable(names.RULES, texts.RULES_PURPOSE, _COLUMNS)
TWINS = {"Hd-N-4": "Hn-N-5", "Hd-N-3": "Hn-N-10", "Hd-N-7": "Hn-N-6"}
"""Rules of the day stage that say the same as one of the night stage. A blank row follows that one."""


def _setting(ward: Ward, key: str) -> tuple[object, ...]:
    priorities = ward.priorities
    numbers = (catalogue.threshold(priorities, threshold.key) for threshold in RULES[key].thresholds)
    return priorities.weights.get(key), key in priorities.disabled, *numbers


def _follows(ward: Ward, key: str) -> bool:
    return key in TWINS and _setting(ward, key) == _setting(ward, TWINS[key])


def _applying(ward: Ward) -> dict[str, bool]:
    """Whether each rule or number that some wards have no use for applies to this one."""
    settings, staff = ward.settings, ward.staff
    long_days = {bool(order.before) for order in ward.orders}
    applies = {
        "Hn-N-7": any(nurse.work == "day_only" for nurse in staff),
        "Hd-N-2": any(nurse.work == "night_only" for nurse in staff),
        "Hn-N-8": any(nurse.nights_fixed for nurse in staff),
        "Hn-N-11": any(nurse.rest == "three" for nurse in staff),
        "Sd-N-33.most": any(nurse.rest == "single" for nurse in staff),
        "Sn-N-28": bool(settings.event_weekdays),
        "Sn-N-32.days_16h": any(not ward.night_order(x).before for x in staff if x.work != "day_only")
        or True not in long_days,
        **dict.fromkeys(("Hn-N-10", "Hd-N-3"), bool(settings.max_run)),
        **dict.fromkeys(("Hn-N-9", "Hd-N-6", "Sn-N-32.days"), True in long_days),
        **dict.fromkeys(("Sn-N-30", "Hd-N-5"), any(order.after for order in ward.orders)),
        **dict.fromkeys(("Hn-S-12", "Sd-S-21"), any("leader" in nurse.tags for nurse in staff)),
    }
    used = {line.rules[0] for line in settings.cover if any(line.min)}
    used |= {line.rules[1] for line in settings.cover if set(line.max) != {None}}
    for key, rule in RULES.items():
        if rule.switchable and ("-S-" in key or key in catalogue.WARD_LINES):
            applies.setdefault(key, key in used)
    return applies


def idle(ward: Ward) -> set[str]:
    """The rules and numbers that do not apply to the ward, or of which another row says the same."""
    return {key for key, holds in _applying(ward).items() if not holds} | {
        x for x in TWINS if _follows(ward, x)
    }


def is_changed(ward: Ward, key: str) -> bool:
    """Whether the ward has changed a number, or a rule or any of its numbers."""
    priorities = ward.priorities
    reweighted = key in priorities.weights and priorities.weights[key] != PAPER_WEIGHTS.get(key)
    renumbered = any(key in (number, number.partition(".")[0]) for number in priorities.thresholds)
    return reweighted or renumbered or key in (*priorities.required, *priorities.disabled)


def unneeded(ward: Ward) -> set[str]:
    """The rules and numbers whose rows are folded away. What she has changed stays in sight."""
    rare = {key for key in THRESHOLDS if key.endswith((".factor", ".starts_only"))}
    folded = {key for key in idle(ward) | rare if _follows(ward, key) or not is_changed(ward, key)}
    return folded | {threshold.key for key in folded & set(RULES) for threshold in RULES[key].thresholds}


def title(ward: Ward, key: str) -> Text:
    """A rule's title. That of Sn-N-32 gives only the number of days that applies, unless both do."""
    if key == "Sn-N-32":
        applies = _applying(ward)
        spans = [name for name in (f"{key}.days", f"{key}.days_16h") if applies[name]]
        if len(spans) == 1:
            days, most = (catalogue.threshold(ward.priorities, name) for name in (*spans, f"{key}.most"))
            return RULES["Sn-N-31"].title.format(days=days, most=most)
    return catalogue.title(ward.priorities, key)


def _usual_word(rule: Rule) -> Priority:
    return "must" if rule.hard else priority.word_for(rule.weight)


def _rules(ward: Ward) -> dict[str, Rule]:
    """The catalogue, and the ids of a ward's own making that its head counts use."""
    own = {key: line.stage for line in ward.settings.cover for key in line.rules if key not in RULES}
    return RULES | {
        k: Rule(k, stage, catalogue.title(ward.priorities, k), k.startswith("H"), 0)
        for k, stage in own.items()
    }


def _rows(book: Book, rules: Iterable[str]) -> dict[str, Row]:
    """The row of each rule and threshold, by its id. Unknown and repeated ids are reported."""
    keys = {fold(key): key for key in (*rules, *THRESHOLDS)}
    rows: dict[str, Row] = {}
    for row in Rows(book, TABLE):
        typed = row.need(ID, "")
        if typed and fold(typed) not in keys:
            row.complain(ID, texts.NO_SUCH_RULE.format(typed=typed) + suggestion(typed, RULES))
        elif typed and rows.setdefault(keys[fold(typed)], row) != row:
            row.complain(ID, texts.RULE_TWICE.format(typed=typed))
    return rows


def _twin_of(key: str) -> str:
    """The key of the night stage's twin of a rule or a number, or else its own."""
    rule, dot, name = key.partition(".")
    return TWINS.get(rule, rule) + dot + name


def _in_order(ids: Sequence[str], recorded: Sequence[str]) -> tuple[str, ...]:
    return tuple(key for key in dict.fromkeys((*recorded, *ids)) if key in ids)


def read(book: Book, ward: Ward, record: Record) -> Ward:
    """The ward with the sheet's priorities. A rule with no row, such as a newer one, keeps its default."""
    rules = _rules(ward)
    rows = _rows(book, rules)
    weights: dict[str, float] = {}
    thresholds: dict[str, int] = {}
    required, disabled = [], []
    for key, own_row in rows.items():
        row = rows.get(_twin_of(key), own_row) if own_row.all_blank(WORD, WEIGHT, NUMBER) else own_row
        if key in THRESHOLDS:
            number = row.need(NUMBER, THRESHOLDS[key].default, ("thresholds", key))
            thresholds |= {key: number} if number != THRESHOLDS[key].default else {}
            continue
        rule = rules[key]
        word, usual = row.need(WORD, _usual_word(rule)), None if rule.hard else rule.weight
        weight = priority.read(row, word, usual, ("weights", key))
        for field in ("required", "disabled", *(() if rule.switchable else ("weights",))):
            row.stands_for(WORD, (field, key))
        stays_required = rule.hard and word == "must"
        if weight is not None and (weight != usual or key not in RULES) and not stays_required:
            weights[key] = weight
        if word == "must" and not rule.hard:
            required.append(key)
        if word == "off":
            disabled.append(key)
    priorities = replace(
        ward.priorities,
        weights=weights,
        thresholds=thresholds,
        required=_in_order(sorted(required), record.lists.get("required", ())),
        disabled=_in_order(sorted(disabled), record.lists.get("disabled", ())),
    )
    return replace(ward, priorities=priorities)


def _lines(ward: Ward, rule: Rule, language: Language, points_apart: bool) -> Iterator[Line]:
    """A rule's line, and one for each of its numbers. Format 1 has no column for the default points."""
    weight = ward.priorities.weights.get(rule.id, None if rule.hard else rule.weight)
    word: Priority = "must" if catalogue.is_hard(ward.priorities, rule.id) else priority.word_for(weight or 0)
    usual = priority.NAMES[_usual_word(rule)].say(language)
    if not (rule.hard or points_apart):
        usual += f" {rule.weight}"
    yield {
        ID: rule.id,
        WHEN: rule.stage,
        TITLE: title(ward, rule.id).say(language),
        USUAL: usual if rule.switchable else texts.MARK_ALWAYS.say(language),
        USUAL_WEIGHT: rule.weight if points_apart and not rule.hard else None,
        **priority.line("off" if rule.id in ward.priorities.disabled else word, weight),
    }
    for threshold in rule.thresholds:
        yield {
            ID: threshold.key,
            WHEN: rule.stage,
            TITLE: f"└ {threshold.label.say(language)}",
            NUMBER: catalogue.threshold(ward.priorities, threshold.key),
            USUAL: str(threshold.default),
        }


def _difference(row: Row) -> Formula:
    """A formula that marks the row as soon as it differs from its default."""
    language = row.table.page.book.language
    word, number, usual, points, usual_points = (
        f"{column_letters(row.table.columns[column])}{row.number}"
        for column in (WORD, NUMBER, USUAL, WEIGHT, USUAL_WEIGHT)
    )
    differs = f'OR({word}&{number}<>{usual}&"",{points}&""<>{usual_points}&"")'
    always, said = texts.MARK_ALWAYS.say(language), texts.MARK_CHANGED.say(language)
    changed = row.text(USUAL) != always and (
        row.text(WORD) + row.text(NUMBER) != row.text(USUAL) or row.text(WEIGHT) != row.text(USUAL_WEIGHT)
    )
    formula = f'=IF(AND({usual}<>{quoted(always)},{differs}),{quoted(said)},"")'
    return Formula(formula, said if changed else "")


def write(book: Book, ward: Ward) -> None:
    table = Rows(book, TABLE)
    points_apart = USUAL_WEIGHT in table.columns
    rules = _rules(ward).values()
    lines = [dict(line) for rule in rules for line in _lines(ward, rule, book.language, points_apart)]
    following = {key for key in TWINS if _follows(ward, key) and not book.has_old_sheets}
    for line in lines:
        rule = line[ID].partition(".")[0]
        if rule in following:
            line |= dict.fromkeys((WORD, WEIGHT, LAST_WORD, LAST_WEIGHT, NUMBER, USUAL))
            line[TITLE] += texts.SAME_AS_AT_NIGHT.say(book.language)
        elif any(TWINS[key] == rule for key in following):
            line[WHEN] = None
    table.write(lines, by(ID))
    if not book.has_old_sheets:
        keys = {key for key in (*RULES, *THRESHOLDS) if RULES[key.partition(".")[0]].switchable}
        folded = keys & unneeded(ward)
        for change, which in ((book.host.reveal, keys - folded), (book.host.fold, folded)):
            change(table.page.name, list(runs(row.number for row in table if row.text(ID) in which)))
    if points_apart and CHANGED in table.columns:
        for row in table:
            table.page.put(row.number, table.columns[CHANGED], _difference(row))
