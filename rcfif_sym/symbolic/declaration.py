"""Reads a user's denominator and assumptions, and refuses what the engine cannot take."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import sympy

from rcfif_sym import limits
from rcfif_sym.errors import InputError
from rcfif_sym.formula.parser import (
    CONSTANTS,
    FUNCTIONS,
    Expr,
    degree_bound,
    parse_expression,
    parse_relations,
    respell,
)
from rcfif_sym.numbers import BITS_PER_DIGIT, quoted
from rcfif_sym.proof.polynomials import Poly
from rcfif_sym.symbolic.algebra import cancel, from_sympy, names_in, powers
from rcfif_sym.symbolic.assumptions import Assumptions
from rcfif_sym.symbolic.grouping import write_in_theta
from rcfif_sym.symbolic.inequality import Inequality
from rcfif_sym.symbolic.piece import NAMES, ring_with

#: The derivation's symbols, the arguments of `Scheme.spline`, and what SymPy needs to read JSON.
RESERVED = frozenset(
    {*NAMES, *CONSTANTS, *FUNCTIONS}
    | {"a_i", "Delta", "Delta_i", "x_1", "x_i", "x_ip1", "x_N", "L_i"}
    | {"P", "Q", "R", "R1", "R2", "S", "S1", "S2"}
    | {"x", "y", "d", "dd", "breaks", "self"}
    | {"I", "oo", "nan", "Symbol", "Integer", "Eq"}
)
_COEFFICIENT = re.compile(r"[PUV]_\d+")
_NAME = re.compile(r"[A-Za-z][A-Za-z0-9]{0,9}(_[A-Za-z0-9]{1,5})?")
#: What other authors call θ.
_OTHER_VARIABLES = ("t", "tau", "phi", "xi", "z")
#: Terms may cancel, so the degree as written may stand this many times above the limit.
_SLACK = 3
_LONGEST_KEPT = 160
#: A decimal, an exponent that is not a plain number, or a divisor that is not one.
_UNUSUAL = re.compile(r"\.|\de|\*\*(\D|\d+\*\*)|/\D")
_THETA = sympy.Symbol("theta")


class Reading(NamedTuple):
    """The user's denominator is Q / divisor, with a divisor free of θ. `text` spells Q."""

    Q: Poly
    divisor: Poly
    text: str
    assumptions: Assumptions


def read_scheme(denominator: str, assume: Iterable[str]) -> Reading:
    """The denominator and the assumptions, as polynomials."""
    expr = parse_expression(denominator, None, functions=False)
    names = sorted(symbol.name for symbol in expr.free_symbols - {_THETA})
    place = f"the denominator {quoted(denominator)}"
    limits.SCHEME_PARAMETERS.check(len(names), place)
    for name in names:
        _check_name(name, place)
        _check_meant_as_parameter(name, names, _THETA in expr.free_symbols, place)
    top, bottom = _expand(expr, names, place)
    if "theta" in names_in(bottom):
        raise InputError(f"{place} is not a polynomial: it divides by a term in theta")
    if top == 0:
        raise InputError(f"{place} is zero")
    limits.DENOMINATOR_DEGREE.check(len(powers(top, "theta")) - 1, place)
    # The user's own spelling is the easiest to recognise, if it reads back exactly.
    text = respell(denominator)
    cancelled = set(re.findall(r"[A-Za-z_]\w*", text)) - set(names_in(top))
    if bottom != 1 or cancelled or len(text) > _LONGEST_KEPT or _UNUSUAL.search(text):
        text = write_in_theta(top)
    return Reading(top, bottom, text, _read_assumptions(assume, names))


def _check_name(name: str, place: str) -> None:
    if name in RESERVED or _COEFFICIENT.fullmatch(name):
        raise InputError(
            f"{place} uses the reserved name {quoted(name)}: the variable is theta, and a shape"
            " parameter needs a name of its own, such as r, u, v, alpha_i or p_i"
        )
    if not _NAME.fullmatch(name):
        raise InputError(
            f"{place} uses the name {quoted(name)}: a shape parameter is a letter, up to 9 more"
            " letters or digits, and perhaps a short subscript, as in u, mu or w_2"
        )


def _check_meant_as_parameter(name: str, names: Sequence[str], has_theta: bool, place: str) -> None:
    """Refuse a name that would pass for a parameter, but is surely a product or the variable."""
    if "theta" in name.lower() or (name in _OTHER_VARIABLES and not has_theta):
        raise InputError(
            f"{place} uses the name {quoted(name)}: the variable must be written theta or θ,"
            " and a product with it as v*theta"
        )
    if len(name) > 1 and set(name) <= set(names):
        raise InputError(f"{place} uses the name {quoted(name)}: write it as {'*'.join(name)}")


def _expand(expr: Expr, names: Sequence[str], place: str) -> tuple[Poly, Poly]:
    """A rational expression as a quotient in lowest terms, sized before it is expanded."""
    sides = expr.as_numer_denom()
    for side in sides:
        limits.DENOMINATOR_DEGREE.check(degree_bound(side, {"theta"}) / _SLACK, place)
        limits.PARAMETER_DEGREE.check(degree_bound(side, names), place)
    top, bottom = (from_sympy(side, ring_with(names)) for side in sides)
    if bottom == 0:
        raise InputError(f"{place} divides by zero")
    top, bottom = cancel(top, bottom)
    if bottom.is_constant():
        top, bottom = top / bottom, bottom / bottom
    limits.SCHEME_TERMS.check(len(top) + len(bottom) - 1, place)
    for number in (*top.coeffs(), *bottom.coeffs()):
        limits.SCHEME_DIGITS.check(number.height_bits() / BITS_PER_DIGIT, place)
    return top, bottom


def _read_assumptions(assume: Iterable[str], names: Sequence[str]) -> Assumptions:
    stated, restated = [], set()
    for text in assume:
        for relation in parse_relations(text, names) if text not in ("", None) else ():
            place = f"the assumption {quoted(text)}"
            excess, divisor = _expand(relation.gts - relation.lts, names, place)
            if not divisor.is_constant():
                raise InputError(f"{place} divides by a parameter: multiply it out")
            assumption = Inequality(excess, strict=relation.rel_op in ("<", ">"))
            if not (excess.is_constant() and assumption.holds({})):
                stated.append(assumption)
            limits.SCHEME_ASSUMPTIONS.check(len(stated), place)
            if len(involved := names_in(excess)) == 1:
                restated.update(involved)
            elif relation.gts.is_Symbol:
                restated.add(relation.gts.name)
    ring = ring_with(names)
    positive = [Inequality(ring[name], strict=True) for name in names if name not in restated]
    return Assumptions(tuple(names), (*positive, *stated))
