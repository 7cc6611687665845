"""The equations of Gregory's shape-preserving C² spline, and of its fractal form.

There is one positive unknown w for each inner knot. Any w gives slopes, scalings and an r, (4.11)
or (4.21), that keep the shape, so only the continuity of S″ is left to solve for. Each one-sided S″
is kept as a difference of two parts that are ≥ 0. The logarithm of their ratio is then nearly
linear in log w, however many decades the data span.

The data are increasing, or convex, on [0, 1]. This is plain arithmetic, for floats or rationals.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass, fields, replace
from typing import ClassVar, Self, TypeAlias

import numpy as np

from rcfif_sym.fractal.column import as_floats
from rcfif_sym.fractal.system import scaling
from rcfif_sym.numbers import Array, Scalar
from rcfif_sym.shape import conditions
from rcfif_sym.shape.applied_conditions import tightest
from rcfif_sym.shape.conditions import Bound, Slopes
from rcfif_sym.spline.formulas import reduced

#: h S″/2 at one end of a rational part is the first of these less the second.
Parts: TypeAlias = tuple[Scalar, Scalar]


def monotone_ends(p: Scalar, q: Scalar, s: Scalar) -> tuple[Parts, Parts]:
    """The parts at the left and right end, for the r of (4.11)."""
    bound = conditions.monotone_r_bound(p, q, s)
    return (q + p, p * bound), (s * bound, q + s)


def convex_ends(p: Scalar, q: Scalar, s: Scalar, extra: Scalar) -> tuple[Parts, Parts]:
    """The parts at the left and right end, for the r of (4.21) plus `extra`."""
    G, H = conditions.convex_gaps(p, q, s)
    return (H * (H / G + extra), 0 * H), (G * (G / H + extra), 0 * G)


def balance(left: Parts, right: Parts, c: Array, a: Array) -> list[Array]:
    """Two sums for each inner knot. Twice their difference is the jump in S″ there.

    `left` and `right` have an entry for each interval. To each is added the copy, scaled by
    c = α/a², of S″ at that end of the whole spline.
    """
    starts = [part / a + c * (part[0] / a[0] / (1 - c[0])) for part in left]
    ends = [part / a + c * (part[-1] / a[-1] / (1 - c[-1])) for part in right]
    return [starts[k][1:] + ends[1 - k][:-1] for k in (0, 1)]


@dataclass(frozen=True, eq=False)
class Gregory(ABC):
    """One problem. `whole` holds d_1, the slope of the whole chord, and d_N."""

    a: Array
    whole: Array
    #: The fields that are measured in units of slope.
    _SLOPES: ClassVar[tuple[str, ...]]

    @abstractmethod
    def local(self, w: Array) -> Slopes:
        """Each interval's d_i, Δ_i and d_{i+1}; for convex data, less its Δ_i."""

    @abstractmethod
    def tensions(self, local: Slopes, alpha: Array, w: Array) -> Array:
        """The r of each interval."""

    @abstractmethod
    def _alpha_bounds(self, local: Slopes, roughness: Scalar) -> list[Bound]:
        """The bounds on α that keep the shape."""

    @abstractmethod
    def _ends(self, slopes: Slopes, w: Array) -> tuple[Parts, Parts]:
        """The parts at both ends, from the reduced slopes."""

    def scalings(self, local: Slopes, roughness: Scalar) -> Array:
        """That share of the largest α that keeps the shape and is below a²."""
        if not roughness:
            return 0 * self.a
        alpha: Array = roughness * tightest(self.a**2, self._alpha_bounds(local, roughness))
        return alpha

    def sums(self, w: Array, roughness: Scalar) -> list[Array]:
        """The two sums of `balance`, which are equal at the solution."""
        local = self.local(w)
        alpha = self.scalings(local, roughness)
        left, right = self._ends(self._reduced(local, alpha), w)
        # The parts at x_1 and x_N enter every sum, magnified by 1/(1 − c). What they have in common
        # would swamp the rest for c near 1, so that any w seemed to be a solution.
        for parts, end in ((left, 0), (right, -1)):
            common = np.minimum(*parts)[end]
            for part in parts:
                part[end] -= common
        return balance(left, right, scaling(alpha, self.a, 2), self.a)

    def in_floats(self) -> Self:
        """The same problem in float64, scaled to the middle of its range."""
        unit = max(abs(getattr(self, name)).max() for name in self._SLOPES)
        numbers = {field.name: getattr(self, field.name) for field in fields(self)}
        numbers |= {name: numbers[name] / unit for name in self._SLOPES}
        return replace(self, **{name: _in_floats(value) for name, value in numbers.items()})

    def _reduced(self, local: Slopes, alpha: Array) -> Slopes:
        return tuple(reduced(*pair, alpha, self.a) for pair in zip(local, self.whole, strict=True))


