"""Slopes that are of high order where the data are smooth, and cautious where they are not.

The slope of the chord from a knot to x + t is a smooth function of t, and the knot's slope is its
value at 0. That is extrapolated from four neighbours twice: the chord slopes themselves, which is
exact for quartics, and their reciprocals, which suits poles, roots and saturation. Each estimate
is weighted by how well its orders 2, 3 and 4 agree. Where neither does, as beside a step, the
weight goes to PCHIP's slope (Fritsch and Butland, SIAM J. Sci. Stat. Comput. 5, 1984).

Every step is continuous in the data and free of units, so rounding cannot flip a choice.
"""

import numpy as np
from gmpy2 import mpq

from rcfif_sym.fractal.column import Column, as_floats
from rcfif_sym.numbers import Array

# Tuned by experiment, with the "seen" functions of `python -m benchmarks slopes` in view.
# What the change from order 2 to order 4 counts against an estimate.
_SECOND_ORDER = 0.1
# The same for the gap between the two estimates of order 3: inside, and at an end.
_THIRD_ORDER, _THIRD_ORDER_AT_END = 1.2, 8.0
# An estimate this many times as steep as the flatter chord would make a near-corner.
_STEEPEST = 16
# The cautious slope leaves the flatter chord by at most this many times that side's own bend.
_BENDS = 2

_BLOCK = 16_384
_LARGEST_POWER = 500


def adaptive(h: Array, delta: Array) -> Array:
    """The rule, worked out in float64. For rationals, the floats are then taken exactly."""
    if len(h) == 1:
        return np.concatenate([delta, delta])
    if delta.dtype != object:
        return _in_floats(h, delta)
    if not isinstance(delta[0], mpq):
        return np.asarray(0 * delta[0] + _in_floats(as_floats(h), as_floats(delta)).astype(object))
    unit = _unit(delta)
    d: Array = Column(_in_floats(as_floats(h / _unit(h)), as_floats(delta / unit))).exact * unit
    return d


def _unit(values: Array) -> mpq:
    """A power of two that brings rationals into the range of floats."""
    largest = abs(values).max()
    power = largest.numerator.bit_length() - largest.denominator.bit_length()
    return mpq(2) ** (power if abs(power) > _LARGEST_POWER else 0)


def _in_floats(h: Array, delta: Array) -> Array:
    with np.errstate(all="ignore"):
        # Block by block and in one workspace, the work stays in the cache.
        d, space = np.empty(len(h) + 1), np.empty((4, 4, min(len(h), _BLOCK + 9) + 1))
        for start in range(0, len(h), _BLOCK):
            first, stop = max(start - 4, 0), start + _BLOCK + 1
            block = _blended(h[first : stop + 4], delta[first : stop + 4], space)
            d[start:stop] = block[start - first : stop - first]
        return d


def _blended(h: Array, delta: Array, space: Array) -> Array:
    d = _cautious(h, delta)
    if len(h) > 2:
        both, v = space[:2, :, : len(d)], space[2:, :, : len(d)]
        t, m = _neighbours(h, delta, both)
        flatter = np.minimum(abs(m[0]), abs(m[1]))
        np.divide(m, flatter, out=v[0])
        np.divide(flatter, m, out=v[1])
        estimates, weights = _extrapolated(t, v)
        # An end's second chord may be flat but for rounding, though its slope is not.
        ends = slice(None, None, len(h))
        weights[:, ends] /= 1 + (d[ends] / (_STEEPEST * flatter[ends])) ** 4
        pull = np.multiply(estimates, flatter, out=estimates)
        pull -= d
        pull *= weights
        # Beside a flat chord an estimate has no value, and no weight.
        if not (known := np.isfinite(pull)).all():
            pull[~known] = weights[~known] = 0
        d += (pull[0] + pull[1]) / (1 + weights[0] + weights[1])
    d[~np.isfinite(d)] = 0
    return d


