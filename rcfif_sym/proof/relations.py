"""Turns the formulas of a claim into rational functions.

A part that is not arithmetic, such as |x|, a root or π, becomes one more variable. It has
`definitions`, which may be assumed only where its `needs` are met.
"""

import keyword
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from operator import add, mul
from typing import Any, NamedTuple

from flint import fmpq, fmpq_mpoly_ctx
from gmpy2 import mpq

from rcfif_sym import limits
from rcfif_sym.formula.exact import constant_value, domain, enclose
from rcfif_sym.formula.tree import Comparison, Formula
from rcfif_sym.numbers import Exact
from rcfif_sym.proof.polynomials import Condition, Point, Poly
from rcfif_sym.proof.quotients import Ratio
from rcfif_sym.proof.statement import Statement, sides

_ZERO = Formula.of(0)
_ARITHMETIC = ("number", "name", "sum", "minus", "product", "over")
#: SymPy's assumptions on a symbol, strongest first, as a factor and a sign.
_ASSUMPTIONS = {
    "is_zero": (1, "=="),
    "is_positive": (1, ">"),
    "is_negative": (-1, ">"),
    "is_nonnegative": (1, ">="),
    "is_nonpositive": (-1, ">="),
    "is_nonzero": (1, "!="),
}
#: All that is known of these functions: the bounds on their values.
_RANGES = {"exp": [(">", 0)], "power": [(">", 0)], "cosh": [(">=", 1)]}
_RANGES |= {name: [(">=", -1), ("<=", 1)] for name in ("sin", "cos")}
_RANGES |= {name: [(">", -1), ("<", 1)] for name in ("tanh", "erf")}


class Relation(NamedTuple):
    """`value` compared with 0 by `sign`, and what was divided by on the way to it."""

    value: Ratio
    sign: str
    divisors: list[Poly]


class Variables:
    """The polynomial ring of a statement: its names, and then its parts that are not arithmetic."""

    def __init__(self, statement: Statement) -> None:
        self.statement, self.labels = statement, statement.labels
        formulas = [side for found in statement.read for side in sides(found)]
        asked = [need for _, need in needs(formulas)]
        self.keys = sorted(self.labels)
        extra = auxiliaries([*formulas, *sides(asked)])
        shown = [part.value or f"{part.kind}_{k}" for k, part in enumerate(extra, 1)]
        self.names = _identifiers([*self.keys, *shown]) or ["x"]
        self.ring = fmpq_mpoly_ctx.get(tuple(self.names), "deglex")
        self._one = self.ring.constant(1)
        generators = [Ratio(generator, self._one) for generator in self.ring.gens()]
        self._known = dict(zip(map(Formula.named, self.keys), generators, strict=False))
        self._spare = dict(zip(extra, generators[len(self.keys) :], strict=False))
        self._calls: dict[tuple[str, ...], Ratio] = {}

    def assumptions(self) -> list[Condition]:
        """The signs that the SymPy symbols were declared with, and the bounds on rounded floats."""
        found = []
        for name, (low, high, _) in self.statement.sympy.rounded.items():
            gaps = Formula.named(name) - low, Formula.of(high) - Formula.named(name)
            found += [Condition(self.ratio(gap).top, ">=") for gap in gaps]
        for name, symbol in sorted(self.statement.sympy.symbols.items()):
            for factor, sign in [v for k, v in _ASSUMPTIONS.items() if getattr(symbol, k)][:1]:
                found.append(Condition(factor * self._known[Formula.named(name)].top, sign))
        return found

    def values(self, point: Point) -> dict[str, Exact]:
        """The values of the names at a point of the ring."""
        return {k: mpq(int(v.p), int(v.q)) for k, v in zip(self.keys, point, strict=False)}

    def ratio(self, formula: Formula) -> Ratio:
        """The rational function, in lowest terms."""
        if formula not in self._known:
            for part in formula.parts():
                if part not in self._known:
                    self._known[part] = self._convert(part, [self._known[a] for a in part.args])
        return self._known[formula]

    def relation(self, comparison: Comparison) -> Relation:
        """The comparison as one with 0, by >, >=, == or !=."""
        difference = comparison.difference
        value = self.ratio(difference)
        under = [self.ratio(part.args[0]).top for part in difference.parts() if _divides(part)]
        return Relation(value, comparison.sign.replace("<", ">"), under)

    def _convert(self, part: Formula, args: list[Ratio]) -> Ratio:
        if part in self._spare:
            # exp(x + y) and exp(y + x) are one variable.
            key = (part.kind, str(part.value), *map(str, args))
            return self._calls.setdefault(key, self._spare[part])
        match part.kind:
            case "sum" | "product":
                total: Ratio = reduce(add if part.kind == "sum" else mul, args)
                return total
            case "minus":
                return -args[0]
            case "over":
                return Ratio.of(args[0].bottom, args[0].top)
            case "power" if _is_whole_power(part):
                return args[0] ** args[1]
        number = constant_value(part)
        assert number is not None
        return Ratio(self._one * fmpq(int(number.numerator), int(number.denominator)), self._one)


