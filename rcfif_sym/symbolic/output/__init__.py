"""A scheme's derivation as text, LaTeX, JSON and Python."""
