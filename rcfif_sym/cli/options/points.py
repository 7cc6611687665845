"""The points of `rcfif eval`: given on the command line, listed in a file, or evenly spaced."""

import csv
import re
import sys
from collections.abc import Iterator

import numpy as np

from rcfif_sym import limits
from rcfif_sym.cli.output.digits import rounded
from rcfif_sym.errors import InputError
from rcfif_sym.files import read_bytes, read_stream
from rcfif_sym.numbers import Exact, exact, quoted, to_float, to_text
from rcfif_sym.spline.curve.queries import rounded_to_ends
from rcfif_sym.spline.hermite import HermiteFIF
from rcfif_sym.spline.logarithmic.curve import LogSpline
from rcfif_sym.table.calendar import Calendar, read_x, show_x
from rcfif_sym.table.cells.clock import DAY
from rcfif_sym.table.cells.dates import is_date
from rcfif_sym.table.options import Options
from rcfif_sym.table.text.decoding import decode

#: A point, and how it is printed.
Point = tuple[Exact, str]

# A damaged or missing number is not to be taken for the name of its column.
_NAME = re.compile(r"(?!(?:nan|na|n/a|inf|infinity|null|none)$)[^\d.+−-]|$", re.IGNORECASE)


def read_cells(path: str, column: str | None) -> list[tuple[str, str]]:
    """The text of each point in a file, with its place. Blank lines and # comments are skipped."""
    name = "standard input" if path == "-" else path
    if path == "-" and sys.stdin is None:
        raise InputError("standard input is closed")
    content = read_stream(sys.stdin.buffer, name) if path == "-" else read_bytes(path)
    try:
        numbered = enumerate(map(str.strip, decode(content, Options(), []).splitlines()), 1)
        lines = {number: line for number, line in numbered if line and line[0] != "#"}
        limits.SAMPLES.check(len(lines), "the number of points")
        if not (cells := _one_column(lines, column) if lines else {}):
            raise InputError("there are no points")
    except InputError as error:
        raise type(error)(f"{name}: {error}") from error
    return [(cell, f"{name}, line {number}") for number, cell in cells.items()]


def _one_column(lines: dict[int, str], column: str | None) -> dict[int, str]:
    top, last = min(lines), lines[max(lines)]
    mark = None if is_date(last) else next((mark for mark in "\t;, " if mark in last), None)
    rows = {number: _cells(line, mark) for number, line in lines.items()}
    has_names = all(_NAME.match(cell) and not is_date(cell) for cell in rows[top])
    width, names = len(rows[top]), rows.pop(top) if has_names else []
    wanted = column or ("1" if width == 1 else "x")
    choices = [*names, *map(str, range(1, width + 1))]
    if wanted not in choices:
        fault = f"there is no column {quoted(column)}" if column else "a line has several cells"
        among = ", ".join(map(quoted, names)) or f"1 to {width}"
        raise InputError(f"{fault}: choose with --column, among {among}")
    for number, row in rows.items():
        if len(row) != width:
            raise InputError(f"line {number} has {len(row)} cells, but line {top} has {width}")
    index = choices.index(wanted) % width
    return {number: row[index] for number, row in rows.items()}


def _cells(line: str, mark: str | None) -> list[str]:
    if mark is None:
        return [line.strip('"')]
    try:
        row = next(csv.reader([line], delimiter=mark, skipinitialspace=True))
    except csv.Error as error:
        raise InputError(f"{quoted(line)} cannot be split into cells: {error}") from error
    return [cell.strip() for cell in row]


def read_point(
    spline: HermiteFIF | LogSpline,
    digits: int,
    calendar: Calendar | None,
    mode: str,
    text: str,
    place: str,
) -> Point:
    """One point. Beyond the knots it is refused if `mode` is "raise"."""
    x = read_x(text, place, calendar)
    calendar = calendar if calendar and is_date(text.strip()) else None
    first, last = spline.knots[0], spline.knots[-1]
    if mode in ("raise", "nan") and not first <= x <= last and not spline.axis.origin:
        # A program that wrote the points may have rounded an end. The row then shows that end.
        (near,) = rounded_to_ends(np.array([to_float(x)]), 0.0, spline.knots, spline.axis.x)
        x = {spline.axis.x[0]: first, spline.axis.x[-1]: last}.get(near, x)
    if mode == "raise" and not first <= x <= last:
        here, start, end = (show_x(end, calendar) for end in (x, first, last))
        raise InputError(
            f"{place}: x = {here} is outside the knots, from {start} to {end};"
            " choose --extrapolate nan, clamp or linear to go beyond them"
        )
    return x, calendar.date(x) if calendar else as_decimal_text(x, digits)


def even_points(
    spline: HermiteFIF | LogSpline, count: int, digits: int, calendar: Calendar | None
) -> Iterator[Point]:
    """An even grid. A rough S′ is sensitive to x, so inner points move to the x that is printed."""
    first, last = spline.knots[0], spline.knots[-1]
    step = (last - first) / (count - 1)
    if calendar:
        tick = calendar.second / 10 ** _decades(1000 * calendar.second / step)
        with_time = (step / calendar.second) % DAY != 0
    else:
        # Far from the origin, the leading digits do not tell the points apart.
        digits += _decades(max(abs(first), abs(last)) / (last - first))
    for k in range(count):
        x, inner = first + k * step, 0 < k < count - 1
        if calendar:
            x = first + round(k * step / tick) * tick if inner else x
            yield x, calendar.date(x, with_time)
        else:
            text = as_decimal_text(x, digits)
            yield exact(text) if inner else x, text


def _decades(ratio: Exact) -> int:
    """The least k ≥ 0 with 10^k ≥ ratio."""
    return 0 if ratio <= 1 else len(to_text(exact(int(-(-ratio // 1)) - 1)))


def as_decimal_text(x: Exact, digits: int) -> str:
    """x in full if it is a decimal, else rounded: programs that read CSV know no fractions."""
    text = to_text(x)
    return rounded(x, digits) if "/" in text else text
