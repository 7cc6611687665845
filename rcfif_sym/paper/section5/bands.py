"""Section 5(ii) and (iii): keeping S′ or S within a band, and pasting."""

from collections.abc import Iterator
from itertools import pairwise

import sympy

from rcfif_sym.formula.parser import Expr
from rcfif_sym.fractal.system import scaling
from rcfif_sym.paper.common.interval import (
    IN_DATA,
    LOCAL,
    UNIT,
    WHOLE,
    WIDTHS,
    A,
    D,
    Delta,
    H,
    a,
    alpha,
    d_1,
    d_i,
    d_ip1,
    d_N,
    derived,
    h,
    in_data,
    p,
    printed,
    q,
    r,
    rational_part,
    s,
    signed,
    theta,
    y_1,
    y_i,
    y_ip1,
    y_N,
)
from rcfif_sym.proof import Claim, identity, implies, steps
from rcfif_sym.proof.claims import Check
from rcfif_sym.shape import conditions
from rcfif_sym.shape.conditions import from_edge
from rcfif_sym.shape.requirement import TRENDS
from rcfif_sym.spline.formulas import reduced

M, g, slope = sympy.symbols("M g slope")


def positive_pieces() -> Check:
    """Section 5(i) in reduced data: P has no negative coefficient."""
    least = [r >= bound for bound in conditions.positive_r_bounds(A, D, p, s, h)]
    return implies([A > 0, D > 0, least], signed(1, derived(0)), "positive: A_i … D_i")


def monotone_pieces(trend: str) -> Check:
    """Theorem 4.1 in reduced data: R′ has coefficients of one sign."""
    sign = TRENDS[trend]
    given = [signed(sign, (p, s)), sign * q > 0, r >= conditions.monotone_r_bound(p, q, s)]
    return implies(given, signed(sign, derived(1)), f"{trend}: W_i … T_i")


def _rectangle() -> Iterator[Check]:
    image = (alpha * g + slope) / a
    for case, suffix, ends in ((alpha >= 0, "", (0, M)), (alpha < 0, ", negative", (M, 0))):
        least, most = printed(f"5.ii least{suffix}"), printed(f"5.ii most{suffix}")
        given = [WIDTHS, case, g >= 0, g <= M, slope >= least, slope <= most]
        yield implies(given, [image >= 0, image <= M], f"F_{{i,1}} keeps [0, M] if {case}")
        extremes = [image.subs({g: y, slope: v}) for y, v in zip(ends, (least, most), strict=True)]
        yield identity(extremes, [0, M], "neither bound on R_i′ can be relaxed")
    yield implies(
        [alpha < 0, slope >= printed("5.ii least, negative")],
        slope / -alpha >= M,
        "R_i′ does not depend on M, so a negative α_i bounds M",
    )
    yield from _range_of_M()


def _range_of_M() -> Iterator[Check]:
    """For x² + x on 0, ½, 1 with r = 3, a negative α allows only a bounded range of M."""
    scale, width = sympy.Rational(-1, 10), sympy.S.Half
    fixed = {alpha: scale, r: 3, h: width, H: 1, y_1: 0, y_N: 2, d_1: 1, d_N: 3}
    least, most = (printed(f"5.ii {end}, negative").xreplace(fixed) for end in ("least", "most"))
    slopes = [
        (a * in_data(rational_part(1))).xreplace(
            fixed | {d_i: 2 * u + 1, Delta: u + v + 1, d_ip1: 2 * v + 1}
        )
        for u, v in pairwise((0, width, 1))
    ]
    slopes = [sympy.cancel(formula) for formula in slopes]
    ends = [formula.subs(theta, end) for formula in slopes for end in (0, 1)]
    low, high = max(ends) / width, min(ends) / -scale
    title = f"x² + x on 0, ½, 1 with r = 3 and α = {scale}: {low} ≤ M ≤ {high}"

    def met(values: list[Expr]) -> list[Expr]:
        return [relation for value in values for relation in (value >= least, value <= most)]

    yield implies([UNIT, low <= M, high >= M], met(slopes), f"{title} is sufficient")
    yield implies(met(ends), [low <= M, high >= M], f"{title} is necessary")


