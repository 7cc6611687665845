"""The error on one mesh, at a precision that resolves it."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

from gmpy2 import mpq

from rcfif_sym.errors import InputError, ShapeError
from rcfif_sym.fractal import bernstein
from rcfif_sym.numbers import Exact
from rcfif_sym.spline.cubic import RationalCubicFIF
from rcfif_sym.study.experiment import Experiment, Interpolant
from rcfif_sym.study.function.norms import Norms
from rcfif_sym.study.function.values import Function
from rcfif_sym.study.gap import Peak, largest_gap
from rcfif_sym.study.theorems import ErrorBounds, error_bounds

#: An error counts only if it is this many times the rounding.
_MARGIN = 10**12
#: The multiples of the precision that are tried before an error is called zero.
_LADDER = (1, 4)
#: The series of S is slow at many digits, and this many bits usually resolve the error.
_QUICK_BITS = 256


class Measurement(NamedTuple):
    """The findings on one mesh, unrounded."""

    intervals: int
    h: Exact
    error: Exact
    where: Exact
    bits: int
    bounds: ErrorBounds
    breach: str


def measure(f: Function, experiment: Experiment, norms: Norms, intervals: int) -> Measurement:
    """Interpolate f on one mesh. Threads may call this at once: each gets its own arithmetic."""
    for multiple in _LADDER:
        attempt = replace(f, bits=f.bits * multiple)
        try:
            made = experiment.interpolate(attempt, intervals)
        except InputError as error:
            # Rounding may have hidden a slope that the choice of r divides by.
            if isinstance(error, ShapeError) and multiple != _LADDER[-1]:
                continue
            raise type(error)(f"with {intervals} intervals: {error}") from None
        peak = _resolved_error(attempt, made, norms)
        if peak.size:
            break
    S, found = made.spline, ErrorBounds()
    if isinstance(S, RationalCubicFIF):
        found = error_bounds(S, norms.sizes, made.slope_error)
    return Measurement(intervals, S.mesh().h.max(), *peak, attempt.bits, found, made.breach)


def _resolved_error(f: Function, made: Interpolant, norms: Norms) -> Peak:
    """The largest |f − S|; 0 if rounding could account for it."""
    system = made.spline.system()
    # A denominator that comes close to zero magnifies the rounding of the data.
    dip = (bernstein.evaluate(system.Q, mpq(1, 2)) / (system.Q[0] + system.Q[-1])).min()
    noise = _MARGIN * (made.noise + norms.attained[0] / 2**f.bits) / min(dip, 1)
    search = partial(largest_gap, system, lambda x: f(x).centre, hints=norms.peaks, noise=noise)
    peak = search(min(f.bits, _QUICK_BITS))
    if f.bits > _QUICK_BITS and peak.size <= _MARGIN * norms.attained[0] / 2**_QUICK_BITS:
        peak = search(f.bits)
    return peak if peak.size > noise + _MARGIN * f(peak.x).radius else Peak(mpq(0), peak.x)
