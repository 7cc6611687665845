"""Hypothesis strategies for data of a given shape, and for splines that the theorems admit.

Nothing is drawn and then thrown away: every example is built to meet the conditions. Each number
costs one choice from a short list, so examples are cheap and shrink towards small whole numbers.
"""

from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

import numpy as np
from hypothesis import strategies as st

from rcfif_sym.errors import InputError, ShapeError
from rcfif_sym.fractal.mesh import interval_name
from rcfif_sym.numbers import quoted, whole_number
from rcfif_sym.shape import conditions
from rcfif_sym.shape.conditions import Bound, Slopes
from rcfif_sym.shape.requirement import BENDS, TRENDS
from rcfif_sym.spline.cubic import RationalCubicFIF
from rcfif_sym.spline.formulas import reduced

__all__ = ["Dataset", "bounded_slope_splines", "datasets", "splines"]

_SIGNS = {"positive": 1, **TRENDS, **BENDS}
_PASTED = {"comonotone": TRENDS, "coconvex": BENDS}
_NEEDS = {name: name if name in TRENDS else f"strictly {name}" for name in _SIGNS}
_MOST_KNOTS = 5

#: How near a parameter comes to a bound that it may not touch.
_GAP = Fraction(1, 100)
_ZERO = Fraction(0)


def _choices(text: str) -> st.SearchStrategy[Fraction]:
    """One of these numbers. Hypothesis shrinks towards the first; a repeat is drawn more often."""
    return st.sampled_from([Fraction(word) for word in text.split()])


_SIZES = "1 2 3 4 5 1/2 3/2 7 10 1/3 5/3 1/4 1/10 30 100 1/100"
_WIDTH = _choices("1 1 2 3 5 1/2 3/2 1/3 10 1/10")
_POSITIVE = _choices(_SIZES)
_NON_NEGATIVE = _choices(f"0 0 0 {_SIZES}")
_SIGNED = _choices("0 0 0 " + " ".join(f"{size} -{size}" for size in _SIZES.split()))
_SHARE = _choices("0 1/2 1 1 1 9/10 1/10")
_SIGNED_SHARE = _choices("0 1/2 -1/2 1 -1 1 -1 9/10 -9/10 1/10 -1/10")
_EXCESS = _choices("0 0 0 0 1 1 1/10 5 100")
_ANY_R = _choices("3 2 1 0 4 5 10 1/2 5/2 -1/2 -9/10 -99/100 100")


class Dataset(NamedTuple):
    """Knots, values and slopes, exactly. `RationalCubicFIF(*dataset)` interpolates them."""

    x: tuple[Fraction, ...]
    y: tuple[Fraction, ...]
    d: tuple[Fraction, ...]


def datasets(
    shape: str | Sequence[str] | None = None, *, max_knots: int = _MOST_KNOTS
) -> st.SearchStrategy[Dataset]:
    """Data with 3 to `max_knots` knots, and slopes that meet the shape's necessary conditions.

    `shape` is None for any data, "positive", "increasing", "decreasing", "convex", "concave", or a
    monotone and a convex name together. Monotone data include flat runs and zero slopes; convex
    and positive data are strictly so, as the theorems assume.
    """
    listed = isinstance(shape, list | tuple)
    names: list[Any] = [] if shape is None else list(shape) if listed else [shape]
    trend, bend = ([name for name in kind if name in names] for kind in (TRENDS, BENDS))
    if names != ["positive"] and len(trend[:1] + bend[:1]) != len(names):
        raise InputError(
            f"shape must be None, one of {', '.join(_SIGNS)}, or a pair such as"
            f' ["increasing", "convex"], not {quoted(shape)}'
        )
    return _datasets(tuple(names), st.integers(2, whole_number(max_knots, "max_knots", 3) - 1))


