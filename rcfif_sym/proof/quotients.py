"""Rational functions of several variables, each sized before it is worked out."""

from dataclasses import dataclass
from math import comb, prod
from typing import Any

from rcfif_sym import limits
from rcfif_sym.errors import InputError
from rcfif_sym.proof.polynomials import Point, Poly

_PLACE = "a formula in a claim"


@dataclass(frozen=True)
class Ratio:
    """A rational function in lowest terms."""

    top: Poly
    bottom: Poly

    @classmethod
    def of(cls, top: Poly, bottom: Poly) -> "Ratio":
        """top / bottom, cancelled."""
        if bottom.is_zero():
            raise InputError(f"{_PLACE} divides by zero")
        if bottom.is_one():
            return cls(top, bottom)
        common = top.gcd(bottom) * bottom.leading_coefficient()
        return cls(top / common, bottom / common)

    def __call__(self, point: Point) -> Any:
        return self.top(*point) / self.bottom(*point)

    def __neg__(self) -> "Ratio":
        return Ratio(-self.top, self.bottom)

    def __add__(self, other: "Ratio") -> "Ratio":
        if self.bottom == other.bottom:
            return Ratio.of(self.top + other.top, self.bottom)
        common = self.bottom.gcd(other.bottom)
        mine, theirs = self.bottom / common, other.bottom / common
        top = _product(self.top, theirs) + _product(other.top, mine)
        return Ratio.of(top, _product(self.bottom, theirs))

    def __sub__(self, other: "Ratio") -> "Ratio":
        return self + -other

    def __mul__(self, other: "Ratio") -> "Ratio":
        return Ratio.of(_product(self.top, other.top), _product(self.bottom, other.bottom))

    def __truediv__(self, other: "Ratio") -> "Ratio":
        return self * Ratio.of(other.bottom, other.top)

    def __pow__(self, other: "Ratio") -> "Ratio":
        exponent = other.top.leading_coefficient()
        if not (other.top.is_constant() and other.bottom.is_one() and exponent.q == 1):
            raise InputError(f"{_PLACE} has an exponent that is not a whole number")
        n = abs(int(exponent.p))
        limits.EXPONENT.check(n, _PLACE)
        top, bottom = (_power(part, n) for part in (self.top, self.bottom))
        return Ratio.of(bottom, top) if exponent < 0 else Ratio(top, bottom)


def _product(left: Poly, right: Poly) -> Poly:
    if (terms := len(left) * len(right)) > limits.POLYNOMIAL_TERMS.most:
        box = prod(int(m + n) + 1 for m, n in zip(left.degrees(), right.degrees(), strict=True))
        limits.POLYNOMIAL_TERMS.check(min(terms, box), _PLACE)
    return left * right


def _power(poly: Poly, n: int) -> Poly:
    if len(poly) and n > 1:
        limits.EXPONENT.check(n * int(poly.total_degree()), _PLACE)
        bits = max(int(c.height_bits()) for c in poly.coeffs())
        limits.NUMBER_DIGITS.check(n * bits * 0.3, _PLACE)
        box = prod(n * int(degree) + 1 for degree in poly.degrees())
        limits.POLYNOMIAL_TERMS.check(min(comb(len(poly) + n - 1, n), box), _PLACE)
    return poly**n
