"""An α-fractal function that is no spline of ours, evaluated along the same orbits.

With x_0 = x and x_k = L_i(x_{k+1}), and w_k the product of α_i(x_{j+1}) over the steps j < k,

    F(x) = f(x) + Σ_{k ≥ 1} w_k (f − b)(x_k).
"""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NoReturn

import numpy as np

from rcfif_sym.alpha.terms import FEW_BITS, Expression, Pieces, Sum, Term, arithmetic, middle
from rcfif_sym.errors import InputError, LimitError
from rcfif_sym.fractal.column import Column, as_floats, objects
from rcfif_sym.fractal.exact.orbit import follow
from rcfif_sym.fractal.floats.float_table import FloatTable, require_finite
from rcfif_sym.fractal.floats.with_numpy import sum_along_orbits
from rcfif_sym.fractal.mesh import Mesh
from rcfif_sym.fractal.system import System
from rcfif_sym.numbers import Array, Exact, exact, show, to_float
from rcfif_sym.pickles import recipe
from rcfif_sym.spline.curve import Encloser, Side
from rcfif_sym.spline.extensions.alpha_fractal import perturbation_bound
from rcfif_sym.spline.operations import CurveOperations
from rcfif_sym.study.function.intervals import ONE, ZERO, Interval
from rcfif_sym.study.function.norms import Peak, peak
from rcfif_sym.study.function.taylor import Taylor
from rcfif_sym.study.function.values import Ball, Function, magnitude

_GUARD_BITS = 64
#: Cancellation in a formula, or a cusp, costs digits. The precision is doubled this often.
_DOUBLINGS = 4


@dataclass(frozen=True)
class Recipe:
    """A request that has been read and checked."""

    knots: Column
    f: Expression | Pieces
    base: Term
    base_size: Peak
    #: For each interval, a number or a formula.
    alpha: list[Exact | Expression]
    #: A bound on |α|∞, below 1.
    largest: Exact
    #: The arguments of `alpha_fractal`, as plain data.
    arguments: tuple[Any, ...]


class AlphaFractal(CurveOperations):
    """The F with F(L_i(x)) = f(L_i(x)) + α_i(x) (F(x) − b(x)). `alpha_fractal` builds these."""

    def __init__(self, given: Recipe, unlike_a_spline: str) -> None:
        self._given, self._gap = given, Sum(given.f, given.base, -1)
        self.knots, self.unlike_a_spline = given.knots, unlike_a_spline
        self.smoothness, self.joints = 0, np.array([0, len(self.knots) - 1])
        values = [middle(given.f.at(x, FEW_BITS)) for x in self.knots.exact]
        self.jets = [Column(rationals=objects(values))]
        self.shape, self.labels, self._cache = None, {}, {}
        #: A size that f or a copy of b reaches, and a bound on |F − f| that is rough but quick.
        self._unit = max(given.f.size.attained, given.largest * given.base_size.attained) or exact(
            1
        )
        gap = given.f.size.bound + given.base_size.bound
        self._reach = exact(perturbation_bound(given.largest, gap))

    @property
    def x(self) -> tuple[Fraction, ...]:
        """The knots."""
        return self.knots.fractions

    def bound(self) -> Fraction:
        """|α|∞ ‖f − b‖ / (1 − |α|∞), which ‖F − f‖ never exceeds, with both norms rounded up."""
        self._require_proof("bound")
        gap = _AsFunction("x", self.knots[0], self.knots[-1], FEW_BITS, self._gap)
        return perturbation_bound(self._given.largest, peak(gap).bound)

    def enclose(
        self, x: object, nu: int = 0, dps: int = 50, side: Side = "right"
    ) -> tuple[Fraction, Fraction]:
        self._require_proof("enclose")
        return super().enclose(x, nu, dps, side)

    def _require_proof(self, method: str) -> None:
        if not (self._given.f.proved and self._given.base.proved):
            raise InputError(
                f"{method} needs formulas that interval arithmetic can bound, but f or the base has"
                " only a limit at some point, as sin(x)/x has at 0; `mp` takes that limit"
            )

    def _encloser(self, nu: int, mirrored: bool) -> Encloser:
        return _Series(self._given, self._gap, self.mesh(), self._unit, self._reach)

    def in_floats(self, nu: int, mirrored: bool = False) -> Callable[[Array], Array]:
        return self._remember(("floats",), self._float_evaluator)

    def _float_evaluator(self) -> Callable[[Array], Array]:
        mesh, alpha = self.mesh(), [*self._given.alpha, exact(0)]
        zero = 0 * mesh.h
        orbits = FloatTable(System(mesh, zero, [zero], [zero + 1], 1, ()), self.axis.origin)
        numbers = as_floats(objects([0 if isinstance(c, Term) else c for c in alpha]))
        formulas = {c: np.array([c is d for d in alpha]) for c in set(alpha) if isinstance(c, Term)}
        start, width, origin = map(to_float, (mesh.x[0], mesh.H[0], self.axis.origin))
        negligible = 2.0**-53 / max(to_float(self._reach / self._unit), 1)

        def term(weights: Array | None, i: Array, theta: Array) -> tuple[Array, Array]:
            x, c = start + width * theta, numbers[i]
            for formula, intervals in formulas.items():
                c[intervals[i]] = formula.floats(x[intervals[i]])
            c *= (theta > 0) if weights is None else (theta > 0) * weights
            return c * self._gap.floats(x), c

        def evaluate(x: Array) -> Array:
            with np.errstate(all="ignore"):
                values = sum_along_orbits(orbits, x, term, lambda w: abs(w) > negligible)
                values += self._given.f.floats(x + origin)
            require_finite(values)
            return values

        return evaluate

    def at_end(self, end: int, nu: int) -> float:
        self.require_derivative(nu)
        return float(self.jets[0].floats[end])

    def _check_derivative(self, nu: int) -> None:
        if nu:
            self.require_ordinary()

    def system(self, nu: int = 0) -> NoReturn:
        raise self.not_ordinary()

    _float_system = system

    def save(self, path: object) -> NoReturn:
        """Only an ordinary spline has a model file. A pickle holds the formulas."""
        raise self.not_ordinary()

    def __reduce__(self) -> tuple[Any, ...]:
        return *recipe("alpha fractal", *self._given.arguments), {"labels": self.labels}

    def __repr__(self) -> str:
        ends = f"[{show(self.knots[0])}, {show(self.knots[-1])}]"
        largest = to_float(self._given.largest)
        return f"<AlphaFractal: {len(self.knots)} knots on {ends}, |alpha| up to {largest:.4g}>"


