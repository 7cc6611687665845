"""Hypothesis strategies for data of a given shape, and for splines that the theorems admit.

Examples are built to meet the conditions, not filtered by them. Each number costs one choice
from a short list, so examples are cheap and shrink towards small whole numbers.
"""

from rcfif_sym.strategies.data import Dataset, datasets
from rcfif_sym.strategies.parameters import bounded_slope_splines
from rcfif_sym.strategies.whole_splines import splines

__all__ = ["Dataset", "bounded_slope_splines", "datasets", "splines"]
