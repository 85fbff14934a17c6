"""Drawing はじめに: the month's steps on one screen."""

from nidan.text import Text, joined, same
from nidan_excel.template import style
from nidan_excel.template.buttons import BUTTONS, TAB
from nidan_excel.template.style import CENTRE, Canvas, Look, Sheet
from nidan_excel.workbook.cells import names
from nidan_excel.workbook.cells.page import prefix

# What to do, on which sheet, with which buttons.
_STEPS: tuple[tuple[Text, Text, tuple[str, ...]], ...] = (
    (
        Text(
            "開始日と、スタッフの入れ替わりを確かめます。",
            "Check the first day, and who has joined or left the staff.",
        ),
        names.BASICS,
        (),
    ),
    (
        Text(
            "休みの希望や研修と、前月の最後の5日を入れます。病棟の表から取り込むこともできます。",
            "Enter requests, duties and last month's final five days, or import the ward's own sheet.",
        ),
        names.REQUESTS,
        ("import_requests", "check"),
    ),
    (
        Text(
            "まず夜勤だけを作ります。気になるところは、セルのメモと講評に出ます。",
            "Make the nights alone. Notes on the cells and the feedback say what fell short.",
        ),
        names.ROSTER,
        ("night",),
    ),
    (
        Text(
            "夜勤を見て、直したいセルを書き換えます。手直しは、作り直しても残ります。",
            "Look the nights over and type over any cell. Your edits stay in every later run.",
        ),
        names.ROSTER,
        ("score", "repair"),
    ),
    (
        Text(
            "残りの日に日勤と休みを入れます。同じように手直しできます。",
            "Fill the rest with day shifts and days off. Edit these in the same way.",
        ),
        names.ROSTER,
        ("day",),
    ),
    (
        Text(
            "スタッフに配る表を出力し、翌月のファイルを作ります。",
            "Export the roster for the staff, and start next month's file.",
        ),
        names.ROSTER,
        ("export", "next_month"),
    ),
)
_SET_UP = (
    (
        names.STAFF,
        Text("氏名、勤務形態、グループ、夜勤の回数", "Names, how each works, groups, numbers of nights"),
    ),
    (names.COVER, Text("夜勤と日勤に要る人数", "How many are needed at night and by day")),
    (names.SYMBOLS, Text("病棟で使っている記号と勤務時間", "The ward's symbols and their hours")),
    (names.PAIRS, Text("一緒にしたい2人、避けたい2人", "Who should work together, and who should not")),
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
    "画面の上の「{tab}」タブのボタンを、左から順に押します。押したあとでも「元に戻す」で戻せます。",
    "Press the buttons of the {tab} tab from left to right. Its Undo takes any of them back.",
)
_NO_BUTTONS = Text(
    "ボタンが動かないときは「コンテンツの有効化」を押します。"
    "それでも動かなければ、導入した人に nidan doctor の実行を頼んでください。",
    "If the buttons do nothing, press Enable Content. Failing that, have nidan doctor run on this computer.",
)


def draw(canvas: Canvas, sheet: Sheet) -> None:
    canvas.page(sheet, style.A4, landscape=True)
    for column, width in enumerate((2, 5, 82, 14, 32)):
        sheet.set_column(column, column, width)
    lined: Look = {"bottom": 1, "bottom_color": style.RULE, "text_wrap": True}
    quiet, plain = canvas.look(font_color=style.QUIET), canvas.look(lined)
    band = canvas.look(bold=True, font_color="#FFFFFF", bg_color=style.ACCENT)
    number = canvas.look(lined, CENTRE, style.TITLE)
    link = canvas.look(lined, font_color="#1D4F9C", underline=1)
    labels = {button.name: button.label for button in BUTTONS}

    def line(row: int, height: int, step: int | None, words: Text, to: Text, buttons: Text) -> None:
        sheet.set_row(row, height)
        sheet.write(row, 1, step, number)
        sheet.write_string(row, 2, canvas.say(words), plain)
        sheet.write_url(row, 3, f"internal:{prefix(canvas.say(to))}A1", link, canvas.say(to))
        sheet.write(row, 4, canvas.say(buttons), canvas.look(lined, bold=True))

    def heading(row: int, *titles: Text) -> None:
        sheet.set_row(row, 20)
        sheet.write_row(row, 1, [None, *map(canvas.say, titles)], band)

    sheet.set_row(0, 38)
    sheet.write_string(0, 1, canvas.say(_TITLE), canvas.look(style.TITLE, font_size=18))
    sheet.set_row(1, 24)
    sheet.write_string(1, 1, canvas.say(_HOW.format(tab=TAB)), quiet)
    heading(2, Text("毎月すること", "Every month"), Text("シート", "Sheet"), Text("ボタン", "Buttons"))
    for step, (words, to, buttons) in enumerate(_STEPS, 1):
        line(2 + step, 30, step, words, to, joined((labels[name] for name in buttons), same(" → ")))
    row = 4 + len(_STEPS)
    heading(
        row, Text("最初に一度だけ設定すること", "Once, to set the ward up"), Text("シート", "Sheet"), same("")
    )
    for offset, (to, words) in enumerate(_SET_UP, 1):
        line(row + offset, 19, None, words, to, same(""))
    sheet.write_string(row + len(_SET_UP) + 2, 1, canvas.say(_NO_BUTTONS), quiet)
