"""Section 5(v): the scheme with a hidden variable, which the paper names but does not build."""

from collections.abc import Iterator

import sympy

from rcfif_sym.formula.parser import Expr
from rcfif_sym.fractal import bernstein
from rcfif_sym.paper.common.interval import (
    IN_DATA,
    LOCAL,
    WHOLE,
    WIDTHS,
    A,
    D,
    Delta,
    H,
    Q,
    a,
    alpha,
    d_1,
    d_i,
    d_ip1,
    d_N,
    h,
    p,
    q,
    r,
    rational_part,
    s,
    theta,
    y_1,
    y_i,
    y_ip1,
    y_N,
)
from rcfif_sym.paper.section5.bands import monotone_pieces, positive_pieces
from rcfif_sym.proof import Claim, Outcome, Verdict, identity, implies, steps, written
from rcfif_sym.proof.claims import Check
from rcfif_sym.spline import formulas

beta, z_1, z_N, dz_1, dz_N = sympy.symbols("beta z_1 z_N dz_1 dz_N")
#: Z's slope at x_1, that of its whole chord, and its slope at x_N.
_OF_Z = (dz_1, (z_N - z_1) / H, dz_N)


def _reduced_data() -> dict[Expr, Expr]:
    """As the evaluator has them: those of the paper's spline, less β times Z's."""
    of_z = zip((A, D, p, q, s), (z_1, z_N, *_OF_Z), (0, 0, 1, 1, 1), strict=True)
    return {name: formulas.reduced(IN_DATA[name], end, beta, a, nu) for name, end, nu in of_z}


def _solved_numerator() -> list[Expr]:
    """The coefficients of P, from the four conditions that S and S′ meet the data."""
    unknowns = sympy.symbols("P_:4")
    R = bernstein.evaluate(unknowns, theta) / Q
    misses = []
    for end, (y, d), (y_end, d_end), (z_end, dz_end) in (
        (0, (y_i, d_i), (y_1, d_1), (z_1, dz_1)),
        (1, (y_ip1, d_ip1), (y_N, d_N), (z_N, dz_N)),
    ):
        misses.append(alpha * y_end + beta * z_end + R.subs(theta, end) - y)
        misses.append(alpha * d_end + beta * dz_end + R.diff(theta).subs(theta, end) / H - a * d)
    return list(*sympy.linsolve([sympy.expand(miss) for miss in misses], unknowns))


def _hidden() -> Iterator[Check]:
    data, solved = _reduced_data(), _solved_numerator()
    by_code = formulas.numerator(formulas.denominator(r), (data[A], data[p]), (data[D], data[s]), h)
    yield identity(solved, by_code, "the numerator that meets the data is A, rA + hp, rD − hs, D")
    R, tied = bernstein.evaluate(solved, theta) / Q, {y_ip1: y_i + h * Delta}
    yield identity(
        [part.xreplace(tied) for part in (R, R.diff(theta) / h)],
        [rational_part(nu).xreplace(data).xreplace(tied) for nu in (0, 1)],
        "R and R′/a are the paper's forms in these reduced data",
    )

    given = [alpha * y_1 + beta * z_1 < y_i, alpha * y_N + beta * z_N < y_ip1]
    yield implies(given, [data[A] > 0, data[D] > 0], "positive: A and D are positive")
    yield positive_pieces()

    for sign, trend in ((1, "increasing"), (-1, "decreasing")):
        left, chord, right = (
            sign * (a * here - alpha * there - beta * hidden)
            for here, there, hidden in zip(LOCAL, WHOLE, _OF_Z, strict=True)
        )
        goals = [sign * data[p] >= 0, sign * data[q] > 0, sign * data[s] >= 0]
        given = [WIDTHS, left >= 0, chord > 0, right >= 0]
        yield implies(given, goals, f"{trend}: the signs of p, q and s")
        yield monotone_pieces(trend)

    doubled = {alpha: 2 * alpha, beta: 0}, {alpha: 0, beta: 2 * beta}
    yield identity(
        [sum(term.xreplace(twice) for twice in doubled) / 2 for term in solved],
        solved,
        "P is the mean of those for (2α, 0) and (0, 2β), which `fit` chooses",
    )


def _lemma() -> Iterator[Check | Outcome]:
    yield implies(
        "c >= 0, b >= 0, y >= 0, z >= 0, rho >= 0",
        "c*y + b*z + rho >= 0",
        "a map y ↦ cy + bz + ρ keeps [0, ∞)",
    )
    yield written(
        """Z does not depend on S, and is C¹. So S is the fractal function with the scalings α_i and
        the C¹ parts β_i Z + R_i, which join up at the knots. It is C¹ by Proposition 2.2, and S′
        has the parts (β_i Z′ + R_i′)/a_i. The lemma on invariant intervals uses nothing of the
        parts but their values, so it applies to these. For a decreasing S, take −S and −Z."""
    )


CLAIMS = (
    Claim(
        "lemma.hidden",
        "Invariance with a hidden variable",
        "Let Z be C¹, and S(L_i(x)) = α_i S(x) + β_i Z(x) + R_i(x) with 0 ≤ α_i < a_i, β_i ≥ 0 and"
        " R_i meeting the Hermite conditions. Then S is C¹. If Z and each R_i are ≥ 0, or"
        " increasing, or decreasing, then so is S.",
        steps(_lemma),
        rests_on=("prop-2.2", "lemma.band"),
        expected=Verdict.CITED,
    ),
    Claim(
        "sec-5.v.hidden",
        "Section 5(v)",
        "Let Z be the paper's spline through (x, z), and S(L_i(x)) = α_i S(x) + β_i Z(x) + P_i/Q_i"
        " with 0 ≤ α_i < a_i, β_i ≥ 0 and r_i > −1. S meets its data exactly when P_i is the"
        " paper's numerator for the reduced data less β_i times Z's: A = y_i − α y_1 − β z_1,"
        " p = d_i − (α d_1 + β Z′(x_1))/a, and so on. If Z ≥ 0, A, D > 0, r_i ≥ −hp/A and"
        " r_i ≥ hs/D, then S ≥ 0. If Z is increasing, p, s ≥ 0, q > 0 and r_i ≥ (p + s)/q, then S"
        " is increasing; with Z decreasing and p, q and s of the other sign, it is decreasing.",
        steps(_hidden),
        rests_on=("thm-3.1", "eq-3.9", "eq-4.2", "lemma.signs", "lemma.reduced", "lemma.hidden"),
    ),
)
