"""Queries that rounding has put just beyond an end."""

import pickle

import numpy as np
import pytest

from rcfif_sym import InputError, fit


@pytest.mark.parametrize("mode", ["raise", "nan"])
@pytest.mark.parametrize("x", [[2, 30, 300], [3e-9, 1, 7e9], [0.3, 5, 20]])
def test_a_logarithmic_grid_reaches_both_ends(x, mode):
    S, at = fit(x, [1, 2, 4]), np.logspace(np.log10(x[0]), np.log10(x[-1]), 9)
    assert S(at, extrapolate=mode)[[0, -1]] == pytest.approx([1, 4], rel=1e-13)
    assert S.integrate(at[0], at[-1], mode) == pytest.approx(S.integrate(x[0], x[-1]), rel=1e-13)


def test_float32_knots_as_doubles():
    x = np.array([0.7, 1, 2.2], np.float32)
    S = fit(x, [1, 2, 4])
    assert float(x[0]) < 0.7 and float(x[-1]) > 2.2
    assert S(float(np.nextafter(x[-1], np.float32(9)))) == 4
    for spline in (S, pickle.loads(pickle.dumps(S))):
        assert spline(x.astype(float)).tolist() == [1, 2, 4]
        assert spline(np.nextafter(x[-1], np.float32(9))) == 4


def test_the_inverse_of_a_rounded_end():
    y = np.cumsum([0.1] * 10)
    assert y[-1] < 1
    assert fit(range(10), y).solve(1.0) == fit(range(10), -y).solve(-1.0) == 9
    assert fit(range(10), y).roots(1.0).tolist() == [9]
    with pytest.raises(InputError, match="outside the values"):
        fit(range(10), y).solve(1 + 1e-13)


@pytest.mark.parametrize(
    ("x", "query"),
    [
        ([0.7, 1, 2.2], 2.2 + 1e-13),
        ([0.7, 1, 2.2], 2.2 + 1e-8),
        ([0, 1, 2], -1e-13),
        ([-1, 0, 2e-19], 3e-19),
        ([10**18, 10**18 + 1000, 10**18 + 3000], 10**18 + 3001),
        ([10**18, 10**18 + 1000, 10**18 + 3000], 1e18 + 3300),
        ([0, 1, 2], "2.0000000000000004"),
    ],
)
def test_what_is_more_than_rounding_stays_outside(x, query):
    with pytest.raises(InputError, match="outside the knots"):
        fit(x, [1, 2, 4])(query)
