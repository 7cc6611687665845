"""Expands a scheme's formulas into polynomials, each sized before the work is done."""

from collections.abc import Iterable
from math import comb, prod

from rcfif_sym import limits
from rcfif_sym.errors import InputError
from rcfif_sym.formula.parser import Expr, degree_bound
from rcfif_sym.numbers import BITS_PER_DIGIT
from rcfif_sym.proof.polynomials import Poly, cancel, collect, names_in, powers
from rcfif_sym.symbolic.conversions import from_sympy
from rcfif_sym.symbolic.declaration.names import Names
from rcfif_sym.symbolic.piece import ORDER, REDUCED_DATA, data_in, ring_with

#: Terms may cancel, so the degree as written may stand this many times above the limit.
_SLACK = 3
_PLACES = ("x_i", "x_1")


def expand(expr: Expr, names: Names, place: str, *, numerator: bool = False) -> tuple[Poly, Poly]:
    """A rational expression in reduced data, as a polynomial over a divisor that is free of θ."""
    degree, terms = (
        (limits.NUMERATOR_DEGREE, limits.NUMERATOR_TERMS)
        if numerator
        else (limits.DENOMINATOR_DEGREE, limits.SCHEME_TERMS)
    )
    sides = names.reduce(expr).as_numer_denom()
    for side in sides:
        degree.check(degree_bound(side, {"theta"}) / _SLACK, place)
        limits.PARAMETER_DEGREE.check(degree_bound(side, names.parameters), place)
        limits.DATA_DEGREE.check(degree_bound(side, REDUCED_DATA) / _SLACK, place)
        limits.POLYNOMIAL_TERMS.check(_most_terms(side), place)
    top, bottom = (from_sympy(side, ring_with((*names.parameters, *_PLACES))) for side in sides)
    if bottom == 0:
        raise InputError(f"{place} divides by zero")
    top, bottom = cancel(top, bottom)
    if bottom.is_constant():
        top, bottom = top / bottom, bottom / bottom
    if "theta" in names_in(bottom):
        raise InputError(f"{place} is not a polynomial: it divides by a term in theta")
    if set(_PLACES) & {*names_in(top), *names_in(bottom)}:
        raise InputError(f"{place} depends on where the interval lies: use x only as in x - x_i")
    terms.check(len(top) + len(bottom) - 1, place)
    for number in (*top.coeffs(), *bottom.coeffs()):
        limits.SCHEME_DIGITS.check(number.height_bits() / BITS_PER_DIGIT, place)
    degree.check(len(powers(top, "theta")) - 1, place)
    for monomial, _ in (*collect(top, REDUCED_DATA), *collect(bottom, REDUCED_DATA)):
        limits.DATA_DEGREE.check(int(monomial.total_degree()), place)
    ring = ring_with(names.parameters)["theta"].context()
    return top.project_to_context(ring), bottom.project_to_context(ring)


def require_reduced(polys: Iterable[Poly], names: Names, smoothness: int, place: str) -> None:
    """Refuse data that have not gone into reduced data, or that this smoothness lacks."""
    for poly in polys:
        if left := set(names_in(poly)) - {"theta", *names.parameters, *data_in(poly)}:
            raise InputError(
                f"{place} depends on {', '.join(sorted(left))} other than through the reduced"
                " data, such as A = y_i - alpha*y_1 and p = d_i - alpha*d_1/a_i"
            )
        for name in data_in(poly):
            if name not in ("h", "q") and ORDER[name] > smoothness:
                raise InputError(
                    f"{place} uses derivative {ORDER[name]} at a knot ({name}), which a scheme of"
                    f" smoothness {smoothness} does not have"
                )


def _most_terms(expr: Expr) -> int:
    if expr.is_Pow:
        return comb(_most_terms(expr.base) + int(expr.exp) - 1, int(expr.exp))
    return (sum if expr.is_Add else prod)(map(_most_terms, expr.args))
