"""The largest gap between a spline and another function, found by sampling and climbing.

It is a value that the gap takes, so the true supremum is no smaller.
"""

from collections.abc import Callable, Collection, Iterable
from heapq import nlargest
from typing import NamedTuple

from gmpy2 import mpq

from rcfif_sym.fractal import bernstein
from rcfif_sym.fractal.exact.series import Series
from rcfif_sym.fractal.system import System
from rcfif_sym.numbers import Exact
from rcfif_sym.progress import track

# Chosen by experiment: the tests compare the result with dense samples.
_PER_INTERVAL = 5
_LEAST_SAMPLES = 240
_CLOSE_SAMPLES = 32
_RIPPLE_SAMPLES = 64
_CANDIDATES = 3
_MOST_HALVINGS = 80
_FLAT = mpq(1, 10**7)
#: Keeps the samples off the round numbers, where a periodic function may vanish every time.
_OFFSET = mpq(53, 101)


class Peak(NamedTuple):
    """The size of the gap at x."""

    size: Exact
    x: Exact


def largest_gap(
    system: System,
    other: Callable[[Exact], Exact],
    bits: int,
    hints: Collection[Exact] = (),
    noise: Exact = 0,
) -> Peak:
    """max |S − other| for the S of an unpasted system, evaluated to `bits` bits of its scale.

    `hints` are points worth a look. A gap below `noise` is not pursued.
    """
    gap, mesh = _Gap(system, other, bits), system.mesh
    count = max(_PER_INTERVAL, _LEAST_SAMPLES // len(mesh.h))
    tops = [Peak(0, x) for x in mesh.x[:-1]]
    for theta in track(_shares(count), "Measuring the error"):
        tops = [*map(max, tops, gap.sweep(theta))]
    for peak in map(gap, hints):
        i = mesh.interval_of(peak.x)
        tops[i] = max(tops[i], peak)
    if max(tops).size <= noise:
        return max(tops)

    close, starts = max(count, _CLOSE_SAMPLES), []
    likely = {0, len(tops) - 1, *map(mesh.interval_of, hints)}
    for i in likely.union(nlargest(_CANDIDATES, range(len(tops)), tops.__getitem__)):
        shares = _shares(close) if close > count else []
        starts += _crests([tops[i], *(gap(mesh.x[i] + mesh.h[i] * theta) for theta in shares)])
    best = gap.climb(starts, mpq(1, close))
    # The gap has much the same profile in each interval, so its crest may be higher in another.
    i = mesh.interval_of(best.x)
    best = gap.climb([max(best, *gap.sweep((best.x - mesh.x[i]) / mesh.h[i]))], mpq(1, close))
    return gap.over_ripples(best, mpq(4, close)) if system.c.any() else best


class _Gap:
    """|S − other|. Steps and windows are shares of the interval that they start in."""

    def __init__(self, system: System, other: Callable[[Exact], Exact], bits: int) -> None:
        self.system, self.mesh, self.other, self.bits = system, system.mesh, other, bits
        self.series = Series(system)

    def __call__(self, x: Exact) -> Peak:
        x = min(max(x, self.mesh.x[0]), self.mesh.x[-1])
        return Peak(abs(self._spline(x) - self.other(x)), x)

    def sweep(self, theta: Exact) -> list[Peak]:
        """The gap at the same θ of every interval, which takes a single value of S."""
        system, mesh = self.system, self.mesh
        values = bernstein.evaluate(system.P, theta) / bernstein.evaluate(system.D, theta)
        if system.c.any():
            values += system.c * self._spline(mesh.x[0] + mesh.H[0] * theta)
        points = mesh.x[:-1] + mesh.h * theta
        return [Peak(abs(S - self.other(x)), x) for S, x in zip(values, points, strict=True)]

    def climb(self, starts: Iterable[Peak], step: Exact) -> Peak:
        """The highest top above the highest few starts."""
        return max(self._uphill(peak, step) for peak in nlargest(_CANDIDATES, starts))

    def over_ripples(self, peak: Peak, window: Exact) -> Peak:
        """Look round a top: each interval holds a small copy of S, whose ripples stop a climb."""
        width = window * self._width_at(peak)
        samples = [self(peak.x + width * (2 * share - 1) / 2) for share in _shares(_RIPPLE_SAMPLES)]
        return self.climb(_crests([peak, *samples]), window / _RIPPLE_SAMPLES)

    def _uphill(self, peak: Peak, share: Exact) -> Peak:
        step = share * self._width_at(peak)
        for _ in range(_MOST_HALVINGS):
            step /= 2
            around = [peak, self(peak.x - step), self(peak.x + step)]
            peak = max(around)
            if peak.size - min(around).size <= _FLAT * peak.size:
                break
        return peak

    def _width_at(self, peak: Peak) -> Exact:
        return self.mesh.h[self.mesh.interval_of(peak.x)]

    def _spline(self, x: Exact) -> Exact:
        return self.series.enclose(x, self.bits)[0]


def _shares(count: int) -> list[Exact]:
    return [(j + _OFFSET) / count for j in range(count)]


def _crests(samples: list[Peak]) -> list[Peak]:
    """Those that are no lower than their neighbours."""
    row = sorted(samples, key=lambda peak: peak.x)
    return [peak for k, peak in enumerate(row) if peak == max(row[max(k - 1, 0) : k + 2])]
