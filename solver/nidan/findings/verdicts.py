"""Scores a roster by the rules of both stages, and turns its breaches and exceptions into cell notes."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from nidan.findings import texts
from nidan.findings.wording import counted, places_of, say_quoted_rule, say_statuses
from nidan.report import Note, Place
from nidan.rules import catalogue
from nidan.rules.breaches import Breach, say_breach, say_rule
from nidan.rules.limits import Ban
from nidan.rules.score import Score, score
from nidan.rules.statuses import STATUS
from nidan.rules.wording import tagged
from nidan.text import Text, joined
from nidan.ward import roster
from nidan.ward import shifts as s
from nidan.ward.cells import Cell
from nidan.ward.month import Grid, Mark, Origin, Waiver
from nidan.ward.period import PAD, Period
from nidan.ward.settings import Stage
from nidan.ward.ward import Ward

HIGH, MEDIUM = 1000, 100  # The weights from which a rule's priority is "high" and "medium".
BLANKS = "Hd-S-9"  # The rule that no cell is left blank.
MOST_BLANK_NOTES = 10  # A roster with more blanks is unfinished.

Verdicts = Mapping[Stage, Score]


def blanks(period: Period, grid: Grid) -> list[roster.Spot]:
    return [(row, day) for row, shifts in enumerate(grid) for day in period.days if not shifts[day]]


def holds_a_roster(ward: Ward) -> bool:
    """Whether nights were placed, by us or, in a ward with no record of a solve, by someone else."""
    grid = roster.current(ward.cells)
    staffed = sum(any(row[day] in ward.shifts.night for row in grid) for day in ward.period.days)
    return bool(ward.month.solved) or staffed > len(ward.period.days) / 2 or not blanks(ward.period, grid)


def nights_of(ward: Ward, written: bool = False) -> Grid:
    """The roster less what the day stage placed: as it stands, or as it was last `written`."""
    grid = roster.last_written(ward) if written else roster.current(ward.cells)
    sources: Sequence[Sequence[Mark | Cell]] = ward.month.all_marks if written else ward.cells
    nights = [list(row) for row in grid]
    for index, nurse in enumerate(ward.staff):
        rests = s.OFF in ward.night_order(nurse).after
        for day, source in enumerate(sources[index]):
            if source.origin == "day" and not (rests and s.kind_of(grid[index][day - 1]) == s.NIGHT_END):
                nights[index][day] = s.BLANK
    return tuple(map(tuple, nights))


def stage_of(ward: Ward) -> Stage:
    """How far the roster has come, whoever made it."""
    finished = (
        ward.month.last_stage == "day"
        or len(blanks(ward.period, roster.current(ward.cells))) <= MOST_BLANK_NOTES
    )
    return "day" if finished else "night"


def likely_origins(ward: Ward) -> dict[roster.Spot, Origin]:
    """For a finished roster that was typed or imported: which stage would have placed each usual shift."""
    if ward.month.last_stage == "day" or stage_of(ward) == "night":
        return {}
    only_requests = len(blanks(ward.period, ward.month.requests)) <= MOST_BLANK_NOTES
    origins: dict[roster.Spot, Origin] = {}
    for nurse, (cells, marks) in enumerate(zip(ward.cells, ward.month.all_marks, strict=True)):
        kinds = [*(cell.kind for cell in cells), s.BLANK]
        for day, cell in enumerate(cells[PAD:], PAD):
            typed = cell.origin == "edit" or (only_requests and cell.origin == "request")
            if typed and cell.shift in ward.placed and not (cell.pinned or marks[day].mended):
                of_a_night = (
                    cell.kind in (*s.ANY_NIGHT, s.NIGHT_END)
                    or kinds[day - 1 : day + 1] == [s.NIGHT_END, s.OFF]
                    or kinds[day : day + 2] == [s.LONG_DAY, s.NIGHT_START]
                )
                origins[nurse, day] = "night" if of_a_night else "day"
    return origins


def judge(ward: Ward, stage: Stage) -> Verdicts:
    """The stage's score. After the day stage, the night rules judge the whole month too."""
    nights = nights_of(ward)
    if stage == "night":
        return {"night": score(ward, "night", nights)}
    if origins := likely_origins(ward):
        nights = tuple(
            tuple(s.BLANK if origins.get((nurse, day)) == "day" else shift for day, shift in enumerate(row))
            for nurse, row in enumerate(nights)
        )
    if not holds_a_roster(ward):
        return {"day": score(ward, "day")}
    return {
        "night": score(ward, "night", nights, month=roster.current(ward.cells)),
        "day": score(ward, "day"),
    }


def verdict_on(ward: Ward, stage: Stage) -> Score:
    """The stage's score, whose `hard` also lists the required rules of the nights that are broken."""
    verdicts = judge(ward, stage)
    own = verdicts[stage]
    waivers = (waiver_for(ward, breach) for breach in findings(verdicts) if breach.limit.hard)
    entries = ((waiver.rule, waiver.staff, waiver.date) for waiver in waivers)
    more = (entry for entry in entries if entry not in own.hard)
    return replace(own, hard=(*dict.fromkeys(more), *own.hard))


