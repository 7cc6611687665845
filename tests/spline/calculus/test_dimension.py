"""The box dimension against closed forms and against counted oscillations."""

from fractions import Fraction as F
from math import log, log2

import numpy as np
import pytest

from rcfif_sym import InputError, RationalCubicFIF
from rcfif_sym.paper.examples import spline
from rcfif_sym.spline.calculus.dimension import moran_dimension
from rcfif_sym.spline.general import RationalFIF
from rcfif_sym.spline.loading import paste


def wave(alpha, start=0):
    return RationalCubicFIF([start, start + 1, start + 2], [0, 1, 0], [0, 1, 0], alpha)


def by_oscillations(S, nu):
    """The slope of log(boxes) against log(1/side), from 40 values in each column."""
    columns = [300, 1000, 3000]
    x = [np.linspace(float(S.x[0]), float(S.x[-1]), 40 * n).reshape(n, 40) for n in columns]
    boxes = [len(grid) * np.ptp(S(grid, nu), 1).sum() for grid in x]
    return np.polyfit(np.log(columns), np.log(boxes), 1)[0]


def test_figure_1a():
    assert spline("1a").box_dimension() == pytest.approx(1.6416, abs=5e-5)
    assert spline("1a").box_dimension(0) == 1


@pytest.mark.parametrize(
    ("S", "nu"),
    [
        (spline("1a"), 1),
        (spline("1c"), 1),
        (spline("1f"), 1),
        (wave([F(2, 5), F(-3, 10)]), 1),
        (wave([F(1, 5), F(-1, 6)]), 2),
        (RationalFIF([0, 1, 3], [0, 1, 0], None, [0.6, -0.8], denominator=[1], smoothness=0), 0),
    ],
)
def test_it_agrees_with_oscillations(S, nu):
    assert S.box_dimension(nu) == pytest.approx(by_oscillations(S, nu), abs=0.04)


def test_equal_intervals_have_a_closed_form():
    assert wave([F(2, 5), F(-3, 10)]).box_dimension() == pytest.approx(1 + log2(1.4), abs=1e-15)
    found = moran_dimension(np.array([0.9, 0, -0.8]), np.full(3, 1 / 3))
    assert found == pytest.approx(1 + log(1.7, 3), abs=1e-15)
    assert moran_dimension(np.array([0.5, 0.5]), np.array([0.3, 0.7])) == 1


def test_the_threshold_is_exact():
    assert wave([F(1, 6), F(1, 3)]).box_dimension() == 1
    above = wave([F(1, 6), F(1, 3) + F(1, 10**12)]).box_dimension()
    assert above == pytest.approx(1 + 2e-12 / log(2), abs=1e-15)
    assert wave(0).box_dimension() == 1


def test_an_interval_that_is_nearly_the_whole_range():
    # To first order in ε, (1 − ε)(1 − ε)^t + 2ε · ε^t = 1 + ε(2ε^t − 1 − t).
    e = F(1, 10**20)
    S = RationalCubicFIF([0, e, 1], [0, 1, 0], [0, 1, 0], [2 * e * e, (1 - e) ** 2])
    t = S.box_dimension() - 1
    assert 2 * 1e-20**t == pytest.approx(1 + t, rel=1e-12)


def test_a_smooth_spline_has_dimension_one_whatever_its_scalings():
    def parabola(nudge=0, r=3):
        return RationalCubicFIF([0, 1, 3], [0, 1 + nudge, 9], [0, 2, 6], [0.3, 0.6], r)

    assert parabola().box_dimension() == 1
    assert parabola(F(1, 10**40)).box_dimension() == parabola(r=4).box_dimension() > 1.8


def test_a_pasted_spline_has_the_dimension_of_its_roughest_piece():
    flat = RationalCubicFIF([4, 5, 6], [0, 0, 0], None, F(49, 100))
    S = paste([wave(F(3, 10)), wave(F(2, 5), 2), flat])
    assert S.box_dimension() == pytest.approx(1 + log2(1.6), abs=1e-15)


@pytest.mark.parametrize("nu", [2, 3, -1, 1.5])
def test_a_derivative_that_does_not_exist_is_refused(nu):
    with pytest.raises(InputError):
        spline("1a").box_dimension(nu)
