"""Reads the sign of a polynomial off its factors, and the facts about them.

The audit drops factors of known sign as it goes, and records none of that. This puts it back.
"""

from collections.abc import Iterator

from rcfif_sym.coq.writer.terms import Fact, Factors, Sign, Term, Terms, written
from rcfif_sym.proof.polynomials import Poly

#: The most facts in one product, besides those about single factors.
_MOST_FACTS = 4


class Signs:
    """Facts, and what they say of irreducible polynomials."""

    def __init__(self, terms: Terms) -> None:
        self.terms = terms
        self.facts: list[Fact] = []
        self._nonnull: dict[str, Term] = {}
        #: 1 or −1, and the proof that the factor times this is positive.
        self._strict: dict[str, tuple[int, Term]] = {}

    def copy(self) -> "Signs":
        """The same facts, for a case that adds its own."""
        twin = Signs(self.terms)
        twin.facts, twin._nonnull, twin._strict = [*self.facts], {**self._nonnull}, {**self._strict}
        return twin

    def add(self, *facts: Fact) -> None:
        """Take in facts about polynomials other than 0."""
        self.facts += facts
        for fact in (fact for fact in facts if fact.sign in (Sign.POSITIVE, Sign.NONNULL)):
            for key, factor in fact.factors.polys.items():
                if key not in self._nonnull:
                    rest = self.terms.of("any", fact.poly / factor)
                    self._nonnull[key] = self.terms.deduced(
                        factor, Sign.NONNULL, [rest], [fact.term]
                    )
        while any(self._sharpen(index) for index in range(len(self.facts))):
            pass

    def show(self, poly: Poly, sign: Sign) -> Term | None:
        """A term whose value is `poly`, and which has this sign or a stronger one."""
        if poly.is_zero():
            return Term(("nothing",)) if sign in (Sign.NONNEGATIVE, Sign.NULL) else None
        if sign is Sign.NULL:
            return self._null(poly)
        factors = Factors.of(poly)
        if sign is not Sign.NONNEGATIVE and self.open_factors(factors):
            return None
        if sign is Sign.NONNULL:
            total = Term((), abs(factors.number))
            for key, exponent in factors.exponents.items():
                total *= self._nonnull[key] ** exponent
            unit = self.terms.of("any", poly**0 * (1 if factors.number > 0 else -1))
            return self.terms.deduced(poly, sign, [unit], [total])
        for multiplier, total in self._products(factors, ()):
            if not multiplier.factors and len(total.factors) <= 1:
                return total
            return self.terms.deduced(poly, sign, [multiplier], [total])
        return self._null(poly) if sign is Sign.NONNEGATIVE else None

    def open_factors(self, factors: Factors) -> list[str]:
        """Those that may be 0."""
        return [key for key in factors.exponents if key not in self._nonnull]

    def _sharpen(self, index: int) -> bool:
        """Make a weak fact strict, or find the sign of one factor. Whether anything was new."""
        fact = self.facts[index]
        if fact.sign is Sign.NONNEGATIVE and (nonnull := self.show(fact.poly, Sign.NONNULL)):
            weak = self.terms.deduced(fact.poly, fact.sign, [Term()], [fact.term])
            proof = f"strictly {weak.factors[0]} {nonnull.factors[0]}"
            self.facts[index] = Fact(fact.poly, Sign.POSITIVE, Term((proof,), weak.scale))
            return True
        unsigned = self._unsigned(fact.factors)
        if fact.sign is Sign.POSITIVE and len(unsigned) == 1:
            for side in (1, -1):
                if term := self.show(side * fact.factors.polys[unsigned[0]], Sign.POSITIVE):
                    self._strict[unsigned[0]] = side, term
                    return True
        for root in self._roots(fact):
            if not self.show(root.poly, root.sign):
                self.facts.append(root)
                return True
        return False

    def _roots(self, fact: Fact) -> Iterator[Fact]:
        """What the sign of a power says of its base: v² ≤ 0 gives v ≥ 0 and −v ≥ 0."""
        keys = self.open_factors(fact.factors)
        if len(keys) != 1 or (exponent := fact.factors.exponents[keys[0]]) == 1:
            return
        for base in (side * fact.factors.polys[keys[0]] for side in (1, -1)):
            rest, given = -fact.poly / (-base) ** exponent, fact.term
            if fact.sign is Sign.NULL:
                rest, given = rest**2, given * self.terms.of("any", rest)
            if positive := self.show(rest, Sign.POSITIVE):
                [total] = written([Term(("contrary",)) ** exponent * positive, given])
                proof = f"apply unless_negative; intro contrary; refute {total}"
                term = self.terms.asserted(base, Sign.NONNEGATIVE, proof)
                yield Fact(base, Sign.NONNEGATIVE, term)

    def _unsigned(self, factors: Factors) -> list[str]:
        return [
            k for k, exponent in factors.exponents.items() if exponent % 2 and k not in self._strict
        ]

    def _products(self, rest: Factors, used: tuple[Fact, ...]) -> Iterator[tuple[Term, Term]]:
        """Multipliers and totals that account for `rest`, after the facts that are `used`."""
        if any(rest.exponents[key] < 0 for key in self.open_factors(rest)):
            return
        if not (unsigned := self._unsigned(rest)):
            yield from self._completed(rest, used)
        elif len(used) < _MOST_FACTS:
            for fact in self.facts:
                usable = fact.sign in (Sign.POSITIVE, Sign.NONNEGATIVE) and fact not in used
                if usable and fact.factors.exponents.get(unsigned[0], 0) % 2:
                    yield from self._products(rest / fact.factors, (*used, fact))

    def _completed(self, rest: Factors, used: tuple[Fact, ...]) -> Iterator[tuple[Term, Term]]:
        number, sides = rest.number, [Term(), Term()]
        for fact in used:
            sides[1] *= fact.term
        for key, exponent in rest.exponents.items():
            if key in self._strict:
                side, term = self._strict[key]
                number *= side ** abs(exponent)
                sides[exponent > 0] *= term ** abs(exponent)
            elif key in self._nonnull:
                sides[exponent > 0] *= self._nonnull[key].squared() ** (abs(exponent) // 2)
            else:
                sides[1] *= self.terms.of("square", rest.polys[key]) ** (exponent // 2)
        if number > 0:
            yield sides[0], sides[1] * Term((), number)

    def _null(self, poly: Poly) -> Term | None:
        for fact in (fact for fact in self.facts if fact.sign is Sign.NULL):
            common = fact.poly.gcd(poly)
            if rest := self.show(fact.poly / common, Sign.NONNULL):
                total = fact.term * self.terms.of("any", poly / common)
                return self.terms.deduced(poly, Sign.NULL, [rest], [total])
        return None
