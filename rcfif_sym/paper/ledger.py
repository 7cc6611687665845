"""Every claim about the paper, gathered from the modules that declare them."""

from dataclasses import replace
from importlib import import_module

from rcfif_sym.proof.claims import Claim, Verdict

#: The modules of this package that export `CLAIMS`, in the paper's order.
MODULES: tuple[str, ...] = (
    # One module a line.
    "lemmas",
    "section3.construction",
    "section3.norms",
    "section3.classical_error",
    "section3.error_theorems",
    "section3.orders",
    "section3.tension_orders",
    "section3.random_trials",
    "section4.coefficients",
    "section4.reductions",
    "section4.monotone",
    "section4.convex",
    "section4.convex_monotone",
    "section5.bands",
    "section5.solvers",
    "section5.energy",
    "section5.dimension",
    "section6.slope_rule",
    "section6.tables",
    "section6.figures",
    "section6.roughness",
    "section6.locality",
    "section4.random_trials",
)


def claims() -> list[Claim]:
    """The ledger. A claim that declares no other verdict must be proved."""
    return [
        replace(claim, expected=claim.expected or Verdict.PROVED)
        for name in MODULES
        for claim in import_module(f"rcfif_sym.paper.{name}").CLAIMS
    ]
