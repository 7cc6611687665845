"""The conditions of `conditions`, applied to many intervals of a spline at once.

A rule keeps one inequality, on S, S′ or S″. It bounds α, and given α it bounds r.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from rcfif_sym.fractal.mesh import Mesh
from rcfif_sym.numbers import Array, Scalar
from rcfif_sym.shape import conditions
from rcfif_sym.shape.conditions import Bound, Slopes, from_edge
from rcfif_sym.spline.formulas import reduced


@dataclass(frozen=True, eq=False)
class Frame:
    """Hermite data on a mesh, in rationals or in floats: a spline without its parameters."""

    mesh: Mesh
    y: Array
    d: Array
    #: The data of the curve that the intervals hold copies of, if that is a hidden variable.
    copied: "Frame | None" = field(default=None, kw_only=True)

    @cached_property
    def delta(self) -> Array:
        """The chord slopes."""
        slopes: Array = np.diff(self.y) / self.mesh.h
        return slopes

    @cached_property
    def whole_slopes(self) -> Slopes:
        """For each interval, d_1, the chord slope and d_N of its piece."""
        mesh, whole = self.mesh, self.copied or self
        return whole.d[mesh.first], mesh.across(whole.y) / mesh.H, whole.d[mesh.last]


@dataclass(frozen=True, eq=False)
class Rule(ABC):
    """side · (f − edge) ≥ 0 on the intervals `where`, for f one of S, S′ and S″.

    `anchor` is the edge that the whole spline's data are measured from (see `from_edge`). Both are
    numbers, or arrays with an entry for every interval.
    """

    frame: Frame
    where: Array
    side: int
    edge: Scalar = 0
    anchor: Scalar = 0

    @cached_property
    def index(self) -> Array | slice:
        """Picks the rule's intervals."""
        return slice(None) if self.where.all() else np.flatnonzero(self.where)

    @property
    def a(self) -> Array:
        """The contraction factors of the rule's intervals."""
        return self.frame.mesh.a[self.index]

    @abstractmethod
    def alpha_bounds(self) -> list[Bound]:
        """Pairs (room, cost) that ask for α · cost ≤ room."""

    @abstractmethod
    def admits(self, alpha: Array) -> Array:
        """Where a large enough r meets the condition. `alpha` covers all intervals."""

    @abstractmethod
    def least_r(self, alpha: Array) -> Array:
        """The lower bound on r, or −1 where there is none."""

    @abstractmethod
    def best_r(self, alpha: Array) -> Array:
        """The choice of r that keeps the order of approximation."""

    def _measured(self, values: tuple[Array, ...], edge: Scalar) -> tuple[Array, ...]:
        picked = tuple(column[self.index] for column in values)
        if isinstance(edge, np.ndarray):
            return from_edge(picked, edge[self.index], self.side)
        if edge:
            return from_edge(picked, edge, self.side)
        return picked if self.side > 0 else tuple(-column for column in picked)

    def _reduced(self, local: Slopes, whole: Slopes, alpha: Array, nu: int) -> Slopes:
        pairs = zip(local, whole, strict=True)
        return tuple(reduced(here, there, alpha[self.index], self.a, nu) for here, there in pairs)


class SlopeRule(Rule):
    """Theorem 4.1, and section 5(ii) for S′."""

    @cached_property
    def local(self) -> Slopes:
        """Each interval's d_i, Δ_i and d_{i+1}, from the edge."""
        return self._measured((self.frame.d[:-1], self.frame.delta, self.frame.d[1:]), self.edge)

    @cached_property
    def whole(self) -> Slopes:
        """The same for its piece, from the anchor."""
        return self._measured(self.frame.whole_slopes, self.anchor)

    def reduced_slopes(self, alpha: Array) -> Slopes:
        """p, q and s."""
        return self._reduced(self.local, self.whole, alpha, 1) if alpha.any() else self.local

    def alpha_bounds(self) -> list[Bound]:
        return conditions.monotone_alpha_bounds(self.local, self.whole, self.a)

    def admits(self, alpha: Array) -> Array:
        p, q, s = self.reduced_slopes(alpha)
        admitted: Array = (p >= 0) & (q > 0) & (s >= 0)
        if not admitted.all():
            admitted |= (p == 0) & (q == 0) & (s == 0) & (alpha[self.index] == 0)  # Remark 4.1
        return admitted

    def least_r(self, alpha: Array) -> Array:
        p, q, s = self.reduced_slopes(alpha)
        if (rises := q > 0).all():
            return np.asarray(conditions.monotone_r_bound(p, q, s))
        return np.where(rises, conditions.monotone_r_bound(p, np.where(rises, q, 1), s), -1)

    def best_r(self, alpha: Array) -> Array:
        r: Array = conditions.monotone_r(*self.reduced_slopes(alpha))
        return r


