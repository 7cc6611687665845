"""Errors, times and stray cells, alike in every format of workbook."""

import re
from fractions import Fraction

import pytest

from rcfif_sym import InputError, LimitError
from tests.table.books import ERROR, csv, grid, ods, rewritten, xls, xlsb, xlsx, zipped

DATA = [["x", "y"], [0, 1.5], [2, 7]]
every_format = pytest.mark.parametrize("book", [xlsx, xls, xlsb, ods])


def timed(form, *days):
    return grid(["t", "y"], *([(day, form), y] for y, day in enumerate(days)))


@pytest.mark.parametrize("book", [xlsx, xls, xlsb, ods, csv])
def test_errors_in_the_last_rows_are_treated_as_in_text(read, book):
    table = read(book(grid(*DATA, [ERROR, ERROR], [ERROR, ERROR])))
    assert table.columns == {"x": [0, 2], "y": [1.5, 7]}
    assert table.notes == ["skipped rows 4-5 (errors, and no value): '#REF! #REF!', ..."]
    with pytest.raises(InputError, match=r"row 4: y is missing \('#REF!'\).*rows 4-5"):
        read(book(grid(*DATA, [3, ERROR], [ERROR, 9])))


@pytest.mark.parametrize("book", [xlsx, ods])
def test_unsaved_formulas_are_treated_as_errors(read, book):
    cause, skipped = read(book(grid(*DATA, ["=A3+1", "=B3*2"]))).notes
    assert "no saved result, first in A4" in cause and "skipped row 4" in skipped
    with pytest.raises(InputError, match=r"row 4: y is missing.*no saved result, first in B4"):
        read(book(grid(*DATA, [3, "=B3*2"])))


def test_a_saved_result_counts_unless_it_is_a_placeholder(read):
    def saved(result):
        content = xlsx(grid(*DATA, [3, "=B3*2"]))
        return rewritten(content, lambda xml: re.sub(r"<v ?/>|<v></v>", f"<v>{result}</v>", xml))

    assert read(saved(14)).columns["y"] == [1.5, 7, 14]
    with pytest.raises(InputError, match="no saved result, first in B4"):
        read(saved(0))
    calculated = rewritten(saved(0), lambda xml: xml.replace("fullCalc", "_"), "xl/workbook.xml")
    assert read(calculated).columns["y"] == [1.5, 7, 0]


@every_format
@pytest.mark.parametrize(
    ("form", "seconds"),
    [
        ("mm:ss.0000", ["0", "0.0014", "0.0026"]),
        ("h:mm", [72000, 86400, 129600, 86400 * 400]),
        ("h:mm", [-5400, 0, 5400]),
        ("[h]:mm", [-5400, 60, 108000]),
    ],
)
def test_a_time_is_the_one_that_is_stored(read, book, form, seconds):
    seconds = list(map(Fraction, seconds))
    table = read(book(timed(form, *(float(each / 86400) for each in seconds))))
    assert (table.columns["x"], table.labels["x"]) == (seconds, "t (s)")


@every_format
@pytest.mark.parametrize("days", [1e6, 1e10])
def test_a_huge_time_names_its_cell(read, book, days):
    with pytest.raises(InputError, match=r"cell A4|row 4: x"):
        read(book(timed("[h]:mm", 0, 1, days)))


@pytest.mark.parametrize("book", [xlsx, xls, xlsb])
def test_a_date_is_the_one_that_is_stored(read, book):
    table = read(book(timed("yyyy-mm-dd hh:mm", 45292, 45292 + 0.0014 / 86400, 45293.5)))
    assert table.columns["x"] == [0, Fraction("0.0014"), 129600]
    assert table.labels["origin"] == "2024-01-01"
    table = read(book(timed("d/m/yy", -363, 1, 61)))
    assert (table.columns["x"], table.labels["origin"]) == ([0, 365, 424], "1899-01-01")


def test_a_workbook_may_count_from_1904(read):
    def change(xml):
        return xml.replace("<workbookPr ", '<workbookPr date1904="1" ')

    content = rewritten(xlsx(timed("d/m/yy", 0, 366)), change, "xl/workbook.xml")
    assert (read(content).columns["x"], read(content).labels["origin"]) == ([0, 366], "1904-01-01")


@every_format
def test_a_stray_cell_is_refused_if_it_is_costly(read, book):
    with pytest.raises(LimitError, match="column AU and row 65536"):
        read(book(grid(*DATA) | {(65535, 46): 1}))
    assert read(book(grid(*DATA) | {(999, 46): "end"})).columns["y"] == [1.5, 7]


@pytest.mark.parametrize(
    "change",
    [
        lambda xml: re.sub(r"<(/?)(?=\w)", r"<\1x:", xml).replace("xmlns=", "xmlns:x="),
        lambda xml: re.sub(r'<c (r="\w+") (t="\w+")', r"<c\n\2 \1", xml).replace('"', "'"),
        lambda xml: re.sub(r'<c r="AU\d+"', "<c/>" * 46 + "<c", xml),
    ],
    ids=["a prefix", "other quotes and order", "no reference"],
)
def test_a_stray_cell_is_found_however_it_is_written(read, change):
    assert read(rewritten(xlsx(grid(*DATA)), change)).columns["y"] == [1.5, 7]
    with pytest.raises(LimitError, match="column AU and row 1048576"):
        read(rewritten(xlsx(grid(*DATA) | {(1048575, 46): 1}), change))


def test_repeated_cells_count_towards_the_limit(read):
    def change(xml):
        xml = xml.replace("<table:table-row", '<table:table-row table:number-rows-repeated="99999"')
        return xml.replace("-cell office", '-cell table:number-columns-repeated="999" office')

    with pytest.raises(LimitError, match="cells in a sheet"):
        read(rewritten(ods(grid([1])), change, "content.xml"))


@every_format
def test_damage_anywhere_is_an_input_error_and_prints_nothing(read, book, capfd):
    content = book(grid(*DATA))
    if book is xlsx:
        content = rewritten(content, str)
    refused = 0
    for cut in range(8, len(content), len(content) // 40):
        try:
            read(content[:cut] + b"\xff" * 8 + content[cut + 8 :])
        except InputError:
            refused += 1
    assert refused and not capfd.readouterr().err


def test_an_archive_of_something_else_is_no_workbook(read):
    with pytest.raises(InputError, match="not a workbook"):
        read(zipped({"table.csv": "0,1\n1,2"}))
