"""Builds a scheme's spline from data and parameters, as the plainest kind that can hold it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from rcfif_sym.errors import InputError
from rcfif_sym.formula.notation import python_name
from rcfif_sym.fractal import bernstein
from rcfif_sym.fractal.column import Column, is_sequence
from rcfif_sym.fractal.mesh import interval_name
from rcfif_sym.fractal.rational import from_flint
from rcfif_sym.numbers import Array, Exact, exact, quoted, show, to_text
from rcfif_sym.proof.polynomials import Poly, evaluate, names_in
from rcfif_sym.shape.c2.any_scheme import join_bends
from rcfif_sym.shape.c2.linear_system import c2_spline
from rcfif_sym.spline import formulas
from rcfif_sym.spline.cubic import RationalCubicFIF
from rcfif_sym.spline.equation import is_straight
from rcfif_sym.spline.from_formulas import FormulaFIF, Formulas, Terms
from rcfif_sym.spline.general import RationalFIF
from rcfif_sym.spline.hermite import HermiteFIF
from rcfif_sym.symbolic.assumptions import Assumptions
from rcfif_sym.symbolic.conversions import to_form
from rcfif_sym.symbolic.grouping import write_inequality
from rcfif_sym.symbolic.inequality import Inequality
from rcfif_sym.symbolic.piece import Piece, data_in
from rcfif_sym.symbolic.splines.rules import STRAIGHT_HINT, Intervals, is_rule


@dataclass(frozen=True, eq=False)
class Builder:
    """All of a scheme that its splines need. `label` says in a model file which scheme it was."""

    piece: Piece
    assumptions: Assumptions
    defaults: Mapping[str, Fraction]
    straight: bool
    label: Mapping[str, Any]

    @cached_property
    def tension(self) -> str | None:
        """The parameter that is the paper's r, if the scheme is the paper's."""
        if self.piece.smoothness != 1 or self.piece.given is not None:
            return None
        form, ring = to_form(self.piece.Q), self.piece.ring
        return next((n for n in self.defaults if form == formulas.denominator(ring[n])), None)

    def with_defaults(self, given: Mapping[str, Any]) -> dict[str, Any]:
        """Every parameter, by its name in Python."""
        given = {python_name(name): value for name, value in given.items()}
        for name in given:
            if name not in self.defaults:
                known = ", ".join(self.defaults) or "none"
                raise InputError(f"{quoted(name)} is not a parameter of this scheme ({known})")
        return {**self.defaults, **given}

    def constants(self, given: Mapping[str, Any]) -> dict[str, Exact]:
        """One number for each parameter, within what is assumed of the parameters alone."""
        values = self.with_defaults(given)
        for name, value in values.items():
            if is_rule(value) or is_sequence(value):
                raise InputError(f"{name} must be one number here, not {quoted(value)}")
        point = {name: exact(value, name) for name, value in values.items()}
        for assumption in self.assumptions.inequalities:
            if not data_in(assumption.excess) and not assumption.holds(point):
                raise InputError(_broken(assumption, point))
        return point

    def lines(self, intervals: Intervals) -> Array:
        """The intervals that get their line, whatever the formulas say."""
        return (
            is_straight(intervals.reduced)
            if self.straight
            else np.zeros(len(intervals.alpha), bool)
        )

    def spline(self, intervals: Intervals, given: Mapping[str, Any]) -> HermiteFIF:
        """The spline with these parameters, which must meet the assumptions."""
        on_lines = self.defaults if self.straight else None
        columns = intervals.parameters(self.with_defaults(given), on_lines)
        self.require(intervals, columns, self.assumptions.inequalities)
        y, d, dd = [*intervals.jets, None, None][:3]
        data = intervals.knots, y, d, Column(rationals=intervals.alpha)
        breaks, Q, lines = intervals.joints[1:-1], to_form(self.piece.Q), self.lines(intervals)
        if self.tension:
            # Every r reproduces a line.
            r = np.where(lines & (columns[self.tension] <= -1), exact(3), columns[self.tension])
            return RationalCubicFIF(*data, r, breaks=breaks)
        options: dict[str, Any] = {"smoothness": self.piece.smoothness, "scheme": self.label}
        options |= {"dd": dd, "breaks": breaks}
        if self.piece.given is None and not self.assumptions.data:
            pairs = zip(bernstein.elevate([exact(1)], len(Q) - 1), Q, strict=True)
            terms = [np.where(lines, one, evaluate(term, columns)) for one, term in pairs]
            return RationalFIF(*data, denominator=terms, **options)
        P = None if self.piece.given is None else [*map(_terms, self.piece.numerator)]
        stated = Formulas([*columns], [*map(_terms, Q)], P, self.straight)
        return FormulaFIF(*data, formulas=stated, parameters=[*columns.values()], **options)

    def c2_spline(
        self, x: Any, y: Any, alpha: Any, ends: Any, given: Mapping[str, Any]
    ) -> HermiteFIF:
        """The work of `Scheme.c2_spline`."""
        if not self.piece.smoothness:
            raise InputError("a scheme of smoothness 0 has no slopes to choose, so it is never C²")
        start, given = Intervals.read(x, y, [], alpha, ()), self.with_defaults(given)
        knots, values, scalings = start.knots, start.jets[0], Column(rationals=start.alpha)
        if self.piece.smoothness > 1:
            cubic = c2_spline(knots, values, scalings, 3, ends)
            bend = cubic.system(2)
            dd = Column(rationals=np.append(bend.starts, bend.ends[-1]))
            return self.spline(replace(start, jets=[*cubic.jets, dd]), given)

        def build(d: Array) -> HermiteFIF:
            return self.spline(replace(start, jets=[values, Column(rationals=d)]), given)

        linear = self.piece.is_linear and not any(map(is_rule, given.values()))
        if linear and self.tension and not self.assumptions.data:
            # The paper's equations are written out, and solve much faster.
            r = start.parameters(given)[self.tension]
            return build(c2_spline(knots, values, scalings, r, ends).jets[1].exact)
        return join_bends(build, knots, values, ends, linear)

    def require(
        self, intervals: Intervals, columns: Mapping[str, Array], assumed: Iterable[Inequality]
    ) -> None:
        """Name the first interval on which the parameters or the data break an assumption."""
        values = {**columns, **(intervals.reduced if self.assumptions.data else {})}
        for assumption in assumed:
            broken = ~(self.lines(intervals) | assumption.holds(values))
            for i in np.flatnonzero(broken)[:1]:
                fault = _broken(assumption, {name: row[i] for name, row in values.items()})
                hinted = data_in(assumption.excess) and is_straight(intervals.reduced)[i]
                place = interval_name(intervals.knots, i)
                raise InputError(f"on {place}, {fault}{STRAIGHT_HINT if hinted else ''}")


def _broken(assumption: Inequality, point: Mapping[str, Exact]) -> str:
    found = (f"{name} = {show(point[name], 10)}" for name in names_in(assumption.excess))
    return f"{' and '.join(found)}, but the scheme assumes {write_inequality(assumption)}"


def _terms(poly: Poly) -> Terms:
    def product(powers: tuple[int, ...]) -> str:
        named = zip(poly.context().names(), powers, strict=True)
        return "*".join(name for name, n in named for _ in range(n)) or "1"

    return {product(powers): to_text(from_flint(number)) for powers, number in poly.terms()}
