"""Proofs from products of the hypotheses as they are written, by linear programming."""
