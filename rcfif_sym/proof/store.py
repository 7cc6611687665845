"""Writes the certificates of a run to a folder, one file for each inequality."""

import json
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from rcfif_sym.errors import InputError
from rcfif_sym.files import PathLike, read_bytes, write_atomically
from rcfif_sym.proof.audit import Result
from rcfif_sym.proof.claims import Certificate, Outcome

_README = """\
# Certificates

Each JSON file proves one polynomial inequality: its `hypotheses` imply its `goal`, for all real
values of the variables. `claim` and `step` say where it is used; they are labels, and not checked.

`rcfif verify --write-proofs DIR` writes such a folder, and `rcfif recheck DIR` checks it. So does
`python rcfif_sym/proof/kernel.py DIR`, which needs only the standard library. The format is
described at the top of that file, and in the manual's `docs/trust.md`.
"""


def proof_files(result: Result) -> dict[str, Certificate]:
    """A claim's certificates, each once, labelled, under the names of their files."""
    distinct: dict[tuple[str, ...], Certificate] = {}
    for step, certificate in _labelled(result.outcome, ""):
        key = (*certificate["hypotheses"], certificate["goal"])
        distinct.setdefault(key, {"claim": result.claim.id, "step": step, **certificate})
    stem = re.sub(r"[^A-Za-z0-9.-]|^[.-]", lambda c: f"_{ord(c[0]):x}", result.claim.id)
    return {f"{stem}_{n:02}.json": found for n, found in enumerate(distinct.values(), 1)}


def write_proofs(results: Iterable[Result], folder: PathLike) -> int:
    """Write these claims' certificates in place of their earlier ones, and say how many."""
    target = Path(folder)
    everything = {r.claim.id: r for result in results for r in (result, *result.foundations())}
    files = {name: c for result in everything.values() for name, c in proof_files(result).items()}
    try:
        target.mkdir(parents=True, exist_ok=True)
        for name, certificate in files.items():
            write_atomically(target / name, _layout(certificate))
        for old in target.glob("*_[0-9][0-9]*.json"):
            if old.name not in files and _claim_of(old) in everything:
                old.unlink()
    except OSError as error:
        raise InputError(f"cannot write to {target}: {error.strerror}") from error
    if not (target / "README.md").exists():
        write_atomically(target / "README.md", _README)
    return len(files)


def _labelled(outcome: Outcome, step: str) -> Iterator[tuple[str, Certificate]]:
    step = outcome.title or step
    yield from ((step, certificate) for certificate in outcome.certificates)
    for part in outcome.steps:
        yield from _labelled(part, step)


def _layout(certificate: Certificate) -> str:
    """JSON with one hypothesis or term on each line."""

    def spelled(value: object) -> str:
        if isinstance(value, list) and value:
            return "[\n" + ",\n".join(f"    {json.dumps(item)}" for item in value) + "\n  ]"
        return json.dumps(value)

    return "{\n" + ",\n".join(f'  "{k}": {spelled(v)}' for k, v in certificate.items()) + "\n}\n"


def _claim_of(path: Path) -> str | None:
    try:
        record = json.loads(read_bytes(path))
    except (ValueError, RecursionError):
        return None
    return str(record.get("claim")) if isinstance(record, dict) and "goal" in record else None


def as_equation(certificate: Certificate) -> str:
    """The identity behind a certificate. [k] is the left side of hypothesis k, "it" the goal's.

    A factor (-it) assumes that the goal fails, for a proof by contradiction.
    """
    if "split" in certificate:
        cases = f"by cases on the sign of {certificate['split']}"
        return f"{cases}, each of which contradicts the goal's failure"
    it = "it" + "**2" * ("!=" in certificate["goal"])

    def side(index: int) -> str:
        if index == len(certificate["hypotheses"]):
            return f"(-{it})"
        return f"[{index}]" + "**2" * ("!=" in certificate["hypotheses"][index])

    def total(terms: list[Certificate]) -> str:
        products = []
        for term in terms:
            factor = (
                term["factor"] if re.fullmatch(r"[\w/]+", term["factor"]) else f"({term['factor']})"
            )
            square = [f"({term['square']})**2"] if "square" in term else []
            parts = [factor] * (factor != "1") + square + list(map(side, term["hypotheses"]))
            products.append("*".join(parts) or "1")
        return " + ".join(products) or "0"

    multiplier = total(certificate["multiplier"])
    if len(certificate["multiplier"]) > 1:
        multiplier = f"({multiplier})"
    left = it if multiplier == "1" else f"{multiplier}*{it}"
    return f"{left} = {total(certificate['sum'])}"
