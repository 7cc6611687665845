"""Other forms of a rational part: its tension form, and the cases in which its degree drops."""

from dataclasses import dataclass

from rcfif_sym.fractal.bernstein import elevate
from rcfif_sym.proof.polynomials import Poly, cancel, factored, names_in, powers, substitute
from rcfif_sym.symbolic.conversions import from_form, to_form
from rcfif_sym.symbolic.piece import Piece


def bulge(piece: Piece) -> Poly:
    """The N of the tension form R = (1−θ)A + θD + hθ(1−θ)N/Q, in the reduced slopes."""
    A, h, q, theta = (piece.ring[name] for name in ("A", "h", "q", "theta"))
    return (piece.in_slopes - (A + h * q * theta) * piece.Q) / (h * theta * (1 - theta))


@dataclass(frozen=True)
class Reduction:
    """With the parameter at `value`, the forms P and Q have the form `factor` in common.

    `P` and `Q` are the forms that are left, and `bulge` is N/Q of the tension form. A quotient is
    a pair, and a form lists the coefficients of (1−θ)ⁿ, …, θⁿ.
    """

    value: tuple[Poly, Poly]
    factor: list[Poly]
    P: list[Poly]
    Q: list[Poly]
    bulge: tuple[Poly, Poly]


def reductions(piece: Piece, name: str) -> list[Reduction]:
    """Each choice of a parameter, rational in the data, at which P and Q have a common factor.

    Those are the zeros of their resultant. P and Q count as forms of one degree in θ and 1 − θ, so
    that a mere drop in degree shows as the factor (1 − θ) + θ.
    """
    A, h, q = (piece.ring[letter] for letter in "Ahq")
    P = [substitute(term, {"D": A + h * q}) for term in piece.numerator]
    # A form is a polynomial in t = θ/(1 − θ) with the same coefficients; θ stands for t here.
    forms = [_in_ratio(form, piece) for form in (P, elevate(to_form(piece.Q), piece.degree))]
    found = []
    for condition, _ in factored(forms[0].resultant(forms[1], "theta"))[1]:
        if len(terms := powers(condition, name)) == 2 and names_in(condition) != [name]:
            value = _upright(-terms[0], terms[1])
            top, bottom = _at(forms, name, value)
            factor = top.gcd(bottom)
            left = _upright(*cancel(top, bottom))
            parts = (powers(x, "theta") for x in (_sign(factor) * factor, *left))
            rest = _upright(*cancel(*_at([bulge(piece), piece.Q], name, value)))
            found.append(Reduction(value, next(parts), next(parts), next(parts), rest))
    return sorted(found, key=lambda each: len(to_form(from_form(each.Q))), reverse=True)


def _in_ratio(form: list[Poly], piece: Piece) -> Poly:
    return sum(term * piece.ring["theta"] ** k for k, term in enumerate(form))


def _upright(top: Poly, bottom: Poly) -> tuple[Poly, Poly]:
    return _sign(bottom) * top, _sign(bottom) * bottom


def _sign(poly: Poly) -> int:
    """The sign for one set of increasing, convex data, by which results are turned for reading."""
    value = substitute(poly, {"p": 1, "q": 2, "s": 3, "theta": 1})
    return 1 if value.leading_coefficient() > 0 else -1


def _at(polys: list[Poly], name: str, value: tuple[Poly, Poly]) -> list[Poly]:
    """The polynomials at name = top/bottom, all multiplied by one power of the bottom."""
    top, bottom = value
    series = [powers(poly, name) for poly in polys]
    n = max(map(len, series)) - 1
    return [sum(c * top**j * bottom ** (n - j) for j, c in enumerate(terms)) for terms in series]
