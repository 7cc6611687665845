"""Section 4.3: on monotone data, the conditions for convexity give monotonicity too."""

from collections.abc import Iterator
from itertools import product

from rcfif_sym.paper.common.interval import (
    IN_DATA,
    WIDTHS,
    a,
    alpha,
    d_1,
    d_i,
    d_ip1,
    d_N,
    in_data,
    kappa,
    p,
    printed,
    q,
    r,
    s,
)
from rcfif_sym.paper.section4.convex import bent
from rcfif_sym.proof import Claim, identity, implies, steps
from rcfif_sym.proof.claims import Check
from rcfif_sym.shape import conditions
from rcfif_sym.shape.requirement import BENDS, TRENDS

_MONOTONE_R = conditions.monotone_r_bound(p, q, s)
G, H = conditions.convex_gaps(p, q, s)


def _order() -> Iterator[Check]:
    P_star, Q_star, R_star = stars = [printed(f"4.24 {name}") for name in "pqs"]
    yield identity(stars, [IN_DATA[name] for name in (p, q, s)], "they are the reduced slopes")
    yield identity(
        [R_star - Q_star, Q_star - P_star], [in_data(G), in_data(H)], "the gaps are those of (4.18)"
    )


def _least_slope() -> Iterator[Check]:
    given = [WIDTHS, d_1 >= 0, alpha <= kappa * a]
    yield implies(given, IN_DATA[p] >= printed("4.25"), "the bound on P*")
    yield identity(printed("4.25"), IN_DATA[p].subs(alpha, kappa * a), "it is attained")


def _midpoint() -> Iterator[Check]:
    room = printed("4.26") - q
    yield identity(2 * room, G - H, "(4.26) says that M is R* − Q*")
    excess = printed("4.28") - printed("4.27")
    yield identity(excess, 2 * p * room / (q * H), "(4.28) less (4.27) has the factor P*")
    yield implies([p >= 0, H > 0, room >= 0], excess >= 0, "so (4.26) is sufficient")
    yield implies([p > 0, H > 0, excess >= 0], room >= 0, "it is necessary if P* > 0")
    yield identity(excess.subs(p, 0), 0, "at P* = 0 the two bounds are equal")


def _monotone_bound() -> Iterator[Check]:
    least = in_data(printed("4.27"))
    yield identity([least, least], [printed("theorem 4.1 r"), in_data(_MONOTONE_R)])


def _convex_bound() -> Iterator[Check]:
    yield identity([printed("4.28")] * 2, [1 + G / H, conditions.convex_r_bounds(p, q, s)[1]])


def _theorem() -> Iterator[Check]:
    for (trend_name, trend), (bend_name, bend) in product(TRENDS.items(), BENDS.items()):
        shape = f"{trend_name} and {bend_name}"
        # The slope is flattest at the left end if the curve steepens, and else at the right.
        flattest, local, whole = (p, d_i, d_1) if trend == bend else (s, d_ip1, d_N)
        given = [WIDTHS, alpha < a, trend * whole >= 0, trend * (local - whole) >= 0]
        yield implies(given, trend * IN_DATA[flattest] >= 0, f"{shape}: the sign of {flattest}")
        goals = [trend * p >= 0, trend * q > 0, trend * s >= 0, r >= _MONOTONE_R]
        given = [trend * flattest >= 0, bent(bend)]
        yield implies(given, goals, f"{shape}: the conditions of Theorem 4.1 hold")


CLAIMS = (
    Claim(
        "eq-4.24",
        "(4.24)",
        "Strictly within (4.18), P*_i < Q*_i < R*_i. These are the reduced slopes p, q and s.",
        steps(_order),
        rests_on=("eq-4.18.corrected",),
    ),
    Claim(
        "eq-4.25",
        "(4.25)",
        "If α_i ≤ κ a_i and d_1 ≥ 0, then P*_i ≥ d_i − κ d_1.",
        steps(_least_slope),
    ),
    Claim(
        "eq-4.26",
        "(4.26)",
        "If M_i = R*_i − Q*_i, then Q*_i ≤ (P*_i + R*_i)/2. If also 0 ≤ P*_i < Q*_i, as (4.23) to"
        " (4.25) provide, then (4.28) implies (4.27).",
        steps(_midpoint),
        note="After (4.28), the order of the two bounds on r_i is called equivalent to (4.26). That"
        " needs P*_i > 0: at P*_i = 0 the bounds are equal whether (4.26) holds or not. The proof"
        " uses only the direction that holds.",
    ),
    Claim(
        "eq-4.27",
        "(4.27)",
        "The bound on r_i for monotonicity is (P*_i + R*_i)/Q*_i.",
        steps(_monotone_bound),
    ),
    Claim(
        "eq-4.28",
        "(4.28)",
        "If M_i = R*_i − Q*_i, the bound on r_i for convexity is (R*_i − P*_i)/(Q*_i − P*_i).",
        steps(_convex_bound),
    ),
    Claim(
        "thm-4.3",
        "Theorem 4.3",
        "For increasing, strictly convex data with slopes as in (4.23), the conditions of Theorem"
        " 4.2 make S increasing as well. The same holds for decreasing and for concave data.",
        steps(_theorem),
        rests_on=("thm-4.1", "thm-4.2"),
    ),
)
