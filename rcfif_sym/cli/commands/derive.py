"""`rcfif derive`: the derivation of the paper's scheme, of a named one, or of a user's own."""

import argparse
import json
from pathlib import Path
from typing import TYPE_CHECKING

from rcfif_sym.cli.options.schemes import (
    SCHEME_OPTIONS,
    add_scheme_options,
    chosen_scheme,
)
from rcfif_sym.errors import InputError
from rcfif_sym.files import write_atomically
from rcfif_sym.symbolic.named import NAMED

if TYPE_CHECKING:
    from rcfif_sym.symbolic.scheme import Scheme

FORMATS = ("text", "latex", "json", "python", "paper")
_NOT_WITH_LIST = (*SCHEME_OPTIONS, "certificates")


def configure(parser: argparse.ArgumentParser) -> None:
    """Declare the options."""
    add_scheme_options(parser)
    add = parser.add_argument
    add("--list", action="store_true", help="list the named schemes")
    add("--format", choices=FORMATS, default="text", help="(default: text)")
    add(
        "-o", "--output", "--out", metavar="FILE", help="write to this file, not to standard output"
    )
    add("--certificates", metavar="DIR", help="also write the certificates, for rcfif recheck")


def run(args: argparse.Namespace) -> int:
    """Print the derivation."""
    if args.list:
        if any(getattr(args, name) is not None for name in _NOT_WITH_LIST):
            raise InputError(f"--list goes with none of --{', --'.join(_NOT_WITH_LIST)}")
        content = _listing(args.format)
    else:
        scheme = chosen_scheme(args)
        content = _derivation(scheme, args.format)
        if args.certificates is not None:
            _write_certificates(scheme, Path(args.certificates))
    if args.output is None:
        print(content, end="")
    else:
        write_atomically(args.output, content)
    return 0


def _derivation(scheme: "Scheme", form: str) -> str:
    from rcfif_sym.symbolic.output import export, sections

    if form == "paper":
        from rcfif_sym.audit.writing import paper_file

        return paper_file(scheme)
    if form in ("json", "python"):
        return export.as_json(scheme) if form == "json" else export.as_python(scheme)
    if scheme.name == "paper":
        from rcfif_sym.paper.derivation import paper_derivation

        document = paper_derivation()
    else:
        document = sections.derivation(scheme)
    return document.text() if form == "text" else document.latex()


def _listing(form: str) -> str:
    if form == "json":
        return json.dumps({name: entry._asdict() for name, entry in NAMED.items()}, indent=2) + "\n"
    if form != "text":
        raise InputError(f"--list is written as text or json, not as {form}")
    width = max(map(len, NAMED)) + 2
    return "".join(
        f"{name:<{width}}{entry.summary}, C{entry.smoothness}\n"
        f"{'':<{width}}Q = {', '.join(filter(None, (entry.denominator, entry.assume)))}\n"
        for name, entry in NAMED.items()
    )


def _write_certificates(scheme: "Scheme", folder: Path) -> None:
    from rcfif_sym.proof.store import write_scheme_certificates

    shapes = {
        shape: [certificate for case in found.cases for certificate in case.certificates]
        for shape, found in {**scheme.conditions, "positive-above-line": scheme.above_line}.items()
    }
    write_scheme_certificates({"denominator": scheme.positivity, **shapes}, folder)
