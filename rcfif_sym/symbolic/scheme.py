"""A rational fractal scheme, given by its denominator and perhaps its numerator."""

from collections.abc import Iterable
from fractions import Fraction
from functools import cache, cached_property
from typing import Any

import sympy

from rcfif_sym.errors import InputError
from rcfif_sym.formula.parser import Expr, parse_expression
from rcfif_sym.fractal.column import is_sequence
from rcfif_sym.numbers import fraction, quoted, whole_number
from rcfif_sym.pickles import recipe
from rcfif_sym.shape.requirement import Shape
from rcfif_sym.spline.general import MOST_SMOOTHNESS
from rcfif_sym.spline.hermite import HermiteFIF
from rcfif_sym.symbolic.conditions.above_line import above_line
from rcfif_sym.symbolic.conditions.by_shape import Conditions
from rcfif_sym.symbolic.conditions.sufficient import ShapeConditions
from rcfif_sym.symbolic.conversions import from_form, to_sympy
from rcfif_sym.symbolic.declaration.reader import read_scheme
from rcfif_sym.symbolic.derivation import peano
from rcfif_sym.symbolic.derivation.reproduction import Reproduction, reproduction
from rcfif_sym.symbolic.grouping import rename, write_in_theta, write_inequality
from rcfif_sym.symbolic.named import NAMED
from rcfif_sym.symbolic.notebook import typeset_piece
from rcfif_sym.symbolic.piece import CHORDS, definition
from rcfif_sym.symbolic.splines.admissible import Admissible
from rcfif_sym.symbolic.splines.building import Builder
from rcfif_sym.symbolic.splines.fitting import Fitting, fit_scheme
from rcfif_sym.symbolic.splines.rules import Intervals


