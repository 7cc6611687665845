"""The steps of `with_numpy`, compiled by Numba.

A block of points goes down one level at a time. Each point's steps depend on one another, but the
points do not, so the processor overlaps them.
"""

from collections.abc import Callable
from threading import Lock
from typing import Any, NamedTuple, TypeAlias, TypeVar, cast

import numba
import numpy as np

from rcfif_sym.fractal.floats import buckets, float_table, with_numpy
from rcfif_sym.fractal.floats.buckets import Buckets
from rcfif_sym.fractal.floats.float_table import (
    BASE,
    CEILING,
    FLOOR,
    SCALING,
    START,
    STRETCH,
    FloatTable,
)
from rcfif_sym.fractal.floats.numba_cache import compiled
from rcfif_sym.fractal.floats.with_numpy import UNTESTED_LEVELS
from rcfif_sym.numbers import Array

Function = TypeVar("Function", bound=Callable[..., Any])
Rows: TypeAlias = tuple[tuple[float, ...], ...]
#: `FloatTable.size` as the length of a tuple. So it is part of the type, and the code is unrolled.
Size: TypeAlias = tuple[int, ...]

# Tuned by experiment: a block stays in the first-level cache, and up to this many intervals it is
# quicker to compare θ with all of them in vector registers than to look it up.
_BLOCK = 512
_FEW = (4, 8)
# An unsigned index spares each access the test for Python's negative indices.
_index: Any = np.uint64
_kernels: dict[tuple[int, int], Any] = {}
_compiling = Lock()


class _Table(NamedTuple):
    """What Numba needs of a `FloatTable`."""

    outer: Array
    inner: Array
    by_x: Buckets
    buckets_per_unit: float
    by_theta: Buckets
    first: Array
    last: Array
    least_scaling: float
    negligible: float
    most_levels: int


class _Block(NamedTuple):
    """Each point's first interval; and the state of those that go on, with their places."""

    homes: Array
    places: Array
    rows: Array
    thetas: Array
    weights: Array
    totals: Array
    angles: Array
    rises: Array


def evaluate(table: FloatTable, x: Array, out: Array) -> None:
    """Write f(x) to `out`, for x within the knots."""
    rough = table.largest_scaling > 0
    inner, by_theta = (table.inner, table.by_theta) if rough else (table.outer, table.by_x[0])
    by_x, per_unit = table.by_x
    stops = table.least_scaling, table.negligible, table.most_levels
    arrays = _Table(table.outer, inner, by_x, per_unit, by_theta, table.first, table.last, *stops)
    rows = _few_rows(table, inner)
    block = _new_block()
    points = np.ascontiguousarray(x).view()
    points.flags.writeable = False  # one compilation serves read-only queries too
    arguments, kind = (arrays, rows, (0,) * table.size, block, points, out), (table.size, len(rows))
    with _compiling:
        if kind not in _kernels:
            _kernels[kind] = compiled(_evaluate, arguments, (float_table, buckets, with_numpy))
    if not _kernels[kind](*arguments):
        raise table.too_slow()


