"""A spline through a table, with its shape guaranteed."""

from typing import Any, overload

import numpy as np

from rcfif_sym.errors import InputError, ShapeError
from rcfif_sym.fractal.column import read_per_knot
from rcfif_sym.fractal.mesh import read_points
from rcfif_sym.numbers import Exact, exact, quoted, show, whole_number
from rcfif_sym.shape.auto import is_auto, prefer_lines, resolve
from rcfif_sym.shape.constraints.barrier import Barrier
from rcfif_sym.shape.constraints.conflicts import contacts
from rcfif_sym.shape.constraints.reading import read_barriers
from rcfif_sym.shape.differences import Data
from rcfif_sym.shape.fit.ends import read_ends
from rcfif_sym.shape.fit.hidden import with_hidden
from rcfif_sym.shape.fit.request import Request
from rcfif_sym.shape.on_log_axes import (
    refuse_levels,
    shape_in_own_units,
    shape_of_logarithms,
    slopes_of_logarithms,
)
from rcfif_sym.shape.requirement import BENDS, Requirement, Shape, read_band
from rcfif_sym.spline.cubic import RationalCubicFIF
from rcfif_sym.spline.extensions.hidden import HiddenVariableFIF
from rcfif_sym.spline.logarithmic.axes import LogAxes
from rcfif_sym.spline.logarithmic.curve import LogSpline
from rcfif_sym.spline.slopes import rule_named


@overload
def fit(
    x: Any,
    y: Any,
    shape: Shape = "auto",
    d: Any = None,
    slopes: str = "arithmetic",
    roughness: Any = 0,
    smoothness: int = 1,
    *,
    bounds: Any = None,
    negative: bool = False,
    dimension: Any = None,
    above: Any = None,
    below: Any = None,
    ends: Any = None,
    log: None = None,
    hidden: None = None,
) -> RationalCubicFIF: ...
@overload
def fit(x: Any, y: Any, *args: Any, log: str, **options: Any) -> LogSpline: ...
@overload
def fit(x: Any, y: Any, *args: Any, hidden: Any, **options: Any) -> HiddenVariableFIF: ...
def fit(  # type: ignore[misc]  # the later forms abbreviate the same arguments
    x: Any,
    y: Any,
    shape: Shape = "auto",
    d: Any = None,
    slopes: str = "arithmetic",
    roughness: Any = 0,
    smoothness: int = 1,
    *,
    bounds: Any = None,
    negative: bool = False,
    dimension: Any = None,
    above: Any = None,
    below: Any = None,
    ends: Any = None,
    log: str | None = None,
    hidden: Any = None,
) -> RationalCubicFIF | LogSpline | HiddenVariableFIF:
    """The spline through the points that has `shape`. Whatever it returns passes `certify`.

    shape: "auto", "positive", "increasing", "decreasing", "convex", "concave", "comonotone",
        "coconvex", "constant" or "linear"; a list of these; or {(from, to): names} by range.
    d: the slopes at the knots, kept exactly. Otherwise they are estimated by the rule `slopes`
        (a name in `spline.slopes.RULES`) and limited to what the shape needs.
    roughness: in [0, 1), the share of each interval's largest admissible scaling.
    smoothness: 2 solves for the slopes that make S″ continuous.
    bounds: (low, high) that S must keep; None leaves a side open.
    negative: makes the scalings negative.
    dimension: the box dimension that S′ is to have, in place of `roughness`.
    above, below: a curve that S must not cross: a formula in x, (xs, ys) or a classical spline.
    ends: the slopes (d_1, d_N), of which None is left to the rule; or "periodic".
    log: "x", "y" or "xy" fits on those logarithmic axes, and gives a `LogSpline`.
    hidden: values z of the same shape, one for each x; gives a `HiddenVariableFIF`.

    Data or slopes that cannot have the shape raise a `ShapeError`.
    """
    data = Data(*read_points(x, y))
    given = None if d is None else read_per_knot(d, "d", len(data.x))
    if hidden is not None:
        unused = {"log": log, "dimension": dimension, "above": above, "below": below}
        _check_hidden(roughness, negative, smoothness, unused)
    if log is not None:
        axes = LogAxes(log, data.x, data.y)
        refuse_levels(axes.log, bounds, above=above, below=below)
        options: dict[str, Any] = {"bounds": bounds, "negative": negative, "dimension": dimension}
        given, options["ends"] = slopes_of_logarithms(axes, given, ends)
        inner = shape_of_logarithms(axes, shape)
        try:
            spline = fit(*axes.logarithms, inner, given, slopes, roughness, smoothness, **options)
        except ShapeError as error:
            raise ShapeError(f"on the logarithmic axes, with {axes.words}: {error}") from error
        return LogSpline(spline, axes, shape_in_own_units(axes, spline.shape or ()))
    rule_named(slopes)
    share = _read_roughness(roughness, negative, dimension)
    barriers = read_barriers(data.x, above, below)
    more = read_ends(data, ends, given)
    if touching := tuple(bound for barrier in barriers for bound in contacts(data, barrier)):
        more["slope_bounds"] = more.get("slope_bounds", ()) + touching
    need = resolve(data, shape, read_band(bounds, "bounds"), given, **more)
    if whole_number(smoothness, "smoothness") == 2:
        unused = {"d": d is not None, "slopes": slopes != "arithmetic", "negative": negative}
        unused |= {"dimension": dimension is not None, "ends": ends is not None}
        if is_auto(shape) and need.curved.any() and not data.bends.all() and data.bends.any():
            # A C² spline of this family cannot go from a straight run into a bend.
            need = resolve(
                data, [str(name) for name in need.names if name not in BENDS], need.bounds
            )
        spline = _fit_smooth(data, need, share, unused, barriers)
    elif smoothness == 1:
        wanted = None if dimension is None else exact(dimension, "dimension")
        kept = prefer_lines(data, need, given)
        direction = -1 if negative else 1
        request = Request(data, kept, given, slopes, share, direction, wanted, barriers)
        if hidden is not None:
            return _fit_hidden(request, hidden)
        spline = request.spline()
    else:
        raise InputError(f"smoothness must be 1 or 2, not {smoothness}")
    spline.shape = need.names
    return spline


