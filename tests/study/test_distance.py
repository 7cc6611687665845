"""The distance from the classical spline, against known values and dense samples."""

from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings

from rcfif_sym import RationalCubicFIF, Scheme
from rcfif_sym.paper.examples import spline
from rcfif_sym.strategies import splines
from rcfif_sym.study.bounds.from_classical import sharper_bound
from rcfif_sym.study.distance import distance


def dense(S, count=50_001):
    return np.linspace(float(S.x[0]), float(S.x[-1]), count)[1:-1]


def sampled_bound(S):
    """The sharper bound as it is defined: one b_i for each interval."""
    xs, ends = dense(S, 5_001), [column[:: len(S.r)] for column in (S.x, S.y, S.d)]
    s = S.classical()(xs)
    norms = [abs(s - RationalCubicFIF(*ends, 0, r)(xs)).max() for r in S.r]
    sizes = np.abs(np.array(S.alpha, float))
    return (sizes * norms).max() / (1 - sizes.max())


def test_figure_1a():
    found = distance(spline("1a"))
    assert float(found.measured) == pytest.approx(1.04, abs=0.005)
    assert float(found.sharper) == pytest.approx(1.20, abs=0.005)
    assert float(found.paper) == pytest.approx(139, abs=0.5)


@pytest.mark.parametrize("name", ["1a", "1f", "3a", "4a", "4b"])
def test_the_measured_distance_agrees_with_dense_samples(name):
    S = spline(name)
    found, s = distance(S), S.classical()
    assert float(found.measured) == pytest.approx(abs(S(dense(S)) - s(dense(S))).max(), rel=1e-5)
    assert float(found.measured) == pytest.approx(float(abs(S.mp(found.where) - s.mp(found.where))))
    assert found.measured <= found.sharper <= found.paper


@settings(max_examples=25)
@given(splines())
def test_the_sharper_bound_is_the_defined_one_rounded_up(S):
    expected = sampled_bound(S)
    assert expected - 1e-9 <= sharper_bound(S) <= expected * 1.01 + 1e-9


def test_many_different_denominators_still_give_a_close_bound():
    random = np.random.default_rng(0)
    x = np.arange(61)
    S = RationalCubicFIF(x, np.sin(x / 9), None, random.uniform(-1, 1, 60) / 61, 0.1 * x[:-1])
    assert 1 <= sharper_bound(S) / sampled_bound(S) <= 1.01


def test_a_quadratic_is_its_own_fractal_spline():
    found = distance(RationalCubicFIF([0, 1, 3], [0, 1, 9], [0, 2, 6], "0.3"))
    assert found.measured == found.sharper == 0 < found.paper


def test_a_tiny_distance_beside_large_values_keeps_its_digits():
    S = spline("1a")
    raised = RationalCubicFIF(S.x, [y + 10**60 for y in S.y], S.d, S.alpha, S.r)
    assert distance(raised).measured / distance(S).measured == pytest.approx(1, rel=1e-6)


def test_another_scheme_has_the_sharper_bound_alone():
    # Takagi's function, whose maximum is 2/3, less the tent of height 1/2.
    S = Scheme.named("affine").spline([0, "1/2", 1], [0, "1/2", 0], alpha="1/2")
    found = distance(S)
    assert found.paper is None
    assert float(found.measured) == pytest.approx(1 / 3, rel=0.02)
    assert found.sharper == Fraction(1, 2)
