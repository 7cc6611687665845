"""The paper's order-preserving choices of r, (4.11) and (4.21), for rounded data."""

from typing import NamedTuple

import numpy as np

from rcfif_sym.errors import ShapeError
from rcfif_sym.fractal.mesh import interval_name
from rcfif_sym.numbers import Array, Exact, show
from rcfif_sym.shape import conditions
from rcfif_sym.spline import formulas

#: Each choice's equation, and the theorem that says when it keeps the shape.
CHOICES = {"monotone": ("(4.11)", "Theorem 4.1"), "convex": ("(4.21)", "Theorem 4.2")}


class Data(NamedTuple):
    """Hermite data. A slope on an interval that is below its `noise` may be zero."""

    x: Array
    y: Array
    d: Array
    noise: Array


def shape_tensions(shape: str, data: Data, alpha: Array) -> tuple[list[Exact], str]:
    """Each interval's r, and the first interval, if any, where the theorem's signs are wrong."""
    x, y, d, noise = data
    h, H = np.diff(x), x[-1] - x[0]
    delta = np.diff(y) / h
    sign = _direction(shape, data, delta)
    pairs = (d[:-1], d[0]), (delta, (y[-1] - y[0]) / H), (d[1:], d[-1])
    reduced = [sign * formulas.reduced(local, whole, alpha, h / H) for local, whole in pairs]
    monotone = shape == "monotone"
    tensions, breach = [], ""
    for i, (p, q, s) in enumerate(zip(*reduced, strict=True)):
        signed = (p, q, s) if monotone else conditions.convex_gaps(p, q, s)
        divisors = (q,) if monotone else signed
        if not breach and (alpha[i] < 0 or min(signed) < -noise[i]):
            breach = interval_name(x, i)
        if max(map(abs, signed)) <= noise[i]:
            # The piece is flat or straight whatever r is.
            tensions.append(0 * q + 3)
        elif min(map(abs, divisors)) <= noise[i]:
            raise _unusable(shape, x, i, "divides by zero")
        else:
            tensions.append((conditions.monotone_r if monotone else conditions.convex_r)(p, q, s))
            if tensions[-1] <= -1:
                raise _unusable(shape, x, i, f"gives r = {show(tensions[-1])}, not above -1")
    return tensions, breach


def _direction(shape: str, data: Data, delta: Array) -> int:
    """1 for increasing or convex data, −1 for decreasing or concave data."""
    trend, noise = delta, data.noise
    if shape == "convex":
        trend, noise = np.diff(delta), noise[:-1] + noise[1:]
    up, down = np.flatnonzero(trend > noise), np.flatnonzero(trend < -noise)
    if len(up) and len(down):
        need, change = {
            "monotone": ("increasing or decreasing", "turn"),
            "convex": ("convex or concave", "change their bend"),
        }[shape]
        raise ShapeError(
            f"the {shape} choice of r needs {need} data, but the values of f {change} near"
            f" x = {show(data.x[max(up[0], down[0])])}"
        )
    return -1 if len(down) else 1


def _unusable(shape: str, x: Array, i: int, fault: str) -> ShapeError:
    return ShapeError(
        f"on {interval_name(x, i)}, the {shape} choice {CHOICES[shape][0]} {fault}: the scaling"
        " is too large for this shape, or the slopes do not have it"
    )
