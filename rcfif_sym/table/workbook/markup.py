"""Surveys of the formats that are written in XML: xlsx and ods."""

import re
from collections.abc import Callable, Iterator
from functools import cache, partial
from itertools import product
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from rcfif_sym.numbers import exact
from rcfif_sym.table.cells.clock import DAY
from rcfif_sym.table.rows import is_error
from rcfif_sym.table.workbook.survey import UNSAVED, Formats, Survey, duration

_REFERENCE = re.compile(r"\$?([A-Z]{1,7})\$?(\d+)", re.IGNORECASE)
_DURATION = re.compile(r"(-?)P(?:0Y)?(?:0M)?(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")


def xlsx_sheets(archive: ZipFile) -> dict[str, Callable[[], Survey]]:
    """For each sheet, by its name, the call that surveys it."""
    formats, parts, sheets = Formats(), sheet_parts(archive, "workbook.xml"), {}
    for tag, group in _elements(archive, "xl/styles.xml", "numFmts", "cellXfs"):
        numbers = [int(each.get("numFmtId", 0)) for each in group]
        if tag == "cellXfs":
            formats.styles = numbers
        else:
            codes = (each.get("formatCode", "") for each in group)
            formats.codes = dict(zip(numbers, codes, strict=True))
    settings: dict[str, str] = {}
    for tag, element in _elements(archive, "xl/workbook.xml", "workbookPr", "calcPr", "sheet"):
        found = _attributes(element)
        if tag == "sheet":
            sheets[found["name"]] = parts.get(found.get("id", ""), "")
        else:
            settings |= found
    formats.from_1904, uncalculated = (
        settings.get(key) in ("1", "true") for key in ("date1904", "fullCalcOnLoad")
    )
    survey = partial(_xlsx_sheet, archive, formats, uncalculated)
    return {name: partial(survey, name, part) for name, part in sheets.items()}


def sheet_parts(archive: ZipFile, book: str) -> dict[str, str]:
    """The path of each part of an xlsx or xlsb file, by the id that the workbook gives it."""
    links = _elements(archive, f"xl/_rels/{book}.rels", "Relationship")
    targets = {link.get("Id", ""): link.get("Target", "") for _, link in links}
    return {key: "xl/" + path.lstrip("/").removeprefix("xl/") for key, path in targets.items()}


def member(archive: ZipFile, path: str) -> str | None:
    """The name under which an archive holds a part, which may differ in case and slashes."""
    names = archive.namelist()
    return next((name for name in names if name.replace("\\", "/").lower() == path.lower()), None)


def ods_sheets(archive: ZipFile) -> list[Survey]:
    """The survey of each sheet."""
    surveys, survey, top = [], Survey(""), 0
    for tag, element in _elements(archive, "content.xml", "table", "table-row"):
        if tag == "table":
            survey.name = _attributes(element).get("name", "")
            surveys.append(survey)
            survey, top = Survey(""), 0
            continue
        height, left = int(_attributes(element).get("number-rows-repeated", 1)), 0
        for cell in element:
            found = _attributes(cell)
            width = int(found.get("number-columns-repeated", 1))
            if found.keys() & {"value-type", "formula", "value"}:
                survey.cover((top, left), (top + height - 1, left + width - 1))
                if text := _ods_text(cell, found):
                    if height * width > 1:
                        survey.check()
                    block = product(range(top, top + height), range(left, left + width))
                    survey.texts |= dict.fromkeys(block, text)
            left += width
        top += height
    return surveys


def _ods_text(cell: Element, found: dict[str, str]) -> str | None:
    if parts := _DURATION.fullmatch(found.get("time-value", "")):
        sign, *counts = parts.groups("0")
        seconds = sum(exact(n) * unit for n, unit in zip(counts, (DAY, 3600, 60, 1), strict=True))
        return duration(-seconds if sign else seconds)
    shown = "".join(cell.itertext()).strip()
    if is_error(shown):
        return shown
    return None if shown or found.keys() & {"value-type", "value"} else UNSAVED


def _xlsx_sheet(
    archive: ZipFile, formats: Formats, uncalculated: bool, name: str, part: str
) -> Survey:
    survey, row, results = Survey(name, formats), -1, {}
    for _, line in _elements(archive, part, "row"):
        row, column = int(line.get("r", row + 2)) - 1, -1
        for cell in line:
            at = _REFERENCE.fullmatch(cell.get("r", ""))
            place = (int(at[2]) - 1, _column(at[1])) if at else (row, column + 1)
            column, kind = place[1], cell.get("t", "n")
            inside = {_local(child.tag): child.text for child in cell}
            stored = inside.get("v")
            if "f" in inside:
                results[place] = stored
            if kind == "e":
                survey.add(place, stored or "#N/A")
            elif stored and kind == "n":
                survey.add(place, _number(stored), int(cell.get("s") or 0))
            elif "f" in inside and not stored and not (kind == "str" and "v" in inside):
                survey.add(place, UNSAVED)
            elif inside:
                survey.add(place)
    if uncalculated and set(results.values()) == {"0"}:
        # XlsxWriter saves 0 for every formula, and asks for them to be calculated on opening.
        survey.texts |= dict.fromkeys(results, UNSAVED)
    return survey


def _number(text: str) -> float | None:
    try:
        return float(text)
    except ValueError:
        return None


@cache
def _column(letters: str) -> int:
    return sum(26**k * (ord(c) - ord("A") + 1) for k, c in enumerate(letters.upper()[::-1])) - 1


@cache
def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _attributes(element: Element) -> dict[str, str]:
    return {_local(key): value for key, value in element.items()}


def _elements(archive: ZipFile, path: str, *tags: str) -> Iterator[tuple[str, Element]]:
    """The elements with these names, in any namespace. Each is emptied after its turn."""
    if name := member(archive, path):
        with archive.open(name) as stream:
            for _, element in iterparse(stream):
                if (tag := _local(element.tag)) in tags:
                    yield tag, element
                    element.clear()
