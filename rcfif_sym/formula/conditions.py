"""Takes a condition apart: what it divides by, and the simpler conditions that it joins."""

from itertools import product
from math import prod

from rcfif_sym.formula.exact import constant_value
from rcfif_sym.formula.tree import Comparison, Formula

#: A sum of many minima is left whole.
_MOST_PIECES = 64


def divisors(whole: Formula | Comparison) -> list[Formula]:
    """All that is divided by, as written and each once, from the inside out. Numbers are not."""
    sides = whole.left + whole.right if isinstance(whole, Comparison) else whole
    found = (
        part.args[0]
        for part in sides.parts()
        if part.kind == "over" or (part.kind == "power" and (constant_value(part.args[1]) or 0) < 0)
    )
    return [divisor for divisor in dict.fromkeys(found) if not constant_value(divisor)]


def split(comparison: Comparison) -> list[Comparison]:
    """Comparisons that together say the same: x < min(a, b) gives x < a and x < b.

    A maximum or |x| on the smaller side splits likewise. One that means "or" is left whole.
    """
    if comparison.sign in ("==", "!="):
        return [comparison]
    less = "<" in comparison.sign
    pairs = product(_pieces(comparison.left, less), _pieces(comparison.right, not less))
    return list(dict.fromkeys(Comparison(a, comparison.sign, b) for a, b in pairs))


def _pieces(formula: Formula, largest: bool) -> list[Formula]:
    """Formulas of which this is the largest, or the least."""
    kind, args = formula.kind, formula.args
    if kind == ("max" if largest else "min"):
        return [piece for arg in args for piece in _pieces(arg, largest)]
    if kind == "abs" and largest:
        return _pieces(args[0], True) + _pieces(-args[0], True)
    if kind == "minus":
        return [-piece for piece in _pieces(args[0], not largest)]
    if kind == "product":
        varying = [arg for arg in args if arg.names]
        scale = prod(constant_value(arg) or 0 for arg in args if not arg.names)
        if len(varying) == 1 and scale:
            pieces = _pieces(varying[0], largest == (scale > 0))
            return [formula.replace({varying[0]: piece}) for piece in pieces]
    if kind == "sum":
        choices = [_pieces(arg, largest) for arg in args]
        if prod(map(len, choices)) <= _MOST_PIECES:
            return [Formula("sum", terms) for terms in product(*choices)]
    return [formula]
