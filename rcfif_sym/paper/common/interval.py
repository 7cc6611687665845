"""One interval of a spline in symbols, and the bounds that the paper prints for it."""

from collections.abc import Iterator

import sympy

from rcfif_sym.formula.parser import Expr
from rcfif_sym.fractal import bernstein
from rcfif_sym.numbers import Scalar
from rcfif_sym.paper.common.transcription import formula
from rcfif_sym.proof import implies
from rcfif_sym.proof.claims import Check
from rcfif_sym.spline import formulas
from rcfif_sym.symbolic.scheme import Scheme

#: H is x_N − x_1 and a is h/H.
PRINTED: dict[str, str] = {
    "3.9 below 3": "(1 + r)/4",
    "3.9 from 3": "1",
    # Capitals are the largest magnitudes: |y|∞, |d|∞, |r|∞ and, for W, the width.
    "3.15": "(Y + (R*Y + W*D_max)/4)/c",
    "3.16": "(Y*(1 + R/4) + W*D_max/4)/c",
    "3.17": "W*D_max/(4*c) + Y*(R + 4)/(4*c)",
    # The bounds on R′ for α ≥ 0, and for α < 0.
    "5.ii least": "0",
    "5.ii most": "M*(a - alpha)",
    "5.ii least, negative": "-alpha*M",
    "5.ii most, negative": "a*M",
}

alpha, r, h, H, theta = sympy.symbols("alpha r h H theta")
y_i, y_ip1, y_1, y_N = sympy.symbols("y_i y_ip1 y_1 y_N")
d_i, Delta, d_ip1, d_1, d_N = sympy.symbols("d_i Delta d_ip1 d_1 d_N")
A, D, p, q, s = sympy.symbols("A D p q s")
a = h / H

#: The slopes at the left end, of the chord and at the right end.
LOCAL, WHOLE = (d_i, Delta, d_ip1), (d_1, (y_N - y_1) / H, d_N)
#: The reduced data, in terms of the data.
IN_DATA = {
    A: formulas.reduced(y_i, y_1, alpha, a, 0),
    D: formulas.reduced(y_ip1, y_N, alpha, a, 0),
    p: formulas.reduced(d_i, d_1, alpha, a),
    q: formulas.reduced(Delta, WHOLE[1], alpha, a),
    s: formulas.reduced(d_ip1, d_N, alpha, a),
}
WIDTHS, UNIT = [h > 0, H > 0], [theta >= 0, theta <= 1]
Q = bernstein.evaluate(formulas.denominator(r), theta)


def printed(key: str) -> Expr:
    """An entry of `PRINTED`."""
    return formula(PRINTED[key], a=a)


def scheme() -> Scheme:
    """The derivation of the paper's spline."""
    return Scheme.named("paper")


def derived(nu: int) -> tuple[Expr, ...]:
    """In reduced data: A…D for ν = 0, W…T for ν = 1 and D*…A* for ν = 2."""
    return scheme().reduced(nu)[0]


def rational_part(nu: int) -> Expr:
    """R⁽ᵛ⁾/aᵛ, in reduced data."""
    form, factor = scheme().reduced(nu)
    return factor * bernstein.evaluate(form, theta) / Q ** (nu + 1)


def in_data(reduced: Expr) -> Expr:
    """A formula in reduced data, written out."""
    return reduced.xreplace(IN_DATA)


def within(value: Scalar, bound: Scalar) -> list[Expr]:
    """|value| ≤ bound, as two inequalities."""
    return [value <= bound, -value <= bound]


def signed(sign: int, values: tuple[Expr, ...]) -> list[Expr]:
    """All are ≥ 0 for sign 1, and ≤ 0 for sign −1."""
    return [sign * value >= 0 for value in values]


def form_keeps_sign(degree: int) -> Iterator[Check]:
    """A polynomial has the sign that its coefficients share."""
    form = sympy.symbols(f"c_:{degree + 1}")
    yield implies(
        [*UNIT, *signed(1, form)],
        bernstein.evaluate(form, theta) >= 0,
        f"Σ c_k θ^k (1−θ)^({degree}−k) has the sign that the c_k share",
    )
