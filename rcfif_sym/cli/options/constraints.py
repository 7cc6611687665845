"""--above and --below, for `rcfif fit` and `rcfif certify`."""

import argparse
import os
import re
import sys

from rcfif_sym.errors import InputError
from rcfif_sym.numbers import Exact, quoted
from rcfif_sym.shape.constraints.barrier import Barrier
from rcfif_sym.shape.constraints.reading import SIDES, read_barrier
from rcfif_sym.spline.loading import load
from rcfif_sym.table.calendar import Calendar
from rcfif_sym.table.options import Options
from rcfif_sym.table.reader import read_table

_FILE_NAME = re.compile(r".*\.(csv|tsv|txt|dat|json|xlsx?|ods)", re.IGNORECASE)


def add_constraint_options(parser: argparse.ArgumentParser) -> None:
    """Declare --above and --below."""
    kinds = "a formula in x, the file of a table (its polyline), or a classical model's file"
    parser.add_argument("--above", action=_Once, metavar="G", help=f"S ≥ G, for {kinds}")
    parser.add_argument("--below", action=_Once, metavar="G", help="S ≤ G, likewise")


class _Once(argparse.Action):
    """A second curve must not replace the first unnoticed."""

    def __call__(
        self, parser: argparse.ArgumentParser, args: argparse.Namespace, text: object, *_: object
    ) -> None:
        if getattr(args, self.dest) is not None:
            parser.error(f"--{self.dest} takes one curve, and is given twice")
        setattr(args, self.dest, text)


def curve_file(args: argparse.Namespace, word: str) -> str | None:
    """The path that --above or --below names, unless it is a formula."""
    text: str | None = getattr(args, word)
    # "x" and "0" are formulas, even beside files of those names.
    named = text and re.search(r"[^x\d\s.+\-*/^()]", text) and os.path.isfile(text)
    return text if named or _FILE_NAME.fullmatch(text or "") else None


def read_constraints(
    args: argparse.Namespace, ends: tuple[Exact, Exact], calendar: Calendar | None
) -> dict[str, Barrier]:
    """The curves that were given, by "above" and "below"."""
    found = {}
    for word in SIDES:
        if path := curve_file(args, word):
            found[word] = read_barrier(_curve_in(path, calendar), word, *ends, quoted(path))
        elif (text := getattr(args, word)) is not None:
            found[word] = read_barrier(text, word, *ends)
    return found


def _curve_in(path: str, calendar: Calendar | None) -> object:
    """A model's spline or a table's polyline, on the x axis of `calendar`."""
    if _is_model(path):
        spline = load(path)
        if Calendar.from_labels(spline.labels) != calendar:
            raise InputError(f"{path}: its x must count the same as the curve's, from one date")
        return spline
    table = read_table(path, Options())
    for note in table.notes:
        print(f"note: {path}: {note}", file=sys.stderr)
    x, theirs = table.columns["x"], table.calendar
    if theirs and calendar and theirs.zoned == calendar.zoned:
        x = [
            (theirs.origin + place / theirs.second - calendar.origin) * calendar.second
            for place in x
        ]
    elif theirs or calendar:
        raise InputError(
            f"{path}: x must hold dates of the same kind as the curve's, or none in both"
        )
    return x, table.columns["y"]


def _is_model(path: str) -> bool:
    try:
        with open(path, "rb") as file:
            return file.read(100).lstrip().startswith(b"{")
    except OSError:
        # The table's reader says what is wrong.
        return False
