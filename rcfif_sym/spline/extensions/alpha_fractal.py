"""The α-fractal function of a piecewise rational f and a rational base: an ordinary spline."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any, Self

import numpy as np

from rcfif_sym import limits
from rcfif_sym.errors import InputError
from rcfif_sym.fractal import bernstein
from rcfif_sym.fractal.column import Column, objects, read_column, read_parameter
from rcfif_sym.fractal.mesh import Mesh, interval_name, read_points
from rcfif_sym.fractal.rational import Flint, Ratio, from_flint, is_positive, largest_size, line
from rcfif_sym.fractal.rational import to_flint as flint
from rcfif_sym.fractal.system import System
from rcfif_sym.numbers import Array, Exact, fraction, show, to_text
from rcfif_sym.spline.general import MOST_SMOOTHNESS
from rcfif_sym.spline.hermite import HermiteFIF

#: Where a piece of a model file keeps f.
F_KEYS = ("f_numerator", "f_denominator")
_BASE_KEYS = ("numerator", "denominator")
#: What the nodes of a `GaussGrid` resolve.
_MOST_DEGREE_FOR_ENERGY = 20


def perturbation_bound(alpha: Exact, gap: Exact) -> Fraction:
    """|α|∞ ‖f − b‖ / (1 − |α|∞), from bounds on the two norms."""
    return fraction(alpha * gap / (1 - alpha))


def missed_end(x: Exact, miss: Exact) -> InputError:
    """The error for a base b with f − b = `miss` at the end x."""
    return InputError(
        f"the base must meet f at both ends, but at x = {show(x, 17)} it is {show(abs(miss), 3)}"
        f" {'below' if miss > 0 else 'above'} f"
    )


class AlphaFractalSpline(HermiteFIF):
    """The F with F(L_i(x)) = f(L_i(x)) + α_i (F(x) − b(x)). `alpha_fractal` builds these.

    `f` holds a ratio in θ for each interval, and `base` is one in the θ of the whole range. F is as
    smooth, up to C², as its scalings and the derivatives of f and b at the knots make it.
    """

    def __init__(self, x: Any, f: Sequence[Ratio], base: Ratio, alpha: Any) -> None:
        knots, values = read_points(x, _values(f))
        for theta, end in enumerate((0, -1)):
            if miss := values[end] - from_flint(base.at(theta)):
                raise missed_end(knots[end], miss)
        scalings = read_parameter(alpha, "alpha", len(f))
        pairs = zip(f, scalings.exact, strict=True)
        P, Q = _forms([part.plus(base, -flint(c)) if c else part for part, c in pairs])
        mesh = Mesh(knots.exact, np.array([0, len(f)]))
        derivatives = _continuous_derivatives(System(mesh, scalings.exact, P, Q, 1, ()))
        super().__init__(knots, values, derivatives, scalings, ())
        self._f, self._base, self._P, self._Q = _forms(f), _forms([base]), P, Q

    @classmethod
    def from_model(
        cls, columns: Mapping[str, Any], base: Mapping[str, Any], breaks: Iterable[int]
    ) -> Self:
        """The spline of a model file or a pickle, checked."""
        if list(breaks):
            raise InputError('a model with "base" has one piece')
        b = [read_column(base.get(key), f'"{key}" in "base"').exact[:, None] for key in _BASE_KEYS]
        f = _checked([columns[key] for key in F_KEYS], "f")
        spline = cls(columns["x"], f, _checked(b, "the base")[0], columns["alpha"])
        y = read_column(columns["y"], "y").exact
        for i, part in enumerate(f):
            if [from_flint(part.at(end)) for end in (0, 1)] != [y[i], y[i + 1]]:
                raise InputError(f'on {interval_name(spline.knots, i)}, f does not meet "y"')
        return spline

    def bound(self) -> Fraction:
        """|α|∞ ‖f − b‖ / (1 − |α|∞), which ‖F − f‖ never exceeds, rounded up."""
        mesh, [base] = self.mesh(), _ratios(*self._base)
        parts = zip(_ratios(*self._f), mesh.tau, mesh.a, strict=True)
        gap = max(largest_size(f.plus(base.after(line(tau, a)), -1)) for f, tau, a in parts)
        return perturbation_bound(abs(self.scalings.exact).max(), gap)

    def energy(self) -> float:
        if (degree := len(self._P) - 1) > _MOST_DEGREE_FOR_ENERGY:
            raise InputError(
                f"the energy is integrated for numerators of degree {_MOST_DEGREE_FOR_ENERGY} at"
                f" most, and this spline's have degree {degree}"
            )
        return super().energy()

    def _hermite_system(self, exactly: bool) -> System:
        jets = tuple(jet.exact for jet in self.jets)
        return System(self.mesh(), self.scalings.exact, self._P, self._Q, 1, jets)

    def _float_system(self, nu: int) -> None:
        return None

    def _denominator(self, exactly: bool) -> list[Array]:
        return self._Q

    def _rebuilt(self, first: int, last: int, alpha: Any, breaks: Iterable[int]) -> Self:
        # There is one piece, so all of it is asked for.
        return type(self)(self.knots, _ratios(*self._f), _ratios(*self._base)[0], alpha)

    def _at_knots(self) -> dict[str, Column]:
        return {"x": self.knots, "y": self.jets[0]}

    def _parameters(self) -> dict[str, Array]:
        return dict(zip(F_KEYS, map(np.array, self._f), strict=True))

    def _notes(self) -> dict[str, Any]:
        texts = ([to_text(term[0]) for term in form] for form in self._base)
        return {**super()._notes(), "base": dict(zip(_BASE_KEYS, texts, strict=True))}

    def _numbers(self) -> list[Array]:
        return [*super()._numbers(), *map(np.array, self._base)]

    def _format(self) -> int:
        return 2

    def _describe_denominator(self) -> str:
        return f"C{self.smoothness}, degree {len(self._P) - 1} over {len(self._Q) - 1}"


def _values(f: Sequence[Ratio]) -> Array:
    return objects([from_flint(value) for value in (*(part.at(0) for part in f), f[-1].at(1))])


def _continuous_derivatives(system: System) -> list[Array]:
    """F′ and F″ at the knots, as far as their series converge and do not jump."""
    found: list[Array] = []
    while len(found) < MOST_SMOOTHNESS:
        system = system.derivative
        if (abs(system.c) >= 1).any() or (system.starts[1:] != system.ends[:-1]).any():
            break
        found.append(np.append(system.starts, system.ends[-1:]))
    return found


def _forms(parts: Sequence[Ratio]) -> tuple[list[Array], list[Array]]:
    """The numerators and the denominators, with an array for each coefficient."""

    def form(polynomials: list[Flint]) -> list[Array]:
        powers = range(max(1, *map(len, polynomials)))
        columns = [objects([from_flint(p[k]) for p in polynomials]) for k in powers]
        return bernstein.from_powers(columns)

    return form([part.top for part in parts]), form([part.bottom for part in parts])


def _ratios(P: Any, Q: Any) -> list[Ratio]:
    return [Ratio.of([term[i] for term in P], [term[i] for term in Q]) for i in range(len(P[0]))]


def _checked(forms: list[Array], name: str) -> list[Ratio]:
    for form in forms:
        limits.BASE_DEGREE.check(len(form) - 1, name)
    if not all(map(len, forms)) or not all(is_positive(f.bottom) for f in _ratios(*forms)):
        raise InputError(f"{name} needs a numerator, and a denominator that is positive")
    return _ratios(*forms)
