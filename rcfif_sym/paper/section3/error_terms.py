"""What section 3.2 and Remarks 4.4 and 4.7 print about the error, and the tools to check it."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Any

from rcfif_sym.formula.parser import Expr
from rcfif_sym.fractal import bernstein
from rcfif_sym.numbers import Scalar
from rcfif_sym.paper.common.transcription import formula
from rcfif_sym.spline import formulas
from rcfif_sym.spline.cubic import RationalCubicFIF

#: e bounds the error of the slopes, t is |r − 3|, fk is ‖f⁽ᵏ⁾‖, s is ‖s‖ and D is ‖S − s‖.
#: Elsewhere alpha, r and d stand for |α|∞, |r|∞ and |d|∞.
PRINTED: dict[str, str] = {
    "3.8": "h/(4*c)*e + (h**4*f4*(1 + t/4) + 4*t*(h**3*f3 + 3*h**2*f2))/(384*c)"
    " + alpha*(s + Z0)/(1 - alpha)",
    # |α|∞ is the maximum of this over the intervals.
    "alpha norm": "alpha_i",
    "3.11": "h/(4*c)*e + (h**4*f4*(1 + t/4) + 4*t*(h**3*f3 + 3*h**2*f2))/(384*c)",
    "3.12": "alpha*D",
    "3.13": "alpha*(s + Z0)",
    "3.14": "alpha*(s + Z0)/(1 - alpha)",
    # Q ∂R/∂α
    "sensitivity": "-(y_1*(1 - phi)**3 + (r*y_1 + H*d_1)*phi*(1 - phi)**2"
    " + (r*y_N - d_N*H)*phi**2*(1 - phi) + y_N*phi**3)",
    "largest scaling": "kappa*h/H",
    "theorem 3.3": "h*d/(4*c) + omega*(r + 4)/(4*c) + alpha*(s + Z0)/(1 - alpha)",
    # From its proof, on the interval with the data y_0, y_1, d_0, d_1.
    "Q as a cubic": "(1 - theta)**3 + r*theta*(1 - theta)**2 + r*theta**2*(1 - theta) + theta**3",
    "residual": "(1 - theta)**3*(f - y_0) + r*theta*(1 - theta)**2*(f - y_0)"
    " + r*theta**2*(1 - theta)*(f - y_1) + theta**3*(f - y_1)"
    " - h*d_0*theta*(1 - theta)**2 + h*d_1*theta**2*(1 - theta)",
    # Corollary 3.1 and the remarks: the powers of h, and for α of a.
    "i slopes": "1",
    "i least r": "-1",
    "i alpha": "2",
    "i order": "2",
    "ii slopes": "2",
    "ii r": "1",
    "ii alpha": "3",
    "ii order": "3",
    "iii slopes": "3",
    "iii r": "2",
    "iii alpha": "4",
    "iii order": "4",
    "4.4 alpha": "4",
    "4.4 r": "2",
    "4.4 order": "4",
    "4.7 slopes": "3",
    "4.7 alpha": "4",
    "4.7 r": "2",
    "4.7 order": "4",
}


def printed(key: str, /, **values: Scalar) -> Expr:
    """An entry of `PRINTED`, with values for some of its variables."""
    return formula(PRINTED[key], **values)


def classical_piece(
    y_0: Scalar, y_1: Scalar, d_0: Scalar, d_1: Scalar, h: Scalar, r: Scalar, theta: Scalar
) -> Scalar:
    """The rational cubic with these data at θ, by the formulas that the evaluator uses."""
    Q = formulas.denominator(r)
    P = formulas.numerator(Q, (y_0, d_0), (y_1, d_1), h)
    return bernstein.evaluate(P, theta) / bernstein.evaluate(Q, theta)


def through(
    f: Callable[[Scalar], Scalar],
    slope: Callable[[Scalar], Scalar],
    intervals: int,
    alpha: Iterable[Any] | int = 0,
    r: Iterable[Any] | int = 3,
) -> RationalCubicFIF:
    """The spline through f on a uniform mesh of [0, 1]."""
    x = [Fraction(i, intervals) for i in range(intervals + 1)]
    return RationalCubicFIF(x, [*map(f, x)], [*map(slope, x)], alpha, r)
