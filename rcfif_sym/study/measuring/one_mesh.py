"""The error on one mesh, at a precision that resolves it, and its bounds."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

from gmpy2 import mpq

from rcfif_sym.errors import InputError, ShapeError
from rcfif_sym.fractal import bernstein
from rcfif_sym.numbers import Exact
from rcfif_sym.spline.cubic import RationalCubicFIF
from rcfif_sym.study.bounds.any_scheme import by_constants, by_hermite
from rcfif_sym.study.bounds.from_classical import sharper_bound
from rcfif_sym.study.bounds.paper_theorems import ErrorBounds, error_bounds
from rcfif_sym.study.function.norms import Norms
from rcfif_sym.study.function.values import Function
from rcfif_sym.study.measuring.experiment import Experiment, Interpolant
from rcfif_sym.study.measuring.largest_gap import Peak, largest_gap

#: An error counts only if it is this many times the rounding.
_MARGIN = 10**12
#: How many times the rounding of the data and of the evaluation can move the error.
_ALLOWANCE = 16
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
        peak, rounding = _resolved_error(attempt, made, norms)
        if peak.size:
            break
    # A bound may be attained, so it must cover the rounding that is in the measured error.
    allowance = _ALLOWANCE * rounding if peak.size else 0
    bounds = _bounds(experiment, made, norms)
    found = ErrorBounds(*(None if bound is None else bound + allowance for bound in bounds))
    h = made.spline.mesh().h.max()
    return Measurement(intervals, h, *peak, attempt.bits, found, made.breach)


def _bounds(experiment: Experiment, made: Interpolant, norms: Norms) -> ErrorBounds:
    S, true_jets = made.spline, made.true_jets
    if norms.smoothness < 1:
        return ErrorBounds()
    try:
        s = S.classical().system()
    except InputError:
        # Without the scalings, the data may leave a denominator that holds them not positive.
        return ErrorBounds()
    sizes = norms.sizes[: norms.rigorous] if norms.rigorous > 1 else norms.sizes
    known = list(by_hermite(s, true_jets, sizes))
    if made.constants is not None:
        known += by_constants(experiment.piece, made.constants, s, true_jets, sizes)
    if not isinstance(S, RationalCubicFIF):
        return ErrorBounds(sharper=min(known) + sharper_bound(S))
    slope_error = abs(true_jets[1] - s.jets[1]).max() if len(true_jets) > 1 else None
    return error_bounds(S, norms.sizes, slope_error, known)


def _resolved_error(f: Function, made: Interpolant, norms: Norms) -> tuple[Peak, Exact]:
    """The largest |f − S|; 0 if rounding could account for it. Then the size of that rounding."""
    system = made.spline.system()
    # A denominator that comes close to zero magnifies the rounding of the data.
    dip = (bernstein.evaluate(system.Q, mpq(1, 2)) / (system.Q[0] + system.Q[-1])).min()
    rounding = (made.noise + norms.attained[0] / 2**f.bits) / min(dip, 1)
    search = partial(
        largest_gap, system, lambda x: f(x).centre, hints=norms.peaks, noise=_MARGIN * rounding
    )
    bits = min(f.bits, _QUICK_BITS)
    peak = search(bits)
    if bits < f.bits and peak.size <= _MARGIN * norms.attained[0] / 2**bits:
        peak = search(bits := f.bits)
    rounding += f(peak.x).radius
    if peak.size <= _MARGIN * rounding:
        return Peak(mpq(0), peak.x), rounding
    return peak, rounding + (norms.attained[0] + peak.size) / 2**bits