@dataclass(frozen=True)
class _AsFunction(Function):
    """A term, for the search of a norm."""

    term: Term

    def over(
        self, low: Exact, high: Exact, order: int, arithmetic: Taylor | None = None
    ) -> list[Interval]:
        return self.term.over(low, high, order, self.bits)


@dataclass(frozen=True)
class _Series:
    """The series in interval arithmetic, along the exact orbit. `reach` bounds |F − f|."""

    given: Recipe
    gap: Term
    mesh: Mesh
    unit: Exact
    reach: Exact

    def enclose(self, x: Exact, bits: int) -> tuple[Exact, Exact]:
        tolerance = self.unit / 2**bits
        for doubling in range(_DOUBLINGS + 1):
            value = self._sum(x, tolerance / 8, (bits + _GUARD_BITS) << doubling)
            if value.is_bounded and (ball := Ball.around(*value.rationals())).radius <= tolerance:
                return ball
        raise LimitError(f"at x = {show(x, 17)} the formulas lose too many digits to rounding")

    def _sum(self, x: Exact, tolerance: Exact, bits: int) -> Interval:
        a, mesh = arithmetic(bits), self.mesh
        total, weight, tail = self.given.f.at(x, bits), ONE, exact(0)

        def add_term(i: int, theta: Exact) -> int:
            nonlocal total, weight, tail
            point, c = mesh.x[0] + mesh.H[0] * theta, self.given.alpha[i]
            if theta in (0, 1):  # F = b at both ends
                weight = ZERO
            else:
                weight = a.multiply(
                    weight, c.at(point, bits) if isinstance(c, Term) else a.number(c)
                )
                total = a.add(total, a.multiply(weight, self.gap.at(point, bits)))
            if not (total.is_bounded and weight.is_bounded):
                return 0
            tail = a.size(weight).rationals()[1] * self.reach
            return magnitude(tail / tolerance) + 1 if tail else 0

        # Operations on 64-bit words for one term: a model fitted by experiment.
        follow(mesh, x, add_term, 100_000 + 600 * (bits / 64) ** 1.6)
        return a.add(total, a.between(-tail, tail))
