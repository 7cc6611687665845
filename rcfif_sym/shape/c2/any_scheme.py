"""The slopes that make any C¹ scheme's spline twice differentiable.

The jumps of S″ at the knots are read off the splines themselves, so rules and data in a denominator
need nothing of their own. Newton's method removes the jumps. Where they are linear in the slopes,
its first step is the solution.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice
from typing import Any

import numpy as np
from gmpy2 import log, log1p, mpq

from rcfif_sym.errors import InputError
from rcfif_sym.fractal.column import Column, as_floats, objects
from rcfif_sym.numbers import Array, Exact, exact, show
from rcfif_sym.progress import track
from rcfif_sym.shape.c2.linear_system import (
    EXACT_KNOTS,
    as_decimals,
    read_ends,
    solve_exactly,
    solve_in_floats,
)
from rcfif_sym.shape.c2.shape_preserving import TOLERANCE
from rcfif_sym.spline import slopes
from rcfif_sym.spline.hermite import HermiteFIF

Build = Callable[[Array], HermiteFIF]

# These are tuned by experiment.
_ITERATIONS = 60
_HALVINGS = 30
_BACKTRACKS = 3
_SOLVED = exact("1e-14")
#: The step of a difference quotient, as a share of the slopes nearby.
_NUDGE = exact("1e-13")


def join_bends(build: Build, knots: Column, values: Column, ends: Any, linear: bool) -> HermiteFIF:
    """The C² spline among those that `build` makes from slopes; `ends` is as for `c2_spline`.

    If the jumps are `linear` in the slopes, none is left up to 16 knots. Otherwise none exceeds
    `TOLERANCE` of the largest |S″| at a knot.
    """
    count, h = len(knots), np.diff(knots.exact)
    chords = np.diff(values.exact) / h
    known = {k: value for k, value in read_ends(ends, count).items() if k < count}
    free = np.array([k for k in range(count) if k not in known], int)
    spline = _first_built(build, _starts(h, chords, known))
    spline.require_derivative(2)
    unit = max(abs(chords).max(), abs(spline.jets[1].exact).max()) or exact(1)
    for _ in track(range(_ITERATIONS), "Solving for the slopes"):
        exactly = linear and count <= EXACT_KNOTS
        if _largest_jump(spline, free) <= (0 if exactly else _SOLVED):
            break
        if (better := _step(build, spline, free, unit, linear)) is None:
            break
        spline = better
    if _largest_jump(spline, free) > TOLERANCE:
        advice = "other end slopes" if known else "end slopes in place of natural ends"
        raise InputError(
            "found no slopes within the scheme's assumptions that join S″: a jump stays at"
            f" {show(_largest_jump(spline, free), 3)} of its size;"
            f" try {advice}, or smaller scalings"
        )
    return spline


def _starts(h: Array, chords: Array, known: dict[int, Exact]) -> Iterator[Array]:
    """Harmonic means keep the sign of monotone data, and arithmetic ones the bend of any."""
    for rule in (slopes.harmonic, slopes.arithmetic):
        d = rule(h, chords)
        d[list(known)] = list(known.values())
        yield d


def _first_built(build: Build, starts: Iterable[Array]) -> HermiteFIF:
    faults = []
    for d in starts:
        try:
            return build(d)
        except InputError as error:
            faults.append(error)
    raise faults[0]


def _limits(spline: HermiteFIF) -> Array:
    """S″(x_j+) and S″(x_j−) as two rows, with 0 for S″ outside."""
    bend = spline.system(2)
    return np.array([np.append(bend.starts, 0), np.append(0, bend.ends)])


def _largest_jump(spline: HermiteFIF, free: Array) -> Exact:
    limits = _limits(spline)
    return abs(limits[0] - limits[1])[free].max(initial=0) / (abs(limits).max() or 1)


def _step(
    build: Build, spline: HermiteFIF, free: Array, unit: Exact, linear: bool
) -> HermiteFIF | None:
    """As much of Newton's step as the assumptions allow; less, if that lessens the jumps."""
    d, limits = spline.jets[1].exact, _limits(spline)
    # Where S″ has one sign it may span decades, and its logarithm is the nearer to linear.
    in_logs = not linear and _has_one_sign(limits[:, free])
    weights = 1 / np.where(limits, limits, exact(1)) if in_logs else 0 * limits + 1
    row, column, value = _jacobian(build, d, limits, weights, free, unit)
    # In units of each row's largest entry, floats neither overflow nor underflow.
    size = np.full(len(free), exact(0), object)
    np.maximum.at(size, row, abs(value))
    if not size.all():
        return None

    def misses(trial: HermiteFIF) -> Array:
        after, before = sides = _limits(trial)[:, free]
        if not in_logs:
            return np.asarray((after - before) / size / unit)
        return _logarithms(after / before) if _has_one_sign(sides) else np.array([np.inf])

    right = -misses(spline) / (size * unit if in_logs else 1)
    if linear and len(d) <= EXACT_KNOTS:
        found = solve_exactly(row, column, value / size[row], right)
    else:
        found = solve_in_floats(row, column, as_floats(value / size[row]), as_floats(right))
    if found is None and linear:
        raise InputError(
            "these scalings and parameters leave the C² equations without one solution"
        )
    if found is None:
        return None
    step = 0 * d
    step[free] = found * unit if found.dtype == object else as_decimals(found, unit)
    allowed = _allowed(build, d, step)
    trials = list(islice(allowed, 1))
    if trials and trials[0][0]:
        # Next to the edge of the assumptions S″ may have a pole, so keep well away from it.
        trials = list(islice(allowed, 1))
    for _, trial in chain(trials, islice(allowed, _BACKTRACKS)):
        if _norm(misses(trial)) < _norm(misses(spline)):
            return trial
    return trials[0][1] if trials and _largest_jump(spline, free) > TOLERANCE else None


