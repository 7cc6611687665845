"""The slopes that make the spline twice differentiable, for given α and r.

While |α_i| < a_i², S″ is continuous everywhere once it is at the knots. Those conditions are linear
in the slopes and in M_1 = S″(x_1), M_N = S″(x_N). The scaled copies bring the two ends into each
of them, so the system is tridiagonal with a border of two columns.
"""

from typing import Any, NamedTuple

import numpy as np
from flint import fmpq_mat

from rcfif_sym.errors import InputError
from rcfif_sym.fractal.column import Column, as_floats, is_sequence, objects, read_column
from rcfif_sym.fractal.mesh import read_points
from rcfif_sym.fractal.rational import from_flint, to_flint
from rcfif_sym.fractal.system import scaling
from rcfif_sym.numbers import Array, Scalar, exact, quoted
from rcfif_sym.shape.conditions import Slopes, convex_gaps
from rcfif_sym.spline.cubic import RationalCubicFIF
from rcfif_sym.spline.formulas import reduced

#: Up to this many knots the system is solved exactly. Exact slopes grow longer with every knot.
EXACT_KNOTS = 16
# A system that magnifies rounding more than this is singular as far as float64 can tell.
_MOST_MAGNIFICATION = 1e11


class Equations(NamedTuple):
    """Σ value · unknown[column] + constant = 0 in each row, for d_1, …, d_N, M_1, M_N."""

    row: Array
    column: Array
    value: Array
    constant: Array


def c2_spline(
    x: Any, y: Any, alpha: Any = 0, r: Any = 3, ends: Any = "natural"
) -> RationalCubicFIF:
    """The C² spline with these scalings (|α_i| < a_i²) and shape parameters.

    `ends` is "natural", for S″ = 0 at both ends, or the two end slopes (d_1, d_N). Up to 16 knots
    S″ has no jump at all; beyond that the slopes are right to float64. No shape is promised.
    """
    knots, values = read_points(x, y)
    count = len(knots)
    given = RationalCubicFIF(knots, values, Column(np.zeros(count)), alpha, r)
    given.require_derivative(2)
    known = read_ends(ends, count)
    mesh = given.mesh()
    chords = np.diff(values.exact) / mesh.h
    # In units of the largest slope and of the whole width, floats neither overflow nor underflow.
    unit = max([abs(chords).max(), *map(abs, known.values())]) or 1
    numbers = [chords / unit, given.scalings.exact / mesh.a**2, mesh.a, given.tensions.exact]
    exactly = count <= EXACT_KNOTS
    with np.errstate(all="ignore"):
        equations = c2_equations(*(part if exactly else as_floats(part) for part in numbers))
        d = _solve(equations, {k: value / unit for k, value in known.items()}, exactly)
        slopes = d * unit if exactly else as_decimals(d, unit)
    for k in known.keys() & {0, count - 1}:
        slopes[k] = known[k]
    return RationalCubicFIF(knots, values, Column(rationals=slopes), given.scalings, given.tensions)


def end_bends(
    local: Slopes, whole: Slopes, outer: Slopes, alpha: Scalar, a: Scalar, h: Scalar, r: Scalar
) -> tuple[Scalar, Scalar]:
    """(4.16): S″ at both ends of an interval, from inside it. `outer` is (M_1, M_N)."""
    G, H = convex_gaps(*(reduced(*pair, alpha, a) for pair in zip(local, whole, strict=True)))
    left, right = (scaling(alpha, a, 2) * M for M in outer)
    return left + 2 * ((r - 1) * H - G) / h, right + 2 * ((r - 1) * G - H) / h


def c2_equations(chords: Array, c: Array, a: Array, r: Array) -> Equations:
    """S″(x_j+) − S″(x_j−) = 0 at every knot, on [0, 1] and with c = α/a².

    M_1 and M_N stand for the two limits from outside.
    """
    i, last = np.arange(len(a)), len(a)

    def bends(unknowns: Array, chord: Scalar, whole_chord: Scalar) -> tuple[Scalar, Scalar]:
        d_i, d_next, d_1, d_N, M_1, M_N = unknowns
        local, whole = (d_i, chord, d_next), (d_1, whole_chord, d_N)
        return end_bends(local, whole, (M_1, M_N), c * a**2, a, a, r)

    # The formula is linear, so its coefficients are its values at unit vectors.
    rows, columns = [np.array([0, last])], [np.array([last + 1, last + 2])]
    values = [np.array([-1, 1], a.dtype)]
    units = np.eye(6, dtype=int).astype(a.dtype)
    places: list[Array | int] = [i, i + 1, 0, last, last + 1, last + 2]
    for unit, column in zip(units, places, strict=True):
        left, right = bends(unit, 0, 0)
        rows += [i, i + 1]
        columns += [np.broadcast_to(column, last)] * 2
        values += [left, -right]
    left, right = bends(0 * units[0], chords, (a * chords).sum())
    constant = np.append(left, 0) - np.append(0, right)
    return Equations(
        np.concatenate(rows), np.concatenate(columns), np.concatenate(values), constant
    )


