"""Section 4.2: (4.18) to (4.20), Remark 4.5 and Theorem 4.2, for convex and concave data."""

from collections.abc import Iterator

import sympy

from rcfif_sym.formula.parser import Expr
from rcfif_sym.paper.common.interval import (
    FRACTION,
    LOCAL,
    WHOLE,
    WIDTHS,
    Delta,
    H,
    a,
    alpha,
    d_i,
    d_ip1,
    derived,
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
    theta,
    y_i,
    y_ip1,
)
from rcfif_sym.paper.section4.no_tension import on_the_bound
from rcfif_sym.proof import Claim, Fault, Outcome, Verdict, identity, implies, steps
from rcfif_sym.proof.claims import Check
from rcfif_sym.shape import conditions
from rcfif_sym.shape.requirement import BENDS

_GAPS = conditions.convex_gaps(p, q, s)
_NAMES = ("s − q", "q − p")
_LEAST_R = conditions.convex_r_bounds(p, q, s)


def _printed_pair(key: str) -> list[Expr]:
    return [printed(f"{key} {name}") for name in "GH"]


def _largest_alphas() -> list[Expr]:
    return [room / cost for room, cost in conditions.convex_alpha_bounds(LOCAL, WHOLE, a)]


def bent(sign: int) -> list[Expr]:
    """The conditions of Theorem 4.2 in reduced data."""
    return [*(sign * gap > 0 for gap in _GAPS), *(r >= bound for bound in _LEAST_R)]


def _gaps(tops: list[Expr], strict: bool) -> Iterator[Check]:
    """α below these bounds, or up to a share κ of them, gives both gaps the sign of the data."""
    local_gaps, whole_gaps = conditions.convex_gaps(*LOCAL), conditions.convex_gaps(*WHOLE)
    for name, top, gap, local, whole in zip(
        _NAMES, tops, _GAPS, local_gaps, whole_gaps, strict=True
    ):
        below = [alpha < top] if strict else [FRACTION, alpha <= kappa * top]
        for bend, sign in BENDS.items():
            given = [WIDTHS, sign * local > 0, sign * whole > 0, below]
            yield implies(given, sign * in_data(gap) > 0, f"{bend}: the sign of {name}")


def _reduced_theorem() -> Iterator[Check]:
    for bend, sign in BENDS.items():
        yield implies(bent(sign), [r > -1, signed(sign, derived(2))], f"{bend}: D*_i … A*_i")


def _equality() -> Iterator[Outcome]:
    D_star, *_, A_star = map(in_data, derived(2))
    needed = {"A*_i ≥ 0": A_star, "D*_i ≥ 0": D_star}
    yield on_the_bound("3a", printed("4.18 smooth"), _printed_pair("4.18"), needed)


def _some_r() -> Iterator[Check]:
    tops = _printed_pair("4.18")
    yield identity(tops, _largest_alphas(), "as printed, and as the code has them")
    yield from _gaps(tops, strict=True)
    form = tuple(c.xreplace({r: conditions.convex_r(p, q, s)}) for c in derived(2))
    for bend, sign in BENDS.items():
        given = [sign * gap > 0 for gap in _GAPS]
        yield implies(given, signed(sign, form), f"{bend}: D*_i … A*_i with the r of (4.21)")


def _ratio(gaps: list[Expr], form: tuple[Expr, ...], least: list[Expr]) -> Iterator[Check]:
    """1 + M/m is the larger of the two bounds on r, whichever gap is M."""
    for k, name in enumerate(_NAMES):
        M, m = gaps[k], gaps[1 - k]
        bound = printed("4.19").xreplace({sympy.Symbol("M"): M, sympy.Symbol("m"): m})
        yield identity(bound, least[1 - k], f"if M is {name}, 1 + M/m is one of the bounds on r")
        goals = [bound >= least[k], signed(1, form)]
        yield implies([m > 0, m <= M, r >= bound], goals, "it is the larger, and D*_i … A*_i ≥ 0")


def _condition_on_r() -> Iterator[Check]:
    yield identity(_printed_pair("4.19"), [*map(in_data, _GAPS)], "M and m are s − q and q − p")
    yield from _ratio(list(_GAPS), derived(2), _LEAST_R)


def _classical() -> Iterator[Check]:
    gaps, form, least = (
        tuple(in_data(formula).subs(alpha, 0) for formula in formulas)
        for formulas in (_GAPS, derived(2), _LEAST_R)
    )
    yield identity(_printed_pair("4.20"), gaps, "M* and m* are M and m at α = 0")
    yield from _ratio(_printed_pair("4.20"), form, list(least))


