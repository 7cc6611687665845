"""Verdicts on theorems whose truth is known from the literature, or by a short argument."""

from dataclasses import replace
from fractions import Fraction
from functools import cache

import pytest

from benchmarks import misprints, referee
from rcfif_sym import Scheme
from rcfif_sym.audit.curves import shrinking
from rcfif_sym.audit.curves.hunting import Hunt
from rcfif_sym.audit.paper import Paper
from rcfif_sym.proof import Effort, kernel
from tests import oracle

SCALINGS = "0 ≤ α < min(a d_i/d_1, a d_{i+1}/d_N, a Δ_i/Δ)"
TENSION = "r ≥ (p + s)/q"
BENT = "r ≥ max((s − p)/(s − q), (s − p)/(q − p))"


@pytest.fixture(autouse=True)
def shrink_only_where_it_is_tested(request, monkeypatch):
    if "small_curve" not in request.node.name:
        monkeypatch.setattr(shrinking, "_MOST_TRIES", 0)


@cache
def paper(scheme="paper", **options):
    return Paper(scheme, **options)


def check(data, conditions, then=None, on=None, examples=20, **keys):
    on = on or paper()
    name = f"theorem-{len(on.claims)}"
    claim = on.theorem(name, data=data, conditions=conditions, then=then or data, **keys)
    return claim.check(Effort(examples))


def remarks(outcome, kind):
    return [remark.text for remark in outcome.remarks if remark.kind == kind]


@pytest.mark.parametrize(
    "data, conditions",
    [
        ("increasing", [SCALINGS, TENSION]),
        ("decreasing", [SCALINGS, TENSION]),
        ("increasing", [SCALINGS, "r == 1 + (p + s)/q"]),
        ("increasing", ["0 ≤ α < a min(d_i/d_1, d_ip1/d_N, Δ_i/Δ)", "r ≥ 2 max(p, s)/q"]),
        ("convex", ["α ≥ 0", "p < q < s", "r ≥ 1 + max(s − q, q − p)/min(s − q, q − p)"]),
        ("concave", ["α ≥ 0", "p > q > s", "r ≥ |s − p|/min(|s − q|, |q − p|)"]),
        ("positive", ["0 ≤ α < min(y_i/y_1, y_ip1/y_N)", "r ≥ max(-h p/A, h s/D)"]),
    ],
)
def test_a_true_theorem_is_proved_with_certificates_and_a_spline(data, conditions):
    outcome = check(data, conditions)
    assert outcome.verdict == "proved"
    for certificate in outcome.all_certificates():
        kernel.check(certificate)
    [curve] = outcome.curves
    assert curve.count >= 2
    assert curve.spline().r == tuple(curve.columns["r"])


@pytest.mark.parametrize(
    "conditions",
    [
        ["α < min(a d_i/d_1, a d_{i+1}/d_N, a Δ_i/Δ)", TENSION],
        ["0 ≤ α < min(a d_{i+1}/d_N, a Δ_i/Δ)", TENSION],
        ["0 ≤ α < max(a d_i/d_1, a d_{i+1}/d_N, a Δ_i/Δ)", TENSION],
        [SCALINGS, "r ≥ min(p, s)/q"],
    ],
)
def test_a_false_theorem_is_refuted_by_a_small_curve(conditions):
    outcome = check("increasing", conditions)
    assert outcome.verdict == "refuted"
    found = outcome.counterexample
    S, [at] = found.curve.spline(), found.found.witness
    step = Fraction(1, 10**12)
    assert oracle.value(S, at + step) < oracle.value(S, at - step)
    assert len(S.x) <= 4
    assert max(len(str(v)) for column in found.curve.columns.values() for v in column) <= 7


def test_a_negative_coefficient_refutes_nothing():
    # Fritsch and Carlson's square lies inside their ellipse, but not in p + s ≤ 3q.
    on = paper("cubic-hermite", fractal=False)
    assert check("increasing", ["p ≤ 3q", "s ≤ 3q"], on=on).verdict == "proved"
    assert check("increasing", ["p ≤ 3.1q", "s ≤ 3q"], on=on).verdict == "refuted"


