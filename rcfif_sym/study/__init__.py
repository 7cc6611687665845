"""Convergence studies and error bounds."""
