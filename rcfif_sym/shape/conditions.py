"""The paper's bounds on α and choices of r, in terms of the reduced slopes p, q, s.

They are plain arithmetic, so the same code runs on rationals, floats, arrays and SymPy symbols.
They are written for increasing, convex and positive data; for the other shapes, reflect y.

A bound on α is a pair (room, cost) and means α · cost ≤ room. A term with no cost drops out, which
a quotient could not say.
"""

from typing import TypeAlias

from rcfif_sym.numbers import Scalar

Bound: TypeAlias = tuple[Scalar, Scalar]
#: The slope at the left end, of the chord and at the right end.
Slopes: TypeAlias = tuple[Scalar, ...]


def monotone_alpha_bounds(local: Slopes, whole: Slopes, a: Scalar) -> list[Bound]:
    """(4.4), (4.7) and (4.3), which say p ≥ 0, q ≥ 0 and s ≥ 0. The second must be strict."""
    return [(a * here, there) for here, there in zip(local, whole, strict=True)]


def monotone_r_bound(p: Scalar, q: Scalar, s: Scalar) -> Scalar:
    """The least r of Theorem 4.1, from (4.6); (4.10) when α = 0."""
    return (p + s) / q


def monotone_r(p: Scalar, q: Scalar, s: Scalar) -> Scalar:
    """(4.11): the r that makes the piece a rational quadratic."""
    return 1 + monotone_r_bound(p, q, s)


def convex_gaps(p: Scalar, q: Scalar, s: Scalar) -> tuple[Scalar, Scalar]:
    """G and H of (4.22). The larger is the paper's M, the smaller its m."""
    return s - q, q - p


def convex_alpha_bounds(local: Slopes, whole: Slopes, a: Scalar) -> list[Bound]:
    """The last two terms of (4.18), which say G ≥ 0 and H ≥ 0. Both must be strict."""
    pairs = zip(convex_gaps(*local), convex_gaps(*whole), strict=True)
    return [(a * here, there) for here, there in pairs]


def convex_r_bounds(p: Scalar, q: Scalar, s: Scalar) -> list[Scalar]:
    """The two lower bounds on r of Theorem 4.2. The larger is 1 + M/m, which is (4.19)."""
    return [(s - p) / gap for gap in convex_gaps(p, q, s)]


def convex_r(p: Scalar, q: Scalar, s: Scalar) -> Scalar:
    """(4.21): the r that makes the piece a quadratic over a linear polynomial."""
    G, H = convex_gaps(p, q, s)
    return 1 + G / H + H / G


def from_edge(values: tuple[Scalar, ...], edge: Scalar, side: Scalar) -> tuple[Scalar, ...]:
    """How far values lie inside an edge of a band: a floor for side 1, a ceiling for side −1.

    This turns section 5(ii) into the conditions for a sign. To keep S′ (or S) inside an edge,
    measure each interval's slopes (or values) from that edge. Measure the whole spline's from the
    same edge if α ≥ 0, and from the opposite one if α < 0, since the scaled copy is upside down.
    Then the monotone (or positive) conditions apply to what was measured.
    """
    return tuple(side * (value - edge) for value in values)


def positive_alpha_bounds(y_i: Scalar, y_ip1: Scalar, y_1: Scalar, y_N: Scalar) -> list[Bound]:
    """The bounds of section 5(i), which say A ≥ 0 and D ≥ 0. The paper takes both strict."""
    return [(y_i, y_1), (y_ip1, y_N)]


def positive_r_bounds(A: Scalar, D: Scalar, p: Scalar, s: Scalar, h: Scalar) -> list[Scalar]:
    """The lower bounds on r of section 5(i), which say B ≥ 0 and C ≥ 0."""
    return [-h * p / A, h * s / D]