def test_a_curve_that_breaks_a_condition_is_never_a_counterexample():
    refuted = check("increasing", [SCALINGS])
    claim = paper().theorem(
        "true", data="increasing", conditions=[SCALINGS, TENSION], then="increasing"
    )
    hunt = Hunt(
        claim.check._drawer(claim.check.cases[0], Effort()), refuted.counterexample.conclusion
    )
    assert hunt.attack(refuted.counterexample.curve) is None


def test_convex_parts_do_not_make_concave_data_convex():
    # With large scalings every R″ may be ≥ 0 although d_1 > d_N.
    outcome = check("concave", ["α ≥ 0", "p < q < s", BENT], "convex", examples=2)
    assert outcome.verdict == "refuted"


def test_conditions_that_no_spline_meets_prove_nothing():
    contradictory = check("increasing", ["α < 0", "α > a/2"])
    assert contradictory.verdict == "undecided"
    assert "contradict" in contradictory.evidence
    # Any one interval could meet this, but the first cannot.
    outcome = check("increasing", [SCALINGS, TENSION, "d_i > d_1"], examples=1)
    assert outcome.verdict == "undecided"
    assert "no spline" in outcome.evidence


def test_a_true_theorem_that_no_invariance_gives_is_only_tested():
    on = paper("cubic-hermite")
    line = ["p == q", "s == q", "d_i == Δ_i", "-a/2 < α < 0", "d_i == d_1", "d_ip1 == d_1"]
    outcome = check("increasing", line, on=on, examples=1)
    assert outcome.verdict == "tested"
    assert "that meet the conditions" in outcome.evidence


def test_the_conditions_may_decide_the_number_of_knots():
    many = check("increasing", ["α == 0", "a < 1/4"])
    assert many.counterexample.curve.count >= 5
    [one] = check("increasing", ["α == 0", TENSION, "a > 1/2"]).curves
    assert one.count == 1


def test_a_share_of_one_means_that_the_interval_is_the_whole():
    # Only with a < 1 do these bounds make A positive; with two knots, α < 1 does.
    conditions = ["0 ≤ α ≤ a min(y_i/y_1, y_ip1/y_N)", "d_i == 0", "d_ip1 == 0", "r ≥ 0"]
    outcome = check("positive", conditions, "S > 0")
    assert outcome.verdict == "proved"
    assert any(node.split == "a - 1" for _, node in outcome.proofs[0].root.walk())


def test_a_divisor_of_zero_is_not_claimed_unless_its_term_is_dropped():
    conditions = ["0 ≤ α ≤ min(0*a, d_i/d_1)", "r ≥ (p + s)/q", "d_1 == 0"]
    assert check("increasing", conditions).verdict == "undecided"
    assert check("increasing", conditions, drop=True).verdict == "proved"
    assert "d_1, d_N, Δ or q" in check("increasing", [SCALINGS, TENSION]).evidence


def test_flat_intervals_need_conditions_of_their_own():
    sloped = {"when": "Δ_i != 0", "need": [SCALINGS, TENSION]}
    flat = {"when": "Δ_i == 0", "need": ["α == 0", "d_i == 0", "d_ip1 == 0"]}
    assert check("nondecreasing", [sloped, flat], drop=True).verdict == "proved"
    found = check("nondecreasing", [sloped], drop=True).counterexample
    y = found.curve.columns["y"]
    assert len(set(y)) < len(y)


def test_every_case_and_every_shape_must_hold():
    conditions = ["α == 0", BENT]
    both = {"data": ["increasing", "convex"], "then": ["increasing", "convex"]}
    assert check(both["data"], conditions).verdict == "proved"
    assert check("convex", conditions, ["convex", "increasing"]).verdict == "refuted"
    other = [{"data": "concave", "then": "convex"}]
    assert check("convex", conditions, also=other).verdict == "refuted"


def test_a_line_and_its_constants():
    on = paper(constants=("m", "k"))
    gaps = "y_i − m x_i − k", "y_ip1 − m x_ip1 − k", "y_1 − m x_1 − k", "y_N − m x_N − k"
    A, D = (f"({here} − α ({there}))" for here, there in zip(gaps[:2], gaps[2:], strict=True))
    conditions = [
        f"{gaps[0]} > 0, {gaps[1]} > 0",
        f"0 ≤ α < min(({gaps[0]})/({gaps[2]}), ({gaps[1]})/({gaps[3]}))",
        f"r ≥ max(-h (p − m (1 − α/a))/{A}, h (s − m (1 − α/a))/{D})",
    ]
    assert check("any", conditions, "S >= m*x + k", on).verdict == "proved"
    found = check("any", conditions[:2], "S >= m*x + k", on).counterexample
    record, [at] = found.curve.record()["parameters"], found.found.witness
    [m], [k] = ({*map(Fraction, record[name])} for name in "mk")
    assert oracle.value(found.curve.spline(), at) < m * at + k


