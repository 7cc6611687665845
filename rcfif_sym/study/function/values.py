"""The function that a study interpolates: its values and derivatives, each with an error bound."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from math import ceil
from typing import NamedTuple

from gmpy2 import mpq

from rcfif_sym import limits
from rcfif_sym.errors import InputError
from rcfif_sym.formula.parser import Expr, parse_expression
from rcfif_sym.numbers import BITS_PER_DIGIT, Exact, quoted, show
from rcfif_sym.study.function.intervals import Interval, Undefined
from rcfif_sym.study.function.taylor import Taylor

#: Values have a limit if they spread this many times less close to the point than farther off.
_SHRINKAGE = 8
#: Cancellation near a removable singularity, as in (1 − cos x)/x², costs multiples of the bits.
_CANCELLATION = 12


class Ball(NamedTuple):
    """A number that is within `radius` of `centre`."""

    centre: Exact
    radius: Exact

    @classmethod
    def around(cls, low: Exact, high: Exact) -> "Ball":
        """The ball with these ends."""
        return cls((low + high) / 2, (high - low) / 2)


@lru_cache
def _parsed(text: str) -> Expr:
    """The expression in `text`. Jobs carry the text, as SymPy rewrites what it unpickles."""
    return parse_expression(text, ["x"], functions=True)


def bits_for(digits: int) -> int:
    """How many bits hold `digits` digits."""
    return ceil(digits * BITS_PER_DIGIT)


def magnitude(value: Exact) -> int:
    """log₂ |value|, give or take 1."""
    return int(value.numerator.bit_length() - value.denominator.bit_length())


def derivative_name(order: int) -> str:
    """f, f′, … up to f⁽⁶⁾."""
    return "f" + ("", "′", "″", "‴", "⁗", "⁽⁵⁾", "⁽⁶⁾")[order]


@dataclass(frozen=True)
class Function:
    """An expression in x on [low, high], to be evaluated with `bits` bits."""

    text: str
    low: Exact
    high: Exact
    bits: int

    @property
    def expr(self) -> Expr:
        """The formula."""
        return _parsed(self.text)

    @property
    def width(self) -> Exact:
        """The length of the interval."""
        return self.high - self.low

    @cached_property
    def arithmetic(self) -> Taylor:
        """It has further bits for an interval that lies far from 0."""
        return self._arithmetic(self.bits)

    def _arithmetic(self, bits: int) -> Taylor:
        return Taylor(bits + max(magnitude(max(-self.low, self.high) / self.width), 0) + 1)

    def __call__(self, x: Exact) -> Ball:
        """f(x), or its limit where the formula has no value."""
        for value in self.jet(x, 0):
            return value
        raise self.refusal("has no finite value or limit", x)

    def jet(self, x: Exact, order: int) -> list[Ball]:
        """f, f′, … at x, up to `order` or as far as they exist."""
        balls: list[Ball] = []
        for term in self.over(x, x, order):
            if not term.is_bounded:
                return balls + self.limits_at(x, order, self.bits)[len(balls) :]
            balls.append(Ball.around(*term.rationals()))
        return balls

    def over(
        self, low: Exact, high: Exact, order: int, arithmetic: Taylor | None = None
    ) -> list[Interval]:
        """Enclosures of f, f′, … up to `order` on [low, high]."""
        arithmetic = arithmetic or self.arithmetic
        try:
            terms = arithmetic.derivatives(self.expr, arithmetic.between(low, high), order)
        except Undefined as fault:
            raise self.refusal(str(fault), low) from None
        if any(term.overflows for term in terms):
            raise limits.NUMBER_DIGITS.exceeded(
                f"at x = {self.place(low)}, {quoted(self.text)} or a derivative of it"
            )
        return terms

    def limits_at(self, x: Exact, order: int, bits: int) -> list[Ball]:
        """The limits of f, f′, … at x, as far as they seem to exist. This is evidence, not proof.

        They are judged from points between 2^(−bits/2) and 2^(−11·bits/8) of the width away.
        """
        arithmetic = self._arithmetic(self.bits + _CANCELLATION * bits)

        def ring(eighths: range) -> list[list[Interval]]:
            steps = [self.width / mpq(2) ** (bits * j // 8) for j in eighths]
            points = [x + side * step for step in steps for side in (-1, 1)]
            return [self.over(t, t, order, arithmetic) for t in points if self.low < t < self.high]

        far, near = ring(range(4, 8)), ring(range(8, 12))
        found = []
        for k in range(order + 1):
            if not all(jet[k].is_bounded for jet in far + near):
                break
            (outer, _), (inner, rounding) = (
                _hull([jet[k].rationals() for jet in jets]) for jets in (far, near)
            )
            if inner.radius > outer.radius / _SHRINKAGE + rounding:
                break
            found.append(Ball(inner.centre, 2 * inner.radius))
        return found

    def refusal(self, fault: str, x: Exact) -> InputError:
        """The error that says what is wrong with f at x."""
        return InputError(f"{quoted(self.text)} {fault} at x = {self.place(x)}")

    def place(self, x: Exact) -> str:
        """x for a message, without the digits that only a bisection put there."""
        if abs(x) < self.width / 10**30:
            return "0"
        return show(x, 8 + max(magnitude(x / self.width), 0) // 3)


def _hull(enclosures: list[tuple[Exact, Exact]]) -> tuple[Ball, Exact]:
    """The ball around them all, and the width of the widest."""
    lows, highs = zip(*enclosures, strict=True)
    return Ball.around(min(lows), max(highs)), max(high - low for low, high in enclosures)
