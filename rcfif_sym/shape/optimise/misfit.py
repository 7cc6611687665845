"""How far the splines of a family miss dense samples: the collage, and the true residuals."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from rcfif_sym import limits
from rcfif_sym.errors import InputError
from rcfif_sym.fractal import bernstein
from rcfif_sym.fractal.column import Column, as_floats, read_column
from rcfif_sym.fractal.floats import dispatch, with_numpy
from rcfif_sym.fractal.floats.float_table import SCALING, FloatTable
from rcfif_sym.fractal.mesh import interval_name
from rcfif_sym.numbers import Array, Scalar, exact, show, to_float
from rcfif_sym.shape.optimise.parametric_parts import (
    SplineFamily,
    in_floats,
    quotient,
    with_parameters,
)
from rcfif_sym.spline.cubic import RationalCubicFIF
from rcfif_sym.spline.curve.queries import outside_message

# Terms of the Jacobian below this weight would not change a step.
_FAINT = 1e-5
_STEPS_PER_BLOCK = 500_000
# Keeps a scaling at 0 where the samples cannot tell, as on a parabola.
_RIDGE = 1e-24
# Residuals below this are rounding, which a long series magnifies.
_EXACT_FIT = 1e-12


class Samples:
    """A user's samples, as floats on the axis of a spline with the same knots."""

    def __init__(self, spline: RationalCubicFIF, x: Any, y: Any) -> None:
        points, values = read_column(x, "sample_x"), read_column(y, "sample_y")
        if len(points) != len(values):
            raise InputError(f"sample_y has {len(values)} values, but sample_x has {len(points)}")
        limits.RECOVERY_SAMPLES.check(len(points), f"sample_x, with {len(points):,} values,")
        self.spline, axis = spline, spline.axis
        self.x = axis.read(points.values(not points.is_decimal_floats and bool(axis.origin)))
        self.y = values.floats
        for k in np.flatnonzero((self.x < axis.x[0]) | (self.x > axis.x[-1]))[:1]:
            raise InputError(f"sample_x[{k}]: {outside_message(spline.knots, show(points[k], 17))}")
        for k in np.flatnonzero(~np.isfinite(self.y))[:1]:
            raise InputError(f"sample_y[{k}] is beyond the range of float64")

    def require(self, wanted: Array) -> None:
        """Refuse unless each interval has that many distinct samples strictly inside it."""
        knots = self.spline.axis.x
        found = np.diff(np.searchsorted(np.setdiff1d(self.x, knots), knots))
        for i in np.flatnonzero(found < wanted)[:1]:
            raise InputError(
                f"too few samples inside {interval_name(self.spline.knots, i)}: there are"
                f" {found[i]}, and its parameters need at least {wanted[i]}"
            )


def collage_terms(R: Scalar, R_by_share: Scalar, copy: Scalar, sample: Scalar) -> list[Scalar]:
    """u and v such that the functional equation, at one sample, reads share · u = v.

    R is the rational part at share 0, and `copy` is the scaled copy of S at share 1.
    """
    return [copy + R_by_share, sample - R]


