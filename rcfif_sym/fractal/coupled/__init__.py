"""A fractal function that also holds scaled copies of a second, hidden one."""
