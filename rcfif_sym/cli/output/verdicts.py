"""The text that `rcfif verify` prints: the errata, the other verdicts, and the totals."""

import re
from collections import Counter
from collections.abc import Sequence

from rcfif_sym.audit.finding import remarks_on
from rcfif_sym.cli.auditing import Page
from rcfif_sym.coq.claims import Faults
from rcfif_sym.coq.footing import Footing, footing
from rcfif_sym.paper.slips import Slip
from rcfif_sym.proof.audit import Result
from rcfif_sym.proof.claims import Fault, Verdict, counted

#: Longer ids get columns of their own, so that the short ones can stand five abreast.
_SHORT_ID = 12
#: The gravest first.
_ERRATA = {
    None: "Errata",
    Fault.WRONG_RESULT: "Errata: wrong results",
    Fault.MISSING_HYPOTHESIS: "Errata: missing hypotheses",
    Fault.MISPRINT: "Errata: misprints",
}
_HEADINGS = {
    (Verdict.UNDECIDED, None): "Undecided",
    (Verdict.PROVED, Footing.COQ): "Proved, and checked whole in Coq",
    (Verdict.PROVED, Footing.COMPUTATION): "Proved: by exact computation or by certificates alone",
    (
        Verdict.PROVED,
        Footing.WORDS,
    ): "Proved: by computation, from lemmas that are written in words",
    (Verdict.TESTED, None): "Tested: numerical or random evidence only",
    (Verdict.CITED, None): "Cited: from the literature, or a written proof that no program checks",
}
#: The same for a correction, which stands beside its erratum and under no heading.
_MARKS = {Footing.COQ: "checked in Coq", Footing.WORDS: "from written lemmas"}


def print_errata(page: Page, results: Sequence[Result], in_full: bool, faults: Faults) -> None:
    """The refuted claims. In brief, those with the same fix share an entry."""
    for fault, heading in _ERRATA.items():
        errata = [r for r in _with_verdict(results, Verdict.REFUTED) if r.claim.fault is fault]
        if errata:
            page.line(heading, bold=True)
        causes: dict[str, list[Result]] = {}
        for result in errata:
            if in_full or not _fits_in_brief(result):
                _print_erratum(page, result, faults)
            else:
                causes.setdefault(result.claim.remedy, []).append(result)
        for group in causes.values():
            _print_cause(page, group, faults)


def print_notes(page: Page, results: Sequence[Result]) -> None:
    """The caveats on claims, if there are any."""
    if noted := [result.claim for result in results if result.claim.note]:
        page.line("Notes", bold=True)
        for claim in noted:
            page.paragraph("  - ", f"{claim.where} [{claim.id}]: {claim.note}")
        page.line()


def print_slips(page: Page, slips: Sequence[Slip]) -> None:
    """What is printed, and what is meant."""
    page.line("Slips of notation (listed, not checked)", bold=True)
    for slip in slips:
        page.paragraph("  - ", f"{slip.where}: {slip.printed} should be {slip.meant}.")
    page.line()


def print_others(page: Page, results: Sequence[Result], in_full: bool, faults: Faults) -> None:
    """The claims that are not refuted. In brief, only a surprise gets more than its id."""
    beside_errata = {r.correction.claim.id for r in results if r.correction and _fits_in_brief(r)}
    rest = [result for result in results if in_full or result.claim.id not in beside_errata]
    for (verdict, ground), heading in _HEADINGS.items():
        if not (group := [r for r in _with_verdict(rest, verdict) if footing(r, faults) is ground]):
            continue
        page.line(heading, bold=True)
        ids = sorted((r.claim.id for r in group if r.as_expected and not in_full), key=_by_number)
        for long in (False, True):
            if block := [name for name in ids if (len(name) > _SHORT_ID) is long]:
                page.ids(verdict, block, max(map(len, block)))
        for result in group:
            if in_full or not result.as_expected:
                _print_claim(page, result)
        page.line()


