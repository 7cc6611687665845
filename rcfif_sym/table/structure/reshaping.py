"""Tables in other arrangements: a row for each quantity, or a date and its time in two columns."""

import math
import re
from dataclasses import replace
from itertools import takewhile, zip_longest

from rcfif_sym.errors import InputError
from rcfif_sym.table.cells.clock import is_time
from rcfif_sym.table.cells.dates import is_date
from rcfif_sym.table.cells.kinds import is_value_like
from rcfif_sym.table.options import SPACE, Options
from rcfif_sym.table.rows import Grid, Row, bare_name, is_missing, name_rows, note_skipped, sample
from rcfif_sym.table.structure.columns import describe, find_column
from rcfif_sym.table.structure.layout import Layout

#: A table with more lines than this is taken to lie in rows only if the user says so.
_MOST_QUANTITIES = 20
#: The name may share a cell with the first value, as in `x = 0, 1, 2`.
_ASSIGNED = re.compile(r"\s*[:=]\s*")


def upright(grid: Grid, options: Options, notes: list[str]) -> Grid:
    """The grid, transposed if `x,0,1,2` above `y,0,3,4` is how it lies."""
    if len(grid.rows) > _MOST_QUANTITIES and not options.transpose:
        return grid
    lines = [row for row in grid.rows if sum(map(is_value_like, row.cells)) >= 2]
    series = [_named(row, grid.delimiter) for row in lines]
    if not (lines and (options.transpose or _lies_in_rows(grid, lines, series, options))):
        return grid
    if grid.delimiter == SPACE and len(set(map(len, series))) > 1:
        raise InputError(f"{name_rows([row.number for row in lines])} differ in length")
    note_skipped([row for row in grid.rows if row not in lines], "not data", notes)
    note_skipped(grid.comments, "comment", notes)
    meaning = 'a "row" is a column of the file, also for --skip if --transpose is given'
    notes.append(f"the table lies in {name_rows([row.number for row in lines])}; {meaning}")
    columns = (Row(n, list(cells)) for n, cells in enumerate(zip_longest(*series, fillvalue=""), 1))
    rows = [
        r for r in columns if any(r.cells) and not (options.transpose and options.skips(r.number))
    ]
    return Grid(rows, grid.delimiter, hints=[*grid.hints, f"the table lies in rows, so {meaning}"])


def with_times_joined(layout: Layout, options: Options, notes: list[str]) -> Layout:
    """Join a column of times to the dates beside it, unless the dates were meant alone."""
    few = sample(layout.body)
    width = len(few[0].cells)
    neighbours = [(j, k) for j in range(width) for k in (j + 1, j - 1) if 0 <= k < width]
    for j, k in neighbours:
        pairs = [(row.cell(j), row.cell(k)) for row in few]
        if 2 * sum(is_time(time) and is_date(f"{day} {time}") for day, time in pairs) > len(few):
            break
    else:
        return layout
    asked = {"x": options.x, "y": options.y}
    chosen = {r: find_column(layout, r, name) for r, name in asked.items() if name is not None}
    distinct = len({row.cell(j) for row in layout.body}) == len(layout.body)
    if chosen.get("x", j) != j or chosen.get("y") in (j, k) or (chosen and distinct):
        return layout
    notes.append(f"joined the times in {describe(layout, k)} to the dates beside them")

    def with_cell(row: Row, text: str) -> Row:
        return Row(row.number, [{j: text, k: ""}.get(i, c) for i, c in enumerate(row.cells)])

    def joined(row: Row) -> str:
        parts = row.cell(j), row.cell(k)
        return next(filter(is_missing, parts), " ".join(parts))

    body = [with_cell(row, joined(row)) for row in layout.body]
    return replace(layout, body=body, header=with_cell(layout.header, layout.header.cell(j)))


def _named(row: Row, delimiter: str | None) -> list[str]:
    """The cells, with the words of a name such as `time (s) =` as one."""
    name, *value = _ASSIGNED.split(row.cells[0], maxsplit=1)
    if value and name and not is_value_like(name) and is_value_like(value[0]):
        return [name, *value, *row.cells[1:]]
    words = list(takewhile(lambda cell: not (is_value_like(cell) or is_missing(cell)), row.cells))
    if delimiter != SPACE:
        words = words[:1]
    return [" ".join(words).rstrip(" :="), *row.cells[len(words) :]] if words else row.cells


def _lies_in_rows(grid: Grid, lines: list[Row], series: list[list[str]], options: Options) -> bool:
    """Named lines of values, called x and y, or under no header and too long to be points."""
    names = [next(filter(None, cells), "") for cells in series]
    by_number = any(name and name.isdecimal() for name in (options.x, options.y))
    if len(lines) < 2 or any(map(is_value_like, names)) or by_number or options.header is not None:
        return False
    if any(sum(not (is_value_like(c) or is_missing(c)) for c in cells) > 1 for cells in series):
        return False
    count = min(sum(map(is_value_like, cells)) for cells in series)
    above = [row for row in (*grid.rows, *grid.comments) if row.number < lines[0].number]
    # Cut at its spaces, a title may have any number of cells.
    most = count + 1 if grid.delimiter == SPACE else math.inf
    headed = any(count <= sum(map(bool, row.cells)) <= most for row in above)
    called = set(map(bare_name, names))
    if {"x", "y"} <= called and len(lines) <= 3:
        return not headed or count > 2
    # P1 and P2 label points, not quantities.
    kinds = {name.rstrip("0123456789") for name in called}
    return not headed and count > len(lines) == len(kinds)
