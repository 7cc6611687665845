"""`rcfif verify`, `explain` and `recheck`."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

EXAMPLE = Path(__file__).parents[2] / "examples" / "my_claims.py"


@pytest.fixture
def claims_file(tmp_path):
    def write(*claims, before=""):
        path = tmp_path / "mine.py"
        text = f"from rcfif_sym.proof import *\n{before}\nCLAIMS = [{', '.join(claims)}]\n"
        path.write_text(text, encoding="utf-8")
        return path

    return write


TRUE = "Claim('true', 'A', 'A square.', implies([], 'x**2 >= 0'))"
FALSE = "Claim('false', 'B', 'A cube.', implies([], 'x**3 >= 0'))"


def test_an_erratum_in_json(rcfif):
    done = rcfif("verify", "eq-4.9", "--json")
    printed, corrected = json.loads(done.out)["claims"]
    assert (done.status, done.err) == (0, "")
    contract = {
        "id",
        "where",
        "statement",
        "verdict",
        "evidence",
        "rests_on",
        "witness",
        "correction",
    }
    assert contract <= set(printed) == set(corrected)
    assert (printed["verdict"], printed["fault"]) == ("refuted", "missing hypothesis")
    assert (printed["witness"]["alpha"], printed["correction"]) == ("2/13", corrected["id"])
    assert (corrected["verdict"], corrected["witness"], corrected["correction"]) == (
        "proved",
        None,
        None,
    )


def test_errata_come_first(rcfif):
    out = rcfif("verify", "eq-3.9", "eq-4.9").out
    assert out.index("refuted  eq-4.9") < out.index("eq-3.9")
    assert "3 claims: 2 proved, 1 refuted." in out


def test_many_claims_are_listed_in_brief_with_one_entry_for_each_cause(rcfif):
    claims = json.loads(rcfif("verify", "fig", "--json").out)["claims"]
    out = rcfif("verify", "fig").out
    rows = [line.split() for line in out.splitlines() if line]
    for claim in claims:
        assert [row[0] for row in rows if claim["id"] in row] == [claim["verdict"]]
    assert out.count("α_4 = 0.0007") == 1
    assert "…" not in out
    assert "theorems" not in out


def test_in_brief_a_surprise_is_still_shown_whole(rcfif, claims_file):
    many = "*(Claim(f'c{n}', '', 'Trivial.', identity(n, n)) for n in range(20))"
    path = claims_file(many, FALSE)
    brief, long = (rcfif("verify", path, *option).out for option in ([], ["--long"]))
    assert "A cube." in brief
    assert "x = -1" in brief
    assert (brief.count("Trivial."), long.count("Trivial.")) == (0, 20)


def test_json_survives_output_that_bypasses_python(claims_file):
    path = claims_file(
        "Claim('a', '', '', lambda e: os.write(1, b'raw') and Outcome.tested('once'))",
        before="import os, sys; sys.__stdout__.write('buffered')",
    )
    command = [sys.executable, "-m", "rcfif_sym", "verify", path, "--json"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert json.loads(done.stdout)["claims"][0]["verdict"] == "tested"
    assert done.stderr == "bufferedraw"


@pytest.mark.parametrize(
    ("check", "says"),
    [
        ("lambda e: throw(GeneratorExit())", "GeneratorExit (mine.py"),
        ("lambda e: throw(type('Mute', (Exception,), {'__str__': None})())", "Mute"),
    ],
)
def test_a_broken_check_is_explained_and_the_others_run(rcfif, claims_file, check, says):
    before = "def throw(error): raise error"
    path = claims_file(f"Claim('broken', '', '', {check})", TRUE, before=before)
    broken, other = json.loads(rcfif("verify", path, "--json").out)["claims"]
    assert (broken["verdict"], other["verdict"]) == ("undecided", "proved")
    assert says in broken["evidence"]


def test_the_example(rcfif):
    done = rcfif("verify", EXAMPLE, "--json")
    assert done.status == 0
    assert [claim["verdict"] for claim in json.loads(done.out)["claims"]] == ["proved", "refuted"]


def test_a_seed_gives_the_same_examples_in_any_process_and_leaves_no_files(rcfif, claims_file):
    path = claims_file(
        "Claim('a', '', '', for_all(integers(), print))",
        before="from hypothesis.strategies import integers",
    )
    words = ["verify", path.name, "--examples", "200"]
    command = [sys.executable, "-m", "rcfif_sym", *words]
    alone = subprocess.run(command, cwd=path.parent, capture_output=True, text=True, check=True)
    assert alone.stderr == rcfif("verify", path, *words[2:]).err
    assert list(path.parent.iterdir()) == [path]


def test_a_refutation_that_was_not_expected_fails_the_run(rcfif, claims_file):
    assert rcfif("verify", claims_file(TRUE)).status == 0
    done = rcfif("verify", claims_file(TRUE, FALSE))
    assert done.status == 1
    assert "x = -1" in done.out
    assert "Not as expected: false is refuted." in done.out


def test_an_error_or_a_print_in_a_claim_spoils_nothing_else(rcfif, claims_file):
    broken = "Claim('broken', '', '', lambda effort: print('noise') or 1/0)"
    done = rcfif("verify", claims_file(broken, TRUE, before="print('hello')"), "--json")
    first, second = json.loads(done.out)["claims"]
    assert (done.status, first["verdict"], second["verdict"]) == (1, "undecided", "proved")
    assert "mine.py, line 3" in first["evidence"]


def test_a_file_and_an_id_are_both_checked(rcfif, claims_file):
    done = rcfif("verify", claims_file(TRUE), "eq-3.9", "--json")
    assert {claim["id"] for claim in json.loads(done.out)["claims"]} == {"true", "eq-3.9"}


def test_own_claims_may_rest_on_the_papers(rcfif, claims_file):
    path = claims_file("Claim('mine', '', '', identity(1, 1), rests_on=['lemma.invariance'])")
    done = rcfif("explain", "mine", path)
    assert done.status == 0
    assert "cite.banach" in done.out


def test_effort_reaches_the_claims(rcfif, claims_file):
    path = claims_file("Claim('a', '', '', lambda e: Outcome.tested(f'{e.examples}/{e.seed}'))")
    assert "7/3" in rcfif("verify", path, "--examples", 7, "--seed", 3).out


@pytest.mark.parametrize("command", [["verify"], ["explain", "a[red]"]])
def test_text_stays_text(rcfif, claims_file, command):
    path = claims_file("Claim('a[red]', '', '[/bold] :smile: \\x1b[2J', cited('\\x07'))")
    out = rcfif(*command, path).out
    assert "[/bold] :smile: \\x1b[2J" in out
    assert not {"\x1b", "\x07"} & set(out)


@pytest.mark.parametrize(
    ("source", "says"),
    [
        ("CLAIMS = [", "line 1"),
        ("x = 1\n1/0", "line 2"),
        ("raise SystemExit", "SystemExit"),
        ("x = 1", "declares no claims"),
        ("CLAIMS = [3]", "CLAIMS[0]"),
        ("\0", "null"),
        (f"from rcfif_sym.proof import *\nCLAIMS = [{TRUE}, {TRUE}]", "two claims"),
    ],
)
def test_a_bad_file(rcfif, tmp_path, source, says):
    (tmp_path / "bad.py").write_text(source)
    done = rcfif("verify", tmp_path / "bad.py")
    assert (done.status, done.out) == (2, "")
    assert says in done.err


@pytest.mark.parametrize(
    ("words", "says"),
    [
        (["verify", "thm4.1"], "thm-4.1"),
        (["verify", "absent.py"], "cannot read"),
        (["verify", "--examples", "0"], "examples"),
        (["verify", "cite", "--write-proofs", __file__], "cannot write"),
        (["explain", "thm-4"], "thm-4.1"),
        (["explain", "eq-3.9", "eq-4.3"], "one ID"),
        (["recheck", "absent"], "does not exist"),
        (["recheck", Path(__file__).parent], "no certificates"),
    ],
)
def test_bad_arguments(rcfif, words, says):
    done = rcfif(*words)
    assert (done.status, done.out) == (2, "")
    assert says in done.err


def test_explain_shows_the_witness_and_the_proof_of_the_correction(rcfif):
    done = rcfif("explain", "eq-4.9")
    assert done.status == 0
    for part in (
        "refuted (missing hypothesis)",
        "alpha = 2/13",
        "eq-4.9.corrected",
        "[0]",
        "Rests on",
    ):
        assert part in done.out
    assert max(map(len, done.out.splitlines())) <= 80


def test_proofs_are_written_replaced_and_rechecked(rcfif, claims_file, tmp_path):
    folder = tmp_path / "proofs"
    two = "Claim('../a', '', '', implies('x > 1', ['x > 0', 'x**2 > 1']))"
    rcfif("verify", claims_file(two, TRUE), "--write-proofs", folder)
    assert rcfif("recheck", folder).out == "3 of 3 certificates accepted\n"
    rcfif("verify", claims_file(two.replace(", 'x**2 > 1'", "")), "--write-proofs", folder)
    assert rcfif("recheck", folder).out == "2 of 2 certificates accepted\n"

    altered = folder / "true_01.json"
    altered.write_text(altered.read_text().replace(">= 0", "> 0"))
    (folder / "data_01.json").write_text("{}")
    rcfif("verify", claims_file(two), "--write-proofs", folder)
    done = rcfif("recheck", folder)
    assert done.status == 1
    assert "true_01.json" in done.out
    assert "data_01.json" in done.out
