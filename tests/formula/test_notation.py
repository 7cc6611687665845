import pytest
from sympy import E, Rational, Symbol, exp, log, pi, sin, symbols

from rcfif_sym import Scheme
from rcfif_sym.errors import InputError
from rcfif_sym.formula.parser import parse_expression
from rcfif_sym.symbolic.output.sections import derivation

t, u, v, x = symbols("theta u v x")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("u(1-θ)^2+2θ(1-θ)+vθ^2", u * (1 - t) ** 2 + 2 * t * (1 - t) + v * t**2),
        ("u*(1-θ) + vθ", u * (1 - t) + v * t),
        ("λ₁(1−θ)² + μᵢθ²", Symbol("lambda_1") * (1 - t) ** 2 + Symbol("mu_i") * t**2),
        ("lambda*(1-theta) + λ theta", Symbol("lamda") * (1 - t) + Symbol("lamda") * t),
        (r"1+(r_{i}-3)\theta(1-\theta)^{2}", 1 + (Symbol("r_i") - 3) * t * (1 - t) ** 2),
        (
            "α_iθ²(1-θ) + (u+v)(1-θ)²θ",
            Symbol("alpha_i") * t**2 * (1 - t) + (u + v) * (1 - t) ** 2 * t,
        ),
        ("1/2 + 1e-1u + u/v*2θ", Rational(1, 2) + u / 10 + 2 * u * t / v),
    ],
)
def test_reads_a_denominator_as_papers_print_it(text, expected):
    assert parse_expression(text, None, functions=False) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("sin(2πx)", sin(2 * pi * x)),
        ("1/(1+25x^2)", 1 / (1 + 25 * x**2)),
        ("x²e^(-x) + 2e", x**2 * exp(-x) + 2 * E),
        ("x(1-x) sin(x)", x * (1 - x) * sin(x)),
        ("log10(x) + x⁻¹", log(x) / log(10) + 1 / x),
    ],
)
def test_reads_a_function_as_papers_print_it(text, expected):
    assert parse_expression(text, ["x"], functions=True) == expected


@pytest.mark.parametrize(
    "text",
    ["1/2x", "1/-2x", "1/x^2(1+x)", "1/sin(x)x", "1/(1+x)(2+x)", "e^2x", "2^-3x", "x^x(1-x)"],
)
def test_a_product_with_two_readings_is_refused(text):
    with pytest.raises(InputError, match="not clear where"):
        parse_expression(text, ["x"], functions=True)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("u*(1-theta) + vtheta", r"v\*theta"),
        ("1 + r*θ_i", "must be written theta"),
        ("1 + r*t^2", "must be written theta"),
        ("u(1-θ)² + 2uvθ(1-θ) + vθ²", r"write it as u\*v"),
        ("1 + f(theta)", "not a function"),
        ("1 + gamma(1 + theta)", "not a function"),
    ],
)
def test_a_slip_does_not_become_a_parameter(text, cause):
    with pytest.raises(InputError, match=cause):
        Scheme(text)


def test_lambda_is_shown_and_set_under_its_own_name():
    scheme = Scheme("λ(1-θ) + θ", smoothness=0)
    assert "Q = λ (1 − θ) + θ" in derivation(scheme).text()
    assert r"\lambda" in derivation(scheme).latex()
    # R = θ / (3(1 − θ) + θ) between (0, 0) and (1, 1).
    assert scheme.spline([0, 1], [0, 1], λ=3)(0.5) == 0.25
