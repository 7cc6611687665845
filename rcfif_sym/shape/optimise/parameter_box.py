"""The parameters that keep a shape, as a box for an optimiser.

With α ≥ 0 the spline inherits the sign of R_i, R_i′ or R_i″. The paper asks for more, that every
coefficient have that sign. Here it is the sign itself that is asked for: on a grid while the
optimiser runs, and exactly at the end.
"""

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np

from rcfif_sym.errors import ShapeError
from rcfif_sym.fractal.column import Column, objects
from rcfif_sym.fractal.floats.gauss_grid import tabulate
from rcfif_sym.fractal.mesh import interval_name
from rcfif_sym.fractal.rational import negative_point, polynomial
from rcfif_sym.numbers import Array, Exact, exact, show
from rcfif_sym.shape.applied_conditions import BendRule, SlopeRule, ValueRule
from rcfif_sym.shape.auto import prefer_lines, resolve
from rcfif_sym.shape.differences import Data
from rcfif_sym.shape.fit.fitting import fit
from rcfif_sym.shape.fit.hermite_data import build_frame
from rcfif_sym.shape.fit.parameters import Parameters
from rcfif_sym.shape.optimise.parametric_parts import (
    SplineFamily,
    in_floats,
    member,
    with_parameters,
)
from rcfif_sym.shape.requirement import Shape
from rcfif_sym.spline.cubic import RationalCubicFIF

#: The least r at given shares, and its derivative in them.
Floor: TypeAlias = Callable[[Array], tuple[Array, Array]]

# The least r that an optimiser may choose.
_LEAST_R = -0.999
_ORDERS = {ValueRule: 0, SlopeRule: 1, BendRule: 2}
# θ/(1 − θ) runs from e⁻⁴⁰ to e⁴⁰, in steps of 2% in the middle.
_ODDS = np.exp(np.sinh(np.linspace(-4.4, 4.4, 401)))
_THETA, _REST = _ODDS / (1 + _ODDS), 1 / (1 + _ODDS)
_DIGITS = 14


