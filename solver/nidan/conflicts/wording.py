"""Putting a conflict into words for the head nurse: which cells, which rules, and what to do."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from nidan.conflicts import texts
from nidan.conflicts.conflict import Change, Conflict, WayOut
from nidan.conflicts.demands import WISH, Case, Demand
from nidan.findings.unplaced import Unplaced
from nidan.findings.wording import (
    SEMICOLON,
    SENTENCES,
    capital,
    counted,
    few,
    runs,
    say_days,
    say_nurse,
    say_nurses,
    say_quoted_rule,
    say_shift,
    say_spot,
    say_statuses,
    statuses_on,
)
from nidan.report import Place, status_place
from nidan.rules import catalogue
from nidan.rules.limits import AtLeast, Ban, Limit
from nidan.rules.sets import SHIFT_CODES, shifts_of
from nidan.rules.statuses import BALANCE, STATUS
from nidan.rules.wording import say_sequence, tagged
from nidan.text import NOTHING, Text, joined, same, whole
from nidan.ward import shifts as s
from nidan.ward.period import PAD, say_date
from nidan.ward.statuses import Standing, is_away, name_of

_ORDER = catalogue.family("Hn-N-6")
_SEQUENCES = _ORDER | catalogue.family("Hn-N-10")
_ARROW = Text("→", " → ")


def ranked_rules(case: Case, core: Sequence[Demand]) -> list[Demand]:
    """A conflict's rules, the main one first: across nurses, then over the whole period, then the rest.

    A status comes last, so that an exception to it is the last that is offered.
    """

    def rank(demand: Demand) -> tuple[int, ...]:
        limit = case.limits[demand.limit]
        reach = limit.nurse is not None, not limit.is_monthly
        return limit.rule == STATUS, *reach, _is_order(limit), limit.sign, demand.day

    return sorted((demand for demand in core if not demand.is_cell), key=rank)


def _is_order(limit: Limit) -> bool:
    """Whether it is the order of a night, which shares its ids with the ward's forbidden sequences."""
    return limit.rule in _ORDER and len(limit.patterns) > 1


def as_conflict(case: Case, core: Sequence[Demand], ways_out: Sequence[WayOut]) -> Conflict:
    """A core and its ways out as a `Conflict`, with its message and the places for its notes."""
    ward = case.ward
    rules = ranked_rules(case, core)
    cells = sorted((d for d in core if d.is_cell), key=lambda cell: (cell.nurse, cell.day))
    places = [Place(cell.nurse, cell.day) for cell in sorted(cells, key=lambda c: not case.can_change(c))]
    spots = [(cell.nurse, cell.day) for cell in cells]
    for demand in rules:
        limit = case.limits[demand.limit]
        if limit.kind == "head_count":
            places.append(Place(None, demand.day, limit.cover))
            spots.append((None, demand.day))
        elif limit.subject.about is not None:
            places.append(Place(limit.subject.about, None if limit.kind == "even" else demand.day))
        elif limit.nurse is None and limit.kind != "together":
            places.append(Place(None, demand.day))
        elif not cells or limit.is_monthly:
            places += [Place(row, None) for row in case.rows_under([demand])[:2]]
    spots = spots or [(rules[0].nurse, max(rules[0].day, PAD))]
    ids = [case.rule_of(demand) for demand in (*rules, *(cell for cell in cells if cell.limit == WISH))]
    ways = sorted(ways_out, key=lambda way: bool(way.waivers))
    dated = ((None if row is None else ward.staff[row].id, ward.period.dates[day]) for row, day in spots)
    message = joined([_say_cause(case, cells, rules), *_say_advice(case, cells, rules, ways)], SENTENCES)
    noted = tuple(dict.fromkeys(places))
    held = _standings(case, _by_status(case, cells, rules))
    typed = tuple(status_place(row, ward.staff[row].statuses.index(x.status)) for row, x in held)
    return Conflict(
        tuple(dict.fromkeys(ids)), tuple(dict.fromkeys(dated)), message, noted, tuple(ways), typed
    )


def _say_cause(case: Case, cells: Sequence[Demand], rules: Sequence[Demand]) -> Text:
    said = _say_rules(case, rules, {cell.nurse for cell in cells})
    if not said:
        return texts.CELLS_IMPOSSIBLE.format(cells=_say_cells(case, cells))
    if not cells:
        if len(said) == 1:
            return texts.RULE_IMPOSSIBLE.format(rule=said[0])
        return texts.RULES_CONFLICT.format(main=said[0], others=few(said[1:], 4))
    cause = capital(texts.CELLS_BREAK_RULE.format(cells=_say_cells(case, cells), rule=said[0]))
    if said[1:]:
        cause += texts.ALSO_INVOLVED.format(others=few(said[1:], 4))
    return cause


