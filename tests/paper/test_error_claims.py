"""The claims on errors and orders: their witnesses, worked out separately; their checks bite."""

from fractions import Fraction

import pytest
import sympy

from rcfif_sym.paper import ledger
from rcfif_sym.paper.section3.error_terms import PRINTED, through
from rcfif_sym.paper.section3.leading_powers import power_of_h
from rcfif_sym.paper.section3.random_trials import bound_fault
from rcfif_sym.proof import Effort, Verdict


def outcome(name):
    return next(claim for claim in ledger.claims() if claim.id == name).check(Effort())


@pytest.mark.parametrize(
    ("name", "witness"),
    [
        ("thm-3.2", {"x": "3/4", "gap": "5/256", "bound": "1/256"}),
        ("eq-3.14", {"gap": "1/64", "bound": "0"}),
        # 1/2 + (15/16)(7/4) − (11 + 81/4)/5
        ("thm-3.3", {"gap": "5/256", "bound": "-263/64"}),
        ("cor-3.1.i", {"h": "1/10", "error": "399/400"}),
        ("thm-3.3.convergence", {"h": "1/10", "error": "399/400"}),
        ("rem-4.4", {"h": "1/10", "error": "3/40000"}),
        ("rem-4.7", {"h": "1/10", "error": "1/24000"}),
    ],
)
def test_each_erratum_has_its_witness_and_a_proved_correction(name, witness):
    found = outcome(name)
    assert found.verdict is Verdict.REFUTED
    assert witness.items() <= found.witness.items()
    assert outcome(f"{name}.corrected").verdict is Verdict.PROVED


def test_wild_slopes_stop_convergence_too():
    assert outcome("thm-3.3.convergence").steps[1].witness["error"] == "1/4"


@pytest.mark.parametrize(
    ("key", "text", "name"),
    [
        ("alpha norm", "abs(alpha_i)", "thm-3.2"),
        ("alpha norm", "abs(alpha_i)", "eq-3.14"),
        ("alpha norm", "abs(alpha_i)", "thm-3.3"),
        ("i least r", "-1/2", "cor-3.1.i"),
        ("4.4 order", "3", "rem-4.4"),
        ("4.7 order", "3", "rem-4.7"),
    ],
)
def test_a_mended_statement_is_not_accused(monkeypatch, key, text, name):
    monkeypatch.setitem(PRINTED, key, text)
    assert outcome(name).verdict is Verdict.UNDECIDED


@pytest.mark.parametrize(
    ("key", "old", "new", "name"),
    [
        ("3.11", "384", "385", "eq-3.11"),
        ("3.11", "3*h**2", "2*h**2", "eq-3.11"),
        ("3.13", " + Z0", "", "eq-3.13"),
        ("3.14", "1 - alpha", "1 + alpha", "eq-3.14.corrected"),
        ("ii r", "1", "0", "cor-3.1.ii"),
        ("iii slopes", "3", "2", "cor-3.1.iii"),
        ("iii alpha", "4", "3", "cor-3.1.iii"),
        ("4.4 alpha", "4", "2", "rem-4.4.corrected"),
        ("4.7 r", "2", "3", "rem-4.7.corrected"),
    ],
)
def test_a_stronger_statement_is_not_proved(monkeypatch, key, old, new, name):
    assert outcome(name).verdict is Verdict.PROVED
    monkeypatch.setitem(PRINTED, key, PRINTED[key].replace(old, new))
    assert not outcome(name).verdict.stands


def test_an_order_needs_its_divisor_to_stay_away_from_zero():
    h, u, v = sympy.symbols("h u v")
    assert power_of_h(h**3 / (u * h + h**2), ["u"]) == 2
    assert power_of_h(h**3 / (u * h + h**2)) is None
    assert power_of_h(h / (u - v), ["u", "v"]) is None


def test_the_property_check_catches_a_bound_that_is_too_small():
    example = (through(lambda x: x, lambda _: 1, 2), 4, Fraction(0))
    assert bound_fault(lambda bounds: bounds.c4, example) is None
    assert "above the bound" in bound_fault(lambda bounds: bounds.c4 * 99 / 100, example)
