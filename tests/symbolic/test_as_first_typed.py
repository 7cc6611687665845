"""Published schemes as a reader types them: products without signs, and data of either sign."""

import json
from fractions import Fraction as F

import pytest
import sympy

from rcfif_sym import InputError, Scheme, certify, load

X, Y, D = [0, 1, 3], [1, 6, 10], [F(7), F(3), F(3, 2)]
W = "q + (p + s − 2q)θ(1−θ)"
QUADRATIC = W, f"y_i({W}) + hq(qθ² + pθ(1−θ))"
DIVIDED = "θ² + ((p + s)/q)θ(1−θ) + (1−θ)²", "Dθ² + ((Dp + As)/q)θ(1−θ) + A(1−θ)²"
HYPERBOLA = "(p − q)θ + (s − q)(θ − 1)", "(y_i + qhθ)Q + (p − q)(s − q)hθ(θ − 1)"
#: At x = 2, where h = 2, θ = 1/2, p = 3, q = 2 and s = 3/2.
ON_QUADRATIC = 6 + 2 * 2 * (F(2, 4) + F(3, 4)) / (2 + F(1, 2) / 4)
ON_HYPERBOLA = 6 + 2 + F(1, 2) / (1 + F(1, 2))


@pytest.mark.parametrize(
    ("formulas", "assume", "signs", "value"),
    [
        (QUADRATIC, ["q > 0", "p ≥ 0", "s ≥ 0"], [1], ON_QUADRATIC),
        (QUADRATIC, "pq ≥ 0, sq ≥ 0, q ≠ 0", [1, -1], ON_QUADRATIC),
        (DIVIDED, "p/q ≥ 0, s/q ≥ 0", [1, -1], ON_QUADRATIC),
        (HYPERBOLA, "p > q > s", [1], ON_HYPERBOLA),
        (HYPERBOLA, "(p − q)(q − s) > 0", [1, -1], ON_HYPERBOLA),
    ],
)
def test_the_curve_is_the_printed_one(formulas, assume, signs, value):
    scheme = Scheme(formulas[0], assume=assume, numerator=formulas[1])
    assert scheme.parameters == ()
    for sign in signs:
        S = scheme.spline(X, [sign * y for y in Y], [sign * d for d in D])
        assert S.exact(2) == sign * value
        assert certify(S, "increasing" if sign > 0 else "decreasing").holds is True
    with pytest.raises(InputError, match=r"interval 1 .*the scheme assumes"):
        scheme.spline(X, [1, 1, 2], [1, 1, 1])


def test_a_denominator_without_data_keeps_its_parameters_names():
    assert Scheme("ps + hq θ", assume="hq > 1").parameters == ("hq", "ps")


def test_another_name_for_the_denominator_is_pointed_out():
    with pytest.raises(InputError, match=r"W is taken for a shape parameter.* is called Q"):
        Scheme(W, assume="q > 0, p ≥ 0, s ≥ 0", numerator="y_i W + hq(qθ² + pθ(1−θ))")


def test_other_scalings_must_meet_the_assumptions(tmp_path):
    S = Scheme("1 + uθ", assume="u > q > 0").spline(X, Y, D, u="q + 1/100")
    S.save(tmp_path / "model.json")
    assert json.loads((tmp_path / "model.json").read_text())["format"] == 1
    for spline in (S, load(tmp_path / "model.json")):
        assert spline.with_scalings("0.01").exact(1) == 6
        # q becomes 5 + 0.01 · 9.
        with pytest.raises(InputError, match=r"interval 1 .*q = 5.09 and u = 5.01.* u > q"):
            spline.with_scalings("-0.01")


def test_a_parameter_may_be_an_irrational_constant_of_sympy():
    spline = Scheme.named("cubic-linear").spline
    assert spline(X, Y, D, u=sympy.sqrt(2)) == spline(X, Y, D, u="sqrt(2)") != spline(X, Y, D)


def test_the_conditions_are_a_dict():
    conditions = Scheme.named("cubic-hermite").conditions
    assert type(conditions) is dict and list(conditions) == ["positive", "increasing", "convex"]
