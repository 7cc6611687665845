"""A goal on one interval, with the printed conditions and the certificates that bear on it."""

from collections.abc import Collection, Iterable
from copy import copy
from typing import NamedTuple, Self

from rcfif_sym.audit.language.conditions import ZERO, Condition
from rcfif_sym.coq.writer.coordinates import Coordinates
from rcfif_sym.coq.writer.knowledge import Knowledge
from rcfif_sym.coq.writer.notation import divisors_of, projection, with_guards
from rcfif_sym.coq.writer.replay import Replay
from rcfif_sym.coq.writer.script import Goal, NotWritten, Script
from rcfif_sym.coq.writer.terms import SIGN_OF, Sign, Term, Terms, cases_of, written
from rcfif_sym.formula.tree import Comparison, Formula
from rcfif_sym.proof.polynomials import Poly
from rcfif_sym.proof.quotients import Ratio

#: The endings of the lemmas from_lt, to_lt and so on.
_LEMMAS = {"<": "lt", "<=": "le", ">": "gt", ">=": "ge", "==": "eq", "!=": "ne"}


class Given(NamedTuple):
    """A condition, and the Coq term that proves it. A `guarded` one is as a statement has it."""

    condition: Condition
    proof: str
    guarded: bool = False


class Situation:
    """One goal of a script. Conditions and certificates wait until their premises are known."""

    def __init__(self, coordinates: Coordinates) -> None:
        self.coordinates, self.script = coordinates, Script()
        self.goal: Goal = self.script.root
        self.terms = Terms(self.script, coordinates.spell)
        self.known = Knowledge(self.terms, coordinates.order)
        self._waiting: list[Given | Replay] = []
        #: The facts that say of a divisor, as it is written, that it is not 0.
        self._divisors: dict[Formula, str] = {}

    def learn(self, news: Iterable[Given | Replay] = ()) -> None:
        """Take in these, and all that waits, as far as is possible."""
        waiting = [*self._waiting, *news]
        while len(left := [each for each in waiting if not self._take(each)]) < len(waiting):
            waiting = left
        self._waiting = left

    def branches(self, tactic: str, count: int) -> list[Self]:
        """The goals that a tactic leaves, each with all that is known here."""
        twins = [copy(self) for _ in range(count)]
        for twin, goal in zip(twins, self.goal.split(tactic, count), strict=True):
            twin.goal, twin.known, twin._divisors = goal, self.known.copy(), dict(self._divisors)
        return twins

    def split(self, poly: Poly, signs: Collection[str]) -> dict[str, Self]:
        """Cases that cover every sign of the polynomial, and tell those in `signs` apart."""
        lemma, value, facts = cases_of(poly, signs)
        names = [self.script.name() for _ in facts]
        pattern = names[1] if len(names) == 2 else f"[{names[1]} | {names[2]}]"
        tactic = f"destruct ({lemma} ({self.terms.spell(value)})) as [{names[0]} | {pattern}]"
        cases = dict(zip(facts, self.branches(tactic, len(facts)), strict=True))
        for (sign, case), name in zip(cases.items(), names, strict=True):
            case.known.add(*facts[sign], Term((self.script.introduce(case.goal, name),)))
        return cases

    def refute(self) -> None:
        """Close a goal whose facts contradict each other."""
        if (tactic := self.known.contradiction()) is None:
            raise NotWritten("a step of the proof was not retraced")
        self.goal.tactic = tactic

    def close(self, value: Ratio, sign: Sign) -> None:
        """Close a goal `has sign e`, where e is free of divisors and has this value."""
        if tactic := self._translation(value, sign):
            self.goal.tactic = tactic
        else:
            self.refute()

    def established(self, relation: Comparison) -> str | None:
        """The name of a fact that says this as it is written, if it is known."""
        if (needs := self._guards(relation)) is None:
            return None
        value = self.coordinates.value(relation.difference)
        if (tactic := self._translation(value, SIGN_OF[relation.sign])) is None:
            return None
        claim = self.coordinates.notation.comparison(relation)
        return self.script.assertion(claim, f"apply to_{_LEMMAS[relation.sign]}; {tactic}", needs)

    def _take(self, each: Given | Replay) -> bool:
        if isinstance(each, Replay):
            return each.apply(self.known)
        proof, relation = each.proof, each.condition.relation
        for guard in each.condition.when:
            if (premise := self.established(guard)) is None:
                return False
            proof = f"({proof} {premise})"
        parts = with_guards(relation) if each.guarded else [relation]
        return all(
            self._assume(part, projection(proof, k, len(parts))) for k, part in enumerate(parts)
        )

    def _assume(self, relation: Comparison, proof: str) -> bool:
        if (needs := self._guards(relation)) is None:
            return False
        value = self.coordinates.value(relation.difference)
        if (clearing := self._clearing(value)) is None:
            return False
        claim = self.coordinates.notation.comparison(relation)
        name = self.script.assertion(claim, f"exact {proof}")
        if relation.sign == "!=" and relation.right == ZERO:
            self._divisors[relation.left] = name
        (poly, multiplier), sign = clearing, SIGN_OF[relation.sign]
        total = Term((f"from_{_LEMMAS[relation.sign]} {name}",)) * multiplier
        term = self.terms.deduced(poly, sign, [Term()], [total], "translate", needs)
        self.known.add(poly, sign, term)
        return True

    def _guards(self, relation: Comparison) -> list[str] | None:
        """The facts that no divisor in it is 0."""
        divisors = divisors_of(relation.difference)
        for divisor in divisors:
            if divisor not in self._divisors:
                if (name := self.established(Comparison(divisor, "!=", ZERO))) is None:
                    return None
                self._divisors[divisor] = name
        return [self._divisors[divisor] for divisor in divisors]

    def _clearing(self, value: Ratio) -> tuple[Poly, Term] | None:
        """A polynomial, and the positive term that the value must be multiplied by to give it."""
        for side in (1, -1):
            if term := self.known.show(side * value.bottom, Sign.POSITIVE):
                return side * value.top, term
        term = self.known.show(value.bottom, Sign.NONNULL)
        return (value.top * value.bottom, term.squared()) if term else None

    def _translation(self, value: Ratio, sign: Sign) -> str | None:
        if (clearing := self._clearing(value)) and (term := self.known.show(clearing[0], sign)):
            return " ".join(["translate", *written([clearing[1]], [term])])
        return None
