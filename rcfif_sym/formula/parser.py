"""Reads a user's text straight into SymPy, for algebra."""

from collections.abc import Collection

import sympy

from rcfif_sym.formula.conditions import split
from rcfif_sym.formula.reader import (
    EULER,
    FUNCTIONS,
    read_comparisons,
    read_formula,
    refusal,
    respell,
)
from rcfif_sym.formula.sympy_bridge.to_sympy import CONSTANTS, Builder, Expr, degree_bound, to_sympy

__all__ = [
    "CONSTANTS",
    "FUNCTIONS",
    "Expr",
    "degree_bound",
    "parse_expression",
    "parse_relations",
    "respell",
    "to_sympy",
]


def parse_expression(text: str, names: Collection[str] | None, *, functions: bool) -> Expr:
    """What `read_formula` finds in `text`, in SymPy. A minimum or maximum is written with Abs.

    Without `functions` the result is a rational function; with them, the usual real functions,
    any power, pi and E may appear.
    """
    formula = read_formula(text, names)
    if functions and names is None:
        formula = formula.substitute({"E": EULER})
    return Builder(text, functions, extrema=False).build(formula)


def parse_relations(text: str, names: Collection[str] | None, *, apart: bool = False) -> list[Expr]:
    """The rational inequalities in `text`, unevaluated: "0 < u <= min(1, v)" gives three.

    With `apart`, they may include != too.
    """
    build = Builder(text, functions=False, extrema=False).build
    found = [piece for whole in read_comparisons(text, names) for piece in split(whole)]
    if any(piece.sign == "==" or (piece.sign == "!=" and not apart) for piece in found):
        raise refusal(text, 'write an inequality with <, <=, > or >=, such as "r > -1"')
    return [sympy.Rel(build(c.left), build(c.right), c.sign, evaluate=False) for c in found]