def _read_roughness(roughness: Any, negative: bool, dimension: Any) -> Exact:
    share = exact(roughness, "roughness")
    if not 0 <= share < 1:
        raise InputError(f"roughness must be at least 0 and below 1, not {show(share, 17)}")
    if not isinstance(negative, bool | np.bool_):
        raise InputError(f"negative must be True or False, not {quoted(negative)}")
    if share and dimension is not None:
        raise InputError("roughness and dimension both set the scalings: give one of them")
    return share


def _check_hidden(roughness: Any, negative: bool, smoothness: int, unused: dict[str, Any]) -> None:
    clashes = [name for name, value in unused.items() if value is not None]
    for name in clashes + ["negative"] * bool(negative) + ["smoothness=2"] * (smoothness == 2):
        raise InputError(f"hidden cannot go with {name}")
    if exact(roughness, "roughness") == 0:
        raise InputError("hidden has no effect without a roughness above 0")


def _fit_hidden(request: Request, z: Any) -> HiddenVariableFIF:
    x, need, parameters = request.data.x, request.need, request.parameters()
    values = read_per_knot(z, "hidden", len(x))
    try:
        guide = fit(x, values, need.names, slopes=request.rule, bounds=need.bounds)
    except ShapeError as error:
        cause = str(error).replace("y[", "hidden[")
        raise ShapeError(f"hidden must have the shape that y keeps: {cause}") from error
    spline = with_hidden(parameters, guide, request.roughness)
    spline.shape = need.names
    return spline


def _fit_smooth(
    data: Data,
    need: Requirement,
    roughness: Exact,
    unused: dict[str, bool],
    barriers: tuple[Barrier, ...],
) -> RationalCubicFIF:
    from rcfif_sym.shape.c2.shape_preserving import fit_c2
    from rcfif_sym.shape.certify.decision import certify

    for name in filter(unused.get, unused):
        raise InputError(f"smoothness=2 chooses slopes and scalings itself: leave out {name}")
    spline = fit_c2(data, need, roughness)
    for barrier in barriers:
        if not (found := certify(spline, above=barrier)):
            raise InputError(
                f"smoothness=2 leaves no freedom to keep a constraint, and {found.reason};"
                " use smoothness=1"
            )
    return spline
