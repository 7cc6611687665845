"""A spline's derivatives and its antiderivative, as functions of their own."""

from dataclasses import dataclass
from fractions import Fraction
from math import factorial, fsum
from typing import Any

import numpy as np

from rcfif_sym.errors import InputError
from rcfif_sym.fractal.column import as_floats, is_sequence
from rcfif_sym.fractal.floats import with_numpy
from rcfif_sym.fractal.floats.float_table import BASE, SCALING, START, STRETCH
from rcfif_sym.fractal.floats.rise_integrals import RiseIntegrals, sums_before
from rcfif_sym.numbers import Array, Exact, to_float, whole_number
from rcfif_sym.pickles import recipe
from rcfif_sym.progress import track
from rcfif_sym.spline.calculus.inversion import bisect
from rcfif_sym.spline.calculus.roots import NOISE, counted_roots, read_level, roots, sign_changes
from rcfif_sym.spline.curve import Curve, Side
from rcfif_sym.spline.curve.queries import Extrapolate, check_mode


@dataclass(frozen=True)
class Derivative:
    """A derivative of a spline. Its methods are the spline's, with `nu` counted from here."""

    spline: Curve
    order: int

    def __call__(
        self, xs: Any, nu: int = 0, extrapolate: Extrapolate = "raise", side: Side = "right"
    ) -> Array:
        """Values in float64. Beyond the knots, the derivative of the extended spline."""
        return self.spline(xs, self._order(nu), extrapolate, side)

    def mp(self, x: object, nu: int = 0, dps: int = 50, side: Side = "right") -> Any:
        """The value as an mpmath number."""
        return self.spline.mp(x, self._order(nu), dps, side)

    def enclose(
        self, x: object, nu: int = 0, dps: int = 50, side: Side = "right"
    ) -> tuple[Fraction, Fraction]:
        """Bounds that provably hold the value."""
        return self.spline.enclose(x, self._order(nu), dps, side)

    def exact(self, x: object, nu: int = 0, side: Side = "right") -> Fraction | None:
        """The value itself, where the series soon ends or repeats."""
        return self.spline.exact(x, self._order(nu), side)

    def points(self, depth: int, nu: int = 0) -> list[tuple[Fraction, Fraction]]:
        """Exact (x, value) pairs."""
        return self.spline.points(depth, self._order(nu))

    def derivative(self, nu: int = 1) -> "Derivative":
        """A further derivative."""
        self.spline.require_derivative(self._order(nu))
        return Derivative(self.spline, self._order(nu))

    def integrate(self, a: Any, b: Any, extrapolate: Extrapolate = "raise") -> float:
        """The integral from a to b."""
        if self.order == 0:
            return Antiderivative(self.spline).between(a, b, extrapolate)
        _require_single(a, b)
        low, high = (self.spline(end, self.order - 1, extrapolate) for end in (a, b))
        return float(high - low)

    def roots(self, level: Any = 0, jumps: bool = True) -> Array:
        """Every x at which it takes the value `level`; with `jumps`, also where it jumps across."""
        return roots(self.spline, level, self.order, jumps)

    def _order(self, nu: int) -> int:
        return self.order + whole_number(nu, "nu")

    def __reduce__(self) -> tuple[Any, ...]:
        return recipe("derivative", self.spline, self.order)


def _require_single(*ends: Any) -> None:
    if any(map(is_sequence, ends)):
        raise InputError("a and b must be single numbers; `antiderivative()` takes arrays")


