"""Facts about the signs of polynomials, and the terms of theory/Certificates.v made from them."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from math import lcm
from typing import Any

from flint import fmpq

from rcfif_sym.coq.writer.script import Script
from rcfif_sym.proof.polynomials import Poly, factored, primitive


class Sign(StrEnum):
    """What is known of a value, under its name in Coq."""

    POSITIVE = "Positive"
    NONNEGATIVE = "Nonnegative"
    NULL = "Null"
    NONNULL = "Nonnull"


#: The sign of the larger side of a comparison, less the other.
SIGN_OF = {">": Sign.POSITIVE, ">=": Sign.NONNEGATIVE, "==": Sign.NULL, "!=": Sign.NONNULL}
SIGN_OF |= {"<": Sign.POSITIVE, "<=": Sign.NONNEGATIVE}

_ONE = fmpq(1)


@dataclass(frozen=True)
class Term:
    """A positive rational times a product of Coq's terms, each of the type `has sign value`."""

    factors: tuple[str, ...] = ()
    scale: Any = _ONE

    def __mul__(self, other: "Term") -> "Term":
        return Term(self.factors + other.factors, self.scale * other.scale)

    def __pow__(self, exponent: int) -> "Term":
        return Term(self.factors * exponent, self.scale**exponent)

    def squared(self) -> "Term":
        """The positive square of a term that is not 0."""
        product = " ** ".join(self.factors)
        inner = f"({product})" if " " in product else product
        return Term((f"squared {inner}",) if product else (), self.scale**2)


@dataclass(frozen=True)
class Fact:
    """`term` proves that `poly` has this sign."""

    poly: Poly
    sign: Sign
    term: Term

    @cached_property
    def factors(self) -> "Factors":
        """The factors of `poly`."""
        return Factors.of(self.poly)


@dataclass(frozen=True)
class Factors:
    """A number times powers of irreducible polynomials. These are known by their text."""

    number: Any
    exponents: dict[str, int]
    polys: dict[str, Poly]

    @classmethod
    def of(cls, poly: Poly) -> "Factors":
        """The factors of a polynomial other than 0."""
        number, found = factored(poly)
        return cls(number, {str(f): k for f, k in found}, {str(f): f for f, _ in found})

    def __truediv__(self, other: "Factors") -> "Factors":
        polys = self.polys | other.polys
        powers = {key: self.exponents.get(key, 0) - other.exponents.get(key, 0) for key in polys}
        return Factors(self.number / other.number, {k: e for k, e in powers.items() if e}, polys)


def written(*sums: Sequence[Term]) -> list[str]:
    """Sums of terms in Coq, all scaled alike so that their numbers are whole."""
    common = lcm(*(int(term.scale.q) for terms in sums for term in terms))

    def product(term: Term) -> str:
        number = term.scale * common
        shown = number != 1 or not term.factors
        return " ** ".join([f"number {number}"] * shown + list(term.factors))

    texts = (" +++ ".join(map(product, terms)) or "nothing" for terms in sums)
    return [f"({text})" if " " in text else text for text in texts]


class Terms:
    """Makes terms in one script. `spell` writes a polynomial in Coq."""

    def __init__(self, script: Script, spell: Callable[[Poly], str]) -> None:
        self.script, self.spell = script, spell
        self._claims: dict[tuple[str, ...], tuple[Poly, Sign]] = {}

    def of(self, constructor: str, poly: Poly) -> Term:
        """`any` polynomial, or its `square`. A number other than 0 has a positive square."""
        whole, scale = _whole(poly)
        if constructor == "square" and whole == -1:
            whole = -whole
        factors = () if whole.is_one() else (f"{constructor} ({self.spell(whole)})",)
        return Term(factors, scale**2 if constructor == "square" else scale)

    def asserted(self, poly: Poly, sign: Sign, proof: str, needs: Sequence[str] = ()) -> Term:
        """A new fact, with the tactic that proves it."""
        name = self.script.assertion(f"has {sign} ({self.spell(poly)})", proof, needs)
        self._claims[name,] = poly, sign
        return Term((name,))

    def deduced(
        self,
        poly: Poly,
        sign: Sign,
        multiplier: Sequence[Term],
        total: Sequence[Term],
        tactic: str = "certify",
        needs: Sequence[str] = (),
    ) -> Term:
        """A new fact, from multiplier · poly = total."""
        whole, scale = _whole(poly)
        if len(total) == 1 and self._claims.get(total[0].factors) == (whole, sign):
            return Term(total[0].factors, scale)
        sums = written([term * Term((), scale) for term in multiplier], total)
        return Term((), scale) * self.asserted(whole, sign, " ".join([tactic, *sums]), needs)


def _whole(poly: Poly) -> tuple[Poly, Any]:
    """A polynomial with whole coefficients, and the positive number that it is to be scaled by."""
    if poly.is_zero():
        return poly, _ONE
    whole = primitive(poly)
    return whole, poly.leading_coefficient() / whole.leading_coefficient()


def cases_of(poly: Poly, signs: Collection[str]) -> tuple[str, Poly, dict[str, tuple[Poly, Sign]]]:
    """The lemma that tells these signs apart, its argument, and the fact that each case gets."""
    for weak, rest, value in ((">=", "<", poly), ("<=", ">", -poly)):
        if weak in signs:
            facts = {weak: (value, Sign.NONNEGATIVE), rest: (-value, Sign.POSITIVE)}
            return "two_cases", value, facts
    facts = {">": (poly, Sign.POSITIVE), "==": (poly, Sign.NULL), "<": (-poly, Sign.POSITIVE)}
    return "three_cases", poly, facts
