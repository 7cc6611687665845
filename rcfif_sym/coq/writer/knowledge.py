"""What is known at a goal. An equation that can be solved removes its variable from all facts."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rcfif_sym.coq.writer.signs import Signs
from rcfif_sym.coq.writer.terms import Fact, Sign, Term, Terms, written
from rcfif_sym.proof.polynomials import Poly

_OPPOSITES = {
    Sign.POSITIVE: Sign.NONNEGATIVE,
    Sign.NONNEGATIVE: Sign.POSITIVE,
    Sign.NULL: Sign.NONNULL,
    Sign.NONNULL: Sign.NULL,
}


class _Equation(NamedTuple):
    """`null` says that slope · variable + (the rest) is 0, and `positive` that the slope is > 0."""

    variable: int
    null: Fact
    slope: Poly
    positive: Term

    def divide(self, poly: Poly) -> tuple[Term, Poly, Poly]:
        """A positive m, a quotient, and a remainder without the variable, of m · poly."""
        multiplier, quotient = Term(), 0 * poly
        variable = poly.context().gen(self.variable)
        while (degree := int(poly.degrees()[self.variable])) > 0:
            top = (poly // variable**degree) * variable ** (degree - 1)
            if top % self.slope == 0:
                top = top / self.slope
            else:
                multiplier *= self.positive
                poly, quotient = poly * self.slope, quotient * self.slope
            poly, quotient = poly - top * self.null.poly, quotient + top
        return multiplier, quotient, poly


class Knowledge:
    """The facts at one goal of a script. `order` lists the variables to solve for, best first."""

    def __init__(self, terms: Terms, order: Sequence[int]) -> None:
        self.terms, self._order = terms, order
        self._signs = Signs(terms)
        self._equations: tuple[_Equation, ...] = ()
        #: The tactic that closes the goal, once a fact has come down to a false one about 0.
        self._absurd: str | None = None

    def copy(self) -> "Knowledge":
        """The same, for a case that adds its own."""
        twin = Knowledge(self.terms, self._order)
        twin._signs, twin._equations = self._signs.copy(), self._equations
        twin._absurd = self._absurd
        return twin

    @property
    def facts(self) -> list[Fact]:
        """All of them, without the variables that were solved for."""
        return self._signs.facts

    def add(self, poly: Poly, sign: Sign, term: Term) -> None:
        """Take in that `poly`, the value of `term`, has this sign."""
        fact = Fact(poly, sign, term)
        for equation in self._equations:
            fact = self._without(fact, equation)
        self._take([fact])
        while solved := next(self._solvable(), None):
            facts, self._signs = self.facts, Signs(self.terms)
            self._equations += (solved,)
            self._take([self._without(fact, solved) for fact in facts])

    def reduced(self, poly: Poly) -> Poly:
        """A positive multiple of the polynomial, without the variables that were solved for."""
        for equation in self._equations:
            poly = equation.divide(poly)[2]
        return poly

    def show(self, poly: Poly, sign: Sign, after: int = 0) -> Term | None:
        """A term for the polynomial's sign, if that follows from the equations and the factors."""
        if after == len(self._equations):
            return self._signs.show(poly, sign)
        equation = self._equations[after]
        multiplier, quotient, rest = equation.divide(poly)
        term = self.show(rest, sign, after + 1)
        if term is None or quotient.is_zero():
            return term
        total = [term, equation.null.term * self.terms.of("any", quotient)]
        return self.terms.deduced(poly, sign, [multiplier], total)

    def contradiction(self) -> str | None:
        """A tactic that closes any goal, if one fact is at odds with the others."""
        for fact in reversed(self.facts) if self._absurd is None else ():
            if other := self._signs.show(-fact.poly, _OPPOSITES[fact.sign]):
                return f"refute {written([fact.term, other])[0]}"
        return self._absurd

    def _take(self, facts: list[Fact]) -> None:
        for fact in facts:
            if fact.poly.is_zero() and fact.sign in (Sign.POSITIVE, Sign.NONNULL):
                self._absurd = self._absurd or f"refute {written([fact.term])[0]}"
        self._signs.add(*(fact for fact in facts if not fact.poly.is_zero()))

    def _without(self, fact: Fact, equation: _Equation) -> Fact:
        multiplier, quotient, rest = equation.divide(fact.poly)
        if quotient.is_zero():
            return fact
        total = [multiplier * fact.term, equation.null.term * self.terms.of("any", -quotient)]
        return Fact(rest, fact.sign, self.terms.deduced(rest, fact.sign, [Term()], total))

    def _solvable(self) -> Iterator[_Equation]:
        """Equations that are linear in a variable, with a slope that is not 0."""
        for fact in self.facts:
            keys = self._signs.open_factors(fact.factors)
            if len(keys) == 1 and (null := self._vanishing(fact.factors.polys[keys[0]])):
                poly = fact.factors.polys[keys[0]]
                for k in (k for k in self._order if poly.degrees()[k] == 1):
                    slope = poly.derivative(k)
                    if nonnull := self._signs.show(slope, Sign.NONNULL):
                        # Times its slope, the equation has a slope that is a square.
                        term = null * self.terms.of("any", slope)
                        equation = Fact(poly * slope, Sign.NULL, term)
                        yield _Equation(k, equation, slope**2, nonnull.squared())

    def _vanishing(self, poly: Poly) -> Term | None:
        if null := self._signs.show(poly, Sign.NULL):
            return null
        sides = [self._signs.show(side * poly, Sign.NONNEGATIVE) for side in (1, -1)]
        if sides[0] is None or sides[1] is None:
            return None
        halves = [
            self.terms.deduced(side * poly, Sign.NONNEGATIVE, [Term()], [term]).factors[0]
            for side, term in ((1, sides[0]), (-1, sides[1]))
        ]
        proof = f"apply (squeezed {' '.join(halves)}); ring"
        return self.terms.asserted(poly, Sign.NULL, proof)
