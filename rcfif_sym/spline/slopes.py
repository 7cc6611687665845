"""Slopes at the knots, estimated from the data.

Each rule takes the widths h and the chord slopes Δ as NumPy arrays, of floats or of objects
(rationals, mpmath numbers, symbols), and returns one slope per knot.
"""

from collections.abc import Callable

import numpy as np

from rcfif_sym.errors import InputError
from rcfif_sym.numbers import Array, Scalar, quoted


def arithmetic(h: Array, delta: Array) -> Array:
    """The arithmetic mean rule of section 6: the slope of the parabola through three points."""
    if len(h) == 1:
        return np.concatenate([delta, delta])
    bend = _second_differences(h, delta)
    return np.concatenate(
        [
            delta[:1] - h[:1] * bend[:1],
            delta[:-1] + h[:-1] * bend,
            delta[-1:] + h[-1:] * bend[-1:],
        ]
    )


def high_order(h: Array, delta: Array) -> Array:
    """The slope of the cubic through four neighbouring points, good to O(h³)."""
    d = arithmetic(h, delta)
    if len(h) < 3:
        return d
    bend = _second_differences(h, delta)
    twist = (bend[1:] - bend[:-1]) / (h[:-2] + h[1:-1] + h[2:])
    # An inner knot has two such cubics; their mean favours neither direction.
    around = np.concatenate([twist[:1], (twist[:-1] + twist[1:]) / 2, twist[-1:]])
    d += np.concatenate(
        [
            twist[:1] * h[:1] * (h[:1] + h[1:2]),
            -around * h[:-1] * h[1:],
            twist[-1:] * h[-1:] * (h[-1:] + h[-2:-1]),
        ]
    )
    return d


def geometric(h: Array, delta: Array, power: Callable[[Scalar, Scalar], Scalar] = pow) -> Array:
    """The geometric mean rule: the weights of `arithmetic`, as exponents.

    The slope is 0 where the two chords differ in sign. `power` raises a positive number to a
    fractional exponent; rationals need one that rounds.
    """
    if len(h) == 1:
        return np.concatenate([delta, delta])

    def blend(near: Scalar, far: Scalar, weight: Scalar) -> Scalar:
        agree = (near > 0 and far > 0) or (near < 0 and far < 0)
        return near * power(far / near, weight) if agree else 0 * near

    def at_end(j: int, k: int) -> Scalar:
        if delta[j] * delta[k] < 0:
            # Next to a turn the long chord may nearly vanish, and the formula has no bound.
            return delta[j]
        long_chord = (h[j] * delta[j] + h[k] * delta[k]) / (h[j] + h[k])
        return blend(delta[j], long_chord, -h[j] / h[k])

    inner = map(blend, delta[:-1], delta[1:], h[:-1] / (h[:-1] + h[1:]))
    return np.array([at_end(0, 1), *inner, at_end(-1, -2)], dtype=delta.dtype)


def _second_differences(h: Array, delta: Array) -> Array:
    bend: Array = (delta[1:] - delta[:-1]) / (h[:-1] + h[1:])
    return bend


RULES: dict[str, Callable[[Array, Array], Array]] = {
    "arithmetic": arithmetic,
    "geometric": geometric,
    "high-order": high_order,
}


def rule_named(name: str) -> Callable[[Array, Array], Array]:
    """The rule that a user names."""
    if not isinstance(name, str) or name not in RULES:
        raise InputError(f"slopes must be one of {', '.join(RULES)}, not {quoted(name)}")
    return RULES[name]
