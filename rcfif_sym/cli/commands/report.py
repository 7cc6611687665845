"""`rcfif report`: the audit of a paper, of a user's claims or of a scheme, as documents."""

import argparse
from collections.abc import Sequence
from pathlib import Path

from rcfif_sym.audit.paperfile import load_paper
from rcfif_sym.cli import auditing
from rcfif_sym.cli.options.schemes import add_scheme_options, asks_for_scheme, chosen_scheme
from rcfif_sym.errors import InputError
from rcfif_sym.numbers import quoted
from rcfif_sym.paper import ledger
from rcfif_sym.proof.audit import Result
from rcfif_sym.proof.claims import Effort
from rcfif_sym.report import output
from rcfif_sym.report.model import Report


def configure(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments."""
    parser.add_argument(
        "files",
        nargs="*",
        metavar="FILE",
        help="a paper file (.toml), or your own claims (.py: a Python program, which is run);"
        " by default, the paper's claims",
    )
    parser.add_argument(
        "-o",
        "--out",
        "--output",
        default="rcfif-report",
        metavar="DIR",
        help="the folder to write (default: %(default)s)",
    )
    auditing.add_effort(parser)
    add_scheme_options(parser)


def run(args: argparse.Namespace) -> int:
    """The status is 0 if every claim has the verdict that it declares. The report says which."""
    if not args.out:
        raise InputError("--out needs the name of a folder")
    folder = Path(args.out)
    output.check_folder(folder)
    report, results = _report(args)
    output.write(report, folder)
    page = auditing.Page()
    for name, purpose in output.MAIN_FILES.items():
        page.line(f"Wrote {folder / name} ({purpose})")
    surprises = [result.claim.id for result in results if not result.as_expected]
    if surprises:
        page.paragraph("Not as expected: ", f"{', '.join(surprises)}.")
    return 1 if surprises else 0


def _report(args: argparse.Namespace) -> tuple[Report, Sequence[Result]]:
    """Each kind is imported when asked for: not all of them need Matplotlib."""
    effort = Effort(args.examples, args.seed)
    for file in args.files:
        if not auditing.is_file(file):
            raise InputError(
                f"{quoted(file)} is not a claims file, FILE.py, or a paper file, FILE.toml; for a"
                " folder, use --out"
            )
    if asks_for_scheme(args):
        if args.files:
            raise InputError("a report is on claims or on a scheme: give FILE or the scheme")
        from rcfif_sym.report.on_scheme import scheme_report

        return scheme_report(chosen_scheme(args)), ()
    if papers := list(dict.fromkeys(filter(auditing.is_paper, args.files))):
        if len(papers) > 1:
            raise InputError("a report is on one paper file; write one for each")
        from rcfif_sym.report.on_paper_file import paper_file_report

        paper, others = load_paper(papers[0]), [file for file in args.files if file not in papers]
        results = auditing.check([*paper.claims, *auditing.load(others)], [], effort)
        return paper_file_report(paper, results), results
    if args.files:
        from rcfif_sym.report.on_claims import claims_report

        results = auditing.check(auditing.load(args.files), [], effort)
        return claims_report(results, ", ".join(Path(file).name for file in args.files)), results
    from rcfif_sym.report.on_paper import paper_report

    results = auditing.check(ledger.claims(), [], effort)
    return paper_report(results), results
