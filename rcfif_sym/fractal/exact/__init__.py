"""Exact and rigorous values: orbits, series and ranges."""