class Misfit:
    """Residuals as functions of each interval's share and r, in units of the data's size."""

    def __init__(self, samples: Samples, family: SplineFamily) -> None:
        self.samples, self.family = samples, family
        mesh, knots = family.frame.mesh, samples.spline.axis.x
        numerators = family.numerators(0)
        self._unit = to_float(abs(numerators).max()) or 1.0
        self._terms = np.moveaxis(in_floats(numerators, exact(self._unit)), 2, 0)
        self._largest = as_floats(family.largest)
        self._first, self._last = knots[mesh.first], knots[mesh.last]

    def spline(self, share: Array, r: Array | Column) -> RationalCubicFIF:
        """The member with these parameters."""
        return with_parameters(self.samples.spline, Column(share * self._largest + 0.0), r)

    def collage(self, r: Array, low: Array, high: Array) -> tuple[Array, Array]:
        """The shares that best fit one step of the functional equation, and each one's error.

        The samples themselves, joined by lines, stand in for S. That leaves a linear problem with
        one unknown for each interval.
        """
        samples, count = self.samples, len(r)
        x = np.append(samples.x, samples.spline.axis.x)
        y, order = np.append(samples.y, samples.spline.jets[0].floats), np.argsort(x)
        i, _, theta = with_numpy.locate(samples.spline.table(), samples.x)
        i, theta, values = i[i < count], theta[i < count], samples.y[i < count] / self._unit
        copy = np.interp(self._preimage(i, theta), x[order], y[order] / self._unit)
        R, by_share, _ = self._parts(i, theta, np.zeros(count), r)
        u, v = collage_terms(R, by_share, self._largest[i] * copy, values)
        share = np.bincount(i, u * v, count) / (np.bincount(i, u * u, count) + _RIDGE)
        share = share.clip(low, high)
        return share, np.bincount(i, (share[i] * u - v) ** 2, count)

    def residuals(self, share: Array, r: Array) -> Array:
        """S less the samples."""
        values = dispatch.evaluate(self.spline(share, r).table(), self.samples.x)
        return values / self._unit - self.samples.y / self._unit

    def size(self, parameters: tuple[Array, Array]) -> float:
        """The norm of the residuals for these shares and r."""
        return float(np.linalg.norm(self.residuals(*parameters)))

    def leaves_a_pattern(self, share: Array, r: Array) -> bool:
        """Whether neighbouring residuals are more alike than noise would make them.

        The correlation between neighbours in n samples of noise has the deviation 1/√n.
        """
        misses = self.residuals(share, r)[np.argsort(self.samples.x)]
        if abs(misses).max(initial=0) < _EXACT_FIT:
            return False
        return bool(misses[1:] @ misses[:-1] > misses @ misses * min(2 / np.sqrt(len(misses)), 0.2))

    def jacobians(self, share: Array, r: Array) -> list[Any]:
        """The sparse derivatives of the residuals in the shares and in r.

        Each satisfies the functional equation with other rational parts, so it is a series along
        the same orbit.
        """
        from scipy.sparse import vstack

        table, x = self.spline(share, r).table(), self.samples.x
        step = max(int(_STEPS_PER_BLOCK / max(table.levels, 1)), 1)
        blocks = [self._block(table, share, r, x[k : k + step]) for k in range(0, len(x), step)]
        return [vstack(parts) for parts in zip(*blocks, strict=True)]

    def _block(self, table: FloatTable, share: Array, r: Array, x: Array) -> list[Any]:
        from scipy.sparse import csr_array

        levels = list(_orbits(table, x))
        rows, weight, i, theta = map(np.concatenate, zip(*levels, strict=True))
        R, by_share, by_r = self._parts(i, theta, share, r)
        # S is evaluated where each orbit was cut off, and carried back along it from there.
        ends = np.full(len(x), self._first[0])
        for level, _, j, angle in levels:
            ends[level] = self._preimage(j, angle)
        S, copy, stop = dispatch.evaluate(table, ends) / self._unit, np.empty(len(R)), len(R)
        for level, _, j, _ in reversed(levels):
            here, stop = slice(stop - len(level), stop), stop - len(level)
            copy[here] = S[level]
            S[level] = table.inner[j, SCALING] * copy[here] + R[here]
        terms = by_share + self._largest[i] * copy, by_r
        return [csr_array((weight * term, (rows, i)), (len(x), len(r))) for term in terms]

    def _preimage(self, i: Array, theta: Array) -> Array:
        first, last = self._first[i], self._last[i]
        return np.asarray(np.minimum(first + theta * (last - first), last))

    def _parts(self, i: Array, theta: Array, share: Array, r: Array) -> tuple[Array, Array, Array]:
        terms = bernstein.evaluate([term[..., i] for term in self._terms], theta)
        return quotient(terms, share[i], r[i], theta, 1 - theta, 1)


def _orbits(table: FloatTable, x: Array) -> Iterator[tuple[Array, Array, Array, Array]]:
    """Level by level: the points that still matter, and their weights, intervals and θ."""
    i, _, theta = with_numpy.locate(table, x)
    # At a knot S depends on nothing, and the last knot has no interval.
    rows = np.flatnonzero(theta > 0)
    i, theta = i[rows], theta[rows]
    yield rows, np.ones(len(rows)), i, theta
    for alive, weight, j, _, angle in with_numpy.descend(
        table, i, theta, table.inner[i, SCALING], negligible=_FAINT
    ):
        going = weight != 0
        yield rows[alive][going], weight[going], j[going], angle[going]
