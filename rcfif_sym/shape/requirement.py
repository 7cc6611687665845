"""What a shape asks of each interval. `fit` and `certify` read shapes in this one way."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from rcfif_sym.errors import InputError
from rcfif_sym.fractal.column import is_sequence
from rcfif_sym.numbers import Array, Exact, exact, fraction, quoted, show
from rcfif_sym.shape.differences import Data
from rcfif_sym.spline.curve import KeptShape

Names: TypeAlias = str | Iterable[str]
#: A name, several, or names by range: {(0, 1): "positive", (1, 2): ["increasing", "convex"]}.
Shape: TypeAlias = Names | Mapping[Any, Names]
#: A floor and a ceiling; None where there is none.
Band: TypeAlias = tuple[Exact | None, Exact | None]

SHAPES = (
    "positive",
    "increasing",
    "decreasing",
    "convex",
    "concave",
    "comonotone",
    "coconvex",
    "constant",
    "linear",
)
#: The sign that each shape asks of S′, and of S″.
TRENDS = {"increasing": 1, "decreasing": -1}
BENDS = {"convex": 1, "concave": -1}
# The rows of `Requirement.flags`. An inflection is an interval that co-convexity leaves free.
POSITIVE, INCREASING, DECREASING, CONVEX, CONCAVE, INFLECTION = range(6)
_OPEN_ENDS = (("-inf", "-infinity"), ("inf", "infinity"))
_ROWS = {name: [row] for row, name in enumerate(SHAPES[:5])} | {
    "constant": [INCREASING, DECREASING],
    "linear": [CONVEX, CONCAVE],
}


class SlopeBound(NamedTuple):
    """side · (the slope at a knot − slope) ≥ 0, for a curve that does what `why` says."""

    knot: int
    side: int
    slope: Exact
    why: str


@dataclass(frozen=True, eq=False)
class Requirement:
    """One row of flags per property, with a column per interval; and the names behind them."""

    flags: Array
    names: KeptShape
    bounds: Band = (None, None)
    slope_bounds: tuple[SlopeBound, ...] = ()
    #: Whether the slopes at the two ends must be equal.
    periodic: bool = False

    def slope(self, sign: int) -> Array:
        """Where S must be increasing (1) or decreasing (−1)."""
        row: Array = self.flags[INCREASING if sign > 0 else DECREASING]
        return row

    def bend(self, sign: int) -> Array:
        """Where S must be convex (1) or concave (−1)."""
        row: Array = self.flags[CONVEX if sign > 0 else CONCAVE]
        return row

    def trends(self) -> list[int]:
        """The signs for which `slope` is asked anywhere."""
        return [sign for sign, row in ((1, INCREASING), (-1, DECREASING)) if self._asked[row]]

    def bends(self) -> list[int]:
        """The signs for which `bend` is asked anywhere."""
        return [sign for sign, row in ((1, CONVEX), (-1, CONCAVE)) if self._asked[row]]

    @cached_property
    def _asked(self) -> list[bool]:
        return list(np.logical_or.reduce(self.flags, 1).tolist())

    @property
    def positive(self) -> Array:
        """Where S must be ≥ 0."""
        row: Array = self.flags[POSITIVE]
        return row

    @property
    def monotone(self) -> Array:
        """Where S must be increasing or decreasing."""
        return self.slope(1) | self.slope(-1)

    @property
    def curved(self) -> Array:
        """Where S must be convex or concave."""
        return self.bend(1) | self.bend(-1)

    @property
    def straight(self) -> Array:
        """Where S must be a line."""
        return self.bend(1) & self.bend(-1)

    @property
    def unscaled(self) -> Array:
        """Where α is 0: on a line, and at an inflection, which a scaling would multiply."""
        row: Array = self.straight | self.flags[INFLECTION]
        return row

    def edges(self) -> Iterator[tuple[Exact, int, Array]]:
        """Each level that S must stay above (side 1) or below (−1), with the side and where."""
        if self._asked[POSITIVE]:
            yield exact(0), 1, self.positive
        for level, side in zip(self.bounds, (1, -1), strict=True):
            if level is not None:
                yield level, side, np.ones(self.flags.shape[1], bool)

    def straightened(self, where: Array) -> "Requirement":
        """This requirement, and a line on those intervals."""
        if not np.count_nonzero(where):
            return self
        flags = self.flags.copy()
        flags[CONVEX : CONCAVE + 1] |= where
        return replace(self, flags=flags)

    def joints(self) -> Array:
        """The knots that bound the runs of intervals with one and the same requirement."""
        changes = np.logical_or.reduce(self.flags[:, 1:] != self.flags[:, :-1])
        return np.concatenate([[True], changes, [True]]).nonzero()[0]


def read_requirement(data: Data, shape: Shape, bounds: Band = (None, None)) -> Requirement:
    """The requirement of named shapes; "auto" is for `rcfif_sym.shape.auto`."""
    if not isinstance(shape, Mapping):
        return Requirement(_flags(data, names := read_names(shape)), names, bounds)
    flags = np.zeros((INFLECTION + 1, len(data.x) - 1), bool)
    by_range: dict[Any, tuple[str, ...]] = {}
    for ends, named in shape.items():
        first, last = read_range(data, ends)
        key = fraction(data.x[first]), fraction(data.x[last])
        by_range[key] = read_names([*by_range.get(key, ()), *read_names(named)])
        part = Data(data.x.part(first, last + 1), data.y.part(first, last + 1))
        flags[:, first:last] |= _flags(part, by_range[key])
    return Requirement(flags, by_range, bounds)


def read_names(shape: Any) -> tuple[str, ...]:
    """Names of shapes, each once. Letter case and the hyphen of "co-monotone" do not matter."""
    given = list(shape) if is_sequence(shape) else [shape]
    names = [name.lower().replace("co-", "co") if isinstance(name, str) else "" for name in given]
    for name, written in zip(names, given, strict=True):
        if name == "auto":
            raise InputError('the shape "auto" stands alone: not in a list, and not for a range')
        if name not in SHAPES:
            raise InputError(
                f"unknown shape {quoted(written)}; choose auto, or among {', '.join(SHAPES)}"
            )
    return tuple(dict.fromkeys(names))


def read_band(bounds: Any, name: str) -> Band:
    """A user's (low, high). None or an infinity leaves that side open."""
    if bounds is None:
        return None, None
    ends = list(bounds) if is_sequence(bounds) else []
    if len(ends) != 2:
        raise InputError(f"{name} must be a pair (low, high), not {quoted(bounds)}")
    low, high = (
        None
        if end is None or str(end).lower().lstrip("+") in open_ends
        else exact(end, f"{name}[{k}]")
        for k, (end, open_ends) in enumerate(zip(ends, _OPEN_ENDS, strict=True))
    )
    if low is not None and high is not None and low > high:
        raise InputError(f"{name} must be (low, high), but {show(low)} is above {show(high)}")
    return low, high


