"""Evaluation of a fractal function and of its derivatives, in every arithmetic."""

from rcfif_sym.spline.curve.exact import Encloser, KeptShape, Side
from rcfif_sym.spline.curve.floats import Curve

__all__ = ["Curve", "Encloser", "KeptShape", "Side"]
