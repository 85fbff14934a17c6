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

from nidan.garbage import loading_library
from nidan.search.anneal.tables import Array
from nidan.search.control import COMPILING

F = TypeVar("F", bound=Callable[..., Any])

# The kernel allocates nothing, so it can do without reference counting, which would dominate it.
_OPTIONS = {"nogil": True, "error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}
_PARTS = {"anneal": ("bits", "costs", "moves", "tables"), "rows": ("paths", "program", "sweep")}
_FILES = [Path(__file__).parents[1] / folder / f"{name}.py" for folder in _PARTS for name in _PARTS[folder]]
_SOURCES = zlib.crc32(b"".join(file.read_bytes() for file in _FILES))


def inlined(function: F) -> F:
    """Compile a function that only other compiled functions call."""
    return cast(F, numba.njit(no_cpython_wrapper=True, forceinline=True, **_OPTIONS)(function))


def kernel(function: F) -> F:
    """Compile a function that Python calls, and cache it on disk if a folder can be written."""
    # Numba notices a change only in the entry point's own file, so the name covers the others.
    function.__qualname__ += f"_{_SOURCES:08x}"
    try:
        return cast(F, numba.njit(cache=True, **_OPTIONS)(function))
    except RuntimeError:
        return cast(F, numba.njit(**_OPTIONS)(function))


class _CompileTimer(event.Listener):  # type: ignore[misc]
    def on_start(self, _: object) -> None:
        COMPILING.start()

    def on_end(self, _: object) -> None:
        COMPILING.stop()


class _CollectorPause(event.Listener):  # type: ignore[misc]
    """Pauses the garbage collector while Numba loads a kernel, and with it most of its own modules."""

    def __init__(self) -> None:
        self._depth, self._lock, self._pause = 0, threading.Lock(), ExitStack()

    def on_start(self, _: object) -> None:
        with self._lock:
            self._depth += 1
            if self._depth == 1:
                self._pause.enter_context(loading_library())

    def on_end(self, _: object) -> None:
        with self._lock:
            self._depth -= 1
            if not self._depth:
                self._pause.close()


event.register("numba:compile", _CompileTimer())
event.register("numba:compiler_lock", _CollectorPause())


def _count_bits(_typing: Any, value: Any) -> Any:
    return numba.int64(numba.int64), lambda _context, builder, _signature, args: builder.ctpop(args[0])


count_bits: Callable[[int], int] = intrinsic(_count_bits)
"""The number of set bits."""


def _float_min(_typing: Any, first: Any, second: Any) -> Any:
    def emit(_context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        kind = args[0].type
        function = builder.module.declare_intrinsic("llvm.minnum", [kind], ir.FunctionType(kind, [kind] * 2))
        return builder.call(function, args, fastmath=("nnan", "nsz"))

    return numba.float32(numba.float32, numba.float32), emit


float_min: Callable[[float, float], float] = intrinsic(_float_min)
"""The smaller of two floats. In a loop `min` becomes a masked store, which is several times slower."""


@inlined
def lowest_bit(days: int) -> int:
    return count_bits((days & -days) - 1)


@inlined
def random_below(state: Array, stop: int) -> int:
    """A random whole number from 0 up to `stop`, by a linear congruential generator's high bits."""
    state[0] = state[0] * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    return np.int64(state[0] >> np.uint64(33)) * stop >> 31  # type: ignore[return-value]


@inlined
def random_day(state: Array, days: int) -> int:
    """A random day among `days`, which must hold one."""
    for _ in range(random_below(state, count_bits(days))):
        days &= days - 1
    return lowest_bit(days)
