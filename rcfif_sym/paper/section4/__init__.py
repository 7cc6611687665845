"""Section 4: monotonicity and convexity."""
