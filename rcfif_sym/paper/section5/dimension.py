"""Section 5(v): how the dimension of the graph of S′ depends on the scalings."""

from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from rcfif_sym.numbers import fraction
from rcfif_sym.paper.examples import spline
from rcfif_sym.proof import Claim, Fault, Outcome, Verdict, fact, implies, steps, written
from rcfif_sym.proof.claims import Check
from rcfif_sym.spline.cubic import RationalCubicFIF

# Oscillations are taken over columns of 2⁻⁶ to 2⁻¹⁰ of the range, from 2¹⁶ values in all.
_COLUMNS, _VALUES = 2 ** np.arange(6, 11), 2**16
_AGREEMENT = 0.05


def _lemma() -> Iterator[Check | Outcome]:
    yield written(
        """Let u(ε) be the integral over x of the oscillation of S′ on [x − ε, x + ε], divided by
        ε. About (1 + u(ε))/ε boxes of side ε cover the graph. Each R_i′ is Lipschitz and S′ is
        bounded, so (3.2) gives u(ε) ≤ Σ (|α_i|/a_i) u(ε/a_i) + C. Let κ be the sum for the
        exponent t. A large K gives u(ε) ≤ K/ε^t for 1 ≤ ε ≤ 1/min a_i. Where that bound holds at
        every ε/a_i, ε^t u(ε) ≤ κK + C ε^t, so it carries over to ε, and step by step to all
        ε < 1. So O(1/ε^(1+t)) boxes are enough."""
    )
    yield implies(
        "0 <= e <= 1, C >= 0, K*(1 - kappa) >= C", "kappa*K + C*e <= K", "the step, with e = ε^t"
    )


def _total(S: RationalCubicFIF) -> Fraction:
    return fraction(abs(S.system(1).c).sum())


def _as_printed() -> Iterator[Outcome]:
    S = spline("1a")
    smaller, larger = (S.with_scalings([a**2 / n for a in S.a]) for n in (4, 2))
    grows = all(0 < u < v for u, v in zip(smaller.alpha, larger.alpha, strict=True))
    if grows and abs(larger.system(2).c).max() < 1 and _total(larger) <= 1:
        yield Outcome.refuted(
            "on the data of 6.1, S′ is Lipschitz and has dimension 1 for α = 0, a²/4 and a²/2",
            smaller=smaller,
            larger=larger,
            total=_total(larger),
        )
    else:
        yield Outcome.undecided("the scalings that were tried are not small enough")


def _corrected() -> Iterator[Check | Outcome]:
    yield implies(
        "0 <= total <= 1, 0 <= m < 1, kappa <= m*total",
        "kappa < 1",
        "with a total of 1 at most, the lemma holds for every t > 0; m is the largest a_i^t",
    )
    yield implies(
        "a > 0, 0 <= alpha < a**2",
        "alpha/a < a",
        "while all |α_i| < a_i², the total is below Σ a_i = 1",
    )
    rough, tame = _total(spline("1a")), _total(spline("1f"))
    evidence = f"the sum is {float(tame):.2f} in Fig. 1(f) and {float(rough):.2f} in Fig. 1(a)"
    yield fact(tame <= 1 < rough, evidence, tame=tame, rough=rough)


def _by_oscillations() -> Iterator[Outcome]:
    S = spline("1a")
    values = S(np.linspace(float(S.x[0]), float(S.x[-1]), _VALUES), 1)
    # Every column gets as many values as the narrowest, so that all miss the same share.
    each = _VALUES // _COLUMNS[-1]
    totals = [np.ptp(values[:: _VALUES // (n * each)].reshape(n, each), 1).sum() for n in _COLUMNS]
    estimate, root = 1 + np.polyfit(np.log(_COLUMNS), np.log(totals), 1)[0], S.box_dimension()
    evidence = f"Fig. 1(a): D = {root:.4f}; oscillations of {_VALUES:,} values give {estimate:.2f}"
    agrees = abs(estimate - root) < _AGREEMENT
    yield Outcome.tested(evidence) if agrees else Outcome.undecided(evidence)


CLAIMS = (
    Claim(
        "lemma.dimension",
        "Section 5(v)",
        "If t ≥ 0 and Σ (|α_i|/a_i) a_i^t < 1, the graph of S′ has box dimension at most 1 + t.",
        steps(_lemma),
        rests_on=("thm-3.1",),
        expected=Verdict.CITED,
    ),
    Claim(
        "sec-5.v.dimension",
        "Section 5(v)",
        "Larger scalings give the graph of S′ a higher dimension. The paper remarks on this in"
        " passing; here it is taken to hold as soon as the scalings leave 0.",
        steps(_as_printed),
        rests_on=("lemma.dimension",),
        expected=Verdict.REFUTED,
        fault=Fault.MISSING_HYPOTHESIS,
        remedy="the dimension exceeds 1 only when Σ |α_i|/a_i > 1",
    ),
    Claim(
        "sec-5.v.dimension.corrected",
        "Section 5(v)",
        "The graph of S′ has a box dimension above 1 only if Σ |α_i|/a_i > 1.",
        steps(_corrected),
        rests_on=("lemma.dimension",),
    ),
    Claim(
        "new.dimension",
        "Beyond the paper",
        "If Σ |α_i|/a_i > 1 and S is not one rational function, the box dimension of the graph of"
        " S′ is the D with Σ (|α_i|/a_i) a_i^(D−1) = 1.",
        steps(_by_oscillations),
        rests_on=("lemma.dimension",),
        expected=Verdict.TESTED,
    ),
)
