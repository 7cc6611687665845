"""A bound on ‖f − s‖ for the classical spline s of any scheme. It is the lesser of two.

With the same parameters on all intervals, a linear scheme has its Peano constants, and the slopes'
errors add their share. Any s at all is also within ‖f − p‖ + ‖p − s‖, where p is the polynomial
Hermite spline of f: the first has Peano constants, and the second is a known rational function.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache, lru_cache

from rcfif_sym.fractal.system import System
from rcfif_sym.numbers import Array, Exact
from rcfif_sym.spline import formulas
from rcfif_sym.study.bounds.quotients import difference, largest
from rcfif_sym.symbolic.derivation.peano import enclose
from rcfif_sym.symbolic.derivation.peano_kernel import NotLinear, Operator
from rcfif_sym.symbolic.piece import Piece, ring_with


def by_constants(
    piece: Piece,
    parameters: Mapping[str, Exact],
    s: System,
    true_jets: Sequence[Array],
    norms: Sequence[Exact],
) -> Iterator[Exact]:
    """The bound for each k that has a constant. `true_jets` are f, f′, … at the knots."""
    if len(true_jets) < len(s.jets):
        return
    try:
        operator = _operator(piece, tuple(parameters.items()))
    except NotLinear:
        return
    h = s.mesh.h.max()
    misses = (abs(true - given).max() for true, given in zip(true_jets, s.jets, strict=False))
    slopes = sum(_weight(operator, nu) * h**nu * miss for nu, miss in enumerate(misses) if miss)
    for k in range(2, min(operator.order + 1, len(norms))):
        yield _constant(operator, k) * h**k * norms[k] + slopes


def by_hermite(s: System, true_jets: Sequence[Array], norms: Sequence[Exact]) -> Iterator[Exact]:
    """The bound for each k, whatever the scheme, its parameters and its slopes are."""
    smoothness, widths = min(len(true_jets), len(s.jets), len(norms)) - 1, s.mesh.h
    jets, one = true_jets[: smoothness + 1], [0 * widths + 1]
    p = formulas.numerator(one, [jet[:-1] for jet in jets], [jet[1:] for jet in jets], widths)
    apart, operator = largest(difference((s.P, s.Q), (p, one))), _hermite(smoothness)
    for k in range(max(smoothness, 1), min(operator.order + 1, len(norms))):
        yield _constant(operator, k) * widths.max() ** k * norms[k] + apart


@cache
def _hermite(smoothness: int) -> Operator:
    return Operator.of(Piece(ring_with(())["theta"] ** 0, smoothness), {})


@lru_cache
def _operator(piece: Piece, parameters: tuple[tuple[str, Exact], ...]) -> Operator:
    return Operator.of(piece, dict(parameters))


@lru_cache
def _constant(operator: Operator, k: int) -> Exact:
    return enclose(operator, operator.densities(k)).high


@lru_cache
def _weight(operator: Operator, nu: int) -> Exact:
    """The most that errors of size 1 in the ν-th derivatives move the piece on [0, 1]."""
    return enclose(operator, operator.masses(nu)).high