class BendRule(SlopeRule):
    """Theorem 4.2."""

    def alpha_bounds(self) -> list[Bound]:
        return conditions.convex_alpha_bounds(self.local, self.whole, self.a)

    def admits(self, alpha: Array) -> Array:
        p, q, s = self.reduced_slopes(alpha)
        straight = (p == q) & (q == s)  # Remark 4.5
        admitted: Array = ((p < q) & (q < s)) | (straight & (alpha[self.index] == 0))
        return admitted

    def least_r(self, alpha: Array) -> Array:
        p, q, s = self.reduced_slopes(alpha)
        bent = (p < q) & (q < s)
        bounds = conditions.convex_r_bounds(np.where(bent, p, q - 1), q, np.where(bent, s, q + 1))
        return np.where(bent, np.maximum(*bounds), -1)

    def best_r(self, alpha: Array) -> Array:
        r: Array = conditions.convex_r(*self.reduced_slopes(alpha))
        return r


class ValueRule(Rule):
    """Section 5(i), and section 5(ii) for S."""

    @cached_property
    def _values(self) -> tuple[Slopes, Slopes]:
        return self._at_ends("y", self.edge, self.anchor)

    @cached_property
    def _slopes(self) -> tuple[Slopes, Slopes]:
        return self._at_ends("d", 0, 0)

    def _at_ends(self, name: str, edge: Scalar, anchor: Scalar) -> tuple[Slopes, Slopes]:
        frame = self.frame
        values, copied = getattr(frame, name), getattr(frame.copied or frame, name)
        whole = copied[frame.mesh.first], copied[frame.mesh.last]
        return self._measured((values[:-1], values[1:]), edge), self._measured(whole, anchor)

    def alpha_bounds(self) -> list[Bound]:
        (local, whole), slopes = self._values, self._slopes
        bounds = conditions.positive_alpha_bounds(*local, *whole)
        # Where A or D is 0 whatever α is, no r helps: the curve must leave the edge inwards.
        for inwards, y, y_whole, d, d_whole in zip((1, -1), local, whole, *slopes, strict=True):
            touching = np.where((y == 0) & (y_whole == 0), inwards, 0)
            bounds.append((touching * self.a * d, touching * d_whole))
        return bounds

    def reduced_data(self, alpha: Array) -> Slopes:
        """A, D, p and s."""
        return self._reduced(*self._values, alpha, 0) + self._reduced(*self._slopes, alpha, 1)

    def admits(self, alpha: Array) -> Array:
        A, D, p, s = self.reduced_data(alpha)
        admitted: Array = ((A > 0) | ((A == 0) & (p >= 0))) & ((D > 0) | ((D == 0) & (s <= 0)))
        return admitted

    def least_r(self, alpha: Array) -> Array:
        A, D, p, s = self.reduced_data(alpha)
        h = self.frame.mesh.h[self.index]
        B, C = conditions.positive_r_bounds(np.where(A > 0, A, 1), np.where(D > 0, D, 1), p, s, h)
        least: Array = np.maximum(np.where(A > 0, B, -1), np.where(D > 0, C, -1)).clip(-1)
        return least

    def best_r(self, alpha: Array) -> Array:
        return self.least_r(alpha)


def tightest(cap: Array, bounds: list[Bound], direction: int = 1) -> Array:
    """The largest size, up to `cap`, that scalings of this sign may have."""
    for room, cost in bounds:
        cost = cost if direction > 0 else -cost
        binding = (cost > 0) & (cost * cap > room)
        cap = np.where(binding, room / np.where(binding, cost, 1), cap)
    return cap