def _has_one_sign(values: Array) -> bool:
    return bool((values > 0).all() or (values < 0).all())


def _logarithms(ratios: Array) -> Array:
    return objects([mpq(log1p(x - 1) if abs(x - 1) < 0.5 else log(x)) for x in ratios])


def _allowed(build: Build, d: Array, step: Array) -> Iterator[tuple[int, HermiteFIF]]:
    """The splines for the step, half of it, …, where the scheme has one."""
    for halvings in range(_HALVINGS):
        with suppress(InputError):
            yield halvings, build(d + step / 2**halvings)


def _norm(values: Array) -> float:
    return float(np.hypot.reduce(as_floats(values), initial=0))


def _jacobian(
    build: Build, d: Array, limits: Array, weights: Array, free: Array, unit: Exact
) -> list[Array]:
    """Rows, columns and entries. A slope reaches its neighbours; one near an end, all knots."""
    count = len(d)
    near_end = (free < 2) | (free > count - 3)
    # Slopes three apart reach no common knot, so one spline gives a third of the columns.
    groups = [free[~near_end & (free % 3 == colour)] for colour in range(3)]
    place = np.full(count, -1)
    place[free] = np.arange(len(free))
    entries = []
    for k, moved in enumerate([*groups, *free[near_end, None]]):
        if not len(moved):
            continue
        nudge = 0 * d
        nudge[moved] = _NUDGE * np.where(d[moved] == 0, unit, d[moved])
        nudged = _first_built(build, (d + nudge, d - nudge))
        after, before = weights * (_limits(nudged) - limits)
        change, nudge = after - before, nudged.jets[1].exact - d
        if k < len(groups):
            rows, columns = np.concatenate([moved - 1, moved, moved + 1]), np.tile(moved, 3)
        else:
            rows, columns = free, np.full(len(free), moved[0])
        entries.append((place[rows], place[columns], change[rows] / nudge[columns]))
    return list(map(np.concatenate, zip(*entries, strict=True)))
