"""What a convergence study returns."""

import math
import sys
from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_HALF_EVEN, Context, Decimal
from typing import Literal, TypeAlias

import gmpy2

from rcfif_sym.numbers import Exact

#: A float, or a `Decimal` if it is beyond the range of floats.
Size: TypeAlias = float | Decimal


@dataclass(frozen=True)
class Row:
    """One mesh. A bound is None where it does not apply."""

    intervals: int
    #: The width of the widest interval.
    h: Size
    #: The largest |f − S| that was found; 0 if it is below the rounding of `digits` digits.
    error: Size
    #: Theorem 3.2, for f in C⁴.
    bound: Size | None
    #: The slope of log(error) against log(h) since the mesh before, if both errors are above 0.
    order: float | None
    #: Theorem 3.3, for f in C¹.
    bound_c1: Size | None
    #: The better of the two, with the sharper bound on ‖S − s‖ in place of (3.14).
    sharper: Size | None
    #: The x at which the error was found.
    where: Size | None
    digits: int


@dataclass(frozen=True)
class Study:
    """The errors of the splines through one function, on finer and finer meshes."""

    #: The function and the settings, in a sentence.
    setup: str
    #: The order observed between the two finest meshes.
    order: float | None
    rows: tuple[Row, ...]
    #: How the norms of f's derivatives in the bounds were found; None if no bound applies.
    norms: Literal["rigorous", "sampled"] | None
    #: What a reader must know to trust the figures.
    notes: tuple[str, ...]


def size(value: Exact, upwards: bool = False) -> Size:
    """A rational to the precision of a float: the nearest, or for a bound the next above."""
    if value and not sys.float_info.min <= abs(value) < sys.float_info.max:
        context = Context(prec=17, rounding=ROUND_CEILING if upwards else ROUND_HALF_EVEN)
        return context.divide(int(value.numerator), int(value.denominator))
    nearest = float(value)
    return math.nextafter(nearest, math.inf) if upwards and nearest < value else nearest


def observed_order(coarse: tuple[Exact, Exact], fine: tuple[Exact, Exact]) -> float | None:
    """The order between two pairs (h, error); None if either error is 0."""
    if not (coarse[1] and fine[1]):
        return None
    log = gmpy2.context(precision=53).log
    return float(log(coarse[1] / fine[1])) / float(log(coarse[0] / fine[0]))
