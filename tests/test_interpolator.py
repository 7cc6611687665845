import pickle

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.interpolate import CubicHermiteSpline, PchipInterpolator

from rcfif_sym import InputError, ShapeError, certify
from rcfif_sym.interpolator import Interpolator

# Every inner knot is a turn or borders a flat run, so both classes give the same cubics.
X, Y = np.array([0.0, 1, 2, 4, 5, 6, 7]), np.array([3.0, 3, 1, 4, 4, -1, -1])
AT = np.array([[-2.5, 0, 0.3], [3.1, 5.5, 16.2]])
SMOOTH = np.array([0.5, 1, 1.7, 3, 3.5, 5]), np.array([0.1, 0.2, 0.5, 4, 9, 60])


def pair(x=X, y=Y, **options):
    return Interpolator(x, y, **options), PchipInterpolator(x, y, **options)


def same(ours, theirs, tolerance=1e-9):
    assert type(ours) is type(theirs)
    np.testing.assert_allclose(ours, theirs, tolerance, tolerance, strict=True)


@pytest.mark.parametrize("extrapolate", [None, True, False, "periodic"])
@pytest.mark.parametrize("steps", [(0,), (1,), (2,), (3,), (4,), (-1,), (-3,), (1, -1), (2, -2, 1)])
def test_on_the_same_cubics_every_method_gives_what_scipy_does(extrapolate, steps):
    ours, theirs = pair(extrapolate=extrapolate)
    for nu in steps:
        ours, theirs = ours.derivative(nu), theirs.derivative(nu)
    for at in (AT, 2.5, 20, [], np.nan):
        same(ours(at), theirs(at))
    same(ours(AT, 1, True), theirs(AT, 1, True))
    for ends in ((0.5, 6.2), (6.2, 0.5), (-3.3, 19), (1, 1)):
        same(ours.integrate(*ends), theirs.integrate(*ends))


@pytest.mark.parametrize("axis", [0, 1, 2, -1])
def test_y_of_any_shape(axis):
    y = np.moveaxis(Y[:, None, None] * np.arange(1, 7).reshape(2, 3), 0, axis)
    ours, theirs = pair(y=y, axis=axis)
    for at in (AT, 2.5, [1.5]):
        same(ours(at), theirs(at))
    same(ours.antiderivative()(AT), theirs.antiderivative()(AT))
    same(ours.integrate(1, 5), theirs.integrate(1, 5))
    assert ours.solve(2.5).shape == (2, 3) and ours.axis == theirs.axis
    same(ours.solve(2.5)[0, 1], theirs.solve(2.5)[0, 1])
    assert [S.y[0] for S in ours.splines] == [3, 6, 9, 12, 15, 18]


def test_roots_with_flat_runs_and_jumps():
    ours, theirs = pair()
    same(ours.solve(2), theirs.solve(2))
    same(ours.solve(3)[:3], np.array([0, np.nan, 1]))
    same(ours.solve(-1), np.array([6, np.nan]))
    same(ours.antiderivative(2).solve(20), theirs.antiderivative(2).solve(20))
    same(ours.antiderivative().solve(5), theirs.antiderivative().solve(5))
    bend = ours.derivative(2)
    assert 2 in bend.solve(8) and 2 not in bend.solve(8, discontinuity=False)


def test_beyond_the_knots_it_is_the_end_intervals_cubic():
    x = np.array([1.0, 2, 3, 4.5, 5, 6])
    f = Interpolator(x, np.log(x) - 1)
    cubic = CubicHermiteSpline(x, f(x), f(x, 1))
    same(f([-1, 9]), cubic([-1, 9]))
    same(f.solve(-2), cubic.solve(-2))
    assert len(f.solve(-2)) == 1 and len(f.solve(-2, extrapolate=False)) == 0


@pytest.mark.parametrize("mode", ["nan", "clamp", "linear"])
def test_the_modes_of_a_spline(mode):
    f = Interpolator(*SMOOTH, extrapolate=mode)
    [S] = f.splines
    same(f(AT), S(AT, 0, mode))
    same(f(AT, 1), S(AT, 1, mode))
    same(float(f.integrate(-1, 7)), S.integrate(-1, 7, mode))
    with pytest.raises(InputError, match="outside the knots"):
        f(AT, extrapolate="raise")


def test_repeated_integrals_and_high_derivatives_of_rational_pieces():
    f = Interpolator(*SMOOTH)
    assert max(f.splines[0].r) > 3.1
    twice = quad(lambda t: (4.2 - t) * f(t), 0.5, 4.2, points=SMOOTH[0][1:-1], epsrel=1e-13)[0]
    assert f.antiderivative(2)(4.2) == pytest.approx(twice, rel=1e-11)
    assert f(2.2, 3) == pytest.approx((f(2.2001, 2) - f(2.1999, 2)) / 0.0002, rel=1e-6)


