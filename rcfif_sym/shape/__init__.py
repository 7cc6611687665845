"""Slopes, shape conditions, fitting, certification and optimisation."""
