"""Reads the formulas of the `PRINTED` tables."""

from functools import cache

import sympy

from rcfif_sym.formula.parser import Expr, parse_expression
from rcfif_sym.numbers import Scalar


def formula(text: str, /, **values: Scalar) -> Expr:
    """What `text` spells, with values for some of its variables."""
    point = {sympy.Symbol(name): sympy.S.One * value for name, value in values.items()}
    return _parsed(text).xreplace(point)


@cache
def _parsed(text: str) -> Expr:
    return parse_expression(text, None, functions=True)
