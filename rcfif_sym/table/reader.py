"""Reading a file into exact columns, each value with the row that it came from."""

import re
import sys
from dataclasses import dataclass, replace
from itertools import pairwise

from rcfif_sym.errors import InputError
from rcfif_sym.files import read_bytes, read_stream
from rcfif_sym.numbers import Exact, quoted
from rcfif_sym.table.alignment import aligned
from rcfif_sym.table.calendar import Calendar
from rcfif_sym.table.columns import UnknownColumnError, choose_columns, describe
from rcfif_sym.table.dates import clock_seconds, holds_dates, read_dates, read_times
from rcfif_sym.table.decoding import decode
from rcfif_sym.table.delimited import split_text
from rcfif_sym.table.layout import Layout, find_layout
from rcfif_sym.table.numerals import Convention, read_numbers
from rcfif_sym.table.options import Options
from rcfif_sym.table.rows import Cells, Grid, Row, is_missing, name_rows, sample
from rcfif_sym.table.workbook import is_workbook, split_workbook

STANDARD_INPUT = "-"

_DATE_NAME = re.compile("date|datum|fecha|day|month|time|zeit", re.IGNORECASE)


@dataclass(frozen=True)
class Table:
    """The exact columns of a file."""

    name: str
    #: The values of x, y and perhaps d, by those letters.
    columns: dict[str, list[Exact]]
    #: The file's row of each value.
    rows: list[int]
    #: Which column each letter was read from, for a message.
    sources: dict[str, str]
    #: What a model keeps: the names of the axes and, for dates, the origin and the unit.
    labels: dict[str, str]
    calendar: Calendar | None
    #: What was skipped or reinterpreted.
    notes: list[str]


def read_table(path: str, options: Options) -> Table:
    """The points to interpolate: two or more, in increasing order of x."""
    table, x_cells = _read(path, options, None)
    try:
        order = _increasing_order(table.columns["x"], x_cells, options, table.notes)
    except InputError as error:
        guess = f" (x is {table.sources['x']}; --x chooses another)" if options.x is None else ""
        raise InputError(f"{table.name}: {error}{guess}") from error
    columns = {role: [values[i] for i in order] for role, values in table.columns.items()}
    return replace(table, columns=columns, rows=[table.rows[i] for i in order])


def read_samples(path: str, options: Options, knots: Table) -> Table:
    """Further points, in any order, on the same x axis as `knots`."""
    plain = Options(decimal=options.decimal, dates=options.dates, skip_missing=options.skip_missing)
    try:
        table, _ = _read(path, replace(plain, x=options.x, y=options.y), knots.calendar)
    except UnknownColumnError:
        table, _ = _read(path, plain, knots.calendar)
    if table.calendar != knots.calendar:
        raise InputError(f"x must hold dates in both {knots.name} and {table.name}, or in neither")
    return table


def _read(path: str, options: Options, calendar: Calendar | None) -> tuple[Table, Cells]:
    name = "standard input" if path == STANDARD_INPUT else path
    content = _standard_input() if path == STANDARD_INPUT else read_bytes(path)
    try:
        return _parse(content, name, options, calendar)
    except InputError as error:
        raise type(error)(f"{name}: {error}") from error


def _standard_input() -> bytes:
    if sys.stdin is None:
        raise InputError("standard input is closed")
    return read_stream(sys.stdin.buffer, "standard input")


def _parse(
    content: bytes, name: str, options: Options, calendar: Calendar | None
) -> tuple[Table, Cells]:
    notes: list[str] = []
    grid = _split(content, options, notes)
    layout = aligned(find_layout(grid, options, notes), grid.delimiter, options)
    chosen = choose_columns(layout, options, notes)
    body = _complete_rows(layout.body, chosen, options, notes)
    rows = [row.number for row in body]
    cells = {role: Cells(role, [row.cells[j] for row in body], rows) for role, j in chosen.items()}
    everything = (cell for row in sample(body) for cell in row.cells)
    convention = Convention(everything, grid.delimiter, options.decimal)
    x, x_unit, calendar = _read_x(cells["x"], options, convention, calendar, notes)
    columns, units = {"x": x}, {"x": x_unit}
    for role in list(cells)[1:]:
        columns[role], units[role] = read_numbers(cells[role], convention, notes)
    if not calendar and _may_be_serial_dates(layout.header.cell(chosen["x"]), columns["x"]):
        notes.append(
            f"{cells['x'].place(0)}; read it and its like as plain numbers. If they are a"
            " spreadsheet's dates, format the column as dates there"
        )
    labels = {role: text for role in "xy" if (text := _label(layout, chosen[role], units[role]))}
    labels |= calendar.labels if calendar else {}
    sources = {role: describe(layout, j) for role, j in chosen.items()}
    return Table(name, columns, rows, sources, labels, calendar, notes), cells["x"]


