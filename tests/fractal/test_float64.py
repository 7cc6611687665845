import numpy as np
import pytest
from hypothesis import given
from scipy.interpolate import CubicHermiteSpline

from rcfif_sym import InputError, RationalCubicFIF, fit
from rcfif_sym.fractal.floats import dispatch, with_numba, with_numpy
from tests.oracle import any_splines, figure_1a


def long_spline(widths, share=0.5, breaks=()):
    rng = np.random.default_rng(0)
    x = np.concatenate([[0], np.cumsum(widths)])
    y, d = rng.uniform(-1, 1, len(x)), np.zeros(len(x))
    a = np.array(RationalCubicFIF(x, y, d, breaks=breaks).a, float)
    r = rng.uniform(0, 9, len(a))
    return RationalCubicFIF(x, y, d, share * a * rng.uniform(-1, 1, len(a)), r, breaks=breaks)


LONG = {
    "short": lambda: long_spline(np.arange(1, 4)),
    "even": lambda: long_spline(np.ones(100)),
    "graded": lambda: long_spline(1.3 ** np.arange(120)),
    "pasted": lambda: long_spline(np.linspace(1, 5, 30), breaks=[2, 9, 20]),
    "in floats": lambda: long_spline(np.linspace(1, 2, 2500)),
    "classical": lambda: long_spline(np.linspace(1, 9, 40), share=0),
}


def queries(S, count):
    knots, rng = np.array(S.x, float), np.random.default_rng(1)
    i = rng.integers(0, len(knots) - 1, count)
    return np.concatenate([knots[i] + rng.random(count) * np.diff(knots)[i], knots])


@pytest.mark.parametrize("nu", [0, 1, 2])
def test_the_classical_cubic_is_scipys(nu):
    x, y, d = [0, 1, 2.5, 4], [1, -2, 0.5, 3], [0.3, 1, -4, 2]
    at = np.linspace(0, 4, 81)
    expected = CubicHermiteSpline(x, y, d)(at, nu)
    np.testing.assert_allclose(RationalCubicFIF(x, y, d)(at, nu), expected, rtol=0, atol=1e-13)


@given(any_splines())
def test_floats_agree_with_exact_points(S):
    x, y = np.array(S.points(2), float).T
    np.testing.assert_allclose(S(x), y, rtol=0, atol=1e-11 * max(1, abs(y).max()))


@given(any_splines())
def test_knots_are_reproduced_to_the_bit(S):
    x = np.array(S.x, float)
    assert S(x).tolist() == list(S.y)
    assert S(x, 1).tolist() == list(S.d)


def test_the_documented_accuracy_on_figure_1a():
    S, at = figure_1a(), np.random.default_rng(0).uniform(0, 11, 100)
    assert abs(S(at) - [float(S.mp(x, dps=20)) for x in at]).max() < 1e-14
    assert abs(S(at, 1) - [float(S.mp(x, 1, dps=20)) for x in at]).max() < 1e-3


@pytest.mark.parametrize("name", LONG)
def test_long_splines_agree_with_the_exact_evaluator(name):
    S = LONG[name]()
    at = queries(S, 25)[:25]
    expected = [float(S.mp(x, dps=20)) for x in at]
    np.testing.assert_allclose(S(at), expected, rtol=0, atol=1e-11)


@pytest.mark.xdist_group("numba")
@pytest.mark.parametrize(("name", "nu"), [*((name, 0) for name in LONG), ("pasted", 1)])
def test_numba_and_numpy_agree_to_the_bit(name, nu):
    S = LONG[name]()
    at = queries(S, 5_000)
    fast, plain = np.empty_like(at), np.empty_like(at)
    with_numba.evaluate(S.table(nu), at, fast)
    with_numpy.evaluate(S.table(nu), at, plain)
    np.testing.assert_array_equal(fast, plain)


@pytest.mark.xdist_group("numba")
def test_a_value_does_not_depend_on_the_size_of_the_query():
    S, at = figure_1a(), np.linspace(0, 11, dispatch.LARGE + 1)
    assert S(at[::-1])[::-1][::997].tolist() == S(at[::997]).tolist()


def test_rising_rational_parts_do_not_make_a_falling_derivative_look_monotone():
    S = RationalCubicFIF([0, 1, 2], [0, 1, 0], [2, 0, -2], "0.45")
    assert S([0.5, 1.5], 1).tolist() == pytest.approx([1, -1], abs=1e-9)
    # Here S′ also leaves the range of its knots, so clipping to that range would show.
    rough = RationalCubicFIF([0, 1, 2], [0, 2, 0], [4, 1, -4], "0.45", 9)
    x, slopes = np.array(rough.points(2, nu=1), float).T
    np.testing.assert_allclose(rough(x, 1), slopes, rtol=0, atol=1e-12)


@pytest.mark.parametrize("shape", [(), (0,), (3,), (2, 0), (2, 3, 1)])
def test_queries_keep_their_shape(shape):
    assert figure_1a()(np.full(shape, 2.0)).tolist() == np.full(shape, 4.0).tolist()


def test_a_nan_gives_nan_in_every_mode():
    for mode in ("raise", "nan", "clamp", "linear"):
        np.testing.assert_array_equal(figure_1a()([np.nan, 2], extrapolate=mode), [np.nan, 4])


def test_extrapolation():
    S = RationalCubicFIF([0, 1, 2], [1, 2, 5], [-1, 2, 4], 0.2)
    np.testing.assert_array_equal(S([-1, 1, 3], extrapolate="nan"), [np.nan, 2, np.nan])
    assert S([-1, 3], extrapolate="clamp").tolist() == [1, 5]
    assert S([-1, 3], 1, extrapolate="clamp").tolist() == [0, 0]
    assert S([-1, 3], extrapolate="linear").tolist() == [2, 9]
    assert S([-1, 3], 1, extrapolate="linear").tolist() == [-1, 4]
    with pytest.raises(InputError, match="extrapolate must be"):
        S(1, extrapolate=True)


def test_knots_that_floats_cannot_tell_apart_are_evaluated_exactly():
    x = [0, 17 * 10**17, 17 * 10**17 + 100, 17 * 10**17 + 300]
    assert fit(x, [0, 1, 3, 4])(x).tolist() == [0, 1, 3, 4]
    assert fit([0, 1e-310, 2e-310], [0, 1, 2])([[0.5e-310]]).tolist() == [[0.5]]


@pytest.mark.parametrize(("x_scale", "y_scale"), [(1e200, 1), (1e20, 1e-290)])
def test_a_long_table_whose_differences_underflow(x_scale, y_scale):
    k = np.arange(2001.0)
    y = k + 0.4 * np.sin(k)
    scaled = fit(k * x_scale, y * y_scale)(1000.3 * x_scale) / y_scale
    assert scaled == pytest.approx(fit(k, y)(1000.3), rel=1e-13)


def test_a_huge_r_gives_the_chord():
    S = fit([0, 1, 2], [0, 1, 3], "increasing", d=["1e300", 1, 1])
    assert np.isfinite(S(np.linspace(0, 2, 9))).all()
    assert RationalCubicFIF([0, 1, 2], [0, 1, 3], r="1e400")(1.5) == pytest.approx(2)
