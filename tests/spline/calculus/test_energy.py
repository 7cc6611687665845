"""∫ S″² against closed forms, quadrature of the series, and other splines of the same curve."""

from fractions import Fraction as F
from math import inf

import mpmath
import numpy as np
import pytest
from scipy.interpolate import CubicHermiteSpline

from rcfif_sym import InputError, LimitError, RationalCubicFIF
from rcfif_sym.spline.general import RationalFIF
from rcfif_sym.spline.loading import paste

X, Y, D = [0, 2, 3, 9], [0, 4, 7, 9], [1, 2, -1, 3]
A = [F(2, 9), F(1, 9), F(6, 9)]


def close(value, digits=13):
    return pytest.approx(float(value), rel=10.0**-digits, abs=0)


def gauss(cuts, order):
    nodes, weights = np.polynomial.legendre.leggauss(order)
    half = np.diff(cuts)[:, None] / 2
    return (cuts[:-1, None] + half * (nodes + 1)).ravel(), (half * weights).ravel()


def power(n, x, alpha):
    return RationalCubicFIF(x, [t**n for t in x], [n * t ** (n - 1) for t in x], alpha)


def bend(S, i, context):
    """ρ_i by the paper's (4.15)."""
    number = lambda value: context.mpf(value.numerator) / value.denominator  # noqa: E731
    h, H, alpha = S.x[i + 1] - S.x[i], S.x[-1] - S.x[0], S.alpha[i]
    q = (S.y[i + 1] - S.y[i] - alpha * (S.y[-1] - S.y[0])) / h
    p, s = S.d[i] - alpha * S.d[0] * H / h, S.d[i + 1] - alpha * S.d[-1] * H / h
    p, q, s, r, h = map(number, (p, q, s, S.r[i], h))

    def rho(t):
        u = 1 - t
        top = (r * (s - q) + p - s) * t**3 + 3 * (s - q) * t * t * u + 3 * (q - p) * t * u * u
        return 2 * (top + (r * (q - p) + p - s) * u**3) / (h * (1 + (r - 3) * t * u) ** 3)

    return rho


def test_the_rough_spline_through_a_quartic():
    assert power(4, [0, F(1, 2), 1], [F(1, 8), F(1, 10)]).energy() == close(F(1534, 53), 14)


def test_a_cubic_hermite_spline_agrees_with_scipy():
    random = np.random.default_rng(0)
    x, y, d = np.cumsum(random.uniform(0.5, 1, 700)), *random.normal(size=(2, 700))
    (slope, start), h = CubicHermiteSpline(x, y, d).derivative(2).c, np.diff(x)
    expected = (start**2 * h + start * slope * h**2 + slope**2 * h**3 / 3).sum()
    assert RationalCubicFIF(x, y, d).energy() == close(expected, 11)


@pytest.mark.parametrize("r", ["0.5", "31", "1e12", "-0.9", "-0.999999999"])
def test_a_classical_spline_agrees_with_quadrature(r):
    S, context = RationalCubicFIF([0, 2], [0, 4], [1, 5], 0, r), mpmath.mp.clone()
    context.dps = 32
    rho, near = (
        bend(S, 0, context),
        [context.mpf(10) ** -k for k in range(1, 15 if "e" in r else 6)],
    )
    cuts = sorted([0, 0.5, 1, *(v for t in near for v in (t, 0.5 - t, 0.5 + t, 1 - t))])
    expected = 2 * context.quad(lambda t: rho(t) ** 2, cuts, method="gauss-legendre", maxdegree=5)
    assert S.energy() == close(expected)


def test_the_energy_grows_like_a_huge_r():
    # In the limit each end holds a layer 2Hr/(h (1 + rθ)³), whose square integrates to 4H²r/(5h).
    S = RationalCubicFIF([0, 2], [0, 4], [1, 5], 0, "1e200")
    assert S.energy() == close(4 * (1**2 + 3**2) * 1e200 / (5 * 2))


@pytest.mark.parametrize("r", [[2, 31, "0.5"], ["-0.99", "-0.99", "-0.99"], [10**6, "-0.9", 10**9]])
def test_one_scaling_agrees_with_the_series_summed_directly(r):
    # With only the middle interval scaled, its n-th image holds c^n ρ_j plus copies of ρ_2.
    S = RationalCubicFIF([0, 4, 5, 9], Y, D, [0, F(-9, 810), 0], r)
    a, c, rho = 1 / 9, -0.9, [bend(S, i, mpmath.fp) for i in range(3)]
    near = 0.5 ** np.arange(2, 42)
    t, w = gauss(np.unique(np.concatenate([[0, 1], near, 0.5 - near, 0.5 + near, 1 - near])), 40)
    expected = 0
    for j, start in ((0, 0), (2, 5 / 9)):
        f, position, width = rho[j](t), start + 4 / 9 * t, 4
        for _ in range(20):
            expected += width * (w @ f**2)
            f, position, width = c * f + rho[1](position), 4 / 9 + a * position, width * a
    # Floats resolve a layer of width 1e-9 at θ = 1 to seven digits only.
    assert S.energy() == close(expected, 7 if 10**9 in r else 12)


def test_all_scalings_agree_with_quadrature_on_the_cells():
    S = RationalCubicFIF([0, 1, 3], [0, 4, 5], [1, 2, -1], [F(1, 45), F(-4, 45)], [1, 12])
    t, w = gauss(np.array([float(x) for x, _ in S.points(11)]), 4)
    assert S.energy() == close(w @ S(t, 2) ** 2, 8)


