"""講評: the report's sentences, each linked to its cell, and its tables."""

from collections.abc import Callable, Iterator, Sequence

from nidan.problems import Problem
from nidan.report import Place, Report, Table
from nidan.text import Language, Text
from nidan_excel.hosts.base import Formula, address
from nidan_excel.workbook.cells import listing, names
from nidan_excel.workbook.cells.listing import Item
from nidan_excel.workbook.cells.page import Address, Book, prefix, quoted

_PROBLEMS = Text(
    "入力に直すところが {count} か所あります。直してから、もう一度ボタンを押してください。",
    "The input needs mending in {count} place(s). Mend it, then run this again.",
)


def _link(to: Address | None) -> Formula | None:
    if to is None:
        return None
    cell = address(to.row, to.column)
    shown = f"{to.sheet} {cell}"
    return Formula(f"=HYPERLINK({quoted(f'#{prefix(to.sheet)}{cell}')},{quoted(shown)})", shown)


def _table(table: Table, language: Language) -> Iterator[Item]:
    yield Item("head", [title.say(language) for title in table.header])
    for row in table.rows:
        yield Item("row", [cell.say(language) if isinstance(cell, Text) else cell for cell in row])


def write(book: Book, report: Report, address_of: Callable[[Place], Address]) -> None:
    language = book.language
    items = [Item("summary", [report.summary.say(language)])]
    for section in report.sections:
        items += [Item("gap"), Item("title", [section.title.say(language), None])]
        for line in section.lines:
            link = _link(address_of(line.place) if line.place else None)
            items.append(Item("urgent" if line.urgent else "line", [line.text.say(language), link]))
        if section.table:
            items += _table(section.table, language)
    listing.write(book.page(names.FEEDBACK), items)


def write_problems(book: Book, problems: Sequence[Problem]) -> None:
    items = [Item("summary", [_PROBLEMS.format(count=len(problems)).say(book.language)]), Item("gap")]
    for problem in problems:
        link = _link(Address.of(problem.where))
        items.append(Item("urgent", [problem.message.say(book.language), link or problem.where]))
    listing.write(book.page(names.FEEDBACK), items)
