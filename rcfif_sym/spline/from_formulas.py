"""A fractal spline whose denominator, or numerator, is a formula in each interval's data."""

from collections.abc import Iterable, Mapping, Sequence
from math import prod
from typing import Any, NamedTuple, Self, TypeAlias

import numpy as np

from rcfif_sym import limits
from rcfif_sym.errors import InputError
from rcfif_sym.formula.exact import holds
from rcfif_sym.formula.reader import read_comparisons
from rcfif_sym.fractal import bernstein
from rcfif_sym.fractal.column import read_parameter
from rcfif_sym.fractal.mesh import interval_name
from rcfif_sym.fractal.system import System
from rcfif_sym.numbers import Array, exact, quoted, show, to_text
from rcfif_sym.spline.equation import REDUCED, is_straight, named_reduced_data
from rcfif_sym.spline.general import RationalFIF

#: A polynomial as plain data: each product of names, such as "h*q*q" or "1", with its factor.
Terms: TypeAlias = dict[str, str]


class Formulas(NamedTuple):
    """The coefficients of (1−θ)ⁿ, …, θⁿ in Q and P, in h, the reduced data and the `parameters`.

    Without a `numerator`, P is derived from Q. With `straight`, an interval whose reduced data lie
    on a line gets that line.
    """

    parameters: list[str]
    denominator: list[Terms]
    numerator: list[Terms] | None
    straight: bool

    @classmethod
    def read(cls, stored: Mapping[str, Any], smoothness: int) -> "Formulas":
        """The formulas of a model file, checked."""
        names, straight = stored.get("parameters", []), stored.get("straight", False)
        data = {"h", "q", *(name for jet in REDUCED for name in jet[: smoothness + 1])}
        if not isinstance(names, list) or not all(isinstance(name, str) for name in names):
            raise InputError(f'"parameters" in "formulas" must list names, not {quoted(names)}')
        if len({*names, *data, "1"}) != len(names) + len(data) + 1:
            raise InputError('"parameters" in "formulas" repeats a name, or takes a datum\'s')
        if not isinstance(straight, bool):
            raise InputError('"straight" in "formulas" must be true or false')
        Q = _read_form(stored, "denominator", {*names, *data}, limits.DENOMINATOR_DEGREE)
        if stored.get("numerator") is None:
            return cls(names, Q, None, straight)
        P = _read_form(stored, "numerator", {*names, *data}, limits.NUMERATOR_DEGREE)
        return cls(names, Q, P, straight)


def _read_form(
    stored: Mapping[str, Any], key: str, names: set[str], degree: limits.Limit
) -> list[Terms]:
    form, place = stored.get(key), f'"{key}" in "formulas"'
    if not isinstance(form, list) or not form or not all(isinstance(part, dict) for part in form):
        raise InputError(f"{place} must list one object for each coefficient")
    degree.check(len(form) - 1, place)
    for terms in form:
        limits.POLYNOMIAL_TERMS.check(len(terms), place)
        for product in terms:
            limits.EXPONENT.check(product.count("*"), place)
            if unknown := set(product.split("*")) - names - {"1"}:
                raise InputError(f"{place} has the unknown name {quoted(min(unknown))}")
    return [{name: to_text(exact(n, place)) for name, n in terms.items()} for terms in form]


