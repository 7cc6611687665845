"""Reads a user's formulas and assumptions, and refuses what the engine cannot take."""

import re
from collections.abc import Iterable
from typing import NamedTuple

import sympy

from rcfif_sym import limits
from rcfif_sym.errors import InputError, LimitError
from rcfif_sym.formula.parser import Expr, parse_expression, parse_relations, respell
from rcfif_sym.numbers import exact, quoted
from rcfif_sym.proof.polynomials import Poly, cancel, evaluate, names_in, substitute
from rcfif_sym.spline.equation import REDUCED
from rcfif_sym.symbolic.assumptions import Assumptions
from rcfif_sym.symbolic.declaration.expansion import expand, require_reduced
from rcfif_sym.symbolic.declaration.names import (
    OF_FRACTAL,
    OF_ONE_INTERVAL,
    Names,
    reserved,
    sort_names,
)
from rcfif_sym.symbolic.derivation.positivity import Positivity, prove_positive
from rcfif_sym.symbolic.grouping import write, write_in_theta, write_inequality, write_quotient
from rcfif_sym.symbolic.inequality import Inequality
from rcfif_sym.symbolic.piece import Piece, data_in, definition, ring_with

_LONGEST_KEPT = 160
_ATTEMPTS = 60
#: A decimal, an exponent that is not a plain number, or a divisor that is not one.
_UNUSUAL = re.compile(r"\.|\de|\*\*(\D|\d+\*\*)|/\D")


class Reading(NamedTuple):
    """A scheme as polynomials. `text` spells Q."""

    piece: Piece
    text: str
    assumptions: Assumptions
    positivity: Positivity


def read_scheme(
    denominator: str, smoothness: int, assume: Iterable[str], numerator: str | None
) -> Reading:
    """The rational part and the assumptions, with all that a scheme needs of them checked."""
    texts = {"denominator": denominator} | ({} if numerator is None else {"numerator": numerator})
    exprs = [parse_expression(text, None, functions=False) for text in texts.values()]
    places = [f"the {kind} {quoted(text)}" for kind, text in texts.items()]
    written = [{symbol.name for symbol in expr.free_symbols} for expr in exprs]
    names = sort_names(list(zip(written, places, strict=True)))
    assumptions = _read_assumptions(assume, names, smoothness)
    data = sorted(written[0] & (OF_ONE_INTERVAL | OF_FRACTAL))
    unannounced = data and not assumptions.data
    try:
        if unannounced and data == ["h"]:
            raise InputError("a denominator holds the width only under an assumption, as h > 0")
        Q, divisor = expand(exprs[0], names, places[0])
        if Q == 0:
            raise InputError(f"{places[0]} is zero")
        require_reduced((Q, divisor), names, smoothness, places[0])
        reading = _prove(Piece(Q, smoothness, None, divisor), denominator, assumptions)
    except InputError as error:
        if not unannounced or isinstance(error, LimitError):
            raise
        raise InputError(
            f"{reserved(data[0], places[0])}. If the datum is meant, {error}; assumptions on the"
            " data, such as q > 0, may help"
        ) from None
    if numerator is None:
        return reading
    P = exprs[1].xreplace({sympy.Symbol("Q"): exprs[0]})
    return _with_numerator(reading, P, names, places[1])


def _prove(piece: Piece, denominator: str, assumptions: Assumptions) -> Reading:
    """Show that Q and its divisor keep a sign. With data in them, it may be negative."""
    Q, divisor = piece.Q, piece.scale
    assumptions = _with_data(assumptions, Q, divisor)
    if (point := next(assumptions.points(_ATTEMPTS), None)) is None:
        listed = ", ".join(map(write_inequality, assumptions.inequalities))
        subject = "parameters and data" if assumptions.data else "parameters"
        raise InputError(f"found no {subject} that satisfy {listed}")

    def sign(poly: Poly) -> int:
        return -1 if data_in(poly) and evaluate(poly, point | {"theta": exact(0)}) < 0 else 1

    if not divisor.is_constant():
        # Multiplying P and Q by a number that is not 0 changes no spline.
        prove_positive(sign(divisor) * divisor, assumptions, f"the divisor {write(divisor)}")
    Q, scale = sign(Q) * Q, sign(Q) * divisor
    text = _spelling(denominator, Q) if scale == 1 else write_in_theta(Q)
    positivity = prove_positive(Q, assumptions, f"the denominator {text}")
    return Reading(Piece(Q, piece.smoothness, None, scale), text, assumptions, positivity)


