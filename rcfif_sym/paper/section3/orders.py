"""Corollary 3.1, and the convergence that Theorem 3.3 concludes."""

from collections.abc import Iterator

import sympy

from rcfif_sym.numbers import Scalar
from rcfif_sym.paper.section3.error_terms import printed
from rcfif_sym.paper.section3.leading_powers import (
    NONZERO,
    Family,
    H,
    bound_has_order,
    c,
    distance_bound,
    h,
    incomplete,
)
from rcfif_sym.proof import Claim, Outcome, cases, fact, steps
from rcfif_sym.proof.polynomials import names_in
from rcfif_sym.proof.relations import as_ratio
from rcfif_sym.study.bounds import formulas as bounds

_BOUNDS = ("eq-3.15", "eq-3.16")


def _near_the_pole() -> Family:
    least = printed("i least r")
    return Family("f = x²", lambda x: x**2, lambda x, _: 2 * x, lambda *data: least + data[-1] ** 2)


def _alternating(x: Scalar, width: Scalar) -> Scalar:
    return (-1) ** int(x / width) / width


def _no_convergence() -> Iterator[Outcome]:
    # A rational function of h tends to 0 only if it is O(h).
    yield _near_the_pole().refutes(1)
    yield Family("f = 0, d_i = ±1/h", lambda x: 0 * x, _alternating, lambda *_: 3).refutes(1)


def _order(part: str) -> Iterator[Outcome]:
    slopes, alpha = printed(f"{part} slopes"), printed(f"{part} alpha")
    tension = 0 if part == "i" else printed(f"{part} r")
    yield bound_has_order(slopes, tension, alpha, printed(f"{part} order"))


def _convergence() -> Iterator[Outcome]:
    r, u, omega = sympy.symbols("r u omega")
    bound = bounds.continuity_error(h, c, r, u / h, omega) + distance_bound(h / H, u / h)
    ratio = as_ratio(bound)
    limit = dict.fromkeys(("h", "u", "omega"), 0)
    top, bottom = ratio.top.subs(limit), ratio.bottom.subs(limit)
    continuous = len(bottom) == 1 and set(names_in(bottom)) <= set(NONZERO)
    evidence = "the bound is continuous, and 0, where h, h |d|∞ and ω are 0"
    yield fact(top.is_zero() and continuous, evidence, limit=f"({top})/({bottom})")


_SECOND_ORDER = "For f in C⁴, slopes good to O(h), |α_i| < a_i² and {}, the error is O(h²)."
_CONVERGES = "For f in C¹, S converges uniformly to f as h tends to 0"

CLAIMS = (
    incomplete(
        "cor-3.1.i",
        "Corollary 3.1(i)",
        _SECOND_ORDER.format("any r_i > −1, which may depend on h as in (ii) and (iii)"),
        lambda _: _near_the_pole().refutes(printed("i order")),
        remedy="r bounded, and bounded away from −1, as any fixed r is",
    ),
    Claim(
        "cor-3.1.i.corrected",
        "Corollary 3.1(i)",
        _SECOND_ORDER.format("r_i that stay bounded and bounded away from −1"),
        steps(lambda: _order("i")),
        rests_on=("thm-3.2.corrected", *_BOUNDS),
    ),
    Claim(
        "cor-3.1.ii",
        "Corollary 3.1(ii)",
        "For f in C⁴, slopes good to O(h²), r_i − 3 = O(h) and |α_i| < a_i³, the error is O(h³).",
        steps(lambda: _order("ii")),
        rests_on=("thm-3.2.corrected", *_BOUNDS),
    ),
    Claim(
        "cor-3.1.iii",
        "Corollary 3.1(iii)",
        "For f in C⁴, slopes good to O(h³), r_i − 3 = O(h²) and |α_i| < a_i⁴, the error is O(h⁴).",
        steps(lambda: _order("iii")),
        rests_on=("thm-3.2.corrected", *_BOUNDS),
    ),
    incomplete(
        "thm-3.3.convergence",
        "Theorem 3.3",
        f"{_CONVERGES}. The theorem sets no condition on how r_i and d_i change with the mesh.",
        cases(_no_convergence),
        remedy="r bounded, and bounded away from −1; also h |d|∞ → 0",
    ),
    Claim(
        "thm-3.3.convergence.corrected",
        "Theorem 3.3",
        f"{_CONVERGES}, if the r_i stay bounded and bounded away from −1, and h |d|∞ tends to 0.",
        steps(_convergence),
        rests_on=("thm-3.3.corrected", "sec-3.2.scalings", *_BOUNDS),
    ),
)
