"""Printed formulas, error constants, orders and examples."""

from fractions import Fraction

import pytest

from rcfif_sym import InputError, RationalCubicFIF, Scheme
from rcfif_sym.audit.paper import Paper
from rcfif_sym.proof import Effort

DATA = {"x": [0, 2, 3, 9, 11], "y": [0, 4, 7, 9, 13]}
SCALINGS = "0 ≤ α ≤ min(κ a, a d_i/d_1, a d_ip1/d_N, κ a Δ_i/Δ)"


def check(kind, scheme="paper", options=None, **keys):
    return getattr(Paper(scheme, **options or {}), kind)("it", **keys).check(Effort())


@pytest.mark.parametrize(
    "keys",
    [
        {"of": "P[2]", "printed": "r y_{i+1} − h d_{i+1} − α (r y_N − H d_N)"},
        {"of": "R'[2]", "printed": "(r² + 3) q − r (p + s)"},
        {"of": "R''[1]", "printed": "3(q − p)"},
        {"of": "R″[1]", "printed": "6(q − p)/h"},
        {"of": "h R'[1]/2", "printed": "r (y_ip1 − y_i) − h d_ip1", "alpha": 0},
        {"of": ["Q[0]", "Q[1]"], "printed": ["1", "r"], "degree": 3},
        {"of": "R", "printed": "(A(1−θ)³ + (r A + h p)θ(1−θ)² + (r D − h s)θ²(1−θ) + D θ³)/Q"},
        {"of": "R'", "printed": "a (p(1−θ)² + 2(3q − p − s)θ(1−θ) + s θ²)", "parameters": {"r": 3}},
        {"of": "R'", "printed": "p(1−θ)² + 2(3q − p − s)θ(1−θ) + s θ²", "parameters": {"r": 3}},
        {"of": "R'[0]", "printed": "max(p, 0) + min(p, 0)"},
    ],
)
def test_a_formula_that_is_right(keys):
    assert check("formula", **keys).verdict == "proved"


@pytest.mark.parametrize(
    "of, printed, factors",
    [
        ("P[1]", "r y_i + h d_i − α (r y_1 + H d_N)", ["α", "H", "(d_1 − d_N)"]),
        ("R'[1]", "2(r q − p)", ["2", "(s − p)"]),
        ("R'[0]", "-p", ["−2 p"]),
        ("h*R''[1]", "6h (q − p)", ["3 h", "(q − p)"]),
    ],
)
def test_a_misprint_is_shown_factored(of, printed, factors):
    outcome = check("formula", of=of, printed=printed)
    assert outcome.verdict == "refuted"
    assert all(factor in outcome.evidence for factor in factors), outcome.evidence
    assert Fraction(outcome.witness["printed"]) != Fraction(outcome.witness["derived"])


def test_a_formula_is_read_with_the_scalings_unless_there_are_none():
    keys = {"of": "P[0]", "printed": "y_i"}
    assert check("formula", **keys).verdict == "refuted"
    assert check("formula", options={"fractal": False}, **keys).verdict == "proved"
    assert check("formula", of="R'[0]", printed="|p|").verdict == "refuted"


@pytest.mark.parametrize("k, constant", [(2, 16), (3, 96), (4, 384)])
def test_the_constants_of_the_cubic_hermite_piece(k, constant):
    assert (
        check("error", "cubic-hermite", derivative=k, constant=f"1/{constant}").verdict == "proved"
    )
    refuted = check("error", "cubic-hermite", derivative=k, constant=f"1/{constant + 1}")
    assert refuted.verdict == "refuted"
    assert Fraction(refuted.witness["error"]) > Fraction(refuted.witness["bound"])


def test_a_constant_must_hold_for_all_parameters():
    keys = {"derivative": 2, "constant": "1/8"}
    assert check("error", conditions=["r ≥ 3"], **keys).verdict == "proved"
    assert Fraction(check("error", **keys).witness["r"]) < 3
    assert check("error", derivative=4, constant=1000).verdict == "refuted"
    assert check("error", conditions=["r == 3", "r > 4"], **keys).verdict == "undecided"


