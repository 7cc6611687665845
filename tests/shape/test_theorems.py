from fractions import Fraction

import pytest

from rcfif_sym import InputError, RationalCubicFIF
from rcfif_sym.shape.theorems import paper_conditions
from rcfif_sym.spline.general import RationalFIF

X, Y = [0, 2, 3, 9, 11], [0, 4, 7, 9, 13]


def test_the_bounds_of_section_6_1_worked_out_separately():
    rows = paper_conditions(RationalCubicFIF(X, Y, r=[2, 2, 31, 0.5]), "increasing")
    assert [str(row.alpha_bound) for row in rows] == ["2/11", "1/11", "2/13", "2/11"]
    assert [row.holds for row in rows] == [True, True, True, False]
    assert (rows[3].interval, rows[3].r_bound, rows[3].fault) == (4, 2, "r = 0.5 is below 2")


def test_a_scaling_on_the_strict_bound_admits_no_r():
    row = paper_conditions(RationalCubicFIF(X, Y, alpha=[0, 0, "2/13", 0], r=999), "increasing")[2]
    assert (row.holds, row.r_bound) == (False, None)


def test_reflected_data_have_the_same_conditions():
    def rows(sign, shape):
        S = RationalCubicFIF([0, 1, 2, 4], [sign * y for y in (0, 1, 5, 30)], alpha=0.01, r=4)
        return [(row.alpha_bound, row.r_bound, row.holds) for row in paper_conditions(S, shape)]

    assert rows(1, "convex") == rows(-1, "concave")
    assert rows(1, "increasing") == rows(-1, "decreasing")


def test_a_negative_scaling_needs_a_ceiling_that_is_neither_too_low_nor_too_high():
    # x² + x, whose slope lies in [1, 3].
    S = RationalCubicFIF([0, 0.5, 1], [0, 0.75, 2], [1, 2, 3], -0.1)

    def holds(ceiling):
        return all(row.holds for row in paper_conditions(S, slope_bounds=(0, ceiling)))

    ceilings = [Fraction(359, 100), Fraction(18, 5), 6, Fraction(601, 100)]
    assert [holds(ceiling) for ceiling in ceilings] == [False, True, True, False]
    assert "negative" in paper_conditions(S, "increasing")[0].fault


@pytest.mark.parametrize("shape", ["positive", "increasing", "convex"])
def test_a_negative_scaling_meets_no_theorem_though_all_else_holds(shape):
    def rows(alpha):
        S = RationalCubicFIF([0, 1, 2], [1, 3, 7], [1, 3, 5], [alpha, 0], r=50)
        return [(row.holds, row.fault) for row in paper_conditions(S, shape)]

    assert rows("1/100") == [(True, None), (True, None)]
    assert rows("-1/100") == [(False, "α = -0.01 is negative"), (True, None)]


def test_another_schemes_spline_is_refused_rather_than_found_faultless():
    with pytest.raises(InputError, match="own spline only"):
        paper_conditions(RationalFIF(X, Y, denominator=[1, 2]), "increasing")
