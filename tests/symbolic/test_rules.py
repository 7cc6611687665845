from fractions import Fraction as F

import pytest
import sympy

from rcfif_sym import InputError, RationalCubicFIF, Scheme, certify
from rcfif_sym.symbolic.output.sections import derivation

X, Y, D = [0, 1, 3, 4], [1, 6, 10, 11], [7, 3, F(3, 2), F(1, 2)]
PAPER = Scheme.named("paper")


@pytest.mark.parametrize(
    ("rule", "alpha", "expected"),
    [
        ("(p + s)/q", 0, [2, F(9, 4), 2]),
        ("(d_i + d_{i+1})/Δ_i", "1/10", [2, F(9, 4), 2]),
        # The reduced data of the first interval are 21/5, 4 and 14/5.
        ("(p + s)/q", ["1/10", 0, 0], [F(7, 4), F(9, 4), 2]),
        ("max(|s − p|/|s − q|, |s − p|/|q − p|)", 0, [2, 3, 2]),
        ("h_i + a_i + α_i + y_N*x_1", "a/2", [F(11, 8), F(11, 4), F(11, 8)]),
        (sympy.Symbol("h") ** 2, 0, [1, 4, 1]),
    ],
)
def test_a_rule_is_worked_out_on_each_interval(rule, alpha, expected):
    assert list(PAPER.spline(X, Y, D, alpha, r=rule).r) == expected


def test_a_root_is_rounded_up():
    r = PAPER.spline(X, Y, D, r="sqrt(h)").r
    assert r[0] == 1
    assert 0 < r[1] ** 2 - 2 < F(1, 10**28)


def test_a_rule_may_use_other_parameters_in_any_order():
    scheme = Scheme.named("cubic-linear")
    assert scheme.spline(X, Y, D, u="v + 1", v="2*h") == scheme.spline(
        X, Y, D, u=[3, 5, 3], v=[2, 4, 2]
    )
    with pytest.raises(InputError, match="circle, through u and v"):
        scheme.spline(X, Y, D, u="v", v="u")


@pytest.mark.parametrize(
    ("name", "other"), [("a", "a_i"), ("a_i", "a"), ("h_i", "h"), ("alpha_i", "alpha")]
)
def test_a_parameter_hides_the_datum_whose_name_it_takes(name, other):
    scheme = Scheme(f"{name}*(1-theta) + v*theta")
    datum = {"a": [F(1, 4), F(1, 2), F(1, 4)], "h": [1, 2, 1], "alpha": [F(1, 10)] * 3}
    v = [7 + value for value in datum[other.removesuffix("_i")]]
    S = scheme.spline(X, Y, D, "0.1", v=f"{name} + {other}", **{name: 7})
    assert Scheme.named("cubic-linear").spline(X, Y, D, "0.1", u=7, v=v) == S


def test_the_share_is_not_printed_as_a_parameter_called_a_i():
    text = derivation(Scheme("a_i*(1-theta) + theta")).text()
    assert "p = d_i − α d_1/a\n" in text
    assert "α/a_i" not in text


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"r": "1/(p - 3)"}, r"interval 2 \(x from 1 to 3\), the rule for r .*divides by zero"),
        ({"r": "sqrt(q - 2)"}, r"interval 3 .*not a real number"),
        ({"r": "q - 2"}, r"interval 3 .*r = -1, but the scheme assumes r > -1"),
        ({"r": "z + 1"}, "rule for r.*'z' is unknown"),
        ({"r": "__import__('os')"}, "rule for r"),
        ({"alpha": "p/100"}, "rule for alpha.*'p' is unknown"),
        ({"d": "median"}, "one of arithmetic"),
    ],
)
def test_a_rule_that_fails_is_refused_with_its_place(arguments, cause):
    with pytest.raises(InputError, match=cause):
        PAPER.spline(X, Y, **{"d": D} | arguments)


def test_straight_data_may_be_spared_a_rule():
    data = [0, 1, 2, 4], [0, 3, 3, 5], "harmonic"
    with pytest.raises(InputError, match=r"interval 2 .*divides by zero.*straight=True"):
        PAPER.spline(*data, r="(p + s)/q")
    for Q in (PAPER.text, "(1-theta)**3 + r*theta*(1-theta)**2 + 7*theta**2*(1-theta) + theta**3"):
        S = Scheme(Q, straight=True).spline(*data, r="(p + s)/q")
        assert S.exact(F(4, 3)) == 3
        assert certify(S, "increasing").holds is True


def test_slopes_are_named_in_every_constructor():
    # On even knots, the harmonic mean of the chords 1 and 3 is 3/2.
    x, y = [0, 1, 2], [0, 1, 4]
    assert RationalCubicFIF(x, y, "harmonic").d[1] == F(3, 2)
    assert RationalCubicFIF(x, y, "forward").d == (1, 3, 3)
    S = Scheme.named("quintic-hermite").spline(x, y, "backward", dd="forward")
    assert (S.d, S.dd) == ((1, 1, 3), (0, 2, 2))
