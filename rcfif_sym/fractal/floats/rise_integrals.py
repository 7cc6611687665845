"""Integrals of the rational parts in float64, by Gauss's rule on panels far from their poles.

Each interval has panels of its own, found in floats. A `GaussGrid` is common to all intervals and
needs exact numbers, which would take minutes for a long table.
"""

from bisect import bisect_right
from functools import cache

import numpy as np

from rcfif_sym.fractal import bernstein
from rcfif_sym.fractal.floats.float_table import COEFFICIENTS, FLOOR, FloatTable, rise
from rcfif_sym.fractal.floats.gauss_grid import gauss_rule
from rcfif_sym.fractal.floats.with_python import Row, searchable
from rcfif_sym.numbers import Array, Scalar

_NODES = 16
# A denominator that varies less than this on a panel has its roots so far away that those nodes
# reach the precision of float64.
_CALM = 1.5
_MOST_HALVINGS = 52


@cache
def _rule(nodes: int) -> list[list[float]]:
    return list(np.transpose(gauss_rule(nodes)).tolist())


def panels(D: list[Array]) -> tuple[Array, Array, Array]:
    """Cut [0, 1] until each denominator is calm: the interval, start and width of each panel."""
    owner = np.arange(len(D[0]))
    start = np.zeros(len(owner))
    found = []
    for halvings in range(_MOST_HALVINGS + 1):
        width = 0.5**halvings
        form = [term[owner] for term in D]
        samples = [bernstein.evaluate(form, start + width * t) for t in np.linspace(0, 1, 9)]
        calm = np.max(samples, 0) <= _CALM * np.min(samples, 0)
        # Rounding can make a denominator with a near-double root vanish; halving cannot mend that.
        calm |= (
            np.max(samples, 0) < 1e-13 * bernstein.evaluate([abs(term) for term in form], start)
        ) | (halvings == _MOST_HALVINGS)
        found.append((owner[calm], start[calm], np.full(calm.sum(), width)))
        owner, start = np.tile(owner[~calm], 2), start[~calm]
        start = np.concatenate([start, start + width / 2])
        if not len(owner):
            break
    owner, start, widths = map(np.concatenate, zip(*found, strict=True))
    order = np.lexsort((start, owner))
    return owner[order], start[order], widths[order]


class RiseIntegrals:
    """The integral from 0 to θ of each interval's rise."""

    def __init__(self, table: FloatTable) -> None:
        self._rows, self._size = table.outer, table.size
        # A numerator of high degree, such as a Bernstein base gives, takes more.
        self._rule = _rule(max(_NODES, _NODES // 2 + table.size // 2))
        owner, self._start, width = panels(list(table.outer.T[COEFFICIENTS + 1 : FLOOR : 2]))
        # Complex numbers sort by real part, then imaginary: by interval, then θ.
        self._keys = owner + 1j * self._start
        self._starts = searchable(self._start)
        self._first_panel = searchable(owner.searchsorted(np.arange(len(table.outer) + 1)))
        whole = self._gauss(self._rows[owner].T.copy(), self._start, width)
        self._before = sums_before(whole, owner)

    def __call__(self, i: Array, theta: Array) -> Array:
        panel = np.searchsorted(self._keys, i + 1j * theta, "right") - 1
        start, row = self._start[panel], self._rows[i].T.copy()
        total: Array = self._before[panel] + self._gauss(row, start, theta - start)
        return total

    def one(self, i: int, row: Row, theta: float) -> float:
        """The same for one θ, given the interval's row."""
        panel = bisect_right(self._starts, theta, *self._first_panel[i : i + 2]) - 1
        start = self._starts[panel]
        total: float = self._before.item(panel) + self._gauss(row, start, theta - start)
        return total

    def _gauss(self, row: Scalar, start: Scalar, width: Scalar) -> Scalar:
        total, size = 0.0, self._size
        for node, weight in self._rule:
            total += weight * rise(row, start + width * node, size)
        return width * total


def sums_before(values: Array, group: Array) -> Array:
    """For each value, the sum of those before it in its group. Groups are contiguous.

    One running sum would let a large group spoil the digits of a small one after it.
    """
    sums = np.where(np.diff(group, prepend=-1) == 0, np.roll(values, 1), 0.0)
    reach = 1
    while (same := group[reach:] == group[:-reach]).any():
        sums[reach:] += np.where(same, sums[:-reach], 0.0)
        reach *= 2
    return sums
