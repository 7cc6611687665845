"""The shape that a table has: exact signs of its first and second differences."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rcfif_sym.fractal.column import Column, objects, signs
from rcfif_sym.numbers import Array, Exact, show

# A generous multiple of the rounding error of one operation.
_NOISE = 2.0**-49
# A chord slope that changes by more than one part in this many has not done so by rounding,
# unless the table's own numbers are coarser.
_STEADY = 2**20
# With so few points, exact work costs little more than floats do.
_FEW = 12
# Most tables show within their first points that they are not convex, which spares a long one.
_LONG = 5_000
# An exact bend by itself costs about as much as this many among all.
_COST_OF_ONE = 8
_TINY = np.finfo(float).tiny


@dataclass(frozen=True, eq=False)
class Data:
    """Points with increasing x."""

    x: Column
    y: Column

    @property
    def rises(self) -> Array:
        """For each interval, the sign of its chord slope Δ."""
        return self.y.steps

    @cached_property
    def bends(self) -> Array:
        """For each inner knot, the sign of the change in Δ."""
        if self.floats_show_rises:
            bends, sloped = self._plain_bends.copy(), self.rises != 0
            doubtful = np.flatnonzero((bends == 0) & (sloped[:-1] | sloped[1:]))
            if len(doubtful) * _COST_OF_ONE <= len(bends):
                changes = [self.chord(i + 1) - self.chord(i) for i in doubtful.tolist()]
                bends[doubtful] = signs(objects(changes))
                return bends
        delta = self.chords(True)[1]
        return signs(delta[1:] - delta[:-1])

    def bends_only(self, sign: int) -> bool:
        """Whether the data are convex (1) or concave (−1)."""
        if len(self.x) > _LONG and not self._head.bends_only(sign):
            return False
        if self.floats_show_rises and np.count_nonzero(self._plain_bends == -sign):
            return False
        return not np.count_nonzero(self.bends == -sign)

    def sides(self, level: Exact) -> Array:
        """For each knot, the sign of y − level."""
        return self.y.compare(level) if level else self._signs

    @cached_property
    def _signs(self) -> Array:
        return signs(self.y.floats) if self.y.is_decimal_floats else self.y.compare(0)

    @cached_property
    def _head(self) -> "Data":
        return Data(self.x.part(0, 64), self.y.part(0, 64))

    def chords(self, exactly: bool) -> tuple[Array, Array]:
        """The widths h and the chord slopes Δ, in rationals or in floats."""
        return self._exact_chords if exactly else self._float_chords

    def chord(self, i: int) -> Exact:
        """One exact Δ."""
        return (self.y[i + 1] - self.y[i]) / (self.x[i + 1] - self.x[i])

    def place(self, i: int) -> str:
        """How messages call knot i."""
        return f"x[{i}] = {show(self.x[i], 17)}"

    @cached_property
    def floats_show_rises(self) -> bool:
        """Whether the points are more than a few, and float64 gives their chords' signs."""
        if len(self.x) <= _FEW or not self.x.resolved:
            return False
        delta = self._float_chords[1]
        return bool((np.isfinite(delta) & (signs(delta) == self.rises)).all())

    @cached_property
    def floats_show_bends(self) -> bool:
        """Whether it also gives the sign of every bend, and only flat runs have none."""
        if not self.floats_show_rises:
            return False
        flat, delta = (self.rises[:-1] == 0) & (self.rises[1:] == 0), self._float_chords[1]
        shown = np.where(self.bends > 0, delta[1:] > delta[:-1], delta[1:] < delta[:-1])
        return bool((flat | (shown & (self.bends != 0))).all())

    @cached_property
    def _plain_bends(self) -> Array:
        """`bends` where floats prove them, and 0 elsewhere."""
        delta = self._float_chords[1]
        with np.errstate(all="ignore"):
            change = delta[1:] - delta[:-1]
            plain: Array = signs(change) * (abs(change) > self._noise(self.x.floats, self.y.floats))
        return plain

    @property
    def bends_are_steady(self) -> bool:
        """Whether, flat runs aside, the data bend by more than rounding at every inner knot."""
        delta = self.chords(not self.floats_show_rises)[1]
        with np.errstate(all="ignore"):
            change = abs(delta[1:] - delta[:-1])
            if not (change * _STEADY >= abs(delta[1:])).all():
                return False
            # Only floats that are not whole numbers have been rounded.
            x, y = (
                c.floats if c.is_decimal_floats and (c.floats % 1).any() else np.zeros(len(c))
                for c in (self.x, self.y)
            )
            return not ((change != 0) & (change <= self._noise(x, y))).any()

    def _noise(self, x: Array, y: Array) -> Array:
        """At each inner knot, how far the rounding of such x and y can move the change in Δ."""
        h, delta = self._float_chords
        # The larger end of an interval is at most the smaller plus the step.
        noise = (abs(y[1:]) + _TINY + abs(delta) * (abs(x[1:]) + h)) / h + _TINY
        return np.asarray(_NOISE * (noise[:-1] + noise[1:]))

    @cached_property
    def _exact_chords(self) -> tuple[Array, Array]:
        return _chords(self.x.exact, self.y.exact)

    @cached_property
    def _float_chords(self) -> tuple[Array, Array]:
        with np.errstate(all="ignore"):
            return _chords(self.x.floats, self.y.floats)


def _chords(x: Array, y: Array) -> tuple[Array, Array]:
    h = x[1:] - x[:-1]
    return h, (y[1:] - y[:-1]) / h
