"""A derivation as a chapter of a report."""

from collections.abc import Iterator
from itertools import groupby

from rcfif_sym.report import model as m
from rcfif_sym.symbolic.output.document import Derivation, Formula, Note, Section


def chapter(derivation: Derivation, introduction: m.Text) -> m.Section:
    """The derivation's sections, after an introduction."""
    sections = [
        m.Section(section.title, anchor(section.title), list(_blocks(section)))
        for section in derivation.sections
    ]
    return m.Section("Derivations", "derivations", [m.Paragraph(introduction), *sections])


def anchor(title: str) -> str:
    """Where the section with this title is."""
    return "-".join(["derived", *title.lower().split()])


def _blocks(section: Section) -> Iterator[m.Block]:
    for _, group in groupby(section.blocks, type):
        run = list(group)
        yield from (m.Paragraph(block.parts) for block in run if isinstance(block, Note))
        if formulas := [block for block in run if isinstance(block, Formula)]:
            yield m.Equations(formulas)
