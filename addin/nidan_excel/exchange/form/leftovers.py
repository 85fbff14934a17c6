"""Private words that were typed in a form before we filled it: remarks, notes and earlier months."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping
from itertools import pairwise

from nidan.text import fold
from nidan_excel.exchange.privacy import Discretion, names_a_cause
from nidan_excel.hosts.base import At, Content, value_of

_LEGEND = 3
_DEEPEST = 3
"""The most rows that one person has: 予定, 実績 and a remark."""


def private_cells(
    cells: Mapping[At, Content], names: Collection[str], symbols: Collection[str], discretion: Discretion
) -> Iterator[tuple[At, str | None]]:
    """Each typed cell that gives somebody's cause of leave, with what to show instead.

    `names` and `symbols` are folded. A legend, or the heading of a total, is about nobody and stays.
    """
    typed = {at: cell for at, cell in cells.items() if isinstance(cell, str)}
    named = {at for at, cell in cells.items() if fold(str(value_of(cell))) in names}
    rows, columns = Counter(row for row, _ in named), Counter(column for _, column in named)
    names_run_across = max(rows.values(), default=0) > max(columns.values(), default=0) + 1
    lines = sorted(columns if names_run_across else rows)
    depth = min(_DEEPEST, *(b - a for a, b in pairwise(lines))) if len(lines) > 1 else 1
    somebodys = {line + step for line in lines for step in range(depth)}
    by_column: defaultdict[int, list[str]] = defaultdict(list)
    for (_, column), words in typed.items():
        by_column[column] += [fold(words)] * (fold(words) in symbols)
    legends = {column for column, found in by_column.items() if len(found) == len(set(found)) >= _LEGEND}
    for (row, column), words in typed.items():
        if (row, column) in named or (shown := discretion.typed(words)) == words:
            continue
        if any(name in fold(words) for name in names if len(name) > 1):
            if names_a_cause(_without(names, words)):
                yield (row, column), None
        elif (column if names_run_across else row) in somebodys and not {column, column - 1} & legends:
            yield (row, column), shown if len(words) == 1 or fold(words) in symbols else None


def _without(names: Collection[str], words: str) -> str:
    """育子 is a name, not a leave."""
    for name in names:
        words = fold(words).replace(name, " ") if name in fold(words) else words
    return words
