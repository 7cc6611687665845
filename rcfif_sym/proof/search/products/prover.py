"""Looks for the proof of a polynomial condition, trying small sets of terms first."""

from collections.abc import Sequence
from contextlib import suppress
from functools import reduce
from typing import NamedTuple

from rcfif_sym.proof.polynomials import Condition, Poly, factored
from rcfif_sym.proof.search.products.terms import MOST_ENTRIES, Cone, Room, Term, TooLarge
from rcfif_sym.proof.search.products.weights import Proof, combine


class Stage(NamedTuple):
    """One linear programme."""

    #: The most hypotheses in a product, and in the multiplier.
    factors: int
    multiplier: int = 0
    #: By how much a term's degrees may exceed the goal's. None sets no bound, and uses no squares.
    slack: int | None = None
    binomials: bool = False
    #: Whether terms may assume that the goal fails, and the multiplier have terms that may vanish.
    contrary: bool = False


# The order and the sizes were tuned by experiment.
QUICK = (Stage(2), Stage(6, 0, 0), Stage(2, 1), Stage(6, 1, 0))
THOROUGH = (
    Stage(1),
    Stage(4, 0, 0, binomials=True),
    Stage(3, 1),
    Stage(8, 0, 1),
    Stage(2, 1, contrary=True),
    Stage(4, 1, 0, binomials=True),
    Stage(3, 1, 0, binomials=True, contrary=True),
    Stage(3, 0, 1, binomials=True),
    Stage(8, 1, 1),
    Stage(3, 2, contrary=True),
    Stage(4, 2),
    Stage(8, 2, 0),
    Stage(10, 0, 2),
)


class Prover:
    """Proves conditions from fixed hypotheses. What it returns has yet to pass the kernel."""

    def __init__(
        self, hypotheses: Sequence[Condition], one: Poly, sample: Sequence[object]
    ) -> None:
        self.hypotheses = hypotheses
        self.cone, self.one, self.sample = Cone(hypotheses, one), one, sample

    def prove(self, goal: Condition, stages: Sequence[Stage]) -> Proof | None:
        """A proof, or None. The goal must hold at the sample point."""
        if goal.sign == "!=":
            goal = Condition(goal.poly**2, ">")
        if goal.poly.is_zero():
            return self._by([])
        if proof := self._at_sight(goal):
            return proof
        if goal.sign != "==" and (proof := self._by_factors(goal, stages)):
            return proof
        return self._by_stages(goal, stages)

    def _by(self, terms: list[Term]) -> Proof:
        return Proof([self.cone.unit.term], terms)

    def _at_sight(self, goal: Condition) -> Proof | None:
        """The goal is a multiple of one hypothesis, or of 1."""
        for fact in self.cone.equations if goal.sign != ">" else []:
            if not fact.value.is_zero() and not (division := divmod(goal.poly, fact.value))[1]:
                return self._by([fact.term._replace(factor=division[0])])
        for fact in [self.cone.unit, *self.cone.inequalities] if goal.sign != "==" else []:
            ratio = goal.poly.leading_coefficient() / fact.value.leading_coefficient()
            if ratio > 0 and fact.value * ratio == goal.poly and (fact.strict or goal.sign == ">="):
                return self._by([fact.term._replace(factor=self.one * ratio)])
        return None

    def _by_factors(self, goal: Condition, stages: Sequence[Stage]) -> Proof | None:
        constant, factors = factored(goal.poly)
        if sum(exponent for _, exponent in factors) < 2:
            return None
        # The kernel lets a term assume that the whole goal fails, not that one factor does.
        proofs, stages = [], [stage for stage in stages if not stage.contrary]
        for factor, exponent in factors:
            if goal.sign == ">=":
                proofs.append(self._by([Term(self.one, factor ** (exponent // 2), ())]))
                exponent %= 2
            if not exponent:
                continue
            if exponent % 2 == 0 and (square := self._at_sight(Condition(factor**2, ">"))):
                proofs += [square] * (exponent // 2)
                continue
            value = factor(*self.sample)
            for sign in [1, -1] if value == 0 else [1 if value > 0 else -1]:
                if proof := self.prove(Condition(sign * factor, goal.sign), stages):
                    proofs += [proof] * exponent
                    constant *= sign**exponent
                    break
            else:
                return None
        scale = self._by([Term(self.one * constant, self.one, ())])
        return reduce(Proof.times, proofs, scale) if constant > 0 else None

    def _by_stages(self, goal: Condition, stages: Sequence[Stage]) -> Proof | None:
        for stage in stages:
            with suppress(TooLarge, OverflowError):
                if proof := self._by_stage(goal, stage):
                    return proof
        return None

    def _by_stage(self, goal: Condition, stage: Stage) -> Proof | None:
        if stage.contrary and goal.sign == "==":
            return None
        cone = Cone([*self.hypotheses, goal.negated()], self.one) if stage.contrary else self.cone
        facts = Room.around([self.one, *(f.value for f in cone.inequalities + cone.equations)])
        unbounded = Room.around([self.one], facts.total * max(stage.factors, stage.multiplier))
        multipliers = [
            m for m, _ in cone.products(unbounded, stage.multiplier) if m.strict or stage.contrary
        ]
        if stage.multiplier and len(multipliers) == 1:
            return None
        if len(goal.poly) * sum(len(m.value) for m in multipliers) > MOST_ENTRIES:
            raise TooLarge
        targets = [m.value * goal.poly for m in multipliers]
        if stage.slack is None:
            room = Room.around([*targets, *(f.value for f in cone.equations)], stage.factors - 1)
            products = cone.products(unbounded, stage.factors)
        else:
            room = Room.around(targets, stage.slack)
            products = cone.products(room, stage.factors)
        columns = cone.multiples_of_equations(room)
        if goal.sign != "==":
            columns += [product for product, _ in products]
            if stage.slack is not None:
                columns += cone.squares(products, goal.poly, stage.binomials)
        return combine(goal, multipliers, columns) if columns else None
