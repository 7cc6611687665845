"""The inverse problem of section 5(iv): the parameters of a spline, from dense samples of it.

The functional equation is linear in α, which gives a first estimate, the collage. Least squares on
the spline itself then takes that as far as the samples allow.
"""

from collections.abc import Callable
from contextlib import closing
from itertools import count
from typing import Any

import numpy as np

from rcfif_sym.errors import InputError
from rcfif_sym.fractal.column import as_floats
from rcfif_sym.numbers import Array, quoted
from rcfif_sym.progress import track
from rcfif_sym.shape.applied_conditions import Frame
from rcfif_sym.shape.certify.decision import certify
from rcfif_sym.shape.optimise.misfit import Misfit, Samples
from rcfif_sym.shape.optimise.parameter_box import Floor, Region, no_floor, r_above, slack_of
from rcfif_sym.shape.optimise.parametric_parts import SplineFamily, with_parameters
from rcfif_sym.shape.requirement import Shape
from rcfif_sym.spline.cubic import RationalCubicFIF

_MOST_SHARE = 1 - 1e-7
# Beyond this the series is too slow to evaluate.
_MOST_ALPHA = 0.999
# Up to this it is a hundred times shorter.
_QUICK_ALPHA = 0.9
# Noisy samples may prefer the chord, where r is infinite. Unless it must, r stays below this.
_LARGE_R = 1e6
# Where the collage looks for r, besides the r that was given.
_TRIED_R = np.expm1(np.linspace(-3, 9, 25))
_EVALUATIONS = 200
# Up to this many entries a dense Jacobian is quicker.
_DENSE = 2_000_000
_ROUNDING = 4 * np.finfo(float).eps


def recover(
    x: Any,
    y: Any,
    sample_x: Any,
    sample_y: Any,
    d: Any = None,
    r: Any = 3,
    *,
    shape: Shape | None = None,
    fit_r: bool = False,
) -> RationalCubicFIF:
    """The spline through (x, y) whose scalings fit the samples best, in least squares.

    d: the slopes at the knots, which are not fitted. Otherwise they are the arithmetic means,
        limited to what `shape` needs.
    r: the shape parameters; with `fit_r`, a first guess at them.
    shape: as for `fit`. The result then passes `certify`.
    """
    if not isinstance(fit_r, bool | np.bool_):
        raise InputError(f"fit_r must be True or False, not {quoted(fit_r)}")
    region = None if shape is None else Region(x, y, shape, d)
    plain = region.fitted if region else RationalCubicFIF(x, y, d)
    samples = Samples(with_parameters(plain, 0, r), sample_x, sample_y)
    with np.errstate(all="ignore"):
        spline = _unconstrained(samples, fit_r)
        if region and not certify(spline, plain.shape or "auto"):
            spline = _constrained(samples, region, spline, fit_r)
    return spline


def _unconstrained(samples: Samples, fit_r: bool) -> RationalCubicFIF:
    given, mesh = samples.spline, samples.spline.mesh()
    scalable = mesh.last - mesh.first > 1
    samples.require(scalable.astype(int) + fit_r)
    frame = Frame(mesh, *(jet.exact for jet in given.jets))
    misfit = Misfit(samples, SplineFamily(frame, np.where(scalable, mesh.a, 0 * mesh.a)))
    high, r = _most_shares(misfit.family, _QUICK_ALPHA), given.tensions.floats
    starts = [(0 * high, r), (misfit.collage(r, -high, high)[0], r)]
    if fit_r:
        starts.append(_collage_over_r(misfit, r, high))
    # The collage misleads where one interval is nearly the whole range: its copies of the short
    # ones fall between the samples. So a fit that leaves a pattern is tried from the next start.
    found = []
    for start in sorted(starts, key=misfit.size):
        found.append(_descend(misfit, *start, fit_r))
        if not misfit.leaves_a_pattern(*found[-1]):
            break
    share, r = min(found, key=misfit.size)
    return misfit.spline(share, r if fit_r else given.tensions)


def _descend(misfit: Misfit, share: Array, r: Array, fit_r: bool) -> tuple[Array, Array]:
    """The local minimum from this start. Large scalings are tried only if it presses for them."""
    widest = _most_shares(misfit.family)
    for high in (_most_shares(misfit.family, _QUICK_ALPHA), widest):
        if fit_r:
            share, r = _best_pairs(misfit, share, r, -high, high, no_floor)
        else:
            share = _best_shares(misfit, share, r, -high, high)
        if not ((high < widest) & (abs(share) > 0.99 * high)).any():
            break
    return share, r


