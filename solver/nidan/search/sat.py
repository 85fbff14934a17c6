"""A SAT solver that takes counts as they are: clasp, from the clingo package.

Effort is counted in dead ends, so that answers do not depend on the machine. A long search has a
thread of its own, and is cancelled when the clock stops, whatever is left of its budget.
"""

from collections.abc import Iterable, Sequence
from typing import Any

import clingo

from nidan.search.clauses import FALSE, AtMost
from nidan.search.control import Clock

# clasp's settings for industrial problems, less the preprocessing: any variable may be assumed later.
_OPTIONS = ("--configuration=trendy", "--sat-prepro=0", "--eq=0", "--trans-ext=no")
_GLANCE = 0.02
# So few dead ends pass too soon to need stopping.
_AT_ONCE = 100


class Solver:
    """`core` and `model` belong to the last verdict: assumptions that clash, or the literals that hold."""

    def __init__(self) -> None:
        self._control = clingo.Control(_OPTIONS)
        self._size = 0
        self.core: Sequence[int] = ()
        self.model: set[int] = set()

    def add(self, size: int, parts: Iterable[tuple[AtMost, int]]) -> None:
        """Each count must hold unless the literal beside it does. No variable is beyond `size`."""
        with self._control.backend() as backend:
            backend.add_rule(list(range(self._size + 1, size + 1)), choice=True)
            self._size = size
            for part, excuse in parts:
                spare, guard = part.spare, [] if excuse == FALSE else [-excuse]
                if part.most < 0:
                    backend.add_rule([], guard)
                elif spare == 1:
                    backend.add_rule([], part.literals + guard)
                elif spare > 1:
                    terms = part.terms + [(one, spare) for one in guard]
                    backend.add_weight_rule([], part.most + 1 + spare * len(guard), terms)

    def solve(self, assumed: Sequence[int], dead_ends: int, clock: Clock) -> bool | None:
        """Whether the assumptions can hold. None if the dead ends or the time ran out."""
        return self._search(assumed, dead_ends, clock, read=True)

    def decide(self, assumed: Sequence[int], dead_ends: int, clock: Clock) -> bool | None:
        """The verdict with no model, for questions that are mostly easy.

        To read a model, or to start a thread, takes longer than to answer one of those.
        """
        verdict = self._search(assumed, min(dead_ends, _AT_ONCE), clock, threaded=False)
        if verdict is None and dead_ends > _AT_ONCE:
            return self._search(assumed, dead_ends - _AT_ONCE, clock)
        return verdict

    def _search(
        self, assumed: Sequence[int], dead_ends: int, clock: Clock, read: bool = False, threaded: bool = True
    ) -> bool | None:
        self.model = set()
        settings: Any = self._control.configuration
        settings.solve.solve_limit = str(dead_ends)
        on_model = self._read if read else None
        # Either mode gives a handle.
        search: Any = self._control.solve(assumed, on_model=on_model, async_=threaded, yield_=not threaded)
        with search:
            while threaded and not search.wait(_GLANCE):
                clock.tell()
                if not clock.left:
                    search.cancel()
            verdict: bool | None = search.get().satisfiable
            self.core = search.core() if verdict is False else ()
        clock.tell()
        return verdict

    @property
    def dead_ends(self) -> float:
        """Those of the last search."""
        return float(self._control.statistics["solving"]["solvers"]["conflicts"])

    def _read(self, model: clingo.Model) -> None:
        self.model = {one if model.is_true(one) else -one for one in range(1, self._size + 1)}
