"""Scalings and shape parameters that keep a required shape."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rcfif_sym.fractal.exact.ranges import invariant_range, part_ranges
from rcfif_sym.fractal.system import System
from rcfif_sym.numbers import Array, Scalar, exact
from rcfif_sym.shape.applied_conditions import BendRule, Frame, Rule, SlopeRule, ValueRule, tightest
from rcfif_sym.shape.requirement import Requirement
from rcfif_sym.spline import formulas
from rcfif_sym.spline.equation import hermite_system

# A negative scaling needs a band with two edges. Where the shape gives one only, the other is put
# this many times as far from it as the data reach.
_HEADROOM = 2


@dataclass(frozen=True, eq=False)
class Parameters:
    """The choices for one frame, whose pieces each have one requirement throughout.

    `direction` is the sign of the scalings. A negative one needs a frame of rationals. With
    `prefer_cubic`, a monotone interval has r = 3, or as much more as Theorem 4.1 asks.
    """

    frame: Frame
    need: Requirement
    direction: int = 1
    prefer_cubic: bool = False

    @cached_property
    def largest_scalings(self) -> Array:
        """The size that each scaling must stay below."""
        mesh, curved = self.frame.mesh, self.need.curved
        # Theorem 4.2 stops at a², where S″ ceases to exist.
        cap = np.where(curved, mesh.a**2, mesh.a) if curved.any() else mesh.a.copy()
        for rule in self.rules:
            cap[rule.index] = tightest(cap[rule.index], rule.alpha_bounds(), self.direction)
        cap[self.need.unscaled | (mesh.last - mesh.first == 1)] = self._number(0)
        return cap

    def scalings(self, roughness: Scalar) -> Array:
        """That share of each interval's largest scaling."""
        if not roughness:
            return np.full_like(self.frame.mesh.h, self._number(0))
        alpha: Array = self.direction * roughness * self.largest_scalings
        return alpha if self.direction > 0 else self._keeping_bends(alpha)

    def tensions(self, alpha: Array) -> Array:
        """(4.11) or (4.21), or 3 where neither applies; raised where a bound needs it."""
        r = np.full_like(self.frame.mesh.h, self._number(3))
        if not self.prefer_cubic:
            r[(self.need.curved | self.need.monotone) & ~self.need.straight] = self._number(0)
        for rule in self.rules:
            least = self.prefer_cubic and not isinstance(rule, BendRule)
            wanted = rule.least_r(alpha) if least else rule.best_r(alpha)
            r[rule.index] = np.maximum(r[rule.index], wanted)
        return r

    def system(self, alpha: Array) -> System:
        """The spline with these scalings and their tensions."""
        frame, Q = self.frame, formulas.denominator(self.tensions(alpha))
        return hermite_system(frame.mesh, [frame.y, frame.d], alpha, Q)

    def clear_chords(self) -> Array:
        """The intervals whose chords keep all that the curve must; a shape never rules one out."""
        return np.ones(len(self.frame.mesh.h), bool)

    def _number(self, value: int) -> Scalar:
        return exact(value) if self.frame.y.dtype == object else float(value)

    @cached_property
    def rules(self) -> list[Rule]:
        """What is implied is left out: the knots decide the rest once S′ or S is monotone."""
        need, frame = self.need, self.frame
        rules: list[Rule] = []
        for sign in need.bends():
            rules.append(BendRule(frame, need.bend(sign) & ~need.straight, sign))
        for sign in need.trends():
            rules += self._slope_rules(need.slope(sign) & ~need.curved, sign)
        rules += self._value_rules(~need.monotone & ~need.straight)
        return [rule for rule in rules if np.count_nonzero(rule.where)]

    def _slope_rules(self, where: Array, sign: int) -> Iterator[Rule]:
        frame = self.frame
        if self.direction > 0:
            yield SlopeRule(frame, where, sign)
        else:
            far = sign * _HEADROOM * self._largest(abs(frame.d[:-1]), frame.d[1:], frame.delta)
            yield SlopeRule(frame, where, sign, 0, far)
            yield SlopeRule(frame, where, -sign, far, 0)

    def _value_rules(self, free: Array) -> Iterator[Rule]:
        frame = self.frame
        if not np.count_nonzero(free):
            return
        # A concave interval stays above its chord, and a convex one below it.
        edges = [(level, side, where & free) for level, side, where in self.need.edges()]
        edges = [(level, side, where & ~self.need.bend(-side)) for level, side, where in edges]
        for level, side, where in edges:
            edge = level if frame.y.dtype == object else float(level)
            if self.direction > 0:
                yield ValueRule(frame, where, side, edge, edge)
                continue
            y, d, h = frame.y - edge, frame.d, frame.mesh.h
            far = edge + side * _HEADROOM * self._largest(y[:-1], y[1:], h * d[:-1], h * d[1:])
            yield ValueRule(frame, where, side, edge, far)
            yield ValueRule(frame, where, -side, far, edge)

    def _largest(self, *columns: Array) -> Array:
        """For each interval, the largest size that these reach in its piece."""
        mesh, sizes = self.frame.mesh, np.maximum.reduce([abs(column) for column in columns])
        return mesh.per_interval(np.maximum.reduceat(sizes, mesh.joints[:-1]))

    def _keeping_bends(self, alpha: Array) -> Array:
        """Halve negative scalings on each curved piece until a band of one sign holds its S″.

        That ends, as the classical spline's S″ is nowhere 0 there.
        """
        mesh, alpha = self.frame.mesh, alpha.copy()
        doubtful = set(mesh.piece[self.need.curved & (alpha != 0)])
        while doubtful:
            bend = self.system(alpha).derivative.derivative
            for piece in sorted(doubtful):
                inside = mesh.intervals_of(piece)
                c, (lows, highs) = bend.c[inside], part_ranges(bend, inside)
                low, high = invariant_range(c, lows, highs)
                convex = self.need.bend(1)[inside.start]
                crossing = lows + c * high < 0 if convex else highs + c * low > 0
                alpha[inside] = np.where(crossing, alpha[inside] / 2, alpha[inside])
                if not crossing.any():
                    doubtful.remove(piece)
        return alpha