def test_scipys_example_with_the_class_swapped():
    x, at = np.linspace(0.0, 10.0, 11), np.linspace(0, 10, 100)
    ours, theirs = (abs(f(at) - np.sin(at)).mean() for f in pair(x, np.sin(x)))
    assert ours < theirs


def test_descending_x_and_the_splines_beneath():
    f = pickle.loads(pickle.dumps(Interpolator(SMOOTH[0][::-1], SMOOTH[1][::-1])))
    same(f(AT), Interpolator(*SMOOTH)(AT), 1e-13)
    [S] = f.splines
    assert S.shape == ("positive", "increasing", "convex") and certify(S, S.shape).holds is True


@pytest.mark.parametrize(
    "y",
    [
        [0, 1, 2, 3, 13],
        [0, 1, 4, 9, 16],
        [4, 1, 0, 1, 4],
        [5, 5, 5, 6, 9],
        [9, 1, 1, 9, 25],
        [0, 7, 1, 2, 0],
    ],
)
@pytest.mark.parametrize(
    ("unit", "origin"), [(0.3, 0), (-1e-150, 0), (1.8, 32), (0.1, -1e5), (7e200, 0)]
)
def test_units_and_origins_do_not_change_the_curve(y, unit, origin):
    x, y, at = np.arange(5), np.array(y), np.linspace(-0.5, 4.5, 41)
    plain = Interpolator(x, y)(at)
    same((Interpolator(x, unit * y + origin)(at) - origin) / unit, plain, 1e-7)
    same(Interpolator(unit * x + origin, y)(unit * at + origin), plain, 1e-7)


@pytest.mark.parametrize("extrapolate", [True, "periodic"])
def test_integers_far_from_the_origin(extrapolate):
    x, y, at = np.array([0, 1000, 3000, 4000]), [0, 1, 5, 9], np.array([-50, 100, 3500, 4321])
    far = Interpolator(x + 17 * 10**17, y, extrapolate=extrapolate)
    same(far(at + 17 * 10**17), Interpolator(x, y, extrapolate=extrapolate)(at))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([0, 1, 2], [0, 1]), "2 values along axis 0, but x has 3"),
        (([0, 2, 1], [0, 1, 2]), "unsorted"),
        (([0], [0]), "at least 2"),
        (([0, 1], [0, 1], 1), "axis = 1 is out of range"),
        (([0, 1], [0, 1], 0, "yes"), "extrapolate must be"),
        (([0, 1], [[0, 1], [2, np.nan]]), r"in y\[:, 1\]: y\[1\] is nan"),
        (([1, 0], [np.inf, 0]), r"y\[0\] is inf"),
        (([0, 1], [0, 1j]), "complex"),
        (([0, 1], [[0], [1, 2]]), "not an array"),
    ],
)
def test_bad_input(arguments, message):
    with pytest.raises(InputError, match=message):
        Interpolator(*arguments)


def test_a_named_shape_is_kept_or_refused():
    assert Interpolator(range(5), [0, 1, 2, 3, 13], shape="convex")(2.5) == 2.5
    with pytest.raises(ShapeError):
        Interpolator(X, Y, shape="increasing")


@pytest.mark.parametrize("y", [[1, 0, 1, 2, -1, 0], [-2, 2, -2, 1, 0, 1], [0, 1, 0, -2, 2, -2]])
def test_an_end_whose_second_chord_is_flat_does_not_feel_rounding(y):
    rng = np.random.default_rng(0)
    for _ in range(10):
        x, y = np.cumsum(rng.uniform(0.1, 1, 6)), np.array(y)
        moved = Interpolator(x + 273.15, 0.3 * y)(x + 273.15, 1) / 0.3
        np.testing.assert_allclose(moved, Interpolator(x, y)(x, 1), atol=1e-9, rtol=0)


@pytest.mark.parametrize("unit", [1e-60, 1e60])
def test_repeated_integrals_in_extreme_units(unit):
    ours, theirs = Interpolator(X * unit, Y).antiderivative(2), pair()[1].antiderivative(2)
    same(ours(AT * unit) / unit**2, theirs(AT))
    same(ours.solve(9 * unit**2, extrapolate=False) / unit, theirs.solve(9, extrapolate=False))


def test_an_antiderivative_marks_its_flat_intervals():
    ours, theirs = (f.antiderivative() for f in pair(range(5), [0, 0, 0, 2, 2], extrapolate=False))
    same(ours.roots(), np.array([0, np.nan, 1, np.nan, 2]))
    same(ours.roots()[:4], theirs.roots()[:4])


def test_an_absurd_order_is_refused():
    with pytest.raises(InputError, match="up to order 32, not 3000"):
        Interpolator(X, Y)(1.0, 3000)
