"""The Coq side of a run: which claims have a file, what it states, and whether Coq accepts it."""

import hashlib
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from typing import TypeAlias

from rcfif_sym.audit.entries.theorem import Theorem
from rcfif_sym.audit.finding import Finding
from rcfif_sym.coq import runner
from rcfif_sym.coq.source import CoqFile, shipped
from rcfif_sym.coq.writer.assembly import file_text, statement_text
from rcfif_sym.coq.writer.script import NotWritten
from rcfif_sym.errors import InputError
from rcfif_sym.files import Output, PathLike
from rcfif_sym.progress import track
from rcfif_sym.proof.audit import Result
from rcfif_sym.proof.claims import Claim, Verdict

#: The claims about Chand and Viswanathan's paper whose files are in written/.
WRITTEN = {
    "thm-3.1": "Theorem31",
    "eq-3.11": "Equation311",
    "thm-3.2.corrected": "Theorem32",
    "thm-3.3.corrected": "Theorem33",
}
#: Gives the claims about that paper. A user's claim may have the id of one, and say anything.
Ledger: TypeAlias = Callable[[], Iterable[Claim]]
#: By id, for each proved claim that Coq can state: None if Coq accepts it, or else why not.
Faults: TypeAlias = Mapping[str, str | None]

_FOLDER = "coq"
_OUTPUT = Output("rcfif verify", "--write-proofs")
_LONGEST_PLAIN_ID = 60


def check(results: Sequence[Result], ledger: Ledger, seconds: float = runner.SECONDS) -> Faults:
    """Compile the files of these claims, each within `seconds`."""
    files, faults = {}, dict[str, str | None]()
    for result in track(results, "writing Coq files"):
        try:
            if file := _written(result, ledger) or generated(result):
                files[result.claim.id] = file
        except NotWritten as reason:
            faults[result.claim.id] = f"no Coq file could be written: {reason}"
    return faults | dict(zip(files, runner.faults(list(files.values()), seconds), strict=True))


def statement(result: Result, ledger: Ledger) -> str | None:
    """A proved claim's statement in Coq, if it has one."""
    if file := _written(result, ledger):
        return file.statement
    with suppress(NotWritten):
        if theorem := _theorem(result):
            return "\n\n".join(statement_text(*theorem))
    return None


def generated(result: Result) -> CoqFile | None:
    """The file of a proved theorem of a paper file."""
    if (theorem := _theorem(result)) is None:
        return None
    try:
        return CoqFile(module_name(result.claim.id), file_text(*theorem))
    except InputError as beyond_a_limit:
        raise NotWritten(str(beyond_a_limit)) from None


def write_files(results: Sequence[Result], folder: PathLike) -> int:
    """Write the generated files of these claims in place of their earlier ones; say how many."""
    texts = {}
    for result in track(results, "writing Coq files"):
        with suppress(NotWritten):
            if file := generated(result):
                name = _path(result)
                texts[name] = f"(* {_OUTPUT.stamp(name)} *)\n{file.text}"
    _OUTPUT.write(folder, texts, [f"{_FOLDER}/*.v"], set(map(_path, results)).__contains__)
    return len(texts)


def module_name(id: str) -> str:
    """A name for Coq and for any file system. Different ids get different names."""
    if re.fullmatch(r"[a-z0-9]+([-.][a-z0-9]+)*", id) and len(id) <= _LONGEST_PLAIN_ID:
        return "Claim_" + id.replace("-", "__").replace(".", "_")
    digest = hashlib.sha256(id.encode(errors="backslashreplace")).hexdigest()[:16]
    return f"Claim{digest}_{re.sub('[^A-Za-z0-9]', '_', id[:_LONGEST_PLAIN_ID])}"


def _path(result: Result) -> str:
    return f"{_FOLDER}/{module_name(result.claim.id)}.v"


def _theorem(result: Result) -> tuple[Theorem, Finding] | None:
    theorem, found = result.claim.check, result.outcome
    if isinstance(theorem, Theorem) and isinstance(found, Finding):
        return (theorem, found) if found.verdict is Verdict.PROVED else None
    return None


def _written(result: Result, ledger: Ledger) -> CoqFile | None:
    claim = result.claim
    if claim.id in WRITTEN and result.outcome.verdict is Verdict.PROVED and claim in ledger():
        return shipped(WRITTEN[claim.id])
    return None
