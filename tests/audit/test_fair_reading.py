"""What is checked is what the author wrote: no more, and no less."""

import json
from fractions import Fraction

import pytest

from rcfif_sym import InputError, Paper
from rcfif_sym.audit.curves import shrinking
from rcfif_sym.audit.paperfile import read_paper
from rcfif_sym.proof import Effort

SCALINGS = "α < a min(d_i/d_1, d_ip1/d_N, Δ_i/Δ)"
TENSION = "r ≥ (p + s)/q"
POINTS = {"x": [0, 1, 2, 3], "y": [0, 1, 3, 6]}


@pytest.fixture(autouse=True)
def no_shrinking(monkeypatch):
    monkeypatch.setattr(shrinking, "_MOST_TRIES", 0)


def assuming(assume, conditions, denominator="1 + (r − 3)θ(1−θ)"):
    text = f'format = 1\n[scheme]\ndenominator = "{denominator}"\nassume = {json.dumps(assume)}\n'
    text += '[[theorem]]\nid = "t"\ndata = "increasing"\nthen = "increasing"\n'
    [claim] = read_paper(f"{text}if = {json.dumps(conditions)}").claims
    return claim


def theorem(conditions, then="increasing", data="increasing", **keys):
    return Paper("paper").theorem("t", data=data, conditions=conditions, then=then, **keys)


def test_an_assumption_on_the_data_is_not_one_on_the_reduced_data():
    # With p > 0 in place of d_i > 0, the missing bound α < a d_i/d_1 would follow.
    claim = assuming(["d_i > 0"], ["0 ≤ α < a min(d_ip1/d_N, Δ_i/Δ)", TENSION])
    assert "d_i > 0" in claim.statement
    curve = claim.check(Effort()).counterexample.curve
    assert min(curve.columns["d"][:-1]) > 0
    assert min(curve.on(i)["p"] for i in range(curve.count)) < 0


@pytest.mark.parametrize("assume", [["0 ≤ α_i < 1", "r_i > 0"], ["|α_i| < a_i", "α d_1 ≥ 0"]])
def test_an_assumption_may_speak_of_the_scalings_and_the_ends(assume):
    assert assuming(assume, [SCALINGS, TENSION]).check(Effort()).verdict == "proved"


def test_a_denominator_still_gets_the_assumptions_on_its_data():
    assume, denominator = ["Δ_i > 0", "α ≥ 0"], "Δ_i + u θ(1−θ)"
    claim = assuming(assume, [SCALINGS, "u ≥ p + s"], denominator)
    assert "q > 0" in claim.statement
    assert "Δ_i > 0" in claim.statement
    assert claim.check(Effort()).verdict == "proved"


def test_a_term_that_cannot_be_dropped_is_refused():
    # If d_1 = 0 were merely not claimed, this would say less than its statement does.
    with pytest.raises(InputError, match="`drop` cannot leave out a term"):
        theorem(["α == 0", "r == max(3, (p + s)/q, 1/d_1)"], drop=True)


@pytest.mark.parametrize(
    "then, meant",
    [
        ("S(x) ≥ y_1", "S ≥ y_1"),
        ("S′(x) ≥ 0", "S is increasing"),
        ("0 ≥ S''", "S is concave"),
        ("S″(x) ≥ 0", "S is convex"),
        ("Monotonically non-decreasing", "S is increasing"),
    ],
)
def test_a_conclusion_may_be_written_as_printed(then, meant):
    assert theorem([], then, "monotone increasing").statement.startswith(
        f"For increasing data, {meant}."
    )


@pytest.mark.parametrize("then, words", [("monotone", "no direction"), ("S'' > 1", "S″ may only")])
def test_a_conclusion_that_cannot_be_checked_says_why(then, words):
    with pytest.raises(InputError, match=words):
        theorem([], then)


@pytest.mark.parametrize("conditions", [["x_i == x_1"], ["d_i > 0", "d_ip1 == 0"]])
def test_conditions_that_only_two_knots_meet(conditions):
    found = theorem(["α == 0", *conditions]).check(Effort()).counterexample
    assert found.curve.count == 1


def test_a_divisor_that_is_never_zero_is_not_listed():
    outcome = theorem(["α/a ≥ 0", SCALINGS, "r ≥ h (p + s)/(h q)"]).check(Effort())
    assert outcome.evidence.endswith("a divisor is 0: d_1, d_N, Δ or h q")


def test_the_coefficients_of_one_derivative_leave_out_the_same_factor():
    def verdict(*printed):
        entry = Paper("paper").formula("f", of=["R''[1]", "R″[2]"], printed=printed)
        return entry.check(Effort()).verdict

    assert verdict("3(q − p)", "3(s − q)") == verdict("6(q − p)", "6(s − q)") == "proved"
    assert verdict("6(q − p)", "3(s − q)") == verdict("3(q − p)", "6(s − q)") == "refuted"


def test_a_family_must_exist_on_every_fine_mesh():
    # The scheme asks for r > −1, which fails from 100 intervals on.
    outcome = Paper("paper").order("o", order=3, parameters={"r": "100h − 2"}).check(Effort())
    assert outcome.verdict == "undecided"


def test_rounding_refutes_no_example():
    def verdict(square):
        conditions = [{"when": "x_i == 1", "need": f"d_i² == {square}"}]
        keys = {"slopes": "geometric", "parameters": {"r": 3}, "conditions": conditions}
        return Paper("paper").example("e", **POINTS, **keys).check(Effort()).verdict

    # The geometric mean of the chords 1 and 2 is √2.
    assert (verdict(2), verdict(Fraction(2001, 1000))) == ("undecided", "refuted")


def test_an_example_says_when_its_second_derivatives_are_estimated():
    paper = Paper("quintic-hermite")
    assert "as dd" in paper.example("e", **POINTS, shape="increasing").statement
    assert "as dd" not in paper.example("f", **POINTS, dd=[0] * 4, shape="increasing").statement


def test_a_parameter_has_one_value():
    with pytest.raises(InputError, match="two values to r"):
        Paper("paper").example("e", **POINTS, parameters={"r": [3] * 3, "r_i": 4}, shape="convex")


def test_the_witness_of_a_classical_formula_holds_only_what_matters():
    entry = Paper("cubic-hermite", fractal=False).formula("f", of="R'[0]", printed="s")
    witness = entry.check(Effort()).witness
    assert set(witness) == {"d_i", "d_ip1", "printed", "derived"}
    assert (witness["printed"], witness["derived"]) == (witness["d_ip1"], witness["d_i"])


def test_a_mistaken_entry_says_so_and_quotes_a_decimal_as_it_was_typed():
    text = 'format = 1\n[scheme]\nname = "affine"\n[[error]]\nid = "e"\nconstant = 1\n'
    [claim] = read_paper(text + "derivative = 2.5").claims
    assert claim.statement == "This [[error]] entry could not be read."
    assert claim.check(Effort()).evidence.endswith("not 2.5")
