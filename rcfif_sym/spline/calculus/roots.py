"""Every x at which a spline, or a derivative of it, takes a value.

The curve is sampled until, from each sample to the next, it is monotone or stays clear of the
level. The samples are the knots, the turning points of whatever is a rational function, and on a
rough interval the ends of cells (`rough_cells`). Their signs then show the roots.
"""

from functools import cached_property
from typing import Any

import numpy as np

from rcfif_sym.errors import InputError
from rcfif_sym.fractal.column import as_floats, is_sequence
from rcfif_sym.fractal.floats.float_table import CEILING, COEFFICIENTS, FLOOR, SCALING
from rcfif_sym.fractal.floats.rough_cells import RoughPiece
from rcfif_sym.fractal.rational import Ratio, from_flint, line, real_roots
from rcfif_sym.fractal.rational_pieces import rational_form
from rcfif_sym.numbers import Array, exact, to_float
from rcfif_sym.progress import track
from rcfif_sym.spline.calculus.inversion import first_reaching, trends
from rcfif_sym.spline.curve import Curve
from rcfif_sym.spline.curve.queries import rounded_to_ends

#: The rounding error of a value, as a share of the values about it.
NOISE = 2.0**-50
#: Between two roots the curve must leave the level by this many times that error.
_CLEAR = 4


def roots(spline: Curve, level: Any, nu: int = 0, jumps: bool = True) -> Array:
    """The roots of the ν-th derivative less `level`. A jump across it counts if `jumps`."""
    return counted_roots(spline, level, nu, jumps) + to_float(spline.axis.origin)


def counted_roots(spline: Curve, level: Any, nu: int = 0, jumps: bool = True) -> Array:
    """The same counted from the axis's origin, which keeps the digits of knots that are far out."""
    spline.require_derivative(nu)
    return spline._remember(("roots", nu), lambda: _Finder(spline, nu)).roots(level, jumps)


def flat_intervals(spline: Curve, level: Any, nu: int = 0) -> Array:
    """The indices of the intervals on which the ν-th derivative is `level` throughout."""
    spline.require_derivative(nu)
    rows, height = spline.table(nu).outer[:-1], read_level(level)
    return np.flatnonzero((rows[:, FLOOR] == height) & (rows[:, CEILING] == height))


def read_level(level: Any) -> float:
    """A user's level as a float."""
    if type(level) is float and level - level == 0:
        return level
    if is_sequence(level):
        raise InputError("level must be a single number: each level has its own count of roots")
    return to_float(exact(level, "level"))


def sign_changes(gap: Array, noise: Array, certain: Array) -> tuple[Array, Array, Array]:
    """From samples of f − level: those that are roots, and the pairs that have one between them.

    A run of samples within rounding of the level is one root, unless several are `certain` ones.
    """
    clear = abs(gap) > _CLEAR * noise
    far = np.flatnonzero(clear)
    crossing = (gap[far[1:]] > 0) != (gap[far[:-1]] > 0)
    hits: list[int] = []
    if len(far) < len(gap):
        edges = np.flatnonzero(np.diff(clear, prepend=True, append=True)).tolist()
        for start, stop in zip(edges[::2], edges[1::2], strict=True):
            run, around = slice(start, stop), gap[max(start - 1, 0) : stop + 1]
            between = start > 0 and stop < len(gap)
            if len(exactly := np.flatnonzero(certain[run] & (gap[run] == 0))):
                hits += (start + exactly).tolist()
                if between:
                    crossing[far.searchsorted(start) - 1] = False
            elif between and (around[0] > 0) != (around[-1] > 0):
                continue
            elif ((abs(gap[run]) <= noise[run]) & ~certain[run]).any() or (
                around.min() < 0 < around.max()
            ):
                hits.append(start + int(abs(gap[run]).argmin()))
    return np.array(hits, np.intp), far[:-1][crossing], far[1:][crossing]


