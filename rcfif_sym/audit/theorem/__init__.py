"""Proves a theorem from its conditions, case by case, with certificates."""
