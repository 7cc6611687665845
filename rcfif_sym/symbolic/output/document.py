"""A derivation as data, and its forms as plain text and as a LaTeX document."""

import textwrap
from dataclasses import dataclass
from math import inf

from rcfif_sym.formula.typeset import INDENT, typeset

#: Line lengths that fit a terminal of 80 columns and an A4 or letter page, with a number beside.
TEXT_WIDTH, LATEX_WIDTH = 69, 73

_PREAMBLE = r"""\documentclass[11pt,fleqn]{article}
\usepackage{amsmath}
\setlength{\textwidth}{160mm}
\setlength{\textheight}{225mm}
\setlength{\oddsidemargin}{0mm}
\setlength{\topmargin}{-10mm}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\setlength{\emergencystretch}{3em}
\setlength{\jot}{5pt}
\allowdisplaybreaks
\begin{document}"""


@dataclass(frozen=True)
class Formula:
    """An expression or a chain of relations in Python's syntax, with its equation number if any."""

    source: str
    number: str = ""

    def text(self, width: float = TEXT_WIDTH) -> list[str]:
        """Lines of Unicode."""
        return typeset(self.source, width, latex=False)

    def latex(self, width: float = LATEX_WIDTH) -> list[str]:
        """Lines for math mode, about `width` digits wide at most. Each is complete in itself."""
        return typeset(self.source, width, latex=True)


@dataclass(frozen=True)
class Note:
    """Prose, in ASCII with none of LaTeX's special characters, and formulas between $ signs."""

    source: str

    @property
    def parts(self) -> list[str | Formula]:
        """The prose and the formulas, in order."""
        return [Formula(part) if k % 2 else part for k, part in enumerate(self.source.split("$"))]

    def text(self) -> str:
        """One line of Unicode. The spaces inside a formula do not break."""
        return "".join(
            part if isinstance(part, str) else part.text(inf)[0].replace(" ", "\N{NO-BREAK SPACE}")
            for part in self.parts
        )

    def latex(self) -> str:
        """A paragraph of LaTeX."""
        return "".join(p if isinstance(p, str) else f"${p.latex(inf)[0]}$" for p in self.parts)


@dataclass(frozen=True)
class Section:
    """A heading, with notes and formulas."""

    title: str
    blocks: tuple[Note | Formula, ...]

    def latex(self) -> str:
        """The notes and formulas, without the heading."""
        return "\n".join(
            f"\n{run.latex()}" if isinstance(run, Note) else _latex_display(run)
            for run in _runs(self)
        )


@dataclass(frozen=True)
class Derivation:
    """All that was derived for one scheme. Titles are plain ASCII, as the prose of notes is."""

    title: str
    sections: tuple[Section, ...]

    def text(self) -> str:
        """For a terminal."""
        paragraphs = [f"{self.title}\n{'=' * len(self.title)}"]
        for section in self.sections:
            paragraphs.append(f"{section.title}\n{'-' * len(section.title)}")
            for run in _runs(section):
                if isinstance(run, Note):
                    filled = textwrap.fill(run.text(), 79, break_on_hyphens=False)
                    paragraphs.append(filled.replace("\N{NO-BREAK SPACE}", " "))
                else:
                    paragraphs.append("\n".join(map(_text_display, run)))
        return "\n\n".join(paragraphs) + "\n"

    def latex(self) -> str:
        """A whole document, which needs only amsmath."""
        title = rf"{{\Large\bfseries {self.title}\par}}"
        sections = (f"\\subsection*{{{each.title}}}\n{each.latex()}" for each in self.sections)
        return "\n\n".join([_PREAMBLE, title, *sections, r"\end{document}"]) + "\n"


def _runs(section: Section) -> list[Note | list[Formula]]:
    """The notes, and between them the formulas that make up one display."""
    runs: list[Note | list[Formula]] = []
    for block in section.blocks:
        if isinstance(block, Note):
            runs.append(block)
        elif runs and isinstance(display := runs[-1], list):
            display.append(block)
        else:
            runs.append([block])
    return runs


def _text_display(formula: Formula) -> str:
    first, *rest = formula.text()
    lines = [f"  {first}", *(" " * (2 + INDENT) + line for line in rest)]
    if formula.number:
        lines[-1] = f"{lines[-1]:<{TEXT_WIDTH + 3}} ({formula.number})"
    return "\n".join(lines)


def _latex_display(formulas: list[Formula]) -> str:
    rows = [
        "&"
        + " \\\\\n&\\qquad {}".join(formula.latex())
        + (rf" \tag{{{formula.number}}}" if formula.number else "")
        for formula in formulas
    ]
    return "\n".join([r"\begin{align*}", " \\\\\n".join(rows), r"\end{align*}"])
