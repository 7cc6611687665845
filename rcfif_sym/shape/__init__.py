"""What a shape asks of a spline, and the tools that keep, decide or optimise it."""
