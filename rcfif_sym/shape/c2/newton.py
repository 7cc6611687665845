"""Solves the equations of `gregory`: Newton's method in log w, continued in the roughness.

Each residual falls as its own w rises. So a step is damped by adding to that slope, which keeps it
short and in the right direction where the equations are nearly flat.
"""

import numpy as np

from rcfif_sym.fractal.column import Column, as_floats
from rcfif_sym.numbers import Array, Exact
from rcfif_sym.progress import track
from rcfif_sym.shape.c2.gregory import Gregory
from rcfif_sym.shape.c2.linear_system import solve_bordered

# These are tuned by experiment, on data whose slopes span up to thirty decades.
_ITERATIONS = 200
# How far a step may reach in log w, and the shares of it to try. Halving gets past the kinks in
# the bounds on α. Short steps that are never refused get out of a false minimum.
_TACTICS = ((4.0, [0.5**k for k in range(8)] + [0.25]), (0.5, [1.0]))
# How many values of the roughness may be tried on the way to the one that was asked for.
_STAGES = 12
# Rounding leaves a residual, and `polished` goes on from there.
_SOLVED = 1e-14
_NEARLY_SOLVED = 1e-6
# The imaginary step that gives derivatives with no cancellation.
_NUDGE = 1e-30


def solve(problem: Gregory, roughness: float) -> Array | None:
    """The w of a problem in floats; None if the method fails."""
    w = _newton(problem, np.ones(len(problem.a) - 1), 0.0)
    reached, aim = 0.0, roughness
    for _ in range(_STAGES):
        if w is None or reached == roughness:
            break
        if (found := _newton(problem, w, aim)) is None:
            aim = 1 - np.sqrt((1 - reached) * (1 - aim))  # halfway, in log(1 − roughness)
        else:
            w, reached, aim = found, aim, roughness
    return w if reached == roughness else None


def polished(problem: Gregory, floats: Gregory, w: Array, roughness: Exact) -> Array:
    """One more step, for a w of rationals. An exact residual gains it some ten digits."""
    plus, minus = problem.sums(w, roughness)
    residual = as_floats(2 * (plus - minus) / (plus + minus))
    step = _step(floats, as_floats(w), float(roughness), residual, np.inf)
    if step is None or abs(step).max() >= 1:
        return w
    improved: Array = w * (1 + Column(step).exact)
    return improved


def _newton(problem: Gregory, w: Array, roughness: float) -> Array | None:
    for reach, shares in _TACTICS:
        if (found := _iterate(problem, w, roughness, reach, shares)) is not None:
            return found
    return None


def _iterate(
    problem: Gregory, w: Array, roughness: float, reach: float, shares: list[float]
) -> Array | None:
    """Each step goes the first of these `shares` of the way that helps, or else the last."""
    residual, before = _residual(problem, w, roughness), np.inf
    for _ in track(range(_ITERATIONS), "Solving for the slopes"):
        size = abs(residual).max()
        if size < _SOLVED or before <= size < _NEARLY_SOLVED:
            return w
        if (step := _step(problem, w, roughness, residual, reach)) is None:
            return None
        step, before, norm = step.clip(-reach, reach), size, residual @ residual
        for share in shares:
            trial = w * np.exp(share * step)
            residual = _residual(problem, trial, roughness)
            if residual @ residual <= norm * (1 + _NEARLY_SOLVED):
                break
        w = trial
    return None


def _residual(problem: Gregory, w: Array, roughness: float) -> Array:
    plus, minus = problem.sums(w, roughness)
    return np.asarray(np.log(plus / minus))


def _step(
    problem: Gregory, w: Array, roughness: float, residual: Array, reach: float
) -> Array | None:
    """The damped step. A knot reaches its two neighbours, or all knots if it is next to an end."""

    def derivative(moved: Array) -> Array:
        nudged = _residual(problem, w * (1 + 1j * _NUDGE * moved), roughness)
        return np.asarray(nudged.imag / _NUDGE)

    k = np.arange(len(w))
    border = sorted({0, len(w) - 1})
    entries = [(k, k, -abs(residual) / reach)]
    entries += [(k, np.full(len(w), j), derivative(k == j)) for j in border]
    inner = ~np.isin(k, border)
    # Knots three apart reach no common row, so one evaluation gives a third of the columns.
    for colour in range(3):
        column = k + (colour - k + 1) % 3 - 1
        reached = (column > 0) & (column < len(w) - 1)
        values = derivative(inner & (k % 3 == colour))
        entries.append((k[reached], column[reached], values[reached]))
    row, column, value = map(np.concatenate, zip(*entries, strict=True))
    return solve_bordered(row, column, value, -residual) if np.isfinite(value).all() else None
