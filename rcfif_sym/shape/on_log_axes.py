"""What a shape, and given slopes, ask of the spline of the logarithms."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from rcfif_sym.errors import InputError
from rcfif_sym.fractal.column import Column, is_sequence
from rcfif_sym.numbers import exact, fraction, to_float
from rcfif_sym.shape.auto import is_auto
from rcfif_sym.shape.differences import Data
from rcfif_sym.shape.requirement import Shape, read_names, read_range
from rcfif_sym.spline.curve import KeptShape
from rcfif_sym.spline.logarithmic.axes import LogAxes

#: The shapes that a logarithm of x or of y neither makes nor breaks.
_INVARIANT = ("positive", "increasing", "decreasing", "comonotone", "constant")
_WAY_OUT = "to ask it of the logarithms, fit those as data"


def refuse_levels(log: str, bounds: Any, **others: Any) -> None:
    """Refuse what could be kept only to the rounding of a logarithm."""
    bounded = bounds is not None and (not is_sequence(bounds) or any(b is not None for b in bounds))
    given = ["bounds"] * (bounded and "y" in log) + [n for n, g in others.items() if g is not None]
    for name in given:
        raise InputError(f"`{name}` cannot be kept exactly on these logarithmic axes; {_WAY_OUT}")


def shape_of_logarithms(axes: LogAxes, shape: Shape) -> Shape:
    """The shape that gives the curve this one. A power of 10 is positive by itself."""
    if is_auto(shape):
        return shape
    if isinstance(shape, Mapping):
        data, x = Data(axes.x, axes.y), axes.logarithms[0]
        by_range: dict[Any, list[str]] = {}
        for ends, names in shape.items():
            key = tuple(x[i] for i in read_range(data, ends))
            by_range.setdefault(key, []).extend(shape_of_logarithms(axes, read_names(names)))
        return by_range
    names = read_names(shape)
    for name in (name for name in names if name not in _INVARIANT):
        raise InputError(f"{name} means another shape on logarithmic axes; {_WAY_OUT}")
    return [name for name in names if name != "positive" or "y" not in axes.log]


def shape_in_own_units(axes: LogAxes, kept: KeptShape) -> KeptShape:
    """What the curve has, given what the spline of the logarithms has."""
    if isinstance(kept, dict):
        own = dict(zip(axes.logarithms[0].exact, map(fraction, axes.x.exact), strict=True))
        return {
            (own[exact(start)], own[exact(end)]): tuple(map(str, shape_in_own_units(axes, names)))
            for (start, end), names in kept.items()
        }
    names = ["positive"] * ("y" in axes.log) + [name for name in kept if name in _INVARIANT]
    return tuple(dict.fromkeys(names))


def slopes_of_logarithms(axes: LogAxes, d: Column | None, ends: Any) -> tuple[Column | None, Any]:
    """`d` and `ends`, which are dy/dx, by the chain rule in float64."""
    scale = axes.stretch("x", axes.x.floats) / axes.stretch("y", axes.y.floats)
    if is_sequence(ends) and len(pair := list(ends)) == 2:
        ends = [
            None if slope is None else to_float(exact(slope, f"ends[{k}]")) * scale[-k]
            for k, slope in enumerate(pair)
        ]
    if d is not None and not np.isfinite(d.floats * scale).all():
        raise InputError("d is beyond the range of float64 on these logarithmic axes")
    return None if d is None else Column(d.floats * scale), ends
