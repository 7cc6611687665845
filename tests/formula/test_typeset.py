import re
from fractions import Fraction
from math import inf

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rcfif_sym.symbolic.grouping import write, write_in_theta, write_inequality, write_quotient
from rcfif_sym.symbolic.inequality import Inequality
from rcfif_sym.symbolic.output.document import Formula
from rcfif_sym.symbolic.piece import ring_with

RING = ring_with(["u", "v"])
POINT = {"u": 3, "v": -5, "alpha": 7, "h": 11, "theta": -13, "p": 17, "q": 19, "y_i": 23}
EXACT = {name: Fraction(value) for name, value in POINT.items()}
TERMS = st.tuples(
    st.sampled_from([1, -1, 2, -2, 3]),
    st.sampled_from([1, 1, 2]),
    st.lists(st.sampled_from(list(POINT)), max_size=3),
)
SUMS = st.lists(TERMS, min_size=1, max_size=4)


def product(sums):
    """A product of sums of terms, as a polynomial and as its value at the point."""
    poly, value = RING["u"] ** 0, Fraction(1)
    for terms in sums:
        total, worth = 0 * poly, 0
        for top, bottom, names in terms:
            term, size = top * RING["u"] ** 0 / bottom, Fraction(top, bottom)
            for name in names:
                term, size = term * RING[name], size * POINT[name]
            total, worth = total + term, worth + size
        poly, value = poly * total, value * worth
    return poly, value


def value_of(source):
    return eval(re.sub(r"\b\d+\b", r"F(\g<0>)", source), {"F": Fraction}, EXACT)


def read_text(lines):
    """Typeset text back into Python's syntax."""
    text = " ".join(lines).replace(" /", "/").replace("−", "-").replace("·", "*")
    text = re.sub(
        "[⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda m: "**" + "".join(str("⁰¹²³⁴⁵⁶⁷⁸⁹".index(c)) for c in m[0]), text
    )
    return re.sub(r"(?<=[\w)]) (?=[\w(])", "*", text.replace("θ", "theta").replace("α", "alpha"))


def read_latex(lines):
    text = re.sub(r"\\Big[lr]", "", " ".join(lines)).replace(" /", "/").replace(r"\cdot", "*")
    text = re.sub(r"\^\{(\d+)\}", r"**\1", text.replace("_{i}", "_i"))
    text = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", r"((\1)/(\2))", text)
    return re.sub(r"(?<=[\w)]) (?=[\w(])", "*", text.replace("\\", ""))


@settings(max_examples=150)
@given(
    st.lists(SUMS, min_size=1, max_size=2), st.lists(SUMS, max_size=2), st.sampled_from([20, 70])
)
def test_grouping_and_typesetting_keep_the_value(above, below, width):
    (top, x), (bottom, y) = product(above), product(below)
    written = [(write(top), x), (write_in_theta(top), x)]
    for source, value in written + [(write_quotient(top, bottom), y and x / y)] * bool(y):
        assert value_of(source) == value
        assert value_of(read_text(Formula(source).text(width))) == value
        assert value_of(read_latex(Formula(source).latex(width))) == value
    assert value_of(write_inequality(Inequality(top - bottom, True))) == (x > y)


def test_groups_as_a_person_would():
    u, alpha, h, p, q, s, y_i, y_1 = (RING[n] for n in ("u", "alpha", "h", *"pqs", "y_i", "y_1"))
    assert write((u * u + 3) * q - u * p - u * s) == "(u**2 + 3)*q - u*(p + s)"
    assert write(u * s - u * q + p - s) == "u*(s - q) + p - s"
    assert write(u * y_i - alpha * u * y_1) == "u*(y_i - alpha*y_1)"
    assert write(6 * q - 2 * p - 2 * s) == "2*(3*q - p - s)"
    assert write(-3 * q - h * p) == "-(h*p + 3*q)"


@pytest.mark.parametrize(
    ("source", "text", "latex"),
    [
        ("y_ip1 - alpha*y_N", "y_{i+1} − α y_N", r"y_{i+1} - \alpha y_{N}"),
        ("S2(xplus_1) >= Astar_i**2", "S″(x_1⁺) ≥ A*_i²", None),
        ("abs(mu) < tension*w_2", "|μ| < tension w_2", r"|\mu| < \mathit{tension}\, w_{2}"),
        ("u*-v*2 - -u", "u (−v) · 2 − (−u)", r"u (-v) \cdot 2 - (-u)"),
        ("u/v*w/(u*v)", "(u/v) w/(u v)", "(u/v) w/(u v)"),
    ],
)
def test_letters_and_brackets(source, text, latex):
    assert Formula(source).text() == [text]
    assert latex is None or Formula(source).latex(inf) == [latex]


def test_long_lines_break_at_the_outer_signs():
    formula = Formula("P == (u + v + w)*(p + q + s) - (u - v - w)*(p - q - s)")
    assert formula.text(36) == ["P = (u + v + w) (p + q + s)", "− (u − v − w) (p − q − s)"]
