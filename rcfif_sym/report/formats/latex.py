"""A report as a LaTeX file, in ASCII, for pdfLaTeX with its standard packages."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import inf

from rcfif_sym.report import model as m
from rcfif_sym.report.formats.latex_text import escaped
from rcfif_sym.report.text import stamp, template
from rcfif_sym.symbolic.output.document import Formula, Section

SOURCE = "report.tex"

_HEADINGS = ("section", "subsection", "subsubsection")
_NEXT_ROW = " \\tabularnewline\n"


def source(report: m.Report) -> str:
    """The text of the file. Its pictures are those of the Markdown."""
    writer = _Writer(report.scripts)
    return template("report.tex").render(
        stamp=stamp(SOURCE),
        title=writer.text(report.title),
        subtitle=writer.text(report.subtitle),
        front=writer.blocks(report.front, 1),
        contents=[(writer.text(each.title), each.anchor) for each in report.chapters],
        chapters=writer.blocks(report.chapters, 0),
    )


def _within(environment: str, body: str, arguments: str = "") -> str:
    return f"\\begin{{{environment}}}{arguments}\n{body}\n\\end{{{environment}}}"


@dataclass(frozen=True)
class _Writer:
    scripts: bool

    def blocks(self, blocks: Iterable[m.Block], level: int) -> str:
        return "\n\n".join(filter(None, (self.block(block, level) for block in blocks)))

    def block(self, block: m.Block, level: int) -> str:
        match block:
            case m.Section(title, anchor, blocks):
                heading = f"\\{_HEADINGS[level]}*{{{self.text(title)}}}\\label{{{anchor}}}"
                return f"\\room{{{9 - 2 * level}}}{heading}\n{self.blocks(blocks, level + 1)}"
            case m.Paragraph(text, lead):
                return f"{{\\large {self.text(text)}\\par}}" if lead else self.text(text)
            case m.Facts(rows):
                items = (f"\\item[{{{self.text(k)}}}] {self.text(v)}" for k, v in rows)
                return _within("facts", "\n".join(items))
            case m.Tally(counts):
                tiles = (f"\\tally{{{count}}}{{{verdict}}}" for verdict, count in counts.items())
                return _within("center", "\n".join(tiles))
            case m.Table():
                return self.table(block)
            case m.Gallery(_, across):
                return "\n\n".join(self.pictures(row, across) for row in block.rows())
            case m.Equations(formulas):
                return f"\\tight\n{Section('', tuple(formulas)).latex()}"
            case m.Listing(lines):
                return _within("listing", "\n".join(f"\\item {escaped(line)}" for line in lines))
            case m.Fold(_, blocks, in_print):
                return _within("detail", self.blocks(blocks, level)) if in_print else ""

    def table(self, table: m.Table) -> str:
        layout = "".join(f"P{{{c.share}}}" if c.share else c.align for c in table.columns)
        headings = " & ".join(self.text(m.Strong(column.heading)) for column in table.columns)
        head = f"\\toprule\n{headings}{_NEXT_ROW}\\midrule\\endhead\n\\bottomrule\\endfoot\n"
        rows = "".join(" & ".join(map(self.text, row)) + _NEXT_ROW for row in table.rows)
        return f"{{\\small{_within('longtable', head + rows, f'{{@{{}}{layout}@{{}}}}')}}}"

    def pictures(self, row: Sequence[m.Picture], across: int) -> str:
        share = round(1.03 / across - 0.04, 2)
        panels = (f"\\panel{{{share}}}{{{p.file}}}{{{self.text(p.caption)}}}" for p in row)
        return "\\hfill\n".join(panels)

    def text(self, text: m.Text) -> str:
        return "".join(map(self.inline, m.inlines(text)))

    def inline(self, part: m.Inline) -> str:
        match part:
            case str():
                return escaped(part, self.scripts)
            case m.Strong(text, verdict):
                bold = f"\\textbf{{{self.text(text)}}}"
                return f"\\textcolor{{{verdict}}}{{{bold}}}" if verdict else bold
            case m.Code(text):
                return f"\\texttt{{{escaped(text)}}}"
            case m.Link(label, anchor):
                return f"\\hyperref[{anchor}]{{{self.text(label)}}}"
            case m.Break():
                return "\\leavevmode\\newline\n"
            case Formula():
                return f"\\({part.latex(inf)[0]}\\)"
