"""Recovering parameters from samples that a known spline made."""

from fractions import Fraction as F

import numpy as np
import pytest
from scipy.optimize import least_squares

from rcfif_sym import InputError, RationalCubicFIF, ShapeError, certify, recover
from rcfif_sym.paper.examples import spline

FIGURE = spline("1a")


def samples(S, count=2000, noise=0):
    x = np.linspace(float(S.x[0]), float(S.x[-1]), count)
    return x, S(x) + np.random.default_rng(0).normal(0, noise, count)


def recovered(S, count=2000, noise=0, **options):
    options.setdefault("r", 3 if options.get("fit_r") else S.r)
    return recover(S.x, S.y, *samples(S, count, noise), S.d, **options)


def misfit(S, x, y):
    return np.linalg.norm(S(x) - y)


def test_figure_1a_from_clean_samples():
    S = recovered(FIGURE)
    assert S.scalings.floats == pytest.approx([0.18, 0.09, 0.1, 0.18], abs=1e-12)
    assert (S.x, S.y, S.d, S.r) == (FIGURE.x, FIGURE.y, FIGURE.d, FIGURE.r)


def test_r_too():
    S = recovered(FIGURE, 500, fit_r=True)
    assert S.scalings.floats == pytest.approx([0.18, 0.09, 0.1, 0.18], abs=1e-10)
    assert S.tensions.floats == pytest.approx([2, 1.8, 31, 0.5], rel=1e-9)


@pytest.mark.parametrize(("knots", "count"), [(4, 30), (9, 300), (150, 15_000)])
def test_either_sign_from_scattered_samples_with_default_slopes(knots, count):
    random = np.random.default_rng(knots)
    x, y = np.cumsum(random.uniform(0.5, 1, knots)), random.normal(size=knots)
    alpha = np.diff(x) / np.ptp(x) * random.uniform(-0.99, 0.99, knots - 1)
    at = random.uniform(x[0], x[-1], count)
    S = recover(x, y, at, RationalCubicFIF(x, y, None, alpha)(at))
    assert S.scalings.floats == pytest.approx(alpha, abs=1e-9)


def test_noisy_samples_give_the_least_squares_fit():
    x, y = samples(FIGURE, 500, 0.05)
    bound = 0.9999 * np.array(FIGURE.a, float)
    best = least_squares(
        lambda alpha: FIGURE.with_scalings(alpha)(x) - y, bound / 2, bounds=(-bound, bound)
    )
    assert recovered(FIGURE, 500, 0.05).scalings.floats == pytest.approx(best.x, abs=1e-4)


def test_the_error_is_in_proportion_to_the_noise():
    truth = FIGURE.scalings.floats
    small, large = (
        recovered(FIGURE, noise=noise).scalings.floats - truth for noise in (1e-6, 1e-3)
    )
    assert 1e-6 < abs(large).max() < 1e-4
    assert large == pytest.approx(1000 * small, rel=0.01)


@pytest.mark.parametrize("fit_r", [False, True])
def test_a_shape_is_kept_though_the_samples_break_it(fit_r):
    broken, mended = spline("3a"), spline("3a", {("alpha", 4): "0.0007"})
    x, y = samples(broken, 600)
    assert certify(recovered(broken, 600), "convex").holds is False
    S = recovered(broken, 600, shape="convex", fit_r=fit_r)
    assert certify(S, "convex").holds is True and S.shape == ("convex",)
    assert misfit(S, x, y) <= misfit(mended.with_scalings([*mended.alpha[:3], "0.0004"]), x, y)


@pytest.mark.parametrize("fit_r", [False, True])
def test_noisy_samples_under_a_shape(fit_r):
    x, y = samples(FIGURE, 400, 0.3)
    S = recovered(FIGURE, 400, 0.3, shape="increasing", fit_r=fit_r)
    assert certify(S, "increasing").holds is True
    assert misfit(S, x, y) <= misfit(FIGURE, x, y)


def test_a_pasted_spline():
    S = recovered(spline("4b"), 600, shape="comonotone")
    assert S.breaks == (2, 4)
    assert S.scalings.floats == pytest.approx([0.2, 0.2, 0.3, 0.3, 0.4, 0.4], abs=1e-10)


def test_large_offsets_and_extreme_sizes():
    near = RationalCubicFIF([0, 1000, 3000], [0, 3e200, 1e200], [0, 0, 0], [0.2, -0.5])
    at = np.arange(0, 3000, 7)
    far = [17 * 10**17 + int(x) for x in near.x]
    S = recover(far, near.y, at + 17 * 10**17, near(at), near.d)
    assert S.scalings.floats == pytest.approx([0.2, -0.5], abs=1e-10)


@pytest.mark.parametrize("noise", [0, 0.01])
@pytest.mark.parametrize("y", [[0, 1, 9], [0, 0, 0]])
def test_scalings_that_do_not_matter_still_give_the_curve(y, noise):
    S = recovered(RationalCubicFIF([0, 1, 3], y, None, 0.2), 200, noise)
    assert S.exact(F(1, 3)) == F(y[1], 9)


def test_two_knots_have_no_scaling():
    S = recovered(RationalCubicFIF([0, 1], [0, 1], [0, 3], 0, 5), 20, fit_r=True)
    assert S.alpha == (0,) and float(S.r[0]) == pytest.approx(5)


def test_an_r_too_small_for_the_shape_is_named():
    with pytest.raises(ShapeError, match=r"interval 3 .* r = 3; .* fit_r=True"):
        recovered(FIGURE, 200, r=3, shape="increasing")


@pytest.mark.parametrize(
    ("x", "y", "message"),
    [
        ([1, 2.5, 5, 12], [1, 2, 3, 4], r"sample_x\[3\]: x = 12 is outside"),
        ([1, 2.5, 5, 10], [1, 2, 3], "sample_y has 3 values"),
        ([1, 2.5, 5, 10], [1, np.nan, 3, 4], r"sample_y\[1\]"),
        ([1, 2, 3, 5, 10], [1, 4, 7, 8, 9], "too few samples inside interval 2"),
        ([], [], "too few samples inside interval 1"),
        (5, 5, "sequence"),
    ],
)
def test_bad_samples(x, y, message):
    with pytest.raises(InputError, match=message):
        recover(FIGURE.x, FIGURE.y, x, y)


def test_one_dominant_interval_does_not_end_in_a_false_minimum():
    x = np.array([0, 0.001, 0.01, 0.1, 1, 100])
    hidden = RationalCubicFIF(x, np.sqrt(x), alpha=np.diff(x) / 200, r=4)
    at = np.linspace(x[:-1], x[1:], 100).ravel()
    S = recover(x, hidden.y, at, hidden(at), fit_r=True)
    assert S.scalings.floats == pytest.approx(hidden.scalings.floats, rel=1e-6)
    assert S.tensions.floats == pytest.approx(4, rel=1e-6)


def test_a_scaling_near_one_is_reached():
    hidden = RationalCubicFIF([0, 1, 2, 100], [0, 1, 3, 9], alpha=[0.005, -0.005, 0.95])
    assert recovered(hidden, 300).scalings.floats == pytest.approx([0.005, -0.005, 0.95], abs=1e-8)
