"""What a float in a claim stands for. Arithmetic may have rounded it before it got here."""

from decimal import Decimal
from fractions import Fraction
from math import isqrt
from typing import Any, NamedTuple

import numpy as np
import sympy
from gmpy2 import mpq
from mpmath.libmp import from_rational, prec_to_dps, to_rational, to_str

from rcfif_sym.numbers import Exact, exact

#: Arithmetic on floats spoils their last digits, so a decimal that needs these is not trusted.
_GUARD_DIGITS = 3
#: A float may have been a double, whatever its precision is now.
_DOUBLE_DIGITS = 15


class Meaning(NamedTuple):
    """A number that is known to lie from `low` to `high`, and how its float is shown."""

    low: Exact
    high: Exact
    text: str = ""


def meaning(value: Any) -> Meaning:
    """A float means the short decimal or the simple fraction that it is nearest to.

    Of any other only the leading digits are known. What is not a float means itself.
    """
    number = exact(value, "a number in a claim")
    if isinstance(value, float | np.floating):
        kind = np.finfo(type(value))
        bits, digits, text = kind.nmant + 1, kind.precision, str(value)
        stored = Fraction(*value.as_integer_ratio())
    elif hasattr(value, "_mpf_"):
        bits = value._prec if isinstance(value, sympy.Float) else value.context.prec
        stored, digits = Fraction(*map(int, to_rational(value._mpf_))), prec_to_dps(bits)
        text = to_str(value._mpf_, digits)
        if not _rounds_to(exact(text), stored, bits):
            text = to_str(value._mpf_, digits + 2)
    else:
        return Meaning(number, number)
    used = len("".join(map(str, Decimal(text).as_tuple().digits)).strip("0"))
    if used <= max(digits - _GUARD_DIGITS, _GUARD_DIGITS):
        return Meaning(exact(text), exact(text))
    if (simple := _simple_fraction(stored, bits)) is not None:
        return Meaning(exact(simple), exact(simple))
    # Cancellation leaves an error that is small beside 1, but not beside what remains.
    places = min(digits, _DOUBLE_DIGITS) * 3 // 5
    unit = mpq(10) ** (max(Decimal(text).adjusted(), 0) - places)
    steps = exact(stored) // unit
    return Meaning((steps - 1) * unit, (steps + 2) * unit, text)


def _simple_fraction(stored: Fraction, bits: int) -> Fraction | None:
    """1/3 or 2⁻³⁰: so much shorter than the float that no rounding error would spell it."""
    most, top = 2 ** (bits * 3 // 5), abs(stored.numerator)
    if (top // (top & -top)).bit_length() <= bits * 2 // 5 and stored.denominator <= most:
        return stored
    near = stored.limit_denominator(max(isqrt(int(most / abs(stored))), 1))
    short = abs(near.numerator) * near.denominator <= most
    return near if short and _rounds_to(near, stored, bits) else None


def _rounds_to(number: Any, stored: Fraction, bits: int) -> bool:
    rounded = from_rational(number.numerator, number.denominator, bits, "n")
    return Fraction(*map(int, to_rational(rounded))) == stored
