"""Reads what a scheme assumes of its parameters and its data."""

from collections.abc import Iterable

from rcfif_sym import limits
from rcfif_sym.errors import InputError
from rcfif_sym.formula.parser import Expr, parse_relations
from rcfif_sym.numbers import quoted
from rcfif_sym.proof.polynomials import Poly, names_in
from rcfif_sym.symbolic.assumptions import Assumptions
from rcfif_sym.symbolic.declaration.expansion import expand, require_reduced
from rcfif_sym.symbolic.declaration.names import Names
from rcfif_sym.symbolic.inequality import Inequality
from rcfif_sym.symbolic.piece import data_in, ring_with


def read_assumptions(assume: Iterable[str], names: Names, smoothness: int) -> Assumptions:
    """What is stated, and that the parameters are positive where that is not replaced."""
    stated, restated = [], set()
    ring = ring_with(names.parameters)
    for text in assume:
        place = f"the assumption {quoted(text)}"
        for relation in parse_relations(text, names.allowed, apart=True):
            for assumption in _inequalities(relation, names, place):
                require_reduced([assumption.excess], names, smoothness, place)
                trivial = assumption.excess.is_constant() and assumption.holds({})
                stated += [assumption] * (not trivial and assumption not in stated)
                limits.SCHEME_ASSUMPTIONS.check(len(stated), place)
                if len(involved := names_in(assumption.excess)) == 1:
                    restated.update(involved)
                elif relation.rel_op != "!=" and relation.gts.is_Symbol:
                    restated.add(relation.gts.name)
    positive = [Inequality(ring[name], True) for name in names.parameters if name not in restated]
    found = Assumptions(names.parameters, (*positive, *stated))
    return with_data(found, *(each.excess for each in stated))


def _inequalities(relation: Expr, names: Names, place: str) -> list[Inequality]:
    """The relation in polynomials. Data may be divided by, or be said to differ from 0."""
    smaller = relation.rel_op in ("<", "<=")
    difference = (relation.lhs - relation.rhs) * (-1 if smaller else 1)
    excess, divisor = expand(difference, names, place)
    if set(names_in(divisor)) & set(names.parameters):
        raise InputError(f"{place} divides by a parameter: multiply it out")
    if names_in(divisor) in ([], ["h"]) and len(divisor) == 1:
        defined, sign = [], 1 if divisor.leading_coefficient() > 0 else -1
    else:
        defined, sign = [Inequality(divisor**2, strict=True)], divisor
    if relation.rel_op != "!=":
        return [*defined, Inequality(sign * excess, strict=relation.rel_op in ("<", ">"))]
    if set(names_in(excess)) & set(names.parameters):
        raise InputError(f'{place} must be an inequality with <, <=, > or >=, such as "r > -1"')
    return [*defined, Inequality(excess**2, strict=True)]


def with_data(assumptions: Assumptions, *polys: Poly) -> Assumptions:
    """The assumptions, with the data in these polynomials among their variables."""
    data = sorted({*assumptions.data, *(name for poly in polys for name in data_in(poly))})
    width = Inequality(ring_with(assumptions.names)["h"], strict=True)
    implied = [width] if "h" in data and width not in assumptions.inequalities else []
    return Assumptions(assumptions.names, (*assumptions.inequalities, *implied), tuple(data))
