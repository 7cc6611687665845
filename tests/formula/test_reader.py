"""A formula is kept as it was written, and can be taken apart, printed and evaluated exactly."""

import pickle
from fractions import Fraction

import numpy as np
import pytest

from rcfif_sym.errors import InputError, LimitError
from rcfif_sym.formula.conditions import divisors, split
from rcfif_sym.formula.exact import Inexact, Undefined, enclose, evaluate, holds
from rcfif_sym.formula.parser import parse_expression, parse_relations
from rcfif_sym.formula.reader import read_comparisons, read_formula


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("y_{i+1} − y_{N−1}d_{ i } + yᵢ₊₁", "y_ip1 - y_Nm1*d_i + y_ip1"),
        ("λ₁θ(1−θ)", "lambda_1*theta*(1 - theta)"),
        ("||x| − |y||", "abs(abs(x) - abs(y))"),
        ("|x| + 2|y|²|z|", "abs(x) + 2*abs(y)**2*abs(z)"),
        ("|s − p|/|s − q|", "abs(s - p)/abs(s - q)"),
        ("θ|−x|(1 + |y|)", "theta*abs(-x)*(1 + abs(y))"),
        ("2√x + √(p s) − √2/2", "2*sqrt(x) + sqrt(p*s) - sqrt(2)/2"),
        ("a Max(1, b, min(c, π))", "a*max(1, b, min(c, pi))"),
        ("x/x + 0*p/q", "x/x + 0*p/q"),
        ("a - (b - c)/(d/f) - -g", "a - (b - c)/(d/f) - (-g)"),
        ("(-x)^2 + x^-1 + 1.00000000000000000001", "(-x)**2 + x**(-1) + 1.00000000000000000001"),
    ],
)
def test_reads_and_prints_back(text, plain):
    formula = read_formula(text)
    assert str(formula) == plain
    assert read_formula(plain) == formula == pickle.loads(pickle.dumps(formula))
    point = {name: Fraction(k + 2, 7) for k, name in enumerate(sorted(formula.names))}
    assert enclose(read_formula(formula.text()), point, 20) == enclose(formula, point, 20)


@pytest.mark.parametrize("text", ["|a|b|c|", "|2|x| - 1|", "|x", "(|x)|", "√2x", "√x²", "1/2|x|"])
def test_two_readings_are_refused(text):
    with pytest.raises(InputError, match="not clear"):
        read_formula(text)


def test_a_condition_is_split_and_keeps_its_divisors():
    chain = read_comparisons("0 ≤ α < min(a, a d/d_1), r ≥ 1 + max(|u|, 0*p/q)/2, x/x ≠ q⁻²")
    assert [piece.text() for whole in chain for piece in split(whole)] == [
        *("0 ≤ α", "α < a", "α < a d/d_1"),
        *("r ≥ 1 + u/2", "r ≥ 1 + (−u/2)", "r ≥ 1 + (0 p/q)/2"),
        "x/x ≠ q^(−2)",
    ]
    assert [str(d) for whole in chain for d in divisors(whole)] == ["d_1", "q", "x", "q"]


@pytest.mark.parametrize(
    "text", ["x < max(a, b)", "|x| > 1", "x < c min(a, b)", "x < -2 min(a, b)"]
)
def test_an_alternative_is_not_split(text):
    [whole] = read_comparisons(text)
    assert split(whole) == [whole]


def test_a_rule_is_evaluated_exactly():
    rule, values = read_formula("max(3, (p+s)/q)"), {"p": np.int64(7), "s": "0.5"}
    assert evaluate(rule, values | {"q": 2}) == Fraction(15, 4)
    assert evaluate(rule, values | {"p": Fraction(1, 3), "q": 1}) == 3
    with pytest.raises(Undefined, match="q is 0"):
        evaluate(rule, values | {"q": 0})


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("sqrt(x) sqrt(8) == 4", True),
        ("sqrt(3 + 2 sqrt(x)) > 1 + sqrt(x)", False),
        ("sqrt(3 + 2 sqrt(x)) >= 1 + sqrt(x)", True),
        ("sqrt(x + 1e-400) > sqrt(x)", True),
        ("π < 3.14159265358979323846264338327950288", False),
        ("(4x)^(2/3) == 4", True),
        ("max(log(x), 0.7) == 0.7", True),
    ],
)
def test_comparisons_have_no_tolerance(text, expected):
    assert holds(*read_comparisons(text), {"x": 2}) is expected


@pytest.mark.parametrize(
    "text", ["0*x/(x - 2)", "max(1, sqrt(-x))", "log(2 - x)", "1/(sqrt(x)^2 - 2)", "asin(x)"]
)
def test_what_has_no_value_says_so(text):
    with pytest.raises(Undefined):
        evaluate(read_formula(text), {"x": 2})


def test_an_irrational_value_is_refused_or_rounded_up():
    root = read_formula("sqrt(x)")
    assert evaluate(root, {"x": "9/4"}) == Fraction(3, 2)
    with pytest.raises(Inexact):
        evaluate(root, {"x": 2})
    assert 2 < evaluate(root, {"x": 2}, 20) ** 2 < 2 + Fraction(1, 10**19)
    with pytest.raises(LimitError):
        evaluate(read_formula("9**9**9"), {})


def test_sympy_gets_the_same_language():
    expr = parse_expression("max(x, 1 − x, 0.6) + min(|x|, √x)", ["x"], functions=True)
    assert [expr.subs("x", Fraction(v)) for v in ("1/4", "4/9", "4")] == [1, Fraction(47, 45), 6]
    assert list(map(str, parse_relations("|u| < 1", None))) == ["u < 1", "-u < 1"]
