"""Finding who could take the shift of an absent nurse, and writing the chosen stand-in into the roster."""

import datetime as dt
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import NamedTuple

from nidan.conflicts.check import Conflict
from nidan.editing import prices, texts
from nidan.editing.absence import Absence, absence_of, as_if_placed, with_cells
from nidan.editing.comparing import breaches_of, new_conflicts, worse_than
from nidan.editing.estimates import Estimator, wanted_by
from nidan.editing.head_counts import counted_shifts
from nidan.editing.plans import Plan, Planner, Round, around
from nidan.editing.repair_problem import Baseline, OpenDays, OpenRows, RepairProblem
from nidan.findings.verdicts import nights_of, stage_of, waiver_for
from nidan.garbage import collector_paused
from nidan.rules.breaches import Breach
from nidan.rules.limits import Ban, Boards, Limit
from nidan.rules.sets import CodeSet, Days, codes
from nidan.search.control import Clock, Listener, Options
from nidan.search.task import Scope
from nidan.ward import roster
from nidan.ward import shifts as s
from nidan.ward.month import Grid
from nidan.ward.period import PAD
from nidan.ward.roster import Spot
from nidan.ward.ward import Ward

MOST = 5
_MOST_TRIED, _MOST_TRIED_FOR_NO_EXCEPTION = 12, 36
_REACH, _HELPERS_REACH = 8, 5
"""At first, a row may change only this many days before and after the shift that the nurse takes."""
_ROUNDS = (
    Round(2, prices.SHORT_DAY, _HELPERS_REACH),
    Round(3, prices.SHORT_DAY, _REACH),
    Round(8, prices.SHORT_NIGHT, 3 * _REACH),
    Round(12, prices.NEW_BREACH, 4 * _REACH, days_around=4),
)
_EACH_SWAP = prices.PERSON + 6 * prices.CELL
_NIGHT_LEFT_SHORT = 2.5 * prices.NEW_BREACH
"""Someone who needs two more exceptions is still tried before someone who leaves another night short."""
_BREACH_FOR_A_NIGHT = 45_000
"""At this price a required rule is broken to fill a night, but not to fill a day shift."""
_ASKED_BEFORE = 1_500
"""The price of each time that she has stood in."""
_BACK_TOO_SOON = 2 * prices.SHORT_DAY
"""The price of a shift for the absent nurse on the day on which her night would have ended."""


@dataclass(frozen=True)
class StandIn:
    """The roster if `nurse` takes the shift. `nights` is the night stage's part of `grid`.

    `broken` are the required rules that it breaks, `worse` her soft rules that get worse, and `short`
    the shifts that stay short. `barred` are the rules that bar someone from work that she is given.
    Before the day stage, `conflicts` say why no days could follow.
    """

    nurse: int
    grid: Grid
    nights: Grid
    changed: tuple[Spot, ...]
    broken: tuple[Breach, ...]
    worse: tuple[Breach, ...]
    short: tuple[Breach, ...]
    price: float
    barred: tuple[Breach, ...] = ()
    conflicts: tuple[Conflict, ...] = ()

    @property
    def exceptions(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(breach.limit.rule for breach in self.broken))


@dataclass(frozen=True)
class SickCall:
    """An absence and its stand-ins, the best first. If `unneeded`, the roster is sound without one."""

    ward: Ward
    absence: Absence
    candidates: tuple[StandIn, ...]
    unneeded: bool

    @property
    def is_swap(self) -> bool:
        """Whether she is not absent, but takes the other's shifts in return (see `swaps.py`)."""
        return not self.absence.typed


@collector_paused()
def find_stand_ins(
    ward: Ward,
    nurse: int,
    date: dt.date,
    symbol: str = "",
    since: dt.date | None = None,
    progress: Listener | None = None,
) -> SickCall:
    """Who could take `nurse`'s shift of `date`, whose cell becomes `symbol`.

    Days before `since`, by default that date, stay as they are. So do requests, hand edits, pins and leave.
    """
    absence, stage, free = absence_of(ward, nurse, date, symbol), stage_of(ward), as_if_placed(ward)
    spot = nurse, absence.day
    worked = with_cells(free, {spot: ward.master.symbol_for(absence.shift)})
    baseline = Baseline(stage, roster.current(worked.cells), nights_of(worked))
    first_day = max(PAD, ward.period.day_of(min(date, since or date)))
    away, clock = with_cells(free, absence.typed), Clock(Options.time_limit, progress)
    no_new_nights = {nurse: Days.span(absence.day, 2)}

    def search(bars_may_break: bool) -> _Search:
        scope: Scope = "all" if stage == "day" else "night"
        problem = RepairProblem(away, scope, first_day, baseline, no_new_nights, bars_may_break)
        return _Search(Planner(problem, Options(), clock), absence, ward)

    strict = search(bars_may_break=False)
    found = strict.answers()
    if strict.unneeded:
        found = [each for each in found if strict.is_clean(each) and not (each.short or each.barred)]
    elif strict.problem.has_soft_bars and not any(map(strict.is_clean, found)):
        found += search(bars_may_break=True).answers(found)
    return SickCall(ward, absence, strict.best_of(found), strict.unneeded)


