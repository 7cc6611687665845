"""Reads the formulas of a claim, given as text, numbers or SymPy objects, as rational functions."""

import ast
import keyword
import re
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import reduce
from itertools import pairwise
from operator import add, mul
from typing import Any, NamedTuple

import sympy
from flint import fmpq, fmpq_mpoly_ctx

from rcfif_sym import limits
from rcfif_sym.errors import InputError
from rcfif_sym.numbers import exact, quoted
from rcfif_sym.proof import kernel
from rcfif_sym.proof.polynomials import Condition, Point, Poly, Ratio

_SPELLINGS = str.maketrans({"^": "**", "−": "-", "·": "*", "×": "*", "≤": "<=", "≥": ">="})
_NAME = re.compile(r"(?<![\w.])[^\W\d]\w*")
_EXTREMA = (sympy.Abs, sympy.Max, sympy.Min)
#: SymPy's assumptions on a symbol, strongest first, as a factor and a sign.
_ASSUMPTIONS = {
    "is_positive": (1, ">"),
    "is_negative": (-1, ">"),
    "is_nonnegative": (1, ">="),
    "is_nonpositive": (-1, ">="),
    "is_nonzero": (1, "!="),
}


class Relation(NamedTuple):
    """`value` compared with 0 by `sign`, and what was divided by on the way to it."""

    value: Ratio
    sign: str
    divisors: list[Poly]


def listed(formulas: Any) -> list[Any]:
    """One formula or several, nested or not, as a flat list."""
    if isinstance(formulas, sympy.And):
        return list(sympy.ordered(formulas.args))
    if isinstance(formulas, sympy.MatrixBase) or (
        isinstance(formulas, Iterable) and not isinstance(formulas, str | bytes)
    ):
        return [formula for part in formulas for formula in listed(part)]
    return [formulas]