def print_coq(page: Page, faults: Faults) -> None:
    """How many theorems Coq has accepted, and why it has not accepted the others."""
    failed = {name: fault for name, fault in faults.items() if fault}
    if failed:
        page.line("Not checked in Coq", bold=True)
        for name, fault in failed.items():
            page.paragraph("  - ", f"{name}: {fault}")
        page.line()
    if faults:
        page.line(f"Coq accepted {len(faults) - len(failed)} of {counted(len(faults), 'theorem')}.")
    else:
        page.line("Coq had nothing to check: no proved claim here has a Coq statement.")


def print_totals(page: Page, results: Sequence[Result]) -> None:
    """The surprises, if any, and the number of claims with each verdict."""
    if surprises := [result for result in results if not result.as_expected]:
        page.paragraph("Not as expected: ", "; ".join(map(_surprise, surprises)) + ".")
    else:
        page.paragraph("", "Every verdict is as expected. `rcfif explain ID` shows a claim whole.")
    counts = Counter(result.outcome.verdict for result in results)
    tally = ", ".join(f"{counts[verdict]} {verdict}" for verdict in Verdict if counts[verdict])
    page.paragraph("", f"{counted(len(results), 'claim')}: {tally}.")


def _with_verdict(results: Sequence[Result], verdict: Verdict) -> list[Result]:
    return [result for result in results if result.outcome.verdict is verdict]


def _by_number(name: str) -> str:
    """A key that puts eq-4.9 before eq-4.10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(9), name)


def _print_claim(page: Page, result: Result) -> None:
    claim, outcome = result.claim, result.outcome
    page.paragraph(f"  {outcome.verdict:7}  {claim.id}  ", claim.where, outcome.verdict)
    if claim.statement:
        page.paragraph("    claim  ", claim.statement)
    page.paragraph("    found  ", outcome.evidence)
    page.witness("  witness  ", outcome.witness)
    for remark in remarks_on(outcome):
        page.paragraph(f"{remark.label:>9}  ", remark.text)


def _print_erratum(page: Page, result: Result, faults: Faults) -> None:
    _print_claim(page, result)
    if (mended := result.correction) is not None:
        remedy = result.claim.remedy or mended.claim.statement
        verdict = ", ".join(filter(None, (mended.outcome.verdict, _mark(mended, faults))))
        page.paragraph("      fix  ", f"{remedy} [{verdict}]")
    elif result.claim.remedy:
        page.paragraph("      fix  ", f"{result.claim.remedy} [not checked]")
    page.line()


def _fits_in_brief(result: Result) -> bool:
    """Whether this is a known erratum, with a fix in a few words that has been checked."""
    return bool(result.as_expected and result.claim.remedy and result.correction)


def _print_cause(page: Page, group: Sequence[Result], faults: Faults) -> None:
    first = group[0]
    page.ids(Verdict.REFUTED, [result.claim.id for result in group])
    several_places = len({result.claim.where for result in group}) > 1
    whose = f"{first.claim.where}: " if several_places else ""
    page.paragraph("    found  ", whose + first.outcome.evidence)
    page.paragraph("      fix  ", first.claim.remedy)
    corrections = [result.correction for result in group if result.correction]
    for verdict in Verdict:
        for mark in (None, *_MARKS.values()):
            ids = [
                r.claim.id for r in _with_verdict(corrections, verdict) if _mark(r, faults) == mark
            ]
            page.ids(verdict, ids)
            if ids and mark:
                page.line(f"{'':11}({mark})")
    page.line()


def _mark(result: Result, faults: Faults) -> str | None:
    ground = footing(result, faults)
    return _MARKS.get(ground) if ground else None


def _surprise(result: Result) -> str:
    claim, verdict = result.claim, result.outcome.verdict
    if result.correction is not None and verdict is claim.expected:
        return f"the correction of {claim.id} is {result.correction.outcome.verdict}"
    expected = (
        f", not {claim.expected}" if claim.expected and verdict is not Verdict.UNDECIDED else ""
    )
    return f"{claim.id} is {verdict}{expected}"
