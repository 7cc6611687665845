"""Every claim about the paper, gathered from the modules that declare them."""

from dataclasses import replace
from importlib import import_module

from rcfif_sym.proof.claims import Claim, Verdict

#: The modules of this package that export `CLAIMS`, in the paper's order.
MODULES: tuple[str, ...] = (
    # One module a line.
    "lemmas",
    "construction",
    "norms",
    "error_classical",
    "error_theorems",
    "error_orders",
    "error_tensions",
    "error_properties",
    "coefficients",
    "reductions",
    "monotone",
    "convex",
    "convex_monotone",
    "bands",
    "extension_solvers",
    "extension_energy",
    "extension_dimension",
    "slope_rule",
    "example_tables",
    "example_figures",
    "example_roughness",
    "example_locality",
    "properties",
)


def claims() -> list[Claim]:
    """The ledger. A claim that declares no other verdict must be proved."""
    return [
        replace(claim, expected=claim.expected or Verdict.PROVED)
        for name in MODULES
        for claim in import_module(f"rcfif_sym.paper.{name}").CLAIMS
    ]
