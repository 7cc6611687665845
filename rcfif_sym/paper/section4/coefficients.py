"""The coefficients of S′ and S″ in section 4, on which the shape theorems are built."""

import sympy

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
    rational_part,
    spelled_out,
    theta,
)
from rcfif_sym.proof import Claim, fact, identity, steps
from rcfif_sym.proof.polynomials import names_in
from rcfif_sym.symbolic.conversions import from_form, to_form
from rcfif_sym.symbolic.derivation.knots import at_end, one_sided

#: The paper's names for the coefficients of R_i′ and R_i″, from θⁿ down to (1−θ)ⁿ.
NAMES = {1: [f"{letter}_i" for letter in "TSUVW"], 2: [f"{letter}star_i" for letter in "ABCD"]}


def _derivative(nu: int, equation: str) -> Steps:
    """The printed coefficients one by one, then the whole functional equation."""
    found, h = piece().derivative(nu), piece().ring["h"]
    top = piece().differentiate(from_form(piece().numerator_in_data), nu)
    scale = found.number * h ** (nu - found.width_power)
    for name, term in zip(NAMES[nu], to_form(top)[::-1], strict=True):
        title = f"{name.replace('star', '*')}: printed and derived"
        yield identity(printed(name), derived(term, scale), title)
    S, system = sympy.Symbol(f"S{nu}"), computed(nu)
    by_derivation = f"(alpha_i*{S} + {rational_part(nu)})/({spelled_out('a_i')})**{nu}"
    in_code = system.c[INNER] * S + system.R(INNER, theta)
    yield from agree(f"({equation})", printed(equation), by_derivation, in_code)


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


def _reduced() -> Steps:
    forms = {nu: piece().derivative(nu).form[::-1] for nu in NAMES}
    for nu, names in NAMES.items():
        title = f"{names[0]} … {names[-1]} in reduced data".replace("star", "*")
        yield identity([printed(name) for name in names], list(map(derived, forms[nu])), title)
    used = sorted({name for form in forms.values() for term in form for name in names_in(term)})
    yield fact(set(used) <= set("pqrs"), f"they depend on {', '.join(used)} alone", variables=used)


CLAIMS = (
    Claim(
        "eq-4.1",
        "(4.1)",
        "R_i′/a_i is the quartic with the printed coefficients T_i, S_i, U_i, V_i, W_i, over Q_i².",
        steps(lambda: _derivative(1, "4.1")),
        rests_on=("eq-3.3",),
    ),
    Claim(
        "eq-4.15",
        "(4.15)",
        "R_i″/a_i², which is written R_i⁽²⁾ here, is twice the cubic with the printed coefficients"
        " A*_i, B*_i, C*_i, D*_i, over h_i Q_i³.",
        steps(lambda: _derivative(2, "4.15")),
        rests_on=("eq-3.3",),
    ),
    Claim(
        "eq-4.16",
        "(4.16)",
        "For |α_i| < a_i², the one-sided second derivatives at the knots are the printed solutions"
        " of (4.15) at θ = 0 and θ = 1.",
        steps(_at_knots),
        # The lemma says that they exist at x_1 and x_N. Every other knot is an image of x_1.
        rests_on=("eq-4.15", "lemma.fixed-point"),
    ),
    Claim(
        "new.reduced",
        "Beyond the paper",
        "T_i … W_i and A*_i … D*_i depend only on r_i and on the reduced slopes"
        " p = d_i − α_i d_1/a_i, q = Δ_i − α_i (y_N − y_1)/h_i and s = d_{i+1} − α_i d_N/a_i.",
        steps(_reduced),
        rests_on=("eq-4.1", "eq-4.15"),
    ),
)
