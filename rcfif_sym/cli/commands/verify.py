"""`rcfif verify`: checks claims, and prints the errata first."""

import argparse
import json

from rcfif_sym.audit.finding import Finding
from rcfif_sym.cli import auditing
from rcfif_sym.cli.output import verdicts
from rcfif_sym.coq import claims as coq
from rcfif_sym.coq.footing import Footing, footing
from rcfif_sym.coq.runner import SECONDS, require_coq
from rcfif_sym.errors import InputError
from rcfif_sym.paper import ledger
from rcfif_sym.paper.finding import main_finding
from rcfif_sym.paper.slips import SLIPS
from rcfif_sym.proof.audit import Result
from rcfif_sym.proof.claims import Effort, Verdict, as_text, counted
from rcfif_sym.proof.store import write_proofs

#: Up to this many claims are shown in full without being asked.
_FEW = 12
_MOST_SECONDS = 1_000_000


def configure(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments."""
    parser.add_argument(
        "claims",
        nargs="*",
        metavar="ID|FILE",
        help="the start of some claims' ids, a paper file (.toml), or your own claims (.py: a"
        " Python program, which is run); by default, all of the paper's claims",
    )
    parser.add_argument(
        "--long", action="store_true", help="give every claim's statement and evidence"
    )
    parser.add_argument("--json", action="store_true", help="print JSON")
    auditing.add_effort(parser)
    parser.add_argument(
        "--write-proofs", metavar="DIR", help="write the certificates and the Coq files there"
    )
    parser.add_argument(
        "--coq", action="store_true", help="check each proved theorem whole with Coq as well"
    )
    parser.add_argument(
        "--coq-timeout",
        type=float,
        metavar="SECONDS",
        help=f"the time that Coq may take for one file (default: {SECONDS})",
    )


def run(args: argparse.Namespace) -> int:
    """The status is 0 if every claim has the verdict that it declares, and Coq accepts its file."""
    seconds = _coq_seconds(args)
    results = _results(args.claims, Effort(args.examples, args.seed))
    written = None if args.write_proofs is None else _write(results, args.write_proofs)
    faults = coq.check(results, ledger.claims, seconds) if args.coq else {}
    whole_paper = not args.claims
    in_full = args.long or len(results) <= _FEW or any(map(auditing.is_paper, args.claims))
    if args.json:
        slips = [slip._asdict() for slip in SLIPS if whole_paper]
        records = [_record(result, in_full or not whole_paper, faults) for result in results]
        print(json.dumps({"claims": records, "slips": slips}, indent=2))
    else:
        page = auditing.Page()
        _print_audit(page, results, in_full, whole_paper, faults if args.coq else None)
        if written is not None:
            page.line(f"Wrote {written} to {args.write_proofs}.")
    return 0 if all(r.as_expected for r in results) and not any(faults.values()) else 1


def _coq_seconds(args: argparse.Namespace) -> float:
    """Coq's time limit. A missing Coq is found here, before the claims are checked."""
    seconds: float = SECONDS if args.coq_timeout is None else args.coq_timeout
    if args.coq_timeout is not None and not args.coq:
        raise InputError("--coq-timeout needs --coq")
    if not 0 < seconds <= _MOST_SECONDS:
        raise InputError(f"--coq-timeout must be above 0 and at most {_MOST_SECONDS:,} seconds")
    if args.coq:
        require_coq()
    return seconds


def _write(results: list[Result], folder: str) -> str:
    certificates = counted(write_proofs(results, folder), "certificate")
    files = coq.write_files(results, folder)
    return certificates + f" and {counted(files, 'Coq file')}" * bool(files)


def _results(words: list[str], effort: Effort) -> list[Result]:
    own = auditing.load(filter(auditing.is_file, words))
    starts = tuple(word for word in words if not auditing.is_file(word))
    if not starts:
        return auditing.check(own or ledger.claims(), [], effort)
    # A claim of the user's takes the place of the paper's with the same id. Another paper's
    # numbers have nothing to do with ours.
    ours = [] if any(map(auditing.is_paper, words)) else ledger.claims()
    paper = [claim for claim in ours if all(claim.id != mine.id for mine in own)]
    for start in starts:
        if not any(claim.id.startswith(start) for claim in own + paper):
            raise auditing.no_such_claim("no claim's id starts with", start, own + paper)
    mine, others = ([c for c in claims if c.id.startswith(starts)] for claims in (own, paper))
    return auditing.check((mine or own) + others, own + paper, effort)


def _print_audit(
    page: auditing.Page,
    results: list[Result],
    in_full: bool,
    whole_paper: bool,
    faults: coq.Faults | None,
) -> None:
    verdicts.print_errata(page, results, in_full, faults or {})
    verdicts.print_notes(page, results)
    if whole_paper:
        verdicts.print_slips(page, SLIPS)
    verdicts.print_others(page, results, in_full, faults or {})
    if faults is not None:
        verdicts.print_coq(page, faults)
    verdicts.print_totals(page, results)
    if whole_paper:
        page.paragraph("", main_finding(results))


def _record(result: Result, with_remarks: bool, faults: coq.Faults) -> dict[str, object]:
    claim, outcome = result.claim, result.outcome
    refuted = outcome.verdict is Verdict.REFUTED
    record: dict[str, object] = {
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
        "note": claim.note or None,
        "as_expected": result.as_expected,
        "written_lemmas": footing(result, {}) is Footing.WORDS,
        "coq": footing(result, faults) is Footing.COQ,
        "coq_fault": faults.get(claim.id),
    }
    if isinstance(outcome, Finding):
        if found := outcome.counterexample:
            at = list(map(as_text, found.found.witness or ()))
            record["counterexample"] = found.curve.record() | {"at": at}
        if with_remarks:
            record["remarks"] = [remark._asdict() for remark in outcome.remarks]
    return record
