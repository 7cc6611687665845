"""The splines that users hold: their calculus, model files and plots."""
