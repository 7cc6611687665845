"""The paper's spline with a hidden variable (section 5(v)), for data that are not self-affine."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Any, Self

from rcfif_sym.errors import InputError
from rcfif_sym.fractal.column import read_parameter, read_per_knot
from rcfif_sym.fractal.coupled.floats import CoupledTable
from rcfif_sym.fractal.coupled.series import CoupledSeries
from rcfif_sym.fractal.coupled.system import CoupledSystem
from rcfif_sym.fractal.system import System
from rcfif_sym.numbers import Array, fraction, whole_number
from rcfif_sym.spline import formulas
from rcfif_sym.spline.cubic import RationalCubicFIF
from rcfif_sym.spline.curve import Encloser, Side
from rcfif_sym.spline.equation import reduced_data
from rcfif_sym.spline.hermite import HermiteFIF, span


class HiddenVariableFIF(HermiteFIF):
    """The C¹ function S with S(x_i) = y_i, S′(x_i) = d_i and

        S(L_i(x)) = α_i S(x) + β_i Z(x) + P_i(θ) / (1 + (r_i − 3) θ (1 − θ)),

    where Z, the attribute `hidden`, is `RationalCubicFIF(x, z, dz, gamma, r)`. The arguments are as
    for that class. |α_i| and |γ_i| must be below a_i. With β = 0, S is the paper's spline.
    """

    def __init__(
        self,
        x: Any,
        y: Any,
        z: Any,
        alpha: Any,
        beta: Any,
        gamma: Any,
        d: Any = None,
        dz: Any = None,
        r: Any = 3,
        *,
        breaks: Iterable[int] = (),
    ) -> None:
        super().__init__(x, y, [d], alpha, breaks)
        count = len(self.knots)
        self.couplings = read_parameter(beta, "beta", count - 1)
        z, gamma = read_per_knot(z, "z", count), read_parameter(gamma, "gamma", count - 1)
        dz = dz if dz is None or isinstance(dz, str) else read_per_knot(dz, "dz", count)
        try:
            self.hidden = RationalCubicFIF(self.knots, z, dz, gamma, r, breaks=self.breaks)
        except InputError as error:
            raise _of_hidden(error) from None
        if self.couplings.compare(0).any():
            self.unlike_a_spline = "it has a hidden variable (beta is not 0)"

    @property
    def z(self) -> tuple[Fraction, ...]:
        """The values of Z at the knots."""
        return self.hidden.y

    @property
    def dz(self) -> tuple[Fraction, ...]:
        """The slopes of Z at the knots."""
        return self.hidden.d

    @property
    def beta(self) -> tuple[Fraction, ...]:
        """The weight of the copy of Z on each interval."""
        return self.couplings.fractions

    @property
    def gamma(self) -> tuple[Fraction, ...]:
        """The scalings of Z."""
        return self.hidden.alpha

    @property
    def r(self) -> tuple[Fraction, ...]:
        """The shape parameter of each interval, which S and Z share."""
        return self.hidden.r

    def classical(self) -> Self:
        """The classical spline s: the same data and shape parameters, with α = β = 0."""
        Z = self.hidden
        given = self.jets[0], Z.jets[0], 0, 0, Z.scalings, self.jets[1], Z.jets[1], Z.tensions
        return type(self)(self.knots, *given, breaks=self.breaks)

    def coupled(self, nu: int = 0) -> CoupledSystem:
        """The exact functional equation of the ν-th derivative."""
        return self.coupled(nu - 1).derivative if nu else self._remember(("both",), self._coupled)

    def _coupled(self) -> CoupledSystem:
        mesh, Z, Q = self.mesh(), self.hidden, self._denominator(True)
        alpha, beta = self.scalings.exact, self.couplings.exact
        jets = tuple(jet.exact for jet in self.jets)
        left, right = (
            [
                formulas.reduced(datum, Z.jets[nu].exact[end], beta, mesh.a, nu)
                for nu, datum in enumerate(data)
            ]
            for data, end in zip(
                reduced_data(mesh, jets, alpha), (mesh.first, mesh.last), strict=True
            )
        )
        own = System(mesh, alpha, formulas.numerator(Q, left, right, mesh.h), Q, 1, jets)
        return CoupledSystem(own, beta, Z.system())

    def exact(self, x: object, nu: int = 0, side: Side = "right") -> Fraction | None:
        mirrored, point = self._is_mirrored(nu, side), self._point(x)
        value = self._seen(nu, mirrored).exact_value(-point if mirrored else point)
        return None if value is None else fraction(value)

    def points(self, depth: int, nu: int = 0) -> list[tuple[Fraction, Fraction]]:
        self.require_derivative(nu)
        x, values = self.coupled(nu).knot_images(whole_number(depth, "depth"))
        return list(zip(map(fraction, x), map(fraction, values), strict=True))

    def in_floats(self, nu: int, mirrored: bool = False) -> Callable[[Array], Array]:
        if not self.unlike_a_spline:
            return super().in_floats(nu, mirrored)
        origin = -self.axis.origin if mirrored else self.axis.origin
        return self._remember(
            ("tables", nu, mirrored), lambda: CoupledTable(self._seen(nu, mirrored), origin)
        )

    def _encloser(self, nu: int, mirrored: bool) -> Encloser:
        if not self.unlike_a_spline:
            return super()._encloser(nu, mirrored)
        return CoupledSeries(self._seen(nu, mirrored))

    def _seen(self, nu: int, mirrored: bool) -> CoupledSystem:
        return self.coupled(nu).mirrored if mirrored else self.coupled(nu)

    def _check_derivative(self, nu: int) -> None:
        super()._check_derivative(nu)
        try:
            self.hidden.require_derivative(nu if self.unlike_a_spline else 0)
        except InputError as error:
            raise _of_hidden(error) from None

    def _denominator(self, exactly: bool) -> list[Array]:
        return formulas.denominator(self.hidden.tensions.values(exactly))

    def _rebuilt(self, first: int, last: int, alpha: Any, breaks: Iterable[int]) -> Self:
        given = {name: column.exact[first : last + 1] for name, column in self._at_knots().items()}
        given |= {name: values[first:last] for name, values in self._parameters().items()}
        return type(self)(**given, alpha=alpha, breaks=breaks)

    def _twin(self) -> Self:
        return type(self)([0, 1], [0, 0], [0, 0], 0, self.couplings.compare(0).any(), 0)

    def _at_knots(self) -> dict[str, Any]:
        return super()._at_knots() | dict(zip(("z", "dz"), self.hidden.jets, strict=True))

    def _parameters(self) -> dict[str, Array]:
        Z = self.hidden
        return {"beta": self.couplings.exact, "gamma": Z.scalings.exact, "r": Z.tensions.exact}

    def _numbers(self) -> list[Array]:
        return [*super()._numbers(), *(jet.exact for jet in self.hidden.jets)]

    def _format(self) -> int:
        return 2

    def _describe_denominator(self) -> str:
        columns = {"beta": self.couplings, "gamma": self.hidden.scalings, "r": self.hidden.tensions}
        return ", ".join(span(*named) for named in columns.items())


def _of_hidden(error: InputError) -> InputError:
    """The scalings of Z are called gamma here."""
    return type(error)(str(error).replace("alpha", "gamma"))
