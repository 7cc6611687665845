"""Remarks 4.3 and 4.7: the two choices of r_i at which the degree of R_i drops."""

from collections.abc import Callable
from functools import cache

from rcfif_sym.numbers import Scalar
from rcfif_sym.paper.common.three_ways import (
    INNER,
    Steps,
    agree,
    computed,
    derived,
    piece,
    printed,
    symbols,
)
from rcfif_sym.proof import Claim, steps
from rcfif_sym.shape import conditions
from rcfif_sym.spline import formulas
from rcfif_sym.symbolic.conversions import from_form, to_form
from rcfif_sym.symbolic.derivation.special_forms import Reduction, reductions

QUADRATIC, LINEAR = 2, 1


@cache
def reduction(degree: int) -> Reduction:
    """The derived reduction whose denominator has this degree."""
    (found,) = (each for each in reductions(piece(), "r") if _degree(each.Q) == degree)
    return found


def _degree(form: list[Scalar]) -> int:
    return len(to_form(from_form(form))) - 1


def _chosen(rule: Callable[[Scalar, Scalar, Scalar], Scalar]) -> Scalar:
    """The r_i that the numeric code chooses on the symbolic spline."""
    mesh, y, d = computed().mesh, symbols("y"), symbols("d")
    local = (d[INNER], (y[INNER + 1] - y[INNER]) / mesh.h[INNER], d[INNER + 1])
    whole = (d[0], (y[-1] - y[0]) / mesh.H[INNER], d[-1])
    alpha, a = symbols("alpha")[INNER], mesh.a[INNER]
    return rule(*(formulas.reduced(*pair, alpha, a) for pair in zip(local, whole, strict=True)))


def _monotone_choice() -> Steps:
    root = derived(*reduction(QUADRATIC).value)
    yield from agree("r_i", printed("4.11"), root, _chosen(conditions.monotone_r))


def _convex_choice() -> Steps:
    root = derived(*reduction(LINEAR).value)
    in_print = [printed("4.21", M_i=M, m_i=m) for M, m in (("G_i", "H_i"), ("H_i", "G_i"))]
    in_code = _chosen(conditions.convex_r)
    yield from agree("r_i, whichever of G_i, H_i is larger", in_print, [root] * 2, [in_code] * 2)


CLAIMS = (
    Claim(
        "eq-4.11",
        "(4.11)",
        "The printed r_i is a zero of the resultant of P_i and Q_i, the one that leaves a quadratic"
        " denominator.",
        steps(_monotone_choice),
        rests_on=("eq-3.3",),
    ),
    Claim(
        "eq-4.21",
        "(4.21)",
        "The printed r_i is a zero of the resultant of P_i and Q_i, the one that leaves a linear"
        " denominator.",
        steps(_convex_choice),
        rests_on=("eq-3.3",),
    ),
)
