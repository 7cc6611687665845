"""Printed notation in, SymPy out, and typesetting. This is the only reader of users' formulas."""
