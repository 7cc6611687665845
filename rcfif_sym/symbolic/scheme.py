"""A rational fractal scheme, given by its denominator alone."""

from collections.abc import Iterable
from fractions import Fraction
from functools import cache, cached_property
from typing import Any

import numpy as np
import sympy

from rcfif_sym.errors import InputError
from rcfif_sym.formula.notation import python_name
from rcfif_sym.formula.parser import Expr
from rcfif_sym.fractal.column import Column, is_sequence, read_parameter
from rcfif_sym.fractal.mesh import interval_name, read_points
from rcfif_sym.numbers import Array, fraction, quoted, show, whole_number
from rcfif_sym.pickles import recipe
from rcfif_sym.spline import formulas
from rcfif_sym.spline.cubic import RationalCubicFIF
from rcfif_sym.spline.general import MOST_SMOOTHNESS, RationalFIF
from rcfif_sym.spline.hermite import HermiteFIF
from rcfif_sym.symbolic.algebra import evaluate, names_in, to_form, to_sympy
from rcfif_sym.symbolic.conditions.sufficient import ShapeConditions, find_conditions
from rcfif_sym.symbolic.declaration import read_scheme
from rcfif_sym.symbolic.derivation.positivity import prove_positive
from rcfif_sym.symbolic.derivation.reproduction import Reproduction, reproduction
from rcfif_sym.symbolic.grouping import write, write_inequality
from rcfif_sym.symbolic.named import NAMED
from rcfif_sym.symbolic.piece import Piece


