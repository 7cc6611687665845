from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.interpolate import CubicHermiteSpline

from rcfif_sym import InputError, RationalCubicFIF, fit, limits
from rcfif_sym.errors import LimitError
from rcfif_sym.spline.calculus.roots import flat_intervals
from rcfif_sym.spline.general import RationalFIF
from tests.oracle import any_splines, figure_1a, value

HILL = range(7), [0, 1, 4, 9, 5, 2, 0]
WAVE = [0, 1, 2.5, 4], [1, -2, 0.5, 3], [9, 1, -14, 2]


@pytest.mark.parametrize("roughness", [0, 0.9])
def test_both_crossings_of_a_hill(roughness):
    S = fit(*HILL, roughness=roughness)
    up, down = S.roots(4.5)
    assert 2 < up < 3 and 4 < down < 5
    assert [float(value(S, Fraction(x))) for x in (up, down)] == pytest.approx([4.5] * 2, rel=1e-14)
    assert S.roots(9).tolist() == [3]
    assert S.roots().tolist() == [0, 6]
    assert S.roots(10).shape == (0,)


@pytest.mark.parametrize("level", [0, 0.5, 1.2, -2.01, 7])
@pytest.mark.parametrize("nu", [-1, 0, 1, 2])
def test_the_roots_of_the_classical_cubic_are_scipys(nu, level):
    S, peer = RationalCubicFIF(*WAVE), CubicHermiteSpline(*WAVE).derivative(nu)
    ours = S.antiderivative() if nu < 0 else S.derivative(nu)
    expected = np.unique(peer.solve(level, extrapolate=False).round(11))
    np.testing.assert_allclose(ours.roots(level), expected, rtol=0, atol=1e-11)
    if nu == 2:
        expected = peer.solve(level, discontinuity=False, extrapolate=False)
        np.testing.assert_allclose(ours.roots(level, jumps=False), expected, rtol=0, atol=1e-11)


@pytest.mark.parametrize("alpha", [0, [0.2, -0.4, 0.1]])
def test_a_parabola_touches_crosses_and_misses(alpha):
    x = np.array([-1, 0, 2, 3]) - Fraction(1, 3)
    S = RationalCubicFIF(x, x**2 + 1, 2 * x, alpha)
    assert S.roots(1) == pytest.approx([0], abs=1e-15)
    assert S.roots(1 + 1e-12) == pytest.approx([-1e-6, 1e-6], rel=1e-3)
    assert len(S.roots(1 - 1e-12)) == 0
    assert S.derivative().roots(1) == pytest.approx([0.5])


def test_a_rough_curve_touches_at_its_peak_once():
    S = RationalCubicFIF([0, 1, 2, 3], [0, 1, 1, 0], [2, 1, -1, -2], 0.1, 5)
    peak = float(S.mp(1.5))
    assert S.roots(peak) == pytest.approx([1.5], abs=1e-6)
    assert len(S.roots(peak + 1e-12)) == 0
    assert S.roots(peak - 1e-6).sum() == pytest.approx(3)


def test_a_flat_run_gives_its_knots():
    S = fit(range(6), [3, 5, 5, 5, 8, 2])
    assert S.roots(5)[:3].tolist() == [1, 2, 3] and len(S.roots(5)) == 4
    assert flat_intervals(S, 5).tolist() == flat_intervals(S, 0, 1).tolist() == [1, 2]
    assert len(flat_intervals(S, 3)) == 0


def test_a_knot_that_only_comes_close_is_no_root():
    assert len(fit(range(3), [1, 1e-20, 1]).roots()) == 0


@given(any_splines(), st.integers(-90, 90))
def test_every_crossing_that_sampling_sees_is_found(S, tenths):
    level = tenths / 10 + 0.013
    found, at = S.roots(level), np.linspace(float(S.x[0]), float(S.x[-1]), 4_001)
    above = S(at) > level
    counts = np.diff(np.searchsorted(found, at))
    assert (counts % 2 == (above[1:] != above[:-1])).all()
    assert S(found) == pytest.approx(level, abs=1e-9)


