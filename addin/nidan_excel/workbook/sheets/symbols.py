"""記号: the ward's own symbols, the shifts that they stand for, and their hours."""

from dataclasses import replace

from nidan.text import Text
from nidan.ward import shifts
from nidan.ward.default_symbols import default_symbols
from nidan.ward.symbols import Master, Symbol
from nidan.ward.ward import Ward
from nidan_excel.workbook.cells import names
from nidan_excel.workbook.cells.page import Book
from nidan_excel.workbook.cells.table import Column, Line, Row, Rows, Table, by
from nidan_excel.workbook.cells.values import INTEGER, TEXT, TICK, TIME, word

SYMBOL_LIST = "nidan_symbol_list"
SYMBOL = Column(Text("記号", "Symbol"), TEXT, 10)
MEANS = Column(
    Text("勤務の種類", "Counts as"),
    word({**shifts.NAMES, "!@night": Text("夜勤以外", "not night")}),
    20,
    Text(
        "一覧から選びます。希望の記号には「日/休」(どちらか) や「夜勤以外」とも書けます。",
        "Choose from the list. A wish may also be a choice, such as day shift/day off, or not night.",
    ),
)
LABEL = Column(Text("説明", "Meaning"), TEXT, 28)
PLACED = Column(
    Text("自動で書く\nときに使う", "Written\nby Nidan"),
    TICK,
    13,
    Text(
        "同じ種類の記号がいくつかあるとき、○ を付けたものを勤務表に書きます。"
        "希望は書かれた記号のまま残ります。",
        "Of several symbols for one shift, this one is written. A request always keeps its own symbol.",
    ),
)
SOFT = Column(
    Text("できれば\nの希望", "May be\nrefused"),
    TICK,
    10,
    Text("かなわないこともある希望の記号に ○ を付けます。(Sw-1)", "A wish that may be refused. (Sw-1)"),
)
START = Column(Text("開始", "Starts"), TIME, 9)
END = Column(
    Text("終了", "Ends"),
    TIME,
    9,
    Text("開始より前の時刻は翌日です。", "If before the start, on the next day."),
)
BREAK = Column(Text("休憩\n(分)", "Break\n(min)"), INTEGER, 8)
TABLE = Table(
    names.SYMBOLS,
    Text(
        "病棟で使う記号を、いくつでも足せます。時刻は、夜勤時間と勤務間隔の点検に使います。",
        "Add as many of the ward's symbols as you like. The hours serve the checks of night hours and rest.",
    ),
    (SYMBOL, MEANS, LABEL, PLACED, SOFT, START, END, BREAK),
)
_TWO_PLACED = Text(
    "「{other}」にも ○ が付いています。同じ種類の記号では、1つだけに付けてください。",
    '"{other}" is marked too. Mark only one of the symbols for a shift.',
)


def _symbol(row: Row) -> Symbol:
    return Symbol(
        text=row.need(SYMBOL, ""),
        shift=row.get(MEANS, ""),
        label=row.get(LABEL, ""),
        soft=row.get(SOFT, False),
        start=row.get(START, None),
        end=row.get(END, None),
        break_minutes=row.get(BREAK, 0),
    )


def read(book: Book, ward: Ward) -> Ward:
    """The master writes its first symbol for a shift, so a marked one changes places with that."""
    table = Rows(book, TABLE)
    table.stands_for(("symbols",))
    lines = [(_symbol(row), row) for row in table]
    marked: dict[str, str] = {}
    for index, (symbol, row) in enumerate(list(lines)):
        if row.get(PLACED, False) and not symbol.soft and symbol.shift in shifts.ALL:
            if marked.setdefault(symbol.shift, symbol.text) != symbol.text:
                row.complain(PLACED, _TWO_PLACED.format(other=marked[symbol.shift]))
            first = next(
                i for i, (other, _) in enumerate(lines) if other.shift == symbol.shift and not other.soft
            )
            lines[first], lines[index] = lines[index], lines[first]
    for index, (_, row) in enumerate(lines):
        row.stands_for(SYMBOL, ("symbols", index))
        for field, column in (("shift", MEANS), ("start", START), ("end", END), ("break_minutes", BREAK)):
            row.stands_for(column, ("symbols", index, field))
    symbols = tuple(symbol for symbol, _ in lines)
    if not symbols:
        Row(table, table.heading + 1).need(SYMBOL, "")
    usual = len(symbols) == len(set(symbols)) and set(symbols) == set(
        default_symbols(ward.night_system, ward.language)
    )
    usual = usual and all(Master(symbols).symbol_for(s) == ward.master.symbol_for(s) for s in shifts.ALL)
    return ward if usual else replace(ward, symbols=symbols)


def write(book: Book, ward: Ward) -> None:
    written = {ward.master.symbol_for(shift) for shift in shifts.ALL if ward.master.places(shift)}
    lines: list[Line] = [
        {
            SYMBOL: symbol.text,
            MEANS: symbol.shift,
            LABEL: symbol.label,
            PLACED: symbol.text in written,
            SOFT: symbol.soft,
            START: symbol.start,
            END: symbol.end,
            BREAK: symbol.break_minutes or None,
        }
        for symbol in ward.master.symbols
    ]
    Rows(book, TABLE).write(lines, by(SYMBOL))
