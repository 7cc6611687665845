"""Finds a certificate for a polynomial condition, and has the kernel check it."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from rcfif_sym.proof import kernel
from rcfif_sym.proof.claims import Certificate
from rcfif_sym.proof.polynomials import Condition, Point
from rcfif_sym.proof.search.geometry.cases import FALSE, Split, Stuck, record, refute
from rcfif_sym.proof.search.geometry.positivity import Budget
from rcfif_sym.proof.search.products.prover import QUICK, THOROUGH, Prover
from rcfif_sym.proof.search.products.terms import Term, TooLarge
from rcfif_sym.proof.search.products.weights import Proof

#: The budgets of a quick and of a thorough search by cases, tuned by experiment.
_QUICK_BUDGET, _THOROUGH_BUDGET = (40, 4_000, 600), (200, 20_000, 2_500)

Attempt = Proof | Split | list[Term] | str | None


def find_certificate(
    hypotheses: Sequence[Condition], goal: Condition, sample: Point, *, thorough: bool
) -> Certificate | str:
    """A certificate that the kernel has accepted, or else what stood in the way.

    The hypotheses must hold at `sample`.
    """
    if not goal.accepts(goal.poly(*sample)):
        return FALSE
    obstacle = "it is no combination of the hypotheses that was tried"
    for attempt in _attempts(hypotheses, goal, sample, thorough):
        if attempt == FALSE:
            return FALSE
        if isinstance(attempt, str):
            obstacle = attempt
        elif attempt is not None:
            certificate = _certificate(hypotheses, goal, sample, attempt)
            try:
                kernel.check(certificate)
            except kernel.Rejected as reason:
                obstacle = f"the kernel rejected the proof that was found, as {reason}"
            else:
                return certificate
    return obstacle


def _attempts(
    hypotheses: Sequence[Condition], goal: Condition, sample: Point, thorough: bool
) -> Iterator[Attempt]:
    """The searches, cheapest first."""
    prover = Prover(hypotheses, goal.poly.context().constant(1), sample)
    yield prover.prove(goal, ())
    yield _by_cases(hypotheses, goal, Budget(0, 0, 0))
    yield prover.prove(goal, QUICK)
    yield _by_cases(hypotheses, goal, Budget(*(_THOROUGH_BUDGET if thorough else _QUICK_BUDGET)))
    if thorough:
        yield prover.prove(goal, THOROUGH)


def _by_cases(hypotheses: Sequence[Condition], goal: Condition, budget: Budget) -> Attempt:
    if goal.sign == "==":
        return None
    failure = (Condition(goal.poly**2, ">") if goal.sign == "!=" else goal).negated()
    with suppress(TooLarge, OverflowError):
        try:
            return refute([*hypotheses, failure], len(hypotheses), budget)
        except Stuck as obstacle:
            return str(obstacle)
    return "its polynomials grow too large"


def _certificate(
    hypotheses: Sequence[Condition],
    goal: Condition,
    sample: Point,
    proof: Proof | Split | list[Term],
) -> Certificate:
    statement = {
        "hypotheses": [str(hypothesis) for hypothesis in hypotheses],
        "goal": str(goal),
        "point": dict(zip(goal.poly.context().names(), map(str, sample), strict=True)),
    }
    if isinstance(proof, Split):
        return {"format": kernel.FORMAT_OF_CASES, **statement, **record(proof)}
    if not isinstance(proof, Proof):
        proof = _direct(proof, len(hypotheses))
    multiplier, terms = ([term.record() for term in side] for side in proof)
    return {"format": kernel.FORMAT, **statement, "multiplier": multiplier, "sum": terms}


def _direct(terms: list[Term], failure: int) -> Proof:
    """M · (−goal) + S = 0, written as M · goal = S."""
    multiplier = [
        term._replace(hypotheses=tuple(j for j in term.hypotheses if j != failure))
        for term in terms
        if term.hypotheses.count(failure) == 1
    ]
    return Proof(multiplier, [term for term in terms if term.hypotheses.count(failure) != 1])
