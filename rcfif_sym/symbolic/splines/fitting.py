"""Chooses scalings and shape parameters that meet a scheme's own certified conditions.

The slopes start from those that `fit` would take. Where no parameters will do for them, they move
towards slopes that need none; where none will do for a scaling, it is halved.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from rcfif_sym.errors import InputError, ShapeError
from rcfif_sym.fractal.column import Column, objects
from rcfif_sym.fractal.mesh import interval_name
from rcfif_sym.numbers import Array, Exact, exact
from rcfif_sym.proof.polynomials import evaluate
from rcfif_sym.shape.auto import asked_of, is_auto
from rcfif_sym.shape.fit.fitting import fit
from rcfif_sym.shape.requirement import BENDS, TRENDS, Requirement, Shape
from rcfif_sym.spline.hermite import HermiteFIF, read_jets
from rcfif_sym.symbolic.piece import data_in
from rcfif_sym.symbolic.splines.admissible import Admissible
from rcfif_sym.symbolic.splines.rules import Intervals
from rcfif_sym.symbolic.splines.safe_slopes import safe_slopes

#: How often slopes go half of the way, and a scaling is halved, before they go all of it.
_HALVINGS = 8


@dataclass(frozen=True, eq=False)
class Fitting:
    """Data with slopes that allow the shapes, and for each shape the intervals that need it."""

    admissible: Admissible
    unscaled: Intervals
    need: Requirement
    #: Whether a convex spline may have scalings up to a, and so no second derivative.
    rough: bool = False

    @classmethod
    def start(
        cls, admissible: Admissible, x: Any, y: Any, shape: Shape, d: Any, scaled: bool
    ) -> "Fitting":
        """From the knots, slopes and pieces that the paper's scheme would take for this shape."""
        given, rule = (None, d) if isinstance(d, str) else (d, "arithmetic")
        asked = shape
        if not is_auto(shape) and not isinstance(shape, Mapping):
            names = [shape] if isinstance(shape, str) else list(shape)
            asked = [*names, *(name for name in admissible.assumed_shapes if name not in names)]
        try:
            base = fit(x, y, asked, given, rule, exact("1/2") if scaled else 0)
        except ShapeError as error:
            if not (assumed := " and ".join(admissible.assumed_shapes)):
                raise
            raise ShapeError(f"{error} (the scheme assumes {assumed} data)") from None
        return cls.of(admissible, base, shape)

    @classmethod
    def of(
        cls, admissible: Admissible, base: HermiteFIF, shape: Shape, rough: bool = False
    ) -> "Fitting":
        """From the knots, slopes and pieces of a spline."""
        smoothness = admissible.builder.piece.smoothness
        jets = read_jets(base.knots, base.jets[0], [base.jets[1], None][:smoothness])
        unscaled = Intervals(base.knots, jets, base.joints, 0 * base.mesh().h)
        return cls(admissible, unscaled, asked_of(base, shape, None), rough)

    @property
    def wanted(self) -> dict[str, Array]:
        """Where each shape is needed, if anywhere."""
        rows = {"positive": self.need.positive}
        rows |= {name: self.need.slope(sign) for name, sign in TRENDS.items()}
        rows |= {name: self.need.bend(sign) for name, sign in BENDS.items()}
        return {name: where for name, where in rows.items() if where.any()}

    def scalings(self, roughness: Exact | Array) -> Array:
        """That share of the largest α at which the reduced data still allow the shapes."""
        mesh, flags, unit = self.unscaled.mesh, self.need.flags, self.unscaled.alpha + 1
        if not np.any(roughness):
            return self.unscaled.alpha
        k = self.admissible.builder.piece.smoothness
        most = np.where(self.need.curved, mesh.a ** max(k, 2 - self.rough), mesh.a ** max(k, 1))
        scaled = replace(self.unscaled, alpha=unit).reduced
        for sign, where in self.admissible.linear_signs(self.wanted):
            room = evaluate(sign, self.unscaled.reduced)
            cost = room - evaluate(sign, scaled)
            most = np.where(
                where & (cost > 0), np.minimum(most, room / np.where(cost, cost, 1)), most
            )
        # A scaled copy carries a piece's shape into each interval, so it must be one shape.
        alike = mesh.throughout((flags == flags[:, mesh.first]).all(0))
        contracts = alike & (mesh.a < 1) & ~self.need.unscaled
        alpha: Array = np.where(contracts, roughness * np.maximum(most, 0), self.unscaled.alpha)
        return alpha

    def spline(self, alpha: Array, parameters: Mapping[str, Any]) -> HermiteFIF:
        """The spline with these scalings and parameters, labelled with the shape asked for."""
        spline = self.admissible.builder.spline(replace(self.unscaled, alpha=alpha), parameters)
        spline.shape = self.need.names
        return spline

    def solve(
        self, roughness: Exact | Array, movable: bool, near: Mapping[str, Array] | None = None
    ) -> HermiteFIF:
        """The spline that meets the conditions, with parameters as near to `near` as they let."""
        self.admissible.require_conditions(self.wanted)
        everywhere = np.ones(len(self.unscaled.alpha), bool)
        defaults = self.admissible.builder.defaults
        near = near or {name: everywhere * exact(value) for name, value in defaults.items()}
        chosen = {name: objects(list(column)) for name, column in near.items()}
        failed = self.admissible.choose(self.unscaled, self.wanted, everywhere, near, chosen)
        settled = self._with_moved_slopes(failed, movable, near, chosen) if failed.any() else self
        alpha = settled.scalings(roughness)
        failed = alpha != 0
        for _ in range(_HALVINGS):
            scaled = replace(settled.unscaled, alpha=alpha)
            failed = self.admissible.choose(scaled, self.wanted, failed, near, chosen)
            alpha = np.where(failed, alpha / 2, alpha)
        return settled.spline(np.where(failed, 0 * alpha, alpha), chosen)

    def _with_moved_slopes(
        self, failed: Array, movable: bool, near: Mapping[str, Array], chosen: dict[str, Array]
    ) -> "Fitting":
        intervals, (values, *jets) = self.unscaled, self.unscaled.jets
        safe = safe_slopes(self.admissible, intervals, self.wanted, keep_first=not movable)
        moves = np.zeros(len(values), int)
        while failed.any():
            moving = (np.append(failed, False) | np.append(False, failed)) & (moves <= _HALVINGS)
            if safe is None or (failed & ~moving[:-1] & ~moving[1:]).any():
                raise self._failure(failed, chosen)
            moves += moving
            left = objects(
                [exact(1) / 2**n if n <= _HALVINGS else exact(0) for n in moves.tolist()]
            )
            moved = (to + left * (jet.exact - to) for jet, to in zip(jets, safe, strict=True))
            intervals = replace(intervals, jets=[values, *(Column(rationals=row) for row in moved)])
            touched = moving[:-1] | moving[1:]
            failed = self.admissible.choose(intervals, self.wanted, touched, near, chosen)
        return replace(self, unscaled=intervals)

    def _failure(self, failed: Array, chosen: Mapping[str, Array]) -> InputError:
        builder = self.admissible.builder
        on_data = [x for x in builder.assumptions.inequalities if data_in(x.excess)]
        builder.require(self.unscaled, chosen, on_data)
        i = int(np.argmax(failed))
        shapes = " and ".join(name for name, where in self.wanted.items() if where[i])
        return ShapeError(
            f"on {interval_name(self.unscaled.knots, i)}, no slopes and parameters were found that"
            f" meet the scheme's conditions for {shapes or 'its assumptions'}; a scheme with a"
            " tension, such as the paper's, has some for all data of the shape"
        )


def fit_scheme(
    admissible: Admissible, x: Any, y: Any, shape: Shape, roughness: Any, d: Any
) -> HermiteFIF:
    """The work of `Scheme.fit`."""
    share = read_share(roughness)
    fitting = Fitting.start(admissible, x, y, shape, d, bool(share))
    movable = d is None or isinstance(d, str)
    try:
        return fitting.solve(share, movable)
    except ShapeError:
        # As in `fit`, it is convexity that "auto" gives up.
        rest = [str(name) for name in fitting.need.names if name not in BENDS]
        if not is_auto(shape) or len(rest) == len(fitting.need.names):
            raise
    return Fitting.start(admissible, x, y, rest, d, bool(share)).solve(share, movable)


def read_share(roughness: Any) -> Exact:
    """A user's roughness."""
    if not 0 <= (share := exact(roughness, "roughness")) < 1:
        raise InputError(f"roughness must be at least 0 and below 1, not {roughness}")
    return share