@pytest.mark.parametrize("r", [3, "-0.5", "1e30", "-0.9999"])
def test_mirroring_keeps_the_energy_on_a_graded_mesh(r):
    x, alpha = [0, 1, 998, 1000], [F(9, 10**7), F(99, 100), F(-3, 10**6)]
    S = RationalCubicFIF(x, Y, D, alpha, r)
    mirrored = RationalCubicFIF(
        [-t for t in x[::-1]], Y[::-1], [-v for v in D[::-1]], alpha[::-1], r
    )
    assert S.energy() == close(mirrored.energy(), 12)


def test_it_is_finite_beyond_the_bound_on_the_second_derivative():
    # With α = (α₁, 0), f on the n-th image of [½, 1] is a line; these add up as geometric series.
    S, c = power(4, [0, F(1, 2), 1], [F(1, 3), 0]), F(4, 3)
    rho = [bend(S, i, mpmath.fp) for i in range(2)]
    ends, expected = np.array([rho[1](0), rho[1](1)]), 0
    for n in range(1, 400):
        expected += (ends[0] ** 2 + ends[0] * ends[1] + ends[1] ** 2) / 3 / 2**n
        ends = float(c) * ends + rho[0](np.array([0.5**n, 0.5 ** (n - 1)]))
    assert S.energy() == close(expected, 12)


def test_it_is_infinite_exactly_from_where_the_series_diverges():
    x, tiny = [0, F(1, 2), 1], F(1, 10**30)
    assert power(4, x, F(1, 4)).energy() == inf
    assert power(4, x, F(-2, 5)).energy() == inf
    near, nearer = (power(4, x, F(1, 4) - gap).energy() for gap in (tiny, tiny / 10))
    assert nearer == close(10 * near, 12)


@pytest.mark.parametrize(
    "alpha", [0, [F(1, 20), F(1, 5)], [F(3, 10), F(-3, 5)], [F(1, 9), F(4, 9)]]
)
def test_a_parabola_has_its_energy_whatever_the_scalings(alpha):
    assert power(2, [0, 1, 3], alpha).energy() == close(12, 14)
    assert RationalCubicFIF([0, 1, 3], [1, 3, 7], None, alpha, 8).energy() == 0


def test_a_nudge_off_the_parabola_makes_it_infinite():
    S = RationalCubicFIF([0, 1, 3], [0, 1 + F(1, 10**40), 9], [0, 2, 6], [F(3, 10), F(3, 5)])
    assert S.energy() == inf


def test_pieces_add_up():
    parts = [
        power(2, [-3, -2, 0], [F(3, 10), F(3, 5)]),
        power(4, [0, F(1, 2), 1], [F(1, 8), F(1, 10)]),
        RationalCubicFIF([1, 2], [1, 5], [4, 4]),
    ]
    assert paste(parts).energy() == close(12 + F(1534, 53))


def test_another_way_to_write_the_denominator_gives_the_same_energy():
    alpha, r = [a * a / 2 for a in A], [F(-9, 10), 40, 1]
    Q = [7, [7 * (v - 1) for v in r], 7]
    same = RationalFIF(X, Y, D, alpha, denominator=Q)
    assert same.energy() == close(RationalCubicFIF(X, Y, D, alpha, r).energy())


def test_a_scheme_with_a_pole_off_the_middle():
    Q = [1, F(-59, 10), 9]  # ((1 − θ) − 3θ)² + θ(1 − θ)/10, least near θ = ¼
    S = RationalFIF([0, 1], [0, 1], [2, -1], denominator=Q)
    t, w = gauss(np.linspace(0, 1, 41), 20)
    assert S.energy() == close(w @ [float(S.exact(x, 2)) ** 2 for x in t])


def test_a_quintic_scheme_reproduces_a_sextic():
    x = [0, F(1, 3), 1]
    jets = [[factor * t ** (6 - k) for t in x] for k, factor in enumerate((1, 6, 30))]
    alpha = [F(1, 3) ** 6, F(2, 3) ** 6]
    S = RationalFIF(x, *jets[:2], alpha, denominator=[1], smoothness=2, dd=jets[2])
    assert S.energy() == close(100)


def test_a_continuous_scheme_has_energy_only_without_corners():
    def affine(y, alpha, **options):
        x = np.arange(len(y))
        return RationalFIF(x, y, None, alpha, denominator=[1], smoothness=0, **options)

    assert affine([0, 1, 3], 0).energy() == inf
    assert affine([0, 1, 2], F(1, 2)).energy() == 0
    assert affine([0, 1, 2, 4, 6], F(9, 10), breaks=[2]).energy() == inf
    assert affine([0, 1, 4], F(1, 4)).energy() == close(8)  # Archimedes' parabola


def test_extreme_scales():
    def scaled(width, height):
        x, y = [v * width for v in X], [v * height for v in Y]
        return RationalCubicFIF(x, y, [v * height / width for v in D], [a * a / 2 for a in A], 7)

    assert scaled(F(10**200), F(10**300)).energy() == close(scaled(F(1), F(1)).energy())
    with pytest.raises(InputError, match="finite, but beyond the range of float64"):
        scaled(F(1), F(10**200)).energy()
    with pytest.raises(LimitError, match="panels"):
        RationalCubicFIF(X, Y, D, 0, "1e400").energy()
