"""Reads a user's formula into SymPy by walking a whitelist over its syntax tree.

The text is never evaluated. Each step is sized before SymPy takes it, since SymPy works out
9**9**9 as soon as it is written down. Names become plain symbols, with no assumptions.
"""

import ast
import keyword
import math
import re
import warnings
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any, TypeAlias

import sympy

from rcfif_sym import limits
from rcfif_sym.errors import InputError
from rcfif_sym.formula.notation import to_python
from rcfif_sym.numbers import exact, quoted

#: A SymPy expression or relation.
Expr: TypeAlias = Any

FUNCTIONS = {
    **{name: getattr(sympy, name) for name in ("exp", "log", "sqrt", "erf")},
    **{
        prefix + name + suffix: getattr(sympy, prefix[:1] + name + suffix)
        for name in ("sin", "cos", "tan")
        for prefix in ("", "a", "arc")
        for suffix in ("", "h")
    },
    "ln": sympy.log,
    "log2": lambda value: sympy.log(value) / sympy.log(2),
    "log10": lambda value: sympy.log(value) / sympy.log(10),
    "abs": sympy.Abs,
    "Abs": sympy.Abs,
}
CONSTANTS = {"pi": sympy.pi, "E": sympy.E}

_FOREIGN = re.compile(r"[^A-Za-z0-9_.,+\-*/()<>=! ]")
_RELATIONS = {ast.Gt: ">", ast.GtE: ">=", ast.Lt: "<", ast.LtE: "<="}


def parse_expression(text: str, names: Collection[str] | None, *, functions: bool) -> Expr:
    """The expression in `text`. Decimals are exact, and `notation` is understood.

    `names` lists the variables that may appear; None admits any. Without `functions` the result
    is a rational function; with them, the usual real functions, any power, pi and E may appear.
    """
    reader = _Reader(text, names, functions)
    return reader.read(reader.tree(), 0)


def parse_relations(text: str, names: Collection[str] | None) -> list[Expr]:
    """The inequalities in `text`, unevaluated: "0 < u <= 1, v > u" gives three."""
    reader = _Reader(text, names, False)
    tree = reader.tree()
    relations = []
    for node in tree.elts if isinstance(tree, ast.Tuple) and tree.elts else [tree]:
        if not isinstance(node, ast.Compare) or any(type(op) not in _RELATIONS for op in node.ops):
            raise reader.refusal('write an inequality with <, <=, > or >=, such as "r > -1"')
        sides = [reader.read(side, 0) for side in (node.left, *node.comparators)]
        for (left, right), op in zip(pairwise(sides), node.ops, strict=True):
            relations.append(sympy.Rel(left, right, _RELATIONS[type(op)], evaluate=False))
    return relations


