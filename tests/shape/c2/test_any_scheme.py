from fractions import Fraction as F

import numpy as np
import pytest
from scipy.interpolate import CubicSpline

from rcfif_sym import InputError, Scheme, c2_spline, certify

X, Y = [0, 1, 2, 4, 5, 7, 9], [0, 5, 8, 10, F(21, 2), 11, F(45, 4)]
QUADRATIC = {"denominator": "q + (p + s - 2*q)*theta*(1-theta)", "assume": "q > 0, p >= 0, s >= 0"}
HYPERBOLA = {"denominator": "(p - q)*theta + (q - s)*(1-theta)", "assume": "p > q > s"}


def jumps(S):
    return [S.exact(x, 2, "left") - S.exact(x, 2, "right") for x in S.x[1:-1]]


@pytest.mark.parametrize("count", [2, 3, 4, 7, 40])
@pytest.mark.parametrize("ends", ["natural", (1, -2)])
@pytest.mark.parametrize("name", ["cubic-hermite", "quintic-hermite"])
def test_without_scalings_a_polynomial_scheme_gives_scipys_spline(name, count, ends):
    x = np.cumsum(np.random.default_rng(0).uniform(0.2, 2, count))
    kind = ends if ends == "natural" else [(1, slope) for slope in ends]
    xs = np.linspace(x[0], x[-1], 101)
    S = Scheme.named(name).c2_spline(x, np.sin(x), ends=ends)
    np.testing.assert_allclose(S(xs), CubicSpline(x, np.sin(x), bc_type=kind)(xs), atol=1e-12)


@pytest.mark.parametrize("name", ["cubic-linear", "cubic-cubic-2"])
def test_a_linear_scheme_is_joined_exactly(name):
    scheme = Scheme.named(name)
    own = dict(zip(scheme.parameters, ([2, 3, 4, 5, 6, 7], 4), strict=True))
    S = scheme.c2_spline(X, Y, "-1/100", **own)
    assert jumps(S) == [0] * 5
    assert S.exact(0, 2) == S.exact(9, 2) == 0
    assert any(jumps(scheme.spline(X, Y, None, "-1/100", **own)))


def test_the_papers_scheme_gives_the_papers_c2_spline():
    assert Scheme.named("paper").c2_spline(X, Y, "0.01", (5, 0), r=4) == c2_spline(
        X, Y, "0.01", 4, (5, 0)
    )


@pytest.mark.parametrize(
    ("scheme", "rules", "shape"),
    [
        (QUADRATIC, {}, "increasing"),
        (HYPERBOLA, {}, "concave"),
        ({"denominator": "1 + (r-3)*theta*(1-theta)"}, {"r": "1 + (p + s)/q"}, "increasing"),
    ],
)
def test_equations_that_are_not_linear_are_solved_too(scheme, rules, shape):
    S = Scheme(**scheme).c2_spline(X, Y, "0.0001", (7, "0.1"), **rules)
    assert max(map(abs, jumps(S))) < 1e-12
    assert (S.d[0], S.d[-1]) == (7, F(1, 10))
    assert certify(S, shape).holds is True


def test_bends_may_span_decades():
    chords = [1e4, 1e2, 99, 1, 1e-2, 9e-3]
    S = Scheme(**HYPERBOLA).c2_spline(range(7), np.cumsum([0, *chords]), 0, (2e4, 0))
    assert all(abs(jump / S.exact(x, 2)) < 1e-6 for x, jump in enumerate(jumps(S), 1))


@pytest.mark.parametrize(
    ("scheme", "arguments", "cause"),
    [
        ({"denominator": "1", "smoothness": 0}, {}, "smoothness 0"),
        ({"denominator": "1"}, {"alpha": 0.1}, "interval 1"),
        ({"denominator": "1"}, {"ends": "periodic"}, "ends must be"),
        (HYPERBOLA, {"ends": (1, 0)}, r"interval 1 .*assumes p > q"),
        (HYPERBOLA, {}, "a jump stays at .* in place of natural ends"),
    ],
)
def test_what_has_no_c2_spline_is_refused(scheme, arguments, cause):
    with pytest.raises(InputError, match=cause):
        Scheme(**scheme).c2_spline(X, Y, **arguments)
