"""Section 5(v): two interpolatory subdivision schemes beside the fractal spline, measured alike.

The four-point scheme is Dyn, Levin and Gregory's (1987). The nonlinear one, which keeps convexity,
is Kuijt and van Damme's (1998). Each method gets the same equally spaced data, and is judged by its
values alone. Subdivision needs a rule of its own near the ends, so those intervals are left out.
"""

from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from rcfif_sym.numbers import Array
from rcfif_sym.proof import Claim, Outcome, Verdict, steps
from rcfif_sym.shape.fit.fitting import fit

#: The intervals of the data, those left out at each end, and the halvings of the others.
INTERVALS, MARGIN, LEVELS = 16, 2, 6
#: Roughness shows only in finer steps.
FINE_LEVELS = 12
#: How many sets of convex data are drawn.
TRIALS = 8
#: Changes below this share of the data's size are rounding.
_ROUNDING = 1e-12

#: From the data at 0, 1, 2, … and a number of halvings to the values at `abscissae`.
Method = Callable[[Array, int], Array]


def abscissae(count: int, levels: int) -> Array:
    """Where the methods are compared, for this many data."""
    cells = (count - 1 - 2 * MARGIN) * 2**levels
    return np.linspace(MARGIN, count - 1 - MARGIN, cells + 1)


def arithmetic_mean(u: Array, v: Array) -> Array:
    """With this mean, `refine` is the four-point scheme."""
    return np.asarray((u + v) / 2)


def harmonic_mean(u: Array, v: Array) -> Array:
    """With this one it keeps convexity. It is 0 where the signs differ."""
    return np.asarray(np.divide(2 * u * v, u + v, out=np.zeros_like(u), where=u * v > 0))


def refine(mean: Callable[[Array, Array], Array], y: Array, levels: int) -> Array:
    """Each new value is the chord's midpoint, less ⅛ of a mean of two second differences."""
    for _ in range(levels):
        inner, bends = y[1:-1], np.diff(y, 2)
        y = np.repeat(inner, 2)[:-1]
        y[1::2] = (inner[:-1] + inner[1:]) / 2 - mean(bends[:-1], bends[1:]) / 8
    # Each level loses one of its intervals at each end: in all, MARGIN less two of the last.
    return y[MARGIN:-MARGIN]


def _fitted(roughness: float, y: Array, levels: int) -> Array:
    S = fit(np.arange(len(y)), y, "convex", roughness=roughness)
    return np.asarray(S(abscissae(len(y), levels)))


METHODS: dict[str, Method] = {
    "four-point": partial(refine, arithmetic_mean),
    "harmonic": partial(refine, harmonic_mean),
    **{f"spline, roughness {share:g}": partial(_fitted, share) for share in (0, 0.5, 0.9)},
}


class Measures(NamedTuple):
    """What is measured of one method."""

    #: On how many of the `TRIALS` no second difference of the values is negative.
    convex: int
    #: How many intervals move when the middle datum does.
    reach: int
    #: The order of the error for exp on [0, 1], between `INTERVALS` and twice as many.
    order: float
    #: γ, where the largest change in slope over a step δ is about δ^γ. 1 means Lipschitz.
    exponent: float


def convex_data(seed: int) -> Array:
    """Strictly convex, with second differences from 1 to 20."""
    bends = np.rint(20 ** np.random.default_rng(seed).random(INTERVALS + 1))
    return np.cumsum(np.cumsum(bends))


def measure(method: Method) -> Measures:
    """All but `order` are on the data of `convex_data`, and the last two on its first set."""
    curves = [method(convex_data(seed), LEVELS) for seed in range(TRIALS)]
    convex = sum(np.diff(curve, 2).min() >= -_ROUNDING * curve.max() for curve in curves)
    nudged = convex_data(0)
    nudged[INTERVALS // 2] += 1 / 4
    moved = abs(method(nudged, LEVELS) - curves[0])[1:] > _ROUNDING * nudged.max()
    coarse, fine = (_error(method, count) for count in (INTERVALS, 2 * INTERVALS))
    # The spline repeats itself at 1/INTERVALS of the scale, so the two steps are that far apart.
    values = method(convex_data(0), FINE_LEVELS)
    wide, narrow = (abs(np.diff(values[::k], 2)).max() / k for k in (INTERVALS, 1))
    return Measures(
        int(convex),
        int(moved.reshape(-1, 2**LEVELS).any(axis=1).sum()),
        float(np.log2(coarse / fine)),
        float(np.log(wide / narrow) / np.log(INTERVALS)),
    )


def _error(method: Method, intervals: int) -> float:
    x = abscissae(intervals + 1, LEVELS)
    error = abs(
        method(np.exp(np.arange(intervals + 1) / intervals), LEVELS) - np.exp(x / intervals)
    )
    return float(error[x / intervals <= 1 - MARGIN / INTERVALS].max())


@cache
def study() -> dict[str, Measures]:
    """The measures of each of the `METHODS`."""
    return {name: measure(method) for name, method in METHODS.items()}


def _comparison() -> Iterator[Outcome]:
    linear, harmonic, *splines = study().values()
    classical, *fractal = splines
    compared, exponents = INTERVALS - 2 * MARGIN, [each.exponent for each in splines]
    findings = {
        f"of {TRIALS} convex data sets, the four-point scheme keeps {linear.convex} convex and the"
        f" others {min(each.convex for each in (harmonic, *splines))}": linear.convex < TRIALS
        and all(each.convex == TRIALS for each in (harmonic, *splines)),
        f"one datum moves {linear.reach}, {harmonic.reach} and {classical.reach} intervals, and"
        f" {fractal[0].reach} of {compared} with scalings": all(
            local.reach < each.reach == compared
            for local in (linear, harmonic, classical)
            for each in fractal
        ),
        f"the exponent of S′ goes {', '.join(f'{value:.2f}' for value in exponents)} as the"
        " scalings grow": all(np.diff(exponents) < 0),
    }
    for evidence, holds in findings.items():
        yield Outcome.tested(evidence) if holds else Outcome.undecided(evidence)


CLAIMS = (
    Claim(
        "sec-5.v.subdivision",
        "Section 5(v)",
        "Like a shape-preserving subdivision scheme, and unlike the four-point scheme, the spline"
        " keeps convex data convex. Subdivision is local, and so is the spline with α = 0; with"
        " scalings it is not. The scalings control the roughness of its derivative.",
        steps(_comparison),
        expected=Verdict.TESTED,
    ),
)
