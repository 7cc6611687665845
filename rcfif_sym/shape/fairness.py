"""The fairest spline of section 5(iv): the least ∫ S″² that keeps the shape.

Of all curves with given values and slopes at the knots, the cubic (α = 0, r = 3) has the least
energy. So a piece is searched only if the cubic breaks its shape.
"""

from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np

from rcfif_sym import limits
from rcfif_sym.numbers import Array, exact, whole_number
from rcfif_sym.progress import track
from rcfif_sym.shape.family import in_floats, quotient
from rcfif_sym.shape.region import Region, r_above
from rcfif_sym.shape.requirement import Shape
from rcfif_sym.spline.column import as_floats
from rcfif_sym.spline.cubic import RationalCubicFIF
from rcfif_sym.spline.energy import cross_term_parts, growth, mean_square, rational_energy
from rcfif_sym.spline.grid import Grid, graded, tabulate
from rcfif_sym.spline.mesh import read_points

_CUBIC = 3.0
# At its bound α needs an infinite r, or makes S″ unbounded.
_MOST_SHARE = 0.99
# These are tuned by experiment. The nodes give the energy to about six digits.
_MOST_SLACK = 3.0
_STARTS = 4
_ITERATIONS = 150
_NODES = 8


def fairest(x: Any, y: Any, shape: Shape = "auto", seed: int = 0) -> RationalCubicFIF:
    """The spline with `fit`'s slopes, and the α and r of least energy that keep `shape`.

    The search is over 0 ≤ α_i < a_i², from α = 0 and from random starts that `seed` fixes. The
    result passes `certify` and is never worse than `fit`, but the minimum may be a local one.
    """
    random = np.random.default_rng(whole_number(seed, "seed"))
    knots, values = read_points(x, y)
    limits.FAIR_KNOTS.check(len(knots), f"a table of {len(knots):,} points")
    region = Region(knots, values, shape, smooth=True)
    with np.errstate(all="ignore"):
        share = np.zeros(len(knots) - 1)
        r = np.maximum(region.least_r(share)[0], _CUBIC)
        candidates = [region.raising_r(share, r), region.fitted]
        pieces = [slice(*ends) for ends in pairwise(region.frame.mesh.joints)]
        pieces = [p for p in pieces if r[p].max() > _CUBIC and region.family.largest[p].any()]
        bends = region.family.numerators(2)
        for piece in track(pieces, "Fairing pieces"):
            share[piece], r[piece] = _Search(region, bends, piece).best(random)
        if share.any():
            candidates.append(region.raising_r(share, r))
    return min(candidates, key=rational_energy)


class _Search:
    """The energy of one piece in floats, as a function of its shares and its slacks in r."""

    def __init__(self, region: Region, bends: Array, piece: slice) -> None:
        mesh = region.frame.mesh
        self.least_r = partial(region.least_r, rows=piece)
        self.a = as_floats(mesh.a[piece])
        self.largest_c = as_floats(region.family.largest[piece] / mesh.a[piece] ** 2)
        least = [self.least_r(np.full(len(self.a), s))[0] for s in (0, _MOST_SHARE)]
        self.classical_slack = np.log((1 + np.maximum(least[0], _CUBIC)) / (1 + least[0]))
        self.grid = grid = Grid(graded(exact(1 / (4 * max(np.max(least), _CUBIC)))), _NODES)
        self.pullbacks = grid.pullbacks(mesh.tau[piece], mesh.a[piece])
        forms = in_floats(bends[..., piece], abs(bends[..., piece]).max())
        self.terms = tabulate(list(np.moveaxis(forms, 2, 0)), grid.theta, grid.rest) * grid.one

    def best(self, random: np.random.Generator) -> tuple[Array, Array]:
        """The best shares and r found from all the starts."""
        from scipy.optimize import Bounds, minimize

        count = len(self.a)
        best = np.append(np.zeros(count), self.classical_slack)
        unit, lowest = self.energy(best)[0], 1.0
        scale = self._scales(best, unit)
        top = np.append(_MOST_SHARE * (self.largest_c > 0), self.classical_slack + _MOST_SLACK)

        def objective(scaled: Array) -> tuple[float, Array]:
            value, gradient = self.energy(scaled / scale)
            return np.log(value / unit), gradient / (value * scale)

        starts = [best] + [
            np.append(top[:count] * random.random(count) ** 2, self.classical_slack)
            for _ in range(_STARTS - 1)
        ]
        options = {"maxiter": _ITERATIONS, "ftol": 1e-11, "gtol": 1e-7}
        for start in track(starts if np.isfinite(scale).all() else [], "Fairing"):
            box = Bounds(0, top * scale)
            found = minimize(objective, start * scale, jac=True, bounds=box, options=options)
            if found.fun < np.log(lowest):
                best, lowest = found.x / scale, np.exp(found.fun)
        share, slack = np.split(best, 2)
        return share, r_above(*self.least_r(share), slack)[0]

    def energy(self, point: Array) -> tuple[float, Array]:
        """The formula of `spline.energy`, and its gradient by the adjoint equation."""
        from scipy.sparse import eye_array
        from scipy.sparse.linalg import splu

        a, c = self.a, point[: len(self.a)] * self.largest_c
        rho, by_share, by_slack = self._parts(point)
        g, K, b = cross_term_parts(a, c, rho, self.pullbacks)
        solver = splu((eye_array(len(g)) - K).tocsc())
        # The adjoint solution is S″ itself, as the grid sees it.
        u, f = solver.solve(g), solver.solve(b, "T")
        margin = 1 - growth(a, c).sum()
        value = mean_square(b @ u, a @ (rho**2).sum(1), margin)
        carried = rho + (self.pullbacks @ u).reshape(rho.shape)
        by_rho = 2 * a[:, None] * (c[:, None] * f + carried)
        by_c = 2 * a * (carried @ f + c * value)
        gradient = [(by_rho * by_share).sum(1) + by_c * self.largest_c, (by_rho * by_slack).sum(1)]
        return value, np.concatenate(gradient) / margin

    def _parts(self, point: Array) -> tuple[Array, Array, Array]:
        """Each ρ_i on the grid, and its derivatives in the share and in the slack."""
        share, slack = np.split(point, 2)
        r, r_by_share = (v[:, None] for v in r_above(*self.least_r(share), slack))
        theta, rest = self.grid.theta, self.grid.rest
        rho, by_share, by_r = quotient(self.terms, share[:, None], r, theta, rest, 3)
        return rho, by_share + by_r * r_by_share, by_r * (1 + r)

    def _scales(self, point: Array, energy: float) -> Array:
        """Units in which the energy curves about equally in every variable."""
        _, by_share, by_slack = ((part**2).sum(1) / energy for part in self._parts(point))
        curvature = np.tile(self.a, 2) * np.append(by_share + self.largest_c**2, by_slack)
        return np.asarray(np.sqrt(2 * curvature + 1e-12))
