from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import mpmath
import pytest
from hypothesis import given
from hypothesis import strategies as st

from rcfif_sym import InputError, LimitError, RationalCubicFIF
from rcfif_sym.numbers import exact, fraction
from tests.oracle import SHARES, any_splines, figure_1a, inside, value

REFERENCE = [
    ("1", 0, "2.231626161543225438918201829512203121216"),
    ("1", 1, "1.392449526651636645633258411110511636275"),
    ("7.3", 0, "8.323783025732233823143011414370299282635"),
    ("7.3", 1, "0.05474366052987815345561015719953986169892"),
]


@pytest.mark.parametrize(("x", "nu", "digits"), REFERENCE)
def test_reference_values_of_figure_1a(x, nu, digits):
    assert mpmath.nstr(figure_1a().mp(x, nu), 40) == digits


@given(any_splines())
def test_points_are_the_oracles(S):
    points = S.points(2)
    assert len(points) == (len(S.x) - 1) ** 3 + 1
    assert all(y == value(S, x) for x, y in points[::7])


def test_depth_zero_is_the_knots():
    S = figure_1a()
    assert S.points(0) == list(zip(S.x, S.y, strict=True))
    assert S.points(0, nu=1) == list(zip(S.x, S.d, strict=True))


@given(any_splines(reach=5), SHARES, st.integers(1, 25))
def test_enclosures_hold_the_value_and_are_narrow(S, share, dps):
    x = inside(S, share)
    low, high = S.enclose(x, dps=dps)
    # With |α| < 1/2, what 160 terms leave out is below this.
    tail = Fraction(1, 10**43)
    assert low - tail <= value(S, x, 160) <= high + tail
    assert high - low <= Fraction(1000, 10**dps)


@given(any_splines(), SHARES, st.integers(0, 1))
def test_two_precisions_agree(S, share, nu):
    x = inside(S, share)
    low, high = S.enclose(x, nu, dps=60)
    scale = max(abs(y) for _, y in S.points(1, nu)) + abs(low)
    assert abs(fraction(exact(S.mp(x, nu, dps=25))) - (low + high) / 2) <= scale / 10**25


@given(any_splines(reach=5), SHARES.filter(lambda share: share < 1))
def test_the_derivative_is_the_limit_of_difference_quotients(S, share):
    x, step = inside(S, share), Fraction(1, 10**40)
    rise = S.enclose(x + step, dps=70)[0] - S.enclose(x, dps=70)[0]
    assert float(rise / step) == pytest.approx(float(S.mp(x, 1)), abs=1e-6)


@given(any_splines(reach=3, power=2), st.integers(1, 2), st.sampled_from([-1, 1]))
def test_one_sided_second_derivatives_at_the_knots(S, knot, direction):
    x, step = S.x[min(knot, len(S.x) - 2)], Fraction(direction, 10**40)
    rise = S.enclose(x + step, 1, dps=70)[0] - S.enclose(x, 1, dps=70)[0]
    second = S.mp(x, 2, side="left" if direction < 0 else "right")
    assert float(rise / step) == pytest.approx(float(second), rel=1e-6, abs=1e-6)


def test_quadratic_data_give_the_parabola_for_any_scalings():
    S = RationalCubicFIF([0, 1, 3, 4], [0, 1, 9, 16], [0, 2, 6, 8], ["0.2", "-0.4", "0.1"])
    assert all(y == x * x for x, y in S.points(3))
    low, high = S.enclose("2.7", nu=1)
    assert low <= Fraction("5.4") <= high


def test_a_cycle_is_closed_even_where_the_series_is_hopeless():
    S = RationalCubicFIF([0, 1, 2], [0, 1, 4], [1, 0, 0], "0.49999995")
    # 2/3 and 4/3 are mapped to each other, so the value solves a linear equation.
    low, high = S.enclose("2/3", nu=1)
    assert low == high == S.exact("2/3", nu=1)


def test_a_hopeless_series_is_refused_with_the_reason():
    S = RationalCubicFIF([0, 3, 7], [0, 1, 4], [1, 0, 0], ["0.42857138", "0.57142851"])
    with pytest.raises(LimitError, match=r"0\.9999998.*terms"):
        S.mp("1.2345", nu=1)
    with pytest.raises(LimitError, match="too slowly"):
        S(1.2345, nu=1)


def test_threads_at_different_precisions_share_a_spline():
    S, requests = figure_1a(), [(f"7.{k}", 20 + 13 * (k % 5)) for k in range(40)]
    with ThreadPoolExecutor(4) as pool:
        together = list(pool.map(lambda ask: S.enclose(ask[0], dps=ask[1]), requests))
    assert together == [figure_1a().enclose(x, dps=dps) for x, dps in requests]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"alpha": [0, "0.7"]}, r"interval 2 \(x from 1 to 3\).*0\.7.*a_2 = 2/3"),
        ({"alpha": ["-1/3", 0]}, r"interval 1.*-1/3.*a_1 = 1/3"),
        ({"r": [3, -1]}, r"interval 2.*r = -1.*above -1"),
        ({"r": [3, 3, 3]}, "3 values, but there are 2 intervals"),
        ({"d": [1, 2]}, "d has 2 values, but x has 3"),
        ({"x": [0, 3, 1]}, r"unsorted: x\[2\] = 1 follows"),
        ({"x": [0, 1], "y": [0, 1], "alpha": 0.1}, "two knots"),
        ({"breaks": [2]}, "inner knots"),
    ],
)
def test_parameters_outside_the_theory(change, message):
    with pytest.raises(InputError, match=message):
        RationalCubicFIF(**{"x": [0, 1, 3], "y": [0, 1, 9], **change})


def test_a_second_derivative_needs_small_scalings():
    with pytest.raises(InputError, match=r"interval 1.*a_1²"):
        figure_1a().mp(1, nu=2)
