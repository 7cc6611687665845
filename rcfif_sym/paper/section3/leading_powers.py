"""Orders of convergence, decided exactly: the power of h that a rational function starts with."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial

import sympy

from rcfif_sym.formula.parser import Expr
from rcfif_sym.numbers import Scalar
from rcfif_sym.paper.section3.error_terms import classical_piece, through
from rcfif_sym.proof import Claim, Fault, Outcome, Verdict
from rcfif_sym.proof.polynomials import names_in, powers
from rcfif_sym.proof.relations import as_ratio
from rcfif_sym.study.bounds import formulas as bounds

h, H, c = sympy.symbols("h H c")
#: The mesh on which the evaluator confirms a counterexample.
_INTERVALS = 10
#: The width of the range is fixed, and c stays away from 0 as long as r stays away from −1.
NONZERO = ("H", "c")
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")

#: Declares a claim that fails for want of a hypothesis.
incomplete = partial(Claim, expected=Verdict.REFUTED, fault=Fault.MISSING_HYPOTHESIS)


def power_of_h(expr: Expr, nonzero: Collection[str] = ()) -> int | None:
    """The greatest k for which `expr` is O(hᵏ), or None if that is not plain.

    Its other variables are bounded, and those in `nonzero` are bounded away from 0 as well.
    """
    ratio = as_ratio(expr, h)
    if ratio.top.is_zero():
        return None
    (top, _), (bottom, divisor) = (
        next((k, part) for k, part in enumerate(powers(poly, "h")) if not part.is_zero())
        for poly in (ratio.top, ratio.bottom)
    )
    return top - bottom if len(divisor) == 1 and set(names_in(divisor)) <= set(nonzero) else None


def has_order(name: str, expr: Expr, order: Expr, nonzero: Collection[str]) -> Outcome:
    """Proved if `expr` is O(h^order). A bound that falls more slowly refutes nothing."""
    found = power_of_h(expr, nonzero)
    if found is None or found < order:
        return Outcome.undecided(f"{name} was not shown to be O({_h_to(order)})")
    spare = f", so O({_h_to(order)})" if found > order else ""
    return Outcome.proved(f"{name} is O({_h_to(found)}){spare}")


def _h_to(power: Scalar, base: str = "h") -> str:
    """h, h², h³ and so on."""
    return base if power == 1 else base + str(power).translate(_RAISED)


def distance_bound(alpha: Expr, d: Expr) -> Expr:
    """(3.14) with (3.15) and (3.16), for |α|∞ ≤ `alpha`, |d|∞ ≤ `d`, and bounded y and r."""
    r, y = sympy.symbols("r y")
    s_norm, Z0 = (bounds.piece_norm(width, c, r, y, d) for width in (h, H))
    return bounds.paper_distance(alpha, s_norm, Z0)


def bound_has_order(slopes: Expr, tension: Expr, alpha: Expr, order: Expr) -> Outcome:
    """Whether (3.8) is O(h^order) when f′ − d, r − 3 and α fall with these powers of h."""
    e, t, d, *norms = sympy.symbols("e t d f2 f3 f4")
    bound = bounds.classical_error(h, c, t * h**tension, e * h**slopes, *norms)
    found = has_order("(3.8)", bound + distance_bound((h / H) ** alpha, d), order, NONZERO)
    r = f"r − 3 = O({_h_to(tension)})" if tension else "r bounded"
    given = f"slopes to O({_h_to(slopes)}), {r} and |α| < {_h_to(alpha, 'a')}"
    return replace(found, evidence=f"{found.evidence} with {given}")


@dataclass(frozen=True)
class Family:
    """Classical splines (α = 0) through f, on the uniform meshes of [0, 1]."""

    text: str
    f: Callable[[Scalar], Scalar]
    #: d_i, from x_i and h.
    slope: Callable[[Scalar, Scalar], Scalar]
    #: r_i, from d_i, Δ_i, d_{i+1} and h.
    r: Callable[[Scalar, Scalar, Scalar, Scalar], Scalar]

    def tension(self, x: Scalar, width: Scalar) -> Scalar:
        """r on the interval that starts at x."""
        chord = (self.f(x + width) - self.f(x)) / width
        return self.r(self.slope(x, width), chord, self.slope(x + width, width), width)

    def refutes(self, order: Expr) -> Outcome:
        """Refuted if the error at h/2, as a function of h, is not O(h^order)."""
        zero, half = sympy.S.Zero, sympy.S.Half
        data = self.f(zero), self.f(h), self.slope(zero, h), self.slope(h, h)
        r_1 = sympy.cancel(self.tension(zero, h))
        error = sympy.cancel(self.f(h / 2) - classical_piece(*data, h, r_1, half))
        error *= sympy.sign(error.subs(h, sympy.Rational(1, _INTERVALS)))
        evidence = f"{self.text}: r_1 = {_spelled(r_1)}, the error at h/2 is {_spelled(error)}"
        found = power_of_h(error)
        if found is None or found >= order:
            return Outcome.undecided(f"no counterexample: {evidence}")

        width = Fraction(1, _INTERVALS)
        r = [self.tension(i * width, width) for i in range(_INTERVALS)]
        S = through(self.f, lambda x: self.slope(x, width), _INTERVALS, 0, r)
        measured = abs(self.f(width / 2) - S.enclose(width / 2)[0])
        if measured != error.subs(h, sympy.Rational(1, _INTERVALS)):
            return Outcome.undecided(f"the evaluator does not confirm that {evidence}")
        family = f"{self.text}, α = 0, uniform meshes of [0, 1]"
        return Outcome.refuted(evidence, family=family, h=width, x=width / 2, error=measured)


def _spelled(expr: Expr) -> str:
    text = str(expr).replace("**2", "²").replace("**3", "³")
    return text.replace("*", "").replace("-", "−")