class _Finder:
    """The roots of one derivative. What does not depend on the level is kept."""

    def __init__(self, spline: Curve, nu: int) -> None:
        self._spline, self._nu, self._table = spline, nu, spline.table(nu)
        self._continuous = nu <= spline.smoothness
        self._turns: dict[int, Array] = {}
        self._pieces: dict[int, Ratio | RoughPiece] = {}
        x, values, rows = self._table.x, self._table.values, self._table.outer[:-1]
        ends = values[1:] if self._continuous else as_floats(spline.system(nu).ends)
        self._doubtful = np.flatnonzero(trends(spline, nu) == 0)
        with np.errstate(all="ignore"):
            top, bottom = rows[:, COEFFICIENTS:FLOOR:2], rows[:, COEFFICIENTS + 1 : FLOOR : 2]
            size = np.maximum(abs(values[:-1]), abs(ends))
            size[self._doubtful] += abs(top[self._doubtful]).max(1)
            self._noise = NOISE * (size + abs(rows[:, SCALING]) * abs(values).max())
            # A rise is θ times a mean of the ratios of its coefficients.
            reach = np.where(bottom > 0, abs(top / bottom), np.inf).max(1)
            reach[rows[:, SCALING] != 0] = np.inf
            self._low = np.maximum(values[:-1] - reach, rows[:, FLOOR]) - self._noise
            self._high = np.minimum(values[:-1] + reach, rows[:, CEILING]) + self._noise
        #: The rows are x, the value, its rounding error, and 1 for a knot.
        if self._continuous:
            noise = np.minimum(np.append(self._noise, np.inf), np.append(np.inf, self._noise))
            self._knots = np.array([x, values, noise, np.ones(len(x))])
        else:
            pairs = [(x[:-1], x[1:]), (values[:-1], ends), (self._noise,) * 2, (0 * ends + 1,) * 2]
            self._knots = np.array([np.ravel(pair, "F") for pair in pairs])

    def roots(self, level: Any, jumps: bool) -> Array:
        """The roots, counted from the origin."""
        height = self._level(level)
        samples, doubtful = self._knots, self._doubtful
        if len(doubtful):
            doubtful = doubtful[(self._low[doubtful] <= height) & (height <= self._high[doubtful])]
        if len(doubtful):
            samples = np.hstack([samples, *self._inner_samples(doubtful, height)])
            samples = samples[:, samples[0].argsort(kind="stable")]
        x, values, noise, at_knot = samples
        with np.errstate(over="ignore"):
            hits, left, right = sign_changes(values - height, noise, at_knot > 0)
        if not jumps:
            left, right = left[x[left] < x[right]], right[x[left] < x[right]]
        sign = np.where(values[right] > height, 1.0, -1.0)
        found = first_reaching(self._spline, self._nu, sign, sign * height, x[left], x[right])
        return np.unique(np.append(found, x[hits])) if len(hits) or not self._continuous else found

    def _level(self, level: Any) -> float:
        height, (low, high) = read_level(level), self._range
        if self._continuous and not low <= height <= high:
            column = self._spline.jets[self._nu]
            return float(rounded_to_ends(np.array(height), level, column, column.floats))
        return height

    @cached_property
    def _range(self) -> list[float]:
        return sorted(self._table.values[[0, -1]].tolist())

    def _inner_samples(self, intervals: Array, height: float) -> list[Array]:
        table, samples = self._table, []
        rough: dict[RoughPiece, list[int]] = {}
        for i in track(intervals.tolist(), "Finding roots"):
            whole = self._piece(table.mesh.piece[i]) if table.outer[i, SCALING] else None
            if isinstance(whole, RoughPiece):
                rough.setdefault(whole, []).append(i)
                continue
            if i not in self._turns:
                self._turns[i] = self._turning_points(i, whole)
            samples.append(self._turns[i])
        for piece, own in rough.items():
            x, values, noise = piece.samples(np.array(own), height, self._noise[own])
            samples.append(np.array([x, values, noise, 0 * x]))
        return samples

    def _piece(self, number: int) -> Ratio | RoughPiece:
        if number not in self._pieces:
            system = self._spline.system(self._nu)
            whole = rational_form(system, number)
            if whole is None and not self._continuous:
                raise InputError(
                    f"derivative {self._nu} of this spline jumps in every stretch of a piece with"
                    " scalings, so its roots cannot be listed"
                )
            self._pieces[number] = whole or RoughPiece(system, self._table, number)
        return self._pieces[number]

    def _turning_points(self, i: int, whole: Ratio | None) -> Array:
        """The samples inside an interval with no scaling, or of a piece that is `whole`."""
        system = self._spline.system(self._nu)
        mesh = system.mesh
        f = whole.after(line(mesh.tau[i], mesh.a[i])) if whole else Ratio.of(*system.forms(i))
        start, found = mesh.x[i] - self._spline.axis.origin, []
        for theta in real_roots(f.slope_numerator()):
            x = to_float(start + mesh.h[i] * from_flint(theta))
            if self._table.x[i] < x < self._table.x[i + 1]:
                found.append((x, to_float(from_flint(f.at(theta))), self._noise[i], 0))
        return np.array(found).reshape(-1, 4).T
