"""Splines beyond the paper's: with a hidden variable, and α-fractal ones."""