def _collage_over_r(misfit: Misfit, r: Array, high: Array) -> tuple[Array, Array]:
    """For each interval, the share and r of the best collage. A tie keeps the r that was given."""
    share, error = misfit.collage(r, -high, high)
    for tried in _TRIED_R:
        other, other_error = misfit.collage(np.full(len(r), tried), -high, high)
        better = other_error < error - _ROUNDING**2 * len(misfit.samples.x)
        share, r = np.where(better, other, share), np.where(better, tried, r)
        error = np.where(better, other_error, error)
    return share, r


def _constrained(
    samples: Samples, region: Region, free: RationalCubicFIF, fit_r: bool
) -> RationalCubicFIF:
    """The best spline in the region, searched from the best of all."""
    misfit, r = Misfit(samples, region.family), free.tensions.floats
    largest = as_floats(region.family.largest)
    share = np.where(largest > 0, free.scalings.floats / largest, 0)
    high = _most_shares(region.family)
    if fit_r:
        # Near its bound α needs a huge r, which is a poor place to start from.
        start = share.clip(0, 0.9)
        return region.raising_r(*_best_pairs(misfit, start, r, 0 * high, high, region.least_r))
    low, top = region.shares(r)
    high = np.minimum(high, top)
    for i in np.flatnonzero(low > high)[:1]:
        raise region.needs_larger_r(i, free.tensions[i])
    share = _best_shares(misfit, share, r, low, high)
    return region.moving_alpha(share, free.tensions.exact, np.where(low > 0, (low + high) / 2, 0))


def _most_shares(family: SplineFamily, most_alpha: float = _MOST_ALPHA) -> Array:
    largest = as_floats(family.largest)
    return np.where(largest > 0, np.minimum(_MOST_SHARE, most_alpha / largest), 0)


def _best_shares(misfit: Misfit, share: Array, r: Array, low: Array, high: Array) -> Array:
    return _least_squares(
        lambda point: misfit.residuals(point, r),
        lambda point: misfit.jacobians(point, r)[0],
        share,
        low,
        high,
    )


def _best_pairs(
    misfit: Misfit, share: Array, r: Array, low: Array, high: Array, floor: Floor
) -> tuple[Array, Array]:
    """The best shares and r. The variables are the shares, and the slacks of r above its floor."""
    from scipy.sparse import hstack

    def parameters(point: Array) -> tuple[Array, Array, Array]:
        share, slack = np.split(point, 2)
        return share, *r_above(*floor(share), slack)

    def jacobian(point: Array) -> Any:
        share, r, r_by_share = parameters(point)
        by_share, by_r = misfit.jacobians(share, r)
        return hstack([by_share + by_r * r_by_share, by_r * (1 + r)])

    least = floor(share)[0]
    slack = slack_of(r, least)
    best = _least_squares(
        lambda point: misfit.residuals(*parameters(point)[:2]),
        jacobian,
        np.append(share, slack),
        np.append(low, 0 * low),
        np.append(high, np.maximum(np.log(_LARGE_R / (1 + least)), slack + 1)),
    )
    return parameters(best)[:2]


def _least_squares(
    residuals: Callable[[Array], Array],
    jacobian: Callable[[Array], Any],
    start: Array,
    low: Array,
    high: Array,
) -> Array:
    """A local minimum within the bounds. A variable with no room or no effect stays as it is."""
    from scipy.optimize import least_squares

    start = start.clip(low, high)
    effect = abs(jacobian(start)).max(0).toarray().ravel()
    free = np.flatnonzero((low < high) & (effect > _ROUNDING))
    if not len(free) or abs(residuals(start)).max() <= _ROUNDING:
        return start
    # A generator, so that closing it takes the bar away.
    steps = (step for step in track(count(), "Fitting the samples"))

    def whole(part: Array) -> Array:
        point = start.copy()
        point[free] = part
        return point

    def columns(part: Array) -> Any:
        next(steps)
        matrix = jacobian(whole(part)).tocsc()[:, free]
        return matrix.toarray() if np.prod(matrix.shape) <= _DENSE else matrix

    with closing(steps):
        found = least_squares(
            lambda part: residuals(whole(part)),
            start[free],
            columns,
            (low[free], high[free]),
            ftol=1e-9,
            xtol=1e-12,
            gtol=None,
            x_scale="jac",
            max_nfev=_EVALUATIONS,
        )
    return whole(found.x)
