"""The facts taken from the literature, and the few lemmas of analysis that the theorems need.

Below, g is S or S′. It is the fixed point of (Tg)(L_i(x)) = c_i g(x) + ρ_i(x), where c_i = α_i
and ρ_i = R_i for S, and c_i = α_i/a_i and ρ_i = R_i′/a_i for S′.
"""

from collections.abc import Iterator
from functools import partial

import sympy

from rcfif_sym.fractal import bernstein
from rcfif_sym.paper.common.interval import (
    Q,
    a,
    alpha,
    form_keeps_sign,
    h,
    in_data,
    rational_part,
    scheme,
    theta,
)
from rcfif_sym.paper.common.three_ways import INNER, computed, spelled_out
from rcfif_sym.proof import Claim, Outcome, Verdict, cited, identity, implies, steps, written
from rcfif_sym.proof.claims import Check
from rcfif_sym.study.bounds.formulas import fixed_point_distance

_unchecked = partial(Claim, expected=Verdict.CITED)


def _reduced() -> Iterator[Check]:
    P = bernstein.evaluate(scheme().coefficients, theta)
    yield identity(P / Q, in_data(rational_part(0)), "R is the classical piece for A, D, p, s")
    for nu, name in enumerate(("S", "S′", "S″")):
        system, reduced = computed(nu), (alpha / a**nu, rational_part(nu))
        yield identity(
            [system.c[INNER], system.R(INNER, theta)],
            [spelled_out(str(part)) for part in reduced],
            f"the equation of {name}: numeric code and derived",
        )
    factors = [scheme().reduced(nu)[1] for nu in range(3)]
    yield implies(h > 0, [sympy.Gt(f, 0, evaluate=False) for f in factors], "their factors are > 0")


def _invariance() -> Iterator[Outcome]:
    yield written(
        """Define Tg on [x_i, x_{i+1}) by the map i, and at x_N by the last. On the bounded
        functions with the sup norm, T contracts by max |c_i| < 1, so by Banach's theorem g is its
        only fixed point there. The iterates of any member of the set stay in the set and tend to
        g. The set is closed, so it holds g."""
    )


def _band() -> Iterator[Check | Outcome]:
    yield implies("c >= 0, y >= 0, rho >= 0", "c*y + rho >= 0", "a map y ↦ cy + ρ keeps [0, ∞)")
    yield written(
        """The bounded functions with values in K form a closed set, which holds a constant. The
        hypothesis says that T maps it into itself. A function whose derivative keeps one sign is
        monotone, by the mean value theorem."""
    )


def _convexity() -> Iterator[Check | Outcome]:
    yield implies(
        "c >= 0, g_u <= g_v, rho_u <= rho_v",
        "c*g_u + rho_u <= c*g_v + rho_v",
        "T keeps order within an interval",
    )
    yield written(
        """The non-decreasing g with g(x_1) = d_1 and g(x_N) = d_N form a closed set, which holds
        a linear function. As R_i″ ≥ 0, ρ_i is non-decreasing, so Tg is on each interval. There it
        runs from d_i to d_{i+1}, by the Hermite conditions, so Tg is in the set. Hence S′ is
        non-decreasing, and S is convex. S″ is never used. For concavity, take −S."""
    )


def _chords() -> Iterator[Check | Outcome]:
    yield implies(
        "u > 0, v > 0, low < left < high, low < right < high",
        "low < (u*left + v*right)/(u + v) < high",
        "joining two chords keeps the slope within any open interval",
    )
    yield written("Every Δ_i lies between d_1 and d_N. Join the chords one at a time.")


def _pasting() -> Iterator[Outcome]:
    yield written(
        """At the common knot both one-sided derivatives exist and agree, and each is the limit of
        the derivative from its side. So the derivative exists there, and is continuous."""
    )


