"""`rcfif explain`: one claim, with its steps, what it rests on, its witness and its correction."""

import argparse

from rcfif_sym.audit.finding import remarks_on
from rcfif_sym.cli import auditing
from rcfif_sym.cli.auditing import Page
from rcfif_sym.coq import claims as coq
from rcfif_sym.errors import InputError
from rcfif_sym.paper import ledger
from rcfif_sym.proof.audit import Result
from rcfif_sym.proof.claims import Certificate, Effort, Outcome, Verdict
from rcfif_sym.proof.store import as_equation

#: A longer identity is not worth reading, and is shown by its title alone.
_LONGEST_IDENTITY = 500


def configure(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments."""
    parser.add_argument("id", metavar="ID", help="a claim's id, as `rcfif verify` lists it")
    parser.add_argument(
        "files",
        nargs="*",
        metavar="FILE",
        help="a paper file (.toml), or your own claims (.py: a Python program, which is run)",
    )
    auditing.add_effort(parser)


def run(args: argparse.Namespace) -> int:
    """The status is 0 if the claim has the verdict that it declares."""
    words, effort = [args.id, *args.files], Effort(args.examples, args.seed)
    ids = [word for word in words if not auditing.is_file(word)]
    if len(ids) != 1:
        raise InputError(
            "explain takes one ID, and with it any files FILE.py or FILE.toml that declare it"
        )
    known = auditing.load(filter(auditing.is_file, words))
    if all(claim.id != ids[0] for claim in known) and not any(map(auditing.is_paper, words)):
        known = [*ledger.claims(), *known]
    chosen = [claim for claim in known if claim.id == ids[0]]
    if not chosen:
        raise auditing.no_such_claim("no claim has the id", ids[0], known)
    [result] = auditing.check(chosen, known, effort)
    page = Page()
    _print_claim(page, result)
    if result.correction is not None:
        page.line()
        page.line("Correction", bold=True)
        if result.claim.remedy:
            page.paragraph("  ", result.claim.remedy)
        page.line()
        _print_claim(page, result.correction)
    return 0 if result.as_expected else 1


def _print_claim(page: Page, result: Result) -> None:
    claim, outcome = result.claim, result.outcome
    page.line(f"{claim.id}  {claim.where}", bold=True)
    page.paragraph("  ", claim.statement)
    page.line()
    fault = f" ({claim.fault})" if claim.fault and outcome.verdict is Verdict.REFUTED else ""
    page.paragraph("Verdict   ", f"{outcome.verdict}{fault}", outcome.verdict)
    page.paragraph("Evidence  ", outcome.evidence)
    page.witness("Witness   ", outcome.witness)
    if claim.note:
        page.paragraph("Note      ", claim.note)
    for remark in remarks_on(outcome):
        page.paragraph(f"{remark.label.capitalize():10}", remark.text)
    steps = outcome.steps or (outcome,)
    first = steps[0]
    if len(steps) > 1 or first.title or first.sides or first.steps or first.certificates:
        page.line()
        page.line("Steps", bold=True)
        for step in steps:
            _print_step(page, step, "  ")
    if result.supports:
        page.line()
        page.line("Rests on", bold=True)
        _print_foundations(page, result)
    if statement := coq.statement(result, ledger.claims):
        page.line()
        page.line("Coq statement (`rcfif verify --coq` checks it)", bold=True)
        for line in statement.splitlines():
            page.line(f"  {line}")


def _print_foundations(page: Page, result: Result) -> None:
    further: dict[Verdict, list[str]] = {}
    for support in result.foundations():
        claim, outcome = support.claim, support.outcome
        if claim.id not in result.claim.rests_on:
            further.setdefault(outcome.verdict, []).append(claim.id)
            continue
        source = f" [{outcome.evidence}]" if outcome.verdict is Verdict.CITED else ""
        page.paragraph(
            f"  {outcome.verdict:7}  ", f"{claim.id}: {claim.statement}{source}", outcome.verdict
        )
    if further:
        page.line("and through those on", bold=True)
    for verdict, ids in further.items():
        page.paragraph(f"  {verdict:7}  ", ", ".join(ids), verdict)


def _print_step(page: Page, step: Outcome, indent: str) -> None:
    text = f"{step.title} [{step.evidence}]" if step.title else step.evidence
    page.paragraph(f"{indent}{step.verdict:7}  ", text, step.verdict)
    for left, right in (map(str, pair) for pair in step.sides):
        if left == right and len(left) <= _LONGEST_IDENTITY:
            page.paragraph(indent + " " * 9 + "both ", left)
        elif len(left + right) <= _LONGEST_IDENTITY:
            page.paragraph(indent + " " * 14, left)
            page.paragraph(indent + " " * 9 + ("=    " if step.verdict.stands else "≠    "), right)
    given = None
    for certificate in step.certificates:
        _print_certificate(page, certificate, indent + " " * 9, certificate["hypotheses"] != given)
        given = certificate["hypotheses"]
    for part in step.steps:
        _print_step(page, part, indent + "  ")


def _print_certificate(page: Page, certificate: Certificate, indent: str, in_full: bool) -> None:
    for index, hypothesis in enumerate(certificate["hypotheses"] if in_full else []):
        page.paragraph(f"{indent}{f'[{index}]':5}", hypothesis)
    page.paragraph(f"{indent}so   ", f"{certificate['goal']}, since {as_equation(certificate)}")
