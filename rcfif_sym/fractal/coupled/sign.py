"""Decides whether a function with a hidden variable is ≥ 0, or never falls, on some intervals.

On a cell of the address tree, f = w f + v z + G. The cell is settled if it meets the goal with f
and z replaced by bounds on them, or else it is split. Where the goal is claimed on the whole piece,
the floor of f may be taken as 0: that is the induction of `sign.bisection`.
"""

from collections import deque
from typing import TypeAlias

import numpy as np

from rcfif_sym import limits
from rcfif_sym.fractal.coupled.system import CoupledSystem
from rcfif_sym.fractal.exact.ranges import invariant_range, part_ranges, piece_range
from rcfif_sym.fractal.rational import Flint, from_flint, negative_point, to_flint
from rcfif_sym.fractal.sign.address_tree import Cell, Tree, child
from rcfif_sym.fractal.sign.bisection import Budget, Refuted
from rcfif_sym.fractal.sign.decide import check_knots, coefficient_conditions
from rcfif_sym.fractal.sign.questions import Goal, NonDecreasing, NonNegative
from rcfif_sym.numbers import Array, Exact
from rcfif_sym.progress import track

#: A floor and a ceiling in the goal's sense. None where there is none.
_Range: TypeAlias = list[Exact | None]


def decide_coupled(
    system: CoupledSystem, goal: Goal, where: Array, budget: Budget, settled: Array | None = None
) -> int | None:
    """As `sign.decide.decide`, for a continuous f."""
    check_knots(system.own, goal, where)
    signs = _hidden_signs(system, goal)
    doubtful = where & ~_inherits(system, goal)
    if settled is not None:
        doubtful &= ~settled
    if doubtful.any() and not goal.order and len(system.own.jets) > 1:
        # The knots also decide the sign of a function that is monotone, or concave.
        falling = system.derivative.above(0, -1)
        doubtful &= ~_inherits(system.derivative, NonNegative())
        doubtful &= ~(_inherits(falling, NonNegative()) | _inherits(falling, NonDecreasing()))
    mesh, left_open = system.own.mesh, []
    for piece in track(np.unique(mesh.piece[doubtful]).tolist(), "Certifying"):
        inside = mesh.intervals_of(piece)
        intervals = (inside.start + np.flatnonzero(doubtful[inside])).tolist()
        known = bool(where[inside].all()), *(bool(shown[inside.start]) for shown in signs)
        if not _Search(system, goal, piece, known).run(intervals, budget):
            left_open.append(intervals[0])
    return min(left_open, default=None)


def _hidden_signs(system: CoupledSystem, goal: Goal) -> list[Array]:
    """Where z meets the goal by invariance throughout the piece, and where −z does."""
    both = (system.hidden.above(0, sign) for sign in (1, -1))
    return [z.mesh.throughout(z.inherits(coefficient_conditions(z, goal))) for z in both]


def _inherits(system: CoupledSystem, goal: Goal) -> Array:
    """Where f meets the goal by invariance, with b z meeting it too."""
    up, down = _hidden_signs(system, goal)
    with_z = (system.b == 0) | np.where(system.b > 0, up, down)
    return system.own.inherits([with_z, *coefficient_conditions(system.own, goal)])


class _Search:
    """The cells of one piece, breadth first. Each goes with its v.

    `known` says for f, z and −z whether it may be taken to meet the goal.
    """

    def __init__(
        self, system: CoupledSystem, goal: Goal, piece: int, known: tuple[bool, ...]
    ) -> None:
        self._system, self._goal = system, goal
        self._tree, self._hidden = Tree(system.own, piece), Tree(system.hidden, piece)
        self._f, self._z = _ranges(system.derivative if goal.order else system, piece)
        if known[0]:
            self._f[0] = max(self._f[0] or 0, 0)
        for end, sign in enumerate((1, -1)):
            if known[1 + end]:
                self._z[end] = sign * max(sign * (self._z[end] or 0), 0)

    def run(self, intervals: list[int], budget: Budget) -> bool:
        """True for a proof, False if the work ran out; or `Refuted`."""
        tree, waiting = self._tree, deque([(self._tree.root, to_flint(0))])
        while waiting:
            parent, v = waiting.popleft()
            if parent.depth and (budget.work <= 0 or parent.depth >= limits.DEPTH.most):
                return False
            for i in range(tree.first, tree.last) if parent.depth else intervals:
                if not self._is_settled(*(cell := self._child(parent, v, i)), budget):
                    waiting.append(cell)
        return True

    def _child(self, parent: Cell, v: Flint, i: int) -> tuple[Cell, Flint]:
        k = i - self._tree.first
        cell, step = child(parent, self._tree.maps[k]), self._hidden.maps[k]
        ends = cell.ends[0] + v * step.ends[0], cell.ends[1] + v * step.ends[1]
        cell = cell._replace(G=cell.G.plus(step.R, v), ends=ends, parent=None)
        return cell, parent.weight * to_flint(self._system.b[i]) + v * step.c

    def _is_settled(self, cell: Cell, v: Flint, budget: Budget) -> bool:
        goal, tree, G = self._goal, self._tree, cell.G
        budget.cells += 1
        budget.charge(G.top)
        breach = goal.breach_at_ends(*cell.ends) if goal.margin(*cell.ends) < 0 else None
        if breach := breach or (cell.weight == v == 0 and goal.breach(G)):
            raise Refuted([(tree.abscissa(cell, t), from_flint(value)) for t, value in breach])
        for weight, bounds in ((cell.weight, self._f), (v, self._z)):
            if weight and (worst := bounds[weight < 0]) is None:
                return False
            if weight:
                G = G.plus(goal.envelope(worst, tree.system.mesh.H[tree.first]), weight)
        budget.charge(p := goal.numerator(G))
        return negative_point(p) is None


def _ranges(system: CoupledSystem, piece: int) -> tuple[_Range, _Range]:
    """Bounds on f and on z over one piece."""
    inside = system.own.mesh.intervals_of(piece)
    c, z = system.own.c[inside], piece_range(system.hidden, piece)
    if z is None or (abs(c) >= 1).any():
        return [None, None], [*(z or (None, None))]
    copies = [system.b[inside] * bound for bound in z]
    low, high = part_ranges(system.own, inside)
    return [*invariant_range(c, low + np.minimum(*copies), high + np.maximum(*copies))], [*z]
