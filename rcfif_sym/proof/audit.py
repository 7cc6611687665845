"""Runs claims, and passes each verdict on to the claims that rest on it."""

import traceback
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from rcfif_sym.errors import InputError
from rcfif_sym.numbers import quoted
from rcfif_sym.progress import track
from rcfif_sym.proof.checks import outcome_of
from rcfif_sym.proof.claims import Claim, Effort, Outcome, Verdict


@dataclass(frozen=True)
class Result:
    """A claim with its final outcome, and the results of the claims that it names."""

    claim: Claim
    outcome: Outcome
    supports: tuple["Result", ...] = ()
    correction: "Result | None" = None

    @property
    def as_expected(self) -> bool:
        """Whether the verdict is the one declared. `undecided` never is."""
        verdict, expected = self.outcome.verdict, self.claim.expected
        if expected is None:
            return verdict.stands
        mended = self.correction is None or self.correction.outcome.verdict.stands
        return verdict is expected and verdict is not Verdict.UNDECIDED and mended

    def foundations(self) -> list["Result"]:
        """Everything that the claim rests on, directly or not, each once."""
        found: dict[str, Result] = {}
        pending = list(self.supports)
        for result in pending:
            if result.claim.id not in found:
                found[result.claim.id] = result
                pending.extend(result.supports)
        return list(found.values())


def run(
    claims: Sequence[Claim], effort: Effort | None = None, *, known: Iterable[Claim] = ()
) -> list[Result]:
    """Check `claims`, in order. They may rest on each other, and on the claims in `known`."""
    by_id: dict[str, Claim] = {}
    for claim in claims:
        if by_id.setdefault(claim.id, claim) is not claim:
            raise InputError(f"two claims have the id {quoted(claim.id)}")
    audit = _Audit({claim.id: claim for claim in known} | by_id, effort or Effort())
    return [audit.with_correction(claim) for claim in track(by_id.values(), "checking claims")]


def describe_error(error: BaseException) -> str:
    """An exception in one line, with the last line outside any library that led to it."""
    if isinstance(error, InputError):
        return str(error)
    frames = traceback.extract_tb(error.__traceback__)
    library = (str(Path(__file__).parent), str(Path(traceback.__file__).parent), "<")
    own = [
        f for f in frames if not f.filename.startswith(library) and "-packages" not in f.filename
    ]
    place = f" ({Path(own[-1].filename).name}, line {own[-1].lineno})" if own else ""
    # Unlike str(), this survives an exception that cannot print itself.
    message = str(traceback.TracebackException.from_exception(error))
    notes = "".join(f"; {note}" for note in getattr(error, "__notes__", ()))
    return f"{type(error).__name__}: {message}".removesuffix(": ") + place + notes


class _Audit:
    def __init__(self, claims: dict[str, Claim], effort: Effort) -> None:
        self.claims, self.effort = claims, effort
        self.results: dict[str, Result] = {}

    def with_correction(self, claim: Claim) -> Result:
        result = self.result(claim)
        if result.outcome.verdict is not Verdict.REFUTED:
            return result
        name = claim.correction or f"{claim.id}.corrected"
        if name in self.claims:
            return replace(result, correction=self.result(self.claims[name]))
        if claim.correction:
            return replace(result, outcome=Outcome.undecided(f"its correction {name} is unknown"))
        return result

    def result(self, claim: Claim) -> Result:
        # A stack rather than recursion: a chain of claims may be long.
        path = [claim]
        while path:
            last = path[-1]
            waiting = [n for n in last.rests_on if n in self.claims and n not in self.results]
            names = [step.id for step in path]
            if last.id in self.results:
                path.pop()
            elif not waiting:
                self.results[last.id] = self._checked(last)
            elif waiting[0] in names:
                circle = names[names.index(waiting[0]) :]
                outcome = Outcome.undecided(f"circular: {' rests on '.join([*circle, circle[0]])}")
                self.results |= {name: Result(self.claims[name], outcome) for name in circle}
            else:
                path.append(self.claims[waiting[0]])
        return self.results[claim.id]

    def _checked(self, claim: Claim) -> Result:
        supports = tuple(self.results[name] for name in claim.rests_on if name in self.claims)
        for name in claim.rests_on:
            if name not in self.claims:
                return Result(
                    claim, Outcome.undecided(f"rests on {name}, which is unknown"), supports
                )
        return Result(claim, _capped(self._own_outcome(claim), supports), supports)

    def _own_outcome(self, claim: Claim) -> Outcome:
        try:
            outcome = outcome_of(claim.check, self.effort)
        except KeyboardInterrupt:
            raise
        except BaseException as error:  # a user's check may even call sys.exit
            return Outcome.undecided(f"error: {describe_error(error)}")
        if claim.expected is Verdict.REFUTED:
            # Its author says that these steps build a counterexample.
            outcome = outcome.failed_step or outcome
        if outcome.verdict is Verdict.REFUTED and not outcome.witness:
            evidence = f"fails, but with no witness: {outcome.evidence}"
            return replace(outcome, verdict=Verdict.UNDECIDED, evidence=evidence)
        return outcome


def _capped(outcome: Outcome, supports: Sequence[Result]) -> Outcome:
    """A claim is no stronger than what it rests on. A witness needs no support."""
    if not outcome.verdict.stands:
        return outcome
    for weak, cap in (
        (Verdict.REFUTED, Verdict.UNDECIDED),
        (Verdict.UNDECIDED, Verdict.UNDECIDED),
        (Verdict.TESTED, Verdict.TESTED),
    ):
        names = [support.claim.id for support in supports if support.outcome.verdict is weak]
        if names and outcome.verdict is not cap:
            evidence = f"rests on {', '.join(names)} ({weak}); {outcome.evidence}"
            return replace(outcome, verdict=cap, evidence=evidence)
    return outcome
