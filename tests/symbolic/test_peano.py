"""Error constants, against known values and against quadrature of the kernel's definition."""

from fractions import Fraction as F
from math import factorial

import numpy as np
import pytest
import sympy

from rcfif_sym import InputError, Scheme
from rcfif_sym.proof.search import prove
from rcfif_sym.symbolic.derivation import peano
from rcfif_sym.symbolic.derivation.peano_claims import constant_obligations, decide_constant


def constant(name, k, **parameters):
    return peano.error_constant(Scheme.named(name).piece, k, parameters)


def by_quadrature(scheme, k, parameters):
    """max ∫ |K| by the midpoint rule, with the scheme's own splines through unit data."""
    theta, tau = np.linspace(0, 1, 401), (np.arange(4000) + 0.5) / 4000
    K = np.maximum(theta[:, None] - tau, 0) ** (k - 1) / factorial(k - 1)
    for nu in range(scheme.smoothness + 1):
        y, d, dd = ([0, int(j == nu)] for j in range(3))
        basis = scheme.spline([0, 1], y, d, dd=dd, **parameters)(theta)
        K -= basis[:, None] * (1 - tau) ** (k - 1 - nu) / factorial(k - 1 - nu)
    return abs(K).mean(axis=1).max()


CASES = [
    ("paper", 2, {"r": 10}),
    ("paper", 2, {"r": F(-9, 10)}),
    ("cubic-linear", 2, {"u": 1, "v": 7}),
    ("cubic-linear", 3, {"u": 1, "v": 7}),
    ("cubic-quadratic-3", 2, {"u": 2, "v": F(1, 3), "w": 5}),
    ("quintic-hermite", 3, {}),
    ("quintic-hermite", 4, {}),
    ("quintic-hermite", 5, {}),
]
KNOWN = [
    ("affine", 1, F(1, 2)),
    ("affine", 2, F(1, 8)),
    ("cubic-hermite", 1, F(3, 4)),
    ("cubic-hermite", 2, F(1, 16)),
    ("cubic-hermite", 3, F(1, 96)),
    ("cubic-hermite", 4, F(1, 384)),
    ("quintic-hermite", 6, F(1, 46080)),
]


@pytest.mark.parametrize(("name", "k", "least"), KNOWN)
def test_known_constants_are_enclosed_and_proved_although_attained(name, k, least):
    low, high = constant(name, k)
    assert type(low) is type(high) is F
    assert low <= least <= high <= low * F(1001, 1000)
    assert decide_constant(Scheme.named(name).piece, k, least, {}) is True


@pytest.mark.parametrize(("name", "k", "parameters"), CASES)
def test_the_constant_agrees_with_quadrature(name, k, parameters):
    low, high = constant(name, k, **parameters)
    assert low <= high <= low * F(1001, 1000)
    assert float(low) == pytest.approx(by_quadrature(Scheme.named(name), k, parameters), rel=1e-4)


@pytest.mark.parametrize(
    ("name", "k", "parameters"),
    [*CASES, *((name, k, {}) for name, k, _ in KNOWN), ("quintic-hermite", 2, {})],
)
def test_a_smaller_constant_is_refuted_by_a_function_that_the_spline_confirms(name, k, parameters):
    scheme = Scheme.named(name)
    claimed = constant(name, k, **parameters)[0] * (1 - F(1, 10**9))
    witness = decide_constant(scheme.piece, k, claimed, parameters)
    y, d, dd = zip(witness.jet(0, 2), witness.jet(1, 2), strict=True)
    s = scheme.spline([0, 1], y, d, dd=dd, **parameters).exact(witness.theta)
    assert abs(witness.jet(witness.theta, 0)[0] - s) == witness.error > claimed * witness.norm
    # f⁽ᵏ⁾ is a broken line, so it is largest at a node.
    nodes = [1, *(tau for _, tau, _ in witness.terms)]
    assert max(abs(witness.jet(x, k)[k]) for x in nodes) == witness.norm


def test_a_constant_attained_at_no_binary_fraction_is_proved():
    # The integral is 5θ(1−θ)/(1 + 3θ), whose top is 5/9 at θ = 1/3.
    piece = Scheme("1 + 3*theta", smoothness=0).piece
    assert decide_constant(piece, 1, F(5, 9), {}) is True
    assert decide_constant(piece, 1, F(5, 9) - F(1, 10**15), {}).error <= F(5, 9)


