"""Rigorous values at any precision: the series along the exact orbit of x, in integers.

    f(x) = R_{i0}(θ_0) + c_{i0} R_{i1}(θ_1) + c_{i0} c_{i1} R_{i2}(θ_2) + …

The inverse maps expand, so a rounded orbit soon strays and ruins a rough f. Here each θ_k is an
exact ratio u/v. Only the terms are rounded, in fixed point, with a bound on all that is lost. No
global precision is read or set, so threads may share a spline.
"""

from bisect import bisect_right
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from gmpy2 import lcm, mpq, mpz

from rcfif_sym import limits
from rcfif_sym.errors import LimitError
from rcfif_sym.fractal import bernstein
from rcfif_sym.fractal.column import as_floats
from rcfif_sym.fractal.exact.orbit import exact_value
from rcfif_sym.fractal.exact.ranges import largest_sizes
from rcfif_sym.fractal.system import System
from rcfif_sym.numbers import Exact, show

_MARK_BITS = 64
#: An orbit that ends within this many steps is summed exactly.
_SHORT_ORBIT = 8
_STEPS_BETWEEN_CHECKS = 512


class _Step(NamedTuple):
    """One interval in integers. Its inverse map takes u/v to (u·A − v·B) / (v·C)."""

    A: Any
    B: Any
    C: Any
    numerator: list[Any]
    denominator: list[Any]
    c_top: Any
    c_bottom: Any


class _Sizes(NamedTuple):
    """Integer bounds on |R|, |dR/dθ| and |f|, in units of a power of two not above max |f|."""

    unit: Exact
    part: Any
    slope: Any
    whole: Any


