"""Conditions that are necessary as well as sufficient: for R′ ≥ 0, and for R ≥ 0.

For R′, put θ = (1 − z)/2 and δ = (p − s)/q. Its numerator is then q (E + δz/2), with E even in z
and free of δ. It is ≥ 0 at both z and −z just if E ≥ 0 and the product of the two values is ≥ 0.
That product is a square times a positive factor, plus z² times the condition's excess.
"""

from collections.abc import Iterator

import sympy

from rcfif_sym.formula.parser import Expr, parse_relations
from rcfif_sym.fractal import bernstein
from rcfif_sym.paper.common.interval import A, D, derived, h, p, q, r, s, signed, theta
from rcfif_sym.proof import Claim, Outcome, Verdict, cited, fact, identity, implies, steps
from rcfif_sym.proof.claims import Check

#: Each holds where the signs of the coefficients do not settle the matter.
CONDITIONS = {
    "increasing": "(r² + 3r + 9) e³ + 9r e² ≤ 27m (1 + e)",
    "positive": "18 A B C D + B² C² ≤ 4 A C³ + 4 D B³ + 27 A² D²",
}

e, m, z, delta, B, C = sympy.symbols("e m z delta B C")
_SLOPES = {p: q * (r + e + delta) / 2, s: q * (r + e - delta) / 2}
_WITHIN = [z >= -1, z <= 1]


def excess(shape: str) -> Expr:
    """The right side of a condition less the left."""
    [relation] = parse_relations(CONDITIONS[shape], None)
    return relation.rhs - relation.lhs


def _monotone() -> Iterator[Check | Outcome]:
    numerator = bernstein.evaluate(derived(1), theta).xreplace(_SLOPES | {theta: (1 - z) / 2})
    even, odd = sympy.expand(numerator.xreplace({delta: 0, q: 1})), delta * z / 2
    room = sympy.expand(excess("increasing").xreplace({m: (p * s / q**2).xreplace(_SLOPES)}))
    root = 3 * (1 + e) * z**2 - (3 - e)
    product = 27 * (1 + e) * (even + odd) * (even - odd)
    cofactor = sympy.quo(sympy.expand(product - room * z**2), sympy.expand(root**2), z, e, r, delta)
    yield identity(numerator, q * (even + odd), "with θ = (1 − z)/2, R′ has the sign of E + δz/2")
    yield identity(
        product,
        root**2 * cofactor + room * z**2,
        "27(1 + e)(E² − δ²z²/4) = G²K + Fz², where F is the excess, G = 3(1 + e)z² − (3 − e)",
    )
    yield identity([even, cofactor], [f.subs(z, -z) for f in (even, cofactor)], "E and K are even")
    yield from _sufficient(even, room, cofactor)
    yield from _necessary(even, room, root)
    at = {r: -sympy.S.Half, e: sympy.S.Half, delta: 0, z: sympy.Rational(9, 10)}
    yield fact(
        room.xreplace(at) > 0 > even.xreplace(at),
        "r ≥ 0 is needed: with r = −1/2 and p = s = 0 the condition holds, but R′(1/20) < 0",
        r=at[r],
    )


def _sufficient(even: Expr, room: Expr, cofactor: Expr) -> Iterator[Check]:
    given = [q > 0, p >= 0, s >= 0, r * q >= p + s]
    yield implies(given, signed(1, derived(1)), "sufficient if e ≤ 0: no coefficient is negative")
    yield identity(
        4 * room,
        (3 - e) * (2 * r * e + 3 * e + 3 * r) ** 2 - 27 * (1 + e) * delta**2,
        "4F = (3 − e)W² − 27(1 + e)δ², where W = 2re + 3e + 3r",
    )
    yield implies("r >= 0, e > 0", "2*r*e + 3*e + 3*r > 0", "W > 0")
    yield implies("e > 0, X >= 27*(1 + e)*delta**2", "X >= 0", "so F ≥ 0 gives (3 − e)W² ≥ 0")
    yield implies("W > 0, (3 - e)*W**2 >= 0", "e <= 3", "and so e ≤ 3")
    y = sympy.Symbol("y")
    yield implies(
        [r >= 0, e >= 0, e <= 3, y >= 0, y <= 1],
        [part.subs(z, sympy.sqrt(y)) >= 0 for part in (even, cofactor)],
        "then E ≥ 0 and K ≥ 0, with y = z²",
    )
    yield implies(
        "e > 0, K >= 0, F >= 0, 27*(1 + e)*X == G**2*K + F*z**2", "X >= 0", "so E² − δ²z²/4 ≥ 0"
    )
    yield implies("u >= 0, u**2 >= v**2", "u + v >= 0", "and E + δz/2 ≥ 0: sufficient if e > 0")


