"""The curve that a spline of logarithms stands for."""

from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from rcfif_sym.errors import InputError
from rcfif_sym.files import PathLike
from rcfif_sym.fractal.column import as_floats, is_sequence
from rcfif_sym.fractal.mesh import read_points
from rcfif_sym.numbers import Array, exact, to_float, to_text, whole_number
from rcfif_sym.pickles import recipe
from rcfif_sym.spline.cubic import RationalCubicFIF
from rcfif_sym.spline.curve import KeptShape
from rcfif_sym.spline.curve.queries import Axis, Extrapolate, number_array
from rcfif_sym.spline.logarithmic.axes import LN_10, LogAxes
from rcfif_sym.spline.saving import pickled_numbers, write_model

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_PANELS = 200


class LogSpline:
    """The curve that `fit(..., log=...)` gives, in float64 and in the data's own units.

    `spline` is the spline of the common logarithms. `shape` is what the curve itself has.
    """

    def __init__(self, spline: RationalCubicFIF, axes: LogAxes, shape: KeptShape | None) -> None:
        self.spline, self.axes, self.shape = spline, axes, shape
        self.log, self.knots = axes.log, axes.x
        self.labels: dict[str, str] = {}

    @classmethod
    def from_model(cls, spline: Any, stored: Any) -> "LogSpline":
        """From the spline in a model file and what stands under its key "log"."""
        if not isinstance(stored, dict) or not isinstance(spline, RationalCubicFIF):
            raise InputError('"log" must be an object, in a model of the paper\'s scheme')
        axes = LogAxes(stored.get("axes", ""), *read_points(stored.get("x"), stored.get("y")))
        x, y = (column.floats for column in axes.logarithms)
        ends = np.allclose(spline.knots.floats[[0, -1]], x[[0, -1]], 1e-12, 0)
        if not (ends and np.allclose(spline(x, 0, "clamp"), y, 1e-9, 1e-9 * abs(y).max())):
            raise InputError(
                'the pieces do not pass through the logarithms of the data under "log"'
            )
        model = cls(spline, axes, spline.shape)
        model.labels, spline.labels, spline.shape = spline.labels, {}, None
        return model

    def __call__(self, xs: Any, nu: int = 0, extrapolate: Extrapolate = "raise") -> Array:
        """Values, or dᵛy/dxᵛ up to ν = 2. "linear" goes on straight on the logarithmic axes."""
        self.require_derivative(nu)
        axes, at = self.axes, xs
        if "x" in self.log:
            if extrapolate == "raise":
                # The range is checked, and reported, in the data's own units.
                self.axis.answer(xs, extrapolate, np.zeros_like, lambda *_: [])
                extrapolate = "linear"
            x = _floats(xs, "x")
            at = axes.onto(
                "x", np.maximum(x, self.knots.floats[0] / 2) if extrapolate == "clamp" else x
            )
        y = axes.back("y", self.spline(at, 0, extrapolate))
        if not nu:
            return y
        run = axes.stretch("x", x) if "x" in self.log else 1
        rate = self.spline(at, 1, extrapolate)
        if nu == 2:
            # Each logarithm adds a term of its own.
            bend = LN_10 * rate * (rate * ("y" in self.log) - ("x" in self.log))
            rate = (self.spline(at, 2, extrapolate) + bend) / run
        return np.asarray(axes.stretch("y", y) * rate / run)

    def require_derivative(self, nu: int) -> None:
        """Raise an `InputError` unless the ν-th derivative exists."""
        self.spline.require_derivative(whole_number(nu, "nu"))

    def solve(self, y: Any) -> Array:
        """The x at which a monotone curve takes each value y."""
        asked, values = _floats(y, "y"), self.axes.y.floats
        for outside in asked[(asked <= 0) & ("y" in self.log)].flat:
            raise InputError(f"y = {outside} is below the values of the curve, from {values.min()}")
        try:
            return self.axes.back("x", self.spline.solve(self.axes.onto("y", asked)))
        except InputError as error:
            raise type(error)(f"on the logarithmic axes, {error}") from error

    def roots(self, level: Any = 0) -> Array:
        """Every x at which the curve takes the value `level`, in order."""
        height = self.axes.onto("y", np.array(to_float(exact(level, "level"))))
        found = self.spline.roots(float(height)) if np.isfinite(height) else np.empty(0)
        return self.axes.back("x", found)

    def integrate(self, a: Any, b: Any, extrapolate: Extrapolate = "raise") -> float:
        """The integral of y dx from a to b, by adaptive quadrature on the logarithmic axes."""
        from scipy.integrate import quad_vec

        if is_sequence(a) or is_sequence(b):
            raise InputError("a and b must be single numbers")
        if np.isnan(self([a, b], 0, extrapolate)).any():
            return np.nan
        start, end = self.axes.onto("x", _floats([a, b], "x"))
        if not np.isfinite([start, end]).all():
            raise InputError("a and b must be finite, and positive on a logarithmic axis")
        edges = np.unique(np.clip([start, end, *self.spline.knots.floats], *sorted((start, end))))
        widths = np.diff(edges)
        mode: Extrapolate = "clamp" if extrapolate == "clamp" else "linear"

        def heights(theta: float) -> float:
            at = edges[:-1] + widths * theta
            run = self.axes.stretch("x", self.axes.back("x", at))
            return float(widths @ (self.axes.back("y", self.spline(at, 0, mode)) * run))

        area = quad_vec(heights, 0, 1, epsrel=1e-12, limit=_MOST_PANELS)[0]
        return float(area if end >= start else -area)

    def plot(self, path: PathLike | None = None, **options: Any) -> "Figure":
        """The picture of `spline`, with its axes named as logarithms."""
        drawn = self.spline.__copy__()
        named = {name: f"log₁₀ {self.labels.get(name, name)}" for name in self.log}
        drawn.labels, drawn.shape = self.labels | named, self.shape
        return drawn.plot(path, **options)

    def save(self, path: PathLike) -> None:
        """Write a model file that `load` reads back exactly, and that a format 1 reader refuses."""
        S, data = self.spline, {"x": self.axes.x, "y": self.axes.y}
        log = {"axes": self.log} | {name: [*map(to_text, c.exact)] for name, c in data.items()}
        at_knots = {"x": S.knots.exact, "y": S.jets[0].exact, "d": S.jets[1].exact}
        on_intervals = {"alpha": S.scalings.exact, "r": S.tensions.exact}
        notes = {"shape": self.shape, "labels": self.labels, "log": log}
        write_model(path, S.joints, at_knots, on_intervals, notes, 2)

    @cached_property
    def axis(self) -> Axis:
        """The data's x as float64 sees them."""
        return Axis(self.knots)

    def __reduce__(self) -> tuple[Any, ...]:
        data = [pickled_numbers(column) for column in (self.axes.x, self.axes.y)]
        return recipe("log spline", self.spline, self.log, data, self.shape, self.labels)

    def __repr__(self) -> str:
        return f"<LogSpline in log {' and log '.join(self.log)}: {self.spline!r}>"


def unpickled(
    spline: RationalCubicFIF, log: str, data: list[Any], shape: KeptShape | None, labels: Any
) -> LogSpline:
    """The curve that `LogSpline.__reduce__` took apart."""
    model = LogSpline(spline, LogAxes(log, *read_points(*data)), shape)
    model.labels = labels
    return model


def _floats(values: Any, name: str) -> Array:
    array = number_array(values, name)
    if array.dtype.kind not in "fiu":
        read = [v if isinstance(v, float) else to_float(exact(v, name)) for v in array.flat]
        array = np.reshape(read, array.shape)
    return as_floats(array)