def _say_origin(case: Case, demand: Demand) -> Text:
    """Where a held cell came from, such as "request" or "pinned"."""
    cell = case.cells[demand.nurse or 0][demand.day]
    if demand.day < PAD:
        return texts.LAST_MONTH
    if demand.limit == WISH or (cell.origin == "request" and cell.kind != s.ABSENT):
        return texts.REQUEST
    if cell.origin == "edit":
        return texts.HAND_EDIT
    if cell.pinned:
        return texts.PINNED
    if cell.cleared:
        return texts.DELETED_NIGHT
    return texts.ABSENCE if cell.kind == s.ABSENT else texts.ALREADY_PLACED


def _say_cells(case: Case, cells: Sequence[Demand]) -> Text:
    """The cells, nurse by nurse. If they are all on one date, that date comes first."""
    ward = case.ward

    def symbol(cell: Demand) -> Text:
        row = cell.nurse or 0
        typed = ward.month.requests[row][cell.day] if cell.limit == WISH else case.cells[row][cell.day].symbol
        return same(typed) if typed else say_shift(ward.master, s.BLANK)

    def held(run: Sequence[Demand]) -> Text:
        groups = [(typed, len(list(days))) for typed, days in groupby(map(symbol, run))]
        shown = [typed + same(f"×{n}") if n > 1 and len(groups) > 1 else typed for typed, n in groups]
        kinds = joined(dict.fromkeys(_say_origin(case, cell) for cell in run), Text("・", ", "))
        return texts.HELD_CELLS.format(symbols=joined(shown, _ARROW), kinds=kinds)

    if len({cell.day for cell in cells}) == 1 and len({cell.nurse for cell in cells}) > 1:
        alike: dict[Text, list[int]] = {}
        for cell in cells:
            alike.setdefault(held([cell]), []).append(cell.nurse or 0)
        parts = (
            texts.FOR_NURSES.format(who=say_nurses(ward.staff, rows, 8), what=x) for x, rows in alike.items()
        )
        return texts.ON_ONE_DAY.format(
            day=say_days(ward.period, [cells[0].day]), parts=joined(parts, SEMICOLON)
        )
    people = []
    for row, group in groupby(cells, lambda cell: cell.nurse or 0):
        own = list(group)
        alike = {}
        for run in runs(cell.day for cell in own):
            alike.setdefault(held([cell for cell in own if cell.day in run]), []).extend(run)
        said = few(
            texts.ON_DAYS.format(days=say_days(ward.period, days, 8), what=x) for x, days in alike.items()
        )
        people.append(texts.NURSE_CELLS.format(who=say_nurse(ward.staff, row), parts=said))
    return few(people, 8, "人", SEMICOLON)


def _say_rules(case: Case, rules: Sequence[Demand], named: set[int | None]) -> list[Text]:
    """One phrase for each rule, whatever the number of its days and nurses."""
    alike: dict[object, list[Demand]] = {}
    for demand in rules:
        limit = case.limits[demand.limit]
        side = (limit.subject.what, limit.sign) if limit.kind in ("head_count", "count") else None
        key = _say_ban(case, limit) if limit.rule in _SEQUENCES else (limit.rule, side)
        alike.setdefault(key, []).append(demand)
    return [_say_rule(case, demands, named) for demands in alike.values()]


def _say_rule(case: Case, demands: Sequence[Demand], named: set[int | None]) -> Text:
    """One rule with its numbers and days. Nurses who are `named` already are not named again."""
    ward, limit = case.ward, case.limits[demands[0].limit]
    ids = tagged(*(case.rule_of(demand) for demand in demands))
    bounds = [w.bound for d in demands for w in case.limits[d.limit].windows if w.day == d.day]
    side = texts.AT_LEAST if isinstance(limit, AtLeast) else texts.AT_MOST
    rows = [demand.nurse for demand in demands if demand.nurse is not None]
    if limit.kind == "head_count":
        form = texts.HEAD_COUNT_TOTAL if len(bounds) > 1 else texts.HEAD_COUNT
        days = say_days(ward.period, (demand.day for demand in demands), 3)
        return form.format(days=days, what=limit.subject.what, n=whole(sum(bounds)), side=side) + ids
    if limit.kind == "count" and limit.is_monthly:
        form = texts.NURSES_TOTAL if len(rows) > 1 else texts.NURSE_COUNT
        said = form.format(
            who=say_nurses(ward.staff, rows, 3), what=limit.subject.what, n=whole(sum(bounds)), side=side
        )
        return said + ids
    if limit.rule == STATUS:
        return _say_statuses(case, demands) + ids
    said = _say_ban(case, limit) + ids if limit.rule in _SEQUENCES else say_quoted_rule(ward, limit.rule)
    if limit.kind in ("condition", "split") or (limit.kind == "balance" and limit.nurse is None):
        said += texts.BRACKETS.format(words=say_days(ward.period, (d.day for d in demands), 3))
    rows += (about for d in demands if (about := case.limits[d.limit].subject.about) is not None)
    if unnamed := [row for row in rows if row not in named]:
        said += texts.BRACKETS.format(words=say_nurses(ward.staff, unnamed, 3))
    return said


