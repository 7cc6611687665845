"""The sign of a polynomial in θ on [0, 1], from those of its coefficients."""

from collections.abc import Sequence
from itertools import pairwise

from rcfif_sym.coq.writer.script import NotWritten
from rcfif_sym.coq.writer.situation import Situation
from rcfif_sym.coq.writer.terms import Sign, Term
from rcfif_sym.fractal import bernstein
from rcfif_sym.fractal.rational import Flint, to_flint
from rcfif_sym.numbers import Exact
from rcfif_sym.proof.polynomials import Poly, substitute
from rcfif_sym.proof.quotients import Ratio
from rcfif_sym.symbolic.conversions import to_form


def close_by_parts(
    here: Situation, value: Ratio, sign: Sign, cuts: Sequence[Exact], raised: int = 0
) -> None:
    """Close `has sign value`, by the coefficients between each two cuts in a `raised` degree."""
    theta = _theta(here)
    for low, high in pairwise(map(to_flint, cuts)):
        part = here
        if high != 1:
            part, here = here.split(high - theta, [">="]).values()
        if sign is Sign.POSITIVE and low == 0:
            part = _beyond_zero(part, value)
        poly = part.known.reduced(value.top)
        _by_coefficients(part, poly, sign, low, high, raised)
        part.close(value, sign)


def close_by_discriminant(here: Situation, value: Ratio) -> None:
    """Close `has Positive value`, for a quadratic that starts positive and has no real root."""
    if len(form := to_form(value.top)) != 3:
        raise NotWritten("the proof that Q is positive was not retraced")
    theta, (first, middle, last) = _theta(here), form
    here = _beyond_zero(here, value)
    positives = (4 * first, (4 * first * last - middle**2) * theta**2)
    multiplier, rest = (here.known.show(poly, Sign.POSITIVE) for poly in positives)
    if multiplier and rest:
        square = here.terms.of("square", 2 * first * (1 - theta) + middle * theta)
        term = here.terms.deduced(value.top, Sign.POSITIVE, [multiplier], [square, rest])
        here.known.add(value.top, Sign.POSITIVE, term)
    here.close(value, Sign.POSITIVE)


def _theta(here: Situation) -> Poly:
    return here.coordinates.chart.free["theta"].top


def _beyond_zero(here: Situation, value: Ratio) -> Situation:
    """Settle θ = 0, where the value is the first coefficient, and give the case θ > 0."""
    beyond, at_zero, before = here.split(_theta(here), ["=="]).values()
    at_zero.close(value, Sign.POSITIVE)
    before.refute()
    return beyond


def _by_coefficients(
    here: Situation, poly: Poly, sign: Sign, low: Flint, high: Flint, raised: int
) -> None:
    theta, known = _theta(here), here.known
    form = to_form(substitute(poly, {"theta": low + (high - low) * theta}))
    form = bernstein.elevate(form, degree := len(form) - 1 + raised)
    left, right = known.show(theta - low, sign), known.show(high - theta, Sign.NONNEGATIVE)
    total = []
    for k, coefficient in enumerate(form):
        term = known.show(coefficient, sign if k == degree else Sign.NONNEGATIVE)
        if not (term and left and right):
            return
        total += [term * left**k * right ** (degree - k)] * (not coefficient.is_zero())
    width = Term((), (high - low) ** degree)
    known.add(poly, sign, here.terms.deduced(poly, sign, [width], total))
