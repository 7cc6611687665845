"""Numerators of one's own and data in a denominator, against the formulas as they are published."""

import json
import pickle
from fractions import Fraction as F

import numpy as np
import pytest
import sympy

from rcfif_sym import InputError, LimitError, RationalCubicFIF, Scheme, certify, load

X, Y, D = [0, 1, 3, 4], [1, 6, 10, 11], [F(7), F(3), F(3, 2), F(1, 2)]
ALPHA = [F(1, 100), F(1, 50), F(1, 200)]
W = "q + (p + s - 2*q)*theta*(1 - theta)"
MONOTONE = "q > 0, p >= 0, s >= 0"
CUBIC = "A*(1-theta)**3 + {}*theta*(1-theta)**2 + {}*theta**2*(1-theta) + {}*theta**3"


def gregory_delbourgo(y, h, p, q, s, t):
    return y + h * q * (q * t**2 + p * t * (1 - t)) / (q + (p + s - 2 * q) * t * (1 - t))


def cai_judd(y, h, p, q, s, t):
    b, c, L, R = p - q, s - q, h * t, h * (t - 1)
    return y + q * L + b * c * L * R / (b * L + c * R)


def quartic_over_linear(y, h, p, q, s, t, u=2, v=5, m=7):
    z = y + h * q
    terms = [u * y, (3 * u + v) * y + u * h * p, m * (y + z), (u + 3 * v) * z - v * h * s, v * z]
    return sum(c * t**k * (1 - t) ** (4 - k) for k, c in enumerate(terms)) / (u * (1 - t) + v * t)


PRINTED = {"quadratic": gregory_delbourgo, "hyperbola": cai_judd, "quartic": quartic_over_linear}


@pytest.fixture(params=PRINTED)
def case(request, schemes):
    own = {"u": 2, "v": 5, "m": 7} if request.param == "quartic" else {}
    scheme = schemes(request.param)
    return lambda *data, **more: scheme.spline(*data, **more, **own), PRINTED[request.param]


@pytest.mark.parametrize("alpha", [[0, 0, 0], ALPHA])
def test_the_spline_is_the_printed_piece_of_the_reduced_data(case, alpha):
    spline, printed = case
    S = spline(X, Y, D, alpha)
    fine = dict(S.points(2))
    for i, c in enumerate(alpha):
        h = F(X[i + 1] - X[i])
        A, end = Y[i] - c * Y[0], Y[i + 1] - c * Y[-1]
        p, s = D[i] - c * D[0] * 4 / h, D[i + 1] - c * D[-1] * 4 / h
        for x, y in S.points(1):
            assert fine[X[i] + h * x / 4] == c * y + printed(A, h, p, (end - A) / h, s, x / 4)
    np.testing.assert_allclose(S(list(map(float, fine))), list(map(float, fine.values())), 1e-13)


def test_other_scalings_work_the_formulas_out_again(case):
    spline, _ = case
    S = spline(X, Y, D, ALPHA)
    assert S.classical() == spline(X, Y, D) != S
    assert S.classical().with_scalings(ALPHA).points(2) == S.points(2)


def test_pieces_files_and_pickles_keep_the_formulas(case, tmp_path):
    spline, _ = case
    S = spline([*X, 6], [*Y, F(23, 2)], [*D, F(1, 8)], [*ALPHA, 0], breaks=[3])
    assert S.pieces[0] == spline(X, Y, D, ALPHA)
    S.save(tmp_path / "model.json")
    assert json.loads((tmp_path / "model.json").read_text())["format"] == 2
    for twin in (load(tmp_path / "model.json"), pickle.loads(pickle.dumps(S))):
        assert twin == S
        assert twin.classical().points(0, 1) == S.points(0, 1)
        assert twin.classical()(0.5) == S.classical()(0.5) != S(0.5)


def test_a_scheme_pickles_and_its_repr_reads_back(hyperbola):
    expected = hyperbola.spline(X, Y, D, ALPHA).points(1)
    for twin in (pickle.loads(pickle.dumps(hyperbola)), eval(repr(hyperbola))):
        assert twin.spline(X, Y, D, ALPHA).points(1) == expected