def _in_floats(value: Scalar) -> Scalar:
    return as_floats(value) if np.ndim(value) and value.dtype == object else value


@dataclass(frozen=True, eq=False)
class Monotone(Gregory):
    """A knot's slope is w times the smaller of the chord slopes beside it."""

    chords: Array
    _SLOPES = ("whole", "chords")

    def local(self, w: Array) -> Slopes:
        inner = w * np.minimum(self.chords[:-1], self.chords[1:])
        return np.append(self.whole[0], inner), self.chords, np.append(inner, self.whole[2])

    def tensions(self, local: Slopes, alpha: Array, w: Array) -> Array:
        r: Array = conditions.monotone_r(*self._reduced(local, alpha))
        return r

    def _alpha_bounds(self, local: Slopes, roughness: Scalar) -> list[Bound]:
        return conditions.monotone_alpha_bounds(local, tuple(self.whole), self.a)

    def _ends(self, slopes: Slopes, w: Array) -> tuple[Parts, Parts]:
        return monotone_ends(*slopes)


@dataclass(frozen=True, eq=False)
class Convex(Gregory):
    """A knot's slope splits the turn of the chords there, in the ratio w · `split`.

    A `pinned` knot keeps the ratio `split`. Its w raises r on one side or the other instead.
    """

    #: Δ_1 − d_1, the changes in Δ, and d_N − Δ_{N−1}.
    turns: Array
    split: Array
    pinned: Array
    #: What each interval adds to the r of (4.21).
    extra: Array
    _SLOPES = ("whole", "turns")

    def local(self, w: Array) -> Slopes:
        ratio = self.split * np.where(self.pinned, 1, w)
        after = self.turns[1:-1] / (1 + ratio)
        return -np.append(self.turns[0], after), 0, np.append(after * ratio, self.turns[-1])

    def tensions(self, local: Slopes, alpha: Array, w: Array) -> Array:
        r: Array = conditions.convex_r(*self._reduced(local, alpha)) + self._extra(w)
        return r

    def _alpha_bounds(self, local: Slopes, roughness: Scalar) -> list[Bound]:
        bounds = conditions.convex_alpha_bounds(local, tuple(self.whole), self.a)
        # Raising r on an end interval raises S″ at that end, and so its copy across the next
        # knot. Unless that copy rises more slowly, the extra r cannot do its work.
        G, H = conditions.convex_gaps(*local)
        for end, other, inner, outer in ((0, 1, G, H), (-1, -2, H, G)):
            if self.pinned[end] or self.extra[end]:
                cost = 0 * outer
                cost[other] = outer[end]
                bounds.append(((1 - roughness) ** 2 * self.a**2 * inner[end], cost))
        return bounds

    def _ends(self, slopes: Slopes, w: Array) -> tuple[Parts, Parts]:
        p, q, s = slopes
        return convex_ends(p, q, s, self._extra(w))

    def _extra(self, w: Array) -> Array:
        if not self.pinned.any():
            return self.extra
        G, H = conditions.convex_gaps(*self.local(w))
        before, after = (np.where(self.pinned, np.maximum(v - 1, 0), 0) for v in (w, 1 / w))
        # Where S″ is small at the knot, a little extra r goes a long way: measure it finely there.
        raised = np.append(before, 0) * G + np.append(0, after) * H
        extra: Array = self.extra + raised / np.maximum(G, H)
        return extra
