"""Putting what was read into a ward, and listing what the user has yet to map."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import count

from nidan.importing import texts
from nidan.importing.dating import say_span
from nidan.importing.facts import described
from nidan.importing.keeping import kept_cells
from nidan.importing.meanings import say_meaning, usual_meaning
from nidan.importing.reading import Reading, Row, Said, listed, say_said
from nidan.importing.spelling import respelt, with_symbols
from nidan.problems import InputError, Problem, WordError
from nidan.report import Line, Place, Report, Section
from nidan.text import NOTHING, Text, fold, joined, same, suggestion
from nidan.ward import shifts
from nidan.ward.month import Mark
from nidan.ward.period import PAD, say_date
from nidan.ward.staff import MAX_STAFF, Nurse
from nidan.ward.symbols import Master, Symbol
from nidan.ward.ward import Ward

_PLACES_NAMED = 5  # A message names no more cells than this.


@dataclass(frozen=True)
class Imported:
    """The ward after an import. The rows of `unmatched` names are not in it.

    `unknown` symbols are, as typed, each with a line in the master whose shift is still blank.
    `sentences` are those for 条件, each with the id of the nurse whom it is about.
    """

    ward: Ward
    report: Report
    unmatched: tuple[str, ...]
    unknown: tuple[str, ...]
    sentences: tuple[tuple[str, Said], ...] = ()


def unknown_symbols(master: Master, reading: Reading) -> tuple[str, ...]:
    typed = dict.fromkeys(symbol for row in reading.rows for symbol in row.cells.values())
    return tuple(symbol for symbol in typed if not _is_known(master, symbol))


def proposed_meanings(ward: Ward, reading: Reading) -> dict[str, str]:
    """What the unknown symbols usually stand for, to be confirmed and then given to `merge`."""
    system = ward.settings.night_system
    usual = ((typed, usual_meaning(typed, system)) for typed in unknown_symbols(ward.master, reading))
    return {typed: shift for typed, shift in usual if shift}


def _is_known(master: Master, typed: str) -> bool:
    if symbol := master.find(typed):
        return bool(symbol.shift)
    try:
        master.meaning(typed)
    except WordError:
        return False
    return True


def merge(
    ward: Ward,
    reading: Reading,
    names: Mapping[str, str] | None = None,
    symbols: Mapping[str, str] | None = None,
    add_staff: bool = False,
) -> Imported:
    """Write the sheet's filled cells into the requests. Its blanks erase nothing.

    `names` maps a name in the sheet to a nurse's id or name, and `symbols` a symbol to a shift;
    the ward remembers both. Cells are written in the ward's own spelling.
    `add_staff` makes nurses of the names left over, as does a ward with none.
    """
    span = say_span(reading.dates[0], reading.dates[-1])
    if not set(reading.dates) & set(ward.period.dates):
        spans = {"sheet": span, "ward": say_span(ward.period.start, ward.period.end)}
        raise InputError([Problem(reading.sheet, texts.OUTSIDE_PERIOD.format(**spans))])
    ward = with_symbols(_with_aliases(ward, reading, names or {}), symbols or {})
    rows = match_rows(ward.staff, reading.rows)
    before = len(ward.staff)
    if add_staff or not ward.staff:
        taken = {fold(name) for nurse in ward.staff for name in (nurse.name, *nurse.aliases)}
        new = [row for row in reading.rows if row.label not in rows and fold(row.name) not in taken]
        ward = _with_staff(ward, new, reading.sheet)
        rows |= {row.label: index for index, row in enumerate(new, before)}
    # Whoever has only sent thanks to a chat need not be on the staff.
    idle = {x.label for x in reading.said} - {x.label for x in reading.said if x.fate != "remark"}
    unmatched = [x for x in reading.rows if x.label not in rows and (x.cells or x.label not in idle)]

    written: dict[tuple[int, int], str] = {}
    for row in reading.rows:
        for date, typed in row.cells.items():
            if row.label in rows and date in ward.period.dates:
                written[rows[row.label], ward.period.day_of(date)] = respelt(ward.master, typed)
    kept, denied = kept_cells(ward, written)
    written |= kept
    requests = [list(row) for row in ward.month.requests]
    for label, date in (pair for pair in reading.withdrawn if pair[0] in rows):
        requests[rows[label]][ward.period.day_of(date)] = ""
    for (nurse, day), typed in written.items():
        requests[nurse][day] = typed
    unknown: dict[str, str] = {}
    for typed in dict.fromkeys(written.values()):
        if not _is_known(ward.master, typed):
            unknown.setdefault(fold(typed), typed)
    blank = [Symbol(typed, "") for typed in unknown.values() if not ward.master.find(typed)]
    merged = replace(ward, month=replace(ward.month, requests=tuple(map(tuple, requests))))
    if blank:
        merged = replace(merged, settings=replace(ward.settings, symbols=(*ward.master.symbols, *blank)))
    left = [said for said in reading.said if said.fate in ("unread", "held")]
    sections = {
        texts.SENTENCES_LEFT: [Line(say_said(said), urgent=True) for said in left],
        texts.REQUESTS_NOT_ENTERED: denied,
        texts.UNMATCHED_NAMES: [*_unmatched(ward.staff, unmatched)],
        texts.UNKNOWN_SYMBOLS: [*_unknown(written, unknown, ward.settings.night_system)],
        texts.WHAT_WAS_IMPORTED: [*_added(ward.staff[before:]), *_effects(ward, reading, rows, written)],
        texts.SENTENCES_READ: [Line(say_said(x)) for x in reading.said if x.fate in ("taken", "remark")],
    }
    cells = len(written) - len(denied)
    summary = texts.SUMMARY.format(sheet=reading.sheet, span=span, people=len(rows), cells=cells)
    if unknown:
        summary += texts.SUMMARY_UNKNOWN.format(unknown=len(unknown))
    if unmatched:
        summary += texts.SUMMARY_UNMATCHED.format(unmatched=len(unmatched))
    if denied:
        summary += texts.SUMMARY_DENIED.format(count=len(denied))
    if left:
        summary += texts.SUMMARY_SENTENCES.format(count=len(left))
    summary += _say_over_limit(ward, written)
    kept_words = (x for x in reading.said if x.fate not in ("taken", "remark") and x.label in rows)
    sentences = tuple((ward.staff[rows[said.label]].id, said) for said in kept_words)
    filled = tuple(Section(title, tuple(lines)) for title, lines in sections.items() if lines)
    return Imported(
        merged, Report(summary, filled), tuple(r.label for r in unmatched), tuple(unknown.values()), sentences
    )


def _say_over_limit(ward: Ward, written: Mapping[tuple[int, int], str]) -> Text:
    """Names whoever asks for more days off than the ward's request sheet allows."""
    most, off = ward.settings.wishes_counted, ward.master.symbol_for(shifts.OFF)
    asked = Counter(
        n for (n, day), x in written.items() if day in ward.period.days and x.partition("?")[0] == off
    )
    over = [ward.staff[nurse].name for nurse, days in asked.items() if most and days > most]
    return texts.SUMMARY_OVER_LIMIT.format(most=most, names=listed(over)) if over else NOTHING


