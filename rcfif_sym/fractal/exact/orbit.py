"""Exact values of a fractal function: at images of knots, and wherever an orbit closes."""

from collections.abc import Callable, Iterator
from itertools import pairwise
from math import log
from typing import TypeAlias

import numpy as np

from rcfif_sym import limits
from rcfif_sym.fractal.mesh import Mesh
from rcfif_sym.fractal.system import System
from rcfif_sym.numbers import Array, Exact, bit_size
from rcfif_sym.progress import track

#: Points of an orbit, each as its interval and θ within it.
Path: TypeAlias = list[tuple[int, Exact]]

# An orbit that has not closed by then is treated as one that never does. Chosen so that giving
# up takes milliseconds.
_MOST_STEPS = 1_000
_MOST_GROWTH_IN_BITS = 4_000
_EARLY_CHECK, _STEPS_BETWEEN_CHECKS = 8, 256


def orbit(mesh: Mesh, x: Exact) -> Iterator[tuple[int, Exact]]:
    """The interval and θ of x, and of its images under the inverse maps, without end."""
    while True:
        i = mesh.interval_of(x)
        theta = (x - mesh.x[i]) / mesh.h[i]
        yield i, theta
        x = mesh.x[mesh.first[i]] + theta * mesh.H[i]


def follow(mesh: Mesh, x: Exact, add_term: Callable[[int, Exact], int], step_work: float) -> None:
    """Sum a series along the orbit of x, or refuse once its pace shows that it cannot finish.

    `add_term` returns the bits that the rest of the series has yet to lose. It costs `step_work`.
    """
    for done, (i, theta) in enumerate(orbit(mesh, x)):
        if (left := add_term(i, theta)) <= 0:
            return
        if not done:
            at_first = left
        elif done == _EARLY_CHECK or not done % _STEPS_BETWEEN_CHECKS:
            # So early the pace says little, and it is taken to be a brisk one.
            terms = done * at_first / max(at_first - left, 4 * done if done == _EARLY_CHECK else 1)
            # Measured: a step of the orbit takes some 20 operations for each word of θ.
            work = terms * (step_work + 20 * bit_size(theta) / 64 * terms / done)
            place = "this value (fewer digits or smaller scalings take fewer terms)"
            limits.TERMS.check(terms, place)
            limits.SERIES_WORK.check(work, place)


def closed_orbit(mesh: Mesh, x: Exact, ends: Callable[[int], bool]) -> tuple[Path, Path] | None:
    """The orbit of x as a lead and a cycle, unless it is too long.

    The cycle is empty if the lead's last point is a knot, or in an interval that `ends` the series.
    """
    seen: dict[tuple[int, Exact], int] = {}
    most_bits = 0
    for point in orbit(mesh, x):
        if point in seen:
            return [*seen][: seen[point]], [*seen][seen[point] :]
        most_bits = most_bits or bit_size(point[1]) + _MOST_GROWTH_IN_BITS
        if len(seen) > _MOST_STEPS or bit_size(point[1]) > most_bits:
            break
        seen[point] = len(seen)
        if point[1] == 0 or ends(point[0]):
            return [*seen], []
    return None


def exact_value(system: System, x: Exact) -> Exact | None:
    """f(x), from the right, if the orbit of x meets a knot, a zero scaling or itself."""
    if x == system.mesh.x[-1]:
        return system.ends[-1]
    if (found := closed_orbit(system.mesh, x, lambda i: system.c[i] == 0)) is None:
        return None
    lead, cycle = found
    if cycle:
        ratio = np.prod([system.c[i] for i, _ in cycle])
        return _unwind(system, lead, _unwind(system, cycle, 0) / (1 - ratio))
    i, theta = lead.pop()
    return _unwind(system, lead, system.R(i, theta) if theta else system.starts[i])


def _unwind(system: System, path: Path, value: Exact) -> Exact:
    for i, theta in reversed(path):
        value = system.c[i] * value + system.R(i, theta)
    return value


def knot_images(system: System, depth: int) -> tuple[Array, Array]:
    """The images of the knots under `depth` maps, in order, and f there (from the right)."""

    def image(i: int, theta: Array, f: Array) -> Array:
        return np.asarray(system.c[i] * f + system.R(i, theta))

    return mapped_knots(system.mesh, np.append(system.starts, system.ends[-1:]), image, depth)


def mapped_knots(
    mesh: Mesh, at_knots: Array, image: Callable[[int, Array, Array], Array], depth: int
) -> tuple[Array, Array]:
    """`knot_images` for any equation: `image(i, θ, f)` is f(L_i(θ)). A value may be a row."""
    limits.DEPTH.check(depth, f"depth {depth}")
    sizes = np.diff(mesh.joints)
    if (depth + 1) * log(sizes.max()) > log(limits.POINTS.most) + 1:
        raise limits.POINTS.exceeded(f"depth {depth}")
    limits.POINTS.check((sizes ** (depth + 1)).sum(), f"depth {depth}")
    abscissae, values = [], []
    for first, last in pairwise(mesh.joints):
        x, f = mesh.x[first:last], at_knots[first:last]
        for _ in range(depth):
            theta = (x - mesh.x[first]) / mesh.H[first]
            x = np.concatenate([mesh.x[i] + mesh.h[i] * theta for i in range(first, last)])
            maps = track(range(first, last), "Mapping the knots")
            f = np.concatenate([image(i, theta, f) for i in maps])
        abscissae.append(x)
        values.append(f)
    return np.concatenate([*abscissae, mesh.x[-1:]]), np.concatenate([*values, at_knots[-1:]])
