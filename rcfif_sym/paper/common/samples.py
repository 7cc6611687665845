"""Looks for a breach of shape among values of a spline, using the evaluator alone.

The property checks search with it. It shares nothing with `certify` or with the theorems'
conditions.
"""

from collections.abc import Callable, Iterable
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from rcfif_sym.numbers import exact, fraction, show, to_text
from rcfif_sym.spline.hermite import HermiteFIF

#: For each shape: the derivative that it speaks of, and that derivative's sign.
_MEANINGS = {
    "positive": (0, 1),
    "increasing": (1, 1),
    "decreasing": (1, -1),
    "convex": (2, 1),
    "concave": (2, -1),
}
#: A share of a range with a large prime denominator, so that its orbit seldom closes.
_OFF_GRID = Fraction(3_819, 9_973)
_MOST_POINTS = 64
_DIGITS = 12


class Sample(NamedTuple):
    """The value at x lies between `low` and `high`."""

    x: Fraction
    low: Fraction
    high: Fraction


def apart(u: Sample, v: Sample) -> Fraction:
    """How far apart two values are at least; not positive if they may be equal."""
    return max(u.low - v.high, v.low - u.high)


def by_mpmath(S: HermiteFIF, x: Fraction, nu: int) -> Sample:
    """The mpmath evaluator's value, widened by the digits that it does not promise."""
    value = fraction(exact(S.mp(x, nu, _DIGITS)))
    slack = abs(value) / 10 ** (_DIGITS - 1)
    return Sample(x, value - slack, value + slack)


def enclosed(S: HermiteFIF, xs: Iterable[Fraction], nu: int, dps: int = 50) -> list[Sample]:
    """Rigorous enclosures at these points."""
    return [Sample(x, *S.enclose(x, nu, dps)) for x in xs]


def spread_over(S: HermiteFIF, nu: int) -> list[Sample]:
    """In order: exact values at some dozens of knot images, and mpmath's at a point off them."""
    depth, count = 1, max(2, *np.diff(S.joints))
    while count ** (depth + 2) <= _MOST_POINTS:
        depth += 1
    found = [Sample(x, value, value) for x, value in S.points(depth, nu)]
    return sorted([*found, by_mpmath(S, S.x[0] + _OFF_GRID * (S.x[-1] - S.x[0]), nu)])


def breach(shape: str, sample: Callable[[int], list[Sample]]) -> str | None:
    """What contradicts `shape`, if anything. `sample(ν)` gives the ν-th derivative, in order."""
    nu, sign = _MEANINGS[shape]
    name, relation = ("S′" if nu else "S"), ("<" if sign > 0 else ">")

    def said(value: Sample) -> str:
        return f"{name}({to_text(value.x)}) ≈ {show((value.low + value.high) / 2)}"

    def below(u: Sample, v: Sample) -> bool:
        return u.high < v.low if sign > 0 else u.low > v.high

    if nu == 2:  # S″ may not exist, so ask whether S′ is in order
        faults = (f"{said(v)} {relation} {said(u)}" for u, v in pairwise(sample(1)) if below(v, u))
    else:
        zero = Sample(*[Fraction(0)] * 3)
        faults = (f"{said(u)} {relation} 0" for u in sample(nu) if below(u, zero))
    return next((f"not {shape}: {fault}" for fault in faults), None)


def faulty_join(S: HermiteFIF) -> str | None:
    """A knot at which the functional equation, from one side, misses the given value or slope."""
    for nu, name in enumerate(("S", "S′")):
        system, given = S.system(nu), S.jets[nu].exact
        for i, ends in enumerate(zip(system.mesh.first, system.mesh.last, strict=True)):
            for theta, side in enumerate(("right", "left")):
                limit = system.c[i] * given[ends[theta]] + system.R(i, exact(theta))
                if limit != given[i + theta]:
                    return (
                        f"from the {side} of {S.x[i + theta]}, {name} tends to {show(limit)},"
                        f" not to {show(given[i + theta])}"
                    )
    return None
