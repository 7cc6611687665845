"""The report on a researcher's own claims."""

from collections.abc import Sequence

from rcfif_sym.audit.finding import Finding
from rcfif_sym.proof.audit import Result
from rcfif_sym.proof.claims import counted
from rcfif_sym.report import model as m
from rcfif_sym.report.chapters import entries, errata
from rcfif_sym.report.text import clipped


def claims_report(results: Sequence[Result], source: str) -> m.Report:
    """The report on a run of the claims in `source`, with all that they rest on."""
    tally, borrowed = entries.tally(results), _borrowed(results)
    counts = ", ".join(f"{count} {verdict}" for verdict, count in tally.counts.items())
    front = [
        m.Paragraph(m.Strong(f"{counted(len(results), 'claim')}: {counts}."), lead=True),
        tally,
        *entries.surprises(results),
        _summary(results),
        entries.legend([*results, *borrowed]),
    ]
    own = [entries.entry(result, in_print=True) for result in results]
    key = [m.Paragraph(entries.CERTIFICATE_KEY)]
    numbers = {result.claim.id: k for k, result in enumerate(results, 1)}

    def illustrate(result: Result) -> list[m.Block]:
        # Matplotlib is slow to load, and most claims have no curve.
        if not isinstance(result.outcome, Finding):
            return []
        from rcfif_sym.report.chapters.audit_pictures import counterexample

        return counterexample(result, numbers[result.claim.id])

    refutations = [each.section("Claimed", illustrate) for each in errata.errata(results)]
    chapters = [
        m.Section("Refutations", "errata", refutations),
        m.Section("Claims", "ledger", [*key, *own]),
        m.Section("What they rest on", "foundations", list(map(entries.entry, borrowed))),
    ]
    subtitle = "Every verdict here was computed by rcfif_sym."
    filled = [chapter for chapter in chapters if chapter.blocks]
    return m.Report(f"An audit of {source}", subtitle, front, filled, scripts=False)


def _borrowed(results: Sequence[Result]) -> list[Result]:
    """The claims of the paper that these lead to."""
    corrections = [result.correction for result in results if result.correction]
    reached = (r for top in (*results, *corrections) for r in (top, *top.foundations()))
    own = {result.claim.id for result in results}
    return list({r.claim.id: r for r in reached if r.claim.id not in own}.values())


def _summary(results: Sequence[Result]) -> m.Table:
    columns = (
        m.Column("Claim", share=0.24),
        m.Column("Verdict"),
        m.Column("Statement", share=0.62),
    )
    rows = [(entries.link(r), entries.mark(r), clipped(r.claim.statement)) for r in results]
    return m.Table(columns, rows)
