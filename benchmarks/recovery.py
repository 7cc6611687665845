"""How well `recover` finds the parameters of Fig. 1(a) from noisy samples.

Each figure is the largest error over the four intervals, as a median over seeded trials.
"""

import numpy as np

from benchmarks.timing import print_table
from rcfif_sym import recover
from rcfif_sym.paper.examples import spline

SAMPLES, TRIALS = 2_000, 11
NOISE = (0, 1e-6, 1e-4, 1e-2, 1e-1)


def errors(noise, seed):
    """The error in α with r known; and with r fitted, the errors in α and in r."""
    S = spline("1a")
    x = np.linspace(0, 11, SAMPLES)
    y = S(x) + np.random.default_rng(seed).normal(0, noise, SAMPLES)
    known, fitted = recover(S.x, S.y, x, y, S.d, S.r), recover(S.x, S.y, x, y, S.d, fit_r=True)
    pairs = (known.alpha, S.alpha), (fitted.alpha, S.alpha), (fitted.r, S.r)
    return [float(abs(np.subtract(found, true)).max()) for found, true in pairs]


def row(noise):
    medians = np.median([errors(noise, seed) for seed in range(TRIALS if noise else 1)], 0)
    return f"{noise:g}", *(f"{value:.1e}" for value in medians)


def main():
    print_table(("noise", "α, with r known", "α, with r fitted", "r"), map(row, NOISE))