@pytest.mark.parametrize(
    "keys, verdict",
    [
        ({"order": 4, "parameters": {"r": 3}}, "proved"),
        ({"order": 3, "parameters": {"r": 3}}, "proved"),
        ({"order": 5, "parameters": {"r": 3}}, "refuted"),
        ({"order": 3, "parameters": {"r": 4}}, "refuted"),
        ({"order": 3, "parameters": {"r": "3 + h"}}, "tested"),
        ({"order": 4, "parameters": {"r": "3 + h"}}, "refuted"),
        ({"order": 4, "parameters": {"r": 3}, "alpha": "a^3/2"}, "refuted"),
        ({"order": 4, "parameters": {"r": 3}, "slopes": "arithmetic"}, "refuted"),
        ({"order": 4, "parameters": {"r": "1 + (p + s)/q"}}, "tested"),
        ({"order": 4, "parameters": {"r": "1 + (p + s)/q"}, "f": "x^3"}, "refuted"),
        ({"order": 5, "parameters": {"r": 3}, "f": "sin(x)"}, "undecided"),
    ],
)
def test_an_order_means_at_least(keys, verdict):
    assert check("order", **keys).verdict == verdict


def test_the_family_that_refutes_an_order_is_exact():
    outcome = check("order", order=4, parameters={"r": "1 + (p + s)/q"}, f="x^3")
    assert outcome.witness == {"f": "x**3", "at": "h/2", "error": "3 h³/40"}


def example(**keys):
    paper = Paper("paper", constants=["κ"])
    conditions = ["0 ≤ κ < 1", SCALINGS, "r ≥ (p + s)/q"]
    also = {"data": "decreasing", "then": "decreasing"}
    theorem = paper.theorem(
        "thm", data="increasing", conditions=conditions, then="increasing", also=also, drop=True
    )
    return paper.example("fig", **DATA | {"meets": theorem} | keys).check(Effort())


def test_an_example_is_the_spline_that_its_numbers_give():
    alpha, r = ["0.18", "0.09", "0.1", "0.18"], [2, "1.8", 31, "0.5"]
    outcome = example(alpha=alpha, parameters={"r": r}, shape="increasing")
    assert outcome.verdict == "proved"
    assert outcome.curves[0].spline() == RationalCubicFIF(**DATA, alpha=alpha, r=r)


def test_each_broken_condition_is_named_with_its_interval():
    harmless = example(parameters={"r": [2, "1.8", 31, "0.5"]}, shape="increasing")
    assert harmless.verdict == "refuted"
    assert "on interval 4, [9, 11], the condition r ≥ (p + s)/q of thm fails" in harmless.evidence
    assert "has its shape all the same" in harmless.evidence
    assert (harmless.witness["left side"], harmless.witness["right side"]) == ("1/2", "2")
    outcome = example(parameters={"r": [1, 2, 3, 2]}, shape="increasing")
    assert "S is not increasing" in outcome.evidence
    assert [remark.text[:13] for remark in outcome.remarks] == ["on interval 1", "on interval 3"]


def test_a_constant_that_is_left_open_may_take_any_value_that_serves():
    keys = {"alpha": [0, 0, "0.15", 0], "parameters": {"r": "(p + s)/q"}}
    assert example(**keys).verdict == "proved"
    assert example(**keys | {"parameters": {"r": "(p + s)/q", "κ": "1/2"}}).verdict == "refuted"
    beyond = example(alpha=[0, 0, "2/13", 0], parameters={"r": 99})
    assert "interval 3" in beyond.evidence + "".join(r.text for r in beyond.remarks)


def test_pieces_have_their_own_claims():
    pieces = [{"to": 2, "shape": "increasing"}, {"to": 4, "shape": "decreasing"}]
    keys = {"x": range(5), "y": [0, 2, 3, 2, 0], "d": [2, 1, 0, -1, -2], "parameters": {"r": 3}}
    assert example(pieces=pieces, alpha="a/10", **keys).verdict == "proved"
    assert example(shape="increasing", **keys).verdict == "refuted"


def test_data_of_another_kind_break_the_theorem():
    outcome = example(y=[0, 4, 3, 9, 13], d=[1] * 5, parameters={"r": 99})
    assert "interval 2" in outcome.evidence
    assert "Δ_i > 0" in outcome.evidence


def test_data_without_slopes_are_judged_by_their_chords():
    paper = Paper("affine", fractal=False)
    paper.theorem("thm", data=["increasing", "convex"], then="convex")
    for y, verdict in (([0, 1, 50], "proved"), ([0, 3, 4], "refuted"), ([1, 0, 4], "refuted")):
        claim = paper.example(str(y[2] + y[0]), x=[0, 1, 2], y=y, meets="thm")
        assert claim.check(Effort()).verdict == verdict


def test_a_mistake_in_python_is_raised_with_its_place():
    with pytest.raises(
        InputError, match=r"theorem 'it': key 'if': .*'rr' is unknown; did you mean r"
    ):
        Paper(Scheme.named("paper")).theorem("it", conditions=["rr > 0"], then="convex")
