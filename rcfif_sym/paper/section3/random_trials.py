"""The error bounds and the orders, tried against the evaluator.

The proofs reason about formulas. These checks measure errors, so they would catch a slip between
the two.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from math import perm
from typing import Any

from hypothesis import strategies as st

from rcfif_sym.numbers import exact, show
from rcfif_sym.paper.section4.random_trials import on_random_splines, property_claim
from rcfif_sym.proof import Outcome
from rcfif_sym.proof.claims import Check
from rcfif_sym.spline.cubic import RationalCubicFIF
from rcfif_sym.strategies import splines
from rcfif_sym.study.bounds.paper_theorems import ErrorBounds, error_bounds
from rcfif_sym.study.convergence import converge
from rcfif_sym.study.request import LEAST_DIGITS

#: A spline that lends its knots, α and r; the degree of f; the share of its slopes added to f′.
_Example = tuple[RationalCubicFIF, int, Fraction]

_EXAMPLES = st.tuples(splines(), st.integers(2, 6), st.sampled_from([Fraction(0), Fraction(1, 10)]))
_MESHES = (24, 32)
_ORDER_TOLERANCE = 0.2


def bound_fault(
    bound_of: Callable[[ErrorBounds], Any], example: _Example, classical: bool = False
) -> str | None:
    """A point where the spline through (x − x_1)ⁿ is farther from it than a bound allows."""
    model, n, share = example
    start, width = model.x[0], model.x[-1] - model.x[0]
    y = [(x - start) ** n for x in model.x]
    errors = [share * d for d in model.d]
    d = [n * (x - start) ** (n - 1) + error for x, error in zip(model.x, errors, strict=True)]
    S = RationalCubicFIF(model.x, y, d, 0 if classical else model.alpha, model.r)
    norms = [exact(perm(n, k) * width ** (n - k)) for k in range(5)]
    bound = bound_of(error_bounds(S, norms, exact(max(map(abs, errors)))))
    error, x = max((abs((x - start) ** n - value), x) for x, value in S.points(2))
    if error <= bound:
        return None
    return f"|f − S| is {show(error)} at {x}, above the bound {show(bound)}"


def _bound_holds(*names: str, classical: bool = False) -> Check:
    def least(found: ErrorBounds) -> Any:
        return min(getattr(found, name) for name in names)

    fault = partial(bound_fault, least, classical=classical)
    return on_random_splines({"powers of x": (_EXAMPLES, fault)})


def _orders(*cases: tuple[int, str, str, str]) -> Check:
    """Each case is the order to expect for exp(x) on [0, 1], and the slopes, α and r."""

    def check(_: object) -> Outcome:
        run = partial(converge, "exp(x)", meshes=_MESHES, digits=LEAST_DIGITS)
        found = [run(slopes=slopes, alpha=alpha, r=r).order or 0 for _, slopes, alpha, r in cases]
        listed = ", ".join(f"{order:.1f}" for order in found)
        evidence = (
            f"observed order {listed} for exp(x), from {_MESHES[0]} to {_MESHES[1]} intervals"
        )
        misses = (abs(order - case[0]) for order, case in zip(found, cases, strict=True))
        # No finite mesh refutes an order.
        return (Outcome.tested if max(misses) < _ORDER_TOLERANCE else Outcome.undecided)(evidence)

    return check


_RANDOM = "On random meshes, with random r_i and errors in the slopes, the computed"

CLAIMS = (
    property_claim(
        "eq-3.11",
        "(3.11)",
        f"{_RANDOM} |f − s| never exceeds (3.11).",
        _bound_holds("c4", classical=True),
    ),
    property_claim(
        "thm-3.2",
        "Theorem 3.2",
        f"{_RANDOM} |f − S| never exceeds (3.8) with |α|∞ = max |α_i|, nor its sharper form.",
        _bound_holds("c4", "sharper"),
    ),
    property_claim(
        "thm-3.3",
        "Theorem 3.3",
        f"{_RANDOM} |f − S| never exceeds the theorem's bound with |α|∞ = max |α_i|.",
        _bound_holds("c1"),
    ),
    property_claim(
        "cor-3.1",
        "Corollary 3.1",
        "With α = aᵏ/2, and slopes and r as each part asks, the measured order is k: 2, 3 and 4."
        " With α = a/2 it is 1.",
        _orders(
            (1, "exact", "a/2", "3"),
            (2, "arithmetic", "a**2/2", "5"),
            (3, "arithmetic", "a**3/2", "3 + h"),
            (4, "high-order", "a**4/2", "3 + h**2"),
        ),
    ),
    property_claim(
        "rem-4.4",
        "Remark 4.4",
        "Where f′ stays away from 0, the choice (4.11) with α = a⁴/2 has the measured order 4 with"
        " slopes good to O(h³), and 3 with the arithmetic means.",
        _orders((4, "high-order", "a**4/2", "monotone"), (3, "arithmetic", "a**4/2", "monotone")),
    ),
    property_claim(
        "rem-4.7",
        "Remark 4.7",
        "Where f″ stays away from 0, the choice (4.21) with α = a⁴/2 and slopes good to O(h³) has"
        " the measured order 4.",
        _orders((4, "high-order", "a**4/2", "convex")),
    ),
)
