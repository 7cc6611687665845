"""The interpolant: its data, its pieces, its evaluation and its files."""
