"""Telling the data from the title, header, units, comments, totals and footer around them."""

import re
from bisect import bisect
from collections import Counter
from dataclasses import dataclass

from rcfif_sym.errors import InputError
from rcfif_sym.numbers import quoted
from rcfif_sym.table.cells.kinds import is_value, is_value_like
from rcfif_sym.table.options import SPACE, Options
from rcfif_sym.table.rows import (
    NO_ROW,
    Grid,
    Row,
    folded,
    is_error,
    is_missing,
    is_rule,
    name_rows,
    note_skipped,
    sample,
)
from rcfif_sym.table.structure.headers import (
    announced_header,
    commented_header,
    is_units,
    names_in,
    note_possible_names,
)

_TOTAL = r"(?:grand |sub)?totals?|sum|summe|gesamt|totale?|totaal|somme|suma|итого|合计|合計"
_STATISTIC = r"mean|average|avg|median|min(?:imum)?|max(?:imum)?|count|std|stdev|sd|mittelwert"


@dataclass
class Layout:
    """The data rows of a table, and the name and unit of each column; a name may be empty."""

    body: list[Row]
    header: Row
    units: Row


def find_layout(grid: Grid, options: Options, notes: list[str]) -> Layout:
    """A row that may be damaged data stays in the body, so that reading it fails in the open."""
    odd = [row for row in grid.rows if not row.cells[-1][-1:].isdigit()]
    rows = _without(grid.rows, list(filter(is_rule, odd)), "ruled line", notes)
    rows = _without(rows, list(filter(_holds_only_errors, odd)), "errors, and no value", notes)
    header = announced_header(grid, options) if options.header is None else _given(grid, options)
    top = bisect(rows, header.number, key=lambda row: row.number)
    columns = _value_columns(rows[top:], options)
    start = top + _first_data_row(grid, rows[top:], columns, options)
    above, body = rows[:start], rows[start:]
    if options.header:
        names = names_in(header, len(body[0].cells), grid.delimiter)
        header = Row(header.number, names or header.cells)
    elif options.header is None and header is NO_ROW:
        header = _choose_header(above, columns, options) or NO_ROW
        wordy = grid.delimiter == SPACE and all(len(header.cells) > len(row.cells) for row in body)
        if wordy or header is NO_ROW:
            header = commented_header(grid, body[0])
    units = next((row for row in above if 0 < header.number < row.number), NO_ROW)
    above = [row for row in above if row.number not in (header.number, units.number)]
    comments = [row for row in grid.comments if row.number != header.number]
    note_skipped(above, "above the data", notes)
    note_skipped([units] if units.cells else [], "units, or more of the header", notes)
    note_skipped(comments, "comment", notes)
    early = [row for row in comments if row.number < body[0].number]
    if options.x is None or options.y is None:
        note_possible_names(above + early, header, len(body[0].cells), notes)
    if not _may_be_data(header, columns):
        again = [row for row in body[1:] if row.cells == header.cells]
        body = _without(body, again, "header again", notes)
    end = len(body)
    while end > 1 and _is_footer(body[end - 1], columns):
        end -= 1
    note_skipped(body[end:], "below the data", notes)
    _note_empty_rows(grid, body[:end], options, notes)
    return Layout(body[:end], header, units)


def _without(rows: list[Row], unwanted: list[Row], why: str, notes: list[str]) -> list[Row]:
    note_skipped(unwanted, why, notes)
    numbers = {row.number for row in unwanted}
    return [row for row in rows if row.number not in numbers] if numbers else rows


def _holds_only_errors(row: Row) -> bool:
    """As formulas leave a row, when they are filled down past the end of the data."""
    return sum(map(is_error, row.cells)) >= 2 and not any(map(is_value, row.cells))


def _given(grid: Grid, options: Options) -> Row:
    if not options.header:
        return NO_ROW
    for row in (*grid.rows, *grid.comments):
        if row.number == options.header:
            return row
    raise InputError(f"--header {options.header} names a row that is empty, skipped or not there")


