"""The rational cubic spline of Chand and Viswanathan (arXiv:1503.02458, equation 3.3)."""

from collections.abc import Iterable
from fractions import Fraction
from typing import Any, Self

import numpy as np

from rcfif_sym.errors import InputError
from rcfif_sym.fractal.column import read_parameter
from rcfif_sym.fractal.mesh import interval_name
from rcfif_sym.numbers import Array, exact, show
from rcfif_sym.spline import formulas
from rcfif_sym.spline.hermite import HermiteFIF, span


class RationalCubicFIF(HermiteFIF):
    """The C¹ function S with S(x_i) = y_i, S′(x_i) = d_i and

        S(L_i(x)) = α_i S(x) + P_i(θ) / (1 + (r_i − 3) θ (1 − θ)).

    `d` holds the slopes, or names a rule such as "harmonic"; the default is "arithmetic". `alpha`
    and `r` are each a number or one number per interval, with |α_i| < a_i and r_i > −1. `breaks`
    are the indices of knots at which independent pieces are pasted. All numbers are taken exactly;
    a float means the decimal that it prints as.
    """

    def __init__(
        self,
        x: Any,
        y: Any,
        d: Any = None,
        alpha: Any = 0,
        r: Any = 3,
        *,
        breaks: Iterable[int] = (),
    ) -> None:
        super().__init__(x, y, [d], alpha, breaks)
        self.tensions = read_parameter(r, "r", len(self.knots) - 1)
        for i in np.flatnonzero(self.tensions.compare(exact(-1)) <= 0)[:1]:
            raise InputError(
                f"on {interval_name(self.knots, i)}, r = {show(self.tensions[i], 10)},"
                " but it must be above -1"
            )

    @property
    def d(self) -> tuple[Fraction, ...]:
        """The slopes at the knots."""
        return self.jets[1].fractions

    @property
    def r(self) -> tuple[Fraction, ...]:
        """The shape parameter of each interval."""
        return self.tensions.fractions

    def _denominator(self, exactly: bool) -> list[Array]:
        return formulas.denominator(self.tensions.values(exactly))

    def _rebuilt(self, first: int, last: int, alpha: Any, breaks: Iterable[int]) -> Self:
        x, y, d = (column.exact[first : last + 1] for column in (self.knots, *self.jets))
        return type(self)(x, y, d, alpha, self.tensions.exact[first:last], breaks=breaks)

    def _parameters(self) -> dict[str, Array]:
        return {"r": self.tensions.exact}

    def _describe_denominator(self) -> str:
        return span("r", self.tensions)
