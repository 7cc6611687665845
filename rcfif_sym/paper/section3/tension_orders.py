"""Remarks 4.4 and 4.7: the shape-preserving choices of r are said to keep the fourth order."""

from collections.abc import Callable, Iterator

import sympy

from rcfif_sym.numbers import Scalar
from rcfif_sym.paper.section3.error_terms import printed
from rcfif_sym.paper.section3.leading_powers import (
    Family,
    H,
    bound_has_order,
    h,
    has_order,
    incomplete,
)
from rcfif_sym.proof import Claim, Outcome, Verdict, steps, written
from rcfif_sym.shape.conditions import convex_r, monotone_r
from rcfif_sym.spline.formulas import reduced

_Choice = Callable[[Scalar, Scalar, Scalar], Scalar]


def _cubic(remark: str, choice: _Choice) -> Outcome:
    """On [0, 1], x³ gives strictly increasing and strictly convex data, but f′(0) = f″(0) = 0."""
    family = Family("f = x³", lambda x: x**3, lambda x, _: 3 * x**2, lambda *at: choice(*at[:3]))
    return family.refutes(printed(f"{remark} order"))


def _taylor() -> Iterator[Outcome]:
    yield written(
        """Taylor's theorem at x_i, with Lagrange's remainder, for f(x_i + h) and for f′(x_i + h):
        u is a value of f‴/6 and v is a value of f‴/2."""
    )


def _tension(remark: str, choice: _Choice, nonzero: str, slopes_key: str) -> Iterator[Outcome]:
    f1, f2, u, v, e_0, e_1, w = sympy.symbols("f1 f2 u v e_0 e_1 w")
    slopes, power = printed(slopes_key), printed(f"{remark} alpha")
    local = (
        f1 + e_0 * h**slopes,
        f1 + f2 * h / 2 + u * h**2,
        f1 + f2 * h + v * h**2 + e_1 * h**slopes,
    )
    a = h / H
    pairs = zip(local, sympy.symbols("d_1 Delta d_N"), strict=True)
    r = choice(*(reduced(here, whole, w * a**power, a) for here, whole in pairs))
    tension = printed(f"{remark} r")
    yield has_order("r − 3", r - 3, tension, ("H", nonzero))
    yield bound_has_order(slopes, tension, power, printed(f"{remark} order"))


_RESTS_ON = ("lemma.taylor", "cor-3.1.iii")
_GIVES = "and |α_i| < a_i⁴ give r_i − 3 = O(h²), and so an error of O(h⁴)"

CLAIMS = (
    Claim(
        "lemma.taylor",
        "Remark 4.4",
        "For f in C³, Δ_i = f′ + f″h/2 + u h² and f′(x_{i+1}) = f′ + f″h + v h², where f′ and f″"
        " are taken at x_i, and u and v are bounded.",
        steps(_taylor),
        expected=Verdict.CITED,
    ),
    incomplete(
        "rem-4.4",
        "Remark 4.4",
        f"For strictly monotone data from f in C⁴, the choice (4.11) {_GIVES}.",
        lambda _: _cubic("4.4", monotone_r),
        remedy="f′ bounded away from 0, slopes good to O(h³)",
    ),
    Claim(
        "rem-4.4.corrected",
        "Remark 4.4",
        f"For f in C⁴ with f′ bounded away from 0, and slopes good to O(h³), the choice (4.11)"
        f" {_GIVES}.",
        steps(lambda: _tension("4.4", monotone_r, "f1", "iii slopes")),
        rests_on=_RESTS_ON,
    ),
    incomplete(
        "rem-4.7",
        "Remark 4.7",
        f"For strictly convex data from f in C⁴, and slopes good to O(h³), the choice (4.21)"
        f" {_GIVES}.",
        lambda _: _cubic("4.7", convex_r),
        remedy="f″ bounded away from 0",
    ),
    Claim(
        "rem-4.7.corrected",
        "Remark 4.7",
        f"For f in C⁴ with f″ bounded away from 0, and slopes good to O(h³), the choice (4.21)"
        f" {_GIVES}.",
        steps(lambda: _tension("4.7", convex_r, "f2", "4.7 slopes")),
        rests_on=_RESTS_ON,
    ),
)
