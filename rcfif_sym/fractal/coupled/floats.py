"""Float64 values with a hidden variable, from the tables of its two parts.

As in `float_table`, both functions are counted from the start of their piece, so that every term
vanishes at a knot.
"""

from dataclasses import replace

import numpy as np

from rcfif_sym.fractal.column import as_floats
from rcfif_sym.fractal.coupled.system import CoupledSystem
from rcfif_sym.fractal.floats.float_table import BASE, SCALING, FloatTable, require_finite, rise
from rcfif_sym.fractal.floats.with_numpy import sum_along_orbits
from rcfif_sym.numbers import Array, Exact, Scalar


class CoupledTable:
    """Gives f at a flat array of points within the knots, counted from `origin`."""

    def __init__(self, system: CoupledSystem, origin: Exact) -> None:
        with np.errstate(all="ignore"):
            self._own = FloatTable(replace(system.own, jets=(system.at_knots[:, 0],)), origin)
            self._hidden = FloatTable(system.hidden, origin)
            self._b = np.append(as_floats(system.b), 0)
            require_finite(self._b, self._own.inner, self._hidden.inner)
        # A copy of z matters by its size beside f. Rows hold values, and the rises between them.
        f, z = (abs(table.outer[:-1, BASE]).max() for table in (self._own, self._hidden))
        sizes = [abs(as_floats(term)).max() for term in (*system.own.P, *system.hidden.P)]
        f, z = f or max(sizes[: len(system.own.P)]), max(z, *sizes[len(system.own.P) :])
        self._negligible = min(self._own.negligible, self._hidden.negligible) * f
        self._sizes = np.array([f + abs(self._b).max() * z, z])

    def __call__(self, x: Array) -> Array:
        own, hidden = self._own, self._hidden

        def term(weights: Array | None, i: Array, theta: Array) -> tuple[Array, Array]:
            if weights is None:
                row: Scalar = own.outer[i].T
                return rise(row, theta, own.size) + row[BASE], np.array([row[SCALING], self._b[i]])
            (w, v), row, other = weights, own.inner[i].T, hidden.inner[i].T
            value = w * (rise(row, theta, own.size) + row[BASE])
            value += v * (rise(other, theta, hidden.size) + other[BASE])
            return value, np.array([w * row[SCALING], w * self._b[i] + v * other[SCALING]])

        return sum_along_orbits(own, x, term, lambda w: self._sizes @ abs(w) > self._negligible)
