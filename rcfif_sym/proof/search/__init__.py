"""The search for certificates and counterexamples. Nothing here is trusted."""

from rcfif_sym.proof.search.implication import prove

__all__ = ["prove"]
