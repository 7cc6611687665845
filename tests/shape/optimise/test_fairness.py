"""The fairest spline against slow searches that use only `energy` and `certify`."""

from fractions import Fraction as F

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import minimize

from rcfif_sym import InputError, LimitError, RationalCubicFIF, ShapeError, certify, fairest, fit

CONVEX = [0, 1, 3, 6, 7], [0, 4, 14, 47, 70]


def test_the_cubic_is_fairest_where_it_keeps_the_shape():
    S = fairest([0, 1, 2, 4], [0, 2, 3, 6], "increasing")
    assert set(S.alpha) == {0} and set(S.r) == {3}


def test_r_stops_where_the_curve_would_turn():
    # With equal end slopes d, the slope at the middle is 0 for r = 2d/Δ − 3. The table is too long
    # for the search among negative scalings.
    S = fairest(range(30), [0, 11, *range(12, 320, 11)], "increasing")
    assert S.d[1] == S.d[2] == 6
    assert min(S.alpha) >= 0 and float(S.r[1]) == pytest.approx(9, rel=1e-9)


def test_a_negative_scaling_lets_r_go_lower():
    x, y = range(4), [0, 11, 12, 23]
    S = fairest(x, y, "increasing")
    assert S.alpha[1] < 0 and min(slope for _, slope in S.points(5, nu=1)) >= 0
    assert S.energy() < 0.95 * RationalCubicFIF(x, y, S.d, 0, [3, 9, 3]).energy()


def test_it_matches_a_search_on_the_energy_itself():
    S = fairest(*CONVEX, "convex")
    (x, y), d, a = np.array(CONVEX, float), S.jets[1].floats, np.array(S.a, float)
    delta, chord = np.diff(y) / np.diff(x), (y[-1] - y[0]) / np.ptp(x)
    gaps, whole = np.array([d[1:] - delta, delta - d[:-1]]), [[d[-1] - chord], [chord - d[0]]]
    largest = np.minimum(a**2, (a * gaps / whole).min(0))

    def energy(point):
        alpha = point[:4] * largest
        reduced = gaps - alpha / a * whole
        r = 1 + reduced.max(0) / reduced.min(0) + point[4:]  # (4.19)
        return np.log(RationalCubicFIF(x, y, S.d, alpha, r).energy())

    best = minimize(energy, np.full(8, 0.3), bounds=[(0, 0.95)] * 4 + [(0, 5)] * 4, tol=1e-7)
    assert S.energy() == pytest.approx(np.exp(best.fun), rel=1e-4)
    assert S.energy() <= np.exp(best.fun) * (1 + 1e-9)
    assert max(S.alpha) > 0.02 and S.energy() < 0.97 * fit(*CONVEX, "convex").energy()


@pytest.mark.parametrize(
    ("y", "shape"), [([0, 1, 9, 9.1, 30], "increasing"), ([9, 0.1, 0.2, 30, 1], "positive")]
)
def test_no_nearby_spline_with_the_shape_is_fairer(y, shape):
    S, random = fairest(range(5), y, shape), np.random.default_rng(0)
    kept = 0
    for _ in range(40):
        alpha = S.scalings.floats + random.normal(0, 1e-5, 4)
        other = RationalCubicFIF(
            S.x, S.y, S.d, alpha, S.tensions.floats * random.normal(1, 0.01, 4)
        )
        if certify(other, shape):
            kept += 1
            assert other.energy() > S.energy()
    assert kept > 5


@given(
    st.lists(st.tuples(st.integers(1, 9), st.integers(-3, 30)), min_size=1, max_size=6),
    st.sampled_from(["auto", "positive", "convex", "concave", "comonotone", "coconvex"]),
    st.sampled_from([1, F(1, 10**100)]),
)
def test_it_keeps_the_shape_and_never_loses_to_fit(steps, shape, size):
    h, rise = np.array(steps, object).T
    if shape in ("convex", "concave"):
        rise = np.sort(rise**3) * h * (1 if shape == "convex" else -1)
    x, y = np.cumsum([0, *h]), np.cumsum([0, *rise]) * size
    y = abs(np.append(rise, 1) ** 3) * size if shape == "positive" else y
    try:
        plain = fit(x, y, shape)
    except ShapeError:
        with pytest.raises(ShapeError):
            fairest(x, y, shape)
        return
    S = fairest(x, y, shape)
    assert certify(S, shape).holds is True
    assert S.energy() <= plain.energy()
    assert (S.x, S.y, S.d, S.shape) == (plain.x, plain.y, plain.d, plain.shape)


def test_shapes_by_range():
    shape = {(0, 3): "convex", (3, 6): "decreasing"}
    S = fairest(range(7), [9, 1, 0.5, 0.4, 0.3, -9, -9.1], shape)
    assert certify(S, shape).holds is True


def test_an_energy_beyond_float64_is_no_obstacle():
    huge = fairest(CONVEX[0], [y * 10**200 for y in CONVEX[1]])
    assert huge.scalings.floats == pytest.approx(fairest(*CONVEX).scalings.floats)


def test_it_is_reproducible_and_leaves_global_randomness_alone():
    before = np.random.get_state()[1].copy()
    assert fairest(*CONVEX, seed=7) == fairest(*CONVEX, seed=7)
    assert (np.random.get_state()[1] == before).all()


def test_bad_requests():
    with pytest.raises(InputError, match="seed"):
        fairest(*CONVEX, seed=-1)
    with pytest.raises(ShapeError, match="not decreasing"):
        fairest(*CONVEX, "decreasing")
    with pytest.raises(LimitError, match="1,001 points"):
        fairest(range(1001), range(1001))
