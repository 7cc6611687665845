"""Keeping a spline above or below a curve, and deciding whether it stays there."""
