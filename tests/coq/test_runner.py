"""The runner, with a script in the place of coqc."""

import re
from importlib import resources

import pytest

from rcfif_sym.coq.claims import WRITTEN
from rcfif_sym.coq.runner import assumption_fault, faults, require_coq
from rcfif_sym.coq.source import CoqFile, shipped
from rcfif_sym.errors import InputError

# As Coq 8.16.1 prints it.
STANDARD = """\
Axioms:
ClassicalDedekindReals.sig_not_dec : forall P : Prop, {~ ~ P} + {~ P}
FunctionalExtensionality.functional_extensionality_dep
  : forall (A : Type) (B : A -> Type) (f g : forall x : A, B x),
    (forall x : A, f x = g x) -> f = g
Classical_Prop.classic : forall P : Prop, P \\/ ~ P
"""
CLOSED = "echo Closed under the global context"
USES_KNOTS = CoqFile("Mine", "From Rcfif Require Import Knots.\n")


@pytest.mark.parametrize("output", [STANDARD, "Closed under the global context\n"])
def test_the_standard_axioms_are_accepted(output):
    assert assumption_fault(output) is None


@pytest.mark.parametrize(
    ("output", "named"),
    [
        (STANDARD + "signs_1 : False\n", "signs_1"),
        (STANDARD + "holds\n  : False\n", "holds"),
        ("Axioms:\nclassic : False\n", "classic"),
        (STANDARD + "loop is assumed to be guarded.\n", "loop"),
        ("Closed under the global context\n" + STANDARD, "did not list"),
        ("", "did not list"),
    ],
)
def test_any_other_assumption_is_a_fault(output, named):
    assert named in assumption_fault(output)


def test_a_file_is_compiled_once_and_after_what_it_requires(fake_coqc, tmp_path):
    fake_coqc(f'echo "$file" >> {tmp_path}/order; {CLOSED}')
    assert faults([USES_KNOTS, CoqFile("Other", USES_KNOTS.text)]) == [None, None]
    order = (tmp_path / "order").read_text().split()
    assert order[:2] == ["Basics.v", "Knots.v"]
    assert sorted(order[2:]) == ["Mine.v", "Other.v"]


def test_a_failure_reaches_only_the_files_that_need_it(fake_coqc):
    fake_coqc(f'[ "$file" = Knots.v ] && {{ echo "Error: no" >&2; exit 1; }}; {CLOSED}')
    found = faults([USES_KNOTS, CoqFile("Alone", "")])
    assert found == ["Knots.v does not compile: Error: no", None]


def test_the_time_limit(fake_coqc):
    fake_coqc("exec sleep 60")
    assert faults([CoqFile("Slow", "")], 0.05) == ["Slow.v took more than the limit of 0.05 s"]


def test_one_file_cannot_stand_for_another(fake_coqc):
    fake_coqc(CLOSED)
    with pytest.raises(InputError, match="same name"):
        faults([CoqFile("Same", "true"), CoqFile("Same", "false")])


def test_coq_without_coquelicot(fake_coqc):
    fake_coqc("echo Cannot find a physical path >&2; exit 1")
    with pytest.raises(InputError, match=r"cannot load Coquelicot.*libcoq-coquelicot"):
        require_coq()


def test_every_shipped_file_is_used_and_says_what_it_is_for():
    package = resources.files("rcfif_sym.coq")
    names = {p.name[:-2] for part in ("theory", "written") for p in (package / part).iterdir()}
    files = {f for top in ("Replay", *WRITTEN.values()) for f in shipped(top).with_requirements()}
    assert {file.name for file in files} == names
    for file in files:
        assert file.text.startswith("(* "), file.name
        assert not re.search(r"\b(Admitted|admit|Axiom|Parameter)\b", file.text), file.name
