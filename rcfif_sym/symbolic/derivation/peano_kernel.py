"""The Peano kernel of a classical scheme (α = 0) that is linear in the data.

On [0, 1], s = Σ B[e][ν](θ) f⁽ᵛ⁾(e) / Q(θ), over the ends e and the orders ν. If that reproduces
degree k − 1, then f(θ) − s(θ) = ∫ K(θ, τ) f⁽ᵏ⁾(τ) dτ, where K is the error at θ for
(x − τ)₊ᵏ⁻¹/(k − 1)!. Data of order k itself add the point masses −B[e][k]/Q at the ends.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import count
from math import factorial, perm
from typing import NamedTuple

import sympy

from rcfif_sym.errors import InputError
from rcfif_sym.formula.parser import Expr
from rcfif_sym.numbers import Exact, exact, fraction, show, whole_number
from rcfif_sym.proof.polynomials import Poly, at_point, evaluate, names_in, substitute, variables_of
from rcfif_sym.spline.equation import REDUCED
from rcfif_sym.symbolic.conversions import from_form, to_sympy
from rcfif_sym.symbolic.piece import NAMES, ORDER, Piece


class NotLinear(InputError):
    """The scheme is not one linear operator on all intervals, so it has no Peano kernel."""


class NotReproduced(InputError):
    """x**degree is not reproduced: on [0, 1], f − s is `error` at `theta`."""

    degree: int
    theta: Fraction
    error: Fraction


class Density(NamedTuple):
    """u**power · Σ terms[j] uʲ, for u in [0, 1]. The terms are polynomials in θ."""

    power: int
    terms: list[Poly]


@dataclass(frozen=True, eq=False)
class Operator:
    """f → s on [0, 1]. Its polynomials are in θ and in the parameters that were not fixed."""

    Q: Poly
    B: tuple[list[Poly], list[Poly]]

    @classmethod
    def of(cls, piece: Piece, fixed: Mapping[str, Exact]) -> "Operator":
        """The classical piece, with numbers for some or all of its parameters."""
        ring, point = piece.ring, {name: exact(value, name) for name, value in fixed.items()}
        Q, P = at_point(piece.Q, point), at_point(from_form(piece.numerator), point)
        if held := [name for name in names_in(Q) if name in NAMES and name != "theta"]:
            raise NotLinear(_no_constant(f"its denominator depends on {', '.join(held)}"))
        P = substitute(P, {"alpha": 0, "D": ring["A"] + ring["h"] * ring["q"]})
        names = [name for name in piece.reduced_names if name != "D"]
        at_rest = {name: 0 for name in ring if name in NAMES and name != "theta"} | {"h": 1}
        factor = {name: substitute(P.derivative(name), at_rest) for name in names}
        linear = sum(factor[name] * ring[name] * ring["h"] ** ORDER[name] for name in names)
        if linear != P:
            scaled = substitute(P - linear, {"h": 1}) == 0
            fault = "changes its form with h" if scaled else "is not linear in the data"
            raise NotLinear(_no_constant(f"its numerator {fault}"))
        factor |= {"A": factor["A"] - factor["q"], "D": factor["q"]}
        left, right = ([factor[name] for name in jet[: piece.smoothness + 1]] for jet in REDUCED)
        return cls(Q, (left, right))

    @property
    def theta(self) -> Poly:
        """The variable."""
        return variables_of(self.Q)["theta"]

    @property
    def smoothness(self) -> int:
        """The highest derivative among the data."""
        return len(self.B[0]) - 1

    @property
    def order(self) -> int:
        """The least degree that is not reproduced."""
        return next(n for n in count() if self.defect(n) != 0)

    def defect(self, n: int) -> Poly:
        """Q · (f − s) for f = xⁿ."""
        return self.Q * self.theta**n - sum(
            term * perm(n, nu) * end ** (n - nu)
            for end in (0, 1)
            for nu, term in enumerate(self.B[end][: n + 1])
        )

    def require(self, k: int) -> None:
        """Refuse a k for which no bound in ‖f⁽ᵏ⁾‖ alone holds. All parameters must be fixed."""
        if whole_number(k, "k", 1) < self.smoothness:
            raise InputError(
                f"no error constant for k = {k}: a C² scheme takes f″ at the knots, which ‖f′‖"
                " does not bound"
            )
        if k <= (n := self.order):
            return
        defect, Q = self.defect(n), self.Q
        theta = next(t for m in count(2) if evaluate(defect, {"theta": (t := exact(1) / m)}))
        error = evaluate(defect, {"theta": theta}) / evaluate(Q, {"theta": theta})
        refusal = NotReproduced(
            f"no error constant for k = {k}: with these parameters the scheme does not reproduce"
            f" f = {power_of_x(n)} (on [0, 1], f − s is {show(error)} at x = {theta})"
            + (f"; the highest k is {n}" if n >= max(self.smoothness, 1) else "")
        )
        refusal.degree, refusal.theta, refusal.error = n, fraction(theta), fraction(error)
        raise refusal

    def side(self, k: int, end: int) -> list[Poly]:
        """Q · K between θ and an end, by powers of τ's distance t from that end: 1, t, t², …"""
        # Towards 0, subtracting the polynomial (x − τ)ᵏ⁻¹ leaves data at that end only.
        terms = [0 * self.Q] * k
        for nu, term in enumerate(self.B[end][:k]):
            n = k - 1 - nu
            terms[n] = (-1 if end else (-1) ** n) * term / factorial(n)
        return terms

    def densities(self, k: int) -> list[Density]:
        """The parts of Q · K dτ: τ = θu, then τ = 1 − (1 − θ)u, then any masses at 0 and 1."""
        power, parts = max(k - 1 - self.smoothness, 0), []
        for end, length in enumerate((self.theta, 1 - self.theta)):
            terms = [term * length ** (n + 1) for n, term in enumerate(self.side(k, end))]
            parts.append(Density(power, terms[power:]))
        return parts + (self.masses(k) if k <= self.smoothness else [])

    def masses(self, nu: int) -> list[Density]:
        """What the ν-th derivatives at the two ends add to Q · (f − s)."""
        return [Density(0, [-jet[nu]]) for jet in self.B]

    def kernel(self, k: int) -> tuple[Expr, Expr]:
        """K in SymPy, for τ < θ and for τ > θ."""
        tau = sympy.Symbol("tau")
        if "tau" in variables_of(self.Q):
            tau = sympy.Symbol("xi_K")
        before, after = (
            sympy.factor(sum(to_sympy(term) * t**n for n, term in enumerate(self.side(k, end))))
            / sympy.factor(to_sympy(self.Q))
            for end, t in enumerate((tau, 1 - tau))
        )
        return before, after


def power_of_x(n: int) -> str:
    """1, x, x**2, …"""
    return ("1", "x")[n] if n < 2 else f"x**{n}"


def _no_constant(reason: str) -> str:
    return f"the scheme has no Peano kernel and no error constant: {reason}"
