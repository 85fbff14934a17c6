"""Drawing 講評 and 別案, whose rows take their look from the kind in their hidden first column."""

from nidan.text import Text
from nidan.ward.period import DAY_KIND_NAMES
from nidan_excel.template import style
from nidan_excel.template.grids import EDITED
from nidan_excel.template.style import BOX, CENTRE, LAST_FORMATTED_ROW, Canvas, Look, Sheet
from nidan_excel.workbook.cells import colours, names
from nidan_excel.workbook.cells.listing import TOP

_COLUMNS = 40
_FIRST = TOP - 1
"""The empty row above the items, where the formats start so that rows inserted below it are inside."""
_UNDERLINED: Look = {"bottom": 1, "bottom_color": style.RULE}


def _frame(canvas: Canvas, sheet: Sheet, title: Text, purpose: Text) -> None:
    sheet.set_column(0, 0, 8, None, {"hidden": True})
    sheet.set_row(0, 30)
    sheet.write_string(0, 1, canvas.say(title), canvas.look(style.TITLE))
    sheet.write_string(1, 1, canvas.say(purpose), canvas.look(font_color=style.QUIET))


def _paint(canvas: Canvas, sheet: Sheet, left: int, right: int, looks: list[tuple[str, str, Look]]) -> None:
    """Each look is for a kind of row, where a further condition holds, and reaches as far as the row does."""
    marker = f"$A{_FIRST}"
    ours = f'COLUMN()<=1+MID({marker},FIND(":",{marker})+1,3)'
    for kind, condition, look in looks:
        holds = f'IF(LEFT({marker},{len(kind)})="{kind}",AND({condition},{ours}))'
        canvas.when(sheet, (_FIRST - 1, left, 5 * LAST_FORMATTED_ROW, right), holds, look)


def draw_feedback(canvas: Canvas, sheet: Sheet) -> None:
    canvas.page(sheet, style.A4, landscape=False)
    purpose = Text(
        "ボタンを押すたびに書き直します。文の右を押すと、そのセルへ移ります。",
        "Written afresh at every run. The link beside a sentence leads to its cell.",
    )
    _frame(canvas, sheet, names.FEEDBACK, purpose)
    sheet.set_column(1, 1, 72, canvas.look(text_wrap=True))
    sheet.set_column(2, 2, 15, canvas.look(CENTRE, text_wrap=True))
    sheet.set_column(3, _COLUMNS, 12, canvas.look(CENTRE, text_wrap=True))
    link: Look = {"font_color": colours.SATURDAY_INK, "underline": 1}
    looks: list[tuple[str, str, Look]] = [
        ("summary", "TRUE", {"bold": True}),
        ("title", "TRUE", {"bold": True, "font_color": "#FFFFFF", "bg_color": style.ACCENT}),
        ("urgent", "COLUMN()=3", _UNDERLINED | link | {"bg_color": "#FEF1EF"}),
        ("urgent", "TRUE", _UNDERLINED | {"font_color": style.ALARM, "bg_color": "#FEF1EF"}),
        ("line", "COLUMN()=3", _UNDERLINED | link),
        ("line", "TRUE", _UNDERLINED),
        ("head", "TRUE", BOX | {"bold": True, "bg_color": "#DDE2E7"}),
        ("row", "MOD(ROW(),2)=0", BOX | {"bg_color": style.PALE}),
        ("row", "TRUE", BOX),
    ]
    _paint(canvas, sheet, 1, _COLUMNS, looks)


def draw_alternatives(canvas: Canvas, sheet: Sheet) -> None:
    canvas.page(sheet, style.A3, landscape=True)
    purpose = Text(
        "「別案を見る」を押すと、今の勤務表と違う人だけが並びます。使いたい案のセルをどれか選び、「別案を採用」を押します。",
        "Show alternatives lists those whose shifts would differ. "
        "Select any cell of one, then press Adopt alternative.",
    )
    _frame(canvas, sheet, names.ALTERNATIVES, purpose)
    sheet.set_column(1, 1, 17, canvas.look())
    sheet.set_column(2, 2, 6, canvas.look(CENTRE, font_size=8, font_color=style.QUIET))
    sheet.set_column(3, _COLUMNS, 4, canvas.look(CENTRE, shrink=True))
    sheet.freeze_panes(0, 3)
    cell, above = f"B{_FIRST}", f"B{_FIRST - 1}"
    saturday, sunday, holiday = (
        f'{cell}="{canvas.say(DAY_KIND_NAMES[day])}"' for day in ("sat", "sun", "hol")
    )
    looks: list[tuple[str, str, Look]] = [
        ("title", "TRUE", {"bold": True, "font_color": style.ACCENT}),
        ("dates", saturday, {"bg_color": colours.SATURDAY_FILL, "font_color": colours.SATURDAY_INK}),
        (
            "dates",
            f"OR({sunday},{holiday})",
            {"bg_color": colours.HOLIDAY_FILL, "font_color": colours.HOLIDAY_INK},
        ),
        ("dates", "TRUE", {"bg_color": style.PALE}),
        ("now", "COLUMN()>3", {"font_color": style.QUIET}),
        ("then", f'COLUMN()>3,{above}<>""', BOX | EDITED),
        ("then", "COLUMN()>3", BOX),
        ("then", "TRUE", _UNDERLINED),
    ]
    _paint(canvas, sheet, 1, _COLUMNS, looks)
