import pytest
import sympy
from sympy.abc import u, v, x

from rcfif_sym.errors import InputError, LimitError
from rcfif_sym.formula.parser import parse_expression, parse_relations


def read(text):
    return parse_expression(text, ["x"], functions=True)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0.1*x + 1e-3", x / 10 + sympy.Rational(1, 1000)),
        ("0.12345678901234567890123", sympy.Rational(12345678901234567890123, 10**23)),
        (" 2*x^2 + 1 ", 2 * x**2 + 1),
        ("-x**2 − 1/3", -(x**2) - sympy.Rational(1, 3)),
        ("1 - x - 2 + 8/x/2", 4 / x - x - 1),
        ("sqrt(x)*arctan(pi*x) + E**x", sympy.sqrt(x) * sympy.atan(sympy.pi * x) + sympy.exp(x)),
        ("abs(x)**2.5 + ln(2)", abs(x) ** sympy.Rational(5, 2) + sympy.log(2)),
        ("exp(-10000*x**2)", sympy.exp(-10000 * x**2)),
        ("+".join(["x"] * 400), 400 * x),
    ],
)
def test_reads_formulas_exactly(text, expected):
    assert read(text) == expected


@pytest.mark.parametrize(
    ("text", "limit"),
    [
        ("9**9**9", "exponent"),
        ("1e999999999", "size of a number"),
        ("1e-999999999", "size of a number"),
        ("(9**999)**999", "size of a number"),
        ("((x+1)**999)**999", "exponent"),
        ("(x+1)**999*(x+2)**999", "exponent"),
        ("2**(x + 10**9)", "exponent"),
        ("exp(exp(exp(exp(9))))", "size of a number"),
        ("exp(x + 999999999*log(9))", "size of a number"),
        ("1e19999*1e19999", "size of a number"),
        ("(" * 60 + "x" + ")" * 60, "nesting"),
        ("-" * 1900 + "x", "nesting"),
        ("x+" * 1001 + "x", "characters"),
    ],
    ids=lambda value: value[:20],
)
def test_refuses_what_is_too_large_by_name(text, limit):
    with pytest.raises(LimitError, match=limit):
        read(text)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("print('x')", "character"),
        ("print(x)", "not a function"),
        ("x.real", "not arithmetic"),
        ("x # and more", "character"),
        ("import", "reserved"),
        ("(x+1)2", r"products with \*"),
        ("sin x", "arguments in brackets"),
        ("y", "unknown"),
        ("x/(x-x)", "divides by zero"),
        ("log(0)", "infinite"),
        ("sqrt(-1)", "not a real number"),
        ("2j", "not arithmetic"),
        ("x//2", "not arithmetic"),
        ("log(x, 2)", "one argument"),
        ("sin", "needs an argument"),
        ("x\x1b[2J", r"\\x1b"),
        (3, "as text"),
    ],
)
def test_names_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize("text", ["exp(u)", "u**0.5", "2**u"])
def test_without_functions_only_rational_expressions_pass(text):
    with pytest.raises(InputError, match="not a polynomial"):
        parse_expression(text, None, functions=False)


def test_reads_chains_and_lists_of_inequalities():
    found = parse_relations("0 < u <= 1, v ≥ u", None)
    assert [(r.lhs, r.rel_op, r.rhs) for r in found] == [(0, "<", u), (u, "<=", 1), (v, ">=", u)]


@pytest.mark.parametrize("text", ["u", "u == 1", "u = 1", "()"])
def test_an_assumption_must_be_an_inequality(text):
    with pytest.raises(InputError):
        parse_relations(text, None)
