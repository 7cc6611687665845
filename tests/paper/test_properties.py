"""The property checks pass, and they bite: a weakened theorem or a broken evaluator is caught."""

from fractions import Fraction

import pytest

from rcfif_sym import RationalCubicFIF, certify, strategies
from rcfif_sym.paper.section4 import random_trials
from rcfif_sym.proof import Effort, Verdict
from rcfif_sym.shape import conditions
from rcfif_sym.spline import formulas

CLAIMS = {claim.id.removesuffix(".property"): claim for claim in random_trials.CLAIMS}


def halved(function):
    def weaker(*arguments):
        bound = function(*arguments)
        return [term / 2 for term in bound] if isinstance(bound, list) else bound / 2

    return weaker


def only_the_chords_bound(function):
    return lambda *arguments: [function(*arguments)[1]] * 3


def spline_in(witness):
    """The spline that a witness spells out."""
    columns = dict(column.split(" = ") for column in witness["example"].split("; "))
    return RationalCubicFIF(**{name: text[1:-1].split(", ") for name, text in columns.items()})


def refutation(theorem, effort=None):
    outcome = CLAIMS[theorem].check(effort or Effort(examples=300))
    assert outcome.verdict is Verdict.REFUTED, outcome.evidence
    return outcome


def test_each_direction_gets_the_examples_asked_for():
    outcome = CLAIMS["thm-4.1"].check(Effort(examples=7, seed=3))
    assert outcome.verdict is Verdict.TESTED
    assert outcome.evidence == "7 random examples for each of increasing, decreasing"


def test_the_seed_fixes_the_examples():
    def drawn(seed):
        seen = []
        random_trials.on_random_splines({"any": (strategies.splines(), seen.append)})(
            Effort(9, seed)
        )
        return seen

    assert drawn(1) == drawn(1) != drawn(2)


@pytest.mark.parametrize(
    ("theorem", "shape", "bound"),
    [
        ("thm-4.1", "increasing", "monotone_r_bound"),
        ("thm-4.2", "convex", "convex_r_bounds"),
        ("new.convexity", "convex", "convex_r_bounds"),
        ("sec-5.i", "positive", "positive_r_bounds"),
    ],
)
def test_half_the_bound_on_r_is_refuted_with_a_shrunk_witness(monkeypatch, theorem, shape, bound):
    monkeypatch.setattr(conditions, bound, halved(getattr(conditions, bound)))
    outcome = refutation(theorem)
    S = spline_in(outcome.witness)
    assert f"not {shape}" in outcome.evidence
    assert S.x == (0, 1, 2)
    assert certify(S, shape).holds is False


def test_the_default_effort_catches_half_the_bound_in_both_directions(monkeypatch):
    monkeypatch.setattr(conditions, "monotone_r_bound", halved(conditions.monotone_r_bound))
    steps = refutation("thm-4.1", Effort()).steps
    assert [(step.title, step.verdict) for step in steps] == [
        ("increasing", Verdict.REFUTED),
        ("decreasing", Verdict.REFUTED),
    ]


@pytest.mark.parametrize(
    ("theorem", "bound", "weaken", "fault"),
    [
        ("thm-4.1", "monotone_alpha_bounds", only_the_chords_bound, "not increasing"),
        ("sec-5.ii", "monotone_r_bound", halved, "is outside [0, "),
        ("sec-5.iii", "monotone_r_bound", halved, "creasing: S′"),
    ],
)
def test_other_weakened_conditions_are_refuted(monkeypatch, theorem, bound, weaken, fault):
    monkeypatch.setattr(conditions, bound, weaken(getattr(conditions, bound)))
    assert fault in refutation(theorem).evidence


def test_theorem_4_3_needs_monotone_data():
    trial = (
        strategies.splines("convex"),
        lambda S: random_trials.shape_fault(S, ("convex", "increasing")),
    )
    outcome = random_trials.on_random_splines({"convex data": trial})(Effort())
    assert "not increasing" in outcome.evidence
    assert spline_in(outcome.witness).d[0] < 0


def test_half_the_distance_bound_is_refuted(monkeypatch):
    monkeypatch.setattr(random_trials, "sharper_bound", halved(random_trials.sharper_bound))
    S = spline_in(refutation("new.distance", Effort()).witness)
    assert len(S.x) == 3
    assert any(S.alpha)


def test_a_wrong_coefficient_breaks_the_joins(monkeypatch):
    right = formulas.numerator
    monkeypatch.setattr(formulas, "numerator", lambda Q, u, v, h: right(Q, u, v, 2 * h))
    assert "S′ tends to" in refutation("thm-3.1", Effort()).evidence


def test_a_derivative_that_is_off_is_caught_by_a_chord():
    class Skewed(RationalCubicFIF):
        def mp(self, x, nu=0, dps=50, side="right"):
            return super().mp(x, nu, dps, side) * 1.001

    arguments = [0, 1, 3], [0, 1, 9], [0, 3, 6], [Fraction(1, 6), Fraction(-1, 3)], [2, 5]
    assert random_trials.chord_fault(RationalCubicFIF(*arguments)) is None
    assert "a chord across it" in random_trials.chord_fault(Skewed(*arguments))
