"""A second evaluator that shares no code with the package, and splines to try it on."""

from bisect import bisect_right
from fractions import Fraction
from pathlib import Path

from hypothesis import strategies as st
from piecewise_rational import rational_cubic_interpolation

from rcfif_sym import RationalCubicFIF

#: Published tables that are not ours to ship. Tests of them skip where this folder is missing.
PUBLISHED_TABLES = Path(__file__).parents[2] / "shared" / "data"


def figure_1a():
    return RationalCubicFIF(
        [0, 2, 3, 9, 11],
        [0, 4, 7, 9, 13],
        ["1.3333", "2.6666", "2.6190", "1.5833", "2.4166"],
        ["0.18", "0.09", "0.1", "0.18"],
        ["2", "1.8", "31", "0.5"],
    )


def rational_part(S, i, theta):
    """R_i, by piecewise-rational on the reduced data."""
    x, y, d, alpha = S.x, S.y, S.d, S.alpha[i]
    h, H = x[i + 1] - x[i], x[-1] - x[0]
    values = y[i] - alpha * y[0], y[i + 1] - alpha * y[-1]
    slopes = h * d[i] - alpha * H * d[0], h * d[i + 1] - alpha * H * d[-1]
    return rational_cubic_interpolation(theta, Fraction(0), Fraction(1), *values, *slopes, S.r[i])


def value(S, x, terms=200):
    """S(x) in fractions: exact if the orbit meets a knot, else the series cut after `terms`."""
    piece = next(piece for piece in S.pieces if x <= piece.x[-1])
    knots, total, weight = piece.x, Fraction(0), Fraction(1)
    for _ in range(terms):
        if x in knots:
            return total + weight * piece.y[knots.index(x)]
        i = bisect_right(knots, x) - 1
        theta = (x - knots[i]) / (knots[i + 1] - knots[i])
        total += weight * rational_part(piece, i, theta)
        weight *= piece.alpha[i]
        if weight == 0:
            break
        x = knots[0] + theta * (knots[-1] - knots[0])
    return total


@st.composite
def any_splines(draw, reach=9, power=1):
    """Any data, with scalings of either sign up to `reach` tenths of a^power."""
    widths = draw(st.lists(st.integers(1, 9), min_size=2, max_size=5))
    x = [sum(widths[:k]) - 3 for k in range(len(widths) + 1)]
    numbers = st.lists(st.integers(-9, 9), min_size=len(x), max_size=len(x))
    alpha = [
        Fraction(h, sum(widths)) ** power * Fraction(draw(st.integers(-reach, reach)), 10)
        for h in widths
    ]
    r = [draw(st.sampled_from(["3", "-0.9", "0", "1", "2.5", "7", "400"])) for _ in widths]
    return RationalCubicFIF(x, draw(numbers), draw(numbers), alpha, r)


def inside(S, share):
    return S.x[0] + share * (S.x[-1] - S.x[0])


SHARES = st.fractions(0, 1, max_denominator=1000)
