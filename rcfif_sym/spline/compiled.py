"""The steps of `sweep`, compiled by Numba and run on every core. The results agree to the bit.

A block of points goes down one level at a time. Each point's steps depend on one another, but the
points do not, so the processor overlaps them.
"""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar, cast

import numba
import numpy as np

from rcfif_sym.numbers import Array
from rcfif_sym.spline import table as layout
from rcfif_sym.spline.table import BASE, CEILING, FLOOR, SCALING, START, STRETCH, Table

Function = TypeVar("Function", bound=Callable[..., Any])

# Tuned by experiment: a block stays in the first-level cache, and a thread is worth starting.
_BLOCK = 512
_POINTS_PER_THREAD = 50_000
# An unsigned index spares each access the test for Python's negative indices.
_index = np.uint64


def _inlined(function: Function) -> Function:
    return cast(Function, numba.njit(inline="always", error_model="numpy")(function))


def _kernel(function: Function) -> Function:
    # Without its runtime Numba counts no references, which would cost more than the arithmetic.
    options = {"nogil": True, "error_model": "numpy", "_nrt": False}
    try:
        return cast(Function, numba.njit(cache=True, **options)(function))
    except RuntimeError:  # no folder for the cache can be written
        return cast(Function, numba.njit(**options)(function))


_rise = _inlined(layout.rise)


def evaluate(table: Table, x: Array, out: Array) -> None:
    """Write f(x) to `out`, for x within the knots."""
    # As lengths of tuples the sizes are part of the types, so each scheme gets unrolled code.
    sizes = [(0,) * size for size in table.sizes]
    levels = layout.most_levels(table)
    points = np.ascontiguousarray(x).view()
    points.flags.writeable = False

    def work(part: Array, values: Array) -> bool:
        scratch = np.empty((3, _BLOCK)), np.empty((3, _BLOCK), np.uint64)
        return _evaluate(table, part, values, levels, scratch, *sizes)

    threads = max(1, min(_cores(), len(x) // _POINTS_PER_THREAD))
    parts, values = np.array_split(points, threads), np.array_split(out, threads)
    with ThreadPoolExecutor(threads) as pool:
        others = pool.map(work, parts[1:], values[1:])
        if not all([work(parts[0], values[0]), *others]):
            raise layout.too_slow(table)


def _cores() -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return int(min(usable or 1, numba.config.NUMBA_NUM_THREADS))


@_inlined
def _find(guess: Array, end: Array, bucket: Any, point: float, highest: int) -> Any:
    i = _index(guess[bucket])
    i += _index(point >= end[i])
    if point >= end[i]:
        following = _index(min(np.int64(bucket) + 1, len(guess) - 1))
        high = _index(min(guess[following] + 1, highest))
        while i < high:
            middle = (i + high) >> _index(1)
            if point >= end[middle]:
                i = middle + _index(1)
            else:
                high = middle
    return i


@_kernel
def _evaluate(
    table: Table,
    x: Array,
    out: Array,
    levels: int,
    scratch: tuple[Array, Array],
    above: tuple[int, ...],
    below: tuple[int, ...],
) -> bool:
    """Whether every point finished within `levels` steps."""
    outer, inner, negligible = table.outer, table.inner, table.negligible
    x_guess, x_end, _ = table.by_x
    guess, end, density = table.by_theta
    firsts, lasts = table.first, table.last
    pasted, first, last = firsts[-1] > 0, 0, lasts[0]
    origin, per_unit = outer[0, START], table.buckets_per_unit
    thetas, weights, totals = scratch[0][0], scratch[0][1], scratch[0][2]
    homes, places, rows = scratch[1][0], scratch[1][1], scratch[1][2]
    for start in range(0, len(x), _BLOCK):
        block, values = x[start : start + _BLOCK], out[start : start + _BLOCK]
        size, count = len(block), 0
        for k in range(size):
            bucket = _index(np.int64((block[k] - origin) * per_unit))
            homes[k] = _find(x_guess, x_end, bucket, block[k], len(outer) - 1)
        for k in range(size):
            i = homes[k]
            theta = min((block[k] - outer[i, START]) * outer[i, STRETCH], 1.0)
            totals[k] = _rise(inner[i], theta, len(above), len(below))
            weight = inner[i, SCALING]
            going = (abs(weight) > negligible) & (theta > 0)
            thetas[k], weights[k], places[k] = theta, weight * going, k
            count += going
        for _ in range(levels):
            if count == 0:
                break
            if 4 * count < 3 * size:
                kept = 0
                for j in range(size):
                    values[places[j]] = totals[j]
                    thetas[kept], weights[kept], totals[kept] = thetas[j], weights[j], totals[j]
                    places[kept] = places[j]
                    kept += weights[j] != 0
                size = kept
            count = 0
            for j in range(size):
                theta = thetas[j]
                if pasted:
                    first, last = firsts[homes[places[j]]], lasts[homes[places[j]]]
                bucket = _index(
                    np.int64(theta * (density * (last - first))) + (density + 1) * first
                )
                rows[j] = _find(guess, end, bucket, theta, last - 1)
            for j in range(size):
                i = rows[j]
                theta = min((thetas[j] - inner[i, START]) * inner[i, STRETCH], 1.0)
                term = _rise(inner[i], theta, len(above), len(below)) + inner[i, BASE]
                totals[j] += term * weights[j]
                weight = weights[j] * inner[i, SCALING]
                going = (abs(weight) > negligible) & (theta > 0)
                thetas[j], weights[j] = theta, weight * going
                count += going
        if count:
            return False
        for j in range(size):
            values[places[j]] = totals[j]
        for k in range(len(block)):
            i = homes[k]
            values[k] = min(max(values[k] + outer[i, BASE], outer[i, FLOOR]), outer[i, CEILING])
    return True
