"""A system in float64, laid out for quick evaluation.

With g = f − f(start of the piece), one step of the functional equation reads

    g(L_i(θ)) = lift_i + rise_i(θ) + c_i g(θ),        rise_i(0) = 0 = g(0).

Every term vanishes at a knot and on a flat run, so those values are right to the bit.
"""

from math import log
from typing import NamedTuple

import numpy as np

from rcfif_sym import limits
from rcfif_sym.errors import InputError, LimitError
from rcfif_sym.fractal import bernstein
from rcfif_sym.fractal.column import as_floats
from rcfif_sym.fractal.system import System
from rcfif_sym.numbers import Array, Exact, Scalar, to_float

# The columns of `Table.outer`, for the first step, and of `Table.inner`, for every step.
START, STRETCH, BASE = 0, 1, 2
FLOOR, CEILING = 3, 4
SCALING, COEFFICIENTS = 3, 4

_EPSILON = 2.0**-53
# Tuned by experiment: enough that a bucket seldom holds two knots, few enough to stay in cache.
_BUCKETS_PER_INTERVAL = 2
_MOST_BUCKETS_PER_INTERVAL = 16


class Buckets(NamedTuple):
    """Finds intervals without a search: a table of guesses that are never too far right."""

    guess: Array
    #: Where each interval ends; infinite for the last of a piece.
    end: Array
    #: Buckets per interval.
    density: int
    #: Whether a guess can be more than one interval short.
    crowded: bool


class Table(NamedTuple):
    """One row per interval, and a last one for the right end."""

    outer: Array
    inner: Array
    #: The buckets of x itself, and what x − x_1 is multiplied by to give a bucket.
    by_x: Buckets
    buckets_per_unit: float
    #: The buckets of θ within each piece.
    by_theta: Buckets
    first: Array
    last: Array
    #: How many coefficients the numerator and the denominator of a rise have.
    sizes: tuple[int, int]
    #: A weight below this cannot change a value by half a unit in the last place of the scale.
    negligible: float
    #: The least size of a scaling.
    least_scaling: float
    #: How many steps a typical point takes.
    levels: float
    #: The sign of f′ on each interval where its coefficients show one, else 0.
    trend: Array


def rise(row: Scalar, theta: Scalar, above: int, below: int) -> Scalar:
    """rise_i(θ), from a row of `Table.inner` or from its columns. Numba compiles this too."""
    rest = 1.0 - theta
    top, bottom, power = row[COEFFICIENTS], row[COEFFICIENTS + above], theta
    longest = max(above, below)
    for k in range(1, longest):
        if k < above:
            top = top * rest
            top += row[COEFFICIENTS + k] * power
        if k < below:
            bottom = bottom * rest
            bottom += row[COEFFICIENTS + above + k] * power
        if k + 1 < longest:
            power = power * theta
    top = theta * top
    top /= bottom
    return top


def build_table(system: System, origin: Exact) -> Table:
    """The table of a system in rationals or in floats, for abscissae counted from `origin`."""
    mesh = system.mesh
    x = as_floats(mesh.x - origin if origin else mesh.x)
    values = as_floats(np.concatenate([system.starts, system.ends[-1:]]))
    D = system.D
    top = bernstein.subtract(system.P, D, system.P[0] / D[0])[1:] or [0 * D[0]]
    # Divided by the largest coefficient, a huge r cannot overflow.
    size = np.maximum.reduce(D)
    top, bottom = ([as_floats(term / size) for term in form] for form in (top, D))
    for end in (0, -1):
        bottom[end] = np.maximum(bottom[end], np.finfo(float).tiny)
    c, tau = as_floats(system.c), as_floats(mesh.tau)
    lift = as_floats(system.starts - system.starts[mesh.first])
    trend = _trend(system)
    # The widths of the rounded knots, so that θ runs up to 1 exactly as x runs to the next knot.
    stretch = 1 / np.maximum(np.diff(x), np.finfo(float).tiny)
    widen = 1 / np.maximum(as_floats(mesh.a), np.finfo(float).tiny)
    outer = _rows([x[:-1], stretch, values[:-1], *_proved_range(system, values, trend)])
    outer[-1] = x[-1], 0, values[-1], -np.inf, np.inf
    inner = _rows([tau, widen, lift, c, *top, *bottom])
    inner[-1, COEFFICIENTS + len(top) :] = 1
    if not (np.isfinite(inner).all() and np.isfinite([x, values]).all() and x[-1] - x[0] < np.inf):
        raise InputError("this spline is beyond the range of float64; use `mp` or `enclose`")

    by_x, per_unit = _buckets_of_x(x)
    negligible = _EPSILON * max(1 - abs(c).max(), _EPSILON)
    return Table(
        outer,
        inner,
        by_x,
        per_unit,
        _buckets_of_theta(tau, mesh.first, mesh.last) if c.any() else by_x,
        np.append(mesh.first, mesh.first[-1]),
        np.append(mesh.last, mesh.last[-1]),
        (len(top), len(bottom)),
        negligible,
        float(abs(c).min()),
        _typical_levels(c, np.diff(x), negligible),
        trend,
    )