def _new_block() -> _Block:
    """Arrays that start on a cache line, and not a whole page apart, where they would collide."""
    line, count = 8, len(_Block._fields)
    memory = np.empty(count * (_BLOCK + 9 * line) + line)
    start = -(memory.ctypes.data // memory.itemsize) % line
    arrays = memory[start : start - line].reshape(count, -1)
    return _Block(*arrays[:3].view(np.uint64), *arrays[3:])


def _few_rows(table: FloatTable, inner: Array) -> Rows:
    """The rows of a short table that is one piece, the last one repeated; else one empty row."""
    intervals = len(inner) - 1
    if table.first[-1] > 0 or table.levels <= 1 or intervals > _FEW[-1]:
        return ((0.0,) * (float_table.COEFFICIENTS + 2 * table.size),)
    count = min(few for few in _FEW if few >= intervals)
    return tuple(tuple(inner[min(i, intervals - 1)].tolist()) for i in range(count))


def _inlined(function: Function) -> Function:
    return cast(Function, numba.njit(inline="always", error_model="numpy")(function))


_rise = _inlined(float_table.rise)


def _evaluate(table: _Table, rows: Rows, sizes: Size, block: _Block, x: Array, out: Array) -> bool:
    """Whether every point finished within the steps that it is allowed."""
    outer, levels = table.outer, table.most_levels
    for start in range(0, len(x), _BLOCK):
        points, values = x[start : start + _BLOCK], out[start : start + _BLOCK]
        size = len(points)
        _first_step(table, sizes, block, points)
        least = 1.0
        for level in range(levels + 1):
            least *= table.least_scaling
            spared = least > table.negligible and level <= UNTESTED_LEVELS
            going = size if spared else _stop_finished(block, size, table.negligible)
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
def _first_step(table: _Table, sizes: Size, block: _Block, x: Array) -> None:
    outer, origin = table.outer, table.outer[0, START]
    for k in range(len(x)):
        bucket = np.int64((x[k] - origin) * table.buckets_per_unit)
        block.homes[k] = _find(table.by_x, bucket, x[k], len(outer) - 1)
    for k in range(len(x)):
        i = block.homes[k]
        theta = (x[k] - outer[i, START]) * outer[i, STRETCH]
        block.totals[k] = _rise(outer[i], theta, len(sizes))
        block.thetas[k], block.weights[k], block.places[k] = theta, outer[i, SCALING], k


@_inlined
def _step(table: _Table, sizes: Size, block: _Block, size: int) -> None:
    density, pasted = table.by_theta.density, table.first[-1] > 0
    first, last = 0, table.last[0]
    for j in range(size):
        if pasted:
            home = block.homes[block.places[j]]
            first, last = table.first[home], table.last[home]
        bucket = np.int64(block.thetas[j] * (density * (last - first))) + (density + 1) * first
        block.rows[j] = _find(table.by_theta, bucket, block.thetas[j], last - 1)
    for j in range(size):
        row = table.inner[block.rows[j]]
        angle = _angle(row, block.thetas[j])
        _add_term(row, angle, _rise(row, angle, len(sizes)), block, j)


@_inlined
def _step_among_few(rows: Rows, sizes: Size, block: _Block, size: int) -> None:
    # In one loop, the numbers of all rows would not fit in the registers.
    thetas, angles, rises = block.thetas, block.angles, block.rises
    for j in range(size):
        angles[j] = _angle(_row_of(rows, thetas[j]), thetas[j])
    for j in range(size):
        rises[j] = _rise(_row_of(rows, thetas[j]), angles[j], len(sizes))
    for j in range(size):
        _add_term(_row_of(rows, thetas[j]), angles[j], rises[j], block, j)


@_inlined
def _row_of(rows: Rows, theta: float) -> Any:
    row = rows[0]
    for i in range(1, len(rows)):
        row = rows[i] if theta >= rows[i][START] else row
    return row


@_inlined
def _angle(row: Any, theta: float) -> Any:
    return min((theta - row[START]) * row[STRETCH], 1.0)


@_inlined
def _add_term(row: Any, angle: float, rise: float, block: _Block, j: int) -> None:
    weight = block.weights[j]
    block.totals[j] += (rise + row[BASE]) * weight
    block.thetas[j], block.weights[j] = angle, weight * row[SCALING]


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
def _find(parts: Buckets, bucket: Any, point: float, highest: int) -> Any:
    guess, end = parts.guess, parts.end
    i = _index(guess[_index(bucket)])
    i += _index(point >= end[i])
    if parts.crowded and point >= end[i]:
        high = _index(min(guess[bucket + 1] + 1, highest))
        while i < high:
            middle = (i + high) >> _index(1)
            if point >= end[middle]:
                i = middle + _index(1)
            else:
                high = middle
    return i
