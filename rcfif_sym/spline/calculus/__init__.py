"""Derivatives, integrals, inverses, energy and dimension of a spline."""

from rcfif_sym.pickles import forwarding

__getattr__ = forwarding("spline.calculus")
