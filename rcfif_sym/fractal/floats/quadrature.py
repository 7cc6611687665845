"""Integrals of the rational parts in float64, by Gauss's rule on panels far from their poles."""

import numpy as np

from rcfif_sym.fractal import bernstein
from rcfif_sym.fractal.floats.float_system import COEFFICIENTS, Table, rise
from rcfif_sym.numbers import Array

_ABSCISSAE, _WEIGHTS = np.polynomial.legendre.leggauss(16)
NODES, WEIGHTS = (_ABSCISSAE + 1) / 2, _WEIGHTS / 2

# A denominator that varies less than this on a panel has its roots so far away that 16 nodes
# reach the precision of float64.
_CALM = 1.5
_MOST_HALVINGS = 52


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

    def __init__(self, table: Table) -> None:
        self._table = table
        owner, self._start, width = panels(list(table.inner.T[COEFFICIENTS + table.sizes[0] :]))
        # Complex numbers sort by real part, then imaginary: by interval, then θ.
        self._keys = owner + 1j * self._start
        self._before = sums_before(self._gauss(owner, self._start, width), owner)

    def __call__(self, i: Array, theta: Array) -> Array:
        panel = np.searchsorted(self._keys, i + 1j * theta, "right") - 1
        start = self._start[panel]
        total: Array = self._before[panel] + self._gauss(i, start, theta - start)
        return total

    def _gauss(self, i: Array, start: Array, width: Array) -> Array:
        row = self._table.inner[i].T.copy()
        terms = (
            weight * rise(row, start + width * node, *self._table.sizes)
            for node, weight in zip(NODES, WEIGHTS, strict=True)
        )
        total: Array = width * sum(terms)
        return total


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