@st.composite
def _datasets(draw: st.DrawFn, names: tuple[str, ...], counts: st.SearchStrategy[int]) -> Dataset:
    h = [draw(_WIDTH) for _ in range(draw(counts))]
    x = tuple(accumulate(h, initial=draw(_SIGNED)))
    trend, bend = (sum(_SIGNS[n] for n in names if n in kind) for kind in (TRENDS, BENDS))
    if bend:
        # (4.14): d_1, Δ_1, d_2, Δ_2, … in strict order.
        ladder = list(accumulate((bend * draw(_POSITIVE) for _ in 2 * h), initial=_ZERO))
        if trend:
            shift = trend * draw(_NON_NEGATIVE) - ladder[0 if trend == bend else -1]
        else:
            shift = draw(_SIGNED) - ladder[draw(st.integers(0, 2 * len(h)))]
        d, chords = ([slope + shift for slope in ladder[start::2]] for start in (0, 1))
    elif trend:
        chords = [trend * draw(_NON_NEGATIVE) for _ in h]
        sloped = [all(chords[max(j - 1, 0) : j + 1]) for j in range(len(x))]
        d = [trend * draw(_NON_NEGATIVE) if free else _ZERO for free in sloped]
    else:
        y = tuple(draw(_POSITIVE if names else _SIGNED) for _ in x)
        return Dataset(x, y, tuple(draw(_SIGNED) for _ in x))
    rises = (width * chord for width, chord in zip(h, chords, strict=True))
    return Dataset(x, tuple(accumulate(rises, initial=draw(_SIGNED))), tuple(d))


def splines(
    shape: str | None = None,
    data: st.SearchStrategy[Dataset] | None = None,
    *,
    rough: bool = False,
) -> st.SearchStrategy[RationalCubicFIF]:
    """Splines whose α and r meet the paper's conditions for `shape`, often only just.

    A parameter is often on a bound that allows equality, and within 1/100 of one that does not.
    With `shape` None the only conditions are |α_i| < a_i and r_i > −1. "comonotone" and "coconvex"
    give two or three pasted pieces. `data` defaults to `datasets(shape)`. With `rough`, a convex
    or concave spline needs only α_i < a_i, where Theorem 4.2 asks for α_i < a_i².
    """
    if shape not in (None, *_SIGNS, *_PASTED):
        known = ", ".join([*_SIGNS, *_PASTED])
        raise InputError(f"shape must be None or one of {known}, not {quoted(shape)}")
    if data is not None and not isinstance(data, st.SearchStrategy):
        raise InputError(f"data must be a strategy, such as st.just((x, y, d)), not {quoted(data)}")
    if rough and shape not in (*BENDS, "coconvex"):
        raise InputError(f"rough is for convex, concave and coconvex splines, not {quoted(shape)}")
    if shape in _PASTED:
        if data is not None:
            raise InputError(f"{shape} splines draw their own data, piece by piece")
        return _pasted([(name, datasets(name, max_knots=4)) for name in _PASTED[shape]], rough)
    return _splines(shape, datasets(shape) if data is None else data.map(_exactly), rough)


def _exactly(data: object) -> Dataset:
    if not isinstance(data, list | tuple) or len(data) != len(Dataset._fields):
        raise InputError(f"the data strategy must give (x, y, d), not {quoted(data)}")
    checked = RationalCubicFIF(*data)
    if len(checked.x) < 3:
        raise InputError("data need at least 3 knots: with two, every scaling must be 0")
    return Dataset(checked.x, checked.y, checked.d)


@st.composite
def _splines(
    draw: st.DrawFn, shape: str | None, source: st.SearchStrategy[Dataset], rough: bool
) -> RationalCubicFIF:
    data = draw(source)
    return RationalCubicFIF(*data, *zip(*_parameters(draw, data, shape, rough), strict=True))


@st.composite
def _pasted(
    draw: st.DrawFn, kinds: list[tuple[str, st.SearchStrategy[Dataset]]], rough: bool
) -> RationalCubicFIF:
    whole, parameters, breaks = Dataset((), (), ()), [], []
    first, count = draw(st.integers(0, 1)), draw(st.integers(2, 3))
    for k in range(count):
        shape, source = kinds[(first + k) % 2]
        x, y, d = draw(source)
        if shape in TRENDS:  # the curve turns where two pieces meet
            d = (_ZERO if k else d[0], *d[1:-1], _ZERO if k + 1 < count else d[-1])
        parameters += _parameters(draw, Dataset(x, y, d), shape, rough)
        if k:
            # Adding a line joins the piece on, and changes none of its conditions.
            breaks.append(len(whole.x) - 1)
            tilt = whole.d[-1] - d[0]
            y = tuple(v - y[0] + whole.y[-1] + tilt * (u - x[0]) for u, v in zip(x, y, strict=True))
            x, d = tuple(u - x[0] + whole.x[-1] for u in x), tuple(slope + tilt for slope in d)
        whole = Dataset(*(old[:-1] + new for old, new in zip(whole, (x, y, d), strict=True)))
    return RationalCubicFIF(*whole, *zip(*parameters, strict=True), breaks=breaks)


