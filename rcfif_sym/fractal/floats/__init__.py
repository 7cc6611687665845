"""Values and integrals in float64. The three evaluators `with_…` agree to the bit."""
