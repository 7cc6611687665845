"""From the chosen cells to exact columns, with their labels, in the order of x."""

import operator
import re
from itertools import pairwise
from typing import NamedTuple

from rcfif_sym.errors import InputError
from rcfif_sym.numbers import Exact, quoted
from rcfif_sym.table.calendar import Calendar
from rcfif_sym.table.cells.clock import is_time, read_times
from rcfif_sym.table.cells.dates import holds_dates, read_dates
from rcfif_sym.table.cells.missing import marked_rows, note_markers, without_gaps, without_marked
from rcfif_sym.table.cells.numerals import Convention, read_numbers
from rcfif_sym.table.cells.tenors import is_tenor, read_tenors
from rcfif_sym.table.options import Options
from rcfif_sym.table.rows import Cells

_DATE_NAME = re.compile("date|datum|fecha|day|month|time|zeit", re.IGNORECASE)
#: What a name says of the way its times are written; they are read as seconds.
_FORM_OF_TIMES = re.compile(r" ?[(\[](?:[^:]*:.*|h|min|s|sec)[)\]]$")


class Heading(NamedTuple):
    """What stands above a column. Either may be empty."""

    name: str
    unit: str

    def label(self, unit: str) -> str:
        """The label of an axis; `unit` is the one that the cells turned out to have."""
        name = " ".join((_FORM_OF_TIMES.sub("", self.name) if unit == "s" else self.name).split())
        # R's <dbl> is a type.
        unit = unit or self.unit.strip("()[]-–— ") * (not self.unit.startswith("<"))
        return f"{name} ({unit})" if name and unit and unit != name else name or unit


class Values(NamedTuple):
    """Exact columns, and the cells that x was read from."""

    columns: dict[str, list[Exact]]
    x_cells: Cells
    labels: dict[str, str]
    calendar: Calendar | None


def read_values(
    cells: dict[str, Cells],
    headings: dict[str, Heading],
    convention: Convention,
    options: Options,
    calendar: Calendar | None,
    notes: list[str],
) -> Values:
    """The rows that lack no value. Dates count as in `calendar`, if there is one."""
    cells = without_gaps(cells, options, notes)
    said: list[str] = []
    x, unit, dated = _read_x(cells["x"], headings["x"], options, convention, calendar, said)
    columns, units = {"x": x}, {"x": unit}
    for role in list(cells)[1:]:
        columns[role], units[role] = read_numbers(cells[role], convention, said)
    # Counts of days or seconds are not what the file holds, so no marker can mean them.
    counted = unit[:1].isalpha()
    numbers = {role: columns[role] for role in cells if role != "x" or not counted}
    if marked := marked_rows(numbers, cells["x"].rows, options):
        cells = without_marked(cells, marked, notes)
        return read_values(cells, headings, convention, options, calendar, notes)
    notes += said
    for role, column in numbers.items():
        note_markers(cells[role], column, notes)
    # Spreadsheets count days from 1900; these counts are the years 1968 to 2105.
    if (
        "x" in numbers
        and _DATE_NAME.search(headings["x"].name)
        and min(x) > 25_000
        and max(x) < 75_000
    ):
        notes.append(
            f"{cells['x'].place(0)}; read it and its like as plain numbers. If they are a"
            " spreadsheet's dates, format the column as dates there"
        )
    labels = {role: text for role in "xy" if (text := headings[role].label(units[role]))}
    return Values(columns, cells["x"], labels | (dated.labels if dated else {}), dated)


def in_order(values: Values, options: Options, notes: list[str]) -> Values:
    """Two or more points, in increasing order of x."""
    x, cells = values.columns["x"], values.x_cells
    if len(x) > 1 and all(map(operator.lt, x, x[1:])):
        return values
    order = _increasing_order(x, cells, options, notes)
    columns = {role: [column[i] for i in order] for role, column in values.columns.items()}
    cells = Cells("x", [cells.texts[i] for i in order], [cells.rows[i] for i in order])
    return values._replace(columns=columns, x_cells=cells)


def _read_x(
    cells: Cells,
    heading: Heading,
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
    if is_time(cells.texts[0]):
        return (
            read_times(cells, f"{heading.name} ({heading.unit})", options.times, notes),
            "s",
            None,
        )
    if options.times:
        raise InputError(f"--times is for times such as 1:30, but in {cells.place(0)}")
    if is_tenor(cells.texts[-1]) and any(map(is_tenor, cells.texts[:2])):
        return *read_tenors(cells, notes), None
    return *read_numbers(cells, convention, notes), None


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
    else:
        i = rises.index(2 * sum(rises) < len(rises)) + 1
        if not options.sort:
            raise InputError(
                f"x is unsorted: {quoted(cells.texts[i])} in row {cells.rows[i]} follows"
                f" {quoted(cells.texts[i - 1])} in row {cells.rows[i - 1]}. If that is no slip,"
                " --sort puts the rows in order"
            )
        notes.append("sorted the rows by x")
    return order
