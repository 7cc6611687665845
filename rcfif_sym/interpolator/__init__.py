"""`fit` behind the interface of SciPy's `PchipInterpolator`."""

from rcfif_sym.interpolator.interface import Interpolator

__all__ = ["Interpolator"]
