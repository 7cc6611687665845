"""The largest gap between a spline and another function, found by sampling and climbing.

It is a value that the gap takes, so the true supremum is no smaller.
"""

from collections.abc import Callable, Iterable
from heapq import nlargest
from typing import NamedTuple

import numpy as np
from gmpy2 import mpq

from rcfif_sym.numbers import Exact
from rcfif_sym.progress import track
from rcfif_sym.spline import bernstein
from rcfif_sym.spline.series import Series
from rcfif_sym.spline.system import System

# Chosen by experiment: the tests compare the result with dense samples.
_PER_INTERVAL = 5
_LEAST_SAMPLES = 240
_CLOSE_SAMPLES = 32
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
    hints: Iterable[Exact] = (),
    noise: Exact = 0,
) -> Peak:
    """max |S − other| for the S of an unpasted system, evaluated to `bits` bits of its scale.

    `hints` are points worth a look. A gap below `noise` is not pursued.
    """
    series, mesh = Series(system), system.mesh

    def gap(x: Exact) -> Peak:
        return Peak(abs(series.enclose(x, bits)[0] - other(x)), x)

    count = max(_PER_INTERVAL, _LEAST_SAMPLES // len(mesh.h))
    tops = [Peak(0, x) for x in mesh.x[:-1]]
    for theta in track(_shares(count), "Measuring the error"):
        # By the functional equation, one value of S gives one in every interval.
        values = bernstein.evaluate(system.P, theta) / bernstein.evaluate(system.D, theta)
        if system.c.any():
            values += system.c * series.enclose(mesh.x[0] + mesh.H[0] * theta, bits)[0]
        for i, x in enumerate(mesh.x[:-1] + mesh.h * theta):
            tops[i] = max(tops[i], Peak(abs(values[i] - other(x)), x))

    starts = [*map(gap, set(hints))]
    if max(tops + starts).size <= noise:
        return max(tops + starts)
    close = max(count, _CLOSE_SAMPLES)
    for i in nlargest(_CANDIDATES, range(len(tops)), tops.__getitem__):
        points = mesh.x[i] + mesh.h[i] * np.array(_shares(close) if close > count else [])
        starts.append(max([tops[i], *map(gap, points)]))
    return max(
        _climb(gap, peak, mesh.h[mesh.interval_of(peak.x)] / close, mesh.x[0], mesh.x[-1])
        for peak in nlargest(_CANDIDATES, starts)
    )


def _shares(count: int) -> list[Exact]:
    return [(j + _OFFSET) / count for j in range(count)]


def _climb(gap: Callable[[Exact], Peak], peak: Peak, step: Exact, low: Exact, high: Exact) -> Peak:
    """Move uphill in ever shorter steps, until the top is flat."""
    for _ in range(_MOST_HALVINGS):
        step /= 2
        around = [peak, gap(max(peak.x - step, low)), gap(min(peak.x + step, high))]
        peak = max(around)
        if peak.size - min(around).size <= _FLAT * peak.size:
            break
    return peak
