"""`rcfif verify`: checks claims, and prints the errata and a table of the rest."""

import argparse
import json
import textwrap
from collections.abc import Sequence

from rcfif_sym.cli import auditing
from rcfif_sym.cli.auditing import Page
from rcfif_sym.paper import ledger
from rcfif_sym.paper.slips import SLIPS, Slip
from rcfif_sym.proof.audit import Result
from rcfif_sym.proof.claims import Effort, Verdict, counted
from rcfif_sym.proof.store import write_proofs

#: Up to this many claims are shown with their statements; more get one line each.
_FEW = 12
_HEADINGS = {
    Verdict.UNDECIDED: "Undecided",
    Verdict.PROVED: "Proved: by exact computation or by certificates",
    Verdict.TESTED: "Tested: numerical or random evidence only",
    Verdict.CITED: "Cited: taken from the literature, or from a written proof",
}


def configure(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments."""
    parser.add_argument(
        "claims",
        nargs="*",
        metavar="ID|FILE.py",
        help="the start of some claims' ids, or your own claims: a Python program, which is run"
        " (default: all of the paper's claims)",
    )
    parser.add_argument("--json", action="store_true", help="print JSON")
    auditing.add_effort(parser)
    parser.add_argument("--write-proofs", metavar="DIR", help="write the certificates there")


def run(args: argparse.Namespace) -> int:
    """The status is 0 if every claim has the verdict that it declares."""
    results = _results(args.claims, Effort(args.examples, args.seed))
    slips = () if args.claims else SLIPS
    written = write_proofs(results, args.write_proofs) if args.write_proofs else None
    if args.json:
        records = {"claims": list(map(_record, results)), "slips": [s._asdict() for s in slips]}
        print(json.dumps(records, indent=2))
    else:
        page = Page()
        _print_audit(page, results, slips)
        if written is not None:
            page.line(f"Wrote {counted(written, 'certificate')} to {args.write_proofs}.")
    return 0 if all(result.as_expected for result in results) else 1


def _results(words: list[str], effort: Effort) -> list[Result]:
    own = auditing.load(filter(auditing.is_file, words))
    starts = tuple(word for word in words if not auditing.is_file(word))
    if not starts:
        return auditing.check(own or ledger.claims(), [], effort)
    # A claim of the user's takes the place of the paper's with the same id.
    paper = [claim for claim in ledger.claims() if all(claim.id != mine.id for mine in own)]
    for start in starts:
        if not any(claim.id.startswith(start) for claim in own + paper):
            raise auditing.no_such_claim("no claim's id starts with", start, own + paper)
    mine, others = ([c for c in claims if c.id.startswith(starts)] for claims in (own, paper))
    return auditing.check((mine or own) + others, own + paper, effort)


def _record(result: Result) -> dict[str, object]:
    claim, outcome = result.claim, result.outcome
    refuted = outcome.verdict is Verdict.REFUTED
    return {
        "id": claim.id,
        "where": claim.where,
        "statement": claim.statement,
        "verdict": outcome.verdict,
        "evidence": outcome.evidence,
        "rests_on": claim.rests_on,
        "witness": dict(outcome.witness) or None,
        "correction": result.correction and result.correction.claim.id,
        "fault": claim.fault if refuted else None,
        "remedy": claim.remedy if refuted and claim.remedy else None,
        "as_expected": result.as_expected,
    }


def _print_audit(page: Page, results: list[Result], slips: Sequence[Slip]) -> None:
    groups = {v: [result for result in results if result.outcome.verdict is v] for v in Verdict}
    tally = ", ".join(f"{len(group)} {verdict}" for verdict, group in groups.items() if group)
    tally, few = f"{counted(len(results), 'claim')}: {tally}.", len(results) <= _FEW
    if not few:
        page.paragraph("", tally)
        page.line()
    if groups[Verdict.REFUTED]:
        page.line("Errata", bold=True)
    for result in groups[Verdict.REFUTED]:
        _print_erratum(page, result, few)
    if slips:
        page.line("Slips of notation (listed, not checked)", bold=True)
        for slip in slips:
            page.paragraph("  - ", f"{slip.where}: {slip.printed} should be {slip.meant}.")
        page.line()
    rows = [result for verdict in _HEADINGS for result in groups[verdict]]
    column = max((len(r.claim.id) for r in rows if len(r.claim.id) <= page.width // 3), default=0)
    for verdict, heading in _HEADINGS.items():
        if groups[verdict]:
            page.line(heading, bold=True)
            for result in groups[verdict]:
                _print_row(page, result, column, few)
            page.line()
    page.paragraph("", tally)
    if surprises := [result for result in results if not result.as_expected]:
        page.paragraph("Not as expected: ", "; ".join(map(_surprise, surprises)) + ".")
    else:
        page.paragraph("", "Every verdict is as expected. `rcfif explain ID` shows a claim whole.")


def _print_erratum(page: Page, result: Result, few: bool) -> None:
    claim, outcome = result.claim, result.outcome
    place = f"{claim.fault} in {claim.where}" if claim.fault else claim.where
    page.paragraph(f"  refuted  {claim.id}  ", place, outcome.verdict)
    if few:
        page.paragraph("    claim    ", claim.statement)
    page.paragraph("    found    ", outcome.evidence)
    if few or claim.expected is not Verdict.REFUTED:
        page.witness("    witness  ", outcome.witness)
    if (mended := result.correction) is not None:
        remedy = claim.remedy or mended.claim.statement
        page.paragraph("    fix      ", f"{remedy} [{mended.outcome.verdict}]")
    elif claim.remedy:
        page.paragraph("    fix      ", f"{claim.remedy} [not checked]")
    page.line()


def _print_row(page: Page, result: Result, column: int, few: bool) -> None:
    claim, outcome = result.claim, result.outcome
    label = f"  {outcome.verdict:6}  {claim.id:{column}}  "
    if few or outcome.verdict is Verdict.UNDECIDED:
        page.paragraph(f"  {outcome.verdict:6}  {claim.id}  ", claim.where, outcome.verdict)
        page.paragraph("    claim    ", claim.statement)
        page.paragraph("    found    ", outcome.evidence)
    else:
        page.line(
            label + _shortened(outcome.evidence, page.width - len(label)), verdict=outcome.verdict
        )


def _shortened(evidence: str, room: int) -> str:
    """As many whole clauses as fit, or else as many words."""
    clauses, found, _ = evidence[: max(room - 1, 0)].rpartition("; ")
    if len(evidence) > room and found:
        return f"{clauses}; …"
    return textwrap.shorten(evidence, max(room, 8), placeholder=" …", break_on_hyphens=False)


def _surprise(result: Result) -> str:
    claim, verdict = result.claim, result.outcome.verdict
    if result.correction is not None and verdict is claim.expected:
        return f"the correction of {claim.id} is {result.correction.outcome.verdict}"
    expected = (
        f", not {claim.expected}" if claim.expected and verdict is not Verdict.UNDECIDED else ""
    )
    return f"{claim.id} is {verdict}{expected}"
