"""The steps of `with_numpy` for one point, in Python's floats: an array would cost far more."""

from bisect import bisect_right
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np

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
from rcfif_sym.numbers import Array

Row: TypeAlias = list[float]

_MOST_KEPT_ROWS = 10_000


class Rows(dict[int, Row]):
    """The rows of a table as lists, each converted when it is first read."""

    def __init__(self, read: Callable[[int], Array]) -> None:
        self._read = read

    def __missing__(self, i: int) -> Row:
        row: Row = self._read(i).tolist()
        if len(self) < _MOST_KEPT_ROWS:
            self[i] = row
        return row


def searchable(column: Array) -> Any:
    """Floats that `bisect` reads quickly, with no wait for a long list to be made."""
    return column.tolist() if len(column) <= 100 else np.ascontiguousarray(column).data


class OnePoint:
    """Evaluates a table at one x within the knots. A vanishing denominator raises, as in Python."""

    def __init__(self, table: FloatTable) -> None:
        self.table, self.outer = table, Rows(table.row)
        self._knots, self._size = searchable(table.x), table.size

    def value(self, x: float) -> float:
        """f(x)."""
        i = bisect_right(self._knots, x) - 1
        row, size = self.outer[i], self._size
        theta = (x - row[START]) * row[STRETCH]
        total: float = rise(row, theta, size)
        if row[SCALING]:
            for weight, _, deeper, angle in self.descend(i, theta, row[SCALING]):
                total += (rise(deeper, angle, size) + deeper[BASE]) * weight
        total += row[BASE]
        return row[FLOOR] if total < row[FLOOR] else row[CEILING] if total > row[CEILING] else total

    def locate(self, x: float) -> tuple[int, float]:
        """The interval of x, and θ within it."""
        i = bisect_right(self._knots, x) - 1
        row = self.outer[i]
        return i, (x - row[START]) * row[STRETCH]

    def descend(
        self, i: int, theta: float, weight: float, by_width: bool = False
    ) -> Iterator[tuple[float, int, Row, float]]:
        """Each level's weight, interval, row and θ, as in `with_numpy.descend`."""
        table, (rows, starts) = self.table, self._inner
        first, last, negligible = table.first.item(i), table.last.item(i), table.negligible
        for _ in range(table.most_levels):
            if -negligible <= weight <= negligible or theta <= 0:
                return
            i = bisect_right(starts, theta, first, last) - 1
            row = rows[i]
            theta = (theta - row[START]) * row[STRETCH]
            if theta > 1.0:
                theta = 1.0
            yield weight, i, row, theta
            weight *= row[SCALING] / row[STRETCH] if by_width else row[SCALING]
        raise table.too_slow()

    @cached_property
    def _inner(self) -> tuple[Rows, Any]:
        return Rows(self.table.inner.__getitem__), searchable(self.table.inner[:, START])
