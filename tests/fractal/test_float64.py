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


@pytest.mark.parametrize(("name", "nu"), [*((name, 0) for name in LONG), ("pasted", 1)])
def test_one_point_a_few_and_many_agree_to_the_bit(name, nu):
    S = LONG[name]()
    at = queries(S, 1_500)
    many = S(at, nu).tolist()
    assert [S(x, nu) for x in at[::7].tolist()] == many[::7]
    for count in (1, 3, 100):
        assert S(at[-count:], nu).tolist() == many[-count:]
        assert S(at[:count].tolist(), nu).tolist() == many[:count]


def test_the_first_values_of_a_long_table_are_those_of_the_whole():
    S, at = long_spline(np.linspace(1, 2, 9_000), share=0), [0.3, 7000.7, 13_500.0, 13_499.9]
    assert [S(x) for x in at] == S(at).tolist()


def test_a_repeated_call_is_checked_like_the_first():
    S = figure_1a()
    for _ in range(2):
        assert (type(S(2.0)), S(2.0).shape, S(2)) == (np.ndarray, (), 4)
        assert np.isnan(S(np.array([np.nan, 1.0, 2, 3, 4, 5]))[0])
        for arguments in [(12.0,), (np.array([1.0, -1]),), (2.0, False), (2.0, 0.0), (2.0, 0, [])]:
            with pytest.raises(InputError):
                S(*arguments)


@pytest.mark.parametrize("copies", [1, 600])
@pytest.mark.parametrize("side", [1, -1])
def test_close_knots_at_an_end(side, copies):
    x, y = side * np.array([-1, 0, 1e-19, 2e-19]), np.arange(4)
    S = RationalCubicFIF(x[::side], y[::side], [0, 0, 0, 0])
    at = side * np.tile([1.5e-19, 2e-19], copies)
    assert S(at)[:2] == pytest.approx([2.5, 3], rel=1e-14)
    assert side * S.integrate(x[1], x[3]) == pytest.approx(4e-19, rel=1e-14, abs=0)


@pytest.mark.xdist_group("numba")
def test_close_knots_at_the_right_end_in_numba():
    S, out = RationalCubicFIF([-1, 0, 1e-19, 2e-19], range(4), [0, 0, 0, 0]), np.empty(2)
    with_numba.evaluate(S.table(), np.array([1.5e-19, 2e-19]), out)
    assert out == pytest.approx([2.5, 3], rel=1e-14)


@pytest.mark.parametrize("offset", [0, 1e3, 1e6])
@pytest.mark.parametrize("shape", ["positive", "comonotone"])
def test_rounding_does_not_cross_a_level_that_the_curve_only_touches(shape, offset):
    rng = np.random.default_rng(2)
    x = offset + np.cumsum(rng.uniform(0.1, 1, 40))
    y = rng.random(40) ** 4 * (rng.random(40) < 0.7)
    low, high = np.minimum(y[:-1], y[1:]), np.maximum(y[:-1], y[1:])
    near = np.logspace(-12, -4, 400)[:, None] * np.diff(x)
    for roughness in (0, 0.5):
        S = fit(x, y, shape, roughness=roughness)
        values = S(np.concatenate([x[:-1] + near, x[1:] - near]))
        assert (values >= (0 if shape == "positive" else low)).all()
        assert shape == "positive" or (values <= high).all()


def test_a_small_overshoot_is_not_clipped():
    S = RationalCubicFIF([0, 1], [0, 1], ["-1e-6", 1])
    assert S(2e-7) == pytest.approx(float(S.exact("2e-7")), rel=1e-9, abs=0)
    assert S(2e-7) < 0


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
