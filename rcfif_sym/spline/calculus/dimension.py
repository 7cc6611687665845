"""The box dimension of the graph of a spline or of a derivative.

For f(L_i(x)) = c_i f(x) + R_i(x) with smooth R_i, the oscillation of f on a cell of the address
tree is about the product of the |c_i| along its address, unless f is itself smooth. Counting boxes
then gives the D with Σ |c_i| a_i^(D−1) = 1, or 1 if Σ |c_i| ≤ 1.
"""

from itertools import pairwise
from math import fsum

import numpy as np

from rcfif_sym.fractal.column import as_floats
from rcfif_sym.fractal.rational_pieces import is_rational
from rcfif_sym.fractal.system import scaling
from rcfif_sym.numbers import Array, Exact, exact
from rcfif_sym.progress import track
from rcfif_sym.spline.curve import Curve

_BISECTIONS = 53


def box_dimension(spline: Curve, nu: int = 1) -> float:
    """The largest dimension among the pieces. A jump counts as a vertical segment."""
    spline.require_derivative(nu)
    spline.require_ordinary()
    largest = 1.0
    if not spline.scalings.compare(0).any():
        return largest
    a = spline.mesh().a
    c = abs(scaling(spline.scalings.exact, a, nu))
    for piece, (i, j) in enumerate(track(list(pairwise(spline.joints)), "Measuring pieces")):
        if shortfall(c[i:j]) < 0:
            dimension = _moran_root(_logarithms(c[i:j]), _logarithms(a[i:j]))
            if dimension > largest and not is_rational(spline.system(), piece):
                largest = dimension
    return largest


def moran_dimension(c: Array, a: Array) -> float:
    """The D with Σ |c_i| a_i^(D−1) = 1, or 1 if Σ |c_i| ≤ 1. Floats, with |c_i| ≤ 1 = Σ a_i."""
    if fsum(np.abs(c)) <= 1:
        return 1.0
    with np.errstate(divide="ignore"):
        return _moran_root(np.log(np.abs(c)), np.log(a))


def shortfall(terms: Array) -> Exact:
    """1 − Σ terms for rationals ≥ 0: the sign is exact, and so are the digits of a float."""
    if abs(rough := 1 - fsum(as_floats(terms).clip(max=2))) > 0.25:
        return exact(rough)
    # Added in pairs, since a running sum would carry an ever longer denominator.
    while len(terms) > 1:
        half = len(terms) // 2
        terms = np.concatenate([terms[:half] + terms[half : 2 * half], terms[2 * half :]])
    return 1 - terms[0]


def _moran_root(log_c: Array, log_a: Array) -> float:
    # The largest term can be 1 but for rounding, so take its distance from 1 separately.
    low, high = 0.0, 1.0
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        powers = log_c + middle * log_a
        largest = powers.argmax()
        excess = np.exp(np.delete(powers, largest)).sum() + np.expm1(powers[largest])
        low, high = (middle, high) if excess > 0 else (low, middle)
    return 1 + high


def _logarithms(shares: Array) -> Array:
    """The logarithms of rationals in [0, 1], with all their digits near 1 too."""
    floats = as_floats(shares)
    with np.errstate(divide="ignore"):
        return np.where(floats < 0.5, np.log(floats), np.log1p(as_floats(shares - 1)))
