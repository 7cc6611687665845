"""Section 4.1: the steps (4.2) to (4.10), and Theorem 4.1, for increasing and decreasing data."""

from collections.abc import Iterator
from functools import partial

from rcfif_sym.formula.parser import Expr
from rcfif_sym.paper.common.interval import (
    FRACTION,
    IN_DATA,
    LOCAL,
    WHOLE,
    WIDTHS,
    Delta,
    a,
    alpha,
    d_1,
    d_i,
    d_ip1,
    d_N,
    derived,
    form_keeps_sign,
    h,
    in_data,
    kappa,
    p,
    printed,
    q,
    r,
    rational_part,
    s,
    signed,
    y_i,
    y_ip1,
)
from rcfif_sym.paper.section4.no_tension import on_the_bound
from rcfif_sym.proof import Claim, Fault, Outcome, Verdict, identity, implies, steps
from rcfif_sym.proof.claims import Check
from rcfif_sym.shape import conditions
from rcfif_sym.shape.requirement import TRENDS

_LEFT, _CHORD, _RIGHT = range(3)
_REDUCED = (p, q, s)
_LEAST_R = conditions.monotone_r_bound(p, q, s)
#: (4.6) in reduced data, over h: that this is ≥ 0, or for decreasing data ≤ 0.
_EXCESS = q * r - q * _LEAST_R


def _largest_alpha(k: int) -> Expr:
    room, cost = conditions.monotone_alpha_bounds(LOCAL, WHOLE, a)[k]
    return room / cost


def _alpha_bound(key: str, k: int) -> Iterator[Check]:
    """A printed bound on α gives the k-th reduced slope the sign of the data."""
    slope, name = IN_DATA[_REDUCED[k]], _REDUCED[k]
    yield identity(printed(key), _largest_alpha(k), "as printed, and as the code has it")
    for trend, sign in TRENDS.items():
        given = [*WIDTHS, sign * WHOLE[k] > 0, alpha <= printed(key)]
        yield implies(given, sign * slope >= 0, f"{trend}: the sign of {name}")


def _end_slope(key: str, k: int) -> Iterator[Check]:
    coefficient = derived(1)[2 * k]
    yield identity(coefficient, _REDUCED[k], f"the coefficient is {_REDUCED[k]}")
    yield from _alpha_bound(key, k)
    yield identity(in_data(coefficient).subs(WHOLE[k], 0), LOCAL[k], f"no bound if {WHOLE[k]} = 0")


def _odd_coefficients() -> Iterator[Check]:
    _, V, _, S, _ = map(in_data, derived(1))
    yield identity(printed("4.5 S"), h * S / 2, "the first inequality is h S_i/2 ≥ 0")
    yield identity(printed("4.5 V"), h * V / 2, "the second is h V_i/2 ≥ 0")


def _condition_on_r() -> Iterator[Check]:
    yield identity(printed("4.6"), h * in_data(_EXCESS), "(4.6) says rq ≥ p + s")
    for trend, sign in TRENDS.items():
        given = signed(sign, (p, s, _EXCESS))
        yield implies(given, signed(sign, derived(1)[1::2]), f"{trend}: V_i and S_i")


def _middle_coefficient() -> Iterator[Check]:
    yield identity(printed("4.8"), h * in_data(r * _EXCESS), "(4.8) is r times (4.6)")
    for trend, sign in TRENDS.items():
        given, goals = signed(sign, (p, s, _EXCESS)), (r * _EXCESS, derived(1)[2])
        yield implies([sign * q > 0, given], signed(sign, goals), f"{trend}: (4.8) and U_i")
        flat = [relation.subs(q, 0) for relation in (*given, *signed(sign, goals))]
        yield implies([r > -1, flat[:3]], flat[3:], f"{trend}: the same if q = 0")


