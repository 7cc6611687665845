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
    system: System, part: slice, x: Array, top: list[Array], bottom: list[Array]
) -> tuple[Array, Array]:
    """The floor and the ceiling of the intervals `part`, whose rises are θ · top / bottom.

    `x` holds their knots. If the system has scalings, they must be all of its intervals.
    """
    c, starts, ends = (as_floats(column[part]) for column in (system.c, system.starts, system.ends))
    low, high = np.minimum(starts, ends), np.maximum(starts, ends)
    # The coefficients of the rise but the first and last, over the same denominator.
    rises = np.array(top[:-1]).reshape(-1, len(c))
    D = np.array(bernstein.elevate(bottom, len(bottom))[1:-1]).reshape(rises.shape)
    leverage = np.minimum(abs(x[1:]) / (x[1:] - x[:-1]), 2.0**30) + 1
    noise = np.maximum(-low, high) + leverage * abs(rises).max(0, initial=0)
    slack = _NOISE * noise * abs(D)

    def above(level: Array) -> Array:
        return np.asarray((level * D - rises <= slack).all(0))

    def below(level: Array) -> Array:
        return np.asarray((rises - level * D <= slack).all(0))

    # f stays between its knots if the rise does so, and with scalings if all rises go one way.
    step = top[-1] / bottom[-1]
    over, under = above(np.minimum(step, 0)), below(np.maximum(step, 0))
    floored, ceiled = over & (c == 0), under & (c == 0)
    # The levels that a curve can touch: zero, and through its scaled copies the data's extremes.
    levels, first, last = {(0, 1), (0, -1)}, np.zeros(1), np.zeros(1)
    if system.has_scalings:
        between = over & under & ((c == 0) | bool(system.jets))
        boxed = system.inherits([between, step >= 0, ends >= starts])
        boxed |= system.inherits([between, step <= 0, ends <= starts])
        floored, ceiled = floored | boxed, ceiled | boxed
        levels |= {(low.min(), 1), (high.max(), -1)}
        first, last = starts[system.mesh.first], ends[system.mesh.last - 1]
    if floored.all() and ceiled.all():
        return low, high
    floor, ceiling = np.where(floored, low, -np.inf), np.where(ceiled, high, np.inf)
    for level, side in levels:
        at_knots = [
            side * (end - level - c * (whole - level)) >= -_NOISE * abs(c * whole)
            for end, whole in ((starts, first), (ends, last))
        ]
        at_knots.append(low >= level if side > 0 else high <= level)
        inside = (above if side > 0 else below)(level - starts + c * (first - level))
        bound, tighter = (floor, np.maximum) if side > 0 else (ceiling, np.minimum)
        tighter(bound, level, out=bound, where=system.inherits([inside, *at_knots]))
    return floor, ceiling
