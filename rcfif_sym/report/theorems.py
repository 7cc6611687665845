"""The paper's numbered theorems: whether they stand, and what they rest on."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from rcfif_sym.proof.audit import Result
from rcfif_sym.proof.claims import Verdict
from rcfif_sym.proof.store import proof_files
from rcfif_sym.report import model as m
from rcfif_sym.report.entries import CERTIFICATE_KEY, entry, link, written_steps

_AS_PRINTED, _CORRECTED = "proved as printed", "proved once corrected"
_TOPICS = {
    "3.1": "existence of the C¹ spline",
    "3.2": "error for f in C⁴",
    "3.3": "error for f in C¹",
    "4.1": "monotonicity",
    "4.2": "convexity",
    "4.3": "both at once",
}


@dataclass(frozen=True)
class Theorem:
    """A theorem's claims, as the paper states them."""

    number: str
    parts: Sequence[Result]

    @property
    def final(self) -> list[Result]:
        """The claims, with its correction in place of each that has one."""
        return [part.correction or part for part in self.parts]

    @property
    def stands(self) -> bool:
        """Whether all of it is proved, as printed or corrected."""
        return all(result.outcome.verdict is Verdict.PROVED for result in self.final)

    @property
    def status(self) -> str:
        """The outcome, in words that follow "is"."""
        if self.stands:
            return _CORRECTED if any(part.correction for part in self.parts) else _AS_PRINTED
        verdicts = {result.outcome.verdict for result in self.final}
        weakest = (Verdict.REFUTED, Verdict.UNDECIDED, Verdict.TESTED, Verdict.CITED)
        verdict = next(verdict for verdict in weakest if verdict in verdicts)
        return f"only {verdict}" if verdict.stands else verdict


def theorems(results: Sequence[Result]) -> list[Theorem]:
    """The theorems among the ledger's results."""
    parts: dict[str, list[Result]] = {}
    for result in results:
        name = result.claim.id
        if (match := re.match(r"thm-(\d+\.\d+)", name)) and not name.endswith(
            (".corrected", ".property")
        ):
            parts.setdefault(match[1], []).append(result)
    return [Theorem(number, found) for number, found in parts.items()]


def finding(found: Sequence[Theorem]) -> m.Text:
    """Whether the main theorems stand, and which of them need a correction."""
    numbers: dict[str, list[str]] = {}
    for theorem in found:
        numbers.setdefault(theorem.status, []).append(theorem.number)
    clauses = [
        f"Theorems {', '.join(first)} and {last} are {status}"
        if first
        else f"Theorem {last} is {status}"
        for status, (*first, last) in numbers.items()
    ]
    stand = all(theorem.stands for theorem in found)
    headline = "The main theorems stand." if stand else "Not all of the main theorems are proved."
    return [m.Strong(headline), f" {'; '.join(clauses)}."]


def summary(found: Sequence[Theorem]) -> m.Table:
    """One row for each theorem, counting everything beneath it."""
    columns = (
        m.Column("Theorem"),
        m.Column("About", share=0.25),
        m.Column("Outcome", share=0.26),
        *(m.Column(name, "r") for name in ("Certificates", "Written lemmas")),
    )
    rows = []
    for theorem in found:
        beneath = _beneath(theorem.final)
        rows.append(
            (
                m.Link(theorem.number, f"theorem-{theorem.number}"),
                _TOPICS.get(theorem.number, ""),
                m.Strong(theorem.status, Verdict.PROVED if theorem.stands else Verdict.UNDECIDED),
                str(sum(len(proof_files(result)) for result in beneath)),
                str(sum(bool(written_steps(result)) for result in beneath)),
            )
        )
    return m.Table(columns, rows)


def chapter(found: Sequence[Theorem], results: Sequence[Result]) -> m.Section:
    """The theorems, then everything in the ledger that no program has checked."""
    cited = [result for result in results if result.outcome.verdict is Verdict.CITED]
    introduction = (
        "The algebra of each proof is machine-checked, for all values of the parameters. The"
        " analysis is not: it is gathered in a few ",
        m.Link("written lemmas", "written-lemmas"),
        ", whose proofs are given in full for the reader to check, and in ",
        m.Link("cited facts", "cited-facts"),
        ". Each entry links to the claims that it uses, and lists every such lemma and fact beneath"
        " it, however deep; so does the table. That an entry's steps add up to its statement is"
        " also for the reader to judge.",
    )
    files = (" ", m.Code("rcfif verify --write-proofs DIR"), " writes the files that are named.")
    return m.Section(
        "Theorems",
        "theorems",
        [
            m.Paragraph(introduction),
            summary(found),
            m.Paragraph([CERTIFICATE_KEY, files]),
            *(_section(theorem, results) for theorem in found),
            m.Section(
                "Written lemmas", "written-lemmas", [entry(r) for r in cited if written_steps(r)]
            ),
            m.Section(
                "Cited facts", "cited-facts", [entry(r) for r in cited if not written_steps(r)]
            ),
        ],
    )


def _section(theorem: Theorem, results: Sequence[Result]) -> m.Section:
    blocks: list[m.Block] = []
    for part in theorem.parts:
        if part.correction is None:
            blocks.append(entry(part, in_print=True, title="The statement"))
        else:
            blocks.append(entry(part, title="As printed"))
            blocks.append(entry(part.correction, in_print=True, title="Corrected"))
    for result in results:
        if result.claim.id == f"thm-{theorem.number}.property":
            blocks.append(
                m.Paragraph(["For a test against the evaluator, see ", link(result), "."])
            )
    title = ": ".join(filter(None, (f"Theorem {theorem.number}", _TOPICS.get(theorem.number))))
    return m.Section(title, f"theorem-{theorem.number}", blocks)


def _beneath(results: Sequence[Result]) -> list[Result]:
    return list({r.claim.id: r for top in results for r in (top, *top.foundations())}.values())
