"""How far a fractal spline S is from the classical spline s with the same data (α = 0)."""

from dataclasses import dataclass
from fractions import Fraction

from gmpy2 import mpq

from rcfif_sym.fractal.exact.series import Series
from rcfif_sym.numbers import Exact, fraction
from rcfif_sym.spline.cubic import RationalCubicFIF
from rcfif_sym.spline.hermite import HermiteFIF
from rcfif_sym.study.bounds.from_classical import paper_bound, sharper_bound
from rcfif_sym.study.function.values import magnitude
from rcfif_sym.study.measuring.largest_gap import largest_gap

_SPARE_BITS = 64


@dataclass(frozen=True)
class Distance:
    """‖S − s‖ lies between `measured` and `sharper`."""

    #: |S − s| at the point `where`, the largest that was found.
    measured: Fraction
    where: Fraction
    #: max |α_i| ‖s − b_i‖ / (1 − max |α_i|), for b_i with the end data and the i-th denominator.
    sharper: Fraction
    #: (3.14), with (3.15) and (3.16). None for a scheme other than the paper's.
    paper: Fraction | None


def distance(S: HermiteFIF) -> Distance:
    """The measured distance and both bounds. For a pasted spline, the largest over its pieces."""
    sharper = sharper_bound(S)
    size, where = max(_measured(piece, sharper) for piece in _pieces(S))
    paper = fraction(paper_bound(S)) if isinstance(S, RationalCubicFIF) else None
    return Distance(fraction(size), fraction(where), fraction(sharper), paper)


def _pieces(S: HermiteFIF) -> tuple[HermiteFIF, ...]:
    return S.pieces if S.breaks else (S,)


def _measured(S: HermiteFIF, bound: Exact) -> tuple[Exact, Exact]:
    if not bound:
        return mpq(0), S.knots[0]
    scale = max(abs(term).max() for term in S.system().P)
    bits = _SPARE_BITS + max(magnitude(scale / bound), 0)
    s = Series(S.classical().system())
    return largest_gap(S.system(), lambda x: s.enclose(x, bits)[0], bits)