def _read_x(
    cells: Cells,
    options: Options,
    convention: Convention,
    calendar: Calendar | None,
    notes: list[str],
) -> tuple[list[Exact], str, Calendar | None]:
    """The values, their unit, and the calendar if they stand for dates."""
    if holds_dates(cells, options.dates):
        moments = read_dates(cells, options.dates, notes)
        calendar = calendar or Calendar.spanning(moments)
        return calendar.count(moments, "x"), str(calendar), calendar
    if clock_seconds(cells.texts[0]) is not None:
        return read_times(cells, notes), "s", None
    return *read_numbers(cells, convention, notes), None


def _split(content: bytes, options: Options, notes: list[str]) -> Grid:
    if is_workbook(content):
        if options.delimiter or options.encoding:
            raise InputError("--delimiter and --encoding are for text, but this is a workbook")
        return split_workbook(content, options, notes)
    if options.sheet is not None:
        raise InputError("--sheet is for workbooks, but this is not one")
    return split_text(decode(content, options, notes), options, notes)


def _complete_rows(
    body: list[Row], chosen: dict[str, int], options: Options, notes: list[str]
) -> list[Row]:
    gaps = {
        row.number: (role, row.cell(j))
        for role, j in reversed(chosen.items())
        for row in body
        if is_missing(row.cell(j))
    }
    if len(gaps) == len(body):
        raise InputError(f"every row lacks a value; row {min(gaps)} lacks {gaps[min(gaps)][0]}")
    if gaps and not options.skip_missing:
        role, cell = gaps[min(gaps)]
        raise InputError(
            f"row {min(gaps)}: {role} is missing ({quoted(cell) if cell else 'the cell is empty'})."
            f" Fill it in, or leave out {name_rows(sorted(gaps))} with --skip-missing"
        )
    if gaps:
        notes.append(f"skipped {name_rows(sorted(gaps))} (a value is missing)")
    return [row for row in body if row.number not in gaps]


def _may_be_serial_dates(name: str, x: list[Exact]) -> bool:
    """Spreadsheets count days from 1900; these counts are the years 1968 to 2105."""
    return _DATE_NAME.search(name) is not None and min(x) > 25_000 and max(x) < 75_000


def _label(layout: Layout, column: int, unit: str) -> str:
    name = " ".join(layout.header.cell(column).split())
    unit = unit or layout.units.cell(column).strip("()[]-–— ")
    return f"{name} ({unit})" if name and unit and unit != name else name or unit


def _increasing_order(
    x: list[Exact], cells: Cells, options: Options, notes: list[str]
) -> list[int]:
    if len(x) < 2:
        raise InputError(f"a fit needs at least 2 rows of data, but row {cells.rows[0]} is alone")
    order = sorted(range(len(x)), key=x.__getitem__)
    for i, j in pairwise(order):
        if x[i] == x[j]:
            raise InputError(
                f"x is repeated: rows {cells.rows[i]} and {cells.rows[j]} both have"
                f" {quoted(cells.texts[j])}. A curve has one y for each x: merge the rows, or"
                f" leave one out with --skip {cells.rows[j]}"
            )
    rises = [before < after for before, after in pairwise(x)]
    if not any(rises):
        notes.append("x decreases down the table; read the rows in reverse")
    elif not all(rises):
        i = rises.index(2 * sum(rises) < len(rises)) + 1
        if not options.sort:
            raise InputError(
                f"x is unsorted: {quoted(cells.texts[i])} in row {cells.rows[i]} follows"
                f" {quoted(cells.texts[i - 1])} in row {cells.rows[i - 1]}. If that is no slip,"
                " --sort puts the rows in order"
            )
        notes.append("sorted the rows by x")
    return order
