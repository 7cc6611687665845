"""One call of `fit`, worked out in floats at once and in rationals when they are needed."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from rcfif_sym.errors import ShapeError
from rcfif_sym.fractal.column import Column
from rcfif_sym.fractal.mesh import SMALL
from rcfif_sym.numbers import Array, Exact, exact, show
from rcfif_sym.progress import track
from rcfif_sym.shape.constraints.barrier import Barrier
from rcfif_sym.shape.differences import Data
from rcfif_sym.shape.fit.constrained import Constrained
from rcfif_sym.shape.fit.hermite_data import (
    TooCloseForFloats,
    build_frame,
    insert_knots,
    lone_intervals,
)
from rcfif_sym.shape.fit.parameters import Parameters
from rcfif_sym.shape.fit.roughness import roughness_for
from rcfif_sym.shape.requirement import Requirement
from rcfif_sym.spline.cubic import RationalCubicFIF

# Intervals in a block, and beside it: more than any rule for slopes looks at.
_BLOCK, _OVERLAP = 20_000, 8


class _Choice(NamedTuple):
    """All the numbers of a spline, in rationals or in floats."""

    x: Array
    y: Array
    d: Array
    alpha: Array
    r: Array
    joints: Array


@dataclass(frozen=True, eq=False)
class Request:
    """One call of `fit`. On all but the shortest tables the same steps run first in floats.

    The spline is always the exact one. That preview serves float64 evaluation, and the exact
    numbers are worked out when something first needs them.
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
                Column(getattr(choice, name), partial(exact_column, self, name))
                for name in ("d", "alpha", "r")
            )
        else:
            choice = self.choice
            d, alpha, r = (Column(rationals=values) for values in choice[2:5])
        x, y = self.data.x, self.data.y
        if len(choice.x) > len(x):
            x, y = Column(rationals=choice.x), Column(rationals=choice.y)
        return RationalCubicFIF(
            x, y, d, alpha if self.roughness or self.dimension else 0, r, breaks=choice.joints[1:-1]
        )

    def parameters(self) -> Parameters:
        """What the exact scalings and tensions are chosen from."""
        frame, need = build_frame(self.data, self.need, self.d, self.rule, exactly=True)
        parameters = Parameters(frame, need, self.direction, self._prefer_cubic)
        if self.barriers:
            parameters = Constrained(frame, need, self.direction, self._prefer_cubic, self.barriers)
        if self.roughness or self.dimension not in (None, 1):
            parameters = insert_knots(parameters)
        return parameters

    @cached_property
    def choice(self) -> _Choice:
        parameters = self.parameters()
        if self.dimension is None:
            return _choose(parameters, self.roughness)
        share = roughness_for(parameters, self.dimension)
        choice = _choose(parameters, share)
        if self.barriers and (abs(choice.alpha) < share * parameters.largest_scalings).any():
            raise ShapeError(
                f"the dimension {show(self.dimension)} is out of reach: the constraints leave the"
                " scalings too little room"
            )
        return choice

    @cached_property
    def previewed(self) -> dict[str, Array]:
        """The exact d, α and r behind a preview.

        Floats left no tie to break, so without scalings every choice is a local one, and a long
        table can go block by block. That halves the memory.
        """
        data, need, count = self.data, self.need, len(self.data.x) - 1
        tied = self.roughness or self.d is not None or need.slope_bounds or need.periodic
        if tied or count <= _BLOCK:
            return self.choice._asdict()
        d, r = np.empty(count + 1, object), np.empty(count, object)
        for start in track(range(0, count, _BLOCK), "Fitting"):
            first, last = max(start - _OVERLAP, 0), min(start + _BLOCK + _OVERLAP, count)
            part = Data(data.x.part(first, last + 1), data.y.part(first, last + 1))
            block = replace(self, data=part, need=replace(need, flags=need.flags[:, first:last]))
            d[start : last + 1], r[start:last] = (
                values[start - first :] for values in (block.choice.d, block.choice.r)
            )
        return {"d": d, "alpha": np.full(count, exact(0), object), "r": r}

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
        if len(data.x) <= SMALL and _is_too_uneven(data.chords(False)[0]):
            return None
        if self.barriers or (need.bends() and (need.slope_bounds or need.periodic)):
            return None
        if self.d is not None and (need.bends() or not self.d.is_decimal_floats):
            return None
        if need.bends() and not data.floats_show_bends:
            return None
        with np.errstate(all="raise"), suppress(TooCloseForFloats, FloatingPointError):
            frame, need = build_frame(data, need, self.d, self.rule, exactly=False)
            if self.roughness and lone_intervals(frame, need).any():
                return None
            return _choose(Parameters(frame, need, 1, self._prefer_cubic), float(self.roughness))
        return None


def _is_too_uneven(h: Array) -> bool:
    """A short interval passes its rounding on to a long neighbour, times the ratio of the two.

    The ratio that is put up with grows with the cost of exact work. Tuned by experiment.
    """
    with np.errstate(all="ignore"):
        return bool(np.maximum(h[1:] / h[:-1], h[:-1] / h[1:]).max() > (len(h) / 4) ** 2)


def _choose(parameters: Parameters, roughness: Exact) -> _Choice:
    frame, alpha = parameters.frame, parameters.scalings(roughness)
    r = parameters.tensions(alpha)
    return _Choice(frame.mesh.x, frame.y, frame.d, alpha, r, frame.mesh.joints)


def exact_column(request: Request, name: str) -> Array:
    """One column of `Request.previewed`."""
    return request.previewed[name]
