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
    given,
    piece,
    printed,
    run,
    spelled_out,
    symbols,
    theta,
)
from rcfif_sym.proof import Claim, fact, identity, steps
from rcfif_sym.shape import conditions
from rcfif_sym.spline import formulas
from rcfif_sym.symbolic.conversions import from_form, to_form
from rcfif_sym.symbolic.derivation.special_forms import Reduction, reductions
from rcfif_sym.symbolic.grouping import write, write_form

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


def _lowest_terms(degree: int) -> str:
    return derived(from_form(reduction(degree).P), from_form(reduction(degree).Q))


def _reduces(degree: int, in_print: str, r: Scalar) -> Steps:
    found = reduction(degree)
    factor = write_form([write(term) for term in found.factor]).replace("theta", "θ")
    yield fact(_degree(found.P) == 2, f"P_i and Q_i share the factor {factor}", numerator=found.P)
    yield from agree("R_i", in_print, _lowest_terms(degree), run(r=r).R(INNER, theta))


def _monotone_choice() -> Steps:
    root = derived(*reduction(QUADRATIC).value)
    yield from agree("r_i", printed("4.11"), root, _chosen(conditions.monotone_r))


def _quadratic() -> Steps:
    in_print = f"({printed('4.12', 0)})/({printed('4.12', 1)})"
    yield from _reduces(QUADRATIC, in_print, _chosen(conditions.monotone_r))


def _gregory_delbourgo() -> Steps:
    classical = spelled_out(
        "y_i + (y_ip1 - y_i)*(Delta_i*theta**2 + d_i*theta*(1 - theta))"
        "/(Delta_i + (d_i + d_ip1 - 2*Delta_i)*theta*(1 - theta))"
    )
    yield identity(given(_lowest_terms(QUADRATIC), alpha_i=0), classical, "(4.12) with α_i = 0")


def _convex_choice() -> Steps:
    root = derived(*reduction(LINEAR).value)
    in_print = [printed("4.21", M_i=M, m_i=m) for M, m in (("G_i", "H_i"), ("H_i", "G_i"))]
    in_code = _chosen(conditions.convex_r)
    yield from agree("r_i, whichever of G_i, H_i is larger", in_print, [root] * 2, [in_code] * 2)


def _linear() -> Steps:
    in_code = _chosen(conditions.convex_gaps)
    yield identity([printed("G_i"), printed("H_i")], list(in_code), "G_i and H_i")
    yield from _reduces(LINEAR, printed("4.22"), _chosen(conditions.convex_r))


def _delbourgo() -> Steps:
    classical = spelled_out(
        "(1 - theta)*y_i + theta*y_ip1 - h_i*theta*(1 - theta)"
        "/((1 - theta)/(Delta_i - d_i) + theta/(d_ip1 - Delta_i))"
    )
    yield identity(given(_lowest_terms(LINEAR), alpha_i=0), classical, "(4.22) with α_i = 0")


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
        "eq-4.12",
        "(4.12)",
        "With the r_i of (4.11) and Δ_i ≠ 0, R_i is the printed quotient of quadratics, with β_i.",
        steps(_quadratic),
        rests_on=("eq-4.11",),
    ),
    Claim(
        "eq-4.12.classical",
        "Remark 4.3",
        "With α = 0, (4.12) is the rational quadratic of Gregory and Delbourgo,"
        " y_i + h_i Δ_i (Δ_i θ² + d_i θ(1−θ))/(Δ_i + (d_i + d_{i+1} − 2Δ_i) θ(1−θ)).",
        steps(_gregory_delbourgo),
        rests_on=("eq-4.12",),
    ),
    Claim(
        "eq-4.21",
        "(4.21)",
        "The printed r_i is a zero of the resultant of P_i and Q_i, the one that leaves a linear"
        " denominator.",
        steps(_convex_choice),
        rests_on=("eq-3.3",),
    ),
    Claim(
        "eq-4.22",
        "(4.22)",
        "With the r_i of (4.21), R_i is the printed quadratic over a linear polynomial, with G_i"
        " and H_i.",
        steps(_linear),
        rests_on=("eq-4.21",),
    ),
    Claim(
        "eq-4.22.classical",
        "Remark 4.7",
        "With α = 0, (4.22) is Delbourgo's quadratic over a linear polynomial: the chord less"
        " h_i θ(1−θ)/((1−θ)/(Δ_i − d_i) + θ/(d_{i+1} − Δ_i)).",
        steps(_delbourgo),
        rests_on=("eq-4.22",),
    ),
)
