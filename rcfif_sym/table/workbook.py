"""From a workbook (xlsx, xls, xlsb or ods) to rows."""

import io
import re
import zipfile
import zlib
from datetime import date, time, timedelta

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from rcfif_sym import limits
from rcfif_sym.errors import InputError
from rcfif_sym.numbers import quoted
from rcfif_sym.progress import track
from rcfif_sym.table.layout import has_two_values
from rcfif_sym.table.options import Options
from rcfif_sym.table.rows import Grid, Row, Stored, folded, listed, sample

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_FILLED_CELL = re.compile(rb'<c r="([A-Z]{1,3})(\d{1,9})"[^>/]*><[vfi]')
_DAMAGE = (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError)


def is_workbook(content: bytes) -> bool:
    """Judged by content, since exports are often misnamed and a pipe has no name."""
    return content.startswith((_ZIP, _OLE))


def split_workbook(content: bytes, options: Options, notes: list[str]) -> Grid:
    """The rows of the sheet asked for, or of the only visible sheet that holds a table."""
    try:
        if content.startswith(_ZIP):
            _check_size(content)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        if options.sheet is not None:
            return Grid(_rows(book, _sheet_named(book.sheet_names, options.sheet), options))
        sheets = {
            sheet.name: _rows(book, sheet.name, options)
            for sheet in book.sheets_metadata
            if sheet.typ == SheetTypeEnum.WorkSheet and sheet.visible == SheetVisibleEnum.Visible
        }
    except _DAMAGE as error:
        raise InputError(
            f"not a workbook, or a damaged or locked one: {quoted(str(error))}"
        ) from error
    tables = [name for name, rows in sheets.items() if any(map(has_two_values, sample(rows)))]
    if len(tables) > 1:
        raise InputError(
            f"several sheets hold tables: {listed([quoted(name) for name in tables])}."
            " Choose one with --sheet"
        )
    name = next(iter(tables or sheets), "")
    if len(book.sheet_names) > 1:
        notes.append(f"read sheet {quoted(name)} of {len(book.sheet_names)} (--sheet chooses)")
    return Grid(sheets.get(name, []))


def _check_size(content: bytes) -> None:
    """A sheet is unpacked into a full rectangle, which one far-off cell makes huge."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        members = archive.infolist()
        limits.FILE_BYTES.check(sum(member.file_size for member in members), "unpacked, the file")
        for member in members:
            if "worksheets/" in member.filename and (
                filled := _FILLED_CELL.findall(archive.read(member))
            ):
                letters = max({column for column, _ in filled}, key=lambda c: (len(c), c))
                width = sum(26**k * (c - ord("A") + 1) for k, c in enumerate(letters[::-1]))
                height = max(int(row) for _, row in filled)
                reach = f"a sheet that reaches column {letters.decode()} and row {height}"
                limits.SHEET_CELLS.check(width * height, reach)


def _sheet_named(names: list[str], wanted: str) -> str:
    numbered = {str(number): name for number, name in enumerate(names, 1)}
    choices = numbered | {folded(name): name for name in names}
    if folded(wanted) not in choices:
        raise InputError(
            f"there is no sheet {quoted(wanted)}; the sheets are {listed(list(map(quoted, names)))}"
        )
    return choices[folded(wanted)]


def _rows(book: CalamineWorkbook, name: str, options: Options) -> list[Row]:
    values = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
    numbered = enumerate(track(values, "Reading the sheet"), 1)
    rows = (Row(number, [_text(value) for value in row]) for number, row in numbered)
    return [row for row in rows if any(row.cells) and not options.skips(row.number)]


def _text(value: object) -> str:
    if type(value) in (int, float):
        return Stored(repr(value).removesuffix(".0"))
    if isinstance(value, date | time):
        return value.isoformat()
    if isinstance(value, timedelta):
        minutes, rest = divmod(value, timedelta(minutes=1))
        return f"{minutes // 60}:{minutes % 60:02}:{rest.seconds:02}.{rest.microseconds:06}"
    return str(value).strip()
