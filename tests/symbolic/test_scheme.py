"""Every named scheme, and some others, against the same properties."""

import pickle
from fractions import Fraction as F

import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.interpolate import BPoly

from rcfif_sym import InputError, RationalCubicFIF, Scheme, certify, load
from rcfif_sym.proof import kernel

OWN = {
    "rational affine": ("u*(1-theta) + v*theta", 0),
    "rational quintic": ("1 + r*theta*(1-theta)", 2),
    "quartic below": ("1 + u*theta**2*(1-theta)**2", 1),
}
X, Y = [0, 1, F(5, 2), 4], [1, 2, 5, 11]
D, DD = [F(1, 2), F(3, 2), 3, 5], [1, 1, F(3, 2), 1]
theta = sympy.Symbol("theta")


@pytest.fixture(scope="module", params=[*Scheme.names(), *OWN])
def scheme(request):
    name = request.param
    return Scheme(*OWN[name]) if name in OWN else Scheme.named(name)


def some_parameters(scheme):
    return {name: [F(k + 2), F(1, 2), F(7, k + 1)] for k, name in enumerate(scheme.parameters)}


def rough(scheme):
    alpha = [F(1, 20), F(-1, 10), F(1, 9)]
    return scheme.spline(X, Y, D, alpha, dd=DD, **some_parameters(scheme))


def interval(S, i):
    """The values of the derivation's symbols on one interval, from their definitions."""
    values = {"alpha": S.alpha[i], "h": S.x[i + 1] - S.x[i], "H": S.x[-1] - S.x[0]}
    for letter, column in (("y", S.y), ("d", S.d), ("dd", getattr(S, "dd", None))):
        for name, k in (("i", i), ("ip1", i + 1), ("1", 0), ("N", -1)):
            values[f"{letter}_{name}"] = column[k] if column else F(0)
    alpha, a = S.alpha[i], S.a[i]
    for nu, (letter, left, right) in enumerate(
        [("y", "A", "D"), ("d", "p", "s"), ("dd", "pp", "ss")]
    ):
        values[left] = values[f"{letter}_i"] - alpha * values[f"{letter}_1"] / a**nu
        values[right] = values[f"{letter}_ip1"] - alpha * values[f"{letter}_N"] / a**nu
    return values | {"q": (values["D"] - values["A"]) / values["h"]}


def in_basis(coefficients):
    n = len(coefficients) - 1
    return sum(c * theta**k * (1 - theta) ** (n - k) for k, c in enumerate(coefficients))


def at(expr, values):
    return sympy.S(expr).xreplace({sympy.Symbol(k): sympy.Rational(v) for k, v in values.items()})


def test_the_derived_piece_meets_the_hermite_conditions(scheme):
    S = rough(scheme)
    values = interval(S, 1) | {name: row[1] for name, row in some_parameters(scheme).items()}
    R = at(in_basis(scheme.coefficients) / scheme.denominator, values)
    for nu, (left, right) in enumerate([("A", "D"), ("p", "s"), ("pp", "ss")][: S.smoothness + 1]):
        ends = [R.diff(theta, nu).subs(theta, end) / values["h"] ** nu for end in (0, 1)]
        assert ends == [values[left], values[right]]
    for nu in range(3):
        form, factor = scheme.reduced(nu)
        reduced = at(factor * in_basis(form) / scheme.denominator ** (nu + 1), values)
        third = sympy.Rational(1, 3)
        assert (
            reduced.subs(theta, third) == R.diff(theta, nu).subs(theta, third) / values["h"] ** nu
        )


def test_the_spline_solves_the_derived_functional_equation(scheme):
    S = rough(scheme)
    for nu, data in enumerate([Y, D, DD][: scheme.smoothness + 1]):
        assert S.points(0, nu) == list(zip(X, data, strict=True))
    fine = dict(S.points(2))
    for i in range(3):
        values = interval(S, i) | {name: row[i] for name, row in some_parameters(scheme).items()}
        R = at(in_basis(scheme.coefficients) / scheme.denominator, values)
        for x, y in S.points(1):
            rational = R.subs(theta, sympy.Rational(x / 4))
            assert fine[X[i] + S.a[i] * x] == S.alpha[i] * y + F(rational.p, rational.q)


def test_splines_are_saved_and_loaded_exactly(scheme, tmp_path):
    S = rough(scheme)
    S.save(tmp_path / "model.json")
    assert load(tmp_path / "model.json") == S


def test_a_scheme_pickles(scheme):
    assert rough(pickle.loads(pickle.dumps(scheme))) == rough(scheme)


