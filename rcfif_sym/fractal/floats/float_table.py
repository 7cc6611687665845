"""A system in float64, laid out for quick evaluation.

With g = f − f(start of the piece), one step of the functional equation reads

    g(L_i(θ)) = lift_i + rise_i(θ) + c_i g(θ),        rise_i(0) = 0 = g(0).

Every term vanishes at a knot and on a flat run, so those values are right to the bit.
"""

from functools import cached_property
from math import log

import numpy as np

from rcfif_sym import limits
from rcfif_sym.errors import InputError, LimitError
from rcfif_sym.fractal import bernstein
from rcfif_sym.fractal.column import as_floats
from rcfif_sym.fractal.floats.buckets import Buckets, buckets_of_theta, buckets_of_x
from rcfif_sym.fractal.floats.kept_range import kept_range
from rcfif_sym.fractal.system import System
from rcfif_sym.numbers import Array, Exact, Scalar

# The columns of a row. The coefficients of a rise's numerator and denominator alternate.
START, STRETCH, BASE, SCALING, COEFFICIENTS = range(5)
# Only `outer` has these.
FLOOR, CEILING = -2, -1

_EPSILON = 2.0**-53
_TINY = np.finfo(float).tiny
# Tuned by experiment: a block's temporaries stay in cache, and a row alone costs as much as 2,000.
_ROWS_PER_BLOCK, _MOST_ROWS_ALONE = 4_096, 4


def rise(row: Scalar, theta: Scalar, size: int) -> Scalar:
    """rise_i(θ), from a row of a table or from its columns. Numba compiles this too."""
    rest = 1.0 - theta
    top, bottom, power = row[COEFFICIENTS], row[COEFFICIENTS + 1], theta
    for k in range(2, 2 * size, 2):
        if k > 2:
            power = power * theta
        top = top * rest
        top += row[COEFFICIENTS + k] * power
        bottom = bottom * rest
        bottom += row[COEFFICIENTS + k + 1] * power
    top = theta * top
    top /= bottom
    return top


