"""A window in which to move a spline's parameters, and watch its curve and its verdict."""
