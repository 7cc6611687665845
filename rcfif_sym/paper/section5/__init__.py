"""Section 5: extensions."""
