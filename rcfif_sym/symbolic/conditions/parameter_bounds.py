"""Turns "these polynomials are ≥ 0" into bounds on parameters, where it can.

A polynomial that is linear in a parameter t gives a bound if its slope has one sign. One of higher
degree is written Σ tʲ (gain_j − loss_j), with gains that are plainly ≥ 0; then t ≥ 0 and
t · gain_{j+1} ≥ loss_j for each j are enough. Nothing here is trusted: `conditions` certifies it.
"""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from rcfif_sym.proof.polynomials import (
    Poly,
    cancel,
    names_in,
    positive_part,
    powers,
    primitive,
    substitute,
    variables_of,
)
from rcfif_sym.symbolic.conditions.sign_domain import Region
from rcfif_sym.symbolic.grouping import write, write_inequality, write_quotient
from rcfif_sym.symbolic.inequality import Inequality


@dataclass(frozen=True)
class Bound(Inequality):
    """An inequality, solved for `parameter` if there is one. `side` is the sign of its slope."""

    parameter: str | None = None
    side: int = 1

    @property
    def divisor(self) -> list[Inequality]:
        """What must hold for the solved form to say the same as the inequality."""
        slopes = powers(self.excess, self.parameter)[1:] if self.parameter else []
        return [Inequality(self.side * x, strict=True) for x in slopes if not x.is_constant()]

    def __str__(self) -> str:
        equal = "" if self.strict else "="
        if not self.parameter:
            short = len(self.excess) <= 4
            return write_inequality(self) if short else f"{write(self.excess)} >{equal} 0"
        rest, slope = powers(self.excess, self.parameter)
        limit = write_quotient(*cancel(-self.side * rest, self.side * slope))
        return f"{self.parameter} {'>' if self.side > 0 else '<'}{equal} {limit}"


@dataclass(frozen=True)
class Chart:
    """Coordinates in which the data's hypotheses say that some variables are ≥ 0.

    `into` and `back` are the substitutions, and `free` lists the variables that have no sign.
    """

    into: Mapping[str, Poly]
    back: Mapping[str, Poly]
    free: Collection[str]

    def gain(self, poly: Poly) -> Poly:
        """The terms that are plainly ≥ 0 in these coordinates."""
        return substitute(positive_part(substitute(poly, self.into), self.free), self.back)


def solve(
    polys: Sequence[Poly], names: Sequence[str], region: Region, chart: Chart | None = None
) -> list[Bound]:
    """Bounds that make all `polys` ≥ 0, on the first parameter in `names` that will serve.

    Without a `chart`, only the polynomials that are linear in a parameter are solved.
    """
    found: list[Bound] = []
    for poly in sorted(polys, key=len):
        used = [name for name in names if name in names_in(poly)]
        ways = (
            _linear(poly, name, region, found) or _split(poly, name, region, chart, found)
            for name in used
        )
        for bound in next(filter(None, ways), [Bound(poly)]):
            same = [k for k, known in enumerate(found) if known.excess == bound.excess]
            if not same:
                found.append(bound)
            elif bound.strict:
                found[same[0]] = bound
    return found


def _linear(poly: Poly, name: str, region: Region, earlier: Sequence[Bound]) -> list[Bound]:
    if len(terms := powers(poly, name)) != 2:
        return []
    slope = region.open_part(terms[1], strict=True)
    if slope.is_constant():
        return [Bound(poly, False, name, 1 if slope == 1 else -1)]
    for bound in earlier:
        if bound.parameter and bound.excess == slope:
            # Made strict, the earlier bound gives the slope its sign.
            return [Bound(slope, True, bound.parameter, bound.side), Bound(poly, False, name)]
    return []


def _split(
    poly: Poly, name: str, region: Region, chart: Chart | None, earlier: Sequence[Bound]
) -> list[Bound]:
    if chart is None or len(powers(poly, name)) < 3:
        return []
    t = variables_of(poly)[name]
    side, offset = _direction(name, earlier)
    tension = side * t + offset
    terms = powers(substitute(poly, {name: side * (t - offset)}), name)
    bounds = [Bound(primitive(tension), False, name, side)]
    for low, high in pairwise([*terms, 0 * t]):
        if loss := chart.gain(low) - low:
            need = region.open_part(chart.gain(high) * tension - loss)
            if not (bound := _linear(need, name, region, [])):
                return []
            bounds += bound
    return bounds


def _direction(name: str, earlier: Sequence[Bound]) -> tuple[int, Poly]:
    """The sign and the k for which the earlier bounds all hold ±t + k up, as in v + 3u ≥ us/q.

    Splitting in powers of that sum loses nothing to the accident of how t was defined.
    """
    found = {}
    for bound in earlier:
        if bound.parameter == name:
            rest, slope = powers(bound.excess, name)
            offset = rest // (bound.side * slope)
            found[bound.side, str(offset)] = (bound.side, offset)
    sides = {side for side, _ in found}
    return next(iter(found.values())) if len(found) == 1 else (max(sides, default=1), 0)
