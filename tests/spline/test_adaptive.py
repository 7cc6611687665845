from fractions import Fraction

import numpy as np
import pytest
from scipy.interpolate import PchipInterpolator

from benchmarks.slopes import MONOTONE, TURNING, left_out, ratios
from rcfif_sym import certify, fit
from rcfif_sym.spline.slopes.adaptive import adaptive
from tests.oracle import PUBLISHED_TABLES

X = np.array([1, 1.3, 1.5, 1.9, 2.1, 2.4, 2.6, 3])


def slopes(x, y):
    return adaptive(np.diff(x), np.diff(y) / np.diff(x))


def test_lines_parabolas_and_hyperbolas_get_their_own_slopes():
    assert slopes(X, 3 * X) == pytest.approx(0 * X + 3, rel=1e-14)
    assert slopes(X, X**2) == pytest.approx(2 * X, rel=1e-5)
    assert slopes(X, 1 / X) == pytest.approx(-1 / X**2, rel=1e-5)


def test_the_slopes_are_of_order_4():
    errors = [abs(slopes(x, np.exp(x)) - np.exp(x)).max() for x in (X / 4, X / 8)]
    assert np.log2(errors[0] / errors[1]) > 3.8


def test_pchip_is_beaten_on_smooth_functions():
    found = ratios(MONOTONE + TURNING, "adaptive")
    assert np.mean(found < 1) >= 0.9
    assert np.median(found) <= 0.35 and np.quantile(found, 0.95) < 1.3


@pytest.mark.skipif(
    not PUBLISHED_TABLES.is_dir(), reason="the published tables are not part of the project"
)
def test_points_left_out_of_published_tables_are_found_as_well_as_by_pchip():
    found = []
    for path in PUBLISHED_TABLES.glob("*.csv"):
        table = np.loadtxt(path, delimiter=",", skiprows=1, unpack=True)
        ours = left_out(*table, lambda x, y: fit(x, y, slopes="adaptive"))
        found.append(ours / left_out(*table, PchipInterpolator))
    assert max(found) < 1.02 and np.mean(found) <= 1


def test_a_close_pair_of_knots_does_not_bend_its_neighbours():
    S = fit([0, 10, 20, 20.01, 30, 40], [0, 10, 20, 21, 31, 41], slopes="adaptive")
    assert S([15, 19, 21]) == pytest.approx([15, 19, 22], abs=0.02)


@pytest.mark.parametrize("height", [3, 30, 1e3, 1e9])
@pytest.mark.parametrize("seed", range(3))
def test_there_is_no_near_corner_beside_a_step(height, seed):
    rng = np.random.default_rng(seed)
    x = np.cumsum(rng.uniform(0.5, 1.5, 10))
    y = np.cumsum(rng.uniform(0.5, 1, 10)) + height * (np.arange(10) > 2 + 2 * seed)
    # The cubic has r = 3, and a corner is the limit of a large r.
    assert max(fit(x, y, slopes="adaptive").r) <= 6


def test_a_nearly_flat_chord_amid_a_parabola_makes_no_corner():
    x = np.array([-3, -2, -1, 1 + 1e-12, 2, 3])
    assert max(fit(x, x**2, "comonotone", slopes="adaptive").r) <= 6


@pytest.mark.parametrize("count", [2, 3, 4, 5, 6, 9, 9000])
def test_units_direction_and_rounding_do_not_matter(count):
    rng = np.random.default_rng(count)
    h, delta = rng.integers(1, 4, count - 1) * 1.0, rng.integers(-2, 5, count - 1) * 1.0
    d = adaptive(h, delta)
    assert adaptive(h * 1e-200, delta * 1e200) / 1e200 == pytest.approx(d, abs=1e-10)
    assert -adaptive(h[::-1], -delta[::-1])[::-1] == pytest.approx(d, abs=1e-10)
    assert adaptive(h, delta + rng.normal(size=len(h)) * 1e-15) == pytest.approx(d, abs=1e-10)


def test_numbers_beyond_float64():
    y, unit = [0, 1, 3, 4, 9], Fraction(10) ** 400
    S = fit(range(5), [value * unit for value in y], slopes="adaptive")
    assert [d / unit for d in S.d] == pytest.approx(fit(range(5), y, slopes="adaptive").d)
    assert certify(S, S.shape).holds is True
