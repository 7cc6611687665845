"""Checks what any paper states: its formulas, theorems, error constants, orders and examples."""