def respell(text: str) -> str:
    """A formula that `parse_expression` accepts, in Python's syntax and evenly spaced."""
    return re.sub(r" (\*\*|\*|/) ", r"\1", ast.unparse(_Reader(text, None, False).tree()))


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
class _Reader:
    text: str
    names: Collection[str] | None
    functions: bool

    @cached_property
    def source(self) -> str:
        try:
            return to_python(self.text, FUNCTIONS)
        except InputError as error:
            raise self.refusal(str(error)) from None

    def refusal(self, cause: str) -> InputError:
        return InputError(f"cannot read {quoted(self.text)}: {cause}")

    def check(self, limit: limits.Limit, amount: float) -> None:
        limit.check(amount, quoted(self.text))

    def tree(self) -> ast.expr:
        if not isinstance(self.text, str):
            raise InputError(f"an expression must be given as text, not {quoted(self.text)}")
        self.check(limits.EXPRESSION_LENGTH, len(self.text))
        source = self.source
        if not source:
            raise self.refusal("it is empty")
        if foreign := _FOREIGN.search(source):
            raise self.refusal(f"the character {foreign[0]!r} has no place in a formula")
        for word in re.findall(r"[A-Za-z_]\w*", source):
            if keyword.iskeyword(word):
                raise self.refusal(f"{word} is a reserved name in Python")
        depth = 0
        for character in source:
            depth += (character == "(") - (character == ")")
            self.check(limits.EXPRESSION_DEPTH, depth)
        try:
            with warnings.catch_warnings(action="ignore"):
                return ast.parse(source, mode="eval").body
        except (RecursionError, MemoryError):
            raise limits.EXPRESSION_DEPTH.exceeded(quoted(self.text)) from None
        except SyntaxError as error:
            unmarked = re.search(r"[\w)] \w|\)\d", source)
            hint = "; write products with * and arguments in brackets" if unmarked else ""
            raise self.refusal(error.msg.split(". Perhaps")[0] + hint) from None

    def read(self, node: ast.expr, depth: int) -> Expr:
        self.check(limits.EXPRESSION_DEPTH, depth)
        value = self._build(node, depth + 1)
        if value.has(sympy.zoo, sympy.nan, sympy.oo, -sympy.oo):
            raise self.refusal(f"{quoted(self._spelling(node))} divides by zero or is infinite")
        self.check(limits.EXPONENT, degree_bound(value))
        self.check(limits.NUMBER_DIGITS, _digits_bound(value))
        if value.is_number and not value.is_Rational and not value.evalf(5).is_real:
            raise self.refusal(f"{quoted(self._spelling(node))} is not a real number")
        return value

    def _spelling(self, node: ast.expr) -> str:
        return self.source[node.col_offset : node.end_col_offset]

    def _build(self, node: ast.expr, depth: int) -> Expr:
        match node:
            case ast.Constant(value=int() | float()):
                number = exact(self._spelling(node), "a number in the formula")
                return sympy.Rational(int(number.numerator), int(number.denominator))
            case ast.Name(id=name):
                return self._name(name)
            case ast.UnaryOp(op=ast.USub() | ast.UAdd() as sign, operand=operand):
                value = self.read(operand, depth)
                return -value if isinstance(sign, ast.USub) else value
            case ast.BinOp(op=ast.Add() | ast.Sub()):
                terms = self._chain(node, ast.Add, ast.Sub, depth)
                return sympy.Add(*(-term if minus else term for term, minus in terms))
            case ast.BinOp(op=ast.Mult() | ast.Div()):
                factors = self._chain(node, ast.Mult, ast.Div, depth)
                self.check(limits.NUMBER_DIGITS, sum(_digits_bound(f) for f, _ in factors))
                return sympy.Mul(*(1 / factor if under else factor for factor, under in factors))
            case ast.BinOp(op=ast.Pow(), left=base, right=exponent):
                return self._power(self.read(base, depth), self.read(exponent, depth))
            case ast.Call(func=ast.Name(id=name), args=arguments, keywords=[]):
                return self._call(name, arguments, depth)
            case ast.Call():
                raise self.refusal("write products with *, as in 2*(x + 1)")
        raise self.refusal(f"{quoted(self._spelling(node))} is not arithmetic")

    def _chain(
        self, node: ast.expr, direct: type, inverse: type, depth: int
    ) -> list[tuple[Expr, bool]]:
        # Python nests a + b + c + … to the left, but a long sum is not a deep one.
        links = []
        while isinstance(node, ast.BinOp) and isinstance(node.op, (direct, inverse)):
            links.append((node.right, isinstance(node.op, inverse)))
            node = node.left
        return [(self.read(part, depth), flag) for part, flag in [(node, False), *links[::-1]]]

    def _name(self, name: str) -> Expr:
        if self.names is not None and name in self.names:
            return sympy.Symbol(name)
        if self.functions and name in CONSTANTS:
            return CONSTANTS[name]
        if self.functions and name == "e" and self.names is not None:
            return sympy.E
        if self.functions and name in FUNCTIONS:
            raise self.refusal(f"{name} is a function and needs an argument in brackets")
        if self.names is None:
            return sympy.Symbol(name)
        known = ", ".join(self.names) or "none"
        raise self.refusal(f"the name {quoted(name)} is unknown (variables here: {known})")

    def _power(self, base: Expr, exponent: Expr) -> Expr:
        if base is sympy.E:
            return self._apply(sympy.exp, exponent)
        size = _largest_number(exponent)
        self.check(limits.EXPONENT, size)
        if not (self.functions or exponent.is_Integer):
            raise self.refusal("it is not a polynomial: exponents must be whole numbers")
        self.check(limits.EXPONENT, degree_bound(base) * size)
        self.check(limits.NUMBER_DIGITS, _digits_bound(base) * size)
        if base.is_Rational and exponent.is_Rational and not exponent.is_Integer:
            # SymPy would search the base for perfect powers and raise its factors to exponent.p.
            small = _digits_bound(base) < 50 and exponent.q <= limits.EXPONENT.most
            return sympy.Pow(base, exponent, evaluate=small)
        return base**exponent

    def _call(self, name: str, arguments: list[ast.expr], depth: int) -> Expr:
        if name in FUNCTIONS and not self.functions:
            raise self.refusal(f"it is not a polynomial: the function {name} cannot be used here")
        if name not in FUNCTIONS:
            known = f"the functions are {', '.join(FUNCTIONS)}; " if self.functions else ""
            raise self.refusal(f"{quoted(name)} is not a function ({known}write products with *)")
        if len(arguments) != 1:
            raise self.refusal(f"{name} takes one argument")
        argument = self.read(arguments[0], depth)
        if name == "sqrt":
            return self._power(argument, sympy.S.Half)
        return self._apply(FUNCTIONS[name], argument)

    def _apply(self, function: Any, argument: Expr) -> Expr:
        if function in (sympy.exp, sympy.sinh, sympy.cosh):
            constant, _ = argument.as_independent(*argument.free_symbols, as_Add=True)
            self.check(limits.NUMBER_DIGITS, _largest_number(constant) / math.log(10))
            for term in sympy.Add.make_args(argument):
                # exp(n log b) is the power bⁿ in disguise.
                for logarithm in term.atoms(sympy.log):
                    size = _largest_number(term.subs(logarithm, sympy.Dummy()))
                    self.check(limits.NUMBER_DIGITS, size * _digits_bound(logarithm.args[0]))
        if function is sympy.Abs and not argument.is_number:
            # The symbols are not known to be real, so SymPy would bring in re, im and arg.
            return sympy.Abs(argument, evaluate=False)
        return function(argument)
