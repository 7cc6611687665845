"""Each figure is a ratio to a peer that is measured in the same run."""

import os
import sysconfig
from pathlib import Path
from unittest.mock import patch

import numpy as np
from scipy.interpolate import PchipInterpolator

from benchmarks.peers import plain_series
from benchmarks.timing import duration, print_table, python, race
from rcfif_sym import RationalCubicFIF, fit
from rcfif_sym.paper.examples import spline

POINTS = 10**6
RCFIF = str(Path(sysconfig.get_path("scripts")) / "rcfif")


def monotone_table(knots):
    """Uneven steps in both x and y."""
    rng = np.random.default_rng(0)
    return np.cumsum(rng.uniform(0.5, 1.5, knots)), np.cumsum(rng.uniform(0.1, 1, knots))


def evaluation(knots, share, ordered=False, graded=False, **environment):
    x, y = monotone_table(knots)
    if graded:
        x = np.linspace(0, 1, knots) ** 6
    S = RationalCubicFIF(x, y, alpha=share * np.diff(x) / (x[-1] - x[0]), r=3.5)
    at = np.random.default_rng(1).uniform(0, 1, POINTS)
    at = np.interp(np.sort(at) if ordered else at, np.linspace(0, 1, knots), x)
    peer = PchipInterpolator(x, y)
    with patch.dict(os.environ, environment):
        return race(lambda: S(at), lambda: peer(at), 9)


def fitting(then=lambda S: S):
    x, y = monotone_table(POINTS)
    return race(lambda: then(fit(x, y)), lambda: then(PchipInterpolator(x, y)), 5)


def fifty_digits():
    S = spline("1a")
    at, plain = [f"{x:.6f}" for x in np.linspace(0.123, 10.9, 200)], plain_series(S, 50)
    assert all(abs(S.mp(x) - plain(x)) < 1e-40 for x in at)
    times = race(lambda: [S.mp(x) for x in at], lambda: [plain(x) for x in at], 7)
    return tuple(time / len(at) for time in times)


def start(*words, runs=9):
    return race(lambda: python(*words), lambda: python("-c", "import numpy"), runs)


PCHIP, ONE_CORE = "PCHIP", {"OMP_NUM_THREADS": "1"}
CASES = [
    ("float64, α = a/2, 100 knots", PCHIP, lambda: evaluation(100, 0.5)),
    ("the same, 10,000 knots", PCHIP, lambda: evaluation(10_000, 0.5)),
    ("α = 0, 100 knots, random points", PCHIP, lambda: evaluation(100, 0)),
    ("α = 0, 100 knots, sorted points", PCHIP, lambda: evaluation(100, 0, ordered=True)),
    ("α = a/2, 100 knots, NumPy alone", PCHIP, lambda: evaluation(100, 0.5, RCFIF_NO_NUMBA="1")),
    ("α = a/2, 100 knots, one core", PCHIP, lambda: evaluation(100, 0.5, **ONE_CORE)),
    ("α = a/2, 100 knots at (i/99)⁶", PCHIP, lambda: evaluation(100, 0.5, graded=True)),
    ("`fit`, 10⁶ monotone points", "building PCHIP", fitting),
    ("the same, and a first value", "the same", lambda: fitting(lambda S: S(5.0))),
    ("`mp`, 50 digits, Fig. 1(a)", "a plain mpmath loop", fifty_digits),
    ("`rcfif verify`", "`import numpy`", lambda: start(RCFIF, "verify", runs=3)),
    ("`rcfif --help`", "`import numpy`", lambda: start(RCFIF, "--help")),
    ("`import rcfif_sym`", "`import numpy`", lambda: start("-c", "import rcfif_sym")),
]


def rows():
    for work, peer, measure in CASES:
        ours, theirs = measure()
        yield work, duration(ours), peer, duration(theirs), f"{ours / theirs:.3g}"


def main():
    print_table(["work", "time", "peer", "its time", "ratio"], rows())
