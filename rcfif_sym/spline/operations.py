"""What can be done with a curve besides evaluating it: its calculus, and its picture."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

from rcfif_sym.errors import InputError
from rcfif_sym.files import PathLike
from rcfif_sym.numbers import Array
from rcfif_sym.spline.calculus.derivatives import Antiderivative, Derivative
from rcfif_sym.spline.calculus.inversion import Inverse
from rcfif_sym.spline.calculus.roots import roots
from rcfif_sym.spline.curve import Curve
from rcfif_sym.spline.curve.queries import Extrapolate

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_SCREEN_DOTS_PER_INCH = 90


class CurveOperations(Curve):
    """The methods that are built on `Curve`. The heavy ones are imported when they are called."""

    def derivative(self, nu: int = 1) -> Derivative:
        """The ν-th derivative, as a function that evaluates like the spline."""
        self.require_derivative(nu)
        return Derivative(self, nu)

    def antiderivative(self) -> Antiderivative:
        """x → the integral of S from the first knot to x, in float64."""
        return self._remember(("antiderivative",), lambda: Antiderivative(self))

    def integrate(self, a: Any, b: Any, extrapolate: Extrapolate = "raise") -> float:
        """The integral of S from a to b, in float64."""
        return self.antiderivative().between(a, b, extrapolate)

    def solve(self, y: Any) -> Array:
        """The x at which a monotone spline takes each value y; on a flat run, its left end."""
        return self._remember(("inverse",), lambda: Inverse(self))(y)

    def roots(self, level: Any = 0) -> Array:
        """Every x at which S takes the value `level`, in order and in float64.

        A touch, to within rounding, counts once. A flat run at that level gives its knots.
        """
        return roots(self, level)

    def energy(self) -> float:
        """The integral of S″², or infinity where it diverges."""
        from rcfif_sym.spline.calculus.energy import energy

        return energy(self)

    def box_dimension(self, nu: int = 1) -> float:
        """The box dimension of the graph of the ν-th derivative."""
        from rcfif_sym.spline.calculus.dimension import box_dimension

        return box_dimension(self, nu)

    def plot(
        self,
        path: PathLike | None = None,
        *,
        ax: Any = None,
        nu: int | None = None,
        guides: Mapping[str, Callable[[Array], Array]] | None = None,
    ) -> "Figure":
        """A Matplotlib figure of S and S′, or of derivative `nu` alone; also written to `path`.

        `ax` is an Axes of yours to draw S on, or two for S and S′. `guides` are functions by name,
        drawn dashed beside S.
        """
        from rcfif_sym.spline.plotting import plot

        return plot(self, path, ax, nu, guides)

    def _repr_png_(self) -> bytes | None:
        """The picture that Jupyter shows. Where float64 cannot draw it, the text is enough."""
        from rcfif_sym.spline.plotting import rendered

        try:
            return rendered(self.plot(), "png", _SCREEN_DOTS_PER_INCH)
        except InputError:
            return None
