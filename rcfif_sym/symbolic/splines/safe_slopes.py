"""Slopes and second derivatives for which a scheme keeps a shape with its default parameters.

Nothing here is trusted: the fit checks exactly whatever it takes from these.
"""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from rcfif_sym.fractal.column import Column, as_floats
from rcfif_sym.numbers import Array, exact
from rcfif_sym.proof.polynomials import at_point, evaluate, names_in
from rcfif_sym.shape.requirement import BENDS
from rcfif_sym.spline.equation import REDUCED, named_reduced_data
from rcfif_sym.symbolic.splines.admissible import Admissible
from rcfif_sym.symbolic.splines.rules import Intervals

_UNKNOWNS = [name for jet in REDUCED for name in jet[1:]]
#: How far a slope may move, in turns of the chords beside it: in the one step that linear
#: conditions take, then in each step for others, which are taken as linear. Tuned by experiment.
_REACHES = (100, 0.4, 0.2, 0.2, 0.1, 0.1, 0.05)


def safe_slopes(
    admissible: Admissible, intervals: Intervals, wanted: Mapping[str, Array], keep_first: bool
) -> list[Array] | None:
    """One array for each derivative, or None. With `keep_first`, only second derivatives move."""
    jets = [jet.exact for jet in intervals.jets[1:]]
    if len(jets) <= keep_first:
        return None
    if wanted.keys().isdisjoint(BENDS) and not admissible.assumed_shapes and not keep_first:
        return [0 * jet for jet in jets]
    reaches = _REACHES[:1] if admissible.builder.piece.is_linear else _REACHES[1:]
    for reach in reaches:
        if (found := _most_inside(admissible, intervals, wanted, keep_first, reach)) is None:
            return None
        moved = (Column(rationals=jet) for jet in found)
        intervals = replace(intervals, jets=[intervals.jets[0], *moved])
    return found


def _most_inside(
    admissible: Admissible,
    intervals: Intervals,
    wanted: Mapping[str, Array],
    keep_first: bool,
    reach: float,
) -> list[Array] | None:
    """As far inside the conditions as can be, by a linear programme."""
    from scipy.optimize import linprog
    from scipy.sparse import coo_array

    data, jets = intervals.reduced, [jet.exact for jet in intervals.jets[1:]]
    count, h, q = len(intervals.knots), data["h"], data["q"]
    straight = (data["p"] == q) & (data["s"] == q)
    turns = abs(np.diff(np.concatenate([jets[0][:1], q, jets[0][-1:]])))
    turns = np.where(turns, turns, turns.max() or exact(1))
    units = [turns, turns / np.append(h, h[-1])][: len(jets)]
    # Beside a line the slope is the line's, and the second derivative is 0.
    fixed = np.append(straight, False) | np.append(False, straight)
    jets[1:] = [np.where(fixed, exact(0), jet) for jet in jets[1:]]
    data = named_reduced_data(intervals.mesh, [intervals.jets[0].exact, *jets], intervals.alpha)
    defaults = {name: exact(value) for name, value in admissible.builder.defaults.items()}
    rows, columns, entries = [], [], []
    slack: list[float] = []
    for shape, where in wanted.items():
        i = np.flatnonzero(where & ~straight)
        here = {name: values[i] for name, values in data.items()}
        for condition in (*admissible.signs(shape), *admissible.coefficients(shape)):
            poly = at_point(condition.excess, defaults)
            if set(names_in(poly)).isdisjoint(_UNKNOWNS):
                continue
            places = [(nu, end) for nu in range(len(jets)) for end in (0, 1)]
            rates = [
                evaluate(poly.derivative(REDUCED[end][nu + 1]), here) * units[nu][i + end]
                for nu, end in places
            ]
            size = np.abs(rates).max(0)
            size = np.where(size, size, exact(1))
            for (nu, end), rate in zip(places, rates, strict=True):
                rows.append(len(slack) + np.arange(len(i)))
                columns.append(nu * count + i + end)
                entries.append(-as_floats(rate / size))
            slack += as_floats(evaluate(poly, here) / size).clip(-1e15, 1e15).tolist()
    if not slack:
        return None
    # The last unknown is the least slack, which is to be largest.
    last = len(jets) * count
    rows, columns = [*rows, np.arange(len(slack))], [*columns, np.full(len(slack), last)]
    values = np.concatenate([*entries, np.ones(len(slack))])
    matrix = coo_array((values, (np.concatenate(rows), np.concatenate(columns))))
    room = np.concatenate([~(fixed | keep_first), ~fixed][: len(jets)]) * reach
    bounds = [*zip(-room, room, strict=True), (None, 1)]
    found = linprog(-np.eye(1, last + 1, last)[0], matrix, slack, bounds=bounds)
    if found.x is None:
        return None
    steps = Column(found.x[:last].round(12)).exact.reshape(len(jets), count)
    return [jet + unit * step for jet, unit, step in zip(jets, units, steps, strict=True)]
