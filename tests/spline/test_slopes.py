from fractions import Fraction

import numpy as np
import pytest

from rcfif_sym.spline import slopes


def chords(x, f):
    x = np.array(x)
    return np.diff(x), np.diff(f(x)) / np.diff(x)


X = [Fraction(text) for text in ("1", "3/2", "3", "4", "13/2")]


def test_arithmetic_means_are_exact_on_a_parabola():
    assert slopes.arithmetic(*chords(X, lambda x: x**2)).tolist() == [2 * x for x in X]


def test_high_order_slopes_are_exact_on_a_cubic():
    assert slopes.high_order(*chords(X, lambda x: x**3)).tolist() == [3 * x**2 for x in X]


def test_geometric_means_on_a_hyperbola_worked_out_separately():
    x = np.arange(2.0, 7.0)
    inner = slopes.geometric(*chords(x, lambda x: 1 / x))[1:-1]
    assert inner == pytest.approx(-1 / (x[1:-1] * np.sqrt(x[:-2] * x[2:])))


def test_harmonic_means_are_exact_on_a_hyperbola_ends_included():
    assert slopes.harmonic(*chords(X, lambda x: 3 - 1 / x)).tolist() == [1 / x**2 for x in X]


@pytest.mark.parametrize(
    ("y", "d"),
    [
        ([0, 2, 2, 5], [2, 0, 0, 3]),
        ([0, 2, 1], [2, 0, -1]),
        ([1, 1, 4], [0, 0, 3]),
        ([1, 4], [3, 3]),
    ],
)
def test_harmonic_means_at_flat_runs_and_turns(y, d):
    delta = np.diff([Fraction(value) for value in y])
    assert slopes.harmonic(0 * delta + 1, delta).tolist() == d


def test_one_sided_chords():
    h, delta = chords([0, 1, 3], lambda x: x**2)
    assert slopes.rule_named("forward")(h, delta).tolist() == [1, 4, 4]
    assert slopes.rule_named("backward")(h, delta).tolist() == [1, 1, 4]
