"""A fractal spline with any positive polynomial denominator."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any, Self

import numpy as np

from rcfif_sym import limits
from rcfif_sym.errors import InputError
from rcfif_sym.fractal.column import is_sequence, read_parameter
from rcfif_sym.fractal.mesh import interval_name
from rcfif_sym.fractal.rational import is_positive, polynomial
from rcfif_sym.numbers import Array, quoted, whole_number
from rcfif_sym.spline.hermite import HermiteFIF

MOST_SMOOTHNESS = 2


class RationalFIF(HermiteFIF):
    """The Cᵏ function with S(L_i(x)) = α_i S(x) + P_i(θ)/Q_i(θ), where P_i has degree 2k + 1.

    `Scheme.spline` builds these. `denominator` holds the coefficients of (1−θ)ⁿ, …, θⁿ in Q, each a
    number or one per interval. `d` and `dd` are the first and second derivatives at the knots, as
    far as `smoothness` uses them; either may be left out, or name a rule that estimates it.
    `scheme` is a label for the file.
    """

    def __init__(
        self,
        x: Any,
        y: Any,
        d: Any = None,
        alpha: Any = 0,
        *,
        denominator: Iterable[Any],
        smoothness: int = 1,
        dd: Any = None,
        breaks: Iterable[int] = (),
        scheme: Mapping[str, Any] | None = None,
    ) -> None:
        if whole_number(smoothness, "smoothness") > MOST_SMOOTHNESS:
            raise InputError(f"smoothness must be 0, 1 or 2, not {smoothness}")
        super().__init__(x, y, [d, dd][:smoothness], alpha, breaks)
        terms = self._read_denominator(denominator)
        limits.DENOMINATOR_DEGREE.check(len(terms) - 1, f"degree {len(terms) - 1}")
        self._Q = [
            read_parameter(term, f"denominator[{k}]", len(self.knots) - 1)
            for k, term in enumerate(terms)
        ]
        self.scheme = dict(scheme or {})
        plainly_positive = np.logical_and.reduce([term.compare(0) > 0 for term in self._Q])
        for i in np.flatnonzero(~plainly_positive).tolist():
            if not is_positive(polynomial([term[i] for term in self._Q])):
                raise InputError(
                    f"on {interval_name(self.knots, i)}, the denominator is not positive"
                    " for every theta in [0, 1]"
                )

    def _read_denominator(self, given: Any) -> list[Any]:
        if not (terms := list(given) if is_sequence(given) else []):
            raise InputError(f"denominator must list coefficients, not {quoted(given)}")
        return terms

    @property
    def dd(self) -> tuple[Fraction, ...] | None:
        """The second derivatives at the knots; None unless the scheme is C²."""
        return self.jets[2].fractions if self.smoothness == MOST_SMOOTHNESS else None

    def _denominator(self, exactly: bool) -> list[Array]:
        return [term.values(exactly) for term in self._Q]

    def _data_between(self, first: int, last: int) -> list[Array | None]:
        given = [column.exact[first : last + 1] for column in (self.knots, *self.jets)]
        return [*given, None, None][:4]

    def _rebuilt(self, first: int, last: int, alpha: Any, breaks: Iterable[int]) -> Self:
        x, y, d, dd = self._data_between(first, last)
        return type(self)(
            x,
            y,
            d,
            alpha,
            denominator=[term.exact[first:last] for term in self._Q],
            smoothness=self.smoothness,
            dd=dd,
            breaks=breaks,
            scheme=self.scheme,
        )

    def _parameters(self) -> dict[str, Array]:
        return {"denominator": np.array(self._denominator(True))}

    def _notes(self) -> dict[str, Any]:
        return {**super()._notes(), "scheme": self.scheme}

    def _numerator_degree(self) -> int:
        return 2 * self.smoothness + 1

    def _describe_denominator(self) -> str:
        return f"C{self.smoothness}, degree {self._numerator_degree()} over {len(self._Q) - 1}"
