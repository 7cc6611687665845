"""`verify --coq` and `explain`. A script stands in for coqc, except in the last test."""

import json
from pathlib import Path

import pytest

SAMPLE = Path(__file__).parents[2] / "examples" / "paper.toml"
PAPER = """\
format = 1
title = "A paper"
[scheme]
denominator = "1"
fractal = false
[[formula]]
id = "start"
of = "P[0]"
printed = "y_i"
[[theorem]]
id = "triangle"
data = "increasing"
if = ["p + s <= 3*q"]
then = "increasing"
"""
CLOSED = "echo Closed under the global context"


@pytest.fixture
def paper(tmp_path):
    path = tmp_path / "paper.toml"
    path.write_text(PAPER, encoding="utf-8")
    return path


def claims(done):
    return {claim["id"]: claim for claim in json.loads(done.out)["claims"]}


def heading_of(done, name):
    above = done.out[: done.out.index(f"  proved   {name}")].splitlines()
    return next(line for line in reversed(above) if line[:1].strip())


def test_without_coq_nothing_is_marked_and_written_lemmas_are_told_apart(rcfif, paper):
    found = claims(rcfif("verify", paper, "--json"))
    assert [(c["coq"], c["written_lemmas"]) for c in found.values()] == [
        (False, False),
        (False, True),
    ]
    done = rcfif("verify", paper)
    assert "certificates alone" in heading_of(done, "start")
    assert "written in words" in heading_of(done, "triangle")
    assert "Coq" not in done.out


def test_a_cited_lemma_counts_however_far_down_it_is(rcfif):
    found = claims(rcfif("verify", "eq-3.14.corrected", "eq-3.7", "--json", "--examples", 1))
    assert found["eq-3.14.corrected"]["written_lemmas"]
    assert not found["eq-3.7"]["written_lemmas"]


def test_an_accepted_theorem_is_marked(rcfif, paper, fake_coqc):
    fake_coqc(CLOSED)
    assert [c["coq"] for c in claims(rcfif("verify", paper, "--coq", "--json")).values()] == [
        False,
        True,
    ]
    done = rcfif("verify", paper, "--coq")
    assert (done.status, heading_of(done, "triangle")) == (0, "Proved, and checked whole in Coq")


def test_an_admitted_lemma_fails_the_run(rcfif, paper, fake_coqc):
    fake_coqc("echo Axioms:; echo signs_1 : False")
    done = rcfif("verify", paper, "--coq", "--json")
    triangle = claims(done)["triangle"]
    assert (done.status, triangle["verdict"], triangle["coq"]) == (1, "proved", False)
    assert triangle["coq_fault"] == "it assumes signs_1 without proof"
    assert "triangle: it assumes signs_1" in rcfif("verify", paper, "--coq").out


def test_an_id_does_not_borrow_the_papers_coq_file(rcfif, paper, fake_coqc):
    fake_coqc(CLOSED)
    paper.write_text(PAPER.replace('"start"', '"thm-3.1"'), encoding="utf-8")
    assert not claims(rcfif("verify", paper, "--coq", "--json"))["thm-3.1"]["coq"]
    assert claims(rcfif("verify", "thm-3.1", "--coq", "--json", "--examples", 1))["thm-3.1"]["coq"]


def test_missing_coq(rcfif, paper, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    done = rcfif("verify", paper, "--coq")
    assert (done.status, done.out) == (2, "")
    assert "apt-get install" in done.err


@pytest.mark.parametrize("flags", [["--coq-timeout=5"], ["--coq", "--coq-timeout=nan"]])
def test_a_bad_time_limit(rcfif, paper, flags):
    done = rcfif("verify", paper, *flags)
    assert (done.status, "--coq-timeout" in done.err) == (2, True)


def test_explain_shows_the_statement(rcfif, paper):
    assert (
        "forall S, spline S -> increasing_on (x 1) (x N) S."
        in rcfif("explain", "triangle", paper).out
    )
    assert "Coq" not in rcfif("explain", "start", paper).out
    written = rcfif("explain", "thm-3.1").out
    assert "Definition spline" in written and "Definition statement" in written


def test_the_file_of_a_theorem_that_is_no_longer_proved_is_removed(rcfif, paper, tmp_path):
    folder = tmp_path / "proofs"
    assert "1 Coq file" in rcfif("verify", paper, "--write-proofs", folder).out
    assert [path.name for path in (folder / "coq").iterdir()] == ["Claim_triangle.v"]
    paper.write_text(PAPER.replace("s <= 3*q", "s <= 30*q"), encoding="utf-8")
    rcfif("verify", paper, "--write-proofs", folder)
    assert not list(folder.glob("coq/*"))


def test_the_sample_paper(coq, rcfif):
    done = rcfif("verify", SAMPLE, "--coq", "--json")
    assert done.status == 0
    assert [name for name, claim in claims(done).items() if claim["coq"]] == ["thm-2"]
