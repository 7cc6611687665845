"""The shape-preserving C² spline of strictly monotone or strictly convex data.

Its shape is exact: α and r are computed from the rounded slopes, and rounded to the safe side.
"""

from collections.abc import Callable
from dataclasses import replace
from math import ceil, floor

import numpy as np

from rcfif_sym.errors import InputError, ShapeError
from rcfif_sym.fractal.column import Column, objects
from rcfif_sym.fractal.mesh import interval_name
from rcfif_sym.numbers import BITS_PER_DIGIT, Array, Exact, exact, show
from rcfif_sym.progress import track
from rcfif_sym.shape.c2 import newton
from rcfif_sym.shape.c2.gregory import Convex, Gregory, Monotone
from rcfif_sym.shape.certify.decision import certify
from rcfif_sym.shape.differences import Data
from rcfif_sym.shape.feasible import slope_limits
from rcfif_sym.shape.requirement import Requirement
from rcfif_sym.spline.cubic import RationalCubicFIF
from rcfif_sym.spline.slopes import arithmetic

#: No jump in S″ exceeds this share of the largest |S″| at a knot.
TOLERANCE = exact("1e-10")

# The parameters get as few of these digits as meet the tolerance.
_DIGITS = (15, 22, 38, 70, 134, 262)
_DIGITS_PER_POLISH = 8
_MOST_TIGHTENINGS = 40
_TEN = exact(10)


def fit_c2(data: Data, need: Requirement, roughness: Exact) -> RationalCubicFIF:
    """The spline behind `fit(..., smoothness=2)`. Its end slopes are arithmetic means."""
    if isinstance(need.names, dict):
        raise InputError("smoothness=2 needs one shape on the whole range, not shapes by range")
    # This checks the data against the shape and the bounds.
    slope_limits(data, need, exactly=True)
    if need.bounds != (None, None) and not need.monotone.all():
        raise InputError("smoothness=2 keeps bounds only together with a monotone shape")
    if not data.bends.any():
        return RationalCubicFIF(data.x, data.y)
    monotone, positive = bool(need.monotone.any()), bool(need.positive.any())
    one_way = data.rises[0] != 0 and (data.rises == data.rises[0]).all()
    if one_way and not need.curved.any():
        sign = int(data.rises[0])
        return _spline(data, sign, _monotone_problem(data, sign), roughness)
    _require_strict_bends(data, bend_asked=bool(need.curved.any()))
    sign = int(data.bends[0])
    positive &= sign > 0  # a concave curve stays above its chords
    _require_no_flat_run(data, monotone, positive)
    problem = _convex_problem(data, sign, keep_ends=monotone or positive)
    if monotone:
        return _spline(data, sign, _pinned(data, sign, problem), roughness)
    if positive and not one_way:
        return _positive_spline(data, problem, roughness)
    return _spline(data, sign, problem, roughness)


def _require_strict_bends(data: Data, bend_asked: bool) -> None:
    for j in np.flatnonzero((data.bends == 0) | (data.bends != data.bends[0]))[:1]:
        fault = "are straight" if data.bends[j] == 0 else "begin to bend the other way"
        faults = f"they {fault} at {data.place(j + 1)}"
        if bend_asked:
            raise ShapeError(f"smoothness=2 needs strictly convex or concave data, but {faults}")
        i = np.flatnonzero((data.rises == 0) | (data.rises != data.rises[0]))[0]
        turn = "turn at" if data.rises[i] else "are flat after"
        raise ShapeError(
            "smoothness=2 needs strictly monotone, convex or concave data, but they"
            f" {turn} {data.place(i)}, and {faults}"
        )


def _require_no_flat_run(data: Data, monotone: bool, positive: bool) -> None:
    forced = monotone | (positive & (data.y.compare(0)[1:] == 0))
    for i in np.flatnonzero(forced & (data.rises == 0))[:1]:
        raise ShapeError(
            f"smoothness=2 needs a curve that bends everywhere, but the shape makes it flat from"
            f" {data.place(i)} to {data.place(i + 1)}"
        )


def _reflected(data: Data, sign: int) -> tuple[Array, Array, Array]:
    """a and Δ of sign · y; and its d_1, the slope of its whole chord and d_N."""
    h, delta = data.chords(True)
    delta, span = sign * delta, data.x[-1] - data.x[0]
    first, last = arithmetic(h[:2], delta[:2])[0], arithmetic(h[-2:], delta[-2:])[-1]
    return h / span, delta, objects([first, sign * (data.y[-1] - data.y[0]) / span, last])


def _monotone_problem(data: Data, sign: int) -> Monotone:
    a, delta, whole = _reflected(data, sign)
    return Monotone(a, np.maximum(whole, exact(0)), delta)


