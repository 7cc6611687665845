"""A formula as it was written. Nothing is simplified, so x/x still divides by x."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain
from math import inf
from typing import Any

from gmpy2 import mpq

from rcfif_sym.formula.typeset import typeset
from rcfif_sym.numbers import exact

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_BINDING = {"sum": _SUM, "minus": _SUM, "product": _PRODUCT, "over": _PRODUCT, "power": _POWER}


@dataclass(frozen=True, repr=False)
class Formula:
    """A number, a name, a constant, or an operation on `args`.

    `kind` is "number", "name", "constant", "sum", "minus" (−x), "product", "over" (1/x), "power",
    or a function's name. `value` is the exact number, or the name. `str` gives Python's syntax.
    """

    kind: str
    args: tuple["Formula", ...] = ()
    value: Any = None
    #: How a number or a name was spelled: 0.5, λ₁.
    written: str = field(default="", compare=False)

    @classmethod
    def of(cls, value: object) -> "Formula":
        """An exact number as a formula. A formula stands for itself."""
        if isinstance(value, Formula):
            return value
        number = exact(value, "a number in a formula")
        return -cls("number", value=-number) if number < 0 else cls("number", value=number)

    @classmethod
    def named(cls, name: str) -> "Formula":
        """A variable."""
        return cls("name", value=name)

    def parts(self) -> Iterator["Formula"]:
        """The distinct parts from left to right, each after those inside it; the whole is last."""
        return chain(self._inside, (self,))

    @cached_property
    def _inside(self) -> tuple["Formula", ...]:
        found, seen, pending = [], set(), [(self, False)]
        while pending:
            part, ready = pending.pop()
            if ready:
                found.append(part)
            elif part not in seen:
                seen.add(part)
                pending += [(part, True), *((arg, False) for arg in reversed(part.args))]
        return tuple(found[:-1])

    @cached_property
    def names(self) -> frozenset[str]:
        """The variables."""
        return frozenset(part.value for part in self.parts() if part.kind == "name")

    def substitute(self, values: Mapping[str, object]) -> "Formula":
        """With formulas or numbers for some names, all at once."""
        return self.replace({Formula.named(name): Formula.of(values[name]) for name in values})

    def replace(self, new: Mapping["Formula", "Formula"]) -> "Formula":
        """With other formulas for some parts, all at once."""
        done: dict[Formula, Formula] = {}
        for part in self.parts():
            args = tuple(done[arg] for arg in part.args)
            done[part] = new.get(part) or (part if args == part.args else replace(part, args=args))
        return done[self]

    def text(self, *, latex: bool = False) -> str:
        """As a paper would print it."""
        return typeset(str(self), inf, latex=latex)[0]

    def spelled(self) -> str:
        """In Python's syntax, with the names as the user wrote them."""
        names = (part for part in self.parts() if part.kind == "name" and part.written)
        return str(self.replace({name: Formula.named(name.written) for name in names}))

    @cached_property
    def _hash(self) -> int:
        return hash((self.kind, self.args, self.value))

    def __hash__(self) -> int:
        return self._hash

    def __reduce__(self) -> tuple[Any, ...]:
        # The hash of a text differs between processes, so it must not be pickled.
        return Formula, (self.kind, self.args, self.value, self.written)

    def __neg__(self) -> "Formula":
        return self.args[0] if self.kind == "minus" else Formula("minus", (self,))

    def __add__(self, other: object) -> "Formula":
        return Formula("sum", (self, Formula.of(other)))

    def __sub__(self, other: object) -> "Formula":
        return self + -Formula.of(other)

    def __mul__(self, other: object) -> "Formula":
        return Formula("product", (self, Formula.of(other)))

    def __truediv__(self, other: object) -> "Formula":
        return self * Formula("over", (Formula.of(other),))

    def __pow__(self, other: object) -> "Formula":
        return Formula("power", (self, Formula.of(other)))

    def __repr__(self) -> str:
        return f"Formula({str(self)!r})"

    def __str__(self) -> str:
        match self.kind, self.args:
            case "number", _:
                return self.written or str(mpq(self.value))
            case "name" | "constant", _:
                return str(self.value)
            case "minus", [inner]:
                return f"-{inner._within(_PRODUCT)}"
            case "over", [inner]:
                return f"1/{inner._within(_POWER)}"
            case "sum", [first, *rest]:
                return str(first) + "".join(term._after(" + ", "minus", " - ") for term in rest)
            case "product", [first, *rest]:
                start = str(first) if first.kind == "minus" else first._within(_PRODUCT)
                return start + "".join(factor._after("*", "over", "/") for factor in rest)
            case "power", [base, exponent]:
                return f"{base._within(_ATOM)}**{exponent._within(_ATOM)}"
        return f"{self.kind}({', '.join(map(str, self.args))})"

    def _after(self, sign: str, inverse: str, inverse_sign: str) -> str:
        least = _PRODUCT if inverse == "minus" else _POWER
        if self.kind == inverse:
            return inverse_sign + self.args[0]._within(least)
        return sign + self._within(least)

    def _within(self, least: int) -> str:
        text = str(self)
        is_ratio = self.kind == "number" and "/" in text
        binding = _PRODUCT if is_ratio else _BINDING.get(self.kind, _ATOM)
        return text if binding >= least else f"({text})"


#: The signs that a difference of two sides may have, for each comparison.
SIGNS = {"<": {-1}, "<=": {-1, 0}, "==": {0}, "!=": {-1, 1}, ">=": {0, 1}, ">": {1}}


@dataclass(frozen=True)
class Comparison:
    """Two formulas, and one of < <= == != >= > between them."""

    left: Formula
    sign: str
    right: Formula

    @property
    def names(self) -> frozenset[str]:
        """The variables."""
        return self.left.names | self.right.names

    @property
    def difference(self) -> Formula:
        """The side that should be the larger, less the other."""
        return self.right - self.left if "<" in self.sign else self.left - self.right

    def substitute(self, values: Mapping[str, object]) -> "Comparison":
        """With formulas or numbers for some names, all at once."""
        return Comparison(self.left.substitute(values), self.sign, self.right.substitute(values))

    def replace(self, new: Mapping[Formula, Formula]) -> "Comparison":
        """With other formulas for some parts, all at once."""
        return Comparison(self.left.replace(new), self.sign, self.right.replace(new))

    def text(self, *, latex: bool = False) -> str:
        """As a paper would print it."""
        return typeset(str(self), inf, latex=latex)[0]

    def spelled(self) -> str:
        """In Python's syntax, with the names as the user wrote them."""
        return f"{self.left.spelled()} {self.sign} {self.right.spelled()}"

    def __str__(self) -> str:
        return f"{self.left} {self.sign} {self.right}"
