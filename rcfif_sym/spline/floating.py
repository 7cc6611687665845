"""Chooses how to evaluate in float64: NumPy, or Numba for large arrays where it is installed."""

import os
from functools import cache
from types import ModuleType

import numpy as np

from rcfif_sym.numbers import Array
from rcfif_sym.progress import track
from rcfif_sym.spline import sweep
from rcfif_sym.spline.table import Table

#: Below this many points NumPy is done before Numba has loaded.
LARGE = 200_000
# Between batches the progress bar moves and Ctrl-C is heard.
_STEPS_PER_BATCH = 50_000_000


def evaluate(table: Table, x: Array) -> Array:
    """f at a flat array of points within the knots."""
    engine = (len(x) >= LARGE and not os.environ.get("RCFIF_NO_NUMBA") and _compiled()) or sweep
    batch = max(sweep.BLOCK, int(_STEPS_PER_BATCH / table.levels))
    out = np.empty(len(x))
    with np.errstate(all="ignore"):
        for start in track(range(0, len(x), batch), "Evaluating"):
            engine.evaluate(table, x[start : start + batch], out[start : start + batch])
    return out


@cache
def _compiled() -> ModuleType | None:
    try:
        from rcfif_sym.spline import compiled
    except ImportError:
        return None
    return compiled
