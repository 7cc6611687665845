"""Exact bounds on rational parts, and on the fractal function that they define."""

from math import comb

import numpy as np

from rcfif_sym.fractal import bernstein
from rcfif_sym.fractal.system import System
from rcfif_sym.numbers import Array, Exact

# Tuned by experiment: on a short piece, tighter bounds cost less than the search that they spare.
_SPLITS, _FEW_INTERVALS = 2, 100


def quotient_range(P: list[Array], D: list[Array], splits: int = 0) -> tuple[Array, Array]:
    """Bounds on each P/D over [0, 1], for positive D. More `splits` make them tighter.

    Where the coefficients of D are positive, P/D is a weighted mean of the coefficients' ratios.
    """
    degree = max(len(P), len(D)) - 1
    P, D = bernstein.elevate(P, degree), bernstein.elevate(D, degree)
    low, high = np.full(len(D[0]), np.inf, object), np.full(len(D[0]), -np.inf, object)
    owner = np.arange(len(D[0]))
    while len(owner):
        ready = np.logical_and.reduce([term > 0 for term in D]) & (splits <= 0)
        for top, bottom in zip(P, D, strict=True):
            ratio = top[ready] / bottom[ready]
            np.minimum.at(low, owner[ready], ratio)
            np.maximum.at(high, owner[ready], ratio)
        P, D = (_halved([term[~ready] for term in form]) for form in (P, D))
        owner, splits = np.tile(owner[~ready], 2), splits - 1
    return low, high


def _halved(form: list[Array]) -> list[Array]:
    return [np.concatenate(pair) for pair in zip(*bernstein.halves(form), strict=True)]


def largest_sizes(system: System) -> tuple[Exact, Exact]:
    """Cheap and rough bounds on the size of every rational part, and of its derivative in θ."""
    n = len(system.Q) - 1
    if all((term > 0).all() for term in system.Q):
        least = np.minimum.reduce([term / comb(n, k) for k, term in enumerate(system.Q)])
    else:
        least = 1 / quotient_range([0 * system.c + 1], system.Q)[1]
    # A form is at most its largest coefficient, and its derivative at most len(form) times that.
    P, Q = (np.maximum.reduce([abs(term) for term in form]) for form in (system.P, system.Q))
    part = (P / least**system.m).max()
    return part, part * (len(system.P) + system.m * len(system.Q) * (Q / least).max())


def piece_range(system: System, piece: int) -> tuple[Exact, Exact] | None:
    """Bounds on f over one piece; None if a scaling of size 1 or more leaves it unbounded."""
    inside = system.mesh.intervals_of(piece)
    c = system.c[inside]
    return None if (abs(c) >= 1).any() else invariant_range(c, *part_ranges(system, inside))


def part_ranges(system: System, inside: slice) -> tuple[Array, Array]:
    """Bounds on the rational part of each of those intervals."""
    P, Q = ([term[inside] for term in form] for form in (system.P, system.Q))
    splits = _SPLITS if len(P[0]) <= _FEW_INTERVALS else 0
    return quotient_range(P, bernstein.power(Q, system.m), splits)


def invariant_range(c: Array, low: Array, high: Array) -> tuple[Exact, Exact]:
    """The least interval that every map y → c_i y + [low_i, high_i] takes into itself.

    It holds all values of the fractal function. The scalings must be below 1 in size.
    """
    up, down = np.maximum(c, 0), np.minimum(c, 0)
    bottom = top = low[0] / (1 - c[0])
    while True:
        lows, highs = low + up * bottom + down * top, high + up * top + down * bottom
        i, j = lows.argmin(), highs.argmax()
        if lows[i] >= bottom and highs[j] <= top:
            return bottom, top
        # Solve for the two maps that reach farthest. The interval only grows, so this ends.
        determinant = (1 - up[i]) * (1 - up[j]) - down[i] * down[j]
        bottom = (low[i] * (1 - up[j]) + down[i] * high[j]) / determinant
        top = (high[j] * (1 - up[i]) + down[j] * low[i]) / determinant