class Antiderivative:
    """F(x), the integral of a spline from its first knot, in float64.

    Integrating the functional equation of g (see `float_table`) gives one for Γ(θ) = ∫₀^θ g:

        Γ(L_i(θ)) = Γ(L_i(0)) + a_i (lift_i θ + ∫₀^θ rise_i + c_i Γ(θ)).

    At θ = 1 it is linear in Γ(1), and elsewhere it is a series along the orbit.
    """

    def __init__(self, spline: Curve) -> None:
        self.spline = spline
        self._table = table = spline.table()
        self._rise = RiseIntegrals(table)
        row, outer = table.inner[:-1].T, table.outer.T
        first, a = table.first[:-1], 1 / row[STRETCH]
        rises = self._rise(np.arange(len(a)), np.ones(len(a)))
        gain = np.bincount(first, a * row[SCALING])[first]
        mean = np.bincount(first, a * (row[BASE] + rises))[first] / (1 - gain)
        extra = rises + row[SCALING] * mean
        self._gamma = sums_before(a * (row[BASE] + extra), first)
        narrow = spline.axis.has_narrow_intervals
        self._h = np.append(as_floats(spline.mesh().h) if narrow else np.diff(outer[START]), 0)
        self._one = spline.one_point()
        with np.errstate(all="ignore"):
            self._areas = self._h * np.append(outer[BASE, :-1] + extra, 0)
            self._at_knots = sums_before(self._areas, np.zeros(len(self._areas), int))
        if not np.isfinite(self._at_knots).all():
            raise InputError("the integral of this spline is beyond the range of float64")

    def __call__(self, xs: Any, nu: int = 0, extrapolate: Extrapolate = "raise") -> Array:
        """F or a derivative of it. Beyond the knots, the integral of the extended spline."""
        if whole_number(nu, "nu"):
            return self.spline(xs, nu - 1, extrapolate)

        def end_jet(end: int, degree: int) -> list[float]:
            terms = (self.spline.at_end(end, k) / factorial(k + 1) for k in range(degree + 1))
            return [self._at_knots[end], *terms]

        values = self.spline.axis.answer(xs, extrapolate, self._inside, end_jet)
        for k, x in self.spline.axis.too_fine(xs):
            i, theta = self._place_exactly(x)
            values.flat[k] = self._at_knots[i] + self._one_from_knot(i, theta)
        return values

    def derivative(self, nu: int = 1) -> "Antiderivative | Curve | Derivative":
        """The spline, or for nu > 1 a derivative of it."""
        if whole_number(nu, "nu") < 2:
            return self.spline if nu else self
        return Derivative(self.spline, 0).derivative(nu - 1)

    def between(self, a: Any, b: Any, extrapolate: Extrapolate) -> float:
        """F(b) − F(a), without the cancellation of all that lies before both."""
        check_mode(extrapolate)
        places = self._place(a, "a"), self._place(b, "b")
        if places[0] is None or places[1] is None:
            return float(self(b, 0, extrapolate)) - float(self(a, 0, extrapolate))
        (i, start), (j, end) = places[0], places[1]
        whole = self._areas[i:j] if i <= j else -self._areas[j:i]
        return fsum([*whole.tolist(), self._one_from_knot(j, end), -self._one_from_knot(i, start)])

    def roots(self, level: Any = 0) -> Array:
        """Every x at which F takes the value `level`, as for a spline."""
        origin, height = to_float(self.spline.axis.origin), read_level(level)
        # F is monotone between the roots of the spline.
        x = np.union1d(self._table.x, counted_roots(self.spline, 0))
        values = self._inside(x)
        noise = NOISE * np.maximum.accumulate(np.maximum(abs(values), abs(np.roll(values, -1))))
        hits, left, right = sign_changes(values - height, noise, values == height)
        sign = np.sign(values[right] - height)
        found = bisect(lambda at: sign * (self._inside(at) - height) >= 0, x[left], x[right])
        return np.asarray(np.union1d(found, x[hits]) + origin)

    def _place(self, end: Any, name: str) -> tuple[int, float] | None:
        """The interval of one end of an integral, and θ within it; None beyond the knots."""
        axis = self.spline.axis
        low, high = axis.plain_range
        if (isinstance(end, float) or type(end) is int) and low <= end <= high:
            return self._one.locate(float(end))
        _require_single(x := axis.read(end, name))
        for _, point in axis.too_fine(end):
            return self._place_exactly(point)
        x = axis.rounded_to_ends(x, end)
        return self._one.locate(float(x)) if axis.x[0] <= x <= axis.x[-1] else None

    def _place_exactly(self, x: Exact) -> tuple[int, float]:
        mesh = self.spline.mesh()
        i = mesh.interval_of(x)
        return i, to_float((x - mesh.x[i]) / mesh.h[i])

    def _inside(self, x: Array) -> Array:
        out = np.empty(len(x))
        for start in track(range(0, len(x), with_numpy.BLOCK), "Integrating"):
            i, part = self._from_knot(x[start : start + with_numpy.BLOCK])
            out[start : start + with_numpy.BLOCK] = self._at_knots[i] + part
        return out

    def _one_from_knot(self, i: int, theta: float) -> float:
        """`_from_knot` for one point, in Python's floats."""
        outer = self._one.outer[i]
        total = outer[BASE] * theta + self._rise.one(i, outer, theta)
        if outer[SCALING]:
            for weight, j, row, angle in self._one.descend(i, theta, outer[SCALING], by_width=True):
                within = (row[BASE] * angle + self._rise.one(j, row, angle)) / row[STRETCH]
                total += weight * (self._gamma.item(j) + within)
        return float(self._h.item(i) * total)

    def _from_knot(self, x: Array) -> tuple[Array, Array]:
        """The interval of each x, and the integral from that interval's start."""
        i, outer, theta = with_numpy.locate(self._table, x)
        total = outer[BASE] * theta + self._rise(i, theta)
        levels = with_numpy.descend(
            self._table, i, theta, self._table.inner[i, SCALING], by_width=True
        )
        for alive, weight, j, row, angle in levels:
            within = (row[BASE] * angle + self._rise(j, angle)) / row[STRETCH]
            total[alive] += weight * (self._gamma[j] + within)
        return i, self._h[i] * total

    def __reduce__(self) -> tuple[Any, ...]:
        return recipe("antiderivative", self.spline)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Only pickles of release 1 have a state."""
        Antiderivative.__init__(self, state["spline"])

    def __repr__(self) -> str:
        return f"<Antiderivative of {self.spline!r}>"
