"""Rigorous bounds on the error of a spline: the paper's, and one for any scheme."""
