"""Theorems 3.2 and 3.3, and the steps (3.7) to (3.14) that lead to them.

The paper defines |α|∞ as max α_i, though its proofs use max |α_i|. The results are checked under
both readings; the steps (3.12) and (3.13) only under the second, which is what they argue.
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial

import sympy

from rcfif_sym.numbers import Scalar, fraction
from rcfif_sym.paper.common.interval import within
from rcfif_sym.paper.section3.error_terms import classical_piece, printed, through
from rcfif_sym.proof import Claim, Fault, Outcome, Verdict, fact, identity, implies, steps
from rcfif_sym.proof.claims import Check
from rcfif_sym.spline.cubic import RationalCubicFIF
from rcfif_sym.spline.formulas import reduced
from rcfif_sym.study.bounds import formulas as bounds
from rcfif_sym.study.bounds.from_classical import Sizes, sensitivity

alpha, alpha_i, D, s, Z0, E_s = sympy.symbols("alpha alpha_i D s Z0 E_s")
h, H, c, r, phi = sympy.symbols("h H c r phi")
_SCALING = within(alpha_i, alpha)
_AT = Fraction(3, 4)
_misprinted = partial(
    Claim,
    expected=Verdict.REFUTED,
    fault=Fault.MISPRINT,
    remedy="|α|∞ = max |α_i|, as the proofs use it, not max α_i",
)


def _triangle() -> Iterator[Check]:
    f, S, classical = sympy.symbols("f S s")
    gaps = [*within(f - classical, E_s), *within(classical - S, D)]
    yield implies(gaps, within(f - S, E_s + D), "at each x")


def _operator() -> Iterator[Check]:
    y_i, y_ip1, d_i, d_ip1 = local = sympy.symbols("y_i y_ip1 d_i d_ip1")
    whole = sympy.symbols("y_1 y_N d_1 d_N")
    A, D_i, p, s_end = [
        reduced(u, v, alpha_i, h / H, nu)
        for u, v, nu in zip(local, whole, (0, 0, 1, 1), strict=True)
    ]
    R = classical_piece(A, D_i, p, s_end, h, r, phi)
    s_i = classical_piece(y_i, y_ip1, d_i, d_ip1, h, r, phi)
    slope = printed("sensitivity") / (1 + (r - 3) * phi * (1 - phi))
    yield identity(R, s_i + alpha_i * slope, "R_i(α_i, φ) = s_i + α_i P̃_i/Q_i")


def _contraction() -> Iterator[Check]:
    S, classical, R = sympy.symbols("S s R")
    gap = (alpha_i * S + R) - (alpha_i * classical + R)
    given = [*_SCALING, *within(S - classical, D)]
    yield implies(given, within(gap, printed("3.12")), "at each x")
    yield identity(printed("3.12"), gap.subs({alpha_i: alpha, S: classical + D}), "with equality")


def _step() -> Iterator[Check]:
    # By (3.10), T_α s − T_0 s = α_i (s + ∂R_i/∂α_i), with both at L_i⁻¹(x).
    value, slope = sympy.symbols("value slope")
    given = [*_SCALING, *within(value, s), *within(slope, Z0)]
    gap = alpha_i * (value + slope)
    yield implies(given, within(gap, printed("3.13")), "at each x")
    yield identity(
        printed("3.13"), gap.subs({alpha_i: alpha, value: s, slope: Z0}), "with equality"
    )


def _distance() -> Iterator[Check]:
    given = [alpha < 1, printed("3.12") + printed("3.13") >= D]
    yield implies(given, printed("3.14") >= D, "from (3.12) and (3.13), with D = ‖S − s‖")
    yield identity(printed("3.14"), bounds.paper_distance(alpha, s, Z0), "as the code has it")


def _theorem(key: str, classical: Scalar) -> Iterator[Check]:
    total = classical + bounds.paper_distance(alpha, s, Z0)
    yield identity(printed(key), total, "the bounds on ‖f − s‖ and on ‖S − s‖, added as in (3.7)")


def _largest_scaling() -> Iterator[Check]:
    kappa, h_i = sympy.symbols("kappa h_i")
    given = [kappa >= 0, H > 0, h_i <= h, alpha_i <= kappa * h_i / H]
    yield implies(given, alpha_i <= printed("largest scaling"), "for each |α_i|")
    yield identity(printed("largest scaling"), kappa * h / H, "with equality")


def _quartic(shift: int, first_scaling: Fraction) -> tuple[RationalCubicFIF, dict[str, Scalar]]:
    """A spline through x⁴ + shift on 0, ½, 1, and the quantities in the printed bounds.

    The printed |α|∞ is not positive here, so |y|∞ ≤ ‖s‖ in place of ‖s‖ can only raise a bound.
    """

    def f(x: Fraction) -> Fraction:
        return x**4 + shift

    S = through(f, lambda x: 4 * x**3, 2, [first_scaling, Fraction(-1, 4)])
    width, floor, tension, y, d, _ = map(fraction, Sizes.of(S))
    return S, {
        "alpha": max(printed("alpha norm", alpha_i=scaling) for scaling in S.alpha),
        **{"h": width, "c": floor, "r": tension, "d": d, "s": y, "Z0": fraction(sensitivity(S))},
        # The slopes are exact, r is 3, and f is steepest at the right end.
        **{"e": 0, "t": 0, "f2": 12, "f3": 24, "f4": 24, "omega": f(S.x[-1]) - f(1 - width)},
    }


def _as_printed(key: str, shift: int = 0, first_scaling: Fraction = Fraction(0)) -> Check:
    def check(_: object) -> Outcome:
        S, values = _quartic(shift, first_scaling)
        name, other = "f", _AT**4 + shift
        if key == "3.14":
            name, other = "s", dict(S.classical().points(1))[_AT]
        gap, bound = abs(dict(S.points(1))[_AT] - other), printed(key, **values)
        f = f"x⁴ + {shift}" if shift else "x⁴"
        evidence = (
            f"f = {f}, α = ({S.alpha[0]}, {S.alpha[1]}): |{name} − S| is {gap} at {_AT},"
            f" the bound {'at most ' * bool(values['alpha'])}{bound}"
        )
        low, high = S.enclose(_AT)
        if values["alpha"] > 0 or min(abs(low - other), abs(high - other)) <= bound:
            return Outcome.undecided(f"no counterexample: {evidence}")
        return Outcome.refuted(evidence, f=f, spline=S, x=_AT, gap=gap, bound=bound)

    return check


def _c4() -> Iterator[Check | Outcome]:
    classical = bounds.classical_error(h, c, *sympy.symbols("t e f2 f3 f4"))
    weights = sympy.Poly(classical.subs(c, 1 / c)).coeffs()
    yield fact(
        min(weights) > 0,
        "(3.11) grows with 1/c and with its other terms, so their maxima serve on every interval",
        weights=weights,
    )
    yield from _theorem("3.8", classical)


def _c1() -> Iterator[Check]:
    return _theorem("theorem 3.3", bounds.continuity_error(h, c, r, *sympy.symbols("d omega")))


_DISTANCE = "‖S − s‖ ≤ |α|∞ (‖s‖ + Z₀)/(1 − |α|∞)"
_C4 = (
    "For f in C⁴, ‖f − S‖ is at most (3.11), each term at its worst over the intervals, plus"
    " |α|∞ (‖s‖ + Z₀)/(1 − |α|∞)"
)
_C1 = "For f in C¹, ‖f − S‖ ≤ (h |d|∞ + ω(f; h)(|r|∞ + 4))/(4c) + |α|∞ (‖s‖ + Z₀)/(1 − |α|∞)"
_PRINTED_NORM = ", with |α|∞ = max α_i as Theorem 3.2 defines it."
_MEANT_NORM = ", with |α|∞ = max |α_i|."

CLAIMS = (
    Claim("eq-3.7", "(3.7)", "‖f − S‖ ≤ ‖f − s‖ + ‖s − S‖.", steps(_triangle)),
    Claim(
        "eq-3.10",
        "(3.10)",
        "The rational part of the operator T_α is s_i at α_i = 0, and is affine in α_i with the"
        " slope ∂R_i/∂α_i = P̃_i/Q_i that is printed before (3.16).",
        steps(_operator),
        rests_on=("eq-3.3",),
    ),
    Claim(
        "eq-3.12",
        "(3.12)",
        "‖T_α S − T_α s‖ ≤ |α|∞ ‖S − s‖, with |α|∞ read as max |α_i|, as the proof uses it.",
        steps(_contraction),
    ),
    Claim(
        "eq-3.13",
        "(3.13)",
        "‖T_α s − T_0 s‖ ≤ |α|∞ (‖s‖ + Z₀), with |α|∞ read as max |α_i|, as the proof uses it.",
        steps(_step),
        rests_on=("eq-3.10",),
    ),
    _misprinted("eq-3.14", "(3.14)", _DISTANCE + _PRINTED_NORM, _as_printed("3.14")),
    Claim(
        "eq-3.14.corrected",
        "(3.14)",
        _DISTANCE + _MEANT_NORM,
        steps(_distance),
        rests_on=("thm-3.1", "eq-3.12", "eq-3.13"),
    ),
    _misprinted("thm-3.2", "Theorem 3.2", _C4 + _PRINTED_NORM, _as_printed("3.8")),
    Claim(
        "thm-3.2.corrected",
        "Theorem 3.2",
        _C4 + _MEANT_NORM,
        steps(_c4),
        rests_on=("eq-3.7", "eq-3.11", "eq-3.14.corrected"),
    ),
    Claim(
        "sec-3.2.scalings",
        "Section 3.2",
        "If |α_i| ≤ κ a_i on every interval, then max |α_i| ≤ κ h/(x_N − x_1).",
        steps(_largest_scaling),
    ),
    _misprinted(
        "thm-3.3",
        "Theorem 3.3",
        _C1 + _PRINTED_NORM,
        _as_printed("theorem 3.3", 10, Fraction(-1, 4)),
    ),
    Claim(
        "thm-3.3.corrected",
        "Theorem 3.3",
        _C1 + _MEANT_NORM,
        steps(_c1),
        rests_on=("eq-3.7", "eq-3.17", "eq-3.14.corrected"),
    ),
)
