"""From a table and a requirement to Hermite data: slopes, pieces and inserted knots."""

from dataclasses import replace
from itertools import count

import numpy as np

from rcfif_sym.fractal.column import Column
from rcfif_sym.fractal.mesh import Mesh
from rcfif_sym.numbers import Array, Scalar, exact
from rcfif_sym.shape.applied_conditions import Frame
from rcfif_sym.shape.differences import Data
from rcfif_sym.shape.feasible import SlopeLimits, check_slopes, slope_limits
from rcfif_sym.shape.fit.parameters import Parameters
from rcfif_sym.shape.requirement import INFLECTION, Requirement
from rcfif_sym.spline import formulas, slopes
from rcfif_sym.spline.equation import hermite_system

_MOST_TIGHTENINGS = 5
# No rule looks at more intervals than this to one side of a knot.
_REACH = 4
# An adaptive slope keeps at least 1/8 of a parabola's distance from a chord. Tuned by experiment.
_MARGIN = 8


class TooCloseForFloats(Exception):
    """A choice of slope turns on a comparison that only exact numbers can make."""


def build_frame(
    data: Data, need: Requirement, d: Column | None, rule: str, exactly: bool
) -> tuple[Frame, Requirement]:
    """The frame, cut where the requirement changes, and the requirement with its forced lines."""
    limits = slope_limits(data, need, exactly)
    if d is None:
        chosen = _estimate(data, limits, rule, exactly)
    else:
        chosen = d.values(exactly)
        check_slopes(data, limits, chosen)
    need = limits.need
    if need.bends():
        along = need.curved & (chosen[:-1] == limits.delta)
        if not exactly and (along & ~need.straight).any():
            raise TooCloseForFloats
        need = need.straightened(along)
    frame = Frame(Mesh(data.x.values(exactly), need.joints()), data.y.values(exactly), chosen)
    # The chords are known already, and in rationals they are costly.
    vars(frame.mesh)["h"], vars(frame)["delta"] = data.chords(exactly)
    return frame, need


def _estimate(data: Data, limits: SlopeLimits, rule: str, exactly: bool) -> Array:
    periodic = limits.need.periodic
    d = _by_rule(data, rule, periodic, exactly)
    if rule == "adaptive":
        if limits.need.bends():
            _keep_off_chords(limits, d, _by_rule(data, "arithmetic", periodic, exactly))
    elif rule != "arithmetic":
        # Beyond the limits, the simpler rule is a better guess than the limit itself.
        usable = (limits.low <= d) & (d <= limits.high) & ~_on_a_chord(limits, d)
        d = np.where(usable, d, _by_rule(data, "arithmetic", periodic, exactly))
    d = np.minimum(np.maximum(d, limits.low), limits.high)
    while limits.need.bends() and (lopsided := limits.lopsided(d)).any():
        if not exactly:
            raise TooCloseForFloats
        for i in np.flatnonzero(lopsided).tolist():
            first = d[0]
            _leave_chord(limits, d, i)
            if periodic:
                d[[0, -1]] = d[0] if d[0] != first else d[-1]
    return d


def _by_rule(data: Data, rule: str, periodic: bool, exactly: bool) -> Array:
    h, delta = data.chords(exactly)
    if not periodic:
        return slopes.RULES[rule](h, delta)
    wrapped = (
        np.take(values, range(-_REACH, len(h) + _REACH), mode="wrap") for values in (h, delta)
    )
    d = slopes.RULES[rule](*wrapped)[_REACH:-_REACH]
    d[-1] = d[0]
    return d


def _keep_off_chords(limits: SlopeLimits, d: Array, arithmetic: Array) -> None:
    """Move slopes away from the chords of curved intervals, where they would make a corner."""
    need, delta = limits.need, limits.delta
    margin = np.minimum(abs(arithmetic[:-1] - delta), abs(arithmetic[1:] - delta)) / _MARGIN
    for sign in need.bends():
        lower, upper = (d[:-1], d[1:])[::sign]
        np.minimum(lower, delta - margin, out=lower, where=need.bend(sign))
        np.maximum(upper, delta + margin, out=upper, where=need.bend(sign))
    if need.periodic:
        d[[0, -1]] = (d[0] + d[-1]) / 2


def _on_a_chord(limits: SlopeLimits, d: Array) -> Array:
    """Knots whose slope would force a convex or concave interval to be straight."""
    curved = limits.need.curved
    starts, ends = curved & (d[:-1] == limits.delta), curved & (d[1:] == limits.delta)
    found: Array = np.append(starts, False) | np.append(False, ends)
    return found


def _leave_chord(limits: SlopeLimits, d: Array, i: int) -> None:
    """Move the end slope of interval i that equals the chord's, away from the other one."""
    chord = limits.delta[i]
    stuck, other = (i, i + 1) if d[i] == chord else (i + 1, i)
    if d[stuck] != chord:
        return
    away = 1 if d[other] < chord else -1
    limit: Scalar = limits.high[stuck] if away > 0 else limits.low[stuck]
    # Half as far as the other end is what a cubic does at its inflection.
    gaps = [abs(d[other] - chord)]
    gaps += [abs(level - chord) for level in (0, limit) if 0 < away * (level - chord) < np.inf]
    d[stuck] = chord + away * min(gaps) / 2


def lone_intervals(frame: Frame, need: Requirement) -> Array:
    """Pieces of two knots that a third knot would let be scaled."""
    mesh, d, delta = frame.mesh, frame.d, frame.delta
    lone: Array = (mesh.last - mesh.first == 1) & ~need.unscaled
    if not lone.any():
        return lone
    lone &= (d[:-1] != delta) | (d[1:] != delta)
    # A new knot must not turn the data's bend at an inflection that lies next to it.
    inflection = need.flags[INFLECTION]
    if inflection.any():
        between = (d[1:-1] - delta[:-1]) * (delta[1:] - d[1:-1]) > 0
        lone[1:] &= between | ~inflection[:-1]
        lone[:-1] &= between | ~inflection[1:]
    return lone


def insert_knots(parameters: Parameters) -> Parameters:
    """Put a knot amid each lone interval, on the classical spline, which has the shape."""
    frame, need = parameters.frame, parameters.need
    lone = lone_intervals(frame, need)
    if not lone.any():
        return parameters
    mesh, half, classical = frame.mesh, exact("1/2"), replace(parameters, direction=1)
    r = classical.tensions(alpha := classical.scalings(0))
    for attempt in count(1):
        system = hermite_system(mesh, [frame.y, frame.d], alpha, formulas.denominator(r))
        i = np.flatnonzero(lone)
        x = np.insert(mesh.x, i + 1, mesh.x[i] + mesh.h[i] * half)
        y = np.insert(frame.y, i + 1, system.R(i, half))
        d = np.insert(frame.d, i + 1, system.derivative.R(i, half))
        cut = replace(need, flags=np.repeat(need.flags, 1 + lone, axis=1))
        finer = replace(parameters, frame=Frame(Mesh(x, cut.joints()), y, d), need=cut)
        # The new chords must keep any barrier too. A tauter curve brings them nearer the old one.
        clear, place = finer.clear_chords(), i + np.arange(len(i))
        if not len(crossing := i[~(clear[place] & clear[place + 1])]):
            break
        r[crossing] = 4 * r[crossing] + 4
        lone[crossing] = attempt < _MOST_TIGHTENINGS
    return finer
