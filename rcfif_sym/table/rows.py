"""Rows of text, and how messages speak of them."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

from rcfif_sym.errors import InputError
from rcfif_sym.numbers import quoted

Item = TypeVar("Item")

_SAMPLE_SIZE = 600
_MOST_LISTED = 8
_ERROR = re.compile(r"#n/a|#[a-z/0]+[!?]|#nv|(?-i:Err:\d+)", re.IGNORECASE)
_MISSING = re.compile(
    rf"|n/?a|n\.[ad]\.?|nan|nat|<na>|null|none|nil|missing|[-–—.?]+|#{{3,}}|{_ERROR.pattern}",
    re.IGNORECASE,
)
_RULE = re.compile(r"(?=.*[-=_]{3})[-=_+:|]++")
_UNIT_IN_NAME = re.compile(r" ?[(\[].*")


class Row(NamedTuple):
    """Trimmed cells, with the number that an editor or a spreadsheet shows beside them."""

    number: int
    cells: list[str]

    def cell(self, column: int) -> str:
        """One cell; empty beyond the end of the row."""
        return self.cells[column] if column < len(self.cells) else ""


#: In place of a header or a row of units that a table does not have.
NO_ROW = Row(0, [])


class Stored(str):
    """A number that a workbook stores as a number, so that its point is surely a decimal point."""


@dataclass
class Grid:
    """The rows of a file that are not empty, and apart from them its comments."""

    rows: list[Row]
    #: None for a workbook.
    delimiter: str | None = None
    comments: list[Row] = field(default_factory=list)
    #: What a reader must know to understand any refusal of these rows.
    hints: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Cells:
    """One column of the data. `role` is x, y or d."""

    role: str
    texts: list[str]
    rows: list[int]

    def place(self, i: int) -> str:
        """The start of a message about one cell."""
        return f"row {self.rows[i]}: {self.role} is {quoted(self.texts[i])}"

    def unreadable(self, i: int, cause: str) -> InputError:
        """The error for a cell that has no reading."""
        row = self.rows[i]
        hint = f", or use --header {row} if it names the columns" if i == 0 else ""
        return InputError(
            f"{self.place(i)}, {cause}. Correct the row or leave it out with --skip {row}{hint}"
        )


def is_missing(cell: str) -> bool:
    """Whether a cell is empty, a mark for a missing value, or a spreadsheet's error."""
    return _MISSING.fullmatch(cell) is not None


def is_error(cell: str) -> bool:
    """Whether a cell is a spreadsheet's error, such as #REF!."""
    return _ERROR.fullmatch(cell) is not None


def is_rule(row: Row) -> bool:
    """Whether a row is a ruled line, or holds nothing."""
    return all(map(_RULE.fullmatch, filter(None, row.cells)))


def folded(name: str) -> str:
    """A name without its letter case, spacing and Unicode spelling."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def bare_name(name: str) -> str:
    """A `folded` name without its unit in brackets."""
    return _UNIT_IN_NAME.sub("", folded(name))


def sample(items: Sequence[Item]) -> Sequence[Item]:
    """A bounded number of items, evenly spread, from which to judge a table's form."""
    return items[:: len(items) // _SAMPLE_SIZE + 1]


def listed(words: Sequence[str]) -> str:
    """Words joined by commas; only the first few if there are many."""
    more = f" and {len(words) - _MOST_LISTED:,} more" if len(words) > _MOST_LISTED else ""
    return ", ".join(words[:_MOST_LISTED]) + more


def name_rows(numbers: Sequence[int]) -> str:
    """Increasing row numbers for a message, as in "rows 1-3, 7"."""
    runs: list[list[int]] = []
    for number in numbers:
        if runs and runs[-1][1] == number - 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    spans = [str(first) if first == last else f"{first}-{last}" for first, last in runs]
    return f"{'row' if len(numbers) == 1 else 'rows'} {listed(spans)}"


def note_skipped(rows: Sequence[Row], why: str, notes: list[str]) -> None:
    """Say which rows were skipped, if any, and what the first of them holds."""
    if rows:
        text = " ".join(filter(None, rows[0].cells))
        content = f": {quoted(text)}{', ...' * (len(rows) > 1)}" if text else ""
        notes.append(f"skipped {name_rows([row.number for row in rows])} ({why}){content}")
