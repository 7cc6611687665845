"""The report on a paper file: what a referee would send."""

from collections.abc import Sequence
from dataclasses import replace

from rcfif_sym.audit.entries.example import Example
from rcfif_sym.audit.finding import Finding
from rcfif_sym.audit.paper import Paper
from rcfif_sym.proof.audit import Result
from rcfif_sym.proof.claims import Verdict, counted
from rcfif_sym.report import model as m
from rcfif_sym.report.chapters import audit_pictures, derivations, entries
from rcfif_sym.report.on_claims import claims_report
from rcfif_sym.report.text import clipped
from rcfif_sym.symbolic.output.sections import derivation

_DERIVED = (
    "These are derived from the scheme, the functional equation and the interpolation conditions"
    " alone. They use nothing else that the paper prints."
)
_DRAWN = "Each is drawn from the numbers as printed, misprints included. Circles mark the data."
#: How a finding speaks of the entries with each verdict.
_STANDINGS = {
    Verdict.REFUTED: "Refuted, each by an exact counterexample",
    Verdict.UNDECIDED: "Not decided",
    Verdict.TESTED: "Supported by tests, but not proved",
}


def paper_file_report(paper: Paper, results: Sequence[Result]) -> m.Report:
    """The report on a run of a paper's entries, and of any claims that go with them."""
    report = claims_report(results, f"“{clipped(paper.title)}”")
    examples = [
        result
        for result in results
        if isinstance(result.claim.check, Example)
        and isinstance(result.outcome, Finding)
        and result.outcome.curves
    ]
    figures = [audit_pictures.redrawn(result, k) for k, result in enumerate(examples, 1)]
    errata = [chapter for chapter in report.chapters if chapter.anchor == "errata"]
    chapters = [*errata, derivations.chapter(derivation(paper.setting.scheme), _DERIVED)]
    if figures:
        chapters.append(
            m.Section("The figures, redrawn", "figures", [m.Paragraph(_DRAWN), *figures])
        )
    return replace(
        report,
        subtitle=f"{paper.source.rstrip('.')}. " * bool(paper.source) + report.subtitle,
        front=[m.Paragraph(_finding(results), lead=True), *report.front[1:]],
        chapters=[*chapters, *report.chapters[len(errata) :]],
    )


def _finding(results: Sequence[Result]) -> m.Text:
    groups = {v: [r for r in results if r.outcome.verdict is v] for v in Verdict}
    total, refuted = counted(len(results), "statement"), len(groups[Verdict.REFUTED])
    if refuted:
        headline = f"Of the {total} checked, {refuted} {'fails' if refuted == 1 else 'fail'}."
    elif len(groups[Verdict.PROVED]) == len(results):
        headline = f"Every statement that was checked is proved: {len(results)} in all."
    else:
        headline = f"No error was found in the {total} checked."
    details = [
        [f" {words}: ", m.joined(entries.link(r, entries.place(r)) for r in groups[verdict]), "."]
        for verdict, words in _STANDINGS.items()
        if groups[verdict]
    ]
    return [m.Strong(headline), details]
