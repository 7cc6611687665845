import re
from fractions import Fraction

import pytest
import sympy

from rcfif_sym import InputError, LimitError, Scheme

PAPER = "1 + (r-3)*theta*(1-theta)"


@pytest.mark.parametrize(
    ("denominator", "assume"),
    [
        (PAPER, "r >= -1"),
        (PAPER, "r > -1.001"),
        ("1 - u*theta", ()),
        ("u*(1-theta) + v*theta", "u > -1"),
        ("theta", ()),
        ("-1", ()),
        ("(3*theta - 1)**2", ()),
        ("u*(1-theta)**2 - w*theta*(1-theta) + v*theta**2", ()),
        ("1000000 - u*theta*(1-theta)", ()),
    ],
)
def test_a_denominator_that_is_not_positive_is_refused_with_a_point(denominator, assume):
    with pytest.raises(InputError, match="is not positive") as refusal:
        Scheme(denominator, assume=assume)
    place = str(refusal.value).split(" at ")[1].split(" (assuming")[0]
    point = {name: Fraction(value) for name, value in re.findall(r"(\w+) = ([-\d./]+)", place)}
    assert 0 <= point["theta"] <= 1
    assert eval(denominator, {}, point) <= 0
    assert not assume or eval(assume, {}, point)


def test_a_zero_that_is_not_rational_is_marked_as_rounded():
    with pytest.raises(InputError, match=r"0 at theta ≈ 0\.70710678"):
        Scheme("(2*theta**2 - 1)**2")


@pytest.mark.parametrize(
    ("denominator", "assume"),
    [
        ("1 + u*(3*theta - 1)**2", ()),
        ("1 - u*theta", "0 < u < 1"),
        ("u - v*theta", "u > v"),
        ("u*(1-theta)**2 - w*theta*(1-theta) + v*theta**2", "w**2 < 4*u*v"),
    ],
)
def test_positive_denominators_with_negative_coefficients_are_proved(denominator, assume):
    assert Scheme(denominator, assume=assume).positivity


@pytest.mark.parametrize(
    ("assume", "expected"),
    [
        ((), ("u > 0", "v > 0")),
        ("v > -1", ("u > 0", "v > -1")),
        ("v > -u", ("u > 0", "u + v > 0")),
        (["u + v < 5", "v >= 0"], ("u > 0", "u + v < 5", "v >= 0")),
    ],
)
def test_parameters_are_positive_unless_an_assumption_replaces_that(assume, expected):
    assert Scheme("4 + 4*u + v*theta", assume=assume).assume == expected


@pytest.mark.parametrize(
    ("given", "text"),
    [
        ("1+u * (3*θ-1)^2", "1 + u*(3*theta - 1)**2"),
        ("1 + theta**2**2", "1 + theta**4"),
        ("1 + theta + 0*beta", "1 + theta"),
    ],
)
def test_the_users_spelling_is_kept_where_it_is_plain(given, text):
    assert Scheme(given).text == text


def test_decimals_and_divisors_stay_exact():
    u, theta = sympy.symbols("u theta")
    assert Scheme("1 + 0.1*theta").denominator == 1 + theta / 10
    assert "." not in Scheme("1 + 0.1*theta").text
    assert Scheme("1 + theta/u").denominator == u + theta


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("exp(theta)",), "not a polynomial"),
        (("1/(1 + theta)",), "not a polynomial"),
        (("theta**0.5 + 1",), "not a polynomial"),
        (("0*u",), "is zero"),
        (("1/((u + 1)**2 - u**2 - 2*u - 1)",), "divides by zero"),
        (("1 + theta/(u - 1)",), "the divisor u - 1 is not positive"),
        (("1 + alpha*theta",), "reserved name 'alpha'"),
        (("1 + p*theta",), "reserved name 'p'"),
        (("1 + x",), "reserved name 'x'"),
        (("1 + pi*theta",), "reserved name 'pi'"),
        (("1 + U_1*theta",), "reserved name 'U_1'"),
        (("1 + __u*theta",), "a shape parameter is a letter"),
        (("1 + u*theta", 3), "smoothness must be 0, 1 or 2"),
        (("1 + u*theta", True), "smoothness must be a whole number"),
        (("1 + u*theta", 1, "v > 0"), "'v' is unknown"),
        (("1 + u*theta", 1, "theta > 0"), "'theta' is unknown"),
        (("1 + u*theta", 1, "u > 1, u < 0"), "no parameters that satisfy"),
        (("1 + theta", 1, "1 > 2"), "no parameters that satisfy"),
        (("1 + u*theta", 1, "1/u > 2"), "multiply it out"),
        (("1 + u*theta", 1, 7), "as text"),
        ((None,), "as text"),
    ],
)
def test_refusals_name_the_cause(arguments, cause):
    with pytest.raises(InputError, match=cause):
        Scheme(*arguments)


@pytest.mark.parametrize(
    ("denominator", "limit"),
    [
        ("1 + theta**5", "degree of a denominator, which is 4"),
        ("(1 + u + v + theta)**900", "degree of a denominator, which is 4"),
        ("(u + v + w)**900", "degree in the shape parameters"),
        ("a + b + c + e + f + g + k", "number of shape parameters"),
        ("(1 + u + v + w + theta)**4", "terms"),
        ("1 + 1e300*theta", "digits"),
    ],
)
def test_what_is_too_large_is_refused_by_name(denominator, limit):
    with pytest.raises(LimitError, match=limit):
        Scheme(denominator)


def test_an_unknown_name_lists_the_known_ones():
    with pytest.raises(InputError, match="paper, affine"):
        Scheme.named("akima")
