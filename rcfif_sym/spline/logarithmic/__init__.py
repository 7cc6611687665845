"""A spline on logarithmic axes, used in the data's own units."""