class _Candidate(NamedTuple):
    """A nurse to try, with her estimated price and the day of any night that she would give up.

    With `keeps_night`, her cheapest way is to keep a night that breaks one of her required rules.
    """

    guess: float
    nurse: int
    keeps_night: bool = False
    given_up: int | None = None


class _Search:
    """Tries nurses one by one as the stand-in for an absence. `ward` is as it was before the call."""

    def __init__(self, planner: Planner, absence: Absence, ward: Ward) -> None:
        self.planner, self.absence, self.ward = planner, absence, ward
        self.problem, self.standing = planner.problem, roster.current(ward.cells)
        self._hops = cache(self._hops_from)
        self._unmet = self._unmet_in(planner.problem.boards)

    def _unmet_in(self, boards: Boards) -> list[Breach]:
        """The required rules across nurses that the absence breaks."""
        return self.problem.worsened(boards, (x for x in self.problem.limits[None] if x.hard))

    @cached_property
    def unneeded(self) -> bool:
        """Whether changing only the absent nurse's own row leaves no shift short and no rule broken."""
        problem, absent = self.problem, self.absence.nurse
        if self._unmet or problem.short(problem.boards) or s.kind_of(self.absence.shift) == s.NIGHT_END:
            return False
        alone = self.planner.best(OpenRows({absent: OpenDays()}, frozenset({absent})))
        return alone is not None and not (self._unmet_in(alone.boards) or problem.short(alone.boards))

    def _nights_short(self, answer: StandIn) -> int:
        return sum(self.problem.shift_kind(breach.limit) == "night" for breach in answer.short)

    def _faults(self, answer: StandIn) -> tuple[int, int]:
        """The nights left short, and the exceptions needed: the first keys by which answers are sorted."""
        return self._nights_short(answer), len(answer.broken) + len(answer.conflicts)

    def is_clean(self, answer: StandIn) -> bool:
        """Whether it fills the nights, with no exception but those of the absent nurse herself."""
        of_others = any(breach.limit.nurse != self.absence.nurse for breach in answer.broken)
        return not (of_others or answer.conflicts or self._nights_short(answer))

    def answers(self, earlier: Sequence[StandIn] = ()) -> list[StandIn]:
        """Solve for the likeliest nurses until there are enough, or longer while all need an exception."""
        # The estimate knows less of a day shift than of a night, but each is quicker to solve.
        enough = MOST if self.absence.shift in self.ward.shifts.night else MOST + 2
        found: list[StandIn] = []
        for tried, candidate in enumerate(self.candidates()):
            filled = any(not self._nights_short(each) for each in (*earlier, *found))
            promising = candidate.guess < prices.NEW_BREACH and tried < _MOST_TRIED_FOR_NO_EXCEPTION
            done = tried >= _MOST_TRIED or (filled and (bool(earlier) or len(found) >= enough))
            if done and (not promising or any(self.is_clean(x) and not x.barred for x in found)):
                break
            if answer := self.answer(candidate):
                found.append(answer)
        return found

    def best_of(self, found: Iterable[StandIn]) -> tuple[StandIn, ...]:
        """The best answers, one for each nurse. One that breaks a bar is dropped if a better does not."""
        best: dict[int, StandIn] = {}
        for each in sorted(found, key=lambda x: (self._faults(x), len(x.barred), len(x.short), x.price)):
            if not each.barred or all(better.barred for better in best.values()):
                best.setdefault(each.nurse, each)
        return tuple(best.values())[:MOST]

    def _taking(self, other: int) -> CodeSet:
        """The codes by which she could hold the shift. A shift that no stage places fits any open cell."""
        problem, day, shift = self.problem, self.absence.day, self.absence.wanted
        alike = problem.alike(problem.ward.shifts.code[shift])
        if shift in problem.ward.placed:
            return alike & problem.whole.domains[other][day]
        symbol = problem.ward.master.symbol_of(shift)
        if symbol and other not in problem.ward.people(symbol.who):
            return CodeSet()
        return CodeSet.one(alike.first) if len(problem.whole.domains[other][day]) > 1 else CodeSet()

    def _would_count(self, other: int) -> bool:
        """Whether she is free of nights that day, and counts where the absent nurse did."""
        problem, lost = self.problem, self.absence.shift
        ward, own = problem.ward, problem.grid[other][self.absence.day]
        if own == lost or s.kind_of(own) in (*s.ANY_NIGHT, s.NIGHT_END):
            return False
        if s.kind_of(lost) == s.NIGHT_END and self._works_no_night(other):
            return False
        if any(other in wanted_by(breach.limit) for breach in self._unmet):
            return True
        day, away = self.absence.day, self.absence.nurse
        if day in ward.uncounted_days(other, [lost]) - ward.uncounted_days(away, [lost]):
            return False
        absent, cover = ward.staff[away], ward.settings.cover
        lines = [(cover[i], counted_shifts(ward.master, cover[i])) for i in problem.staffing]
        hers = [(x, shifts) for x, shifts in lines if x.includes(absent) and lost in shifts]
        return not hers or any(x.includes(ward.staff[other]) and own not in shifts for x, shifts in hers)

    def _works_no_night(self, other: int) -> bool:
        """Whether a bar keeps her from the night that ends on the day, though it names only its start."""
        return any(
            len(pattern.steps) == 1
            and pattern.steps[0].codes & self.problem.night_starts
            and self.absence.day - 1 in pattern.starts
            for bar in self.problem.bars(other)
            if not any(window.bound for window in bar.windows)
            for pattern in bar.patterns
        )

    def candidates(self) -> Iterator[_Candidate]:
        """The nurses who might take the shift, in order of estimated price."""
        problem, day = self.problem, self.absence.day
        guess, staff = Estimator(self.planner.swaps, problem.now), problem.ward.staff
        codes, guesses = {}, {}
        for other, nurse in enumerate(staff):
            if other != self.absence.nurse and (taking := self._taking(other)) and self._would_count(other):
                codes[other] = taking.last
                guesses[other] = guess.taking(other, day, taking.last) + _ASKED_BEFORE * nurse.stood_in
        if self.absence.shift in problem.ward.shifts.night:
            for_night = (self._for_a_night(guess, n, code, guesses[n]) for n, code in codes.items())
            yield from sorted(filter(None, for_night))
            return
        never_placed = self.absence.wanted not in problem.ward.placed
        with_an_exception = []
        for other in sorted(guesses, key=lambda other: guesses[other]):
            if never_placed or problem.reach(other)[day] & self._taking(other):
                yield _Candidate(guesses[other], other)
            else:
                with_an_exception.append(other)
        for other in with_an_exception:
            if problem.reach(other, True)[day] & self._taking(other):
                yield _Candidate(guesses[other] + prices.NEW_BREACH, other)

    def _for_a_night(self, guess: Estimator, other: int, code: int, price: float) -> _Candidate | None:
        """Her cheapest swap for taking the night, if she has one."""
        ways = []
        for swap in self.planner.swaps.swaps_of(other, guess.found[other], self.absence.day, code, True):
            hops = 0 if swap.given_up is None else self._hops(swap.given_up)
            onward = _NIGHT_LEFT_SHORT if hops is None else _EACH_SWAP * hops
            ways.append((price + onward + prices.NEW_BREACH * swap.breaks, swap))
        if not ways:
            return None
        cheapest, swap = min(ways, key=lambda way: way[0])
        return _Candidate(cheapest, other, swap.breaks > min(x.breaks for _, x in ways), swap.given_up)

    def _hops_from(self, day: int) -> int | None:
        """The length of the shortest chain of swaps that fills the night of `day`. None if there is none."""
        problem, absent = self.problem, self.absence.nurse
        for shared in problem.shared:
            if problem.shift_kind(shared.limit) == "night" and absent in shared.patterns_of:
                rows = [tuple(row) for row in problem.now]
                paths = self.planner.swaps.paths(rows, wanted_by(shared.limit), day, [self.absence.day])
                return next(map(len, paths), None)
        return 0

    def _rest(self) -> tuple[Limit, ...]:
        """A price on any work for the absent nurse on the day after a night that she misses."""
        absence, table = self.absence, self.problem.ward.shifts
        if s.kind_of(absence.shift) != s.NIGHT_START:
            return ()
        work = codes(table, table.work)
        next_day = prices.cell_pattern(absence.nurse, work | work.later, Days.one(absence.day + 1))
        return (prices.charge_for("rest", absence.nurse, [next_day], _BACK_TOO_SOON),)

    def answer(self, candidate: _Candidate) -> StandIn | None:
        """The best roster with this stand-in. Required rules break only if forced, or to fill a night."""
        keeping = self._answer(candidate, prices.OWN_BREACH)
        if not candidate.keeps_night or (keeping and not self._nights_short(keeping)):
            return keeping
        breaking = self._answer(candidate, _BREACH_FOR_A_NIGHT)
        return min(filter(None, (keeping, breaking)), key=self._faults, default=None)

    def _answer(self, candidate: _Candidate, price: float) -> StandIn | None:
        """Solve with `price` on the two nurses' required rules: near the day first, then all month."""
        planner, absent, day, other = self.planner, self.absence.nurse, self.absence.day, candidate.nurse
        own_night = Days.span(day - 1, 3)
        given_up = day if candidate.given_up is None else candidate.given_up
        days = around(day, _REACH) | around(given_up, _HELPERS_REACH)
        rows = {absent: OpenDays(days), other: OpenDays(days, own_night)}
        opening = OpenRows(rows, frozenset(rows), {(other, day): self._taking(other)}, self._rest(), price)
        plan = planner.best(opening)
        own = (x for row in rows for x in self.problem.limits[row] if x.hard and not isinstance(x, Ban))
        if plan and self.problem.worsened(plan.boards, own):
            rows = {absent: OpenDays(), other: OpenDays(nights=own_night)}
            plan = planner.best(replace(opening, rows=rows), plan) or plan
        return self._as_stand_in(other, planner.widened(plan, _ROUNDS)) if plan else None

    @cached_property
    def _without_absence(self) -> Ward:
        """The ward as it would be without the absence."""
        spot = self.absence.nurse, self.absence.day
        return with_cells(self.ward, {spot: self.ward.master.symbol_for(self.absence.shift)})

    @cached_property
    def _old_breaches(self) -> list[Breach]:
        return breaches_of(self._without_absence, self.problem.baseline.stage)

    def _as_stand_in(self, other: int, plan: Plan) -> StandIn:
        problem, rows = self.problem, sorted(plan.opening.rows)
        grid, nights = problem.grids(plan.found)
        changed = tuple((n, d) for n in rows for d, x in enumerate(grid[n]) if x != self.standing[n][d])
        bars = (bar for row in (*rows, None) if row != self.absence.nurse for bar in problem.bars(row))
        soft = (limit for limit in problem.limits[other] if not limit.hard and limit.weight)
        worse, barred = (tuple(problem.worsened(plan.boards, limits)) for limits in (soft, bars))
        price = plan.price + _ASKED_BEFORE * problem.ward.staff[other].stood_in
        short = problem.short(plan.boards)
        answer = StandIn(other, grid, nights, changed, (), worse, short, price, barred)
        return judged(self.ward, self.absence, answer, self._without_absence, self._old_breaches)


