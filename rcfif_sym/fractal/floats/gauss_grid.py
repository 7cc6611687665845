"""Gauss nodes on [0, 1] that resolve the rational parts and all their images under the maps.

A function is stored as its values times the square roots of the weights, so that the integral of
a product is a dot product. The panels have exact ends: a boundary layer of width 1/r at θ = 1 is
resolved as well as one at 0.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import count
from typing import Any

import numpy as np
from gmpy2 import mpq
from numpy.polynomial import legendre
from numpy.polynomial import polynomial as power_basis

from rcfif_sym import limits
from rcfif_sym.fractal.column import as_floats, objects
from rcfif_sym.fractal.rational import Flint, complex_roots, from_flint, line, polynomial
from rcfif_sym.numbers import Array, Exact, to_float

# Every pole stays about a panel's width away from it. Interpolation at n nodes then errs by about
# 5⁻ⁿ, so this many reach the precision of float64.
_NODES = 24
# Beyond this ratio between its coefficients, a power of Q could leave the range of float64.
_WIDEST_SPREAD = 10**30
# The width of the narrowest panel must still be a float.
_MOST_HALVINGS = 1_010


class GaussGrid:
    """Panels between the exact `ends`, each with `order` Gauss nodes."""

    def __init__(self, ends: Iterable[Exact], order: int = _NODES) -> None:
        self.ends = objects(sorted(ends))
        self._widths = np.diff(self.ends)
        self._local, self._weights = gauss_rule(order)
        widths = as_floats(self._widths)[:, None]
        #: The constant 1.
        self.one = (np.sqrt(widths) * np.sqrt(self._weights)).ravel()
        #: θ and 1 − θ at the nodes, each with all its digits near 0.
        self.theta = (as_floats(self.ends[:-1])[:, None] + widths * self._local).ravel()
        self.rest = (as_floats(1 - self.ends[1:])[:, None] + widths * self._local[::-1]).ravel()

    def sample(self, P: list[Array], Q: list[Array], m: int, unit: Exact) -> Array:
        """Each interval's P / Qᵐ in multiples of `unit`, a row for each. The forms are exact."""
        # Floats will do where Q's terms can neither cancel nor leave their range.
        top = np.maximum.reduce(Q)
        plain = np.logical_and.reduce([term >= 0 for term in Q])
        plain &= np.minimum(Q[0], Q[-1]) * _WIDEST_SPREAD >= top
        top, divisor = top[plain], unit * top[plain] ** m
        above = tabulate([as_floats(term[plain] / divisor) for term in P], self.theta, self.rest)
        below = tabulate([as_floats(term[plain] / top) for term in Q], self.theta, self.rest)
        values = np.empty((len(plain), len(self.one)))
        values[plain] = above / below**m
        for i in np.flatnonzero(~plain):
            numerator = polynomial([term[i] / unit for term in P])
            values[i] = self._sample_locally(numerator, polynomial([term[i] for term in Q]), m)
        values *= self.one
        return values

    def _sample_locally(self, P: Flint, Q: Flint, m: int) -> Array:
        # Near a root of Q, floats would cancel: expand both about each panel's start first.
        def at_nodes(local: Flint) -> Array:
            terms = [to_float(from_flint(term)) for term in local.coeffs()] or [0.0]
            return np.asarray(power_basis.polyval(self._local, terms))

        values = []
        for panel in map(line, self.ends, self._widths):
            start = Q(panel(0))
            values.append(at_nodes(P(panel) / start**m) / at_nodes(Q(panel) / start) ** m)
        return np.concatenate(values)

    def pullbacks(self, tau: Array, a: Array) -> Any:
        """The sparse matrices of g → g(tau_i + a_i θ), one above the other. The maps are exact.

        They project each image onto the grid. Interpolating it would be unstable for a_i near 1.
        """
        from scipy.sparse import bsr_array

        start = (tau[:, None] + a[:, None] * self.ends[:-1]).ravel()
        width = (a[:, None] * self._widths).ravel()
        first = np.searchsorted(self.ends, start, "right") - 1
        counts = np.searchsorted(self.ends, start + width) - first
        # One block for each overlap of a panel's image with a target panel.
        bounds = np.append(0, np.cumsum(counts))
        image = np.repeat(np.arange(len(start)), counts)
        target = np.arange(len(image)) - bounds[image] + first[image]
        start, width = start[image], width[image]
        low = np.maximum(start, self.ends[target])
        overlap = np.minimum(start + width, self.ends[target + 1]) - low
        here = self._basis((low - start) / width, overlap / width)
        size = self._widths[target]
        there = self._basis((low - self.ends[target]) / size, overlap / size)
        blocks = here.transpose(0, 2, 1) @ there
        blocks /= np.sqrt(as_floats(a))[image // len(self._widths), None, None]
        shape = len(a) * len(self.one), len(self.one)
        return bsr_array((blocks, target, bounds), shape).tocsr()

    def _basis(self, start: Array, share: Array) -> Array:
        """A panel's basis functions, stored for the Gauss nodes of each of some parts of it."""
        start, share = as_floats(start)[:, None], as_floats(share)[:, None]
        values = legendre.legvander(2 * (start + share * self._local) - 1, len(self._local) - 1)
        values = values @ _to_legendre(len(self._local))
        basis: Array = values * np.sqrt(share * self._weights)[..., None]
        return basis


@cache
def gauss_rule(order: int) -> tuple[Array, Array]:
    """Gauss's nodes and weights on [0, 1]."""
    nodes, weights = legendre.leggauss(order)
    return (nodes + 1) / 2, weights / 2


@cache
def _to_legendre(order: int) -> Array:
    """The matrix from a panel's stored values to Legendre coefficients."""
    nodes, weights = gauss_rule(order)
    return np.linalg.inv(np.sqrt(weights)[:, None] * legendre.legvander(2 * nodes - 1, order - 1))


def tabulate(form: Sequence[Array], theta: Array, rest: Array) -> Array:
    """Forms in floats at the points θ, given 1 − θ too: a row for each interval."""
    n = len(form) - 1
    basis = np.array([theta**k * rest ** (n - k) for k in range(n + 1)])
    values: Array = np.stack(form, -1) @ basis
    return values


def graded(narrowest: Exact) -> set[Exact]:
    """Ends of panels that halve towards 0 and 1 until they are no wider than `narrowest`."""
    halves = [mpq(1, 2**k) for k in range(1, max(_halvings(narrowest), 2) + 1)]
    return {mpq(0), mpq(1), *halves, *(1 - half for half in halves)}


def grid_for(Q: list[Array], tau: Array, a: Array) -> GaussGrid:
    """A grid for the denominators `Q`, and for what the maps θ → tau_i + a_i θ make of them.

    Graded panels resolve whatever has no pole in the diamond |Im z| < min(Re z, 1 − Re z) nor very
    near an end, and the maps keep that so. Each pole inside the diamond gets panels of its own, all
    along its orbit under the inverse maps.
    """
    # Fujiwara's bound keeps the roots of Q this far from both ends, with room to spare.
    largest = np.maximum.reduce([abs(term) for term in Q])
    narrowest = (np.minimum(Q[0], Q[-1]) / largest).min() / 4
    ends: set[Exact] = set()
    for x, y in _inner_poles(Q):
        narrowest = min(narrowest, y / 2)
        for step in count():
            if step * y > 1:
                # The orbit is slow, and even panels are now cheaper than following it.
                ends.update(_around(x, y, everywhere=True))
                break
            ends.update(_around(x, y))
            limits.PANELS.check(max(len(ends), step), "a denominator so close to zero")
            i = int(np.searchsorted(tau, x, "right")) - 1
            if i < 0 or not _in_diamond(x := (x - tau[i]) / a[i], y := y / a[i]):
                break
    return GaussGrid(ends | graded(narrowest))


def _inner_poles(Q: list[Array]) -> set[tuple[Exact, Exact]]:
    # A quadratic with no negative coefficient has its roots outside the circle on [0, 1].
    suspect = np.logical_or.reduce([term < 0 for term in Q]) | (len(Q) > 3)
    poles: set[tuple[Exact, Exact]] = set()
    for form in set(zip(*(term[suspect] for term in Q), strict=True)):
        poles.update(root for root in complex_roots(polynomial(form)) if _in_diamond(*root))
    return poles


def _in_diamond(x: Exact, y: Exact) -> bool:
    return bool(0 < y < min(x, 1 - x))


def _around(x: Exact, y: Exact, everywhere: bool = False) -> Iterator[Exact]:
    """Ends of panels that are each narrower than their distance from the pole x + iy."""
    for level in range(_halvings(2 * y / 3) + 1):
        parts, here = 2**level, int(x * 2**level)
        near = range(max(here - 2, 0), min(here + 4, parts))
        yield from (mpq(k, parts) for k in (range(parts) if everywhere else near))


def _halvings(width: Exact) -> int:
    halvings = int(1 / width).bit_length()
    if halvings > _MOST_HALVINGS:
        raise limits.PANELS.exceeded("a denominator with a root so close to its interval")
    return halvings
