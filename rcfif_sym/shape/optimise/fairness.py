"""The fairest spline of section 5(iv): the least ∫ S″² that keeps the shape.

Of all curves with given values and slopes at the knots, the cubic (α = 0, r = 3) has the least
energy. So a piece is searched only if the cubic breaks its shape. The first search stays in the
`Region`, where α ≥ 0 and the rational parts pass their sign on to S. The second leaves it: α takes
either sign, the sign of S or S′ is only sampled, and `certify` has the last word.
"""

from collections.abc import Callable
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np

from rcfif_sym import limits
from rcfif_sym.fractal.column import as_floats
from rcfif_sym.fractal.mesh import read_points
from rcfif_sym.numbers import Array, whole_number
from rcfif_sym.progress import track
from rcfif_sym.shape.certify.decision import certify
from rcfif_sym.shape.optimise.energy_gradient import PieceEnergy
from rcfif_sym.shape.optimise.parameter_box import Region, no_floor, slack_of
from rcfif_sym.shape.optimise.parametric_parts import with_parameters
from rcfif_sym.shape.requirement import Shape
from rcfif_sym.spline.calculus.energy import rational_energy
from rcfif_sym.spline.cubic import RationalCubicFIF

_CUBIC_R = 3.0
# At its bound α needs an infinite r, or makes S″ unbounded.
_MOST_SHARE = 0.99
# The rest are tuned by experiment.
_MOST_SLACK = 3.0
_RANDOM_STARTS = 3
_ITERATIONS = 150
# Each step of the second search evaluates the spline twice for every interval.
_SIGNED_KNOTS = 25
_SIGNED_ITERATIONS = 20
# A share below this is what that search leaves of 0.
_NOISE = 1e-4
# The θ at which it samples each interval, closer together near the knots.
_SAMPLED = np.sin(np.linspace(0, np.pi / 2, 130)[1:-1]) ** 2
# The shape may break between the samples, so r is raised by the first of these shares that will do.
_RAISES = (1e-5, 1e-4, 1e-3, 4e-3, 1.6e-2, 6e-2)
_CERTIFY_WORK = 2_000


def fairest(x: Any, y: Any, shape: Shape = "auto", seed: int = 0) -> RationalCubicFIF:
    """The spline with `fit`'s slopes, and the α and r of least energy that keep `shape`.

    The search is over 0 ≤ α_i < a_i², from α = 0 and from random starts that `seed` fixes. On up
    to 25 knots, monotone and positive pieces then try negative α too. The result passes `certify`
    and is never worse than `fit(x, y, shape)`, but the minimum may be a local one.
    """
    random = np.random.default_rng(whole_number(seed, "seed"))
    knots, values = read_points(x, y)
    limits.FAIR_KNOTS.check(len(knots), f"a table of {len(knots):,} points")
    region = Region(knots, values, shape, smooth=True)
    with np.errstate(all="ignore"):
        share = np.zeros(len(knots) - 1)
        r = np.maximum(region.least_r(share)[0], _CUBIC_R)
        candidates = [region.raising_r(share, r), region.fitted]
        pieces = [slice(*ends) for ends in pairwise(region.frame.mesh.joints)]
        pieces = [p for p in pieces if r[p].max() > _CUBIC_R and region.family.largest[p].any()]
        for piece in track(pieces, "Fairing pieces"):
            share[piece], r[piece] = _search_region(region, piece, random)
        if share.any():
            candidates.append(region.raising_r(share, r))
        best = min(candidates, key=rational_energy)
        # With α < 0, a sign of S″ is seldom certified.
        signed = [p for p in pieces if len(knots) <= _SIGNED_KNOTS and region.orders[p].max() < 2]
        for piece in track(signed, "Trying negative scalings"):
            best = _adopt(region, best, piece, *_search_signed(region, piece, share, r))
    return best


