"""From a table to a spline with a guaranteed shape."""

from rcfif_sym.pickles import forwarding

__getattr__ = forwarding("shape.fit")
