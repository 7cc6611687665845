"""Evaluates formulas on exact numbers, and decides comparisons with no tolerance.

A value that is not rational is kept as a formula without names.
"""

from collections.abc import Mapping, Sequence
from functools import reduce
from operator import add, mul
from typing import Any, TypeAlias

from gmpy2 import iroot, mpq

from rcfif_sym import limits
from rcfif_sym.errors import InputError
from rcfif_sym.formula.irrational import Inexact, bounds, sign_of
from rcfif_sym.formula.tree import SIGNS, Comparison, Formula
from rcfif_sym.numbers import BITS_PER_DIGIT, Exact, bit_size, exact, quoted

__all__ = [
    "Inexact",
    "Undefined",
    "constant_value",
    "domain",
    "enclose",
    "evaluate",
    "holds",
]

#: A gmpy2 rational, or a `Formula` without names.
_Value: TypeAlias = Any
#: Where each function has a rational value: its argument there, and that value.
_RATIONAL_AT = {"exp": (0, 1), "cos": (0, 1), "cosh": (0, 1), "log": (1, 0), "acos": (1, 0)}
_RATIONAL_AT |= {"acosh": (1, 0)}


class Undefined(InputError):
    """A formula has no real value at a point. `part` is the divisor or the call at fault."""

    def __init__(self, message: str, part: Formula | None = None) -> None:
        super().__init__(message)
        self.part = part


def evaluate(formula: Formula, values: Mapping[str, object], digits: int | None = None) -> Exact:
    """The exact value. One that is not rational raises `Inexact`, or is rounded up to `digits`."""
    value = _value(formula, values)
    if not isinstance(value, Formula):
        return value
    if digits is None:
        raise Inexact(f"{quoted(formula.spelled())} is not a rational number")
    return bounds(value, digits)[1]


def enclose(formula: Formula, values: Mapping[str, object], digits: int) -> tuple[Exact, Exact]:
    """Rationals on both sides of the value, good to `digits` digits; equal if it is rational."""
    value = _value(formula, values)
    return bounds(value, digits) if isinstance(value, Formula) else (value, value)


def holds(comparison: Comparison, values: Mapping[str, object]) -> bool:
    """Whether it holds, exactly. If a side has no value, this raises `Undefined`."""
    left, right = _value(comparison.left, values), _value(comparison.right, values)
    return _order(left, right) in SIGNS[comparison.sign]


def constant_value(formula: Formula) -> Exact | None:
    """The rational that a formula without names spells, if it does."""
    value = None if formula.names else _value(formula, {})
    return None if isinstance(value, Formula) else value


def _value(formula: Formula, values: Mapping[str, object]) -> _Value:
    done: dict[Formula, _Value] = {}
    for part in formula.parts():
        if part.kind == "name":
            if part.value not in values:
                raise InputError(f"{quoted(formula.spelled())} needs a value for {part.value}")
            done[part] = exact(values[part.value], part.value)
        elif part.args:
            done[part] = _apply(part, [done[arg] for arg in part.args], formula)
        else:
            done[part] = part.value if part.kind == "number" else part
    return done[formula]


def _apply(part: Formula, args: Sequence[_Value], whole: Formula) -> _Value:
    kind, first = part.kind, args[0]
    rational = not any(isinstance(arg, Formula) for arg in args)
    if kind == "minus":
        return -first
    if kind == "abs":
        return -first if _order(first, 0) < 0 else first
    if kind in ("min", "max"):
        wanted = 1 if kind == "max" else -1
        return reduce(lambda best, arg: arg if _order(arg, best) == wanted else best, args)
    if kind in ("sum", "product"):
        if rational:
            return reduce(add if kind == "sum" else mul, args)
        if kind == "product" and 0 in args:
            return mpq(0)
    elif kind in ("over", "sqrt", "power"):
        exponent = mpq(-1) if kind == "over" else mpq(1, 2) if kind == "sqrt" else args[1]
        if (power := _power(part, first, exponent, whole)) is not None:
            return power
    elif not _in_domain(kind, first):
        raise Undefined(f"{quoted(part.spelled())} is not a real number", part)
    elif first == (known := _RATIONAL_AT.get(kind, (0, 0)))[0]:
        return mpq(known[1])
    return Formula(kind, tuple(map(Formula.of, args)))


def _power(part: Formula, base: _Value, exponent: _Value, whole: Formula) -> Exact | None:
    """The power if it is rational."""
    side = _order(base, 0)
    if side == 0:
        if (direction := _order(exponent, 0)) < 0:
            divisor = part.args[0]
            message = f"{quoted(whole.spelled())} divides by zero: {divisor.spelled()} is 0"
            raise Undefined(message, divisor)
        return mpq(int(direction == 0))
    if side < 0 and (isinstance(exponent, Formula) or exponent.denominator != 1):
        if isinstance(exponent, Formula):
            raise Inexact(f"{quoted(part.spelled())} is not known to be a real number")
        raise Undefined(f"{quoted(part.spelled())} is not a real number", part)
    if isinstance(base, Formula) or isinstance(exponent, Formula):
        return None
    if abs(exponent) > 1:
        most = max(limits.NUMBER_DIGITS.most * BITS_PER_DIGIT, 16 * bit_size(base))
        if (bit_size(base) - 1) * abs(exponent) > most:
            raise limits.NUMBER_DIGITS.exceeded(quoted(part.spelled()))
    if abs(base) == 1:
        return base ** (exponent.numerator % 2)
    if exponent.denominator > 1:
        if exponent.denominator > bit_size(base):
            return None
        top, bottom = (iroot(n, exponent.denominator) for n in (base.numerator, base.denominator))
        if not (top[1] and bottom[1]):
            return None
        base = mpq(top[0], bottom[0])
    return base**exponent.numerator


def domain(kind: str, argument: Formula) -> list[Comparison]:
    """What a function asks of its argument to have a real value."""
    zero, one = Formula.of(0), Formula.of(1)
    if kind == "tan":
        return [Comparison(Formula("cos", (argument,)), "!=", zero)]
    between = [(">=", -one), ("<=", one)]
    asked = {"sqrt": [(">=", zero)], "log": [(">", zero)], "acosh": [(">=", one)]}
    asked |= {"asin": between, "acos": between, "atanh": [(">", -one), ("<", one)]}
    return [Comparison(argument, sign, bound) for sign, bound in asked.get(kind, [])]


def _in_domain(kind: str, argument: _Value) -> bool:
    return all(holds(need, {}) for need in domain(kind, Formula.of(argument)))


def _order(left: _Value, right: _Value) -> int:
    """The sign of left − right."""
    if not isinstance(left, Formula) and not isinstance(right, Formula):
        return int(left > right) - int(left < right)
    if left == right:
        return 0
    return sign_of(Formula.of(left) - right)