def _line() -> Iterator[Check]:
    x, x_i, x_ip1 = sympy.symbols("x x_i x_ip1")
    straight = {alpha: 0, d_i: Delta, d_ip1: Delta, y_ip1: y_i + h * Delta}
    line = printed("remark 4.5").xreplace({x: x_i + h * theta, x_ip1: x_i + h})
    left, right = (side.xreplace(straight) for side in (in_data(rational_part(0)), line))
    yield identity(left, right, "R_i is the chord")
    yield implies(
        derived(2)[0].subs(p, q) >= 0,
        s <= q,
        "on the next interval, with α = 0 and p = q, S″ starts negative if d_{i+2} > Δ_i",
    )


def _theorem() -> Iterator[Check]:
    tops, smooth = _printed_pair("4.18"), printed("4.18 smooth")
    by_code = [kappa * a**2, *_largest_alphas()]
    yield identity([smooth, *tops], by_code, "the bounds on α as printed, and as the code has them")
    least = [*map(in_data, _LEAST_R)]
    yield identity(_printed_pair("theorem 4.2 r"), least, "those on r are s − p over each gap")
    yield implies([WIDTHS, FRACTION, h <= H, alpha <= smooth], alpha < a, "S is C¹")
    yield from _gaps(tops, strict=False)
    yield from _reduced_theorem()


def _rough() -> Iterator[Check]:
    yield from _gaps(_largest_alphas(), strict=True)
    yield from _reduced_theorem()


_FORMS = ("eq-4.15", "new.reduced")
_BENT_PIECES = ("eq-4.15", "eq-3.9", "lemma.signs", "lemma.reduced", "lemma.convexity")
_SHAPE = ("thm-3.1", *_BENT_PIECES, "lemma.chords")
CLAIMS = (
    Claim(
        "eq-4.18",
        "(4.18)",
        "The text chooses α_i within (4.18), equality included, and then an r_i with A*_i ≥ 0 and"
        " D*_i ≥ 0. So there is always such an r_i.",
        steps(_equality),
        expected=Verdict.REFUTED,
        fault=Fault.MISSING_HYPOTHESIS,
        remedy="α_i strictly below the last two terms, as Theorem 4.2 has it",
    ),
    Claim(
        "eq-4.18.corrected",
        "(4.18)",
        "If α_i is strictly below the last two terms of (4.18), then s − q and q − p have the sign"
        " of the data's curvature, and the r_i of (4.21) gives that sign to all of A*_i … D*_i.",
        steps(_some_r),
        rests_on=(*_FORMS, "lemma.chords"),
    ),
    Claim(
        "eq-4.19",
        "(4.19)",
        "For convex data with m_i > 0, the two lower bounds on r_i amount to r_i ≥ 1 + M_i/m_i,"
        " which gives A*_i … D*_i ≥ 0.",
        steps(_condition_on_r),
        rests_on=_FORMS,
    ),
    Claim(
        "eq-4.20",
        "(4.20)",
        "The classical spline is convex if d_i < Δ_i < d_{i+1} and r_i ≥ 1 + M*_i/m*_i.",
        steps(_classical),
        rests_on=_BENT_PIECES,
    ),
    Claim(
        "rem-4.5",
        "Remark 4.5",
        "With α_i = 0 and d_i = d_{i+1} = Δ_i, S is a line on that interval.",
        steps(_line),
        rests_on=("eq-4.15", "lemma.reduced"),
        note="The remark leaves out that, as Δ_i = Δ_{i+1}, the next interval needs the same"
        " conditions: even with α_{i+1} = 0, S is not convex there if d_{i+2} > Δ_i.",
    ),
    Claim(
        "thm-4.2",
        "Theorem 4.2",
        "For strictly convex (concave) data with slopes as in (4.14), S is convex (concave) if"
        " 0 ≤ α_i ≤ κ a_i² with κ < 1, α_i is strictly below the last two terms of (4.18), and r_i"
        " is at least (s − p)/(s − q) and (s − p)/(q − p) in the reduced slopes.",
        steps(_theorem),
        rests_on=_SHAPE,
    ),
    Claim(
        "new.convexity",
        "Beyond Theorem 4.2",
        "Theorem 4.2 holds with α_i < a_i in place of α_i ≤ κ a_i².",
        steps(_rough),
        rests_on=_SHAPE,
    ),
)
