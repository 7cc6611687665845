"""What every evaluator works on: knots, scalings and rational pieces."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from rcfif_sym.fractal import bernstein
from rcfif_sym.fractal.mesh import Mesh
from rcfif_sym.numbers import Array, Exact, Scalar


def scaling(alpha: Scalar, a: Scalar, nu: int) -> Scalar:
    """The factor α / a^ν in the functional equation of the ν-th derivative."""
    return alpha / a**nu if nu else alpha


@dataclass(frozen=True, eq=False)
class System:
    """The function f with f(x_i + h_i θ) = c_i f(x_first + H θ) + P_i(θ) / Q_i(θ)ᵐ.

    `P` and `Q` hold one array per coefficient, in the basis of `bernstein`. `jets` holds the values
    at the knots of f, f′, … as far as those are continuous. All arrays are of rationals, or all
    are of floats.
    """

    mesh: Mesh
    c: Array
    P: list[Array]
    Q: list[Array]
    m: int
    jets: tuple[Array, ...]

    @cached_property
    def D(self) -> list[Array]:
        """The whole denominator Qᵐ."""
        return bernstein.power(self.Q, self.m)

    @cached_property
    def has_scalings(self) -> bool:
        """Whether any interval holds a copy of its piece."""
        return bool(self.c.any())

    @cached_property
    def derivative(self) -> "System":
        """The system of f′. It defines a function only if its scalings stay below 1 in size."""
        h = self.mesh.h
        P = [term / h for term in bernstein.quotient_derivative(self.P, self.Q, self.m)]
        c = scaling(self.c, self.mesh.a, 1)
        return System(self.mesh, c, P, self.Q, self.m + 1, self.jets[1:])

    @cached_property
    def mirrored(self) -> "System":
        """The system of x → f(−x), whose right-hand limits are the left-hand limits of f."""
        P, Q = ([term[::-1] for term in form[::-1]] for form in (self.P, self.Q))
        jets = tuple((-1) ** k * jet[::-1] for k, jet in enumerate(self.jets))
        return System(self.mesh.mirrored(), self.c[::-1], P, Q, self.m, jets)

    def above(self, level: Exact, sign: int) -> "System":
        """The system of sign · (f − level)."""
        if not level and sign > 0:
            return self
        P, jets = self.P, self.jets
        if level:
            P = bernstein.subtract(P, self.D, (1 - self.c) * level)
            jets = (*(values - level for values in jets[:1]), *jets[1:])
        if sign < 0:
            P, jets = [-term for term in P], tuple(-jet for jet in jets)
        return replace(self, P=P, jets=jets)

    @cached_property
    def starts(self) -> Array:
        """f at the left end of each interval, from inside it."""
        return self.jets[0][:-1] if self.jets else self._limits(0, self.mesh.first)

    @cached_property
    def ends(self) -> Array:
        """f at the right end of each interval, from inside it."""
        return self.jets[0][1:] if self.jets else self._limits(-1, self.mesh.last - 1)

    def _limits(self, end: int, outermost: Array) -> Array:
        # (4.16): the end of the piece is a fixed point, and the others are its images.
        R = self.P[end] / self.D[end]
        limits: Array = self.c * R[outermost] / (1 - self.c[outermost]) + R
        return limits

    def inherits(self, conditions: list[Array]) -> Array:
        """Where a shape that the rational parts have by these conditions carries over to f.

        That is shape by invariance: on an interval with no scaling, or on a piece where all
        intervals meet the conditions and no scaling is negative.
        """
        here = np.logical_and.reduce(conditions)
        if not self.has_scalings:
            return np.asarray(here)
        shown: Array = (here & (self.c == 0)) | self.mesh.throughout(here & (self.c >= 0))
        return shown

    def forms(self, i: int) -> tuple[list[Exact], list[Exact]]:
        """The numerator and the whole denominator on interval i."""
        return [term[i] for term in self.P], bernstein.power([term[i] for term in self.Q], self.m)

    def R(self, i: int | Array, theta: Exact) -> Exact:
        """The rational part on interval i at θ. Either may be an array."""
        P, Q = ([term[i] for term in form] for form in (self.P, self.Q))
        return bernstein.evaluate(P, theta) / bernstein.evaluate(Q, theta) ** self.m
