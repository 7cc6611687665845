"""The bounds of a study are true, are sharp where they should be, and are never bent."""

import random
from fractions import Fraction
from math import e

import pytest

from rcfif_sym import Scheme, converge
from rcfif_sym.study.bounds import formulas
from rcfif_sym.study.function import norms

#: A quartic over a linear denominator: the cubic's numerator, and a bubble that sees f″.
QUARTIC = (
    "u*(1 - theta) + theta",
    "Q*(A + h*q*theta + h*theta*(1-theta)*((p-q)*(1-theta) + (q-s)*theta))"
    " + w*h*(s-p)*theta**2*(1-theta)**2",
)
FUNCTIONS = ("exp(2*x)", "sin(7*x)", "x**2", "x**3 - x", "x**4", "x**6", "x**2.5", "1/(1+9*x**2)")
SLOPES = ("exact", "exact", "arithmetic", "harmonic", "forward", "high-order")


def rows(f, meshes=(3, 6), **settings):
    return converge(f, meshes=meshes, digits=20, **settings).rows


@pytest.mark.parametrize(
    ("f", "scheme", "bound"),
    [
        ("exp(x)", "affine", lambda h: e * h**2 / 8),
        ("exp(x)", "cubic-hermite", lambda h: e * h**4 / 384),
        ("exp(x)", "quintic-hermite", lambda h: e * h**6 / 46080),
        ("x**2.5", "cubic-hermite", lambda h: 3.75 * h**2 / 16),
        ("x**3.5", "cubic-hermite", lambda h: 13.125 * h**3 / 96),
    ],
)
def test_the_sharper_bound_has_the_known_constant(f, scheme, bound):
    for row in rows(f, (4, 8), scheme=scheme):
        assert row.sharper == pytest.approx(bound(row.h), rel=1e-3)


def test_a_schemes_own_constant_is_used():
    scheme = Scheme.named("cubic-quadratic-2")
    high = scheme.error_constant(2, u=1, v=4)[1]
    for row in rows("x**2.5", scheme=scheme, parameters={"u": 1, "v": 4}):
        assert row.error <= row.sharper <= float(high) * 3.75 * row.h**2 * 1.001


@pytest.mark.parametrize("name", [*Scheme.names(), "quartic"])
def test_the_sharper_bound_holds_for_any_parameters_scalings_and_slopes(name):
    draw = random.Random(name)
    scheme = Scheme(QUARTIC[0], numerator=QUARTIC[1]) if name == "quartic" else Scheme.named(name)
    for trial in range(3):
        values = ("1/20", "1", "3", "40", *(("1 + 5*h", "1 + p**2") if trial else ()))
        share = Fraction(draw.choice((-9, -1, 1, 9)), 10) if trial else 0
        found = rows(
            draw.choice(FUNCTIONS),
            scheme=scheme,
            parameters={name: draw.choice(values) for name in scheme.parameters},
            alpha=f"{share}*a**{max(scheme.smoothness, 1) + draw.choice((0, 2))}",
            slopes=draw.choice(SLOPES),
            grading=draw.choice((1, 2)),
        )
        # A bound that the error exceeded would be None.
        assert all(row.error <= row.sharper for row in found)


def test_an_attained_bound_covers_the_rounding():
    # The top of f is the middle of an interval, so the error is sampled where it equals the bound.
    for row in rows("x*(1 - x) + pi", (3, 5, 7, 9, 11), scheme="affine"):
        assert row.error <= row.sharper == pytest.approx(row.h**2 / 4, rel=1e-12)


def test_theorem_3_3_needs_all_of_its_modulus_of_continuity():
    # The data are all 0, so the error is 1. With ω = 2‖f‖ the bound is 7ω/4.
    row = rows("sin(4*pi*x)**2", (2, 4))[1]
    assert row.error == pytest.approx(1)
    assert row.bound_c1 == pytest.approx(3.5, rel=1e-3)


def test_a_wrong_bound_is_withheld_and_named(monkeypatch):
    monkeypatch.setattr(formulas, "continuity_error", lambda h, c, r, d, omega: omega / 8)
    found = converge("sin(4*pi*x)**2", meshes=(2, 4))
    assert all(row.bound_c1 is None and row.error < row.bound for row in found.rows)
    assert any("3.3 is withheld" in note and "a fault" in note for note in found.notes)


def test_sampled_norms_see_a_spike_or_their_bound_is_withheld(monkeypatch):
    f = "sin(x)/x + exp(-1e9*(x - 0.3)**2)"
    assert all(0.99 < row.error <= row.sharper for row in rows(f))
    sample = norms._Search.sample
    monkeypatch.setattr(norms._Search, "sample", lambda search, hints: sample(search, []))
    found = converge(f, meshes=(3, 6), digits=20)
    assert {(row.bound, row.bound_c1, row.sharper) for row in found.rows} == {(None, None, None)}
    assert any("The sampled norms miss" in note for note in found.notes)


def test_there_is_no_bound_without_a_classical_spline():
    # These scalings make the reduced data concave, though f is convex.
    scheme = Scheme("(p - q)*theta + (q - s)*(1 - theta)", assume="p > q > s")
    found = converge("x**2", scheme=scheme, alpha="a/2", meshes=(3, 6))
    assert [row.sharper for row in found.rows] == [None, None]
    assert any("no classical spline" in note for note in found.notes)
