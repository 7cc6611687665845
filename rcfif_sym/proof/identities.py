"""Compares formulas exactly, by cancelling their difference."""

from dataclasses import replace
from typing import Any

from rcfif_sym.errors import InputError
from rcfif_sym.formula.tree import Comparison, Formula
from rcfif_sym.numbers import exact
from rcfif_sym.proof.claims import IDENTITY, Certificate, Outcome, Verdict, counted
from rcfif_sym.proof.polynomials import Condition
from rcfif_sym.proof.relations import Variables, auxiliaries, is_transcendental
from rcfif_sym.proof.search.implication import decide
from rcfif_sym.proof.search.points import find_point
from rcfif_sym.proof.search.witnesses import refutation, value_text
from rcfif_sym.proof.statement import Statement, listed

_MOVES = 200


def compare(left: Any, right: Any) -> Outcome:
    """Proved if the two are equal entry by entry; refuted with a point at which they differ."""
    lefts, rights = listed(left), listed(right)
    if not lefts or len(lefts) != len(rights):
        raise InputError(f"an identity compares {len(lefts)} formulas with {len(rights)}")
    statement = Statement(lefts + rights, relations=False)
    pairs = tuple(zip(lefts, rights, strict=True))

    def decided() -> Outcome:
        variables = Variables(statement)
        certificates: list[Certificate] = []
        for k, pair in enumerate(pairs):
            [u], [v] = statement.read[k], statement.read[len(pairs) + k]
            what = "the two sides differ" + (f" in entry {k + 1}" if len(pairs) > 1 else "")
            outcome = _entry(variables, u, v, what)
            if outcome.verdict is not Verdict.PROVED:
                return replace(outcome, sides=(pair,))
            certificates += outcome.certificates
        evidence = counted(len(certificates), "certificate") if certificates else IDENTITY
        return Outcome(Verdict.PROVED, evidence, certificates=tuple(certificates), sides=pairs)

    return statement.in_every_reading(decided)


def _entry(variables: Variables, u: Formula, v: Formula, what: str) -> Outcome:
    equal = Comparison(u, "==", v)
    if (difference := (variables.ratio(u) - variables.ratio(v)).top).is_zero():
        return Outcome.proved(IDENTITY)
    statement, found = variables.statement, None
    if not (parts := auxiliaries([u, v])):
        apart = [Condition(p, "!=") for p in (difference, *variables.relation(equal).divisors)]
        point = find_point(variables.assumptions() + apart, len(variables.names), _MOVES)
        found = None if point is None else refutation(variables, [], equal, variables.values(point))
    elif not statement.sympy.not_real():
        # Each side equals itself exactly where it is defined.
        defined = [Comparison(side, "==", side) for side in (u, v)]
        found = decide(variables, defined, [equal], not any(map(is_transcendental, parts)))
    if found is None or found.verdict is Verdict.UNDECIDED:
        return Outcome.undecided(f"{what} in form, but no point was found at which they do")
    if found.verdict is Verdict.PROVED:
        return found
    witness = {k: found.witness[k] for k in variables.labels.values() if k in found.witness}
    named = {k: exact(witness[label]) for k, label in variables.labels.items() if label in witness}
    values = statement.completed(named) or named
    both = {"left side": value_text(u, values), "right side": value_text(v, values)}
    return Outcome(Verdict.REFUTED, what, dict(sorted(witness.items())) | both)
