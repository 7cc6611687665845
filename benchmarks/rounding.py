"""The error of float64 values on the data of Fig. 1, as the scalings near their bound."""

from fractions import Fraction

import numpy as np

from benchmarks.timing import print_table
from rcfif_sym.paper.examples import spline


def errors(S, nu):
    at = np.random.default_rng(0).uniform(0, 11, 500)
    right = np.array([float(S.mp(x, nu, dps=20)) for x in at])
    error = abs(S(at, nu) - right) / abs(right).max()
    return f"{np.median(error):.0e}", f"{error.max():.0e}"


def main():
    figure = spline("1a")
    splines = {
        f"α = {share}·a": figure.with_scalings([Fraction(share) * a for a in figure.a])
        for share in ("0", "0.1", "0.5", "0.9")
    }
    print_table(
        ["scalings", "S, median", "S, largest", "S′, median", "S′, largest"],
        (
            [name, *errors(S, 0), *errors(S, 1)]
            for name, S in (splines | {"Fig. 1(a)": figure}).items()
        ),
    )