def test_a_strict_bound_is_not_the_weak_one():
    on = paper("affine", fractal=False)
    assert check("positive", [], "S > 0", on).verdict == "proved"
    assert check("nonnegative", [], "S >= 0", on).verdict == "proved"
    assert check("nonnegative", [], "S > 0", on).verdict == "refuted"


def test_a_bound_on_the_slope():
    on = paper("cubic-hermite", fractal=False, constants=("M",))
    inside = ["0 ≤ p ≤ M", "0 ≤ s ≤ M", "0 ≤ 3q − p − s ≤ M"]
    assert check("any", inside, "0 <= S′ <= M", on).verdict == "proved"
    assert check("any", [*inside[:2], "p + s ≤ 3q"], "0 <= S' <= M", on).verdict == "refuted"


def test_a_scheme_with_corners_is_convex_only_without_scalings():
    assert check("convex", [], on=paper("affine", fractal=False)).verdict == "proved"
    assert check("any", [], "convex", paper("affine", fractal=False)).verdict == "refuted"
    # With Δ = 0 the parts have the chords' slopes, and only the copies of corners are at fault.
    assert check("convex", ["α ≥ 0", "Δ == 0"], on=paper("affine")).verdict == "refuted"
    assert check("increasing", ["α ≥ 0", "q ≥ 0"], on=paper("affine")).verdict == "proved"


@pytest.mark.parametrize("name, share", [("a", "a_i"), ("a_i", "a"), ("alpha_i", "a")])
def test_a_parameter_may_have_the_name_of_the_share_or_the_scaling(name, share):
    on = Paper(Scheme(f"1 + ({name} - 3)*theta*(1 - theta)"))
    scalings = f"0 ≤ alpha < {share}*min(d_i/d_1, d_ip1/d_N, Delta_i/Delta)"
    assert check("increasing", [scalings, f"{name} ≥ (p + s)/q"], on=on).verdict == "proved"
    refuted = check("increasing", [scalings, f"{name} ≥ p/q"], on=on)
    assert list(refuted.counterexample.curve.record()["parameters"]) == [name]


def test_the_remarks_name_what_is_unused_too_strict_or_a_repair():
    on = paper(fractal=False)
    generous = check("increasing", ["r ≥ 2(p + s)/q", "h < 5"], on=on)
    assert [text.split(" is ")[0] for text in remarks(generous, "unused")] == [
        "the condition h < 5"
    ]
    assert len(remarks(check("increasing", ["r ≥ 2(p + s)/q"], on=on), "stricter")) == 1
    assert check("increasing", [TENSION], on=on).remarks == ()
    [repair] = remarks(check("decreasing", ["r ≥ p/q"], on=on), "repair")
    assert "q < 0" in repair
    assert "r ≥ (p + s)/q" in repair


def test_the_verdict_follows_the_declaration():
    claim = paper().theorem(
        "whole", data="increasing", conditions=[SCALINGS, TENSION], then="increasing"
    )
    assert SCALINGS in claim.statement
    assert TENSION in claim.statement
    weakened = replace(claim.check, conditions=claim.check.conditions[1:])
    assert weakened(Effort()).verdict == "refuted"


def test_no_misprint_gets_a_wrong_verdict():
    cases = misprints.cases(8, 0, ("paper", "cubic-hermite"))
    outcomes = [case.outcome() for case in cases]
    assert {outcome.verdict for outcome in outcomes} == {"proved", "refuted"}
    assert False not in [misprints.judge(*pair, 0.3) for pair in zip(cases, outcomes, strict=True)]


def test_the_referee_rejects_wrong_verdicts():
    true = misprints.Case("paper", "increasing", False, ("r >= (p + s)/q",))
    false = replace(true, conditions=("r >= p/q",))
    assert referee.confirms_proof(true, 10) is True
    assert referee.confirms_proof(false, 10) is False
    assert misprints.judge(false, false.outcome()) is True
    assert misprints.judge(true, false.outcome()) is False
