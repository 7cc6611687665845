"""Reading and writing paper files, through the commands."""

import json
from fractions import Fraction
from pathlib import Path

import pytest

from rcfif_sym import Scheme, certify, limits, load_paper
from rcfif_sym.proof import audit

EXAMPLES = Path(__file__).parents[2] / "examples"
SAMPLE = (EXAMPLES / "paper.toml").read_text(encoding="utf-8")
HEAD = 'format = 1\n[scheme]\nname = "paper"\n'
GOOD = '[[formula]]\nid = "good"\nof = "P[0]"\nprinted = "A"\n'
POINTS = "x = [0, 1, 2]\ny = [0, 1, 3]\n"


@pytest.fixture
def verify(rcfif, tmp_path):
    def run(text, *words):
        path = tmp_path / "paper.toml"
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        found = rcfif("verify", path, *words, "--json")
        found.claims = {c["id"]: c for c in json.loads(found.out)["claims"]} if found.out else {}
        return found

    return run


def test_the_sample_verifies(verify):
    run = verify(SAMPLE)
    assert run.status == 0
    verdicts = {name: claim["verdict"] for name, claim in run.claims.items()}
    assert verdicts == dict.fromkeys(["eq-7", "thm-2", "thm-3", "fig-1"], "proved") | {
        "cor-1": "tested"
    }
    assert {remark["kind"] for remark in run.claims["thm-2"]["remarks"]} == {"unused", "stricter"}


def test_a_counterexample_can_be_rebuilt_from_its_json(verify):
    misprinted = SAMPLE.replace("v_i ≥ 2p/q", "v_i ≥ p/(2q)")
    run = verify(misprinted, "thm-2")
    assert (run.status, list(run.claims)) == (1, ["thm-2"])
    found = run.claims["thm-2"]["counterexample"]
    assert list(found) == ["x", "y", "d", "alpha", "parameters", "at"]
    scheme = Scheme("(1−θ)³ + v_i θ(1−θ)² + w_i θ²(1−θ) + θ³")
    S = scheme.spline(*(found[key] for key in ("x", "y", "d", "alpha")), **found["parameters"])
    assert certify(S, "increasing").holds is False
    assert S.exact(Fraction(found["at"][0]), 1) < 0
    expected = misprinted.replace('id = "thm-2"', 'id = "thm-2"\nexpect = "refuted"')
    assert verify(expected, "thm-2").status == 0


@pytest.mark.parametrize(
    "entry, words",
    [
        (
            '[[theorem]]\nid = "t"\nthen = "convex"\niff = []',
            "key 'iff' is unknown; did you mean if?",
        ),
        (
            '[[theorem]]\nid = "t"\nthen = "convx"',
            "key 'then': the shape 'convx' is unknown; did you mean convex?",
        ),
        ('[[theorem]]\nid = "t"\nthen = "convex"\ndata = "rising"', "key 'data'"),
        ('[[theorem]]\nid = "t"', "the key 'then' is missing"),
        ('[[theorem]]\nid = "t"\nthen = "convex"\nif = ["d_n > 0"]', "did you mean d_N?"),
        ('[[theorem]]\nid = "t"\nthen = "convex"\nif = ["θ > 0"]', "depends on theta"),
        ('[[theorem]]\nid = "t"\nthen = "convex"\nif = ["r > exp(p)"]', "uses exp"),
        ('[[theorem]]\nid = "t"\nthen = "convex"\nif = ["dd_i > 0"]', "'dd_i' is unknown"),
        ('[[theorem]]\nid = "t"\nthen = "convex"\nif = [3]', "key 'if': it must be text"),
        (
            '[[theorem]]\nid = "t"\nthen = "convex"\nif = ["r > ((p^99)^99)^99"]',
            "exceeds the limit",
        ),
        ('[[theorem]]\nid = "t"\nthen = "S >= r"', "the bound uses r"),
        ('[[theorem]]\nid = "t"\nthen = "convex"\nexpect = "false"', "key 'expect'"),
        ('[[formula]]\nid = "t"\nof = "P[9]"\nprinted = "1"', "key 'of': 'P[9]' does not exist"),
        ('[[formula]]\nid = "t"\nof = "P"\nprinted = "open(\'made\', \'w\')"', "key 'printed'"),
        ('[[error]]\nid = "t"\nderivative = 2\nconstant = "p"', "key 'constant': it uses p"),
        ('[[order]]\nid = "t"\norder = 2', "key 'parameters': it gives no value to r"),
        ('[[order]]\nid = "t"\norder = 2\nparameters = { r = "r" }', "circle"),
        (
            f'[[example]]\nid = "t"\n{POINTS}parameters = {{ r = [3] }}',
            "needs 2: one for each interval",
        ),
        (f'[[example]]\nid = "t"\n{POINTS}parameters = {{ r = 3 }}', "it claims nothing"),
        (f'[[example]]\nid = "t"\n{POINTS}parameters = {{ r = 3 }}\nmeets = "good"', "key 'meets'"),
        (
            f'[[example]]\nid = "t"\n{POINTS}parameters = {{ r = "1/x_i" }}',
            "the rule for r, on [0, 1]",
        ),
        ('[[example]]\nid = "t"\nx = [0, nan]\ny = [0, 1]', "key 'x': number 2"),
    ],
)
def test_a_mistake_in_an_entry_is_named_and_the_others_run(verify, entry, words):
    run = verify(HEAD + GOOD + entry)
    assert run.status == 1
    assert run.claims["good"]["verdict"] == "proved"
    assert run.claims["t"]["verdict"] == "undecided"
    assert "'t'" in run.claims["t"]["evidence"]
    assert words in run.claims["t"]["evidence"]


