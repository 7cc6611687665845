"""Which slopes a C¹ curve of the required shape can have at the knots, if any.

These limits are necessary for every such curve, and sufficient for the rational spline.
"""

from dataclasses import dataclass

import numpy as np

from rcfif_sym.errors import ShapeError
from rcfif_sym.numbers import Array, Exact, Scalar, exact, show, to_float
from rcfif_sym.shape.differences import Data
from rcfif_sym.shape.requirement import BENDS, TRENDS, Requirement


@dataclass(frozen=True, eq=False)
class SlopeLimits:
    """low ≤ d ≤ high at each knot. `need` is the requirement, with the lines that it forces."""

    low: Array
    high: Array
    need: Requirement
    delta: Array

    def lopsided(self, d: Array) -> Array:
        """Convex or concave intervals that have the chord's slope at one end only.

        A convex curve that starts along its chord must stay on it.
        """
        found: Array = self.need.curved & ((d[:-1] == self.delta) != (d[1:] == self.delta))
        return found


def slope_limits(data: Data, need: Requirement, exactly: bool) -> SlopeLimits:
    """The limits, in rationals or in floats; a `ShapeError` if no curve exists."""
    _check_data(data, need)
    delta = data.chords(exactly)[1]
    zero = exact(0) if exactly else 0.0
    low, high = (np.full(len(data.x), end, delta.dtype) for end in (-np.inf, np.inf))

    def limit(side: int, knots: slice, where: Array, value: Scalar) -> None:
        if np.count_nonzero(where):
            bound, tighter = (low, np.maximum) if side > 0 else (high, np.minimum)
            tighter(bound[knots], value, out=bound[knots], where=where)

    left, right = slice(None, -1), slice(1, None)
    for sign in need.trends():
        limit(sign, left, need.slope(sign), zero)
        limit(sign, right, need.slope(sign), zero)
    for level, side, where in need.edges():
        touches = data.sides(level) == 0
        limit(side, left, where & touches[:-1], zero)
        limit(-side, right, where & touches[1:], zero)
    for knot, side, slope, _ in need.slope_bounds:
        limit(side, slice(knot, knot + 1), np.ones(1, bool), slope if exactly else to_float(slope))
    forced = need.monotone & (data.rises == 0)
    while True:
        need = need.straightened(forced)
        for sign in need.bends():
            limit(-sign, left, need.bend(sign), delta)
            limit(sign, right, need.bend(sign), delta)
        if need.periodic:
            low[[0, -1]], high[[0, -1]] = max(low[0], low[-1]), min(high[0], high[-1])
        if not need.bends() or not (forced := need.curved & ~need.straight).any():
            break
        pinned = low == high
        forced &= (pinned[:-1] & (low[:-1] == delta)) | (pinned[1:] & (low[1:] == delta))
        if not forced.any():
            break
    for i in _first(low > high):
        raise _corner(data, need, i, low[i], high[i])
    return SlopeLimits(low, high, need, delta)


def check_slopes(data: Data, limits: SlopeLimits, d: Array) -> None:
    """Raise a `ShapeError` that names the first given slope that the shape rules out."""
    for i in _first((d < limits.low) | (d > limits.high)):
        low, high = limits.low[i], limits.high[i]
        words = "exactly" if low == high else "at least" if d[i] < low else "at most"
        raise ShapeError(
            f"the slope d[{i}] = {_number(d[i])} at {data.place(i)} is impossible: for"
            f" {_wanted(limits.need)} it must be {words} {_number(low if d[i] < low else high)}"
        )
    for i in _first(limits.lopsided(d)) if limits.need.bends() else ():
        along, other = (i, i + 1) if d[i] == limits.delta[i] else (i + 1, i)
        raise ShapeError(
            f"the slope d[{along}] = {_number(d[along])} at {data.place(along)} is impossible: it"
            f" is the slope of the chord to {data.place(other)}, so for {_wanted(limits.need)} the"
            f" curve is that chord, but d[{other}] = {_number(d[other])}"
        )


def _check_data(data: Data, need: Requirement) -> None:
    for level, side, where in need.edges():
        outside = data.sides(level) == -side
        for i in _first(where & (outside[:-1] | outside[1:])):
            i += not outside[i]
            raise ShapeError(
                f"the data are not {'positive' if (level, side) == (0, 1) else 'within the bounds'}"
                f": y[{i}] = {show(data.y[i], 17)} at {data.place(i)} is"
                f" {'below' if side > 0 else 'above'} {show(level, 17)}"
            )
    for (trend, sign), bend in zip(TRENDS.items(), BENDS, strict=True):
        moves = "falls" if sign > 0 else "rises"
        for i in _first(need.slope(sign) & (data.rises == -sign)) if sign in need.trends() else ():
            lacking = "constant" if need.slope(-sign)[i] else trend
            raise ShapeError(
                f"the data are not {lacking}: from {data.place(i)} to"
                f" {data.place(i + 1)}, y {moves} from {show(data.y[i], 17)} by"
                f" {show(abs(data.y[i + 1] - data.y[i]), 3)}"
            )
        if sign in need.bends() and (inner := need.bend(sign)[:-1] & need.bend(sign)[1:]).any():
            for i in _first(inner & (data.bends == -sign)):
                before, after = data.chord(i), data.chord(i + 1)
                lacking = "on a line" if need.straight[i : i + 2].all() else bend
                raise ShapeError(
                    f"the data are not {lacking} at {data.place(i + 1)}: the slope of"
                    f" the chords {moves} there from {show(before)} by"
                    f" {show(abs(after - before), 3)}{_rounding_hint(before, after)}"
                )


def _first(faults: Array) -> list[int]:
    """The index of the first fault, if there is one."""
    return [i] if faults[i := int(faults.argmax())] else []


def _rounding_hint(before: Exact, after: Exact) -> str:
    if abs(after - before) * 10**9 > abs(before):
        return ""
    return '; that may be rounding, so give the numbers exactly, or use the shape "auto"'


def _corner(data: Data, need: Requirement, i: int, low: object, high: object) -> ShapeError:
    corner = "it would have a corner " if 0 < i < len(data.x) - 1 else "it would fail "
    return ShapeError(
        f"no C¹ curve through the data has {_asked(need)}: {corner}at {data.place(i)}, where its"
        f" slope must be both at least {_number(low)} and at most {_number(high)}"
    )


def _asked(need: Requirement) -> str:
    plain = need.names and not isinstance(need.names, dict)
    shape = f"the shape {' and '.join(map(str, need.names))}" if plain else "the shape asked for"
    more = [*dict.fromkeys(bound.why for bound in need.slope_bounds)]
    return " and ".join([shape, *more, *["has periodic ends"] * need.periodic])


def _wanted(need: Requirement) -> str:
    return f"a curve that has {_asked(need)}" if need.slope_bounds else _asked(need)


def _number(value: object) -> str:
    return show(exact(value), 10)
