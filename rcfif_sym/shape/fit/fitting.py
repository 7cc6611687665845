"""A spline through a table, with its shape guaranteed."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any, NamedTuple

import numpy as np

from rcfif_sym.errors import InputError
from rcfif_sym.fractal.column import Column, read_per_knot
from rcfif_sym.fractal.mesh import read_points
from rcfif_sym.numbers import Array, Exact, exact, quoted, show, whole_number
from rcfif_sym.shape.auto import is_auto, prefer_lines, resolve
from rcfif_sym.shape.constraints.barrier import Barrier
from rcfif_sym.shape.constraints.conflicts import contacts
from rcfif_sym.shape.constraints.reading import read_barriers
from rcfif_sym.shape.differences import Data
from rcfif_sym.shape.fit.constrained import Constrained
from rcfif_sym.shape.fit.ends import read_ends
from rcfif_sym.shape.fit.hermite_data import (
    TooCloseForFloats,
    build_frame,
    insert_knots,
    lone_intervals,
)
from rcfif_sym.shape.fit.parameters import Parameters
from rcfif_sym.shape.fit.roughness import roughness_for
from rcfif_sym.shape.requirement import BENDS, Requirement, Shape, read_band
from rcfif_sym.spline.cubic import RationalCubicFIF
from rcfif_sym.spline.slopes import rule_named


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
) -> RationalCubicFIF:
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

    Data or slopes that cannot have the shape raise a `ShapeError`.
    """
    data = Data(*read_points(x, y))
    given = None if d is None else read_per_knot(d, "d", len(data.x))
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
        spline = _Request(data, kept, given, slopes, share, direction, wanted, barriers).spline()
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


class _Choice(NamedTuple):
    """All the numbers of a spline, in rationals or in floats."""

    x: Array
    y: Array
    d: Array
    alpha: Array
    r: Array
    joints: Array


@dataclass(frozen=True, eq=False)
class _Request:
    """One call of `fit`. On a long table the same steps run first in floats, as a preview.

    The spline is always the exact one. The preview serves float64 evaluation, and the exact numbers
    are worked out when something first needs them.
    """

    data: Data
    need: Requirement
    d: Column | None
    rule: str
    roughness: Exact
    direction: int
    dimension: Exact | None
    barriers: tuple[Barrier, ...] = ()

    def spline(self) -> RationalCubicFIF:
        if choice := self._preview():
            d, alpha, r = (
                Column(getattr(choice, name), partial(_exact_column, self, name))
                for name in ("d", "alpha", "r")
            )
        else:
            choice = self.choice
            d, alpha, r = (Column(rationals=values) for values in choice[2:5])
        x, y = self.data.x, self.data.y
        if len(choice.x) > len(x):
            x, y = Column(rationals=choice.x), Column(rationals=choice.y)
        return RationalCubicFIF(x, y, d, alpha, r, breaks=choice.joints[1:-1])

    @cached_property
    def choice(self) -> _Choice:
        frame, need = build_frame(self.data, self.need, self.d, self.rule, exactly=True)
        parameters = Parameters(frame, need, self.direction, self._prefer_cubic)
        if self.barriers:
            parameters = Constrained(frame, need, self.direction, self._prefer_cubic, self.barriers)
        if self.roughness or self.dimension not in (None, 1):
            parameters = insert_knots(parameters)
        if self.dimension is None:
            return _choose(parameters, self.roughness)
        return _choose(parameters, roughness_for(parameters, self.dimension))

    @property
    def _prefer_cubic(self) -> bool:
        return self.rule == "adaptive" and self.d is None

    def _preview(self) -> _Choice | None:
        """None unless floats are sure to take the same decisions as exact numbers."""
        data, need = self.data, self.need
        plain = (
            self.rule in ("arithmetic", "adaptive")
            and self.direction > 0
            and self.dimension is None
        )
        if not (plain and data.floats_show_rises and need.bounds == (None, None)):
            return None
        if self.barriers or (need.curved.any() and (need.slope_bounds or need.periodic)):
            return None
        if self.d is not None and (need.curved.any() or not self.d.is_decimal_floats):
            return None
        if need.curved.any() and not data.floats_show_bends:
            return None
        with np.errstate(all="raise"), suppress(TooCloseForFloats, FloatingPointError):
            frame, need = build_frame(data, need, self.d, self.rule, exactly=False)
            if self.roughness and lone_intervals(frame, need).any():
                return None
            return _choose(Parameters(frame, need, 1, self._prefer_cubic), float(self.roughness))
        return None


def _choose(parameters: Parameters, roughness: Exact) -> _Choice:
    frame, alpha = parameters.frame, parameters.scalings(roughness)
    r = parameters.tensions(alpha)
    return _Choice(frame.mesh.x, frame.y, frame.d, alpha, r, frame.mesh.joints)


def _exact_column(request: _Request, name: str) -> Array:
    column: Array = getattr(request.choice, name)
    return column
