"""The fixed point of knots, scalings and rational parts. It knows nothing of interpolation."""
