"""How often `certify` decides a random spline of five points, and how quickly."""

import random
import time
from collections import Counter

import numpy as np

from benchmarks.random_splines import SHAPES, blind_spline, borderline_spline
from benchmarks.timing import duration, print_table
from rcfif_sym import certify

PER_SHAPE = 400


def row(name, make):
    rng, verdicts, times = random.Random(0), Counter(), []
    for shape in SHAPES * PER_SHAPE:
        S, start = make(rng, shape), time.perf_counter()
        verdicts[certify(S, shape).holds] += 1
        times.append(time.perf_counter() - start)
    counts = (f"{verdicts[verdict]:,}" for verdict in (True, False, None))
    return name, *counts, *map(duration, np.percentile(times, [50, 99, 100]))


def main():
    families = {"blind": blind_spline, "borderline": borderline_spline}
    print_table(
        ["splines", "proved", "refuted", "undecided", "median", "99th percentile", "slowest"],
        (row(*family) for family in families.items()),
    )