class Region:
    """What `fit` would choose from: α = share · `largest` with a share in [0, 1), and r."""

    def __init__(self, x: Any, y: Any, shape: Shape, d: Any = None, smooth: bool = False) -> None:
        """With `smooth`, α also stays below a², so that S″ is bounded."""
        #: The classical spline, whose knots, slopes and pieces every choice shares.
        self.fitted = fit(x, y, shape, d)
        data, slopes = Data(self.fitted.knots, self.fitted.jets[0]), self.fitted.jets[1]
        need = resolve(data, self.fitted.shape or (), (None, None))
        need = prefer_lines(data, need, None if d is None else slopes)
        self.frame, need = build_frame(data, need, slopes, "arithmetic", exactly=True)
        self._parameters = Parameters(self.frame, need)
        cap = self.frame.mesh.a ** (2 if smooth else 1)
        self.family = SplineFamily(self.frame, np.minimum(self._parameters.largest_scalings, cap))

    def least_r(self, share: Array, rows: slice = slice(None)) -> tuple[Array, Array]:
        """The r above which these intervals keep their shape, and its derivative in the share."""
        terms = self._on_grid[:, :, rows]
        # At each θ the numerator is A r² + B r + C. Take its larger root, without cancellation.
        C, B, A = terms[:, 0] + share[:, None] * terms[:, 1]
        spread = np.sqrt(B * B - 4 * A * C)
        roots = np.where(B > 0, -2 * C / (B + spread), (spread - B) / (2 * A))
        roots = np.where(np.isfinite(roots), roots, -1)
        i, worst = np.arange(len(share)), roots.argmax(1)
        least = np.maximum(roots[i, worst], _LEAST_R)
        _, by_share, by_r = member(terms[:, :, i, worst], share, least)
        return least, np.where((least > _LEAST_R) & (by_r > 0), -by_share / by_r, 0)

    def shares(self, r: Array) -> tuple[Array, Array]:
        """The range of shares that keep the shape with these r; empty where low > high."""
        value, by_share, _ = member(self._on_grid, 0, r[:, None])
        # Where r is on its bound, rounding alone would decide.
        value = value + 1e-14 * member(abs(self._on_grid), 0, abs(r[:, None]))[0]
        zero = -value / by_share
        low = np.where(by_share > 0, zero, np.where((by_share == 0) & (value < 0), np.inf, 0))
        return low.max(1).clip(0), np.where(by_share < 0, zero, 1).min(1).clip(max=1)

    def raising_r(self, share: Array, r: Array) -> RationalCubicFIF:
        """The spline with these parameters, r raised as far as the exact shape needs."""
        alpha, tensions = self._scalings(share), objects([_decimal(value) for value in r])
        for i in self._broken(alpha, tensions):
            step = 1e-13
            while not self._keeps(i, alpha[i], tensions[i]):
                step *= 1.5
                tensions[i] = max(tensions[i], _decimal(r[i] + step * (2 + r[i])))
        return self._spline(alpha, tensions)

    def moving_alpha(self, share: Array, r: Array, inside: Array) -> RationalCubicFIF:
        """The spline with these exact r, its shares moved towards `inside` as the shape needs."""
        alpha = self._scalings(share)
        for i in self._broken(alpha, r):
            for step in 0.5 ** np.arange(45, -1, -1):
                alpha[i] = self._scaling(i, share[i] + step * (inside[i] - share[i]))
                if self._keeps(i, alpha[i], r[i]):
                    break
            else:
                raise self.needs_larger_r(i, r[i])
        return self._spline(alpha, r)

    def replacing(
        self, spline: RationalCubicFIF, piece: slice, share: Array, r: Array
    ) -> RationalCubicFIF:
        """The spline with these parameters on one piece. Its shape is not checked."""
        alpha, tensions = spline.scalings.exact.copy(), spline.tensions.exact.copy()
        alpha[piece] = [self._scaling(i, value) for i, value in enumerate(share, piece.start)]
        tensions[piece] = [_decimal(value) for value in r]
        return self._spline(alpha, tensions)

    def needs_larger_r(self, i: int, r: Exact) -> ShapeError:
        """The error for an r that is too small for any α."""
        return ShapeError(
            f"on {interval_name(self.fitted.knots, i)}, no scaling is known to keep the shape with"
            f" r = {show(r)}; give a larger r, or use fit_r=True"
        )

    def _scalings(self, share: Array) -> Array:
        return objects([self._scaling(i, value) for i, value in enumerate(share)])

    def _scaling(self, i: int, share: float) -> Exact:
        return exact(show(exact(share) * self.family.largest[i], _DIGITS))

    def _spline(self, alpha: Array, r: Array) -> RationalCubicFIF:
        return with_parameters(self.fitted, Column(rationals=alpha), Column(rationals=r))

    def _broken(self, alpha: Array, r: Array) -> Iterator[int]:
        return (i for i in self._forms if not self._keeps(i, alpha[i], r[i]))

    def _keeps(self, i: int, alpha: Exact, r: Exact) -> bool:
        form = member(self._forms[i], alpha and alpha / self.family.largest[i], r)[0]
        return negative_point(polynomial(form)) is None

    @cached_property
    def orders(self) -> Array:
        """For each interval, the ν of the derivative whose sign is kept; −1 if there is none."""
        orders = np.full(len(self.frame.mesh.h), -1)
        for rule in self._parameters.rules:
            orders[rule.where] = _ORDERS[type(rule)]
        return orders

    @cached_property
    def _forms(self) -> dict[int, Array]:
        """The numerator that must be ≥ 0, for each interval that has one. None has two."""
        forms: dict[int, Array] = {}
        for rule in self._parameters.rules:
            numerators = rule.side * self.family.numerators(_ORDERS[type(rule)])
            forms |= {int(i): numerators[..., i] for i in np.flatnonzero(rule.where)}
        return forms

    @cached_property
    def _on_grid(self) -> Array:
        """The values of `_forms`, by power of r, power of the share, interval and θ."""
        values = np.zeros((3, 2, len(self.frame.mesh.h), len(_THETA)))
        for i, form in self._forms.items():
            floats = in_floats(form, abs(form).max() or 1)
            values[:, :, i] = tabulate(list(np.moveaxis(floats, 2, 0)), _THETA, _REST)
        return values


def no_floor(share: Array) -> tuple[Array, Array]:
    """The `Floor` of a search that no shape holds back."""
    return np.full(len(share), _LEAST_R), 0 * share


def r_above(least: Array, least_by_share: Array, slack: Array) -> tuple[Array, Array]:
    """The r with 1 + r = (1 + least) · exp(slack), and its derivative in the share."""
    return least + (1 + least) * np.expm1(slack), least_by_share * np.exp(slack)


def slack_of(r: Array | float, least: Array) -> Array:
    """The slack that gives this r, or 0 where r is below `least`."""
    return np.asarray(np.log((1 + np.maximum(r, least)) / (1 + least)))


def _decimal(value: float) -> Exact:
    return exact(f"{value:.{_DIGITS}g}")
