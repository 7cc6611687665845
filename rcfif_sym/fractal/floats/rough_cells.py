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
#: A piece with more intervals is split in stages, by runs of them.
_MOST_BRANCHES = 16


class RoughPiece:
    """One piece of a continuous, exact system, with the table of that system."""

    def __init__(self, system: System, table: FloatTable, piece: int) -> None:
        mesh, inside = system.mesh, system.mesh.intervals_of(piece)
        self._table, self._first = table, inside.start
        self._x, self._values = mesh.x[inside.start :], table.values[inside.start :]
        a, self._c = as_floats(mesh.a[inside]), abs(as_floats(system.c[inside]))
        low, high = part_ranges(system.derivative.derivative, inside)
        #: Bounds on each |R″|, in θ.
        self._bends = as_floats(np.maximum(-low, high) * mesh.h[inside] ** 2)
        low, high = part_ranges(system.derivative, inside)
        self._swings = as_floats((high - low) * mesh.h[inside])
        bow, turn = _smooth_part(self._bends, self._swings)
        from_chord = self._from_chord(0, len(a))[2]
        # Bounds on how far f and its slope in θ leave those of the piece's chord.
        sag, tilt = (abs(from_chord).max() + bow.max()) / (1 - self._c.max()), np.inf
        if (self._c < a).all():
            tilt = ((abs(np.diff(from_chord)) + turn) / (a - self._c)).max()
        # The same for each interval and its own chord.
        self._bows, self._turns = bow + self._c * sag, turn + self._c * np.where(self._c, tilt, 0)
        self._branches = min(len(a), _MOST_BRANCHES)
        self._runs = [(0, len(a))]
        # Describing a run lists its own runs, so the list grows as it is read.
        bounds, parts = zip(*(self._described(*run) for run in self._runs), strict=True)
        self._sags, self._tilts = np.transpose(bounds)
        self._parts = np.stack(parts, 1)

    def _from_chord(self, first: int, last: int) -> tuple[Array, Array, Array]:
        """Of a run of intervals: its knots' shares, rounded and exact, and f less its chord."""
        x, values = self._x[first : last + 1], self._values[first : last + 1]
        exact = (x - x[0]) / (x[-1] - x[0])
        tau = as_floats(exact)
        return tau, exact, values - values[0] - tau * (values[-1] - values[0])

    def _described(self, first: int, last: int) -> tuple[tuple[float, float], Array]:
        """The sag and tilt of f on a run of intervals; and its parts, some of them empty.

        A part is a shorter run, or an interval, which holds a copy of the whole piece: run 0.
        """
        tau, exact, from_chord = self._from_chord(first, last)
        sag = abs(from_chord).max() + self._bows[first:last].max()
        with np.errstate(all="ignore"):
            tilts = (abs(np.diff(from_chord)) + self._turns[first:last]) / as_floats(np.diff(exact))
        cuts = (last - first) * np.arange(self._branches + 1) // self._branches
        i, long = first + cuts[:-1], np.diff(cuts) > 1
        run = np.where(long, len(self._runs) - 1 + np.cumsum(long), 0)
        self._runs += zip(i[long].tolist(), (first + cuts[1:])[long].tolist(), strict=True)
        own = np.where(long, [[1], [0], [0]], [self._c[i], self._bends[i], self._swings[i]])
        width = as_floats(np.diff(exact[cuts]))
        return (sag, tilts.max()), np.array([tau[cuts[:-1]], width, np.diff(cuts), run, *own])

    def samples(self, intervals: Array, level: float, noise: Array) -> Array:
        """Rows of x, f(x) and its rounding error, inside intervals whose errors are `noise`."""
        x, values, own = self._table.x, self._table.values, intervals - self._first
        ends = x[intervals], x[intervals + 1], values[intervals], values[intervals + 1]
        finest = _NARROWEST * np.spacing(np.maximum(abs(ends[0]), abs(ends[1])))
        bounds = self._c[own], self._bends[own], self._swings[own]
        cells = np.array([*ends, noise, finest, 0 * own, *bounds])
        found, count = [np.empty((3, 0))], 0
        while (cells := cells[:, self._is_open(cells, level)]).size:
            count += max(cells.shape[1] * self._branches, _CELLS_PER_LEVEL)
            limits.ROOT_CELLS.check(
                count, "this curve is so rough that it may have endless roots, and finding them"
            )
            cells, inner = self._children(cells)
            found.append(cells[[0, 2, 4]][:, inner])
        return np.hstack(found)

    def _is_open(self, cells: Array, level: float) -> Array:
        start, end, left, right, noise, finest, run, weight, bend, swing = cells
        run = run.astype(np.intp)
        with np.errstate(all="ignore"):
            bow, turn = _smooth_part(bend, swing)
            sag = weight * self._sags[run] + bow
            clear = np.minimum(left, right) - sag - noise > level
            clear |= np.maximum(left, right) + sag + noise < level
            monotone = abs(right - left) > np.where(weight, weight * self._tilts[run], 0) + turn
        return np.asarray(~(clear | monotone | (sag <= noise) | (end - start <= finest)))

    def _children(self, cells: Array) -> tuple[Array, Array]:
        """The parts of these cells, and which of them start inside their cell."""
        parts = self._parts[:, cells[6].astype(np.intp)]
        parent, place = np.nonzero(parts[2])
        tau, a, _, run, c, bends, swings = parts[:, parent, place]
        start, end, left, right, noise, finest, _, weight, bend, swing = cells[:, parent]
        inner = np.diff(parent, prepend=-1) == 0
        start = np.minimum(start + (end - start) * tau, end)
        left[inner] = dispatch.evaluate(self._table, start[inner])
        end[:-1][inner[1:]], right[:-1][inner[1:]] = start[inner], left[inner]
        with np.errstate(all="ignore"):
            bounds = weight * c, bend * a**2 + weight * bends, swing * a + weight * swings
        return np.array([start, end, left, right, noise, finest, run, *bounds]), inner


def _smooth_part(bend: Array, swing: Array) -> tuple[Array, Array]:
    """How far a function on [0, 1], and its slope, can leave those of its chord."""
    return np.fmin(bend / 8, swing / 4), np.fmin(bend / 2, swing)
