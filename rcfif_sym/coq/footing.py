"""What a proof stands on: Coq, computation alone, or also steps that are written in words."""

from enum import Enum, auto

from rcfif_sym.audit.entries.error import ErrorConstant
from rcfif_sym.audit.entries.order import Order
from rcfif_sym.audit.entries.theorem import Theorem
from rcfif_sym.coq.claims import Faults
from rcfif_sym.proof.audit import Result
from rcfif_sym.proof.claims import Verdict

#: These entries list no lemma, but rest on the invariance argument or on Peano's kernel theorem.
_WITH_ANALYSIS = (Theorem, ErrorConstant, Order)


class Footing(Enum):
    """The firmest first."""

    COQ = auto()
    COMPUTATION = auto()
    WORDS = auto()


def footing(result: Result, faults: Faults) -> Footing | None:
    """That of a proved claim, given what Coq has found in this run. Other claims have none."""
    if result.outcome.verdict is not Verdict.PROVED:
        return None
    if result.claim.id in faults and faults[result.claim.id] is None:
        return Footing.COQ
    in_words = (
        each.outcome.verdict is Verdict.CITED or isinstance(each.claim.check, _WITH_ANALYSIS)
        for each in (result, *result.foundations())
    )
    return Footing.WORDS if any(in_words) else Footing.COMPUTATION
