"""From text to rows: comments, quotes, and finding the delimiter."""

import csv
import re
from collections.abc import Iterator, Sequence

from rcfif_sym.errors import InputError
from rcfif_sym.numbers import quoted
from rcfif_sym.progress import track
from rcfif_sym.table.cells.clock import CLOCK
from rcfif_sym.table.cells.kinds import is_value, is_value_like
from rcfif_sym.table.options import DELIMITERS, SPACE, Options, is_delimiter
from rcfif_sym.table.rows import Grid, Row, is_error, is_missing, sample

Line = tuple[int, str]

_LINE_END = re.compile(r"\r{0,2}\n|\r")
_SEP_LINE = re.compile(r'"?sep=(.)"?[,; \t]*', re.IGNORECASE)
_COMMENT = re.compile(r'\s*(?:"(?=#\s))?(?:#+|%+|//|!|```|~~~)')
_END_COMMENT = re.compile(r"(?<=\d)\s+(?:#(?![A-Z/0]+[!?]|N/A)|//).*")
_STARTS_WITH_NUMBER = re.compile(r"\s*[-+−.]*\d")
#: Several numbers in one cell: the line was cut at the wrong mark.
_TORN = re.compile(r"[-+−\d.eE]*+[\s,;|][-+−\d.eE\s,;|]*+")
#: A quoted text, a date with its time, or a word. A no-break space may set thousands apart.
_WORD = re.compile(
    rf'"([^"]*)"|(\d+[-/.]\d+[-/.]\d+ {CLOCK}\S*|(?:\S|(?<=\d)[\u00a0\u202f](?=\d{{3}}(?!\d)))+)',
    re.IGNORECASE,
)


def split_text(text: str, options: Options, notes: list[str]) -> Grid:
    """The rows of a text table."""
    lines = list(enumerate(_lines(text), 1))
    delimiter = options.delimiter
    if declared := _SEP_LINE.fullmatch(lines[0][1]):
        if not (delimiter or is_delimiter(declared[1])):
            raise InputError(
                f"row 1 names {quoted(declared[1])} as the delimiter, which it cannot be."
                " Remove the row, or name the delimiter with --delimiter"
            )
        delimiter = delimiter or declared[1]
        notes.append("skipped row 1 (Excel's line that names the delimiter)")
        del lines[0]
    content, comments = _set_comments_apart(lines, options, notes)
    delimiter = delimiter or _find_delimiter(content)
    rows = [row for row in _rows(content, delimiter) if any(row.cells)]
    if delimiter == SPACE and rows:
        _mend_names(rows, content)
    _name_row_labels(rows, dict(content[:2]))
    return Grid(rows, delimiter, [Row(n, _cells(line, delimiter)) for n, line in comments])


def _lines(text: str) -> list[str]:
    simple = text.replace("\r\n", "\n")
    return _LINE_END.split(text) if "\r" in simple else simple.split("\n")


def _set_comments_apart(
    lines: list[Line], options: Options, notes: list[str]
) -> tuple[list[Line], list[Line]]:
    content, comments, cut = [], [], 0
    for numbered in lines:
        number, line = numbered
        if not line or line.isspace() or (options.skip and options.skips(number)):
            continue
        marker = not line[0].isdigit() and _COMMENT.match(line)
        if marker and not _starts_with_error_cell(line):
            comments.append((number, line[marker.end() :]))
            continue
        if ("#" in line or "//" in line) and '"' not in line and _STARTS_WITH_NUMBER.match(line):
            line, found = _END_COMMENT.subn("", line)
            numbered, cut = (number, line), cut or found * number
        content.append(numbered)
    if cut:
        notes.append(f"skipped comments at the ends of rows, first in row {cut}")
    return content, comments


def _starts_with_error_cell(line: str) -> bool:
    """Whether the # belongs to a cell such as #N/A, or to the #### of a column too narrow."""
    first, *others = re.split(r"[,;|\s]+", line.strip())
    return is_missing(first) and bool(others) and (is_value(others[0]) or is_error(others[0]))


def _rows(lines: list[Line], delimiter: str) -> Iterator[Row]:
    tracked = track(lines, "Reading the table")
    if delimiter == SPACE:
        yield from (Row(number, _cells(line, SPACE)) for number, line in tracked)
        return
    if not any('"' in line for _, line in lines):
        yield from (Row(n, [*map(str.strip, line.split(delimiter))]) for n, line in tracked)
        return
    texts = (line + "\n" for _, line in tracked)
    reader = csv.reader(texts, delimiter=delimiter, skipinitialspace=True)
    start = 0
    try:
        for cells in reader:
            for number, line in lines[start + 1 : reader.line_num]:
                if _is_data(_cells(line, delimiter)):
                    raise InputError(
                        f"row {lines[start][0]} opens a quotation mark that is not closed before"
                        f" row {number}, which looks like data. Close it or remove it"
                    )
            yield Row(lines[start][0], [cell.strip() for cell in cells])
            start = reader.line_num
    except csv.Error as error:
        raise InputError(
            f"row {lines[start][0]} has an open quotation mark or a huge cell ({error})"
        ) from error


