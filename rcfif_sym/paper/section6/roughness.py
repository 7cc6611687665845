"""Figure 2: where the derivatives of the curves of Fig. 1 are rough, and where they are smooth."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from math import ceil

import numpy as np

from rcfif_sym.fractal.exact.ranges import quotient_range
from rcfif_sym.numbers import Array, Exact, fraction, show
from rcfif_sym.paper.common.samples import enclosed
from rcfif_sym.paper.examples import label, spline
from rcfif_sym.paper.section6.tables import listed
from rcfif_sym.proof import Claim, Fault, Outcome, Verdict, cases, fact, steps, written
from rcfif_sym.spline.cubic import RationalCubicFIF

_SEARCH_DEPTH = 2
#: A derivative is rechecked by difference quotients with this step, to this accuracy.
_STEP, _ACCURACY = Fraction(1, 10**30), Fraction(1, 10**6)


def _lemma() -> Iterator[Outcome]:
    yield written(
        """Let q(x) be the difference quotient of S′ between x* and x. By (3.2) and the mean value
        theorem, q(L_i(x)) = λ q(x) + R_i″(ξ)/a_i² for some ξ between the two. Let |λ| < 1. Every
        point near x* is L_iⁿ(x) for a large n and an x outside L_i(I), where q is bounded; and ξ
        tends to x*. So q tends to the fixed point of that recurrence. Let |λ| > 1. Each step
        multiplies |q| − B/(|λ| − 1) by |λ| or more, so once positive it grows without bound. On
        the image of I under some maps, S′ is a multiple of a copy of S′ plus a smooth function,
        and the multiple is not 0 if no α among those maps is."""
    )


def _part_sizes(S: RationalCubicFIF) -> Array:
    """For each interval, the lemma's B."""
    second = S.system(2)
    sizes: Array = np.maximum(*map(abs, quotient_range(second.P, second.D)))
    return sizes


def _fixed_point(S: RationalCubicFIF, i: int) -> tuple[Exact, Fraction]:
    """θ and x at the fixed point of the map onto interval i (from 0)."""
    mesh = S.mesh()
    theta = mesh.tau[i] / (1 - mesh.a[i])
    return theta, S.x[0] + fraction(theta * mesh.H[i])


def _steep_quotient(S: RationalCubicFIF, i: int) -> Outcome:
    """Proves that S′ has unbounded difference quotients at that fixed point, by the lemma."""
    _, centre = _fixed_point(S, i)
    growth, value = abs(S.system(2).c[i]), S.exact(centre, 1)
    if growth > 1 and value is not None:
        threshold = fraction(_part_sizes(S)[i] / (growth - 1))
        for depth in range(_SEARCH_DEPTH + 1):
            for x, slope in S.points(depth, 1):
                if abs(slope - value) > threshold * abs(x - centre):
                    quotient = show(abs((slope - value) / (x - centre)), 4)
                    return Outcome.proved(
                        f"no derivative at {show(centre)} (towards {show(x)}, |q| = {quotient} >"
                        f" {show(threshold, 4)})"
                    )
    return Outcome.undecided(f"no growing difference quotient was found at {show(centre)}")


def _nowhere_differentiable() -> Iterator[Outcome]:
    S = spline("1a")
    second = S.system(2)
    for i, growth in enumerate(second.c):
        if abs(growth) >= 1:
            continue
        theta, x = _fixed_point(S, i)
        limit = fraction(second.R(i, theta) / (1 - growth))
        near = [u for u in (x - _STEP, x + _STEP) if S.x[0] <= u <= S.x[-1]]
        centre, *sides = enclosed(S, [x, *near], 1)
        if all(abs((u.low - centre.low) / (u.x - x) - limit) < _ACCURACY for u in sides):
            yield Outcome.refuted(
                f"α_{i + 1} < a_{i + 1}², so S′ has the derivative {show(limit)} at {x}, the fixed"
                f" point of L_{i + 1}",
                x=x,
                derivative=limit,
                growth=fraction(growth),
            )
            return
    yield Outcome.undecided("no fixed point of a map is a point of differentiability")


def _rough_at_fixed_points() -> Iterator[Outcome]:
    S = spline("1a")
    yield from (_steep_quotient(S, number - 1) for number in (1, 2, 4))
    yield fact(all(S.alpha), "no α is 0", alpha=S.alpha)