def match_rows(staff: Sequence[Nurse], rows: Sequence[Row]) -> dict[str, int]:
    """Each row's place in the staff by its label, where exactly one row and one nurse belong together."""
    named: dict[str, set[int]] = {}
    aliased: dict[str, set[int]] = {}
    for index, nurse in enumerate(staff):
        named.setdefault(fold(nurse.name), set()).add(index)
        for alias in nurse.aliases:
            aliased.setdefault(fold(alias), set()).add(index)
    by_id = {fold(nurse.id): {index} for index, nurse in enumerate(staff)}
    in_sheet = Counter(fold(row.name) for row in rows)
    claims: dict[str, int] = {}
    for row in rows:
        name = fold(row.name)
        found = aliased.get(fold(row.label)) or named.get(fold(row.label)) or named.get(name)
        found = found or by_id.get(name, set())
        if row.id and (len(found) > 1 or in_sheet[name] > 1):
            found = found & by_id.get(fold(row.id), set()) or found
        if len(found) == 1:
            claims[row.label] = next(iter(found))
    claimed = Counter(claims.values())
    return {label: index for label, index in claims.items() if claimed[index] == 1}


def _with_aliases(ward: Ward, reading: Reading, names: Mapping[str, str]) -> Ward:
    staff, labels, problems = list(ward.staff), [row.label for row in reading.rows], []
    for label, who in names.items():
        found = [i for i, nurse in enumerate(staff) if fold(nurse.id) == fold(who)]
        found = found or [i for i, nurse in enumerate(staff) if fold(nurse.name) == fold(who)]
        if fold(label) not in map(fold, labels):
            problems.append(Problem(label, texts.NO_SUCH_NAME + suggestion(label, labels)))
        elif len(found) != 1:
            message = texts.NOT_EXACTLY_ONE.format(who=who)
            problems.append(Problem(label, message + suggestion(who, (nurse.name for nurse in staff))))
        else:
            for i, nurse in enumerate(staff):
                kept = tuple(alias for alias in nurse.aliases if fold(alias) != fold(label))
                staff[i] = replace(nurse, aliases=(*kept, label) if i == found[0] else kept)
    if problems:
        raise InputError(problems)
    return replace(ward, staff=tuple(staff))


