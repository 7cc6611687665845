"""Reads a user's text as a `Formula`, by walking a whitelist over its syntax tree.

The text is never evaluated, and nothing in it is simplified.
"""

import ast
import keyword
import re
import warnings
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from rcfif_sym import limits
from rcfif_sym.errors import InputError
from rcfif_sym.formula.notation import spellings, to_python
from rcfif_sym.formula.tree import Comparison, Formula
from rcfif_sym.numbers import exact, quoted

_CIRCULAR = [name + suffix for name in ("sin", "cos", "tan") for suffix in ("", "h")]
#: Each spelling of a function, and the kind of formula that it makes.
FUNCTIONS = {
    **{name: name for name in ("abs", "min", "max", "sqrt", "exp", "log", "erf")},
    **{prefix + name: prefix[:1] + name for prefix in ("", "a", "arc") for name in _CIRCULAR},
    **{"ln": "log", "log2": "log2", "log10": "log10", "Abs": "abs", "Min": "min", "Max": "max"},
}
PI, EULER = Formula("constant", value="pi"), Formula("constant", value="E")

_FOREIGN = re.compile(r"[^A-Za-z0-9_.,+\-*/()<>=! ]")
_SIGNS = {ast.Gt: ">", ast.GtE: ">=", ast.Lt: "<", ast.LtE: "<=", ast.Eq: "==", ast.NotEq: "!="}


def read_formula(
    text: str,
    names: Collection[str] | None = None,
    *,
    length: limits.Limit = limits.EXPRESSION_LENGTH,
) -> Formula:
    """The formula in `text`, as it was written. Decimals are exact.

    `names` lists the variables that may appear, and then e and E are Euler's number unless they
    are listed. None admits any name but pi, which is a constant.
    """
    reader = _Reader(text, names, length)
    return reader.read(reader.tree(), 0)


def read_comparisons(
    text: str,
    names: Collection[str] | None = None,
    *,
    length: limits.Limit = limits.EXPRESSION_LENGTH,
) -> list[Comparison]:
    """The comparisons in `text`: "0 < u ≤ 1, v ≠ u" holds three."""
    reader = _Reader(text, names, length)
    tree = reader.tree()
    found = []
    for node in tree.elts if isinstance(tree, ast.Tuple) and tree.elts else [tree]:
        if not isinstance(node, ast.Compare):
            raise refusal(text, 'it is not a relation such as "x >= 0"')
        signs = [_SIGNS[type(op)] for op in node.ops]
        if signs.count("!=") > 1:
            raise refusal(text, "a chain of ≠ has two readings; write each pair by itself")
        sides = pairwise(reader.read(side, 0) for side in (node.left, *node.comparators))
        found += [Comparison(a, sign, b) for (a, b), sign in zip(sides, signs, strict=True)]
    return found


def respell(text: str) -> str:
    """A formula in Python's syntax, evenly spaced."""
    tree = _Reader(text, None, limits.EXPRESSION_LENGTH).tree()
    return re.sub(r" (\*\*|\*|/) ", r"\1", ast.unparse(tree))


def refusal(text: str, cause: str) -> InputError:
    """The error for a text that cannot be used."""
    return InputError(f"cannot read {quoted(text)}: {cause}")


