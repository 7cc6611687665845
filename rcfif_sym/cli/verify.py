"""`rcfif verify`: checks claims, and prints the errata and a table of the rest."""

import argparse
import json
import textwrap
from collections import Counter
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
    paper = [] if own and not starts else ledger.claims()
    known = list(({c.id: c for c in paper} | {c.id: c for c in own}).values())
    for start in starts:
        if not any(claim.id.startswith(start) for claim in known):
            raise auditing.no_such_claim("no claim's id starts with", start, known)
    chosen = [claim for claim in known if claim.id.startswith(starts)] if starts else own or paper
    return auditing.check(chosen, known, effort)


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
    tally = Counter(result.outcome.verdict for result in results)
    verdicts = ", ".join(f"{tally[verdict]} {verdict}" for verdict in Verdict if tally[verdict])
    few = len(results) <= _FEW
    for heading, verdict in (("Errata", Verdict.REFUTED), ("Undecided", Verdict.UNDECIDED)):
        if tally[verdict]:
            page.line(heading, bold=True)
        for result in (r for r in results if r.outcome.verdict is verdict):
            _print_failure(page, result, few)
    if slips:
        page.line("Slips of notation (listed, not checked)", bold=True)
        for slip in slips:
            page.paragraph("  ", f"{slip.where}: {slip.printed} should be {slip.meant}.")
        page.line()
    shown = {r.correction.claim.id for r in results if r.correction and not few}
    standing = [r for r in results if r.outcome.verdict.stands and r.claim.id not in shown]
    if standing:
        page.line("Claims that stand", bold=True)
        _print_table(page, standing, few)
        page.line()
    page.paragraph("", f"{counted(len(results), 'claim')}: {verdicts}.")
    surprises = [result for result in results if not result.as_expected]
    for result in surprises:
        page.paragraph("Not as expected: ", _surprise(result))
    if not surprises:
        page.paragraph("", "Every verdict is as expected. `rcfif explain ID` shows a claim whole.")


def _print_failure(page: Page, result: Result, few: bool) -> None:
    claim, outcome = result.claim, result.outcome
    fault = f" ({claim.fault})" if claim.fault and outcome.verdict is Verdict.REFUTED else ""
    page.paragraph(f"  {claim.id}  ", f"{outcome.verdict}{fault}  {claim.where}", outcome.verdict)
    if few:
        page.paragraph("    claim    ", claim.statement)
    page.paragraph("    found    ", outcome.evidence)
    if few and outcome.witness:
        page.paragraph("    witness  ", ", ".join(f"{k} = {v}" for k, v in outcome.witness.items()))
    if (mended := result.correction) is not None:
        remedy = claim.remedy or mended.claim.statement
        page.paragraph("    fix      ", f"{remedy} [{mended.claim.id}: {mended.outcome.verdict}]")
    elif claim.remedy:
        page.paragraph("    fix      ", claim.remedy)
    page.line()


def _print_table(page: Page, results: list[Result], few: bool) -> None:
    column = min(max(len(result.claim.id) for result in results), page.width // 3)
    for result in results:
        claim, outcome = result.claim, result.outcome
        label = f"  {claim.id:{column}}  {outcome.verdict:6}  "
        if few:
            page.paragraph(label, claim.statement, outcome.verdict)
            page.paragraph(" " * len(label), f"[{outcome.evidence}]")
        else:
            room = max(page.width - len(label), 20)
            evidence = textwrap.shorten(outcome.evidence, room, placeholder=" …")
            page.line(label + evidence, verdict=outcome.verdict)


def _surprise(result: Result) -> str:
    claim, verdict = result.claim, result.outcome.verdict
    if result.correction is not None and verdict is claim.expected:
        return f"{claim.id} is refuted, and its correction is {result.correction.outcome.verdict}."
    expected = f", not {claim.expected}" if claim.expected not in (None, verdict) else ""
    return f"{claim.id} is {verdict}{expected}."
