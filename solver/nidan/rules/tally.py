"""The running tally, and the rules that favour whoever has had the worse of it.

Each nurse's count is compared with her share of what her peers had. The difference is carried
forward, and in the next period moves the range that she can be given at no cost.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from nidan.rules import catalogue, texts
from nidan.rules.kinds import Frame, Row
from nidan.rules.limits import SIDES, Boards, Limit, Pattern, Window
from nidan.rules.sets import EVERY_DAY
from nidan.text import Text, whole
from nidan.ward import shifts as s
from nidan.ward.month import Grid
from nidan.ward.period import PAD
from nidan.ward.settings import Cover, Stage, singled_out
from nidan.ward.staff import Tally
from nidan.ward.ward import Ward

STEPS = 3
"""Each unit beyond her range costs more than the one before, up to this many times the weight."""

_TOTALS = {"night": catalogue.NIGHT_TOTALS, "day": ("Sd-S-1", "Sd-S-35")}
# Of those who need not work on one day of a weekend, this part get the other off too.
_BOTH_DAYS_OFF = 0.45
_WEEKEND = ("fri", "sat", "sun")


def _night_claim(row: Row, days: Sequence[int] | None = None) -> float:
    """Her weight when nights are shared out: the middle of her range, times her presence."""
    if row.nurse.work == "day_only":
        return 0
    least, most = row.frame.personal.monthly_range(row.index, row.nights)
    middle = sum(min(max(number, least), most) for number in row.nurse.nights) / 2
    row = row.regarding(row.nights, days)
    return middle * row.presence * row.sharing


def _weekends_claim(row: Row) -> float:
    if row.nurse.work != "rotating" or "fixed_weekdays" in row.nurse.tags:
        return 0
    row = row.regarding(row.shifts.work, row.frame.days_on(["sat", "sun"]))
    return row.presence * row.sharing


def _saturdays(frame: Frame) -> list[int]:
    return [day for day in frame.days_on(["sat"]) if day + 1 in frame.month]


def totals(ward: Ward, stage: Stage) -> list[Cover]:
    """The head counts of all nurses and of all care workers, less those that are part of another."""
    groups = {nurse.group for nurse in ward.staff} - {None}
    lines = [
        line
        for line in ward.settings.cover
        if line.stage == stage and singled_out(line.team) is None and singled_out(line.tag) in (None, "care")
        if line.groups is None or groups <= set(line.groups) or line.rules[0] in _TOTALS[stage]
    ]
    counted = {line: frozenset().union(*map(ward.master.step, line.shifts)) for line in lines}
    kinds = ward.shifts.night if stage == "night" else ward.shifts.day
    return [
        a
        for a in lines
        if counted[a] & kinds
        and not any(a.tag == b.tag and counted[a] < counted[b] and not b.dated for b in lines)
    ]


def _quotas(ward: Ward, stage: Stage) -> list[Cover]:
    """The head counts that say how many shifts there are to share: the ward's, or else its teams'."""
    quotas = []
    for total in totals(ward, stage):
        teams = [
            line
            for line in ward.settings.cover
            if line.team is not None and line.groups is None and not line.dated
            if replace(line, team=None, groups=total.groups).counts_like(total)
        ]
        split = teams and not total.dated and sum(sum(line.min) for line in teams) >= sum(total.min)
        quotas += teams if split and stage == "night" else [total]
    return quotas


def _lines(row: Row, stage: Stage) -> tuple[Cover, ...]:
    return tuple(line for line in _quotas(row.frame.ward, stage) if line.includes(row.nurse))


def needed(row: Row, stage: Stage, days: Sequence[int]) -> float:
    """The shifts that she and the others in her head counts must fill on these days.

    0 if that depends on the roster: where 明 shares a head count with 深, one long night fills two places.
    """
    ward, lines = row.frame.ward, _lines(row, stage)
    if stage == "night" and any(
        s.NIGHT_END in ward.master.step(word) for line in lines for word in line.shifts
    ):
        return 0
    return sum(need[0] for line in lines for day in days if (need := ward.cover_on(line, day)))


def nights_in_force(row: Row) -> tuple[float, float]:
    """Her least and most nights, by the staff list where its rules are on, and by the ward's own rules."""
    ward, fixed = (
        row.frame.ward,
        row.nurse.nights_fixed and "Hn-N-8" not in row.frame.ward.priorities.disabled,
    )
    least = row.night_range[0] if fixed or "Sn-N-25" not in ward.priorities.disabled else 0
    most = row.night_range[1] if fixed or "Sn-N-26" not in ward.priorities.disabled else math.inf
    for rule in ward.settings.own_rules:
        whole_period = rule.kind == "count" and rule.span == "period" and not rule.days.strip()
        if whole_period and rule.in_force and row.index in ward.people(rule.who):
            patterns = ward.master.patterns(rule.shifts)
            if all(len(steps) == 1 for steps in patterns):
                counted = frozenset().union(*(steps[0] for steps in patterns))
                if rule.min is not None and counted <= ward.shifts.night:
                    least = max(least, row.share(rule.min))
                if rule.max is not None and counted >= row.nights:
                    most = min(most, rule.max)
    return least, min(most, ward.period.length)


