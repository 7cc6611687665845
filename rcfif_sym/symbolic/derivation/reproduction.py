"""Which polynomials a scheme reproduces, whatever the knots and the scalings.

Given the values and derivatives of a polynomial f of degree m, S = f exactly when R equals
g(θ) = f(x_i + hθ) − α f(x_1 + Hθ), which has degree m. So P − gQ must vanish for the reduced data
of every such g, and its coefficients are equations for the shape parameters.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from rcfif_sym.proof.polynomials import (
    Poly,
    collect,
    names_in,
    powers,
    primitive,
    substitute,
    variables_of,
)
from rcfif_sym.spline.equation import REDUCED
from rcfif_sym.symbolic.assumptions import Assumptions, Point
from rcfif_sym.symbolic.grouping import write
from rcfif_sym.symbolic.inequality import Inequality
from rcfif_sym.symbolic.piece import DATA, NAMES, Piece

_ATTEMPTS = 60


@dataclass(frozen=True)
class Reproduction:
    """Polynomials up to `degree` are reproduced when the `equations` hold; −1 means none.

    `example` satisfies the equations and the assumptions. It is None if no such point was found.
    """

    degree: int
    equations: tuple[str, ...]
    example: Point | None


def reproduction(piece: Piece, assumptions: Assumptions) -> Iterator[Reproduction]:
    """The degree for all parameters, then each higher one that some parameters give."""
    Q = piece.Q
    solved: dict[str, Poly] = {}
    unsolved: list[Poly] = []

    def reduced(poly: Poly) -> Poly:
        poly = substitute(poly, solved)
        for zero in filter(None, unsolved):
            poly %= zero
        return poly

    # The data tell apart no polynomials of a higher degree.
    most = 2 * piece.smoothness + 1
    for degree in range(most + 1):
        miss = _miss(piece, degree)
        if reduced(miss):
            yield _step(degree - 1, solved, unsolved, assumptions)
        while left := reduced(miss):
            zero = min((factor for _, factor in collect(left, NAMES)), key=_difficulty)
            if zero.is_constant():
                return
            if value := _solve(zero):
                solved = {name: substitute(poly, value) for name, poly in solved.items()} | value
                unsolved = [substitute(poly, value) for poly in unsolved]
            else:
                unsolved.append(primitive(zero * zero.leading_coefficient()))
            if not reduced(Q) or any(poly.is_constant() for poly in unsolved if poly):
                return
    yield _step(most, solved, unsolved, assumptions)


def _miss(piece: Piece, degree: int) -> Poly:
    """P − gQ for a general g of this degree, whose coefficients borrow the names of the data."""
    h, theta = piece.ring["h"], piece.ring["theta"]
    # In powers of hθ, each derivative in x is a polynomial too.
    g: Poly = sum(piece.ring[DATA[j]] * (h * theta) ** j for j in range(degree + 1))
    data: dict[str, Poly] = {}
    derivative = g
    for left, right in zip(*REDUCED, strict=True):
        data |= {name: derivative.subs({"theta": end}) for end, name in enumerate((left, right))}
        derivative = derivative.derivative("theta") / h
    data["q"] = (data["D"] - data["A"]) / h
    return substitute(piece.in_slopes, data) - g * substitute(piece.Q, data)


def _difficulty(zero: Poly) -> tuple[int, int]:
    return int(zero.total_degree()), len(zero)


def _solve(zero: Poly) -> dict[str, Poly]:
    """One parameter in terms of the others, if that needs no division by a parameter."""
    _, factors = zero.factor()
    for name in names_in(zero)[::-1] if len(factors) == 1 else ():
        rest, *higher = powers(factors[0][0], name)
        if len(higher) == 1 and higher[0].is_constant():
            return {name: -rest / higher[0]}
    return {}


def _step(
    degree: int, solved: dict[str, Poly], unsolved: list[Poly], assumptions: Assumptions
) -> Reproduction:
    equations = [f"{name} == {write(solved[name])}" for name in sorted(solved)]
    equations += [f"{write(zero)} == 0" for zero in unsolved if zero]
    zeros = [*(variables_of(poly)[name] - poly for name, poly in solved.items()), *unsolved]
    narrowed = assumptions.also(*(Inequality(sign * zero) for zero in zeros for sign in (1, -1)))
    found = next(narrowed.points(_ATTEMPTS), None)
    example = found and {name: found[name] for name in assumptions.names}
    return Reproduction(degree, tuple(equations), example)
