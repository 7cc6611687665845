"""Every claim about the paper: the entries of its paper file, and the claims that need code."""

from dataclasses import replace
from fnmatch import fnmatchcase
from importlib import import_module

from rcfif_sym.paper.common.notation import paper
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
    "section4.inequalities",
    "section4.fitted",
    "section4.sharp",
    "section5.bands",
    "section5.solvers",
    "section5.energy",
    "section5.dimension",
    "section5.hidden",
    "section5.subdivision",
    "section6.slope_rule",
    "section6.tables",
    "section6.roughness",
    "section6.locality",
    "section4.random_trials",
)
#: The module that an entry of the file follows: that of the first pattern which its id matches.
_PLACES = {
    "*-3.*": "section3.construction",
    "fig-*": "section6.tables",
    "*": "section4.inequalities",
}


def claims() -> list[Claim]:
    """The ledger. A claim that declares no other verdict must be proved."""
    parts = {name: [*import_module(f"rcfif_sym.paper.{name}").CLAIMS] for name in MODULES}
    for claim in paper().claims:
        parts[next(m for ids, m in _PLACES.items() if fnmatchcase(claim.id, ids))].append(claim)
    return [
        replace(claim, expected=claim.expected or Verdict.PROVED)
        for part in parts.values()
        for claim in part
    ]
