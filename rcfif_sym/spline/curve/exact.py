"""A fractal function's numbers, and its values in exact or high-precision arithmetic."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from copy import deepcopy
from fractions import Fraction
from math import ceil
from typing import Any, Literal, Protocol, Self, TypeAlias, TypeVar

from rcfif_sym import limits
from rcfif_sym.errors import InputError, LimitError
from rcfif_sym.fractal.column import Column
from rcfif_sym.fractal.exact.orbit import exact_value, knot_images
from rcfif_sym.fractal.exact.series import Series
from rcfif_sym.fractal.mesh import Mesh
from rcfif_sym.fractal.system import System
from rcfif_sym.numbers import (
    BITS_PER_DIGIT,
    Array,
    Exact,
    exact,
    fraction,
    quoted,
    show,
    to_mpf,
    whole_number,
)
from rcfif_sym.spline.curve.queries import outside_message

Kept = TypeVar("Kept")
Side: TypeAlias = Literal["left", "right"]
#: The shapes that a fit kept: on the whole range, or range by range.
KeptShape: TypeAlias = tuple[str, ...] | dict[tuple[Fraction, Fraction], tuple[str, ...]]

_SPARE_BITS = 16
#: How often `mp` tries again for a value that is small beside the function's scale.
_REFINEMENTS = 3


class Encloser(Protocol):
    """What gives rigorous values, as `Series` does."""

    def enclose(self, x: Exact, bits: int) -> tuple[Exact, Exact]:
        """The centre and radius of an interval that holds the value at x."""


class ExactCurve(ABC):
    """A fractal function with exact knots. `nu` picks a derivative.

    The highest derivative jumps at the knots and their images; `side` says which limit is meant
    there. At the two ends it is the only one that exists.
    """

    knots: Column
    #: How many derivatives are continuous.
    smoothness: int
    #: The values and continuous derivatives at the knots.
    jets: list[Column]
    scalings: Column
    #: The indices of the knots at which pieces begin and end.
    joints: Array
    #: What `fit` kept. A label only: `certify` decides.
    shape: KeptShape | None
    #: Free text that is saved with the model; `plot` names its axes after "x" and "y".
    labels: dict[str, str]
    #: Why no `System` defines this curve, if none does. What needs one is then refused.
    unlike_a_spline = ""
    _cache: dict[tuple[object, ...], Any]

    def mesh(self, exactly: bool = True) -> Mesh:
        """The knots and pieces, in rationals or in floats."""
        return self._remember(
            ("mesh", exactly), lambda: Mesh(self.knots.values(exactly), self.joints)
        )

    @abstractmethod
    def system(self, nu: int = 0) -> System:
        """The exact functional equation of the ν-th derivative, even if it has no solution."""

    @abstractmethod
    def _check_derivative(self, nu: int) -> None:
        """The work of `require_derivative`."""

    def mp(self, x: object, nu: int = 0, dps: int = 50, side: Side = "right") -> Any:
        """The value as an mpmath number, right to `dps` digits of the function's scale.

        Unless the value is below 10^(−7·dps) of that scale, its own digits are right too.
        """
        series, point, bits = self._request(x, nu, dps, side)
        value, radius = series.enclose(point, bits + _SPARE_BITS)
        for attempt in range(1, _REFINEMENTS + 1):
            if radius * 2**bits <= abs(value):
                break
            try:
                value, radius = series.enclose(point, (bits + _SPARE_BITS) << attempt)
            except LimitError:
                break
        return to_mpf(value if abs(value) > radius else 0, dps)

    def enclose(
        self, x: object, nu: int = 0, dps: int = 50, side: Side = "right"
    ) -> tuple[Fraction, Fraction]:
        """Bounds that provably hold the value, less than 10^−dps of the function's scale apart."""
        series, point, bits = self._request(x, nu, dps, side)
        value, radius = series.enclose(point, bits)
        return fraction(value - radius), fraction(value + radius)

    def exact(self, x: object, nu: int = 0, side: Side = "right") -> Fraction | None:
        """The value itself if the orbit of x soon meets a knot, a zero scaling or a cycle."""
        mirrored, point = self._is_mirrored(nu, side), self._point(x)
        system = self.system(nu)
        value = exact_value(system.mirrored, -point) if mirrored else exact_value(system, point)
        return None if value is None else fraction(value)

    def points(self, depth: int, nu: int = 0) -> list[tuple[Fraction, Fraction]]:
        """Exact (x, value) pairs at the images of the knots under `depth` maps, in order."""
        self.require_derivative(nu)
        x, values = knot_images(self.system(nu), whole_number(depth, "depth"))
        return list(zip(map(fraction, x), map(fraction, values), strict=True))

    def require_derivative(self, nu: int) -> None:
        """Raise an `InputError` unless the ν-th derivative exists, at least from each side."""
        self._remember(("exists", whole_number(nu, "nu")), lambda: self._check_derivative(nu))

    def require_ordinary(self) -> None:
        """Raise an `InputError` unless a `System` defines the curve."""
        if self.unlike_a_spline:
            raise self.not_ordinary()

    def not_ordinary(self) -> InputError:
        """The refusal of what needs a `System`."""
        return InputError(
            f"that needs an ordinary spline, and this curve is none: {self.unlike_a_spline}"
        )

    def _is_mirrored(self, nu: int, side: Side) -> bool:
        if side not in ("left", "right"):
            raise InputError(f'side must be "left" or "right", not {quoted(side)}')
        self.require_derivative(nu)
        return side == "left" and nu > self.smoothness

    def _request(self, x: object, nu: int, dps: int, side: Side) -> tuple[Encloser, Exact, int]:
        mirrored = self._is_mirrored(nu, side)
        limits.DIGITS.check(whole_number(dps, "dps", 1), "dps")
        point = self._point(x)
        series = self._remember(("series", nu, mirrored), lambda: self._encloser(nu, mirrored))
        return series, -point if mirrored else point, ceil(dps * BITS_PER_DIGIT) + 2

    def _point(self, x: object) -> Exact:
        point = exact(x, "x")
        if not self.knots[0] <= point <= self.knots[-1]:
            raise InputError(outside_message(self.knots, show(point, 17)))
        return point

    def _encloser(self, nu: int, mirrored: bool) -> Encloser:
        return Series(self.system(nu).mirrored if mirrored else self.system(nu))

    def _remember(self, key: tuple[object, ...], make: Callable[[], Kept]) -> Kept:
        if key not in self._cache:
            self._cache[key] = make()
        kept: Kept = self._cache[key]
        return kept

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_cache": {}}

    def __copy__(self) -> Self:
        # Unlike a pickle, a copy need not work out the exact numbers that a long fit has put off.
        twin = object.__new__(type(self))
        vars(twin).update(self.__getstate__())
        return twin

    def __deepcopy__(self, memo: dict[int, Any]) -> Self:
        twin = memo[id(self)] = self.__copy__()
        vars(twin).update(deepcopy(vars(twin), memo))
        return twin
