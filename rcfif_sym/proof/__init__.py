"""Claims and verdicts, the search for certificates, and the kernel that checks them."""

from rcfif_sym.proof.checks import cases, cited, fact, for_all, identity, implies, steps, written
from rcfif_sym.proof.claims import Claim, Effort, Fault, Outcome, Verdict

__all__ = [
    "Claim",
    "Effort",
    "Fault",
    "Outcome",
    "Verdict",
    "cases",
    "cited",
    "fact",
    "for_all",
    "identity",
    "implies",
    "steps",
    "written",
]