def findings(verdicts: Verdicts) -> list[Breach]:
    """The breaches of both stages, each once."""
    if "day" not in verdicts:
        return list(verdicts["night"].breaches)

    by_day = verdicts["day"].breaches
    known = {_identity(breach) for breach in by_day if breach.limit.hard}
    at_night = verdicts["night"].breaches if "night" in verdicts else ()
    real = (breach for breach in at_night if breach.limit.rule not in catalogue.FORECASTS)
    return [*(breach for breach in real if _identity(breach) not in known), *by_day]


def _identity(breach: Breach) -> object:
    """A value that is equal where the rules of both stages find the same breach."""
    return catalogue.family(breach.limit.rule), breach.limit.nurse, breach.day


def cost(breach: Breach) -> float:
    return breach.limit.weight * breach.amount


def is_noted(breach: Breach) -> bool:
    """Whether a breach gets a note of its own. The rest are summed up on the nurse's name."""
    limit = breach.limit
    is_of_the_ward = limit.rule not in catalogue.RULES or limit.rule in catalogue.WARD_LINES
    if limit.hard or limit.nurse is None or limit.rule == "Sw-1" or is_of_the_ward:
        return True
    return limit.weight >= MEDIUM and limit.rule not in ("Sw-2", "Sw-3") and "-T-" not in limit.rule


def waiver_for(ward: Ward, breach: Breach) -> Waiver:
    nurse = breach.limit.nurse
    staff = None if nurse is None else ward.staff[nurse].id
    return Waiver(breach.limit.rule, staff, ward.period.dates[breach.day])


def breach_notes(ward: Ward, found: Sequence[Breach], grid: Grid) -> Iterator[Note]:
    """The cell notes for the breaches, the most serious first. One rule leaves one note on a cell."""
    many_blanks = sum(breach.limit.rule == BLANKS for breach in found) > MOST_BLANK_NOTES
    said: set[object] = set()
    for breach in sorted(filter(is_noted, found), key=lambda b: (not b.limit.hard, -cost(b))):
        limit = breach.limit
        if limit.rule == BLANKS and many_blanks:
            continue
        text = say_finding(ward, breach, grid)
        about = text if isinstance(limit, Ban) and limit.hard else limit.subject.what
        for place in places_of(breach):
            key = place, limit.rule, None if limit.subject.about is not None else about
            if key not in said:
                said.add(key)
                yield Note(place, text, limit.hard)
    yield from _minor_notes(ward, (breach for breach in found if not is_noted(breach)))


def say_finding(ward: Ward, breach: Breach, grid: Grid) -> Text:
    """A breach in a sentence. A refused wish is quoted, and a status named."""
    limit = breach.limit
    said = say_breach(ward, breach, grid)
    if limit.rule in ("Sw-1", "Hw-1") and limit.nurse is not None:
        wish = ward.month.requests[limit.nurse][breach.day]
        return texts.WISH_NOT_GRANTED.format(wish=wish) + said
    if limit.rule == STATUS and limit.nurse is not None:
        return texts.SHE_HAS_STATUS.format(status=say_statuses(ward, limit.nurse, [breach.day])) + said
    return said


def _minor_notes(ward: Ward, minor: Iterable[Breach]) -> Iterator[Note]:
    by_nurse: dict[int | None, dict[str, list[Breach]]] = {}
    for breach in minor:
        by_nurse.setdefault(breach.limit.nurse, {}).setdefault(breach.limit.rule, []).append(breach)
    titles = {rule: say_rule(ward, rule) for rules in by_nurse.values() for rule in rules}
    for nurse, rules in by_nurse.items():
        lines = [texts.MINOR_POINTS_TITLE]
        for rule, breaches in sorted(rules.items(), key=lambda item: -sum(map(cost, item[1]))):
            first = breaches[0]
            extent = counted(len(breaches), "か所", "place")
            if places_of(first) == [Place(nurse, None)]:
                extent = texts.COUNT_NOW.format(count=first.count)
            lines.append(texts.MINOR_POINT.format(title=titles[rule], extent=extent) + tagged(rule))
        yield Note(Place(nurse, None), joined(lines, Text("\n", "\n")))


def accepted(ward: Ward) -> Iterator[tuple[Waiver, list[Place]]]:
    """Each exception of this grid, with the place that it is listed under and the cells that it excuses."""
    waivers = [waiver for waiver in ward.month.exceptions if waiver.date in ward.period.dates]
    if not waivers:
        return
    strict = replace(ward, month=replace(ward.month, exceptions=()))
    excused: dict[object, list[Place]] = {}
    for breach in findings(judge(strict, ward.month.last_stage or "night")):
        excused.setdefault(_identity(breach), []).extend(places_of(breach))
    for waiver in waivers:
        nurse = None if waiver.staff is None else ward.row_of[waiver.staff]
        day = ward.period.day_of(waiver.date)
        places = excused.get((catalogue.family(waiver.rule), nurse, day), [])
        places = [*places, Place(nurse, day)]
        if len(places) == 1 and nurse is not None and day == PAD:
            places.append(Place(nurse, None))
        yield waiver, list(dict.fromkeys(places))


def say_exception(ward: Ward, waiver: Waiver) -> Text:
    said = texts.ACCEPTED_EXCEPTION.format(rule=say_quoted_rule(ward, waiver.rule))
    return said + texts.REASON.format(reason=waiver.reason) if waiver.reason else said
