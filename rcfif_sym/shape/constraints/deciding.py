"""Decides whether a fractal function f stays above a barrier g.

On a cell of the address tree, f − g = weight · f + (G − g). Where g is one rational function on
the cell, that is a cell like any other, and the search for a sign settles it. A cell that holds a
break of g is settled stretch by stretch from a bound on f, or else split.

For a weight ≥ 0, the bound may be any φ ≤ g. That is invariance: if f − g had a negative minimum
m on the piece, every such cell would keep f − g ≥ weight · m > m. For one interval and φ = g, the
condition reads α g(x) + R(x) ≥ g(L(x)).
"""

from collections import deque
from functools import cached_property

import numpy as np

from rcfif_sym import limits
from rcfif_sym.fractal.exact.orbit import exact_value
from rcfif_sym.fractal.exact.ranges import invariant_range, part_ranges
from rcfif_sym.fractal.rational import Ratio, from_flint, line, negative_point, to_flint
from rcfif_sym.fractal.rational_pieces import rational_form
from rcfif_sym.fractal.sign.address_tree import Cell, Tree, child
from rcfif_sym.fractal.sign.bisection import Budget, Refuted, Search
from rcfif_sym.fractal.sign.questions import NonNegative
from rcfif_sym.fractal.system import System
from rcfif_sym.numbers import Exact
from rcfif_sym.progress import track
from rcfif_sym.shape.constraints.barrier import Barrier, Stretch, polynomial_ratio


def decide_clearance(system: System, barrier: Barrier, budget: Budget) -> int | None:
    """None for a proof, or an interval that stayed open. `Refuted` carries side · (f − g)."""
    signed = system.above(0, barrier.side)
    for x, value in zip(system.mesh.x, [*signed.starts, signed.ends[-1]], strict=True):
        _check_point(barrier, x, value)
    left_open = []
    try:
        for number in track(range(len(system.mesh.joints) - 1), "Certifying"):
            piece = _Piece(signed, number, barrier)
            if (doubtful := piece.doubtful()) and not piece.search(doubtful, budget):
                left_open.append(doubtful[0])
    except Refuted as refuted:
        [(x, gap)] = refuted.points
        if exact_value(signed, x) not in (gap + barrier.side * barrier.at(x), None):
            raise ArithmeticError(f"the search and the evaluator disagree at x = {x}") from None
        raise
    return min(left_open, default=None)


def doubtful_intervals(system: System, barrier: Barrier) -> list[int]:
    """The intervals that take a search. With none, f is proved to keep the barrier."""
    signed, pieces = system.above(0, barrier.side), range(len(system.mesh.joints) - 1)
    return [i for number in pieces for i in _Piece(signed, number, barrier).doubtful()]


def dip(f: Ratio, stretches: list[Stretch]) -> Exact | None:
    """A θ at which f is below the barrier; None if there is none."""
    for place, g in stretches:
        if (found := negative_point(f.after(place).plus(g, -1).top)) is not None:
            return from_flint(place(to_flint(found)))
    return None


def _check_point(barrier: Barrier, x: Exact, value: Exact) -> None:
    if (gap := value - barrier.side * barrier.at(x)) < 0:
        raise Refuted([(x, gap)])


def _less(cell: Cell, g: Ratio) -> Cell:
    """The cell of f − g. Being another function, it has no ancestors."""
    ends = cell.ends[0] - g.at(0), cell.ends[1] - g.at(1)
    return cell._replace(G=cell.G.plus(g, -1), ends=ends, parent=None)


class _Piece:
    """One piece of side · f."""

    def __init__(self, system: System, number: int, barrier: Barrier) -> None:
        self.system, self.number, self.barrier = system, number, barrier
        self.first, self.last = map(int, system.mesh.joints[number : number + 2])

    @cached_property
    def floor(self) -> Ratio:
        """φ."""
        x, system = self.system.mesh.x, self.system
        rise = system.ends[self.last - 1] - system.starts[self.first]
        return self.barrier.floor_under(x[self.first], x[self.last], rise)

    @cached_property
    def envelopes(self) -> tuple[Ratio, Ratio]:
        """A floor and a ceiling that f is known to keep."""
        inside = slice(self.first, self.last)
        low, high = invariant_range(self.system.c[inside], *part_ranges(self.system, inside))
        return polynomial_ratio(line(low, 0)), polynomial_ratio(line(high, 0))

    def doubtful(self) -> list[int]:
        system, x = self.system, self.system.mesh.x
        return [
            i
            for i in track(range(self.first, self.last), "Checking the constraint")
            if not self._clears(
                to_flint(system.c[i]), Ratio.of(*system.forms(i)), self.barrier.over(*x[i : i + 2])
            )
        ]

    def _clears(self, weight: Exact, G: Ratio, stretches: list[Stretch]) -> bool:
        if weight:
            G = G.plus(self.floor if weight > 0 else self.envelopes[1], weight)
        return dip(G, stretches) is None

    def search(self, intervals: list[int], budget: Budget) -> bool:
        """True for a proof on those intervals, False if the work ran out; or `Refuted`."""
        tree = Tree(self.system, self.number)
        root, scaled = tree.root, np.any(self.system.c[intervals])
        if scaled and (f := rational_form(self.system, self.number)) is not None:
            root = root._replace(weight=to_flint(0), G=f)
        waiting = deque(child(root, tree.map(i)) for i in intervals)
        plain, complete = [], True
        while waiting:
            cell = waiting.popleft()
            stretches = self.barrier.over(tree.abscissa(cell, 0), tree.abscissa(cell, 1))
            if len(stretches) == 1:
                plain.append(_less(cell, stretches[0].g))
            elif self._settles(tree, cell, stretches, budget):
                continue
            elif budget.work <= 0 or cell.depth >= limits.DEPTH.most:
                complete = False
            else:
                waiting.extend(child(cell, step) for step in tree.maps)
        # What induction may assume of the whole piece is f − φ ≥ 0.
        tree.root = _less(tree.root, self.floor) if scaled else tree.root
        envelopes = self.envelopes if scaled else None
        return Search(tree, NonNegative(), envelopes, True, budget).run(plain) and complete

    def _settles(self, tree: Tree, cell: Cell, stretches: list[Stretch], budget: Budget) -> bool:
        """For a cell that holds a break of g."""
        budget.cells += 1
        budget.work -= len(stretches)
        budget.charge(cell.G.top)
        for end in (0, 1):
            _check_point(self.barrier, tree.abscissa(cell, end), from_flint(cell.ends[end]))
        if cell.weight == 0 and (theta := dip(cell.G, stretches)) is not None:
            at = to_flint(theta)
            _check_point(self.barrier, tree.abscissa(cell, at), from_flint(cell.G.at(at)))
        if self._clears(cell.weight, cell.G, stretches):
            return True
        above_floor = cell.G.plus(self.envelopes[0], cell.weight)
        return bool(cell.weight > 0 and dip(above_floor, stretches) is None)
