"""The ways to check a claim. Each returns a check, and does its work only when that is run."""

import inspect
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import Any

from rcfif_sym.errors import InputError
from rcfif_sym.proof.claims import IDENTITY, Check, Effort, Outcome, Verdict, counted, truth

_LONGEST_SHOWN = 80


def identity(left: Any, right: Any, title: str = "") -> Check:
    """Two formulas, or two sequences of them, are equal wherever both are defined.

    Each is a SymPy expression, an exact number or text.
    """

    def check(_: Effort) -> Outcome:
        from rcfif_sym.proof.identities import compare

        return replace(compare(left, right), title=title)

    return check


def implies(hypotheses: Any, goal: Any, title: str = "") -> Check:
    """For all real values of the variables, the hypotheses imply the goal.

    Both are relations, as text or in SymPy, or lists of them.
    """

    def check(_: Effort) -> Outcome:
        from rcfif_sym.proof.search import prove

        return replace(prove(hypotheses, goal), title=title)

    return check


def for_all(strategy: Any, holds: Callable[[Any], object], title: str = "") -> Check:
    """`holds(example)` for the examples of a Hypothesis strategy: at best `tested`.

    It fails by returning False or a verdict of `certify`, or by an `assert`. The evidence is what
    the verdict or the assertion said.
    """

    def check(effort: Effort) -> Outcome:
        from rcfif_sym.proof.properties import try_examples

        return replace(try_examples(strategy, holds, effort), title=title)

    return check


def fact(holds: object, evidence: str, /, **witness: object) -> Outcome:
    """The result of a finite exact computation: proved, or refuted by the values named.

    `holds` is True or False (Python's, NumPy's or SymPy's), or what `certify` or `prove` returned.
    """
    if isinstance(holds, Outcome):
        return replace(holds, title=evidence)
    if (answer := truth(holds, "a fact must be")) is None:
        return Outcome.undecided(f"{evidence}: {getattr(holds, 'reason', '')}")
    return Outcome.proved(evidence) if answer else Outcome.refuted(evidence, **witness)


def cited(source: str) -> Check:
    """A fact that is taken from the literature, and not checked."""
    return lambda _: Outcome(Verdict.CITED, source)


def written(proof: str) -> Outcome:
    """A step with a short written proof. No program checks it, so it counts as `cited`."""
    return Outcome(
        Verdict.CITED, "written proof, not machine-checked", title=" ".join(proof.split())
    )


def steps(parts: Callable[..., Iterable[Check | Outcome]]) -> Check:
    """Make one check of a generator of checks and outcomes. It may take the `Effort`.

    The generator runs when the claim is checked, so its errors count against that claim alone.
    The verdict is that of the weakest step. But one false step among several is no counterexample
    to the statement, so it leaves that undecided, unless the claim expects to be refuted.
    """

    def check(effort: Effort) -> Outcome:
        found = parts(effort) if inspect.signature(parts).parameters else parts()
        return _combined([outcome_of(part, effort) for part in found])

    return check


def cases(parts: Callable[..., Iterable[Check | Outcome]]) -> Check:
    """Like `steps`, where each part is a part of the statement: one that fails refutes it."""

    def check(effort: Effort) -> Outcome:
        outcome = steps(parts)(effort)
        refuted = [part for part in outcome.steps if part.verdict is Verdict.REFUTED]
        return _passed_on(refuted[0], outcome.steps) if refuted else outcome

    return check


def outcome_of(check: Any, effort: Effort) -> Outcome:
    """Run a check or a generator of steps. An outcome stands for itself."""
    if isinstance(check, Outcome):
        return check
    if not callable(check):
        raise InputError(
            f"a {type(check).__name__} is not a check: use identity, implies, for_all or fact"
        )
    outcome = (steps(check) if inspect.isgeneratorfunction(check) else check)(effort)
    if not isinstance(outcome, Outcome):
        raise InputError(
            f"the check gave a {type(outcome).__name__}, not an Outcome;"
            " a function may yield checks, but not return one"
        )
    return outcome


def _combined(parts: list[Outcome]) -> Outcome:
    if not parts:
        return Outcome.undecided("the check has no steps")
    for k, part in enumerate(parts, 1):
        if (failed := part.failed_step or part).verdict is Verdict.REFUTED:
            refuted = _passed_on(replace(failed, title=part.title), parts)
            if len(parts) == 1 and failed is part:
                return refuted
            at = ", ".join(f"{name} = {value}" for name, value in failed.witness.items())
            step = f"step {k} of {len(parts)} fails, which does not refute the statement"
            evidence = f"{step}: {refuted.evidence}" + f" ({at})" * (0 < len(at) <= _LONGEST_SHOWN)
            return Outcome(Verdict.UNDECIDED, evidence, steps=tuple(parts), failed_step=refuted)
    for part in parts:
        if part.verdict is Verdict.UNDECIDED:
            return _passed_on(part, parts)
    verdicts = {part.verdict for part in parts}
    verdict = next(v for v in (Verdict.TESTED, Verdict.CITED, Verdict.PROVED) if v in verdicts)
    return Outcome(verdict, _summary(parts), steps=tuple(parts))


def _passed_on(part: Outcome, parts: Iterable[Outcome]) -> Outcome:
    evidence = f"{part.title}: {part.evidence}" if part.title else part.evidence
    return Outcome(part.verdict, evidence, part.witness, steps=tuple(parts))


def _summary(parts: list[Outcome]) -> str:
    leaves = list(_leaves(parts))
    certificates = {(*c["hypotheses"], c["goal"]) for leaf in leaves for c in leaf.certificates}
    counts = {
        "certificate": len(certificates),
        IDENTITY: sum(leaf.evidence == IDENTITY for leaf in leaves),
    }
    others = (
        leaf.evidence for leaf in leaves if not leaf.certificates and leaf.evidence != IDENTITY
    )
    totals = [counted(count, noun) for noun, count in counts.items() if count]
    # What no program has checked comes first, where a shortened line still shows it.
    unchecked = [leaf.evidence for leaf in leaves if leaf.verdict is Verdict.CITED]
    return "; ".join(dict.fromkeys([*unchecked, *totals, *others]))


def _leaves(parts: Iterable[Outcome]) -> Iterator[Outcome]:
    for part in parts:
        yield from _leaves(part.steps) if part.steps else [part]
