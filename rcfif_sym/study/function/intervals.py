"""Interval arithmetic on MPFR's directed rounding, at a precision of its own.

Every result encloses the true one. Where an operation may have no value, the result is the whole
line; where it certainly has none, `Undefined` is raised. FLINT's balls would not do: a ball around
[0, δ] leaves the domain of x**4.5 for every δ, and their precision is shared by all threads.
"""

from typing import Any, NamedTuple

import gmpy2
from gmpy2 import mpfr, mpq

from rcfif_sym import limits
from rcfif_sym.numbers import BITS_PER_DIGIT, Exact

_INF = mpfr("inf")
_LARGEST_BITS = int(limits.NUMBER_DIGITS.most * BITS_PER_DIGIT)
_LARGEST = gmpy2.mul_2exp(mpfr(1), _LARGEST_BITS)
_SMALLEST = gmpy2.div_2exp(mpfr(1), _LARGEST_BITS)

#: The increasing functions and their domains.
_INCREASING = {
    **dict.fromkeys(("asinh", "atan", "erf", "exp", "sinh", "tanh"), (-_INF, _INF)),
    **dict.fromkeys(("asin", "atanh"), (-1, 1)),
    "acosh": (1, _INF),
    "log": (0, _INF),
}


class Undefined(ArithmeticError):
    """No real value. The message completes a sentence whose subject is the expression."""


class Interval(NamedTuple):
    """Two MPFR numbers. Only comparisons may be made on them outside of `Intervals`."""

    low: Any
    high: Any

    @property
    def is_bounded(self) -> bool:
        """Whether both ends are within the limit on the size of a number."""
        return bool(self.low > -_LARGEST and self.high < _LARGEST)

    @property
    def overflows(self) -> bool:
        """Whether all of it is finite, but beyond that limit."""
        return bool(_LARGEST <= self.low < _INF or -_INF < self.high <= -_LARGEST)

    @property
    def holds_zero(self) -> bool:
        """Whether 0 lies in it."""
        return bool(self.low <= 0 <= self.high)

    def rationals(self) -> tuple[Exact, Exact]:
        """Rationals around a bounded interval."""
        return _outwards(self.low, -1), _outwards(self.high, 1)


LINE = Interval(-_INF, _INF)
ZERO = Interval(mpfr(0), mpfr(0))
ONE = Interval(mpfr(1), mpfr(1))


def _outwards(end: Any, direction: int) -> Exact:
    # Written out as a ratio, exp(−10⁸) would take megabytes.
    if -_SMALLEST < end < _SMALLEST:
        return direction * mpq(_SMALLEST) if direction * gmpy2.sign(end) > 0 else mpq(0)
    return mpq(end)


class Intervals:
    """The operations, with `bits` bits."""

    def __init__(self, bits: int) -> None:
        self._down = gmpy2.context(precision=bits, round=gmpy2.RoundDown)
        self._up = gmpy2.context(precision=bits, round=gmpy2.RoundUp)

    def between(self, low: Exact, high: Exact) -> Interval:
        """An interval that holds [low, high]."""
        return Interval(mpfr(low, 0, self._down), mpfr(high, 0, self._up))

    def number(self, value: Exact) -> Interval:
        """An interval that holds `value`."""
        return self.between(value, value)

    def pi(self) -> Interval:
        """An interval that holds π."""
        return Interval(self._down.const_pi(), self._up.const_pi())

    def add(self, u: Interval, v: Interval) -> Interval:
        """u + v."""
        low, high = self._down.add(u.low, v.low), self._up.add(u.high, v.high)
        return Interval(low, high) if low <= high else LINE

    def minus(self, u: Interval) -> Interval:
        """−u."""
        return Interval(self._down.minus(u.high), self._up.minus(u.low))

    def multiply(self, u: Interval, v: Interval) -> Interval:
        """u · v. Zero times infinity may be anything."""
        if u.low > 0 and v.low > 0:
            return Interval(self._down.mul(u.low, v.low), self._up.mul(u.high, v.high))
        lows = [self._down.mul(p, q) for p in u for q in v]
        if any(map(gmpy2.is_nan, lows)):
            return LINE
        return Interval(min(lows), max([self._up.mul(p, q) for p in u for q in v]))

    def size(self, u: Interval) -> Interval:
        """|u|."""
        if u.low >= 0:
            return u
        mirror = self.minus(u)
        return mirror if u.high <= 0 else Interval(ZERO.low, max(u.high, mirror.high))

    def whole_power(self, u: Interval, n: int) -> Interval:
        """uⁿ."""
        if n < 0 and u.holds_zero:
            return LINE
        base = u if n % 2 else self.size(u)
        low, high = base if n > 0 else base[::-1]
        return Interval(self._down.pow(low, n), self._up.pow(high, n))

    def power(self, u: Interval, exponent: Interval) -> Interval:
        """A real power of a base that is not negative."""
        return self.apply("exp", self.multiply(exponent, self.apply("log", u)))

    def apply(self, name: str, u: Interval) -> Interval:
        """The function that SymPy calls `name`."""
        if u == LINE:
            return LINE
        if name in _INCREASING:
            return self._increasing(name, u)
        match name:
            case "cosh":
                return self._at_ends(name, self.size(u))
            case "acos":
                return self._at_ends(name, u, -1) if self._within(u, -1, 1) else LINE
            case "sin" | "cos":
                return self._wave(name, u)
            case "tan":
                return LINE if self._wave("cos", u).holds_zero else self._at_ends(name, u)
            case "cot":
                return LINE if self._wave("sin", u).holds_zero else self._at_ends(name, u, -1)
        raise Undefined(f"uses the function {name}, which a study cannot evaluate,")

    def _at_ends(self, name: str, u: Interval, direction: int = 1) -> Interval:
        low, high = u[::direction]
        return Interval(getattr(self._down, name)(low), getattr(self._up, name)(high))

    def _increasing(self, name: str, u: Interval) -> Interval:
        return self._at_ends(name, u) if self._within(u, *_INCREASING[name]) else LINE

    @staticmethod
    def _within(u: Interval, least: Any, most: Any) -> bool:
        if u.high < least or u.low > most:
            raise Undefined("is not real")
        return bool(least <= u.low and u.high <= most)

    def _wave(self, name: str, u: Interval) -> Interval:
        # Reducing a vast argument modulo π would take for ever.
        if not (self._up.sub(u.high, u.low) < 3 and u.is_bounded):
            return Interval(-ONE.low, ONE.high)
        low = min(map(getattr(self._down, name), u))
        high = max(map(getattr(self._up, name), u))
        # On less than half a period the slope changes sign once at most. Rounding keeps its sign.
        first, last = (
            self._up.cos(end) if name == "sin" else self._up.minus(self._up.sin(end)) for end in u
        )
        return Interval(
            -ONE.low if first < 0 < last else low, ONE.high if first > 0 > last else high
        )