def judged(ward: Ward, absence: Absence, answer: StandIn, before: Ward, old: Sequence[Breach]) -> StandIn:
    """The answer with the breaches and conflicts that it adds to `before`, whose breaches are `old`."""
    stage, after = stage_of(ward), _written(ward, absence, answer)
    worse = worse_than(old, breaches_of(after, stage))
    broken = {(b.limit.rule, b.limit.nurse, b.day): b for b in worse if b.limit.hard}
    answer = replace(answer, broken=tuple(broken.values()))
    if stage == "day":
        return answer
    return replace(answer, conflicts=new_conflicts(before, _with_exceptions(after, answer)))


def with_stand_in(call: SickCall, chosen: StandIn) -> Ward:
    """The roster as `chosen` has it, with its exceptions accepted and her turn counted.

    The absence and the shift that she takes are hand edits, which no later run changes. So is all of a swap.
    """
    ward = _with_exceptions(_written(call.ward, call.absence, chosen), chosen, call.is_swap)
    staff, helper = list(ward.staff), ward.staff[chosen.nurse]
    staff[chosen.nurse] = replace(helper, stood_in=helper.stood_in + (not call.is_swap))
    return replace(ward, staff=tuple(staff), notes=replace(ward.notes, alternatives=()))


def _written(ward: Ward, absence: Absence, chosen: StandIn) -> Ward:
    cells = ward.cells
    agreed = [(chosen.nurse, absence.day), *((n, d) for n, d in chosen.changed if cells[n][d].held)]
    agreed += () if absence.typed else chosen.changed
    symbols = {(nurse, day): ward.master.symbol_for(chosen.grid[nurse][day]) for nurse, day in agreed}
    ward = with_cells(ward, {**symbols, **absence.typed})
    return roster.with_roster(ward, chosen.grid, chosen.nights, chosen.changed)


def _with_exceptions(ward: Ward, chosen: StandIn, swap: bool = False) -> Ward:
    reason = (texts.SWAP_REASON if swap else texts.EXCEPTION_REASON).say(ward.language)
    waivers = tuple(replace(waiver_for(ward, breach), reason=reason) for breach in chosen.broken)
    return replace(ward, month=replace(ward.month, exceptions=ward.month.exceptions + waivers))
