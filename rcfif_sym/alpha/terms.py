"""f, a base or a scaling on the whole range: enclosed on an interval, and in float64."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import replace
from functools import cache, cached_property, reduce
from typing import Any

import numpy as np
from gmpy2 import mpq

from rcfif_sym.formula.parser import Expr
from rcfif_sym.fractal import bernstein
from rcfif_sym.fractal.column import as_floats, objects
from rcfif_sym.fractal.exact.ranges import part_ranges
from rcfif_sym.fractal.rational import Flint, Ratio, from_flint, line, polynomial, to_flint
from rcfif_sym.numbers import Array, Exact, exact, to_float
from rcfif_sym.shape.constraints.reading import read_barrier
from rcfif_sym.spline.hermite import HermiteFIF
from rcfif_sym.study.function.intervals import Interval, Intervals
from rcfif_sym.study.function.norms import Peak, norms, peak
from rcfif_sym.study.function.singularities import DEPTH, smoothness
from rcfif_sym.study.function.values import Ball, Function

#: Enough for a float, and for a norm.
FEW_BITS = 96
_IN_FLOATS: dict[str, Any] = {
    "Add": lambda *terms: sum(terms),
    "Mul": lambda *factors: math.prod(factors),
    "Pow": np.power,
    "Abs": np.abs,
    "cot": lambda x: 1 / np.tan(x),
    "erf": np.vectorize(math.erf, [float]),
}

arithmetic = cache(Intervals)


class Term(ABC):
    """A continuous function on the range."""

    #: Whether interval arithmetic bounds it everywhere. If not, some values are limits.
    proved = True

    @abstractmethod
    def over(self, low: Exact, high: Exact, order: int, bits: int) -> list[Interval]:
        """Enclosures on [low, high] of its values and, for `order` 1, of its slopes."""

    @abstractmethod
    def floats(self, x: Array) -> Array:
        """Its values in float64."""

    def at(self, x: Exact, bits: int) -> Interval:
        """An enclosure of one value."""
        return self.over(x, x, 0, bits)[0]


class Expression(Term):
    """A formula in x. An `InputError` says where it is not real or not continuous."""

    def __init__(self, text: str, low: Exact, high: Exact) -> None:
        self.function = Function(text, low, high, FEW_BITS)
        self._with = cache(lambda bits: replace(self.function, bits=bits))
        self.proved = smoothness(self._with(FEW_BITS + DEPTH), 0)[1] > 0

    @cached_property
    def size(self) -> Peak:
        """Its norm. Unless it is `proved`, the bound is twice the largest of some samples."""
        if self.proved:
            return peak(self.function)
        found = norms(self.function, 0)
        return Peak(found.attained[0], found.peaks[0], 2 * found.sizes[0])

    def over(self, low: Exact, high: Exact, order: int, bits: int) -> list[Interval]:
        return self._with(bits).over(low, high, order)

    def at(self, x: Exact, bits: int) -> Interval:
        if (value := super().at(x, bits)).is_bounded or self.proved:
            return value
        centre, radius = self._with(bits)(x)
        return arithmetic(bits).between(centre - radius, centre + radius)

    def floats(self, x: Array) -> Array:
        values: Array = _in_floats(self.function.expr, x) + np.zeros(len(x))
        # Rounding may leave the formula's domain, and a step may overflow.
        for k in np.flatnonzero(~np.isfinite(values)):
            point = min(max(exact(x[k]), self.function.low), self.function.high)
            values[k] = to_float(middle(self.at(point, FEW_BITS)))
        return values


class Pieces(Term):
    """A classical spline."""

    def __init__(self, spline: HermiteFIF, low: Exact, high: Exact) -> None:
        self.spline, system = spline, spline.system()
        #: It holds the ratio of each interval.
        self.barrier = read_barrier(spline, "above", low, high)
        bound = max(abs(ends).max() for ends in part_ranges(system, slice(None)))
        nodes = (low + (high - low) * mpq(k, 17) for k in range(18))
        self.size = Peak(*max((abs(exact(spline.exact(x))), x) for x in nodes), bound)

    def over(self, low: Exact, high: Exact, order: int, bits: int) -> list[Interval]:
        mesh, found = self.spline.mesh(), []
        for k in range(mesh.interval_of(low), mesh.interval_of(high) + 1):
            u, v = (mpq(min(max((x - mesh.x[k]) / mesh.h[k], 0), 1)) for x in (low, high))
            found.append(_ratio_over(self.barrier.segment(k), u, v, mesh.h[k], order, bits))
        hulls = zip(*found, strict=True)
        return [Interval(min(u.low for u in hull), max(u.high for u in hull)) for hull in hulls]

    def floats(self, x: Array) -> Array:
        return self.spline(x, extrapolate="clamp")


class Bernstein(Term):
    """The Bernstein polynomial of a function whose values `source(x, bits)` encloses."""

    def __init__(
        self, source: Callable[[Exact, int], Interval], degree: int, low: Exact, high: Exact
    ) -> None:
        self._source, self._degree, self._low, self._width = source, degree, low, high - low
        self._rounded = cache(self._round)

    def _round(self, bits: int) -> tuple[list[Exact], Ratio, Exact]:
        """A polynomial near it, as a form and a ratio, and the most that a node's value is off."""
        nodes = bernstein_nodes(self._degree)
        values = (self._source(self._low + self._width * theta, bits) for theta in nodes)
        centres, radii = zip(*(Ball.around(*value.rationals()) for value in values), strict=True)
        form = bernstein_form(list(centres))
        return form, Ratio(polynomial(form), line(1, 0)), max(radii)

    def over(self, low: Exact, high: Exact, order: int, bits: int) -> list[Interval]:
        _, ratio, slack = self._rounded(bits)
        ends = ((x - self._low) / self._width for x in (low, high))
        found = _ratio_over(ratio, next(ends), next(ends), self._width, order, bits)
        # A value is a mean of the nodes' values, and a slope n times a mean of their steps.
        errors, a = (slack, 2 * self._degree * slack / self._width), arithmetic(bits)
        return [a.add(u, a.between(-e, e)) for u, e in zip(found, errors, strict=False)]

    def floats(self, x: Array) -> Array:
        theta = np.clip((x - to_float(self._low)) / to_float(self._width), 0, 1)
        form = as_floats(objects(self._rounded(FEW_BITS)[0]))
        return np.asarray(bernstein.evaluate(list(form), theta))


