"""The two subdivision schemes against their rules, and the measures against known values."""

from fractions import Fraction

import numpy as np
import pytest

from rcfif_sym.paper.section5 import subdivision
from rcfif_sym.paper.section5.subdivision import METHODS, abscissae, measure, study
from rcfif_sym.proof import Effort, Verdict


def four_point(a, b, c, d):
    return (9 * (b + c) - (a + d)) / 16


def harmonic(a, b, c, d):
    u, v = a - 2 * b + c, b - 2 * c + d
    return (b + c) / 2 - (1 / (1 / u + 1 / v) / 4 if u * v > 0 else 0)


@pytest.mark.parametrize(("name", "rule"), [("four-point", four_point), ("harmonic", harmonic)])
def test_each_value_is_the_rule_applied_to_its_four_neighbours(name, rule):
    y = [3, -1, 0, 4, 11, 12, 12, 12, 7]

    def at(x):
        step = Fraction(1, x.denominator)
        return (
            Fraction(y[int(x)]) if step == 1 else rule(*(at(x + k * step) for k in (-3, -1, 1, 3)))
        )

    expected = [float(at(Fraction(x))) for x in abscissae(len(y), 3)]
    assert METHODS[name](np.array(y, float), 3) == pytest.approx(expected, abs=1e-13)


def test_the_measures_are_those_that_theory_gives():
    linear, nonlinear, classical, *fractal = study().values()
    # The four-point scheme's basic function lives on [−3, 3]; three-point slopes reach one knot.
    assert [each.reach for each in study().values()] == [6, 6, 4, 12, 12]
    assert [u.order for u in (linear, nonlinear, classical)] == pytest.approx([4, 4, 3], abs=0.05)
    assert classical.exponent == pytest.approx(1, abs=0.03)
    assert linear.convex < nonlinear.convex == fractal[-1].convex == subdivision.TRIALS


def test_a_polygon_has_order_two_and_a_slope_that_jumps():
    found = measure(lambda y, levels: np.interp(abscissae(len(y), levels), range(len(y)), y))
    assert found == pytest.approx((subdivision.TRIALS, 2, 2, 0), abs=0.05)


@pytest.mark.parametrize("change", [{"convex": 7}, {"reach": 4}, {"exponent": 1}])
def test_the_claim_follows_the_measures(monkeypatch, change):
    *others, (name, last) = study().items()
    monkeypatch.setattr(
        subdivision, "study", lambda: dict(others) | {name: last._replace(**change)}
    )
    assert subdivision.CLAIMS[0].check(Effort()).verdict is Verdict.UNDECIDED
