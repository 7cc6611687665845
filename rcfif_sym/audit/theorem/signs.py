"""What is known of the signs of some polynomials, and certificates for what follows from that."""

from collections.abc import Collection, Iterator, Sequence
from copy import copy
from itertools import islice, repeat
from math import prod
from typing import Self, TypeAlias

from flint import fmpq

from rcfif_sym.audit.theorem.memory import Memory
from rcfif_sym.fractal.rational import Flint
from rcfif_sym.proof.claims import Certificate
from rcfif_sym.proof.polynomials import Condition, Point, Poly, factored, names_in, primitive
from rcfif_sym.proof.quotients import Ratio
from rcfif_sym.proof.search.points import find_point

Signs: TypeAlias = frozenset[int]
Factors: TypeAlias = list[tuple[Poly, int]]

ANY, NONZERO = frozenset({-1, 0, 1}), frozenset({-1, 1})
POSITIVE, NOT_NEGATIVE, NIL = frozenset({1}), frozenset({0, 1}), frozenset({0})
#: Moves of the search for a point, tuned by experiment.
FEW_MOVES, SOME_MOVES, MANY_MOVES = 12, 50, 200


class Impossible(Exception):
    """The hypotheses contradict each other, as the certificates so far show."""


class Stuck(Exception):
    """No proof was found. The message says what stood in the way."""


def condition(poly: Poly, signs: Signs) -> Condition:
    """That the polynomial has one of these signs."""
    if signs in (NIL, NONZERO):
        return Condition(poly, "==" if signs == NIL else "!=")
    return Condition(poly * sum(signs), ">=" if 0 in signs else ">")