class Sum(Term):
    """first + sign · second."""

    def __init__(self, first: Term, second: Term, sign: int) -> None:
        self._terms, self._sign = (first, second), sign
        self.proved = first.proved and second.proved

    def _add(self, u: Interval, v: Interval, bits: int) -> Interval:
        return arithmetic(bits).add(u, v if self._sign > 0 else arithmetic(bits).minus(v))

    def over(self, low: Exact, high: Exact, order: int, bits: int) -> list[Interval]:
        pairs = zip(*(term.over(low, high, order, bits) for term in self._terms), strict=True)
        return [self._add(u, v, bits) for u, v in pairs]

    def at(self, x: Exact, bits: int) -> Interval:
        return self._add(self._terms[0].at(x, bits), self._terms[1].at(x, bits), bits)

    def floats(self, x: Array) -> Array:
        return np.asarray(self._terms[0].floats(x) + self._sign * self._terms[1].floats(x))


def bernstein_nodes(degree: int) -> list[Exact]:
    """The θ at which a Bernstein polynomial reads its function."""
    return [mpq(k, degree) for k in range(degree + 1)]


def bernstein_form(values: list[Exact]) -> list[Exact]:
    """The Bernstein polynomial of the values at those nodes."""
    return [math.comb(len(values) - 1, k) * value for k, value in enumerate(values)]


def middle(value: Interval) -> Exact:
    """The centre of a bounded interval."""
    return Ball.around(*value.rationals()).centre


def _in_floats(expr: Expr, x: Array) -> Any:
    if not expr.args:
        return x if expr.is_Symbol else np.float64(expr)
    name = expr.func.__name__
    return (_IN_FLOATS.get(name) or getattr(np, name.replace("a", "arc", name[0] == "a")))(
        *(_in_floats(part, x) for part in expr.args)
    )


def _ratio_over(
    f: Ratio, low: Exact, high: Exact, width: Exact, order: int, bits: int
) -> list[Interval]:
    """`Term.over` for a ratio in θ, where θ = 1 stands for `width` in x."""
    a = arithmetic(bits)
    bottom = a.whole_power(a.between(*_range(f.bottom, low, high, bits)), -1)
    tops = [f.top, f.slope_numerator() / to_flint(width)] if order else [f.top]
    return [
        reduce(a.multiply, [bottom] * k, a.between(*_range(top, low, high, bits)))
        for k, top in enumerate(tops, 1)
    ]


def _range(p: Flint, low: Exact, high: Exact, bits: int) -> tuple[Exact, Exact]:
    """Bounds on a polynomial over a part of [0, 1]."""
    if low == high:
        # Far down an orbit θ is long, so it is rounded. Powers of θ may cancel by up to 4ⁿ.
        step = mpq(1, 2 ** (bits + 2 * len(p)))
        t = low // step * step
        value = p(to_flint(t))
        reach = to_flint(low != t and step) * len(p) * sum(map(abs, p.coeffs()))
    else:
        value, *others = p(line((low + high) / 2, (high - low) / 2)).coeffs() or [p(0)]
        reach = sum(map(abs, others))
    return from_flint(value - reach), from_flint(value + reach)