def _nights_expected(row: Row, crew: Sequence[Row], days: Sequence[int]) -> float:
    need, claims = needed(row, "night", days), sum(_night_claim(other, days) for other in crew)
    return _night_claim(row, days) * (need / claims if need else len(days) / len(row.frame.month))


def _weekends_expected(row: Row, crew: Sequence[Row]) -> float:
    """The whole weekends off that she can expect, from how many of her crew each weekend needs."""
    frame = row.frame
    present = sum(other.presence for other in crew)
    by_day = _lines(row, "day")
    pool = sum(other.presence for other in frame.rows if any(line.includes(other.nurse) for line in by_day))
    cells_of_a_night = 2 if row.order.after else 1
    weekends = 0.0
    for saturday in _saturdays(frame):
        busy = max(
            needed(row, "day", [day]) / (pool or 1) + cells_of_a_night * needed(row, "night", [day]) / present
            for day in (saturday, saturday + 1)
        )
        weekends += max(0, 1 - busy) * _BOTH_DAYS_OFF
    return weekends * row.presence * row.sharing


@dataclass(frozen=True)
class Measure:
    """One column of the tally. `claim` is a nurse's weight in the sharing: with none she is left out."""

    field: str
    rule: str
    stage: Stage
    what: Text
    patterns: Callable[[Row], tuple[Pattern, ...]]
    claim: Callable[[Row], float]
    expected: Callable[[Row, Sequence[Row]], float]


MEASURES = (
    Measure(
        "nights",
        "Sn-T-1",
        "night",
        texts.NIGHTS,
        lambda row: row.days_of(row.shifts.night),
        lambda row: 0 if row.nurse.nights_fixed else _night_claim(row),
        lambda row, crew: _nights_expected(row, crew, row.frame.month),
    ),
    Measure(
        "weekend_nights",
        "Sn-T-2",
        "night",
        texts.FRIDAY_SUNDAY_NIGHTS,
        lambda row: row.days_of(row.shifts.night, row.frame.days_on(_WEEKEND)),
        lambda row: _night_claim(row, row.frame.days_on(_WEEKEND)),
        lambda row, crew: _nights_expected(row, crew, row.frame.days_on(_WEEKEND)),
    ),
    Measure(
        "weekends_off",
        "Sd-T-1",
        "day",
        texts.WEEKENDS_OFF,
        lambda row: (row.pattern([row.shifts.off] * 2, _saturdays(row.frame)),),
        _weekends_claim,
        _weekends_expected,
    ),
)


def crews(frame: Frame) -> list[list[Row]]:
    """Those who fill the same head counts: nurses, care workers, or a team that has its own nights."""
    lines = _quotas(frame.ward, "night")
    found: dict[tuple[bool, ...], list[Row]] = defaultdict(list)
    for row in frame.rows:
        found[tuple(line.includes(row.nurse) for line in lines)].append(row)
    return list(found.values())


