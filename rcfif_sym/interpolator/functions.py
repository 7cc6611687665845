"""A classical spline's derivatives and repeated integrals of every order, as SciPy has them."""

from functools import cached_property
from typing import Any

import numpy as np
from numpy.polynomial import Polynomial

from rcfif_sym.errors import InputError
from rcfif_sym.fractal.floats import dispatch
from rcfif_sym.numbers import Array, to_float
from rcfif_sym.spline.calculus.roots import flat_intervals, read_level
from rcfif_sym.spline.cubic import RationalCubicFIF

_HIGHEST = 2
# Each derivative raises the degree of a rational piece, and each integral that of a panel.
_MOST_ORDER = 32
# A panel's polynomial has this degree, and is halved until it is this close to the function.
_DEGREE, _TOLERANCE, _MOST_HALVINGS = 8, 1e-13, 12
# A term of the end cubic that is this small beside the others is rounding.
_ROUNDING = 1e-12


class Function:
    """The derivative of that `order` of a spline; −1 is its antiderivative.

    A spline has no further integrals. They are a `piecewise` polynomial of SciPy's instead, in x
    counted from the axis's origin and in a `unit` whose powers cannot overflow.
    """

    def __init__(
        self,
        spline: RationalCubicFIF,
        order: int = 0,
        parent: "Function | None" = None,
        piecewise: Any = None,
    ) -> None:
        self.spline, self.order, self._parent, self._piecewise = spline, order, parent, piecewise
        self._tails: dict[tuple[int, int], Polynomial] = {}

    def stepped(self, nu: int) -> "Function":
        """The ν-th derivative or, for ν < 0, the integral that starts at 0."""
        if abs(order := self.order + nu) > _MOST_ORDER:
            raise InputError(
                f"derivatives and integrals go up to order {_MOST_ORDER}, not {abs(order)}"
            )
        function = self
        for _ in range(abs(nu)):
            function = function._derivative if nu > 0 else function._integral
        return function

    @cached_property
    def _derivative(self) -> "Function":
        if self._parent and self._parent.order > self.order:
            return self._parent
        return Function(self.spline, self.order + 1, self)

    @cached_property
    def _integral(self) -> "Function":
        piecewise = None if self.is_spline else self._integrated()
        return Function(self.spline, self.order - 1, self, piecewise)

    def _integrated(self) -> Any:
        piecewise = self._as_piecewise.antiderivative()
        piecewise.c *= self.unit
        return piecewise

    @property
    def unit(self) -> float:
        """A power of two near the width of the range."""
        return float(2.0 ** np.floor(np.log2(np.ptp(self.spline.axis.x[[0, -1]]))))

    @property
    def is_spline(self) -> bool:
        """Whether this is the spline itself."""
        return self._parent is None

    def inside(self, x: Any) -> Array:
        """The values at a user's x, and NaN beyond the knots."""
        if self._piecewise is None and self.order <= _HIGHEST:
            if self.order < 0:
                return self.spline.antiderivative()(x, 0, "nan")
            return self.spline(x, self.order, "nan")
        return self.spline.axis.answer(x, "nan", self._counted, lambda *_: [])

    def _counted(self, x: Array) -> Array:
        """The values at floats that are counted from the origin."""
        if self._piecewise is not None:
            return np.asarray(self._piecewise(x / self.unit))
        return dispatch.evaluate(self.spline.table(self.order), x)

    def beyond(self, end: int, degree: int) -> Polynomial:
        """The continuation past the first (0) or last (−1) knot, in the distance from it.

        The spline goes on as a constant, a line, or the cubic with its end interval's data.
        """
        if (end, degree) not in self._tails:
            self._tails[end, degree] = self._tail(end, degree)
        return self._tails[end, degree]

    def _tail(self, end: int, degree: int) -> Polynomial:
        if self._parent is not None:
            tail = self._parent.beyond(end, degree)
            if self._parent.order < self.order:
                return tail.deriv()
            return tail.integ() + float(self.inside(np.array(self.spline.knots[end])))
        y, d, other = *(jet.floats for jet in self.spline.jets), -2 if end else 1
        h = self.spline.axis.x[other] - self.spline.axis.x[end]
        rise, near, far = y[other] - y[end], h * d[end], h * d[other]
        bends = np.array([3 * rise - 2 * near - far, near + far - 2 * rise])
        bends[abs(bends) <= _ROUNDING * abs(rise)] = 0
        terms = [y[end], near, *bends][: degree + 1]
        return Polynomial(terms, domain=[0, h], window=[0, 1])

    def roots(self, level: Any, jumps: bool) -> Array:
        """Those between the knots, with NaN after the start of an interval that is all roots."""
        spline = self.spline
        if self._piecewise is not None or self.order > _HIGHEST:
            found = self._as_piecewise.solve(read_level(level), jumps, False)
            return np.asarray(found * self.unit + to_float(spline.axis.origin))
        if self.order < 0:
            found = spline.antiderivative().roots(level)
        else:
            found = spline.derivative(self.order).roots(level, jumps)
        if len(found) < 2 or not len(flat := self._flat_intervals(level)):
            return found
        knots = spline.axis.x + to_float(spline.axis.origin)
        found = np.union1d(found, knots[flat])
        found = found[found < knots[-1]] if flat[-1] == len(knots) - 2 else found
        return np.insert(found, np.searchsorted(found, knots[flat]) + 1, np.nan)

    def _flat_intervals(self, level: Any) -> Array:
        if self.order >= 0:
            return flat_intervals(self.spline, level, self.order)
        flat = flat_intervals(self.spline, 0)
        at_level: Array = flat[self.inside(self.spline.knots.floats[flat]) == read_level(level)]
        return at_level

    @cached_property
    def _as_piecewise(self) -> Any:
        if self._piecewise is not None:
            return self._piecewise
        if self.order < 0 and self._parent:
            return self._parent._integrated()
        return _approximation(self)


def _approximation(function: Function) -> Any:
    """Polynomials on panels that follow a function to near the precision of floats."""
    from scipy.interpolate import PPoly

    nodes = (1 - np.cos(np.pi * (np.arange(2 * _DEGREE + 3) + 0.5) / (2 * _DEGREE + 3))) / 2
    powers, x = np.vander(nodes, _DEGREE + 1), function.spline.axis.x
    for _ in range(_MOST_HALVINGS):
        h = np.diff(x)
        samples = function._counted((x[:-1] + h * nodes[:, None]).ravel()).reshape(-1, len(h))
        terms = np.linalg.lstsq(powers, samples - samples[0])[0]
        terms[-1] += samples[0]
        # The rounding of x itself leaves this much in the samples.
        noise = np.ptp(samples, axis=0) * np.spacing(np.maximum(abs(x[:-1]), abs(x[1:]))) / h
        missed = abs(powers @ terms - samples).max(0) > _TOLERANCE * abs(samples).max() + 8 * noise
        knots, x = x, np.union1d(x, (x[:-1] + h * [[0.25], [0.5], [0.75]])[:, missed])
        if not missed.any():
            break
    unit = function.unit
    return PPoly(terms / (h / unit) ** np.arange(_DEGREE, -1, -1)[:, None], knots / unit)
