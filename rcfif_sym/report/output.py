"""Writes a report to a folder, and touches no file there that an earlier report did not write."""

from pathlib import Path

from rcfif_sym.report.formats import html, latex, markdown
from rcfif_sym.report.model import Gallery, Report, walk
from rcfif_sym.report.text import REPORT

#: The files that every report has, and what each is for.
MAIN_FILES = {
    html.PAGE: "the web page",
    markdown.FRONT_PAGE: "the front page of the Markdown",
    latex.SOURCE: "for pdflatex",
}


def render(report: Report) -> dict[str, str | bytes]:
    """The contents of every file, by its path within the folder."""
    blocks = walk([*report.front, *report.chapters])
    pictures = [each for block in blocks if isinstance(block, Gallery) for each in block.pictures]
    return {
        **{picture.file: picture.png for picture in pictures},
        **markdown.pages(report),
        latex.SOURCE: latex.source(report),
        html.PAGE: html.page(report),
    }


def check_folder(folder: Path) -> None:
    """Refuse, before the work is done, a folder in which no report can be written."""
    REPORT.check(folder, MAIN_FILES)


def write(report: Report, folder: Path) -> None:
    """Write the report in place of an earlier one, whose other pages and pictures are removed."""
    REPORT.write(folder, render(report), sweep=("*.md", "figures/*.png"))
