"""Scalings and shape parameters that keep barriers as well as a shape.

As r grows, an interval's rational part tends to its chord, and every shape condition stays met. So
the condition α φ + R ≥ g of `constraints.deciding` is met by some r if the chords meet it
strictly.
"""

from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache, cached_property
from itertools import pairwise

import numpy as np

from rcfif_sym.fractal.rational import (
    Ratio,
    from_flint,
    is_positive,
    line,
    negative_point,
    to_flint,
)
from rcfif_sym.numbers import Array, Exact, Scalar, exact
from rcfif_sym.progress import track
from rcfif_sym.shape.constraints.barrier import Barrier, Stretch, polynomial_ratio
from rcfif_sym.shape.constraints.conflicts import not_kept
from rcfif_sym.shape.constraints.deciding import dip, doubtful_intervals
from rcfif_sym.shape.fit.parameters import Parameters
from rcfif_sym.spline import formulas
from rcfif_sym.spline.equation import reduced_data

# How often a scaling is halved before it is given up.
_HALVINGS = 12
# Where the chords touch a barrier no r may do, and the search ends at this rung of `_raised`.
_MOST_RUNGS = 256
_SAMPLES = [to_flint(exact(k) / 8) for k in range(9)]
_SHRINK, _MOST_SHRINKS = to_flint(exact("15/16")), 60