def _with_staff(ward: Ward, rows: Sequence[Row], sheet: str) -> Ward:
    """The ward with a new nurse for each of these rows."""
    if len(ward.staff) + len(rows) > MAX_STAFF:
        raise InputError([Problem(sheet, texts.TOO_MANY_STAFF.format(max_staff=MAX_STAFF))])
    taken = {fold(nurse.id) for nurse in ward.staff}
    given = Counter(fold(row.id) for row in rows)
    fresh = (code for n in count(1) if fold(code := f"N{n:02}") not in taken and fold(code) not in given)
    on_nights = sum(described(Nurse("", ""), row.facts).work != "day_only" for row in rows)
    nights = _usual_nights(ward, on_nights)

    def is_free(code: str) -> bool:
        return bool(code) and given[fold(code)] == 1 and fold(code) not in taken

    new = tuple(
        described(Nurse(row.id if is_free(row.id) else next(fresh), row.label, nights=nights), row.facts)
        for row in rows
    )
    width = len(ward.period.dates)
    blanks = (("",) * width,) * len(new)
    month = replace(
        ward.month,
        requests=(*ward.month.requests, *blanks),
        roster=ward.month.roster and (*ward.month.roster, *blanks),
        marks=ward.month.marks and (*ward.month.marks, *((Mark(),) * width,) * len(new)),
    )
    notes = replace(ward.notes, alternatives=()) if new else ward.notes
    return replace(ward, staff=(*ward.staff, *new), month=month, notes=notes)


def _usual_nights(ward: Ward, newcomers: int) -> tuple[int, int]:
    """The ward's commonest range of nights or, with no staff yet, an even share of the need."""
    if usual := Counter(nurse.nights for nurse in ward.staff if nurse.work == "rotating"):
        return usual.most_common(1)[0][0]
    need: dict[frozenset[str], float] = {}
    for line in ward.settings.cover:
        if counted := shifts.ANY_NIGHT.intersection(line.shifts):
            total = sum(bounds[0] for day in ward.period.days if (bounds := ward.cover_on(line, day)))
            need[counted] = max(need.get(counted, 0), total)
    apart = sum(total for counted, total in need.items() if len(counted) == 1)
    share = math.floor(max([apart, *need.values()]) / max(1, newcomers))
    return share, share + 1


def _unmatched(staff: Sequence[Nurse], rows: Sequence[Row]) -> Iterator[Line]:
    names = [nurse.name for nurse in staff]
    for row in rows:
        with_id = [nurse.name for nurse in staff if fold(nurse.id) == fold(row.id)]
        if fold(row.name) in map(fold, names):
            advice = texts.NAME_NOT_UNIQUE.format(label=row.label)
        elif with_id:
            advice = texts.SAME_ID.format(name=with_id[0])
        else:
            advice = suggestion(row.name, names)
        what = texts.ROW_NOT_IMPORTED.format(label=row.label, where=row.where, cells=len(row.cells))
        yield Line(what + advice, urgent=True)


def _unknown(
    written: Mapping[tuple[int, int], str], unknown: Mapping[str, str], system: shifts.NightSystem
) -> Iterator[Line]:
    for key, symbol in unknown.items():
        spots = [spot for spot, typed in written.items() if fold(typed) == key]
        text = texts.CHOOSE_SHIFT
        if usual := usual_meaning(symbol, system):
            text += texts.USUAL_MEANING.format(usual=say_meaning(symbol, usual))
        yield Line(text.format(symbol=symbol, cells=len(spots)), Place(*spots[0]), urgent=True)


def _added(new: Sequence[Nurse]) -> Iterator[Line]:
    if new:
        names = joined(same(nurse.name) for nurse in new)
        yield Line(texts.STAFF_ADDED.format(count=len(new), names=names), urgent=True)


def _effects(
    ward: Ward, reading: Reading, rows: Mapping[str, int], written: Mapping[tuple[int, int], str]
) -> Iterator[Line]:
    """Lines that say what the import replaced, kept or did not use."""
    yield from map(Line, reading.remarks)
    days = [day for day, date in enumerate(ward.period.dates) if date in reading.dates]
    spots = [(nurse, day) for nurse in rows.values() for day in days]
    had = {(n, d): typed for n, d in spots if (typed := ward.month.requests[n][d])}
    replaced = [spot for spot in had if spot in written and fold(written[spot]) != fold(had[spot])]
    gone = {(rows.get(label), ward.period.day_of(date)) for label, date in reading.withdrawn}
    kept = [spot for spot in had if spot not in written and spot not in gone]
    gaps = [spot for spot in spots if spot[1] < PAD and spot not in written and spot not in had]
    for text, found in ((texts.REPLACED, replaced), (texts.KEPT, kept), (texts.LAST_MONTH_BLANK, gaps)):
        if found:
            shown = [same(f"{ward.staff[n].name} ") + say_date(ward.period.dates[d]) for n, d in found]
            more = texts.AND_OTHERS if len(found) > _PLACES_NAMED else NOTHING
            places = joined(shown[:_PLACES_NAMED]) + more
            yield Line(text.format(count=len(found), places=places), Place(*found[0]))
    if outside := sum(date not in ward.period.dates for row in reading.rows for date in row.cells):
        yield Line(texts.CELLS_NOT_NEEDED.format(count=outside))
    if missing := [nurse.name for index, nurse in enumerate(ward.staff) if index not in rows.values()]:
        yield Line(texts.STAFF_WITHOUT_ROW.format(names=joined(map(same, missing))))
