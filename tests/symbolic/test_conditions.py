"""The conditions that the engine finds, against published ones, with Z3 as the judge."""

import pickle
from dataclasses import asdict

import pytest
import z3

from rcfif_sym import Scheme

NAMES = {name: z3.Real(name) for name in ("p", "q", "s", "A", "D", "h", "r", "t", "u", "v", "w")}


def all_of(relations):
    return z3.And([eval(relation, {}, NAMES) for relation in relations])


def implies(given, wanted):
    solver = z3.Solver()
    solver.add(all_of(given), z3.Not(all_of(wanted)))
    return solver.check() == z3.unsat


def stated(scheme, shape):
    found = scheme.conditions[shape]
    assert found.solved
    return [*scheme.assume, *found.data, *found.conditions]


@pytest.mark.parametrize(
    ("shape", "theorem"),
    [
        ("increasing", ["p >= 0", "q > 0", "s >= 0", "r*q >= p + s"]),
        ("convex", ["p < q", "q < s", "r*(s - q) >= s - p", "r*(q - p) >= s - p"]),
        ("positive", ["r > -1", "A > 0", "D > 0", "r*A + h*p >= 0", "r*D - h*s >= 0"]),
    ],
)
def test_the_papers_denominator_alone_gives_the_papers_theorems(shape, theorem):
    found = stated(Scheme("1 + (r-3)*theta*(1-theta)", assume="r > -1"), shape)
    assert implies(theorem, found)
    assert implies(found, theorem)


@pytest.mark.parametrize(
    ("denominator", "assume", "r"),
    [("1 + t*theta*(1-theta)", "t > -4", "(t + 3)"), ("1 - t*theta*(1-theta)", "t < 4", "(3 - t)")],
)
def test_renaming_the_tension_loses_nothing(denominator, assume, r):
    found = stated(Scheme(denominator, assume=assume), "increasing")
    assert implies(["p >= 0", "q > 0", "s >= 0", f"{r}*q >= p + s"], found)


def test_three_parameters_are_solved_for_the_middle_one():
    conditions = Scheme.named("cubic-quadratic-3").conditions
    assert conditions["increasing"].conditions == ("w >= (u*p + v*s)/q",)
    assert set(conditions["convex"].conditions) == {
        "w >= v*(s - q)/(q - p)",
        "w >= u*(q - p)/(s - q)",
    }


def test_one_bound_may_rest_on_another():
    found = stated(Scheme.named("cubic-cubic-2"), "increasing")
    assert implies(["p > 0", "q > 0", "s > 0", "v*q >= p + s", "w*q >= p + s"], found)


def test_parameters_are_made_equal_only_as_a_last_resort():
    conditions = Scheme.named("cubic-cubic-2").conditions
    assert conditions["convex"].conditions[0] == "v == w"
    assert not any("==" in text for text in conditions["increasing"].conditions)


def test_with_nothing_to_solve_for_the_coefficient_inequalities_stand():
    found = Scheme.named("cubic-hermite").conditions["increasing"]
    assert not found.solved
    assert found.conditions == ("3*q >= p + s",)


def test_no_condition_is_claimed_for_a_curve_with_corners():
    found = Scheme.named("affine").conditions["convex"]
    assert "corners" in found.reason
    assert not found.certificates


def test_a_bound_that_is_too_weak_is_never_reported(monkeypatch):
    from rcfif_sym.symbolic.conditions import sufficient
    from rcfif_sym.symbolic.conditions.parameter_bounds import Bound

    scheme = Scheme("1 + (r-3)*theta*(1-theta)", assume="r > -1")
    r, p, q, s = (scheme.piece.ring[name] for name in "rpqs")
    monkeypatch.setattr(sufficient, "solve", lambda *_: [Bound(2 * r * q - p - s, False, "r")])
    found = scheme.conditions["increasing"]
    assert not found.solved
    assert implies([*found.data, *found.conditions], ["r*q >= s", "r*q >= p"])


def test_the_conditions_that_raise_the_degree():
    steps = Scheme.named("cubic-quadratic-3").reproduction
    assert [(step.degree, step.equations) for step in steps] == [
        (1, ()),
        (2, ("w == u + v",)),
        (3, ("v == u", "w == 2*u")),
    ]
    _, beyond = Scheme("1 + u*theta").reproduction
    assert (beyond.equations, beyond.example) == (("u == 0",), None)
    _, raised = Scheme("1 + (u*v - 2)*theta*(1-theta)").reproduction
    assert (raised.degree, raised.equations) == (3, ("u*v - 2 == 0",))
    assert len(Scheme("1 + theta").reproduction) == 1


def test_a_linear_denominator_is_solved_under_one_more_sign_of_the_data():
    scheme = Scheme.named("cubic-linear")
    solved, general = scheme.conditions["increasing"].cases
    assert "2*q > p" in solved.data
    # The two middle coefficients of R′, worked out separately.
    middle = ["u*(2*q - p) + 2*v*(2*q - s) >= 0", "2*u*(2*q - p) + v*(2*q - s) >= 0"]
    assert implies(stated(scheme, "increasing"), middle)
    assert implies([*scheme.assume, *solved.data, *middle], solved.conditions)
    assert implies(middle, general.conditions)


def test_conditions_are_plain_data():
    conditions = Scheme.named("cubic-cubic-2").conditions
    twin = pickle.loads(pickle.dumps(conditions))
    assert twin == conditions
    assert [str(each.excess) for each in twin["convex"].requirements[:2]] == ["v - w", "-v + w"]
    assert asdict(conditions["convex"])["solved"] is True
