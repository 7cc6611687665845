"""Exact values of a fractal function: at images of knots, and wherever an orbit closes."""

from itertools import pairwise
from math import log

import numpy as np

from rcfif_sym import limits
from rcfif_sym.fractal.system import System
from rcfif_sym.numbers import Array, Exact, bit_size
from rcfif_sym.progress import track

# An orbit that has not closed by then is treated as one that never does. Chosen so that giving
# up takes milliseconds.
_MOST_STEPS = 1_000
_MOST_GROWTH_IN_BITS = 4_000


def exact_value(system: System, x: Exact) -> Exact | None:
    """f(x), from the right, if the orbit of x meets a knot, a zero scaling or itself."""
    mesh = system.mesh
    if x == mesh.x[-1]:
        return system.ends[-1]
    most_bits = bit_size(x) + _MOST_GROWTH_IN_BITS
    path: list[tuple[int, Exact]] = []
    seen: dict[Exact, int] = {}
    while x not in seen:
        if len(path) > _MOST_STEPS or bit_size(x) > most_bits:
            return None
        seen[x] = len(path)
        i = mesh.interval_of(x)
        theta = (x - mesh.x[i]) / mesh.h[i]
        if theta == 0:
            return _unwind(system, path, system.starts[i])
        if system.c[i] == 0:
            return _unwind(system, path, system.R(i, theta))
        path.append((i, theta))
        x = mesh.x[mesh.first[i]] + theta * mesh.H[i]
    lead, cycle = path[: seen[x]], path[seen[x] :]
    ratio = np.prod([system.c[i] for i, _ in cycle])
    return _unwind(system, lead, _unwind(system, cycle, 0) / (1 - ratio))


def _unwind(system: System, path: list[tuple[int, Exact]], value: Exact) -> Exact:
    for i, theta in reversed(path):
        value = system.c[i] * value + system.R(i, theta)
    return value


def knot_images(system: System, depth: int) -> tuple[Array, Array]:
    """The images of the knots under `depth` maps, in order, and f there (from the right)."""
    mesh = system.mesh
    limits.DEPTH.check(depth, f"depth {depth}")
    sizes = np.diff(mesh.joints)
    if (depth + 1) * log(sizes.max()) > log(limits.POINTS.most) + 1:
        raise limits.POINTS.exceeded(f"depth {depth}")
    limits.POINTS.check((sizes ** (depth + 1)).sum(), f"depth {depth}")
    abscissae, values = [], []
    for first, last in pairwise(mesh.joints):
        x, f = mesh.x[first:last], system.starts[first:last]
        for _ in range(depth):
            theta = (x - mesh.x[first]) / mesh.H[first]
            x = np.concatenate([mesh.x[i] + mesh.h[i] * theta for i in range(first, last)])
            maps = track(range(first, last), "Mapping the knots")
            f = np.concatenate([system.c[i] * f + system.R(i, theta) for i in maps])
        abscissae.append(x)
        values.append(f)
    return np.concatenate([*abscissae, mesh.x[-1:]]), np.concatenate([*values, system.ends[-1:]])