def _search_region(
    region: Region, piece: slice, random: np.random.Generator
) -> tuple[Array, Array]:
    """The piece's best shares and r in the region, from α = 0 and from random starts."""
    from scipy.optimize import Bounds, minimize

    floor, zero = partial(region.least_r, rows=piece), np.zeros(piece.stop - piece.start)
    least = floor(zero)[0]
    largest_r = max(least.max(), floor(zero + _MOST_SHARE)[0].max(), _CUBIC_R)
    energy = PieceEnergy(region.family, piece, floor, largest_r)
    slack, most = slack_of(_CUBIC_R, least), _MOST_SHARE * (region.family.largest[piece] > 0)
    shares = [zero, *(most * random.random(len(zero)) ** 2 for _ in range(_RANDOM_STARTS))]
    best, lowest = np.append(zero, slack), 0.0
    objective, scale = energy.objective(best)
    box = Bounds(0, np.append(most, slack + _MOST_SLACK) * scale)
    options = {"maxiter": _ITERATIONS, "ftol": 1e-11, "gtol": 1e-7}
    for share in track(shares if np.isfinite(scale).all() else [], "Fairing"):
        start = np.append(share, slack) * scale
        found = minimize(objective, start, jac=True, bounds=box, options=options)
        if found.fun < lowest:
            best, lowest = found.x / scale, found.fun
    return energy.parameters(best)


def _search_signed(region: Region, piece: slice, share: Array, r: Array) -> tuple[Array, Array]:
    """The piece's best shares of either sign and r, from those given for the whole spline."""
    from scipy.optimize import Bounds, minimize

    share, r = share[piece], r[piece]
    energy = PieceEnergy(region.family, piece, no_floor, r.max())
    slack, most = slack_of(r, no_floor(share)[0]), _MOST_SHARE * (region.family.largest[piece] > 0)
    start = np.append(share, slack)
    objective, scale = energy.objective(start)
    if not np.isfinite(scale).all():
        return share, r
    low, high = np.append(-most, slack - 1) * scale, np.append(most, slack + 1) * scale
    signs = _sampled_signs(region, piece)

    def constraint(scaled: Array) -> Array:
        return signs(*energy.parameters(np.nan_to_num(scaled).clip(low, high) / scale))

    found = minimize(
        objective,
        start * scale,
        method="SLSQP",
        jac=True,
        bounds=Bounds(low, high),
        constraints={"type": "ineq", "fun": constraint},
        options={"maxiter": _SIGNED_ITERATIONS, "ftol": 1e-5},
    )
    if found.fun < 0:
        share, r = energy.parameters(found.x / scale)
    return np.where(abs(share) < _NOISE, 0.0, share), r


def _sampled_signs(region: Region, piece: slice) -> Callable[[Array, Array], Array]:
    """Samples of S or S′, as a function of the piece's shares and r, that the shape keeps ≥ 0.

    Each is divided by its value on `fit`'s spline, which has the right sign.
    """
    frame, knots = region.frame, slice(piece.start, piece.stop + 1)
    # A copy of the piece, of width and height 1, stays within the range of float64.
    width, height = frame.mesh.H[piece.start], abs(frame.y[knots]).max()
    x = np.append(frame.mesh.tau[piece], 1)
    y, d = frame.y[knots] / height, frame.d[knots] * width / height
    fitted = RationalCubicFIF(x, y, d, 0, region.fitted.tensions.exact[piece])
    tau, a = as_floats(x[:-1])[:, None], as_floats(frame.mesh.a[piece])[:, None]
    largest = as_floats(region.family.largest[piece])
    # S′ has corners at the images of the knots, and its minimum is often at one.
    points = (tau + a * np.append(_SAMPLED, tau[1:])).clip(0, 1)

    def sample(spline: RationalCubicFIF) -> Array:
        rows = [(nu, points[region.orders[piece] == nu].ravel()) for nu in (0, 1)]
        return np.concatenate([spline(at, nu) for nu, at in rows if len(at)])

    reference = sample(fitted)
    kept = reference != 0

    def signs(share: Array, r: Array) -> Array:
        values = sample(with_parameters(fitted, share * largest, r))
        return np.asarray(values[kept] / reference[kept])

    return signs


def _adopt(
    region: Region, spline: RationalCubicFIF, piece: slice, share: Array, r: Array
) -> RationalCubicFIF:
    """The spline with these parameters on the piece, if that is fairer and has the shape."""
    energy = rational_energy(spline)
    for raised in _RAISES:
        other = region.replacing(spline, piece, share, r + raised * abs(r - _CUBIC_R))
        if rational_energy(other) >= energy:
            break
        if certify(other, spline.shape or "auto", work=_CERTIFY_WORK):
            return other
    return spline
