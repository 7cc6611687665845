"""How far a fractal spline S is from the classical spline s with the same data (α = 0)."""

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from gmpy2 import mpq

from rcfif_sym.fractal import bernstein
from rcfif_sym.fractal.exact.ranges import quotient_range
from rcfif_sym.fractal.exact.series import Series
from rcfif_sym.numbers import Array, Exact, fraction
from rcfif_sym.spline import formulas
from rcfif_sym.spline.cubic import RationalCubicFIF
from rcfif_sym.spline.hermite import HermiteFIF
from rcfif_sym.study import bounds
from rcfif_sym.study.function.values import magnitude
from rcfif_sym.study.gap import largest_gap

#: One rational function of θ per entry of the arrays: a numerator and a positive denominator.
_Quotients = tuple[list[Array], list[Array]]

_SPARE_BITS = 64
# These trade the last digits of the sharper bound for time. It is a bound whatever they are.
_TOLERANCE = mpq(1, 2_000)
_MOST_HALVINGS = 40
_LEAST_REFERENCES = 6
_WORK = 4_096


@dataclass(frozen=True)
class Distance:
    """‖S − s‖ lies between `measured` and `sharper`."""

    #: |S − s| at the point `where`, the largest that was found.
    measured: Fraction
    where: Fraction
    #: max |α_i| ‖s − b_i‖ / (1 − max |α_i|), for b_i with the end data and the i-th denominator.
    sharper: Fraction
    #: (3.14), with (3.15) and (3.16). None for a scheme other than the paper's.
    paper: Fraction | None


class Sizes(NamedTuple):
    """The maxima in the paper's bounds, for an unpasted spline, and its c = min c_i."""

    h: Exact
    c: Exact
    r: Exact
    y: Exact
    d: Exact
    alpha: Exact

    @classmethod
    def of(cls, S: RationalCubicFIF) -> "Sizes":
        """Read them off S."""
        c = min(bounds.denominator_floors(S.tensions.exact.min()))
        maxima = (abs(column.exact).max() for column in (S.tensions, *S.jets, S.scalings))
        return cls(S.mesh().h.max(), c, *maxima)


def distance(S: HermiteFIF) -> Distance:
    """The measured distance and both bounds. For a pasted spline, the largest over its pieces."""
    sharper = sharper_bound(S)
    size, where = max(_measured(piece, sharper) for piece in _pieces(S))
    paper = fraction(paper_bound(S)) if isinstance(S, RationalCubicFIF) else None
    return Distance(fraction(size), fraction(where), fraction(sharper), paper)


def paper_bound(S: RationalCubicFIF) -> Exact:
    """(3.14), with |α|∞ = max |α_i|, ‖s‖ bounded by (3.15) and Z₀ from (3.16)."""
    if S.breaks:
        return max(map(paper_bound, S.pieces))
    h, c, r, y, d, alpha = Sizes.of(S)
    return bounds.paper_distance(alpha, bounds.piece_norm(h, c, r, y, d), sensitivity(S))


def sensitivity(S: RationalCubicFIF) -> Exact:
    """Z₀ of (3.16), for an unpasted spline."""
    sizes = Sizes.of(S)
    y, d = (max(abs(jet[0]), abs(jet[-1])) for jet in S.jets)
    return bounds.piece_norm(S.knots[-1] - S.knots[0], sizes.c, sizes.r, y, d)


def sharper_bound(S: HermiteFIF) -> Exact:
    """A rigorous bound on ‖S − s‖: max |α_i| ‖s − b_i‖ / (1 − max |α_i|), or slightly more."""
    if not S.scalings.exact.any():
        return mpq(0)
    if S.breaks:
        return max(map(sharper_bound, S.pieces))
    return bounds.fixed_point_distance(_step(S), abs(S.scalings.exact).max())


def _pieces(S: HermiteFIF) -> tuple[HermiteFIF, ...]:
    return S.pieces if S.breaks else (S,)


def _measured(S: HermiteFIF, bound: Exact) -> tuple[Exact, Exact]:
    if not bound:
        return mpq(0), S.knots[0]
    scale = max(abs(term).max() for term in S.system().P)
    bits = _SPARE_BITS + max(magnitude(scale / bound), 0)
    s = Series(S.classical().system())
    return largest_gap(S.system(), lambda x: s.enclose(x, bits)[0], bits)


def _step(S: HermiteFIF) -> Exact:
    """A bound on max |α_i| ‖s − b_i‖.

    Bounding each norm by itself would take time quadratic in the knots. So only the likeliest
    are, and the rest follow from ‖s − b_i‖ ≤ ‖s − b_j‖ + ‖b_j − b_i‖.
    """
    s, mesh = S.classical().system(), S.mesh()
    heaviest: dict[tuple[Exact, ...], Exact] = {}
    for Q_i, alpha in zip(zip(*s.Q, strict=True), abs(S.scalings.exact), strict=True):
        heaviest[Q_i] = max(alpha, heaviest.get(Q_i, 0))
    Q, weights = list(np.array([*heaviest]).T), np.array([*heaviest.values()])
    left, right = ([jet[end] for jet in S.jets] for end in (0, -1))
    P = formulas.numerator(Q, left, right, mesh.H[0])

    upper, done = np.full(len(weights), np.inf, object), set()
    j = weights.argmax()
    for _ in range(max(_LEAST_REFERENCES, _WORK // len(mesh.h))):
        done.add(j)
        b_j = [term[j] for term in P], [term[j] for term in Q]
        on_intervals = [_restricted(form, mesh.tau, mesh.tau + mesh.a) for form in b_j]
        norm = _largest(_difference((s.P, s.Q), (on_intervals[0], on_intervals[1])))
        upper = np.minimum(upper, weights * (norm + _sizes(_difference((P, Q), b_j))))
        j = upper.argmax()
        if upper[j] <= (1 + _TOLERANCE) * max(upper[k] for k in done):
            break
    return upper.max()


def _restricted(form: bernstein.Form, start: Array, end: Array) -> list[Array]:
    """A polynomial on each interval [start, end] of θ, rescaled to [0, 1]."""
    theta, rest = [start, end], [1 - start, 1 - end]
    result, power = [form[0] + 0 * start], [1]
    for coefficient in form[1:]:
        power = bernstein.multiply(power, theta)
        result = bernstein.subtract(bernstein.multiply(result, rest), power, -coefficient)
    return result


def _difference(u: _Quotients, v: _Quotients) -> _Quotients:
    top = bernstein.subtract(bernstein.multiply(u[0], v[1]), bernstein.multiply(v[0], u[1]))
    return top, bernstein.multiply(u[1], v[1])


def _sizes(quotients: _Quotients) -> Array:
    sizes: Array = np.maximum(*map(abs, quotient_range(*quotients)))
    return sizes


def _largest(quotients: _Quotients) -> Exact:
    """A bound on them all, by halving those whose bound is well above a value that is attained."""
    attained = settled = 0
    for _ in range(_MOST_HALVINGS):
        (P, D), sizes = quotients, _sizes(quotients)
        attained = max(attained, *(abs(P[end] / D[end]).max() for end in (0, -1)))
        loose = sizes > attained * (1 + _TOLERANCE)
        settled = max([settled, *sizes[~loose]])
        if not loose.any():
            return settled
        degree = max(len(P), len(D)) - 1
        P, D = (
            [*map(np.concatenate, zip(*bernstein.halves(form), strict=True))]
            for form in (bernstein.elevate([t[loose] for t in f], degree) for f in quotients)
        )
        quotients = P, D
    return max(settled, _sizes(quotients).max())
