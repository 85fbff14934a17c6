"""Carrying what the user added to one of our sheets over to the sheet that takes its place."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from copy import deepcopy

from lxml import etree

from nidan_excel.hosts.base import LAST_COLUMN, Area, At, address
from nidan_excel.hosts.file.cells import Worksheet
from nidan_excel.hosts.file.moves import Move
from nidan_excel.hosts.file.package import RELATION, RELATION_ID, Element, M, Package, remove
from nidan_excel.hosts.file.references import areas

_DRAWING = "http://schemas.openxmlformats.org/drawingml/2006/spreadsheetDrawing"
_OUR_CHARTS_READ = b"NidanWorkings"


def _overlap(one: Area, other: Area) -> bool:
    return not (
        one.bottom < other.top or other.bottom < one.top or one.right < other.left or other.right < one.left
    )


def carry_cells(old: Worksheet, new: Worksheet, move: Move) -> Iterator[At]:
    """Gives the cells of hers for which the new sheet has no room."""
    ours = new.merges()
    styles: defaultdict[int, Counter[str]] = defaultdict(Counter)
    for at in move.lines:
        styles[at[1]][old.style(at)] += 1
    for row in filter(move.is_own_row, old.rows):
        new.reset_row(move.row(row), old.rows[row])
    for at, cell in old.cells.items():
        hers, to = move.is_hers(at), move.at(at)
        if not (hers or at in move.lines or at in move.values):
            continue
        if hers and any(_overlap(area, Area(*to, *to)) for area in ours):
            yield from [at] if len(cell) else []
            continue
        painted = at in move.lines and old.style(at) != styles[at[1]].most_common(1)[0][0]
        if hers or painted or len(cell):
            copy = new.cell(to)
            style = old.style(at) if hers or painted else new.style(to)
            copy.attrib.clear()
            copy.attrib.update({**cell.attrib, "r": address(*to), "s": style})
            copy[:] = map(deepcopy, cell)
            for array in copy.iterfind(f"{M}f[@ref]"):
                array.set("ref", str(move.area(areas(array.get("ref", ""))[0])))
    merged = [
        move.area(area)
        for area in old.merges()
        if (move.is_hers(area[:2]) or area[:2] in move.lines) and move.keeps_shape(area)
    ]
    new.set_merges([*ours, *(area for area in merged if not any(_overlap(area, our) for our in ours))])


def carry_columns(old: Worksheet, new: Worksheet, move: Move) -> None:
    """The widths and formats of her own columns."""
    if new.root.find(f"{M}cols") is None:
        new.add(etree.Element(f"{M}cols"))
    (listing,) = new.root.findall(f"{M}cols")
    free = new.last_formatted_column + 1
    for column in old.root.iterfind(f"{M}cols/{M}col"):
        for number in move.own_columns.intersection(
            range(int(column.get("min", 1)), int(column.get("max", 1)) + 1)
        ):
            if free <= (to := move.column(number)) < LAST_COLUMN:
                listing.append(copy := deepcopy(column))
                copy.attrib.update({"min": str(to), "max": str(to)})
    listing[:] = sorted(listing, key=lambda column: int(column.get("min", 0)))
    if not len(listing):
        remove(listing)


def carry_ranges(
    package: Package, parts: tuple[str, str], old: Worksheet, new: Worksheet, move: Move
) -> None:
    """The conditional formats, lists and links of her own cells. `parts` are the old sheet's and the new."""
    last = max((int(rule.get("priority", 0)) for rule in new.root.iter(f"{M}cfRule")), default=0)
    for path, key in (
        ("conditionalFormatting", "sqref"),
        ("dataValidations/dataValidation", "sqref"),
        ("hyperlinks/hyperlink", "ref"),
    ):
        group, _, name = path.rpartition("/")
        for element in old.root.iterfind(f"{M}{group}/{M}{name}" if group else f"{M}{name}"):
            hers = [a for a in areas(element.get(key, "")) if move.is_hers(a[:2]) and move.is_hers(a[2:])]
            if not hers or "nidan_" in "".join(map(str, element.itertext())):
                continue
            copy = deepcopy(element)
            copy.set(key, " ".join(str(move.area(area)) for area in hers))
            package.relink(copy, *parts)
            for rule in copy.iter(f"{M}cfRule"):
                rule.set("priority", str(last + int(rule.get("priority", 0))))
            if not group:
                new.add(copy)
                continue
            if new.root.find(f"{M}{group}") is None:
                new.add(etree.Element(f"{M}{group}"))
            (listing,) = new.root.findall(f"{M}{group}")
            listing.append(copy)
            listing.attrib.pop("count", "")


def carry_shapes(package: Package, parts: tuple[str, str], new: Worksheet, move: Move) -> None:
    """Her pictures, charts and text boxes keep their size, and go with the cell at their top left."""
    for source in package.linked(parts[0], "drawing"):
        ours = {
            link.get("Id")
            for link, to in package.links(source)
            if _OUR_CHARTS_READ in package.parts.get(to, b"")
        }
        for anchor in map(deepcopy, package.tree(source)):
            if any(chart.get(RELATION_ID) in ours for chart in anchor.iter("{*}chart")):
                continue
            for tag, moved in (("row", move.row), ("col", move.column)):
                ends = list(anchor.iter(f"{{{_DRAWING}}}{tag}"))
                by = next((moved(int(end.text or 0) + 1) - 1 - int(end.text or 0) for end in ends), 0)
                for end in ends:
                    end.text = str(max(0, int(end.text or 0) + by))
            target = _drawing(package, parts[1], new)
            package.relink(anchor, source, target)
            package.edit(target).append(anchor)
    for target in package.linked(parts[1], "drawing"):
        _number_shapes(package.edit(target))


def _number_shapes(drawing: Element) -> None:
    """No two shapes may have one id. The last keeps it, since her connectors refer to hers."""
    shapes = list(drawing.iter("{*}cNvPr"))
    last = {shape.get("id"): shape for shape in shapes}
    free = max((int(shape.get("id", 0)) for shape in shapes), default=0) + 1
    for number, shape in enumerate((shape for shape in shapes if last[shape.get("id")] is not shape), free):
        shape.set("id", str(number))


def _drawing(package: Package, part: str, sheet: Worksheet) -> str:
    if not package.linked(part, "drawing"):
        kind = "application/vnd.openxmlformats-officedocument.drawing+xml"
        _, key = package.add(
            part, "drawing", "xl/drawings/drawing{}.xml", kind, f'<xdr:wsDr xmlns:xdr="{_DRAWING}"/>'
        )
        sheet.add(etree.Element(f"{M}drawing", {RELATION_ID: key}, nsmap={"r": RELATION}))
    return package.linked(part, "drawing")[0]
