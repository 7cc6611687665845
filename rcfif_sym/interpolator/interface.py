"""SciPy's arguments and conventions: arrays of curves, axes and ways to extrapolate."""

from copy import copy
from numbers import Integral
from typing import Any, Self

import numpy as np

from rcfif_sym.errors import InputError
from rcfif_sym.fractal.column import Column, is_sequence, read_column
from rcfif_sym.fractal.mesh import read_points
from rcfif_sym.interpolator.extension import Mode, integral, read_mode, roots, values
from rcfif_sym.interpolator.functions import Function
from rcfif_sym.numbers import Array, quoted, whole_number
from rcfif_sym.shape.auto import is_auto, steady_shape
from rcfif_sym.shape.differences import Data
from rcfif_sym.shape.fit.fitting import fit
from rcfif_sym.shape.requirement import Shape
from rcfif_sym.spline.cubic import RationalCubicFIF


class Interpolator:
    """A shape-preserving interpolant that is used like SciPy's `PchipInterpolator`.

    x: increasing or decreasing. y: of any shape, with one value per x along `axis`.
    extrapolate: True (or None) goes on with the end interval's cubic, False gives NaN, and
        "periodic" repeats the range; "raise", "nan", "clamp" and "linear" are as for a spline.
    shape, slopes: as for `fit`, but "auto" keeps no convexity that rounding could undo.
    """

    def __init__(
        self,
        x: Any,
        y: Any,
        axis: int = 0,
        extrapolate: Mode | None = None,
        *,
        shape: Shape = "auto",
        slopes: str = "adaptive",
    ) -> None:
        self.extrapolate = read_mode(extrapolate, True)
        knots, table = read_column(x, "x"), _read_table(y)
        if not -table.ndim <= _integer(axis, "axis") < table.ndim:
            raise InputError(f"axis = {axis} is out of range for y, whose shape is {table.shape}")
        self.axis = int(axis) % table.ndim
        if table.shape[self.axis] != len(knots):
            raise InputError(
                f"y has {table.shape[self.axis]} values along axis {axis}, but x has {len(knots)}"
            )
        table = np.moveaxis(table, self.axis, -1) if table.ndim > 1 else table
        self._shape = table.shape[:-1]
        descending = len(knots) > 1 and bool((knots.steps < 0).all())
        knots = _reversed(knots) if descending else knots
        self._functions = []
        for index in np.ndindex(self._shape) if self._shape else [()]:
            try:
                column = read_column(table[index], "y")
                data = Data(*read_points(knots, _reversed(column) if descending else column))
                named = steady_shape(data) if is_auto(shape) else shape
                self._functions.append(Function(fit(data.x, data.y, named, slopes=slopes)))
            except InputError as error:
                if not index:
                    raise
                place = [*map(str, index[: self.axis]), ":", *map(str, index[self.axis :])]
                raise type(error)(f"in y[{', '.join(place)}]: {error}") from error
        self._knots = knots

    @property
    def x(self) -> Array:
        """The knots, in increasing order."""
        return self._knots.floats.copy()

    @property
    def splines(self) -> tuple[RationalCubicFIF, ...]:
        """The spline of each curve in y, in C order. Each passes `certify` for its `shape`."""
        return tuple(function.spline for function in self._functions)

    def __call__(self, x: Any, nu: int = 0, extrapolate: Mode | None = None) -> Array:
        """The ν-th derivative, in an array like y with its `axis` replaced by the axes of x."""
        mode = read_mode(extrapolate, self.extrapolate)
        functions = self._functions
        if type(nu) is not int or nu:
            functions = [function.stepped(whole_number(nu, "nu")) for function in functions]
        if not self._shape:
            return values(functions[0], x, mode)
        size = np.shape(x)
        found = np.reshape(
            [values(function, x, mode) for function in functions], self._shape + size
        )
        own = range(len(self._shape), found.ndim)
        return np.moveaxis(found, own, range(self.axis, self.axis + len(size)))

    def derivative(self, nu: int = 1) -> Self:
        """The ν-th derivative, used like the interpolator itself; for ν < 0, an antiderivative."""
        order, twin = _integer(nu, "nu"), copy(self)
        twin._functions = [function.stepped(order) for function in self._functions]
        if order < 0 and self.extrapolate == "periodic":
            twin.extrapolate = False
        return twin

    def antiderivative(self, nu: int = 1) -> Self:
        """The ν-fold integral from the first knot. A periodic curve's does not extrapolate."""
        return self.derivative(-_integer(nu, "nu"))

    def integrate(self, a: Any, b: Any, extrapolate: Mode | None = None) -> Array:
        """The integral of each curve from a to b."""
        mode = read_mode(extrapolate, self.extrapolate)
        if is_sequence(a) or is_sequence(b):
            raise InputError("a and b must be single numbers; `antiderivative()` takes arrays")
        return np.array([integral(f, a, b, mode) for f in self._functions]).reshape(self._shape)

    def solve(
        self, y: Any = 0.0, discontinuity: bool = True, extrapolate: Mode | None = None
    ) -> Array:
        """Every x at which the curve is y; for several curves, an array of such arrays.

        An interval on which it is y throughout gives its start, then NaN. With `discontinuity`, a
        jump across y counts.
        """
        mode = read_mode(extrapolate, self.extrapolate)
        found = [roots(function, y, bool(discontinuity), mode) for function in self._functions]
        if not self._shape:
            return found[0]
        return np.fromiter(found, object, len(found)).reshape(self._shape)

    def roots(self, discontinuity: bool = True, extrapolate: Mode | None = None) -> Array:
        """`solve` for the value 0."""
        return self.solve(0.0, discontinuity, extrapolate)

    def __repr__(self) -> str:
        curves = f", curves of shape {self._shape}" if self._shape else ""
        return f"<Interpolator: {len(self._knots)} knots{curves}, extrapolate={self.extrapolate!r}>"


def _read_table(y: Any) -> Array:
    try:
        table = y if np.ma.isMaskedArray(y) else np.asarray(y)
    except ValueError as error:
        raise InputError(f"y is not an array of numbers: {error}") from error
    if not table.ndim:
        raise InputError(f"y must be a sequence of numbers, not {quoted(y)}")
    return table.astype(float, copy=False) if table.dtype.kind == "f" else table


def _reversed(column: Column) -> Column:
    if column.is_decimal_floats:
        return Column(column.floats[::-1].copy())
    return Column(rationals=column.exact[::-1])


def _integer(value: object, name: str) -> int:
    if not isinstance(value, Integral):
        raise InputError(f"{name} must be an integer, not {quoted(value)}")
    return int(value)
