"""Values and integrals in float64, by NumPy or Numba."""
