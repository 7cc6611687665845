"""The error bounds of Theorems 3.2 and 3.3 for one spline, with |α|∞ = max |α_i|."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from rcfif_sym.numbers import Exact
from rcfif_sym.spline.cubic import RationalCubicFIF
from rcfif_sym.study.bounds import formulas as bounds
from rcfif_sym.study.bounds.from_classical import Sizes, paper_bound, sharper_bound


class ErrorBounds(NamedTuple):
    """Bounds on ‖f − S‖. Each is None where f is not smooth enough for it."""

    c4: Exact | None = None
    c1: Exact | None = None
    #: The least bound on ‖f − s‖, plus the sharper bound on ‖S − s‖.
    sharper: Exact | None = None


def error_bounds(
    S: RationalCubicFIF,
    norms: Sequence[Exact],
    slope_error: Exact | None,
    known: Iterable[Exact] = (),
) -> ErrorBounds:
    """`norms` bound ‖f‖, ‖f′‖, … as far as those are continuous; `slope_error` is max |f′ − d|.

    `known` holds other bounds on ‖f − s‖, for `sharper` to choose from.
    """
    if len(norms) < 2:
        return ErrorBounds()
    h, c, r, _, d, _ = Sizes.of(S)
    # By the mean value theorem ω(f; h) ≤ h ‖f′‖.
    omega = min(h * norms[1], 2 * norms[0])
    c1, c4 = bounds.continuity_error(h, c, r, d, omega), None
    if len(norms) > 4 and slope_error is not None:
        tension = abs(S.tensions.exact - 3).max()
        c4 = bounds.classical_error(h, c, tension, slope_error, *norms[2:5])
    distance, sharper = paper_bound(S), sharper_bound(S)
    if c4 is None:
        return ErrorBounds(None, c1 + distance, min([c1, *known]) + sharper)
    return ErrorBounds(c4 + distance, c1 + distance, min(c4, c1, *known) + sharper)