@pytest.mark.parametrize(
    "scheme",
    [
        {"denominator": W},
        {"denominator": "1 + ((p + s)/q - 2)*theta*(1-theta)"},
        {"denominator": "Δ_i + (d_i + d_{i+1} − 2Δ_i)θ(1−θ)", "assume": "Δ_i > 0, d_i ≥ 0, s ≥ 0"},
        {
            "denominator": "1 + ((p + s)/q - 2)*theta*(1-theta)",
            "numerator": "y_i*Q + h_i*(q*theta**2 + p*theta*(1-theta))",
        },
        {"denominator": f"-({W})", "numerator": "A*Q - h*q*(q*theta**2 + p*theta*(1-theta))"},
        {"denominator": f"({W})/q**2", "numerator": "A*Q + h*theta*(theta + p*(1-theta)/q)"},
    ],
)
def test_each_way_to_write_the_rational_quadratic_gives_it(quadratic, scheme):
    S = Scheme(**{"assume": MONOTONE} | scheme).spline(X, Y, D, ALPHA)
    assert S.points(2) == quadratic.spline(X, Y, D, ALPHA).points(2)


def test_a_divisor_of_the_numerator_joins_the_denominator():
    own = Scheme(
        "1",
        numerator=CUBIC.format("(3*A + h*p)", "(3*D - h*s)", "D")
        + " + h*(p - s)*theta**2*(1-theta)**2/u",
    )
    bump = own.spline(X, Y, D, u=4).exact(F(1, 2)) - RationalCubicFIF(X, Y, D).exact(F(1, 2))
    assert bump == (D[0] - D[1]) / 16 / 4


def test_a_fractal_numerator_may_be_printed_in_the_data():
    inner = "(r*y_i + h_i*d_i − α_i*(r*y_1 + (x_N − x_1)*d_1))"
    outer = "(r*y_{i+1} − h_i*(d_{i+1} − α_i*d_N/a_i) − α_i*r*y_N)"
    P = CUBIC.replace("A", "(y_i − α_i*y_1)").format(inner, outer, "(y_{i+1} − α_i*y_N)")
    own = Scheme("1 + (r-3)*theta*(1-theta)", numerator=P)
    assert own.parameters == ("r",)
    assert own.coefficients == Scheme.named("paper").coefficients
    assert own.spline(X, Y, D, ALPHA, r=5).points(2) == RationalCubicFIF(X, Y, D, ALPHA, 5).points(
        2
    )


def test_the_derivatives_are_the_published_ones(quadratic, hyperbola):
    p, q, s, h, t = sympy.symbols("p q s h theta")

    def derivative(scheme, nu):
        form, factor = scheme.reduced(nu)
        top = sum(c * t**k * (1 - t) ** (len(form) - 1 - k) for k, c in enumerate(form))
        return factor * top / scheme.denominator ** (nu + 1)

    slope = q**2 * (s * t**2 + 2 * q * t * (1 - t) + p * (1 - t) ** 2) / sympy.sympify(W) ** 2
    bend = -2 * ((p - q) * (s - q) * h) ** 2 / ((p - q) * h * t + (s - q) * h * (t - 1)) ** 3
    assert sympy.cancel(derivative(quadratic, 1) - slope) == 0
    assert sympy.cancel(derivative(hyperbola, 2) - bend) == 0


def test_the_published_shapes_need_no_condition(quadratic, hyperbola):
    for scheme, shape in (
        (quadratic, "increasing"),
        (hyperbola, "concave"),
        (hyperbola, "increasing"),
    ):
        found = scheme.conditions[shape]
        assert (found.conditions, found.reason) == ((), "")
        assert found.certificates
        assert certify(scheme.spline(X, Y, D, ALPHA), shape).holds is True
    assert "rule out" in hyperbola.conditions["convex"].reason
    assert [step.degree for step in quadratic.reproduction] == [2]