@dataclass(frozen=True)
class _Reader:
    text: str
    names: Collection[str] | None
    length: limits.Limit

    @cached_property
    def source(self) -> str:
        try:
            return to_python(self.text, FUNCTIONS)
        except InputError as error:
            raise self.refusal(str(error)) from None

    @cached_property
    def written(self) -> dict[str, str]:
        return spellings(self.text)

    def refusal(self, cause: str) -> InputError:
        return refusal(self.text, cause)

    def tree(self) -> ast.expr:
        if not isinstance(self.text, str):
            raise InputError(f"an expression must be given as text, not {quoted(self.text)}")
        place = quoted(self.text)
        self.length.check(len(self.text), place)
        source = self.source
        if not source:
            raise self.refusal("it is empty")
        if foreign := _FOREIGN.search(source):
            raise self.refusal(f"the character {foreign[0]!r} has no place in a formula")
        for word in re.findall(r"[A-Za-z_]\w*", source):
            if keyword.iskeyword(word):
                hint = "; put commas between relations" * (word == "and")
                raise self.refusal(f"{word} is a reserved name in Python{hint}")
        if re.search(r"(?<![<>=!])=(?!=)", source):
            raise self.refusal("write an equation with ==, and an inequality with <= or >=")
        depth = 0
        for character in source:
            depth += (character == "(") - (character == ")")
            limits.EXPRESSION_DEPTH.check(depth, place)
        try:
            with warnings.catch_warnings(action="ignore"):
                return ast.parse(source, mode="eval").body
        except (RecursionError, MemoryError):
            raise limits.EXPRESSION_DEPTH.exceeded(place) from None
        except SyntaxError as error:
            unmarked = re.search(r"[\w)] \w|\) ?\d", source)
            hint = "; write products with * and arguments in brackets" if unmarked else ""
            raise self.refusal(error.msg.split(". Perhaps")[0] + hint) from None

    def read(self, node: ast.expr, depth: int) -> Formula:
        if depth > limits.EXPRESSION_DEPTH.most:
            raise limits.EXPRESSION_DEPTH.exceeded(quoted(self.text))
        depth += 1
        spelling = self.source[node.col_offset : node.end_col_offset]
        match node:
            case ast.Constant(value=int() | float()):
                return Formula("number", (), exact(spelling, "a number in the formula"), spelling)
            case ast.Name(id=name):
                return self._name(name)
            case ast.UnaryOp(op=ast.USub() | ast.UAdd() as sign, operand=operand):
                value = self.read(operand, depth)
                return -value if isinstance(sign, ast.USub) else value
            case ast.BinOp(op=ast.Add() | ast.Sub()):
                return Formula("sum", self._chain(node, ast.Add, ast.Sub, "minus", depth))
            case ast.BinOp(op=ast.Mult() | ast.Div()):
                return Formula("product", self._chain(node, ast.Mult, ast.Div, "over", depth))
            case ast.BinOp(op=ast.Pow(), left=base, right=exponent):
                return self.read(base, depth) ** self.read(exponent, depth)
            case ast.Call(func=ast.Name(id=name), args=arguments, keywords=[]):
                return self._call(name, arguments, depth)
            case ast.Call():
                raise self.refusal("write products with *, as in 2*(x + 1)")
        raise self.refusal(f"{quoted(spelling)} is not arithmetic")

    def _chain(
        self, node: ast.expr, direct: type, inverse: type, inverted: str, depth: int
    ) -> tuple[Formula, ...]:
        # Python nests a + b + c + … to the left, but a long sum is not a deep one.
        links = []
        while isinstance(node, ast.BinOp) and isinstance(node.op, (direct, inverse)):
            links.append((node.right, isinstance(node.op, inverse)))
            node = node.left
        parts = ((self.read(part, depth), flag) for part, flag in [(node, False), *links[::-1]])
        return tuple(Formula(inverted, (part,)) if flag else part for part, flag in parts)

    def _name(self, name: str) -> Formula:
        if self.names is None or name not in self.names:
            if name == "pi":
                return PI
            if name in FUNCTIONS:
                raise self.refusal(f"{name} is a function and needs an argument in brackets")
            if self.names is not None:
                if name in ("e", "E"):
                    return EULER
                known = f"variables here: {', '.join(self.names) or 'none'}"
                if set(name) <= set(self.names):
                    known = f"write a product as {'*'.join(name)}; {known}"
                raise self.refusal(f"the name {quoted(name)} is unknown ({known})")
        return Formula("name", (), name, self.written.get(name, name))

    def _call(self, name: str, arguments: list[ast.expr], depth: int) -> Formula:
        if (kind := FUNCTIONS.get(name)) is None:
            known = ", ".join(dict.fromkeys(FUNCTIONS.values()))
            cause = f"is not a function (write products with *; the functions are {known})"
            raise self.refusal(f"{quoted(name)} {cause}")
        if kind in ("min", "max"):
            if len(arguments) < 2:
                raise self.refusal(f"{name} takes two or more arguments")
        elif len(arguments) != 1:
            raise self.refusal(f"{name} takes one argument")
        args = tuple(self.read(argument, depth) for argument in arguments)
        if kind in ("log2", "log10"):
            return Formula("log", args) / Formula("log", (Formula.of(kind[3:]),))
        return Formula(kind, args)
