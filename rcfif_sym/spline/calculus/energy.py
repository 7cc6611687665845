"""The bending energy ∫ S″² (section 5(iv), with the square that the paper drops).

On a piece rescaled to [0, 1], f = S″ satisfies f(L_i(θ)) = c_i f(θ) + ρ_i(θ) with c_i = α_i/a_i².
Squaring and integrating over each interval gives

    ∫ f² = (2 ∫ f g + Σ a_i ∫ ρ_i²) / (1 − Σ a_i c_i²),        g = Σ a_i c_i ρ_i.

For any u, ∫ f u = ∫ f Ku + Σ a_i ∫ ρ_i (u ∘ L_i), where Ku = Σ a_i c_i (u ∘ L_i). So the u with
u − Ku = g turns ∫ f g into integrals of smooth functions, and f itself is never evaluated.
"""

from collections.abc import Iterator
from dataclasses import replace
from math import fsum, inf, isfinite
from typing import Any

import numpy as np

from rcfif_sym.errors import InputError
from rcfif_sym.fractal import bernstein
from rcfif_sym.fractal.column import as_floats, objects
from rcfif_sym.fractal.floats.gauss_grid import GaussGrid, grid_for
from rcfif_sym.fractal.mesh import Mesh
from rcfif_sym.fractal.rational import from_flint
from rcfif_sym.fractal.rational_pieces import rational_form
from rcfif_sym.fractal.system import System
from rcfif_sym.numbers import Array, Exact, Scalar, exact, to_float
from rcfif_sym.progress import track
from rcfif_sym.spline.calculus.dimension import shortfall
from rcfif_sym.spline.curve import Curve

# Tuned by experiment: batches large enough to outweigh the calls, and of a few megabytes.
_VALUES_PER_BATCH = 20_000
_INTERVALS_PER_GRID = 256


def energy(spline: Curve) -> float:
    """∫ S″², or infinity if S′ is not the integral of a square-integrable function."""
    total = rational_energy(spline)
    return inf if total == inf else _finite(to_float(total))


def rational_energy(spline: Curve) -> Exact:
    """The same digits as a rational, which cannot leave the range of float64; or infinity."""
    mesh, bend = spline.mesh(), spline.system(2)
    scaled = ~mesh.throughout(bend.c == 0)
    growths = growth(mesh.a, bend.c)
    # A scaled piece has a finite energy if its series converges, or if it is one rational function.
    rough: list[tuple[slice, Exact]] = []
    smooth: list[tuple[slice, System]] = []
    for piece in np.flatnonzero(scaled[mesh.joints[:-1]]).tolist():
        where = slice(*mesh.joints[piece : piece + 2])
        if (margin := shortfall(growths[where])) > 0:
            rough.append((where, margin))
        elif whole := _as_one_part(spline.system(), piece):
            smooth.append((where, whole.derivative))
        else:
            return inf
    if (slopes := _slopes_at_knots(spline.system(1), smooth)) is None:
        return inf
    with np.errstate(all="ignore"):
        total = _plain_energy(bend, np.flatnonzero(~scaled))
        total += sum(_plain_energy(slope.derivative, np.array([0])) for _, slope in smooth)
        for where, margin in track(rough, "Integrating pieces"):
            mean = (slopes[where.stop] - slopes[where.start]) / mesh.H[where.start]
            total += _rough_energy(bend, where, margin, mean)
    return total


def growth(a: Scalar, c: Scalar) -> Scalar:
    """The share α²/a³ of a piece's energy that comes back in the scaled copy on one interval."""
    return a * c**2


def mean_square(cross: Scalar, squares: Scalar, margin: Scalar) -> Scalar:
    """∫ f² from ∫ f g, from Σ a_i ∫ ρ_i², and from 1 − Σ `growth`."""
    return (2 * cross + squares) / margin


def cross_term_parts(a: Array, c: Array, rho: Array, pullbacks: Any) -> tuple[Array, Any, Array]:
    """These intervals' share of g, of K, and of the b with b · u = Σ a_i ∫ ρ_i (u ∘ L_i).

    `rho` has a row for each interval and a column for each node of the grid.
    """
    from scipy.sparse import eye_array, kron

    K = kron((a * c)[None], eye_array(rho.shape[1]), "csr") @ pullbacks
    return (a * c) @ rho, K, (a[:, None] * rho).ravel() @ pullbacks


