"""Typesets a formula in Python's syntax as text or LaTeX, in short lines.

It walks the syntax tree, so terms keep the order and the grouping in which they were written.
"""

import ast
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import inf
from typing import NamedTuple, TypeGuard

from rcfif_sym.formula.letters import latex_name, latex_name_width, superscript, text_name

#: For each sign: as text, and in LaTeX.
_SIGNS = {
    ast.Add: ("+", "+"),
    ast.Sub: ("−", "-"),
    ast.Eq: ("=", "="),
    ast.NotEq: ("≠", r"\ne"),
    ast.Lt: ("<", "<"),
    ast.LtE: ("≤", r"\le"),
    ast.Gt: (">", ">"),
    ast.GtE: ("≥", r"\ge"),
}
_SUM, _QUOTIENT, _PRODUCT, _POWER, _ATOM = range(5)
#: How much narrower than the first line the others are.
INDENT = 4


class _Token(NamedTuple):
    """`cost` is that of starting a line with this token; None forbids it."""

    text: str
    width: float
    cost: float | None = None


def typeset(source: str, width: float, *, latex: bool) -> list[str]:
    """The lines, each about `width` letters wide at most. An infinite width is for prose."""
    writer = _Writer(source, latex, width, stacks=latex and width < inf)
    tokens = writer.write(ast.parse(source, mode="eval").body, 0)
    return ["".join(token.text for token in line).strip() for line in _break(tokens, width)]


def _break(tokens: list[_Token], width: float) -> Iterator[list[_Token]]:
    room = width
    while _width(tokens) > room:
        places: list[tuple[float, int]] = []
        used = 0.0
        for k, token in enumerate(tokens):
            if used > room and places:
                break
            if k and token.cost is not None:
                # An outer sign is the better place, unless it leaves the line nearly empty.
                places.append((token.cost + 3 * (used < room / 5), -k))
            used += token.width
        if not places:
            break
        cut = -min(places)[1]
        yield tokens[:cut]
        tokens, room = tokens[cut:], width - INDENT
    yield tokens


def _width(tokens: Sequence[_Token]) -> float:
    return sum(token.width for token in tokens)


def _binding(node: ast.expr) -> int:
    match node:
        case ast.BinOp(op=ast.Add() | ast.Sub()) | ast.UnaryOp():
            return _SUM
        case ast.BinOp(op=ast.Div()):
            return _QUOTIENT
        case ast.BinOp(op=ast.Mult()):
            return _PRODUCT
    return _POWER if isinstance(node, ast.BinOp) else _ATOM


def _is_sum(node: ast.expr) -> TypeGuard[ast.BinOp]:
    return isinstance(node, ast.BinOp) and _binding(node) == _SUM


def _starts_with_sign(node: ast.expr) -> bool:
    while isinstance(node, ast.BinOp) and _binding(node) > _SUM:
        node = node.left
    return isinstance(node, ast.UnaryOp)


