"""Turns printed conditions into polynomial hypotheses, as far as the known signs allow."""

from collections.abc import Iterator, Mapping, Sequence
from copy import copy
from typing import Self

from rcfif_sym.audit.language.arithmetic import as_ratio, composed
from rcfif_sym.audit.language.conditions import Condition
from rcfif_sym.audit.theorem.coordinates import Chart
from rcfif_sym.audit.theorem.signs import NIL, NONZERO, NOT_NEGATIVE, Knowledge, Signs
from rcfif_sym.formula.exact import enclose
from rcfif_sym.formula.tree import SIGNS, Comparison, Formula
from rcfif_sym.fractal.rational import from_flint
from rcfif_sym.proof.polynomials import Poly, factored, names_in, powers, spelled
from rcfif_sym.proof.quotients import Ratio

_NOT_POSITIVE = frozenset({-1, 0})
ROOT_DIGITS = 8


class Unknown(Exception):
    """To go on, it must be known whether `value` has one of the `signs`."""

    def __init__(self, value: Ratio, signs: Signs) -> None:
        self.value, self.signs = value, signs


class Region:
    """The intervals that meet some conditions. Those that are `pending` wait for a sign."""

    def __init__(self, chart: Chart, known: Knowledge, roots: Mapping[Formula, str]) -> None:
        self.chart, self.known, self._roots = chart, known, roots
        self.values = chart.values
        self.pending: list[Condition] = []
        self.substitutions: list[tuple[str, str]] = []
        #: The sign that sets this case apart from its parent, until it is assumed.
        self.chosen: tuple[Ratio, Signs] | None = None

    def branch(self) -> Self:
        """The same region, to narrow."""
        other = copy(self)
        other.known, other.pending, other.substitutions = self.known.branch(), [*self.pending], []
        return other

    def value(self, formula: Formula) -> Ratio:
        """The formula as a rational function. That it has a value becomes a hypothesis."""
        return as_ratio(formula, self.values, self.chart.ring, self._special)

    def whole(self, poly: Poly) -> Ratio:
        """A polynomial, as a rational function."""
        return Ratio(poly, self.chart.ring.constant(1))

    def difference(self, relation: Comparison) -> tuple[Ratio, Signs]:
        """A function, and the signs of it that the relation allows."""
        return self.value(relation.left - relation.right), frozenset(SIGNS[relation.sign])

    def absorb(self) -> Unknown | None:
        """Assume all that can be. What remains is the question that the next condition asks."""
        if (chosen := self.chosen) is not None:
            self.chosen = None
            self.known.assume(*chosen)
        while True:
            questions = self._assume_pending()
            if self._simplify():
                continue
            if not any(map(self.known.learn, self._wanted(questions))):
                return questions[0] if questions else None

    def undecided_factors(self) -> Iterator[Poly]:
        """The factors whose signs would simplify a hypothesis, the simplest first."""
        for poly, _ in list(self.known.facts.values()):
            yield from (factor for factor, _ in factored(poly)[1][:-1])

    def _wanted(self, questions: Sequence[Unknown]) -> Iterator[Ratio]:
        yield from map(self.whole, self.undecided_factors())
        for question in questions:
            yield from (self.whole(f) for f, _ in self.known.open_factors(question.value)[1])

    def _assume_pending(self) -> list[Unknown]:
        while True:
            before, waiting, questions = dict(self.known.facts), [], []
            for each in self.pending:
                try:
                    if all(self._decide(*self.difference(guard)) for guard in each.when):
                        self.known.assume(*self.difference(each.relation))
                except Unknown as question:
                    waiting.append(each)
                    questions.append(question)
            self.pending = waiting
            if not waiting or before == self.known.facts:
                return questions

    def _decide(self, value: Ratio, signs: Signs) -> bool:
        possible = self.known.signs(value)
        if possible & signs and possible - signs:
            raise Unknown(value, signs)
        return possible <= signs

    def _special(self, part: Formula, args: Sequence[Ratio]) -> Ratio | None:
        if part.kind == "over":
            self.known.assume(args[0], NONZERO)
            return None
        if part.kind == "sqrt":
            return self._root(part, args[0])
        best, *others = [args[0], -args[0]] if part.kind == "abs" else args
        for other in others:
            lead = other - best if part.kind == "min" else best - other
            if self.known.signs(lead) <= _NOT_POSITIVE or not self._decide(lead, NOT_NEGATIVE):
                best = other
        return best

    def _root(self, part: Formula, square: Ratio) -> Ratio:
        self.known.assume(square, NOT_NEGATIVE)
        root = self.values[self._roots[part]]
        self.known.assume(root, NOT_NEGATIVE)
        if not (square.top.is_constant() and square.bottom.is_constant()):
            self.known.assume(root * root - square, NIL)
            return root
        # No rational point would meet the equation of √2, so its root is enclosed instead.
        number = Formula.of(from_flint(square(self.known.points[0])))
        low, high = enclose(Formula("sqrt", (number,)), {}, ROOT_DIGITS)
        self.known.assume(root - self.chart.number(low), NOT_NEGATIVE)
        self.known.assume(self.chart.number(high) - root, NOT_NEGATIVE)
        return root

    def _simplify(self) -> bool:
        """Remove a factor whose sign has become known, or a variable by an equation."""
        for key, (poly, signs) in self.known.facts.items():
            factors = factored(poly)[1]
            if len(factors) > 1:
                if self.known.open_factors(self.whole(poly))[1] != factors:
                    del self.known.facts[key]
                    self.known.assume(self.whole(poly), signs)
                    return True
            elif signs == NIL and self._eliminate(poly):
                return True
        return False

    def _eliminate(self, zero: Poly) -> bool:
        for name in names_in(zero):
            rest, slope, *higher = powers(zero, name)
            if higher or 0 in self.known.signs(self.whole(slope)):
                continue
            value = Ratio.of(-rest, slope)
            self.substitutions.append((name, f"({spelled(value.top)})/({spelled(value.bottom)})"))
            self._substitute(name, value)
            return True
        return False

    def _substitute(self, name: str, value: Ratio) -> None:
        images, ring = self.chart.free | {name: value}, self.chart.ring

        def image(poly: Poly) -> Ratio:
            return composed(poly, images, ring) if name in names_in(poly) else self.whole(poly)

        self.values = {key: image(old.top) / image(old.bottom) for key, old in self.values.items()}
        facts = self.known.facts
        touched = [facts.pop(key) for key in list(facts) if name in names_in(facts[key][0])]
        for poly, signs in touched:
            self.known.assume(image(poly), signs)
