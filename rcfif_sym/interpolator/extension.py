"""Values, integrals and roots of a function that is continued beyond its knots."""

from typing import Any, Literal, TypeAlias

import numpy as np

from rcfif_sym.errors import InputError
from rcfif_sym.fractal.column import Column
from rcfif_sym.interpolator.functions import Function
from rcfif_sym.numbers import Array, quoted
from rcfif_sym.spline.calculus.roots import read_level
from rcfif_sym.spline.curve.queries import MODES, Extrapolate

Mode: TypeAlias = bool | Literal["periodic"] | Extrapolate

#: The degree of the polynomial that the spline goes on as.
_DEGREES: dict[Mode, int] = {True: 3, "linear": 1, "clamp": 0}
# A root of the continuation is real, or is the end knot itself, within this share of its scale.
_NEAR = 1e-7


def read_mode(extrapolate: Any, default: Mode) -> Mode:
    """A user's `extrapolate`."""
    if extrapolate is None:
        return default
    if isinstance(extrapolate, int | np.integer | np.bool_):
        return bool(extrapolate)
    for mode in ("periodic", *MODES) if isinstance(extrapolate, str) else ():
        if mode == extrapolate:
            return mode  # type: ignore[return-value]
    raise InputError(
        f"extrapolate must be True, False, or one of {('periodic', *MODES)}, not"
        f" {quoted(extrapolate)}"
    )


def values(function: Function, x: Any, mode: Mode) -> Array:
    """The values at a user's x."""
    if mode == "periodic":
        return function.inside(_wrapped(function, x)[1])
    found = function.inside(x)
    if not (np.isnan(found).any() if found.ndim else (one := found.item()) != one):
        return found
    axis = function.spline.axis
    if mode == "raise":
        function.spline(x)
    elif mode in _DEGREES:
        counted, found = axis.read(x), np.array(found)
        for end, outside in ((0, counted < axis.x[0]), (-1, counted > axis.x[-1])):
            if outside.any():
                tail = function.beyond(end, _DEGREES[mode]).trim()
                with np.errstate(all="ignore"):
                    beyond = tail(counted[outside] - axis.x[end]) if tail.degree() else tail.coef
                found[outside] = beyond
    return found


def integral(function: Function, a: Any, b: Any, mode: Mode) -> float:
    """The integral from a to b."""
    spline = function.spline
    if function.is_spline and (within := spline.integrate(a, b, "nan")) == within:
        return within
    whole = function.stepped(-1)
    if mode != "periodic":
        return float(values(whole, b, mode) - values(whole, a, mode))
    (before, start), (after, end) = _wrapped(function, a), _wrapped(function, b)
    period = whole.inside(np.array(spline.knots[-1]))
    return float((after - before) * period + whole.inside(end) - whole.inside(start))


def roots(function: Function, level: Any, jumps: bool, mode: Mode) -> Array:
    """Every x at which the function takes a value, in order."""
    within = function.roots(level, jumps)
    if mode not in _DEGREES:
        return within
    before, after = (_roots_beyond(function, read_level(level), end, mode) for end in (0, -1))
    return np.concatenate([before, within, after])


def _roots_beyond(function: Function, level: float, end: int, mode: Mode) -> Array:
    tail = function.beyond(end, _DEGREES[mode])
    # In the tail's own variable the end interval runs from 0 to 1, so that beyond it is below 0.
    terms = [tail.coef[0] - level, *tail.coef[1:]]
    if len({(term > 0) ^ (k % 2) for k, term in enumerate(terms) if term}) < 2:
        return np.empty(0)  # By Descartes' rule of signs.
    t = np.polynomial.polynomial.polyroots(np.trim_zeros(terms))
    t = t.real[(abs(t.imag) <= _NEAR * abs(t)) & (t.real < -np.finfo(float).eps * 8)]
    return np.unique(function.spline.knots.floats[end] + t * tail.domain[1])


def _wrapped(function: Function, x: Any) -> tuple[Array, Array]:
    """How many periods each x lies past the first knot, and the same x in the first period."""
    axis = function.spline.axis
    with np.errstate(invalid="ignore"):
        periods, rest = np.divmod(axis.read(x) - axis.x[0], axis.x[-1] - axis.x[0])
    counted = np.where(periods == 0, axis.read(x), np.minimum(axis.x[0] + rest, axis.x[-1]))
    if not axis.origin:
        return periods, counted
    known, exactly = ~np.isnan(counted), counted.astype(object)
    exactly[known] = Column(counted[known]).exact + axis.origin
    return periods, exactly
