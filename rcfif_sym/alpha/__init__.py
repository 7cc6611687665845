"""α-fractal functions: a function f, perturbed by scaled copies of its distance from a base."""
