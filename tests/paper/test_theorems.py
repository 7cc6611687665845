"""The theorems are proved, the code has their conditions, and the witnesses of section 4 hold."""

from fractions import Fraction

import numpy as np
import pytest

from rcfif_sym import RationalCubicFIF, certify
from rcfif_sym.paper import ledger
from rcfif_sym.paper.common import interval
from rcfif_sym.paper.common.interval import p, q, r, s
from rcfif_sym.proof import Effort, Verdict
from rcfif_sym.proof.audit import run
from rcfif_sym.proof.search import prove
from rcfif_sym.shape import conditions
from rcfif_sym.shape.c2 import linear_system

CLAIMS = {claim.id: claim for claim in ledger.claims()}


def outcome(name):
    return CLAIMS[name].check(Effort())


def row(text):
    return [Fraction(word) for word in text.strip("()").split(",")]


def test_the_theorems_are_proved_and_list_what_is_taken_on_trust():
    names = ["thm-4.1", "thm-4.2", "thm-4.3", "sec-5.i", "sec-5.ii", "sec-5.iii", "new.convexity"]
    for result in run([CLAIMS[name] for name in names], known=CLAIMS.values()):
        assert result.outcome.verdict is Verdict.PROVED
        assert any(r.outcome.all_certificates() for r in (result, *result.supports))
        cited = {r.claim.id for r in result.foundations() if r.outcome.verdict is Verdict.CITED}
        assert {"cite.banach", "lemma.invariance"} <= cited


def test_half_the_bound_on_r_is_refuted_by_a_spline_that_is_not_monotone():
    given = [p >= 0, q > 0, s >= 0, r >= (p + s) / (2 * q)]
    slope = interval.rational_part(1).subs(interval.theta, Fraction(1, 2))
    at = {name: Fraction(v) for name, v in prove(given, slope >= 0).witness.items()}
    S = RationalCubicFIF([0, 1], [0, at["q"]], [at["p"], at["s"]], 0, at["r"])
    assert certify(S, "increasing").holds is False


@pytest.mark.parametrize(
    ("function", "name"),
    [
        ("monotone_alpha_bounds", "thm-4.1"),
        ("convex_alpha_bounds", "thm-4.2"),
        ("positive_alpha_bounds", "sec-5.i"),
    ],
)
def test_a_fault_in_the_codes_bounds_is_noticed(monkeypatch, function, name):
    sound = getattr(conditions, function)
    monkeypatch.setattr(conditions, function, lambda *a: [(u * 2, v) for u, v in sound(*a)])
    found = outcome("new.conditions")
    assert (found.verdict, found.failed_step.verdict) == (Verdict.UNDECIDED, Verdict.REFUTED)
    assert found.failed_step.evidence.startswith(name)


def test_no_r_meets_4_6_at_the_witness_against_4_9():
    witness = outcome("eq-4.9").witness
    (x, y, d), alpha = (row(witness[name]) for name in "xyd"), Fraction(witness["alpha"])
    assert (witness["interval"], alpha) == ("3", Fraction(2, 13))
    assert y[3] - y[2] - alpha * (y[4] - y[0]) == 0
    assert (x[3] - x[2]) * (d[2] + d[3]) - alpha * (x[4] - x[0]) * (d[0] + d[4]) > 0


@pytest.mark.parametrize("tension", [3, 100])
def test_the_witness_against_4_18_is_not_convex(tension):
    witness = outcome("eq-4.18").witness
    x, y, d = (row(witness[name]) for name in "xyd")
    alpha = [witness["alpha"] if str(i) == witness["interval"] else 0 for i in range(1, 5)]
    tensions = [tension if scaling else 1000 for scaling in alpha]
    assert certify(RationalCubicFIF(x, y, d, 0, 1000), "convex").holds
    assert certify(RationalCubicFIF(x, y, d, alpha, tensions), "convex").holds is False


def test_a_negative_scaling_bounds_M():
    assert "18/5 ≤ M ≤ 6 is necessary" in outcome("sec-5.ii").steps[-1].title


def test_an_entry_off_the_band_breaks_the_c2_claim(monkeypatch):
    sound = linear_system.c2_equations

    def with_a_stray_entry(chords, *others):
        row, column, value, constant = sound(chords, *others)
        if len(chords) > 3:
            row, column, value = np.append(row, 1), np.append(column, 4), np.append(value, 1)
        return row, column, value, constant

    monkeypatch.setattr(linear_system, "c2_equations", with_a_stray_entry)
    [claim] = [claim for claim in ledger.claims() if claim.id == "new.c2"]
    assert "three diagonals" in claim.check(Effort()).failed_step.evidence


def test_caveats_are_notes_on_claims_that_stand():
    noted = {claim.id: claim.expected for claim in ledger.claims() if claim.note}
    assert noted == dict.fromkeys(("eq-4.26", "rem-4.5", "sec-5.ii"), Verdict.PROVED)
