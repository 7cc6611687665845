"""Everyday calls beside SciPy's `PchipInterpolator`, at 20 knots unless stated."""

import tempfile
from pathlib import Path
from timeit import Timer

import numpy as np
from scipy.interpolate import PchipInterpolator

from benchmarks.speed import evaluation, monotone_table
from benchmarks.timing import duration, print_table, python, race, seconds
from rcfif_sym import fit

_SECONDS_PER_RUN = 0.002
# The last line is Linux's count of the peak memory, in kB.
_FIT = """
import sys, pathlib
from rcfif_sym.cli.main import main
assert main(["fit", sys.argv[1], "-o", sys.argv[2]]) == 0
print(pathlib.Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0])
"""


def per_call(ours, peer, runs=40):
    """The best time of one call of each. Short runs by turns, so that some escape any load."""
    ours(), peer()
    counts = [max(1, int(_SECONDS_PER_RUN / Timer(work).timeit(1))) for work in (ours, peer)]
    times = race(lambda: Timer(ours).timeit(counts[0]), lambda: Timer(peer).timeit(counts[1]), runs)
    return tuple(time / count for time, count in zip(times, counts, strict=True))


def calls(roughness=0):
    x, y = monotone_table(20)
    return x, y, fit(x, y, roughness=roughness), PchipInterpolator(x, y)


def one_value(roughness):
    _, _, S, peer = calls(roughness)
    return per_call(lambda: S(7.3), lambda: peer(7.3))


def hundred_values():
    x, _, S, peer = calls()
    at = np.random.default_rng(1).uniform(x[0], x[-1], 100)
    return per_call(lambda: S(at), lambda: peer(at))


def integral():
    _, _, S, peer = calls()
    return per_call(lambda: S.integrate(2.1, 17.3), lambda: peer.integrate(2.1, 17.3))


def inverse(method):
    _, _, S, peer = calls()
    ours = getattr(S, method)
    return per_call(lambda: ours(5.3), lambda: peer.solve(5.3))


def first_value(knots, slopes):
    x, y = monotone_table(knots)
    return per_call(lambda: fit(x, y, slopes=slopes)(5.3), lambda: PchipInterpolator(x, y)(5.3), 15)


def fitting_a_file(count=10**6):
    with tempfile.TemporaryDirectory() as folder:
        table, model, output = Path(folder, "table.csv"), Path(folder, "model.json"), []
        np.savetxt(table, np.transpose(monotone_table(count)), "%.6f", ",")
        time = seconds(lambda: output.append(python("-c", _FIT, str(table), str(model))))
    return f"{duration(time)}, {int(output[0].split()[-1]) * 1024 / 1e9:.2g} GB"


def rows():
    yield "one value", one_value(0)
    yield "the same at roughness 0.5", one_value(0.5)
    yield "100 values", hundred_values()
    yield "`integrate`", integral()
    yield "`solve` for one value", inverse("solve")
    yield "`roots` for one value", inverse("roots")
    for slopes in ("arithmetic", "adaptive"):
        for knots in (10, 1_000, 2_000, 2_001, 100_000):
            yield f"`fit` and a first value, {knots:,} knots, {slopes}", first_value(knots, slopes)
    yield "10⁶ values, α = a/2, 5 knots, Numba loaded", evaluation(5, 0.5)
    yield "the same on one core", evaluation(5, 0.5, OMP_NUM_THREADS="1")


def main():
    print_table(
        ["work", "time", "PCHIP's time", "ratio"],
        (
            (work, duration(ours), duration(theirs), f"{ours / theirs:.2g}")
            for work, (ours, theirs) in rows()
        ),
    )
    print(f"| `rcfif fit` on 10⁶ rows, with `-o` | {fitting_a_file()} | | |")
