"""Puts a candidate counterexample into a claim as it was written."""

from collections.abc import Iterator, Mapping
from random import Random

from gmpy2 import mpq

from rcfif_sym.errors import InputError
from rcfif_sym.formula.exact import enclose, holds
from rcfif_sym.formula.tree import Comparison, Formula
from rcfif_sym.numbers import Exact, as_decimal
from rcfif_sym.proof.claims import Outcome, Verdict
from rcfif_sym.proof.relations import Variables

_LONGEST_SHOWN = 60
_GUESSES = 200
_SMALL = [mpq(n) for n in ("0", "1", "2", "1/2", "-1", "3", "1/4", "-2", "10", "1/10", "-1/2")]


def refutation(
    variables: Variables, given: list[Comparison], goal: Comparison, guess: Mapping[str, Exact]
) -> Outcome | None:
    """`refuted`, if the hypotheses hold at these values and the goal has a value and fails."""
    if (values := variables.statement.completed(guess)) is None:
        return None
    difference = goal.difference
    if Formula.of(0) in difference.args or -Formula.of(0) in difference.args:
        difference = next((arg for arg in difference.args if arg.names), difference)
    try:
        if not all(holds(hypothesis, values) for hypothesis in given) or holds(goal, values):
            return None
        value = value_text(difference, values)
    except InputError:
        return None
    shown = short(difference.spelled(), "the difference of the goal's sides")
    evidence = f"at the witness, {shown} is {value}, which is not {goal.sign.replace('<', '>')} 0"
    foreign = variables.statement.sympy.foreign
    witness = {variables.labels[k]: values[k] for k in variables.keys if k not in foreign}
    return Outcome(Verdict.REFUTED, evidence, witness or {"value": value})


def guesses(start: Mapping[str, Exact]) -> Iterator[dict[str, Exact]]:
    """Seeded points, each of which differs from `start` in some of its values."""
    random = Random(0)
    yield dict(start)
    for k in range(_GUESSES if start else 0):
        share = (k % 4 + 1) / 4
        yield {
            name: _SMALL[int(random.random() * len(_SMALL))] if random.random() < share else value
            for name, value in start.items()
        }


def value_text(formula: Formula, values: Mapping[str, Exact]) -> str:
    """The value: exactly if it is rational."""
    low, high = enclose(formula, values, 12)
    return str(low) if low == high else f"about {as_decimal(low, 10)}"


def short(text: str, otherwise: str) -> str:
    """The text, if it fits in a line of evidence."""
    return text if len(text) <= _LONGEST_SHOWN else otherwise