def _cells(line: str, delimiter: str) -> list[str]:
    """The cells of one line by itself."""
    if delimiter == SPACE:
        if line.isascii() and '"' not in line and ":" not in line:
            return line.split()
        return [match[2] or match[1].strip() for match in _WORD.finditer(line)]
    reader = csv.reader(
        [line[: csv.field_size_limit()]], delimiter=delimiter, skipinitialspace=True
    )
    return [cell.strip() for cell in next(reader, [])]


def _is_data(cells: list[str]) -> bool:
    others = [cell for cell in cells if not is_value(cell)]
    return len(cells) - len(others) >= 2 and not any(map(_TORN.fullmatch, others))


def _find_delimiter(lines: list[Line]) -> str:
    """The least ambiguous mark that cuts a good share of the lines into numbers."""
    few = sample(lines)
    cut = {mark: [_cells(line, mark) for _, line in few] for mark in DELIMITERS.values()}
    data = {mark: [i for i, row in enumerate(rows) if _is_data(row)] for mark, rows in cut.items()}
    most = max(map(len, data.values()))
    if not most:
        for mark, rows in cut.items():
            if 2 * sum(sum(map(is_value_like, row)) >= 2 for row in rows) > len(rows):
                return mark
        return max(cut, key=lambda mark: (mark != SPACE) * sum(len(row) > 1 for row in cut[mark]))
    mark = next(mark for mark, found in data.items() if 2 * len(found) > most)
    spaced = [cut[SPACE][i] for i in data[SPACE]]
    if mark == "\t" and set(data[mark]) <= set(data[SPACE]):
        # Tabs that only line the columns up, or that alternate with spaces.
        if not _one_width([cut[mark][i] for i in data[SPACE]]) and _one_width(spaced):
            return SPACE if all(is_value(cell) for row in spaced for cell in row) else mark
    elif mark == ",":
        return _comma_or_space(few, cut, data)
    return mark


def _one_width(rows: list[list[str]]) -> bool:
    return len(set(map(len, rows))) == 1


def _comma_or_space(
    lines: Sequence[Line], cut: dict[str, list[list[str]]], data: dict[str, list[int]]
) -> str:
    """Commas may be decimal marks too: in `1,5 200,5`, or in a single column."""
    first = data[","][0]
    number, line = lines[first]
    if set(data[","]) <= set(data[SPACE]) and " " not in cut[SPACE][first][0]:
        named = [m for m in (",", SPACE) if first and len(cut[m][first - 1]) == len(cut[m][first])]
        if len(named) == 1 or data[SPACE] != data[","]:
            return named[0] if len(named) == 1 else SPACE
        raise InputError(
            f"row {number} can be cut at its commas or at its spaces."
            " Say which: --delimiter comma or --delimiter space"
        )
    one_name = first > 0 and len(re.split(r"[\s,;|]+", lines[first - 1][1].strip())) == 1
    if one_name and all(re.fullmatch(r"-?\d+(,\d+)?", line) for _, line in lines[first:]):
        raise InputError(
            f"row {number} is {line!r:.60} under a single name: one number with a decimal comma,"
            " or two numbers? A fit needs two columns; if these are two, say --delimiter comma"
        )
    return ","


def _name_row_labels(rows: list[Row], lines: dict[int, str]) -> None:
    """R's write.table starts each row with its quoted number, and gives that column no name."""
    if len(rows) > 1 and len(rows[0].cells) + 1 == len(rows[1].cells):
        names, first = (lines.get(row.number, "") for row in rows[:2])
        if names.startswith('"') and first.startswith('"1"') and not _is_data(rows[0].cells):
            rows[0] = Row(rows[0].number, ["", *rows[0].cells])


def _mend_names(rows: list[Row], content: list[Line]) -> None:
    """Above the data, keep `time (s)` or `plant height` together where that gives each a column.

    In a frame as R or pandas prints it, the names are indented past the labels of the rows.
    """
    first = next((i for i, row in enumerate(rows) if _is_data(row.cells)), 0)
    width, lines = len(rows[first].cells), dict(content[: rows[first].number])
    label = re.match(r"\s*\S*", lines[rows[first].number])
    for i, (number, cells) in enumerate(rows[:first]):
        if label and len(cells) == width - 1 > 1 and lines[number][: label.end()].isspace():
            rows[i] = Row(number, ["", *cells])
        if len(cells) == width + 1 and [cell.lower() for cell in cells[:2]] == ["date", "time"]:
            # In the data, a date and its time are one word.
            rows[i] = Row(number, [cells[0], *cells[2:]])
        for gap in (r"\s{2,}|\t", r"(?<!\s)\s++(?![(\[])"):
            names = re.split(gap, lines[number].strip())
            if len(cells) > width == len(names):
                rows[i] = Row(number, names)
