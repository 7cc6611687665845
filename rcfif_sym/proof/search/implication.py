"""Decides "these hypotheses imply this goal" by a certificate or by a counterexample.

The search may be clever, for nothing is taken on its word: the kernel checks each certificate, and
a counterexample is put into the relations as they were given.
"""

from collections.abc import Sequence
from typing import Any

import sympy

from rcfif_sym.errors import InputError
from rcfif_sym.proof import kernel
from rcfif_sym.proof.claims import Certificate, Outcome, Verdict, counted
from rcfif_sym.proof.polynomials import Condition, Point, Poly, factored, primitive, spelled
from rcfif_sym.proof.relations import Relation, Variables, listed
from rcfif_sym.proof.search.points import climb_to_point, find_point
from rcfif_sym.proof.search.prover import QUICK, THOROUGH, Prover, Stage

#: Moves of the search for a point: in a quick search, and in a thorough one.
_FEW_MOVES, _MANY_MOVES = 60, 1_000
_LONGEST_SHOWN = 60


def prove(hypotheses: Any, goal: Any, *, thorough: bool = True) -> Outcome:
    """Whether the hypotheses imply the goal, for all real values of the variables.

    Both are relations between rational functions (SymPy's, or text such as "r*q >= p + s"), or
    lists of them. The signs that SymPy symbols are declared with count as hypotheses. The outcome
    is proved, with certificates; refuted, with an exact witness; or undecided. Without `thorough`
    the search gives up within a few small linear programmes.
    """
    given, wanted = listed(hypotheses), listed(goal)
    if not wanted:
        raise InputError("there is no goal to prove")
    variables = Variables(given + wanted)
    stated = [relation for formula in given for relation in variables.relations(formula)]
    problem = _Problem(variables, stated + variables.definitions())
    # SymPy turns a relation such as x**2 >= 0 into `true` before it gets here.
    unsettled = [formula for formula in wanted if formula is not sympy.true]
    goals = [relation for formula in unsettled for relation in variables.relations(formula)]
    if not problem.find_sample():
        return Outcome.undecided("no rational point was found that meets the hypotheses")
    undecided = None
    for relation in goals:
        failure = problem.settle(relation, thorough)
        if failure is not None and failure.verdict is Verdict.REFUTED:
            return failure
        undecided = undecided or failure
    certificates = tuple(problem.certificates.values())
    evidence = counted(len(certificates), "certificate") if goals else "true on SymPy's word"
    return undecided or Outcome(Verdict.PROVED, evidence, certificates=certificates)