def _flags(data: Data, names: tuple[str, ...]) -> Array:
    flags = np.zeros((INFLECTION + 1, len(data.x) - 1), bool)
    for name in names:
        if name == "comonotone":
            flags[INCREASING] |= data.rises >= 0
            flags[DECREASING] |= data.rises <= 0
        elif name == "coconvex":
            # An interval follows the bends at its two ends; the outer knots have none.
            bends = np.pad(data.bends, 1)
            flags[CONVEX] |= (bends[:-1] >= 0) & (bends[1:] >= 0)
            flags[CONCAVE] |= (bends[:-1] <= 0) & (bends[1:] <= 0)
            flags[INFLECTION] = bends[:-1] * bends[1:] < 0
        else:
            for row in _ROWS[name]:
                flags[row] = True
    return flags


def read_range(data: Data, ends: Any) -> tuple[int, int]:
    """The indices of the two knots that bound a user's range."""
    pair = list(ends) if is_sequence(ends) else []
    if len(pair) != 2:
        raise InputError(f"a range must be a pair (from, to), not {quoted(ends)}")
    indices = []
    for end in (exact(end, "the end of a range") for end in pair):
        i = int(np.searchsorted(data.x.exact, end))
        if i == len(data.x) or data.x[i] != end:
            raise InputError(f"a range must start and end at knots, but {show(end, 17)} is none")
        indices.append(i)
    first, last = indices
    if first >= last:
        raise InputError(f"the range from {data.place(first)} to {data.place(last)} is empty")
    return first, last
