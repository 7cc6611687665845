"""Proves or refutes a goal on cells of the address tree, in exact arithmetic.

On a cell, f = weight · f + G. The cell is settled by one of four rules, or else it is split.

1. Its weight is 0, so f is the rational function G, whose sign can be decided.
2. With f replaced by a bound on it, weight · f + G still meets the goal.
3. It is λ ≥ 0 times an ancestor cell, plus a function that meets the goal. This is induction: if
   all leaves are settled, the cells are the fixed point of a contraction (λ < 1) that keeps the
   functions meeting the goal. Such functions exist, as every cell's end values were checked.
4. It meets a stronger goal. Where f touches the limit, induction may need that to go through.

The end values of every cell are exact, and are the witnesses.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from heapq import heappop, heappush
from itertools import count, cycle

from rcfif_sym import limits
from rcfif_sym.fractal.rational import (
    Flint,
    Ratio,
    from_flint,
    line,
    negative_point,
    surely_nonnegative,
    to_flint,
)
from rcfif_sym.fractal.sign.address_tree import Cell, Tree, child, minus
from rcfif_sym.fractal.sign.questions import Breach, Goal
from rcfif_sym.numbers import Exact

# All four are tuned by experiment.
_BITS_PER_UNIT_OF_WORK = 4_000
# Down to this depth, a test of a polynomial's sign is complete.
_SHALLOW = 2
# A stronger goal is tried with this many splits, and is this much stronger than it must be.
_SPLITS_FOR_STRONGER_GOAL = 12
_EXCESS = to_flint(17) / 16


class Refuted(Exception):
    """Carries the abscissae and the values that break the goal."""

    def __init__(self, points: list[tuple[Exact, Exact]]) -> None:
        self.points = points


@dataclass
class Budget:
    """The work that is left. Each polynomial that is made or tested costs 1, and more if long."""

    work: int
    cells: int = 0

    def charge(self, p: Flint) -> None:
        """Count the work on one polynomial."""
        self.work -= 1 + len(p) * p.numer().height_bits() // _BITS_PER_UNIT_OF_WORK


@dataclass(frozen=True)
class Search:
    """`envelopes` are a floor and a ceiling of f in the goal's sense, if there are any.

    `whole` says that the goal is claimed on all of the piece, so that induction may assume it.
    """

    tree: Tree
    goal: Goal
    envelopes: tuple[Ratio, Ratio] | None
    whole: bool
    budget: Budget

    def run(self, cells: list[Cell], most_splits: int | None = None) -> bool:
        """True if the goal is proved on the cells, False if the work ran out; or `Refuted`."""
        waiting, complete = _Waiting(), True
        for splits in count():
            for cell in cells:
                self._check_ends(cell)
            for cell in cells:
                if not self._is_settled(cell):
                    margin = self.goal.margin(*cell.ends) / cell.width**self.goal.order
                    waiting.add(cell, margin)
            if (chosen := waiting.take()) is None:
                break
            if self.budget.work <= 0 or splits == most_splits:
                return False
            if chosen.depth >= limits.DEPTH.most:
                cells, complete = [], False
            elif most_splits is None and any(map(self._proves, self._stronger_goals(chosen))):
                cells = []
            else:
                cells = [child(chosen, step) for step in self.tree.maps]
        return complete

    def _check_ends(self, cell: Cell) -> None:
        self.budget.cells += 1
        self.budget.charge(cell.G.top)
        if self.goal.margin(*cell.ends) < 0:
            raise self._refuted(cell, self.goal.breach_at_ends(*cell.ends))

    def _refuted(self, cell: Cell, breach: Breach) -> Refuted:
        return Refuted([(self.tree.abscissa(cell, t), from_flint(value)) for t, value in breach])

    def _is_settled(self, cell: Cell) -> bool:
        if cell.weight == 0:
            if breach := self.goal.breach(cell.G):
                raise self._refuted(cell, breach)
            return True
        if self.envelopes:
            worst = self.envelopes[cell.weight < 0]
            if self._meets_goal(cell.G.plus(worst, cell.weight), cell.depth):
                return True
        return any(self._follows(cell, ancestor) for ancestor in self._ancestors(cell))

    def _ancestors(self, cell: Cell) -> Iterator[Cell]:
        if self.whole:
            yield self.tree.root
        # Two generations, since two negative scalings make a positive one.
        for ancestor in (cell.parent, cell.parent and cell.parent.parent):
            if ancestor and ancestor.depth:
                yield ancestor

    def _follows(self, cell: Cell, ancestor: Cell) -> bool:
        factor = cell.weight / ancestor.weight
        rest = (here - factor * there for here, there in zip(cell.ends, ancestor.ends, strict=True))
        if factor < 0 or self.goal.margin(*rest) < 0:
            return False
        return self._meets_goal(cell.G.plus(ancestor.G, -factor), cell.depth)

    def _meets_goal(self, G: Ratio, depth: int) -> bool:
        p = self.goal.numerator(G)
        self.budget.charge(p)
        return negative_point(p) is None if depth <= _SHALLOW else surely_nonnegative(p)

    def _stronger_goals(self, cell: Cell) -> Iterator[Cell]:
        """The cell less β tᵐ, for t the distance from an end at which rule 3 just fails.

        There f(a t) − c f(t) = k tᵐ + … with k < 0. Taking off β tᵐ adds β (c − aᵐ) to k.
        """
        ordered = self.goal.order == 1
        for end, t in ((0, line(0, 1)), (1, line(1, -1))):
            step = self.tree.maps[-end]
            if step.c <= 0 or not (ordered or cell.ends[end] == 0):
                continue
            rest = child(cell, step).G.plus(cell.G, -step.c).after(t)
            # Seen from its right end, a function that never falls is one that never rises.
            side = -1 if ordered and end else 1
            terms = (side * (rest.top - rest.at(0) * rest.bottom) / rest.bottom(0)).coeffs()
            m, k = next(((m, k) for m, k in enumerate(terms) if k), (0, 0))
            if k < 0 and step.c > step.a**m:
                yield minus(cell, side * _EXCESS * k / (step.a**m - step.c) * t**m)

    def _proves(self, stronger: Cell) -> bool:
        try:
            return self.run([stronger], _SPLITS_FOR_STRONGER_GOAL)
        except Refuted:
            return False


class _Waiting:
    """Open cells, taken by turns: the shallowest, for fairness, and the likeliest to fail."""

    def __init__(self) -> None:
        self._cells: dict[int, Cell] = {}
        self._by_depth: list[tuple[Flint, int]] = []
        self._by_margin: list[tuple[Flint, int]] = []
        self._turns = cycle([self._by_margin, self._by_depth])
        self._numbers = count()

    def add(self, cell: Cell, margin: Flint) -> None:
        number = next(self._numbers)
        self._cells[number] = cell
        heappush(self._by_depth, (cell.depth, number))
        heappush(self._by_margin, (margin, number))

    def take(self) -> Cell | None:
        heap = next(self._turns)
        while self._cells:
            if cell := self._cells.pop(heappop(heap)[1], None):
                return cell
        return None
