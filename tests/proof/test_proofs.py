"""The folder `proofs`: it is current, Z3 agrees with it, and no part of it can be altered."""

import json
from pathlib import Path
from random import Random

import pytest
import z3

from rcfif_sym.proof import kernel

PROOFS = Path(__file__).parents[2] / "proofs"
CERTIFICATES = {path.name: json.loads(path.read_text()) for path in sorted(PROOFS.glob("*.json"))}


def test_is_not_stale(rcfif, tmp_path):
    done = rcfif("verify", "--examples", 1, "--write-proofs", tmp_path)
    assert done.status == 0, done.out
    assert "The main theorems stand: " in done.out.splitlines()[-3]
    assert max(map(len, done.out.splitlines()[:-1])) <= 80

    def contents(folder):
        files = filter(Path.is_file, folder.rglob("*"))
        return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}

    fresh, stored = contents(tmp_path), contents(PROOFS)
    stale = sorted(name for name in fresh | stored if fresh.get(name) != stored.get(name))
    assert not stale, "delete these, and run `make generated`"


def test_the_kernel_accepts_it(rcfif):
    done = rcfif("recheck", PROOFS)
    assert (done.status, done.out) == (
        0,
        f"{len(CERTIFICATES)} of {len(CERTIFICATES)} certificates accepted\n",
    )


@pytest.mark.parametrize("claim", sorted({c["claim"] for c in CERTIFICATES.values()}))
def test_z3_agrees(claim):
    for name, certificate in CERTIFICATES.items():
        if certificate["claim"] == claim:
            names = {variable: z3.Real(variable) for variable in certificate["point"]}
            solver = z3.SolverFor("QF_NRA")
            solver.set(timeout=60_000)
            solver.add(*(eval(text, names) for text in certificate["hypotheses"]))
            solver.add(z3.Not(eval(certificate["goal"], names)))
            assert solver.check() == z3.unsat, name


def alterations(certificate):
    left, sign, _ = certificate["goal"].rsplit(" ", 2)
    yield {"goal": f"{left} - 1/1000000 {sign} 0"}
    if certificate.get("sum"):
        first, *rest = certificate["sum"]
        yield {"goal": f"{left} < 0"}
        yield {"sum": rest}
        yield {"sum": [first | {"factor": f"2*({first['factor']})"}, *rest]}
        for index in first["hypotheses"][:1]:
            hypotheses = list(certificate["hypotheses"])
            hypotheses[index] = f"1 + {hypotheses[index]}"
            yield {"hypotheses": hypotheses}


def test_an_altered_certificate_is_rejected():
    for name in Random(0).sample(sorted(CERTIFICATES), 100):
        for change in alterations(CERTIFICATES[name]):
            with pytest.raises(kernel.Rejected):
                kernel.check(CERTIFICATES[name] | change)