def _some_r() -> Iterator[Check]:
    yield identity(printed("4.9 smooth"), kappa * a, "the first term is a share of a_i")
    for trend, sign in TRENDS.items():
        given = [*WIDTHS, sign * WHOLE[_CHORD] > 0, alpha < printed("4.7")]
        yield implies(given, sign * IN_DATA[q] > 0, f"{trend}: q is not 0")
        chosen = {r: conditions.monotone_r(p, q, s)}
        goals = [goal.xreplace(chosen) for goal in (r > -1, sign * _EXCESS >= 0)]
        yield implies(_admissible(sign), goals, f"{trend}: the r of (4.11) meets (4.6)")


def _classical() -> Iterator[Check]:
    at_zero = {name: IN_DATA[name].subs(alpha, 0) for name in _REDUCED}
    yield identity(printed("4.10"), _LEAST_R.xreplace(at_zero), "the bound on r at α = 0")
    for trend, sign in TRENDS.items():
        given = [sign * d_i >= 0, sign * Delta > 0, sign * d_ip1 >= 0, r >= printed("4.10")]
        form = tuple(coefficient.xreplace(at_zero) for coefficient in derived(1))
        yield implies(given, signed(sign, form), f"{trend}: W_i … T_i")


def _flat() -> Iterator[Check]:
    flat = {alpha: 0, d_i: 0, d_ip1: 0, y_ip1: y_i}
    yield identity(in_data(rational_part(0)).xreplace(flat), y_i, "R_i is the constant y_i")


def _admissible(sign: int) -> list[Expr]:
    return [sign * p >= 0, sign * q > 0, sign * s >= 0]


def reduced_theorem(trend: str) -> Check:
    """Theorem 4.1 in reduced data: r is admissible, and R′ has coefficients of one sign."""
    sign = TRENDS[trend]
    goals = [r > -1, *signed(sign, derived(1))]
    return implies([*_admissible(sign), r >= _LEAST_R], goals, f"{trend}: W_i … T_i")


def _theorem() -> Iterator[Check]:
    tops = [printed(f"theorem 4.1 {term}") for term in ("left", "chord", "right")]
    by_code = [_largest_alpha(_LEFT), kappa * _largest_alpha(_CHORD), _largest_alpha(_RIGHT)]
    yield identity(tops, by_code, "the bounds on α as printed, and as the code has them")
    yield identity(printed("theorem 4.1 r"), in_data(_LEAST_R), "the bound on r is (p + s)/q")
    yield implies([WIDTHS, FRACTION, alpha <= printed("4.9 smooth")], alpha < a, "S is C¹")
    for trend, sign in TRENDS.items():
        for k, whole in ((_LEFT, d_1), (_RIGHT, d_N)):
            given = [WIDTHS, sign * whole > 0, alpha <= tops[k]]
            goal = sign * IN_DATA[_REDUCED[k]] >= 0
            yield implies(given, goal, f"{trend}: the sign of {_REDUCED[k]}")
        given = [
            WIDTHS,
            FRACTION,
            sign * Delta > 0,
            sign * WHOLE[_CHORD] > 0,
            alpha <= tops[_CHORD],
        ]
        yield implies(given, sign * IN_DATA[q] > 0, f"{trend}: the sign of q")
        yield reduced_theorem(trend)


def _equality() -> Iterator[Outcome]:
    terms = [printed(key) for key in ("4.4", "4.3", "4.7")]
    yield on_the_bound("1a", printed("4.9 smooth"), terms, {"(4.6)": printed("4.6")})


