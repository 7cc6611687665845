"""Whole theorems in Coq: the theory, the writer of a theorem's file, and the runner."""
