"""Encloses the least c with ‖f − s‖ ≤ c hᵏ ‖f⁽ᵏ⁾‖, which is max_θ ∫ |K(θ, τ)| dτ.

On a stretch of θ, write Q and Q·K in Bernstein's basis. By the triangle inequality the integral is
at most the largest ∫ |(Q·K)_j| / Q_j, and at the two ends it equals that quotient. Halving the
stretch with the largest bound closes the gap. All arithmetic is exact.
"""

import heapq
from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import count, pairwise
from typing import NamedTuple

import numpy as np
from gmpy2 import isqrt, mpq

from rcfif_sym.errors import InputError
from rcfif_sym.formula.parser import Expr
from rcfif_sym.fractal import bernstein
from rcfif_sym.numbers import Array, Exact, fraction
from rcfif_sym.proof.polynomials import evaluate
from rcfif_sym.symbolic.conversions import to_form
from rcfif_sym.symbolic.derivation.peano_kernel import Density, NotLinear, NotReproduced, Operator
from rcfif_sym.symbolic.piece import Piece

__all__ = ["NotLinear", "NotReproduced", "describe", "enclose", "error_constant", "sign_changes"]

_TOLERANCE = mpq(1, 100_000)
_MOST_HALVINGS = 3_000
_ROOT_BITS = 96
_LONGEST_DENOMINATOR = 10**12


class Enclosure(NamedTuple):
    """A maximum over θ lies in [low, high], and `low` is reached at `theta`."""

    low: Exact
    high: Exact
    theta: Exact


class Summary(NamedTuple):
    """What `derive` says about the error."""

    #: The order k for all parameters, and its kernel for τ < θ and for τ > θ.
    order: int
    before: Expr
    after: Expr
    #: The order at the defaults, and the least constant there.
    best_order: int
    constant: tuple[Fraction, Fraction]


def error_constant(
    piece: Piece, k: int, parameters: Mapping[str, Exact]
) -> tuple[Fraction, Fraction]:
    """Two fractions, within 0.1% of each other, that hold the least c."""
    operator = Operator.of(piece, parameters)
    operator.require(k)
    low, high, _ = enclose(operator, operator.densities(int(k)))
    if high > low * (1 + 10 * _TOLERANCE):
        raise InputError("the parameters are too extreme for the error constant to be enclosed")
    return _shortened(low, -1), _shortened(high, 1)


def describe(piece: Piece, defaults: Mapping[str, Exact]) -> Summary | str:
    """The kernel and the order, or why there are none."""
    try:
        general = Operator.of(piece, {})
    except NotLinear as refusal:
        return str(refusal)
    k, best = general.order, Operator.of(piece, defaults).order
    if k < max(general.smoothness, 1):
        return f"the scheme has no Peano kernel: in general it does not reproduce degree {k}"
    return Summary(k, *general.kernel(k), best, error_constant(piece, best, defaults))


def enclose(
    operator: Operator, densities: Sequence[Density], tolerance: Exact = _TOLERANCE
) -> Enclosure:
    """max_θ Σ ∫ |density| du / Q, to a relative `tolerance` unless that takes too long."""
    polys = [term for density in densities for term in density.terms] + [operator.Q]
    forms = [[mpq(evaluate(term, {})) for term in to_form(poly)] for poly in polys]
    degree = max(map(len, forms)) - 1
    whole = list(np.array([bernstein.elevate(form, degree) for form in forms]).T)

    def bounds(row: Array) -> tuple[Exact, Exact]:
        if row[-1] <= 0:
            return 0, np.inf
        numbers = iter(row)
        sizes = [_mass(power, [next(numbers) for _ in terms]) for power, terms in densities]
        low, high = (sum(side) / row[-1] for side in zip(*sizes, strict=True))
        return low, high

    best = (mpq(0), mpq(0))
    heap: list[tuple[Exact, Exact, Exact, list[Array]]] = []
    fresh = [(mpq(0), mpq(1), whole)]
    for halvings in count():
        for start, width, rows in fresh:
            lows, highs = zip(*map(bounds, rows), strict=True)
            best = max(best, (lows[0], start), (lows[-1], start + width))
            heapq.heappush(heap, (-max(highs), width, start, rows))
        high, width, start, rows = heapq.heappop(heap)
        if -high <= best[0] * (1 + tolerance) or halvings == _MOST_HALVINGS:
            break
        left, right = bernstein.halves(rows)
        fresh = [(start, width / 2, left), (start + width / 2, width / 2, right)]
    return Enclosure(best[0], -high, best[1])


def sign_changes(terms: Sequence[Exact]) -> list[Exact]:
    """Where Σ terms[j] uʲ, of degree 2 at most, changes sign in (0, 1), to within 2⁻⁹⁵."""
    c, b, a = [*terms, 0, 0][:3]
    if not a:
        roots = [-c / b] if b else []
    elif (square := b * b - 4 * a * c) > 0:
        scale = square.denominator << _ROOT_BITS
        root = mpq(isqrt(square.numerator * scale << _ROOT_BITS), scale)
        # This form has no cancellation, so the roots are as good as the square root.
        t = -(b + root if b > 0 else b - root) / 2
        roots = [t / a, c / t]
    else:
        roots = []
    return sorted(u for u in roots if 0 < u < 1)


def _mass(power: int, terms: Sequence[Exact]) -> tuple[Exact, Exact]:
    """Bounds on ∫₀¹ u**power |Σ terms[j] uʲ| du. They are equal below degree 2."""
    integrals = [
        sum(term * u**n / n for n, term in enumerate(terms, power + 1))
        for u in (0, *sign_changes(terms), 1)
    ]
    low = sum(abs(v - u) for u, v in pairwise(integrals))
    # Next to each of two roots, a stretch of up to 2⁻⁹⁵ may count with the wrong sign.
    return low, low + (sum(map(abs, terms)) * 8 / 2**_ROOT_BITS if any(terms[2:]) else 0)


def _shortened(value: Exact, direction: int) -> Fraction:
    """The value itself, or if it is long, a short decimal just beyond it."""
    if value.denominator <= _LONGEST_DENOMINATOR:
        return fraction(value)
    unit = mpq(10) ** (value.numerator.num_digits() - value.denominator.num_digits() - 9)
    return fraction(-direction * (-direction * value // unit) * unit)
