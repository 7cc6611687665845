"""Convexity of a spline that is only continuous, and so may have corners."""

import numpy as np

from rcfif_sym.fractal.exact.orbit import knot_images
from rcfif_sym.fractal.sign.bisection import Refuted
from rcfif_sym.fractal.system import System
from rcfif_sym.numbers import Array

_MOST_POINTS = 20_000


def decide_bend_with_corners(system: System, where: Array, work: int = _MOST_POINTS) -> int | None:
    """None if f is proved convex on the intervals `where`, or one that was left open.

    The proof is by invariance, from the coefficients and the corners at the knots. A witness is
    three points, the middle one above the chord of the others; `Refuted` carries them. The search
    tries at most one point for each unit of `work`.
    """
    slope = system.derivative
    if (abs(slope.c) < 1).all():
        corner_turns_up = np.append(slope.starts[1:] >= slope.ends[:-1], True)
        ends_piece = np.arange(1, len(where) + 1) == system.mesh.last
        shown = slope.inherits([*(t >= 0 for t in slope.derivative.P), slope.ends >= slope.starts])
        # A scaled interval holds a copy of every corner inside its piece.
        shown &= (slope.c == 0) | system.mesh.throughout(corner_turns_up | ends_piece)
        if (shown & (corner_turns_up | ~np.append(where[1:], False)))[where].all():
            return None
    sizes, depth = np.diff(system.mesh.joints), 0
    _look_for_witness(system, where, *knot_images(system, depth))
    while sizes.max() > 1 and (sizes ** (depth + 2)).sum() <= min(work, _MOST_POINTS):
        depth += 1
        _look_for_witness(system, where, *knot_images(system, depth))
    # Images of the knots miss an interval that has no scaling and no neighbour in its piece.
    for i in np.flatnonzero(where & (system.c == 0))[:_MOST_POINTS]:
        theta = np.arange(65) / (0 * system.c[i] + 64)
        x = system.mesh.x[i] + system.mesh.h[i] * theta
        _look_for_witness(system, where, x, system.R(i, theta))
    return int(np.flatnonzero(where)[0])


def _look_for_witness(system: System, where: Array, x: Array, f: Array) -> None:
    claimed = where[np.searchsorted(system.mesh.x, x[:-1], "right") - 1]
    falls = np.diff(np.diff(f) / np.diff(x)) < 0
    for k in np.flatnonzero(falls & claimed[:-1] & claimed[1:])[:1]:
        raise Refuted(list(zip(x[k : k + 3], f[k : k + 3], strict=True)))