class Scheme:
    """The splines S(L_i(x)) = α_i S(x) + P_i(θ)/Q_i(θ) with a given denominator Q.

    `denominator` and `numerator` are polynomials in `theta`, as text. They may hold the interval's
    data; their other names are shape parameters. P must make S match the values and `smoothness`
    derivatives at the knots. If it is left out, it is the one of degree 2·smoothness + 1 that does.

    `assume` holds inequalities such as "r > -1" or "q > 0". A parameter is positive unless an
    assumption bounds it alone, or has it alone on its larger side. A denominator that is not proved
    positive under the assumptions is refused. With `straight`, an interval whose reduced data lie
    on a line gets that line, whatever the assumptions and rules say there.
    """

    def __init__(
        self,
        denominator: str,
        smoothness: int = 1,
        assume: str | Iterable[str] = (),
        *,
        numerator: str | None = None,
        straight: bool = False,
    ) -> None:
        if whole_number(smoothness, "smoothness") > MOST_SMOOTHNESS:
            raise InputError(f"smoothness must be 0, 1 or 2, not {smoothness}")
        stated: tuple[Any, ...] = tuple(assume) if is_sequence(assume) else (assume,)
        self.smoothness, self.straight = int(smoothness), bool(straight)
        self._declaration = (denominator, self.smoothness, stated)
        self._options = {"numerator": numerator, "straight": self.straight}
        reading = read_scheme(*self._declaration, numerator)
        #: The derivation, as polynomials.
        self.piece = reading.piece
        #: Q, in Python's syntax.
        self.text = reading.text
        self.assumptions = reading.assumptions
        #: Certificates, checked by the kernel, that the denominator is positive; and the parts of
        #: [0, 1] on which they speak of its coefficients, if they do.
        self.positivity, self.positivity_cuts = reading.positivity
        #: The name in `Scheme.names()`, for a named scheme.
        self.name: str | None = None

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
        """Every assumption on the parameters and the data, as text."""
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
    def numerator_text(self) -> str | None:
        """A numerator of one's own, in Python's syntax and in reduced data."""
        return None if self.piece.given is None else write_in_theta(from_form(self.piece.numerator))

    @property
    def is_papers(self) -> bool:
        """Whether its splines are the paper's, whatever their parameter is called."""
        return self.builder.tension is not None

    @property
    def coefficients(self) -> tuple[Expr, ...]:
        """The coefficients of (1−θ)ⁿ, …, θⁿ in P, in terms of the data, in SymPy."""
        chords = {name: f"({text})" for name, text in CHORDS.items()}
        texts = {name: definition(name, "(h/H)") for name in self.piece.reduced_names}
        meanings = {
            sympy.Symbol(name): parse_expression(rename(text, chords), None, functions=False)
            for name, text in texts.items()
        }
        return tuple(to_sympy(term).xreplace(meanings) for term in self.piece.numerator_in_data)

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
        """Certified sufficient conditions for "positive", "increasing" and "convex".

        A scheme that treats −y otherwise than y also has "decreasing" and "concave".
        """
        return dict(self.admissible.conditions)

    @cached_property
    def above_line(self) -> ShapeConditions:
        """Certified sufficient conditions for staying above a line."""
        return above_line(self.piece, self.assumptions)

    @cached_property
    def peano_summary(self) -> peano.Summary | str:
        """The classical spline's Peano kernel and order, or why it has none."""
        return peano.describe(self.piece, self.builder.constants({}))

    @cached_property
    def builder(self) -> Builder:
        """What turns data and parameters into splines."""
        label = {"name": self.name, "denominator": self.text, "assume": list(self.assume)}
        label |= {"numerator": self.numerator_text} if self.numerator_text else {}
        return Builder(self.piece, self.assumptions, self.defaults, self.straight, label)

    @cached_property
    def admissible(self) -> Admissible:
        """What finds parameters that meet the conditions, which it derives as it needs them."""
        return Admissible(self.builder, Conditions(self.piece, self.assumptions))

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
        """The spline through the data.

        A parameter is a number, one per interval, or a rule such as "(p + s)/q". Those that are
        left out take their `defaults`. The slopes `d` and second derivatives `dd` are numbers or
        the name of a rule, by default "arithmetic". They are ignored beyond the smoothness.
        """
        intervals = Intervals.read(x, y, [d, dd][: self.smoothness], alpha, breaks)
        return self.builder.spline(intervals, parameters)

    def fit(
        self, x: Any, y: Any, shape: Shape = "auto", roughness: Any = 0, *, d: Any = None
    ) -> HermiteFIF:
        """A spline of this scheme whose scalings and parameters meet its `conditions` for `shape`.

        `shape` and `roughness` are as for `rcfif_sym.fit`. Slopes `d` that are given as numbers are
        kept; those of a named rule are where the search starts.
        """
        return fit_scheme(self.admissible, x, y, shape, roughness, d)

    def fitting(self, base: HermiteFIF, shape: Shape, rough: bool = False) -> Fitting:
        """The search behind `fit`, from the data, slopes and pieces of a spline."""
        return Fitting.of(self.admissible, base, shape, rough)

    def c2_spline(
        self, x: Any, y: Any, alpha: Any = 0, ends: Any = "natural", **parameters: Any
    ) -> HermiteFIF:
        """The C² spline with these scalings (|α_i| < a_i²) and parameters, which may be rules.

        `ends` is "natural", for S″ = 0 at both ends, or the two end slopes (d_1, d_N). A scheme of
        smoothness 2 takes the slopes and second derivatives of the cubic C² spline.
        """
        return self.builder.c2_spline(x, y, alpha, ends, parameters)

    def error_constant(
        self, order: int | None = None, /, **parameters: Any
    ) -> tuple[Fraction, Fraction]:
        """Fractions, within 0.1%, that hold the least c with ‖f − s‖ ≤ c hᵏ ‖f⁽ᵏ⁾‖.

        s is the classical spline with exact slopes. Each parameter is one number.
        """
        # A parameter may be called k too.
        k: Any = parameters.pop("k", None) if order is None else order
        return peano.error_constant(
            self.piece, whole_number(k, "k"), self.builder.constants(parameters)
        )

    def __reduce__(self) -> tuple[Any, ...]:
        # FLINT's polynomials do not pickle, and the declaration is all that there is to keep.
        if self.name:
            return recipe("named scheme", self.name)
        return recipe("scheme", *self._declaration, **self._options)

    def _repr_latex_(self) -> str:
        """What Jupyter shows."""
        return typeset_piece(self.piece, self.text, self.assume)

    def __repr__(self) -> str:
        if self.name:
            return f"Scheme.named({self.name!r})"
        options = {"numerator": self.numerator_text, "straight": self.straight}
        more = "".join(f", {name}={value!r}" for name, value in options.items() if value)
        return f"Scheme({self.text!r}, {self.smoothness}, assume={', '.join(self.assume)!r}{more})"


@cache
def _named(name: str) -> Scheme:
    """Pickles of release 1 call this by its name."""
    scheme = Scheme(*NAMED[name][1:])
    scheme.name = name
    return scheme
