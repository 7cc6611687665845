"""The accuracy of `fit` beside SciPy's PCHIP, on smooth functions that have a shape."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from rcfif_sym import limits
from rcfif_sym.numbers import Array, whole_number
from rcfif_sym.progress import track
from rcfif_sym.shape.fit.fitting import fit

KNOTS = (5, 9, 17, 33, 65, 129)
RULES = ("arithmetic", "geometric", "high-order")
_SAMPLES_PER_INTERVAL = 256


class _Case(NamedTuple):
    text: str
    f: Callable[[Array], Array]
    interval: tuple[float, float]
    shape: tuple[str, ...]


# Easy and hard alike: slopes that vanish, steep fronts, a nearby singularity, turning points.
_CASES = (
    _Case("exp(x)", np.exp, (0, 1), ("increasing", "convex")),
    _Case("1/x", np.reciprocal, (0.1, 2), ("decreasing", "convex")),
    _Case("log(x)", np.log, (1, 10), ("increasing", "concave")),
    _Case("sqrt(x + 0.01)", lambda x: np.sqrt(x + 0.01), (0, 1), ("increasing", "concave")),
    _Case("x**4", lambda x: x**4, (0, 1), ("increasing", "convex")),
    _Case("x**3", lambda x: x**3, (-1, 1), ("increasing",)),
    _Case("tanh(10*x)", lambda x: np.tanh(10 * x), (-1, 1), ("increasing",)),
    _Case("x + sin(x)", lambda x: x + np.sin(x), (0, 10), ("increasing",)),
    _Case("1/(1 + 25*x**2)", lambda x: 1 / (1 + 25 * x**2), (-1, 1), ("comonotone",)),
    _Case("sin(x)", np.sin, (0, 10), ("comonotone",)),
)


@dataclass(frozen=True)
class Comparison:
    """The largest errors of both methods, from the same equally spaced values of a function."""

    function: str
    interval: tuple[float, float]
    #: What `fit` was asked to keep. PCHIP keeps monotonicity alone.
    shape: tuple[str, ...]
    knots: int
    #: The rule for `fit`'s slopes.
    slopes: str
    error: float
    pchip_error: float

    @property
    def ratio(self) -> float:
        """Above 1, PCHIP is the more accurate."""
        return self.error / self.pchip_error


def compare_with_pchip(
    knots: Iterable[int] = KNOTS, *, slopes: Sequence[str] = RULES
) -> list[Comparison]:
    """One comparison per function, number of knots and slope rule, at roughness 0, in float64."""
    counts = [whole_number(count, "a number of knots", 3) for count in knots]
    limits.STUDY_INTERVALS.check(max(counts, default=0) - 1, "the finest mesh")
    cases = track(_CASES, "Comparing with PCHIP")
    return [row for case in cases for count in counts for row in _compare(case, count, slopes)]


def _compare(case: _Case, count: int, rules: Sequence[str]) -> Iterable[Comparison]:
    from scipy.interpolate import PchipInterpolator

    x = np.linspace(*case.interval, count)
    dense = np.linspace(*case.interval, (count - 1) * _SAMPLES_PER_INTERVAL + 1)
    y, truth = case.f(x), case.f(dense)
    theirs = float(abs(PchipInterpolator(x, y)(dense) - truth).max())
    for rule in rules:
        ours = float(abs(fit(x, y, case.shape, slopes=rule)(dense) - truth).max())
        yield Comparison(case.text, case.interval, case.shape, count, rule, ours, theirs)
