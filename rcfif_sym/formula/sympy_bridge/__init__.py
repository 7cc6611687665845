"""From SymPy's objects and floats to formulas, and from formulas to SymPy."""