def _necessary(even: Expr, room: Expr, root: Expr) -> Iterator[Check]:
    yield implies([r >= 0, even.subs(z, 0) >= 0], e <= 3, "necessary: R′ ≥ 0 at z = 0 gives e ≤ 3")
    yield implies(
        "0 < e < 3, z == sqrt((3 - e)/(3*(1 + e)))",
        [z > 0, z < 1, sympy.Eq(root, 0)],
        "if 0 < e < 3, G has a root z in (0, 1)",
    )
    yield implies(
        "e > 0, z > 0, u >= 0, v >= 0, 27*(1 + e)*u*v == F*z**2",
        "F >= 0",
        "and R′ ≥ 0 at ±z gives F ≥ 0",
    )
    yield identity(room.subs({e: 3, delta: 0}), 0, "if e = 3 and δ = 0, then F = 0")
    dip = -delta / (3 * r + 6)
    yield implies(
        [r >= 0, delta <= r + 3, -delta <= r + 3],
        [bound.xreplace({z: dip}) for bound in _WITHIN],
        "if e = 3 and δ is not 0, then z = −δ/(3r + 6) is in [−1, 1]",
    )
    yield implies(
        [r >= 0, z**2 > 0, z**2 <= 1],
        even.subs(e, 3) - (3 * r + 6) * z**2 / 2 < 0,
        "and R′ < 0 there",
    )


def _positive() -> Iterator[Check]:
    n, b, c, t = sympy.symbols("n b c t")
    yield identity(derived(0), [A, r * A + h * p, r * D - h * s, D], "the coefficients A, B, C, D")
    cubic, quadratic = A + B * t + C * t**2 + D * t**3, c + b * t + D * t**2
    yield identity(
        bernstein.evaluate([A, B, C, D], t / (1 + t)) * (1 + t) ** 3,
        cubic,
        "with t = θ/(1 − θ), R has the sign of f = A + Bt + Ct² + Dt³",
    )
    # f has a root −n < 0, since f(0) > 0 and D > 0.
    split = {A: n * c, B: c + n * b, C: b + n * D}
    quotient = {b: C - n * D, c: B - n * (C - n * D)}
    yield identity(
        cubic,
        (t + n) * quadratic.xreplace(quotient) + cubic.subs(t, -n),
        "at a root −n < 0, f = (t + n) g with g = c + bt + Dt², and c = A/n > 0",
    )
    yield identity(cubic.xreplace(split), (t + n) * quadratic, "A, B and C in terms of g")
    room = (4 * c * D - b**2) * quadratic.subs(t, -n) ** 2
    yield identity(excess("positive").xreplace(split), room, "the excess is (4cD − b²) g(−n)²")
    given, plain = [n > 0, c > 0, D > 0], [split[B] >= 0, split[C] >= 0]
    yield implies([given, b >= 0, t >= 0], [plain, quadratic >= 0], "if b ≥ 0, both sides hold")
    yield implies([given, b < 0], quadratic.subs(t, -n) > 0, "if b < 0, then g(−n) > 0")
    yield implies([A > 0, B >= 0, C >= 0, D > 0, t >= 0], cubic >= 0, "B, C ≥ 0 is sufficient")
    yield implies([D > 0, 4 * c * D >= b**2], quadratic >= 0, "so is 4cD ≥ b²")
    yield implies(
        [D > 0, b < 0, sympy.Eq(2 * D * t, -b), quadratic >= 0],
        [t > 0, 4 * c * D >= b**2],
        "which is necessary, by the least value of g",
    )


_ALL_OF_S = " So it is exact for the classical spline, and sufficient for S wherever α_i ≥ 0."
CLAIMS = (
    Claim(
        "new.sharp",
        "Beyond Theorem 4.1",
        "Let q > 0 and p, s, r ≥ 0 in the reduced slopes, e = (p + s)/q − r and m = ps/q². Then"
        f" R′ ≥ 0 on the whole interval if and only if e ≤ 0 or {CONDITIONS['increasing']}."
        + _ALL_OF_S,
        steps(_monotone),
        rests_on=("lemma.reduced", "lemma.band", "eq-4.2"),
    ),
    Claim(
        "cite.roots",
        "Beyond Section 5(i)",
        "A real polynomial that takes both signs has a root in between.",
        cited("the intermediate value theorem"),
        expected=Verdict.CITED,
    ),
    Claim(
        "new.sharp.positive",
        "Beyond Section 5(i)",
        "Let A, D > 0 in the reduced data, r > −1, B = rA + hp and C = rD − hs. Then R ≥ 0 on the"
        f" whole interval if and only if B, C ≥ 0 or {CONDITIONS['positive']}." + _ALL_OF_S,
        steps(_positive),
        rests_on=("cite.roots", "lemma.reduced", "lemma.band", "eq-3.9"),
    ),
)
