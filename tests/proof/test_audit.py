"""How verdicts combine, and how one claim's trouble stays with that claim."""

import itertools
import sys
from fractions import Fraction

import pytest
import sympy
from hypothesis import strategies as st

from rcfif_sym import InputError, RationalCubicFIF
from rcfif_sym.proof import (
    Claim,
    Effort,
    Outcome,
    Verdict,
    cited,
    fact,
    for_all,
    identity,
    implies,
    steps,
    written,
)
from rcfif_sym.proof.audit import run

CHECKS = {
    "proved": identity("x + x", "2*x"),
    "tested": for_all(st.integers(), lambda n: n * n >= 0),
    "cited": cited("a book"),
    "refuted": identity("x + x", "x"),
    "undecided": implies("x > 0, x < 0", "x > 1"),
}


def claim(name, check="proved", *rests_on, **more):
    return Claim(name, "here", "something", CHECKS.get(check, check), rests_on, **more)


def verdicts(*claims):
    return [result.outcome.verdict for result in run(claims, Effort(5))]


@pytest.mark.parametrize(
    ("base", "inherited"),
    [
        ("proved", "proved"),
        ("cited", "proved"),
        ("tested", "tested"),
        ("refuted", "undecided"),
        ("undecided", "undecided"),
    ],
)
def test_a_claim_is_no_stronger_than_its_foundations(base, inherited):
    chain = claim("top", "proved", "middle"), claim("middle", "proved", "base"), claim("base", base)
    assert verdicts(*chain) == [inherited, inherited, base]


def test_a_lemma_passes_on_that_it_rests_on_a_test():
    chain = (
        claim("top", "proved", "lemma"),
        claim("lemma", "cited", "base"),
        claim("base", "tested"),
    )
    assert verdicts(*chain)[0] == "tested"


def test_a_witness_needs_no_foundation():
    assert verdicts(claim("a", "refuted", "b"), claim("b", "refuted")) == ["refuted"] * 2


@pytest.mark.parametrize(
    ("parts", "verdict"),
    [
        ([], "undecided"),
        (["proved", "proved"], "proved"),
        (["proved", "cited"], "cited"),
        (["cited", "tested", "proved"], "tested"),
        (["tested", "undecided"], "undecided"),
        (["refuted"], "refuted"),
        (["undecided", "refuted"], "undecided"),
    ],
)
def test_steps_have_the_weakest_verdict(parts, verdict):
    assert verdicts(claim("a", steps(lambda: map(CHECKS.get, parts)))) == [verdict]


def test_a_written_proof_is_not_called_proved():
    outcome = steps(lambda: [CHECKS["proved"], written("Plainly.")])(Effort())
    assert outcome.verdict is Verdict.CITED
    assert outcome.evidence.startswith("written proof")


def test_circles_and_unknown_foundations_are_undecided():
    results = run(
        [
            claim("a", "proved", "b"),
            claim("b", "proved", "c"),
            claim("c", "proved", "b"),
            claim("d", "proved", "d"),
            claim("e", "proved", "nowhere"),
            claim("f"),
        ]
    )
    assert [result.outcome.verdict for result in results] == ["undecided"] * 5 + ["proved"]
    assert "b rests on c rests on b" in results[1].outcome.evidence
    assert "nowhere" in results[4].outcome.evidence


def test_a_long_chain_is_checked_once():
    calls = []
    chain = [
        claim(f"c{k}", lambda _: calls.append(1) or fact(True, "so"), f"c{k + 1}")
        for k in range(1500)
    ]
    [result] = run(chain[:1], known=[*chain, claim("c1500", "cited")])
    assert (result.outcome.verdict, len(calls), len(result.foundations())) == ("proved", 1500, 1500)


U, V = sympy.symbols("U V", commutative=False)


@pytest.mark.parametrize(
    ("check", "says"),
    [
        (lambda _: 1 / 0, "ZeroDivisionError: division by zero (test_audit.py, line"),
        (lambda _: sys.exit(0), "SystemExit"),
        (lambda _: True, "not an Outcome"),
        ("x > 0", "a str is not a check"),
        (steps(lambda: [True]), "a bool is not a check"),
        (implies([], "x >"), "cannot read"),
        (lambda _: fact(False, "no"), "no witness"),
        (for_all(st.integers(), lambda n: n / 0), "ZeroDivisionError"),
        (for_all(st.just(0), lambda n: 1 / n), "the example was 0"),
        (identity(U * V, V * U), "commute"),
        (for_all(st.integers(), lambda n: identity(n, 0)), "True or False"),
        (for_all(st.nothing(), bool), "Unsatisfiable"),
    ],
)
def test_an_error_is_reported_against_its_claim(check, says):
    broken, sound = run([claim("a", check), claim("b")])
    assert (broken.outcome.verdict, sound.outcome.verdict) == ("undecided", "proved")
    assert says in broken.outcome.evidence
    assert not broken.as_expected


def test_expectations():
    def met(*claims):
        return run(claims)[0].as_expected

    refuted = claim("a", "refuted", expected="refuted")
    assert met(claim("a", "tested"))
    assert met(refuted)
    assert met(refuted, claim("a.corrected"))
    assert not met(refuted, claim("a.corrected", "refuted"))
    assert not met(claim("a", "refuted", expected="refuted", correction="missing"))
    assert not met(claim("a", "refuted"))
    assert not met(claim("a", "tested", expected="proved"))
    assert not met(claim("a", "undecided", expected="undecided"))


def test_bad_declarations():
    for bad in (
        lambda: claim("two words"),
        lambda: claim("a", expected="true"),
        lambda: claim("a", "proved", claim("b")),
        lambda: run([claim("a"), claim("a")]),
        lambda: Effort(0),
        lambda: Effort(10**9),
    ):
        with pytest.raises(InputError):
            bad()


def test_a_failing_example_is_shrunk():
    def small(n):
        assert n < 37, "too large"

    outcome = for_all(st.integers(), small)(Effort())
    assert (outcome.verdict, outcome.witness) == ("refuted", {"example": "37"})
    assert outcome.evidence.startswith("too large")


def test_a_failure_that_does_not_repeat_is_no_refutation():
    calls = itertools.count()
    assert verdicts(claim("a", for_all(st.integers(), lambda _: next(calls) > 0))) == ["undecided"]


def test_the_seed_fixes_the_examples_and_the_evidence_counts_them():
    def drawn(seed):
        seen = []
        outcome = for_all(st.integers(), seen.append)(Effort(30, seed))
        assert outcome.evidence == f"{len(seen)} random examples"
        return seen

    assert drawn(1) == drawn(1) != drawn(2)
    assert len(drawn(1)) == 30


def test_a_spline_in_a_witness_can_be_rebuilt():
    S = RationalCubicFIF([0, 1, 2], [0, 1, 4], [0, 2, 4], "1/3", 3)
    witness = Outcome.refuted("so", S=S, x=Fraction(1, 3)).witness
    assert witness["x"] == "1/3"
    assert "d = (0, 2, 4); alpha = (1/3, 1/3); r = (3, 3)" in witness["S"]
