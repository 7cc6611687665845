"""Sums of a certificate's terms, which can be added and multiplied."""

from dataclasses import dataclass
from typing import Self

from rcfif_sym.proof.polynomials import Condition, Poly
from rcfif_sym.proof.search.products.terms import MOST_TERMS, Term, TooLarge


@dataclass(frozen=True)
class Sum:
    """Terms whose sign is known, and multiples of equations."""

    #: By the text of the square's base, and the hypotheses.
    signed: dict[tuple[str, tuple[int, ...]], Term]
    #: What the equation with each index is multiplied by.
    zeros: dict[int, Poly]
    #: The value of the signed terms, and of everything.
    part: Poly
    value: Poly

    @classmethod
    def of(cls, weight: Poly, base: Poly) -> Self:
        """weight · base², for a constant weight ≥ 0."""
        value, term = weight * base**2, Term(weight, base, ())
        return cls({} if value.is_zero() else {(str(base), ()): term}, {}, value, value)

    @classmethod
    def assumed(cls, index: int, condition: Condition) -> Self:
        """A hypothesis. As in the kernel, p != 0 stands for p² > 0."""
        one = condition.poly.context().constant(1)
        if condition.sign == "==":
            return cls({}, {index: one}, 0 * one, condition.poly)
        value = condition.poly ** (2 if condition.sign == "!=" else 1)
        return cls({("1", (index,)): Term(one, one, (index,))}, {}, value, value)

    def __add__(self, other: "Sum") -> "Sum":
        signed = _collected([*self.signed.values(), *other.signed.values()])
        zeros = {j: self.zeros.get(j, 0) + other.zeros.get(j, 0) for j in self.zeros | other.zeros}
        return Sum(signed, zeros, self.part + other.part, self.value + other.value)

    def __mul__(self, other: "Sum") -> "Sum":
        if len(self.signed) * len(other.signed) > MOST_TERMS:
            raise TooLarge
        signed = _collected(
            [s.times(t) for s in self.signed.values() for t in other.signed.values()]
        )
        zeros = {
            j: self.zeros.get(j, 0) * other.value + self.part * other.zeros.get(j, 0)
            for j in self.zeros | other.zeros
        }
        return Sum(signed, zeros, self.part * other.part, self.value * other.value)

    def scaled(self, factor: Poly) -> "Sum":
        """A sum of equations alone, times a polynomial of any sign."""
        zeros = {j: multiple * factor for j, multiple in self.zeros.items()}
        return Sum({}, zeros, self.part, self.value * factor)

    def terms(self) -> list[Term]:
        """As a certificate lists them."""
        one = self.value.context().constant(1)
        zeros = (Term(m, one, (j,)) for j, m in sorted(self.zeros.items()) if not m.is_zero())
        return [*self.signed.values(), *zeros]


def _collected(terms: list[Term]) -> dict[tuple[str, tuple[int, ...]], Term]:
    found: dict[tuple[str, tuple[int, ...]], Term] = {}
    for term in terms:
        key = (str(term.square), term.hypotheses)
        found[key] = term._replace(factor=term.factor + found[key].factor) if key in found else term
    return found
