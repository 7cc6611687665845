import random
from fractions import Fraction
from itertools import pairwise

import numpy as np
import pytest

from benchmarks.random_splines import SHAPES, blind_spline, borderline_spline
from rcfif_sym import InputError, RationalCubicFIF, certify
from rcfif_sym.spline.general import RationalFIF
from tests.oracle import figure_1a, value


def breaks_shape(S, shape, points):
    """Whether the values at these points show that the shape fails, by the evaluator alone."""
    if shape == "positive":
        return S.enclose(points[0], dps=120)[1] < 0
    slopes = [S.enclose(x, 1, dps=120) for x in points]
    i = max(k for k, knot in enumerate(S.x[:-1]) if knot <= points[0])
    rises = [b - a for a, b in pairwise(S.y)]
    if len(points) == 1:
        signs = [1] if shape == "increasing" else rises[max(i - (points[0] == S.x[i]), 0) : i + 1]
        return any(max(sign * end for end in slopes[0]) < 0 for sign in signs)
    falls, climbs = slopes[0][0] > slopes[1][1], slopes[0][1] < slopes[1][0]
    return points[0] < points[1] and (falls or (shape == "coconvex" and climbs))


@pytest.mark.parametrize("make", [blind_spline, borderline_spline])
@pytest.mark.parametrize("shape", SHAPES)
def test_random_splines_are_decided_and_never_wrongly(shape, make):
    rng, verdicts = random.Random(7), []
    for _ in range(30):
        S = make(rng, shape)
        verdict = certify(S, shape, work=5_000)
        verdicts.append(verdict.holds)
        if verdict.holds is False:
            assert breaks_shape(S, shape, verdict.witness)
        elif verdict.holds and shape in ("positive", "increasing"):
            assert min(y for _, y in S.points(3, nu=int(shape == "increasing"))) >= 0
        elif verdict.holds and shape == "convex":
            slopes = [slope for _, slope in S.points(3, 1)]
            assert slopes == sorted(slopes)
    assert verdicts.count(None) <= 1
    assert False in verdicts


def test_figure_1e_is_monotone_outside_the_papers_condition():
    assert certify(figure_1a().classical(), "increasing").holds is True


def test_a_slope_that_touches_zero_and_one_that_just_crosses():
    # The cubic 4 (θ − 1/2)³ has slope 0 at 1/2; the classical limit of d / Δ is 3.
    assert certify(RationalCubicFIF([0, 1], [0, 1], [3, 3]), "increasing").holds is True
    over = RationalCubicFIF([0, 1], [0, 1], [3, 3 + Fraction(1, 10**30)])
    assert over.exact(certify(over, "increasing").witness[0], nu=1) < 0


def test_a_slope_that_touches_zero_where_halving_never_lands():
    # (x − 1)³, whose slope is 0 at θ = 1/3.
    S = RationalCubicFIF([0, 3], [-1, 8], [3, 12])
    assert certify(S, "increasing").holds is True


def test_a_parabola_is_convex_whatever_its_scalings():
    S = RationalCubicFIF([0, 1, 3, 4], [0, 1, 9, 16], [0, 2, 6, 8], [-0.2, -0.4, 0.24])
    assert certify(S, ["convex", "increasing", "positive"]).holds is True
    assert certify(S, "concave").holds is False


def test_a_zero_slope_with_a_negative_scaling():
    data = [0, 1, 2], [0, 1, 3], [0, 2, 2]
    assert certify(RationalCubicFIF(*data, [-0.1, -0.05]), "increasing").holds is True
    # Beyond −a², the slope's oscillation about 0 outlasts its rise.
    wild = RationalCubicFIF(*data, [-0.4, -0.05])
    assert wild.exact(certify(wild, "increasing").witness[0], nu=1) < 0


