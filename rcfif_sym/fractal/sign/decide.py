"""Decides whether a continuous fractal function is ≥ 0, or never falls, on some intervals."""

import numpy as np

from rcfif_sym.fractal.exact.orbit import exact_value
from rcfif_sym.fractal.exact.ranges import piece_range
from rcfif_sym.fractal.rational import to_flint
from rcfif_sym.fractal.rational_pieces import rational_form
from rcfif_sym.fractal.sign.address_tree import Tree, child
from rcfif_sym.fractal.sign.bisection import Budget, Refuted, Search
from rcfif_sym.fractal.sign.questions import Goal
from rcfif_sym.fractal.system import System
from rcfif_sym.numbers import Array, Exact
from rcfif_sym.progress import track

#: The default work of one decision, in the units of `Budget`: a few seconds.
WORK = 50_000
#: What each interval adds to that, so that a long spline can have every interval looked at.
WORK_PER_INTERVAL = 20


def budget_for(intervals: int, work: int = WORK) -> Budget:
    """The budget of a spline with so many intervals."""
    return Budget(work + min(work, WORK_PER_INTERVAL) * intervals)


def check_knots(system: System, goal: Goal, where: Array) -> None:
    """Raise `Refuted` if the values at the knots already break the goal."""
    x, starts, ends = system.mesh.x, system.starts, system.ends
    margins = ends - starts if goal.order else np.minimum(starts, ends)
    for i in np.flatnonzero(where & (margins < 0))[:1]:
        breach = goal.breach_at_ends(starts[i], ends[i])
        raise Refuted([(x[i + end], value) for end, value in breach])


def coefficient_conditions(system: System, goal: Goal) -> list[Array]:
    """Together, these say where the coefficients of the rational parts show the goal."""
    if goal.order:
        return [*(term >= 0 for term in system.derivative.P), system.ends >= system.starts]
    return [term >= 0 for term in system.P]


def decide(
    system: System, goal: Goal, where: Array, budget: Budget, settled: Array | None = None
) -> int | None:
    """None if the goal is proved on the intervals `where`, or one that was left open.

    If the goal fails, `Refuted` is raised with a witness. On the intervals `settled` the function
    is known to be monotone, so that the knots decide its sign.
    """
    check_knots(system, goal, where)
    doubtful = where if settled is None else where & ~settled
    if not doubtful.any():
        return None
    unsettled = np.flatnonzero(doubtful & ~system.inherits(coefficient_conditions(system, goal)))
    pieces = system.mesh.piece[unsettled]
    groups = np.split(unsettled, np.flatnonzero(np.diff(pieces)) + 1) if len(unsettled) else []
    left_open = []
    try:
        for intervals in track(groups, "Certifying"):
            if not _search_piece(system, goal, where, intervals, budget):
                left_open.append(int(intervals[0]))
    except Refuted as refuted:
        _recheck(system, refuted.points)
        raise
    return min(left_open, default=None)


def _search_piece(
    system: System, goal: Goal, where: Array, intervals: Array, budget: Budget
) -> bool:
    piece = system.mesh.piece[intervals[0]]
    tree = Tree(system, piece)
    root, envelopes = tree.root, None
    if system.c[intervals].any():
        if (f := rational_form(system, piece)) is not None:
            root = root._replace(weight=to_flint(0), G=f)
        elif bounds := piece_range(system.derivative if goal.order else system, piece):
            if bounds[0] >= 0:
                return True
            floor, ceiling = (goal.envelope(bound, system.mesh.H[tree.first]) for bound in bounds)
            envelopes = floor, ceiling
    search = Search(tree, goal, envelopes, bool(where[tree.first : tree.last].all()), budget)
    return search.run([child(root, tree.map(i)) for i in track(intervals, "Certifying")])


def _recheck(system: System, points: list[tuple[Exact, Exact]]) -> None:
    """Confirm a witness by the evaluator, which shares nothing with the search."""
    for x, value in points:
        if exact_value(system, x) not in (value, None):
            raise ArithmeticError(f"the search and the evaluator disagree at x = {x}")
