"""Turns a user's formula into SymPy, which simplifies it: x/x becomes 1.

Each step is sized before SymPy takes it, since SymPy works out 9**9**9 as soon as it is written
down. Names become plain symbols, with no assumptions.
"""

import math
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any, TypeAlias

import sympy

from rcfif_sym import limits
from rcfif_sym.formula.reader import refusal
from rcfif_sym.formula.tree import Formula
from rcfif_sym.numbers import quoted

#: A SymPy expression or relation.
Expr: TypeAlias = Any

CONSTANTS = {"pi": sympy.pi, "E": sympy.E}


def to_sympy(formula: Formula) -> Expr:
    """The formula in SymPy, for algebra. Take its divisors first: they may cancel here."""
    return Builder(formula, functions=True, extrema=True).build(formula)


def degree_bound(expr: Expr, names: Collection[str] | None = None) -> float:
    """A bound on the total degree of `expr` in `names` (or all), found without expanding it."""
    if not expr.args:
        return int(expr.is_Symbol and (names is None or expr.name in names))
    if expr.is_Pow and expr.exp.is_Rational:
        return degree_bound(expr.base, names) * float(abs(expr.exp))
    degrees = [degree_bound(part, names) for part in expr.args]
    return sum(degrees) if expr.is_Mul else max(degrees)


def _digits_bound(expr: Expr) -> float:
    """A bound on the digits of the numbers that expanding `expr` would give."""
    if expr.is_Rational:
        return math.log10(max(abs(expr.p), expr.q))
    if not expr.args:
        return 0 if expr.is_Symbol else 0.5
    if expr.is_Pow:
        return _digits_bound(expr.base) * _largest_number(expr.exp)
    digits = [_digits_bound(part) for part in expr.args]
    return sum(digits) if expr.is_Mul else max(digits) + math.log10(len(digits))


def _largest_number(expr: Expr) -> float:
    if expr.is_number:
        return float(abs(expr.evalf(5)))
    return max([1, *map(_largest_number, expr.args)])


@dataclass(frozen=True)
class Builder:
    """Builds SymPy's expressions. `source` is what an error quotes."""

    source: str | Formula
    functions: bool
    #: Whether SymPy's Min and Max may be used.
    extrema: bool

    def _check(self, limit: limits.Limit, amount: float) -> None:
        if amount > limit.most:
            raise limit.exceeded(quoted(str(self.source)))

    def _require(self, condition: object, cause: str, part: Formula | None = None) -> None:
        if not condition:
            raise refusal(str(self.source), f"{quoted(str(part))} {cause}" if part else cause)

    def build(self, formula: Formula) -> Expr:
        """The expression, each step of which is within the limits."""
        done: dict[Formula, Expr] = {}
        for part in formula.parts():
            value = done[part] = self._step(part, [done[arg] for arg in part.args])
            finite = not value.has(sympy.zoo, sympy.nan, sympy.oo, -sympy.oo)
            self._require(finite, "divides by zero or is infinite", part)
            self._check(limits.EXPONENT, degree_bound(value))
            self._check(limits.NUMBER_DIGITS, _digits_bound(value))
            if value.is_number and not value.is_Rational:
                self._require(value.evalf(5).is_real, "is not a real number", part)
        return done[formula]

    def _step(self, part: Formula, args: list[Expr]) -> Expr:
        match part.kind:
            case "number":
                return sympy.Rational(int(part.value.numerator), int(part.value.denominator))
            case "name":
                return sympy.Symbol(part.value)
            case "constant":
                cause = f"it uses the reserved name {part.value!r}, which is not a rational number"
                self._require(self.functions, cause)
                return CONSTANTS[part.value]
            case "minus":
                return -args[0]
            case "over":
                return 1 / args[0]
            case "sum":
                return sympy.Add(*args)
            case "product":
                self._check(limits.NUMBER_DIGITS, sum(map(_digits_bound, args)))
                return sympy.Mul(*args)
            case "power":
                return self._power(*args)
        cause = f"it is not a polynomial: the function {part.kind} cannot be used here"
        self._require(self.functions, cause)
        if part.kind in ("min", "max"):
            return self._extremum(part.kind, args)
        if part.kind == "sqrt":
            return self._power(args[0], sympy.S.Half)
        return self._apply(sympy.Abs if part.kind == "abs" else getattr(sympy, part.kind), args[0])

    def _extremum(self, kind: str, args: list[Expr]) -> Expr:
        if self.extrema:
            return getattr(sympy, kind.title())(*args)
        if len(args) == 1:
            return args[0]
        u, v = (self._extremum(kind, half) for half in (args[::2], args[1::2]))
        gap = self._apply(sympy.Abs, u - v)
        # Each level of nesting doubles the size.
        self._check(limits.EXPRESSION_LENGTH, sum(1 for _ in sympy.preorder_traversal(gap)))
        return (u + v + (gap if kind == "max" else -gap)) / 2

    def _power(self, base: Expr, exponent: Expr) -> Expr:
        if base is sympy.E:
            return self._apply(sympy.exp, exponent)
        size = _largest_number(exponent)
        self._check(limits.EXPONENT, size)
        cause = "it is not a polynomial: exponents must be whole numbers"
        self._require(self.functions or exponent.is_Integer, cause)
        self._check(limits.EXPONENT, degree_bound(base) * size)
        self._check(limits.NUMBER_DIGITS, _digits_bound(base) * size)
        if base.is_Rational and exponent.is_Rational and not exponent.is_Integer:
            # SymPy would search the base for perfect powers and raise its factors to exponent.p.
            small = _digits_bound(base) < 50 and exponent.q <= limits.EXPONENT.most
            return sympy.Pow(base, exponent, evaluate=small)
        return base**exponent

    def _apply(self, function: Any, argument: Expr) -> Expr:
        if function in (sympy.exp, sympy.sinh, sympy.cosh):
            constant, _ = argument.as_independent(*argument.free_symbols, as_Add=True)
            self._check(limits.NUMBER_DIGITS, _largest_number(constant) / math.log(10))
            for term in sympy.Add.make_args(argument):
                # exp(n log b) is the power bⁿ in disguise.
                for logarithm in term.atoms(sympy.log):
                    size = _largest_number(term.subs(logarithm, sympy.Dummy()))
                    self._check(limits.NUMBER_DIGITS, size * _digits_bound(logarithm.args[0]))
        if function is sympy.Abs and not argument.is_number:
            # The symbols are not known to be real, so SymPy would bring in re, im and arg.
            return sympy.Abs(argument, evaluate=False)
        return function(argument)
