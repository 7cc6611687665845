"""The steps of `with_numpy`, compiled by Numba. The results agree to the bit.

A block of points goes down one level at a time. Each point's steps depend on one another, but the
points do not, so the processor overlaps them.
"""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias, TypeVar, cast

import numba
import numpy as np

from rcfif_sym.fractal.floats import float_system as layout
from rcfif_sym.fractal.floats.float_system import (
    BASE,
    CEILING,
    FLOOR,
    SCALING,
    START,
    STRETCH,
    Buckets,
    Table,
)
from rcfif_sym.numbers import Array

Function = TypeVar("Function", bound=Callable[..., Any])
Rows: TypeAlias = tuple[tuple[float, ...], ...]
#: Coefficients of a rise's numerator and denominator, counted by the lengths of two tuples. So the
#: counts are part of the types, and each scheme gets unrolled code.
Sizes: TypeAlias = tuple[tuple[int, ...], tuple[int, ...]]

# Tuned by experiment: a block stays in the first-level cache, and up to this many intervals it is
# quicker to compare θ with all of them in vector registers than to look it up.
_BLOCK = 512
_FEW = (4, 8)
# An unsigned index spares each access the test for Python's negative indices.
_index: Any = np.uint64


class _Block(NamedTuple):
    """Each point's first interval; and the state of those that go on, with their places."""

    homes: Array
    places: Array
    rows: Array
    thetas: Array
    weights: Array
    totals: Array


def evaluate(table: Table, x: Array, out: Array) -> None:
    """Write f(x) to `out`, for x within the knots."""
    above, below = ((0,) * size for size in table.sizes)
    block = _Block(*np.empty((3, _BLOCK), np.uint64), *np.empty((3, _BLOCK)))
    points = np.ascontiguousarray(x).view()
    points.flags.writeable = False  # one compilation serves read-only queries too
    levels = layout.most_levels(table)
    if not _evaluate(table, _few_rows(table), (above, below), levels, block, points, out):
        raise layout.too_slow(table)


def _few_rows(table: Table) -> Rows:
    """The rows of a short table that is one piece, the last one repeated; else just one row."""
    intervals = len(table.inner) - 1
    count = min((few for few in _FEW if few >= intervals), default=1)
    if table.first[-1] > 0 or table.levels <= 1:
        count = 1
    return tuple(tuple(table.inner[min(i, intervals - 1)].tolist()) for i in range(count))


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


@_kernel
def _evaluate(
    table: Table, rows: Rows, sizes: Sizes, levels: int, block: _Block, x: Array, out: Array
) -> bool:
    """Whether every point finished within `levels` steps."""
    outer = table.outer
    for start in range(0, len(x), _BLOCK):
        points, values = x[start : start + _BLOCK], out[start : start + _BLOCK]
        size = len(points)
        _first_step(table, sizes, block, points)
        for level in range(levels + 1):
            going = _stop_finished(block, size, table.negligible)
            if going == 0:
                break
            if level == levels:
                return False
            if 4 * going < 3 * size:
                size = _close_ranks(block, size, values)
            if len(rows) > 1:
                _step_among_few(rows, sizes, block, size)
            else:
                _step(table, sizes, block, size)
        for j in range(size):
            values[block.places[j]] = block.totals[j]
        for k in range(len(points)):
            i = block.homes[k]
            values[k] = min(max(values[k] + outer[i, BASE], outer[i, FLOOR]), outer[i, CEILING])
    return True


@_inlined
def _first_step(table: Table, sizes: Sizes, block: _Block, x: Array) -> None:
    outer, inner, origin = table.outer, table.inner, table.outer[0, START]
    for k in range(len(x)):
        bucket = np.int64((x[k] - origin) * table.buckets_per_unit)
        block.homes[k] = _find(table.by_x, bucket, x[k], len(outer) - 1)
    for k in range(len(x)):
        i = block.homes[k]
        theta = min((x[k] - outer[i, START]) * outer[i, STRETCH], 1.0)
        block.totals[k] = _rise(inner[i], theta, len(sizes[0]), len(sizes[1]))
        block.thetas[k], block.weights[k], block.places[k] = theta, inner[i, SCALING], k


@_inlined
def _step(table: Table, sizes: Sizes, block: _Block, size: int) -> None:
    density, pasted = table.by_theta.density, table.first[-1] > 0
    first, last = 0, table.last[0]
    for j in range(size):
        if pasted:
            home = block.homes[block.places[j]]
            first, last = table.first[home], table.last[home]
        bucket = np.int64(block.thetas[j] * (density * (last - first))) + (density + 1) * first
        block.rows[j] = _find(table.by_theta, bucket, block.thetas[j], last - 1)
    for j in range(size):
        _add_term(table.inner[block.rows[j]], sizes, block, j)


@_inlined
def _step_among_few(rows: Rows, sizes: Sizes, block: _Block, size: int) -> None:
    for j in range(size):
        row = rows[0]
        for i in range(1, len(rows)):
            row = rows[i] if block.thetas[j] >= rows[i][START] else row
        _add_term(row, sizes, block, j)


@_inlined
def _add_term(row: Any, sizes: Sizes, block: _Block, j: int) -> None:
    theta, weight = min((block.thetas[j] - row[START]) * row[STRETCH], 1.0), block.weights[j]
    block.totals[j] += (_rise(row, theta, len(sizes[0]), len(sizes[1])) + row[BASE]) * weight
    block.thetas[j], block.weights[j] = theta, weight * row[SCALING]


@_inlined
def _stop_finished(block: _Block, size: int, negligible: float) -> int:
    """Give finished points the weight 0, and count the others."""
    count = 0
    for j in range(size):
        going = (abs(block.weights[j]) > negligible) & (block.thetas[j] > 0)
        block.weights[j] = block.weights[j] if going else 0.0
        count += going
    return count


@_inlined
def _close_ranks(block: _Block, size: int, values: Array) -> int:
    """Put the totals so far in `values`, and keep only the points that go on."""
    kept = 0
    for j in range(size):
        values[block.places[j]] = block.totals[j]
        block.places[kept], block.totals[kept] = block.places[j], block.totals[j]
        block.thetas[kept], block.weights[kept] = block.thetas[j], block.weights[j]
        kept += block.weights[j] != 0
    return kept


@_inlined
def _find(buckets: Buckets, bucket: Any, point: float, highest: int) -> Any:
    guess, end = buckets.guess, buckets.end
    i = _index(guess[_index(bucket)])
    i += _index(point >= end[i])
    if buckets.crowded and point >= end[i]:
        high = _index(min(guess[min(bucket + 1, len(guess) - 1)] + 1, highest))
        while i < high:
            middle = (i + high) >> _index(1)
            if point >= end[middle]:
                i = middle + _index(1)
            else:
                high = middle
    return i
