"""The roster as staff and the attendance system get it.

Each file is built afresh from names, dates and symbols, so no setting or note can travel with it.
"""

import csv
import datetime as dt
import io
from pathlib import Path

import xlsxwriter

from nidan.importing.dating import say_span
from nidan.problems import InputError, Problem
from nidan.rules import tally
from nidan.rules.score import score
from nidan.storage.disk import refuse, write_bytes
from nidan.text import Text, same
from nidan.ward import roster
from nidan.ward import shifts as s
from nidan.ward.period import DAY_KIND_NAMES, DAY_KINDS, PAD, SATURDAY
from nidan.ward.roster import Cells
from nidan.ward.ward import Ward
from nidan_excel.template import style
from nidan_excel.template.style import BOX, CENTRE, Canvas, Look, Sheet
from nidan_excel.workbook.cells import colours

_NAME = Text("氏名", "Name")
_FILLS = {shift: fill for group, fill in colours.SHIFT_FILLS.items() for shift in group}
_TOP = 4
_PAGE_POINTS = 700
"""The height of an A3 landscape page that is left for people."""


def export(ward: Ward, path: Path, encoding: str = "utf-8") -> tuple[Text, ...]:
    """Write an .xlsx or a .csv, by the name's ending. Gives warnings of a roster not fit to hand out."""
    cells = tuple(row[PAD:-PAD] for row in roster.cells(ward))
    if path.suffix.lower() == ".csv":
        content = _csv(ward, cells, encoding)
    elif path.suffix.lower() == ".xlsx":
        content = _workbook(ward, cells)
    else:
        message = Text(
            "名前の最後を .xlsx か .csv にしてください。", "Name a file that ends in .xlsx or .csv."
        )
        raise refuse(path, message)
    write_bytes(path, content)
    if blanks := sum(not cell.shift for row in cells for cell in row):
        return (
            Text(
                f"空欄が {blanks} マス残っています。配る前に、日勤・休みまで作成してください。",
                f"{blanks} cells are still blank. Finish the roster before you hand it out.",
            ),
        )
    if broken := len(score(ward, "day").hard):
        return (
            Text(
                f"必須のルールに反する所が {broken} か所あります。配る前に、再評価で確かめてください。",
                f"Required rules are broken in {broken} places. Score the roster before you hand it out.",
            ),
        )
    return ()


def _csv(ward: Ward, cells: Cells, encoding: str) -> bytes:
    rows = [["ID", _NAME.say(ward.language), *map(str, ward.period.dates[PAD:-PAD])]]
    rows += [[n.id, n.name, *(cell.symbol for cell in row)] for n, row in zip(ward.staff, cells, strict=True)]
    text = io.StringIO()
    csv.writer(text).writerows([map(_guarded, row) for row in rows])
    match encoding.lower().replace("-", "").replace("_", ""):
        case "utf8":
            # Without the mark, Japanese Excel opens it as Shift_JIS.
            return text.getvalue().encode("utf-8-sig")
        case "shiftjis" | "sjis" | "cp932":
            _check_shift_jis(rows)
            return text.getvalue().encode("cp932")
    message = Text(
        "文字コードは utf-8 か shift_jis にしてください。", "The encoding must be utf-8 or shift_jis."
    )
    raise InputError([Problem(encoding, message)])


def _guarded(cell: str) -> str:
    """A spreadsheet would run `=A1` as a formula. A lone `-` or `+` is safe, and a common symbol."""
    return f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) and cell not in ("+", "-") else cell


def _check_shift_jis(rows: list[list[str]]) -> None:
    problems = []
    for cell in dict.fromkeys(cell for row in rows for cell in row):
        # Some characters are encoded as a look-alike, with no error.
        if lacking := [c for c in dict.fromkeys(cell) if c.encode("cp932", "replace").decode("cp932") != c]:
            message = Text(
                "{lacking} は Shift_JIS にない文字です。別の字に直すか、UTF-8 で出力してください。",
                "Shift_JIS lacks {lacking}. Use another character, or export as UTF-8.",
            )
            problems.append(
                Problem(cell, message.format(lacking=" ".join(f"{c} (U+{ord(c):04X})" for c in lacking)))
            )
    if problems:
        raise InputError(problems)


