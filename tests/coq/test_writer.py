"""What a generated file says, and that Coq accepts it only as it stands."""

from functools import cache
from pathlib import Path

import pytest

from rcfif_sym.audit.language.conditions import Condition
from rcfif_sym.audit.language.setting import Setting
from rcfif_sym.audit.paperfile import read_paper
from rcfif_sym.coq.claims import WRITTEN, generated, module_name
from rcfif_sym.coq.runner import faults
from rcfif_sym.coq.source import CoqFile, shipped
from rcfif_sym.coq.writer.notation import Notation, identifier
from rcfif_sym.coq.writer.script import NotWritten
from rcfif_sym.proof.audit import run
from rcfif_sym.symbolic.scheme import Scheme

PAPERS = Path(__file__).with_name("theorems.toml").read_text(encoding="utf-8").split("# ----")
HOSTILE = "*)Admitted.(*"


def claims_in(text):
    return read_paper(f'format = 1\ntitle = "A paper"\n{text}').claims


@cache
def theorems():
    return {claim.id: claim for text in PAPERS for claim in claims_in(text)}


@cache
def file_of(name):
    return generated(*run([theorems()[name]]))


def flat(text):
    return " ".join(text.split())


@pytest.mark.parametrize(
    ("printed", "in_coq"),
    [
        ("r ≥ (p + s)/q", r"q i <> 0 /\ r i >= (p i + s i) / q i"),
        ("α < a d_{i+1}/d_N", r"d N <> 0 /\ alpha i < a i * d (i + 1) / d N"),
        ("d_1/d_1 == 1", r"d 1 <> 0 /\ d 1 / d 1 = 1"),
        ("r > p^(-2)", r"p i ^ 2 <> 0 /\ r i > 1 / p i ^ 2"),
        ("sqrt(p) != 0.25", r"p i >= 0 /\ sqrt (p i) <> 1 / 4"),
        ("p - (q - s) <= p/(2*h)", r"2 * h i <> 0 /\ p i - (q i - s i) <= p i / (2 * h i)"),
        ("-p^2 < (-p)^2/0.5", "- (p i ^ 2) < (- p i) ^ 2 / (1 / 2)"),
        ("min(p, q, s) < |m|", "Rmin (Rmin (p i) (q i)) (s i) < Rabs m"),
    ],
)
def test_a_condition_reads_as_printed_with_its_divisors_guarded(printed, in_coq):
    setting = Setting(Scheme.named("paper"), constants=["m"])
    [relation] = setting.comparisons(printed)
    assert Notation(setting).condition(Condition(relation)) == in_coq


def test_the_statement_is_about_the_solution_of_the_equation():
    statement = flat(file_of("monotone").statement)
    for line in (
        "S (x i + theta * h i) = alpha i * S (x 1 + theta * H) + P i theta / Q i theta.",
        "(y i - alpha i * y 1) * (1 - theta) ^ 3",
        r"Let conditions (i : nat) := 0 <= alpha i /\ (d 1 <> 0 /\ alpha i < a i * d i / d 1)",
        r"Delta_i i < 0 /\ d i <= 0 /\ d (i + 1) <= 0",
        "forall S, spline S -> increasing_on (x 1) (x N) S",
        "forall S, spline S -> decreasing_on (x 1) (x N) S",
        "Definition instance : Prop := hypotheses_1",
    ):
        assert line in statement
    assert "fact" not in statement


@pytest.mark.parametrize(
    ("name", "claimed"),
    [
        ("strictly-negative", "forall z, x 1 <= z <= x N -> S z < 0"),
        ("above-a-line", "forall z, x 1 <= z <= x N -> m * z + k <= S z"),
        ("slopes-below", "slopes_on (x 1) (x N) S (fun slope => slope <= m)"),
        ("classical-concave", "concave_on (x 1) (x N) S"),
    ],
)
def test_conclusions(name, claimed):
    assert f"forall S, spline S -> {claimed}." in flat(file_of(name).statement)


def test_names_cannot_hide_anything():
    assert (
        "Variables (N : nat) (x y d alpha user_a_ user_fun : nat -> R)"
        " (user_N user_i user_Given user_fact1 user_Rabs lamda : R)."
    ) in flat(file_of(HOSTILE).text)
    assert "Admitted" not in file_of(HOSTILE).text


def test_different_names_stay_different():
    names = ["v", "v_i", "w_i", "S", "user_S", "R", "at", "H0", "kappa_1", "é"]
    found = [identifier(name, names) for name in names]
    assert found[:4] == ["v", "v_i", "w", "user_S"]
    assert len(set(found)) == len(names)
    assert all(name.isascii() and name.isidentifier() for name in found)


def test_different_ids_get_different_modules():
    ids = ["thm-4.1", "thm.4.1", "thm_4_1", "THM-4.1", "thm..4.1", "../Basics", "定理", "x" * 300]
    names = [module_name(each) for each in ids]
    assert len({name.lower() for name in names}) == len(ids)
    assert all(name.isascii() and name.isidentifier() and len(name) < 100 for name in names)


def test_a_scheme_that_is_only_continuous_is_refused():
    entry = '[[theorem]]\nid = "t"\ndata = "positive"\nif = ["alpha == 0"]\nthen = "positive"'
    with pytest.raises(NotWritten, match="C¹"):
        generated(*run(claims_in(f'[scheme]\nname = "affine"\n{entry}')))


def test_coq_accepts_every_file(coq):
    found = faults(list(map(file_of, theorems())))
    assert dict(zip(theorems(), found, strict=True)) == dict.fromkeys(theorems())


def test_coq_accepts_no_file_that_was_tampered_with(coq):
    true, existence = file_of("monotone").text, shipped(WRITTEN["thm-3.1"]).text
    start = true.index("Proof.", true.index("Lemma signs_1 "))
    proof = true[start : true.index("Qed.", start) + len("Qed.")]
    changes = {
        "Untouched": (true, proof, proof, None),
        "AnyScaling": (true, "  0 <= alpha i /\\", "  -1 <= alpha i /\\", "does not compile"),
        "HalfTension": (
            true,
            "r i >= (p i + s i) / q i",
            "2 * r i >= (p i + s i) / q i",
            "not comp",
        ),
        "OtherShape": (true, "-> increasing_on", "-> convex_on", "does not compile"),
        "NoInstance": (true, "hypotheses_1 3\n", "hypotheses_1 1\n", "does not compile"),
        "Admits": (true, proof, "Admitted.", "it assumes signs_1 without proof"),
        "Silent": (true, "Print Assumptions checked.", "", "did not list"),
        "OtherSlopes": (existence, "S' (x k) = d k", "S' (x k) = y k", "does not compile"),
    }
    assert all(old in text for text, old, _, _ in changes.values())
    tampered = [
        CoqFile(name, text.replace(old, new)) for name, (text, old, new, _) in changes.items()
    ]
    for (name, (*_, expected)), fault in zip(changes.items(), faults(tampered), strict=True):
        assert expected in (fault or "") if expected else fault is None, name
