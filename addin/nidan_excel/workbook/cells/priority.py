"""A rule's priority: a word for the head nurse, and the number behind it for the consultant.

Either may be changed. Two hidden columns hold what we last wrote, so the one that was changed wins.
"""

from typing import Literal

from nidan.problems import Path
from nidan.text import Text
from nidan_excel.workbook.cells.table import Column, Line, Row
from nidan_excel.workbook.cells.values import NUMBER, one_of

Priority = Literal["must", "high", "medium", "low", "off"]
NAMES: dict[Priority, Text] = {
    "must": Text("必須", "must"),
    "high": Text("高", "high"),
    "medium": Text("中", "medium"),
    "low": Text("低", "low"),
    "off": Text("使わない", "off"),
}
POINTS: dict[Priority, float] = {"high": 3000, "medium": 300, "low": 30}

WORD = Column(Text("優先度", "Priority"), one_of(NAMES), 10)
WEIGHT = Column(
    Text("減点", "Points"),
    NUMBER,
    9,
    Text(
        "1回守れないごとの減点です。1000以上が高、100以上が中です。優先度を変えると、次にボタンを押したときに変わります。",
        "What each breach costs: high from 1000, medium from 100. "
        "It follows a changed priority at the next run.",
    ),
)
LAST_WORD = Column(Text("前回の優先度", "Last priority"), WORD.kind, role="hidden")
LAST_WEIGHT = Column(Text("前回の減点", "Last points"), NUMBER, role="hidden")
_UNUSED = Text(
    "優先度が「{word}」の間は、この減点は使われません。使うときは、優先度を高・中・低から選んでください。",
    'These points do not count while the priority is "{word}". To use them, choose high, medium or low.',
)


def word_for(weight: float) -> Priority:
    return "high" if weight >= 1000 else "medium" if weight >= 100 else "low"


def read(row: Row, word: Priority, usual: float | None, path: Path) -> float | None:
    """The weight that a row asks for. A word brings back the `usual` weight if that is of its level."""
    number = row.get(WEIGHT, None, path)
    if word not in POINTS:
        if number is not None and number != row.peek(LAST_WEIGHT):
            row.doubt(WEIGHT, _UNUSED.format(word=NAMES[word]))
        return usual if number is None else number
    reworded = number == row.peek(LAST_WEIGHT) and word != row.peek(LAST_WORD)
    if number is not None and (not reworded or word_for(number) == word):
        return number
    return usual if usual is not None and word_for(usual) == word else POINTS[word]


def line(word: Priority, weight: float | None) -> Line:
    return {WORD: word, WEIGHT: weight, LAST_WORD: word, LAST_WEIGHT: weight}
