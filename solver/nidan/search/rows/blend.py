"""Finding rosters by rounding a blend, in which each nurse has a weighted average of several rows.

It is an augmented Lagrangian method, with a Frank-Wolfe step for one nurse at a time. Rounding pays each
nurse for keeping to what she mostly has already, while the prices go on settling the head counts.
"""

from copy import deepcopy
from typing import NamedTuple

import numpy as np

from nidan.search.anneal.tables import Array, spread
from nidan.search.control import Clock, now
from nidan.search.rows.graphs import Relaxation
from nidan.search.rows.paths import Scratch, cheapest_rows
from nidan.search.rows.sweep import COUNT, LINE, Mix, sweep


class Grip(NamedTuple):
    """How tightly a count is held: its stiffness is `fixed` light misses plus `by_price` times its price."""

    fixed: float
    by_price: float


class Found(NamedTuple):
    """A roster as planes, and its penalty."""

    planes: Array
    penalty: float


# A tight grip makes prices rise quickly, and a loose one lets them settle, which gives a close bound.
_TIGHT, _LOOSE = Grip(2, 0.3), Grip(0.2, 0.03)
# The first sweeps start from this share of the heaviest miss, and for this share of them have momentum.
_FIRST_STIFFNESS, _WITH_MOMENTUM, _MOMENTUM = 0.25, 0.7, 0.6
_RELAXING = {"rate": 0.5, "stiffen": 1.03}
_ROUNDING = {"rate": 0.35, "stiffen": 1.05}
# Rows are whole after this share of a rounding. In the rest, prices mend what is still out.
_WHOLE_AT, _LAST_STIFFNESS = 0.8, 4
_SECONDS_AN_ENTRY, _SECONDS_A_TERM, _SECONDS_A_CALL = 0.5e-9, 0.8e-8, 0.02
# Tables hold single-precision floats, so the cheapest row may be missed by this share of its terms.
_FLOAT_ERROR = 1e-6


def _lines(count: int, **columns: float | Array) -> Array:
    lines = np.zeros(count, LINE)
    for name, values in columns.items():
        lines[name] = values
    return lines


class Blend:
    """One thread's blend. Its penalties are those of the relaxation."""

    def __init__(self, relaxation: Relaxation, seed: tuple[int, int], clock: Clock) -> None:
        self.graphs, self.program, self.scale, heaviest = relaxation
        self.clock, self._scratch = clock, Scratch.for_graphs(self.graphs)
        self._state = np.random.SeedSequence(seed).generate_state(1, np.uint64)
        shape, counts = self.graphs.cell_costs.shape, np.zeros(len(self.program.bounds), COUNT)
        rows, counts["boost"] = np.zeros(shape[:2], np.int64), 1
        self.mix = Mix(
            shares=np.zeros(shape),
            own=np.zeros(len(rows)),
            counts=counts,
            helpers=np.zeros(len(self.program.helpers)),
            planes=rows,
            costs=np.zeros(len(rows)),
            held=rows.copy(),
            held_costs=np.full(len(rows), np.inf),
            best=rows.copy(),
            lowest=np.full(1, np.inf),
            order=np.arange(len(rows)),
            allowed=~rows,
            prices=np.zeros(shape),
            exact=np.zeros(len(counts)),
        )
        self._stiffest = max(_FIRST_STIFFNESS * heaviest, 3 * _LAST_STIFFNESS * self.scale)
        self._sweep_seconds = self._sweep(
            self.mix, _lines(1, stiffness=self._stiffest, wholeness=1, stiffen=1)
        )

    def raise_prices(self, sweeps: int) -> None:
        """Bring the prices from nothing to about their level."""
        stiffness = np.geomspace(self._stiffest, _TIGHT.fixed * self.scale, sweeps)
        momentum = _MOMENTUM * (np.arange(sweeps) < _WITH_MOMENTUM * sweeps)
        lines = _lines(sweeps, stiffness=stiffness, by_price=_TIGHT.by_price, momentum=momentum, **_RELAXING)
        self._run(self.mix, lines, 0.4)

    def settle_prices(self, sweeps: int) -> None:
        """Come nearer to the best blend, and to its prices."""
        fixed, by_price = np.geomspace(_TIGHT, _LOOSE, sweeps).T
        self._run(self.mix, _lines(sweeps, stiffness=fixed * self.scale, by_price=by_price, **_RELAXING), 0.3)

    def bound(self) -> float:
        """The lower bound on the penalty that the present prices prove."""
        mix, prices = self.mix, self.mix.counts["price"].copy()
        cells = self.program.cell_prices(prices).reshape(mix.prices.shape)
        effort = cheapest_rows(
            self.graphs, self._scratch, 0, len(cells), cells, mix.allowed, mix.planes, mix.costs
        )
        self.clock.spend(effort * _SECONDS_AN_ENTRY)
        own = mix.costs.sum() * (1 - _FLOAT_ERROR) - _FLOAT_ERROR * np.abs(cells).max(axis=1).sum()
        return self.program.least_rest(prices) + float(
            own + (spread(mix.planes, mix.prices.shape[2]) * cells).sum()
        )

    def rounded(self, sweeps: int, grip: Grip) -> Found:
        """Round a copy of the blend step by step, and return the best roster seen."""
        mix, progress = deepcopy(self.mix), np.linspace(0, 1, sweeps)
        wholeness = np.minimum(1, progress / _WHOLE_AT)
        stiffness = self.scale * grip.fixed * max(1, _LAST_STIFFNESS / grip.fixed) ** (progress**3)
        lines = _lines(sweeps, stiffness=stiffness, by_price=grip.by_price, wholeness=wholeness, **_ROUNDING)
        self._run(mix, lines, 0.8)
        return Found(mix.best, float(mix.lowest[0]))

    def penalty_of(self, planes: Array) -> float:
        """What a roster costs in the relaxation."""
        mix = deepcopy(self.mix)._replace(allowed=planes)
        mix.held_costs[:] = mix.lowest[:] = np.inf
        self._sweep(mix, _lines(1, stiffness=self.scale, stiffen=1))
        return float(mix.lowest[0])

    def _run(self, mix: Mix, lines: Array, share: float) -> None:
        """Run a schedule, skipping some of its sweeps if they do not fit in this share of the time left."""
        batch, began, done = max(1, int(_SECONDS_A_CALL / self._sweep_seconds)), now(), 0
        seconds = share * self.clock.left
        while len(lines) and self.clock.left:
            self._sweep(mix, lines[:batch])
            lines, done, took = lines[batch:], done + batch, now() - began
            room = int(done * max(0, seconds - took) / max(1e-3, took))
            if room < len(lines) and took > seconds / 10:
                lines = lines[np.linspace(0, len(lines) - 1, room).astype(int)]

    def _sweep(self, mix: Mix, lines: Array) -> float:
        """Run one sweep for each line of a schedule, and return the work done."""
        program = self.program
        effort = sweep(self.graphs, self._scratch, program, mix, self._state, lines)
        terms = len(program.cells.rows) + len(program.helper_columns.rows) + mix.shares.size
        work = effort * _SECONDS_AN_ENTRY + len(lines) * terms * _SECONDS_A_TERM
        self.clock.spend(work)
        return work
