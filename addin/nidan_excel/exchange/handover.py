"""The hand-over note: every rule in force, on a page or two of A4 for the next head nurse."""

import io
import math

import xlsxwriter

from nidan.importing.dating import say_span
from nidan.ward.ward import Ward
from nidan_excel.exchange import texts
from nidan_excel.exchange.rules_in_force import rules_in_force
from nidan_excel.hosts.base import text_width
from nidan_excel.template import style
from nidan_excel.template.style import BOX, Canvas, Look

_WIDTHS = (88, 10, 30)
_FONT_SIZE, _LINE_POINTS, _PADDING_POINTS, _TALLEST_ROW = 9, 13, 4, 409
_CELL: Look = {**BOX, "font_size": _FONT_SIZE, "text_wrap": True}


def _height(cells: list[str]) -> float:
    """A row's height is stated, since not every program fits a row to its text on opening."""
    lines = (
        sum(math.ceil(text_width(line) / width) or 1 for line in words.split("\n"))
        for words, width in zip(cells, _WIDTHS, strict=True)
    )
    return min(_TALLEST_ROW, max(lines) * _LINE_POINTS + _PADDING_POINTS)


def handover(ward: Ward) -> bytes:
    content = io.BytesIO()
    options = {"in_memory": True, "default_format_properties": style.font(ward.language)}
    with xlsxwriter.Workbook(content, options) as book:
        canvas = Canvas(book, ward.language)
        sheet = book.add_worksheet(canvas.say(texts.HANDOVER))
        span = say_span(ward.period.start, ward.period.end)
        title = canvas.say(texts.HANDOVER_TITLE.format(ward=ward.settings.name, span=span))
        sheet.write_string(0, 0, title.strip(), canvas.look(style.TITLE))
        sheet.set_row(0, 28)
        about = canvas.look(_CELL, border=0, font_color=style.QUIET)
        sheet.merge_range(1, 0, 1, len(_WIDTHS) - 1, canvas.say(texts.ABOUT_HANDOVER), about)
        sheet.set_row(1, 30)
        band = canvas.look(_CELL, style.BAND)
        looks = (canvas.look(_CELL), canvas.look(_CELL, style.CENTRE), canvas.look(_CELL))
        row = 2
        for heading, entries in rules_in_force(ward).items():
            for index, said in enumerate([(heading, texts.PRIORITY, texts.REASON), *entries]):
                cells = list(map(canvas.say, said))
                for column, words in enumerate(cells):
                    sheet.write_string(row, column, words, looks[column] if index else band)
                sheet.set_row(row, _height(cells))
                row += 1
        for column, width in enumerate(_WIDTHS):
            sheet.set_column(column, column, width)
        canvas.page(sheet, style.A4, landscape=False)
    return content.getvalue()
