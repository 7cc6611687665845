"""Names of columns that stand behind a label or in a comment, and lines that may hold some."""

import re
from collections.abc import Iterable
from itertools import islice, pairwise

from rcfif_sym.numbers import quoted
from rcfif_sym.table.cells.kinds import has_two_values, is_value
from rcfif_sym.table.options import SPACE, Options
from rcfif_sym.table.rows import NO_ROW, Grid, Row, bare_name, is_rule

_UNIT = re.compile(
    r"[(\[<].*[)\]>]|[-–—%$€£]*|°.?|[^\s/]+/\S+"
    r"|[kMGcdmµμunp]?(?:[smgAVWJKNLl]|Hz|Pa|mol|bar|eV)[²³23]?|[hm]+:[ms:.]+"
    r"|(?:sec|second|min|minute|h|hr|hour|d|day|week|month|yr|year|unit|count)s?|ppm|dB|USD|EUR"
)
_LABEL = re.compile(r"[^\W\d][\w ]*?\s*[:=][\s,;|]*")
_LIST_OF_NAMES = re.compile(
    r"(?:data|col(?:umn)?s?|fields?|variables?|names|headers?|labels)(?: \w+)?\s*[:=]",
    re.IGNORECASE,
)
#: What may part the names, whatever parts the data. A unit in brackets stays with its name.
_GAPS = (r"\s*[,;|\t]\s*", r"(?<!\s)\s++(?![(\[])")
_SPEAKS_OF_COLUMNS = re.compile(r"(?<![\w'’-])(?:[xy]|col(?:umn)?s?\d*)(?![\w'’-])", re.IGNORECASE)
_MOST_MENTIONED = 4
_LONGEST_PREAMBLE = 10_000


def is_units(cells: Iterable[str]) -> bool:
    """Whether cells are units, and so not names."""
    return all(map(_UNIT.fullmatch, cells))


def announced_header(grid: Grid, options: Options) -> Row:
    """A line such as `Data: y x` or `# y x` above the data, where no plain header is nearer."""
    twins = (
        row
        for row, below in pairwise(islice(grid.rows, _LONGEST_PREAMBLE))
        if len(row.cells) == len(below.cells)
    )
    first = next(
        (row for row in twins if has_two_values(row) and is_value(_first_cell(row))), NO_ROW
    )
    plain = [row for row in grid.rows[: first.number] if row.number < first.number]
    comments = [row for row in grid.comments if row.number < first.number]
    wanted = set(map(bare_name, options.column_names))
    lines = sorted((row for row in plain + comments if not is_rule(row)), reverse=True)
    for row in lines:
        names, text = names_in(row, len(first.cells), grid.delimiter), _text(row, grid.delimiter)
        # Farther up, "Data:" is more likely to say where they came from.
        near = row is lines[0] or not text.lower().startswith("data")
        if not names:
            continue
        if names == row.cells and row in plain:
            if not is_units(names):
                break
        elif (
            (near and _LIST_OF_NAMES.match(text))
            or {"x", "y"} <= set(map(bare_name, names))
            or (wanted and wanted <= set(map(bare_name, names)))
        ):
            return Row(row.number, names)
    return NO_ROW


def commented_header(grid: Grid, first: Row) -> Row:
    """The last comment above the data, if it has a name for each column, as NumPy writes it."""
    found = NO_ROW
    for row in reversed([row for row in grid.comments if row.number < first.number]):
        if is_rule(row):
            continue
        if len(row.cells) != len(first.cells) or any(map(is_value, row.cells)):
            break
        found = row
        if not is_units(row.cells):
            break
    between = (found.number < row.number < first.number for row in grid.rows[: first.number])
    return NO_ROW if any(between) else found


def names_in(row: Row, width: int, delimiter: str | None) -> list[str]:
    """The `width` names that a line holds, behind a label if it has one; else none."""
    text = _text(row, delimiter)
    label = _LABEL.match(text)
    readings = [re.split(gap, text[label.end() if label else 0 :]) for gap in _GAPS]
    if not (label and _LIST_OF_NAMES.match(text)):
        readings.insert(0, row.cells)
    fitting = (names for names in readings if len(names) == width)
    return next((names for names in fitting if not any(map(is_value, names))), [])


def note_possible_names(skipped: list[Row], header: Row, width: int, notes: list[str]) -> None:
    """Quote the skipped lines that may say which column is which, unless the header has."""
    if {"x", "y"} <= set(map(bare_name, header.cells)):
        return
    lines = sorted(row for row in skipped if not is_rule(row))
    telling = [row for row in lines if _SPEAKS_OF_COLUMNS.search(" ".join(row.cells))]
    if not header.cells:
        listing = [row for row in lines if names_in(row, width, SPACE)]
        telling += [row for row in listing + lines[-1:] if row not in telling]
    for row in sorted(telling)[-_MOST_MENTIONED:]:
        notes.append(
            f"row {row.number} may name the columns, but was not used:"
            f" {quoted(_text(row, SPACE))} (--x and --y choose columns by number)"
        )


def _first_cell(row: Row) -> str:
    return next(filter(None, row.cells))


def _text(row: Row, delimiter: str | None) -> str:
    return (delimiter or "\t").join(filter(None, row.cells))
