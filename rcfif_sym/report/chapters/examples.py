"""Section 6 of the paper: its figures redrawn, and its tables recomputed."""

from collections.abc import Mapping
from itertools import groupby

from rcfif_sym.numbers import as_decimal
from rcfif_sym.paper.examples import PANELS, Panel, label, spline
from rcfif_sym.paper.section6 import tables
from rcfif_sym.proof.audit import Result
from rcfif_sym.proof.claims import Verdict
from rcfif_sym.report import model as m
from rcfif_sym.report.chapters.entries import link, mark
from rcfif_sym.report.pictures import curve, picture

_FIGURES = {
    "1": "increasing curves",
    "2": "their derivatives",
    "3": "convex curves",
    "4": "mixed shapes",
}
#: What the claims about a panel concern, by the ends of their ids.
_ASPECTS = {"shape": "Shape", "conditions": "Conditions", "smoothness": "Stated regularity"}
#: The table that holds a figure's parameters, and the theorem that they should meet.
_TABLES = {"1": (1, "Theorem 4.1"), "3": (2, "Theorem 4.2")}


def overview() -> m.Gallery:
    """What the paper's splines look like."""
    S = spline("1a")
    caption = (
        "The paper's first example, redrawn: an increasing C¹ spline through five points, and its"
        " fractal derivative."
    )
    painters = curve(S, 0, "The spline of Fig. 1(a)"), curve(S, 1, "Its derivative")
    description = "A smooth increasing curve beside its jagged derivative"
    return m.Gallery([picture("overview", description, caption, *painters, across=1)], 1)


def chapter(results: Mapping[str, Result]) -> m.Section:
    """Each figure with the verdicts on its panels, and after it the table of its parameters."""
    blocks: list[m.Block] = [
        m.Paragraph(
            "Every panel is drawn from the parameters as printed, misprints included. Circles mark"
            " the data. A fractal derivative has spikes narrower than the samples, which may be"
            " taller than they are drawn."
        ),
        m.Paragraph(
            "Whether a curve has its shape and whether its parameters meet the theorem's"
            " conditions are separate questions, since the conditions are only sufficient."
        ),
    ]
    for number, group in groupby(PANELS, lambda panel: panel.name[0]):
        panels = list(group)
        across = 2 if len(panels) % 3 else 3
        gallery = m.Gallery([_panel(panel, across, results) for panel in panels], across)
        blocks.append(
            m.Section(f"Figure {number}: {_FIGURES[number]}", f"figure-{number}", [gallery])
        )
        if number in _TABLES:
            blocks.append(_table(*_TABLES[number]))
    return m.Section("Figures and tables", "examples", blocks)


def _panel(panel: Panel, across: int, results: Mapping[str, Result]) -> m.Picture:
    verdicts = [
        (link(result, _ASPECTS.get(name.partition(".")[2], "")), " ", mark(result))
        for name, result in results.items()
        if name.startswith(f"fig-{panel.name}.") and not name.endswith(".corrected")
    ]
    caption: m.Text = [
        m.Strong(label(panel.name)),
        f": {panel.caption}.",
        m.Break(),
        m.joined(verdicts, m.Break()),
    ]
    description = f"{label(panel.name)}: {panel.caption}"
    painter = curve(panel.spline, panel.nu)
    return picture(f"fig-{panel.name}", description, caption, painter, across=across)


def _table(number: int, theorem: str) -> m.Section:
    found = tables.table(number)
    key = (
        "Each printed entry stands above what was recomputed for it: after < or ≥, the bound of"
        f" {theorem}; after ≈, the value of the formula that the text names for r. Where an α is"
        " out of bounds, the bound on r is for the corrected α."
    )
    intervals = range(1, len(found[0].cells) + 1)
    columns = [
        m.Column("Fig."),
        m.Column(""),
        *(m.Column(f"i = {i}", share=0.2) for i in intervals),
    ]
    rows = [
        [
            m.Strong(label(row.example).removeprefix("Fig. ")) if row.symbol == "alpha" else "",
            "α_i" if row.symbol == "alpha" else "r_i",
            *(_cell(cell, row.relation) for cell in row.cells),
        ]
        for row in found
    ]
    title = f"Table {number}: printed and recomputed"
    return m.Section(title, f"table-{number}", [m.Paragraph(key), m.Table(columns, rows)])


def _cell(cell: tables.Cell, relation: str) -> m.Text:
    # One decimal more than the paper prints shows whether it rounded or cut off.
    digits = 7 if relation == "≈" else 6
    value = "none" if cell.recomputed is None else as_decimal(cell.recomputed, digits)
    recomputed = relation + value.removesuffix(".0")
    if cell.agrees:
        return [cell.printed, m.Break(), recomputed]
    advice: m.Text = [m.Break(), f"use {cell.corrected}"] if cell.corrected else ""
    return [m.Strong(cell.printed, Verdict.REFUTED), m.Break(), f"not {recomputed}", advice]