def as_ratio(expression: Any, *more: Any) -> Ratio:
    """A rational expression in lowest terms, in a ring that has the variables of `more` too."""
    statement = Statement([expression, *more], relations=False)
    return Variables(statement).ratio(statement.read[0][0])


def auxiliaries(formulas: Iterable[Formula]) -> list[Formula]:
    """The parts that become variables, from the inside out."""
    return [
        part
        for part in Formula("sum", tuple(formulas)).parts()
        if part.kind not in _ARITHMETIC
        and not _is_whole_power(part)
        and constant_value(part) is None
    ]


def needs(formulas: Iterable[Formula]) -> Iterator[tuple[Formula, Comparison]]:
    """What each part needs to have a real value, from the inside out."""
    for part in Formula("sum", tuple(formulas)).parts():
        if not (part.args and part.names):
            if _divides(part):
                constant_value(part)  # which refuses a divisor of 0, however it is disguised
            continue
        base = part.args[0]
        if _divides(part):
            yield part, Comparison(base, "!=", _ZERO)
        if part.kind == "power" and not _is_whole_power(part):
            yield part, Comparison(base, ">=" if is_root(part) else ">", _ZERO)
        yield from ((part, need) for need in domain(part.kind, base))


def definitions(part: Formula, root_sign: str, digits: int) -> list[Comparison]:
    """What is true of an auxiliary part wherever it has a value.

    A root w of x has w² `root_sign` x, unless that is empty. A constant is enclosed to `digits`.
    """
    if part.kind in ("abs", "min", "max"):
        candidates = [*part.args, -part.args[0]] if part.kind == "abs" else part.args
        gaps = [Comparison(part, "<=" if part.kind == "min" else ">=", c) for c in candidates]
        return [*gaps, Comparison(reduce(mul, (gap.difference for gap in gaps)), "==", _ZERO)]
    bounds: Sequence[tuple[str, Any]] = [(">=", 0)] if is_root(part) else _RANGES.get(part.kind, [])
    if not part.names:
        bounds = list(zip((">=", "<="), enclose(part, {}, digits), strict=True))
    found = [Comparison(part, sign, Formula.of(bound)) for sign, bound in bounds]
    if root_sign and is_root(part):
        exponent = _exponent(part)
        raised = part.args[0] if exponent.numerator == 1 else part.args[0] ** exponent.numerator
        found.append(Comparison(part**exponent.denominator, root_sign, raised))
    return found


def is_root(part: Formula) -> bool:
    """Whether it is a square root, or a power with a fraction for its exponent."""
    exponent = _exponent(part)
    return exponent is not None and 1 < exponent.denominator <= limits.EXPONENT.most


def is_transcendental(part: Formula) -> bool:
    """Whether an auxiliary part is a function of which at most the range is known."""
    return bool(part.names) and part.kind not in ("abs", "min", "max") and not is_root(part)


def is_general_power(part: Formula) -> bool:
    """Whether it is like x^y. That has some values for x ≤ 0, so its `needs` are not necessary."""
    if part.kind != "power" or not part.names or is_root(part) or _is_whole_power(part):
        return False
    return (constant_value(part.args[0]) or 0) <= 0


def _exponent(part: Formula) -> Exact:
    if part.kind == "power":
        return constant_value(part.args[1])
    return mpq(1, 2) if part.kind == "sqrt" else None


def _is_whole_power(part: Formula) -> bool:
    exponent = _exponent(part)
    return exponent is not None and exponent.denominator == 1


def _divides(part: Formula) -> bool:
    return part.kind == "over" or (_exponent(part) or 0) < 0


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
