"""One run of the annealer, from warm to cold."""

from typing import NamedTuple

import numpy as np

from nidan.rules.sets import Codes
from nidan.search.anneal.kernel import LINE, TOTALS, anneal
from nidan.search.anneal.layout import TaskArrays
from nidan.search.anneal.tables import HARD, Array
from nidan.search.control import Clock, now

_MOVES_A_CALL, _SECONDS_A_MOVE = 40_000, 7e-7


class Cooling(NamedTuple):
    """The settings of one run.

    `warmth` and `chill` are the first and last temperatures, as multiples of the task's usual ones. `margins`
    (first and last), `rate` and `stiffen` are multiples of the temperature. The comment on `kernel.LINE`
    explains the rest.
    """

    moves: int
    warmth: float = 1
    chill: float = 1
    margins: tuple[float, float] = (2, 8)
    rate: float = 0.3
    stiffen: float = 0.1
    relax: float = 0.98
    alone: float = 45
    moves_a_nurse: int = 20


def _temperatures(layout: TaskArrays) -> tuple[float, float]:
    """The usual first and last temperatures, from the task's median weight and its lightest."""
    weights = sorted({limit.weight for limit in layout.task.limits if limit.weight}) or [1]
    warm = 0.6 * weights[len(weights) // 2]
    return warm, max(warm / 100, min(warm / 4, 0.5 * weights[0]))


def _schedule(scale: tuple[float, float], plan: Cooling, progress: Array) -> Array:
    """The kernel's settings at each point of `progress`, which runs from 0 to 1."""
    cold = scale[1] * plan.chill
    warm = max(scale[0] * plan.warmth, 1.6 * cold)
    lines = np.zeros(len(progress), LINE)
    lines["temperature"] = temperature = warm * (cold / warm) ** progress
    first, last = plan.margins
    # At the very end every count is charged its true weight.
    lines["margin"] = np.where(progress < 0.96, temperature * first * (last / first) ** progress, HARD)
    lines["rate"], lines["stiffen"] = temperature * plan.rate, temperature * plan.stiffen
    lines["relax"], lines["alone"] = plan.relax, plan.alone
    return lines


class Chain:
    """One thread's annealer. Its prices carry over from run to run."""

    def __init__(self, layout: TaskArrays, seed: tuple[int, int]) -> None:
        self.layout, self.tables = layout, layout.tables.copy()
        self.scale = _temperatures(layout)
        self.state = np.random.SeedSequence(seed).generate_state(1, np.uint64)
        sides = self.tables.sides
        self.totals = np.array([(sides["weight"] @ np.maximum(0, sides["excess"]), 0, 0, 0)], TOTALS)[0]

    def run(self, plan: Cooling, start: Codes | None, clock: Clock, enough: float = 0) -> Codes | None:
        """The best roster seen that keeps the hard limits. Stops early at a penalty of `enough`.

        When the moves would not fit in the time left, the clock sets the pace from then on.
        """
        t, totals = self.tables, self.totals
        t.nurses["best"] = self.layout.encode(start)
        totals["lowest"], totals["loading"] = np.inf, len(t.nurses)
        anneal(t, self.state, totals, _schedule(self.scale, plan, np.ones(1)), 0)
        moves = plan.moves_a_nurse * len(t.movers) if plan.moves else 0
        lines = max(1, min(_MOVES_A_CALL, plan.moves // 50) // max(1, moves))
        progress, step, behind_schedule = 0.0, lines * moves / max(1, plan.moves), False
        began, took = now(), 0.0
        while moves and progress < 1 and clock.left and totals["lowest"] > enough + 1e-6:
            before = now()
            behind_schedule |= (
                before - began > 0.2 and (before - began) * (1 - progress) > clock.left * progress
            )
            if behind_schedule:
                step = (1 - progress) * took / max(took, clock.left)
            anneal(
                t,
                self.state,
                totals,
                _schedule(self.scale, plan, progress + step * np.arange(lines) / lines),
                moves,
            )
            clock.spend(lines * moves * _SECONDS_A_MOVE)
            progress, took = progress + step, now() - before
            self._report(clock)
        return self.layout.decode(t.nurses["best"]) if self._report(clock) else None

    def _report(self, clock: Clock) -> bool:
        """Tell the clock of the best roster, if that keeps the hard limits. Says whether it does."""
        lowest = float(self.totals["lowest"])
        if lowest < HARD / 2:
            clock.offer(round(lowest, 4))
        return lowest < HARD / 2