class Knowledge:
    """Hypotheses, each rid of its factors of known sign, with some points that meet them all.

    A certificate is sought from the hypotheses in the variables of each of the `circles` in turn.
    For a lemma, those with variables that are `apart` are left out, since a failure is slow.
    """

    def __init__(
        self, size: int, circles: Sequence[set[str]], apart: set[str], memory: Memory
    ) -> None:
        self.facts: dict[str, tuple[Poly, Signs]] = {}
        self.points: list[Point] = [[fmpq(1)] * size]
        self.certificates: list[Certificate] = []
        self._circles, self._apart, self._memory = circles, apart, memory
        #: An item for each search that may yet fail. The branches share it.
        self.patience: Iterator[object] = repeat(None)

    def branch(self) -> Self:
        """The same hypotheses, to add to. Its certificates start afresh."""
        other = copy(self)
        other.facts, other.points, other.certificates = dict(self.facts), list(self.points), []
        return other

    def conditions(self) -> list[Condition]:
        """The hypotheses."""
        return [condition(*fact) for fact in self.facts.values()]

    def open_factors(self, value: Ratio) -> tuple[int, Factors]:
        """A sign, and the factors of unknown sign that multiply it. An exponent is 1 or 2."""
        if value.top.is_zero():
            return 0, []
        unit, left = 1, []
        for side in (value.top, value.bottom):
            number, factors = factored(side)
            unit *= 1 if number > 0 else -1
            for factor, exponent in factors:
                # What is divided by is not 0.
                known = self._of(factor) - (NIL if side is value.bottom else set())
                if len(powers := {sign**exponent for sign in known}) == 1:
                    unit *= powers.pop()
                else:
                    left.append((factor, 2 - exponent % 2))
        return unit, left if unit else []

    def signs(self, value: Ratio) -> Signs:
        """The signs that it may have, as far as can be seen without a certificate."""
        unit, factors = self.open_factors(value)
        found = {unit}
        for factor, exponent in factors:
            found = {sign * other**exponent for sign in found for other in self._of(factor)}
        whole = self._of(_product(factors)) if len(factors) > 1 else ANY
        return frozenset(found & {unit * sign for sign in whole})

    def assume(self, value: Ratio, signs: Signs) -> None:
        """Add the hypothesis that it has one of these signs."""
        if 0 not in signs:
            for factor, _ in self.open_factors(value)[1]:
                self._restrict(factor, NONZERO)
        unit, factors = self.open_factors(value)
        if not factors:
            if unit not in signs:
                raise Impossible
        elif len(factors) == 1:
            [(factor, exponent)] = factors
            self._restrict(factor, frozenset(s for s in ANY if unit * s**exponent in signs))
        elif signs != NONZERO:
            self._restrict(_product(factors), frozenset(unit * sign for sign in signs))

    def learn(self, value: Ratio) -> bool:
        """Try to certify the sign that the points suggest. Whether anything new was shown."""
        known = self.signs(value)
        for signs in (POSITIVE, frozenset({-1}), NOT_NEGATIVE, frozenset({-1, 0})):
            if not known <= signs and self.shows(value, signs, doubtful=True):
                self.assume(value, signs)
                return True
        return False

    def suggests(self, claim: tuple[Ratio, Signs]) -> bool:
        """Whether a function has one of some signs at all the points."""
        value, signs = claim
        return all(
            _sign(value.top(*point) * value.bottom(*point)) in signs for point in self.points
        )

    def shows(
        self, value: Ratio, signs: Signs, *, doubtful: bool = False, thorough: bool = False
    ) -> bool:
        """Whether it is certified to have one of these signs. A `doubtful` goal is tested first."""
        if self.signs(value) <= signs:
            return True
        if not self.suggests((value, signs)):
            return False
        goal = self.goal(value, signs)
        if self._recall(goal):
            return True
        for attempt, given in enumerate(self._relevant(goal, self._apart if doubtful else set())):
            moves = FEW_MOVES if doubtful else SOME_MOVES
            if attempt == (not doubtful) and self.point_with([goal.negated()], moves):
                return False
            if self._certify(given, goal, thorough):
                return True
        return False

    def goal(self, value: Ratio, signs: Signs) -> Condition:
        """The polynomial condition that says so."""
        unit, factors = self.open_factors(value)
        return condition(primitive(unit * _product(factors) + 0 * value.top), signs)

    def point_with(self, more: list[Condition], moves: int = FEW_MOVES) -> Point | None:
        """A point that meets these conditions too. It joins the others."""
        wanted = self.conditions() + more
        point = find_point(wanted, len(self.points[0]), moves, self.points[0])
        self.points += [point] if point else []
        return point

    def _of(self, poly: Poly) -> Signs:
        return self.facts.get(str(poly), (poly, ANY))[1]

    def _restrict(self, poly: Poly, signs: Signs) -> None:
        known = self._of(poly)
        if known <= signs:
            return
        if not known & signs:
            raise Impossible
        new = condition(poly, known & signs)
        # The kernel wants a point, lest a certificate be about nothing.
        if not any(new.accepts(new.poly(*p)) for p in self.points) and not self.point_with([new]):
            denial = new.negated()
            if self._recall(denial) or any(self._certify(g, denial) for g in self._relevant(new)):
                raise Impossible
            if not self.point_with([new], MANY_MOVES):
                raise Stuck(f"it stayed open whether the conditions allow {new}")
        self.points = [point for point in self.points if new.accepts(new.poly(*point))]
        self.facts[str(poly)] = poly, known & signs

    def _relevant(self, goal: Condition, apart: Collection[str] = ()) -> Iterator[list[Condition]]:
        """Ever larger sets of the hypotheses that are linked to the goal by their variables."""
        named = [(each, set(names_in(each.poly))) for each in self.conditions()]
        own, count = set(names_in(goal.poly)), -1
        for circle in self._circles:
            inside = [
                (each, names) for each, names in named if names <= own | circle.difference(apart)
            ]
            reached, before = set(own), set[str]()
            while reached != before:
                before = set(reached)
                reached.update(*(names for _, names in inside if names & before))
            given = [each for each, names in inside if names <= reached]
            if len(given) > count:
                count = len(given)
                yield given

    def _recall(self, goal: Condition) -> bool:
        return self._keep(self._memory.recall(self.conditions(), goal))

    def _certify(self, given: list[Condition], goal: Condition, thorough: bool = False) -> bool:
        found = self._memory.seek(given, goal, self.points[0], thorough)
        if found is None and not list(islice(self.patience, 1)):
            raise Stuck("too many searches failed")
        return self._keep(found)

    def _keep(self, found: Certificate | None) -> bool:
        if found is not None and found not in self.certificates:
            self.certificates.append(found)
        return found is not None


def _product(factors: Factors) -> Poly:
    return prod(factor**exponent for factor, exponent in factors)


def _sign(number: Flint) -> int:
    return int(number > 0) - int(number < 0)
