"""The inverse of a monotone spline, in float64."""

from typing import Any

import numpy as np

from rcfif_sym.errors import InputError, ShapeError
from rcfif_sym.fractal.column import Column
from rcfif_sym.fractal.floats import dispatch
from rcfif_sym.fractal.mesh import interval_name
from rcfif_sym.fractal.sign.bisection import Refuted
from rcfif_sym.fractal.sign.decide import budget_for, decide
from rcfif_sym.fractal.sign.questions import NonDecreasing, NonNegative
from rcfif_sym.numbers import Array, exact, show, to_float
from rcfif_sym.spline.curve import Curve
from rcfif_sym.spline.queries import number_array

_LOW_BITS = np.int64(2**63 - 1)


def monotone_direction(spline: Curve, values: Column) -> int:
    """1 if the spline is proved increasing, −1 if decreasing; otherwise a `ShapeError`."""
    sign = 1 if values[-1] >= values[0] else -1
    if ((spline.table().trend == sign) | (spline.table().trend == 1) & (values.steps == 0)).all():
        return sign
    goal = NonNegative() if spline.smoothness else NonDecreasing()
    system = spline.system(min(spline.smoothness, 1)).above(0, sign)
    everywhere = np.ones(len(values) - 1, bool)
    try:
        left_open = decide(system, goal, everywhere, budget_for(len(everywhere)))
    except Refuted as refuted:
        raise ShapeError(
            f"only a monotone spline has an inverse, but this one"
            f" {'falls' if sign > 0 else 'rises'} at x = {show(refuted.points[0][0], 10)}"
        ) from None
    if left_open is not None:
        raise ShapeError(
            "only a monotone spline has an inverse, and whether this one is stayed open on"
            f" {interval_name(spline.knots, left_open)}"
        )
    return sign


def solve(spline: Curve, values: Column, sign: int, y: Any) -> Array:
    """For each y the least float x at which sign · S reaches it. A knot's value gives the knot."""
    asked = number_array(y, "y")
    if asked.dtype.kind not in "fiu":
        read = [v if isinstance(v, float) else to_float(exact(v, "y")) for v in asked.flat]
        asked = np.array(read, float).reshape(asked.shape)
    target, at_knots = sign * asked.astype(float).ravel(), sign * values.floats
    for outside in target[(target < at_knots[0]) | (target > at_knots[-1])][:1]:
        raise InputError(
            f"y = {sign * outside} is outside the values of the spline, from"
            f" {show(values[0], 17)} to {show(values[-1], 17)}"
        )
    x = np.full(len(target), np.nan)
    known = np.flatnonzero(~np.isnan(target))
    i = np.searchsorted(at_knots, target[known])
    x[known] = spline.knots.floats[i]
    inside = at_knots[i] != target[known]
    known, i = known[inside], i[inside]
    axis = spline.axis
    x[known] = _bisect(spline, sign, target[known], axis.x[i - 1], axis.x[i]) + to_float(
        axis.origin
    )
    return x.reshape(asked.shape)


def _bisect(spline: Curve, sign: int, target: Array, low: Array, high: Array) -> Array:
    """Halves the count of floats between the ends, so 64 steps do at any scale."""
    table, low, high = spline.table(), _rank(low.view(np.int64)), _rank(high.view(np.int64))
    while ((middle := (low >> 1) + (high >> 1) + (low & high & 1)) > low).any():
        reached = sign * dispatch.evaluate(table, _rank(middle).view(float)) >= target
        low, high = np.where(reached, low, middle), np.where(reached, middle, high)
    return _rank(high).view(float)


def _rank(bits: Array) -> Array:
    """Turns the bits of floats into integers in the floats' order, and back."""
    ranked: Array = bits ^ ((bits >> 63) & _LOW_BITS)
    return ranked