@pytest.mark.parametrize(
    ("name", "k", "parameters", "polynomial"),
    [
        ("paper", 3, {"r": 4}, "x\\*\\*2"),
        ("cubic-hermite", 5, {}, "x\\*\\*4"),
        ("cubic-cubic-2", 2, {"v": 1, "w": 2}, "x "),
    ],
)
def test_a_refusal_names_the_polynomial(name, k, parameters, polynomial):
    with pytest.raises(InputError, match=f"does not reproduce f = {polynomial}"):
        constant(name, k, **parameters)
    witness = decide_constant(Scheme.named(name).piece, k, 10**9, parameters)
    assert witness.norm == 0 < witness.error


@pytest.mark.parametrize(("name", "k"), [("affine", 0), ("affine", 1.5), ("quintic-hermite", 1)])
def test_an_order_without_a_meaning_is_refused(name, k):
    with pytest.raises(InputError, match="k"):
        constant(name, k)


def test_a_numerator_of_ones_own_has_a_constant_if_it_is_linear(quartic, quadratic, hyperbola):
    assert quartic.error_constant(2, u=1, v=1, m=3)[0] == pytest.approx(
        by_quadrature(quartic, 2, {"u": 1, "v": 1, "m": 3}), rel=1e-4
    )
    squared = Scheme("1", 0, numerator="A + (D - A)*theta + (D - A)**2*theta*(1 - theta)")
    for scheme in (quadratic, hyperbola, squared):
        with pytest.raises(InputError, match="no Peano kernel"):
            scheme.error_constant(2)


@pytest.mark.parametrize("r", [10**20, F(-1) + F(1, 10**20)])
def test_extreme_parameters_are_enclosed(r):
    low, high = constant("paper", 2, r=r)
    # Under great tension the piece is the chord; near r = −1 the error of x²/2 at ½ is 1/(2 + 2r).
    assert float(low) == pytest.approx(1 / 8 if r > 0 else 1e20 / 2, rel=1e-3)
    assert high <= low * F(1001, 1000)


def test_the_kernel_of_the_chord_is_greens_function():
    theta, tau = sympy.symbols("theta tau")
    found = peano.describe(Scheme.named("affine").piece, {})
    assert (found.order, found.constant) == (2, (F(1, 8), F(1, 8)))
    assert sympy.expand(found.before + tau * (1 - theta)) == 0
    assert sympy.expand(found.after + theta * (1 - tau)) == 0


@pytest.mark.parametrize("r", [F(-1, 2), F(1, 2), 1, 2, 3, 9])
@pytest.mark.parametrize("share", [F(999, 1000), F(1001, 1000)])
def test_the_obligations_hold_exactly_for_a_true_constant(r, share):
    claimed = sympy.Rational(constant("paper", 2, r=r)[0] * share)
    obligations = constant_obligations(Scheme.named("paper").piece, 2, claimed)
    points = [{"r": sympy.Rational(r), "theta": sympy.Rational(j, 4)} for j in (1, 2, 3)]
    met = [
        bool(goal.subs(point))
        for point in points
        for hypotheses, goal in obligations
        if all(hypothesis.subs(point) for hypothesis in hypotheses)
    ]
    assert len(met) >= len(points)
    assert all(met) == (share > 1)


def test_the_obligations_include_the_reproduction():
    obligations = constant_obligations(Scheme.named("paper").piece, 4, sympy.Integer(100))
    point = {"r": 4, "theta": sympy.Rational(1, 3)}
    assert not all(goal.subs(point) for _, goal in obligations[:4])


@pytest.mark.parametrize(
    ("name", "formula", "assume", "true"),
    [
        ("paper", "1/(2*r + 2) - 1/8", ["r > -1", "r <= 1"], True),
        ("paper", "1/(2*r + 2) - 1/7", ["r > -1", "r <= 1"], False),
        ("paper", "1/(2*r + 2)", ["r > -1", "r <= 3"], True),
    ],
)
def test_the_prover_decides_a_constant_that_is_a_formula(name, formula, assume, true):
    piece = Scheme.named(name).piece
    obligations = constant_obligations(piece, 2, sympy.sympify(formula), assume=assume)
    assert all(prove(*each).verdict == "proved" for each in obligations) == true
