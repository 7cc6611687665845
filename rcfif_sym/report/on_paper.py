"""The report on the paper: the finding first, then the evidence, chapter by chapter."""

import re
from collections.abc import Sequence

from rcfif_sym.paper.derivation import paper_derivation
from rcfif_sym.paper.finding import main_finding
from rcfif_sym.paper.slips import SLIPS
from rcfif_sym.progress import track
from rcfif_sym.proof.audit import Result
from rcfif_sym.proof.claims import Verdict, counted
from rcfif_sym.report import model as m
from rcfif_sym.report.chapters import (
    accuracy,
    convergence,
    derivations,
    entries,
    errata,
    examples,
    regions,
    subdivision,
    theorems,
)
from rcfif_sym.report.chapters.illustrations import illustrate

_TITLE = "An audit of “Shape Preserving Rational Cubic Spline Fractal Interpolation”"
_SUBTITLE = (
    "The paper is by A. K. B. Chand and P. Viswanathan (arXiv:1503.02458). Every verdict, number"
    " and picture here was computed by rcfif_sym."
)
_DERIVED = (
    "These are derived from the functional equation and the interpolation conditions alone, and"
    " then written in the paper's notation. A number is that of the paper's matching formula, which"
    " may group its terms differently; the ",
    m.Link("ledger", "ledger"),
    " compares the two.",
)
_BEYOND, _LEMMAS = "Beyond the paper", "Lemmas"


def paper_report(results: Sequence[Result]) -> m.Report:
    """The report on a run of the whole ledger."""
    main, found = theorems.theorems(results), errata.errata(results)
    builders = (
        lambda: _errata(found, results),
        lambda: theorems.chapter(main, results),
        lambda: derivations.chapter(paper_derivation(), _DERIVED),
        lambda: examples.chapter({result.claim.id: result for result in results}),
        regions.of_paper,
        convergence.chapter,
        accuracy.chapter,
        subdivision.chapter,
    )
    chapters = [build() for build in track(builders, "Writing the report")]
    headline, colon, detail = main_finding(results).partition(":")
    front = [
        m.Paragraph([m.Strong(headline + colon), detail], lead=True),
        entries.tally(results),
        m.Paragraph(_scope(results, found)),
        *entries.surprises(results),
        examples.overview(),
        m.Section("The corrections at a glance", "corrections", [errata.summary(found)]),
        entries.legend(results),
    ]
    return m.Report(_TITLE, _SUBTITLE, front, [*chapters, _ledger(results, chapters)])


def _scope(results: Sequence[Result], found: Sequence[errata.Erratum]) -> m.Text:
    refuted = [result for erratum in found for result in erratum.results]
    corrections = [result.correction for result in refuted if result.correction]
    proved = sum(result.outcome.verdict is Verdict.PROVED for result in corrections)
    mended = "all" if proved == len(refuted) else proved
    return (
        f"Those are the verdicts on {counted(len(results), 'claim')}: the paper's formulas,"
        " theorems and examples, with the lemmas, corrections and extensions that are added here."
        f" The {len(refuted)} refuted claims come from ",
        m.Link(counted(len(found), "cause"), "errata"),
        f". Each has an exact witness, and {mended} have a correction that is proved.",
    )


def _errata(found: Sequence[errata.Erratum], results: Sequence[Result]) -> m.Section:
    introduction = (
        "In the paper's order. What is printed is restated in our words, and each witness is exact."
        " Claims that fail for the same reason are listed once."
    )
    slips = m.Table(
        [m.Column(heading, share=0.34) for heading in ("Where", "Printed", "Meant")], SLIPS
    )
    note = m.Paragraph("These change no result. They are listed, and not checked.")
    return m.Section(
        "Errata",
        "errata",
        [
            m.Paragraph(introduction),
            *(erratum.section("Printed", illustrate) for erratum in found),
            m.Section("Notes", "notes", entries.notes(results)),
            m.Section("Slips of notation", "slips", [note, slips]),
        ],
    )


def _ledger(results: Sequence[Result], chapters: Sequence[m.Section]) -> m.Section:
    """Every claim that has no entry in the other chapters."""
    shown = {block.anchor for block in m.walk(chapters) if isinstance(block, m.Section)}
    parts: dict[str, list[m.Block]] = {}
    for result in results:
        if entries.anchor(result.claim.id) not in shown:
            parts.setdefault(_part(result.claim.id), []).append(entries.entry(result))
    introduction = (
        "For look-up: every claim that is not among the ",
        m.Link("theorems", "theorems"),
        ". ",
        m.Code("rcfif explain ID"),
        " checks any one of them again, and shows its steps.",
    )
    order = sorted(parts, key=lambda title: (title == _BEYOND, title))
    sections = [m.Section(t, "-".join(["ledger", *t.lower().split()]), parts[t]) for t in order]
    menu = m.joined((m.Link(section.title, section.anchor) for section in sections), " · ")
    return m.Section("Ledger", "ledger", [m.Paragraph(introduction), m.Paragraph(menu), *sections])


def _part(claim_id: str) -> str:
    if claim_id.startswith(("fig-", "table-")):
        return "Section 6"
    if number := re.match(r"[a-z]+-(\d)", claim_id):
        return f"Section {number[1]}"
    return _LEMMAS if claim_id.startswith("lemma.") else _BEYOND
