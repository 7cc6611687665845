"""Printing only digits that are right."""

from collections.abc import Callable
from decimal import MAX_EMAX, MIN_EMIN, ROUND_HALF_EVEN, Context, Decimal
from fractions import Fraction
from functools import cache

from rcfif_sym import limits
from rcfif_sym.errors import LimitError
from rcfif_sym.numbers import Exact

Enclosure = tuple[Fraction, Fraction]

#: Digits beyond those asked for, try by try. The later ones are for values near zero or a tie.
_SPARE_DIGITS = (6, 40, 400)
_LEAST_FIXED_EXPONENT = -4


def rounded(value: Exact, digits: int) -> str:
    """The nearest number of `digits` significant digits; shorter only if that is exact."""
    return _text(_nearest(value, digits), digits)


def right_digits(enclose: Callable[[int], Enclosure], digits: int) -> str:
    """A value, from enclosures of it at a given precision, rounded to `digits` digits.

    Where the tightest enclosure does not settle the rounding, fewer digits are printed, as many as
    both its ends agree on; 0 if it still holds zero.
    """
    ends = None
    for spare in _SPARE_DIGITS:
        try:
            ends = enclose(min(digits + spare, limits.DIGITS.most))
        except LimitError:
            if ends is None:
                raise
            break
        if ends[0] == ends[1]:
            return rounded(ends[0], digits)
        if (text := _agreed(ends, digits)) is not None:
            return text
    assert ends is not None
    if ends[0] <= 0 <= ends[1]:
        return "0"
    shorter = (_agreed(ends, fewer) for fewer in range(digits - 1, 0, -1))
    return next(filter(None, shorter), None) or rounded(sum(ends) / 2, 1)


def _agreed(ends: Enclosure, digits: int) -> str | None:
    low, high = (_nearest(end, digits) for end in ends)
    if low != high:
        return None
    # One end may be a short decimal, but the value is not known to be.
    return max(_text(low, digits), _text(high, digits), key=len)


def _nearest(value: Exact, digits: int) -> Decimal:
    return _context(digits).divide(int(value.numerator), int(value.denominator))


@cache
def _context(digits: int) -> Context:
    return Context(digits, ROUND_HALF_EVEN, Emin=MIN_EMIN, Emax=MAX_EMAX)


def _text(number: Decimal, digits: int) -> str:
    """Zeros that only fill places would pass for digits, so a large number gets an exponent."""
    return format(number, "f" if _LEAST_FIXED_EXPONENT <= number.adjusted() < digits else "e")
