"""Proofs and points from charts, in which the hypotheses are coordinates."""
