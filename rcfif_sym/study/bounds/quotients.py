"""Rigorous bounds on the size of rational functions of θ, one for each entry of some arrays."""

from typing import TypeAlias

import numpy as np
from gmpy2 import mpq

from rcfif_sym.fractal import bernstein
from rcfif_sym.fractal.exact.ranges import quotient_range
from rcfif_sym.numbers import Array, Exact

#: The forms of the numerators, and of the denominators, which are positive on [0, 1].
Quotients: TypeAlias = tuple[list[Array], list[Array]]

# These trade the last digits of a bound for time. It is a bound whatever they are.
TOLERANCE = mpq(1, 2_000)
_MOST_HALVINGS = 40


def difference(u: Quotients, v: Quotients) -> Quotients:
    """u − v."""
    if len(u[1]) == len(v[1]) and all(map(np.array_equal, u[1], v[1])):
        return bernstein.subtract(u[0], v[0]), u[1]
    top = bernstein.subtract(bernstein.multiply(u[0], v[1]), bernstein.multiply(v[0], u[1]))
    return top, bernstein.multiply(u[1], v[1])


def sizes(quotients: Quotients) -> Array:
    """A quick bound on each."""
    found: Array = np.maximum(*map(abs, quotient_range(*quotients)))
    return found


def largest(quotients: Quotients) -> Exact:
    """A bound on them all, by halving those whose bound is well above a value that is attained."""
    attained = settled = 0
    for _ in range(_MOST_HALVINGS):
        (P, D), quick = quotients, sizes(quotients)
        attained = max(attained, *(abs(P[end] / D[end]).max() for end in (0, -1)))
        loose = quick > attained * (1 + TOLERANCE)
        settled = max([settled, *quick[~loose]])
        if not loose.any():
            return settled
        degree = max(len(P), len(D)) - 1
        P, D = (
            [*map(np.concatenate, zip(*bernstein.halves(form), strict=True))]
            for form in (bernstein.elevate([t[loose] for t in f], degree) for f in quotients)
        )
        quotients = P, D
    return max(settled, sizes(quotients).max())