def test_an_entry_without_an_id_of_its_own_still_gets_one(verify):
    run = verify(HEAD + GOOD + GOOD + '[[theorem]]\nthen = "convex"')
    assert [claim["verdict"] for claim in run.claims.values()] == [
        "proved",
        "undecided",
        "undecided",
    ]
    assert "another entry has this id" in run.claims["good#2"]["evidence"]


@pytest.mark.parametrize(
    "text, words",
    [
        ("format = ", "it is not TOML"),
        (b"title = '\xff'", "line 1 is not UTF-8"),
        ("format = 2", "this version reads format 1"),
        (HEAD, "it states nothing"),
        (HEAD + "[[theorems]]", "did you mean theorem?"),
        (
            HEAD + "fractel = false\n" + GOOD,
            "[scheme]: the key 'fractel' is unknown; did you mean fractal?",
        ),
        (HEAD.replace("paper", "cubic-cubic") + GOOD, "did you mean cubic-cubic-2?"),
        (HEAD + 'denominator = "1"\n' + GOOD, "not both"),
        (
            HEAD + '[define]\nG = "zz"\n' + GOOD,
            "[define]: key 'G': in 'zz': the name 'zz' is unknown",
        ),
        (HEAD + '[define]\np = "1"\n' + GOOD, "has a meaning already"),
        (HEAD + 'constants = ["d"]\n' + GOOD, "has a meaning already"),
        (HEAD + 'constants = ["h"]\n' + GOOD, "has a meaning already"),
        (
            HEAD
            + "[define]\nG0 = 'p'\n"
            + "".join(f"G{k + 1} = 'G{k} + G{k}'\n" for k in range(60))
            + GOOD,
            "exceeds the limit",
        ),
        (HEAD + GOOD * (limits.PAPER_ENTRIES.most + 1), "exceeds the limit on the entries"),
        (HEAD + "#" * limits.PAPER_BYTES.most, "exceeds the limit on the size of a paper file"),
        ("x = " + "[" * 5000, "paper.toml"),
    ],
    ids=lambda value: ascii(value)[-30:],
)
def test_a_mistake_outside_the_entries_is_bad_input(verify, text, words):
    run = verify(text)
    assert run.status == 2
    assert words in run.err


def test_assumptions_on_constants_and_on_a_named_scheme_count(verify):
    theorem = (
        '[[theorem]]\nid = "t"\ndata = "increasing"\nif = ["c*r*q ≥ p + s"]\nthen = "increasing"'
    )
    head = HEAD + 'fractal = false\nconstants = ["c"]\n'
    assert verify(head + 'assume = ["0 < c ≤ 1"]\n' + theorem).status == 0
    assert verify(head + 'assume = ["0 < c"]\n' + theorem).claims["t"]["verdict"] == "refuted"


@pytest.mark.parametrize("name", sorted(p.name for p in EXAMPLES.glob("*-[12]*.toml")))
def test_the_published_schemes_verify(name):
    results = audit.run(load_paper(EXAMPLES / name).claims)
    assert all(result.as_expected for result in results)
    assert [r.claim.id for r in results if r.outcome.verdict == "tested"] in ([], ["order"])
    assert "second-hand" in (EXAMPLES / name).read_text(encoding="utf-8")


@pytest.mark.parametrize("options", [("--scheme", "affine"), ("--denominator", "1 + a*θ(1−θ)")])
def test_a_derived_paper_verifies(rcfif, tmp_path, options):
    path = tmp_path / "own.toml"
    assert rcfif("derive", *options, "--format", "paper", "-o", path).status == 0
    verdicts = {r.claim.id: r.outcome.verdict for r in audit.run(load_paper(path).claims)}
    assert {"P-0", "R1-0", "positive", "increasing", "decreasing", "error"} <= verdicts.keys()
    assert set(verdicts.values()) == {"proved"}


def test_another_papers_ids_are_not_looked_up_in_ours(rcfif):
    for command in ("verify", "explain"):
        run = rcfif(command, "thm-4.1", EXAMPLES / "paper.toml")
        assert run.status == 2
        assert "did you mean thm-" in run.err


def test_a_claims_file_may_mix_entries_with_its_own_checks(rcfif, tmp_path):
    (path := tmp_path / "mixed.py").write_text(
        "from rcfif_sym import Paper\n"
        "from rcfif_sym.proof import Claim, identity\n"
        "entry = Paper('cubic-hermite').error('c', derivative=4, constant='1/384')\n"
        "own = Claim('own', '', '', identity('x + x', '2*x'), rests_on=['c'])\n"
    )
    assert "2 claims: 2 proved" in rcfif("verify", path).out
