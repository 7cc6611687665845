"""Float64 evaluation in NumPy: blocks of points go down the series one level at a time."""

from collections.abc import Iterator

import numpy as np

from rcfif_sym.fractal.floats.float_system import (
    BASE,
    CEILING,
    FLOOR,
    SCALING,
    START,
    STRETCH,
    Buckets,
    Table,
    most_levels,
    rise,
    too_slow,
)
from rcfif_sym.numbers import Array, Scalar

#: Tuned by experiment: a block's temporaries stay in cache, and outweigh the cost of the calls.
BLOCK = 32_768
_UNTESTED_LEVELS = 16


def evaluate(table: Table, x: Array, out: Array) -> None:
    """Write f(x) to `out`, for x within the knots."""
    for start in range(0, len(x), BLOCK):
        out[start : start + BLOCK] = _evaluate_block(table, x[start : start + BLOCK])


def _evaluate_block(table: Table, x: Array) -> Array:
    i, outer, theta = locate(table, x)
    row = _rows(table.inner, i)
    total: Array = rise(row, theta, *table.sizes)
    for alive, weight, _, deeper, angle in descend(table, i, theta, row[SCALING]):
        term = rise(deeper, angle, *table.sizes)
        term += deeper[BASE]
        term *= weight
        total[alive] += term
    total += outer[BASE]
    np.maximum(total, outer[FLOOR], out=total)
    np.minimum(total, outer[CEILING], out=total)
    return total


def locate(table: Table, x: Array) -> tuple[Array, Scalar, Array]:
    """For each x its interval, that interval's columns of `Table.outer`, and θ within it."""
    bucket = ((x - table.outer[0, START]) * table.buckets_per_unit).astype(np.intp)
    i = _find(table.by_x, bucket, x, len(table.outer) - 1)
    outer = _rows(table.outer, i)
    return i, outer, _position(outer, x)


def descend(
    table: Table, i: Array, theta: Array, weight: Array, by_width: bool = False
) -> Iterator[tuple[Array | slice, Array, Array, Scalar, Array]]:
    """Follow orbits from θ in interval i until their weights are negligible.

    Each level gives the points still alive, their weights, their intervals, those intervals'
    columns of `Table.inner`, and their θ. `by_width` makes the weights those of an integral.
    """
    buckets = table.by_theta
    pasted = table.first[-1] > 0
    first: Scalar
    last: Scalar
    first, last = (table.first[i], table.last[i]) if pasted else (0, table.last[0])
    alive: Array | slice = slice(None)
    # While no weight can be negligible yet, the test is spared; but not for long, as θ may be 0.
    least = np.abs(weight).min(initial=np.inf) * (not by_width)
    for level in range(most_levels(table)):
        if least <= table.negligible or level > _UNTESTED_LEVELS:
            going = (np.abs(weight) > table.negligible) & (theta > 0)
            count = np.count_nonzero(going)
            if count == 0:
                return
            if 4 * count < 3 * len(going):
                kept = np.flatnonzero(going)
                alive = kept if isinstance(alive, slice) else alive[kept]
                theta, weight = theta[kept], weight[kept]
                if pasted:
                    first, last = first[kept], last[kept]
            elif count < len(going):
                # Finished points add nothing more, so a value never depends on its neighbours.
                weight = weight * going
        least *= table.least_scaling
        bucket = (theta * (buckets.density * (last - first))).astype(np.intp)
        if pasted:
            bucket += (buckets.density + 1) * first
        i = _find(buckets, bucket, theta, last - 1)
        row = _rows(table.inner, i)
        theta = _position(row, theta)
        yield alive, weight, i, row, theta
        weight = weight * (row[SCALING] / row[STRETCH] if by_width else row[SCALING])
    raise too_slow(table)


class _Columns:
    """Rows of a table, fetched one column at a time, just before each is used."""

    def __init__(self, rows: Array, i: Array) -> None:
        self.rows, self.i = rows, i

    def __getitem__(self, column: int) -> Array:
        # The indices are in range, and "clip" is quicker than checking that.
        return self.rows[:, column].take(self.i, mode="clip")


def _rows(rows: Array, i: Array) -> Scalar:
    """The columns of rows i. A short table is in cache anyway, and whole columns are quicker."""
    return _Columns(rows, i) if 8 * len(rows) < len(i) else rows.take(i, 0).T


def _position(row: Scalar, point: Array) -> Array:
    theta: Array = point - row[START]
    theta *= row[STRETCH]
    return np.minimum(theta, 1.0, out=theta)


def _find(buckets: Buckets, bucket: Array, point: Array, highest: Array | int) -> Array:
    i: Array = buckets.guess.take(bucket).astype(np.intp)
    i += point >= buckets.end.take(i)
    if buckets.crowded and len(crowded := np.flatnonzero(point >= buckets.end.take(i))):
        # Several knots share a bucket, as on a graded mesh: bisect up to the next bucket's guess.
        point, low = point[crowded], i[crowded]
        high = buckets.guess.take(bucket[crowded] + 1, mode="clip") + 1
        high = np.minimum(high, np.broadcast_to(highest, i.shape)[crowded])
        while (low < high).any():
            middle = (low + high) >> 1
            beyond = point >= buckets.end.take(middle)
            low, high = np.where(beyond, middle + 1, low), np.where(beyond, high, middle)
        i[crowded] = low
    return i
