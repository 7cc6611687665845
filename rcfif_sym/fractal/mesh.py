"""The knots, and how they are grouped into pieces.

Each piece is a fractal function of its own: its intervals are images of the piece, not of the
whole range. A spline that is not pasted is one piece.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from rcfif_sym.errors import InputError
from rcfif_sym.fractal.column import Column, is_sequence, read_column, read_per_knot
from rcfif_sym.numbers import Array, Exact, quoted, show

#: Up to this many knots, float64 derivatives start from exactly computed coefficients.
SMALL = 2_000


@dataclass(frozen=True, eq=False)
class Mesh:
    """Knots `x`, in floats or rationals, and the indices of the knots that bound the pieces."""

    x: Array
    joints: Array

    @cached_property
    def h(self) -> Array:
        """The width of each interval."""
        return np.diff(self.x)

    @cached_property
    def piece(self) -> Array:
        """For each interval, the number of its piece."""
        return np.repeat(np.arange(len(self.joints) - 1), np.diff(self.joints))

    @cached_property
    def first(self) -> Array:
        """For each interval, the index of its piece's first knot."""
        return self.per_interval(self.joints[:-1])

    @cached_property
    def last(self) -> Array:
        """For each interval, the index of its piece's last knot."""
        return self.per_interval(self.joints[1:])

    @cached_property
    def H(self) -> Array:
        """For each interval, the width of its piece."""
        return self.across(self.x)

    @cached_property
    def a(self) -> Array:
        """The contraction factors h / H."""
        ratio: Array = self.h / self.H
        return ratio

    @cached_property
    def tau(self) -> Array:
        """Where each interval starts, as a share of its piece."""
        share: Array = (self.x[:-1] - self.x[self.first]) / self.H
        return share

    def per_interval(self, per_piece: Array) -> Array:
        """One value per piece, repeated for each of the piece's intervals."""
        return np.repeat(per_piece, np.diff(self.joints))

    def across(self, values: Array) -> Array:
        """For each interval, how much the knots' `values` change across its piece."""
        return self.per_interval(np.diff(values[self.joints]))

    def throughout(self, flags: Array) -> Array:
        """For each interval, whether its flag is set on every interval of its piece."""
        return self.per_interval(np.logical_and.reduceat(flags, self.joints[:-1]))

    def intervals_of(self, piece: int) -> slice:
        """The intervals of one piece."""
        return slice(*self.joints[piece : piece + 2])

    def interval_of(self, x: Exact) -> int:
        """The index of the interval that holds x; at a knot, the one on its right, if any."""
        return min(int(np.searchsorted(self.x, x, "right")), len(self.x) - 1) - 1

    def mirrored(self) -> "Mesh":
        """The mesh under x → −x."""
        return Mesh(-self.x[::-1], self.joints[-1] - self.joints[::-1])


def read_points(x: Any, y: Any) -> tuple[Column, Column]:
    """A user's data: at least two points, with x increasing."""
    knots = read_column(x, "x")
    values = read_per_knot(y, "y", len(knots))
    if len(knots) < 2:
        raise InputError(f"a spline needs at least 2 points, but x has {len(knots)}")
    for i in np.flatnonzero(knots.steps <= 0)[:1]:
        here, before = show(knots[i + 1], 17), show(knots[i], 17)
        if knots.steps[i] == 0:
            raise InputError(f"x is repeated: x[{i}] and x[{i + 1}] are both {here}")
        raise InputError(
            f"x is unsorted: x[{i + 1}] = {here} follows x[{i}] = {before}; x must be increasing"
        )
    return knots, values


def read_joints(breaks: Iterable[int], count: int) -> Array:
    """The indices that bound the pieces, from a user's `breaks` among `count` knots."""
    inner: Any = breaks
    if not (whole := isinstance(inner, np.ndarray) and inner.ndim == 1 and inner.dtype == np.intp):
        inner = list(breaks) if is_sequence(breaks) else [0]
        whole = all(isinstance(index, int | np.integer) and 0 < index < count for index in inner)
    if whole:
        joints = np.concatenate([[0], np.array(inner, np.intp), [count - 1]])
        if (joints[1:] > joints[:-1]).all():
            return joints
    raise InputError(
        f"breaks must be increasing indices of inner knots (1 to {count - 2}), not {quoted(breaks)}"
    )


def floats_will_do(knots: Column) -> bool:
    """Whether exact work on these knots would be slow, and floats tell them well apart."""
    return len(knots) > SMALL and knots.resolved


def interval_name(knots: Column | Array, i: int) -> str:
    """How messages call interval i: numbered from 1, as in the paper."""
    return f"interval {i + 1} (x from {show(knots[i], 17)} to {show(knots[i + 1], 17)})"
