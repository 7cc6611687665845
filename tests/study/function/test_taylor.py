"""Enclosures of derivatives, against mpmath's numerical derivatives."""

import mpmath
import pytest
from gmpy2 import mpq
from hypothesis import given
from hypothesis import strategies as st

from rcfif_sym.formula.parser import parse_expression
from rcfif_sym.numbers import exact
from rcfif_sym.study.function.intervals import LINE, Undefined
from rcfif_sym.study.function.taylor import Taylor

mp = mpmath.MPContext()
mp.dps = 60

#: Each is smooth on [0.1, 0.9].
FORMULAS = {
    "exp(-x**2) / (1 + x)": lambda x: mp.exp(-(x**2)) / (1 + x),
    "sin(20*x) * cos(9*x)": lambda x: mp.sin(20 * x) * mp.cos(9 * x),
    "tan(x) + tan(x + pi/2)": lambda x: mp.tan(x) - mp.cot(x),
    "asin(x) - 2*acos(x) + atan(3*x)": lambda x: mp.asin(x) - 2 * mp.acos(x) + mp.atan(3 * x),
    "sinh(x) * cosh(x - 1/2) + tanh(x)": lambda x: mp.sinh(x) * mp.cosh(x - 0.5) + mp.tanh(x),
    "asinh(x) + acosh(x + 1) * atanh(x)": lambda x: mp.asinh(x) + mp.acosh(x + 1) * mp.atanh(x),
    "erf(x) * log(x)": lambda x: mp.erf(x) * mp.log(x),
    "x**x + x**pi + sqrt(x) + E*2**x": lambda x: x**x + x**mp.pi + mp.sqrt(x) + mp.e * 2**x,
    "(x - 1/2)**6 + (x - 1)**-3 + (x - 1)**-2": lambda x: (x - 0.5) ** 6 + x / (x - 1) ** 3,
    "abs(x - 2) * abs(exp(x)) + abs(x**x)": lambda x: (2 - x) * mp.exp(x) + x**x,
}


def enclosures(text, low, high, order=4):
    arithmetic = Taylor(100)
    expr = parse_expression(text, ["x"], functions=True)
    return arithmetic.derivatives(expr, arithmetic.between(mpq(low), mpq(high)), order)


def reference(text, x):
    return map(exact, mp.diffs(FORMULAS[text], mp.mpf(int(x.numerator)) / int(x.denominator), 4))


@pytest.mark.parametrize("text", FORMULAS)
def test_derivatives_at_a_point_are_enclosed_tightly(text):
    x = mpq(3, 7)
    for term, value in zip(enclosures(text, x, x), reference(text, x), strict=True):
        low, high = term.rationals()
        assert low <= value <= high
        assert high - low < 1e-22


@given(st.sampled_from(sorted(FORMULAS)), st.lists(st.integers(10, 90), min_size=3, max_size=3))
def test_an_enclosure_holds_every_point_of_its_interval(text, hundredths):
    low, x, high = (mpq(n, 100) for n in sorted(hundredths))
    for term, value in zip(enclosures(text, low, high), reference(text, x), strict=True):
        slack = mpq(1, 10**40)  # for mpmath's own error
        assert term.low <= value + slack
        assert value - slack <= term.high


@pytest.mark.parametrize(
    ("text", "low", "high", "reached"),
    [("sin(x)", 1, 2, 1), ("sin(x)", 4, 5, -1), ("cos(x)", -1, 1, 1), ("cos(x)", 3, 4, -1)],
)
def test_a_crest_inside_the_interval_is_not_missed(text, low, high, reached):
    assert reached in enclosures(text, low, high, 0)[0]


@pytest.mark.parametrize("text", ["1/x", "tan(x + 1)", "sqrt(x)", "atan(1/x)", "asin(2*x)"])
def test_a_possible_singularity_gives_the_whole_line(text):
    assert enclosures(text, -1, 1, 0) == [LINE]


def test_a_kink_on_the_edge_of_the_interval_is_not_missed():
    assert [term.is_bounded for term in enclosures("abs(x)", 0, 1, 1)] == [True, False]


def test_zero_times_infinity_is_not_zero():
    # The slope at 0 is −1/2, which the chain rule gives as 0 · ∞.
    assert not enclosures("cos(sqrt(x))", 0, 0, 1)[1].is_bounded


def test_a_value_that_is_certainly_not_real_is_refused():
    with pytest.raises(Undefined, match="not real"):
        enclosures("log(x)", -2, -1)