def _typical_levels(c: Array, widths: Array, negligible: float) -> float:
    # An orbit visits each interval in proportion to its width.
    gain = -np.average(np.log(np.maximum(abs(c), negligible)), weights=widths + 1e-300)
    return float(min(-log(negligible) / max(gain, _EPSILON), limits.LEVELS.most))


def _rows(columns: list[Array]) -> Array:
    rows = np.zeros((len(columns[0]) + 1, len(columns)))
    for k, column in enumerate(columns):
        rows[:-1, k] = column
    return rows


def _trend(system: System) -> Array:
    slope = bernstein.quotient_derivative(system.P, system.Q, system.m)
    # Rising parts alone are not enough: with large scalings they can add up to falling knots.
    steps = [*slope, system.ends - system.starts]
    rising = system.inherits([term >= 0 for term in steps])
    falling = system.inherits([term <= 0 for term in steps])
    continuous = bool(system.jets)
    trend: Array = np.where(rising & continuous, 1, np.where(falling & continuous, -1, 0))
    return trend


def _proved_range(system: System, values: Array, trend: Array) -> tuple[Array, Array]:
    """Bounds that f is known to keep on each interval, so that rounding need not cross them."""
    floor = np.where(trend, np.minimum(values[:-1], values[1:]), -np.inf)
    ceiling = np.where(trend, np.maximum(values[:-1], values[1:]), np.inf)
    if not trend.all():
        # The rational part as it was before it may have been lowered.
        start = system.starts - system.c * system.starts[system.mesh.first]
        P = bernstein.subtract(system.P, system.D, system.P[0] / system.D[0] - start)
        # The levels that a curve can touch: zero, and the extremes of its data.
        at_knots = np.append(system.starts, system.ends[-1])
        for level, side in ((0, 1), (0, -1), (at_knots.min(), 1), (at_knots.max(), -1)):
            inside = bernstein.subtract(P, system.D, (1 - system.c) * level) if level else P
            kept = system.inherits([term >= 0 if side > 0 else term <= 0 for term in inside])
            bound, tighter = (floor, np.maximum) if side > 0 else (ceiling, np.minimum)
            tighter(bound, to_float(level), out=bound, where=kept)
    return floor, ceiling


def _density(narrowest_share: float) -> int:
    """Buckets per interval, when the narrowest interval is this share of the mean one."""
    wanted = 1 / max(narrowest_share, 1 / _MOST_BUCKETS_PER_INTERVAL)
    return max(_BUCKETS_PER_INTERVAL, int(wanted + 0.5))


def _guesses(bucket_of_knot: Array, count: int) -> Array:
    # The knots' buckets are computed as the queries' will be, and rounding keeps order. So a knot
    # in an earlier bucket is certainly to the left of the query.
    before = np.cumsum(np.bincount(bucket_of_knot + 1, minlength=count + 2)) - 1
    return before[: count + 1].clip(0).astype(np.int32)


def _is_crowded(guess: Array, highest: int) -> bool:
    return bool((np.diff(guess, append=highest) > 1).any())


def _buckets_of_x(x: Array) -> tuple[Buckets, float]:
    span, intervals = max(x[-1] - x[0], 1e-290), len(x) - 1
    density = _density(np.diff(x).min() / span * intervals)
    per_unit = density * intervals / span
    guess = _guesses(((x - x[0]) * per_unit).astype(np.intp), density * intervals)
    return Buckets(
        guess, np.append(x[1:], np.inf), density, _is_crowded(guess, intervals)
    ), per_unit


def _buckets_of_theta(tau: Array, first: Array, last: Array) -> Buckets:
    is_last = np.arange(1, len(tau) + 1) == last
    end = np.where(is_last, np.inf, np.roll(tau, -1))
    density = _density(((np.minimum(end, 1) - tau) * (last - first)).min())
    # One spare bucket per interval leaves room for θ = 1 at the end of each piece.
    bucket = (density + 1) * first + (tau * (density * (last - first))).astype(np.intp)
    guess = _guesses(bucket, (density + 1) * len(tau))
    guess[(density + 1) * first] = first
    return Buckets(guess, end, density, _is_crowded(guess, len(tau) - 1))


def most_levels(table: Table) -> int:
    """How many steps to allow a point. If none could finish, just enough to reach a knot."""
    smallest = table.least_scaling
    hopeless = smallest > 0 and log(smallest) * limits.LEVELS.most > log(table.negligible)
    return limits.DEPTH.most if hopeless else limits.LEVELS.most


def too_slow(table: Table) -> LimitError:
    """The error for a point that is still unfinished after `most_levels`."""
    slowest = abs(table.inner[:, SCALING]).max()
    return limits.LEVELS.exceeded(
        f"with scalings α/a^ν up to {slowest:.9g} the series converges too slowly, and so"
    )
