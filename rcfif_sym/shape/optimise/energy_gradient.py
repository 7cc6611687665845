"""The energy of one piece and its gradient, in floats, for the optimisers of `fairness`.

A point holds each interval's share (see `SplineFamily`), then each one's slack (see `r_above`).
Arrays on the grid have a row for each interval and a column for each node.
"""

from collections.abc import Callable

import numpy as np

from rcfif_sym.fractal.column import as_floats
from rcfif_sym.fractal.floats.gauss_grid import GaussGrid, graded, tabulate
from rcfif_sym.numbers import Array, exact
from rcfif_sym.shape.optimise.parameter_box import Floor, r_above
from rcfif_sym.shape.optimise.parametric_parts import SplineFamily, in_floats, quotient
from rcfif_sym.spline.calculus.energy import cross_term_parts, growth, mean_square

# Tuned by experiment: this many nodes in a panel give the energy to about six digits.
_NODES = 8


class PieceEnergy:
    """The formula of `spline.energy`, on a grid that resolves every r up to `largest_r`."""

    def __init__(self, family: SplineFamily, piece: slice, floor: Floor, largest_r: float) -> None:
        mesh, bends = family.frame.mesh, family.numerators(2)[..., piece]
        self._floor = floor
        self._a = as_floats(mesh.a[piece])
        self._largest_c = as_floats(family.largest[piece] / mesh.a[piece] ** 2)
        self._grid = grid = GaussGrid(graded(exact(1 / (4 * largest_r))), _NODES)
        self._pullbacks = grid.pullbacks(mesh.tau[piece], mesh.a[piece])
        forms = in_floats(bends, abs(bends).max())
        self._terms = tabulate(list(np.moveaxis(forms, 2, 0)), grid.theta, grid.rest) * grid.one

    def parameters(self, point: Array) -> tuple[Array, Array]:
        """The shares and r at a point."""
        share, slack = np.split(point, 2)
        return share, r_above(*self._floor(share), slack)[0]

    def objective(self, start: Array) -> tuple[Callable[[Array], tuple[float, Array]], Array]:
        """log(energy / energy at `start`) with its gradient, as a function of point · scale.

        Also that scale, in which the energy curves about equally in every variable.
        """
        unit = self._with_gradient(start)[0]
        _, by_share, by_slack = ((part**2).sum(1) / unit for part in self._rho(start))
        curvature = np.tile(self._a, 2) * np.append(by_share + self._largest_c**2, by_slack)
        scale = np.sqrt(2 * curvature + 1e-12)

        def log_energy(scaled: Array) -> tuple[float, Array]:
            value, gradient = self._with_gradient(scaled / scale)
            return np.log(value / unit), gradient / (value * scale)

        return log_energy, scale

    def _with_gradient(self, point: Array) -> tuple[float, Array]:
        from scipy.sparse import eye_array
        from scipy.sparse.linalg import splu

        a, c = self._a, point[: len(self._a)] * self._largest_c
        rho, rho_by_share, rho_by_slack = self._rho(point)
        g, K, b = cross_term_parts(a, c, rho, self._pullbacks)
        solver = splu((eye_array(len(g)) - K).tocsc())
        # The gradient needs only one more solve: the adjoint's solution, which is f = S″ itself.
        u, f = solver.solve(g), solver.solve(b, "T")
        margin = 1 - growth(a, c).sum()
        value = mean_square(b @ u, a @ (rho**2).sum(1), margin)
        carried = rho + (self._pullbacks @ u).reshape(rho.shape)
        by_rho = 2 * a[:, None] * (c[:, None] * f + carried)
        by_c = 2 * a * (carried @ f + c * value)
        by_share = (by_rho * rho_by_share).sum(1) + by_c * self._largest_c
        return value, np.append(by_share, (by_rho * rho_by_slack).sum(1)) / margin

    def _rho(self, point: Array) -> tuple[Array, Array, Array]:
        """Each ρ_i on the grid, and its derivatives in the share and in the slack."""
        share, slack = np.split(point, 2)
        r, r_by_share = (v[:, None] for v in r_above(*self._floor(share), slack))
        theta, rest = self._grid.theta, self._grid.rest
        rho, by_share, by_r = quotient(self._terms, share[:, None], r, theta, rest, 3)
        return rho, by_share + by_r * r_by_share, by_r * (1 + r)
