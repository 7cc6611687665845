"""Makes the spline of one mesh, and measures its error."""