class FloatTable:
    """One row per interval, and a last one for the right end. Abscissae count from `origin`.

    The system is in rationals or in floats. What only some queries need is built on demand.
    """

    def __init__(self, system: System, origin: Exact) -> None:
        self._system, self.mesh = system, system.mesh
        self.x = np.ascontiguousarray(as_floats(self.mesh.x - origin if origin else self.mesh.x))
        #: Where each interval ends.
        self.ends = self.x[1:]
        self.values = as_floats(np.concatenate([system.starts, system.ends[-1:]]))
        #: How many coefficients the numerator and the denominator of a rise each have.
        self.size = max(len(system.P) - 1, len(system.D))
        sizes = abs(as_floats(system.c)) if system.has_scalings else np.zeros(1)
        self.least_scaling, self.largest_scaling = float(sizes.min()), float(sizes.max())
        #: A weight below this cannot change a value by half a unit in the last place of the scale.
        self.negligible = _EPSILON * max(1 - self.largest_scaling, _EPSILON)
        self._rows_made_alone = 0
        require_finite(self.values, self.x[-1] - self.x[0])
        if system.has_scalings:
            require_finite(self.inner)

    @cached_property
    def outer(self) -> Array:
        """The rows of the first step, from x to θ."""
        count = len(self.ends)
        rows = np.empty((count + 1, COEFFICIENTS + 2 * self.size + 2))
        step = count if self._system.has_scalings else _ROWS_PER_BLOCK
        for start in range(0, count, step):
            part = slice(start, min(start + step, count))
            rows[part] = self._columns(part).T
        rows[-1] = self.x[-1], 0, self.values[-1], 0, *(0, 1) * self.size, -np.inf, np.inf
        return rows

    def row(self, i: int) -> Array:
        """A row of `outer`. The first few values of a long table do not wait for all the others."""
        waiting = len(self.ends) > _ROWS_PER_BLOCK and "outer" not in vars(self)
        if waiting and i < len(self.ends) and self._rows_made_alone < _MOST_ROWS_ALONE:
            self._rows_made_alone += 1
            return self._columns(slice(i, i + 1))[:, 0]
        row: Array = self.outer[i]
        return row

    def _columns(self, part: slice) -> Array:
        system, x = self._system, self.x[part.start : part.stop + 1]
        with np.errstate(all="ignore"):
            top, bottom = _rises(*([term[part] for term in form] for form in (system.P, system.D)))
            # The widths of the rounded knots, so that θ runs up to 1, and never past it.
            stretch = 1 / np.maximum(x[1:] - x[:-1], _TINY)
            bounds = kept_range(system, part, x, top, bottom)
        terms = [term for pair in zip(top, bottom, strict=True) for term in pair]
        start = [x[:-1], stretch, self.values[part], as_floats(system.c[part])]
        columns = np.array([*start, *terms, *bounds])
        require_finite(columns[COEFFICIENTS:FLOOR])
        return columns

    @cached_property
    def inner(self) -> Array:
        """The rows of every later step, from θ to θ."""
        mesh, starts, rows = self.mesh, self._system.starts, self.outer[:, :FLOOR].copy()
        with np.errstate(all="ignore"):
            rows[:-1, START] = as_floats(mesh.tau)
            rows[:-1, STRETCH] = 1 / np.maximum(as_floats(mesh.a), _TINY)
            rows[:-1, BASE] = as_floats(starts - starts[mesh.first])
        rows[-1, :SCALING] = 0
        return rows

    @cached_property
    def first(self) -> Array:
        """For each row, the first knot of its piece."""
        return np.append(self.mesh.first, self.mesh.first[-1])

    @cached_property
    def last(self) -> Array:
        """For each row, the last knot of its piece."""
        return np.append(self.mesh.last, self.mesh.last[-1])

    @cached_property
    def by_x(self) -> tuple[Buckets, float]:
        """The buckets of x itself, and how many there are to a unit."""
        return buckets_of_x(self.x)

    @cached_property
    def by_theta(self) -> Buckets:
        """The buckets of θ within each piece."""
        return buckets_of_theta(self.inner[:-1, START], self.mesh.first, self.mesh.last)

    @cached_property
    def levels(self) -> float:
        """How many steps a typical point takes."""
        if not self.largest_scaling:
            return 1.0
        # An orbit visits each interval in proportion to its width.
        losses = -np.log(np.maximum(abs(self.outer[:-1, SCALING]), self.negligible))
        gain = np.average(losses, weights=np.diff(self.x) + 1e-300)
        return float(min(-log(self.negligible) / max(gain, _EPSILON), limits.LEVELS.most))

    @cached_property
    def most_levels(self) -> int:
        """How many steps to allow a point. If none could finish, just enough to reach a knot."""
        least = self.least_scaling
        hopeless = least > 0 and log(least) * limits.LEVELS.most > log(self.negligible)
        return limits.DEPTH.most if hopeless else limits.LEVELS.most

    def too_slow(self) -> LimitError:
        """The error for a point that is still unfinished after `most_levels`."""
        return limits.LEVELS.exceeded(
            f"with scalings α/a^ν up to {self.largest_scaling:.9g} the series converges too slowly,"
            " and so"
        )


def _rises(P: list[Array], D: list[Array]) -> tuple[list[Array], list[Array]]:
    """The forms of one degree with P / D = P(0) / D(0) + θ · top / bottom."""
    P = bernstein.elevate(P, len(D) - 1)
    if P[0].any():
        P = bernstein.subtract(P, D, P[0] / D[0])
    top = P[1:] or [0 * D[0]]
    top, D = bernstein.elevate(top, len(D) - 1), bernstein.elevate(D, len(top) - 1)
    # Divided by the largest coefficient, a huge r cannot overflow.
    largest = np.maximum.reduce(D)
    top, bottom = ([as_floats(term / largest) for term in form] for form in (top, D))
    for end in (0, -1):
        bottom[end] = np.maximum(bottom[end], _TINY)
    return top, bottom


def require_finite(*arrays: Array) -> None:
    if not all(np.isfinite(array).all() for array in arrays):
        raise InputError("this spline is beyond the range of float64; use `mp` or `enclose`")