def test_each_degree_is_reproduced_and_the_next_is_not(scheme):
    def reproduces(m, parameters):
        f = np.polynomial.Polynomial(np.array([F(k + 1) for k in range(m + 1)], object))
        y, d, dd = (
            [
                sum(c * x**k for k, c in enumerate(np.polynomial.polynomial.polyder(f.coef, nu)))
                for x in X
            ]
            for nu in range(3)
        )
        S = scheme.spline(X, y, d, F(1, 50), dd=dd, **parameters)
        return all(v == sum((k + 1) * x**k for k in range(m + 1)) for x, v in S.points(1))

    always, *higher = scheme.reproduction
    generic = {name: k + 5 for k, name in enumerate(scheme.parameters)}
    assert always.degree < 0 or reproduces(always.degree, generic)
    assert not reproduces(always.degree + 1, generic)
    for step in higher:
        assert step.example is None or reproduces(step.degree, step.example)


def test_every_certificate_passes_the_kernel(scheme):
    shaped = [found for found in scheme.conditions.values() if not found.reason]
    assert len(shaped) >= 2
    assert all(found.certificates for found in shaped)
    for certificate in (*scheme.positivity, *(c for f in shaped for c in f.certificates)):
        kernel.check(certificate)


def meets(relations, values):
    return all(eval(relation, {}, values) for relation in relations)


SIZES = st.sampled_from([F(1, 3), F(1), F(2), F(3), F(7), F(40)])


@pytest.mark.parametrize("shape", ["positive", "increasing", "convex"])
def test_the_conditions_give_the_shape(scheme, shape):
    found = scheme.conditions[shape]
    if found.reason:
        assert (scheme.smoothness, shape) == (0, "convex")
        return
    met = []

    @settings(max_examples=30)
    @given(
        st.fixed_dictionaries(dict.fromkeys(scheme.parameters, SIZES)),
        st.sampled_from([0, F(1, 100), F(1, 20)]),
        st.lists(
            st.sampled_from([0, F(1, 20), F(-1, 10), F(1, 4), F(-1, 3)]), min_size=4, max_size=4
        ),
    )
    def check(parameters, alpha, nudges):
        y = [x * x + x + F(1, 10) for x in X]
        d = [2 * x + 1 + nudge for x, nudge in zip(X, nudges, strict=True)]
        S = scheme.spline(X, y, d, alpha, dd=[2] * 4, **parameters)
        rows = [interval(S, i) | parameters for i in range(3)]
        for i, row in enumerate(rows):
            chords = {"a_i": S.a[i], "Delta_i": (y[i + 1] - y[i]) / row["h"], "Delta": F(5)}
            assert meets(found.data, row) == meets(found.scalings, row | chords)
        if all(meets(found.data + found.conditions, row) for row in rows):
            met.append(parameters)
            assert certify(S, shape).holds is True

    check()
    # With Q of a higher degree than P, hardly any data meet the conditions.
    assert met or scheme.reproduction[0].degree < 0


def test_certify_refutes_slopes_that_are_too_steep(scheme):
    y = [1, 2, 2 - (scheme.smoothness == 0), 11]
    assert certify(scheme.spline(X, y, [1, 50, 50, 1], F(1, 50)), "increasing").holds is False


@pytest.mark.parametrize("name", ["affine", "cubic-hermite", "quintic-hermite"])
def test_without_scalings_the_polynomial_schemes_are_scipys(name):
    scheme = Scheme.named(name)
    jets = np.array([Y, D, DD][: scheme.smoothness + 1], float).T
    xs = np.linspace(0, 4, 41)
    expected = BPoly.from_derivatives(np.array(X, float), jets)(xs)
    np.testing.assert_allclose(scheme.spline(X, Y, D, dd=DD)(xs), expected, rtol=1e-13)


def test_the_papers_denominator_gives_the_papers_spline():
    own = Scheme("(1-theta)**2 + (t-1)*theta*(1-theta) + theta**2", assume="t > -1")
    assert own.spline(X, Y, D, "0.1", t=[0, 2, 9]) == RationalCubicFIF(X, Y, D, "0.1", [0, 2, 9])
    assert Scheme.named("paper").spline(X, Y) == RationalCubicFIF(X, Y)


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"u": [1, 0, 1]}, r"interval 2 \(x from 1 to 2.5\), u = 0, but the scheme assumes u > 0"),
        ({"v": [1, 2]}, "v has 2 values, but there are 3 intervals"),
        ({"r": 3}, r"'r' is not a parameter of this scheme \(u, v\)"),
        ({"u": float("nan")}, "u is nan"),
        ({"alpha": 0.3}, "interval 1"),
    ],
)
def test_parameters_outside_the_assumptions_are_named(parameters, message):
    with pytest.raises(InputError, match=message):
        Scheme.named("cubic-linear").spline(X, Y, **parameters)
