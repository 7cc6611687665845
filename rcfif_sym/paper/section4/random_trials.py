"""Each theorem, tried on random splines against the evaluator.

The proofs reason about formulas. These checks draw parameters up to the edges of a theorem's
conditions and look at the curve itself, so they would catch a slip between the two.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import cache, partial
from itertools import cycle, islice
from typing import Any

from hypothesis import strategies as st

from rcfif_sym.fractal.exact.ranges import largest_sizes
from rcfif_sym.numbers import fraction, show
from rcfif_sym.paper.common.samples import apart, breach, by_mpmath, faulty_join, spread_over
from rcfif_sym.proof import Claim, Effort, Outcome, Verdict, cases, for_all
from rcfif_sym.proof.claims import Check
from rcfif_sym.shape.requirement import BENDS, TRENDS
from rcfif_sym.spline.cubic import RationalCubicFIF
from rcfif_sym.spline.loading import paste
from rcfif_sym.strategies import bounded_slope_splines, datasets, splines
from rcfif_sym.study.bounds.from_classical import sharper_bound

#: A strategy, and a function that says what is wrong with one of its examples, if anything is.
Trial = tuple[st.SearchStrategy[Any], Callable[[Any], str | None]]

#: How many maps make the short cell on which a chord is compared with S′.
_CELL_DEPTH = 24


def shape_fault(S: RationalCubicFIF, shapes: tuple[str, ...]) -> str | None:
    """Values of S that contradict one of the shapes."""
    sample = cache(partial(spread_over, S))
    return next(filter(None, (breach(shape, sample) for shape in shapes)), None)


def chord_fault(S: RationalCubicFIF) -> str | None:
    """A short chord of S whose slope is farther from S′ than the mean value theorem allows."""
    first, mesh = S.system(1), S.mesh()
    steepness = largest_sizes(first.derivative)[0]
    # `swing` bounds how much S′ varies on the cell. A map scales that, and its rational part adds.
    swing = 2 * largest_sizes(first)[0] / (1 - abs(first.c).max())
    start, width = 0, 1
    for i in islice(cycle(range(len(mesh.h))), _CELL_DEPTH):
        start, width = mesh.tau[i] + mesh.a[i] * start, mesh.a[i] * width
        swing = abs(first.c[i]) * swing + steepness * mesh.H[i] * width
    left, run = S.x[0] + fraction(start * mesh.H[0]), fraction(width * mesh.H[0])
    bottom, top = S.exact(left), S.exact(left + run)
    if bottom is None or top is None:
        return f"S has no exact value at {left} or {left + run}, though they are images of knots"
    chord, slope = (top - bottom) / run, by_mpmath(S, left + run / 2, 1)
    if slope.low - swing <= chord <= slope.high + swing:
        return None
    return f"S′({slope.x}) ≈ {show(slope.low)}, but a chord across it has slope {show(chord)}"


def rectangle_fault(example: tuple[RationalCubicFIF, Fraction]) -> str | None:
    """A value of S′ outside [0, M]."""
    S, M = example
    outside = (u for u in spread_over(S, 1) if u.high < 0 or u.low > M)
    return next((f"S′({u.x}) ≈ {show(u.low)} is outside [0, {M}]" for u in outside), None)


def distance_fault(S: RationalCubicFIF, bound: Fraction) -> str | None:
    """A point where S is farther than `bound` from the classical spline."""
    for u, v in zip(spread_over(S, 0), spread_over(S.classical(), 0), strict=True):
        if (gap := apart(u, v)) > bound:
            return f"|S − s| is {show(gap)} at {u.x}, above the bound {show(bound)}"
    return None


def _pasted_fault(pieces: tuple[RationalCubicFIF, ...], bends: bool) -> str | None:
    S = paste(pieces)
    sample = cache(partial(spread_over, S))

    def fault_on(piece: RationalCubicFIF) -> str | None:
        ends = piece.d if bends else piece.y
        shape = list(BENDS if bends else TRENDS)[ends[-1] < ends[0]]
        return breach(shape, lambda nu: [u for u in sample(nu) if piece.x[0] <= u.x <= piece.x[-1]])

    return faulty_join(S) or next(filter(None, map(fault_on, pieces)), None)


def _pasted(shape: str) -> Trial:
    # Drawn as pieces, so that a witness shows where they meet.
    return splines(shape).map(lambda S: S.pieces), partial(_pasted_fault, bends=shape == "coconvex")


def _shaped(*shapes: str, rough: bool = False) -> Trial:
    """Data with all the shapes, and parameters that are chosen for the first alone."""
    data = datasets(shapes) if len(shapes) > 1 else None
    return splines(shapes[0], data, rough=rough), partial(shape_fault, shapes=shapes)


def on_random_splines(trials: Mapping[str, Trial]) -> Check:
    """A check that runs each named trial, and is refuted by the first fault, once shrunk."""

    def holds(fault_in: Callable[[Any], str | None], example: Any) -> None:
        if fault := fault_in(example):
            raise AssertionError(fault)

    def parts() -> Iterator[Check]:
        for title, (strategy, fault_in) in trials.items():
            yield for_all(strategy, partial(holds, fault_in), title)

    def check(effort: Effort) -> Outcome:
        outcome = cases(parts)(effort)
        if outcome.verdict is not Verdict.TESTED:
            return outcome
        counts = " or ".join(dict.fromkeys(step.evidence for step in outcome.steps))
        scope = "each of " if len(trials) > 1 else ""
        return replace(outcome, evidence=f"{counts} for {scope}{', '.join(trials)}")

    return check


def property_claim(theorem: str, where: str, statement: str, check: Check) -> Claim:
    """The claim that a theorem survives a trial against the evaluator."""
    return Claim(f"{theorem}.property", where, statement, check, expected=Verdict.TESTED)


def _claim(theorem: str, where: str, statement: str, trials: Mapping[str, Trial]) -> Claim:
    return property_claim(theorem, where, statement, on_random_splines(trials))


CLAIMS = (
    _claim(
        "thm-3.1",
        "Theorem 3.1",
        "For random data, |α_i| < a_i and r_i > −1, the computed S and S′ reach the given values"
        " and slopes from both sides of each knot, and S′ agrees with a short chord of S.",
        {"any data": (splines(), lambda S: faulty_join(S) or chord_fault(S))},
    ),
    _claim(
        "thm-4.1",
        "Theorem 4.1",
        "For random monotone data and parameters up to the theorem's bounds, the computed S′ keeps"
        " its sign.",
        {trend: _shaped(trend) for trend in TRENDS},
    ),
    _claim(
        "thm-4.2",
        "Theorem 4.2",
        "For random convex or concave data and parameters up to the theorem's bounds, the computed"
        " S′ is monotone.",
        {bend: _shaped(bend) for bend in BENDS},
    ),
    _claim(
        "thm-4.3",
        "Theorem 4.3",
        "For random data that are monotone as well as convex or concave, parameters chosen by"
        " Theorem 4.2 alone give a computed S with both shapes.",
        {f"{trend} {bend}": _shaped(bend, trend) for bend in BENDS for trend in TRENDS},
    ),
    _claim(
        "sec-5.i",
        "Section 5(i)",
        "For random positive data and parameters up to the stated bounds, the computed S is never"
        " negative.",
        {"positive data": _shaped("positive")},
    ),
    _claim(
        "sec-5.ii",
        "Section 5(ii)",
        "For random increasing data, and scalings of either sign up to the bounds for a given M,"
        " the computed S′ stays in [0, M].",
        {"α of either sign": (bounded_slope_splines(), rectangle_fault)},
    ),
    _claim(
        "sec-5.iii",
        "Section 5(iii)",
        "Random pieces of alternating shape paste into a spline whose computed S and S′ are"
        " continuous at the knots, and which keeps each piece's shape.",
        {shape: _pasted(shape) for shape in ("comonotone", "coconvex")},
    ),
    _claim(
        "new.convexity",
        "Beyond the paper",
        "For random convex or concave data, with α_i up to a_i in place of a_i², the computed S′"
        " is monotone.",
        {bend: _shaped(bend, rough=True) for bend in BENDS},
    ),
    _claim(
        "new.distance",
        "Beyond the paper",
        "For random splines, the computed |S − s| never exceeds"
        " max |α_i| ‖s − b_i‖ / (1 − max |α_i|).",
        {"any data": (splines(), lambda S: distance_fault(S, fraction(sharper_bound(S))))},
    ),
)