class Variables:
    """The variables of some formulas. Symbols and text that use one name mean one variable."""

    def __init__(self, formulas: list[Any]) -> None:
        self.symbols: set[Any] = set()
        #: Parts such as exp(x) or Abs(x). Each counts as a variable.
        self.opaque: set[Any] = set()
        names, seen = set[str](), set[Any]()
        pending = [formula for formula in formulas if isinstance(formula, sympy.Basic)]
        for formula in pending:
            if formula not in seen:
                seen.add(formula)
                pending.extend(self._survey(formula))
        for text in (formula for formula in formulas if isinstance(formula, str)):
            names |= set(_NAME.findall(_plain(text)))
        keys = [
            *sorted(names | {s.name for s in self.symbols if not s.is_Dummy}),
            *sympy.ordered(self.opaque | {s for s in self.symbols if s.is_Dummy}),
        ]
        self.labels = [str(key) for key in keys]
        self.names = _identifiers(self.labels) or ["x"]
        self.ring = fmpq_mpoly_ctx.get(tuple(self.names), "deglex")
        self._one = self.ring.constant(1)
        self._known = {
            key: Ratio(generator, self._one)
            for key, generator in zip(keys, self.ring.gens(), strict=False)
        }
        self._known |= {s: self._known[s.name] for s in self.symbols if not s.is_Dummy}

    def _survey(self, formula: Any) -> Iterable[Any]:
        if formula.is_commutative is False:
            raise InputError("a formula in a claim has variables that do not commute")
        if formula.is_Symbol:
            self.symbols.add(formula)
        elif formula.is_Add or formula.is_Mul or formula.is_Relational or _is_power(formula):
            return tuple(formula.args)
        elif formula.has(sympy.nan, sympy.zoo, sympy.oo, -sympy.oo):
            raise InputError("a formula in a claim divides by zero, or is infinite")
        elif not (formula.is_Rational or formula.is_Float or formula.is_Boolean):
            self.opaque.add(formula)
        return formula.args if isinstance(formula, _EXTREMA) else ()

    def assumptions(self) -> list[Condition]:
        """The signs that the SymPy symbols were declared with."""
        found = []
        for symbol in sympy.ordered(self.symbols):
            for factor, sign in [v for k, v in _ASSUMPTIONS.items() if getattr(symbol, k)][:1]:
                found.append(Condition(factor * self._known[symbol].top, sign))
        return found

    def definitions(self) -> list[Relation]:
        """Each Abs, Max and Min is beyond all of its candidates, and equal to one."""
        found = []
        for part in sympy.ordered(p for p in self.opaque if isinstance(p, _EXTREMA)):
            candidates = [self.expression(argument) for argument in part.args]
            if isinstance(part, sympy.Abs):
                candidates.append((-candidates[0][0], []))
            side = "<=" if isinstance(part, sympy.Min) else ">="
            gaps = [_relation((self._known[part], []), side, value) for value in candidates]
            divisors = [divisor for gap in gaps for divisor in gap.divisors]
            found += [*gaps, Relation(reduce(mul, (gap.value for gap in gaps)), "==", divisors)]
        return found

    def witness(self, point: Point) -> dict[str, str] | None:
        """The point by name, unless some variable cannot take its value (an integer, say)."""
        values = {key: sympy.Rational(str(self._known[key](point))) for key in self.symbols}
        if any(sympy.failing_assumptions(values[s], **s.assumptions0) for s in self.symbols):
            return None
        if any(
            p.xreplace(values) != sympy.Rational(str(self._known[p](point))) for p in self.opaque
        ):
            return None
        parts = set(map(str, self.opaque))
        return {k: str(v) for k, v in zip(self.labels, point, strict=False) if k not in parts}

    def expression(self, formula: Any) -> tuple[Ratio, list[Poly]]:
        """The rational function, and what is divided by on the way to it."""
        if isinstance(formula, str):
            with _reading(formula):
                source = self._source(formula)
                return self._from_tree(kernel.parse(source), source)
        divisors: list[Poly] = []
        if isinstance(formula, sympy.Expr):
            return self._from_sympy(formula, dict(self._known), divisors), divisors
        return self._number(formula), divisors

    def relations(self, formula: Any) -> list[Relation]:
        """The comparisons in a formula: "0 <= t <= 1, r > 0" holds three."""
        if isinstance(formula, str):
            with _reading(formula):
                return list(self._from_text(self._source(formula)))
        if formula is sympy.true or formula is sympy.false:
            return [Relation(self._number(int(bool(formula))), ">", [])]
        if not isinstance(formula, sympy.Rel):
            hint = '; write an equation as Eq(a, b) or "a == b"' * isinstance(formula, bool)
            raise InputError(f"{quoted(formula)} is not a relation such as x >= 0{hint}")
        left, right = map(self.expression, formula.args)
        return [_relation(left, formula.rel_op, right)]

    def _source(self, text: str) -> str:
        return _NAME.sub(lambda name: self.names[self.labels.index(name[0])], _plain(text))

    def _from_text(self, source: str) -> Iterator[Relation]:
        tree = kernel.parse(source)
        for node in tree.elts if isinstance(tree, ast.Tuple) and tree.elts else [tree]:
            if not isinstance(node, ast.Compare):
                raise kernel.Rejected('it is not a relation such as "x >= 0"')
            sides = [self._from_tree(side, source) for side in (node.left, *node.comparators)]
            for (left, right), comparison in zip(pairwise(sides), node.ops, strict=True):
                yield _relation(left, kernel.COMPARISONS[type(comparison)], right)

    def _from_tree(self, tree: ast.expr, source: str) -> tuple[Ratio, list[Poly]]:
        def leaf(node: ast.expr) -> Ratio:
            if isinstance(node, ast.Name):
                return self._known[self.labels[self.names.index(node.id)]]
            if isinstance(node, ast.Constant):
                return self._number(source[node.col_offset : node.end_col_offset])
            raise kernel.Rejected("only names, numbers and + - * / ** may appear")

        value, divisors = kernel.fold(tree, leaf), []
        for node in ast.walk(tree):
            match node:
                case ast.BinOp(op=ast.Div(), right=divisor):
                    divisors.append(kernel.fold(divisor, leaf).top)
                case ast.BinOp(op=ast.Pow(), left=base, right=exponent):
                    if kernel.fold(exponent, leaf).top.leading_coefficient() < 0:
                        divisors.append(kernel.fold(base, leaf).top)
        return value, divisors

    def _number(self, value: Any) -> Ratio:
        number = exact(value, "a number in a claim")
        return Ratio(self._one * fmpq(int(number.numerator), int(number.denominator)), self._one)

    def _from_sympy(self, formula: Any, done: dict[Any, Ratio], divisors: list[Poly]) -> Ratio:
        if formula in done:
            return done[formula]
        if formula.is_Rational:
            return Ratio(self._one * fmpq(formula.p, formula.q), self._one)
        if formula.is_Float:
            return self._number(float(formula))
        parts = [self._from_sympy(part, done, divisors) for part in formula.args]
        if formula.is_Pow and formula.exp < 0:
            divisors.append(parts[0].top)
        value: Ratio = reduce(add if formula.is_Add else mul if formula.is_Mul else pow, parts)
        done[formula] = value
        return value


def _relation(
    left: tuple[Ratio, list[Poly]], comparison: str, right: tuple[Ratio, list[Poly]]
) -> Relation:
    difference = right[0] - left[0] if "<" in comparison else left[0] - right[0]
    return Relation(difference, comparison.replace("<", ">"), left[1] + right[1])


@contextmanager
def _reading(text: str) -> Iterator[None]:
    try:
        yield
    except kernel.Rejected as reason:
        raise InputError(f"cannot read {quoted(text)}: {reason}") from None
    except RecursionError:
        raise limits.EXPRESSION_DEPTH.exceeded(quoted(text)) from None


def _plain(text: str) -> str:
    """In Python's spelling: x² ≥ 0 becomes x**2 >= 0."""
    powers = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda n: "**" + unicodedata.normalize("NFKC", n[0]), text)
    return " ".join(powers.translate(_SPELLINGS).split())


def _is_power(formula: Any) -> bool:
    return bool(formula.is_Pow and formula.exp.is_Integer)


def _identifiers(labels: list[str]) -> list[str]:
    """Distinct ASCII names for a certificate: θ becomes theta."""
    names: list[str] = []
    for label in labels:
        letters = (
            c if c.isascii() else unicodedata.name(c, "v").split()[-1].lower() for c in label
        )
        name = re.sub(r"\W|^(?=\d)|^$", "_", "".join(letters))
        while keyword.iskeyword(name) or name in names or (name != label and name in labels):
            name += "_"
        names.append(name)
    return names
