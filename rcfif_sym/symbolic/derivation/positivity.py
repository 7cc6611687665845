"""Proves that a denominator is positive on [0, 1], or finds a point where it is not."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from rcfif_sym.errors import InputError
from rcfif_sym.fractal.rational import (
    from_flint,
    is_positive,
    negative_point,
    polynomial,
    to_flint,
)
from rcfif_sym.numbers import Exact, exact, to_text
from rcfif_sym.proof.claims import Certificate, Verdict
from rcfif_sym.proof.polynomials import (
    Poly,
    at_point,
    collect,
    evaluate,
    real_roots,
    substitute,
    variables_of,
)
from rcfif_sym.symbolic.assumptions import Assumptions, Point
from rcfif_sym.symbolic.conversions import to_form
from rcfif_sym.symbolic.grouping import write_inequality
from rcfif_sym.symbolic.inequality import Inequality, derive

_ATTEMPTS = 120
_PARTS = 40


class Positivity(NamedTuple):
    """`cuts` run from 0 to 1 if the certificates are about coefficients on parts, else are none."""

    certificates: tuple[Certificate, ...]
    cuts: tuple[Exact, ...] = ()


def prove_positive(Q: Poly, assumptions: Assumptions, subject: str) -> Positivity:
    """Certificates that Q > 0 for 0 ≤ θ ≤ 1. Without them the denominator is refused.

    One certificate may say just that. Otherwise [0, 1] is cut into parts, and they say that on each
    part the coefficients of Q in the basis θᵏ(1−θ)ⁿ⁻ᵏ are ≥ 0, the first and the last > 0; or, of a
    quadratic, that Q(0) > 0 and the discriminant is negative. `subject` names Q in a refusal.
    """
    telling = [at_point(Q, {"theta": exact(theta)}) for theta in (0, 1, "1/2")]
    points = list(assumptions.points(_ATTEMPTS, telling))
    for point in points:
        _refuse_at(point, Q, assumptions, subject)
    if found := _by_coefficients(Q, assumptions, points):
        return found
    theta = variables_of(Q)["theta"]
    inside = (*assumptions.inequalities, Inequality(theta), Inequality(1 - theta))
    outcome = derive(inside, Inequality(Q, strict=True))
    if outcome.verdict is Verdict.PROVED:
        return Positivity(outcome.certificates)
    if outcome.verdict is Verdict.REFUTED:
        _refuse_at(
            {n: exact(outcome.witness.get(n, 1)) for n in assumptions.variables},
            Q,
            assumptions,
            subject,
        )
    raise InputError(
        f"could not prove that {subject} is positive for theta in [0, 1],"
        f" nor find a point where it is not{_under(assumptions)}; state simpler assumptions"
    )


def _refuse_at(point: Point, Q: Poly, assumptions: Assumptions, subject: str) -> None:
    curve = polynomial([exact(evaluate(term, point)) for term in to_form(Q)])
    if is_positive(curve):
        return
    ends = [exact(end) for end in (0, 1) if curve(end) <= 0]
    zeros = [root for root in real_roots(at_point(Q, point)) if 0 <= root <= 1]
    theta = ends[0] if ends else negative_point(curve) or zeros[0]
    value = curve(to_flint(theta))
    # A root that is not rational can only be shown rounded.
    where = f"theta {'=' if value <= 0 else '≈'} {to_text(theta)}"
    where += "".join(f", {name} = {to_text(value)}" for name, value in point.items())
    raise InputError(
        f"{subject} is not positive: it is {to_text(from_flint(min(value, 0 * value)))} at {where}"
        + _under(assumptions)
    )


def _under(assumptions: Assumptions) -> str:
    listed = ", ".join(map(write_inequality, assumptions.inequalities))
    return f" (assuming {listed})" if listed else ""


def _by_coefficients(
    Q: Poly, assumptions: Assumptions, points: Sequence[Point]
) -> Positivity | None:
    # Where the factor of a parameter touches zero, no part can straddle it.
    roots = {root for _, factor in collect(Q, assumptions.variables) for root in real_roots(factor)}
    inner = sorted(root for root in roots if 0 < root < 1)
    ways = [
        _goals(Q, [exact(0), *cuts, exact(1)], points) for cuts in ([], inner)[: 1 + bool(inner)]
    ]
    if len(form := to_form(Q)) == 3:
        signs = (form[0], 4 * form[0] * form[2] - form[1] ** 2)
        ways.append(([Inequality(x, True) for x in signs], ()))
    for goals, cuts in filter(None, ways):
        outcome = derive(assumptions.inequalities, *goals, thorough=False)
        if outcome.verdict is Verdict.PROVED:
            return Positivity(outcome.certificates, cuts)
    return None


def _goals(
    Q: Poly, cuts: Sequence[Exact], points: Sequence[Point]
) -> tuple[list[Inequality], tuple[Exact, ...]] | None:
    """Signs of coefficients that hold at all `points`, and the cuts, halved until they do."""
    theta = variables_of(Q)["theta"]
    waiting, made = list(pairwise(cuts)), set(cuts)
    goals: dict[str, Inequality] = {}
    for _ in range(_PARTS):
        low, high = waiting.pop(0)
        form = to_form(substitute(Q, {"theta": to_flint(low) + to_flint(high - low) * theta}))
        signs = [Inequality(term, k in (0, len(form) - 1)) for k, term in enumerate(form)]
        if all(sign.holds(point) for sign in signs for point in points):
            goals |= {repr(sign): sign for sign in signs if not sign.excess.is_constant()}
        else:
            made.add((low + high) / 2)
            waiting += [(low, (low + high) / 2), ((low + high) / 2, high)]
        if not waiting:
            return list(goals.values()), tuple(sorted(made))
    return None
