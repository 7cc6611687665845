"""Rational functions over FLINT's polynomials, and conditions on a polynomial's sign."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import comb, gcd, lcm, prod
from typing import Any, NamedTuple, TypeAlias

from flint import fmpq

from rcfif_sym import limits
from rcfif_sym.errors import InputError

#: A `flint.fmpq_mpoly`.
Poly: TypeAlias = Any
#: One `flint.fmpq` for each variable.
Point: TypeAlias = Sequence[Any]

_PLACE = "a formula in a claim"
_NEGATIONS = {">": ">=", ">=": ">", "==": "!=", "!=": "=="}


class Condition(NamedTuple):
    """`poly` compared with 0 by `sign`, which is one of >, >=, == and !=."""

    poly: Poly
    sign: str

    def accepts(self, value: Any) -> bool:
        """Whether this value of the polynomial meets the condition."""
        if value == 0:
            return self.sign in (">=", "==")
        return self.sign == "!=" or (self.sign != "==" and value > 0)

    def negated(self) -> "Condition":
        """The condition that holds exactly where this one fails."""
        return Condition(-self.poly, _NEGATIONS[self.sign])

    def __str__(self) -> str:
        return f"{spelled(self.poly)} {self.sign} 0"


def spelled(poly: Poly) -> str:
    """In Python's syntax."""
    return str(poly).replace("^", "**")


def primitive(poly: Poly) -> Poly:
    """The positive multiple whose coefficients are whole numbers with no common factor."""
    coefficients = poly.coeffs()
    top, bottom = gcd(*(int(c.p) for c in coefficients)), lcm(*(int(c.q) for c in coefficients))
    return poly * fmpq(bottom, top or 1)


def factored(poly: Poly) -> tuple[Any, list[tuple[Poly, int]]]:
    """A constant, and the irreducible factors with their exponents in an order that is fixed."""
    constant, factors = poly.factor()
    return constant, sorted(((f, int(k)) for f, k in factors), key=lambda p: (len(p[0]), str(p[0])))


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
