"""A report as pages of Markdown, in the dialect of code hosts: tables, folds and math blocks."""

import html
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import inf

from rcfif_sym.report import model as m
from rcfif_sym.report.text import printable, stamp, with_tags
from rcfif_sym.symbolic.output.document import Formula

FRONT_PAGE = "README.md"

# Markup anywhere, and what would make a bare address a link.
_MARKUP = re.compile(r"[\\`*_\[\]|~$#@]|:(?=//)|(?<=www)\.", re.IGNORECASE)
# The start of a list or a rule.
_OPENING = re.compile(r"^ *(?=[-+=])|^ *\d+(?=[.)]( |$))")


def pages(report: m.Report) -> dict[str, str]:
    """The text of each file, by name."""
    chapters = {f"{chapter.anchor}.md": chapter for chapter in report.chapters}
    contents: dict[str, Sequence[m.Block]] = {FRONT_PAGE: report.front}
    contents |= {file: [chapter] for file, chapter in chapters.items()}
    homes = {
        block.anchor: file
        for file, blocks in contents.items()
        for block in m.walk(blocks)
        if isinstance(block, m.Section)
    }
    found = {}
    for file, blocks in contents.items():
        page = _Page(file, homes, report.scripts)
        links = (m.Link(chapter.title, chapter.anchor) for chapter in report.chapters)
        menu = page.text(m.joined(links, " · "))
        if file == FRONT_PAGE:
            head = [f"# {page.text(report.title)}", page.text(report.subtitle), menu]
        else:
            head = [f"[Finding]({FRONT_PAGE}) · {menu}"]
        body = page.blocks(blocks, 2 if file == FRONT_PAGE else 1)
        found[file] = "\n\n".join([f"<!-- {stamp(file)} -->", *head, body]) + "\n"
    return found


def _escaped(text: str) -> str:
    text = _MARKUP.sub(r"\\\g<0>", html.escape(text, quote=False))
    return _OPENING.sub(r"\g<0>\\", text)


def _fenced(lines: Iterable[str], language: str) -> str:
    body = "\n".join(lines)
    fence = "`" * max([3, *(len(ticks) + 1 for ticks in re.findall("`+", body))])
    return f"{fence}{language}\n{body}\n{fence}"


def _equations(formulas: Sequence[Formula]) -> str:
    rows = [
        "&" + " \\\\\n&\\qquad {}".join(each.latex()) + f" && ({each.number})" * bool(each.number)
        for each in formulas
    ]
    return _fenced([r"\begin{aligned}", " \\\\\n".join(rows), r"\end{aligned}"], "math")


def _table(rows: Sequence[Sequence[str]], rules: Sequence[str]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (rows[0], rules, *rows[1:]))


@dataclass(frozen=True)
class _Page:
    file: str
    #: The file that holds each anchor.
    homes: dict[str, str]
    scripts: bool

    def blocks(self, blocks: Iterable[m.Block], level: int) -> str:
        return "\n\n".join(self.block(block, level) for block in blocks)

    def block(self, block: m.Block, level: int) -> str:
        match block:
            case m.Section(title, anchor, blocks):
                heading = f'{"#" * level} <a name="{anchor}"></a>{self.text(title)}'
                return f"{heading}\n\n{self.blocks(blocks, level + 1)}"
            case m.Paragraph(text):
                return self.text(text)
            case m.Facts(rows):
                return "\n".join(f"- **{self.text(k)}:** {self.text(v)}" for k, v in rows)
            case m.Tally(counts):
                numbers = [f"**{count}**" for count in counts.values()]
                return _table([list(counts), numbers], [":-:"] * len(counts))
            case m.Table(columns, cells):
                lines = [[column.heading for column in columns], *cells]
                rules = ["--:" if column.align == "r" else ":--" for column in columns]
                return _table([[self.text(cell) for cell in line] for line in lines], rules)
            case m.Gallery():
                return "\n\n".join(map(self.pictures, block.rows()))
            case m.Equations(formulas):
                return _equations(formulas)
            case m.Listing():
                return _fenced(map(printable, block.lines), "text")
            case m.Fold(summary, blocks):
                head = f"<details><summary>{html.escape(printable(summary))}</summary>"
                return f"{head}\n\n{self.blocks(blocks, level)}\n\n</details>"

    def pictures(self, row: Sequence[m.Picture]) -> str:
        images = [f"![{_escaped(printable(each.description))}]({each.file})" for each in row]
        captions = [self.text(each.caption) for each in row]
        if len(row) == 1:
            return f"{images[0]}\n\n{captions[0]}"
        return _table([images, captions], [":--"] * len(row))

    def text(self, text: m.Text) -> str:
        return "".join(map(self.inline, m.inlines(text))).strip()

    def inline(self, part: m.Inline) -> str:
        match part:
            case str():
                return with_tags(part, self.scripts, _escaped)
            case m.Strong(text):
                return f"**{self.text(text)}**"
            case m.Code(text) if re.fullmatch(r"[\w .*/()+=-]+", text):
                return f"`{text}`"
            case m.Code():
                return f"<code>{_escaped(printable(part.text))}</code>"
            case m.Link(label, anchor):
                home = self.homes[anchor]
                return f"[{self.text(label)}]({'' if home == self.file else home}#{anchor})"
            case m.Break():
                return "<br>"
            case Formula():
                return f"$`{part.latex(inf)[0]}`$"
