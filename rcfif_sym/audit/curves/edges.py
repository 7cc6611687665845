"""The values of one number that are worth trying: where a condition starts or stops to hold."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import pairwise

from gmpy2 import mpq

from rcfif_sym.fractal.rational import from_flint, to_flint
from rcfif_sym.numbers import Exact
from rcfif_sym.proof.search.points import simplest_between

_STEPS = 6
_PRECISION = mpq(1, 10**6)


def simplest(low: Exact, high: Exact) -> Exact:
    """The fraction with the smallest numbers strictly between two others, in either order."""
    return from_flint(simplest_between(*map(to_flint, sorted((low, high))))) if low != high else low


def probes(value: Exact) -> list[Exact]:
    """Three values close to this one."""
    step = abs(value) / 16 or mpq(1, 64)
    return [value + k * step for k in (1, 2, 3)]


def zero(function: Callable[[Exact], Exact], known: Sequence[tuple[Exact, Exact]]) -> Exact | None:
    """A zero, from three points of the graph.

    Nearly every printed condition is a quotient of linear functions of any one number, and for
    those the first step is exact. Others get a few more steps, and an approximation.
    """
    points = list(known)
    with suppress(ArithmeticError, ValueError):
        for _ in range(_STEPS):
            (u, f), (v, g), (w, k) = points[-3:]
            near, far = (g - f) / (v - u), (k - f) / (w - u)
            root = u - f / (near - g * (far - near) / (k - g))
            if function(root) == 0:
                return root
            root = simplest(root * (1 - _PRECISION), root * (1 + _PRECISION))
            if root == w:
                break
            points.append((root, function(root)))
    return points[-1][0] if len(points) > len(known) else None


def beside(edges: Sequence[Exact], closeness: Exact) -> Iterator[tuple[Exact, Exact]]:
    """The ranges on both sides of each edge, within that share of the way to the next."""
    if edges:
        fences = [edges[0] - 1 - abs(edges[0]), *edges, edges[-1] + 1 + abs(edges[-1])]
        for k, (low, high) in enumerate(pairwise(fences)):
            step = (high - low) * closeness
            yield from [(low, low + step)] * (k > 0) + [(high - step, high)] * (k < len(edges))
