"""A column of exact numbers that keeps floats as floats until exactness is needed."""

from collections.abc import Callable, Iterable, Mapping, Set
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from rcfif_sym.errors import InputError
from rcfif_sym.numbers import Array, Exact, exact, fraction, quoted, to_float
from rcfif_sym.progress import track

_LARGEST_SAFE_INTEGER = 2**53
_TRUSTED_STEP_BITS = 20
_TINY = np.finfo(float).tiny


class Column:
    """Exact numbers, given as floats (meaning the decimals they print as) or as rationals.

    With both `floats` and a function for `rationals`, the floats are a preview: the function gives
    the true values, and is called when they are first needed.
    """

    #: The spacing at 1 of the type of float that the numbers were given in.
    epsilon = 2.0**-52

    def __init__(
        self, floats: Array | None = None, rationals: Array | Callable[[], Array] | None = None
    ) -> None:
        self._floats = floats
        self._rationals = rationals
        self.is_decimal_floats = rationals is None

    def __len__(self) -> int:
        return len(self.exact if self._floats is None else self._floats)

    @property
    def floats(self) -> Array:
        """The numbers in float64."""
        if self._floats is None:
            self._floats = as_floats(self.exact)
        return self._floats

    @property
    def exact(self) -> Array:
        """The numbers as an array of rationals."""
        if self._rationals is None:
            distinct, places = np.unique(self.floats, return_inverse=True)
            values = [exact(value) for value in track(distinct.tolist(), "Reading numbers")]
            self._rationals = objects(values)[places]
        elif callable(self._rationals):
            self._rationals = self._rationals()
        return self._rationals

    def values(self, exactly: bool) -> Array:
        """`exact` or `floats`."""
        return self.exact if exactly else self.floats

    def __getitem__(self, index: int) -> Exact:
        """One exact number, without converting the others."""
        return exact(self.floats[index]) if self._rationals is None else self.exact[index]

    def part(self, start: int, stop: int) -> "Column":
        """A run of the numbers."""
        if self.is_decimal_floats:
            return Column(self.floats[start:stop])
        return Column(rationals=self.exact[start:stop])

    @cached_property
    def fractions(self) -> tuple[Fraction, ...]:
        """The numbers as users get them."""
        return tuple(map(fraction, self.exact))

    def compare(self, level: Exact) -> Array:
        """The exact sign of each number minus `level`."""
        nearest = to_float(level)
        result = _order(self.floats, nearest)
        ties = np.flatnonzero(result == 0)
        if len(ties):
            # Rounding keeps order, so only equal floats can hide a difference.
            tied = exact(nearest) if self.is_decimal_floats else self.exact[ties]
            result[ties] = _order(tied, level)
        return result

    @cached_property
    def steps(self) -> Array:
        """The exact sign of each number minus the one before it."""
        values = self.values(not self.is_decimal_floats)
        return _order(values[1:], values[:-1])

    @cached_property
    def sharpness(self) -> Array:
        """Each step over its rounding error in floats; 0 or NaN beyond their range."""
        with np.errstate(all="ignore"):
            reach = np.abs(self.floats)
            noise = (reach[:-1] + reach[1:]) * 2.0**-53 + _TINY
            return np.asarray(np.abs(self.floats[1:] - self.floats[:-1]) / noise)

    @cached_property
    def resolved(self) -> bool:
        """Whether floats tell the numbers well apart."""
        return bool(self.sharpness.min() > 2.0**_TRUSTED_STEP_BITS)


def _order(left: Any, right: Any) -> Array:
    result: Array = np.asarray(left > right, np.int8) - np.asarray(left < right, np.int8)
    return result


def signs(values: Array) -> Array:
    """−1, 0 or 1 for each float or rational."""
    return _order(values, 0)


def objects(values: list[Exact]) -> Array:
    """A list as an array of objects."""
    return np.fromiter(values, object, len(values))


def as_floats(values: Array) -> Array:
    """Floats or rationals in float64; infinite beyond its range."""
    try:
        return values.astype(float, copy=False)
    except OverflowError:
        return np.array([to_float(value) for value in values])


def is_sequence(values: object) -> bool:
    """Whether `values` is several numbers rather than one."""
    if isinstance(values, Column):
        return True
    several = isinstance(values, Iterable) and not isinstance(values, str | bytes)
    return several and getattr(values, "ndim", 1) != 0


def read_column(values: Any, name: str) -> Column:
    """A private copy of a user's sequence of numbers."""
    if isinstance(values, Column):
        return values
    if not is_sequence(values) or isinstance(values, Mapping | Set):
        raise InputError(f"{name} must be a sequence of numbers, not {quoted(values)}")
    if np.ma.is_masked(values):
        raise InputError(f"{name}[{np.flatnonzero(np.ma.getmaskarray(values))[0]}] is masked")
    if hasattr(values, "__array__"):
        values = np.asarray(values)
        if values.ndim != 1:
            raise InputError(f"{name} must be one-dimensional, but its shape is {values.shape}")
        if values.dtype.kind in "iub" and _fit_in_floats(values):
            return Column(values.astype(float))
        if values.dtype.kind == "c" and values.imag.any():
            index = np.flatnonzero(values.imag)[0]
            raise InputError(f"{name}[{index}] is complex: {values[index]}")
    else:
        values = list(values)
        if all(isinstance(value, float) or _is_safe_integer(value) for value in values):
            values = np.array(values, float)
    if isinstance(values, np.ndarray) and values.dtype == float and np.isfinite(values).all():
        return Column(values.copy())
    numbered = enumerate(track(values, f"Reading {name}"))
    column = Column(rationals=objects([exact(value, f"{name}[{i}]") for i, value in numbered]))
    for kind in {type(value) for value in values} & {np.float32, np.float16}:
        column.epsilon = max(column.epsilon, float(np.finfo(kind).eps))
    return column


def _is_safe_integer(value: object) -> bool:
    return type(value) is int and abs(value) <= _LARGEST_SAFE_INTEGER


def _fit_in_floats(integers: Array) -> bool:
    lowest, highest = int(integers.min(initial=0)), int(integers.max(initial=0))
    return max(-lowest, highest) <= _LARGEST_SAFE_INTEGER


def read_parameter(values: Any, name: str, count: int) -> Column:
    """One number for all `count` intervals, or one for each."""
    if not is_sequence(values):
        value = exact(values, name)
        nearest = np.full(count, to_float(value))
        if np.isfinite(nearest[0]) and exact(nearest[0]) == value:
            return Column(nearest)
        return Column(nearest, np.full(count, value, object))
    column = read_column(values, name)
    if len(column) != count:
        raise InputError(
            f"{name} has {len(column)} values, but there are {count} intervals:"
            " give one number, or one per interval"
        )
    return column


def read_per_knot(values: Any, name: str, count: int) -> Column:
    """One number for each of `count` knots."""
    column = read_column(values, name)
    if len(column) != count:
        raise InputError(f"{name} has {len(column)} values, but x has {count}")
    return column
