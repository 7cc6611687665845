"""Reads a paper file: TOML that states what a paper prints. None of its text is ever run."""

import os
import re
import tomllib
from collections.abc import Mapping
from contextlib import suppress
from decimal import Decimal
from pathlib import Path
from typing import Any

from rcfif_sym import limits
from rcfif_sym.audit.language.arithmetic import algebraic
from rcfif_sym.audit.language.faults import (
    at,
    at_key,
    check_keys,
    list_of,
    table_of,
    text_of,
)
from rcfif_sym.audit.language.setting import plain_name
from rcfif_sym.audit.paper import ENTRIES, Paper
from rcfif_sym.audit.schemetable import read_scheme
from rcfif_sym.errors import InputError
from rcfif_sym.files import PathLike, read_bytes
from rcfif_sym.formula.reader import read_formula
from rcfif_sym.formula.tree import Formula
from rcfif_sym.numbers import quoted, spelled_controls
from rcfif_sym.proof.claims import Claim, Outcome

FORMAT = 1


class _Printed(Decimal):
    """A decimal of the file, which a message shows as it was typed."""

    def __repr__(self) -> str:
        return str(self)


def load_paper(path: PathLike) -> Paper:
    """The paper in a file, with its entries in `claims`.

    A mistake in an entry makes that claim undecided, and spares the others. One in the rest of
    the file raises an `InputError`.
    """
    with at(spelled_controls(os.fspath(path))), suppress(OSError):
        limits.PAPER_BYTES.check(os.stat(path).st_size, "the file")
    content = read_bytes(path)
    with at(spelled_controls(os.fspath(path))):
        limits.PAPER_BYTES.check(len(content), "the file")
        try:
            text = content.decode("utf-8-sig")
        except UnicodeDecodeError as error:
            line = content.count(b"\n", 0, error.start) + 1
            raise InputError(f"line {line} is not UTF-8") from None
        paper = read_paper(text)
    paper.title = paper.title or Path(path).name
    return paper


def read_paper(text: str) -> Paper:
    """The same, from the file's text."""
    try:
        document = tomllib.loads(text, parse_float=_Printed)
    except (ValueError, ArithmeticError) as error:
        raise InputError(spelled_controls(f"it is not TOML: {error}")) from None
    except RecursionError:
        raise limits.EXPRESSION_DEPTH.exceeded("the file") from None
    if type(version := document.get("format", FORMAT)) is not int or version != FORMAT:
        raise InputError(f"key 'format': this version reads format {FORMAT}, not {quoted(version)}")
    check_keys(document, ("format", "scheme"), ("title", "source", "define", *ENTRIES))
    paper = _read_heading(document)
    entries = [(kind, entry) for kind in ENTRIES for entry in list_of(document.get(kind, []))]
    limits.PAPER_ENTRIES.check(len(entries), "the file")
    if not entries:
        raise InputError(f"it states nothing: add one of [[{']], [['.join(ENTRIES)}]]")
    for number, (kind, entry) in enumerate(entries, 1):
        try:
            paper.add(kind, entry)
        except InputError as error:
            paper.claims.append(_mistaken(paper, kind, number, entry, error))
    return paper


def _read_heading(document: Mapping[str, Any]) -> Paper:
    labels = {}
    for key in ("title", "source"):
        with at_key(key):
            labels[key] = text_of(document.get(key, ""))
    with at("[define]"):
        define = table_of(document.get("define", {}))
        abbreviations = _abbreviations(define)
    with at("[scheme]"):
        scheme, others = read_scheme(keys := document["scheme"], abbreviations)
    return Paper(
        scheme,
        fractal=keys.get("fractal", True),
        constants=keys.get("constants", []),
        define=define,
        assume=others,
        **labels,
    )


def _abbreviations(define: Mapping[str, Any]) -> dict[str, Formula]:
    """Written out, for the scheme's own formulas. Their names are checked once it is known."""
    found: dict[str, Formula] = {}
    limits.PAPER_NAMES.check(len(define), "it")
    for key, text in define.items():
        with at_key(key):
            written = read_formula(str(text))
            used = {name: found[name] for name in written.names & found.keys()}
            found[plain_name(key)] = algebraic(written.substitute(used), str(text))
    return found


def _mistaken(paper: Paper, kind: str, number: int, entry: object, error: InputError) -> Claim:
    """A claim that says what is wrong with an entry, under an id that no other has."""
    keys = entry if isinstance(entry, Mapping) else {}
    name, where = (
        keys.get(key) if isinstance(keys.get(key), str) else "" for key in ("id", "where")
    )
    name = re.sub(r"\s+", "-", str(name).strip()) or f"{kind}#{number}"
    while any(claim.id == name for claim in paper.claims):
        name += f"#{number}"
    statement = f"This [[{kind}]] entry could not be read."
    return Claim(name, str(where), statement, lambda _: Outcome.undecided(f"error: {error}"))