@dataclass(frozen=True, eq=False)
class Constrained(Parameters):
    """The choices for a frame of rationals that has barriers to keep."""

    barriers: tuple[Barrier, ...] = ()
    _found: dict[tuple[int, Exact], Exact] = field(default_factory=dict, init=False)

    @cached_property
    def largest_scalings(self) -> Array:
        cap = Parameters(self.frame, self.need, self.direction).largest_scalings
        for i in track(np.flatnonzero(cap).tolist(), "Bounding the scalings"):
            piece = self.frame.mesh.piece[i]
            for barrier, stretches in zip(self.barriers, self._stretches[i], strict=True):
                chord = self._chord(barrier, i, i + 1)
                whole = self._chord(barrier, *self.frame.mesh.joints[piece : piece + 2])
                cost = whole.plus(self._floor(barrier, piece), -1)
                for place, g in stretches:
                    room = chord.after(place).plus(g, -1)
                    cap[i] = _largest_multiple(cost.after(place), room, cap[i])
        return cap

    def scalings(self, roughness: Scalar) -> Array:
        """Scalings that are negative, or beside a knot on a barrier, are halved as need be."""
        alpha = super().scalings(roughness)
        halved = np.zeros(len(alpha), int)
        while True:
            system, failing = self.system(alpha), np.zeros(len(alpha), bool)
            for barrier in self.barriers:
                doubtful = doubtful_intervals(system, barrier)
                for i in (i for i in doubtful if not alpha[i]):
                    raise not_kept(self.frame, self.need, self.barriers, barrier, i)
                failing[doubtful] = True
            if not failing.any():
                return alpha
            halved += failing
            alpha = np.where(failing, np.where(halved > _HALVINGS, 0 * alpha, alpha / 2), alpha)
            alpha = alpha if self.direction > 0 else self._keeping_bends(alpha)

    def tensions(self, alpha: Array) -> Array:
        """Those of the shape, each raised about as far as the barriers need."""
        r, mesh = super().tensions(alpha), self.frame.mesh
        # A negative scaling is left the room that twice the classical spline's need gives.
        scaled = np.maximum(alpha, exact(0))
        left, right = reduced_data(mesh, [self.frame.y, self.frame.d], scaled)
        for i in track(range(len(r)), "Choosing r"):
            if (key := (i, alpha[i])) not in self._found:
                ends = [term[i] for term in left], [term[i] for term in right]
                least = self._tension(i, scaled[i], r[i], *ends)
                self._found[key] = 2 * least if alpha[i] < 0 and least > r[i] else least
            r[i] = self._found[key]
        return r

    def clear_chords(self) -> Array:
        y = self.frame.y
        chords = (polynomial_ratio(line(start, end - start)) for start, end in pairwise(y))
        return np.array([self._clears_strictly(i, 0, R) for i, R in enumerate(chords)])

    def _tension(
        self, i: int, alpha: Exact, r: Exact, left: list[Exact], right: list[Exact]
    ) -> Exact:
        def clears(tension: Exact) -> bool:
            Q = formulas.denominator(tension)
            P = formulas.numerator(Q, left, right, self.frame.mesh.h[i])
            return self._clears(i, alpha, Ratio.of(P, Q))

        if clears(r):
            return r
        chord = polynomial_ratio(line(left[0], right[0] - left[0]))
        return _raised(r, clears, self._clears_strictly(i, alpha, chord))

    def _clears_strictly(self, i: int, alpha: Exact, R: Ratio) -> bool:
        return all(
            is_positive(f.after(place).plus(g, -1).top)
            for f, stretches in self._conditions(i, alpha, R)
            for place, g in stretches
        )

    def _clears(self, i: int, alpha: Exact, R: Ratio) -> bool:
        return all(dip(*condition) is None for condition in self._conditions(i, alpha, R))

    def _conditions(self, i: int, alpha: Exact, R: Ratio) -> list[tuple[Ratio, list[Stretch]]]:
        """For each barrier, side · R + α φ and what it must stay above."""
        conditions = []
        for barrier, stretches in zip(self.barriers, self._stretches[i], strict=True):
            f = R._replace(top=barrier.side * R.top)
            if alpha:
                f = f.plus(self._floor(barrier, self.frame.mesh.piece[i]), to_flint(alpha))
            conditions.append((f, stretches))
        return conditions

    @cached_property
    def _stretches(self) -> list[list[list[Stretch]]]:
        x = self.frame.mesh.x
        return [[g.over(*x[i : i + 2]) for g in self.barriers] for i in range(len(x) - 1)]

    @cached_property
    def _floor(self) -> Callable[[Barrier, int], Ratio]:
        """φ of a barrier on a piece."""

        def floor(barrier: Barrier, piece: int) -> Ratio:
            ends = self.frame.mesh.joints[piece : piece + 2]
            rise = barrier.side * np.diff(self.frame.y[ends])[0]
            start, end = self.frame.mesh.x[ends]
            return barrier.floor_under(start, end, rise)

        return cache(floor)

    def _chord(self, barrier: Barrier, first: int, last: int) -> Ratio:
        start, end = barrier.side * self.frame.y[[first, last]]
        return polynomial_ratio(line(start, end - start))


def _largest_multiple(cost: Ratio, room: Ratio, cap: Exact) -> Exact:
    """An α ≤ cap with α · cost ≤ room on [0, 1]: the largest for lines, and nearly so otherwise."""
    U, V, alpha = room.top * cost.bottom, cost.top * room.bottom, to_flint(cap)
    if negative_point(U) is not None:
        return exact(0)
    alpha = min([alpha, *(U(t) / V(t) for t in _SAMPLES if V(t) > 0)])
    for _ in range(_MOST_SHRINKS):
        if (theta := negative_point(U - alpha * V)) is None:
            return from_flint(alpha)
        alpha = _SHRINK * U(to_flint(theta)) / V(to_flint(theta))
    return exact(0)


def _raised(r: Exact, clears: Callable[[Exact], bool], sure: bool) -> Exact:
    """The first of r + 1/4, r + 5/16, … (four rungs to a doubling) that clears; r if none does."""

    def rung(n: int) -> Exact:
        return r + exact(4 + n % 4) * exact(2) ** (n // 4 - 4)

    top = 8
    while not clears(rung(top)):
        if top >= _MOST_RUNGS and not sure:
            return r
        top *= 2
    return rung(bisect_left(range(top), True, key=lambda n: clears(rung(n))))
