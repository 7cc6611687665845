"""Compares rational functions exactly, by cancelling their difference."""

from typing import Any

from rcfif_sym.errors import InputError
from rcfif_sym.proof.claims import IDENTITY, Outcome, Verdict
from rcfif_sym.proof.polynomials import Condition
from rcfif_sym.proof.relations import Variables, listed
from rcfif_sym.proof.search.points import find_point

_MOVES = 200


def compare(left: Any, right: Any) -> Outcome:
    """Proved if the two are equal entry by entry; refuted with a point at which they differ."""
    lefts, rights = listed(left), listed(right)
    if not lefts or len(lefts) != len(rights):
        raise InputError(f"an identity compares {len(lefts)} formulas with {len(rights)}")
    variables = Variables(lefts + rights)
    for entry, pair in enumerate(zip(lefts, rights, strict=True), 1):
        (u, under_u), (v, under_v) = map(variables.expression, pair)
        if (difference := (u - v).top).is_zero():
            continue
        what = "the two sides differ" + (f" in entry {entry}" if len(lefts) > 1 else "")
        apart = [Condition(poly, "!=") for poly in (difference, *under_u, *under_v)]
        point = find_point(variables.assumptions() + apart, len(variables.names), _MOVES)
        if point is None or (witness := variables.witness(point)) is None:
            return Outcome.undecided(f"{what} in form, but no point was found at which they do")
        values = {"left side": str(u(point)), "right side": str(v(point))}
        return Outcome(Verdict.REFUTED, what, witness | values, sides=(pair,))
    return Outcome(Verdict.PROVED, IDENTITY, sides=tuple(zip(lefts, rights, strict=True)))
