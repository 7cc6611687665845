"""Values at the knots: one-sided second derivatives, and slopes estimated from the data."""

from functools import cache

from rcfif_sym.proof.polynomials import Poly, cancel, substitute, variables
from rcfif_sym.symbolic.conversions import to_form
from rcfif_sym.symbolic.grouping import write_quotient
from rcfif_sym.symbolic.piece import Piece


def at_end(piece: Piece, nu: int, end: int) -> tuple[Poly, Poly]:
    """R⁽ᵛ⁾/aᵛ at θ = 0 (`end` 0) or θ = 1 (`end` −1), as a quotient."""
    found = piece.derivative(nu)
    bottom = piece.ring["h"] ** found.width_power * to_form(piece.Q)[end] ** (nu + 1)
    return cancel(found.number * found.form[end], bottom)


def bends_at_ends(piece: Piece) -> list[str]:
    """R″/a² at θ = 0 and at θ = 1, in Python's syntax."""
    return [write_quotient(*at_end(piece, 2, end)) for end in (0, -1)]


def one_sided(scaling: str, rational_part: str, outermost: str | None = None) -> str:
    """The limit X of a derivative at a knot, from X = scaling · X_end + rational_part.

    X_end is the limit at that end of the whole spline. At the end itself X_end is X, and no
    `outermost` value is needed.
    """
    if outermost is None:
        return f"{rational_part}/(1 - {scaling})"
    return f"{scaling}*{outermost} + {rational_part}"


@cache
def parabola_slopes() -> list[tuple[Poly, Poly]]:
    """The slopes of the parabola through three points, at each of them, as quotients.

    They are in the widths h_1, h_2 and the chord slopes Delta_1, Delta_2.
    """
    h_1, h_2, delta_1, delta_2, x = variables(("h_1", "h_2", "Delta_1", "Delta_2", "x")).values()
    knots = (-h_1, 0 * x, h_2)
    # Lagrange's formula through (−h_1, −h_1 Δ_1), (0, 0) and (h_2, h_2 Δ_2), times h_1 + h_2.
    parabola = -delta_1 * x * (x - h_2) + delta_2 * x * (x + h_1)
    return [cancel(substitute(parabola.derivative("x"), {"x": at}), h_1 + h_2) for at in knots]