class _Problem:
    """Hypotheses as polynomial conditions, and the certificates found from them so far."""

    def __init__(self, variables: Variables, given: list[Relation]) -> None:
        self.variables, self.given = variables, given
        self.hypotheses: list[Condition] = []
        self.certificates: dict[str, Certificate] = {}
        self.sample: Point = ()

    def find_sample(self) -> bool:
        """Find a point that meets the hypotheses, and with its help clear their denominators."""
        sample = self._point([], _MANY_MOVES)
        if sample is None:
            return False
        self.sample = sample
        self._assume(self.variables.assumptions())
        for relation in sorted(self.given, key=lambda r: not r.value.bottom.is_constant()):
            signs = {}
            for factor in _irreducible(relation.divisors):
                # That a hypothesis holds says that it is defined.
                signs[str(factor)] = self._sign(factor, QUICK)
                self._assume([] if signs[str(factor)] else [Condition(factor, "!=")])
            self._assume([_cleared(relation, signs)])
        return True

    def settle(self, goal: Relation, thorough: bool) -> Outcome | None:
        """None if the goal is proved, and otherwise the outcome."""
        against = [_cleared(goal, {}).negated(), *(Condition(d, "!=") for d in goal.divisors)]
        efforts = (
            [(QUICK, _MANY_MOVES), (QUICK + THOROUGH, 0)] if thorough else [(QUICK, _FEW_MOVES)]
        )
        obstacle = ""
        for stages, moves in efforts:
            if not (obstacle := self._obstacle(goal, stages)):
                return None
            point = self._point(against, moves, self.sample)
            if point is not None and (refutation := self._refutation(goal, point)):
                return refutation
        return Outcome.undecided(obstacle)

    def _obstacle(self, goal: Relation, stages: Sequence[Stage]) -> str:
        signs = {}
        for factor in _irreducible(goal.divisors):
            signs[str(factor)] = self._sign(factor, stages)
            if not signs[str(factor)] and not self._certify(Condition(factor, "!="), stages):
                return f"the denominator {spelled(factor)} was not shown to differ from 0"
        cleared = _cleared(goal, signs)
        if self._certify(cleared, stages):
            return ""
        halves = (Condition(sign * cleared.poly, ">=") for sign in (1, -1))
        if goal.sign == "==" and all(self._certify(half, stages) for half in halves):
            return ""
        return "neither a certificate nor a counterexample was found"

    def _assume(self, conditions: list[Condition]) -> None:
        for condition in conditions:
            scaled = Condition(primitive(condition.poly), condition.sign)
            if not scaled.poly.is_constant() and scaled not in self.hypotheses:
                self.hypotheses.append(scaled)

    def _point(
        self, extra: list[Condition], moves: int, start: Point | None = None
    ) -> Point | None:
        conditions = self.variables.assumptions() + [_cleared(r, {}) for r in self.given]
        divisors = _irreducible([divisor for r in self.given for divisor in r.divisors])
        conditions += [Condition(divisor, "!=") for divisor in divisors]
        size = len(self.variables.names)
        point = find_point(conditions + extra, size, moves, start)
        if point is None and moves == _MANY_MOVES:
            return climb_to_point(conditions + extra, start or [0] * size)
        return point

    def _sign(self, poly: Poly, stages: Sequence[Stage]) -> int:
        """1 or −1 if the polynomial is shown to have that sign, else 0."""
        sign = 1 if poly(*self.sample) > 0 else -1
        condition = Condition(primitive(sign * poly), ">")
        return sign if condition in self.hypotheses or self._certify(condition, stages) else 0

    def _certify(self, goal: Condition, stages: Sequence[Stage]) -> bool:
        goal = Condition(primitive(goal.poly), goal.sign)
        if str(goal) in self.certificates:
            return True
        if not goal.accepts(goal.poly(*self.sample)):
            return False
        prover = Prover(self.hypotheses, self.variables.ring.constant(1), self.sample)
        if (proof := prover.prove(goal, stages)) is None:
            return False
        certificate = {
            "format": kernel.FORMAT,
            "hypotheses": [str(hypothesis) for hypothesis in self.hypotheses],
            "goal": str(goal),
            "point": dict(zip(self.variables.names, map(str, self.sample), strict=True)),
            "multiplier": [term.record() for term in proof.multiplier],
            "sum": [term.record() for term in proof.terms],
        }
        try:
            kernel.check(certificate)
        except kernel.Rejected:
            return False
        self.certificates[str(goal)] = certificate
        return True

    def _refutation(self, goal: Relation, point: Point) -> Outcome | None:
        def holds(relation: Relation) -> bool:
            return Condition(relation.value.top, relation.sign).accepts(relation.value(point))

        witness = self.variables.witness(point)
        if witness is None or holds(goal) or not all(map(holds, self.given)):
            return None
        top, bottom = spelled(goal.value.top), spelled(goal.value.bottom)
        value = top if bottom == "1" else f"({top})/({bottom})"
        if len(value) > _LONGEST_SHOWN:
            value = "the difference of the goal's sides"
        evidence = f"at the witness, {value} is {goal.value(point)}, which is not {goal.sign} 0"
        return Outcome(Verdict.REFUTED, evidence, witness or {"value": str(goal.value(point))})


def _irreducible(polys: list[Poly]) -> list[Poly]:
    return list({str(f): f for poly in polys for f, _ in factored(poly)[1]}.values())


def _cleared(relation: Relation, signs: dict[str, int]) -> Condition:
    """The relation without its denominator. A factor of unknown sign multiplies it twice."""
    poly = relation.value.top
    if relation.sign in (">", ">="):
        constant, factors = factored(relation.value.bottom)
        poly = poly * constant
        for factor, exponent in factors:
            poly = poly * (signs.get(str(factor)) or factor) ** (exponent % 2)
    return Condition(poly, relation.sign)
