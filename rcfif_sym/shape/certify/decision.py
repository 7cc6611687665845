"""Decides the shape of any spline: a proof, a witness, or neither within the work limit."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from rcfif_sym.errors import InputError
from rcfif_sym.fractal.coupled.sign import decide_coupled
from rcfif_sym.fractal.mesh import SMALL, interval_name
from rcfif_sym.fractal.sign.bisection import Budget, Refuted
from rcfif_sym.fractal.sign.decide import WORK, budget_for, decide
from rcfif_sym.fractal.sign.questions import NonDecreasing, NonNegative
from rcfif_sym.numbers import Array, Exact, fraction, quoted, show, to_text, whole_number
from rcfif_sym.shape.auto import asked_of, is_auto
from rcfif_sym.shape.certify.corners import decide_bend_with_corners
from rcfif_sym.shape.constraints.barrier import Barrier
from rcfif_sym.shape.constraints.deciding import decide_clearance
from rcfif_sym.shape.constraints.reading import read_barriers
from rcfif_sym.shape.on_log_axes import refuse_levels, shape_of_logarithms
from rcfif_sym.shape.requirement import BENDS, TRENDS, Band, Requirement, Shape, read_band
from rcfif_sym.shape.theorems import on_slopes
from rcfif_sym.spline.cubic import RationalCubicFIF
from rcfif_sym.spline.curve import Curve
from rcfif_sym.spline.extensions.hidden import HiddenVariableFIF
from rcfif_sym.spline.hermite import HermiteFIF
from rcfif_sym.spline.logarithmic.curve import LogSpline

_PRIMES = ("S", "S′")


@dataclass(frozen=True)
class Certification:
    """`holds` is True (proved), False (see `witness`) or None (see `reason`).

    A witness is one exact abscissa where S or S′ has the wrong sign, or two, in order, where S′ is
    out of order. A scheme that is only continuous takes one more, and they speak of S alone.
    """

    holds: bool | None
    witness: tuple[Fraction, ...] | None
    reason: str

    def __bool__(self) -> bool:
        return self.holds is True


class _Question(NamedTuple):
    """Is sign · (the ν-th derivative − level) ≥ 0 on the intervals `where`?"""

    nu: int
    sign: int
    level: Exact
    where: Array

    @property
    def name(self) -> str:
        if self.level or (self.nu, self.sign) == (0, -1):
            relation = "≥" if self.sign > 0 else "≤"
            return f"kept to {_PRIMES[self.nu]} {relation} {show(self.level, 10)}"
        return (["positive"], [*TRENDS], [*BENDS])[self.nu][self.sign < 0]


def certify(
    spline: Curve | LogSpline,
    shape: Shape = (),
    *,
    bounds: Any = None,
    slope_bounds: Any = None,
    above: Any = None,
    below: Any = None,
    work: int = WORK,
) -> Certification:
    """Prove or refute, in exact arithmetic, that a spline has a shape.

    `shape` is as for `fit`. `bounds` and `slope_bounds` are pairs (low, high) that S and S′ must
    keep. `above` and `below` are curves that S must not cross, as for `fit`. `work` limits the
    search; the default takes a few seconds at most on a short spline.
    """
    if isinstance(spline, LogSpline):
        refuse_levels(spline.log, bounds, slope_bounds=slope_bounds, above=above, below=below)
        return _on_log_axes(spline, shape, bounds, work)
    if not isinstance(spline, HermiteFIF):
        if isinstance(spline, Curve):
            reason = f"certify decides ordinary splines, and this is none: {spline.unlike_a_spline}"
            return Certification(None, None, reason)
        raise InputError(f"certify needs a spline, not {quoted(spline)}")
    # Where S may have a corner, two convex ranges that meet are not one convex range.
    parts: list[Shape] = [shape]
    if isinstance(shape, Mapping) and shape and not spline.smoothness:
        parts = [{ends: names} for ends, names in shape.items()]
    slopes = read_band(slope_bounds, "slope_bounds")
    needs = (asked_of(spline, part, bounds) for part in parts)
    questions = [question for need in needs for question in _questions(need, slopes, spline)]
    barriers = read_barriers(spline.knots, above, below)
    if not questions and not barriers:
        raise InputError("there is nothing to certify: name a shape, or give bounds or a curve")
    budget = budget_for(len(spline.knots) - 1, whole_number(work, "work"))
    # Where a derivative is proved to keep one sign, the one below it is decided by the knots.
    one_signed = np.zeros((4, len(spline.knots) - 1), bool)
    undecided = []
    for question in questions:
        try:
            left_open = _answer(spline, question, one_signed[question.nu + 1], budget)
        except Refuted as refuted:
            witness = tuple(fraction(x) for x, _ in refuted.points)
            return Certification(False, witness, _refutation(question, refuted.points))
        if left_open is not None:
            undecided.append((question.name, left_open))
        elif not question.level:
            one_signed[question.nu] |= question.where
    for barrier in barriers:
        try:
            left_open = decide_clearance(spline.system(), barrier, budget)
        except Refuted as refuted:
            [(x, gap)] = refuted.points
            return Certification(False, (fraction(x),), _crossing(barrier, x, gap))
        if left_open is not None:
            undecided.append((barrier.words, left_open))
    for name, left_open in undecided:
        reason = (
            f"whether S is {name} stayed open from {interval_name(spline.knots, left_open)} on: the"
            f" search found neither a proof nor a witness in {budget.cells:,} cells, within the"
            f" work limit of {work:,}"
        )
        return Certification(None, None, reason)
    return Certification(True, None, _proof(budget))


def _on_log_axes(model: LogSpline, shape: Shape, bounds: Any, work: int) -> Certification:
    named = (model.shape or ()) if is_auto(shape) else shape
    inner = shape_of_logarithms(model.axes, named)
    if named and bounds is None and not (any(inner.values()) if isinstance(inner, dict) else inner):
        return Certification(True, None, "proved: a power of 10 is positive")
    found = certify(model.spline, inner, bounds=bounds, work=work)
    return found if found else replace(found, reason=f"with {model.axes.words}, {found.reason}")


def _questions(need: Requirement, slopes: Band, spline: HermiteFIF) -> Iterator[_Question]:
    for nu, rows in ((2, need.bend), (1, need.slope)):
        yield from (_Question(nu, sign, 0, rows(sign)) for sign in (1, -1) if rows(sign).any())
    for level, sign in zip(slopes, (1, -1), strict=True):
        if level is not None:
            if not spline.smoothness:
                raise InputError("slope_bounds need a spline with a continuous derivative")
            yield _Question(1, sign, level, np.ones_like(need.curved))
    yield from (_Question(0, sign, level, where) for level, sign, where in need.edges())


def _answer(spline: HermiteFIF, question: _Question, monotone: Array, budget: Budget) -> int | None:
    """None for a proof, or an interval that stayed open; `Refuted` for a witness."""
    nu, sign, level, where = question
    if len(spline.knots) > SMALL and _is_evident(spline, question, monotone):
        return None
    if isinstance(spline, HiddenVariableFIF) and spline.unlike_a_spline:
        if nu == 2:
            return decide_coupled(spline.coupled(1).above(0, sign), NonDecreasing(), where, budget)
        coupled = spline.coupled(nu).above(level, sign)
        return decide_coupled(coupled, NonNegative(), where, budget, monotone)
    if nu > spline.smoothness + 1:
        return decide_bend_with_corners(spline.system().above(0, sign), where, budget.work)
    if nu == 2 or nu > spline.smoothness:
        # S″ may not exist, so convexity is asked of S′ as an order.
        return decide(spline.system(nu - 1).above(0, sign), NonDecreasing(), where, budget)
    return decide(spline.system(nu).above(level, sign), NonNegative(), where, budget, monotone)


def _is_evident(spline: HermiteFIF, question: _Question, monotone: Array) -> bool:
    """A quick proof for a long spline: from its knots, or from the paper's conditions.

    Those are conditions on the coefficients too, but far fewer operations check them.
    """
    nu, sign, level, where = question
    if not nu and monotone[where].all():
        outside = spline.jets[0].compare(level) == -sign
        return not (where & (outside[:-1] | outside[1:])).any()
    if not nu or level or not isinstance(spline, RationalCubicFIF):
        return False
    return bool(on_slopes(spline, nu, sign, where).met.all())


def _refutation(question: _Question, points: list[tuple[Exact, Exact]]) -> str:
    name = _PRIMES[question.nu - len(points) + 1]
    values = [question.sign * value + question.level for _, value in points]
    terms = [f"{name}({_abscissa(x)})" for x, _ in points]
    above, below = ("above", "below")[:: question.sign]
    if len(points) == 1:
        gap = f", by {show(abs(points[0][1]), 3)}" if question.level else ""
        facts = f"{terms[0]} = {show(values[0])} is {below} {show(question.level, 10)}{gap}"
    elif len(points) == 2:
        facts = (
            f"{terms[0]} = {show(values[0])} is {above} {terms[1]} = {show(values[1])},"
            f" by {show(abs(values[0] - values[1]), 3)}"
        )
    else:
        facts = f"{terms[1]} is {above} the chord from {terms[0]} to {terms[2]}"
    return f"S is not {question.name}: {facts}"


def _crossing(barrier: Barrier, x: Exact, gap: Exact) -> str:
    g, wrong = barrier.at(x), "below" if barrier.side > 0 else "above"
    return (
        f"S is not {barrier.words}: S({_abscissa(x)}) = {show(g + barrier.side * gap)} is {wrong}"
        f" {show(g)}, by {show(-gap, 3)}"
    )


def _abscissa(x: Exact) -> str:
    text = to_text(x)
    return text if len(text) <= 24 else f"≈{show(x, 20)}"


def _proof(budget: Budget) -> str:
    if budget.cells:
        cells = "1 cell" if budget.cells == 1 else f"{budget.cells:,} cells"
        return f"proved in exact arithmetic, on {cells} of the address tree"
    return "proved in exact arithmetic, from the coefficients of the rational parts"