def test_bounds_on_values_and_slopes():
    S = RationalCubicFIF([0, 1], [0, 0], [4, -4])  # 4x(1 − x)
    assert certify(S, bounds=(0, 1), slope_bounds=(-4, 4)).holds is True
    assert value(S, certify(S, bounds=(None, "0.999")).witness[0]) > Fraction("0.999")
    assert certify(S, slope_bounds=(-3, float("inf"))).witness == (1,)


def test_shapes_by_range():
    S = RationalCubicFIF([-1, 0, 1], [-1, 0, 1], [3, 0, 3], 0.1)  # x³
    assert certify(S, {(-1, 0): "concave", (0, 1): ["convex", "positive"]}).holds is True
    assert certify(S, {(-1, 0): "convex"}).holds is False


def test_a_range_holds_a_copy_of_what_lies_outside_it():
    # Each claimed interval looks fine by itself, and inherits its fault from the rest of the piece.
    S = RationalCubicFIF([0, 1, 2], [1, 0, -2], [-6, 3, -5], 0.4, 9)
    (x,) = certify(S, {(0, 1): "positive"}).witness
    assert x <= 1 and value(S, x) < 0
    S = RationalCubicFIF([0, 1, 2, 3], [0, 3, 6, 5], [4, 4, 0, -4], 0.3, 9)
    a, b = certify(S, {(0, 1): "convex"}).witness
    assert a < b <= 1 and S.exact(a, nu=1) > S.exact(b, nu=1)


def test_no_work_leaves_the_question_open_and_says_so():
    S = RationalCubicFIF([0, 1, 2], [0, 1, 3], [0, 2, 2], [-0.26, -0.05])
    verdict = certify(S, "increasing", work=0)
    assert (verdict.holds, verdict.witness, bool(verdict)) == (None, None, False)
    assert "work limit" in verdict.reason


def affine(y, alpha):
    return RationalFIF([0, 1, 2], y, alpha=alpha, denominator=[1], smoothness=0)


def test_a_scheme_with_corners():
    # α = 1/4 gives Archimedes' parabola, and α = 1/2 Takagi's function.
    assert certify(affine([0, 1, 0], 0.2), "concave").holds is True
    assert certify(affine([0, 1, 0], 0), {(0, 1): "convex", (1, 2): "convex"}).holds is True
    takagi = affine([0, 1, 0], 0.5)
    a, b, c = certify(takagi, "concave").witness
    assert takagi.exact(b) * (c - a) < takagi.exact(a) * (c - b) + takagi.exact(c) * (b - a)
    # De Rham's singular function.
    assert certify(affine([0, 0.7, 1], [0.7, 0.3]), "increasing").holds is True
    wobbly = affine([0, 0.7, 1], 0.7)
    a, b = certify(wobbly, "increasing").witness
    assert a < b and wobbly.exact(a) > wobbly.exact(b)


@pytest.mark.parametrize(
    ("shape", "message"),
    [
        ("monotone", "unknown shape 'monotone'.*increasing"),
        (None, "unknown shape None"),
        ([], "nothing to certify"),
        ({(0, 2): []}, "nothing to certify"),
        (["auto", "convex"], "stands alone"),
        ({(0, 4): "convex"}, "4 is none"),
        ({(3, 2): "convex"}, "empty"),
    ],
)
def test_a_shape_that_means_nothing(shape, message):
    with pytest.raises(InputError, match=message):
        certify(figure_1a(), shape)


@pytest.mark.parametrize(
    ("shape", "knot", "slope"),
    [("increasing", 1500, 20_000), ("convex", 700, 1403), ("positive", 0, -1)],
)
def test_the_quick_proof_for_a_long_spline_misses_no_single_fault(shape, knot, slope):
    x = np.arange(2002)
    d = 2 * x
    assert certify(RationalCubicFIF(x, x**2, d), [shape, "increasing"]).holds is True
    d[knot] = slope
    assert certify(RationalCubicFIF(x, x**2, d), shape).holds is False
    assert certify(RationalCubicFIF(x, x**2 - 1, 2 * x), ["increasing", "positive"]).holds is False
