"""The inverse of a monotone spline, in float64."""

from struct import Struct
from typing import Any

import numpy as np

from rcfif_sym.errors import InputError, ShapeError
from rcfif_sym.fractal import bernstein
from rcfif_sym.fractal.floats import dispatch
from rcfif_sym.fractal.mesh import floats_will_do, interval_name
from rcfif_sym.fractal.sign.bisection import Refuted
from rcfif_sym.fractal.sign.decide import budget_for, decide
from rcfif_sym.fractal.sign.questions import NonDecreasing, NonNegative
from rcfif_sym.numbers import Array, exact, show, to_float
from rcfif_sym.spline.curve import Curve
from rcfif_sym.spline.curve.queries import number_array, rounded_to_ends

_LOW_BITS = 2**63 - 1
_FLOAT, _INTEGER = Struct("d"), Struct("q")
# Tuned by experiment: up to this many searches are quicker one by one than in an array.
_FEW = 16


class Inverse:
    """For each y the least float x at which a monotone S reaches it; for a knot's y, the knot."""

    def __init__(self, spline: Curve) -> None:
        self._spline, self._sign = spline, _direction(spline)
        self._rising = self._sign * spline.jets[0].floats

    def __call__(self, y: Any) -> Array:
        spline, sign, rising = self._spline, self._sign, self._rising
        asked = self._read(y)
        target = sign * asked.ravel()
        i = rising.searchsorted(target).clip(max=len(rising) - 1)
        x = np.where(np.isnan(target), np.nan, spline.knots.floats[i])
        inside = np.flatnonzero(rising[i] > target)
        i, knots = i[inside], spline.axis.x
        found = first_reaching(spline, 0, sign, target[inside], knots[i - 1], knots[i])
        x[inside] = found + to_float(spline.axis.origin)
        return x.reshape(asked.shape)

    def _read(self, y: Any) -> Array:
        values, asked = self._spline.jets[0], number_array(y, "y")
        if asked.dtype.kind not in "fiu":
            read = [v if isinstance(v, float) else to_float(exact(v, "y")) for v in asked.flat]
            asked = np.array(read, float).reshape(asked.shape)
        asked, (low, high) = asked.astype(float), sorted(values.floats[[0, -1]])
        if ((asked < low) | (asked > high)).any():
            asked = rounded_to_ends(asked, y, values, values.floats)
            for outside in asked[(asked < low) | (asked > high)][:1]:
                raise InputError(
                    f"y = {outside} is outside the values of the spline, from"
                    f" {show(values[0], 17)} to {show(values[-1], 17)}"
                )
        return asked


def trends(spline: Curve, nu: int = 0) -> Array:
    """The sign of the slope of the ν-th derivative on each interval, or 0 unless it is plain."""

    def find() -> Array:
        with np.errstate(all="ignore"):
            system = spline.float_system(nu) if floats_will_do(spline.knots) else None
            system = system or spline.system(nu)
            slope = bernstein.quotient_derivative(system.P, system.Q, system.m)
            # Rising parts are not enough: with large scalings they can add up to falling knots.
            steps = [*slope, system.ends - system.starts]
        known = (system.c == 0) | bool(system.jets)
        rising = system.inherits([known, *(term >= 0 for term in steps)])
        falling = system.inherits([known, *(term <= 0 for term in steps)])
        return np.where(rising, 1, np.where(falling, -1, 0))

    return spline._remember(("trends", nu), find)


def _direction(spline: Curve) -> int:
    """1 if the spline is increasing, −1 if decreasing; otherwise a `ShapeError`."""
    values, trend = spline.jets[0], trends(spline)
    sign = 1 if values[-1] >= values[0] else -1
    if ((trend == sign) | (trend == 1) & (values.steps == 0)).all():
        return sign
    goal = NonNegative() if spline.smoothness else NonDecreasing()
    system = spline.system(min(spline.smoothness, 1)).above(0, sign)
    everywhere = np.ones(len(values) - 1, bool)
    try:
        left_open = decide(system, goal, everywhere, budget_for(len(everywhere)))
    except Refuted as refuted:
        raise ShapeError(
            f"only a monotone spline has an inverse, but this one"
            f" {'falls' if sign > 0 else 'rises'} at x = {show(refuted.points[0][0], 10)};"
            " `roots` gives every x at which it takes a value"
        ) from None
    if left_open is not None:
        raise ShapeError(
            "only a monotone spline has an inverse, and whether this one is stayed open on"
            f" {interval_name(spline.knots, left_open)}"
        )
    return sign


def first_reaching(
    spline: Curve, nu: int, sign: Any, target: Array, low: Array, high: Array
) -> Array:
    """In each (low, high], where sign · the ν-th derivative reaches its target."""
    table, signs = spline.table(nu), np.full(len(target), sign, float)
    if len(target) > _FEW:
        return bisect(lambda x: signs * dispatch.evaluate(table, x) >= target, low, high)
    value = spline.one_point(nu).value
    tasks = zip(signs.tolist(), target.tolist(), low.tolist(), high.tolist(), strict=True)
    return np.array([_bisect_one(value, *task) for task in tasks], float)


def bisect(has_reached: Any, low: Array, high: Array) -> Array:
    """Halves the count of floats between the ends, so 64 steps do at any scale."""
    low, high = _rank(low.view(np.int64)), _rank(high.view(np.int64))
    while (going := (middle := (low >> 1) + (high >> 1) + (low & high & 1)) > low).any():
        reached = has_reached(_rank(middle).view(float))
        low, high = np.where(reached, low, middle), np.where(reached & going, middle, high)
    found: Array = _rank(high).view(float) + 0.0
    return found


def _bisect_one(value: Any, sign: float, target: float, *ends: float) -> float:
    """`bisect` for one pair of ends."""
    low, high = (_rank(_INTEGER.unpack(_FLOAT.pack(end))[0]) for end in ends)
    pack, unpack, found = _INTEGER.pack, _FLOAT.unpack, ends[1]
    while (middle := (low + high) >> 1) > low:
        (x,) = unpack(pack(middle if middle >= 0 else middle ^ _LOW_BITS))
        if sign * value(x) >= target:
            high, found = middle, x
        else:
            low = middle
    return found + 0.0


def _rank(bits: Any) -> Any:
    """Turns the bits of floats into integers in the floats' order, and back."""
    return bits ^ ((bits >> 63) & _LOW_BITS)
