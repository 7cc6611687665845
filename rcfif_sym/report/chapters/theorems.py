"""The paper's numbered theorems: their verdicts, and what they rest on."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from rcfif_sym.proof.audit import Result
from rcfif_sym.proof.claims import Verdict
from rcfif_sym.proof.store import proof_files
from rcfif_sym.report import model as m
from rcfif_sym.report.chapters.entries import CERTIFICATE_KEY, entry, link, mark, written_steps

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


def summary(found: Sequence[Theorem]) -> m.Table:
    """One row for each theorem, counting everything beneath it."""
    columns = (
        m.Column("Theorem"),
        m.Column("About", share=0.27),
        m.Column("As printed"),
        m.Column("Corrected"),
        *(m.Column(name, "r") for name in ("Certificates", "Lemmas")),
    )
    rows = []
    for theorem in found:
        beneath = _beneath(theorem.final)
        rows.append(
            (
                m.Link(theorem.number, f"theorem-{theorem.number}"),
                _TOPICS.get(theorem.number, ""),
                _verdicts(theorem.parts),
                _verdicts([part.correction for part in theorem.parts if part.correction]),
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
        " it, however deep; the table counts certificates and written lemmas to that depth. That an"
        " entry's steps add up to its statement is also for the reader to judge.",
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


def _verdicts(results: Sequence[Result]) -> m.Text:
    return m.joined(dict.fromkeys(map(mark, results)))


def _beneath(results: Sequence[Result]) -> list[Result]:
    return list({r.claim.id: r for top in results for r in (top, *top.foundations())}.values())
