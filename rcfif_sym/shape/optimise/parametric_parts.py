"""All the splines on one frame at once: the rational parts as polynomials in α and r.

The optimisers work on these in floats. The coefficients are found exactly, so the cancellations in
the numerators of R′ and R″ cost no digits.
"""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from rcfif_sym.fractal.column import as_floats
from rcfif_sym.fractal.system import System
from rcfif_sym.numbers import Array, Scalar
from rcfif_sym.shape.applied_conditions import Frame
from rcfif_sym.spline import formulas
from rcfif_sym.spline.cubic import RationalCubicFIF
from rcfif_sym.spline.equation import hermite_system


@dataclass(frozen=True, eq=False)
class SplineFamily:
    """The splines with α = share · `largest`. The frame is exact."""

    frame: Frame
    largest: Array
    _numerators: dict[int, Array] = field(default_factory=dict, init=False)

    def system(self, alpha: Array, r: Array, nu: int = 0) -> System:
        """The equation of one member's ν-th derivative."""
        frame = self.frame
        system = hermite_system(frame.mesh, [frame.y, frame.d], alpha, formulas.denominator(r))
        return _derived(system, nu)

    def numerators(self, nu: int) -> Array:
        """The numerators of the ν-th derivative's parts, over the denominator Q^(ν+1).

        The axes are the power of r, the power of the share, the form's coefficient and the
        interval. Up to ν = 2 they are quadratic in r and linear in the share, so six members of
        the family determine them.
        """
        if nu not in self._numerators:
            at = np.array([[_derived(system, nu).P for system in pair] for pair in self._members])
            at[:, 1] -= at[:, 0]
            below, middle, above = at
            powers = [middle, (above - below) / 2, (above + below) / 2 - middle]
            self._numerators[nu] = np.array(powers)
        return self._numerators[nu]

    @cached_property
    def _members(self) -> list[list[System]]:
        """For r = −1, 0 and 1, the members with the shares 0 and 1."""
        zero = 0 * self.largest
        return [
            [self.system(alpha, zero + r) for alpha in (zero, self.largest)] for r in (-1, 0, 1)
        ]


def with_parameters(spline: RationalCubicFIF, alpha: Any, r: Any) -> RationalCubicFIF:
    """The spline with the same knots, slopes, pieces and label of shape, and these α and r."""
    y, d = spline.jets
    changed = RationalCubicFIF(spline.knots, y, d, alpha, r, breaks=spline.breaks)
    changed.shape = spline.shape
    return changed


def _derived(system: System, nu: int) -> System:
    return _derived(system.derivative, nu - 1) if nu else system


def in_floats(numerators: Array, unit: Scalar) -> Array:
    """Exact numerators in float64, in multiples of `unit`."""
    return as_floats((numerators / unit).ravel()).reshape(numerators.shape)


def member(terms: Array, share: Scalar, r: Scalar) -> tuple[Scalar, Scalar, Scalar]:
    """Σ terms[j, k] rʲ shareᵏ, and its derivatives in the share and in r."""
    C, B, A = terms[:, 0] + share * terms[:, 1]
    by_share = (terms[2, 1] * r + terms[1, 1]) * r + terms[0, 1]
    return (A * r + B) * r + C, by_share, 2 * A * r + B


def quotient(
    terms: Array, share: Scalar, r: Scalar, theta: Scalar, rest: Scalar, m: int
) -> tuple[Scalar, Scalar, Scalar]:
    """The same for `member` over Qᵐ, where the terms are values at θ and `rest` is 1 − θ."""
    basis = rest * rest, theta * rest, theta * theta
    Q = sum(term * value for term, value in zip(formulas.denominator(r), basis, strict=True))
    value, by_share, by_r = (part / Q**m for part in member(terms, share, r))
    return value, by_share, by_r - m * value * basis[1] / Q