def _spelling(written: str, Q: Poly) -> str:
    """The user's own spelling is the easiest to recognise, if it reads back exactly."""
    text = respell(written)
    cancelled = set(re.findall(r"[A-Za-z_]\w*", text)) - set(names_in(Q))
    plain = not cancelled and len(text) <= _LONGEST_KEPT and not _UNUSUAL.search(text)
    return text if plain else write_in_theta(Q)


def _with_numerator(reading: Reading, expr: Expr, names: Names, place: str) -> Reading:
    piece = reading.piece
    top, bottom = expand(expr, names, place, numerator=True)
    P, divisor = cancel(top * piece.scale, bottom)
    if divisor.is_constant():
        P, divisor = P / divisor, divisor / divisor
    _require_interpolation(Piece(piece.Q * divisor, piece.smoothness, P), place)
    require_reduced((P, divisor), names, piece.smoothness, place)
    if divisor != 1:
        # The numerator's divisor joins the denominator, and must keep a sign as the other's does.
        joined = Piece(piece.Q * divisor, piece.smoothness, None, divisor)
        reading = _prove(joined, "", reading.assumptions)
    extra = reading.piece.scale if divisor != 1 else divisor
    given = Piece(reading.piece.Q, piece.smoothness, P * extra / divisor, piece.scale * extra)
    return reading._replace(piece=given)


def _require_interpolation(piece: Piece, place: str) -> None:
    """Name the first Hermite condition that a given numerator misses."""
    A, h, q = (piece.ring[name] for name in "Ahq")
    for nu in range(piece.smoothness + 1):
        sides = piece.differentiate(piece.given, nu), h**nu * piece.Q ** (nu + 1)
        for end, jet in enumerate(REDUCED):
            top, bottom = (substitute(side, {"theta": end}) for side in sides)
            if top != bottom * substitute(piece.ring[jet[nu]], {"D": A + h * q}):
                primes, knot = ("", "′", "″")[nu], ("i", "{i+1}")[end]
                raise InputError(
                    f"{place} fails the interpolation condition S{primes}(x_{knot}) ="
                    f" {('y', 'd', 'dd')[nu]}_{knot}: at theta = {end}, the"
                    f" {('value', 'slope', 'second derivative')[nu]} of P/Q must be {jet[nu]} ="
                    f" {definition(jet[nu], piece.share)}, but it is"
                    f" {write_quotient(*cancel(top, bottom))}"
                )


def _read_assumptions(assume: Iterable[str], names: Names, smoothness: int) -> Assumptions:
    stated, restated = [], set()
    ring = ring_with(names.parameters)
    for text in assume:
        for relation in parse_relations(text, names.allowed) if text not in ("", None) else ():
            place = f"the assumption {quoted(text)}"
            excess, divisor = expand(relation.gts - relation.lts, names, place)
            if names_in(divisor) not in ([], ["h"]) or len(divisor) > 1:
                kind = "a datum" if data_in(divisor) else "a parameter"
                raise InputError(f"{place} divides by {kind}: multiply it out")
            excess *= 1 if divisor.leading_coefficient() > 0 else -1
            require_reduced([excess], names, smoothness, place)
            assumption = Inequality(excess, strict=relation.rel_op in ("<", ">"))
            if not (excess.is_constant() and assumption.holds({})):
                stated.append(assumption)
            limits.SCHEME_ASSUMPTIONS.check(len(stated), place)
            if len(involved := names_in(excess)) == 1:
                restated.update(involved)
            elif relation.gts.is_Symbol:
                restated.add(relation.gts.name)
    positive = [Inequality(ring[name], True) for name in names.parameters if name not in restated]
    found = Assumptions(names.parameters, (*positive, *stated))
    return _with_data(found, *(each.excess for each in stated))


def _with_data(assumptions: Assumptions, *polys: Poly) -> Assumptions:
    """The assumptions, with the data in these polynomials among their variables."""
    data = sorted({*assumptions.data, *(name for poly in polys for name in data_in(poly))})
    width = Inequality(ring_with(assumptions.names)["h"], strict=True)
    implied = [width] if "h" in data and width not in assumptions.inequalities else []
    return Assumptions(assumptions.names, (*assumptions.inequalities, *implied), tuple(data))
