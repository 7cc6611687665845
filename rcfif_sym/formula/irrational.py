"""The sign and the digits of a formula without names.

They come from ball arithmetic. A value of 0 is recognised by its minimal polynomial.
"""

from functools import reduce
from math import ceil
from operator import add, mul
from typing import Any

from gmpy2 import mpq

from rcfif_sym import limits
from rcfif_sym.errors import InputError
from rcfif_sym.formula.tree import Formula
from rcfif_sym.numbers import BITS_PER_DIGIT, Exact, quoted

_PRECISIONS = (64, 512, 4_096, 32_768)
#: With more roots than this, a minimal polynomial takes too long.
_MOST_ROOTS = 5


class Inexact(InputError):
    """A value is not known to be rational, or is too near 0 for its sign to be found."""


def sign_of(formula: Formula) -> int:
    """−1, 0 or 1."""
    for bits in _PRECISIONS:
        ball = _ball(formula, bits)
        if ball > 0 or ball < 0:
            return 1 if ball > 0 else -1
        if bits == _PRECISIONS[1] and _is_zero(formula):
            return 0
    raise Inexact(f"the sign of {quoted(str(formula))} was not found")


def _is_zero(formula: Formula) -> bool:
    import sympy

    from rcfif_sym.formula.sympy_bridge.to_sympy import to_sympy

    value = to_sympy(formula)
    roots = [power.exp.q for power in value.atoms(sympy.Pow) if power.exp.is_Rational]
    if value == 0 or not value.is_algebraic or reduce(mul, roots, 1) > 2**_MOST_ROOTS:
        return bool(value == 0)
    return bool(sympy.minimal_polynomial(value).is_Symbol)


def bounds(formula: Formula, digits: int) -> tuple[Exact, Exact]:
    """Decimals on both sides of the value, good to `digits` digits."""
    if sign_of(formula) == 0:
        return mpq(0), mpq(0)
    wanted = ceil(digits * BITS_PER_DIGIT) + 4
    for extra in _PRECISIONS:
        ball = _ball(formula, wanted + extra)
        if ball.rel_accuracy_bits() > wanted:
            (middle, scale), (radius, step) = ball.mid().man_exp(), ball.rad().man_exp()
            limits.NUMBER_DIGITS.check(abs(int(scale)) // 4 - digits, quoted(str(formula)))
            centre = int(middle) * mpq(2) ** int(scale)
            error = int(radius) * mpq(2) ** int(step)
            # Short decimals, rounded outwards.
            size = centre.numerator.bit_length() - centre.denominator.bit_length()
            unit = mpq(10) ** (int(size // BITS_PER_DIGIT) - digits)
            return (centre - error) // unit * unit, -((-centre - error) // unit) * unit
    raise Inexact(f"{quoted(str(formula))} was not found to {digits} digits")


def _ball(formula: Formula, bits: int) -> Any:
    from flint import arb

    from rcfif_sym import balls

    done: dict[Formula, Any] = {}
    with balls.precision(bits):
        for part in formula.parts():
            args = [done[arg] for arg in part.args]
            match part.kind:
                case "number":
                    done[part] = arb(int(part.value.numerator)) / int(part.value.denominator)
                case "constant":
                    done[part] = arb.pi() if part.value == "pi" else arb.const_e()
                case "sum" | "product":
                    done[part] = reduce(add if part.kind == "sum" else mul, args)
                case "power":
                    done[part] = args[0] ** args[1]
                case "minus" | "over":
                    done[part] = -args[0] if part.kind == "minus" else 1 / args[0]
                case function:
                    done[part] = getattr(args[0], function)()
    return done[formula]