@dataclass(frozen=True)
class _Writer:
    source: str
    latex: bool
    width: float
    #: Whether fractions are stacked. Those in prose, or inside another one, are not.
    stacks: bool

    def write(self, node: ast.expr, depth: int) -> list[_Token]:
        match node:
            case ast.Name(id=name) if self.latex:
                return [_Token(latex_name(name), latex_name_width(name))]
            case ast.Name(id=name):
                return [self._plain(text_name(name))]
            case ast.Constant():
                # As written: Python has rounded a long decimal.
                return [self._plain(ast.get_source_segment(self.source, node) or "")]
            case ast.Compare(left=left, ops=signs, comparators=sides):
                pairs = zip(signs, sides, strict=True)
                rest = [t for op, side in pairs for t in (self._sign(op, -1), *self.write(side, 0))]
                return self.write(left, 0) + rest
            case ast.Call(func=ast.Name(id="abs"), args=[inner]):
                return [self._plain("|"), *self.write(inner, depth + 1), self._plain("|")]
            case ast.Call(func=ast.Name(id="sqrt"), args=[inner]):
                if self.latex:
                    return [self._group(r"\sqrt", inner, depth)]
                return [self._plain("√"), *self._bracket(inner, depth)]
            case ast.Call(func=function, args=[inner]):
                return self.write(function, depth) + self._bracket(inner, depth)
            case ast.Call(func=ast.Name(id=name), args=[first, *others]):
                tokens = [
                    self._plain("\\" * self.latex + f"{name}("),
                    *self.write(first, depth + 1),
                ]
                for other in others:
                    tokens += [_Token(", ", 2, depth + 1), *self.write(other, depth + 1)]
                return [*tokens, self._plain(")")]
            case ast.UnaryOp(op=op, operand=operand):
                sign = self._plain("+" if isinstance(op, ast.UAdd) else _SIGNS[ast.Sub][self.latex])
                return [sign, *self._operand(operand, _QUOTIENT, depth)]
            case ast.BinOp(op=ast.Pow(), left=base, right=ast.Constant(value=int(n))):
                top = f"^{{{n!s}}}" if self.latex else superscript(str(n))
                return [*self._operand(base, _ATOM, depth), _Token(top, len(str(n)))]
            case ast.BinOp(op=ast.Pow(), left=base, right=exponent):
                if self.latex:
                    return [*self._operand(base, _ATOM, depth), self._group("^", exponent, depth)]
                raised = [self._plain("^"), *self._bracket(exponent, depth)]
                return self._operand(base, _ATOM, depth) + raised
            case ast.BinOp(op=ast.Div()):
                return self._quotient(node, depth)
            case ast.BinOp(op=ast.Mult()):
                return self._product(node, depth)
        return self._sum(node, depth)

    def _plain(self, text: str) -> _Token:
        return _Token(text, len(text))

    def _group(self, command: str, node: ast.expr, depth: int) -> _Token:
        inner = replace(self, stacks=False).write(node, depth + 1)
        return _Token(f"{command}{{{''.join(token.text for token in inner)}}}", _width(inner) + 1)

    def _sign(self, op: ast.AST, cost: float) -> _Token:
        return _Token(f" {_SIGNS[type(op)][self.latex]} ", 2.6 if self.latex else 3, cost)

    def _sum(self, node: ast.expr, depth: int) -> list[_Token]:
        tail: list[_Token] = []
        # Python nests a long sum to the left, so walk down that side without recursion.
        while _is_sum(node):
            least = _ATOM if _starts_with_sign(node.right) else _QUOTIENT
            tail = [self._sign(node.op, depth), *self._operand(node.right, least, depth), *tail]
            # A bracket that was written, as in (1 − θ) + θ, is kept.
            if node.left.col_offset > node.col_offset and _is_sum(node.left):
                return self._bracket(node.left, depth) + tail
            node = node.left
        return self.write(node, depth) + tail

    def _product(self, node: ast.BinOp, depth: int) -> list[_Token]:
        # In text a/b c could be misread; in LaTeX a fraction needs no bracket.
        least = _SUM if isinstance(node.left, ast.UnaryOp) else _PRODUCT
        left = self.write(node.left, depth)
        if not (self.stacks and len(left) == 1):
            left = self._operand(node.left, least, depth)
        negated = _starts_with_sign(node.right)
        right = self._operand(node.right, _ATOM if negated else _PRODUCT, depth)
        if right[0].text[0].isdigit():
            gap = _Token(r" \cdot " if self.latex else " · ", 3, depth + 2)
        elif any(r"\mathit" in token.text for token in (*left[-2:], right[0])):
            gap = _Token(r"\, ", 0.4, depth + 2)
        else:
            gap = _Token(" ", 0 if self.latex else 1, depth + 2)
        return [*left, gap, *right]

    def _quotient(self, node: ast.BinOp, depth: int) -> list[_Token]:
        if self.stacks and (fraction := self._fraction(node, depth)):
            return fraction
        least = _SUM if isinstance(node.left, ast.UnaryOp) else _PRODUCT
        above = self._operand(node.left, least, depth)
        return [*above, _Token("/", 1, depth + 0.5), *self._operand(node.right, _POWER, depth)]

    def _fraction(self, node: ast.BinOp, depth: int) -> list[_Token]:
        """The quotient as one stacked fraction, if that fits on a line."""
        above, sign = node.left, ""
        if isinstance(above, ast.UnaryOp) and isinstance(above.op, ast.USub):
            above, sign = above.operand, "-"
        sides = [replace(self, stacks=False).write(side, depth + 1) for side in (above, node.right)]
        top, bottom = ("".join(token.text for token in side) for side in sides)
        if not sign and top.startswith("-") and not _is_sum(above):
            top, sign = top[1:], "-"
        width = max(map(_width, sides)) + 1 + len(sign)
        fits = width <= self.width - INDENT - 3
        return [_Token(rf"{sign}\frac{{{top}}}{{{bottom}}}", width)] if fits else []

    def _operand(self, node: ast.expr, least: int, depth: int) -> list[_Token]:
        return self.write(node, depth) if _binding(node) >= least else self._bracket(node, depth)

    def _bracket(self, node: ast.expr, depth: int) -> list[_Token]:
        inner = self.write(node, depth + 1)
        if _width(inner) < self.width / 4:
            inner = [token._replace(cost=None) for token in inner]
        # Brackets of a fixed size may open on one line and close on the next.
        tall = any(r"\frac" in token.text for token in inner)
        left, right = (r"\Bigl(", r"\Bigr)") if tall else "()"
        width = 0.8 if self.latex and not tall else 1
        return [_Token(left, width), *inner, _Token(right, width)]
