"""A fractal function's values in float64."""

from abc import abstractmethod
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np

from rcfif_sym.errors import InputError
from rcfif_sym.fractal.floats import dispatch
from rcfif_sym.fractal.floats.float_table import FloatTable
from rcfif_sym.fractal.floats.with_python import OnePoint
from rcfif_sym.fractal.mesh import floats_will_do
from rcfif_sym.fractal.system import System
from rcfif_sym.numbers import (
    Array,
    to_float,
)
from rcfif_sym.progress import track
from rcfif_sym.spline.curve.exact import ExactCurve, Side
from rcfif_sym.spline.curve.queries import Axis, Extrapolate, check_mode

_FLOAT_DIGITS = 20


class Curve(ExactCurve):
    """A fractal function that is also called on floats and arrays."""

    @abstractmethod
    def _float_system(self, nu: int) -> System | None:
        """The same in floats, if there is one."""

    @abstractmethod
    def at_end(self, end: int, nu: int) -> float:
        """The ν-th derivative at the first (0) or last (−1) knot."""

    def __call__(
        self, xs: Any, nu: int = 0, extrapolate: Extrapolate = "raise", side: Side = "right"
    ) -> Array:
        """Values in float64, in an array of the shape of `xs`. A NaN gives NaN.

        Beyond the knots, "raise" is an error, "nan" gives NaN, "clamp" keeps the end value and
        "linear" follows the end tangent.
        """
        try:
            if type(nu) is int and (found := self._cache[nu, extrapolate, side](xs)) is not None:
                return found  # type: ignore[no-any-return]
        except (KeyError, TypeError, ArithmeticError):
            pass
        mirrored = self._is_mirrored(nu, side)
        in_floats = self.in_floats(nu, mirrored)
        check_mode(extrapolate)
        if not (mirrored or self.unlike_a_spline) and (nu, extrapolate, side) not in self._cache:
            shortcut = dispatch.shortcut(self.one_point(nu), *self.axis.plain_range)
            self._cache[nu, extrapolate, side] = shortcut
            return Curve.__call__(self, xs, nu, extrapolate, side)

        def end_jet(end: int, degree: int) -> list[float]:
            return [self.at_end(end, k) for k in range(nu, degree + 1)] or [0.0]

        def inside(x: Array) -> Array:
            return in_floats(-x if mirrored else x)

        values = self.axis.answer(xs, extrapolate, inside, end_jet)
        for k, x in track(self.axis.too_fine(xs), "Evaluating"):
            series, point, bits = self._request(x, nu, _FLOAT_DIGITS, side)
            values.flat[k] = to_float(series.enclose(point, bits)[0])
        return values

    @property
    def axis(self) -> Axis:
        """The knots as float64 sees them."""
        return self._remember(("axis",), lambda: Axis(self.knots))

    def in_floats(self, nu: int, mirrored: bool = False) -> Callable[[Array], Array]:
        """The ν-th derivative, for a flat array of `axis`'s floats within the knots."""
        return partial(dispatch.evaluate, self.table(nu, mirrored))

    def table(self, nu: int = 0, mirrored: bool = False) -> FloatTable:
        """The float64 table of the ν-th derivative."""

        def build(system: System) -> FloatTable:
            if mirrored:
                return FloatTable(system.mirrored, -self.axis.origin)
            return FloatTable(system, self.axis.origin)

        def make() -> FloatTable:
            # Floats may overflow or underflow on the way to a result that fits.
            with np.errstate(all="raise"), suppress(FloatingPointError, InputError):
                if system := self.float_system(nu):
                    return build(system)
            with np.errstate(all="ignore"):
                return build(self.system(nu))

        return self._remember(("table", nu, mirrored), make)

    def float_system(self, nu: int) -> System | None:
        """The system in floats, if that costs no digits, or is worth the digits that it costs.

        The last bits of the data move a differentiable S by rounding alone; its derivatives more.
        """
        self.require_ordinary()
        harmless = nu == 0 and self.smoothness and self.knots.resolved
        if self.axis.origin or not (harmless or floats_will_do(self.knots)):
            return None
        return self._float_system(nu)

    def one_point(self, nu: int = 0) -> OnePoint:
        """The evaluator of the ν-th derivative for single floats."""
        return self._remember(("one point", nu), lambda: OnePoint(self.table(nu)))
