"""The refuted claims, one erratum for each cause."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from rcfif_sym.proof.audit import Result
from rcfif_sym.proof.claims import Verdict
from rcfif_sym.report import model as m
from rcfif_sym.report.chapters.entries import link, mark, place, remarks, witness
from rcfif_sym.report.text import clipped


@dataclass(frozen=True)
class Erratum:
    """Refuted claims that one change mends. The first speaks for all."""

    number: int
    results: Sequence[Result]

    @property
    def anchor(self) -> str:
        """Where its section is."""
        return f"erratum-{self.number}"

    @property
    def places(self) -> str:
        """Where the claims are made."""
        return clipped(", ".join(dict.fromkeys(map(place, self.results))))

    def section(
        self, label: str, illustrate: Callable[[Result], Sequence[m.Block]] = lambda _: ()
    ) -> m.Section:
        """The statement under `label`, the witness, the correction and any pictures."""
        pictures = [block for result in self.results for block in illustrate(result)]
        fault = self.results[0].claim.fault
        kind = f"{fault.capitalize()} in " if fault else ""
        facts = m.Facts(list(self._facts(label)))
        return m.Section(f"{self.number}. {kind}{self.places}", self.anchor, [facts, *pictures])

    def _facts(self, label: str) -> Iterator[tuple[str, m.Text]]:
        first, *others = self.results
        claim, correction = first.claim, first.correction
        yield label, [claim.statement, " ", link(first)]
        yield "Found", first.outcome.evidence
        yield "Witness", witness(first.outcome)
        yield from remarks(first.outcome)
        if claim.remedy:
            yield "Correction", [m.Strong(claim.remedy), "" if correction else " (not checked)"]
        if correction is not None:
            verdict: m.Text = ["(", mark(correction), ", ", link(correction, "see how"), ")"]
            yield "It then reads", [correction.claim.statement, " ", verdict]
        if others:
            yield "Same cause", m.joined(_consequences(first, others), m.Break())


def errata(results: Sequence[Result]) -> list[Erratum]:
    """Claims share a cause when they declare the same fault and remedy."""
    causes: dict[object, list[Result]] = {}
    for result in results:
        if result.outcome.verdict is Verdict.REFUTED:
            claim = result.claim
            cause = (claim.fault, claim.remedy) if claim.remedy else claim.id
            causes.setdefault(cause, []).append(result)
    return [Erratum(number, group) for number, group in enumerate(causes.values(), 1)]


def summary(found: Sequence[Erratum]) -> m.Table:
    """One row for each erratum."""
    columns = (
        m.Column("No.", "r"),
        m.Column("Where", share=0.2),
        m.Column("Kind", share=0.21),
        m.Column("Correction", share=0.54),
    )
    rows = [
        (str(each.number), m.Link(each.places, each.anchor), claim.fault or "", claim.remedy)
        for each in found
        for claim in [each.results[0].claim]
    ]
    return m.Table(columns, rows)


def _consequences(first: Result, others: Sequence[Result]) -> Iterator[m.Text]:
    """The other claims, with each piece of evidence once."""
    by_evidence: dict[str, list[m.Link]] = {}
    for result in others:
        by_evidence.setdefault(result.outcome.evidence, []).append(link(result))
    for evidence, links in by_evidence.items():
        yield [
            m.joined(links),
            ": ",
            "as above" if evidence == first.outcome.evidence else evidence,
        ]
