"""The error of the classical spline s, (3.11), which the paper quotes from Delbourgo and Gregory.

With exact slopes, the numerator of s is the cubic Hermite interpolant of Q·f. So the bound follows
from the remainder of cubic Hermite interpolation, and each of its constants can be derived.
"""

from collections.abc import Iterator
from fractions import Fraction
from math import comb, factorial

import sympy

from rcfif_sym.paper.common.interval import UNIT, Q, h, r, theta, within
from rcfif_sym.paper.section3.error_terms import classical_piece, printed, through
from rcfif_sym.proof import Claim, Outcome, Verdict, fact, identity, implies, steps, written
from rcfif_sym.proof.claims import Check
from rcfif_sym.spline import formulas
from rcfif_sym.study.bounds import formulas as bounds

c, e, t, f2, f3, f4 = sympy.symbols("c e t f2 f3 f4")
y_0, y_1, d_0, d_1 = sympy.symbols("y_0 y_1 d_0 d_1")
#: The largest value of θ(1−θ).
_QUARTER = sympy.Rational(1, 4)


def _hermite_remainder() -> Iterator[Outcome]:
    yield written(
        """Fix θ in (0, 1) and choose K so that u(τ) = g(τ) − P(τ) − K τ²(1−τ)² vanishes at θ. Then
        u has double zeros at 0 and 1 and a zero at θ, so by Rolle's theorem u⁗ vanishes at some ξ.
        As P is a cubic, that says g⁗(ξ) = 24 K."""
    )


def _classical_error() -> Iterator[Check | Outcome]:
    P = formulas.numerator(formulas.denominator(r), (y_0, d_0), (y_1, d_1), h)
    of_Qf = [
        (y * Q.subs(theta, end), y * Q.diff(theta).subs(theta, end) + h * d * Q.subs(theta, end))
        for end, y, d in ((0, y_0, d_0), (1, y_1, d_1))
    ]
    yield identity(
        P, formulas.numerator([1], of_Qf[0], of_Qf[1], 1), "exact slopes: P interpolates Q·f in θ"
    )

    # Bounds on |Q|, |Q′| and |Q″|; Q‴ is 0.
    sizes = [1 + t * _QUARTER, t, 2 * t]
    for k, size in enumerate(sizes):
        goal = within(Q.diff(theta, k), size)
        yield implies([*UNIT, *within(r - 3, t)], goal, f"derivative {k} of Q, t = |r − 3|")
    yield identity(Q.diff(theta, 3), 0, "Q is a quadratic")
    bump = theta * (1 - theta)
    yield implies(UNIT, [bump >= 0, bump <= _QUARTER], "θ(1−θ) ≤ 1/4")

    u, v = sympy.symbols("u v")
    moved = classical_piece(y_0, y_1, d_0 + u, d_1 + v, h, r, theta)
    shift = Q * (moved - classical_piece(y_0, y_1, d_0, d_1, h, r, theta))
    mean = (1 - theta) * u - theta * v
    yield identity(shift, h * bump * mean, "errors u and v in the slopes move P")
    errors = [*within(u, e), *within(v, e)]
    yield implies([*UNIT, *errors], within(mean, e), "by at most h θ(1−θ) e")

    leibniz = sum(
        comb(4, k) * size * h ** (4 - k) * norm
        for k, (size, norm) in enumerate(zip(sizes, (f4, f3, f2), strict=True))
    )
    derived = (h * _QUARTER * e + _QUARTER**2 / factorial(4) * leibniz) / c
    yield identity(derived, printed("3.11"), "Leibniz's rule for (Q·f)⁗, and Q ≥ c, give (3.11)")
    yield identity(derived, bounds.classical_error(h, c, t, e, f2, f3, f4), "as the code has it")
    yield _attained()


def _attained() -> Outcome:
    x = Fraction(1, 4)
    error = x**4 - through(lambda x: x**4, lambda x: 4 * x**3, 2).points(1)[1][1]
    bound = printed("3.11", h=Fraction(1, 2), c=1, t=0, e=0, f2=12, f3=24, f4=24)
    return fact(bound == error, "x⁴ with r = 3 attains it", x=x, error=error, bound=bound)


def _residual() -> Iterator[Check]:
    f = sympy.Symbol("f")
    yield identity(Q, printed("Q as a cubic"), "Q as a cubic")
    yield identity(
        Q * (f - classical_piece(y_0, y_1, d_0, d_1, h, r, theta)), printed("residual"), "Q (f − s)"
    )


CLAIMS = (
    Claim(
        "lemma.hermite",
        "(3.11)",
        "If the cubic P has the values and slopes of a C⁴ function g at 0 and 1, then"
        " |g(θ) − P(θ)| ≤ θ²(1−θ)² ‖g⁗‖/24 on [0, 1].",
        steps(_hermite_remainder),
        expected=Verdict.CITED,
    ),
    Claim(
        "eq-3.11",
        "(3.11)",
        "For f in C⁴ and slopes within e of f′, on each interval |f − s| ≤ h e/(4c) +"
        " (h⁴‖f⁗‖(1 + |r − 3|/4) + 4|r − 3|(h³‖f‴‖ + 3h²‖f″‖))/(384c).",
        steps(_classical_error),
        rests_on=("lemma.hermite", "eq-3.9"),
    ),
    Claim(
        "sec-3.2.residual",
        "Theorem 3.3",
        "Q is the cubic with coefficients 1, r, r, 1, and so Q (f − s) is a combination of"
        " f − y_i, f − y_{i+1} and the two slopes.",
        steps(_residual),
    ),
)
