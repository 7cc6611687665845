"""The names of the coefficients of S′ and S″, and (4.16): the values of S″ at the knots."""

from rcfif_sym.paper.common.three_ways import (
    FIRST,
    INNER,
    LAST,
    Steps,
    agree,
    computed,
    derived,
    on_interval,
    piece,
    printed,
    spelled_out,
)
from rcfif_sym.proof import Claim, steps
from rcfif_sym.symbolic.derivation.knots import at_end, one_sided

#: The paper's names for the coefficients of R_i′ and R_i″, from θⁿ down to (1−θ)ⁿ.
NAMES = {1: [f"{letter}_i" for letter in "TSUVW"], 2: [f"{letter}star_i" for letter in "ABCD"]}


def _at_knots() -> Steps:
    c = spelled_out("alpha_i/a_i**2")
    start, end = (derived(*at_end(piece(), 2, side)) for side in (0, -1))
    first = on_interval(one_sided(c, start), FIRST)
    inner = one_sided(c, start, f"({first})")
    last = on_interval(one_sided(c, end), LAST)
    system = computed(2)
    yield from agree(
        "S″(x_1⁺)", on_interval(printed("4.16", 0), FIRST), first, system.starts[FIRST]
    )
    in_print = printed("4.16", 1, S2_1=on_interval(printed("4.16", 0), FIRST))
    yield from agree("S″(x_j⁺)", in_print, inner, system.starts[INNER])
    yield from agree("S″(x_N⁻)", on_interval(printed("4.16", 2), LAST), last, system.ends[LAST])


CLAIMS = (
    Claim(
        "eq-4.16",
        "(4.16)",
        "For |α_i| < a_i², the one-sided second derivatives at the knots are the printed solutions"
        " of (4.15) at θ = 0 and θ = 1.",
        steps(_at_knots),
        # The lemma says that they exist at x_1 and x_N. Every other knot is an image of x_1.
        rests_on=("eq-4.15", "lemma.fixed-point"),
    ),
)
