"""Chooses how to evaluate in float64: by Python, NumPy or Numba, and on how many cores."""

import os
from collections import deque
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import cache
from types import ModuleType
from typing import Any

import numpy as np

from rcfif_sym.fractal.floats import with_numpy
from rcfif_sym.fractal.floats.float_table import FloatTable
from rcfif_sym.fractal.floats.with_python import OnePoint
from rcfif_sym.numbers import Array
from rcfif_sym.progress import track

#: Below this many points NumPy is done before Numba has loaded.
LARGE = 200_000
#: Numba unrolls the coefficients of a row, and takes half a minute over many more than these.
_MOST_COMPILED_SIZE = 9
# Tuned by experiment. A batch is long enough to outweigh its call, and short enough that threads
# finish together, the progress bar moves and Ctrl-C is heard. More threads wait for each other.
_STEPS_PER_BATCH = 1_000_000
_LEAST_BATCH = 8_192
_MOST_THREADS = 8
# Also by experiment: up to this many points Python is quicker than NumPy, with scalings or without.
_FEW_SERIES, _FEW_VALUES = 32, 4


def evaluate(table: FloatTable, x: Array) -> Array:
    """f at a flat array of points within the knots."""
    if table.largest_scaling and len(x) <= _FEW_SERIES:
        with suppress(ZeroDivisionError):
            return np.array(list(map(OnePoint(table).value, x.tolist())), float)
    if len(x) <= with_numpy.FEW:
        with np.errstate(all="ignore"):
            return with_numpy.evaluate_block(table, x)
    worth_it = len(x) >= LARGE and table.size <= _MOST_COMPILED_SIZE
    engine = (worth_it and not os.environ.get("RCFIF_NO_NUMBA") and _compiled()) or with_numpy
    out = np.empty(len(x))
    size = max(_LEAST_BATCH, int(_STEPS_PER_BATCH / table.levels))
    starts = range(0, len(x), size)
    waiting = iter(starts)

    def fill(taken: Iterable[int]) -> None:
        with np.errstate(all="ignore"):
            for start in taken:
                engine.evaluate(table, x[start : start + size], out[start : start + size])

    threads = _threads(len(starts)) if len(x) >= LARGE else 1
    own_share = track(waiting, "Evaluating", len(starts) // threads)
    if threads == 1:
        fill(own_share)
        return out
    with ThreadPoolExecutor(threads - 1) as pool:
        others = [pool.submit(fill, waiting) for _ in range(threads - 1)]
        try:
            fill(own_share)
        finally:
            deque(waiting, maxlen=0)  # after an error or Ctrl-C, leave the others nothing to take
        for other in others:
            other.result()
    return out


def shortcut(one: OnePoint, low: float, high: float) -> Callable[[Any], Array | None]:
    """The values of everyday queries between `low` and `high`, without the cost of reading them."""
    value, table, array, double = one.value, one.table, np.array, np.dtype(float)
    fewest = _FEW_SERIES if table.largest_scaling else _FEW_VALUES

    def answer(xs: Any) -> Array | None:
        if isinstance(xs, float) or type(xs) is int:
            return array(value(x)) if low <= (x := float(xs)) <= high else None
        if type(xs) is not np.ndarray or xs.dtype is not double or xs.ndim != 1:
            return None
        if 0 < len(xs) <= with_numpy.FEW and low <= xs[xs.argmin()] and xs[xs.argmax()] <= high:
            if len(xs) > fewest:
                return with_numpy.evaluate_block(table, xs)
            return array([value(x) for x in xs.tolist()])
        return None

    return answer


def _threads(batches: int) -> int:
    wanted = min(batches, _MOST_THREADS)
    # The variable by which numerical libraries are commonly kept to fewer cores.
    if (allowed := os.environ.get("OMP_NUM_THREADS", "")).isdecimal():
        wanted = min(wanted, int(allowed))
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return max(1, min(wanted, cores or 1))


@cache
def _compiled() -> ModuleType | None:
    try:
        from rcfif_sym.fractal.floats import with_numba
    except (ImportError, OSError):  # not installed, or its libraries do not load
        return None
    return with_numba
