"""A polynomial as a SymPy expression, and as coefficients of (1−θ)ⁿ, …, θⁿ."""

from collections.abc import Mapping, Sequence
from math import prod

import sympy
from flint import fmpq

from rcfif_sym.formula.parser import Expr
from rcfif_sym.fractal import bernstein
from rcfif_sym.proof.polynomials import Poly, powers, variables_of


def from_sympy(expr: Expr, ring: Mapping[str, Poly]) -> Poly:
    """A polynomial expression, expanded in `ring`."""
    if expr.is_Symbol:
        return ring[expr.name]
    if expr.is_Rational:
        return next(iter(ring.values())).context().constant(fmpq(expr.p, expr.q))
    if expr.is_Pow:
        return from_sympy(expr.base, ring) ** int(expr.exp)
    return (sum if expr.is_Add else prod)(from_sympy(part, ring) for part in expr.args)


def to_sympy(poly: Poly) -> Expr:
    """The same polynomial in plain SymPy symbols."""
    symbols = [sympy.Symbol(name) for name in poly.context().names()]
    return sympy.Add(
        *(
            sympy.Mul(
                sympy.Rational(int(number.p), int(number.q)),
                *(symbol ** int(n) for symbol, n in zip(symbols, powers, strict=True) if n),
            )
            for powers, number in poly.terms()
        )
    )


def to_form(poly: Poly) -> list[Poly]:
    """The coefficients of (1−θ)ⁿ, θ(1−θ)ⁿ⁻¹, …, θⁿ, with the least n that will do."""
    return bernstein.from_powers(powers(poly, "theta"))


def from_form(form: Sequence[Poly]) -> Poly:
    """The polynomial with these coefficients of (1−θ)ⁿ, …, θⁿ."""
    return bernstein.evaluate(form, variables_of(form[0])["theta"])
