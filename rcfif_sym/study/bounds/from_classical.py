"""Bounds on ‖S − s‖, the distance from the classical spline s with the same data (α = 0)."""

from typing import NamedTuple

import numpy as np
from gmpy2 import mpq

from rcfif_sym.fractal import bernstein
from rcfif_sym.numbers import Array, Exact
from rcfif_sym.spline.cubic import RationalCubicFIF
from rcfif_sym.spline.hermite import HermiteFIF
from rcfif_sym.study.bounds import formulas as bounds
from rcfif_sym.study.bounds.quotients import TOLERANCE, difference, largest, sizes

# These trade the last digits of the sharper bound for time. It is a bound whatever they are.
_LEAST_REFERENCES = 6
_WORK = 4_096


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


def paper_bound(S: RationalCubicFIF) -> Exact:
    """(3.14), with |α|∞ = max |α_i|, ‖s‖ bounded by (3.15) and Z₀ from (3.16)."""
    if S.breaks:
        return max(map(paper_bound, S.pieces))
    h, c, r, y, d, alpha = Sizes.of(S)
    return bounds.paper_distance(alpha, bounds.piece_norm(h, c, r, y, d), sensitivity(S))


def sensitivity(S: RationalCubicFIF) -> Exact:
    """Z₀ of (3.16), for an unpasted spline."""
    maxima = Sizes.of(S)
    y, d = (max(abs(jet[0]), abs(jet[-1])) for jet in S.jets)
    return bounds.piece_norm(S.knots[-1] - S.knots[0], maxima.c, maxima.r, y, d)


def sharper_bound(S: HermiteFIF) -> Exact:
    """A rigorous bound on ‖S − s‖: max |α_i| ‖s − b_i‖ / (1 − max |α_i|), or slightly more."""
    S.require_ordinary()
    if not S.scalings.exact.any():
        return mpq(0)
    if S.breaks:
        return max(map(sharper_bound, S.pieces))
    return bounds.fixed_point_distance(_step(S), abs(S.scalings.exact).max())


def _step(S: HermiteFIF) -> Exact:
    """A bound on max |α_i| ‖s − b_i‖.

    Bounding each norm by itself would take time quadratic in the knots. So only the likeliest
    are, and the rest follow from ‖s − b_i‖ ≤ ‖s − b_j‖ + ‖b_j − b_i‖.
    """
    s, system, mesh = S.classical().system(), S.system(), S.mesh()
    # The rational parts are R_i = s_i − α_i b_i, which gives b_i for any scheme, linear or not.
    scaled = np.flatnonzero(system.c)
    top, bottom = difference((s.P, s.Q), (system.P, system.Q))
    columns = [*(term[scaled] / system.c[scaled] for term in top), *(t[scaled] for t in bottom)]
    heaviest: dict[tuple[Exact, ...], Exact] = {}
    for b_i, alpha in zip(zip(*columns, strict=True), abs(system.c[scaled]), strict=True):
        heaviest[b_i] = max(alpha, heaviest.get(b_i, 0))
    forms, weights = list(np.array([*heaviest]).T), np.array([*heaviest.values()])
    P, Q = forms[: len(top)], forms[len(top) :]

    upper, done = np.full(len(weights), np.inf, object), set()
    j = weights.argmax()
    for _ in range(max(_LEAST_REFERENCES, _WORK // len(mesh.h))):
        done.add(j)
        b_j = [term[j] for term in P], [term[j] for term in Q]
        on_intervals = [_restricted(form, mesh.tau, mesh.tau + mesh.a) for form in b_j]
        norm = largest(difference((s.P, s.Q), (on_intervals[0], on_intervals[1])))
        upper = np.minimum(upper, weights * (norm + sizes(difference((P, Q), b_j))))
        j = upper.argmax()
        if upper[j] <= (1 + TOLERANCE) * max(upper[k] for k in done):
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
