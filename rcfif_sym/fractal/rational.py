"""Exact rational functions of θ, and the sign of a polynomial on [0, 1]."""

from collections import deque
from itertools import count
from typing import Any, NamedTuple, TypeAlias

from flint import fmpq, fmpq_poly, fmpz_poly
from gmpy2 import mpq

from rcfif_sym import balls
from rcfif_sym.fractal import bernstein
from rcfif_sym.numbers import Exact

#: A FLINT polynomial or rational number.
Flint: TypeAlias = Any

_ONE_PLUS = fmpz_poly([1, 1])
_HALF = fmpq(1, 2)
_FINEST = fmpq(1, 2**64)


def to_flint(value: Exact) -> Flint:
    """A rational as FLINT's type."""
    return fmpq(int(value.numerator), int(value.denominator))


def from_flint(value: Flint) -> Exact:
    """FLINT's rational as the package's."""
    return mpq(int(value.p), int(value.q))


def polynomial(form: bernstein.Form) -> Flint:
    """The polynomial that a list of coefficients of (1−θ)ⁿ, …, θⁿ stands for."""
    return fmpq_poly([to_flint(term) for term in bernstein.to_powers(form)])


def line(start: Exact, slope: Exact) -> Flint:
    """start + slope · θ."""
    return fmpq_poly([to_flint(start), to_flint(slope)])


class Ratio(NamedTuple):
    """top / bottom, where the bottom is positive on [0, 1]."""

    top: Flint
    bottom: Flint

    @classmethod
    def of(cls, P: bernstein.Form, D: bernstein.Form) -> "Ratio":
        """P / D, for a D that is positive on [0, 1]."""
        return cls(polynomial(P), polynomial(D))

    def plus(self, other: "Ratio", factor: Flint) -> "Ratio":
        """self + factor · other."""
        if self.bottom == other.bottom:
            return Ratio(self.top + factor * other.top, self.bottom)
        top = self.top * other.bottom + factor * other.top * self.bottom
        return Ratio(top, self.bottom * other.bottom)

    def after(self, inner: Flint) -> "Ratio":
        """θ → self(inner(θ))."""
        return Ratio(self.top(inner), self.bottom(inner))

    def at(self, theta: Flint) -> Flint:
        """The value at θ."""
        return self.top(theta) / self.bottom(theta)

    def slope_numerator(self) -> Flint:
        """A polynomial with the sign of the derivative."""
        return self.top.derivative() * self.bottom - self.top * self.bottom.derivative()

    def equals(self, other: "Ratio") -> bool:
        """Whether the two are the same function."""
        return bool(self.plus(other, -1).top.is_zero())


def negative_point(p: Flint) -> Exact | None:
    """A θ in (0, 1) where p < 0; None if p ≥ 0 on all of [0, 1]."""
    if _signs(p.numer()) <= {1}:
        return None
    # Without its square factors p changes sign at every root, so halving comes to an end.
    content, factors = p.numer().factor_squarefree()
    odd = fmpz_poly([content])
    for factor, multiplicity in factors:
        if multiplicity % 2:
            odd *= factor
    waiting = deque([(odd, fmpq(0), fmpq(1))])
    while waiting:
        part, start, width = waiting.popleft()
        signs = _signs(part)
        if signs == {-1}:
            inside = (start + width / k for k in count(2))
            return from_flint(next(theta for theta in inside if p(theta) < 0))
        if -1 in signs:
            if p(start + width / 2) < 0:
                return from_flint(start + width / 2)
            left, right = _halves(part)
            waiting += [(left, start, width / 2), (right, start + width / 2, width / 2)]
    return None


def is_positive(p: Flint) -> bool:
    """Whether p > 0 on all of [0, 1]."""
    if p(0) <= 0 or p(1) <= 0:
        return False
    # p has the roots of its square-free part, which changes sign at each of them.
    simple = p // p.gcd(p.derivative())
    return negative_point(simple * simple(0)) is None


def real_roots(p: Flint) -> list[Flint]:
    """The roots in (0, 1), each to within 2⁻⁶⁴. Those closer together than that are one."""
    if p.degree() < 1:
        return []
    simple = (p // p.gcd(p.derivative())).numer()
    found, waiting = [], [(simple, fmpq(0), fmpq(1))]
    while waiting:
        part, start, width = waiting.pop()
        if len(_signs(part)) < 2:
            continue
        middle = start + width / 2
        if width < _FINEST or part(_HALF) == 0:
            found.append(middle)
        if width >= _FINEST:
            waiting += zip(_halves(part), (start, middle), [width / 2] * 2, strict=True)
    return sorted(found)


def largest_size(f: Ratio) -> Exact:
    """A bound on |f| over [0, 1]: a size that it takes if that will do, or else slightly more."""
    turns = real_roots(f.slope_numerator())
    size = bound = max(abs(f.at(theta)) for theta in (0, 1, *turns))
    # Only a turning point can be off. Then the bound is rounded, as it need not be long.
    for excess in count():
        if all(negative_point(bound * f.bottom + side * f.top) is None for side in (1, -1)):
            break
        step = fmpq(2) ** (size.p.bit_length() - size.q.bit_length() - 40 + excess)
        bound = ((size / step).floor() + 2) * step
    return from_flint(bound)


def complex_roots(p: Flint) -> list[tuple[Exact, Exact]]:
    """The distinct roots as (real part, imaginary part), to 64 bits more than tells them apart."""
    integral = p.numer()
    # Two roots of a quartic are at least about height⁻³ apart.
    with balls.precision(64 + 4 * integral.height_bits()):
        return [(_middle(z.real), _middle(z.imag)) for z, _ in integral.complex_roots()]


def _middle(ball: Any) -> Exact:
    mantissa, exponent = ball.mid().man_exp()
    return int(mantissa) * mpq(2) ** int(exponent)


def surely_nonnegative(p: Flint, splits: int = 3) -> bool:
    """True only if p ≥ 0 on [0, 1]. It is quick, and may miss a p that comes close to 0."""
    return bool(p(0) >= 0 and p(1) >= 0 and _nonnegative_in_parts(p.numer(), splits))


def _nonnegative_in_parts(p: Flint, splits: int) -> bool:
    if _signs(p) <= {1}:
        return True
    if splits == 0 or p(_HALF) < 0:
        return False
    return all(_nonnegative_in_parts(half, splits - 1) for half in _halves(p))


def _signs(p: Flint) -> set[int]:
    """The signs among the non-zero Bernstein coefficients of an integer polynomial."""
    terms = fmpz_poly(p.coeffs()[::-1])(_ONE_PLUS).coeffs()
    return {1 if term > 0 else -1 for term in terms if term}


def _halves(p: Flint) -> tuple[Flint, Flint]:
    n = p.degree()
    left = fmpz_poly([term << (n - k) for k, term in enumerate(p.coeffs())])
    return left, left(_ONE_PLUS)
