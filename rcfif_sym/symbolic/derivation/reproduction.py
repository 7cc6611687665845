"""Which polynomials a scheme reproduces, whatever the knots and the scalings.

Given the values and derivatives of a polynomial f of degree m, S = f exactly when R equals
g(θ) = f(x_i + hθ) − α f(x_1 + Hθ), which has degree m. Since gQ meets the conditions that determine
P, that is so exactly when gQ has no higher degree than P: when m ≤ deg P − deg Q.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from rcfif_sym.proof.polynomials import Poly, primitive
from rcfif_sym.symbolic.algebra import names_in, powers, substitute, variables_of
from rcfif_sym.symbolic.assumptions import Assumptions, Point
from rcfif_sym.symbolic.grouping import write
from rcfif_sym.symbolic.inequality import Inequality
from rcfif_sym.symbolic.piece import Piece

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
    while True:
        *rest, top = powers(Q, "theta")
        degree = piece.degree - len(rest)
        if degree >= 0 or not (solved or unsolved):
            yield _step(max(degree, -1), solved, unsolved, assumptions)
        if not rest or top.is_constant():
            return
        Q = Q - top * piece.ring["theta"] ** len(rest)
        if value := _solve(top):
            Q = substitute(Q, value)
            solved = {name: substitute(poly, value) for name, poly in solved.items()} | value
            unsolved = [substitute(poly, value) for poly in unsolved]
        else:
            unsolved.append(primitive(top * top.leading_coefficient()))
        for zero in filter(None, unsolved):
            Q %= zero
        if Q == 0:
            return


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
    return Reproduction(degree, tuple(equations), next(narrowed.points(_ATTEMPTS), None))
