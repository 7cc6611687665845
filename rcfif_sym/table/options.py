"""The options that say how to read a table."""

import argparse
import math
import re
from dataclasses import dataclass, fields, replace

from rcfif_sym.numbers import quoted

#: As a delimiter: any run of spaces and tabs.
SPACE = " "
DELIMITERS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ",", "space": SPACE}


@dataclass(frozen=True)
class Options:
    """What the user said about a table. Whatever is left out is found from the file."""

    x: str | None = None
    y: str | None = None
    d: str | None = None
    sheet: str | None = None
    header: int | None = None
    skip: tuple[tuple[int, float], ...] = ()
    skip_missing: bool = False
    sort: bool = False
    delimiter: str | None = None
    decimal: str | None = None
    dates: str | None = None
    encoding: str | None = None
    missing: tuple[str, ...] = ()
    times: str | None = None
    transpose: bool = False
    hidden: str | None = None

    @classmethod
    def from_arguments(cls, args: argparse.Namespace) -> "Options":
        """The options that `add_options` declared."""
        given = {field.name: getattr(args, field.name) for field in fields(cls)}
        return replace(cls(**given), skip=tuple(args.skip), missing=tuple(args.missing))

    @property
    def column_names(self) -> list[str]:
        """The columns asked for by name rather than by number."""
        asked = self.x, self.y, self.d, self.hidden
        return [name for name in asked if name and not name.isdecimal()]

    def skips(self, row: int) -> bool:
        """Whether `--skip` lists this row."""
        return any(first <= row <= last for first, last in self.skip)


def add_options(parser: argparse.ArgumentParser) -> None:
    """Declare the options."""
    add = parser.add_argument_group(
        "reading the table", "Needed only where the file is ambiguous; a message then says which."
    ).add_argument
    add("--x", metavar="COLUMN", help="the column of x: its name, or its number from 1")
    add("--y", metavar="COLUMN", help="the column of y")
    add("--d", metavar="COLUMN", help="a column of slopes, which are kept exactly")
    add("--hidden", metavar="COLUMN", help="a hidden variable of y's shape; needs --roughness")
    add("--sheet", metavar="SHEET", help="the sheet of a workbook, by name or number")
    add("--header", metavar="ROW", type=int, help="the row of the column names; 0 for none")
    add(
        "--skip",
        metavar="ROWS",
        type=_row_ranges,
        action="extend",
        default=[],
        help="rows to leave out, as in 7,12-15,40-",
    )
    add("--skip-missing", action="store_true", help="leave out rows that lack a value")
    add(
        "--missing",
        metavar="VALUE",
        action="append",
        default=[],
        help="leave out rows that hold this marker, such as -999; may be repeated",
    )
    add("--transpose", action="store_true", help="x and y are rows of the file, not columns")
    add("--sort", action="store_true", help="sort the rows by x")
    add("--delimiter", metavar="MARK", type=_delimiter, help=f"{', '.join(DELIMITERS)}, or a mark")
    add("--decimal", metavar="MARK", type=_decimal_mark, help="the decimal mark: point or comma")
    add(
        "--dates",
        choices=("dmy", "mdy", "ymd", "none"),
        help="the order of day, month and year in x; none if x holds plain numbers",
    )
    add("--times", choices=("hh:mm", "mm:ss"), help="what a time such as 1:30 in x means")
    add("--encoding", metavar="NAME", help="the text encoding, such as cp1251")


def is_delimiter(mark: str) -> bool:
    """Whether cells can be parted by this mark."""
    return len(mark) == 1 and not mark.isalnum() and mark not in '"\r\n'


def _row_ranges(text: str) -> list[tuple[int, float]]:
    ranges = []
    for part in text.split(","):
        match = re.fullmatch(r"(\d{1,12})(?:-(\d{0,12}))?", part.strip())
        if match:
            first = int(match[1])
            last = first if match[2] is None else int(match[2]) if match[2] else math.inf
        if not match or not 1 <= first <= last:
            raise argparse.ArgumentTypeError(f"{quoted(part)} is not like 7, 12-15 or 40-")
        ranges.append((first, last))
    return ranges


def _delimiter(text: str) -> str:
    mark = (DELIMITERS | {"\\t": "\t"}).get(text.lower(), text)
    if not is_delimiter(mark):
        raise argparse.ArgumentTypeError(f"give {', '.join(DELIMITERS)}, or one punctuation mark")
    return mark


def _decimal_mark(text: str) -> str:
    mark = {"point": ".", "dot": ".", "comma": ","}.get(text.lower(), text)
    if mark not in (".", ","):
        raise argparse.ArgumentTypeError("give point or comma")
    return mark
