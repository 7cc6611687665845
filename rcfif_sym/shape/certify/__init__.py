"""Deciding the shape of any spline."""