def _perturbation() -> Iterator[Check | Outcome]:
    distance, step = sympy.symbols("distance step")
    yield written("S = TS, so ‖S − s‖ ≤ ‖TS − Ts‖ + ‖Ts − s‖ ≤ max |α_i| ‖S − s‖ + ‖Ts − s‖.")
    yield implies(
        [alpha < 1, distance <= alpha * distance + step],
        distance <= fixed_point_distance(step, alpha),
        "solved for the distance",
    )


CLAIMS = (
    _unchecked(
        "cite.banach",
        "Section 2.1",
        "A contraction of a non-empty complete metric space has exactly one fixed point, and the"
        " iterates of any point tend to it.",
        cited("Banach's fixed point theorem"),
    ),
    _unchecked(
        "prop-2.1",
        "Proposition 2.1",
        "The attractor of the iterated function system is the graph of a continuous function that"
        " interpolates the data.",
        cited("Barnsley, as the paper quotes him"),
        rests_on=("cite.banach",),
    ),
    _unchecked(
        "prop-2.2",
        "Proposition 2.2",
        "If |α_i| < a_i^p and the derivatives of the maps join up at the knots, the fractal"
        " function is C^p. Its k-th derivative is the fractal function with scalings α_i/a_i^k.",
        cited("Barnsley and Harrington, as the paper quotes them"),
        rests_on=("prop-2.1",),
    ),
    Claim(
        "lemma.reduced",
        "Reduced data",
        "R_i is the classical rational cubic for A = y_i − α y_1, D = y_{i+1} − α y_N,"
        " p = d_i − α d_1/a and s = d_{i+1} − α d_N/a. With q = (D − A)/h, the evaluator's R_i,"
        " R_i′ and R_i″ are the forms derived in these, times positive factors.",
        steps(_reduced),
        rests_on=("eq-3.3",),
    ),
    Claim(
        "lemma.signs",
        "Signs of coefficients",
        "A cubic in the basis θ^k (1−θ)^(3−k) is ≥ 0 on [0, 1] if its coefficients are.",
        steps(partial(form_keeps_sign, 3)),
    ),
    _unchecked(
        "lemma.invariance",
        "Invariance",
        "Let g be S or S′, the fixed point of (Tg)(L_i(x)) = c_i g(x) + ρ_i(x) with |c_i| < 1. If T"
        " maps a closed, non-empty set of bounded functions into itself, then g is in that set.",
        steps(_invariance),
        rests_on=("cite.banach",),
    ),
    _unchecked(
        "lemma.band",
        "Invariant intervals",
        "If each map y ↦ α_i y + R_i(x) keeps a closed interval K, then S stays in K; likewise S′,"
        " with y ↦ (α_i y + R_i′(x))/a_i. So with α ≥ 0, R_i ≥ 0 gives S ≥ 0, and R_i′ ≥ 0 makes S"
        " increasing.",
        steps(_band),
        rests_on=("lemma.invariance",),
    ),
    _unchecked(
        "lemma.convexity",
        "Convexity by invariance",
        "If d_1 ≤ d_N, 0 ≤ α_i < a_i and R_i″ ≥ 0 for all i, then S is convex. With d_1 ≥ d_N and"
        " R_i″ ≤ 0 it is concave.",
        steps(_convexity),
        rests_on=("thm-3.1", "lemma.invariance"),
    ),
    _unchecked(
        "lemma.chords",
        "Three chords",
        "If the slopes are in the strict order (4.14), then (y_N − y_1)/(x_N − x_1) lies strictly"
        " between d_1 and d_N. The same holds in the reverse order.",
        steps(_chords),
    ),
    _unchecked(
        "lemma.pasting",
        "Pasting",
        "Two C¹ functions on adjacent intervals, with equal values and slopes at the common knot,"
        " form one C¹ function.",
        steps(_pasting),
    ),
    _unchecked(
        "lemma.perturbation",
        "Distance to a fixed point",
        "If T is the operator of S, then ‖S − s‖ ≤ ‖Ts − s‖/(1 − max |α_i|) for any bounded s.",
        steps(_perturbation),
    ),
)
