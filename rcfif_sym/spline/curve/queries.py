"""Users' float64 queries: their types and shapes, NaN, and points outside the knots."""

from collections.abc import Callable
from typing import Any, Literal, TypeAlias

import numpy as np

from rcfif_sym.errors import InputError
from rcfif_sym.fractal.column import Column
from rcfif_sym.numbers import Array, Exact, exact, quoted, show, to_float

Extrapolate: TypeAlias = Literal["raise", "nan", "clamp", "linear"]
MODES = ("raise", "nan", "clamp", "linear")

# With fewer bits in a width, the knots are counted from the first; and with fewer than the second
# number even then, float64 is given up on that interval.
_WIDTH_BITS_WANTED, _WIDTH_BITS_NEEDED = 30, 12
# A float this many units in the last place beyond an end, and still within a small share of the
# end interval, is that end.
_ROUNDING_UNITS, _ROUNDING_SHARE = 8, 0.01


class Axis:
    """The knots as floats, counted from an origin where they are too far out to tell apart."""

    def __init__(self, knots: Column) -> None:
        self.knots = knots
        self.origin: Exact = 0
        counted = knots
        far_out = not knots.sharpness.min() > 2.0**_WIDTH_BITS_WANTED
        if far_out and abs(knots[0]) > knots[-1] - knots[0]:
            self.origin = knots[0]
            counted = Column(rationals=knots.exact - self.origin)
        self.x = counted.floats
        self._narrow = np.flatnonzero(~(counted.sharpness > 2.0**_WIDTH_BITS_NEEDED))
        self.has_narrow_intervals = len(self._narrow) > 0
        #: Between these, a float or an integer needs no reading. The range may be empty.
        self.plain_range = float(self.x[0]), float(self.x[-1])
        if self.origin or self.has_narrow_intervals:
            self.plain_range = np.inf, -np.inf

    def too_fine(self, queries: Any) -> list[tuple[int, Exact]]:
        """The flat index and exact value of each query on an interval too narrow for floats."""
        if not self.has_narrow_intervals:
            return []
        x = self.read(queries).ravel()
        latest = self._narrow[np.searchsorted(self.x[self._narrow], x, "right") - 1]
        found = np.flatnonzero((self.x[latest] <= x) & (x <= self.x[latest + 1])).tolist()
        given, first, last = number_array(queries, "x").ravel(), self.knots[0], self.knots[-1]
        return [(k, min(max(exact(given[k], "x"), first), last)) for k in found]

    def read(self, queries: Any, name: str = "x") -> Array:
        """Queries as floats counted from the origin."""
        array = number_array(queries, name)
        if array.dtype.kind == "f" and not self.origin:
            return array
        if array.dtype.kind == "f":
            return self._shift(array)
        if array.dtype.kind in "iu" and not self.origin:
            return array.astype(float)
        points = [self._one(query, name) for query in array.ravel().tolist()]
        return np.array(points, float).reshape(array.shape)

    def _one(self, query: object, name: str) -> float:
        if isinstance(query, float):
            return float(self._shift(np.array(query))) if self.origin else query
        return to_float(exact(query, name) - self.origin)

    def _shift(self, queries: Array) -> Array:
        rounded = self.knots.floats
        remainder = to_float(type(self.origin)(rounded[0]) - self.origin)
        # A float that is a knot's own float means that knot.
        i = np.searchsorted(rounded, queries).clip(max=len(rounded) - 1)
        moved: Array = np.where(rounded[i] == queries, self.x[i], queries - rounded[0] + remainder)
        return moved

    def answer(
        self,
        queries: Any,
        extrapolate: Extrapolate,
        inside: Callable[[Array], Array],
        end_jet: Callable[[int, int], list[float]],
    ) -> Array:
        """Evaluate `inside` at the queries, and extend it beyond the knots.

        `end_jet(end, degree)` gives the Taylor coefficients at the first (0) or last (−1) knot
        when the spline goes on as a polynomial of that degree.
        """
        check_mode(extrapolate)
        points = self.read(queries)
        x = points.ravel()
        low, high = self.x[0], self.x[-1]
        if x.size == 0 or (x.min() >= low and x.max() <= high):
            return inside(x).reshape(points.shape)
        x = self.rounded_to_ends(x, queries)
        within = (x >= low) & (x <= high)
        values = np.full(x.shape, np.nan)
        for end, beyond in ((0, x < low), (-1, x > high)):
            if extrapolate == "nan" or not beyond.any():
                continue
            if extrapolate == "raise":
                raise self._outside(x[beyond][0])
            distance = x[beyond] - self.x[end]
            constant, *others = end_jet(end, int(extrapolate == "linear"))
            with np.errstate(all="ignore"):
                terms = (term * distance**k for k, term in enumerate(others, 1) if term)
                values[beyond] = constant + sum(terms)
        values[within] = inside(x[within])
        return values.reshape(points.shape)

    def rounded_to_ends(self, x: Array, queries: Any) -> Array:
        """`read`'s floats, with those that only rounding has put beyond an end moved to it."""
        if number_array(queries, "x").dtype.kind != "f":
            return x
        return rounded_to_ends(x, queries, self.knots, self.x)

    def _outside(self, x: float) -> InputError:
        place = show(exact(x) + self.origin, 17) if np.isfinite(x) else x
        return InputError(
            f"{outside_message(self.knots, str(place))};"
            ' choose extrapolate="nan", "clamp" or "linear" to go beyond them'
        )


