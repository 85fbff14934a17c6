"""Drawing はじめに: the one thing to do next, and the month's steps, on one screen."""

from typing import NamedTuple

from nidan.text import Text, joined, same
from nidan_excel.template import style
from nidan_excel.template.buttons import NAMED, TAB
from nidan_excel.template.style import CENTRE, Canvas, Look, Sheet
from nidan_excel.workbook.cells import names
from nidan_excel.workbook.cells.page import prefix, quoted
from nidan_excel.workbook.sheets import guide


class _Step(NamedTuple):
    title: Text
    does: Text
    sheet: Text
    buttons: tuple[str, ...]


_STEPS = (
    _Step(
        Text("最初に一度", "Once"),
        Text(
            "過去の勤務表から、スタッフ、記号、必要人数を設定します。",
            "Take the staff, symbols and head counts from past rosters.",
        ),
        names.STAFF,
        ("learn",),
    ),
    _Step(
        Text("① 希望", "1 Requests"),
        Text(
            "休みの希望や研修を入れます。病棟の表から取り込むこともできます。",
            "Enter requests and duties, or import the ward's own sheet.",
        ),
        names.REQUESTS,
        ("import_requests", "check"),
    ),
    _Step(
        Text("② 夜勤", "2 Nights"),
        Text(
            "まず夜勤だけを作ります。直したいセルは、そのまま書き換えます。",
            "Make the nights alone. Type over any cell that you want otherwise.",
        ),
        names.ROSTER,
        ("night",),
    ),
    _Step(
        Text("③ 日勤・休み", "3 Days"),
        Text("残りの日に、日勤と休みを入れます。", "Fill the rest with day shifts and days off."),
        names.ROSTER,
        ("day",),
    ),
    _Step(
        Text("④ 手直し", "4 Edit"),
        Text(
            "講評を見て手直しします。手直しは、作り直しても残ります。",
            "Read the feedback and edit. Your edits stay in every later run.",
        ),
        names.FEEDBACK,
        ("score", "repair"),
    ),
    _Step(
        Text("⑤ 仕上げ", "5 Finish"),
        Text(
            "スタッフに配る表を出力し、翌月のファイルを作ります。",
            "Export the roster for the staff, and start next month's file.",
        ),
        names.ROSTER,
        ("export", "next_month"),
    ),
    _Step(
        Text("急な休み", "Sick call"),
        Text(
            "休む人のその日のセルを選んで押すと、頼める人が出ます。",
            "Select the shift that someone cannot work, to see whom to ring.",
        ),
        names.ROSTER,
        ("stand_in",),
    ),
)
_SETTINGS = (
    (
        names.BASICS,
        Text("病棟名、開始日、夜勤の方式、週休の日数", "The ward's name, first day, nights and days off"),
    ),
    (
        names.STAFF,
        Text("入職や退職、勤務形態、夜勤の回数", "Who joins or leaves, how each works, numbers of nights"),
    ),
    (names.COVER, Text("夜勤と日勤に要る人数", "How many are needed at night and by day")),
    (names.SYMBOLS, Text("病棟で使っている記号と勤務時間", "The ward's symbols and their hours")),
    (
        names.RULES,
        Text(
            "何を優先するか。はじめはそのままで使えます", "What matters most. The defaults are a fair start"
        ),
    ),
    (names.OWN_RULES, Text("この病棟だけの決まり", "Rules that only this ward has")),
)
_TITLE = Text("Nidan　夜勤から先に、二段で作る勤務表", "Nidan: the roster in two stages, nights first")
_HOW = Text(
    "ボタンは、画面の上の「{tab}」タブにあります。押したあとでも「元に戻す」で戻せます。",
    "The buttons are on the {tab} tab, at the top of the window. Its Undo takes any of them back.",
)
_NO_BUTTONS = Text(
    "ボタンが動かないときは「コンテンツの有効化」を押します。それでも動かなければ、導入した人に連絡してください。",
    "If the buttons do nothing, press Enable Content. Failing that, ask whoever installed Nidan.",
)
_DONE, _HERE = Text("済み", "done"), Text("いまここ", "now")
_STEP_ROW, _FIRST_STEP = 2, 7
_LINED: Look = {"bottom": 1, "bottom_color": style.RULE, "text_wrap": True}
_NOW: Look = {"bg_color": "#FFF6D6"}
_STATE, _NAME, _DOES, _SHEET, _BUTTONS = range(1, 6)


