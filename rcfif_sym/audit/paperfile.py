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
    unknown,
)
from rcfif_sym.audit.language.setting import plain_name
from rcfif_sym.audit.paper import ENTRIES, Paper
from rcfif_sym.errors import InputError
from rcfif_sym.files import PathLike, read_bytes
from rcfif_sym.formula.reader import read_comparisons, read_formula
from rcfif_sym.formula.tree import Formula
from rcfif_sym.numbers import quoted, spelled_controls
from rcfif_sym.proof.claims import Claim, Outcome
from rcfif_sym.symbolic.scheme import Scheme

FORMAT = 1
_SCHEME_KEYS = ("name", "denominator", "numerator", "smoothness", "assume", "fractal", "constants")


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
        document = tomllib.loads(text, parse_float=Decimal)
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
        check_keys(keys := document["scheme"], (), _SCHEME_KEYS)
        scheme, others = _read_scheme(keys, abbreviations)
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


def _read_scheme(
    keys: Mapping[str, Any], abbreviations: Mapping[str, Formula]
) -> tuple[Scheme, list[str]]:
    """The scheme, and the assumptions that are not its own: those on constants, and equations."""
    with at_key("assume"):
        assume = list(map(text_of, list_of(keys.get("assume", []))))
        limits.CONDITIONS.check(len(assume), "the list")
    if ("name" in keys) == ("denominator" in keys):
        raise InputError("give the key 'denominator' or 'name', and not both")
    if "name" in keys:
        for key in sorted(keys.keys() & {"numerator", "smoothness"}):
            if key == "numerator" or keys[key] != _named(keys["name"]).smoothness:
                raise InputError(f"key {key!r}: a named scheme has its own")
        return _named(keys["name"]), assume
    formulas, names = {}, set[str]()
    for key in ("denominator", "numerator"):
        if key in keys:
            with at_key(key):
                text = text_of(str(keys[key]) if type(keys[key]) is int else keys[key])
                written = read_formula(text)
                meant = written.substitute(abbreviations)
                formulas[key], names = text if meant == written else str(meant), names | meant.names
    with at_key("constants"):
        outside = set(map(plain_name, list_of(keys.get("constants", [])))) - names
    own, others = list[str](), list[str]()
    with at_key("assume"):
        for written_relation in (c for text in assume for c in read_comparisons(text)):
            relation = written_relation.substitute(abbreviations)
            fits = relation.sign not in ("==", "!=") and not relation.names & outside
            (own if fits else others).append(str(relation if fits else written_relation))
    smoothness = keys.get("smoothness", 1)
    return Scheme(
        formulas["denominator"], smoothness, own, numerator=formulas.get("numerator")
    ), others


def _named(name: object) -> Scheme:
    with at_key("name"):
        if text_of(name) not in Scheme.names():
            raise unknown("scheme", name, Scheme.names())
        return Scheme.named(text_of(name))


def _mistaken(paper: Paper, kind: str, number: int, entry: object, error: InputError) -> Claim:
    """A claim that says what is wrong with an entry, under an id that no other has."""
    keys = entry if isinstance(entry, Mapping) else {}
    name, where = (
        keys.get(key) if isinstance(keys.get(key), str) else "" for key in ("id", "where")
    )
    name = re.sub(r"\s+", "-", str(name).strip()) or f"{kind}#{number}"
    while any(claim.id == name for claim in paper.claims):
        name += f"#{number}"
    return Claim(name, str(where), "", lambda _: Outcome.undecided(f"error: {error}"))
