"""The audit as a whole: its verdicts, written out here, and the rules that every claim keeps."""

import pkgutil
from collections import Counter
from importlib import import_module

import pytest

from rcfif_sym import paper
from rcfif_sym.paper import ledger
from rcfif_sym.proof import Verdict

THEOREMS = "thm-3.1 thm-4.1 thm-4.2 thm-4.3 sec-5.i sec-5.ii sec-5.iii new.convexity new.distance"
EXPECTED = {
    Verdict.PROVED: f"""
        {THEOREMS}
        eq-3.3 eq-3.4 rem-3.1 eq-3.6 rem-3.2 eq-3.9 eq-3.11 eq-3.15 eq-3.16 eq-3.17
        cor-3.1.ii cor-3.1.iii
        eq-4.1 eq-4.3 eq-4.4 eq-4.5 eq-4.6 eq-4.7 eq-4.8 eq-4.10 rem-4.1 eq-4.12
        eq-4.15 eq-4.16 eq-4.19 eq-4.20 rem-4.5 eq-4.22
        new.conditions new.sharp new.sharp.positive sec-5.v.hidden
        sec-6.slopes sec-6.1.slopes table-1.rows table-2.rows
        sec-6.1.locality sec-6.2.locality sec-6.2.locality.corrected sec-6.2.tension sec-6.3.pasting
        fig-1a.shape fig-1b.shape fig-1c.shape fig-1d.shape fig-1e.shape fig-1f.shape
        fig-1a.conditions fig-1b.conditions fig-1c.conditions fig-1d.conditions fig-1f.conditions
        fig-2a.smoothness fig-2b.smoothness fig-2c.smoothness fig-2d.smoothness
        fig-2e.smoothness fig-2f.smoothness
        fig-4a.shape fig-4b.shape fig-4b.conditions
    """,
    Verdict.TESTED: " ".join(f"{theorem}.property" for theorem in THEOREMS.split())
    + " sec-5.v.subdivision",
    Verdict.CITED: "cite.banach prop-2.1 prop-2.2",
    Verdict.REFUTED: """
        thm-3.2 eq-3.14 thm-3.3 cor-3.1.i thm-3.3.convergence
        rem-4.4 rem-4.7 eq-4.9 eq-4.18
        sec-5.iv.energy sec-5.v.dimension
        sec-6.1.bounds sec-6.1.nowhere-differentiable
        fig-1e.conditions fig-4a.conditions
        fig-3a.shape fig-3b.shape fig-3c.shape fig-3a.conditions fig-3b.conditions fig-3c.conditions
    """,
}


@pytest.fixture
def results(whole_audit):
    return whole_audit.results


def with_verdict(results, verdict):
    return {name for name, result in results.items() if result.outcome.verdict is verdict}


@pytest.mark.parametrize("verdict", EXPECTED)
def test_each_claim_has_its_verdict(results, verdict):
    assert set(EXPECTED[verdict].split()) - with_verdict(results, verdict) == set()


def test_the_paper_is_accused_of_nothing_else(results):
    assert with_verdict(results, Verdict.REFUTED) == set(EXPECTED[Verdict.REFUTED].split())


def test_nothing_is_undecided_or_unexpected(results):
    assert with_verdict(results, Verdict.UNDECIDED) == set()
    assert [name for name, result in results.items() if not result.as_expected] == []


def test_every_refutation_has_a_witness_and_a_correction_that_holds(results):
    for name in with_verdict(results, Verdict.REFUTED):
        result = results[name]
        assert result.outcome.witness, name
        assert result.claim.fault and result.claim.remedy, name
        assert result.correction.claim.id == f"{name}.corrected"
        assert result.correction.outcome.verdict in (Verdict.PROVED, Verdict.TESTED), name


def test_every_correction_mends_a_refuted_claim(results):
    mended = {name.removesuffix(".corrected") for name in results if name.endswith(".corrected")}
    # One id is kept for those who cite it, though its claim needs no correction.
    assert mended == with_verdict(results, Verdict.REFUTED) | {"sec-6.2.locality"}


def test_claims_rest_on_claims_that_exist_and_stand(results):
    for name, result in results.items():
        assert set(result.claim.rests_on) <= set(results), name
        assert all(support.outcome.verdict.stands for support in result.supports), name


def test_nothing_proved_rests_on_a_test(results):
    tested = with_verdict(results, Verdict.TESTED)
    for name in with_verdict(results, Verdict.PROVED):
        assert not tested & {support.claim.id for support in results[name].foundations()}, name


def test_only_citations_and_written_lemmas_go_unchecked(results):
    cited = with_verdict(results, Verdict.CITED)
    assert {name for name in cited if not name.startswith(("cite.", "prop-2.", "lemma."))} == set()


def test_every_lemma_is_used(results):
    used = {name for result in results.values() for name in result.claim.rests_on}
    assert {name for name in results if name.startswith(("lemma.", "cite."))} - used == set()


def test_ids_are_unique_and_every_claim_explains_itself(results):
    counts = Counter(claim.id for claim in ledger.claims())
    assert [name for name, count in counts.items() if count > 1] == []
    for name, result in results.items():
        assert result.claim.where and result.claim.statement and result.outcome.evidence, name


def test_every_module_with_claims_is_in_the_ledger():
    prefix = f"{paper.__name__}."
    names = (module.name for module in pkgutil.walk_packages(paper.__path__, prefix))
    found = {name.removeprefix(prefix) for name in names if hasattr(import_module(name), "CLAIMS")}
    assert found == set(ledger.MODULES)