@st.composite
def bounded_slope_splines(draw: st.DrawFn) -> tuple[RationalCubicFIF, Fraction]:
    """Pairs (S, M) that meet the conditions of section 5(ii) for 0 ≤ S′ ≤ M, with α of either sign.

    They are those of Theorem 4.1 for S and for Mx − S, and a negative α swaps the two copies.
    """
    data = draw(_INCREASING)
    rows = _slopes(data, 1)
    steepest = max(max(local[1] for _, local, _ in rows) * (1 + _GAP), *data.d)
    M = steepest + draw(_NON_NEGATIVE)
    parameters = []
    for a, local, whole in rows:
        share = draw(_SIGNED_SHARE)
        below_M = [(M - u, M - v, M - w) for u, v, w in (local, whole)]
        copies = (whole, below_M[1]) if share >= 0 else (below_M[1], whole)
        sides = list(zip((local, below_M[0]), copies, strict=True))
        alpha = abs(share) * min(_monotone_top(here, there, a) for here, there in sides)
        least = max(_monotone_least(here, there, alpha, a) for here, there in sides)
        parameters.append((alpha if share >= 0 else -alpha, least + draw(_EXCESS)))
    return RationalCubicFIF(*data, *zip(*parameters, strict=True)), M


_INCREASING = datasets("increasing")


def _parameters(
    draw: st.DrawFn, data: Dataset, shape: str | None, rough: bool
) -> list[tuple[Fraction, Fraction]]:
    """α and r for each interval."""
    chosen = []
    x, y, _ = data
    for i, (a, local, whole) in enumerate(_slopes(data, _SIGNS[shape] if shape else 1)):
        if shape is None:
            chosen.append((draw(_SIGNED_SHARE) * _top(a, []), draw(_ANY_R)))
            continue
        if not _allows(shape, local, y[i : i + 2]):
            place = interval_name(np.array(x), i)
            raise ShapeError(f"on {place}, the data or slopes are not {_NEEDS[shape]}")
        share = draw(_SHARE)
        if shape in BENDS:
            bounds = conditions.convex_alpha_bounds(local, whole, a)
            alpha = share * _top(a if rough else a * a, bounds)
            least = max(conditions.convex_r_bounds(*_reduced(local, whole, alpha, a)))
        elif shape == "positive":
            alpha = share * _top(a, conditions.positive_alpha_bounds(y[i], y[i + 1], y[0], y[-1]))
            A, D = reduced(y[i], y[0], alpha, a, 0), reduced(y[i + 1], y[-1], alpha, a, 0)
            p, _, s = _reduced(local, whole, alpha, a)
            least = max(-1, *conditions.positive_r_bounds(A, D, p, s, x[i + 1] - x[i])) + _GAP
        else:
            alpha = share * _monotone_top(local, whole, a)
            least = _monotone_least(local, whole, alpha, a)
        chosen.append((alpha, least + draw(_EXCESS)))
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
    short = (1 - _GAP) * min([limit, *(room / cost for room, cost in strict if cost > 0)])
    return min([short, *(room / cost for room, cost in closed if cost > 0)])


def _monotone_top(local: Slopes, whole: Slopes, a: Fraction) -> Fraction:
    """The largest α to draw for Theorem 4.1. A flat interval takes 0, by Remark 4.1."""
    left, chord, right = conditions.monotone_alpha_bounds(local, whole, a)
    return _top(a, [chord], [left, right]) if local[1] else _ZERO


def _monotone_least(local: Slopes, whole: Slopes, alpha: Fraction, a: Fraction) -> Fraction:
    """The least r of Theorem 4.1. On a flat interval every r gives the same constant."""
    return conditions.monotone_r_bound(*_reduced(local, whole, alpha, a)) if local[1] else _ZERO
