"""The exact conditions, against the real roots of pieces that are built here from (3.3) alone."""

from fractions import Fraction
from random import Random

import pytest
import sympy

from rcfif_sym import RationalCubicFIF, certify
from rcfif_sym.paper.section4 import sharp
from rcfif_sym.proof import Effort, Verdict, kernel

t = sympy.Symbol("t")


def cubic(A, B, C, D):
    T, U = sympy.Poly(t, t), sympy.Poly(1 - t, t)
    return U**3 * A + T * U**2 * B + T**2 * U * C + T**3 * D


def never_negative(poly):
    """On [0, 1]: no root of odd order lies inside, and the values are not negative."""
    odd = (factor for factor, order in poly.sqf_list()[1] if order % 2)
    inside = sum(f.count_roots(0, 1) - (f.eval(0) == 0) - (f.eval(1) == 0) for f in odd)
    return not inside and poly.eval(sympy.Rational(1, 101)) > 0


def rises(p, q, s, r):
    P, Q = cubic(0, p, r * q - s, q), cubic(1, r, r, 1)
    return never_negative(P.diff() * Q - P * Q.diff())


def admitted(p, q, s, r):
    e, m = (p + s) / q - r, p * s / q**2
    return bool(e <= 0 or sharp.excess("increasing").subs({"e": e, "m": m, "r": r}) >= 0)


def test_the_condition_for_a_rising_piece_is_exact():
    random, seen = Random(0), set()
    for _ in range(80):
        r, q = sympy.Rational(random.randint(0, 12), 2), sympy.Integer(random.randint(1, 3))
        p, s = (q * sympy.Rational(max(0, random.randint(-3, 24)), 4) for _ in range(2))
        assert admitted(p, q, s, r) == rises(p, q, s, r), (p, q, s, r)
        seen.add((p + s > r * q, rises(p, q, s, r)))
    assert seen == {(False, True), (True, True), (True, False)}


@pytest.mark.parametrize("r", [0, 3, 10])
@pytest.mark.parametrize("tau", ["1/5", "1", "3"])
def test_on_the_edge_the_piece_rises_and_just_beyond_it_does_not(r, tau):
    # There the piece has a horizontal inflection, at θ/(1 − θ) = τ.
    tau, more = sympy.Rational(tau), 1 + sympy.Rational(1, 10**9)
    p, s = tau**2 * (3 + r * tau) / (1 + tau**3), (r + 3 * tau) / (1 + tau**3)
    assert admitted(p, 1, s, r) and rises(p, 1, s, r)
    assert not admitted(p * more, 1, s * more, r) and not rises(p * more, 1, s * more, r)


def test_at_r_3_it_is_the_ellipse_of_fritsch_and_carlson():
    p, s = sympy.symbols("p s")
    ours = sharp.excess("increasing").subs({"r": 3, "e": p + s - 3, "m": p * s})
    ellipse = 3 * p * (p + s - 2) - (2 * p + s - 3) ** 2
    assert sympy.expand(ours - 27 * (p + s - 2) * ellipse) == 0


def test_it_admits_a_fractal_spline_that_theorem_4_1_does_not():
    # On both intervals q = 1/2 and p = s = 3/2, so Theorem 4.1 asks for r ≥ 6.
    S = RationalCubicFIF([0, 1, 2], [0, 1, 2], [3, 3, 3], Fraction(1, 4), Fraction(7, 2))
    assert admitted(*map(sympy.Rational, ("3/2", "1/2", "3/2", "7/2")))
    assert certify(S, "increasing").holds


def test_the_condition_for_a_positive_piece_is_exact():
    random, seen = Random(0), set()
    draws = [
        [random.randint(*ends) for ends in ((1, 6), (-8, 4), (-8, 4), (1, 6))] for _ in range(80)
    ]
    for A, B, C, D in [(1, -1, -1, 1), (4, 0, -3, 1), (1, 5, 6, 1), *draws]:
        room = sharp.excess("positive").subs({"A": A, "B": B, "C": C, "D": D})
        holds = never_negative(cubic(A, B, C, D))
        assert bool(min(B, C) >= 0 or room >= 0) == holds, (A, B, C, D)
        seen.add((min(B, C) >= 0, holds))
    assert len(seen) == 3


@pytest.mark.parametrize("name", ["new.sharp", "new.sharp.positive"])
def test_the_proofs_are_certificates_that_the_kernel_accepts(whole_audit, name):
    outcome = whole_audit.results[name].outcome
    assert outcome.verdict is Verdict.PROVED
    assert len([kernel.check(each) for each in outcome.all_certificates()]) > 5


@pytest.mark.parametrize(
    ("steps", "shape"), [(sharp._monotone, "increasing"), (sharp._positive, "positive")]
)
def test_another_condition_is_not_proved(monkeypatch, steps, shape):
    monkeypatch.setitem(sharp.CONDITIONS, shape, sharp.CONDITIONS[shape].replace("27", "28"))
    assert any(step(Effort()).verdict is Verdict.REFUTED for step in steps())
