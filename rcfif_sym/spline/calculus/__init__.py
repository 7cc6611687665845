"""Derivatives, integrals, inverses, energy and dimension of a spline."""