def counts(ward: Ward, grid: Grid, while_sharing: bool = False) -> tuple[Tally, ...]:
    """Each nurse's nights, weekend nights and weekends off: in the period, or only while she shares them."""
    boards = Boards.of_grid(ward.shifts, grid)

    def count(row: Row, patterns: tuple[Pattern, ...]) -> float:
        patterns = row.while_sharing(patterns) if while_sharing else patterns
        return sum(p.worth * len(boards.occurs(p)) for p in patterns)

    rows = Frame(ward, "day", grid).rows
    return tuple(Tally(*(count(row, measure.patterns(row)) for measure in MEASURES)) for row in rows)


def peers(ward: Ward, grid: Grid, measure: Measure) -> Iterator[dict[int, float]]:
    """Each set of nurses who are compared with one another, as row to claim."""
    for crew in crews(Frame(ward, measure.stage, grid)):
        for work in dict.fromkeys(row.nurse.work for row in crew):
            if claims := {
                row.index: c for row in crew if row.nurse.work == work and (c := measure.claim(row))
            }:
                yield claims


def carried(ward: Ward, grid: Grid, stages: Sequence[Stage]) -> tuple[Tally, ...]:
    """The tallies after this period, of which `stages` are finished. They sum to zero among peers."""
    had, tallies = counts(ward, grid, while_sharing=True), [nurse.tally for nurse in ward.staff]
    for measure in (m for m in MEASURES if m.stage in stages):
        for claims in peers(ward, grid, measure):
            sums = {
                row: getattr(had[row], measure.field) + getattr(tallies[row], measure.field) for row in claims
            }
            rate = sum(sums.values()) / sum(claims.values())
            for row, claim in claims.items():
                balance = whole(round(sums[row] - rate * claim, 2))
                tallies[row] = replace(tallies[row], **{measure.field: balance})
    return tuple(tallies)


def rules(frame: Frame) -> Iterator[Limit]:
    """The limits that move each nurse towards her share. A measure in which all are level has none."""
    staff = frame.ward.staff
    measures = [
        m for m in MEASURES if m.stage == frame.stage and any(getattr(n.tally, m.field) for n in staff)
    ]
    factor = _damping(frame, measures) if measures else 1
    for measure in measures:
        for crew in crews(frame):
            for row in filter(measure.claim, crew):
                patterns = row.while_sharing(measure.patterns(row))
                for bounds, side in zip(_stepped_bounds(measure, row, crew), SIDES, strict=True):
                    windows = [Window(EVERY_DAY, bound, PAD) for bound in bounds]
                    yield row.windowed(measure.rule, measure.what, patterns, windows, side, factor)


def _stepped_bounds(measure: Measure, row: Row, crew: Sequence[Row]) -> tuple[list[int], list[int]]:
    """Her lower and upper bounds, each a list of steps that cost more and more.

    The tally moves the bounds by one at most. A larger tally makes more steps apply, and so costs more.
    """
    expected = measure.expected(row, crew)
    least, most = max(0, round(expected) - 1), round(expected) + 1
    if measure.field == "nights":
        least = max(least, min(int(row.night_range[0]), math.floor(expected)))
        most = min(most, max(int(row.night_range[1]), math.ceil(expected)))
    target = expected - getattr(row.nurse.tally, measure.field)
    low, high = math.floor(target + 0.25), math.ceil(target - 0.25)
    fewer = [min(most, low - step) for step in range(min(STEPS, low))]
    return fewer, [max(least, high + step) for step in range(STEPS)]


def _damping(frame: Frame, measures: Sequence[Measure]) -> float:
    """A factor that keeps the tally cheaper than a missing or extra person on a shift."""
    ward = frame.ward
    gain = STEPS * sum(catalogue.weight(ward.priorities, measure.rule) for measure in measures)
    costs = [
        weight
        for line in totals(ward, frame.stage)
        for rule in line.rules[: 2 if frame.stage == "night" else 1]
        if rule not in ward.priorities.disabled and not catalogue.is_hard(ward.priorities, rule)
        if (weight := catalogue.weight(ward.priorities, rule))
    ]
    cheapest = min(costs, default=math.inf)
    return 1 if gain < cheapest else 0.9 * cheapest / gain