def _workbook(ward: Ward, cells: Cells) -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        canvas = Canvas(book, ward.language)
        sheet = book.add_worksheet(canvas.say(Text("勤務表", "Roster")))
        dates = ward.period.dates[PAD:-PAD]
        title = same(ward.name) + Text("　勤務表　", " roster, ") + say_span(dates[0], dates[-1])
        sheet.write_string(0, 0, canvas.say(title).strip(), canvas.look(style.TITLE))
        sheet.set_row(0, 28)
        _heading(canvas, sheet, ward)
        _people(canvas, sheet, ward, cells)
        _legend(canvas, sheet, ward, cells)
        widest = max(
            (len(cell.symbol.encode("cp932", "replace")) for row in cells for cell in row), default=0
        )
        sheet.set_column(0, 0, 18)
        sheet.set_column(1, len(dates), min(9, max(5, widest + 1)))
        sheet.set_column(len(dates) + 1, len(dates) + 2, 6.5)
        sheet.freeze_panes(_TOP, 1)
        sheet.repeat_rows(0, _TOP - 1)
        canvas.page(sheet, style.A3, landscape=True)
    return content.getvalue()


def _day_look(ward: Ward, date: dt.date) -> Look:
    kind = ward.day_kinds[ward.period.day_of(date)]
    if kind == SATURDAY:
        return {"bg_color": colours.SATURDAY_FILL, "font_color": colours.SATURDAY_INK}
    if kind > SATURDAY:
        return {"bg_color": colours.HOLIDAY_FILL, "font_color": colours.HOLIDAY_INK}
    return {"bg_color": style.PALE}


def _heading(canvas: Canvas, sheet: Sheet, ward: Ward) -> None:
    sheet.set_row(1, 6)
    for column, date in enumerate(ward.period.dates[PAD:-PAD], 1):
        look = BOX | CENTRE | _day_look(ward, date)
        shown = "m/d" if column == 1 or date.day == 1 else "d"
        sheet.write_datetime(2, column, date, canvas.look(look, bold=True, num_format=shown))
        sheet.write_string(
            3, column, canvas.say(DAY_KIND_NAMES[DAY_KINDS[date.weekday()]]), canvas.look(look)
        )
    last = ward.period.length
    for column, text in ((0, _NAME), (last + 1, Text("夜勤", "Nights")), (last + 2, Text("休み", "Off"))):
        sheet.merge_range(2, column, 3, column, canvas.say(text), canvas.look(style.HEADING))


def _people(canvas: Canvas, sheet: Sheet, ward: Ward, cells: Cells) -> None:
    plain, name = canvas.look(BOX, CENTRE, shrink=True), canvas.look(BOX, shrink=True, indent=1)
    looks = {shift: canvas.look(BOX, CENTRE, shrink=True, bg_color=fill) for shift, fill in _FILLS.items()}
    total = canvas.look(BOX, CENTRE, bg_color=style.PALE)
    counts = tally.counts(ward, roster.current(ward))
    for at, (nurse, row, count) in enumerate(zip(ward.staff, cells, counts, strict=True), _TOP):
        sheet.set_row(at, max(18, min(26, _PAGE_POINTS // len(cells))))
        sheet.write_string(at, 0, nurse.name, name)
        for column, cell in enumerate(row, 1):
            look = looks.get(cell.kind, plain)
            (sheet.write_string if cell.symbol else sheet.write_blank)(at, column, cell.symbol, look)
        offs = sum((cell.kind in s.ANY_OFF) + (cell.kind in s.HALVES) / 2 for cell in row)
        sheet.write_row(at, len(row) + 1, (count.nights, offs), total)


def _legend(canvas: Canvas, sheet: Sheet, ward: Ward, cells: Cells) -> None:
    """Each symbol in use by its shift and hours. The master's own remarks on it stay behind."""
    used = {cell.symbol: cell.kind for row in cells for cell in row}
    entries = []
    for symbol in ward.master.symbols:
        if used.get(symbol.text):
            hours = f" {symbol.start:%H:%M}-{symbol.end:%H:%M}" if symbol.start and symbol.end else ""
            meaning = canvas.say(s.NAMES[used[symbol.text]]) + hours.replace("-00:00", "-24:00")
            entries.append(f"{symbol.text}: {meaning}")
    look = canvas.look(font_color=style.QUIET, font_size=9)
    for line, start in enumerate(range(0, len(entries), 8)):
        sheet.write_string(_TOP + len(cells) + 1 + line, 0, "　　".join(entries[start : start + 8]), look)