class Series:
    """Encloses the values of one system, from the right."""

    def __init__(self, system: System) -> None:
        self.system = system
        self._steps: tuple[int, dict[int, _Step]] = (0, {})

    def enclose(self, x: Exact, bits: int) -> tuple[Exact, Exact]:
        """The centre and radius of an interval that holds f(x), within 2^−bits of f's scale."""
        mesh = self.system.mesh
        i = mesh.interval_of(x)
        theta = (x - mesh.x[i]) / mesh.h[i]
        if theta == 0 or theta == 1 or self.system.c[i] == 0:
            return exact_value(self.system, x), 0
        try:
            centre, radius, closed_after = self._sum(i, theta, bits)
        except LimitError:
            if (value := exact_value(self.system, x)) is None:
                raise
            return value, 0
        if closed_after <= _SHORT_ORBIT and (value := exact_value(self.system, x)) is not None:
            return value, 0
        return centre, radius

    def _sum(self, i: int, theta: Exact, bits: int) -> tuple[Exact, Exact, float]:
        """The centre, the radius, and the step at which the orbit ended (infinite if none)."""
        unit, part, slope, whole = self._sizes
        most = limits.TERMS.most
        negligible = (most * (most * part + slope + 1)) // whole + 2 * most
        precision = max(bits + (4 * negligible * whole).bit_length(), _MARK_BITS)
        if self._steps[0] != precision:
            self._steps = (precision, {})
        cached_for, steps = self._steps
        if cached_for != precision:  # another thread came between
            steps = {}
        marks, drop = self._marks, precision - _MARK_BITS
        first, last = int(self.system.mesh.first[i]), int(self.system.mesh.last[i])

        u, v = theta.numerator, theta.denominator
        weight, total, closed_after = mpz(1) << precision, mpz(0), float("inf")
        step = steps.get(i) or self._step(i, precision, steps)
        count = 0
        while True:
            count += 1
            t = (u << precision) // v
            top = bottom = 0
            for coefficient in step[3]:
                top = top * t + coefficient
            for coefficient in step[4]:
                bottom = bottom * t + coefficient
            total += weight * top // bottom
            weight = weight * step[5] // step[6]
            if abs(weight) <= negligible:
                closed_after = closed_after if step[5] else count
                break
            i = bisect_right(marks, t >> drop, first, last) - 1
            step = steps.get(i) or self._step(i, precision, steps)
            image = u * step[0] - v * step[1]
            if image <= 0:
                # θ is a knot, or too near one for the marks to tell.
                i = bisect_right(self.system.mesh.tau, mpq(u, v), first, last) - 1
                step = steps.get(i) or self._step(i, precision, steps)
                image = u * step[0] - v * step[1]
                if image == 0:
                    total += (weight * self.system.starts[i]) // unit
                    weight, closed_after = 0, count
                    break
            u, v = image, v * step[2]
            if not count % _STEPS_BETWEEN_CHECKS:
                gained = precision + 1 - weight.bit_length()
                to_go = weight.bit_length() - negligible.bit_length()
                self._check_cost(i, count, (gained, to_go), v.bit_length(), precision)
        # Term k loses at most 1 to its floor, `slope` to θ's and k·`part` to the weight's.
        lost = (abs(weight) + count) * whole + count * (count * part + slope + 1) + 1
        last_place = unit / (mpz(1) << precision)
        return total * last_place, lost * last_place, closed_after

    def _check_cost(
        self, i: int, done: int, bits: tuple[int, int], orbit: int, precision: int
    ) -> None:
        """Refuse once neither this orbit's pace nor a typical one's could finish in time.

        `bits` are those that the weight has lost, and those that it has yet to lose.
        """
        typical = self._typical_gains[self.system.mesh.piece[i]]
        terms = done + bits[1] / max(bits[0] / done, typical, 1e-12)
        # Operations on 64-bit words: a model fitted by experiment, at about one per nanosecond.
        words, orbit_words = precision / 64, orbit / 64 * terms / done
        work = terms * (orbit_words / 2 * (words + 4) + 30 * words**1.6)
        for limit, amount in ((limits.TERMS, terms), (limits.SERIES_WORK, work)):
            if amount > limit.most:
                slowest = show(abs(self.system.c).max(), 9)
                raise limit.exceeded(
                    f"with scalings α/a^ν up to {slowest} this value takes some {terms:,.0f} terms"
                    " (fewer digits or smaller scalings take fewer), and so"
                )

    def _step(self, i: int, precision: int, steps: dict[int, _Step]) -> _Step:
        mesh = self.system.mesh
        stretch, shift = 1 / mesh.a[i], mesh.tau[i] / mesh.a[i]
        C = lcm(stretch.denominator, shift.denominator)
        P, D = map(bernstein.to_powers, self.system.forms(i))
        P = [term / self._sizes.unit for term in P]
        common = lcm(*(term.denominator for term in P + D))
        degree = max(len(P), len(D)) - 1
        # Scaled so that Horner's rule on t = θ · 2^precision is exact.
        top, bottom = (
            [mpz(term * common) << precision * (degree - k) for k, term in enumerate(form)][::-1]
            for form in (P, D)
        )
        c = self.system.c[i]
        steps[i] = _Step(
            mpz(stretch * C), mpz(shift * C), C, top, bottom, c.numerator, c.denominator
        )
        return steps[i]

    @cached_property
    def _marks(self) -> list[Any]:
        return [(tau.numerator << _MARK_BITS) // tau.denominator for tau in self.system.mesh.tau]

    @cached_property
    def _typical_gains(self) -> Any:
        """Bits per step on each piece. An orbit visits each interval in proportion to its width."""
        mesh, sizes = self.system.mesh, abs(as_floats(self.system.c))
        gains = -np.log2(np.maximum(sizes, 1e-300))
        return np.add.reduceat(as_floats(mesh.a) * gains, mesh.joints[:-1])

    @cached_property
    def _sizes(self) -> _Sizes:
        system = self.system
        scale = self._scale()
        unit = mpq(2) ** (scale.numerator.bit_length() - scale.denominator.bit_length() - 1)
        part, slope = largest_sizes(system)
        whole = part / (1 - abs(system.c).max())
        return _Sizes(unit, *(size // unit + 1 for size in (part, slope, whole)))

    def _scale(self) -> Exact:
        """A positive number not above max |f|, unless f is zero."""
        system = self.system
        if at_knots := max(abs(system.starts).max(), abs(system.ends).max()):
            return at_knots
        # R = f∘L − c·f, so |R| ≤ 2 max |f|; and a non-zero P cannot vanish at all these points.
        nodes = [mpq(k, len(system.P)) for k in range(len(system.P))]
        samples = (bernstein.evaluate(system.P, t) / bernstein.evaluate(system.D, t) for t in nodes)
        return max(abs(sample).max() for sample in samples) / 2 or mpq(1)
