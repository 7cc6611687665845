"""The paper file is what gets checked: a weaker condition or another number changes the outcome."""

import tomllib
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from functools import cache

import pytest

from rcfif_sym import certify
from rcfif_sym.audit.entries import remarks
from rcfif_sym.audit.paper import Paper
from rcfif_sym.audit.theorem.proving import Attempt
from rcfif_sym.paper import examples
from rcfif_sym.paper.common.notation import paper
from rcfif_sym.proof import Effort, Verdict

DOCUMENT = tomllib.loads(examples.FILE.read_text("utf-8"), parse_float=Decimal)
CHECKS = {claim.id: claim.check for claim in paper().claims}
THEOREMS = [entry["id"] for entry in DOCUMENT["theorem"]]


@pytest.fixture(scope="module")
def copy():
    """The file's entries again, to add changed ones to."""
    other = Paper("paper", constants=DOCUMENT["scheme"]["constants"], define=DOCUMENT["define"])
    for kind in ("formula", "theorem", "example"):
        for entry in DOCUMENT[kind]:
            other.add(kind, entry)
    return other


def changed(copy, kind, name, **keys):
    return copy.add(kind, {"id": f"copy-{len(copy.claims)}", "like": name, **keys}).check(Effort())


@cache
def unneeded(name):
    theorem = CHECKS[name]
    notes = remarks.unused(theorem.setting, theorem.conditions, theorem.cases[:1])
    return " ".join(note.text for note in notes)


@pytest.mark.parametrize(
    ("name", "k"), [(name, k) for name in THEOREMS for k in range(len(CHECKS[name].conditions))]
)
def test_without_a_condition_a_theorem_loses_its_proof_or_calls_it_unneeded(monkeypatch, name, k):
    # For speed, the witness is left large, the mirrored cases out, and convexity is tried first.
    if name == "thm-4.3":
        # With both kinds of data, an unbounded search for a false proof takes minutes.
        monkeypatch.setattr(Attempt, "run", lambda self, _=None, run=Attempt.run: run(self, 2))
    monkeypatch.setattr("rcfif_sym.audit.entries.theorem.shrunk", lambda _, found: found)
    theorem, case = CHECKS[name], CHECKS[name].cases[0]
    dropped, others = theorem.conditions[k], theorem.conditions[:k] + theorem.conditions[k + 1 :]
    weaker = replace(theorem, conditions=others, cases=(replace(case, then=case.then[::-1]),))
    found = weaker(Effort(examples=2))
    if found.verdict is Verdict.PROVED:
        assert f"the condition {dropped} is not needed" in unneeded(name)
    elif found.verdict is Verdict.TESTED:
        # So short a search may miss a curve that is monotone and yet not convex.
        assert name == "thm-4.3"
    else:
        assert found.verdict is Verdict.REFUTED
        curve, shape = found.counterexample.curve, found.counterexample.conclusion.shape
        assert {condition for _, condition, _ in curve.breaches(theorem.conditions)} == {dropped}
        assert certify(curve.spline(), shape).holds is False


def test_theorem_4_1_is_false_for_negative_scalings(copy):
    [entry] = (entry for entry in DOCUMENT["theorem"] if entry["id"] == "thm-4.1")
    *others, rising = entry["if"]
    weaker = rising | {"need": [text.removeprefix("0 ≤ ") for text in rising["need"]]}
    found = changed(copy, "theorem", "thm-4.1", **{"if": [*others, weaker]})
    assert found.verdict is Verdict.REFUTED
    assert min(found.counterexample.curve.columns["alpha"]) < 0


@pytest.mark.parametrize("entry", DOCUMENT["formula"], ids=lambda entry: entry["id"])
def test_a_changed_formula_is_refuted(copy, entry):
    texts = [entry["printed"]] if isinstance(entry["printed"], str) else entry["printed"]
    for k, text in enumerate(texts):
        printed = [*texts[:k], f"{text} + 1", *texts[k + 1 :]]
        assert changed(copy, "formula", entry["id"], printed=printed).verdict is Verdict.REFUTED


def test_every_abbreviation_is_in_a_formula_that_is_checked():
    statements = " ".join(CHECKS[entry["id"]].statement for entry in DOCUMENT["formula"])
    shown = (name.replace("star", "*").replace("beta", "β") for name in DOCUMENT["define"])
    assert [name for name in shown if f"{name} = " not in statements] == []


@pytest.mark.parametrize("name", examples.EXAMPLES)
@pytest.mark.parametrize("kind", ["shape", "conditions"])
def test_the_curve_that_is_checked_is_the_one_that_is_drawn(whole_audit, name, kind):
    curves = whole_audit.own[f"fig-{name}.{kind}"].curves
    for curve, piece in zip(curves, examples.spline(name).pieces, strict=True):
        for key in ("x", "y", "d", "alpha", "r"):
            assert tuple(map(Fraction, map(str, curve.columns[key]))) == getattr(piece, key)


@pytest.mark.parametrize(
    ("name", "r"),
    [
        ("fig-1a.shape", "2 1.8 3 0.5"),
        ("fig-1a.conditions", "2 1.8 30 0.5"),
        ("fig-1f.conditions", "2.9961 2.7621 23.8269 2.9961"),
        ("fig-3c.conditions.corrected", "3 4.6459 12.8069 3"),
        ("fig-4a.shape", "-0.9 0.5 8 1 3 3 9 4"),
        ("fig-4b.conditions", "2 12 2 89 2 26"),
    ],
)
def test_an_example_that_holds_can_fail(copy, name, r):
    assert changed(copy, "example", name, parameters={"r": r.split()}).verdict is Verdict.REFUTED
