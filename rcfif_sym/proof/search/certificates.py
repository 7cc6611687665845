"""Finds a certificate for a polynomial condition, and has the kernel check it."""

from collections.abc import Sequence

from rcfif_sym.proof import kernel
from rcfif_sym.proof.claims import Certificate
from rcfif_sym.proof.polynomials import Condition, Point
from rcfif_sym.proof.search.prover import QUICK, THOROUGH, Prover


def find_certificate(
    hypotheses: Sequence[Condition], goal: Condition, sample: Point, *, thorough: bool
) -> Certificate | str:
    """A certificate that the kernel has accepted, or else what stood in the way.

    The hypotheses must hold at `sample`.
    """
    ring = goal.poly.context()
    if not goal.accepts(goal.poly(*sample)):
        return "it fails at a point that meets the hypotheses"
    stages = QUICK + THOROUGH if thorough else QUICK
    if (proof := Prover(hypotheses, ring.constant(1), sample).prove(goal, stages)) is None:
        return "no sum of products of the hypotheses and squares was found"
    certificate = {
        "format": kernel.FORMAT,
        "hypotheses": [str(hypothesis) for hypothesis in hypotheses],
        "goal": str(goal),
        "point": dict(zip(ring.names(), map(str, sample), strict=True)),
        "multiplier": [term.record() for term in proof.multiplier],
        "sum": [term.record() for term in proof.terms],
    }
    try:
        kernel.check(certificate)
    except kernel.Rejected as reason:
        return f"the kernel rejected the proof that was found: {reason}"
    return certificate
