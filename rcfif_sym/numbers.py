"""The one place that converts between number types.

Exact numbers are gmpy2 rationals inside the package and `Fraction`s at its surface.
"""

import math
import re
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from numbers import Integral, Rational
from typing import Any, TypeAlias

import numpy as np
from gmpy2 import mpq, mpz, remove

from rcfif_sym import limits
from rcfif_sym.errors import InputError

#: A gmpy2 rational.
Exact: TypeAlias = Any
#: What a formula works on: a rational, a float, an mpmath number, an array or a SymPy expression.
Scalar: TypeAlias = Any
#: A NumPy array of any element type, exact rationals included.
Array: TypeAlias = np.ndarray[Any, Any]

# What most cells and all floats look like; gmpy2 reads these several times faster by itself.
_PLAIN = re.compile(r"-?\d{1,40}(?:\.\d{1,40})?(?:e[+-]?\d{1,3})?", re.ASCII)
# Possessive, so that a long run of digits is read once.
_DECIMAL = re.compile(r"([+-]?)(?=\.?\d)(\d*+)\.?(\d*+)(?:[eE]([+-]?\d++))?", re.ASCII)
_RATIO = re.compile(r"([+-]?\d++) ?/ ?(\d++)", re.ASCII)
BITS_PER_DIGIT = math.log2(10)
_SHORT, _TENS = mpz(2) ** 128, mpz(10) ** 128


def exact(value: object, name: str = "the value") -> Exact:
    """`value` as an exact rational. A float means the decimal that it prints as."""
    if isinstance(value, mpq):
        return value
    if isinstance(value, str):
        return _parse(value, name)
    if isinstance(value, float | np.floating | Decimal):
        if not (value.is_finite() if isinstance(value, Decimal) else np.isfinite(value)):
            raise InputError(f"{name} is {value}, not a finite number")
        return _parse(str(value), name)
    if isinstance(value, np.datetime64 | np.timedelta64) or hasattr(value, "isoformat"):
        raise InputError(
            f"{name} is a date or a duration ({value}); convert it to a number in one unit,"
            ' as in (dates - start) / np.timedelta64(1, "D")'
        )
    if isinstance(value, Integral | np.bool_):
        return _within_limit(mpq(int(value)), name)
    if isinstance(value, Rational):
        return _within_limit(mpq(int(value.numerator), int(value.denominator)), name)
    if hasattr(value, "_mpf_"):
        return _from_mpf(value, name)
    if value is np.ma.masked:
        raise InputError(f"{name} is masked")
    if isinstance(value, np.ndarray) and value.ndim == 0:
        return exact(value[()], name)
    kind = "complex" if isinstance(value, complex | np.complexfloating) else "not a number"
    raise InputError(f"{name} is {kind}: {quoted(value)}")


def _parse(text: str, name: str) -> Exact:
    if _PLAIN.fullmatch(text):
        return mpq(text)
    text = text.strip().replace("−", "-")
    most = limits.NUMBER_DIGITS.most
    if match := _DECIMAL.fullmatch(text):
        sign, whole, decimals, exponent = match.groups("0")
        power = mpz(exponent[:most].lstrip("+"), 10) - len(decimals)
        if max(len(whole) + len(decimals), abs(power)) > most or len(exponent) > most:
            raise limits.NUMBER_DIGITS.exceeded(f"{name} ({quoted(text)})")
        digits = mpz(sign.lstrip("+") + whole + decimals, 10)
        return mpq(digits * 10**power) if power >= 0 else mpq(digits, 10**-power)
    if match := _RATIO.fullmatch(text):
        limits.NUMBER_DIGITS.check(max(map(len, match.groups())), name)
        numerator, denominator = (mpz(part.lstrip("+"), 10) for part in match.groups())
        if denominator == 0:
            raise InputError(f"{name} divides by zero: {quoted(text)}")
        return mpq(numerator, denominator)
    raise InputError(f"{name} is not a finite number: {quoted(text)}")


def _from_mpf(value: Any, name: str) -> Exact:
    negative, mantissa, exponent, _ = value._mpf_
    if mantissa == 0 and exponent != 0:
        raise InputError(f"{name} is {value}, not a finite number")
    limits.NUMBER_DIGITS.check(abs(exponent) // 4, name)
    return _within_limit(mpq(-mantissa if negative else mantissa) * mpq(2) ** int(exponent), name)


def _within_limit(value: Exact, name: str) -> Exact:
    limits.NUMBER_DIGITS.check(bit_size(value) / BITS_PER_DIGIT, name)
    return value


def bit_size(value: Exact) -> int:
    """The length in bits of the longer of numerator and denominator."""
    return int(max(value.numerator.bit_length(), value.denominator.bit_length()))


def whole_number(value: object, name: str, least: int = 0) -> int:
    """`value` as a count: an integer, `least` or more."""
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise InputError(f"{name} must be a whole number, {least} or more, not {quoted(value)}")
    return int(value)


def fraction(value: Exact) -> Fraction:
    """An exact rational as the standard library's type."""
    return Fraction(int(value.numerator), int(value.denominator))


def to_float(value: Exact) -> float:
    """The nearest float; an infinity beyond the range of float64."""
    try:
        return float(value)
    except OverflowError:
        return math.inf if value > 0 else -math.inf


def to_mpf(value: Exact, dps: int, context: Any = None) -> Any:
    """An mpmath number of `dps` digits in `context` (mpmath's own by default, left unchanged)."""
    import mpmath

    raw = mpmath.libmp.from_rational(
        value.numerator, value.denominator, mpmath.libmp.dps_to_prec(dps), "n"
    )
    return (context or mpmath.mp).make_mpf(raw)


def to_text(value: Exact) -> str:
    """An exact string that `exact` reads back: a decimal where that is short, else a ratio."""
    ratio = value if type(value) is mpq else mpq(value.numerator, value.denominator)
    denominator = ratio.denominator
    # Nearly every denominator shows by one division that it has other factors than 2 and 5.
    if denominator == 1 or (denominator < _SHORT and _TENS % denominator):
        return str(ratio)
    if (decimal := _decimal_places(denominator)) is None:
        return str(ratio)
    places, factor = decimal
    digits = str(ratio.numerator * factor)
    if len(digits) <= places + 1:
        digits = digits.zfill(places + 1 + (digits[0] == "-"))
    return f"{digits[:-places]}.{digits[-places:]}"


@lru_cache(maxsize=512)
def _decimal_places(denominator: Any) -> tuple[int, Any] | None:
    """The places of a short decimal with this denominator, and what makes that a power of 10."""
    odd, twos = remove(denominator, 2)
    rest, fives = remove(odd, 5)
    places = max(twos, fives)
    if rest != 1 or places > 2 * denominator.num_digits() + 4:
        return None
    return places, mpz(10) ** places // denominator


def show(value: Exact, digits: int = 6) -> str:
    """A number for a message: exact where that is short, else rounded to `digits` digits."""
    text = to_text(value)
    if len(text) <= digits + 4 or (value.denominator == 1 and len(text) <= 20):
        return text
    return as_decimal(value, digits)


def as_decimal(value: Exact, digits: int = 6) -> str:
    """A number for a message, always as a decimal."""
    import mpmath

    return str(mpmath.nstr(to_mpf(value, digits + 5), digits))


def spelled_controls(text: str) -> str:
    """Someone's text with its control characters spelled out, so that they steer nothing."""
    return "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in text)


def quoted(value: object) -> str:
    """Someone's input, shortened and with control characters escaped, for a message."""
    text = repr(value)
    return text if len(text) <= 60 else f"{text[:57]}..."
