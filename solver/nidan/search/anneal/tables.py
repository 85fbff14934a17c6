"""A task as flat arrays, for the compiled kernel.

A row is a set of planes: for each code that open cells may take, the days that hold it. A view
is the days on which a nurse holds any of a set of codes; every step of a pattern reads one view.
"""

from copy import deepcopy
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

# First come the planes that follow from a night's start, then one for each start, then the fillers.
BEFORE, END, REST, STARTS = range(4)
HARD = 1e8
_USUAL_PLANES, _WORSTS = 32, 4


def spread(planes: Array, width: int) -> Array:
    """Planes with one more axis, which holds 1 or 0 for each day."""
    days: Array = planes[..., None] >> np.arange(width) & 1
    return days


def gathered(days: Array) -> Array:
    """The opposite of `spread`."""
    planes: Array = days @ (1 << np.arange(days.shape[-1]))
    return planes


def record(whole: str, real: str = "") -> np.dtype[Any]:
    """A NumPy record type with the integer fields named in `whole` and the float fields in `real`."""
    return np.dtype([(name, kind) for names, kind in ((whole, "i8"), (real, "f8")) for name in names.split()])


def nurse_record(depth: int) -> np.dtype[Any]:
    """The record type of one nurse's row. Most tasks share one size, since each size is compiled anew.

    Starts up to the plane `short` have a night laid around them, and the fillers begin at `fillers`.
    A nurse's own limits lie in `limits[hard:stop]`: hard bans, then priced counts, then the rest.
    `open` days are not given, and `free` ones have a choice of fillers. A move is tried in `new_`.
    """
    numbers = record(
        "short fillers depth open free given_starts given_ends "
        "hard priced plain stop joint joint_stop peers peers_stop",
        "cost broken",
    )
    room = -(-depth // _USUAL_PLANES) * _USUAL_PLANES
    planes = [(name, "i8", room) for name in ("allowed", "base", "planes", "new_base", "new_planes", "best")]
    return np.dtype(
        [*numbers.descr, *planes, *((x, "f8", _WORSTS) for x in ("burden", "exp_burden", "new_burden"))]
    )


LIMIT = record("pattern also stop window window_stop ban views worsts side", "sign factor weight value trial")
JOINT = record("pattern stop window window_stop views starts new_starts seen")
PATTERN = record("step stop starts found", "worth")
STEP = record("nurse reads offset")
WINDOW = record("days count", "bound")
# A count across nurses has a side for its minimum and one for its maximum.
COUNT = record("touched", "change")
SIDE = record("", "excess weight price boost up down")
ENTRY = record("count", "worth")
WORST = record("", "weight total highest trial")


class Rules(NamedTuple):
    """What it takes to measure a limit. `member` and `touches` say which views each plane feeds."""

    patterns: Array
    steps: Array
    windows: Array
    views: Array
    member: Array
    touches: Array


class Shared(NamedTuple):
    """The counts across nurses. A cell's `entries` say what it adds to which."""

    entry_at: Array
    entries: Array
    counts: Array
    touched: Array


class Tables(NamedTuple):
    """All that the kernel reads and changes.

    `movers` are the nurses with open cells, and `peers` groups those in the same head counts. `joint` holds
    the patterns over several nurses, and `sides` the priced bounds.
    """

    nurses: Array
    movers: Array
    peers: Array
    limits: Array
    joint: Array
    joint_of: Array
    sides: Array
    worsts: Array
    rules: Rules
    shared: Shared

    def copy(self) -> "Tables":
        return deepcopy(self)
