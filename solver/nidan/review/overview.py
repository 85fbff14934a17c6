"""The month at a glance: a few figures, each day's staffing, and each nurse's share."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from nidan.report import Overview, Share, Staffing
from nidan.rules import tally
from nidan.rules.breaches import Breach
from nidan.rules.kinds import Frame, Row
from nidan.rules.limits import AtLeast
from nidan.text import whole
from nidan.ward import shifts as s
from nidan.ward.month import Grid
from nidan.ward.settings import STAGES, Stage
from nidan.ward.ward import Ward

_OF_STAGE = {"night": s.ANY_NIGHT, "day": s.ANY_DAY}
_Counted = dict[tuple[int, str], float]
"""What a nurse's row adds to a head count by holding a shift."""


def is_compared(row: Row) -> bool:
    """Whether her counts can be set beside her colleagues': she takes a full share all period."""
    return row.nurse.work == "rotating" and row.at_night.presence == row.sharing == 1


def overview(
    ward: Ward, stage: Stage, grid: Grid, found: Sequence[Breach], broken: int, decisions: int
) -> Overview:
    """The overview of a roster that has reached `stage`, and whose breaches are `found`."""
    short = [b for b in found if b.limit.kind == "head_count" and isinstance(b.limit, AtLeast)]
    short = [breach for breach in short if breach.day in ward.period.days]
    made: dict[Stage, Grid | None] = {"night": grid, "day": grid if stage == "day" else None}
    counts = list(zip(Frame(ward, stage, grid).rows, tally.counts(ward, grid), strict=True))
    shares = tuple(
        Share(row.nurse.name, whole(had.nights), whole(had.weekends_off) if stage == "day" else None)
        for row, had in counts
        if row.sharing and row.presence
    )
    nights = [whole(had.nights) for row, had in counts if is_compared(row)]
    return Overview(
        broken,
        decisions,
        short_days=len({breach.day for breach in short}),
        refused=sum(breach.limit.rule in ("Sw-1", "Hw-1") for breach in found),
        nights=(min(nights), max(nights)) if nights else None,
        staffing={each: tuple(_staffing(ward, each, made[each], short)) for each in STAGES},
        shares=shares,
    )


def needs_of(ward: Ward) -> dict[str, tuple[Staffing, ...]]:
    """Each stage's days, with nobody on duty yet."""
    return {stage: tuple(_staffing(ward, stage, None, ())) for stage in STAGES}


def _staffing(ward: Ward, stage: Stage, grid: Grid | None, short: Sequence[Breach]) -> Iterator[Staffing]:
    """Each day's people on duty and people needed. With no `grid`, only those needed."""

    def counted(rows: Iterable[int], shares: Mapping[str, float]) -> _Counted:
        own = {shift: share for shift, share in shares.items() if s.kind_of(shift) in _OF_STAGE[stage]}
        return {(row, shift): share for row in rows for shift, share in own.items()}

    lines = {}
    for line in ward.settings.cover:
        if line.stage == stage:
            rows = (row for row, nurse in enumerate(ward.staff) if line.includes(nurse))
            lines[line] = counted(rows, ward.master.shares(line.shifts))
    on_the_ward = ward.shifts.work - ward.shifts.like(s.OTHER)
    everyone = counted(range(len(ward.staff)), ward.shifts.shares(on_the_ward))
    cover = ward.settings.cover
    lacking = {b.day for b in short if b.limit.cover is not None and cover[b.limit.cover].stage == stage}
    for day in ward.period.days:
        needs = [(need[0], cells) for line, cells in lines.items() if (need := ward.cover_on(line, day))]
        needed, cells = _widest(needs)
        held = ((row, own[day]) for row, own in enumerate(grid or ()))
        on_duty = sum(
            (cells or everyone).get((row, shift), 0)
            for row, shift in held
            if day not in ward.uncounted_days(row, [shift])
        )
        date = ward.period.dates[day]
        yield Staffing(date, whole(on_duty) if grid else None, whole(needed), day in lacking)


def _widest(needs: Iterable[tuple[float, _Counted]]) -> tuple[float, _Counted]:
    """What a day's largest head counts need together, and whom they count.

    One that overlaps a larger one, as the leaders do the whole ward, adds nothing to either.
    """
    needed = 0.0
    counted: _Counted = {}
    for need, cells in sorted(needs, key=lambda each: (-each[0], -len(each[1]))):
        if cells and counted.keys().isdisjoint(cells):
            needed += need
            counted |= cells
    return needed, counted
