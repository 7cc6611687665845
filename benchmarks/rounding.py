"""The error of float64 values as the roughness and the number of knots grow."""

import numpy as np

from benchmarks.timing import print_table
from rcfif_sym import fit
from rcfif_sym.paper.examples import spline


def errors(S, nu):
    at = np.random.default_rng(0).uniform(0, float(S.x[-1]), 500)
    right = np.array([float(S.mp(x, nu, dps=20)) for x in at])
    error = abs(S(at, nu) - right) / abs(right).max()
    return (f"{size:.0e}" if size else "0" for size in (np.median(error), error.max()))


def main():
    splines = {"Fig. 1(a)": spline("1a")}
    for knots, roughness in [
        (5, 0),
        (5, 0.5),
        (5, 0.9),
        (100, 0),
        (100, 0.1),
        (100, 0.5),
        (100, 0.9),
    ]:
        x = np.arange(knots)
        S = fit(x, x + 0.4 * np.sin(x), "increasing", roughness=roughness)
        splines[f"{knots} knots, roughness {roughness}"] = S
    print_table(
        ["spline", "S, median", "S, largest", "S′, median", "S′, largest"],
        ([name, *errors(S, 0), *errors(S, 1)] for name, S in splines.items()),
    )
