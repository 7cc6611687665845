"""Section 3: the construction, and its error."""
