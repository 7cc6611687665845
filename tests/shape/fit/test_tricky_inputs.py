"""Kinds of input that trip interpolation libraries."""

import copy
import pickle
from itertools import pairwise

import numpy as np
import pandas as pd
import pytest

from rcfif_sym import InputError, ShapeError, certify, fit


@pytest.fixture(params=[0, 0.9])
def roughness(request):
    return request.param


def test_a_steep_step(roughness):
    x, y = [0, 10, 20, 21, 22], [0, 1, 1.1, 9, 9.2]
    S = fit(x, y, roughness=roughness)
    for (a, b), (low, high) in zip(pairwise(x), pairwise(y), strict=True):
        values = S(np.linspace(a, b, 500))
        assert (values[0], values[-1]) == (low, high)
        assert (np.diff(values) >= 0).all()


def test_a_flat_run(roughness):
    assert set(fit(range(5), [3, 5, 5, 5, 8], roughness=roughness)(np.linspace(1, 3, 99))) == {5}
    assert set(fit(range(5), [0.1] * 5, roughness=roughness)(np.linspace(0, 4, 99))) == {0.1}


def test_a_turn(roughness):
    assert fit(range(3), [3, 2, 4], roughness=roughness)(1, nu=1) == 0


@pytest.mark.parametrize("shape", ["auto", "increasing", "convex", "positive", "coconvex"])
def test_two_points(shape, roughness):
    S = fit([2, 5], [1, 7], shape, roughness=roughness)
    assert [S.exact(x) for x in (2, 3, "4.5")] == [1, 3, 6]


def test_small_integer_types(roughness):
    x, y, at = [0, 100, 200], [250, 10, 5], [50, 150]
    small = fit(np.uint8(x), np.uint8(y), roughness=roughness)
    floats = fit(np.float64(x), np.float64(y), roughness=roughness)
    assert small(np.uint8(at)).tolist() == floats(at).tolist()


@pytest.mark.parametrize("scale", [1e200, 1e-200])
def test_extreme_scales(scale, roughness):
    y, at = np.array([0, 1, 3, 4, 9]), np.linspace(0, 4, 33)
    S, plain = fit(range(5), scale * y, roughness=roughness), fit(range(5), y, roughness=roughness)
    np.testing.assert_allclose(S(at) / scale, plain(at), rtol=1e-12)
    assert S.integrate(0, 4) / scale == pytest.approx(plain.integrate(0, 4))


def test_rounding_at_the_ends(roughness):
    S = fit([0, 1, 2.3], [5, 1, 0], roughness=roughness)
    assert S([0, 1, 2.3]).tolist() == [5, 1, 0]
    assert S(2.3 - np.logspace(-16, 0, 400)).min() >= 0


def test_an_end_slope_of_the_wrong_sign():
    assert fit(range(3), [0, 1, 10]).d[0] == 0


def test_large_offsets():
    x = np.int64(17 * 10**17) + np.array([0, 1000, 3000])
    assert fit(x, [0, 1, 3])(x[0] + 100) == pytest.approx(0.1, rel=1e-15)


def test_dates_are_never_misread():
    days = np.arange("2020-01-01", "2020-01-04", dtype="datetime64[D]")
    with pytest.raises(InputError, match=r"x\[0\] is a date"):
        fit(days, [0, 1, 3])
    with pytest.raises(InputError, match="date"):
        fit(range(3), [0, 1, 3])(np.datetime64("2020-01-01T12", "h"))


@pytest.mark.parametrize(
    "y",
    [
        [0, np.nan, 2, 5],
        np.array([0, np.inf, 2, 5]),
        np.array([0, 1j, 2, 5]),
        [0, None, 2, 5],
        np.ma.masked_equal([0, 1, 2, 5], 1),
        pd.Series([0, None, 2, 5], dtype="Int64"),
    ],
)
def test_what_is_no_real_number_is_found(y):
    with pytest.raises(InputError, match=r"y\[1\]"):
        fit(range(4), y)


def test_repeated_or_unsorted_x():
    with pytest.raises(InputError, match=r"repeated: x\[1\] and x\[2\]"):
        fit([0, 1, 1, 2], range(4))
    with pytest.raises(InputError, match=r"unsorted: x\[2\]"):
        fit([0, 2, 1, 3], range(4))


def test_outside_the_range():
    with pytest.raises(InputError, match=r'x = 3.*extrapolate="nan", "clamp" or "linear"'):
        fit(range(3), [0, 1, 3])(3)


@pytest.mark.parametrize(
    ("y", "message"),
    [([2, 1, 0, 1, 2], r"corner at x\[2\] = 2"), (0.1 * np.arange(8), r"x\[3\] = 3.* by 8.0e-17")],
)
def test_no_convex_curve_exists_but_auto_still_fits(y, message, roughness):
    with pytest.raises(ShapeError, match=message):
        fit(range(len(y)), y, "convex")
    assert certify(fit(range(len(y)), y, roughness=roughness), "comonotone").holds is True


def test_ordinary_python_habits():
    x, y = np.array([0.0, 1, 2, 4]), np.array([0.0, 1, 5, 6])
    S = fit(x, y, roughness=0.5)
    table, frozen = pd.DataFrame({"x": x, "y": y}, index=[7, 3, 5, 1]), y.copy()
    frozen.flags.writeable = False
    for same in [(list(x), tuple(y)), (table.x, table.y), (iter(x), frozen)]:
        assert fit(*same, roughness=0.5) == S
    assert y.tolist() == [0, 1, 5, 6]
    x[1], y[1] = 1.5, 99
    assert S(1) == 1
    for twin in (pickle.loads(pickle.dumps(S)), copy.deepcopy(S)):
        assert (twin, twin(1.5), twin.shape) == (S, S(1.5), S.shape)
    assert "4 knots on [0, 4]" in repr(S)


@pytest.mark.parametrize("slopes", ["arithmetic", "adaptive"])
def test_a_few_bends_near_rounding_do_not_send_a_table_the_exact_way(slopes):
    x = np.arange(150) * 1e-5
    y = np.sin(x) + 1
    S = fit(x, y, slopes=slopes)
    assert "concave" in S.shape and callable(S.jets[1]._rationals)
    at = (x[1:] + x[:-1]) / 2
    np.testing.assert_allclose(S(at), [float(S.mp(point, dps=20)) for point in at], rtol=1e-14)
    assert certify(S, S.shape).holds
