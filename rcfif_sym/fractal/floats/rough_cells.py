"""Where a rough function comes to a level: a search of the address tree in float64.

On a cell of the tree, f(start + width · θ) = weight · f(θ) + G(θ) with a smooth G. So f leaves the
chord of the cell by at most |weight| times what it does on the whole piece, plus what G does,
which its bend max |G″| and its swing max G′ − min G′ both limit. A like bound holds for the slope.
A cell is split unless these show that f is monotone on it, stays clear of the level, or stays
within rounding of its chord.
"""

import numpy as np

from rcfif_sym import limits
from rcfif_sym.fractal.column import as_floats
from rcfif_sym.fractal.exact.ranges import part_ranges
from rcfif_sym.fractal.floats import dispatch
from rcfif_sym.fractal.floats.float_table import FloatTable
from rcfif_sym.fractal.system import System
from rcfif_sym.numbers import Array

#: A cell this many units in the last place wide is not split.
_NARROWEST = 4
#: A level of the tree costs as much as this many cells, however few it has.
_CELLS_PER_LEVEL = 500


class RoughPiece:
    """One piece of a continuous, exact system, with the table of that system."""

    def __init__(self, system: System, table: FloatTable, piece: int) -> None:
        mesh, inside = system.mesh, system.mesh.intervals_of(piece)
        self._table, self._first = table, inside.start
        self._a, self._c = as_floats(mesh.a[inside]), abs(as_floats(system.c[inside]))
        self._tau = np.append(as_floats(mesh.tau[inside]), 1)
        low, high = part_ranges(system.derivative.derivative, inside)
        #: Bounds on each |R″|, in θ.
        self._bends = as_floats(np.maximum(-low, high) * mesh.h[inside] ** 2)
        low, high = part_ranges(system.derivative, inside)
        self._swings = as_floats((high - low) * mesh.h[inside])
        bow, turn = _smooth_part(self._bends, self._swings)
        values = table.values[inside.start : inside.stop + 1]
        from_chord = values - values[0] - self._tau * (values[-1] - values[0])
        # Bounds on how far f and its slope in θ leave those of the piece's chord.
        self._sag = float((abs(from_chord).max() + bow.max()) / (1 - self._c.max()))
        self._tilt = np.inf
        if (self._c < self._a).all():
            tilts = (abs(np.diff(from_chord)) + turn) / (self._a - self._c)
            self._tilt = float(tilts.max())

    def samples(self, intervals: Array, level: float, noise: Array) -> Array:
        """Rows of x, f(x) and its rounding error, inside intervals whose errors are `noise`."""
        x, values, own = self._table.x, self._table.values, intervals - self._first
        ends = x[intervals], x[intervals + 1], values[intervals], values[intervals + 1]
        finest = _NARROWEST * np.spacing(np.maximum(abs(ends[0]), abs(ends[1])))
        cells = np.array([*ends, noise, finest, self._c[own], self._bends[own], self._swings[own]])
        found, count = [np.empty((3, 0))], 0
        while (cells := cells[:, self._is_open(cells, level)]).size:
            count += max(cells.shape[1] * len(self._a), _CELLS_PER_LEVEL)
            limits.ROOT_CELLS.check(
                count, "this curve is so rough that it may have endless roots, and finding them"
            )
            cells = self._children(cells)
            inner = np.arange(cells.shape[1]) % len(self._a) > 0
            found.append(cells[[0, 2, 4]][:, inner])
        return np.hstack(found)

    def _is_open(self, cells: Array, level: float) -> Array:
        start, end, left, right, noise, finest, weight, bend, swing = cells
        with np.errstate(all="ignore"):
            bow, turn = _smooth_part(bend, swing)
            sag = weight * self._sag + bow
            clear = np.minimum(left, right) - sag - noise > level
            clear |= np.maximum(left, right) + sag + noise < level
            monotone = abs(right - left) > np.where(weight, weight * self._tilt, 0) + turn
        return np.asarray(~(clear | monotone | (sag <= noise) | (end - start <= finest)))

    def _children(self, cells: Array) -> Array:
        start, end, left, right, noise, finest, weight, bend, swing = cells[..., None]
        x = np.minimum(start + (end - start) * self._tau, end)
        x[:, -1:] = end
        inner = dispatch.evaluate(self._table, x[:, 1:-1].ravel()).reshape(len(x), -1)
        values = np.hstack([left, inner, right])
        ends = x[:, :-1], x[:, 1:], values[:, :-1], values[:, 1:]
        with np.errstate(all="ignore"):
            bend = bend * self._a**2 + weight * self._bends
        bounds = weight * self._c, bend, swing * self._a + weight * self._swings
        return np.reshape(np.broadcast_arrays(*ends, noise, finest, *bounds), (len(cells), -1))


def _smooth_part(bend: Array, swing: Array) -> tuple[Array, Array]:
    """How far a function on [0, 1], and its slope, can leave those of its chord."""
    return np.fmin(bend / 8, swing / 4), np.fmin(bend / 2, swing)