def _band() -> Iterator[Check]:
    edge, anchor, side, c, low, high = sympy.symbols("edge anchor side c low high")

    def measured(local: tuple[Expr, ...], whole: tuple[Expr, ...], nu: int) -> list[Expr]:
        pairs = zip(from_edge(local, edge, side), from_edge(whole, anchor, side), strict=True)
        return [reduced(here, there, alpha, a, nu) for here, there in pairs]

    values, slopes = measured((y_i, y_ip1), (y_1, y_N), 0), measured(LOCAL, WHOLE, 1)
    turned = {name: from_edge((IN_DATA[name],), 0, side)[0] for name in (p, s)}
    for nu, name, data in (
        (0, "S", dict(zip((A, D), values, strict=True)) | turned),
        (1, "S′", dict(zip((p, q, s), slopes, strict=True))),
    ):
        factor, piece = scaling(alpha, a, nu), rational_part(nu)
        image = from_edge((factor * g + in_data(piece),), edge, side)
        parts = factor * from_edge((g,), anchor, side)[0] + piece.xreplace(data)
        yield identity(
            image, parts, f"{name} from the edge: a copy, plus the piece of measured data"
        )
    for facing, near, far in ((1, low, high), (-1, high, low)):
        for case, origin in ((c >= 0, near), (c < 0, far)):
            copy = c * from_edge((g,), origin, facing)[0]
            title = f"the copy is ≥ 0 at the {near} edge if {case}"
            yield implies([low <= g, g <= high, case], copy >= 0, title)
    bounds = [
        *conditions.positive_alpha_bounds(
            *from_edge((y_i, y_ip1), edge, side), *from_edge((y_1, y_N), anchor, side)
        ),
        *conditions.monotone_alpha_bounds(
            from_edge(LOCAL, edge, side), from_edge(WHOLE, anchor, side), a
        ),
    ]
    yield identity(
        [room - alpha * cost for room, cost in bounds],
        [*values, *(a * formula for formula in slopes)],
        "for either sign of α, its bounds say that A, D, ap, aq and as are ≥ 0",
    )
    yield positive_pieces()
    yield monotone_pieces("increasing")


def _pasting() -> Iterator[Check]:
    for nu, name, ends in (
        (0, "value", (y_i, y_1, y_ip1, y_N)),
        (1, "slope", (d_i, d_1, d_ip1, d_N)),
    ):
        piece = in_data(rational_part(nu))
        found = [scaling(alpha, a, nu) * w + piece.subs(theta, t) for t, w in enumerate(ends[1::2])]
        yield identity(
            found, ends[::2], f"each piece has the given {name} at a knot, for any α and r"
        )
    yield implies(
        [d_i >= 0, d_i <= 0], sympy.Eq(d_i, 0), "where the data turn, the slope must be 0"
    )


_PIECES = ("thm-3.1", "eq-3.9", "lemma.signs", "lemma.reduced", "lemma.band")
CLAIMS = (
    Claim(
        "sec-5.ii",
        "Section 5(ii)",
        "0 ≤ S′ ≤ M if 0 ≤ R_i′ ≤ M(a_i − α_i) where α_i ≥ 0, and −α_i M ≤ R_i′ ≤ a_i M where"
        " α_i < 0.",
        steps(_rectangle),
        rests_on=("thm-3.1", "lemma.band"),
        note="The text takes M large, and allows negative scalings. But a large M shuts out any"
        " fixed negative α_i, so M has to be solved for.",
    ),
    Claim(
        "sec-5.iii",
        "Section 5(iii)",
        "Splines on adjacent ranges that share the value and slope at their common knot paste to a"
        " C¹ function with each piece's shape. Where the data turn, that slope must be 0.",
        steps(_pasting),
        rests_on=("lemma.pasting", "thm-4.1", "thm-4.2"),
    ),
    Claim(
        "new.band",
        "Beyond Section 5(ii)",
        "Let |α_i| < a_i, and measure the data from an edge of a band; where α_i < 0, measure those"
        " at x_1 and x_N from the opposite edge. S′ stays in the band if, for both edges, the"
        " reduced data have p, s ≥ 0, q > 0 and r_i ≥ (p + s)/q. S does if they have A, D > 0 and"
        " r_i meets the bounds of 5(i).",
        steps(_band),
        rests_on=(*_PIECES, "eq-4.2"),
    ),
)
