"""From the formulas that a user writes for a scheme to its polynomials."""
