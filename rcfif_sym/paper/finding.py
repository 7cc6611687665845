"""Whether the paper's theorems stand, read off the verdicts of a run."""

from collections.abc import Iterable, Sequence

from rcfif_sym.proof.audit import Result
from rcfif_sym.proof.claims import Verdict

#: From the best to the worst. A theorem stands as well as the worst of its claims.
_STANDINGS = ("proved as printed", "proved once corrected", "only tested", "not established")
_AS_PRINTED, _CORRECTED, _TESTED, _OPEN = range(len(_STANDINGS))


def main_finding(results: Iterable[Result]) -> str:
    """One sentence on the numbered theorems among these results of the ledger."""
    worst: dict[str, int] = {}
    for result in results:
        if result.claim.id.startswith("thm-"):
            number = result.claim.where.removeprefix("Theorem ")
            worst[number] = max(worst.get(number, _AS_PRINTED), _standing(result))
    clauses = [
        f"{_subject(numbers)} {words}"
        for rank, words in enumerate(_STANDINGS)
        if (numbers := sorted(number for number in worst if worst[number] == rank))
    ]
    stand = max(worst.values(), default=_OPEN) <= _CORRECTED
    opening = "The main theorems stand" if stand else "Not all the main theorems are shown to stand"
    return f"{opening}: {'; '.join(clauses) or 'none was checked'}."


def _standing(result: Result) -> int:
    verdict = result.outcome.verdict
    if verdict is Verdict.REFUTED and result.correction is not None:
        return max(_CORRECTED, _standing(result.correction))
    if verdict is Verdict.TESTED:
        # Random trials beside a proof do not weaken it.
        return _AS_PRINTED if result.claim.id.endswith(".property") else _TESTED
    return _AS_PRINTED if verdict is Verdict.PROVED else _OPEN


def _subject(numbers: Sequence[str]) -> str:
    *others, last = numbers
    return f"{', '.join(others)} and {last} are" if others else f"{last} is"
