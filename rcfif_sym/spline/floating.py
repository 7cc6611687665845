"""Chooses how to evaluate in float64: by NumPy or Numba, and on how many cores."""

import os
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from types import ModuleType

import numpy as np

from rcfif_sym.numbers import Array
from rcfif_sym.progress import track
from rcfif_sym.spline import sweep
from rcfif_sym.spline.table import Table

#: Below this many points NumPy is done before Numba has loaded.
LARGE = 200_000
# Tuned by experiment: less work does not pay for a thread, and more threads wait for each other.
_STEPS_PER_THREAD = 200_000
_MOST_THREADS = 8
# Between batches the progress bar moves and Ctrl-C is heard.
_STEPS_PER_BATCH = 50_000_000


def evaluate(table: Table, x: Array) -> Array:
    """f at a flat array of points within the knots."""
    engine = (len(x) >= LARGE and not os.environ.get("RCFIF_NO_NUMBA") and _compiled()) or sweep
    out = np.empty(len(x))

    def fill(points: Array, values: Array) -> None:
        with np.errstate(all="ignore"):
            engine.evaluate(table, points, values)

    batch = max(sweep.BLOCK, int(_STEPS_PER_BATCH / table.levels))
    threads = _threads(len(x), table.levels)
    for start in track(range(0, len(x), batch), "Evaluating"):
        points, values = x[start : start + batch], out[start : start + batch]
        if threads == 1:
            fill(points, values)
            continue
        with ThreadPoolExecutor(threads) as pool:
            list(pool.map(fill, np.array_split(points, threads), np.array_split(values, threads)))
    return out


def _threads(points: int, levels: float) -> int:
    wanted = min(int(points * levels) // _STEPS_PER_THREAD, points // sweep.BLOCK, _MOST_THREADS)
    if wanted <= 1:
        return 1
    # The variable by which numerical libraries are commonly kept to fewer cores.
    if (allowed := os.environ.get("OMP_NUM_THREADS", "")).isdecimal():
        wanted = min(wanted, int(allowed))
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return max(1, min(wanted, cores or 1))


@cache
def _compiled() -> ModuleType | None:
    try:
        from rcfif_sym.spline import compiled
    except ImportError:
        return None
    return compiled
