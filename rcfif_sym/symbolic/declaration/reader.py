"""Reads a user's formulas and assumptions, and refuses what the engine cannot take."""

import re
from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

import gmpy2
import sympy

from rcfif_sym.errors import InputError, LimitError
from rcfif_sym.formula.parser import Expr, parse_expression, respell
from rcfif_sym.numbers import quoted
from rcfif_sym.proof.polynomials import Poly, cancel, evaluate, names_in, substitute
from rcfif_sym.spline.equation import REDUCED
from rcfif_sym.symbolic.assumptions import Assumptions
from rcfif_sym.symbolic.declaration.expansion import expand, require_reduced
from rcfif_sym.symbolic.declaration.inequalities import read_assumptions, with_data
from rcfif_sym.symbolic.declaration.names import (
    OF_FRACTAL,
    OF_ONE_INTERVAL,
    Names,
    reserved,
    sort_names,
    with_products,
)
from rcfif_sym.symbolic.derivation.positivity import Positivity, prove_positive
from rcfif_sym.symbolic.grouping import write, write_in_theta, write_inequality, write_quotient
from rcfif_sym.symbolic.piece import NAMES, Piece, data_in, definition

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
    stated = [text for text in assume if text not in ("", None)]
    denominator, *rest = apart = with_products([*texts.values()], stated)
    exprs = [parse_expression(text, None, functions=False) for text in apart[: len(texts)]]
    places = [f"the {kind} {quoted(text)}" for kind, text in texts.items()]
    written = [{symbol.name for symbol in expr.free_symbols} for expr in exprs]
    names = sort_names(list(zip(written, places, strict=True)))
    assumptions = read_assumptions(rest[len(texts) - 1 :], names, smoothness)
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
        doubt = f"{reserved(data[0], places[0])}. If the datum is meant, " * (numerator is None)
        hint = 'assumptions on the data, such as "q > 0, p >= 0" or "p > q > s", may help'
        raise InputError(f"{doubt}{error}; {hint}") from None
    if numerator is None:
        return reading
    P = exprs[1].xreplace({sympy.Symbol("Q"): exprs[0]})
    return _with_numerator(reading, P, names, places[1])


def _prove(piece: Piece, denominator: str, assumptions: Assumptions) -> Reading:
    """Show that Q and its divisor keep a sign. With data in them, it may be negative."""
    Q, divisor = piece.Q, piece.scale
    assumptions = with_data(assumptions, Q, divisor)
    if not (points := list(islice(assumptions.points(_ATTEMPTS), None if assumptions.data else 1))):
        listed = ", ".join(map(write_inequality, assumptions.inequalities))
        subject = "parameters and data" if assumptions.data else "parameters"
        raise InputError(f"found no {subject} that satisfy {listed}")

    def sign(poly: Poly) -> Poly:
        """What makes it positive: ±1, or its value at θ = 0 if the data may give either sign."""
        start = substitute(poly, {"theta": 0})
        signs = {gmpy2.sign(evaluate(start, point)) for point in points} if data_in(poly) else {1}
        return start if signs == {-1, 1} else -1 if max(signs) <= 0 else 1

    if not divisor.is_constant():
        # Multiplying P and Q by a number that is not 0 changes no spline.
        prove_positive(divisor * sign(divisor), assumptions, f"the divisor {write(divisor)}")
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
                own = {*names_in(top)} - {*names_in(piece.Q), *NAMES}
                hint = "".join(f"; {name} is taken for a shape parameter" for name in sorted(own))
                raise InputError(
                    f"{place} fails the interpolation condition S{primes}(x_{knot}) ="
                    f" {('y', 'd', 'dd')[nu]}_{knot}: at theta = {end}, the"
                    f" {('value', 'slope', 'second derivative')[nu]} of P/Q must be {jet[nu]} ="
                    f" {definition(jet[nu], piece.share)}, but it is"
                    f" {write_quotient(*cancel(top, bottom))}{hint}"
                    + ", and the denominator is called Q"
                    * bool(hint)
                )
