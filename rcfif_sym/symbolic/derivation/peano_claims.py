"""Proves a printed error constant, or refutes it with a function whose error is larger.

For C⁰ and C¹ schemes the kernel is a power times a linear function on each side of θ. Once the
signs at the ends of both are known, ∫ |K| dτ is a rational function of θ, so even a constant that
is attained can be proved. For C² schemes that function is an upper bound, and is exact where the
kernel's Bernstein coefficients share a sign.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from itertools import pairwise, product
from math import comb, prod
from typing import Any, Literal, NamedTuple

import sympy
from flint import fmpq, fmpq_poly
from gmpy2 import mpq

from rcfif_sym.formula.parser import Expr
from rcfif_sym.fractal import bernstein
from rcfif_sym.fractal.rational import Flint
from rcfif_sym.numbers import Exact, exact
from rcfif_sym.proof.claims import Verdict
from rcfif_sym.proof.polynomials import Poly, content, powers, variables_of
from rcfif_sym.proof.search import prove
from rcfif_sym.symbolic.conversions import to_sympy
from rcfif_sym.symbolic.derivation.peano import enclose
from rcfif_sym.symbolic.derivation.peano_kernel import Density, NotReproduced, Operator
from rcfif_sym.symbolic.derivation.peano_witness import Witness, witness_at
from rcfif_sym.symbolic.inequality import Inequality
from rcfif_sym.symbolic.piece import Piece

_CLOSEST = mpq(1, 10**24)


class _Case(NamedTuple):
    """For 0 < θ < 1 and where the `signs` hold, an integral is at most top / bottom."""

    signs: tuple[Inequality, ...]
    top: Poly
    bottom: Poly


def decide_constant(
    piece: Piece, k: int, constant: Exact, parameters: Mapping[str, Exact]
) -> Literal[True] | Witness | None:
    """True if ‖f − s‖ ≤ constant · hᵏ ‖f⁽ᵏ⁾‖ is proved, a witness if it fails, else None."""
    operator, c = Operator.of(piece, parameters), exact(constant, "the constant")
    try:
        operator.require(k)
    except NotReproduced as refusal:
        return Witness.of_power(refusal.degree, k, refusal.theta, refusal.error)
    densities = operator.densities(k)
    found = enclose(operator, densities)
    if found.low <= c < found.high:
        if all(_holds(case, c) for case in _cases(operator, densities)):
            return True
        found = enclose(operator, densities, _CLOSEST)
    if found.high <= c:
        return True
    return witness_at(operator, k, found.theta, c) if found.low > c else None


def constant_obligations(
    piece: Piece,
    k: int,
    constant: Expr,
    fixed: Mapping[str, Exact] | None = None,
    assume: Sequence[Any] = (),
) -> list[tuple[list[Expr], Expr]]:
    """(hypotheses, conclusion) in θ and the parameters. Together they prove the constant.

    `assume` holds relations in the parameters. They join the hypotheses, and the cases that they
    are proved to rule out are left out. An obligation that fails refutes nothing.
    """
    operator, theta = Operator.of(piece, fixed or {}), sympy.Symbol("theta")
    if k < max(operator.smoothness, 1):
        operator.require(k)
    numbers = {name: sympy.Rational(str(exact(v))) for name, v in (fixed or {}).items()}
    c = sympy.sympify(constant, strict=True)
    c = c.xreplace({s: numbers[s.name] for s in c.free_symbols if s.name in numbers})
    inside = [*assume, theta > 0, theta < 1]
    # No scheme reproduces all degrees up to its number of data: one such polynomial has data 0.
    k = min(k, 2 * operator.smoothness + 3)
    defects = map(operator.defect, range(k))
    obligations = [
        (inside, sign * to_sympy(_stripped(defect)) >= 0)
        for defect in defects
        if defect != 0
        for sign in (1, -1)
    ]

    @cache
    def follows(goal: Expr, *signs: Expr) -> bool:
        return prove([*inside, *signs], goal, thorough=False).verdict == Verdict.PROVED

    for signs, top, bottom in _cases(operator, operator.densities(k)):
        if (needed := _narrowed(signs, follows)) is not None:
            obligations.append(([*inside, *needed], c * to_sympy(bottom) >= to_sympy(top)))
    return obligations


def _narrowed(signs: Sequence[Inequality], follows: Callable[..., bool]) -> list[Expr] | None:
    """The signs that do not follow from those before. None if they hold at a few θ at most."""
    needed: list[Expr] = []
    for sign in signs:
        if follows(Inequality(-sign.excess, not sign.strict).relation, *needed):
            return None
        if any(other.excess == -sign.excess for other in signs):
            terms = (side * term for term in powers(sign.excess, "theta") for side in (1, -1))
            if any(follows(Inequality(term, strict=True).relation) for term in terms):
                return None
        if not follows(sign.relation, *needed):
            needed.append(sign.relation)
    return needed


def _cases(operator: Operator, densities: Sequence[Density]) -> Iterator[_Case]:
    """Cases that cover all parameters and all θ, with a bound on ∫ |K| dτ in each."""
    for parts in product(*map(_part_cases, densities)):
        signs = [sign for part in parts for sign in part.signs]
        if any(u.strict and u.excess == -v.excess for u in signs for v in signs):
            continue
        if any(sign.excess.is_constant() and not sign.holds({}) for sign in signs):
            continue
        bottom = prod(part.bottom for part in parts)
        top = sum(part.top * (bottom / part.bottom) for part in parts)
        bottom *= operator.Q
        for factor in (operator.theta, 1 - operator.theta):
            while top % factor == 0 and bottom % factor == 0:
                top, bottom = top / factor, bottom / factor
        yield _Case(tuple(sign for sign in signs if not sign.excess.is_constant()), top, bottom)


def _part_cases(density: Density) -> Iterator[_Case]:
    """A case for each choice of signs for the Bernstein coefficients in u."""
    n, form = density.power, bernstein.from_powers(density.terms)
    m = len(form) - 1
    weights = [fmpq(1, (n + m + 1) * comb(n + m, n + j)) for j in range(m + 1)]
    for signs in product((1, -1), repeat=m + 1):
        sizes = tuple(sign * term for sign, term in zip(signs, form, strict=True))
        crosses = m == 1 and signs[0] != signs[1]
        held = tuple(Inequality(_stripped(size), strict=crosses) for size in sizes)
        if crosses:
            # The integral up to the root A/(A + B) counts twice.
            (A, B), bottom = sizes, sum(sizes) ** (n + 1)
            rest = weights[1] * B - weights[0] * A
            yield _Case(held, 2 * weights[0] * A ** (n + 2) + rest * bottom, bottom)
        else:
            total = sum(weight * size for weight, size in zip(weights, sizes, strict=True))
            yield _Case(held, total, 0 * total + 1)


def _stripped(poly: Poly) -> Poly:
    """A polynomial with the same sign for 0 < θ < 1."""
    theta = variables_of(poly)["theta"]
    for factor in (theta, 1 - theta):
        while poly != 0 and poly % factor == 0:
            poly = poly / factor
    return poly / content([poly])


def _holds(case: _Case, c: Exact) -> bool:
    """Whether a case in θ alone stays within c. By continuity, points between roots will do."""
    margin = case.bottom * fmpq(int(c.numerator), int(c.denominator)) - case.top
    *signs, gap = (
        fmpq_poly([sum(term.coeffs(), fmpq()) for term in powers(poly, "theta")])
        for poly in (*(sign.excess for sign in case.signs), margin)
    )
    whole = prod([poly for poly in (*signs, gap) if poly != 0], start=fmpq_poly([0, 1, -1]))
    # FLINT's balls round the roots are disjoint, and those of real roots are real.
    simple = whole // whole.gcd(whole.derivative())
    balls = sorted(_ends(root.real) for root, _ in simple.complex_roots() if root.imag == 0)
    points = [(left[1] + right[0]) / 2 for left, right in pairwise(balls)]
    inside = (t for t in points if 0 < t < 1 and all(sign(t) > 0 for sign in signs))
    return all(gap(t) >= 0 for t in inside)


def _ends(ball: Flint) -> tuple[Flint, Flint]:
    middle, radius = (
        m * fmpq(2) ** int(e) for m, e in (ball.mid().man_exp(), ball.rad().man_exp())
    )
    return middle - radius, middle + radius