def _neighbours(h: Array, delta: Array, both: Array) -> tuple[Array, Array]:
    """The offsets t of four neighbours of each knot, the two nearest first, and their chords."""
    t, m = both
    span = h[:-1] + h[1:]
    long_chord = delta[:-1] + (delta[1:] - delta[:-1]) * (h[1:] / span)
    t[0, 1:], t[1, :-1], t[2, 2:], t[3, :-2] = -h, h, -span, span
    m[0, 1:], m[1, :-1], m[2, 2:], m[3, :-2] = delta, delta, long_chord, long_chord
    for way in (1, -1):
        widths, chords = h[::way][:4].tolist(), delta[::way][:4].tolist()
        end, second = _outwards(way, widths, chords), _outwards(way, widths[1:], chords[1:])
        columns = end, [(-way * widths[0], chords[0]), *second[:3]]
        both[:, :, ::way][:, :, :2] = np.array(columns).T
    return t, m


def _outwards(way: int, widths: list[float], chords: list[float]) -> list[tuple[float, float]]:
    """Offsets and chords to the next knots on one side. A missing knot is infinitely far."""
    found, span, mean = [], 0.0, 0.0
    for width, chord in zip(widths, chords, strict=True):
        span += width
        mean += (chord - mean) * (width / (span or 1))
        found.append((way * span, mean))
    return found + [(way * 1e100 * span, mean)] * (4 - len(found))


def _extrapolated(t: Array, v: Array) -> tuple[Array, Array]:
    """Both estimates and their weights.

    `v` holds the chord slopes, in units of the flatter near one, and their reciprocals. Both
    arguments are overwritten.
    """
    # Much is done in place: on a long table, fresh arrays cost as much as the arithmetic.
    t *= 1 / (t[1] - t[0])
    far = t[2:]
    step = v[:, 1] - v[:, 0]
    second = v[:, 0] - t[0] * step
    # What each far neighbour adds to order 2 to give an order 3; order 4 lies on their line.
    third = v[:, 2:]
    third -= second[:, None]
    third -= far * step[:, None]
    third *= t[0] * t[1] / ((far - t[0]) * (far - t[1]))
    gap, share = third[:, 1] - third[:, 0], t[2] / (t[3] - t[2])
    fourth = third[:, 0] - share * gap
    estimates = np.add(second, fourth, out=second)
    np.divide(1, estimates[1], out=estimates[1])

    doubt = np.abs(gap, out=gap)
    # With three neighbours there is no order 4, and order 3 has only order 2 to agree with.
    for end, second_knot in ((0, 1), (-1, -2)) if len(share) > 4 else ():
        doubt[:, end] *= _THIRD_ORDER_AT_END / _THIRD_ORDER * abs(share[end])
        doubt[:, second_knot] *= abs(share[second_knot])
    doubt *= _THIRD_ORDER / _SECOND_ORDER
    doubt += np.abs(fourth, out=fourth)
    steep = np.square(estimates, out=step)
    doubt[1] *= 0.5 + 0.5 * steep[1]
    # A close neighbour makes any orders agree, but the slope must serve the wider interval too.
    doubt *= _SECOND_ORDER * np.maximum(ratio := abs(t[0] / t[1]), 1 / ratio)
    steep *= _STEEPEST**-2
    doubt += _fourth_power(steep)
    doubt += 1e-12
    return estimates, np.divide(1, _fourth_power(doubt), out=doubt)


def _fourth_power(values: Array) -> Array:
    """In place."""
    return np.square(np.square(values, out=values), out=values)


def _cautious(h: Array, delta: Array) -> Array:
    """PCHIP's slopes, held nearer the flatter chord where the data run straight on its side."""
    d, size = np.empty(len(h) + 1), abs(delta)
    left, right = size[:-1], size[1:]
    share = h[1:] / (h[:-1] + h[1:])
    mean = 3 / ((1 + share) / left + (2 - share) / right)
    room = _BENDS * abs(delta[1:] - delta[:-1])
    # The mean lies between the two chords, so only the flatter side's bound can bind.
    np.minimum(mean[1:], left[1:] + room[:-1], out=mean[1:])
    np.minimum(mean[:-1], right[:-1] + room[1:], out=mean[:-1])
    sign = np.sign(delta)
    d[1:-1] = 0.5 * mean * (sign[:-1] + sign[1:])
    for end, inner in ((0, 1), (-1, -2)):
        parabola = delta[end] + (delta[end] - delta[inner]) * (h[end] / (h[end] + h[inner]))
        d[end] = sign[end] * min(max(sign[end] * parabola, 0), 3 * size[end])
    return d