def check_mode(extrapolate: Extrapolate) -> None:
    """Refuse an unknown way to extrapolate."""
    if not isinstance(extrapolate, str) or extrapolate not in MODES:
        raise InputError(f"extrapolate must be one of {MODES}, not {quoted(extrapolate)}")


def rounded_to_ends(points: Array, given: Any, column: Column, places: Array) -> Array:
    """`points`, with those a rounding error beyond an end of `places` moved to that end.

    `places` are the floats of `column`, perhaps shifted. The error is that of the coarser type of
    float, between the column's and that of the points as they were `given`.
    """
    kind = np.asarray(given).dtype
    epsilon = max(column.epsilon, float(np.finfo(kind).eps) if kind.kind == "f" else 0)
    with np.errstate(all="ignore"):
        for end, other in ((0, -1), (-1, 0)):
            here, value = places[end], column.floats[end]
            steps = abs(places - here)
            step = steps.min(where=steps > 0, initial=steps.max()) or abs(value)
            size = _ROUNDING_UNITS * (abs(value) or step)
            near = abs(points - here) <= min(size * epsilon, _ROUNDING_SHARE * step)
            # A saved model does not know that it was float32, but its ends print as such.
            single = np.float32(value)
            if float(str(single)) == value != float(single):
                near |= abs(points - here - (float(single) - value)) <= size * Column.epsilon
            beyond = np.sign(points - here) != np.sign(places[other] - here)
            points = np.where(near & beyond, here, points)
    return points


def outside_message(knots: Column, x: str) -> str:
    """What is wrong with an x beyond the knots."""
    return f"x = {x} is outside the knots, from {show(knots[0], 17)} to {show(knots[-1], 17)}"


def number_array(queries: Any, name: str) -> Array:
    """Queries as an array of float64, of integers, or of objects that may be exact numbers."""
    try:
        array = np.asarray(queries)
    except ValueError as error:
        raise InputError(f"{name} is not an array of numbers: {error}") from error
    if array.dtype.kind in "cmM" and array.size:
        exact(array.flat[0], name)  # raises, and says what to do with dates
    if np.ma.is_masked(queries):
        return np.where(queries.mask, np.nan, array.astype(float))
    if array.dtype.kind == "f" and array.dtype != float:
        # A float32 too means the decimal that it prints as, as it does among the knots.
        return array.astype(str).astype(float)
    return array.astype(float) if array.dtype.kind == "b" else array