def _convex_problem(data: Data, sign: int, keep_ends: bool) -> Convex:
    """With `keep_ends`, monotone data get end slopes that do not point the other way."""
    a, delta, (first, chord, last) = _reflected(data, sign)
    if keep_ends:
        first = max(first, exact(0)) if delta[0] > 0 else first
        last = min(last, exact(0)) if delta[-1] < 0 else last
    turns = np.diff(np.concatenate([[first], delta, [last]]))
    whole = objects([first, chord, last]) - chord
    return Convex(a, whole, turns, a[:-1] / a[1:], np.zeros(len(a) - 1, bool), 0 * a)


def _pinned(data: Data, sign: int, problem: Convex) -> Convex:
    """The problem with slope 0 at the knot where the data turn, if they do."""
    delta = sign * data.chords(True)[1]
    turning = (delta[:-1] < 0) & (delta[1:] > 0)
    split = problem.split.copy()
    split[turning] = -delta[:-1][turning] / delta[1:][turning]
    return replace(problem, split=split, pinned=turning)


def _positive_spline(data: Data, problem: Convex, roughness: Exact) -> RationalCubicFIF:
    """Tighten the interval that holds the minimum, until that is no longer below 0."""
    lowest, second = sorted(data.y.exact)[:2]
    for attempt in range(_MOST_TIGHTENINGS):
        spline = _spline(data, 1, problem, roughness)
        if certify(spline, "positive"):
            return spline
        if 2 * lowest < second and (pinned := _pinned(data, 1, problem)).pinned.any():
            # One point lies far below the rest. It takes less tension to make it the minimum.
            return _spline(data, 1, pinned, roughness)
        i = int(np.argmax(spline.jets[1].compare(0) > 0)) - 1
        extra = problem.extra.copy()
        extra[i] = exact(ceil(spline.tensions[i]) * 2 ** (attempt // 2))
        problem = replace(problem, extra=extra)
    raise _failure(f"S stays below 0 on {interval_name(data.x, i)}")


def _spline(data: Data, sign: int, problem: Gregory, roughness: Exact) -> RationalCubicFIF:
    with np.errstate(all="ignore"):
        floats = problem.in_floats()
        if (solution := newton.solve(floats, float(roughness))) is None:
            raise _failure("Newton's method did not converge")
        w = Column(solution).exact
        # On convex data longer slopes alone may do, so the first two attempts use w as it is.
        for known, digits in zip((*_DIGITS[:2], *_DIGITS[1:-1]), _DIGITS, strict=True):
            for _ in range(known, digits, _DIGITS_PER_POLISH):
                w = newton.polished(problem, floats, w, roughness)
                w = _shortened(w, 2 * digits, round)
            spline = _rounded(data, sign, problem, w, roughness, digits)
            if spline and largest_jump(spline) <= TOLERANCE:
                return spline
    raise _failure(f"a jump in S″ stays above {show(TOLERANCE)} of its size")


def _rounded(
    data: Data, sign: int, problem: Gregory, w: Array, roughness: Exact, digits: int
) -> RationalCubicFIF | None:
    """None if so few digits cannot keep the slopes in order."""
    delta = sign * data.chords(True)[1]
    left, chord, right = problem.local(w)
    left, right = delta + (left - chord), delta + (right - chord)
    d = np.concatenate([left[:1], _shortened(left[1:], digits, round), right[-1:]])
    local = d[:-1], delta, d[1:]
    if isinstance(problem, Convex) and not ((d[:-1] < delta) & (delta < d[1:])).all():
        return None
    alpha = _shortened(problem.scalings(local, roughness), digits, floor)
    r = _shortened(problem.tensions(local, alpha, w), digits, ceil)
    return RationalCubicFIF(data.x, data.y, *(Column(rationals=v) for v in (sign * d, alpha, r)))


def largest_jump(spline: RationalCubicFIF) -> Exact:
    """The largest jump in S″, as a share of the largest |S″| at a knot."""
    bend = spline.system(2)
    left, right = bend.starts, bend.ends
    return abs(left[1:] - right[:-1]).max() / (max(abs(left).max(), abs(right).max()) or 1)


def _shortened(values: Array, digits: int, rounding: Callable[[Exact], Exact]) -> Array:
    """Decimals of about that many digits."""

    def shorten(value: Exact) -> Exact:
        bits = value.numerator.bit_length() - value.denominator.bit_length()
        unit = _TEN ** (ceil(bits / BITS_PER_DIGIT) - digits)
        return rounding(value / unit) * unit

    return objects([shorten(value) for value in track(values, "Rounding")])


def _failure(reason: str) -> InputError:
    return InputError(
        f"the solver found no C² spline of this shape: {reason}; try a lower roughness,"
        " or smoothness=1"
    )
