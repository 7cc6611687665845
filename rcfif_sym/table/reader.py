"""Reading a file into exact columns, each value with the row that it came from."""

import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

from rcfif_sym.errors import InputError
from rcfif_sym.files import read_bytes, read_stream
from rcfif_sym.numbers import Exact
from rcfif_sym.table.calendar import Calendar
from rcfif_sym.table.cells.numerals import Convention
from rcfif_sym.table.options import Options
from rcfif_sym.table.rows import Cells, Grid, sample
from rcfif_sym.table.structure.alignment import aligned
from rcfif_sym.table.structure.columns import UnknownColumnError, choose_columns, describe
from rcfif_sym.table.structure.layout import find_layout
from rcfif_sym.table.structure.reshaping import upright, with_times_joined
from rcfif_sym.table.text.decoding import decode
from rcfif_sym.table.text.delimited import split_text
from rcfif_sym.table.values import Heading, in_order, read_values
from rcfif_sym.table.workbook.sheets import is_workbook, split_workbook

STANDARD_INPUT = "-"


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
    return _read(path, options, None, ordered=True)


def read_samples(path: str, options: Options, knots: Table) -> Table:
    """Further points, in any order, on the same x axis as `knots`."""
    shared = ("decimal", "dates", "times", "skip_missing", "missing")
    plain = Options(**{name: getattr(options, name) for name in shared})
    try:
        table = _read(path, replace(plain, x=options.x, y=options.y), knots.calendar)
    except UnknownColumnError:
        table = _read(path, plain, knots.calendar)
    if table.calendar != knots.calendar:
        raise InputError(f"x must hold dates in both {knots.name} and {table.name}, or in neither")
    return table


def _read(path: str, options: Options, calendar: Calendar | None, ordered: bool = False) -> Table:
    name = "standard input" if path == STANDARD_INPUT else path
    content = _standard_input() if path == STANDARD_INPUT else read_bytes(path)
    notes: list[str] = []
    hints: list[str] = []
    try:
        with _uncollected():
            # With --transpose, --skip counts the columns of the file.
            lines = replace(options, skip=()) if options.transpose else options
            grid = upright(_split(content, lines, notes), options, notes)
            hints = grid.hints
            cells, names, sources, convention = _chosen_cells(grid, options, notes)
            del content, grid
            values = read_values(cells, names, convention, options, calendar, notes)
            if ordered:
                guess = f"x is {sources['x']}; --x chooses another"
                hints = [*hints, guess] if options.x is None else hints
                values = in_order(values, options, notes)
    except InputError as error:
        raise type(error)(f"{name}: {error}{''.join(f' ({hint})' for hint in hints)}") from error
    rows = values.x_cells.rows
    return Table(name, values.columns, rows, sources, values.labels, values.calendar, notes)


@contextmanager
def _uncollected() -> Iterator[None]:
    """Rows hold no cycles, and looking for some in a million rows would double the time."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


def _standard_input() -> bytes:
    if sys.stdin is None:
        raise InputError("standard input is closed")
    return read_stream(sys.stdin.buffer, "standard input")


def _split(content: bytes, options: Options, notes: list[str]) -> Grid:
    if is_workbook(content):
        if options.delimiter or options.encoding:
            raise InputError("--delimiter and --encoding are for text, but this is a workbook")
        return split_workbook(content, options, notes)
    if options.sheet is not None:
        raise InputError("--sheet is for workbooks, but this is not one")
    return split_text(decode(content, options, notes), options, notes)


def _chosen_cells(
    grid: Grid, options: Options, notes: list[str]
) -> tuple[dict[str, Cells], dict[str, Heading], dict[str, str], Convention]:
    """By x, y and d: the cells, their headings and their columns; and the table's convention."""
    layout = aligned(find_layout(grid, options, notes), grid.delimiter, options, notes)
    layout = with_times_joined(layout, options, notes)
    chosen = choose_columns(layout, options, notes)
    rows = [row.number for row in layout.body]
    everything = (cell for row in sample(layout.body) for cell in row.cells)
    unmarked = (cell for cell in everything if cell not in options.missing)
    return (
        {
            role: Cells(role, [row.cell(j) for row in layout.body], rows)
            for role, j in chosen.items()
        },
        {role: Heading(layout.header.cell(j), layout.units.cell(j)) for role, j in chosen.items()},
        {role: describe(layout, j) for role, j in chosen.items()},
        Convention(unmarked, grid.delimiter, options.decimal),
    )
