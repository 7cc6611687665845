"""The address tree of one piece of a fractal function.

A cell is the image of the piece under a word of maps. On it, with θ in [0, 1],

    f(start + width · θ) = weight · f(θ) + G(θ),

where G is a rational function that is known exactly. Its children are its images of the intervals.
"""

from functools import cached_property
from typing import NamedTuple

from rcfif_sym.fractal.rational import Flint, Ratio, from_flint, line, to_flint
from rcfif_sym.fractal.system import System
from rcfif_sym.numbers import Exact

ZERO = Ratio(line(0, 0), line(1, 0))


class Cell(NamedTuple):
    """`start` and `width` are shares of the piece, and `ends` are the values of f at its ends."""

    start: Flint
    width: Flint
    weight: Flint
    G: Ratio
    ends: tuple[Flint, Flint]
    depth: int
    parent: "Cell | None"


class Map(NamedTuple):
    """One interval: f(tau + a θ) = c f(θ) + R(θ)."""

    tau: Flint
    a: Flint
    c: Flint
    R: Ratio
    ends: tuple[Flint, Flint]
    inner: Flint


class Tree:
    """The cells of one piece of a continuous, exact system."""

    def __init__(self, system: System, piece: int) -> None:
        self.system = system
        self.first, self.last = map(int, system.mesh.joints[piece : piece + 2])
        ends = to_flint(system.starts[self.first]), to_flint(system.ends[self.last - 1])
        self.root = Cell(to_flint(0), to_flint(1), to_flint(1), ZERO, ends, 0, None)

    def map(self, i: int) -> Map:
        """The map onto interval i of the system."""
        system, mesh = self.system, self.system.mesh
        tau, a, c, start, end = (
            to_flint(column[i])
            for column in (mesh.tau, mesh.a, system.c, system.starts, system.ends)
        )
        return Map(tau, a, c, Ratio.of(*system.forms(i)), (start, end), line(0, 1) * a + tau)

    @cached_property
    def maps(self) -> list[Map]:
        """All maps of the piece, from left to right."""
        return [self.map(i) for i in range(self.first, self.last)]

    def abscissa(self, cell: Cell, theta: Flint) -> Exact:
        """The x that lies at θ within a cell."""
        mesh = self.system.mesh
        return mesh.x[self.first] + mesh.H[self.first] * from_flint(cell.start + cell.width * theta)


def child(cell: Cell, step: Map) -> Cell:
    """The part of `cell` that is its image of one interval."""
    outer = cell.G.after(step.inner)
    start, end = (cell.weight * step.ends[theta] + outer.at(theta) for theta in (0, 1))
    return Cell(
        cell.start + cell.width * step.tau,
        cell.width * step.a,
        cell.weight * step.c,
        outer.plus(step.R, cell.weight),
        (start, end),
        cell.depth + 1,
        cell,
    )


def minus(cell: Cell, p: Flint) -> Cell:
    """The cell of f less a polynomial in its θ. Being another function, it has no ancestors."""
    G = Ratio(cell.G.top - p * cell.G.bottom, cell.G.bottom)
    return cell._replace(G=G, ends=(cell.ends[0] - p(0), cell.ends[1] - p(1)), parent=None)
