"""Section 3.1, the construction of the spline."""

import sympy

from rcfif_sym.paper.common.three_ways import (
    FIRST,
    INNER,
    LAST,
    Steps,
    agree,
    computed,
    given,
    on_interval,
    piece,
    printed,
    rational_part,
    spelled_out,
    theta,
)
from rcfif_sym.proof import Claim, fact, identity, implies, steps
from rcfif_sym.proof.polynomials import names_in, spelled
from rcfif_sym.symbolic.conversions import to_sympy
from rcfif_sym.symbolic.derivation.special_forms import bulge


def _slope_equation() -> Steps:
    S1, R1, x, x_1, x_i, a, alpha = sympy.symbols("S1 R1 x x_1 x_i a_i alpha_i")
    S, R, system = sympy.Function("S"), sympy.Function("R"), computed(1)
    # Differentiate both sides of S(L_i(x)) = α_i S(x) + R_i(x), and solve for S′(L_i(x)).
    image = x_i + a * (x - x_1)
    factor = S(image).diff(x) / sympy.Subs(S(x).diff(x), x, image)
    right = (alpha * S(x) + R(x)).diff(x).subs({S(x).diff(x): S1, R(x).diff(x): R1})
    by_derivation = given(spelled_out(str(right / factor)), R1=rational_part(1))
    in_code = system.c[INNER] * S1 + system.R(INNER, theta)
    yield from agree(
        "S′(L_i(x))", given(printed("3.2"), R1=rational_part(1)), by_derivation, in_code
    )


def _existence() -> Steps:
    def F(nu: int, end: int, value: str) -> str:
        factor = spelled_out(f"a_i**{nu}")
        return given(f"(alpha_i*({value}) + {rational_part(nu)})/({factor})", theta=end)

    yield identity([F(0, 0, "y_1"), F(0, 1, "y_N")], ["y_i", "y_ip1"], "the join-up conditions")
    gap = spelled_out("a_i - alpha_i")
    first, last = (
        on_interval(given(f"({rational_part(1)})/({gap})", theta=end), k)
        for end, k in ((0, FIRST), (1, LAST))
    )
    yield identity([first, last], ["d_1", "d_N"], "y_{1,1} and y_{N,1} of Proposition 2.2")
    # Both neighbours of a knot give it the same slope, which is the condition of Proposition 2.2.
    yield identity([F(1, 0, first), F(1, 1, last)], ["d_i", "d_ip1"], "F_{i,1} at the two ends")
    # The four conditions are linear in A_i … D_i, so a determinant says whether they fix them.
    t = piece().ring["theta"]
    tops = [
        [piece().differentiate(t**k * (1 - t) ** (3 - k), nu) for k in range(4)] for nu in (0, 1)
    ]
    rows = [[to_sympy(top.subs({"theta": end})) for top in row] for row in tops for end in (0, 1)]
    determinant = sympy.Matrix(rows).det()
    yield fact(
        bool(determinant.is_number and determinant != 0),
        f"the Hermite conditions have determinant {determinant}",
        determinant=determinant,
    )


def _linear_limit() -> Steps:
    rest = names_in(bulge(piece()))
    yield fact("r" not in rest, "Q_i E_i and Q_i F_i are free of r_i", variables=rest)
    weight = f"theta*(1 - theta)/({spelled(piece().Q)})"
    yield implies(
        ["r > 3", "0 <= theta <= 1"],
        [f"0 <= {weight}", f"{weight} <= 1/(r - 3)"],
        "so E_i and F_i are O(1/r_i), uniformly in θ",
    )


CLAIMS = (
    Claim(
        "thm-3.1",
        "Theorem 3.1",
        "For |α_i| < a_i and r_i > −1 there is exactly one such spline S with the given values and"
        " slopes at the knots, and it is C¹.",
        steps(_existence),
        rests_on=("cite.banach", "prop-2.1", "prop-2.2", "eq-3.3", "eq-3.9"),
    ),
    Claim(
        "eq-3.2",
        "(3.2)",
        "S′ satisfies S′(L_i(x)) = (α_i S′(x) + R_i′(x))/a_i.",
        steps(_slope_equation),
        rests_on=("thm-3.1",),
    ),
    Claim(
        "rem-3.1",
        "Remark 3.1",
        "E_i and F_i tend to 0 as r_i grows. So S tends to the piecewise linear interpolant as"
        " α_i → 0 and r_i → ∞.",
        steps(_linear_limit),
        rests_on=("eq-3.4", "lemma.perturbation"),
    ),
)
