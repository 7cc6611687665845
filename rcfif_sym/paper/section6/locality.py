"""Sections 6.1 and 6.2: how far a change of one parameter spreads, and the tension effect."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from math import ceil

from rcfif_sym.fractal.exact.ranges import invariant_range, quotient_range
from rcfif_sym.numbers import fraction, show
from rcfif_sym.paper.common.samples import apart, enclosed
from rcfif_sym.paper.examples import label, parameter_name, spline
from rcfif_sym.paper.section6.tables import VARIANTS, changed_parameters
from rcfif_sym.proof import Claim, Outcome, Verdict, steps, written
from rcfif_sym.spline.cubic import RationalCubicFIF

#: Our reading of a change too small to see: this share of the curve's height.
_INVISIBLE = Fraction(1, 100)
# Chosen by experiment: fewer cells leave the bounds too loose for that.
_CELLS, _DIGITS = 150, 8


def _lemma() -> Iterator[Outcome]:
    yield written(
        """For j ≠ i the two have the same α_j and R_j, so (S − T)(L_j(x)) = α_j (S − T)(x). Hence
        |S − T| is at most |α_j| ‖S − T‖ on interval j, and as |α_j| < 1 the norm is attained on
        interval i."""
    )


def _gap(S: RationalCubicFIF, T: RationalCubicFIF, ends: tuple[Fraction, ...]) -> Fraction:
    """A rigorous bound on the largest |S − T| between `ends`.

    Adding a line makes both increasing, and then each lies between its values at a cell's ends.
    """
    start, end = ends
    step = (end - start) / _CELLS
    grid = [start + k * step for k in range(_CELLS + 1)]
    pairs = zip(*(enclosed(curve, grid, 0, _DIGITS) for curve in (S, T)), strict=True)
    across: Fraction = max(
        max(u1.high - v0.low, v1.high - u0.low) for (u0, v0), (u1, v1) in pairwise(pairs)
    )
    return across + step * max(Fraction(0), -_least_slope(S), -_least_slope(T))


def _least_slope(S: RationalCubicFIF) -> Fraction:
    first = S.system(1)
    return fraction(invariant_range(first.c, *quotient_range(first.P, first.D))[0])


def _rounded_up(bound: Fraction) -> str:
    return show(Fraction(ceil(bound * 10_000), 10_000))


def _nearly_local(name: str) -> Outcome:
    reference, symbol, i = VARIANTS[name]
    S, T, changed = spline(reference), spline(name), parameter_name(symbol, i)
    if changed_parameters(S, T) != [changed]:
        return Outcome.undecided(f"{label(name)} does not change {changed} alone")
    inside = _gap(S, T, S.x[i - 1 : i + 1])
    outside = inside * max(abs(alpha) for j, alpha in enumerate(S.alpha, 1) if j != i)
    evidence = f"{changed}: at most {_rounded_up(outside)} elsewhere"
    small = outside < _INVISIBLE * (max(S.y) - min(S.y))
    return (Outcome.proved if small else Outcome.undecided)(evidence)


def _tension() -> Iterator[Outcome]:
    S = spline("3b")
    ends = S.x[2:4]
    chord = RationalCubicFIF(ends, S.y[2:4])
    farthest = _gap(S, chord, ends)
    yield Outcome.proved(f"it is within {_rounded_up(farthest)} of the chord")
    middle = sum(ends, Fraction(0)) / 2
    for name in ("3a", "3c"):
        u, line = (enclosed(curve, [middle], 0)[0] for curve in (spline(name), chord))
        away = apart(u, line)
        evidence = f"{label(name)} is {show(away, 3)} away at {show(middle)}"
        yield (Outcome.proved if away > 2 * farthest else Outcome.undecided)(evidence)


_LOCALITY = ("lemma.locality",)

CLAIMS = (
    Claim(
        "lemma.locality",
        "Section 6.1",
        "If two splines S and T differ only in α_i and r_i, then on any other interval j, |S − T|"
        " is at most |α_j| times its largest value on interval i.",
        steps(_lemma),
        rests_on=("thm-3.1",),
        expected=Verdict.CITED,
    ),
    Claim(
        "sec-6.1.locality",
        "Section 6.1",
        "Changing α_1, α_2 or r_3 as in Fig. 1(b) to 1(d) has no perceptible effect in the other"
        " intervals, which we read as: less than 1% of the curve's height.",
        steps(lambda: map(_nearly_local, ("1b", "1c", "1d"))),
        rests_on=_LOCALITY,
    ),
    Claim(
        "sec-6.2.locality",
        "Section 6.2",
        "Changing α_3 from Fig. 3(a) to 3(b) is seen to affect the curve only in [x_3, x_4], which"
        " we read as in 6.1: elsewhere it moves by less than 1% of its height.",
        lambda _: _nearly_local("3b"),
        rests_on=_LOCALITY,
    ),
    Claim(
        "sec-6.2.locality.corrected",
        "Section 6.2",
        "Another id for sec-6.2.locality, which needs no correction.",
        lambda _: _nearly_local("3b"),
        rests_on=_LOCALITY,
    ),
    Claim(
        "sec-6.2.tension",
        "Section 6.2",
        "With a small α_3 and a large r_3, Fig. 3(b) is nearly straight on [x_3, x_4], which we"
        " read as: less than half as far from the chord as Fig. 3(a) and 3(c).",
        steps(_tension),
    ),
)
