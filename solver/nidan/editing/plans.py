"""Searching a few open rows exactly, and opening more where head counts stay short."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from nidan.editing import prices
from nidan.editing.helpers import Guess, Help, wanted_by
from nidan.editing.mending import CLOSED, Leeway, Mending, Opening
from nidan.editing.night_swaps import NightSwaps
from nidan.rules.breaches import Breach, breaches
from nidan.rules.limits import Boards, Limit
from nidan.rules.sets import EVERY_DAY, Codes, CodeSet, Days
from nidan.search import highs
from nidan.search.control import Clock, NoRoster, Options, Outcome
from nidan.search.engines import solve_task
from nidan.search.model import Model
from nidan.search.task import Task
from nidan.search.tighten import tighten

_SMALL_MODEL = {"parallel": "off", "mip_abs_gap": 50.0, "mip_heuristic_run_feasibility_jump": False}
_MOST_GAPS = 6


class Gap(NamedTuple):
    """A breach of the `whole` of a limit across nurses, found in its part for the open rows."""

    breach: Breach
    whole: Limit


@dataclass(frozen=True)
class Plan:
    """A roster, its price, and its gaps, the dearest first."""

    opening: Opening
    found: Codes
    price: float
    gaps: tuple[Gap, ...]

    @cached_property
    def boards(self) -> Boards:
        return Boards.of_roster(self.found)

    def short_of(self, price: float) -> list[Gap]:
        return [gap for gap in self.gaps if gap.whole.weight >= price]


class Round(NamedTuple):
    """For each gap that costs at least `price`, so many more rows are opened.

    Each may change up to `reach` days from where she helps. She may begin a night there, or up to
    `days_around` from the gap. `checks` limits HiGHS's work.
    """

    helpers: int
    price: float
    reach: int
    days_around: int = 0
    checks: int = 30


class Planner:
    def __init__(self, mending: Mending, options: Options, clock: Clock) -> None:
        self.mending, self.options, self.clock = mending, options, clock
        self.swaps = NightSwaps(mending)

    def best(self, opening: Opening, start: Plan | None = None, checks: int = 30) -> Plan | None:
        """The cheapest roster that changes only the open rows. None if none is found."""
        task = self.mending.task(opening)
        outcome = self._solved(
            task, start.found if start else None if opening.fixed else self.mending.now, checks
        )
        if not outcome:
            return None
        boards = Boards.of_roster(outcome.found)
        found = [row or standing for row, standing in zip(outcome.found, self.mending.now, strict=True)]
        gaps = [
            Gap(breach, whole.limit)
            for whole, part in zip(self.mending.shared, task.limits, strict=False)
            if part.weight > prices.PERSON + prices.CELL
            for breach in breaches(part, boards)
        ]
        gaps.sort(key=lambda gap: (-gap.whole.weight, gap.breach.day))
        return Plan(opening, found, outcome.penalty, tuple(gaps))

    def _solved(self, task: Task, start: Codes | None, checks: int) -> Outcome | None:
        """Work, not time, ends a search, so that the same question gets the same answer."""
        try:
            if self.options.engine.lower() not in ("auto", "highs"):
                return solve_task(task, self.options, self.clock, start)
            tight = tighten(task)
            return self._by_highs(Model(tight), start, checks) if tight else None
        except NoRoster:
            return None

    def _by_highs(self, model: Model, start: Codes | None, checks: int) -> Outcome:
        solver = highs.load(model, self.options.seed)
        for option, value in _SMALL_MODEL.items():
            solver.setOptionValue(option, value)
        if start:
            highs.start_from(solver, model, start)
        self.clock.wait(lambda: highs.run(solver, self.clock, checks))
        return highs.outcome(solver, model)

    def widened(self, plan: Plan, rounds: Iterable[Round]) -> Plan:
        """Each round keeps the rows that have changed, and asks others. The plan can only get cheaper."""
        asked: set[int] = set()
        tried = plan.opening
        for each in rounds:
            gaps = plan.short_of(each.price)[:_MOST_GAPS]
            opening = self._wider(plan, gaps, each, asked) if gaps and self.clock.left else None
            if opening and opening != tried:
                better, tried = self.best(opening, plan, each.checks), opening
                if better and better.price < plan.price:
                    plan, asked = better, set()
                else:
                    asked.update(opening.rows)
        return plan

    def rearranged(self, plan: Plan, checks: int) -> Plan:
        """For a night that stays short: move the nights of the whole ward, then fit those rows' days."""
        starts = self.mending.night_starts
        if not (
            self.clock.left
            and any(_counts_any(gap.whole, starts) for gap in plan.short_of(prices.SHORT_NIGHT))
        ):
            return plan
        moved = self._solved(self.swaps.all_at_once(plan.found, plan.opening.lenient), None, checks)
        rows = self._busy(plan)
        for nurse, (new, old) in enumerate(zip(moved.found, plan.found, strict=True)) if moved else ():
            now, before = (
                Days.of(day for day, code in enumerate(row) if code in starts) for row in (new, old)
            )
            if now != before:
                rows[nurse] = Leeway(nights=now | before)
        better = self.best(replace(plan.opening, rows=rows), plan) if rows != self._busy(plan) else None
        return better if better and better.price < plan.price else plan

    def _busy(self, plan: Plan) -> dict[int, Leeway]:
        """The open rows that must stay open."""
        busy = plan.opening.lenient | {nurse for nurse, _ in self.mending.changed(plan.found)}
        return {nurse: leeway for nurse, leeway in plan.opening.rows.items() if nurse in busy}

    def _wider(self, plan: Plan, gaps: Sequence[Gap], each: Round, asked: set[int]) -> Opening | None:
        mending, busy = self.mending, self._busy(plan)
        guess, rows = Guess(self.swaps, plan.found), busy.copy()
        for breach, whole in gaps:
            of_nights = _counts_any(whole, mending.night_starts)
            without = {nurse for nurse, _ in plan.opening.fixed}
            if not each.days_around:
                # Whoever is open already may take a night on a new day, but would have taken a day shift.
                without |= asked - busy.keys() if of_nights else asked | busy.keys()
            helping = list(guess.helpers(whole, breach.day, each.helpers, without))
            if each.helpers >= len(plan.found):
                helping += (Help(nurse, breach.day) for nurse in wanted_by(whole))
            on_one_day = len(breach.days) == 1
            further = around(breach.day, each.days_around) if each.days_around else Days()
            for nurse, day, given_up in helping:
                days = around(day, each.reach) | around(day if given_up is None else given_up, each.reach)
                leeway = Leeway(days, Days.one(day) | further) if on_one_day else Leeway()
                rows[nurse] = rows.get(nurse, CLOSED).joined(
                    leeway if of_nights else Leeway(leeway.days, Days())
                )
            for nurse in () if of_nights else busy:
                rows[nurse] = rows[nurse].joined(Leeway(around(breach.day, 1), Days()))
        return replace(plan.opening, rows=rows) if rows != busy else None


def _counts_any(limit: Limit, wanted: CodeSet) -> bool:
    return any(step.codes & wanted for pattern in limit.patterns for step in pattern.steps)


def around(day: int, reach: int) -> Days:
    return Days.span(day - reach, 2 * reach + 1) & EVERY_DAY
