"""Decides "these hypotheses imply this goal" by a certificate or by a counterexample.

The search may be clever, for nothing is taken on its word: the kernel checks each certificate, and
a counterexample is put into the relations as they were written.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice, product
from typing import Any

import sympy

from rcfif_sym.errors import InputError
from rcfif_sym.formula.conditions import split
from rcfif_sym.formula.tree import Comparison, Formula
from rcfif_sym.proof.claims import Certificate, Outcome, Verdict, counted
from rcfif_sym.proof.relations import (
    Variables,
    auxiliaries,
    definitions,
    is_general_power,
    is_root,
    is_transcendental,
    needs,
)
from rcfif_sym.proof.search.premises import FEW_MOVES, MANY_MOVES, NEITHER, Premises
from rcfif_sym.proof.search.witnesses import guesses, refutation, short
from rcfif_sym.proof.statement import Statement, listed, sides

#: Digits to which constants are enclosed: short bounds make short certificates.
_DIGITS = (4, 12, 40)
#: The most ways to weaken the definitions of roots, and the most that get a thorough search.
_MOST_WAYS, _MOST_THOROUGH = 8, 2
_NO_POINT = "no rational point was found that meets the hypotheses"


def prove(hypotheses: Any, goal: Any, *, thorough: bool = True) -> Outcome:
    """Whether the hypotheses imply the goal, for all real values of the variables.

    Both are relations (text such as "r*q >= p + s", `Comparison`s or SymPy's), or lists of them.
    The signs that SymPy symbols are declared with count as hypotheses. The outcome is proved, with
    certificates; refuted, with an exact witness; or undecided. Without `thorough` the search gives
    up within a few small linear programmes.
    """
    given, wanted = listed(hypotheses), listed(goal)
    if not wanted:
        raise InputError("there is no goal to prove")
    if any(formula is sympy.false for formula in given):
        return Outcome.undecided(f"{_NO_POINT}: SymPy turned one of them into False")
    statement = Statement(given + wanted, relations=True)
    if name := statement.sympy.not_real():
        raise InputError(
            f"{name} is not real, and a claim is about real numbers:"
            " write its real and imaginary parts as two variables"
        )

    def decided() -> Outcome:
        read = statement.read
        stated, goals = ([*chain(*part)] for part in (read[: len(given)], read[len(given) :]))
        return decide(Variables(statement), stated, goals, thorough)

    constrained = {
        name for found in statement.read[: len(given)] for c in found for name in c.names
    }
    outcome = statement.in_every_reading(decided, constrained)
    if outcome.verdict is Verdict.REFUTED and not all(statement.read[: len(given)]):
        _refuse_lost_hypothesis(statement)
    if outcome.verdict is Verdict.PROVED and not all(statement.read[len(given) :]):
        # SymPy turns a relation such as x**2 >= 0 into `true` before it gets here.
        rest = f"{outcome.evidence}; one goal is " if any(statement.read[len(given) :]) else ""
        return replace(outcome, evidence=f"{rest}true on SymPy's word")
    return outcome


def _refuse_lost_hypothesis(statement: Statement) -> None:
    """A hypothesis that SymPy settled survives only in the symbols that it was about."""
    symbols = statement.sympy.symbols
    if set(statement.labels) - set(symbols) or not any(s.is_real for s in symbols.values()):
        raise InputError(
            "SymPy turned a hypothesis into True, from what its symbols were declared with, so it"
            " is lost: write it as text, or use those symbols in the goal"
        )


def decide(
    variables: Variables, given: list[Comparison], goals: list[Comparison], thorough: bool
) -> Outcome:
    """The outcome for comparisons that have been read."""
    search = _Search(variables, given, thorough)
    # A goal that cannot be read is an error, whatever becomes of the others.
    for goal in goals:
        variables.relation(goal)
    if next(search.premises([]), None) is None:
        return Outcome.undecided(_NO_POINT)
    undecided = None
    for goal in goals:
        failure = search.settle(goal)
        if failure is not None and failure.verdict is Verdict.REFUTED:
            return failure
        undecided = undecided or failure
    if undecided is None and (name := variables.statement.sympy.perhaps_not_real()):
        return Outcome.undecided(f"{name} is not known to be a real number")
    found = tuple(search.certificates.values())
    evidence = counted(len(found), "certificate") if found else "the goal is among the hypotheses"
    return undecided or Outcome(Verdict.PROVED, evidence, certificates=found)


class _Search:
    """The hypotheses, with the definitions that each goal may add to them."""

    def __init__(self, variables: Variables, given: list[Comparison], thorough: bool) -> None:
        self.variables, self.given, self.thorough = variables, given, thorough
        self.stated = [piece for hypothesis in given for piece in split(hypothesis)]
        # That a hypothesis holds says that it is defined. `Premises` sees to its divisors.
        self.free = set(filter(is_general_power, auxiliaries(sides(given))))
        asked = needs(sides(given))
        self.stated += [need for part, need in asked if need.sign != "!=" and part not in self.free]
        self.certificates: dict[tuple[str, ...], Certificate] = {}
        self._premises: dict[tuple[Comparison, ...], Premises] = {}

    def premises(self, formulas: list[Formula]) -> Iterator[Premises]:
        """The hypotheses, with the definitions of their parts and of those of `formulas`.

        A certificate needs a rational point, which w² = 2 lacks. Then half of it may do.
        """
        parts = [p for p in auxiliaries([*sides(self.stated), *formulas]) if p not in self.free]
        roots = [part for part in parts if is_root(part)]

        def defined(signs: dict[Formula, str], digits: int) -> Premises:
            key = tuple(c for part in parts for c in definitions(part, signs.get(part, ""), digits))
            if key not in self._premises:
                relations = [self.variables.relation(c) for c in (*self.stated, *key)]
                moves = 4 * FEW_MOVES if "==" in signs.values() else MANY_MOVES
                self._premises[key] = Premises(self.variables, relations, moves)
            return self._premises[key]

        whole = {root: "==" for root in roots if root.names}
        found = False
        for digits in _DIGITS[: 1 if all(part.names for part in parts) else None]:
            if (premises := defined(whole, digits)).sample is not None:
                found = True
                yield premises
        halved = [root for root in roots if not (found and root.names)]
        for signs in islice(product((">=", "<="), repeat=len(halved)), _MOST_WAYS if halved else 0):
            premises = defined(whole | dict(zip(halved, signs, strict=True)), _DIGITS[0])
            if premises.sample is not None:
                yield premises

    def settle(self, goal: Comparison) -> Outcome | None:
        """None if the goal is proved, and otherwise the outcome."""
        if not (obstacle := self._obstacle(goal, False)):
            return None
        for guess in self._candidates(goal):
            if outcome := refutation(self.variables, self.given, goal, guess):
                return outcome
        if self.thorough and not (obstacle := self._obstacle(goal, True)):
            return None
        return Outcome.undecided(self._explained(obstacle, goal))

    def _explained(self, obstacle: str, goal: Comparison) -> str:
        """The search's own reason misleads where it was not told all that the claim says."""
        sympy_parts = self.variables.statement.sympy
        parts = filter(is_transcendental, auxiliaries(sides([goal, *self.given])))
        unused = [f"what {p} means" for p in (*map(Formula.spelled, parts), *sympy_parts.foreign)]
        unused += [f"that {n} is whole" for n, s in sympy_parts.symbols.items() if s.is_integer]
        if unused and obstacle.startswith(NEITHER):
            return f"{NEITHER}: a proof cannot use {unused[0]}"
        return obstacle

    def _candidates(self, goal: Comparison) -> Iterator[dict[str, Any]]:
        moves = MANY_MOVES if self.thorough else FEW_MOVES
        for piece in split(goal):
            for premises in self.premises(sides([piece])):
                point = premises.against(self.variables.relation(piece), moves)
                if point is not None:
                    yield self.variables.values(point)
        if auxiliaries(sides([*self.given, goal])) or self.variables.statement.sympy.symbols:
            # The ring knows too little of these parts, and nothing of whole numbers.
            yield from guesses(self.variables.values(next(self.premises([])).sample or ()))

    def _obstacle(self, goal: Comparison, thorough: bool) -> str:
        # A definition presupposes that its part has a value, so that is shown first, without it.
        for part, need in needs(sides([goal])) if auxiliaries(sides([goal])) else ():
            if self._unproved(need, thorough):
                what = short(need.left.spelled(), "in the goal")
                if need.sign == "!=" and part.kind != "tan":
                    return f"the denominator {what} was not shown to differ from 0"
                shown = short(need.spelled(), "its argument in range")
                return f"{short(part.spelled(), part.kind)} needs {shown}, which was not shown"
        for piece in split(goal):
            if obstacle := self._unproved(piece, thorough):
                halves = [Comparison(piece.left, sign, piece.right) for sign in (">=", "<=")]
                if piece.sign != "==" or any(self._unproved(half, thorough) for half in halves):
                    return obstacle
        return ""

    def _unproved(self, goal: Comparison, thorough: bool) -> str:
        obstacles = []
        for premises in islice(self.premises(sides([goal])), _MOST_THOROUGH if thorough else None):
            obstacles.append(premises.obstacle(self.variables.relation(goal), thorough))
            if not obstacles[-1]:
                found = premises.certificates.values()
                self.certificates |= {(*c["hypotheses"], c["goal"]): c for c in found}
                return ""
        return obstacles[0] if obstacles else _NO_POINT
