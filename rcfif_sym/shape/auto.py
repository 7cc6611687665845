"""The shape "auto": all that the data have and that a C¹ curve can keep together."""

from dataclasses import replace
from typing import Any

import numpy as np

from rcfif_sym.errors import ShapeError
from rcfif_sym.fractal.column import Column
from rcfif_sym.shape.differences import Data
from rcfif_sym.shape.feasible import check_slopes, slope_limits
from rcfif_sym.shape.requirement import (
    BENDS,
    TRENDS,
    Band,
    Requirement,
    Shape,
    read_band,
    read_requirement,
)
from rcfif_sym.spline.hermite import HermiteFIF


def is_auto(shape: Shape) -> bool:
    """Whether the shape is left to the data."""
    return isinstance(shape, str) and shape.lower() == "auto"


def resolve(
    data: Data, shape: Shape, bounds: Band, d: Column | None = None, **more: Any
) -> Requirement:
    """The requirement of any shape, "auto" included, with `more` of its fields.

    Where convexity conflicts with the rest, or with given slopes, it is convexity that goes: an
    overshoot misleads more than an inflection.
    """

    def requirement(named: Shape) -> Requirement:
        need = read_requirement(data, named, bounds)
        return replace(need, **more) if more else need

    if not is_auto(shape):
        return requirement(shape)
    names = _without_bends(data)
    bends = [name for name, sign in BENDS.items() if data.bends_only(sign)]
    # Two points are both convex and concave, and given slopes may allow just one of these.
    for kept in dict.fromkeys([tuple(bends), *zip(bends)] if bends else []):
        need = requirement([*names, *kept])
        if _is_feasible(data, need, d):
            return need
    return requirement(names)


def steady_shape(data: Data) -> Shape:
    """What "auto" keeps, less a convexity that a change of units or of origin could undo."""
    return "auto" if data.bends_are_steady else _without_bends(data)


def _without_bends(data: Data) -> list[str]:
    trends = [name for name, sign in TRENDS.items() if not np.count_nonzero(data.rises == -sign)]
    return ["positive"] * bool(data.sides(0).min() >= 0) + (trends or ["comonotone"])


def asked_of(spline: HermiteFIF, shape: Shape, bounds: Any) -> Requirement:
    """What a shape asks of a finished spline. For a fitted one, "auto" is what the fit kept."""
    if is_auto(shape) and spline.shape:
        shape = spline.shape
    return resolve(Data(spline.knots, spline.jets[0]), shape, read_band(bounds, "bounds"))


def prefer_lines(data: Data, need: Requirement, d: Column | None) -> Requirement:
    """A line through three points in a row, also where co-convexity would allow a wiggle."""
    if d is not None or not need.bends():
        return need
    inner = need.curved[:-1] & need.curved[1:]
    if need.bend(1).all() or need.bend(-1).all() or not inner.any():
        return need
    in_line = np.pad(inner & (data.bends == 0), 1)
    straighter = need.straightened(in_line[:-1] | in_line[1:])
    return straighter if in_line.any() and _is_feasible(data, straighter) else need


def _is_feasible(data: Data, need: Requirement, d: Column | None = None) -> bool:
    """Whether a C¹ curve through the data, with the slopes `d` if given, meets the requirement."""
    try:
        given = d is not None or bool(need.slope_bounds) or need.periodic
        limits = slope_limits(data, need, exactly=given or not data.floats_show_bends)
        if d is not None:
            check_slopes(data, limits, d.exact)
    except ShapeError:
        return False
    return True
