"""Choosing the sheet of a workbook (xlsx, xls, xlsb or ods), and reading its rows."""

import io
import os
import zipfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from datetime import date, time, timedelta

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from rcfif_sym import limits
from rcfif_sym.errors import InputError
from rcfif_sym.numbers import exact, quoted
from rcfif_sym.progress import track
from rcfif_sym.table.cells.kinds import is_value
from rcfif_sym.table.cells.tenors import is_tenor
from rcfif_sym.table.options import Options
from rcfif_sym.table.rows import Grid, Row, Stored, folded, listed, sample
from rcfif_sym.table.workbook.binary import xls_sheets, xlsb_sheets
from rcfif_sym.table.workbook.markup import member, ods_sheets, xlsx_sheets
from rcfif_sym.table.workbook.survey import UNSAVED, Survey, cell_name, duration

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(content: bytes) -> bool:
    """Judged by content, since exports are often misnamed and a pipe has no name."""
    return content.startswith((_ZIP, _OLE))


def split_workbook(content: bytes, options: Options, notes: list[str]) -> Grid:
    """The rows of the sheet asked for, or of the only visible sheet that holds a table."""
    with _damage_refused():
        survey = _surveyor(content)
        with _silenced():
            book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        names = [
            sheet.name
            for sheet in book.sheets_metadata
            if sheet.typ == SheetTypeEnum.WorkSheet and sheet.visible == SheetVisibleEnum.Visible
        ]
        if options.sheet is not None:
            names = [_sheet_named(book.sheet_names, options.sheet)]
        sheets = {name: _grid(book, name, survey(name), options) for name in names}
    tables = [name for name, grid in sheets.items() if any(map(_is_data, sample(grid.rows)))]
    if len(tables) > 1:
        raise InputError(
            f"several sheets hold tables: {listed([quoted(name) for name in tables])}."
            " Choose one with --sheet"
        )
    name = next(iter(tables or sheets), "")
    if len(book.sheet_names) > 1 and options.sheet is None:
        notes.append(f"read sheet {quoted(name)} of {len(book.sheet_names)} (--sheet chooses)")
    grid = sheets.get(name, Grid([]))
    notes += grid.hints
    return grid


@contextmanager
def _damage_refused() -> Iterator[None]:
    """A damaged file can fail anywhere in the readers, and a panic in Rust is no Exception."""
    try:
        yield
    except (InputError, MemoryError, ImportError, KeyboardInterrupt):
        raise
    except BaseException as error:
        raise InputError(
            f"not a workbook, or a damaged or locked one: {quoted(str(error))}"
        ) from error


@contextmanager
def _silenced() -> Iterator[None]:
    """A panic in Rust prints its backtrace to standard error, besides raising an exception."""
    with ExitStack() as stack:
        with suppress(OSError):
            saved = os.dup(2)
            stack.callback(os.close, saved)
            stack.callback(os.dup2, saved, 2)
            os.dup2(stack.enter_context(open(os.devnull, "wb")).fileno(), 2)
        yield


def _surveyor(content: bytes) -> Callable[[str], Survey]:
    """The survey of a sheet by its name. Opening an xls or ods file unpacks all of its sheets."""
    if content.startswith(_OLE):
        surveys = xls_sheets(content)
    else:
        archive = zipfile.ZipFile(io.BytesIO(content))
        size = sum(each.file_size for each in archive.infolist())
        limits.FILE_BYTES.check(size, "unpacked, the file")
        if member(archive, "content.xml") is None:
            sheets = (xlsx_sheets if member(archive, "xl/workbook.xml") else xlsb_sheets)(archive)
            return lambda name: sheets[name]()
        surveys = ods_sheets(archive)
    for survey in surveys:
        survey.check()
    by_name = {survey.name: survey for survey in surveys}
    return lambda name: by_name.get(name) or Survey(name)


def _sheet_named(names: list[str], wanted: str) -> str:
    numbered = {str(number): name for number, name in enumerate(names, 1)}
    choices = numbered | {folded(name): name for name in names}
    if folded(wanted) not in choices:
        raise InputError(
            f"there is no sheet {quoted(wanted)}; the sheets are {listed(list(map(quoted, names)))}"
        )
    return choices[folded(wanted)]


def _is_data(row: Row) -> bool:
    return sum(is_value(cell) or is_tenor(cell) or cell == UNSAVED for cell in row.cells) >= 2


def _grid(book: CalamineWorkbook, name: str, survey: Survey, options: Options) -> Grid:
    survey.check()
    with _silenced():
        sheet = book.get_sheet_by_name(name)
        unpacked = sheet.to_python()
    top, left = sheet.start or (0, 0)
    lines: dict[int, list[str]] = {}
    for i, values in enumerate(track(unpacked, "Reading the sheet"), top):
        if values.count("") < len(values):
            cells = (_text(value, (i, j), survey) for j, value in enumerate(values, left))
            lines[i] = [*[""] * left, *cells]
    for (i, j), text in survey.texts.items():
        line = lines.setdefault(i, [])
        line += [""] * (j + 1 - len(line))
        line[j] = text
    rows = [Row(i + 1, lines[i]) for i in sorted(lines) if not options.skips(i + 1)]
    unsaved = [place for place, text in survey.texts.items() if text == UNSAVED]
    hints = [
        f"formulas with no saved result, first in {cell_name(place)}, are read as {UNSAVED}; a"
        " spreadsheet saves their results"
        for place in sorted(unsaved)[:1]
    ]
    return Grid([row for row in rows if any(row.cells)], hints=hints)


def _text(value: object, place: tuple[int, int], survey: Survey) -> str:
    if type(value) in (int, float):
        return Stored(repr(value).removesuffix(".0"))
    if isinstance(value, date | time):
        return survey.moment(place, False) or value.isoformat()
    if isinstance(value, timedelta):
        return survey.moment(place, True) or duration(exact(value.total_seconds()))
    return str(value).strip()
