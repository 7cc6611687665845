"""Slopes that make a spline twice differentiable."""
