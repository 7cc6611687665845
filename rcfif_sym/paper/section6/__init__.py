"""Section 6: the numerical examples."""
