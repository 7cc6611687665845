"""Which of the paper's sufficient conditions a spline meets, interval by interval."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from rcfif_sym.errors import InputError
from rcfif_sym.numbers import Array, Exact, as_decimal, exact, fraction, show
from rcfif_sym.shape.applied_conditions import BendRule, Frame, Rule, SlopeRule, ValueRule, tightest
from rcfif_sym.shape.auto import asked_of
from rcfif_sym.shape.requirement import BENDS, TRENDS, Band, Shape, read_band
from rcfif_sym.spline.cubic import RationalCubicFIF
from rcfif_sym.spline.hermite import HermiteFIF

OTHER_SCHEME = "the paper's conditions apply to its own spline only, a RationalCubicFIF"


@dataclass(frozen=True)
class Condition:
    """One theorem on one interval, numbered from 1. The theorem needs all of its intervals.

    `alpha_bound` is the end of the admissible scalings (negative for a negative α in a band), and
    `r_bound` the least r for the α at hand, or None if that α admits none. `fault` says what fails.
    """

    interval: int
    shape: str
    source: str
    alpha: Fraction
    alpha_bound: Fraction
    r: Fraction
    r_bound: Fraction | None
    holds: bool
    fault: str | None


def paper_conditions(
    spline: HermiteFIF, shape: Shape = (), *, bounds: Any = None, slope_bounds: Any = None
) -> list[Condition]:
    """The conditions for what `certify` would be asked. Another scheme's spline is refused.

    They are sufficient only: a spline that breaks them may have the shape all the same.
    """
    if not isinstance(spline, RationalCubicFIF):
        raise InputError(f"{OTHER_SCHEME}; `certify` decides for any scheme")
    need = asked_of(spline, shape, bounds)
    slope_band = read_band(slope_bounds, "slope_bounds")
    frame = Frame(spline.mesh(), spline.jets[0].exact, spline.jets[1].exact)
    found: list[Condition] = []
    for (trend, sign), bend in zip(TRENDS.items(), BENDS, strict=True):
        found += _rows(spline, SlopeRule(frame, need.slope(sign), sign), trend, "Theorem 4.1")
        found += _rows(spline, BendRule(frame, need.bend(sign), sign), bend, "Theorem 4.2")
    # On a monotone interval the knots decide a bound, and no further condition is needed.
    free = ~need.monotone
    found += _rows(spline, ValueRule(frame, need.positive & free, 1), "positive", "section 5(i)")
    found += _band_rows(spline, ValueRule, frame, free, need.bounds)
    found += _band_rows(spline, SlopeRule, frame, np.ones_like(free), slope_band)
    return sorted(found, key=lambda condition: condition.interval)


def _band_rows(
    spline: RationalCubicFIF, kind: type[Rule], frame: Frame, where: Array, band: Band
) -> Iterator[Condition]:
    negative = spline.scalings.compare(0) < 0
    for edge, other, side in ((*band, 1), (*band[::-1], -1)):
        if edge is not None:
            anchor = np.where(negative, edge if other is None else other, edge)
            name = f"{'S' if kind is ValueRule else 'S′'} {'≥' if side > 0 else '≤'} {show(edge)}"
            rule = kind(frame, where, side, edge, anchor)
            yield from _rows(spline, rule, name, "section 5(ii)", either_sign=other is not None)


def _rows(
    spline: RationalCubicFIF, rule: Rule, shape: str, source: str, either_sign: bool = False
) -> Iterator[Condition]:
    if not rule.where.any():
        return
    alphas = spline.scalings.exact
    alpha, r = alphas[rule.index], spline.tensions.exact[rule.index]
    bounds, least_r = rule.alpha_bounds(), rule.least_r(alphas)
    cap = rule.a**2 if isinstance(rule, BendRule) else rule.a
    largest = np.maximum(tightest(cap, bounds), 0)
    if either_sign:
        largest = np.where(alpha < 0, -np.maximum(tightest(cap, bounds, -1), 0), largest)
    no_room = np.logical_or.reduce([room < 0 for room, _ in bounds])
    admitted = rule.admits(alphas) & (abs(alpha) < cap) & (either_sign | (alpha >= 0))
    alone = rule.frame.mesh.throughout(rule.where)[rule.index]
    for k, i in enumerate(np.flatnonzero(rule.where)):
        fault = None
        if not admitted[k]:
            fault = _alpha_fault(alpha[k], largest[k], no_room[k], either_sign)
        elif r[k] < least_r[k]:
            fault = _compared("r", r[k], "below", exact(least_r[k]))
        elif alpha[k] and not alone[k]:
            fault = "α is not 0, and the rest of its piece need not have this shape"
        r_bound = fraction(exact(least_r[k])) if admitted[k] else None
        numbers = fraction(alpha[k]), fraction(exact(largest[k])), fraction(r[k]), r_bound
        yield Condition(int(i) + 1, shape, source, *numbers, fault is None, fault)


def _alpha_fault(alpha: Exact, largest: Exact, no_room: bool, either_sign: bool) -> str:
    if no_room or alpha == 0:
        return "the values or slopes at its knots do not allow this shape"
    if alpha < 0 and not either_sign:
        return f"α = {show(alpha)} is negative"
    return _compared("α", alpha, "not below" if alpha > 0 else "not above", exact(largest))


def _compared(name: str, value: Exact, relation: str, bound: Exact) -> str:
    # A long fraction is hard to hold against a decimal.
    left, right = (
        as_decimal(number) if "/" in (text := show(number)) and len(text) > 5 else text
        for number in (value, bound)
    )
    return f"{name} = {left} is {relation} {right}"