class Scheme:
    """The splines S(L_i(x)) = α_i S(x) + P_i(θ)/Q_i(θ) with a given denominator Q.

    `denominator` is a polynomial in `theta`, as text; its other names are shape parameters. P has
    degree 2·smoothness + 1, and makes S match the values and `smoothness` derivatives at the knots.

    `assume` holds inequalities such as "r > -1". A parameter is positive unless an assumption
    bounds it alone, or has it alone on its larger side. A denominator that is not proved positive
    under the assumptions is refused.
    """

    def __init__(
        self, denominator: str, smoothness: int = 1, assume: str | Iterable[str] = ()
    ) -> None:
        if whole_number(smoothness, "smoothness") > MOST_SMOOTHNESS:
            raise InputError(f"smoothness must be 0, 1 or 2, not {smoothness}")
        stated: tuple[Any, ...] = tuple(assume) if is_sequence(assume) else (assume,)
        self._declaration = (denominator, smoothness, stated)
        Q, divisor, text, self.assumptions = read_scheme(denominator, stated)
        #: Q, in Python's syntax.
        self.text = text
        #: The name in `Scheme.names()`, for a named scheme.
        self.name: str | None = None
        self.smoothness = int(smoothness)
        #: The derivation, as polynomials.
        self.piece = Piece(Q, self.smoothness)
        if self.reproduction[0].example is None:
            raise InputError(f"found no parameters that satisfy {', '.join(self.assume)}")
        if divisor != 1:
            # Multiplying Q by a positive number changes no spline.
            prove_positive(divisor, self.assumptions, f"the divisor {write(divisor)}")
        #: Certificates, checked by the kernel, that the denominator is positive.
        self.positivity = prove_positive(Q, self.assumptions, f"the denominator {text}")

    @staticmethod
    def names() -> tuple[str, ...]:
        """What `Scheme.named` accepts."""
        return tuple(NAMED)

    @staticmethod
    def named(name: str) -> "Scheme":
        """A scheme from the literature."""
        if not isinstance(name, str) or name not in NAMED:
            raise InputError(f"no scheme is named {quoted(name)}; there are {', '.join(NAMED)}")
        return _named(name)

    @property
    def parameters(self) -> tuple[str, ...]:
        """The names of the shape parameters."""
        return self.assumptions.names

    @property
    def assume(self) -> tuple[str, ...]:
        """Every assumption on the parameters, as text."""
        return tuple(map(write_inequality, self.assumptions.inequalities))

    @property
    def defaults(self) -> dict[str, Fraction]:
        """Admissible parameters that reproduce as high a degree as any that were found."""
        best = [step.example for step in self.reproduction if step.example is not None][-1]
        return {name: fraction(value) for name, value in best.items()}

    @property
    def denominator(self) -> Expr:
        """Q, in SymPy."""
        return to_sympy(self.piece.Q)

    @property
    def coefficients(self) -> tuple[Expr, ...]:
        """The coefficients of (1−θ)ⁿ, …, θⁿ in P, in terms of the data, in SymPy."""
        return tuple(map(to_sympy, self.piece.numerator_in_data))

    def reduced(self, nu: int = 0) -> tuple[tuple[Expr, ...], Expr]:
        """(c, factor), in reduced data, with R⁽ᵛ⁾(x)/aᵛ = factor · Σ c[k] θᵏ(1−θ)ⁿ⁻ᵏ / Qᵛ⁺¹."""
        if whole_number(nu, "nu") > MOST_SMOOTHNESS + 1:
            raise InputError(f"nu must be between 0 and {MOST_SMOOTHNESS + 1}, not {nu}")
        found = self.piece.derivative(nu)
        number = sympy.Rational(int(found.number.p), int(found.number.q))
        return tuple(map(to_sympy, found.form)), number / sympy.Symbol("h") ** found.width_power

    @cached_property
    def reproduction(self) -> tuple[Reproduction, ...]:
        """The degree reproduced for all parameters, then each higher one with its conditions."""
        return tuple(reproduction(self.piece, self.assumptions))

    @cached_property
    def conditions(self) -> dict[str, ShapeConditions]:
        """Certified sufficient conditions for "positive", "increasing" and "convex"."""
        return find_conditions(self.piece, self.assumptions)

    def spline(
        self,
        x: Any,
        y: Any,
        d: Any = None,
        alpha: Any = 0,
        *,
        dd: Any = None,
        breaks: Iterable[int] = (),
        **parameters: Any,
    ) -> HermiteFIF:
        """The spline through the data. Each parameter is a number, or one per interval.

        Parameters that are left out take their `defaults`. The slopes `d` and second derivatives
        `dd` are estimated if they are left out, and ignored beyond the scheme's smoothness.
        """
        knots, values = read_points(x, y)
        columns = self._read_parameters(parameters, knots)
        form = to_form(self.piece.Q)
        for name, column in columns.items():
            if self.smoothness == 1 and form == formulas.denominator(self.piece.ring[name]):
                return RationalCubicFIF(knots, values, d, alpha, column, breaks=breaks)
        return RationalFIF(
            knots,
            values,
            d,
            alpha,
            denominator=[evaluate(term, columns) for term in form],
            smoothness=self.smoothness,
            dd=dd,
            breaks=breaks,
            scheme={"name": self.name, "denominator": self.text, "assume": list(self.assume)},
        )

    def _read_parameters(self, given: dict[str, Any], knots: Column) -> dict[str, Array]:
        given = {python_name(name): value for name, value in given.items()}
        for name in given:
            if name not in self.parameters:
                known = ", ".join(self.parameters) or "none"
                raise InputError(f"{quoted(name)} is not a parameter of this scheme ({known})")
        columns = {
            name: read_parameter(value, name, len(knots) - 1).exact
            for name, value in (self.defaults | given).items()
        }
        for assumption in self.assumptions.inequalities:
            for i in np.flatnonzero(np.logical_not(assumption.holds(columns)))[:1]:
                found = (f"{n} = {show(columns[n][i], 10)}" for n in names_in(assumption.excess))
                raise InputError(
                    f"on {interval_name(knots, i)}, {' and '.join(found)}, but the scheme assumes"
                    f" {write_inequality(assumption)}"
                )
        return columns

    def __reduce__(self) -> tuple[Any, ...]:
        # FLINT's polynomials do not pickle, and the declaration is all that there is to keep.
        if self.name:
            return recipe("named scheme", self.name)
        return recipe("scheme", *self._declaration)

    def __repr__(self) -> str:
        if self.name:
            return f"Scheme.named({self.name!r})"
        return f"Scheme({self.text!r}, {self.smoothness}, assume={', '.join(self.assume)!r})"


@cache
def _named(name: str) -> Scheme:
    """Pickles of release 1 call this by its name."""
    scheme = Scheme(*NAMED[name][1:])
    scheme.name = name
    return scheme
