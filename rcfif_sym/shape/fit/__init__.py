"""From a table to a spline with a guaranteed shape."""