def _rough(name: str, smooth_on: tuple[int, ...]) -> Iterator[Outcome]:
    S = spline(name)
    growth = abs(S.system(2).c)
    yield _steep_quotient(S, int(growth.argmax()))
    unscaled = tuple(i for i, alpha in enumerate(S.alpha, 1) if not alpha)
    places = ", ".join(f"[{listed(S.x[i - 1 : i + 1])}]" for i in unscaled)
    evidence = f"α is 0 on {places} alone" if unscaled else "no α is 0"
    yield fact(unscaled == smooth_on, evidence, alpha=S.alpha)


def _classical() -> Iterator[Outcome]:
    S = spline("1e")
    yield fact(not any(S.alpha), "α is 0, so S′ is rational on each interval", alpha=S.alpha)
    corners = [x for x in S.x[1:-1] if S.exact(x, 2, "left") != S.exact(x, 2, "right")]
    yield Outcome.proved(f"it has corners at {listed(corners) or 'no knot'}")


def _lipschitz() -> Iterator[Outcome]:
    S = spline("1f")
    growth = abs(S.system(2).c).max()
    yield fact(growth < 1, f"α_i/a_i² is at most {show(growth)}", growth=fraction(growth))
    if growth < 1:
        # The operator keeps the functions with this constant and the end slopes, a line among them.
        line = abs(S.d[-1] - S.d[0]) / (S.x[-1] - S.x[0])
        constant = max(line, fraction(_part_sizes(S).max() / (1 - growth)))
        yield Outcome.proved(f"{ceil(constant)} is a Lipschitz constant")


_IRREGULAR = "S′ is irregular: in every interval there are points where it has no derivative."
_FIXED_POINT = ("lemma.fixed-point",)

CLAIMS = (
    Claim(
        "lemma.fixed-point",
        "Section 6.1",
        "Let x* be the fixed point of L_i, λ = α_i/a_i² and B ≥ ‖R_i″‖/a_i². If |λ| < 1, then"
        " S″(x*) = R_i″(x*)/(a_i² − α_i). If |λ| > 1 and a difference quotient q of S′ at x* has"
        " |q| > B/(|λ| − 1), then S′ has no derivative at x*, nor at its images under maps with"
        " α ≠ 0.",
        steps(_lemma),
        rests_on=("thm-3.1",),
        expected=Verdict.CITED,
    ),
    *(
        Claim(f"fig-2{k}.smoothness", label(f"2{k}"), statement, cases(check), rests_on)
        for k, statement, check, rests_on in (
            ("a", _IRREGULAR, partial(_rough, "1a", ()), _FIXED_POINT),
            ("b", _IRREGULAR, partial(_rough, "1b", ()), _FIXED_POINT),
            (
                "c",
                "S′ is smooth on [2, 3], where α_2 = 0, and irregular in the other intervals.",
                partial(_rough, "1c", (2,)),
                _FIXED_POINT,
            ),
            ("d", _IRREGULAR, partial(_rough, "1d", ()), _FIXED_POINT),
            (
                "e",
                "The classical spline's S′ is smooth, which we read as: between the knots.",
                _classical,
                ("eq-4.1",),
            ),
            (
                "f",
                "With these small scalings S′ is almost smooth, which we read as: Lipschitz.",
                _lipschitz,
                ("eq-4.1", "lemma.invariance"),
            ),
        )
    ),
    Claim(
        "sec-6.1.nowhere-differentiable",
        "Section 6.1",
        "The derivative S′ of the curve of Fig. 1(a) is nowhere differentiable.",
        steps(_nowhere_differentiable),
        rests_on=_FIXED_POINT,
        expected=Verdict.REFUTED,
        fault=Fault.WRONG_RESULT,
        remedy="S′ lacks a derivative on a dense set, not everywhere",
    ),
    Claim(
        "sec-6.1.nowhere-differentiable.corrected",
        "Section 6.1",
        "That S′ has no derivative at the fixed points of L_1, L_2 and L_4, nor at their images"
        " under the maps, which are dense.",
        steps(_rough_at_fixed_points),
        rests_on=_FIXED_POINT,
    ),
)