def _value_columns(rows: list[Row], options: Options) -> list[int]:
    """The columns in which most data rows have a value."""
    if not rows:
        raise InputError(f"there are no data{' in the rows that are left' * bool(options.skip)}")
    for test, least in ((is_value, 2), (is_value_like, 1)):
        found = ([j for j, cell in enumerate(row.cells) if test(cell)] for row in sample(rows))
        if data := [columns for columns in found if len(columns) >= least]:
            counts = Counter(j for columns in data for j in columns)
            most = max(counts.values())
            return sorted(j for j, count in counts.items() if 2 * count >= most)
    raise InputError(
        f"there are no rows of numbers; row {rows[-1].number} holds"
        f" {quoted(' '.join(rows[-1].cells))}"
    )


def _may_be_data(row: Row, columns: list[int]) -> bool:
    cells = [cell for j in columns if (cell := row.cell(j)).strip("-–—")]
    damaged = all(is_value_like(cell) or is_missing(cell) for cell in cells)
    return bool(cells) and (damaged or any(map(is_value, cells)))


def _first_data_row(grid: Grid, rows: list[Row], columns: list[int], options: Options) -> int:
    """The first complete row, or the first of the incomplete ones just above it."""
    if options.header is not None:
        data = (i for i, row in enumerate(rows) if not options.header or _may_be_data(row, columns))
        return next(data, 0)
    complete = (all(is_value_like(row.cell(j)) for j in columns[:2]) for row in rows)
    start = next((i for i, found in enumerate(complete) if found), len(rows) - 1)
    while start and _may_be_data(rows[start - 1], columns):
        # Export details such as `Serial,10234` may stand above a header that starts with #.
        labelled = not is_value_like(rows[start - 1].cell(columns[0]))
        below_header = labelled and bool(commented_header(grid, rows[start]).cells)
        if below_header or _names_columns(rows[start - 1], options):
            break
        start -= 1
    return start


def _names_columns(row: Row, options: Options) -> bool:
    return folded(next(iter(options.column_names), "x")) in map(folded, row.cells)


def _choose_header(above: list[Row], columns: list[int], options: Options) -> Row | None:
    """The lowest row that names the columns asked for; else the lowest that is not units."""
    asked = [row for row in above if len(row.cells) > 1 and _names_columns(row, options)]
    numeric = [row for row in above if _may_be_data(row, columns) and row not in asked]
    floor = numeric[-1].number if numeric else 0
    named = [row for row in above if row.number > floor and any(map(row.cell, columns[1:]))]
    if numeric and not named and is_value(numeric[-1].cell(columns[0])):
        raise InputError(
            f"row {above[-1].number} holds text, but row {floor} above it may be data."
            f" Leave out what is not data, as with --skip {floor}-{above[-1].number}"
        )
    words = [row for row in named if not is_units(map(row.cell, columns))]
    return next(reversed([row for row in asked if row.number > floor] or words or named), None)


def _is_footer(row: Row, columns: list[int]) -> bool:
    j, label = next((j, folded(cell)) for j, cell in enumerate(row.cells) if cell)
    # Among the labels of a text column, "max" may well be the name of a data row.
    words = f"{_TOTAL}|{_STATISTIC}" if j in columns else _TOTAL
    return bool(re.match(rf"(?:{words})\b", label)) or not _may_be_data(row, columns)


def _note_empty_rows(grid: Grid, body: list[Row], options: Options, notes: list[str]) -> None:
    if body[-1].number - body[0].number < len(body):
        return
    filled = {row.number for row in (*grid.rows, *grid.comments)}
    inner = range(body[0].number, body[-1].number)
    if empty := [number for number in inner if number not in filled and not options.skips(number)]:
        notes.append(f"skipped {name_rows(empty)} (no row of data starts there)")