def test_data_in_a_denominator_alone_stay_in_format_1(tmp_path):
    S = Scheme(W, assume=MONOTONE).spline(X, Y, D, ALPHA)
    S.save(path := tmp_path / "model.json")
    assert load(path).classical() == S.classical()
    model = json.loads(path.read_text())
    assert model["format"] == 1
    # What a reader that knows no formulas sees.
    path.write_text(json.dumps({key: model[key] for key in model.keys() - {"formulas"}}))
    assert load(path).points(2) == S.points(2)


@pytest.mark.parametrize("numerator", [None, "A*Q + h*q*(q*theta**2 + p*theta*(1-theta))"])
def test_a_flat_interval_is_refused_unless_it_is_to_be_straight(numerator, tmp_path):
    data = [0, 1, 2, 4], [0, 3, 3, 5], "harmonic"
    with pytest.raises(InputError, match=r"interval 2 .*q = 0, but .* q > 0.*straight=True"):
        Scheme(W, assume=MONOTONE, numerator=numerator).spline(*data)
    S = Scheme(W, assume=MONOTONE, numerator=numerator, straight=True).spline(*data)
    assert S.exact(F(4, 3)) == 3
    assert certify(S, "increasing").holds is True
    S.save(tmp_path / "model.json")
    assert load(tmp_path / "model.json") == S


def test_scalings_that_leave_the_denominator_without_a_sign_are_refused(hyperbola):
    with pytest.raises(InputError, match=r"interval \d .*not positive"):
        hyperbola.spline(X, Y, D).with_scalings("0.24")


@pytest.mark.parametrize(
    ("numerator", "cause"),
    [
        ("2*A*(1-theta) + D*theta", r"S\(x_i\) = y_i.*but it is 2\*A"),
        (CUBIC.format("(3*A + h*p)", "(3*D - h*s)", "A"), r"S\(x_\{i\+1\}\) = y_\{i\+1\}"),
        (CUBIC.format("(3*A + p)", "(3*D - h*s)", "D"), r"S′\(x_i\) = d_i.*but it is p/h"),
        (CUBIC.format("(3*A + h*p)", "(3*D + h*s)", "D"), r"S′\(x_\{i\+1\}\).*but it is -s"),
        (
            CUBIC.format("(3*A + h*p)", "(3*D - h*s)", "D") + " + y_1*theta**2*(1-theta)**2",
            "y_1 other than",
        ),
        (
            CUBIC.format("(3*A + h*p)", "(3*D - h*s)", "D") + " + pp*theta**2*(1-theta)**2",
            "smoothness 1",
        ),
        ("A + x*theta", "where the interval lies"),
        ("A + hqq*theta", r"write it as h\*q\*q"),
        ("A/(1 + theta)", "not a polynomial"),
        ("A + S*theta", "reserved name 'S'"),
        ("", "empty"),
    ],
)
def test_a_numerator_is_refused_with_what_it_fails(numerator, cause):
    with pytest.raises(InputError, match=cause):
        Scheme("1", numerator=numerator)


@pytest.mark.parametrize("numerator", ["A*theta**9", "A**9", "(A + p + q + s + h + theta)**900"])
def test_a_numerator_has_limits(numerator):
    with pytest.raises(LimitError, match="degree"):
        Scheme("1", numerator=numerator)


def test_a_denominator_must_be_positive_for_all_data_that_are_assumed():
    with pytest.raises(InputError, match=r"not positive: .* q = 0"):
        Scheme(W, assume="q >= 0, p >= 0, s >= 0")
    with pytest.raises(InputError, match="no parameters and data"):
        Scheme(W, assume="q > p, p > q")


def test_a_notebook_shows_the_formulas(quadratic):
    shown = quadratic._repr_latex_()
    assert r"Q = q + (p + s - 2 q) \theta (1 - \theta)" in shown
    assert r"(A s + D p) \theta (1 - \theta)" in shown
    assert r"p \ge 0" in shown