def read_ends(ends: Any, count: int) -> dict[int, Scalar]:
    """The two unknowns that the end conditions fix, by column."""
    if isinstance(ends, str) and ends == "natural":
        return {count: exact(0), count + 1: exact(0)}
    if not is_sequence(ends) or len(slopes := read_column(ends, "ends")) != 2:
        raise InputError(f'ends must be "natural" or two slopes (d_1, d_N), not {quoted(ends)}')
    return {0: slopes[0], count - 1: slopes[1]}


def _solve(equations: Equations, known: dict[int, Scalar], exactly: bool) -> Array:
    """The slopes, with 0 for those that are known."""
    row, column, value, constant = equations
    count, right = len(constant), -constant
    for k, number in known.items():
        np.subtract.at(
            right, row[column == k], value[column == k] * (number if exactly else float(number))
        )
    # The inner slopes, then the border.
    free = [*range(1, count - 1), *(k for k in (0, count - 1, count, count + 1) if k not in known)]
    place = np.full(count + 2, -1)
    place[free] = np.arange(count)
    kept = (place[column] >= 0) & (value != 0)
    solver = solve_exactly if exactly else solve_in_floats
    solution = solver(row[kept], place[column[kept]], value[kept], right)
    if solution is None:
        raise InputError(
            "these alpha and r leave the C² equations without one clear solution;"
            " with every r above 2 and small enough scalings they have one"
        )
    unknowns = np.zeros(count + 2, solution.dtype)
    unknowns[free] = solution
    return unknowns[:count]


def solve_exactly(row: Array, column: Array, value: Array, right: Array) -> Array | None:
    """The solution of a sparse system of rationals; None if it is singular."""
    matrix = fmpq_mat(len(right), len(right))
    for j, k, entry in zip(row.tolist(), column.tolist(), value, strict=True):
        matrix[j, k] += to_flint(entry)
    try:
        solution = matrix.solve(fmpq_mat([[to_flint(entry)] for entry in right]))
    except ZeroDivisionError:
        return None
    return objects([from_flint(entry) for entry in solution.entries()])


def solve_in_floats(row: Array, column: Array, value: Array, right: Array) -> Array | None:
    """The same in float64; None if it cannot be told from a singular one."""
    if not (np.isfinite(value).all() and np.isfinite(right).all()):
        raise InputError("r, or the ratio of the intervals' widths, is beyond the range of float64")
    size = np.full(len(right), np.finfo(float).tiny)
    np.maximum.at(size, row, abs(value))
    # The solution for a random right side shows how far the system magnifies rounding.
    probe = np.random.default_rng(0).uniform(-1, 1, len(right))
    solutions = solve_bordered(row, column, value / size[row], np.stack([right / size, probe], 1))
    if solutions is None or not abs(solutions[:-2, 1]).max(initial=0) < _MOST_MAGNIFICATION:
        return None
    return solutions[:, 0]


def solve_bordered(row: Array, column: Array, value: Array, right: Array) -> Array | None:
    """Solve a banded system with a few full columns, in linear time; None if it is singular."""
    from scipy.sparse import csc_array
    from scipy.sparse.linalg import splu

    matrix = csc_array((value, (row, column)), (len(right), len(right)))
    try:
        solution: Array = splu(matrix).solve(right)
    except RuntimeError:
        return None
    return solution if np.isfinite(solution).all() else None


def as_decimals(d: Array, unit: Scalar) -> Array:
    """d · unit as short exact numbers."""
    size = as_floats(objects([unit]))[0]
    if 1e-200 < size < 1e200:
        return Column(d * size).exact
    scaled: Array = Column(d).exact * unit
    return scaled
