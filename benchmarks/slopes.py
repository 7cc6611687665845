"""The error of each slope rule over PCHIP's, on smooth functions at 6 to 51 knots.

`python -m benchmarks.slopes TABLE.csv ...` also leaves out each inner point of those tables.
"""

import sys

import numpy as np
from numpy import cos, exp, log, pi, sin, sqrt, tanh
from scipy import special
from scipy.interpolate import PchipInterpolator

from benchmarks.timing import print_table
from rcfif_sym import fit

RULES = ("arithmetic", "high-order", "adaptive")
KNOTS = (6, 8, 11, 15, 22, 33, 50)
# The adaptive rule's results on these two lists were in view while it was tuned.
MONOTONE = [
    (lambda x: exp(-2 * x), 0, 3),
    (lambda x: exp(x * x), 0, 1.5),
    (lambda x: exp(-3 * exp(-x)), -1, 5),
    (lambda x: exp(-1 / x), 0.2, 4),
    (lambda x: x**3 / (1 + x**3), 0, 4),
    (lambda x: x / sqrt(1 + x * x), -3, 4),
    (lambda x: x**5 + x, -1, 1.2),
    (lambda x: x**-2.0, 0.5, 4),
    (lambda x: log(1 + exp(3 * x)), -2, 2),
    (lambda x: x + tanh(4 * x) / 2, -2, 1.5),
    (np.cbrt, 0.2, 8),
    (np.arcsin, -0.9, 0.95),
    (np.sinh, -2, 3),
    (special.ndtri, 0.03, 0.9),
    (special.exp1, 0.2, 3),
    (lambda x: special.gammainc(3, x), 0, 9),
]
TURNING = [
    (special.j0, 0, 8),
    (special.gamma, 0.4, 4),
    (lambda x: x * log(x), 0.05, 2),
    (lambda x: exp(-x) * cos(2 * x), 0, pi),
    (lambda x: x**3 - 2 * x, -2, 2.2),
    (lambda x: exp(sin(x)), 0, 6),
    (lambda x: x**3 / np.expm1(x), 0.1, 10),
    (lambda x: 1 / np.cosh(2 * x), -2, 3),
]

# These were chosen afterwards, and had no part in that.
FRESH_MONOTONE = [
    (lambda x: special.expit(1.7 * x), -4, 3),
    (np.log1p, 0, 20),
    (lambda x: x / (0.3 + x), 0, 5),
    (special.i0, 0.1, 4),
    (lambda x: x**1.5, 0.1, 6),
    (special.ellipk, 0, 0.95),
    (lambda x: 1 - exp(-((x / 2) ** 2.5)), 0.2, 4),
    (np.tan, -1.1, 1.3),
    (special.digamma, 0.4, 6),
    (lambda x: x + 0.8 * sin(x), 0, 8),
    (lambda x: exp(17.6 * x / (243 + x)), -30, 50),
    (lambda x: 1 / tanh(x) - 1 / x, 0.1, 8),
    (special.erfcx, 0, 5),
    (lambda x: special.lambertw(x).real, 0, 10),
    (lambda x: np.arcsinh(5 * x), -1, 2),
    (lambda x: (1 - x / 45) ** 5.2, 0, 40),
]
FRESH_TURNING = [
    (lambda x: special.airy(x)[0], -5, 2),
    (lambda x: x**-12.0 - x**-6.0, 0.95, 2.5),
    (special.dawsn, 0, 5),
    (lambda x: x * x * exp(-x * x), 0.1, 3),
    (lambda x: special.sici(x)[0], 0, 10),
    (lambda x: exp(-0.3 * x) - exp(-2 * x), 0, 10),
    (lambda x: 1 / (1 + 9 * (x - 0.3) ** 2), -1, 1.4),
    (lambda x: sin(x) + 0.3 * cos(2.3 * x), 0, 5),
]


def meshes(count, rng):
    """Even, random and graded knots on [0, 1]."""
    even = np.linspace(0, 1, count)
    return even, np.r_[0, np.sort(rng.uniform(size=count - 2)), 1], even**2


def fresh_meshes(count, rng):
    """Even, random and geometrically graded knots, one more of each."""
    even, random, _ = meshes(count + 1, rng)
    return even, random, np.expm1(3 * even) / np.expm1(3)


def ratios(functions, rule, knots=KNOTS, kinds=meshes):
    rng, found = np.random.default_rng(0), []
    for f, start, end in functions:
        for share in (mesh for count in knots for mesh in kinds(count, rng)):
            x = start + (end - start) * share
            at = (x[:-1] + np.diff(x) * np.linspace(0, 0.999, 60)[:, None]).ravel()
            curves = fit(x, f(x), slopes=rule), PchipInterpolator(x, f(x))
            ours, theirs = (abs(curve(at) - f(at)).max() for curve in curves)
            found.append(ours / theirs)
    return np.array(found)


def left_out(x, y, method):
    """The mean error at the inner points, each left out in turn."""
    curves = ((i, method(np.delete(x, i), np.delete(y, i))) for i in range(1, len(x) - 1))
    return np.mean([abs(curve(x[i]) - y[i]) for i, curve in curves])


def main():
    rows = []
    seen = "seen", MONOTONE, TURNING, meshes
    fresh = "fresh", FRESH_MONOTONE, FRESH_TURNING, fresh_meshes
    for (name, *lists, kinds), rule in [(seen, "adaptive"), *((fresh, rule) for rule in RULES)]:
        monotone, turning = (ratios(functions, rule, kinds=kinds) for functions in lists)
        found = {"monotone": monotone, "turning": turning}
        for kind, r in {"all": np.concatenate([*found.values()]), **found}.items():
            figures = (f"{value:.2f}" for value in np.quantile(r, [0.5, 0.95, 1]))
            rows.append([rule, f"{name}, {kind}", str(len(r)), f"{np.mean(r < 1):.1%}", *figures])
    print_table(["slopes", "functions", "cases", "wins", "median", "95%", "worst"], rows)


if __name__ == "__main__":
    main()
    for path in sys.argv[1:]:
        x, y = np.loadtxt(path, delimiter=",", skiprows=1, unpack=True)
        ours = left_out(x, y, lambda x, y: fit(x, y, slopes="adaptive"))
        print(f"{path}: {ours / left_out(x, y, PchipInterpolator):.3f} of PCHIP's mean error")
