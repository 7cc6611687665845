"""Writes the certificates of a run or of a scheme to a folder, one file for each inequality."""

import json
import os
import re
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

from rcfif_sym.files import Output, PathLike, read_bytes, write_atomically
from rcfif_sym.proof.audit import Result
from rcfif_sym.proof.claims import Certificate, Outcome

_README = """\
# Certificates

Each JSON file proves one polynomial inequality: its `hypotheses` imply its `goal`, for all real
values of the variables. `claim` and `step` say where it is used; they are labels, and not checked.

`rcfif verify --write-proofs DIR` writes such a folder, and `rcfif recheck DIR` checks it. So does
`python rcfif_sym/proof/kernel.py DIR`, which needs only the standard library. The format is
described at the top of that file, and in the manual's `docs/checking/trust.md`.
"""


def proof_files(result: Result) -> dict[str, Certificate]:
    """A claim's certificates, each once, labelled, under the names of their files."""
    distinct: dict[tuple[str, ...], Certificate] = {}
    for step, certificate in _labelled(result.outcome, ""):
        key = (*certificate["hypotheses"], certificate["goal"])
        distinct.setdefault(key, {"claim": result.claim.id, "step": step, **certificate})
    stem = _stem(result.claim.id)
    return {f"{stem}_{n:02}.json": found for n, found in enumerate(distinct.values(), 1)}


def write_proofs(results: Iterable[Result], folder: PathLike) -> int:
    """Write these claims' certificates in place of their earlier ones, and say how many."""
    everything = {r.claim.id: r for result in results for r in (result, *result.foundations())}
    files = {name: c for result in everything.values() for name, c in proof_files(result).items()}
    stems = set(map(_stem, everything))
    Output("rcfif verify", "--write-proofs", _is_of_a_claim).write(
        folder,
        {name: _layout(certificate) for name, certificate in files.items()},
        sweep=["*.json"],
        stale=lambda name: name.rpartition("_")[0] in stems,
    )
    if not os.path.lexists(readme := Path(folder, "README.md")):
        write_atomically(readme, _README)
    return len(files)


def write_scheme_certificates(
    topics: Mapping[str, Iterable[Certificate]], folder: PathLike
) -> None:
    """Write a scheme's certificates, by topic, in place of those of any earlier scheme."""
    output = Output("rcfif derive", "--certificates", _is_of_a_scheme)
    files = {}
    for topic, certificates in topics.items():
        for number, certificate in enumerate(certificates, 1):
            name = f"{topic}-{number}.json"
            files[name] = _layout({"stamp": output.stamp(name), **certificate})
    output.write(folder, files, sweep=["*.json"])


def _stem(claim: str) -> str:
    return re.sub(r"[^A-Za-z0-9.-]|^[.-]", lambda c: f"_{ord(c[0]):x}", claim)


def _is_of_a_claim(name: str, path: Path) -> bool:
    """A claim's certificate needs no stamp: its labels say what its name must be."""
    record = _record(path)
    named = re.fullmatch(rf"{re.escape(_stem(str(record.get('claim'))))}_\d{{2,}}\.json", name)
    return bool(named) and record.keys() >= {"claim", "step", "format", "goal"}


def _is_of_a_scheme(name: str, path: Path) -> bool:
    """Release 1 stamped none of these: they are known by name, keys and layout, to the byte."""
    if not re.fullmatch(r"(?:denominator|positive|increasing|convex)-[1-9]\d*\.json", name):
        return False
    record = _record(path)
    unlabelled = record.keys() - {"point"} == {"format", "hypotheses", "goal", "multiplier", "sum"}
    return unlabelled and read_bytes(path) == f"{json.dumps(record, indent=1)}\n".encode()


def _record(path: Path) -> Certificate:
    try:
        record = json.loads(read_bytes(path))
    except (ValueError, RecursionError):
        return {}
    return record if isinstance(record, dict) else {}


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
