"""The α and r that the paper's theorems admit."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

import numpy as np
from hypothesis import strategies as st

from rcfif_sym.errors import ShapeError
from rcfif_sym.fractal.mesh import interval_name
from rcfif_sym.shape import conditions
from rcfif_sym.shape.conditions import Bound, Slopes
from rcfif_sym.shape.requirement import BENDS, TRENDS
from rcfif_sym.spline.cubic import RationalCubicFIF
from rcfif_sym.spline.formulas import reduced
from rcfif_sym.strategies.choices import (
    ANY_R,
    EXCESS,
    GAP,
    NON_NEGATIVE,
    SHARE,
    SIGNED_SHARE,
    ZERO,
)
from rcfif_sym.strategies.data import SIGNS, Dataset, datasets

_NEEDS = {name: name if name in TRENDS else f"strictly {name}" for name in SIGNS}


@st.composite
def bounded_slope_splines(draw: st.DrawFn) -> tuple[RationalCubicFIF, Fraction]:
    """Pairs (S, M) that meet the conditions of section 5(ii) for 0 ≤ S′ ≤ M, with α of either sign.

    They are those of Theorem 4.1 for S and for Mx − S, and a negative α swaps the two copies.
    """
    data = draw(_INCREASING)
    rows = _slopes(data, 1)
    steepest = max(max(local[1] for _, local, _ in rows) * (1 + GAP), *data.d)
    M = steepest + draw(NON_NEGATIVE)
    parameters = []
    for a, local, whole in rows:
        share = draw(SIGNED_SHARE)
        below_M = [(M - u, M - v, M - w) for u, v, w in (local, whole)]
        copies = (whole, below_M[1]) if share >= 0 else (below_M[1], whole)
        sides = list(zip((local, below_M[0]), copies, strict=True))
        alpha = abs(share) * min(_monotone_top(here, there, a) for here, there in sides)
        least = max(_monotone_least(here, there, alpha, a) for here, there in sides)
        parameters.append((alpha if share >= 0 else -alpha, least + draw(EXCESS)))
    return RationalCubicFIF(*data, *zip(*parameters, strict=True)), M


_INCREASING = datasets("increasing")


def draw_parameters(
    draw: st.DrawFn, data: Dataset, shape: str | None, rough: bool
) -> list[tuple[Fraction, Fraction]]:
    """α and r for each interval."""
    chosen = []
    x, y, _ = data
    for i, (a, local, whole) in enumerate(_slopes(data, SIGNS[shape] if shape else 1)):
        if shape is None:
            chosen.append((draw(SIGNED_SHARE) * _top(a, []), draw(ANY_R)))
            continue
        if not _allows(shape, local, y[i : i + 2]):
            place = interval_name(np.array(x), i)
            raise ShapeError(f"on {place}, the data or slopes are not {_NEEDS[shape]}")
        share = draw(SHARE)
        if shape in BENDS:
            bounds = conditions.convex_alpha_bounds(local, whole, a)
            alpha = share * _top(a if rough else a * a, bounds)
            least = max(conditions.convex_r_bounds(*_reduced(local, whole, alpha, a)))
        elif shape == "positive":
            alpha = share * _top(a, conditions.positive_alpha_bounds(y[i], y[i + 1], y[0], y[-1]))
            A, D = reduced(y[i], y[0], alpha, a, 0), reduced(y[i + 1], y[-1], alpha, a, 0)
            p, _, s = _reduced(local, whole, alpha, a)
            least = max(-1, *conditions.positive_r_bounds(A, D, p, s, x[i + 1] - x[i])) + GAP
        else:
            alpha = share * _monotone_top(local, whole, a)
            least = _monotone_least(local, whole, alpha, a)
        chosen.append((alpha, least + draw(EXCESS)))
    return chosen


def _allows(shape: str, local: Slopes, ends: Sequence[Fraction]) -> bool:
    """Whether an interval meets the necessary conditions that the theorem assumes."""
    left, chord, right = local
    if shape in BENDS:
        return bool(left < chord < right)
    if shape in TRENDS:
        return bool(min(local) >= 0 and (chord or not any(local)))
    return min(ends) > 0


def _slopes(data: Dataset, sign: int) -> list[tuple[Fraction, Slopes, Slopes]]:
    """For each interval: a, its own slopes and the whole range's, reflected if `sign` is −1."""
    x, y, d = data

    def between(j: int, k: int) -> Slopes:
        return sign * d[j], sign * (y[k] - y[j]) / (x[k] - x[j]), sign * d[k]

    whole, H = between(0, -1), x[-1] - x[0]
    return [((x[k] - x[j]) / H, between(j, k), whole) for j, k in pairwise(range(len(x)))]


def _reduced(local: Slopes, whole: Slopes, alpha: Fraction, a: Fraction) -> Slopes:
    p, q, s = (reduced(here, there, alpha, a) for here, there in zip(local, whole, strict=True))
    return p, q, s


def _top(limit: Fraction, strict: Sequence[Bound], closed: Sequence[Bound] = ()) -> Fraction:
    """The largest α to draw: short of `limit` and the strict bounds, and up to the closed ones."""
    short = (1 - GAP) * min([limit, *(room / cost for room, cost in strict if cost > 0)])
    return min([short, *(room / cost for room, cost in closed if cost > 0)])


def _monotone_top(local: Slopes, whole: Slopes, a: Fraction) -> Fraction:
    """The largest α to draw for Theorem 4.1. A flat interval takes 0, by Remark 4.1."""
    left, chord, right = conditions.monotone_alpha_bounds(local, whole, a)
    return _top(a, [chord], [left, right]) if local[1] else ZERO


def _monotone_least(local: Slopes, whole: Slopes, alpha: Fraction, a: Fraction) -> Fraction:
    """The least r of Theorem 4.1. On a flat interval every r gives the same constant."""
    return conditions.monotone_r_bound(*_reduced(local, whole, alpha, a)) if local[1] else ZERO
