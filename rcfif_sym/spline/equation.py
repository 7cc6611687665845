"""From Hermite data to the functional equation of the spline through them."""

from collections.abc import Mapping, Sequence

import numpy as np

from rcfif_sym.fractal.mesh import Mesh
from rcfif_sym.fractal.system import System
from rcfif_sym.numbers import Array
from rcfif_sym.spline import formulas

#: The names of the reduced data R⁽ᵛ⁾(θ)/hᵛ at the two ends. With them goes q = (D − A)/h.
REDUCED = (("A", "p", "pp"), ("D", "s", "ss"))


def hermite_system(
    mesh: Mesh, jets: Sequence[Array], alpha: Array, Q: list[Array], from_zero: bool = False
) -> System:
    """The system whose solution has the values and derivatives `jets` at the knots.

    With `from_zero`, each rational part is lowered to start at 0. That changes neither its rise
    nor its derivatives, and spares floats a cancellation.
    """
    left, right = reduced_data(mesh, jets, alpha)
    if from_zero and len(Q) <= 2 * len(jets):
        left[0], right[0] = 0 * alpha, np.diff(jets[0]) - alpha * mesh.across(jets[0])
    return System(mesh, alpha, formulas.numerator(Q, left, right, mesh.h), Q, 1, tuple(jets))


def reduced_data(
    mesh: Mesh, jets: Sequence[Array], alpha: Array
) -> tuple[list[Array], list[Array]]:
    """(A, p, …) and (D, s, …): the data of each interval's rational part at its two ends."""
    if not alpha.any():
        return [jet[:-1] for jet in jets], [jet[1:] for jet in jets]
    numbered = list(enumerate(jets))
    return (
        [formulas.reduced(jet[:-1], jet[mesh.first], alpha, mesh.a, nu) for nu, jet in numbered],
        [formulas.reduced(jet[1:], jet[mesh.last], alpha, mesh.a, nu) for nu, jet in numbered],
    )


def named_reduced_data(mesh: Mesh, jets: Sequence[Array], alpha: Array) -> dict[str, Array]:
    """h and the reduced data of each interval, by name."""
    data = {"h": mesh.h}
    for names, values in zip(REDUCED, reduced_data(mesh, jets, alpha), strict=True):
        data |= zip(names, values, strict=False)
    return data | {"q": (data["D"] - data["A"]) / mesh.h}


def is_straight(data: Mapping[str, Array]) -> Array:
    """The intervals whose `named_reduced_data` are those of a line."""
    line = {"q": data["q"], "p": data["q"], "s": data["q"], "pp": 0, "ss": 0}
    straight: Array = np.logical_and.reduce([data[x] == line[x] for x in line if x in data])
    return straight
