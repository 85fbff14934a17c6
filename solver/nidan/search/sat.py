"""A SAT solver that takes counts as they are: clasp, from the clingo package.

Effort is counted in backtracks (clasp's "conflicts"), which do not depend on the machine. A long search has a
thread of its own, and is cancelled when the clock stops, whatever is left of its budget.
"""

from collections.abc import Iterable, Sequence
from typing import Any

import clingo

from nidan.rules.clauses import FALSE, Constraint
from nidan.search.control import Clock

# clasp's settings for industrial problems, less the preprocessing: any variable may be assumed later.
_OPTIONS = ("--configuration=trendy", "--sat-prepro=0", "--eq=0", "--trans-ext=no")
_POLL_SECONDS = 0.02
# A search this short never needs to be cancelled.
_BACKTRACKS_WITHOUT_THREAD = 100


class Solver:
    """A solver that keeps its constraints between questions.

    After a "no", `core` holds assumptions that conflict. After a "yes", `model` holds the true literals.
    """

    def __init__(self) -> None:
        self._control = clingo.Control(_OPTIONS)
        self._size = 0
        self.core: Sequence[int] = ()
        self.model: set[int] = set()

    def add(self, size: int, parts: Iterable[tuple[Constraint, int]]) -> None:
        """Each count must hold unless the literal beside it does. No variable is beyond `size`."""
        with self._control.backend() as backend:
            backend.add_rule(list(range(self._size + 1, size + 1)), choice=True)
            self._size = size
            for part, unless in parts:
                max_excess, guard = part.max_excess, [] if unless == FALSE else [-unless]
                if part.most < 0:
                    backend.add_rule([], guard)
                elif max_excess == 1:
                    backend.add_rule([], part.literals + guard)
                elif max_excess > 1:
                    terms = part.terms + [(one, max_excess) for one in guard]
                    backend.add_weight_rule([], part.most + 1 + max_excess * len(guard), terms)

    def solve(self, assumed: Sequence[int], backtracks: int, clock: Clock) -> bool | None:
        """Whether the assumptions can hold. None if the backtracks or the time ran out."""
        return self._search(assumed, backtracks, clock, read=True)

    def decide(self, assumed: Sequence[int], backtracks: int, clock: Clock) -> bool | None:
        """Like `solve`, but quicker for easy questions, because it leaves `model` empty.

        To read a model, or to start a thread, takes longer than to answer one of those.
        """
        verdict = self._search(assumed, min(backtracks, _BACKTRACKS_WITHOUT_THREAD), clock, threaded=False)
        if verdict is None and backtracks > _BACKTRACKS_WITHOUT_THREAD:
            return self._search(assumed, backtracks - _BACKTRACKS_WITHOUT_THREAD, clock)
        return verdict

    def _search(
        self, assumed: Sequence[int], backtracks: int, clock: Clock, read: bool = False, threaded: bool = True
    ) -> bool | None:
        self.model = set()
        settings: Any = self._control.configuration
        settings.solve.solve_limit = str(backtracks)
        on_model = self._read if read else None
        # Either mode gives a handle.
        search: Any = self._control.solve(assumed, on_model=on_model, async_=threaded, yield_=not threaded)
        with search:
            while threaded and not search.wait(_POLL_SECONDS):
                clock.tell()
                if not clock.left:
                    search.cancel()
            verdict: bool | None = search.get().satisfiable
            self.core = search.core() if verdict is False else ()
        clock.tell()
        return verdict

    @property
    def backtracks(self) -> float:
        """How many backtracks the last search made."""
        return float(self._control.statistics["solving"]["solvers"]["conflicts"])

    def _read(self, model: clingo.Model) -> None:
        self.model = {one if model.is_true(one) else -one for one in range(1, self._size + 1)}
