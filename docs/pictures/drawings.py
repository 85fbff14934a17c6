"""Plain drawings of what only Excel and Windows can show: the ribbon, and a dialog."""

import subprocess
from functools import cache

from PIL import Image, ImageDraw, ImageFont

from nidan_excel.template.buttons import GROUPS, TAB, Menu
from nidan_excel.template.style import ACCENT, INK, PALE, QUIET, RULE
from nidan_excel.workbook.cells.listing import wrapped

LINE = 24


@cache
def font(size=15):
    found = subprocess.run(["fc-match", "-f", "%{file}", "Noto Sans CJK JP"], capture_output=True, check=True)
    return ImageFont.truetype(found.stdout.decode(), size)


def button(pen, left, top, words, height=30):
    """Gives its right edge."""
    right = left + max(64, font(14).getlength(words) + 16)
    pen.rounded_rectangle((left, top, right, top + height), 4, "white", RULE)
    pen.text(((left + right) / 2, top + height / 2), words, INK, font(14), "mm")
    return right


def ribbon():
    """With its menus open."""
    picture = Image.new("RGB", (2000, 290), "white")
    pen = ImageDraw.Draw(picture)
    pen.rectangle((0, 32, picture.width, 116), PALE)
    pen.text((14, 15), "ホーム", QUIET, font(), "lm")
    pen.text((84, 15), TAB.ja, ACCENT, font(), "lm")
    pen.line((82, 29, 132, 29), ACCENT, 3)
    left = 8
    for title, items in GROUPS.items():
        start = left
        for item in items:
            right = button(pen, left, 42, item.label.ja + " ▼" * isinstance(item, Menu), 42)
            if isinstance(item, Menu):
                pen.rectangle((right - 170, 122, right, 130 + LINE * len(item.buttons)), "white", QUIET)
                pen.line((right - 8, 85, right - 8, 122), QUIET)
                for row, each in enumerate(item.buttons):
                    pen.text((right - 160, 138 + LINE * row), each.label.ja, INK, font(14), "lm")
            left = right + 4
        pen.text(((start + left) / 2, 102), title.ja, QUIET, font(13), "mm")
        pen.line((left + 2, 38, left + 2, 110), RULE)
        left += 8
    return picture.crop((0, 0, left, picture.height))


def dialog(words, options=(), buttons=("OK",)):
    """The first of the `options` is selected."""
    picture = Image.new("RGB", (680, 2000), "white")
    pen = ImageDraw.Draw(picture)
    pen.rectangle((0, 0, picture.width, 32), PALE)
    pen.text((12, 16), "Nidan", INK, font(), "lm")
    top = 46
    for number, block in enumerate((words, *options)):
        lines = wrapped(block, 74)
        bottom = top + LINE * len(lines) + 10
        if number:
            pen.rectangle((14, top, picture.width - 14, bottom), "#DCE7F7" if number == 1 else "white", RULE)
        for row, line in enumerate(lines):
            pen.text((22, top + 5 + LINE * row), line, INK, font())
        top = bottom + (0 if number else 6)
    left = picture.width - 96 * len(buttons)
    for label in buttons:
        left = button(pen, left, top + 10, label) + 8
    pen.rectangle((0, 0, picture.width - 1, top + 53), outline=QUIET)
    return picture.crop((0, 0, picture.width, top + 54))