def _say_statuses(case: Case, demands: Sequence[Demand]) -> Text:
    """Each nurse whom the demands are about, with her status on their days."""
    ward, said = case.ward, []
    for row in case.rows_under(demands):
        status = say_statuses(ward, row, (d.day for d in demands if d.nurse in (row, None)))
        said.append(texts.NURSE_CELLS.format(who=say_nurse(ward.staff, row), parts=status))
    return few(said, 8, "人")


def _by_status(case: Case, cells: Sequence[Demand], rules: Sequence[Demand]) -> list[Demand]:
    return [*(d for d in rules if case.rule_of(d) == STATUS), *(d for d in cells if _is_long_leave(case, d))]


def _standings(case: Case, demands: Sequence[Demand]) -> Iterator[tuple[int, Standing]]:
    """The statuses behind the demands, each with its nurse."""
    for row in case.rows_under(demands):
        days = (d.day for d in demands if d.nurse in (row, None))
        yield from ((row, held) for held in statuses_on(case.ward, row, days))


def _say_early(case: Case, demands: Sequence[Demand]) -> Iterator[Text]:
    """Why a status bars a night before its first day."""
    for row, held in _standings(case, demands):
        first, dates = held.status.first, case.ward.period.dates
        if first and any(d.nurse == row and dates[d.day] < first for d in demands):
            why = texts.BEFORE_LEARNING if held.terms.first_nights else texts.EVE_OF_STATUS
            if any(d.day in days for d in demands for _, days in held.bans):
                yield why.format(status=name_of(held.status), date=say_date(first))


def _say_uncounted(case: Case, rules: Sequence[Demand]) -> Iterator[Text]:
    """Who would help to fill the conflict's head counts, if her status did not keep her out of them."""
    ward, rows = case.ward, set[int]()
    for demand in rules:
        limit = case.limits[demand.limit]
        if limit.cover is not None and isinstance(limit, AtLeast):
            line = ward.settings.cover[limit.cover]
            shifts = frozenset(ward.master.shares(line.shifts))
            for row, standings in enumerate(ward.standings):
                out = (x for x in standings if demand.day in x.days and shifts <= x.terms.uncounted)
                if line.includes(ward.staff[row]) and any(shifts - x.terms.barred for x in out):
                    rows.add(row)
    if rows:
        yield texts.NOT_IN_HEAD_COUNT.format(who=say_nurses(ward.staff, sorted(rows), 8))


def _is_long_leave(case: Case, cell: Demand) -> bool:
    """Whether a status is what makes the cell an absence."""
    ward, row = case.ward, cell.nurse or 0
    nurse, date = ward.staff[row], ward.period.dates[cell.day]
    is_absent = case.cells[row][cell.day].kind == s.ABSENT
    return is_absent and nurse.is_on_staff(date) and is_away(nurse, ward.settings.statuses, date)


def _say_ban(case: Case, limit: Limit) -> Text:
    """The forbidden sequence itself, which the rule's title does not give."""
    ward = case.ward
    if _is_order(limit):
        order = ward.night_order(ward.staff[limit.nurse or 0])
        nights = ((order.before, *[s.NIGHT_START] * n, *order.after) for n in sorted(order.in_a_row))
        said = (joined((say_shift(ward.master, x) for x in night if x), _ARROW) for night in nights)
        return texts.NIGHT_ORDER.format(p=joined(said, texts.OR))
    steps = [shifts_of(ward.shifts, step.codes - SHIFT_CODES.later) for step in limit.patterns[0].steps]
    if limit.rule in _ORDER:
        return texts.FORBIDDEN_SEQUENCE.format(p=say_sequence(ward, steps))
    return texts.LONGEST_RUN.format(
        shift=say_sequence(ward, steps[:1]), n=counted(len(steps) - 1, "日", "day")
    )


