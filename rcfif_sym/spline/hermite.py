"""A fractal spline through Hermite data, whatever its denominator."""

from abc import abstractmethod
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Any, Self, SupportsIndex

import numpy as np

from rcfif_sym.errors import InputError
from rcfif_sym.files import PathLike
from rcfif_sym.fractal.column import Column, read_parameter, read_per_knot
from rcfif_sym.fractal.mesh import interval_name, read_joints, read_points
from rcfif_sym.fractal.system import System
from rcfif_sym.numbers import Array, fraction, show
from rcfif_sym.pickles import recipe
from rcfif_sym.spline import slopes
from rcfif_sym.spline.equation import hermite_system
from rcfif_sym.spline.operations import CurveOperations
from rcfif_sym.spline.saving import pickled_numbers, write_model

_JET_NAMES = ("y", "d", "dd")


class HermiteFIF(CurveOperations):
    """What `RationalCubicFIF` and `RationalFIF` share. Its numbers never change."""

    def __init__(
        self, x: Any, y: Any, derivatives: Sequence[Any], alpha: Any, breaks: Iterable[int]
    ) -> None:
        self._cache = {}
        self.knots, values = read_points(x, y)
        self.smoothness = len(derivatives)
        self.jets = read_jets(self.knots, values, derivatives)
        self.joints = read_joints(breaks, len(self.knots))
        self.scalings = read_parameter(alpha, "alpha", len(self.knots) - 1)
        self._require_contraction()
        self.shape = None
        self.labels = {}

    @abstractmethod
    def _denominator(self, exactly: bool) -> list[Array]:
        """The coefficients of each interval's Q."""

    @abstractmethod
    def _rebuilt(self, first: int, last: int, alpha: Any, breaks: Iterable[int]) -> Self:
        """A spline of the same kind on knots `first` to `last`."""

    @abstractmethod
    def _parameters(self) -> dict[str, Array]:
        """What fixes Q, by its key in a model file; the last axis runs over the intervals."""

    @property
    def x(self) -> tuple[Fraction, ...]:
        """The knots."""
        return self.knots.fractions

    @property
    def y(self) -> tuple[Fraction, ...]:
        """The values at the knots."""
        return self.jets[0].fractions

    @property
    def d(self) -> tuple[Fraction, ...] | None:
        """The slopes at the knots; None for a scheme that is only continuous."""
        return self.jets[1].fractions if self.smoothness else None

    @property
    def alpha(self) -> tuple[Fraction, ...]:
        """The scaling of each interval."""
        return self.scalings.fractions

    @property
    def a(self) -> tuple[Fraction, ...]:
        """The share of each interval in its piece."""
        return self._remember(("a",), lambda: tuple(map(fraction, self.mesh().a)))

    @property
    def breaks(self) -> tuple[int, ...]:
        """The indices of the knots at which independent pieces are pasted."""
        return tuple(self.joints[1:-1].tolist())

    @property
    def pieces(self) -> tuple[Self, ...]:
        """The pasted pieces, each a spline of its own."""
        alpha = self.scalings.exact
        return tuple(self._rebuilt(i, j, alpha[i:j], ()) for i, j in pairwise(self.joints))

    def with_scalings(self, alpha: Any) -> Self:
        """The spline with the same data and shape parameters, and other scalings."""
        return self._rebuilt(0, len(self.knots) - 1, alpha, self.breaks)

    def classical(self) -> Self:
        """The classical spline s: the same data and shape parameters, with α = 0."""
        return self.with_scalings(0)

    def system(self, nu: int = 0) -> System:
        self.require_ordinary()
        if nu:
            return self.system(nu - 1).derivative
        return self._remember(("system",), lambda: self._hermite_system(True))

    def _hermite_system(self, exactly: bool) -> System:
        jets = [jet.values(exactly) for jet in self.jets]
        alpha, Q = self.scalings.values(exactly), self._denominator(exactly)
        return hermite_system(self.mesh(exactly), jets, alpha, Q, from_zero=not exactly)

    def _float_system(self, nu: int) -> System | None:
        system = self._hermite_system(False)
        for _ in range(nu):
            system = system.derivative
        return system

    def at_end(self, end: int, nu: int) -> float:
        if nu <= self.smoothness:
            return float(self.jets[nu].floats[end])
        return float(self(self.knots[end], nu))

    def _too_large(self, nu: int) -> str | None:
        """Names the first scaling that is not below a^ν in size."""
        if self.knots.resolved:
            sizes = abs(self.scalings.floats)
            if not sizes.any() or (sizes < 0.999 * self.mesh(False).a ** nu).all():
                return None
        elif not self.scalings.compare(0).any():
            return None
        alpha, bound = self.scalings.exact, self.mesh().a ** nu
        for i in np.flatnonzero(abs(alpha) >= bound)[:1]:
            power = ("", f"a_{i + 1} = ", f"a_{i + 1}² = ", f"a_{i + 1}³ = ")[nu]
            return (
                f"on {interval_name(self.knots, i)}, alpha = {show(alpha[i], 10)}, but its size"
                f" must be below {power}{_both_ways(bound[i])}"
            )
        return None

    def _require_contraction(self) -> None:
        lone = self.joints[:-1][np.diff(self.joints) == 1]
        for i in lone[self.scalings.compare(0)[lone] != 0][:1] if len(lone) else ():
            raise InputError(
                f"on {interval_name(self.knots, i)}, alpha = {show(self.scalings[i])}, but a"
                " piece with two knots does not contract: alpha must be 0, or insert a knot"
            )
        if fault := self._too_large(self.smoothness):
            raise InputError(fault)

    def _check_derivative(self, nu: int) -> None:
        if nu > self.smoothness + 1:
            raise InputError(f"nu must be between 0 and {self.smoothness + 1}, not {nu}")
        if nu > self.smoothness and (fault := self._too_large(nu)):
            raise InputError(f"derivative {nu} is not defined by a convergent series: {fault}")

    def save(self, path: PathLike) -> None:
        """Write a model file that `load` reads back exactly."""
        write_model(
            path,
            self.joints,
            {name: column.exact for name, column in self._at_knots().items()},
            {"alpha": self.scalings.exact, **self._parameters()},
            self._notes(),
            self._format(),
        )

    def _format(self) -> int:
        """The earliest format of model file whose readers get this spline right."""
        return 1

    def __reduce_ex__(self, protocol: SupportsIndex) -> str | tuple[Any, ...]:
        if not type(self).__module__.startswith(f"{__package__}."):
            # A user's subclass holds more than we know of.
            return super().__reduce_ex__(protocol)
        columns: dict[str, Any] = {**self._at_knots(), "alpha": self.scalings, **self._parameters()}
        numbers = {name: pickled_numbers(column) for name, column in columns.items()}
        ours, notes = vars(self._twin()), self._notes()
        added = {name: value for name, value in vars(self).items() if name not in ours}
        return *recipe("spline", numbers, self.breaks, notes), added or None

    def _twin(self) -> Self:
        """Any spline of this kind, fresh from its constructor."""
        return self._rebuilt(0, 1, 0, ())

    def _at_knots(self) -> dict[str, Column]:
        return dict(zip(("x", *_JET_NAMES), (self.knots, *self.jets), strict=False))

    def _notes(self) -> dict[str, Any]:
        return {"shape": self.shape, "labels": self.labels}

    def _numbers(self) -> list[Array]:
        columns = (self.knots, self.scalings, *self.jets)
        return [self.joints, *(column.exact for column in columns), *self._parameters().values()]

    def __eq__(self, other: object) -> bool:
        if type(other) is not type(self) or not isinstance(other, HermiteFIF):
            return NotImplemented
        ours, theirs = self._numbers(), other._numbers()
        return len(ours) == len(theirs) and all(map(np.array_equal, ours, theirs))

    def __hash__(self) -> int:
        return hash((len(self.knots), self.knots[0], self.knots[-1], self.jets[0][-1]))

    def __repr__(self) -> str:
        facts = [f"{len(self.knots)} knots on [{show(self.knots[0])}, {show(self.knots[-1])}]"]
        if len(self.joints) > 2:
            facts.append(f"{len(self.joints) - 1} pieces")
        facts += [span("alpha", self.scalings), self._describe_denominator()]
        if isinstance(self.shape, tuple):
            facts.append(" and ".join(self.shape))
        return f"<{type(self).__name__}: {', '.join(filter(None, facts))}>"

    @abstractmethod
    def _describe_denominator(self) -> str:
        """A few words for `repr`."""


def read_jets(knots: Column, values: Column, derivatives: Sequence[Any]) -> list[Column]:
    """The values and each derivative: numbers, the name of a rule, or None for "arithmetic"."""
    jets = [values]
    for name, given in zip(_JET_NAMES[1:], derivatives, strict=False):
        if given is None or isinstance(given, str):
            rule, h = (
                slopes.rule_named("arithmetic" if given is None else given),
                np.diff(knots.exact),
            )
            jets.append(Column(rationals=rule(h, np.diff(jets[-1].exact) / h)))
        else:
            jets.append(read_per_knot(given, name, len(knots)))
    return jets


def span(name: str, column: Column) -> str:
    """The range of a parameter, for `repr`."""
    low, high = f"{column.floats.min():.4g}", f"{column.floats.max():.4g}"
    return f"{name} = {low}" if low == high else f"{name} in [{low}, {high}]"


def _both_ways(bound: Any) -> str:
    text = show(bound, 10)
    return f"{text} ≈ {float(bound):.6g}" if "/" in text else text