class FormulaFIF(RationalFIF):
    """The spline of a scheme that has its own numerator, or data in its denominator.

    `Scheme.spline` builds these. `parameters` has a row for each name in `formulas.parameters`.
    Other scalings give other reduced data, and the formulas are then worked out for those.
    """

    def __init__(
        self, *data: Any, formulas: Formulas, parameters: Sequence[Any] = (), **options: Any
    ) -> None:
        self.formulas = formulas
        super().__init__(*data, denominator=parameters, **options)

    def _read_denominator(self, given: Any) -> list[Any]:
        self._own = {
            name: read_parameter(row, name, len(self.knots) - 1).exact
            for name, row in zip(self.formulas.parameters, given, strict=True)
        }
        return self._form(self.formulas.denominator, lambda data: [1 + 0 * data["h"]])

    def _form(self, form: list[Terms], on_a_line: Any) -> list[Array]:
        data = self._remember(("reduced",), self._reduced_data)
        values: dict[str, Any] = {**data, **self._own, "1": 1}
        found = [
            sum(
                (exact(n) * prod(values[x] for x in key.split("*")) for key, n in terms.items()),
                0 * data["h"],
            )
            for terms in form
        ]
        if not self.formulas.straight:
            return found
        line, straight = bernstein.elevate(on_a_line(data), len(form) - 1), is_straight(data)
        return [np.where(straight, *pair) for pair in zip(line, found, strict=False)]

    def _reduced_data(self) -> dict[str, Array]:
        jets = [jet.exact for jet in self.jets]
        return named_reduced_data(self.mesh(), jets, self.scalings.exact)

    def _hermite_system(self, exactly: bool) -> System:
        if self.formulas.numerator is None:
            return super()._hermite_system(exactly)
        P = self._form(self.formulas.numerator, lambda data: [data["A"], data["D"]])
        jets = tuple(jet.exact for jet in self.jets)
        return System(self.mesh(), self.scalings.exact, P, self._denominator(True), 1, jets)

    def _float_system(self, nu: int) -> System | None:
        # Nothing bounds what someone's own formulas lose to cancellation.
        return super()._float_system(nu) if self.formulas.numerator is None else None

    def require_interpolation(self) -> None:
        """Refuse formulas that miss the data, as those of a damaged file may."""
        data = self._remember(("reduced",), self._reduced_data)
        for nu in range(self.smoothness + 1):
            system = self.system(nu)
            for end, jet in zip((0, -1), REDUCED, strict=True):
                for i in np.flatnonzero(system.P[end] != data[jet[nu]] * system.D[end])[:1]:
                    raise InputError(
                        f"on {interval_name(self.knots, i)}, the numerator does not give S"
                        f"{'′' * nu} its value at the {'right' if end else 'left'} end"
                    )

    def _rebuilt(self, first: int, last: int, alpha: Any, breaks: Iterable[int]) -> Self:
        x, y, d, dd = self._data_between(first, last)
        return type(self)(
            *(x, y, d, alpha),
            formulas=self.formulas,
            parameters=[row[first:last] for row in self._own.values()],
            smoothness=self.smoothness,
            dd=dd,
            breaks=breaks,
            scheme=self.scheme,
        )

    def with_scalings(self, alpha: Any) -> Self:
        """The spline with other scalings, whose reduced data must meet the scheme's assumptions."""
        other = super().with_scalings(alpha)
        other._require_assumptions()
        return other

    def classical(self) -> Self:
        """The classical spline s. Bounds compare with it whatever the scheme assumes."""
        return super().with_scalings(0)

    def _require_assumptions(self) -> None:
        data = self._remember(("reduced",), self._reduced_data)
        columns, stated = {**data, **self._own}, self.scheme.get("assume", [])
        if not isinstance(stated, list):
            raise InputError(f'"assume" in "scheme" must list inequalities, not {quoted(stated)}')
        assumed = [each for text in stated for each in read_comparisons(text, columns)]
        for i in np.flatnonzero(~(self.formulas.straight & is_straight(data))).tolist():
            row = {name: column[i] for name, column in columns.items()}
            for broken in (each for each in assumed if not holds(each, row)):
                found = " and ".join(f"{n} = {show(row[n], 10)}" for n in sorted(broken.names))
                place = interval_name(self.knots, i)
                raise InputError(f"on {place}, {found}, but the scheme assumes {broken}")

    def _twin(self) -> Self:
        # Without their scalings the data may leave the denominator no longer positive.
        return super().with_scalings(self.scalings)

    def _parameters(self) -> dict[str, Array]:
        own = {"parameters": np.array([*self._own.values()])} if self._own else {}
        return super()._parameters() | own

    def _notes(self) -> dict[str, Any]:
        return {**super()._notes(), "formulas": self.formulas._asdict()}

    def _format(self) -> int:
        # A reader of format 1 derives P from Q's numbers, which is right unless P is given.
        return 1 if self.formulas.numerator is None else 2

    def _numbers(self) -> list[Array]:
        return [*super()._numbers(), *map(np.array, self.formulas)]

    def _numerator_degree(self) -> int:
        given = self.formulas.numerator
        return super()._numerator_degree() if given is None else len(given) - 1
