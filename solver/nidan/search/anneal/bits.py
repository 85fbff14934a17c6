"""Compiling with Numba, and the bit operations and random numbers that the kernel is made of."""

import threading
import zlib
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from llvmlite import ir  # type: ignore[import-untyped]
from numba.core import event
from numba.extending import intrinsic

from nidan.garbage import collector_spared
from nidan.search.anneal.tables import Array
from nidan.search.control import COMPILING

F = TypeVar("F", bound=Callable[..., Any])

# The kernel allocates nothing, so it can do without reference counting, which would dominate it.
_OPTIONS = {"nogil": True, "error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}
_PARTS = ("anneal/bits", "anneal/costs", "anneal/moves", "anneal/tables", "rows/paths")
_SOURCES = zlib.crc32(b"".join((Path(__file__).parents[1] / f"{name}.py").read_bytes() for name in _PARTS))


def part(function: F) -> F:
    """A piece of the kernel, callable only from compiled code."""
    return cast(F, numba.njit(no_cpython_wrapper=True, forceinline=True, **_OPTIONS)(function))


def kernel(function: F) -> F:
    """An entry point, kept on disk once compiled wherever a folder can be written."""
    # Numba notices a change only in the entry point's own file, so the name covers the others.
    function.__qualname__ += f"_{_SOURCES:08x}"
    try:
        return cast(F, numba.njit(cache=True, **_OPTIONS)(function))
    except RuntimeError:
        return cast(F, numba.njit(**_OPTIONS)(function))


class _Compiles(event.Listener):  # type: ignore[misc]
    def on_start(self, _: object) -> None:
        COMPILING.start()

    def on_end(self, _: object) -> None:
        COMPILING.stop()


class _Loads(event.Listener):  # type: ignore[misc]
    """Numba holds its lock while it loads a kernel, and with the first one most of its own modules."""

    def __init__(self) -> None:
        self._depth, self._lock, self._spared = 0, threading.Lock(), ExitStack()

    def on_start(self, _: object) -> None:
        with self._lock:
            self._depth += 1
            if self._depth == 1:
                self._spared.enter_context(collector_spared())

    def on_end(self, _: object) -> None:
        with self._lock:
            self._depth -= 1
            if not self._depth:
                self._spared.close()


event.register("numba:compile", _Compiles())
event.register("numba:compiler_lock", _Loads())


def _ones(_typing: Any, value: Any) -> Any:
    return numba.int64(numba.int64), lambda _context, builder, _signature, args: builder.ctpop(args[0])


ones: Callable[[int], int] = intrinsic(_ones)
"""The number of set bits."""


def _least(_typing: Any, first: Any, second: Any) -> Any:
    def emit(_context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        kind = args[0].type
        function = builder.module.declare_intrinsic("llvm.minnum", [kind], ir.FunctionType(kind, [kind] * 2))
        return builder.call(function, args, fastmath=("nnan", "nsz"))

    return numba.float32(numba.float32, numba.float32), emit


least: Callable[[float, float], float] = intrinsic(_least)
"""The smaller of two floats. In a loop `min` becomes a masked store, which is several times slower."""


@part
def lowest(days: int) -> int:
    return ones((days & -days) - 1)


@part
def below(state: Array, stop: int) -> int:
    """A random whole number from 0 up to `stop`, by a linear congruential generator's high bits."""
    state[0] = state[0] * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    return np.int64(state[0] >> np.uint64(33)) * stop >> 31  # type: ignore[return-value]


@part
def any_day(state: Array, days: int) -> int:
    """A random day among `days`, which must hold one."""
    for _ in range(below(state, ones(days))):
        days &= days - 1
    return lowest(days)