_FORMS = ("eq-4.1", "new.reduced")
_BOTH = " For decreasing data, every slope and coefficient changes its sign."
CLAIMS = (
    Claim(
        "eq-4.2",
        "(4.2)",
        "If T_i, S_i, U_i, V_i and W_i are all ≥ 0, then so is R_i′.",
        steps(partial(form_keeps_sign, 4)),
        rests_on=("eq-4.1", "eq-3.9"),
    ),
    Claim(
        "eq-4.3",
        "(4.3)",
        "T_i ≥ 0 if α_i ≤ a_i d_{i+1}/d_N, and for any α_i if d_N = 0 ≤ d_{i+1}." + _BOTH,
        steps(partial(_end_slope, "4.3", _RIGHT)),
        rests_on=_FORMS,
    ),
    Claim(
        "eq-4.4",
        "(4.4)",
        "W_i ≥ 0 if α_i ≤ a_i d_i/d_1, and for any α_i if d_1 = 0 ≤ d_i." + _BOTH,
        steps(partial(_end_slope, "4.4", _LEFT)),
        rests_on=_FORMS,
    ),
    Claim(
        "eq-4.5",
        "(4.5)",
        "The two printed inequalities are equivalent to S_i ≥ 0 and to V_i ≥ 0.",
        steps(_odd_coefficients),
        rests_on=_FORMS,
    ),
    Claim(
        "eq-4.6",
        "(4.6)",
        "With T_i ≥ 0 and W_i ≥ 0, (4.6) gives S_i ≥ 0 and V_i ≥ 0. For decreasing data all these"
        " inequalities are reversed, (4.6) too.",
        steps(_condition_on_r),
        rests_on=_FORMS,
    ),
    Claim(
        "eq-4.7",
        "(4.7)",
        "If α_i ≤ h_i Δ_i/(y_N − y_1), then h_i Δ_i − α_i (y_N − y_1) ≥ 0." + _BOTH,
        steps(partial(_alpha_bound, "4.7", _CHORD)),
    ),
    Claim(
        "eq-4.8",
        "(4.8)",
        "Under (4.3), (4.4) and (4.7), (4.6) may be multiplied by r_i, and gives U_i ≥ 0." + _BOTH,
        steps(_middle_coefficient),
        rests_on=_FORMS,
    ),
    Claim(
        "eq-4.9",
        "(4.9)",
        "The text chooses α_i within (4.9), equality included, and then an r_i that meets (4.6). So"
        " there is always such an r_i.",
        steps(_equality),
        expected=Verdict.REFUTED,
        fault=Fault.MISSING_HYPOTHESIS,
        remedy="α_i < h_i Δ_i/(y_N − y_1) strictly, as Theorem 4.1 has it",
    ),
    Claim(
        "eq-4.9.corrected",
        "(4.9)",
        "If α_i is within (4.9) and strictly below its last term, the r_i of (4.11) exceeds −1 and"
        " meets (4.6). A term whose denominator d_1 or d_N is 0 is dropped.",
        steps(_some_r),
        rests_on=("eq-4.3", "eq-4.4", "eq-4.6", "eq-4.11"),
    ),
    Claim(
        "eq-4.10",
        "(4.10)",
        "The classical spline is monotone if r_i ≥ (d_i + d_{i+1})/Δ_i, and the slopes have the"
        " sign of the data.",
        steps(_classical),
        rests_on=("eq-4.2", "lemma.reduced", "lemma.band"),
    ),
    Claim(
        "rem-4.1",
        "Remark 4.1",
        "If Δ_i = 0, then α_i = d_i = d_{i+1} = 0 makes S constant on that interval, for any r_i.",
        steps(_flat),
        rests_on=("lemma.reduced",),
    ),
    Claim(
        "thm-4.1",
        "Theorem 4.1",
        "For increasing or decreasing data with slopes of the same sign, S is monotone if"
        " 0 ≤ α_i ≤ min(κ a_i, a_i d_i/d_1, a_i d_{i+1}/d_N, κ* h_i Δ_i/(y_N − y_1)) with"
        " κ, κ* < 1, and r_i ≥ (p + s)/q in the reduced slopes, which (4.11) always meets. A"
        " term whose denominator is 0 is dropped, and flat intervals are as in Remark 4.1.",
        steps(_theorem),
        rests_on=(
            "thm-3.1",
            "lemma.reduced",
            "lemma.band",
            "eq-4.2",
            "eq-4.3",
            "eq-4.4",
            "eq-4.9.corrected",
            "rem-4.1",
        ),
    ),
)
