"""Surveys of the formats that are runs of records: xls ([MS-XLS]) and xlsb ([MS-XLSB])."""

import io
from collections.abc import Callable, Iterator
from functools import partial
from struct import iter_unpack, pack, unpack, unpack_from
from zipfile import ZipFile

from rcfif_sym.table.workbook.markup import member, sheet_parts
from rcfif_sym.table.workbook.survey import Formats, Survey

_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}

# The records of xls.
_END, _DATE_1904, _SHEET, _STYLE, _FORMAT, _LOCK = 0x0A, 0x22, 0x85, 0xE0, 0x41E, 0x2F
_FORMULA, _NUMBER, _SHORT, _SHORTS, _BOOLEAN_OR_ERROR = 0x06, 0x203, 0x27E, 0xBD, 0x205
_TEXTS = (0xFD, 0x204, 0xD6)
# The records of xlsb; those from 2 to 11 are filled cells.
_B_ROW, _B_SHORT, _B_ERRORS, _B_NUMBERS, _B_CELLS = 0, 2, (3, 11), (5, 9), range(2, 12)
_B_FORMAT, _B_STYLE, _B_CELL_STYLES, _B_SETTINGS, _B_SHEET = 44, 47, 617, 153, 156


def xls_sheets(content: bytes) -> list[Survey]:
    """The survey of each sheet."""
    from olefile import OleFileIO

    with OleFileIO(io.BytesIO(content)) as storage:
        if not (name := next(filter(storage.exists, ("Workbook", "Book")), None)):
            raise ValueError("it holds no open workbook")
        stream = storage.openstream(name).read()
    formats, sheets = Formats(), []
    # Before Excel 97, a text had no byte that says how wide its letters are.
    flagged = stream[4:6] == b"\x00\x06"
    for kind, body in _xls_records(stream, 0):
        if kind == _LOCK:
            raise ValueError("it has a password")
        if kind == _DATE_1904:
            formats.from_1904 = bool(body[0])
        elif kind == _STYLE:
            formats.styles += unpack_from("<H", body, 2)
        elif kind == _FORMAT:
            formats.codes[unpack_from("<H", body)[0]] = _xls_text(body[3 + flagged :], flagged)
        elif kind == _SHEET:
            sheets.append((_xls_text(body[7:], flagged), unpack_from("<I", body)[0]))
    return [_xls_sheet(Survey(name, formats), stream, start) for name, start in sheets]


def xlsb_sheets(archive: ZipFile) -> dict[str, Callable[[], Survey]]:
    """For each sheet, by its name, the call that surveys it."""
    formats, parts, sheets = Formats(), sheet_parts(archive, "workbook.bin"), {}
    for kind, body in _xlsb_records(archive, "xl/styles.bin"):
        if kind == _B_FORMAT:
            formats.codes[unpack_from("<H", body)[0]] = _xlsb_text(body, 2)[0]
        elif kind == _B_CELL_STYLES:
            formats.styles.clear()
        elif kind == _B_STYLE:
            formats.styles += unpack_from("<H", body, 2)
    for kind, body in _xlsb_records(archive, "xl/workbook.bin"):
        if kind == _B_SETTINGS:
            formats.from_1904 = bool(body[0] & 1)
        elif kind == _B_SHEET:
            key, end = _xlsb_text(body, 8)
            sheets[_xlsb_text(body, end)[0]] = parts.get(key, "")
    return {name: partial(_xlsb_sheet, archive, formats, name, sheets[name]) for name in sheets}


def _xls_sheet(survey: Survey, stream: bytes, start: int) -> Survey:
    for kind, body in _xls_records(stream, start):
        if kind in (_SHORT, _SHORTS):
            row, first = unpack_from("<HH", body)
            cells = iter_unpack("<Hi", body[4 : 4 + (len(body) - 4) // 6 * 6])
            for column, (style, short) in enumerate(cells, first):
                survey.add((row, column), _short_number(short), style)
        elif kind in (_FORMULA, _NUMBER, _BOOLEAN_OR_ERROR, *_TEXTS):
            row, column, style = unpack_from("<HHH", body)
            value: str | float | None = None
            if kind == _NUMBER or (kind == _FORMULA and body[12:14] != b"\xff\xff"):
                [value] = unpack_from("<d", body, 6)
            elif kind == _FORMULA and body[6] == 2:
                value = _ERRORS.get(body[8], "#N/A")
            elif kind == _BOOLEAN_OR_ERROR and body[7]:
                value = _ERRORS.get(body[6], "#N/A")
            survey.add((row, column), value, style)
    return survey


def _xlsb_sheet(archive: ZipFile, formats: Formats, name: str, part: str) -> Survey:
    survey, row = Survey(name, formats), 0
    for kind, body in _xlsb_records(archive, part):
        if kind == _B_ROW:
            [row] = unpack_from("<I", body)
        elif kind in _B_CELLS:
            column, style = unpack_from("<IH", body)
            value: str | float | None = None
            if kind == _B_SHORT:
                value = _short_number(*unpack_from("<i", body, 8))
            elif kind in _B_NUMBERS:
                [value] = unpack_from("<d", body, 8)
            elif kind in _B_ERRORS:
                value = _ERRORS.get(body[8], "#N/A")
            survey.add((row, column), value, style)
    return survey


def _short_number(bits: int) -> float:
    """An RK number: 30 bits of an integer or of a float's head, perhaps in hundredths."""
    number = bits >> 2 if bits & 2 else unpack("<d", pack("<ii", 0, bits & ~3))[0]
    return float(number / 100 if bits & 1 else number)


def _xls_records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    while at < len(stream):
        kind, size = unpack_from("<HH", stream, at)
        if kind == _END:
            return
        yield kind, stream[at + 4 : (at := at + 4 + size)]


def _xls_text(rest: bytes, flagged: bool) -> str:
    return rest[flagged:].decode("utf-16-le" if flagged and rest[0] & 1 else "latin-1", "replace")


def _xlsb_records(archive: ZipFile, path: str) -> Iterator[tuple[int, bytes]]:
    stream, at = archive.read(name) if (name := member(archive, path)) else b"", 0
    while at < len(stream):
        kind, at = _seven_bit_number(stream, at)
        size, at = _seven_bit_number(stream, at)
        yield kind, stream[at : (at := at + size)]


def _seven_bit_number(stream: bytes, at: int) -> tuple[int, int]:
    number = 0
    for k in range(4):
        number |= (stream[at + k] & 0x7F) << 7 * k
        if stream[at + k] < 0x80:
            break
    return number, at + k + 1


def _xlsb_text(body: bytes, at: int) -> tuple[str, int]:
    end = at + 4 + 2 * unpack_from("<I", body, at)[0]
    return body[at + 4 : end].decode("utf-16-le", "replace"), end
