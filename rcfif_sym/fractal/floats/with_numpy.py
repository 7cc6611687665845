"""Float64 evaluation in NumPy: blocks of points go down the series one level at a time."""

from collections.abc import Callable, Iterator

import numpy as np

from rcfif_sym import limits
from rcfif_sym.fractal.floats.float_table import (
    BASE,
    CEILING,
    FLOOR,
    SCALING,
    START,
    STRETCH,
    FloatTable,
    rise,
)
from rcfif_sym.numbers import Array, Scalar
from rcfif_sym.progress import track

#: Tuned by experiment: a block's temporaries stay in cache, and outweigh the cost of the calls.
BLOCK = 32_768
#: Also by experiment: up to this many points, a search is quicker than the buckets.
FEW = 1_000
UNTESTED_LEVELS = 16


def evaluate(table: FloatTable, x: Array, out: Array) -> None:
    """Write f(x) to `out`, for x within the knots."""
    for start in range(0, len(x), BLOCK):
        out[start : start + BLOCK] = evaluate_block(table, x[start : start + BLOCK])


def evaluate_block(table: FloatTable, x: Array) -> Array:
    """f(x), for one block of x."""
    i, row, theta = locate(table, x)
    total: Array = rise(row, theta, table.size)
    if table.largest_scaling:
        for alive, weight, _, deeper, angle in descend(table, i, theta, row[SCALING]):
            term = rise(deeper, angle, table.size)
            term += deeper[BASE]
            term *= weight
            total[alive] += term
    total += row[BASE]
    return np.minimum(np.maximum(total, row[FLOOR]), row[CEILING])  # type: ignore[no-any-return]


def locate(table: FloatTable, x: Array) -> tuple[Array, Scalar, Array]:
    """For each x its interval, that interval's columns of `FloatTable.outer`, and θ within it."""
    if len(x) <= FEW:
        i = table.ends.searchsorted(x, "right")
        row = table.outer.take(i, 0).T
    else:
        buckets, per_unit = table.by_x
        i = buckets.find(((x - table.x[0]) * per_unit).astype(np.intp), x, len(table.x) - 1)
        row = _rows(table.outer, i)
    theta = x - row[START]
    theta *= row[STRETCH]
    return i, row, theta


def descend(
    table: FloatTable,
    i: Array,
    theta: Array,
    weight: Array,
    by_width: bool = False,
    negligible: float | None = None,
) -> Iterator[tuple[Array | slice, Array, Array, Scalar, Array]]:
    """Follow orbits from θ in interval i until their weights are negligible.

    Each level gives the points still alive, their weights, their intervals, those intervals'
    columns of `FloatTable.inner`, and their θ. `by_width` makes the weights those of an integral.
    """
    negligible = negligible or table.negligible
    pasted = table.first[-1] > 0
    first: Scalar
    last: Scalar
    first, last = (table.first[i], table.last[i]) if pasted else (0, table.last[0])
    alive: Array | slice = slice(None)
    # While no weight can be negligible yet, the test is spared; but not for long, as θ may be 0.
    least = np.abs(weight).min(initial=np.inf) * (not by_width)
    for level in range(table.most_levels):
        if least <= negligible or level > UNTESTED_LEVELS:
            going = (np.abs(weight) > negligible) & (theta > 0)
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
        i, row, theta = _next_level(table, theta, first, last)
        yield alive, weight, i, row, theta
        weight = weight * (row[SCALING] / row[STRETCH] if by_width else row[SCALING])
    raise table.too_slow()


def _next_level(
    table: FloatTable, theta: Array, first: Scalar, last: Scalar
) -> tuple[Array, Scalar, Array]:
    """`locate` for θ, within the pieces from the knots `first` to `last`."""
    buckets = table.by_theta
    bucket = (theta * (buckets.density * (last - first))).astype(np.intp)
    if table.first[-1]:
        bucket += (buckets.density + 1) * first
    i = buckets.find(bucket, theta, last - 1)
    row = _rows(table.inner, i)
    theta = theta - row[START]
    theta *= row[STRETCH]
    np.minimum(theta, 1.0, out=theta)
    return i, row, theta


def sum_along_orbits(
    table: FloatTable,
    x: Array,
    term: Callable[[Array | None, Array, Array], tuple[Array, Array]],
    matters: Callable[[Array], Array],
) -> Array:
    """A series whose weights are not the table's, on the table's orbits. A knot ends it.

    `term(weights, i, θ)` gives the term and the next weights, with a column for each point. The
    first term has None for weights. A point goes on while its weights `matters`.
    """
    out = np.empty(len(x))
    with np.errstate(all="ignore"):
        for start in track(range(0, len(x), BLOCK), "Evaluating"):
            i, _, theta = locate(table, x[start : start + BLOCK])
            alive = start + np.arange(len(i))
            out[alive], weights = term(None, i, theta)
            for _ in range(limits.LEVELS.most):
                if not (going := matters(weights) & (theta > 0)).all():
                    alive, i, theta, weights = (v[..., going] for v in (alive, i, theta, weights))
                if not len(alive):
                    break
                i, _, theta = _next_level(table, theta, table.first[i], table.last[i])
                value, weights = term(weights, i, theta)
                out[alive] += value
            else:
                raise limits.LEVELS.exceeded("with these scalings the series")
    return out


class _Columns:
    """Rows of a table, fetched one column at a time, just before each is used."""

    def __init__(self, rows: Array, i: Array) -> None:
        self.rows, self.i = rows, i

    def __getitem__(self, column: int) -> Array:
        # The indices are in range, and "clip" is quicker than checking that.
        return self.rows[:, column].take(self.i, mode="clip")


def _rows(rows: Array, i: Array) -> Scalar:
    """The columns of rows i. A short table is in cache anyway, and whole columns are quicker."""
    return _Columns(rows, i) if max(8 * len(rows), FEW) < len(i) else rows.take(i, 0).T
