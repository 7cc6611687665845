"""Deciding, in exact arithmetic, whether a fractal function is ≥ 0 or never falls."""
