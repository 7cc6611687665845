"""From a scheme and data to a spline: by rules, or by the scheme's own conditions."""