def test_the_many_crossings_of_a_very_rough_curve():
    S = RationalCubicFIF([0, 1, 2, 3], [0, 0, 0, 0], [9, 0, 0, 9], "-0.3")
    found, at = S.roots(0.3), np.linspace(0, 3, 30_001)
    # Some are far too close for any grid, but the exact values between them alternate.
    above = [S.mp(x, dps=30) > 0.3 for x in [0, *(found[1:] + found[:-1]) / 2, 3]]
    assert above == [k % 2 == 1 for k in range(len(found) + 1)]
    assert len(found) > np.count_nonzero(np.diff(S(at) > 0.3)) > 4
    assert ((S(at) > 0.3) == np.searchsorted(found, at) % 2).all()


@pytest.mark.parametrize(("alpha", "r"), [(0, "1e400"), (0.1, 1e9)])
def test_a_huge_tension_is_no_obstacle(alpha, r):
    S = RationalCubicFIF(range(4), [0, 1, -1, 2], [5, 5, 5, 5], alpha, r)
    assert S(found := S.roots(0.5)) == pytest.approx(0.5, abs=1e-14)
    assert np.floor(found).tolist() == [0, 1, 2]
    assert alpha or found == pytest.approx([0.5, 1.25, 2.5])  # the broken line's


def test_many_roots_are_those_found_one_by_one():
    x = np.arange(60.0)
    y = np.cumsum(1 + np.sin(x) ** 2)
    S, levels = fit(x, y, roughness=0.5), np.linspace(2, 80, 30)
    assert S.solve(levels).tolist() == [S.solve(level) for level in levels]
    assert S.solve(levels).tolist() == [S.roots(level)[0] for level in levels]
    assert fit(x, (-1) ** x).roots()[1:-1] == pytest.approx(x[1:-2] + 0.5)


def test_a_scheme_that_is_only_continuous():
    S = RationalFIF([0, 1, 2], [0, 1, 0], alpha="1/4", denominator=[1], smoothness=0)
    assert S.roots(0.75) == pytest.approx([0.5, 1.5])  # Archimedes' parabola, x (2 − x)
    # Its parts are lines, so every further crossing comes from the scaled copies.
    rough, at = S.with_scalings(-0.45), np.linspace(0, 2, 4_001)
    found = rough.roots(0.0513)
    assert len(found) > 2
    assert ((rough(at) > 0.0513) == np.searchsorted(found, at) % 2).all()


def test_what_cannot_be_listed_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "ROOT_CELLS", limits.Limit("cells", 10_000))
    with pytest.raises(LimitError, match="endless roots"):
        figure_1a().derivative().roots(2)
    with pytest.raises(InputError, match="jumps in every stretch"):
        figure_1a().with_scalings(0.001).derivative(2).roots()
    with pytest.raises(InputError, match="single number"):
        figure_1a().roots([1, 2])
    with pytest.raises(InputError, match="level is nan"):
        figure_1a().roots(np.nan)


@pytest.mark.parametrize("count", [18, 50, 300])
def test_a_long_rough_piece_is_searched_in_stages(count, monkeypatch):
    rng = np.random.default_rng(count)
    x, y = np.cumsum(rng.uniform(0.5, 1.5, count)), rng.uniform(-1, 1, count)
    S = RationalCubicFIF(x, y, alpha=rng.uniform(-0.95, 0.95, count - 1) * np.diff(x) / np.ptp(x))
    # Splitting each crossed interval into all the others would take count² / 2 cells.
    monkeypatch.setattr(limits, "ROOT_CELLS", limits.Limit("cells", 15_000 + 80 * count))
    found = S.roots(0)
    assert abs(S(found)).max() < 1e-11
    near = found[:, None] + np.linspace(-0.02, 0.02, 400)
    at = np.union1d(near.clip(x[0], x[-1]), np.linspace(x[0], x[-1], 50 * count))
    crossed = np.flatnonzero(np.diff(S(at) > 0))
    assert len(crossed) > count / 3
    assert (found.searchsorted(at[crossed + 1], "right") > found.searchsorted(at[crossed])).all()


def test_an_antiderivative_turns_between_far_out_knots():
    # S = 1 − t/500 from the first knot, so F = t − t²/1000 is above 249.9 for t in (490, 510) only.
    start = 17 * 10**17
    found = RationalCubicFIF([start + 100, start + 1100], [1, -1]).antiderivative().roots(249.9)
    assert len(found) and abs(found - start - 600).max() <= np.spacing(float(start))
