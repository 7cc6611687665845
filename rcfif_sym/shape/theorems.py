"""Which of the paper's sufficient conditions a spline meets, interval by interval."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from rcfif_sym.errors import InputError
from rcfif_sym.fractal.mesh import Mesh
from rcfif_sym.numbers import Array, Exact, as_decimal, exact, fraction, show
from rcfif_sym.progress import track
from rcfif_sym.shape.applied_conditions import BendRule, Frame, Rule, SlopeRule, ValueRule, tightest
from rcfif_sym.shape.auto import asked_of
from rcfif_sym.shape.requirement import BENDS, TRENDS, Band, Shape, read_band
from rcfif_sym.spline.cubic import RationalCubicFIF
from rcfif_sym.spline.hermite import HermiteFIF

OTHER_SCHEME = "the paper's conditions apply to its own spline only, a RationalCubicFIF"
# So many intervals at a time, to bound the memory that rationals take.
_BLOCK = 20_000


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
    theorems = paper_theorems(spline, shape, bounds=bounds, slope_bounds=slope_bounds)
    return conditions_on(theorems, np.arange(len(spline.knots) - 1))


def conditions_on(theorems: list["Theorem"], intervals: Array) -> list[Condition]:
    """The conditions on some intervals, given by their indices in order."""
    found = [condition for theorem in theorems for condition in theorem.conditions(intervals)]
    return sorted(found, key=lambda condition: condition.interval)


def paper_theorems(
    spline: HermiteFIF, shape: Shape = (), *, bounds: Any = None, slope_bounds: Any = None
) -> list["Theorem"]:
    """The theorems behind `paper_conditions`, with nothing worked out yet."""
    if not isinstance(spline, RationalCubicFIF):
        raise InputError(f"{OTHER_SCHEME}; `certify` decides for any scheme")
    need = asked_of(spline, shape, bounds)
    found = []
    for sign in (1, -1):
        found += [on_slopes(spline, 1, sign, need.slope(sign))]
        found += [on_slopes(spline, 2, sign, need.bend(sign))]
    # On a monotone interval the knots decide a bound, and no further condition is needed.
    free = ~need.monotone
    found.append(Theorem(spline, ValueRule, need.positive & free, 1, "positive", "section 5(i)"))
    bands: list[tuple[type[Rule], str, Array, Band]] = [(ValueRule, "S", free, need.bounds)]
    bands += [(SlopeRule, "S′", np.ones_like(free), read_band(slope_bounds, "slope_bounds"))]
    for kind, name, where, band in bands:
        for edge, other, side in ((*band, 1), (*band[::-1], -1)):
            if edge is not None:
                words = f"{name} {'≥' if side > 0 else '≤'} {show(edge)}"
                found.append(
                    Theorem(spline, kind, where, side, words, "section 5(ii)", edge, other)
                )
    return [theorem for theorem in found if theorem.where.any()]


def on_slopes(spline: RationalCubicFIF, nu: int, sign: int, where: Array) -> "Theorem":
    """Theorem 4.1 for the sign of S′, or Theorem 4.2 for that of S″."""
    kind, names = ((SlopeRule, TRENDS), (BendRule, BENDS))[nu - 1]
    return Theorem(spline, kind, where, sign, [*names][sign < 0], f"Theorem 4.{nu}")


@dataclass(frozen=True, eq=False)
class Theorem:
    """One rule on the intervals `where` of a spline. `other` is the far edge of a band."""

    spline: RationalCubicFIF
    kind: type[Rule]
    where: Array
    side: int
    shape: str
    source: str
    edge: Exact = 0
    other: Exact | None = None

    @property
    def met(self) -> Array:
        """For each interval in `where`, whether its condition holds."""

        def check() -> Array:
            intervals = np.flatnonzero(self.where)
            blocks = np.split(intervals, range(_BLOCK, len(intervals), _BLOCK))
            return np.concatenate([self._on(block).met for block in track(blocks, "Checking")])

        key = self.kind, self.side, self.edge, self.other, self.where.tobytes()
        return self.spline._remember(key, check)

    def conditions(self, intervals: Array) -> Iterator[Condition]:
        """The details on those of the intervals that it applies to."""
        if not len(intervals := intervals[self.where[intervals]]):
            return
        rule, alpha, r, admitted, least_r, met = self._on(intervals)
        either_sign = self.other is not None
        bounds, cap = rule.alpha_bounds(), _cap(rule)
        largest = np.maximum(tightest(cap, bounds), 0)
        if either_sign:
            largest = np.where(alpha < 0, -np.maximum(tightest(cap, bounds, -1), 0), largest)
        no_room = np.logical_or.reduce([room < 0 for room, _ in bounds])
        for k, i in enumerate(intervals.tolist()):
            fault = None
            if not admitted[k]:
                fault = _alpha_fault(alpha[k], largest[k], no_room[k], either_sign)
            elif r[k] < least_r[k]:
                fault = _compared("r", r[k], "below", exact(least_r[k]))
            elif not met[k]:
                fault = "α is not 0, and the rest of its piece need not have this shape"
            r_bound = fraction(exact(least_r[k])) if admitted[k] else None
            numbers = fraction(alpha[k]), fraction(exact(largest[k])), fraction(r[k]), r_bound
            yield Condition(i + 1, self.shape, self.source, *numbers, fault is None, fault)

    def _on(self, intervals: Array) -> "_Checked":
        """The work is done on the knots of these intervals and the ends of their pieces alone."""
        spline, joints = self.spline, self.spline.joints
        piece = np.searchsorted(joints, intervals, "right")
        knots = np.unique(
            np.concatenate([intervals, intervals + 1, joints[piece - 1], joints[piece]])
        )
        x, y, d = (column.exact[knots] for column in (spline.knots, *spline.jets))
        frame = Frame(Mesh(x, np.flatnonzero(np.isin(knots, joints))), y, d)
        alphas = spline.scalings.exact[knots[:-1]]
        anchor = self.edge if self.other is None else np.where(alphas < 0, self.other, self.edge)
        rule = self.kind(frame, np.isin(knots[:-1], intervals), self.side, self.edge, anchor)
        alpha, r = alphas[rule.index], spline.tensions.exact[intervals]
        admitted, least_r = rule.admits(alphas), rule.least_r(alphas)
        alone: Any = True
        if alpha.any():
            admitted &= (abs(alpha) < _cap(rule)) & ((self.other is not None) | (alpha >= 0))
            alone = (alpha == 0) | spline.mesh().throughout(self.where)[intervals]
        return _Checked(rule, alpha, r, admitted, least_r, admitted & (r >= least_r) & alone)


class _Checked(NamedTuple):
    rule: Rule
    alpha: Array
    r: Array
    admitted: Array
    least_r: Array
    met: Array


def _cap(rule: Rule) -> Array:
    return rule.a**2 if isinstance(rule, BendRule) else rule.a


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
