"""Writes a report to a folder, and touches no file there that an earlier report did not write."""

from collections.abc import Iterable
from pathlib import Path

from rcfif_sym.errors import InputError
from rcfif_sym.files import write_atomically
from rcfif_sym.report.formats import html, latex, markdown
from rcfif_sym.report.model import Gallery, Report, walk
from rcfif_sym.report.text import stamp

#: The files that every report has, and what each is for.
MAIN_FILES = {
    html.PAGE: "the web page",
    markdown.FRONT_PAGE: "the front page of the Markdown",
    latex.SOURCE: "for pdflatex",
}
_PATTERNS = ("*.md", "figures/*.png")
#: A stamp is within this many bytes of the start of its file.
_HEAD_BYTES = 512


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


def check_folder(folder: Path, names: Iterable[str] = MAIN_FILES) -> None:
    """Refuse a folder in which writing these files would destroy something else."""
    try:
        for name in names:
            path = folder / name
            for parent in path.parents:
                if parent.exists() and not parent.is_dir():
                    raise InputError(f"cannot write the report: {parent} is not a folder")
            if (path.exists() or path.is_symlink()) and not _is_stamped(folder, name):
                raise InputError(
                    f"{path} is in the way, and is not from an earlier report;"
                    " move it, or choose another folder with --out"
                )
    except OSError as error:
        raise InputError(f"cannot write to {folder}: {error.strerror}") from error


def write(report: Report, folder: Path) -> None:
    """Write the report in place of an earlier one, whose other pages and pictures are removed."""
    files = render(report)
    check_folder(folder, files)
    try:
        for name, content in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            write_atomically(folder / name, content)
        for path in [path for pattern in _PATTERNS for path in folder.glob(pattern)]:
            name = path.relative_to(folder).as_posix()
            if name not in files and _is_stamped(folder, name):
                path.unlink()
    except OSError as error:
        raise InputError(f"cannot write to {folder}: {error.strerror}") from error


def _is_stamped(folder: Path, name: str) -> bool:
    if not (folder / name).is_file():
        return False
    try:
        with open(folder / name, "rb") as stream:
            return stamp(name).encode(errors="replace") in stream.read(_HEAD_BYTES)
    except PermissionError:
        return False
