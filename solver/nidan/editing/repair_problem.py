"""Stating a change to a roster as a small task for a solver, for both repairs and stand-ins.

Only a few rows are open. A rule costs only where it gets worse, and each changed cell has a price.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, cached_property, reduce
from typing import NamedTuple

from nidan.editing import prices
from nidan.editing.bars import bar_test
from nidan.editing.head_counts import staffing_counts
from nidan.editing.leave import placed_leave, without_new_leave
from nidan.editing.prices import as_soft, cell_pattern, charge_for, no_worse_than, old_breaches
from nidan.editing.shared_limits import SharedLimit
from nidan.findings.verdicts import nights_of
from nidan.rules.breaches import Breach, breaches
from nidan.rules.catalogue import ROOM_KEEPERS
from nidan.rules.limits import NO_SUBJECT, REQUIRED, AtLeast, Ban, Boards, Limit, Pattern, Step
from nidan.rules.sets import (
    BLANK_CODE,
    EVERY_CODE,
    EVERY_DAY,
    LATER,
    SHIFT_CODES,
    Codes,
    CodeSet,
    Days,
    codes,
    encode,
    lone,
)
from nidan.rules.stage import rules_of
from nidan.rules.statuses import STATUS
from nidan.search.task import PLACING, Scope, Task, build_task, to_grid
from nidan.search.tighten import tighten
from nidan.ward import roster
from nidan.ward.month import Grid
from nidan.ward.period import PAD
from nidan.ward.roster import Spot
from nidan.ward.settings import Stage
from nidan.ward.shifts import BLANK
from nidan.ward.ward import Ward

_LIGHTEST = 30
"""Rules of less weight are left out: they make up most of a model, and are never worth a changed cell."""


class OpenDays(NamedTuple):
    """The `days` on which a row may change, and the days on which a new night may start (`nights`)."""

    days: Days = EVERY_DAY
    nights: Days = EVERY_DAY

    def joined(self, other: "OpenDays") -> "OpenDays":
        return OpenDays(self.days | other.days, self.nights | other.nights)


CLOSED = OpenDays(Days(), Days())


@dataclass(frozen=True)
class OpenRows:
    """The `rows` that may change, cells that are `fixed` to certain codes, and `extra` limits.

    Only the `lenient` nurses may break their own required rules, at `breach_price` each time.
    """

    rows: Mapping[int, OpenDays]
    lenient: frozenset[int]
    fixed: Mapping[Spot, CodeSet] = field(default_factory=dict)
    extra: tuple[Limit, ...] = ()
    breach_price: float = prices.OWN_BREACH


@dataclass(frozen=True)
class Baseline:
    """The roster with which a change is compared. `nights` is the night stage's part of `grid`.

    With `mend_old`, its broken rules are mended too. Its short nights on the `retried` days are filled.
    """

    stage: Stage
    grid: Grid
    nights: Grid
    mend_old: bool = False
    retried: Collection[int] = ()


class RepairProblem:
    """One roster that is to be changed. `task` states the problem for any choice of open rows.

    `now` is the roster as codes, `whole` the task with every row open, and `limits` its limits by nurse. Days
    before `first_day` stay, and so does placed leave. Before the day stage, the scope `all` also keeps that
    stage possible. Soft bars hold like required rules, unless `bars_may_break`.
    """

    def __init__(
        self,
        ward: Ward,
        scope: Scope,
        first_day: int,
        baseline: Baseline,
        no_new_nights: Mapping[int, Days] | None = None,
        bars_may_break: bool = False,
    ) -> None:
        self.no_new_nights, self._bars_may_break = no_new_nights or {}, bars_may_break
        self.ward, self.first_day, self.baseline = ward, first_day, baseline
        self.shows_days = baseline.stage == "day"
        self._days_open = scope == "all" and not self.shows_days
        self.leave = placed_leave(ward) if self.shows_days else {}
        given = _with_shifts(roster.given(ward.cells, "night"), self.leave)
        self.whole = build_task(ward, scope, given, standing=True)
        if self.shows_days:
            self.whole = replace(self.whole, domains=without_new_leave(ward, self.whole.domains))
        self.grid = roster.current(ward.cells)
        self.now = self._present_codes()
        self.staffing = staffing_counts(ward)
        self.night_starts = codes(ward.shifts, ward.shifts.night)
        self.boards = Boards.of_roster(self.now)
        self._before = Boards.of_roster(self._baseline_codes())
        self.limits: dict[int | None, list[Limit]] = defaultdict(list)
        for limit in self.whole.limits:
            if not (self.shows_days and limit.rule in ROOM_KEEPERS):
                self.limits[limit.nurse].append(limit)
        self._is_bar = bar_test(ward)
        self.bars = cache(self._bars)
        self.required_of, self._soft_rules = cache(self._required_of), cache(self._soft_rules_of)
        self.reach = cache(self._reach)

    def _coded(self, row: tuple[str, ...], nights: tuple[str, ...]) -> list[int]:
        """A row as codes. A shift that is not in `nights` gets the day stage's code."""
        both = zip(encode(self.ward.shifts, row), row, nights, strict=True)
        return [code + LATER if self.shows_days and shift != night else code for code, shift, night in both]

    def _present_codes(self) -> Codes:
        """The roster as codes. A held cell gets the night stage's code, whichever stage placed it."""
        rows = list(map(self._coded, self.grid, nights_of(self.ward)))
        for row, domains in zip(rows, self.whole.domains, strict=True):
            for day, code in enumerate(row):
                if code not in domains[day] and code % LATER in domains[day]:
                    row[day] = code % LATER
        return rows

    def _baseline_codes(self) -> Codes:
        rows = zip(self.baseline.grid, self.baseline.nights, self.grid, self.now, strict=True)
        return [now if row == standing else self._coded(row, nights) for row, nights, standing, now in rows]

    def alike(self, code: int) -> CodeSet:
        """The codes that look like `code` in the roster. Before the day stage, its codes look blank."""
        if code == BLANK_CODE:
            return lone(code) | SHIFT_CODES.later if self._days_open else lone(code)
        return lone(code % LATER) | lone(code % LATER).later if self.shows_days else lone(code)

    def domains(self, nurse: int, open_days: OpenDays) -> tuple[CodeSet, ...]:
        """The codes that each cell of a row may take. A cell that is not blank may always keep its own."""
        row, new_nights = [], open_days.nights - self.no_new_nights.get(nurse, Days())
        for day, (code, domain) in enumerate(zip(self.now[nurse], self.whole.domains[nurse], strict=True)):
            if day < self.first_day or day not in open_days.days:
                row.append((self._days_open and domain & self.alike(code)) or lone(code))
            else:
                free = domain if day in new_nights else domain - self.night_starts
                row.append((free if code == BLANK_CODE else free | lone(code)) or domain)
        return tuple(row)

    def _reach(self, nurse: int, lenient: bool = False) -> tuple[CodeSet, ...]:
        """What each of her cells could become, as far as her forbidden sequences tell."""
        row = self.domains(nurse, OpenDays())
        required = self.required_of(nurse, prices.NEW_BREACH if lenient else None)
        bans = tuple(x for x in required if x.hard and isinstance(x, Ban))
        alone = tighten(Task((*[()] * nurse, row), bans))
        return alone.domains[nurse] if alone else row

    def task(self, opening: OpenRows) -> Task:
        """The task for these open rows. Its first limits are the `shared` ones. Unread rows are empty."""
        varying = range(len(self.now)) if self._days_open else opening.rows
        open_days = reduce(OpenDays.joined, opening.rows.values(), CLOSED).days - Days.span(0, self.first_day)
        open_days = EVERY_DAY if self._days_open else open_days
        limits = [*(shared.among(varying, open_days) for shared in self.shared), *opening.extra]
        read = {step.nurse for x in limits for patterns in x.counts for p in patterns for step in p.steps}
        domains: list[tuple[CodeSet, ...]] = [()] * len(self.now)
        for nurse in read.union(varying):
            row = self.domains(nurse, opening.rows.get(nurse, CLOSED))
            domains[nurse] = tuple(opening.fixed.get((nurse, day), free) for day, free in enumerate(row))
        for nurse in varying:
            limits += self.required_of(nurse, opening.breach_price if nurse in opening.lenient else None)
            limits += (*self._soft_rules(nurse), *self._old_breaches(nurse))
        for nurse in opening.rows:
            limits += self._change_prices(nurse, domains[nurse], must_be_told=nurse in opening.lenient)
        return replace(self.whole, domains=tuple(domains), limits=tuple(limits), worsts=())

    def _change_prices(self, nurse: int, domains: Iterable[CodeSet], must_be_told: bool) -> Iterator[Limit]:
        """A price for each changed cell, and one for telling her unless she must be told anyway."""
        others = [EVERY_CODE - self.alike(code) for code in self.now[nurse]]
        days = [day for day, free in enumerate(domains) if free & others[day]]
        cells = (cell_pattern(nurse, others[day], Days.one(day)) for day in days)
        yield charge_for("change", nurse, cells, prices.CELL)
        if not must_be_told:
            # Patterns of a ban that start on the same day are one breach between them.
            any_cell = (Pattern((Step(nurse, day, others[day]),), Days.one(0)) for day in days)
            yield Ban("change", "sequence", NO_SUBJECT, nurse, tuple(any_cell), priority=prices.PERSON)

    @cached_property
    def _night_rules(self) -> set[str]:
        return {limit.rule for limit in rules_of(self.ward, "night", self.grid).limits}

    def _is_unplaced(self, limit: Limit) -> bool:
        """Whether the limit belongs to the day stage, and that stage has not been run yet."""
        return self._days_open and limit.rule not in self._night_rules

    def _bars(self, nurse: int | None) -> list[Limit]:
        return [x for x in self.limits[nurse] if self._is_bar(x) and not self._is_unplaced(x)]

    @property
    def has_soft_bars(self) -> bool:
        return any(not bar.hard for nurse in range(len(self.now)) for bar in self.bars(nurse))

    def _soft_rules_of(self, nurse: int) -> list[Limit]:
        """Her soft rules, each priced only where it gets worse than in the baseline."""
        bars = (x for x in self.bars(nurse) if not x.hard)
        return [as_soft(no_worse_than(bar, self._before), prices.BARRED) for bar in bars] + [
            as_soft(no_worse_than(limit, self._before), min(limit.weight, prices.MOST_FOR_SOFT_RULE))
            for limit in self.limits[nurse]
            if not limit.hard
            and limit.weight * max(1, limit.factor) >= _LIGHTEST
            and not self._is_unplaced(limit)
        ]

    def _required_of(self, nurse: int, breach_price: float | None) -> list[Limit]:
        """Her required rules, eased to what the baseline keeps. With a `breach_price`, most become soft."""
        parts = [part for x in self.limits[nurse] if x.hard for part in self._required(x, breach_price)]
        bars = () if self._bars_may_break else (x for x in self.bars(nurse) if not x.hard)
        eased_bars = (no_worse_than(no_worse_than(bar, self._before), self.boards) for bar in bars)
        return parts + [bar.with_priority(REQUIRED) for bar in eased_bars]

    def _old_breaches(self, nurse: int) -> Iterator[Limit]:
        for limit in self.limits[nurse] if self.baseline.mend_old else ():
            if limit.hard and limit.rule != PLACING and not self._is_unplaced(limit):
                yield from old_breaches(limit, self._before)

    def _required(self, limit: Limit, breach_price: float | None) -> Iterator[Limit]:
        if limit.rule == PLACING and self.first_day > PAD:
            limit = limit.on_days(EVERY_DAY - Days.span(0, self.first_day))
        if limit.rule == STATUS and isinstance(limit, Ban) and self.baseline.mend_old:
            # A status that was entered after the roster was made holds, even if a shift goes short.
            limit = limit.on_days(EVERY_DAY - Days.span(0, self.first_day))
        elif not self._is_unplaced(limit):
            limit = no_worse_than(limit, self._before)
        if breach_price is None:
            yield limit
        elif isinstance(limit, Ban) and all(len(pattern.steps) <= 2 for pattern in limit.patterns):
            # A night's order, or a shift that she never works: only past and existing breaches may stay.
            settled = Days.span(0, self.first_day) | Days.of(b.day for b in breaches(limit, self.boards))
            yield limit.on_days(EVERY_DAY - settled)
            yield as_soft(limit.on_days(settled), breach_price)
        else:
            yield as_soft(limit, breach_price)

    @cached_property
    def shared(self) -> list[SharedLimit]:
        """The limits across nurses. A required one has a price: the open rows may be too few to keep it."""
        made = []
        for limit in self.limits[None]:
            if self._is_unplaced(limit):
                made += [as_soft(limit, prices.NEW_BREACH)] if limit.hard else []
                continue
            made += old_breaches(limit, self._before) if limit.hard and self.baseline.mend_old else ()
            if (weight := self._weight(limit)) >= _LIGHTEST:
                is_soft_night = self.shift_kind(limit) == "night" and not limit.hard
                again = Days.of(self.baseline.retried if is_soft_night else ())
                made.append(as_soft(no_worse_than(limit.on_days(EVERY_DAY - again), self._before), weight))
                made += [as_soft(limit.on_days(again), weight)] if again else []
        return [SharedLimit(limit, self.boards) for limit in made if limit.windows]

    def shift_kind(self, limit: Limit) -> str | None:
        """`night` or `day` if the limit is the minimum of a whole shift (see `head_counts.py`)."""
        line = limit.cover if isinstance(limit, AtLeast) else None
        return None if line is None else self.staffing.get(line)

    def _weight(self, limit: Limit) -> float:
        """The price of breaking a limit across nurses."""
        if limit.hard:
            return prices.NEW_BREACH
        own = prices.BARRED if self._is_bar(limit) else min(limit.weight, prices.MOST_FOR_SOFT_RULE)
        if not own:
            return 0
        if self.shift_kind(limit) == "night":
            return own + prices.SHORT_NIGHT
        too_many_nights = limit.cover is not None and self.staffing.get(limit.cover) == "night"
        return own + prices.SHORT_DAY if too_many_nights or self.shift_kind(limit) else own

    def changed(self, found: Codes) -> list[Spot]:
        """The cells in which a result looks different from the present roster."""
        return [
            (nurse, day)
            for nurse, (row, now) in enumerate(zip(found, self.now, strict=True))
            if row != now
            for day, code in enumerate(row)
            if code not in self.alike(now[day])
        ]

    def broken(self, found: Codes) -> list[Breach]:
        """Every breach of a required rule."""
        boards = Boards.of_roster(found)
        hard = (x for own in self.limits.values() for x in own if x.hard and not self._is_unplaced(x))
        return [breach for limit in hard if limit.rule != PLACING for breach in breaches(limit, boards)]

    def worsened(self, boards: Boards, limits: Iterable[Limit]) -> list[Breach]:
        """The breaches that are new, or worse than in the baseline."""
        worse = []
        for limit in limits:
            if limit.rule == PLACING or self._is_unplaced(limit):
                continue
            if now := list(breaches(limit, boards)):
                was = {breach.days: breach.amount for breach in breaches(limit, self._before)}
                again = self.baseline.retried if self.shift_kind(limit) == "night" else ()
                worse += [b for b in now if b.amount > was.get(b.days, 0) or b.day in again]
        return worse

    def short(self, boards: Boards) -> tuple[Breach, ...]:
        """The shifts that the change leaves short."""
        return tuple(self.worsened(boards, filter(self.shift_kind, self.limits[None])))

    def grids(self, found: Codes) -> tuple[Grid, Grid]:
        """A result as the roster shows it, and the night stage's part of that."""
        table, cells = self.ward.shifts, self.ward.cells
        by_day = {(nurse, day): BLANK for nurse, day in self.leave if cells[nurse][day].origin == "day"}
        nights = _with_shifts(to_grid(table, found, later=False), by_day)
        return to_grid(table, found, later=self.shows_days), nights


def _with_shifts(grid: Grid, shifts: Mapping[Spot, str]) -> Grid:
    return tuple(
        tuple(shifts.get((nurse, day), shift) for day, shift in enumerate(row))
        for nurse, row in enumerate(grid)
    )