def _rough_energy(bend: System, where: slice, margin: Exact, mean: Exact) -> Exact:
    """The energy of f less its mean, plus that of the mean, which spares a cancellation."""
    mesh, intervals = bend.mesh, np.arange(where.start, where.stop)
    unit = _size(bend, intervals)
    a, c = as_floats(mesh.a[where]), as_floats(bend.c[where])
    scaled = intervals[bend.c[where] != 0]
    grid = grid_for([term[where] for term in bend.Q], mesh.tau[scaled], mesh.a[scaled])
    lowering = as_floats((1 - bend.c[where]) * (mean / unit))
    squares = []
    totals: list[Any] = [0, 0, 0]  # g, K and b
    for rows, rho in _samples(bend, intervals, grid, unit):
        own = rows - where.start
        rho -= lowering[own, None] * grid.one
        squares.append(fsum(a[own] * (rho**2).sum(1)))
        parts = cross_term_parts(a[own], c[own], rho, grid.pullbacks(mesh.tau[rows], mesh.a[rows]))
        totals = [total + part for total, part in zip(totals, parts, strict=True)]
    cross = _cross_term(grid, float(a @ c), *totals)
    variance = mean_square(exact(_finite(cross)), exact(_finite(sum(squares))), margin)
    return mesh.H[where.start] * (mean**2 + unit**2 * max(variance, 0))


def _cross_term(grid: GaussGrid, gain: float, g: Any, K: Any, b: Any) -> float:
    """∫ f g for an f of mean 0. K multiplies constants by `gain`."""
    from scipy.sparse import csr_array, eye_array
    from scipy.sparse.linalg import splu

    # Constants are nothing to such an f. Taking them out of K keeps I − K far from singular.
    size, node = len(g), grid.one.argmax()
    constants = csr_array(
        (gain * grid.one / grid.one[node], np.full(size, node), np.arange(size + 1)), K.shape
    )
    return float(b @ splu((eye_array(size) - K + constants).tocsc()).solve(g))


def _plain_energy(bend: System, intervals: Array) -> Exact:
    """Σ h_i ∫ ρ_i², the energy of intervals in pieces with no scalings."""
    total, no_maps = exact(0), objects([])
    for start in track(range(0, len(intervals), _INTERVALS_PER_GRID), "Integrating"):
        group = intervals[start : start + _INTERVALS_PER_GRID]
        grid, unit = (
            grid_for([term[group] for term in bend.Q], no_maps, no_maps),
            _size(bend, group),
        )
        widest = bend.mesh.h[group].max()
        squares = [
            fsum(as_floats(bend.mesh.h[rows] / widest) * (rho**2).sum(1))
            for rows, rho in _samples(bend, group, grid, unit)
        ]
        total += widest * unit**2 * exact(_finite(sum(squares)))
    return total


def _samples(
    bend: System, intervals: Array, grid: GaussGrid, unit: Exact
) -> Iterator[tuple[Array, Array]]:
    """In batches: some of the intervals, and their ρ_i on the grid."""
    step = max(_VALUES_PER_BATCH // len(grid.one), 1)
    for start in track(range(0, len(intervals), step), "Integrating"):
        rows = intervals[start : start + step]
        P, Q = ([term[rows] for term in form] for form in (bend.P, bend.Q))
        yield rows, grid.sample(P, Q, bend.m, unit)


def _size(bend: System, intervals: Array) -> Exact:
    """The order of magnitude of the ρ_i, to measure them in."""
    P, Q = ([abs(term[intervals]) for term in form] for form in (bend.P, bend.Q))
    pairs = [(P[0], Q[0]), (P[-1], Q[-1]), (np.maximum.reduce(P), np.maximum.reduce(Q))]
    return max((top / bottom**bend.m).max() for top, bottom in pairs) or exact(1)


def _as_one_part(system: System, piece: int) -> System | None:
    """A piece as a system of one interval, if it is one rational function."""
    if (ratio := rational_form(system, piece)) is None:
        return None
    P, Q = (
        bernstein.from_powers([objects([from_flint(term)]) for term in part.coeffs() or [part(0)]])
        for part in ratio
    )
    mesh = Mesh(system.mesh.x[system.mesh.joints[piece : piece + 2]], np.array([0, 1]))
    return System(mesh, 0 * P[0], P, Q, 1, ())


def _slopes_at_knots(slope: System, smooth: list[tuple[slice, System]]) -> Array | None:
    """S′ at the knots, or None if S has a corner, as a scheme that is only continuous can."""
    if slope.jets:
        return slope.jets[0]
    # On a smooth piece the equation of S′ need not contract; only the piece's two ends matter.
    c = slope.c.copy()
    for where, _ in smooth:
        c[where] *= 0
    slope = replace(slope, c=c)
    starts, ends = slope.starts, slope.ends
    for where, whole in smooth:
        starts[where], ends[where] = whole.starts[0], whole.starts[0]
        ends[where.stop - 1] = whole.ends[0]
    return np.append(starts, ends[-1]) if (starts[1:] == ends[:-1]).all() else None


def _finite(value: float) -> float:
    if not isfinite(value):
        raise InputError("the energy is finite, but beyond the range of float64; rescale the data")
    return value
