"""The bounds (3.9) and (3.15) to (3.17), and a sharper bound on the distance from S to s."""

from collections.abc import Iterator, Sequence

import sympy

from rcfif_sym.formula.parser import Expr
from rcfif_sym.fractal import bernstein
from rcfif_sym.paper.common.interval import (
    UNIT,
    A,
    D,
    H,
    Q,
    alpha,
    d_1,
    d_i,
    d_ip1,
    d_N,
    h,
    in_data,
    p,
    printed,
    r,
    rational_part,
    s,
    scheme,
    theta,
    within,
    y_1,
    y_i,
    y_ip1,
    y_N,
)
from rcfif_sym.proof import Claim, identity, implies, steps
from rcfif_sym.proof.claims import Check
from rcfif_sym.spline import formulas
from rcfif_sym.study.bounds import formulas as bounds

Y, D_max, R, W, c = sympy.symbols("Y D_max R W c")


def _floor() -> Iterator[Check]:
    low, high = floors = [printed("3.9 below 3"), printed("3.9 from 3")]
    yield identity(floors, bounds.denominator_floors(r), "c as printed, and as the code has it")
    yield implies([*UNIT, r > -1, r < 3], [low <= Q, low > 0, low <= high], "for −1 < r < 3")
    yield implies([*UNIT, r >= 3], [high <= Q, high <= low], "for r ≥ 3")
    yield identity(floors, [Q.subs(theta, sympy.S.Half), Q.subs(theta, 0)], "both are attained")


def _cubic() -> Iterator[Check]:
    U, V, P, N, denominator = sympy.symbols("U V P N Q")
    any_form = sympy.symbols("c_:4")
    given = [within(*pair) for pair in zip(any_form, (U, V, V, U), strict=True)]
    cubic = bernstein.evaluate(any_form, theta)
    weights = bernstein.evaluate((U, V, V, U), theta)
    yield implies([*UNIT, given], within(cubic, weights), "a cubic is within that of its bounds")
    yield implies([*UNIT, U >= 0, V >= 0], weights <= U + V / 4, "which is at most U + V/4")
    yield implies([within(P, N), c > 0, denominator >= c], within(P / denominator, N / c), "Q ≥ c")


def _bounded(
    key: str,
    by_code: Expr,
    form: Sequence[Expr],
    values: Sequence[Expr],
    slopes: Sequence[Expr],
    width: Expr,
) -> Iterator[Check]:
    """|cubic/Q| is within the printed bound, if its values are within Y and its slopes D_max."""
    outer, inner = Y, R * Y + W * D_max
    for end, name in enumerate(("first", "last")):
        given = [*within(values[end], Y), *within(slopes[end], D_max), *within(r, R)]
        goals = [*within(form[3 * end], outer), *within(form[1 + end], inner)]
        yield implies([*given, width > 0, width <= W], goals, f"the {name} two coefficients")
    total = (outer + inner / 4) / c
    yield identity([total, total], [printed(key), by_code], "as printed, and as the code has it")


def _classical() -> list[Expr]:
    return [coefficient.subs(alpha, 0) for coefficient in scheme().coefficients]


def _norm() -> Iterator[Check]:
    by_code = bounds.piece_norm(W, c, R, Y, D_max)
    return _bounded("3.15", by_code, _classical(), (y_i, y_ip1), (d_i, d_ip1), h)


def _sensitivity() -> Iterator[Check]:
    form = [coefficient.diff(alpha) for coefficient in scheme().coefficients]
    return _bounded("3.16", bounds.piece_norm(W, c, R, Y, D_max), form, (y_1, y_N), (d_1, d_N), H)


def _continuity() -> Iterator[Check]:
    # The form of Q·(f(x) − s(x)). Both x_i and x_{i+1} are within h of x, so Y is ω(f; h).
    f = sympy.Symbol("f")
    form = bernstein.subtract([f * c_k for c_k in formulas.denominator(r)], _classical())
    by_code = bounds.continuity_error(W, c, R, D_max, Y)
    return _bounded("3.17", by_code, form, (f - y_i, f - y_ip1), (d_i, d_ip1), h)


def _distance() -> Iterator[Check]:
    value, step, b, size, gap = sympy.symbols("s_x step b size gap")
    piece = rational_part(0)
    s_i = piece.xreplace({A: y_i, D: y_ip1, p: d_i, s: d_ip1})
    b_i = piece.xreplace({A: y_1, D: y_N, p: d_1, s: d_N, h: H})
    moved = alpha * value + in_data(piece) - s_i
    yield identity(moved, alpha * (value - b_i), "(Ts − s)(L_i(x)) = α_i (s(x) − b_i(x))")
    yield implies(
        [within(alpha, size), within(value - b, gap), size * gap <= step],
        within(alpha * (value - b), step),
        "so ‖Ts − s‖ ≤ max |α_i| ‖s − b_i‖",
    )
    norm, Z0 = sympy.symbols("norm Z0")
    yield implies(
        [size < 1, step <= size * (norm + Z0)],
        bounds.fixed_point_distance(step, size) <= bounds.paper_distance(size, norm, Z0),
        "never above (3.14), as ‖s − b_i‖ ≤ ‖s‖ + Z₀",
    )


_DERIVED = ("eq-3.3", "eq-3.9", "lemma.cubic")
CLAIMS = (
    Claim(
        "eq-3.9",
        "(3.9)",
        "On [0, 1], Q_i ≥ c_i > 0, where c_i is (1 + r_i)/4 for −1 < r_i < 3, and 1 for r_i ≥ 3.",
        steps(_floor),
    ),
    Claim(
        "lemma.cubic",
        "The size of a rational cubic",
        "If a cubic's outer coefficients are within U and its inner ones within V, and Q ≥ c > 0,"
        " then their quotient is within (U + V/4)/c on [0, 1].",
        steps(_cubic),
    ),
    Claim(
        "eq-3.15",
        "(3.15)",
        "The classical spline has ‖s‖ ≤ (|y|∞ + (|r|∞ |y|∞ + h |d|∞)/4)/c.",
        steps(_norm),
        rests_on=_DERIVED,
    ),
    Claim(
        "eq-3.16",
        "(3.16)",
        "|∂R_i/∂α_i| ≤ Z₀ = (max(|y_1|, |y_N|)(1 + |r|∞/4) + (x_N − x_1) max(|d_1|, |d_N|)/4)/c.",
        steps(_sensitivity),
        rests_on=_DERIVED,
    ),
    Claim(
        "eq-3.17",
        "(3.17)",
        "‖f − s‖ ≤ (h |d|∞ + ω(f; h)(|r|∞ + 4))/(4c), where ω is the modulus of continuity.",
        steps(_continuity),
        rests_on=_DERIVED,
    ),
    Claim(
        "new.distance",
        "Beyond (3.14)",
        "‖S − s‖ ≤ max |α_i| ‖s − b_i‖/(1 − max |α_i|), where b_i is the rational cubic on all of"
        " [x_1, x_N] with the end data and r_i.",
        steps(_distance),
        rests_on=("thm-3.1", "lemma.reduced", "lemma.perturbation"),
    ),
)