def _say_advice(
    case: Case, cells: Sequence[Demand], rules: Sequence[Demand], ways: Sequence[WayOut]
) -> Iterator[Text]:
    """Sentences on what the head nurse can do: repair, change cells or settings, or accept exceptions."""
    changes, unplaced = [way.changes for way in ways if way.changes], Unplaced(case.ward)
    if limit := next(filter(unplaced.needed_by, (case.limits[demand.limit] for demand in rules)), None):
        yield unplaced.say(limit)
    by_status = _by_status(case, cells, rules)
    yield from dict.fromkeys(_say_early(case, by_status))
    yield from _say_uncounted(case, rules)
    if _can_be_repaired(case, cells):
        yield texts.PRESS_REPAIR
    elif changes:
        yield _say_changes(case, changes)
        if len(changes[0]) > 1 and rules and not isinstance(case.limits[rules[0].limit], Ban):
            yield _say_settings(case, (), rules, texts.IF_THEY_CANNOT_MOVE)
    else:
        yield _say_settings(case, cells, rules, texts.REVIEW)
    if by_status:
        yield texts.CHANGE_STATUS.format(statuses=_say_statuses(case, by_status))
    for way in ways:
        if way.waivers:
            days = {case.ward.period.day_of(waiver.date) for waiver in way.waivers}
            extent = NOTHING
            if len(days) > 1 and not changes:
                extent = texts.EXCEPTION_DAYS.format(days=say_days(case.ward.period, days))
            lifted = dict.fromkeys(waiver.rule for waiver in way.waivers)
            if STATUS in lifted or not lifted.keys() <= catalogue.family(case.rule_of(rules[0])):
                titles = few(say_quoted_rule(case.ward, rule) for rule in lifted)
                extent = texts.EXCEPTION_RULES.format(titles=titles)
            yield texts.PRESS_ACCEPT.format(extent=extent)


def _can_be_repaired(case: Case, cells: Sequence[Demand]) -> bool:
    """Whether the day stage is blocked by placed nights or by half of a night, which a repair can mend."""
    if case.scope != "day" or not case.ward.month.marks:
        return False
    held = [case.cells[cell.nurse or 0][cell.day] for cell in cells if cell.day >= PAD]
    lone_night = len(held) == 1 and held[0].kind in (s.NIGHT_START, s.NIGHT_END)
    return lone_night or any(cell.origin == "night" and not cell.held for cell in held)


def _say_changes(case: Case, ways: Sequence[Sequence[Change]]) -> Text:
    ward = case.ward
    every = [change for way in ways for change in way]
    one_nurse = len({change.nurse for change in every}) == 1

    def where(change: Change) -> Text:
        return say_days(ward.period, [change.day]) if one_nurse else say_spot(ward, change.nurse, change.day)

    def is_request(change: Change) -> bool:
        cell, asked = case.cells[change.nurse][change.day], ward.month.requests[change.nurse][change.day]
        return bool(asked) and not change.shift and cell.origin != "edit"

    def action(change: Change) -> Text:
        cell = case.cells[change.nurse][change.day]
        if is_request(change):
            form = texts.MOVE_REQUEST
        elif change.shift:
            form = texts.TYPE_SHIFT
        elif cell.pinned:
            form = texts.FREE_PINNED_CELL
        else:
            form = texts.CLEAR_CELL
        return form.format(where=where(change), shift=say_shift(ward.master, change.shift))

    if len(ways) > 1 and len(every) == len(ways) and all(map(is_request, every)):
        every.sort()
        same_day = len({change.day for change in every}) == 1
        which = say_nurses(ward.staff, (c.nurse for c in every), 8) if same_day else few(map(where, every), 8)
        return texts.MOVE_ONE_REQUEST.format(which=which)
    if len(ways) == 1 and len(every) > 1 and all(map(is_request, every)):
        people = []
        for row, own in groupby(every, lambda change: change.nurse):
            days = say_days(ward.period, (change.day for change in own), 8)
            people.append(
                days if one_nurse else texts.NURSE_DAYS.format(who=say_nurse(ward.staff, row), days=days)
            )
        return texts.MOVE_ALL_REQUESTS.format(which=few(people, 8, "人", SEMICOLON))
    options = [joined(map(action, way), texts.AND) for way in ways]
    return texts.HOW_TO_MEND.format(said=few(options, 4, "通り", texts.OR))


def _say_settings(case: Case, cells: Sequence[Demand], rules: Sequence[Demand], opening: Text) -> Text:
    def sheet(limit: Limit) -> Text:
        if limit.cover is not None:
            return texts.COVER_SHEET
        if limit.rule not in catalogue.RULES:
            return texts.OWN_RULES_SHEET
        if limit.rule in (BALANCE, "Hn-N-7", "Hn-N-8", "Hn-N-11", "Hn-S-12", "Hd-N-2", "Sn-N-25", "Sn-N-26"):
            return texts.STAFF_SHEET
        return texts.RULES_SHEET

    limits = [case.limits[demand.limit] for demand in rules]
    sheets = dict.fromkeys(sheet(limit) for limit in limits if not _is_order(limit) and limit.rule != STATUS)
    named = joined(sheets, texts.OR_SHEET)
    parts = [texts.REVIEW_SHEETS.format(opening=opening, sheets=named)] if sheets else []
    if any(cell.day < PAD for cell in cells):
        parts.append(texts.CHECK_LAST_MONTH)
    return joined(parts, SENTENCES)