def draw(canvas: Canvas, sheet: Sheet) -> None:
    canvas.page(sheet, style.A4, landscape=True)
    sheet.set_column(0, 0, 8, None, {"hidden": True})
    for column, width in enumerate((11, 16, 66, 13, 31), 1):
        sheet.set_column(column, column, width)
    quiet = canvas.look(font_color=style.QUIET)
    sheet.set_row(0, 34)
    sheet.write_string(0, 1, canvas.say(_TITLE), canvas.look(style.TITLE, font_size=18))
    sheet.set_row(1, 22)
    sheet.write_string(1, 1, canvas.say(_HOW.format(tab=TAB)), quiet)
    sheet.set_selection(0, 1, 0, 1)
    _draw_next(canvas, sheet)
    _heading(canvas, sheet, _FIRST_STEP - 1, Text("1か月の流れ", "The month"), Text("ボタン", "Buttons"))
    for number, step in enumerate(_STEPS):
        _draw_step(canvas, sheet, number, step)
    row = _FIRST_STEP + len(_STEPS) + 1
    sheet.set_row(row - 1, 8)
    _heading(canvas, sheet, row, Text("変わったときに直す設定", "Settings, for when things change"), same(""))
    for at, (to, words) in enumerate(_SETTINGS, row + 1):
        _line(canvas, sheet, at, 18, same(""), words, to, same(""))
    sheet.set_row(row + len(_SETTINGS) + 1, 24)
    sheet.write_string(row + len(_SETTINGS) + 1, 1, canvas.say(_NO_BUTTONS), quiet)


def _draw_next(canvas: Canvas, sheet: Sheet) -> None:
    """Each run fills this in."""
    sheet.write_column(_STEP_ROW, 0, [guide.STEP, guide.NEXT, guide.WHERE])
    sheet.set_row(_STEP_ROW, None, None, {"hidden": True})
    label = canvas.look(style.HEADING, border=0)
    sheet.merge_range(
        _STEP_ROW + 1, 1, _STEP_ROW + 2, 1, canvas.say(Text("次に\nすること", "Do this\nnext")), label
    )
    looks: tuple[tuple[int, Look], ...] = (
        (32, {"bold": True, "font_size": 13, "shrink": True}),
        (22, style.LINK),
    )
    for row, (height, look) in enumerate(looks, _STEP_ROW + 1):
        sheet.set_row(row, height)
        sheet.merge_range(row, _NAME, row, _BUTTONS, "", canvas.look(_NOW, look, align="left", indent=1))
    sheet.set_row(_STEP_ROW + 3, 8)


def _draw_step(canvas: Canvas, sheet: Sheet, number: int, step: _Step) -> None:
    row, reached = _FIRST_STEP + number, f"$B${_STEP_ROW + 1}"
    buttons = joined((NAMED[name].label for name in step.buttons), same(" → "))
    _line(canvas, sheet, row, 28, step.title, step.does, step.sheet, buttons)
    states: tuple[tuple[str, Text, Look], ...] = (
        ("=", _HERE, _NOW | {"bold": True, "font_color": style.ALARM}),
        (">", _DONE, {"font_color": style.QUIET}),
    )
    for holds, words, look in states:
        # The cell holds a constant, and its format shows the word, so nothing needs calculating.
        said: Look = {**look, "num_format": quoted(canvas.say(words))}
        canvas.when(sheet, (row, _STATE, row, _STATE), f"{reached}{holds}{number}", said)
    canvas.when(sheet, (row, _NAME, row, _BUTTONS), f"{reached}={number}", _NOW)
    sheet.write_number(row, _STATE, number, canvas.look(_LINED, CENTRE, num_format=";;;"))


def _heading(canvas: Canvas, sheet: Sheet, row: int, title: Text, last: Text) -> None:
    band = canvas.look(bold=True, font_color="#FFFFFF", bg_color=style.ACCENT)
    sheet.set_row(row, 20)
    sheet.write_row(
        row, 1, [canvas.say(title), None, None, canvas.say(Text("シート", "Sheet")), canvas.say(last)], band
    )


def _line(
    canvas: Canvas, sheet: Sheet, row: int, height: int, title: Text, words: Text, to: Text, buttons: Text
) -> None:
    sheet.set_row(row, height)
    sheet.write_blank(row, _STATE, None, canvas.look(_LINED))
    sheet.write(row, _NAME, canvas.say(title), canvas.look(_LINED, bold=True, font_color=style.ACCENT))
    sheet.write_string(row, _DOES, canvas.say(words), canvas.look(_LINED))
    link = canvas.look(_LINED, style.LINK)
    sheet.write_url(row, _SHEET, f"internal:{prefix(canvas.say(to))}A1", link, canvas.say(to))
    sheet.write(row, _BUTTONS, canvas.say(buttons), canvas.look(_LINED, bold=True))
