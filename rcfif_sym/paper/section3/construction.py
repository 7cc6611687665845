"""Section 3.1, the construction of the spline."""

import sympy

from rcfif_sym.paper.common.three_ways import (
    FIRST,
    INNER,
    LAST,
    Steps,
    agree,
    computed,
    derived,
    given,
    on_interval,
    piece,
    printed,
    rational_part,
    run,
    spelled_out,
    theta,
)
from rcfif_sym.proof import Claim, fact, identity, implies, steps
from rcfif_sym.proof.polynomials import names_in, spelled
from rcfif_sym.symbolic.conversions import from_form, to_sympy
from rcfif_sym.symbolic.derivation.special_forms import bulge
from rcfif_sym.symbolic.scheme import Scheme


def _coefficients() -> Steps:
    P = piece().numerator_in_data
    in_print = [printed(f"{letter}_i") for letter in "ABCD"]
    in_code = [term[INNER] for term in computed().P]
    yield from agree("A_i … D_i", in_print, [derived(term) for term in P], in_code)
    quotient = f"({printed('P_i')})/({printed('Q_i')})"
    yield from agree("P_i/Q_i", quotient, rational_part(), computed().R(INNER, theta))
    yield identity(printed("Q_i"), derived(piece().Q), "Q_i")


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


def _tension_form() -> Steps:
    h, t = (piece().ring[name] for name in ("h", "theta"))
    # The tension term is linear in α_i, with E_i at α_i = 0 and slope −F_i.
    term = derived(h * t * (1 - t) * bulge(piece()), piece().Q)
    E = given(term, alpha_i=0)
    F = f"({E}) - ({given(term, alpha_i=1)})"
    yield identity([printed("E_i"), printed("F_i")], [E, F], "E_i and F_i: printed and derived")
    yield from agree("(3.4)", printed("3.4"), rational_part(), computed().R(INNER, theta))


def _linear_limit() -> Steps:
    rest = names_in(bulge(piece()))
    yield fact("r" not in rest, "Q_i E_i and Q_i F_i are free of r_i", variables=rest)
    weight = f"theta*(1 - theta)/({spelled(piece().Q)})"
    yield implies(
        ["r > 3", "0 <= theta <= 1"],
        [f"0 <= {weight}", f"{weight} <= 1/(r - 3)"],
        "so E_i and F_i are O(1/r_i), uniformly in θ",
    )


def _classical() -> Steps:
    s, in_code = given(rational_part(), alpha_i=0), run(alpha=0).R(INNER, theta)
    yield from agree("(3.5)", printed("3.5"), s, in_code)
    # The point with the parameter θ is mapped to L_i(x) = x_i + h_i θ.
    at_image = given(printed("3.6"), x=spelled_out("x_i + h_i*theta"))
    yield identity(at_image, s, "(3.6): printed and derived")


def _hermite() -> Steps:
    hermite = derived(from_form(Scheme.named("cubic-hermite").piece.numerator_in_data))
    in_print = given(f"({printed('P_i')})/({printed('Q_i')})", r_i=3)
    yield from agree("r_i = 3", in_print, hermite, run(r=3).R(INNER, theta))
    textbook = spelled_out(
        "(1 + 2*theta)*(1 - theta)**2*y_i + theta**2*(3 - 2*theta)*y_ip1"
        " + h_i*theta*(1 - theta)**2*d_i - h_i*theta**2*(1 - theta)*d_ip1"
    )
    yield identity(given(hermite, alpha_i=0), textbook, "with α_i = 0, Hermite's basis")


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
        "eq-3.3",
        "(3.3)",
        "The four Hermite conditions give the printed A_i, B_i, C_i and D_i, and so P_i/Q_i.",
        steps(_coefficients),
    ),
    Claim(
        "eq-3.4",
        "(3.4)",
        "R_i is the interval's chord plus E_i, less α_i times the whole chord plus F_i.",
        steps(_tension_form),
        rests_on=("eq-3.3",),
    ),
    Claim(
        "rem-3.1",
        "Remark 3.1",
        "E_i and F_i tend to 0 as r_i grows. So S tends to the piecewise linear interpolant as"
        " α_i → 0 and r_i → ∞.",
        steps(_linear_limit),
        rests_on=("eq-3.4", "lemma.perturbation"),
    ),
    Claim(
        "eq-3.6",
        "(3.5), (3.6)",
        "With α = 0, S is the classical rational cubic spline of Delbourgo and Gregory.",
        steps(_classical),
        rests_on=("eq-3.3",),
    ),
    Claim(
        "rem-3.2",
        "Remark 3.2",
        "With r_i = 3, S is the cubic Hermite FIF; with α = 0 too, the cubic Hermite interpolant.",
        steps(_hermite),
        rests_on=("eq-3.3",),
    ),
)
