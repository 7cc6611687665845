"""The equation of a fractal function with a hidden variable, and its exact values."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from rcfif_sym.fractal import bernstein
from rcfif_sym.fractal.exact.orbit import Path, closed_orbit, mapped_knots
from rcfif_sym.fractal.system import System, scaling
from rcfif_sym.numbers import Array, Exact, Scalar


@dataclass(frozen=True, eq=False)
class CoupledSystem:
    """The function f with f(L_i(θ)) = c_i f(θ) + b_i z(θ) + R_i(θ), where `hidden` defines z.

    `own` holds c, R and the jets of f. By itself it defines no continuous function, so this is no
    `System`, and what takes one cannot be given it by mistake. All numbers are rationals.
    """

    own: System
    b: Array
    hidden: System

    @cached_property
    def derivative(self) -> "CoupledSystem":
        """The system of f′, whose hidden variable is z′."""
        b = scaling(self.b, self.own.mesh.a, 1)
        return CoupledSystem(self.own.derivative, b, self.hidden.derivative)

    @cached_property
    def mirrored(self) -> "CoupledSystem":
        """The system of x → f(−x)."""
        return CoupledSystem(self.own.mirrored, self.b[::-1], self.hidden.mirrored)

    def above(self, level: Exact, sign: int) -> "CoupledSystem":
        """The system of sign · (f − level), whose hidden variable is sign · (z − level)."""
        own = self.own
        if level:
            own = replace(own, P=bernstein.subtract(own.P, own.D, -self.b * level))
        return CoupledSystem(own.above(level, sign), self.b, self.hidden.above(level, sign))

    @cached_property
    def at_knots(self) -> Array:
        """Rows (f, z) at the knots: from the right, and at the last from the left."""
        own, hidden, mesh = self.own, self.hidden, self.own.mesh
        starts, ends = own.starts, own.ends
        if not own.jets:
            # At the ends of an interval, b z is one more constant in the rational part.
            lift = self.b * hidden.starts[mesh.first], self.b * hidden.ends[mesh.last - 1]
            starts = replace(own, P=bernstein.subtract(own.P, own.D, -lift[0])).starts
            ends = replace(own, P=bernstein.subtract(own.P, own.D, -lift[1])).ends
        columns = np.append(starts, ends[-1:]), np.append(hidden.starts, hidden.ends[-1:])
        return np.stack(columns, -1)

    def image(self, i: int, theta: Scalar, f: Scalar, z: Scalar) -> tuple[Scalar, Scalar]:
        """f and z at L_i(θ), from their values at θ."""
        return (
            self.own.c[i] * f + self.b[i] * z + self.own.R(i, theta),
            self.hidden.c[i] * z + self.hidden.R(i, theta),
        )

    def deeper(self, i: int, w: Scalar, v: Scalar) -> tuple[Scalar, Scalar]:
        """The weights of f(θ) and z(θ) in w f + v z at L_i(θ)."""
        return w * self.own.c[i], w * self.b[i] + v * self.hidden.c[i]

    def knot_images(self, depth: int) -> tuple[Array, Array]:
        """The images of the knots under `depth` maps, in order, and f there."""

        def image(i: int, theta: Array, rows: Array) -> Array:
            return np.stack(self.image(i, theta, *rows.T), -1)

        x, rows = mapped_knots(self.own.mesh, self.at_knots, image, depth)
        return x, rows[:, 0]

    def exact_value(self, x: Exact) -> Exact | None:
        """f(x), from the right, if the orbit meets a knot or itself, or both weights vanish."""
        if x == self.own.mesh.x[-1]:
            return self.at_knots[-1, 0]
        weights = [1, 0]

        def ends(i: int) -> bool:
            weights[:] = self.deeper(i, *weights)
            return not any(weights)

        if (found := closed_orbit(self.own.mesh, x, ends)) is None:
            return None
        lead, cycle = found
        start = self._fixed_point(cycle) if cycle else (0, 0)
        if not cycle and lead[-1][1] == 0:
            start = self.at_knots[lead.pop()[0]]
        return self._unwind(lead, *start)[0]

    def _fixed_point(self, cycle: Path) -> tuple[Exact, Exact]:
        w, v = 1, 0
        for i, _ in cycle:
            w, v = self.deeper(i, w, v)
        f, z = self._unwind(cycle, 0, 0)
        z /= 1 - np.prod([self.hidden.c[i] for i, _ in cycle])
        return (f + v * z) / (1 - w), z

    def _unwind(self, path: Path, f: Exact, z: Exact) -> tuple[Exact, Exact]:
        for i, theta in reversed(path):
            f, z = self.image(i, theta, f, z)
        return f, z
