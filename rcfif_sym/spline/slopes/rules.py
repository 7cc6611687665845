"""The rules for slopes, by name.

Each rule takes the widths h and the chord slopes Δ as NumPy arrays, of floats or of objects
(rationals, mpmath numbers, symbols), and returns one slope per knot.
"""

from collections.abc import Callable

import numpy as np
from gmpy2 import mpq

from rcfif_sym.errors import InputError
from rcfif_sym.numbers import Array, Scalar, exact, quoted, to_mpf
from rcfif_sym.spline.slopes.adaptive import adaptive

# A geometric mean is irrational. Rounded to this many digits, it is as good as exact.
_GEOMETRIC_DIGITS = 30
_NEGLIGIBLE_BITS = 5_000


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


def geometric(h: Array, delta: Array, power: Callable[..., Scalar] | None = None) -> Array:
    """The geometric mean rule: the weights of `arithmetic`, as exponents.

    The slope is 0 where the two chords differ in sign. `power` raises a positive number to a
    fractional exponent; by default, rationals give it to 30 digits.
    """
    power = power or _power
    return _mean_of_chords(h, delta, lambda near, far, weight: near * power(far / near, weight))


def harmonic(h: Array, delta: Array) -> Array:
    """The harmonic mean rule: the weights of `arithmetic`, on the reciprocals.

    It is exact for (a + bx)/(c + x). The slope is 0 where the two chords differ in sign.
    """

    def mean(near: Scalar, far: Scalar, weight: Scalar) -> Scalar:
        below = far + weight * (near - far)
        # At an end, a flat second chord is a pole.
        return near * far / below if _agree(below, near) else near

    return _mean_of_chords(h, delta, mean)


def forward(h: Array, delta: Array) -> Array:
    """d_i = Δ_i, as in the schemes that use values only. The last knot takes the last chord."""
    return np.concatenate([delta, delta[-1:]])


def backward(h: Array, delta: Array) -> Array:
    """d_i = Δ_{i−1}. The first knot takes the first chord."""
    return np.concatenate([delta[:1], delta])


def _mean_of_chords(h: Array, delta: Array, mean: Callable[..., Scalar]) -> Array:
    """Extrapolate to each knot the slopes of its chords to the two nearest knots."""
    if len(h) == 1:
        return np.concatenate([delta, delta])

    def blend(near: Scalar, far: Scalar, weight: Scalar) -> Scalar:
        return mean(near, far, weight) if _agree(near, far) else 0 * near

    def at_end(j: int, k: int) -> Scalar:
        if _agree(delta[j], -delta[k]):
            # Next to a turn the long chord may nearly vanish, and the formula has no bound.
            return delta[j]
        return blend(delta[j], _long_chord(h, delta, j, k), -h[j] / h[k])

    inner = map(blend, delta[:-1], delta[1:], h[:-1] / (h[:-1] + h[1:]))
    return np.array([at_end(0, 1), *inner, at_end(-1, -2)], dtype=delta.dtype)


def _agree(one: Scalar, other: Scalar) -> bool:
    return bool((one > 0 and other > 0) or (one < 0 and other < 0))


def _long_chord(h: Array, delta: Array, j: int, k: int) -> Scalar:
    return (h[j] * delta[j] + h[k] * delta[k]) / (h[j] + h[k])


def _power(base: Scalar, exponent: Scalar) -> Scalar:
    if not isinstance(base, mpq):
        return base**exponent
    import mpmath

    raw = (to_mpf(value, 2 * _GEOMETRIC_DIGITS)._mpf_ for value in (base, exponent))
    value = mpmath.libmp.mpf_pow(*raw, mpmath.libmp.dps_to_prec(2 * _GEOMETRIC_DIGITS))
    # On a very uneven mesh an end slope can be too small to write down.
    _, _, power_of_two, bits = value
    negligible = power_of_two + bits < -_NEGLIGIBLE_BITS
    return exact(0 if negligible else mpmath.libmp.to_str(value, _GEOMETRIC_DIGITS))


def _second_differences(h: Array, delta: Array) -> Array:
    bend: Array = (delta[1:] - delta[:-1]) / (h[:-1] + h[1:])
    return bend


RULES: dict[str, Callable[[Array, Array], Array]] = {
    "arithmetic": arithmetic,
    "geometric": geometric,
    "high-order": high_order,
    "adaptive": adaptive,
    "harmonic": harmonic,
    "forward": forward,
    "backward": backward,
}


def rule_named(name: str) -> Callable[[Array, Array], Array]:
    """The rule that a user names."""
    if not isinstance(name, str) or name not in RULES:
        raise InputError(f"slopes must be one of {', '.join(RULES)}, not {quoted(name)}")
    return RULES[name]
