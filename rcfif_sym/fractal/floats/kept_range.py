"""Bounds that a fractal function keeps on each interval, so that rounding need not cross them.

They are read from the rounded coefficients, and a coefficient that misses by no more than its own
rounding passes. So they prove nothing, and holding a value to them moves it by rounding alone.
"""

import numpy as np

from rcfif_sym.fractal import bernstein
from rcfif_sym.fractal.column import as_floats
from rcfif_sym.fractal.system import System
from rcfif_sym.numbers import Array

_NOISE = 2.0**-50


def kept_range(
    system: System, x: Array, values: Array, top: list[Array], bottom: list[Array]
) -> tuple[Array, Array]:
    """The floor and the ceiling of each interval, whose rise is θ · top / bottom."""
    c, starts, ends = as_floats(system.c), values[:-1], as_floats(system.ends)
    low, high = np.minimum(starts, ends), np.maximum(starts, ends)
    # The coefficients of the rise but the first and last, over the same denominator.
    rises = np.array(top[:-1]).reshape(-1, len(c))
    D = np.array(bernstein.elevate(bottom, len(bottom))[1:-1]).reshape(rises.shape)
    leverage = np.minimum(abs(x[1:]) / (x[1:] - x[:-1]), 2.0**30) + 1
    noise = np.maximum(-low, high) + leverage * abs(rises).max(0, initial=0)
    slack = _NOISE * noise * abs(D)
    first, last = 0.0, 0.0
    if c.any():
        first, last = starts[system.mesh.first], ends[system.mesh.last - 1]

    def above(level: Array) -> Array:
        return np.asarray((level * D - rises <= slack).all(0))

    def below(level: Array) -> Array:
        return np.asarray((rises - level * D <= slack).all(0))

    # If each rise stays between its two ends, and all go one way, f stays between its knots.
    step = top[-1] / bottom[-1]
    between = above(np.minimum(step, 0)) & below(np.maximum(step, 0))
    between &= (c == 0) | bool(system.jets)
    boxed = system.inherits([between, step >= 0, ends >= starts])
    boxed |= system.inherits([between, step <= 0, ends <= starts])
    if boxed.all():
        return low, high
    floor, ceiling = np.where(boxed, low, -np.inf), np.where(boxed, high, np.inf)
    # The levels that a curve can touch: zero, and the extremes of its data.
    for level, side in {(0, 1), (0, -1), (low.min(), 1), (high.max(), -1)}:
        at_knots = [
            side * (end - level - c * (whole - level)) >= -_NOISE * abs(c * whole)
            for end, whole in ((starts, first), (ends, last))
        ]
        at_knots.append(low >= level if side > 0 else high <= level)
        inside = (above if side > 0 else below)(level - starts + c * (first - level))
        bound, tighter = (floor, np.maximum) if side > 0 else (ceiling, np.minimum)
        tighter(bound, level, out=bound, where=system.inherits([inside, *at_knots]))
    return floor, ceiling
